"""The concrete of a section as polygons, its properties, and what is wrong with it."""

import math
import re
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations

import numpy as np
import shapely
from shapely import Polygon

from pierwright.core.arrays import Floats
from pierwright.core.language import N_, Message, message
from pierwright.core.limits import MAX_VERTICES
from pierwright.core.model.regions import Region
from pierwright.core.section.outlines import flattened, rings_of

_NEGLIGIBLE_AREA = 1e-7
# Ours: a void is a duct up to this share of the thickness around it, or up to this size in m and share of the area.
_DUCT_SHARE, _DUCT_SIZE, _DUCT_AREA = 0.3, 0.26, 0.02


@dataclass(frozen=True)
class Problem:
    """A fault that blocks the verdict, and the points of the drawing where it is."""

    text: Message
    places: tuple[tuple[float, float], ...] = ()


def problem_at(place: tuple[float, float], text: str, **values: object) -> Problem:
    return Problem(message(text, x=round(float(place[0]), 3), y=round(float(place[1]), 3), **values), (place,))


@dataclass(frozen=True)
class Properties:
    """Of the gross concrete. `inertia` is the matrix of ∫x², ∫xy, ∫y² about the centroid."""

    area: float
    centroid: Floats
    inertia: Floats


class Geometry:
    """The regions of a section. Where `problems` is not empty, only `rings` may be used."""

    def __init__(self, regions: tuple[Region, ...]) -> None:
        self.regions = regions
        self.rings: list[list[Floats]] = []
        self.polygons: list[Polygon] = []
        self.problems = self._build()

    def _build(self) -> list[Problem]:
        if not self.regions:
            return [Problem(message("The section has no concrete."))]
        vertices = 0
        for region in self.regions:
            self.rings.append([flattened(ring) for ring in rings_of(region)])
            vertices += sum(map(len, self.rings[-1]))
            if vertices > MAX_VERTICES:
                return [Problem(message("The section has more than {limit} vertices.", limit=MAX_VERTICES))]
        problems = [problem for n, rings in enumerate(self.rings, start=1) for problem in _ring_problems(n, rings)]
        if problems:
            return problems
        self.polygons = [shapely.orient_polygons(Polygon(rings[0], rings[1:])) for rings in self.rings]
        return [
            problem_at(place, N_("Regions {a} and {b} overlap at ({x}; {y})."), a=a + 1, b=b + 1)
            for (a, first), (b, second) in combinations(enumerate(self.polygons), 2)
            if (place := _inside(first.intersection(second)))
        ]

    @cached_property
    def pieces(self) -> list[Polygon]:
        """The connected parts of all the concrete, outlines anticlockwise and voids clockwise."""
        if len(self.polygons) == 1:
            return self.polygons
        # The grid closes hairline gaps between regions that are meant to touch.
        merged = shapely.union_all(self.polygons, grid_size=1e-7).simplify(1e-7)
        return list(shapely.get_parts(shapely.orient_polygons(merged)))

    @cached_property
    def whole(self) -> shapely.Geometry:
        return self.pieces[0] if len(self.pieces) == 1 else shapely.MultiPolygon(self.pieces)

    @cached_property
    def hull(self) -> Floats:
        """The corners of the convex hull, anticlockwise."""
        return hull_points(self.whole)

    @cached_property
    def size(self) -> Floats:
        """The overall extent along L and T."""
        return np.ptp(self.hull, axis=0)

    @property
    def void_count(self) -> int:
        return sum(len(piece.interiors) for piece in self.pieces)

    @cached_property
    def ducts(self) -> list[Polygon]:
        """The voids that are too small to make the section hollow, such as drain pipes."""
        found = []
        for piece in self.pieces:
            rings = shapely.get_rings(piece)
            for n, void in enumerate(shapely.polygons(rings[1:]), start=1):
                size = 2 * shapely.minimum_bounding_radius(void)
                thickness = 2 * shapely.distance(np.delete(rings, n), void.centroid).min()
                if size <= _DUCT_SHARE * thickness or (size <= _DUCT_SIZE and void.area <= _DUCT_AREA * piece.area):
                    found.append(void)
        return found

    @cached_property
    def body(self) -> shapely.Geometry:
        """The concrete with its ducts filled."""
        if not self.ducts:
            return self.whole
        filled = [Polygon(p.exterior, [r for r in p.interiors if Polygon(r) not in self.ducts]) for p in self.pieces]
        return filled[0] if len(filled) == 1 else shapely.MultiPolygon(filled)

    @property
    def cell_count(self) -> int:
        return self.void_count - len(self.ducts)

    @cached_property
    def radius(self) -> float | None:
        """The outer radius of a solid or hollow circle; None for any other shape."""
        body = self.body
        if not isinstance(body, Polygon) or len(body.interiors) > 1 or not (radius := radius_if_round(body.exterior)):
            return None
        centre = body.exterior.centroid
        concentric = all(radius_if_round(v) and v.centroid.distance(centre) < 0.01 * radius for v in body.interiors)
        return radius if concentric else None

    @cached_property
    def properties(self) -> Properties:
        # Moments are summed about a nearby point: survey coordinates would lose every digit.
        near = self.rings[0][0].mean(axis=0)
        a, b = edges_of(self.polygons, near)
        cross = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
        area = cross.sum() / 2
        centre = cross @ (a + b) / (6 * area)
        second = sum((p.T * cross) @ p for p in (a, b, a + b)) / 24
        return Properties(float(area), centre + near, second - area * np.outer(centre, centre))


