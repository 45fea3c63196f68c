"""A resistance domain is convex, so of a cloud of forces only the corners of its hull can govern."""

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.progress import Progress, no_progress
from pierwright.core.section.domain import Domain, SafetyFactors

_FLAT = 1e-9


def corners(points: Floats) -> Indices:
    """In rising order. The cloud may be flat, a line or one point."""
    from scipy.spatial import ConvexHull, QhullError

    centred = points - points.mean(axis=0)
    spreads, axes = np.linalg.eigh(centred.T @ centred)
    wide = spreads > max(_FLAT**1.5 * spreads[-1], _FLAT)
    rounded = centred @ axes[:, wide] / np.sqrt(spreads[wide])
    if wide.sum() < 2:
        return np.unique([rounded.argmin(), rounded.argmax()] if wide.any() else [0])
    try:
        return np.sort(ConvexHull(rounded).vertices).astype(np.intp)
    except QhullError:
        return np.arange(len(points))


class OnCorners(Domain):
    """Its proportional factor is infinite for the rows that cannot govern."""

    def __init__(self, domain: Domain) -> None:
        vars(self).update(vars(domain))
        self._whole = domain

    def proportional(self, forces: Floats, progress: Progress = no_progress, *, thorough: bool = True) -> SafetyFactors:
        kept, count = corners(forces), len(forces)
        found = self._whole.proportional(forces[kept], progress, thorough=thorough)
        factors, planes, defined = np.full(count, np.nan), np.full((count, 3), np.nan), np.zeros(count, bool)
        factors[kept], planes[kept], defined[kept] = found.factors, found.planes, found.defined
        return SafetyFactors(factors, planes, defined)
