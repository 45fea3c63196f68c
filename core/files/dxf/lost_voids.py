"""The signs of a void or a web that no closed line of a drawing gives. Our rules; lengths are in mm."""

import math
from itertools import combinations, islice

import numpy as np
import shapely

from pierwright.core.files.dxf.answers import STIRRUP
from pierwright.core.files.dxf.items import Item, Reason
from pierwright.core.files.dxf.layer_names import LayerWord, named
from pierwright.core.files.dxf.survey import DrawnBody, Survey

_FAR_FROM_FACES, _WIDEST_HALF_PITCH, _ON_A_FACE = 250, 300, 2
_FEWEST_BARS, _MOST_PAIRS = 8, 1000
# Shares of the area of the concrete.
_LEAST_VOID, _LEAST_CORE = 0.01, 0.2


def hatch_islands(survey: Survey, boundaries: list[Item]) -> list[Item]:
    """The boundaries of what a hatch of a whole outline leaves blank, where the lines alone give plain concrete."""
    hatches: dict[Item | None, list[Item]] = {}
    for item in boundaries:
        hatches.setdefault(item.hatch, []).append(item)
    found = []
    for items in (items for items in hatches.values() if len(items) > 1):
        shapes = {item: shapely.make_valid(shapely.Polygon(item.points)) for item in items if len(item.points) > 3}
        whole = max(shapes.values(), key=lambda shape: shape.area, default=shapely.Polygon())
        for part in (part for body in survey.bodies for part in body.parts):
            if (whole ^ part.outline.polygon).area < _LEAST_VOID * whole.area:
                found += [
                    item
                    for item, shape in shapes.items()
                    if shape is not whole and shape.area > _LEAST_VOID * part.polygon.area
                    if (shape & part.polygon).area > 0.5 * shape.area and len(survey.bars.inside(shape)) == 0
                ]
    return list(dict.fromkeys(found))


def sides_of_a_void(lines: list[Item], concrete: shapely.Geometry) -> list[Item]:
    """Those in the concrete, if together they fence some of it in, though they overshoot or miss their corners."""
    inside = [item for item in lines if concrete.contains_properly(shapely.LineString(item.points))]
    if len(inside) < 3:
        return []
    fence = shapely.MultiLineString([item.points for item in inside])
    hull = fence.convex_hull
    is_void = hull.area > _LEAST_VOID * concrete.area and (hull & concrete).area > 0.9 * hull.area
    return inside if is_void and _is_lined(hull, fence, 0.08 * math.sqrt(hull.area)) else []


def sides_of_a_web(lines: list[Item], bodies: list[DrawnBody], mm: float) -> list[Item]:
    """Two that run side by side across a void, on its layer. The diagonals that mark a void cross each other."""
    for void in (void for body in bodies for part in body.parts for void in part.voids):
        face, across = void.polygon.exterior, {}
        for item in (item for item in lines if item.layer == void.layer):
            line = shapely.LineString(item.points)
            spans = shapely.distance(face, shapely.points(item.points[[0, -1]])).max() <= _ON_A_FACE * mm
            if spans and void.polygon.contains(line.interpolate(0.5, normalized=True)):
                across[item] = line
        for first, second in islice(combinations(across, 2), _MOST_PAIRS):
            if across[first].distance(across[second]) > _ON_A_FACE * mm:
                return [first, second]
    return []


def inner_cage(survey: Survey, bodies: list[DrawnBody]) -> list[Item]:
    """The bars that stand far from every face, if they go round a large core of solid concrete."""
    for part in (part for body in bodies for part in body.parts):
        bars = survey.bars.inside(part.polygon)
        bars = bars[shapely.distance(part.polygon.boundary, survey.bars.points[bars]) > _FAR_FROM_FACES * survey.mm]
        if len(bars) < _FEWEST_BARS:
            continue
        cage = shapely.multipoints(survey.bars.points[bars])
        core = cage.convex_hull
        is_solid = core.area > _LEAST_CORE * part.polygon.area and (core & part.polygon).area > 0.9 * core.area
        if is_solid and _is_hollow_cage(cage, survey.mm) and not _is_spoken_for(core, survey):
            return [item for index in bars for item in survey.bars.bars[index].loop.chain.items]
    return []


def _is_hollow_cage(bars: shapely.MultiPoint, mm: float) -> bool:
    """Whether they go all round and leave room inside, as a grid of bars does not."""
    core, reach = bars.convex_hull, _WIDEST_HALF_PITCH * mm
    left, bottom, right, top = core.bounds
    grid = shapely.points(*np.meshgrid(np.linspace(left, right, 21), np.linspace(bottom, top, 21))).ravel()
    room = shapely.distance(bars, grid[shapely.contains(core, grid)]) > reach
    return bool(room.any()) and _is_lined(core, bars, reach)


def _is_lined(shape: shapely.Polygon, things: shapely.Geometry, within: float) -> bool:
    stations = shapely.line_interpolate_point(shape.exterior, np.arange(100) / 100, normalized=True)
    return bool((shapely.distance(things, stations) <= within).mean() >= 0.8)


def _is_spoken_for(core: shapely.Polygon, survey: Survey) -> bool:
    """Whether a line that could be its void is already asked about, or has been given a role."""
    shapes = [
        loop.polygon
        for loop, finding in survey.findings.items()
        if finding.outline and (loop.is_chosen or finding.answers != (STIRRUP,))
    ]
    ignored = (item for item, why in survey.left if why is Reason.IGNORED and item.closed)
    shapes += [shapely.multipoints(i.points).convex_hull for i in ignored if named(i.layer) is not LayerWord.STIRRUP]
    return any((shape & core).area > 0.5 * max(core.area, shape.area) for shape in shapes)