@lru_cache(maxsize=64)
def geometry_of(regions: tuple[Region, ...]) -> Geometry:
    return Geometry(regions)


def ring_points(ring: shapely.LinearRing) -> Floats:
    return shapely.get_coordinates(ring)[:-1]


def hull_points(shape: shapely.Geometry) -> Floats:
    hull = shapely.orient_polygons(shape.convex_hull)
    return ring_points(hull.exterior) if isinstance(hull, Polygon) else shapely.get_coordinates(hull)


def edges_of(polygons: list[Polygon], origin: Floats) -> tuple[Floats, Floats]:
    """The starts and ends of all edges, measured from `origin`."""
    rings = [shapely.get_coordinates(ring) - origin for ring in shapely.get_rings(polygons)]
    return np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])


def right_normals(steps: Floats) -> Floats:
    """Unit normals to the right of each edge: out of the concrete, as rings are oriented here."""
    return steps[:, ::-1] * [1, -1] / np.hypot(*steps.T)[:, None]


def radius_if_round(ring: shapely.LinearRing) -> float | None:
    """The radius of a ring that is a circle, also one given as a polygon of 16 or more sides."""
    disc = Polygon(ring)
    radius = math.sqrt(disc.area / math.pi)
    farthest = np.hypot(*(ring_points(ring) - disc.centroid.coords[0]).T).max()
    return radius if farthest - ring.distance(disc.centroid) < 0.021 * radius else None


def _inside(shape: shapely.Geometry) -> tuple[float, float] | None:
    return shape.representative_point().coords[0] if shape.area > _NEGLIGIBLE_AREA else None


def _invalid_at(polygon: Polygon) -> tuple[float, float] | None:
    if polygon.is_valid:
        return None
    found = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(polygon))
    return (float(found[1]), float(found[2])) if found else polygon.exterior.coords[0]


def _ring_problems(region: int, rings: list[Floats]) -> list[Problem]:
    for ring in rings:
        if len(ring) < 3 or shapely.multipoints(ring).convex_hull.area <= _NEGLIGIBLE_AREA:
            return [Problem(message("An outline of region {region} encloses no area.", region=region))]
    outline, *voids = discs = [Polygon(ring) for ring in rings]
    crossings = [place for disc in discs if (place := _invalid_at(disc))]
    if crossings:
        text = N_("An outline of region {region} crosses itself at ({x}; {y}).")
        return [problem_at(place, text, region=region) for place in crossings]
    place = _invalid_at(Polygon(rings[0], rings[1:]))
    if place is None:
        return []
    outside = N_("Void {void} of region {region} is outside the outline at ({x}; {y}).")
    overlap = N_("Voids {a} and {b} of region {region} overlap at ({x}; {y}).")
    problems = [
        problem_at(stray, outside, void=n, region=region)
        for n, void in enumerate(voids, start=1)
        if (stray := _inside(void.difference(outline)))
    ] + [
        problem_at(shared, overlap, a=a, b=b, region=region)
        for (a, first), (b, second) in combinations(enumerate(voids, start=1), 2)
        if (shared := _inside(first.intersection(second)))
    ]
    return problems or [
        problem_at(place, N_("A wall of region {region} has no thickness at ({x}; {y})."), region=region)
    ]


def width_of_ducts(stations: Floats, sizes: Floats) -> float:
    """The most that ducts of these diameters take from one cut, given how far along the web each lies, in m."""
    ends = stations - 0.45 * sizes
    return float(((np.abs(ends[:, None] - stations) < sizes / 2) @ sizes).max(initial=0.0))
