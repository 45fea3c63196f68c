"""The own axes of a section: those along which its widths and depths have a meaning."""

import math
from functools import lru_cache

import numpy as np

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


@lru_cache(maxsize=64)
def _alignment(geometry: Geometry) -> tuple[float, bool]:
    starts, ends = edges_of(geometry.pieces, geometry.properties.centroid)
    steps = ends - starts
    lengths, angles = np.hypot(*steps.T), _folded(np.arctan2(steps[:, 1], steps[:, 0]))
    candidates = angles[np.argsort(-lengths)[:50]]
    shares = (np.abs(_folded(candidates[:, None] - angles)) < _PARALLEL) @ lengths / lengths.sum()
    best = candidates[shares > shares.max() - 0.01]
    prevails = shares.max() >= 0.3 and bool((np.abs(_folded(best - best[0])) < 2 * _PARALLEL).all())
    inertias, principal = np.linalg.eigh(geometry.properties.inertia)
    is_isotropic = inertias[1] < 1.03 * inertias[0]
    if prevails:
        angle = best[0]
    elif is_isotropic:
        angle = best[np.abs(best).argmin()] if shares.max() >= 0.3 else 0.0
    else:
        angle = _folded(np.arctan2(principal[1], principal[0]))[1]
    return float(angle) if abs(angle) > _PARALLEL / 2 else 0.0, bool(is_isotropic and not prevails)


def _folded(angles: Floats) -> Floats:
    return (angles + _QUARTER / 2) % _QUARTER - _QUARTER / 2
