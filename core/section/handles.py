"""The points and lines of a section that can be dragged, and what dragging each one does."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import partial

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.model.base import Model
from pierwright.core.model.paths import Path
from pierwright.core.model.project import Section
from pierwright.core.model.regions import Polygon, Region, Ring
from pierwright.core.model.reinforcement import BarPoints, BarRule, BarsOnCircle, BarsOnLine, DrawnTie, Stirrups
from pierwright.core.section.dimensions import Dimension, Face, dimensions_of
from pierwright.core.section.editing import with_ring, with_vertex_inserted, without_vertex
from pierwright.core.section.outlines import edge_points

XY = tuple[float, float]


@dataclass(frozen=True)
class Drag:
    """From where to where the mouse went, `target` being `end` snapped; `step` is that of the grid, or 0."""

    start: XY
    end: XY
    target: XY
    step: float

    def rounded(self, length: float) -> float:
        return round(round(length / self.step) * self.step if self.step else length, 4) + 0.0

    def along(self, direction: XY) -> float:
        return float(np.subtract(self.end, self.start) @ direction)


class Kind(Enum):
    POINT = auto()
    EDGE = auto()


@dataclass(frozen=True)
class Handle:
    """`path` leads from the section to the part that the handle changes. Each function returns that part, changed."""

    path: Path
    kind: Kind
    points: Floats
    dragged: Callable[[Drag], Model]
    removed: Callable[[], Model] | None = None
    split: Callable[[XY], Model] | None = None
    bent: Callable[[Drag], Model] | None = None

    def distance_to(self, point: XY) -> float:
        if self.kind is Kind.POINT:
            return math.dist(self.points[0], point)
        starts, steps = self.points[:-1], np.diff(self.points, axis=0)
        share = np.clip(((point - starts) * steps).sum(axis=1) / np.maximum((steps**2).sum(axis=1), 1e-30), 0, 1)
        return float(np.hypot(*(starts + share[:, None] * steps - point).T).min())


def handles_of(section: Section) -> list[Handle]:
    regions = (h for n, region in enumerate(section.region) for h in _of_region(("region", n), region))
    bars = (h for n, rule in enumerate(section.bars) for h in _of_bars(("bars", n), rule))
    return [*regions, *bars, *(_of_drawn_ties(section.transverse_steel) if section.transverse_steel else ())]


def _point(path: Path, at: XY, dragged: Callable[[Drag], Model], removed: Callable[[], Model] | None = None) -> Handle:
    return Handle(path, Kind.POINT, np.array([at]), dragged, removed)


def _field_point(path: Path, part: Model, x: str, y: str) -> Handle:
    at = getattr(part, x), getattr(part, y)
    return _point(path, at, lambda drag: part.edited(**{x: drag.target[0], y: drag.target[1]}))


def _of_region(path: Path, region: Region) -> Iterator[Handle]:
    if isinstance(region, Polygon):
        for index, ring in enumerate(region.rings):
            for vertex in range(len(ring)):
                yield from _of_vertex(path, region, index, vertex)
        return
    for dimension in dimensions_of(region):
        for face in dimension.faces:
            yield Handle(path, Kind.EDGE, face.points, partial(_resized, region, dimension, face))


def _resized(region: Region, dimension: Dimension, face: Face, drag: Drag) -> Model:
    if face.centre is None:
        change = drag.along(face.gain)
    else:
        change = face.gain[0] * (math.dist(drag.end, face.centre) - math.dist(drag.start, face.centre))
    return region.edited(**{dimension.field: drag.rounded(dimension.value + change)})


def _of_vertex(path: Path, polygon: Polygon, index: int, vertex: int) -> Iterator[Handle]:
    """The vertex, and the edge that starts at it."""
    ring = polygon.rings[index]
    following = (vertex + 1) % len(ring)
    (x, y, bulge), (x2, y2, _) = ring[vertex], ring[following]

    def changed(vertices: dict[int, tuple[float, float, float]]) -> Polygon:
        moved: Ring = tuple(vertices.get(n, old) for n, old in enumerate(ring))
        return with_ring(polygon, index, moved)

    yield _point(
        path,
        (x, y),
        lambda drag: changed({vertex: (*drag.target, bulge)}),
        lambda: without_vertex(polygon, index, vertex),
    )
    length = math.hypot(x2 - x, y2 - y)
    if length == 0:
        return
    right = (y2 - y) / length, (x - x2) / length

    def shifted(drag: Drag) -> Model:
        dx, dy = (drag.rounded(drag.along(right)) * component for component in right)
        return changed(
            {n: (round(ring[n][0] + dx, 6), round(ring[n][1] + dy, 6), ring[n][2]) for n in (vertex, following)}
        )

    def bent(drag: Drag) -> Model:
        rise = drag.rounded(float(np.subtract(drag.end, (x, y)) @ right))
        return changed({vertex: (x, y, 2 * rise / length)})

    def split(point: XY) -> Model:
        return with_ring(polygon, index, with_vertex_inserted(ring, vertex, point))

    points = np.array([*edge_points(ring[vertex], ring[following]), (x2, y2)])
    yield Handle(path, Kind.EDGE, points, shifted, split=split, bent=bent)


def _of_bars(path: Path, rule: BarRule) -> Iterator[Handle]:
    if isinstance(rule, BarsOnLine):
        yield from (_field_point(path, rule, "x1", "y1"), _field_point(path, rule, "x2", "y2"))
    elif isinstance(rule, BarsOnCircle):
        yield _field_point(path, rule, "x", "y")
    elif isinstance(rule, BarPoints):
        for n, centre in enumerate(rule.points):
            yield _point(path, centre, partial(_with_bar, rule, n), partial(_with_bar, rule, n, None))


def _with_bar(rule: BarPoints, index: int, drag: Drag | None) -> Model:
    return rule.edited(points=(*rule.points[:index], *([drag.target] if drag else []), *rule.points[index + 1 :]))


def _of_drawn_ties(stirrups: Stirrups) -> Iterator[Handle]:
    for n, tie in enumerate(stirrups.drawn):
        for corner, point in enumerate(tie.points):
            yield _point(("stirrups", "drawn", n), point, partial(_with_corner, tie, corner))


def _with_corner(tie: DrawnTie, index: int, drag: Drag) -> Model:
    return tie.edited(points=(*tie.points[:index], drag.target, *tie.points[index + 1 :]))
