"""The clear faces of the walls of a hollow or open section, each with the thickness of the wall behind it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from pierwright.core.section.geometry import Geometry, radius_if_round, right_normals, ring_points
from pierwright.core.section.plane import cross
from pierwright.core.section.shear.walls import walls_of

_STRAIGHT_WITHIN = 1.2e-3  # m: drawings are rounded to the millimetre
_INSIDE = 1e-3  # m


class WallFace(NamedTuple):
    """A clear straight length, or the diameter of a round void, in m. An outstand has a free edge."""

    length: float
    thickness: float
    is_outstand: bool


def wall_faces(geometry: Geometry) -> list[WallFace]:
    """The sides of the voids, and those of the outline that end in a re-entrant corner. A convex solid has none."""
    faces: list[WallFace] = []
    for piece in shapely.get_parts(shapely.orient_polygons(geometry.body)):
        for void in piece.interiors:
            radius = radius_if_round(void)
            faces += [WallFace(2 * radius, void.distance(piece.exterior), False)] if radius else _faces(piece, void)
        faces += _faces(piece, piece.exterior)
    return faces


def _faces(piece: shapely.Polygon, ring: shapely.LinearRing) -> Iterator[WallFace]:
    """The concrete lies to the left of the `ring`."""
    is_void, starts = ring != piece.exterior, ring_points(shapely.Polygon(ring).simplify(_STRAIGHT_WITHIN).exterior)
    steps = np.roll(starts, -1, axis=0) - starts
    lengths, inwards = np.hypot(*steps.T), -right_normals(steps)
    re_entrant = cross(np.roll(steps, 1, axis=0), steps) < 0
    held_ends = re_entrant.astype(int) + np.roll(re_entrant, -1)
    for n in np.flatnonzero(is_void | (held_ends > 0)):
        middle = starts[n] + steps[n] / 2
        ray = shapely.LineString([middle + 2 * _INSIDE * inwards[n], middle + piece.length * inwards[n]])
        behind = ray.intersection(piece.boundary).distance(shapely.Point(middle))
        # An outer face with a void behind it is that of a wall which is measured from within.
        if is_void or np.isclose(ray.intersection(piece.exterior).distance(shapely.Point(middle)), behind):
            yield WallFace(float(lengths[n]), behind, not is_void and bool(held_ends[n] == 1))


def void_share(geometry: Geometry) -> float:
    """The share of its outline that a hollow or double-T section leaves empty. Any other shape has none."""
    voids = sum(shapely.Polygon(ring).area for piece in geometry.pieces for ring in piece.interiors)
    if voids:
        return float(voids / (voids + geometry.body.area))
    walls = walls_of(geometry)
    is_double_T = walls is not None and walls.count == 3 and walls.free_ends.sum() == 4
    return float(1 - geometry.body.area / geometry.body.convex_hull.area) if is_double_T else 0.0
