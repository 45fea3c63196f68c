"""Road loads across the deck: the notional lanes stacked from one edge, loaded up to a line."""

import math
from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch5_bridges import road as rules
from pierwright.core.model.site import RoadTraffic


@dataclass(frozen=True)
class Lanes:
    """Lane 1 is at the edge on `side`. Only what lies beyond y = `limit`, towards that side, is loaded."""

    road: RoadTraffic
    side: int
    limit: float = math.nan

    @property
    def count(self) -> int:
        return rules.notional_lanes(self.road.carriageway)[0]

    @property
    def width(self) -> float:
        return rules.notional_lanes(self.road.carriageway)[1]

    def inwards(self, distance: float) -> float:
        """The y at a distance from the edge of the carriageway."""
        return self.road.centre + self.side * (self.road.carriageway / 2 - distance)

    def centre(self, lane: int) -> float:
        return self.inwards((lane + 0.5) * self.width)

    def _loaded(self, rows: list[tuple[float, float, float]]) -> Floats:
        """From distances and a pressure to rows of y from, y to and the pressure."""
        strips = np.array([(*sorted((self.inwards(a), self.inwards(b))), load) for a, b, load in rows]).reshape(-1, 3)
        if not math.isnan(self.limit):
            strips[:, :2] = (np.maximum if self.side > 0 else np.minimum)(strips[:, :2], self.limit)
        return strips[strips[:, 1] - strips[:, 0] > 1e-9]

    def tandems(self, first: int = 0) -> list[tuple[float, float]]:
        """The y and the axle load of each."""
        lanes = [(self.centre(lane), rules.axle_load(lane)) for lane in range(first, min(self.count, 3))]
        return [(y, load) for y, load in lanes if not self.side * (y - self.limit) <= 0]

    def pressures(self, first: int = 0, long_span: float | None = None) -> Floats:
        """With `long_span`, the loaded length, those of load scheme 6."""
        rows = [(self.count * self.width, self.road.carriageway, rules.OTHER_PRESSURE)]
        for lane in range(first, self.count):
            line = long_span and rules.long_span_load(lane, long_span)
            rows.append(
                (lane * self.width, (lane + 1) * self.width, line / self.width if line else rules.lane_pressure(lane))
            )
        return self._loaded(rows)

    @property
    def near_footway(self) -> float:
        return self.road.footway_plus if self.side > 0 else self.road.footway_minus

    def crowd(self, everywhere: bool = False) -> Floats:
        road = self.road
        far = road.footway_plus + road.footway_minus - self.near_footway
        rows = [
            (-self.near_footway, 0.0),
            (road.carriageway, road.carriageway + far),
            (0.0, road.carriageway * everywhere),
        ]
        return self._loaded([(start, end, rules.CROWD) for start, end in rows])


def resultant(strips: Floats) -> tuple[float, float]:
    """The load per metre of bridge, and its y."""
    loads = (strips[:, 1] - strips[:, 0]) * strips[:, 2]
    return (float(loads.sum()), float(loads @ strips[:, :2].mean(axis=1) / loads.sum())) if len(strips) else (0.0, 0.0)
