"""From bar rules to bars."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices
from pierwright.core.language import N_, message
from pierwright.core.limits import MAX_BARS
from pierwright.core.model.reinforcement import (
    BarPoints,
    BarRule,
    BarsOnCircle,
    BarsOnFaces,
    BarsOnLine,
    Faces,
    Side,
    SpacedBars,
)
from pierwright.core.section.geometry import Geometry, Problem, problem_at, right_normals, ring_points

Size = TypeVar("Size", float, Floats)

_CORNER_TURN = math.radians(25)
_LEAST_SEPARATION = 0.85
_SIDE_NORMALS = {
    Side.PLUS_L: [(1, 0)],
    Side.MINUS_L: [(-1, 0)],
    Side.PLUS_T: [(0, 1)],
    Side.MINUS_T: [(0, -1)],
    Side.BOTH_L: [(1, 0), (-1, 0)],
    Side.BOTH_T: [(0, 1), (0, -1)],
}


class _TooManyBars(Exception):
    pass


@dataclass(frozen=True)
class Bars:
    """One entry per position: its centre (m), bar diameter (mm), bars in the bundle, and the rule that placed it."""

    centres: Floats
    diameters: Floats
    bundles: Indices
    rules: Indices

    @cached_property
    def areas(self) -> Floats:
        """In m²."""
        return self.bundles * bar_area(self.diameters)

    @cached_property
    def radii(self) -> Floats:
        """Of the single bar with the area of the bundle (EN 1992-1-1 8.9.1), in m."""
        return self.diameters * np.sqrt(self.bundles) / 2000

    @property
    def count(self) -> int:
        return int(self.bundles.sum())

    def singly(self) -> tuple[Floats, Floats, Indices]:
        """For drawings: the centre and radius (m) of every bar, bundles opened out, and its position here."""
        owners = np.repeat(np.arange(len(self.bundles)), self.bundles)
        sizes, radii = self.bundles[owners], self.diameters[owners] / 2000
        turn = 2 * math.pi * (np.arange(len(owners)) - np.searchsorted(owners, owners)) / sizes
        spread = np.where(sizes > 1, radii / np.sin(math.pi / np.maximum(sizes, 2)), 0.0)
        return self.centres[owners] + spread[:, None] * np.column_stack([np.cos(turn), np.sin(turn)]), radii, owners


def bar_area(diameter_mm: Size) -> Size:
    return math.pi * (diameter_mm / 2000) ** 2


def place_bars(rules: tuple[BarRule, ...], geometry: Geometry, stirrup_diameter: float) -> tuple[Bars, list[Problem]]:
    """The bars of all rules, and the faults of their placing."""
    groups: list[Floats] = []
    problems: list[Problem] = []
    try:
        for position, rule in enumerate(rules, start=1):
            layers = _layers(rule, geometry, stirrup_diameter)
            if not geometry.problems and any(layer is None for layer in layers):
                problems.append(Problem(message("Bar rule {rule} finds no room for its bars.", rule=position)))
            groups.append(np.concatenate([np.empty((0, 2)), *(layer for layer in layers if layer is not None)]))
            _require_within_limit(sum(map(len, groups)))
    except _TooManyBars:
        groups, problems = [], [Problem(message("The section has more than {limit} bars.", limit=MAX_BARS))]
    owners = np.repeat(np.arange(len(groups)), [len(group) for group in groups]) if groups else np.empty(0, np.intp)
    bars = Bars(
        np.concatenate([np.empty((0, 2)), *groups]),
        np.array([rule.diameter for rule in rules], dtype=float)[owners],
        np.array([rule.bundle for rule in rules], dtype=np.intp)[owners],
        owners,
    )
    return bars, problems if geometry.problems else problems + _stray_bars(bars, geometry) + _coincident(bars)


def _require_within_limit(count: float) -> None:
    if count > MAX_BARS:
        raise _TooManyBars


def _stray_bars(bars: Bars, geometry: Geometry) -> list[Problem]:
    points = shapely.points(bars.centres)
    # A copy, because the test leaves an index in the geometry that two threads must not share.
    inside = shapely.contains_xy(shapely.MultiPolygon(geometry.pieces), *bars.centres.T)
    stray = ~inside | (shapely.distance(geometry.whole.boundary, points) < bars.radii - 5e-4)
    problems = []
    for rule in np.unique(bars.rules[stray]):
        places = tuple(map(tuple, bars.centres[stray & (bars.rules == rule)].tolist()))
        text = N_("Bar rule {rule} has bars outside the concrete: {count}, the first at ({x}; {y}).")
        problems.append(Problem(problem_at(places[0], text, rule=int(rule) + 1, count=len(places)).text, places))
    return problems


def _coincident(bars: Bars) -> list[Problem]:
    """Bars that lie in one another. Those drawn touching may overlap by a rounding."""
    points, radii = shapely.points(bars.centres), bars.diameters / 2000
    a, b = shapely.STRtree(points).query(points, predicate="dwithin", distance=2 * radii.max(initial=0.0))
    clash = (a < b) & (np.hypot(*(bars.centres[a] - bars.centres[b]).T) < _LEAST_SEPARATION * (radii[a] + radii[b]))
    if not clash.any():
        return []
    a, b = a[clash], b[clash]
    places = tuple(map(tuple, bars.centres[np.unique(b)].tolist()))
    text = N_("Bars lie in one another: {count}, the first at ({x}; {y}), of the rules {a} and {b}.")
    rules = {"a": int(bars.rules[a[b.argmin()]]) + 1, "b": int(bars.rules[b.min()]) + 1}
    return [Problem(problem_at(places[0], text, count=len(places), **rules).text, places)]


def _layers(rule: BarRule, geometry: Geometry, stirrup_diameter: float) -> list[Floats | None]:
    """The centres in each layer; None for a layer that does not fit."""
    if isinstance(rule, BarPoints):
        return [np.array(rule.points, dtype=float).reshape(-1, 2)]
    insets = [layer * rule.layer_spacing for layer in range(rule.layers)]
    if isinstance(rule, BarsOnLine):
        return [_on_line(rule, inset) for inset in insets]
    if isinstance(rule, BarsOnCircle):
        return [_on_circle(rule, inset) for inset in insets]
    if geometry.problems:
        return []
    depth = (rule.cover + stirrup_diameter + rule.diameter * math.sqrt(rule.bundle) / 2) / 1000
    return [_on_faces(rule, geometry, depth + inset) for inset in insets]


def _intervals(length: float, pitch: float) -> int:
    _require_within_limit(length / pitch)
    return max(math.ceil(length / pitch - 1e-6), 1)


def _on_line(rule: BarsOnLine, inset: float) -> Floats | None:
    ends = np.array([[rule.x1, rule.y1], [rule.x2, rule.y2]])
    if math.dist(*ends) < 1e-6:
        return None
    return _along_open(ends - inset * right_normals(np.diff(ends, axis=0)), rule, with_ends=True)


def _on_circle(rule: BarsOnCircle, inset: float) -> Floats | None:
    if inset >= rule.radius:
        return None
    count = rule.count or _intervals(2 * math.pi * rule.radius, rule.pitch or 1.0)
    angles = math.radians(rule.start_angle) + 2 * math.pi * np.arange(count) / count
    return np.array([rule.x, rule.y]) + (rule.radius - inset) * np.column_stack([np.cos(angles), np.sin(angles)])


def _on_faces(rule: BarsOnFaces, geometry: Geometry, depth: float) -> Floats | None:
    pieces = geometry.pieces
    if rule.region is not None:
        pieces = [p for region, p in zip(geometry.regions, geometry.polygons, strict=True) if region.id == rule.region]
    # Each ring is offset alone, so the bars of a thin wall stay where the cover puts them.
    offsets = [(piece.exterior, -depth) for piece in pieces if rule.faces is not Faces.INNER]
    voids = [ring for piece in pieces for ring in piece.interiors if rule.faces is not Faces.OUTER]
    is_duct = [rule.faces is Faces.BOTH and shapely.Polygon(ring) in geometry.ducts for ring in voids]
    offsets += [(ring, depth) for ring, skipped in zip(voids, is_duct, strict=True) if not skipped]
    centres = []
    for ring, distance in offsets:
        paths = offset_ring(ring, distance)
        if not paths:
            return None
        for path in paths:
            centres += [_around(path, rule)] if rule.side is Side.ALL else _on_sides(path, rule)
    return np.concatenate(centres) if centres else None


def offset_ring(ring: shapely.LinearRing, distance: float) -> list[Floats]:
    """The ring grown by `distance`, with sharp corners, running so that the face is on its right."""
    grown = shapely.Polygon(ring).buffer(distance, join_style="mitre").simplify(1e-7)
    parts = shapely.get_parts(shapely.orient_polygons(grown, exterior_cw=distance > 0))
    return [ring_points(part.exterior) for part in parts if not part.is_empty]


def _stations(path: Floats) -> Floats:
    return np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(path, axis=0).T))])


def _points_at(path: Floats, stations: Floats) -> Floats:
    along = _stations(path)
    return np.column_stack([np.interp(stations, along, path[:, 0]), np.interp(stations, along, path[:, 1])])


def _along_open(path: Floats, rule: SpacedBars, with_ends: bool) -> Floats:
    length = _stations(path)[-1]
    if rule.count == 1:
        return _points_at(path, np.array([length / 2]))
    intervals = rule.count + (-1 if with_ends else 1) if rule.count else _intervals(length, rule.pitch or 1.0)
    stations = np.linspace(0, length, intervals + 1)
    return _points_at(path, stations if with_ends else stations[1:-1])


def _on_sides(ring: Floats, rule: BarsOnFaces) -> list[Floats]:
    normals = right_normals(np.roll(ring, -1, axis=0) - ring)
    runs = []
    for direction in _SIDE_NORMALS[rule.side]:
        facing = normals @ direction > math.sqrt(0.5) + 1e-6
        for first in np.flatnonzero(facing & ~np.roll(facing, 1)):
            edges = int(np.argmin(np.roll(facing, -first)))
            runs.append(_along_open(np.roll(ring, -first, axis=0)[: edges + 1], rule, rule.ends))
    return runs


def _around(ring: Floats, rule: BarsOnFaces) -> Floats:
    """A bar in every corner, and even spacing between corners."""
    closed = np.vstack([ring, ring[:1]])
    stations, normals = _stations(closed), right_normals(np.diff(closed, axis=0))
    perimeter = stations[-1]
    corners = stations[:-1][(normals * np.roll(normals, 1, axis=0)).sum(axis=1) < math.cos(_CORNER_TURN)]
    # A step in the outline that is smaller than a bar is one corner.
    corners = corners[np.diff(corners, prepend=corners[-1:] - perimeter) >= rule.diameter / 1000]
    if len(corners) == 0 or (rule.count and rule.count < len(corners)):
        # An even number from the L axis keeps a symmetric section symmetric.
        count = rule.count or 2 * _intervals(perimeter / 2, rule.pitch or 1.0)
        outline = shapely.LineString(closed)
        centre = np.array(outline.centroid.coords[0])
        crossing = outline.intersection(shapely.LineString([centre, centre + np.array([perimeter, 0])]))
        start = 0.0 if crossing.is_empty else outline.project(shapely.Point(shapely.get_coordinates(crossing)[0]))
        return _points_at(closed, (start + perimeter * np.arange(count) / count) % perimeter)
    legs = np.diff(corners, append=corners[0] + perimeter)
    counts = _shared_out(legs, rule.count) if rule.count else [_intervals(leg, rule.pitch or 1.0) for leg in legs]
    along = [corner + leg * np.arange(n) / n for corner, leg, n in zip(corners, legs, counts, strict=True)]
    return _points_at(closed, np.concatenate(along) % perimeter)


def _shared_out(legs: Floats, count: int) -> list[int]:
    """Intervals per leg: each further bar goes where the spacing is widest, and its twin to the opposite leg."""
    counts, last = np.ones(len(legs), dtype=int), 0
    for _ in range(count - len(legs)):
        spacing = legs / counts
        widest = np.flatnonzero(spacing > spacing.max() - 1e-7)
        opposite = (last + len(legs) // 2) % len(legs)
        last = opposite if opposite in widest else int(widest[0])
        counts[last] += 1
    return list(counts)
