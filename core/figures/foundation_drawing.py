"""The cap and its piles in plan and in elevation, each pile coloured by its load."""

import math

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.foundations.footing import loaded_base
from pierwright.core.checks.foundations.foundation import FoundationResult
from pierwright.core.checks.foundations.resistances import resistance_at
from pierwright.core.components import MOMENTS
from pierwright.core.errors import InputError
from pierwright.core.figures.figure import (
    ACCENT,
    COMPRESSION,
    CONCRETE_FILLS,
    DOMAIN_FILL,
    FAILING,
    FAINT,
    INK,
    TENSION,
    Area,
    Figure,
    Label,
    Line,
    Marks,
    Shape,
    closed,
)
from pierwright.core.figures.sketching import box, dimension, polyline
from pierwright.core.figures.soil_drawing import soil_drawing
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import number, tr

_LIGHT, _HEAVY, _PULLED = np.array([227, 238, 250]), np.array([110, 165, 225]), "#f6c9a8"
_OVERLOADED, _MOST_LABELS = "#ef9a9a", 40
_CIRCLE = np.column_stack([np.cos(np.linspace(0, 2 * np.pi, 48, False)), np.sin(np.linspace(0, 2 * np.pi, 48, False))])


def drawn_diameter(plan: Substructure) -> float:
    try:
        return plan.diameter
    except InputError:
        return 1.0


def _fills(result: FoundationResult | None, row: int | None, count: int) -> list[tuple[str, str]]:
    """The colour and the legend of each pile."""
    if not (result and result.loads and row is not None):
        return [(CONCRETE_FILLS[1], "")] * count
    forces, plan = result.loads.each.axial[row], result.plan
    found = resistance_at(plan, plan.piles.length, bool(result.loads.is_seismic[row]))
    compression, tension = found.compression.value, found.tension.value
    scale = compression if compression > 0 else max(-forces.min(), 1.0)
    fills = []
    for force in forces.tolist():
        if -force > compression or force > tension:
            fills.append((_OVERLOADED, tr("Beyond its resistance")))
        elif force > 0:
            fills.append((_PULLED, tr("In tension")))
        else:
            red, green, blue = (_LIGHT + (_HEAVY - _LIGHT) * min(-force / scale, 1.0)).astype(int)
            fills.append((f"#{red:02x}{green:02x}{blue:02x}", tr("Compressed: stronger colour is more")))
    return fills


def _title(result: FoundationResult | None, row: int | None) -> str:
    return f"{result.forces.matrix.names[row]} [kN]" if result and row is not None else ""


def _under(place: Floats, radius: float, half_T: float) -> tuple[float, float]:
    """Where the force of a pile is written: outside the cap, if its edge would run through the text."""
    x, y = place.tolist()
    return x, min(y - radius, -half_T) if y + half_T < 3 * radius else y - radius


def foundation_plan(
    plan: Substructure,
    result: FoundationResult | None,
    row: int | None,
    places: Floats | None = None,
    chosen: int | None = None,
) -> Figure:
    """`places` stand in for those of the piles while one is dragged."""
    half_L, half_T = (plan.cap_size / 2).tolist()
    shapes: list[Shape] = [Area([box(-half_L, half_L, -half_T, half_T)], "#f4f5f7")]
    if result and row is not None and not result.loads:
        size = loaded_base(plan, result.soffit[row : row + 1]).effective_sizes[0]
        centre = np.sign(result.soffit[row, MOMENTS]) * (plan.cap_size - size) / 2
        (left, bottom), (right, top) = centre - size / 2, centre + size / 2
        shapes.append(Area([box(left, right, bottom, top)], DOMAIN_FILL, ACCENT, legend=tr("Effective area")))
        shapes.append(Marks(centre[None], ACCENT, "cross", 9, legend=tr("Resultant")))
    if plan.foundation.piles:
        places, radius = plan.places if places is None else places, drawn_diameter(plan) / 2
        for n, (place, (fill, legend)) in enumerate(zip(places, _fills(result, row, len(places)), strict=True)):
            shapes.append(
                Area(
                    [place + radius * _CIRCLE],
                    fill,
                    ACCENT if n == chosen else INK,
                    3.0 if n == chosen else 1.2,
                    legend,
                )
            )
            if len(places) <= _MOST_LABELS:
                shapes.append(Label(place, str(n + 1)))
                if result and result.loads and row is not None:
                    force = number(result.loads.each.axial[row, n], 0)
                    shapes.append(Label(_under(place, radius, half_T), force, INK, (0, -1)))
    if result:
        shapes.append(Line(closed(result.slab.hull), FAINT, 1.5, dashed=True, legend=tr("Shaft")))
    gap = 0.05 * 2 * max(half_L, half_T)
    shapes += dimension((-half_L, half_T + gap), (half_L, half_T + gap), (0, 1))
    shapes += dimension((half_L + gap, -half_T), (half_L + gap, half_T), (1, 0))
    return Figure(_title(result, row), shapes, "x (L) [m]", "y (T) [m]", to_scale=True)


