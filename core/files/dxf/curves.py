"""Paths of straight and bulged edges: fitting them to smooth curves, moving and reversing them."""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.model.regions import Ring, Vertex
from pierwright.core.section.outlines import edge_points, flattened

XY = tuple[float, float]
LARGEST_NUMBER = 1e13
# How far fitted arcs may stray from their curve, as a share of its size.
_FIT = 5e-5
_MOST_HALVINGS = 8


@dataclass(frozen=True)
class Affine:
    """Where the unit vectors and the origin go, with points as complex numbers."""

    along_x: complex = 1
    along_y: complex = 1j
    origin: complex = 0

    def __call__(self, point: complex) -> complex:
        return self.origin + point.real * self.along_x + point.imag * self.along_y

    def after(self, first: "Affine") -> "Affine":
        linear = Affine(self.along_x, self.along_y)
        return Affine(linear(first.along_x), linear(first.along_y), self(first.origin))

    def place(self, point: Sequence[float]) -> XY:
        moved = self(complex(point[0], point[1]))
        return moved.real, moved.imag

    def points(self, points: Floats) -> Floats:
        moved = self.origin + points[:, 0] * complex(self.along_x) + points[:, 1] * self.along_y
        return np.column_stack([moved.real, moved.imag])

    @property
    def mirrors(self) -> bool:
        return (self.along_x.conjugate() * self.along_y).imag < 0

    @property
    def keeps_circles(self) -> bool:
        return abs(self.along_y - (-1j if self.mirrors else 1j) * self.along_x) <= 1e-6 * abs(self.along_x)

    def ring(self, ring: Ring, closed: bool) -> Ring:
        if self.keeps_circles:
            sign = -1 if self.mirrors else 1
            return tuple((*self.place(vertex), sign * vertex[2] + 0.0) for vertex in ring)
        path = ring + ring[:1] if closed else ring
        vertices = [vertex for start, end in pairwise(path) for vertex in self._stretched(start, end)]
        return tuple(vertices) if closed else (*vertices, (*self.place(ring[-1]), 0.0))

    def _stretched(self, start: Vertex, end: Vertex) -> Ring:
        a, b, bulge = complex(*start[:2]), complex(*end[:2]), start[2]
        if abs(bulge) < 1e-7:
            return ((*self.place(start), 0.0),)
        centre = (a + b) / 2 + 1j * (b - a) * (1 - bulge**2) / (4 * bulge)
        angles = np.linspace(0, 4 * math.atan(bulge), 5).tolist()
        return fitted(lambda angle: self(centre + (a - centre) * cmath.exp(1j * angle)), angles)[:-1]


def fitted(point_at: Callable[[float], complex], breaks: Sequence[float]) -> Ring:
    """An open path of arcs along a curve that is smooth between `breaks`. Chords would lose area."""
    samples = np.array([point_at(t) for a, b in pairwise(breaks) for t in (a, (2 * a + b) / 3, (a + 2 * b) / 3, b)])
    tolerance = _FIT * math.hypot(np.ptp(samples.real), np.ptp(samples.imag))

    def arcs(a: float, b: float, depth: int) -> list[Vertex]:
        start, early, middle, late, end = (point_at(a + (b - a) * n / 4) for n in range(5))

        def turn(point: complex) -> float:
            # The same for every point of an arc: half its sweep.
            return cmath.phase((end - point) * (point - start).conjugate())

        half_sweep = turn(middle)
        stray = max(abs(turn(p) - half_sweep) * min(abs(p - start), abs(end - p)) for p in (early, late))
        if depth < _MOST_HALVINGS and (stray > tolerance or abs(half_sweep) > 0.8):
            return arcs(a, (a + b) / 2, depth + 1) + arcs((a + b) / 2, b, depth + 1)
        is_arc = abs(half_sweep) <= 0.8 and abs(half_sweep * (end - start)) > tolerance / 100
        return [(start.real, start.imag, math.tan(half_sweep / 2) if is_arc else 0.0)]

    last = point_at(breaks[-1])
    return (*(vertex for a, b in pairwise(breaks) for vertex in arcs(a, b, 0)), (last.real, last.imag, 0.0))


def circle_ring(centre: XY, diameter: float) -> Ring:
    x, y = centre
    return ((x + diameter / 2, y, 1.0), (x - diameter / 2, y, 1.0))


def arc_ring(centre: complex, radius: float, start: float, end: float) -> Ring:
    """An open path, anticlockwise between two angles in degrees."""
    sweep = math.radians((end - start) % 360 or 360 * (end != start))
    parts = 2 if sweep > math.pi + 1e-9 else 1
    angles = (math.radians(start) + sweep * n / parts for n in range(parts + 1))
    points = (centre + cmath.rect(abs(radius), angle) for angle in angles)
    return tuple((point.real, point.imag, math.tan(sweep / parts / 4)) for point in points)


def backwards(path: Ring) -> Ring:
    bulges = [0.0, *(0.0 - vertex[2] for vertex in path[:-1])]
    return tuple((x, y, bulge) for (x, y, _), bulge in zip(path, bulges, strict=True))[::-1]


def without_repeats(ring: Ring, tolerance: float) -> Ring:
    """A closed ring without edges of no length."""
    return tuple(a for a, b in pairwise(ring + ring[:1]) if math.dist(a[:2], b[:2]) > tolerance)


def path_points(ring: Ring, closed: bool) -> Floats:
    if closed:
        corners = flattened(ring)
        return np.vstack([corners, corners[:1]])
    return np.array([*(point for edge in pairwise(ring) for point in edge_points(*edge)), ring[-1][:2]], dtype=float)
