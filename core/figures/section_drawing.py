"""The section to scale: concrete, bars, stirrups, axes, dimensions and faults."""

from dataclasses import replace

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Mask
from pierwright.core.figures.figure import (
    ACCENT,
    CONCRETE_FILLS,
    FAILING,
    INK,
    PASSING,
    Area,
    Discs,
    Figure,
    Label,
    Line,
    Marks,
    Shape,
    arrow,
)
from pierwright.core.language import number, tr
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.dimensions import Dimension, dimensions_of

_STIRRUP = "#6b8f71"
JACKET_FILL, JACKET_BARS = "#f6dfae", "#b3400b"


def section_figure(built: BuiltSection, title: str = "") -> Figure:
    dimensions = [shape for d in drawn_dimensions(built) for shape in dimension_shapes(d, stand_off(built))]
    shapes = [*concrete_shapes(built), *stirrup_shapes(built), bar_discs(built), *jacket_bar_shapes(built)]
    return drawing(title, [*shapes, *axes_shapes(built), *dimensions, *problem_shapes(built)])


def drawing(title: str, shapes: list[Shape]) -> Figure:
    return Figure(title, shapes, tr("x, along the bridge (L) [m]"), tr("y, across (T) [m]"), to_scale=True)


def concrete_shapes(built: BuiltSection, selected: int | None = None) -> list[Shape]:
    concretes = list(dict.fromkeys([None, *(region.concrete for region in built.section.region)]))
    shapes: list[Shape] = []
    for index, (region, rings) in enumerate(zip(built.section.region, built.geometry.rings, strict=False)):
        fill = CONCRETE_FILLS[concretes.index(region.concrete) % len(CONCRETE_FILLS)]
        if built.bare and index >= len(built.bare.section.region):
            fill = JACKET_FILL
        if drawn := [ring for ring in rings if len(ring) > 1]:
            shapes.append(Area(drawn, fill, ACCENT, 2.0) if index == selected else Area(drawn, fill))
    return shapes


def layered(concrete: list[Shape], others: list[Shape]) -> list[Shape]:
    """Fills first, then the outlines of the concrete, then the rest, so that no shading hides a line."""
    areas = [shape for shape in concrete if isinstance(shape, Area)]
    return [
        *(replace(area, outline=None) for area in areas),
        *(shape for shape in others if isinstance(shape, Area)),
        *(replace(area, fill=None) for area in areas),
        *(shape for shape in others if not isinstance(shape, Area)),
    ]


def polygon_areas(shape: shapely.Geometry, fill: str, legend: str = "") -> list[Shape]:
    polygons = [part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon) and not part.is_empty]
    return [
        Area([shapely.get_coordinates(r) for r in shapely.get_rings(p)], fill, None, legend=legend) for p in polygons
    ]


def stirrup_shapes(built: BuiltSection) -> list[Shape]:
    return [Line(path, _STIRRUP) for path in built.stirrup_paths()]


def held_bar_shapes(built: BuiltSection) -> list[Shape]:
    """The bars that the hoops and ties hold, told from the others by a ring."""
    if built.cage is None:
        return []
    return [Marks(built.bars.centres[built.cage.held], PASSING, "ring", 8, legend=tr("Held bars"))]


def bar_discs(built: BuiltSection, only: Mask | None = None, colour: str = INK, legend: str = "") -> Discs:
    centres, radii, owners = built.bars.singly()
    kept = slice(None) if only is None else only[owners]
    return Discs(centres[kept], radii[kept], colour, legend)


def jacket_bar_shapes(built: BuiltSection) -> list[Shape]:
    new = np.arange(len(built.bars.centres)) >= built.old_bars
    return [bar_discs(built, new, JACKET_BARS)] if built.jacket else []


def axes_shapes(built: BuiltSection) -> list[Shape]:
    """At the centroid, where the forces act."""
    if built.geometry.problems:
        return []
    centre, reach = built.centroid, min(0.12 * built.geometry.size.max(), 0.3 * built.geometry.size.min())
    along, across = centre + np.array([reach, 0]), centre + np.array([0, reach])
    return [
        arrow(centre, along, PASSING),
        arrow(centre, across, PASSING),
        Label(along, "L", PASSING, (1, 0)),
        Label(across, "T", PASSING, (0, 1)),
    ]


def problem_shapes(built: BuiltSection) -> list[Shape]:
    places = [place for problem in built.problems for place in problem.places]
    return [Marks(np.array(places), FAILING, "ring", 16, legend=tr("Fault"))] if places else []


def stand_off(built: BuiltSection) -> float:
    """How far outside the concrete the dimension lines run."""
    points = np.concatenate([np.empty((0, 2)), *(rings[0] for rings in built.geometry.rings)])
    return 0.06 * float(np.ptp(points, axis=0).max()) if len(points) else 0.1


def drawn_dimensions(built: BuiltSection) -> list[Dimension]:
    """Those of the templates, or the overall size of free outlines. A jacket covers the outer ones."""
    dimensions = [dimension for region in built.section.region for dimension in dimensions_of(region)]
    if built.geometry.problems:
        return dimensions
    if built.jacket:
        exact = [d.value + 2 * built.jacket.thickness for d in dimensions if any(d.outwards)]
        outer = [_without_facets(d, exact) for d in overall_dimensions(built)]
        return [*(d for d in dimensions if not any(d.outwards)), *outer]
    return dimensions or overall_dimensions(built)


def _without_facets(measured: Dimension, exact: list[float]) -> Dimension:
    """The corners of the polygon that stands for an arc lie a little outside it."""
    near = (value for value in exact if 0 <= measured.value - value < 1e-3 * value)
    return replace(measured, value=next(near, measured.value))


def overall_dimensions(built: BuiltSection) -> list[Dimension]:
    (x, y), (right, top) = built.geometry.hull.min(axis=0), built.geometry.hull.max(axis=0)
    return [Dimension("", right - x, (x, y), (right, y), (0, -1)), Dimension("", top - y, (x, y), (x, top), (-1, 0))]


def dimension_label(dimension: Dimension, distance: float, colour: str = INK) -> Label:
    """Outside for an overall size; for a wall, just past its inner face."""
    start, end, outwards = (np.array(p, dtype=float) for p in (dimension.start, dimension.end, dimension.outwards))
    text = dimension.prefix + number(
        dimension.value, 2 if round(dimension.value, 2) == round(dimension.value, 3) else 3
    )
    if outwards.any():
        return Label((start + end) / 2 + distance * outwards, text, colour, dimension.outwards, boxed=True)
    x, y = np.sign(start - end).tolist()
    return Label(start, text, colour, (x, y), boxed=True)


def dimension_shapes(dimension: Dimension, distance: float, colour: str = INK) -> list[Shape]:
    start, end = np.array(dimension.start, dtype=float), np.array(dimension.end, dtype=float)
    offset: Floats = distance * np.array(dimension.outwards, dtype=float)
    line = np.array([start + 0.3 * offset, start + offset, end + offset, end + 0.3 * offset])
    ticks = [] if dimension.start == dimension.end else [Marks(line[1:3], colour, "plus", 6)]
    return [Line(line, colour, 0.8), *ticks, dimension_label(dimension, distance, colour)]