def foundation_elevation(plan: Substructure, result: FoundationResult | None, row: int | None) -> Figure:
    """Along L and along T, side by side. Of the piles in one line of sight the most loaded is shown."""
    shapes: list[Shape] = []
    length = plan.piles.length if plan.foundation.piles else 0.0
    for axis, origin in enumerate((0.0, max(float(plan.cap_size.sum()) / 2 + 4, 0.45 * length))):
        shapes += _view(plan, result, row, axis, origin)
    return Figure(_title(result, row), shapes, to_scale=True)


def _view(
    plan: Substructure, result: FoundationResult | None, row: int | None, axis: int, origin: float
) -> list[Shape]:
    half, depth, ground = float(plan.cap_size[axis]) / 2, plan.kind.cap_depth, plan.head_depth
    shapes: list[Shape] = [
        polyline((origin - half - 1, ground), (origin + half + 1, ground), colour="#8d6e3f", legend=tr("Ground")),
        Area([box(origin - half, origin + half, 0, depth)], CONCRETE_FILLS[0]),
        Label((origin, ground + 2), tr("Along {axis}", axis="LT"[axis]), INK, (0, 1)),
    ]
    if scour := plan.foundation.scour_depth:
        ends = (origin - half - 1, ground - scour), (origin + half + 1, ground - scour)
        shapes.append(polyline(*ends, colour=FAILING, dashed=True, legend=tr("Scour")))
    faces = (-result.slab.face(axis, -1), result.slab.face(axis, 1)) if result else None
    if faces:
        shapes.append(Area([box(origin + faces[0], origin + faces[1], depth, ground + 2)], CONCRETE_FILLS[0]))
    if not plan.foundation.piles:
        return shapes
    radius, length, fills = drawn_diameter(plan) / 2, plan.piles.length, _fills(result, row, len(plan.places))
    loads = (
        np.abs(result.loads.each.axial[row]) if result and result.loads and row is not None else np.zeros(len(fills))
    )
    for n in np.argsort(loads).tolist():
        x = origin + float(plan.places[n, axis])
        shapes.append(Area([box(x - radius, x + radius, -length, 0)], fills[n][0], legend=fills[n][1]))
    for cage in result.plan.cages[1:] if result else ():
        shapes.append(
            polyline(
                (origin - half, -cage.top),
                (origin + half, -cage.top),
                colour=FAINT,
                dashed=True,
                legend=tr("Change of cage"),
            )
        )
    if result and faces:
        bars, low, high = plan.foundation.bottom_bars.depth, plan.places[:, axis].min(), plan.places[:, axis].max()
        shapes.append(polyline((origin + low, bars), (origin + high, bars), colour=TENSION, width=2, legend=tr("Tie")))
        for pile, face in ((low, faces[0]), (high, faces[1])):
            if (pile - face) * face > 0:
                node = origin + face - math.copysign(0.2 * result.slab.d, face), bars + 0.9 * result.slab.d
                shapes.append(polyline((origin + pile, bars), node, colour=COMPRESSION, width=2, legend=tr("Strut")))
    return shapes + (dimension((origin + half + 1, -length), (origin + half + 1, 0), (1, 0)) if axis else [])


def soil_beside(plan: Substructure) -> Figure:
    if plan.soil is None:
        return Figure(tr("The foundation has no soil profile."))
    diameter, length = (drawn_diameter(plan), plan.piles.length) if plan.foundation.piles else (0.0, 0.0)
    return soil_drawing(plan.soil, plan.head_depth, diameter, length, plan.foundation.scour_depth)
