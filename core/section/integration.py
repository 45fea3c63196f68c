"""Exact integration of stresses over the boundary of polygons (Green's theorem), for many strain planes at once.

A strain plane is a row (ε0, φL, φT), with ε = ε0 - φL x - φT y about the centroid and tension positive.
Its resultant is a row (N, ML, MT) in kN and kNm.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices
from pierwright.core.codes.ch4_concrete.materials import SteelValues
from pierwright.core.section.geometry import edges_of, hull_points
from pierwright.core.section.laws import ConcreteCurve, steel_stress

KN_PER_MN = 1000.0
# Arrays of about this many numbers stay in the processor's cache.
_BLOCK_CELLS = 16_000
_GAUSS = {points: np.polynomial.legendre.leggauss(points) for points in (2, 3, 8)}


def blocks(count: int, width: int) -> Iterator[slice]:
    """Slices over `count` rows of `width` cells each."""
    size = max(_BLOCK_CELLS // max(width, 1), 8)
    return (slice(start, start + size) for start in range(0, count, size))


def strain_basis(points: Floats) -> Floats:
    """The matrix that turns strain planes into strains at `points`: planes @ basis."""
    return np.vstack([np.ones(len(points)), -points.T])


class Boundary:
    """The edges of some concrete, measured from the section's centroid."""

    def __init__(self, polygons: list[shapely.Polygon], centroid: Floats) -> None:
        self.polygons = polygons
        starts, ends = edges_of(polygons, centroid)
        self.starts, self.ends = starts.T.copy(), ends.T.copy()
        self.hull = hull_points(shapely.multipoints(starts))
        self.edge_count = len(starts)

    def compressed_moments(self, planes: Floats) -> Floats:
        """For each plane, the 3 x 3 matrix ∫ b bᵀ dA, with b = (1, -x, -y), over the part where ε < 0."""
        moments = np.empty((len(planes), 3, 3))
        for rows in blocks(len(planes), self.edge_count):
            frame = _Frame(self, planes[rows])
            strips = frame.strips(0.0, inf, 2)
            u, v, weight = strips.u, strips.v, strips.weight
            terms = (weight, weight * u, weight * v / 2, weight * u * u, weight * u * v / 2, weight * v * v / 3)
            area, su, sv, uu, uv, vv = (strips.per_plane(term) for term in terms)
            local = np.array([[area, su, sv], [su, uu, uv], [sv, uv, vv]]).transpose(2, 0, 1)
            turn = np.zeros_like(local)
            turn[:, 0, 0], turn[:, 1:, 1], turn[:, 1:, 2] = 1.0, -frame.along, -frame.across
            moments[rows] = turn @ local @ turn.transpose(0, 2, 1)
        return moments


@dataclass(frozen=True)
class _Strips:
    """Gauss points (rows) of the edge pieces (columns) within a range of strain. The weights sum to the area."""

    planes: Indices
    plane_count: int
    u: Floats
    v: Floats
    weight: Floats

    def per_plane(self, terms: Floats) -> Floats:
        return np.bincount(self.planes, terms.sum(axis=0), self.plane_count).astype(float, copy=False)


