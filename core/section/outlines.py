"""The rings of each kind of region, and their arcs turned into edges of the same area."""

import math

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.model.regions import (
    Axis,
    Box,
    Circle,
    Flanged,
    HollowCircle,
    Oblong,
    Polygon,
    Rectangle,
    Region,
    Ring,
    Vertex,
)

ARC_STEP = math.radians(7.5)
CIRCLE_SIDES = 72
_QUARTER_BULGE = math.tan(math.pi / 8)
_SAME_POINT = 1e-9


def rings_of(region: Region) -> tuple[Ring, ...]:
    """The outline, then the voids."""
    if isinstance(region, Polygon):
        return region.rings
    return tuple(tuple((x + region.x, y + region.y, bulge) for x, y, bulge in ring) for ring in _centred_rings(region))


def as_polygon(region: Region) -> Polygon:
    """The same concrete as a free outline."""
    outline, *holes = (tuple((round(x, 9), round(y, 9), bulge) for x, y, bulge in ring) for ring in rings_of(region))
    return Polygon(id=region.id, concrete=region.concrete, outline=outline, holes=tuple(holes))


def _centred_rings(region: Region) -> list[Ring]:
    match region:
        case Rectangle():
            return [_rectangle(region.size_L, region.size_T, region.corner_radius)]
        case Oblong():
            return [_rectangle(region.size_L, region.size_T, min(region.size_L, region.size_T) / 2)]
        case Box():
            return [_rectangle(region.size_L, region.size_T, region.corner_radius), *_cells(region)]
        case Circle():
            return [_circle(region.diameter / 2)]
        case HollowCircle():
            return [_circle(region.diameter / 2), _circle(region.diameter / 2 - region.wall)]
        case Flanged():
            return [_flanged(region)]
    raise TypeError(region)


def _circle(radius: float) -> Ring:
    return ((radius, 0.0, 1.0), (-radius, 0.0, 1.0))


def _rectangle(size_x: float, size_y: float, radius: float) -> Ring:
    return _cut_corners((0.0, 0.0), (size_x, size_y), [(radius, _QUARTER_BULGE)] * 4)


def _cut_corners(centre: tuple[float, float], size: tuple[float, float], cuts: list[tuple[float, float]]) -> Ring:
    """A rectangle whose corners, anticlockwise from (+x, +y), are each cut by (leg, bulge)."""
    vertices: list[Vertex] = []
    for (sx, sy), (leg, bulge) in zip(((1, 1), (-1, 1), (-1, -1), (1, -1)), cuts, strict=True):
        x, y = centre[0] + sx * size[0] / 2, centre[1] + sy * size[1] / 2
        first, second = ((x, y - sy * leg), (x - sx * leg, y))[:: sx * sy]
        vertices += [(*first, bulge), (*second, 0.0)]
    return _without_repeats(vertices)


def _without_repeats(vertices: list[Vertex]) -> Ring:
    following = vertices[1:] + vertices[:1]
    return tuple(a for a, b in zip(vertices, following, strict=True) if math.dist(a[:2], b[:2]) > _SAME_POINT)


def cell_centres(box: Box) -> list[tuple[float, float]]:
    along_T = box.cells_along is Axis.T
    step = box.cell_size[along_T] + box.web_thickness
    offsets = [(cell - (box.cells - 1) / 2) * step for cell in range(box.cells)]
    return [(0.0, offset) if along_T else (offset, 0.0) for offset in offsets]


def _cells(box: Box) -> list[Ring]:
    # Which end of the row each corner, anticlockwise from (+x, +y), looks towards.
    towards_last = (True, True, False, False) if box.cells_along is Axis.T else (True, False, False, True)
    rings = []
    for cell, centre in enumerate(cell_centres(box)):
        rounded = [box.void_radius > 0 and cell == (box.cells - 1 if last else 0) for last in towards_last]
        cuts = [(box.void_radius, _QUARTER_BULGE) if arc else (box.fillet, 0.0) for arc in rounded]
        rings.append(_cut_corners(centre, box.cell_size, cuts))
    return rings


def _flanged(shape: Flanged) -> Ring:
    top, (second_width, second_thickness) = shape.depth / 2, shape.second_flange
    half = [
        (second_width / 2, -top),
        (second_width / 2, second_thickness - top),
        (shape.web / 2, second_thickness - top),
        (shape.web / 2, top - shape.flange_thickness),
        (shape.flange_width / 2, top - shape.flange_thickness),
        (shape.flange_width / 2, top),
    ]
    points = half + [(-across, along) for across, along in reversed(half)]
    return _without_repeats([(a, b, 0.0) if shape.web_along is Axis.T else (b, -a, 0.0) for a, b in points])


def flattened(ring: Ring) -> Floats:
    """The corners of a polygon with the true area of `ring`, without repeated points."""
    if len(ring) == 2 and abs(ring[0][2]) == 1 and ring[0][2] == ring[1][2]:
        return _flattened_circle(ring)
    points = [point for edge in zip(ring, ring[1:] + ring[:1], strict=True) for point in edge_points(*edge)]
    return np.array(points, dtype=float).reshape(-1, 2)


def edge_points(start: Vertex, end: Vertex) -> list[tuple[float, float]]:
    """The corners along one edge, without its end; none for an edge of no length."""
    x, y, bulge = start
    if math.dist((x, y), end[:2]) <= _SAME_POINT:
        return []
    return [(x, y), *(_arc_points(complex(x, y), complex(end[0], end[1]), bulge) if abs(bulge) > 1e-7 else [])]


def _flattened_circle(ring: Ring) -> Floats:
    start, end = np.array(ring)[:, :2]
    step = 2 * math.pi / CIRCLE_SIDES
    radius = math.dist(start, end) / 2 * math.sqrt(step / math.sin(step))
    angles = np.arange(CIRCLE_SIDES) * step + math.atan2(*(start - end)[::-1]) % step
    return (start + end) / 2 + radius * np.column_stack([np.cos(angles), np.sin(angles)])


def _arc_points(start: complex, end: complex, bulge: float) -> list[tuple[float, float]]:
    """The points between the ends, set just outside the arc so that the sector keeps its area."""
    sweep = 4 * math.atan(bulge)
    steps = max(math.ceil(abs(sweep) / ARC_STEP - 1e-6), 2)
    step = sweep / steps
    centre = (start + end) / 2 + 1j * (end - start) * (1 - bulge**2) / (4 * bulge)
    # With the inner points at g times the radius: (steps - 2) g² + 2 g = sweep / sin(step).
    target = sweep / math.sin(step)
    growth = target / (1 + math.sqrt(1 + (steps - 2) * target))
    points = centre + (start - centre) * growth * np.exp(1j * step * np.arange(1, steps))
    return list(zip(points.real.tolist(), points.imag.tolist(), strict=True))
