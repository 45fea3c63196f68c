"""The own axes of a section: those along which its widths and depths have a meaning."""

import math
from functools import lru_cache

import numpy as np
import shapely

from pierwright.core.arrays import Floats
from pierwright.core.section.geometry import Geometry, edges_of

_QUARTER = math.pi / 2
_PARALLEL = math.radians(0.2)


def axes_at(angle: float) -> Floats:
    """The unit vectors of L and T turned by `angle`, as columns: `vectors @ axes` are components along them."""
    cos, sin = math.cos(angle), math.sin(angle)
    return np.array([[cos, -sin], [sin, cos]])


def own_axes(geometry: Geometry) -> Floats:
    return axes_at(own_angle(geometry))


def own_size(geometry: Geometry) -> Floats:
    """The overall extent along the own axes, in m."""
    return np.ptp((geometry.hull - geometry.hull[0]) @ own_axes(geometry), axis=0)


def own_angle(geometry: Geometry) -> float:
    """In radians, within ±45°: the direction of most of the faces or, if none prevails, of the principal axes."""
    return _alignment(geometry)[0]


def lacks_axes(geometry: Geometry) -> bool:
    """Whether other axes would do as well, as in a circle or a regular hexagon."""
    return _alignment(geometry)[1]


def axes_of_symmetry(geometry: Geometry) -> list[Floats]:
    """The principal axes about which the concrete is its own mirror image, within 2 % of its area."""
    body = shapely.transform(geometry.body, lambda points: points - geometry.properties.centroid)
    axes = np.linalg.eigh(geometry.properties.inertia)[1].T
    mirrors = ((axis, _mirrored(body, axis)) for axis in axes)
    return [axis for axis, image in mirrors if (body & image).area > 0.98 * body.area]


def _mirrored(shape: shapely.Geometry, axis: Floats) -> shapely.Geometry:
    return shapely.transform(shape, lambda points: points @ (2 * np.outer(axis, axis) - np.eye(2)))


@lru_cache(maxsize=64)
def roundness(geometry: Geometry) -> float:
    """1 for a circular outline, falling to 0 at an octagon, by the share of the circle round it that it fills."""
    outline = shapely.union_all([shapely.Polygon(piece.exterior) for piece in geometry.pieces])
    filled = outline.area / (math.pi * shapely.minimum_bounding_radius(outline) ** 2)
    return 1.0 if geometry.radius else float(np.interp(filled, (0.905, 0.97), (0.0, 1.0)))


@lru_cache(maxsize=64)
def _alignment(geometry: Geometry) -> tuple[float, bool]:
    starts, ends = edges_of(geometry.pieces, geometry.properties.centroid)
    steps = ends - starts
    lengths, angles = np.hypot(*steps.T), folded(np.arctan2(steps[:, 1], steps[:, 0]))
    candidates = angles[np.argsort(-lengths)[:50]]
    shares = (np.abs(folded(candidates[:, None] - angles)) < _PARALLEL) @ lengths / lengths.sum()
    best = candidates[shares > shares.max() - 0.01]
    prevails = shares.max() >= 0.3 and bool((np.abs(folded(best - best[0])) < 2 * _PARALLEL).all())
    inertias, principal = np.linalg.eigh(geometry.properties.inertia)
    is_isotropic = inertias[1] < 1.03 * inertias[0]
    outline = geometry.whole.convex_hull
    is_convex = shapely.Polygon(geometry.pieces[0].exterior).area > 0.98 * outline.area
    # The faces of a pointed nose may be the longest, but the axis of the pier is where it is symmetric.
    along = folded(np.arctan2(principal[1], principal[0]))[1]
    is_across = abs(folded(along - best[0])) > 2 * _PARALLEL
    if prevails and not (is_across and is_convex and not is_isotropic and axes_of_symmetry(geometry)):
        angle = best[0]
    elif is_isotropic:
        angle = best[np.abs(best).argmin()] if shares.max() >= 0.3 else 0.0
    else:
        angle = along
    return float(angle) if abs(angle) > _PARALLEL / 2 else 0.0, bool(is_isotropic and not prevails)


def folded(angles: Floats) -> Floats:
    """The same axes within ±45°, in radians."""
    return (angles + _QUARTER / 2) % _QUARTER - _QUARTER / 2