class _Frame:
    """A boundary seen from each plane: u runs towards the compressed side, v along the neutral axis."""

    def __init__(self, boundary: Boundary, planes: Floats) -> None:
        self.strain = planes[:, 0]
        curvature = np.hypot(planes[:, 1], planes[:, 2])
        flat = curvature < 1e-30
        self.curvature = np.where(flat, 1e-30, curvature)
        self.along = np.where(flat[:, None], [1.0, 0.0], planes[:, 1:] / self.curvature[:, None])
        self.across = self.along[:, ::-1] * [-1.0, 1.0]
        self._u = self.along @ boundary.starts, self.along @ boundary.ends
        self._v = (self.across @ boundary.starts).ravel(), (self.across @ boundary.ends).ravel()

    def strips(self, least: float, most: float, gauss_points: int) -> _Strips:
        """The concrete shortened by `least` to `most`. The cuts across it add nothing to ∮ f du, so none is needed."""
        low = ((least + self.strain) / self.curvature)[:, None]
        first, last = np.maximum(self._u[0], low), np.maximum(self._u[1], low)
        if most < inf:
            high = ((most + self.strain) / self.curvature)[:, None]
            first, last = np.minimum(first, high), np.minimum(last, high)
        live = np.flatnonzero(first != last)
        start, u0, v0 = first.ravel()[live], self._u[0].ravel()[live], self._v[0][live]
        half = (last.ravel()[live] - start) / 2
        slope = (self._v[1][live] - v0) / (self._u[1].ravel()[live] - u0)
        places, weights = _GAUSS[gauss_points]
        u = start + (1 + places[:, None]) * half
        v = v0 + slope * (u - u0)
        return _Strips(live // first.shape[1], len(first), u, v, v * (-weights[:, None] * half))


@dataclass(frozen=True)
class ConcretePart:
    boundary: Boundary
    curve: ConcreteCurve

    def resultants(self, planes: Floats) -> Floats:
        frame, curve = _Frame(self.boundary, planes), self.curve
        strips = frame.strips(curve.plateau_start, curve.spalls_at, 2)
        local = _first_moments(strips, strips.weight)
        if curve.block_start is None:
            # Three points are exact for the parabola; the curves of high-strength concrete take eight.
            strips = frame.strips(0.0, curve.peak_strain, 3 if curve.exponent == 2 else 8)
            shortening = frame.curvature[strips.planes] * strips.u - frame.strain[strips.planes]
            local += _first_moments(strips, strips.weight * curve.rising(shortening))
        moments = local[1, :, None] * frame.along + local[2, :, None] * frame.across
        return np.column_stack([-local[0], moments]) * (curve.strength * KN_PER_MN)


def _first_moments(strips: _Strips, weight: Floats) -> Floats:
    total = strips.per_plane
    return np.array([total(weight), total(weight * strips.u), total(weight * strips.v) / 2], dtype=float)


@dataclass(frozen=True)
class SteelPart:
    """The bars of one steel. `positions` are their places in the section's list of bars."""

    centres: Floats
    areas: Floats
    steel: SteelValues
    positions: Indices

    @cached_property
    def basis(self) -> Floats:
        return strain_basis(self.centres)

    @cached_property
    def hull(self) -> Floats:
        return hull_points(shapely.multipoints(self.centres))

    @cached_property
    def _levers(self) -> Floats:
        return (self.basis * self.areas * KN_PER_MN).T.copy()

    def resultants(self, planes: Floats) -> Floats:
        return steel_stress(self.steel, planes @ self.basis) @ self._levers


@dataclass(frozen=True)
class SectionBody:
    """All the materials of a section, with their design laws."""

    concrete: tuple[ConcretePart, ...]
    steel: tuple[SteelPart, ...]

    def resultants(self, planes: Floats) -> Floats:
        forces = np.zeros((len(planes), 3))
        for part in self.concrete:
            for rows in blocks(len(planes), part.boundary.edge_count):
                forces[rows] += part.resultants(planes[rows])
        for bars in self.steel:
            for rows in blocks(len(planes), len(bars.areas)):
                forces[rows] += bars.resultants(planes[rows])
        return forces

    @cached_property
    def limiting_concrete(self) -> tuple[ConcretePart, ...]:
        """The concrete whose crushing ends the section's resistance: all but a cover that may spall."""
        return tuple(part for part in self.concrete if part.curve.spalls_at == inf)

    @cached_property
    def hull(self) -> Floats:
        return _hull_of(self.concrete)

    @cached_property
    def _limiting_hull(self) -> Floats:
        return _hull_of(self.limiting_concrete)

    def strain_usage(self, planes: Floats) -> Floats:
        """The largest ratio of a strain to its limit: NTC 4.1.2.3.4.1; EN 1992-1-1 6.1(5) and Figure 6.1."""
        usage = np.max([extreme_strain(planes, bars.hull, 1) / bars.steel.eps_ud for bars in self.steel], axis=0)
        far_side = extreme_strain(planes, self._limiting_hull, 1)
        for part in self.limiting_concrete:
            edge, curve = extreme_strain(planes, part.boundary.hull, -1), part.curve
            at_pivot = edge + (1 - curve.peak_strain / curve.ultimate_strain) * (far_side - edge)
            usage = np.maximum(usage, np.maximum(-edge / curve.ultimate_strain, -at_pivot / curve.peak_strain))
        return usage

    def yield_usage(self, planes: Floats) -> Floats:
        """1 when the first bar yields in tension or the concrete reaches its peak strain: NTC 2018 4.1.2.3.4.2."""
        steel = [extreme_strain(planes, bars.hull, 1) / bars.steel.eps_yd for bars in self.steel]
        concrete = [-extreme_strain(planes, part.boundary.hull, -1) / part.curve.peak_strain for part in self.concrete]
        return np.max(steel + concrete, axis=0)


def _hull_of(parts: tuple[ConcretePart, ...]) -> Floats:
    points = [part.boundary.hull for part in parts]
    return points[0] if len(points) == 1 else hull_points(shapely.multipoints(np.vstack(points)))


def extreme_strain(planes: Floats, points: Floats, sign: int) -> Floats:
    """The greatest strain at any of `points`, or with sign -1 the least."""
    extreme = np.empty(len(planes))
    for rows in blocks(len(planes), len(points) // 4):
        shortening = points @ planes[rows, 1:].T
        extreme[rows] = shortening.min(axis=0) if sign > 0 else shortening.max(axis=0)
    return planes[:, 0] - extreme
