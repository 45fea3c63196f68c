"""The Delaunay triangles of an outline, whose inner sides are chords from one face to another."""

from dataclasses import dataclass

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices
from pierwright.core.section.integration import blocks
from pierwright.core.section.plane import left_of, norm, unit

_MOST_SAMPLES = 1500


@dataclass(frozen=True)
class Chords:
    """The chords of an outline, in m. Edges run with the concrete on their left.

    `points` (chords, 2, 2) are the ends of each chord, and `edges` (chords, 2, 2) the edges before and after each end:
    the same edge twice, except at a vertex. `triangles` (chords, 2) lie to its left and right, seen from its first end.
    """

    starts: Floats
    ends: Floats
    points: Floats
    edges: Indices
    triangles: Indices
    spacing: float


def chords_of(body: shapely.Polygon) -> Chords | None:
    """None if the triangles do not fill the concrete, as where a wall is far thinner than the others."""
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(body)]
    starts, ends = np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])
    ring_of, steps = np.repeat(np.arange(len(rings)), [len(ring) - 1 for ring in rings]), ends - starts
    spacing = max(min(body.area / body.length, 2 * _thinnest(body)), body.length / _MOST_SAMPLES)
    counts = np.ceil(norm(steps) / spacing - 0.013).clip(1).astype(np.intp)
    edge = np.repeat(np.arange(len(starts)), counts)
    share = (np.arange(len(edge)) - np.repeat(np.cumsum(counts) - counts, counts)) / counts[edge]
    points, following, count = starts[edge] + share[:, None] * steps[edge], _following(ring_of[edge]), len(edge)
    corners = _triangles(_nudged(points, steps[edge], spacing), following, count + 2 * len(rings) - 4)
    if corners is None:
        return None
    first, second = corners.ravel(), np.roll(corners, -1, axis=1).ravel()
    keys, order = first * count + second, np.argsort(first * count + second)
    sides = np.flatnonzero((first < second) & (following[first] != second))
    at = np.column_stack([first[sides], second[sides]])
    twins = order[np.searchsorted(keys[order], at[:, 1] * count + at[:, 0])]
    before = np.where(share == 0, edge[np.argsort(following)], edge)
    edges = np.stack([before[at], edge[at]], axis=2)
    return Chords(starts, ends, points[at], edges, np.column_stack([sides, twins]) // 3, spacing)


def _thinnest(body: shapely.Polygon) -> float:
    """The least distance between two rings."""
    rings = shapely.get_rings(body)
    a, b = np.triu_indices(min(len(rings), 20), 1)
    return float(shapely.distance(rings[a], rings[b]).min(initial=np.inf))


def _nudged(points: Floats, faces: Floats, spacing: float) -> Floats:
    """Samples in one line or on one circle leave the triangles to rounding. Small uneven shifts decide them instead."""
    along, across = (np.arange(len(points))[:, None] * [0.6180339887, 0.7548776662] % 1 - 0.5).T
    sizes = np.minimum(spacing, np.minimum(norm(faces), norm(np.roll(faces, 1, axis=0))))[:, None]
    return points + sizes * (1e-3 * along[:, None] * unit(faces) + 1e-5 * across[:, None] * left_of(unit(faces)))


def _following(rings: Indices) -> Indices:
    """The next sample along each ring."""
    last = np.append(rings[1:] != rings[:-1], True)
    return np.where(last, np.searchsorted(rings, rings), np.arange(len(rings)) + 1)


def _triangles(points: Floats, following: Indices, expected: int) -> Indices | None:
    """Their corners, anticlockwise. Each open side takes the point on its left that sees it at the widest angle.

    The triangulation of GEOS leaves slivers along straight faces, and that of SciPy is slow to load.
    """
    count, (x, y) = len(points), points.T
    of_faces = np.arange(count) * count + following
    sides, known = np.column_stack([np.arange(count), following]), np.empty((0, 3), np.intp)
    while len(sides):
        apexes = np.empty(len(sides), np.intp)
        for rows in blocks(len(sides), count // 4):
            (ax, bx), (ay, by) = ((each[sides[rows].T, None] - each) for each in (x, y))
            areas = ax * by - ay * bx
            apexes[rows] = np.divide(
                ax * bx + ay * by, areas, out=np.full(areas.shape, np.inf), where=areas > 0
            ).argmin(1)
        found = np.column_stack([sides, apexes])
        found = np.take_along_axis(found, (found.argmin(axis=1)[:, None] + np.arange(3)) % 3, axis=1)
        keys = (grown := np.vstack([known, found])) @ [count * count, count, 1]
        kept = np.unique(keys, return_index=True)[1]
        if len(kept) == len(known) or len(kept) > expected:
            return None
        known = grown[kept]
        first, second = known.ravel(), np.roll(known, -1, axis=1).ravel()
        is_open = ~np.isin(second * count + first, first * count + second) & ~np.isin(first * count + second, of_faces)
        sides = np.column_stack([second[is_open], first[is_open]])
    return known if len(known) == expected else None
