"""Road loads across the deck: the notional lanes stacked from one edge, loaded up to a line."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch5_bridges import road as rules
from pierwright.core.model.site import RoadTraffic

# From and to, as distances in m from the edge of the drivable surface.
Strip = tuple[float, float]


def has_drivable_footways(road: RoadTraffic) -> bool:
    """Whether lanes run over the footways. A footbridge has no lanes, whatever its kerbs."""
    beside_a_road = road.carriageway > 0 and road.footway_plus + road.footway_minus > 0
    return beside_a_road and rules.is_drivable(road.footway_height, road.guarded_footways)


@dataclass(frozen=True)
class Lanes:
    """The lanes of a road, with lane 1 at the edge on `side`. Only what lies beyond y = `limit` that way is loaded."""

    road: RoadTraffic
    side: int
    limit: float = math.nan

    @cached_property
    def _footways(self) -> tuple[float, float]:
        """The widths of the near one and of the far one."""
        plus, minus = self.road.footway_plus, self.road.footway_minus
        return (plus, minus) if self.side > 0 else (minus, plus)

    @cached_property
    def _driven_over(self) -> tuple[float, float]:
        return self._footways if has_drivable_footways(self.road) else (0.0, 0.0)

    @property
    def near_footway(self) -> float:
        """The width of the footway beside lane 1, unless the lanes run over it."""
        return self._footways[0] - self._driven_over[0]

    @cached_property
    def parts(self) -> list[Strip]:
        """The drivable surface: one part, or one on each side of a central reserve with fixed barriers."""
        road = self.road
        whole = road.carriageway + sum(self._driven_over)
        if not road.median:
            return [(0.0, whole)]
        middle = self._driven_over[0] + road.carriageway / 2 - self.side * road.median_offset
        return [(0.0, middle - road.median / 2), (middle + road.median / 2, whole)]

    @cached_property
    def strips(self) -> list[Strip]:
        """The lanes. Each part has its own, and they are numbered together: NTC 5.1.3.3.2."""
        strips = []
        for start, end in self.parts:
            count, width = rules.notional_lanes(end - start)
            strips += [(start + n * width, start + (n + 1) * width) for n in range(count)]
        return strips

    @property
    def remaining(self) -> list[Strip]:
        """What the lanes leave of each part."""
        return [
            (max((to for _, to in self.strips if to <= end + 1e-6), default=start), end) for start, end in self.parts
        ]

    @property
    def count(self) -> int:
        return len(self.strips)

    @property
    def width(self) -> float:
        """The width of lane 1."""
        return rules.notional_lanes(self.parts[0][1])[1]

    def inwards(self, distance: float) -> float:
        """The y at a distance from the edge of the drivable surface."""
        return self.road.centre + self.side * (self.road.carriageway / 2 + self._driven_over[0] - distance)

    def centre(self, lane: int) -> float:
        return self.inwards(sum(self.strips[lane]) / 2)

    def _loaded(self, rows: list[tuple[float, float, float]]) -> Floats:
        """From distances and a pressure to rows of y from, y to and the pressure."""
        strips = np.array([(*sorted((self.inwards(a), self.inwards(b))), load) for a, b, load in rows]).reshape(-1, 3)
        if not math.isnan(self.limit):
            strips[:, :2] = (np.maximum if self.side > 0 else np.minimum)(strips[:, :2], self.limit)
        return strips[strips[:, 1] - strips[:, 0] > 1e-9]

    def tandems(self, first: int = 0) -> list[tuple[float, float]]:
        """The y and the axle load of each tandem."""
        lanes = [(self.centre(lane), rules.axle_load(lane)) for lane in range(first, self.count)]
        return [(y, load) for y, load in lanes if load and not self.side * (y - self.limit) <= 0]

    def pressures(self, first: int = 0, long_span: float | None = None) -> Floats:
        """The distributed loads of load scheme 1; or, with `long_span` as the loaded length, those of scheme 6."""
        rows = [(*strip, rules.OTHER_PRESSURE) for strip in self.remaining]
        for lane, (start, end) in list(enumerate(self.strips))[first:]:
            if long_span and lane < len(rules.q_L):
                rows.append((start, end, rules.q_L[lane](L=long_span) / (end - start)))
            else:
                rows.append((start, end, rules.lane_pressure(lane)))
        return self._loaded(rows)

    def crowd(self, everywhere: bool = False) -> Floats:
        """The crowd on the raised footways and the central reserve, or on the whole deck."""
        whole, far = self.parts[-1][1], self._footways[1] - self._driven_over[1]
        reserve = [(self.parts[0][1], self.parts[1][0])] if self.road.median else []
        strips = [(-self.near_footway, 0.0), (whole, whole + far), *reserve, *(self.parts if everywhere else ())]
        return self._loaded([(start, end, rules.CROWD) for start, end in strips])

    @property
    def distributed_load(self) -> float:
        """All the distributed load of group 1, or the crowd of a footbridge, in kN per metre of bridge."""
        share = rules.CROWD_IN_GROUP_1 if self.count else 1.0
        return resultant(self.pressures())[0] + share * resultant(self.crowd())[0]


def resultant(strips: Floats) -> tuple[float, float]:
    """The load per metre of bridge, and its y."""
    loads = (strips[:, 1] - strips[:, 0]) * strips[:, 2]
    return (float(loads.sum()), float(loads @ strips[:, :2].mean(axis=1) / loads.sum())) if len(strips) else (0.0, 0.0)
