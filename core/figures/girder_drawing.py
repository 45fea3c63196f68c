"""A steel girder to scale: its section with the effective parts, the whole deck, and its elevation."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from pierwright.core.deck.girder_effective import EffectiveSection, Sense
from pierwright.core.deck.girder_layout import GirderLayout
from pierwright.core.deck.girder_loads import MovingLoads
from pierwright.core.deck.girder_section import GirderSection, PlateStrip
from pierwright.core.figures.figure import ACCENT, FAINT, INK, TENSION, Area, Figure, Label, Marks, Shape
from pierwright.core.figures.sketching import DECK_FILL, MUTED, Point, box, dimension, force_arrow, polyline
from pierwright.core.language import number, tr
from pierwright.core.model.elements.steel import SteelGirder

_REDUCED = "#5aa2e6"


@dataclass(frozen=True)
class GirderHandle:
    """The field at `path` changes by `gain` for each mm that `point` moves along `axis`, in steps of `step`."""

    path: tuple[str, ...]
    point: Point
    axis: int
    gain: float
    step: float


def _areas(pieces: Iterable[PlateStrip], fill: str, outline: str, legend: str = "") -> list[Shape]:
    return [Area([box(p.left, p.right, p.bottom, p.top)], fill, outline, 1.0, legend) for p in pieces if p.area > 0]


def _web_flats(girder: SteelGirder, section: GirderSection) -> Iterator[PlateStrip]:
    if (flats := girder.web_flats) and section.web_depth == girder.web_depth:
        for web in section.webs:
            left = web.left - flats.width if web.right > 0 else web.right
            for z in np.linspace(web.bottom, web.top, flats.count + 2)[1:-1]:
                yield PlateStrip(left, left + flats.width, z - flats.thickness / 2, z + flats.thickness / 2)


def _shaded(effective: EffectiveSection) -> Iterator[Shape]:
    """Each half flange is shaded as far as β b0 from its web."""
    yield from _areas(effective.webs, ACCENT, ACCENT, tr("Effective"))
    for half, pieces, beta in zip(effective.section.halves, effective.kept, effective.betas, strict=True):
        reach = half.strip(0.0, beta * half.width)
        reduced = half.panel and half.panel.reduction < 1 and effective.sense.compresses(half.on_top)
        for piece in pieces:
            cut = replace(piece, left=max(piece.left, reach.left), right=min(piece.right, reach.right))
            if reduced and piece.weight < 1:
                yield from _areas([cut], _REDUCED, _REDUCED, tr("Effective, times ρc"))
            else:
                yield from _areas([cut], ACCENT, ACCENT, tr("Effective"))


def _extent(section: GirderSection, on_top: bool) -> tuple[float, float]:
    strips = [half.pieces[0] for half in section.flange(on_top)]
    return min(strip.left for strip in strips), max(strip.right for strip in strips)


def _margin(section: GirderSection) -> float:
    return 0.09 * section.depth


def _dimensions(section: GirderSection) -> Iterator[Shape]:
    gap, web, (left, right), (low, high) = (
        _margin(section),
        section.webs[-1],
        _extent(section, True),
        _extent(section, False),
    )
    top, bottom, beside = section.flange(True)[0], section.flange(False)[0], max(right, high) + gap
    for half in section.flange(True):
        strip = half.pieces[0]
        if half.width > 2 * gap:
            yield from dimension(
                (strip.left, strip.top + gap), (strip.right, strip.top + gap), (0, 1), number(half.width)
            )
    yield from dimension((low, -gap), (high, -gap), (0, -1), f"{number(high - low)} × {number(bottom.thickness)}")
    yield from dimension((beside, web.bottom), (beside, web.top), (1, 0), number(section.web_depth))
    yield Label((web.right + gap / 3, section.depth / 4), f"t = {number(section.web_thickness)}", INK, (1, 0))
    yield Label((left - gap / 3, section.depth), f"t = {number(top.thickness)}", INK, (-1, 0))
    if flats := top.flats:
        text = f"{number(flats.height)} × {number(flats.thickness)} / {number(flats.pitch)}"
        yield Label((left, top.bottom - flats.height), text, INK, (1, -1))


def handles(girder: SteelGirder, section: GirderSection) -> list[GirderHandle]:
    """Of the first girder, at its full depth."""
    gap, web, (left, right), (low, high) = (
        _margin(section),
        section.webs[-1],
        _extent(section, True),
        _extent(section, False),
    )
    above, plate = section.depth + gap, girder.deck_plate
    found = [
        GirderHandle(("web_depth",), (max(right, high) + gap, web.top), 1, 1, 10),
        GirderHandle(("web_thickness",), (web.right, section.depth / 4), 0, 2, 1),
        GirderHandle(("bottom_width",), (high, -gap), 0, 2, 10),
        GirderHandle(("bottom_thickness",), (low, web.bottom), 1, 1, 1),
        GirderHandle(("top_thickness",), (left, section.depth), 1, 1, 1),
    ]
    if plate is None:
        found.append(GirderHandle(("top_width",), (right, above), 0, 2, 10))
    else:
        found.append(GirderHandle(("deck_plate", "edge_plus"), (right, above), 0, 1e-3, 0.01))
        path, gain = (("spacing",), -2e-3) if girder.girders > 1 else (("deck_plate", "edge_minus"), -1e-3)
        found.append(GirderHandle(path, (left, above), 0, gain, 0.01))
        if ribs := section.flange(True)[0].rib_pieces():
            found.append(GirderHandle(("deck_plate", "flats", "height"), (ribs[-1].right, ribs[-1].bottom), 1, -1, 5))
            found.append(GirderHandle(("deck_plate", "flats", "pitch"), (ribs[0].right, ribs[0].z), 0, 1, 10))
    if girder.box:
        found.append(GirderHandle(("box", "width"), (web.right, 0.6 * section.depth), 0, 2, 10))
    return found


def shown_place(layout: GirderLayout, sense: Sense) -> float:
    """The middle of the longest span, or in hogging the support with the longest overhang or spans."""
    if sense is not Sense.HOGGING:
        span = int(np.argmax(layout.spans))
        return float(layout.supports[span] + layout.spans[span] / 2)
    sides = np.array([2 * layout.overhangs[0], *layout.spans, 2 * layout.overhangs[1]])
    return float(layout.supports[np.minimum(sides[1:], sides[:-1]).argmax()])


def section_drawing(layout: GirderLayout, sense: Sense, with_handles: bool = False) -> Figure:
    x = shown_place(layout, sense)
    effective = layout.effective(0, x, sense)
    section, centroid = effective.section, effective.properties.centroid
    left, right = _extent(section, True)
    shapes = [
        *_areas([*section.pieces, *_web_flats(layout.girder, section)], DECK_FILL, FAINT, tr("Not effective")),
        *_shaded(effective),
        polyline((left, centroid), (right, centroid), colour=TENSION, dashed=True, legend=tr("Neutral axis")),
        *_dimensions(section),
    ]
    if with_handles:
        shapes.append(Marks(np.array([each.point for each in handles(layout.girder, section)]), TENSION, "square", 7))
    title = tr(
        "Girder 1 at x = {x} m, in mm. {sense}: class {grade}",
        x=number(x, 2),
        sense=sense.label,
        grade=effective.section_class,
    )
    return Figure(title, shapes, to_scale=True)


def deck_drawing(layout: GirderLayout, loads: MovingLoads) -> Figure:
    shapes: list[Shape] = []
    depth = layout.section(0).depth / 1000
    for index, y in enumerate(layout.lines):
        section = layout.section(index)
        pieces = [*section.pieces, *_web_flats(layout.girder, section)]
        moved = (PlateStrip(y + p.left / 1e3, y + p.right / 1e3, p.bottom / 1e3, p.top / 1e3) for p in pieces)
        shapes += [*_areas(moved, INK, INK), Label((y, 0.0), str(index + 1), INK, (0, -1))]
    for name, y in loads.lines():
        shapes += force_arrow((y, 1.5 * depth), (y, depth), 0.12 * depth, ACCENT)
        shapes.append(Label((y, 1.5 * depth), f"{name}: {number(layout.share(0, y), 3)}", ACCENT, (0, 1)))
    return Figure(tr("The deck, with Courbon's shares of girder 1"), shapes, "y [m]", "z [m]", to_scale=True)


def elevation_drawing(layout: GirderLayout) -> Figure:
    girder, length, depth = layout.girder, layout.length, layout.section(0).depth / 1000
    step, notch = girder.end_web.length if girder.end_web else 0.0, depth - layout.section(0, 0.0).depth / 1000
    half = [(0.0, depth), (0.0, notch), (step, notch), (step, 0.0)]
    shapes: list[Shape] = [Area([np.array([*half, *((length - x, z) for x, z in half[::-1])])], DECK_FILL)]

    def underside(x: float) -> float:
        return notch if layout.is_shallow(x) else 0.0

    if girder.stiffeners:
        places = np.arange(layout.bearings[0], length, girder.stiffeners.spacing).tolist()
        shapes += [polyline((x, underside(x)), (x, depth), colour=MUTED) for x in places]
    for z in np.linspace(0, depth, girder.web_flats.count + 2)[1:-1] if girder.web_flats else ():
        shapes.append(polyline((step, z), (length - step, z), colour=MUTED))
    shapes += [polyline((x, underside(x)), (x, depth), width=2.5) for x in layout.bearings if girder.posts]
    size = max(length / 80, depth / 5)
    for x in layout.supports.tolist():
        foot = underside(x) - size
        shapes.append(Area([np.array([(x, foot + size), (x - size / 2, foot), (x + size / 2, foot)])], ACCENT, None))
    for start, end in zip(layout.supports, layout.supports[1:], strict=False):
        shapes += dimension((start, -2 * size), (end, -2 * size), (0, -1))
    shapes += dimension((0.0, depth + size), (length, depth + size), (0, 1))
    situation = girder.stage.situation.label if girder.stage else tr("In service")
    return Figure(f"{situation} [m]", shapes, to_scale=True)
