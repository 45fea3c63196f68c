"""The neutral axis, strains and stresses of one force row."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from pierwright.core.arrays import Floats
from pierwright.core.checks.results import SectionResult
from pierwright.core.figures.crack_drawing import crack_shapes
from pierwright.core.figures.figure import (
    COMPRESSION,
    FAINT,
    INK,
    TENSION,
    Area,
    Discs,
    Figure,
    Label,
    Line,
    Marks,
    Shape,
)
from pierwright.core.figures.section_drawing import axes_shapes, bar_discs, concrete_shapes, layered, polygon_areas
from pierwright.core.language import number, tr
from pierwright.core.model.forces import SERVICE_STATES, LimitState
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.integration import strain_basis
from pierwright.core.section.laws import steel_stress

_COMPRESSED_FILL, _STRETCHED_FILL = "#a9cbef", "#f7d5c8"


@dataclass(frozen=True)
class _State:
    """A strain plane, with `up` pointing to the compressed side."""

    built: BuiltSection
    plane: Floats
    up: Floats
    limit_state: LimitState

    @property
    def gradient(self) -> float:
        return float(self.plane[1:] @ self.up)

    @property
    def bar_strains(self) -> Floats:
        return self.plane @ strain_basis(self.built.bars.centres - self.built.centroid)

    def strain_at(self, heights: Floats) -> Floats:
        return self.plane[0] - self.gradient * heights

    def heights(self, points: Floats) -> Floats:
        return (points - self.built.centroid) @ self.up


def _state(result: SectionResult, row: int | None) -> _State | None:
    if row is None or not np.isfinite(result.planes[row]).all() or not result.planes[row].any():
        return None
    built, plane, limit_state = result.built, result.planes[row], result.section.forces.limit_states[row]
    if limit_state in SERVICE_STATES:
        plane = plane * built.elastic.modular_ratio / built.bar_steels[0].Es
    curvature = np.hypot(*plane[1:])
    up = plane[1:] / curvature if curvature > 1e-6 * abs(plane[0]) else np.array([0.0, 1.0])
    return _State(built, plane, up, limit_state)


def state_shapes(result: SectionResult, row: int | None) -> list[Shape]:
    """The compressed zone, the neutral axis, the bars by sign and the widest crack; none where the row has no state."""
    state = _state(result, row)
    return [*_on_section(state), *crack_shapes(result, row)] if state and row is not None else []


def _on_section(state: _State) -> list[Shape]:
    built, across = state.built, state.up[::-1] * [1, -1]
    heights, widths = state.heights(built.geometry.hull), (built.geometry.hull - built.centroid) @ across
    strains, reach = state.strain_at(heights), built.geometry.size.sum()
    shapes: list[Shape] = []
    if strains.max() <= 0:
        shapes += polygon_areas(built.geometry.whole, _COMPRESSED_FILL, tr("Compressed"))
    elif strains.min() < 0:
        on_axis = built.centroid + state.plane[0] / state.gradient * state.up
        above = on_axis + reach * np.array([-across, across, across + state.up, state.up - across])
        shapes += polygon_areas(built.geometry.whole & shapely.Polygon(above), _COMPRESSED_FILL, tr("Compressed"))
        line = shapely.LineString(on_axis + np.outer([widths.min() - reach, widths.max() + reach], across))
        within = shapely.get_coordinates(line & shapely.Polygon(built.geometry.hull).buffer(0.04 * reach, quad_segs=2))
        shapes.append(Line(within, INK, 1.3, dashed=True, legend=tr("Neutral axis")))
    stretched = state.bar_strains > 0
    return [
        *shapes,
        bar_discs(built, ~stretched, COMPRESSION),
        bar_discs(built, stretched, TENSION, tr("Stretched bars")),
    ]


def stress_figure(result: SectionResult, row: int | None) -> Figure:
    """The section turned so that its neutral axis is level, with the diagrams beside it."""
    state = _state(result, row)
    if state is None or row is None:
        return Figure(tr("This row has no state of strain to show."))
    built, turn = state.built, np.column_stack([state.up[::-1] * [1, -1], state.up])
    section = layered(concrete_shapes(built), [*state_shapes(result, row), *axes_shapes(built)])
    shapes = [_turned(shape, built.centroid, turn) for shape in section]
    outline = (built.geometry.hull - built.centroid) @ turn
    bottom, top = outline[:, 1].min(), outline[:, 1].max()
    width = 0.3 * max(top - bottom, 0.6 * np.ptp(outline[:, 0]))
    left, levels = outline[:, 0].max() + 0.6 * width, np.linspace(bottom, top, 121)
    concrete, steel = _stresses(state, levels)
    bar_levels = state.heights(built.bars.centres)
    order = np.argsort(bar_levels)
    for n, (title, heights, values, decimals) in enumerate((
        ("ε [‰]", levels, 1000 * state.strain_at(levels), 2),
        ("σc [MPa]", levels, concrete, 1),
        ("σs [MPa]", bar_levels[order], steel[order], 0),
    )):  # fmt: skip
        shapes += _diagram(title, left + 1.7 * width * n, width, (bottom, top), heights, values, decimals)
    name = result.section.forces.names[row]
    if state.limit_state in SERVICE_STATES:
        return Figure(tr("{name}: cracked section in service", name=name), shapes, to_scale=True)
    return Figure(tr("{name}: state at failure", name=name), shapes, to_scale=True)


def _stresses(state: _State, levels: Floats) -> tuple[Floats, Floats]:
    """Of the concrete at `levels` (the most stressed, where there are several) and of each bar."""
    built, strains = state.built, state.strain_at(levels)
    if state.limit_state in SERVICE_STATES:
        modulus = built.bar_steels[0].Es
        return np.minimum(strains, 0) * modulus / built.elastic.modular_ratio, state.bar_strains * modulus
    body = built.domain(state.limit_state is LimitState.ACCIDENTAL).surface.body
    concrete, steel = np.zeros(len(levels)), np.zeros(len(built.bars.areas))
    for part in body.concrete:
        reach = part.boundary.hull @ state.up
        present = (levels > reach.min() - 1e-9) & (levels < reach.max() + 1e-9)
        concrete = np.minimum(concrete, -part.curve.stress(-strains) * present)
    for bars in body.steel:
        steel[bars.positions] = steel_stress(bars.steel, state.plane @ bars.basis)
    return concrete, steel


def _turned(shape: Shape, centre: Floats, turn: Floats) -> Shape:
    if isinstance(shape, Area):
        return replace(shape, rings=[(ring - centre) @ turn for ring in shape.rings])
    if isinstance(shape, Discs):
        return replace(shape, centres=(shape.centres - centre) @ turn)
    if isinstance(shape, Label):
        x, y = (np.array(shape.side) @ turn).tolist()
        return replace(shape, point=(np.array(shape.point) - centre) @ turn, side=(x, y))
    return replace(shape, points=(shape.points - centre) @ turn)


def _diagram(
    title: str, left: float, width: float, span: tuple[float, float], heights: Floats, values: Floats, decimals: int
) -> list[Shape]:
    least, most = min(values.min(), 0.0), max(values.max(), 0.0)
    scale = width / (most - least) if most > least else 0.0
    zero, middle = left - least * scale, left + width / 2
    shapes: list[Shape] = []
    for part, fill, ink in (
        (np.minimum(values, 0), _COMPRESSED_FILL, COMPRESSION),
        (np.maximum(values, 0), _STRETCHED_FILL, TENSION),
    ):
        ring = np.column_stack([[zero, *(zero + scale * part), zero], [heights[0], *heights, heights[-1]]])
        shapes.append(Area([ring], fill, ink, 0.8))
    rise = 0.12 * max(span[1] - span[0], 3 * width)
    return [
        *shapes,
        Line(np.array([[zero, span[0]], [zero, span[1]]]), FAINT),
        Marks(np.array([[left + 1.2 * width, span[1] + 1.5 * rise]]), FAINT, size=0),
        Label((middle, span[1] + rise), title, INK, (0, 1)),
        Label((middle, span[1]), number(float(values.min()), decimals), INK, (0, 1)),
        Label((middle, span[0]), number(float(values.max()), decimals), INK, (0, -1)),
    ]
