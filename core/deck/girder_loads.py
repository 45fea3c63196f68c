"""The moving loads on a deck of girders: how each is placed along it, and how much of it one girder takes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from pierwright.core.actions.lanes import Lanes
from pierwright.core.actions.placing import SIDES
from pierwright.core.actions.trains import heavy_train, normal_train, track_lines
from pierwright.core.arrays import Floats
from pierwright.core.codes.ch5_bridges import rail, road
from pierwright.core.codes.ch5_bridges.factors import PSI_DISTRIBUTED, PSI_TANDEM, factors_of
from pierwright.core.codes.ch5_bridges.rail_service import beta, characteristic_length
from pierwright.core.deck.girder_layout import GirderLayout
from pierwright.core.language import Message, message
from pierwright.core.model.project import Project
from pierwright.core.model.site import RailTraffic, RoadTraffic
from pierwright.core.structure.influence import Influence, worst_vehicle

# The share of a load at y. It is linear.
Across = Callable[[float], float]


@dataclass(frozen=True)
class LoadPattern:
    """A load along the deck: `spread`, `axles` (unit loads), `LM71`, `LM71, SW/0` or `SW/2`."""

    model: str
    axles: int = 0
    spacing: float = 0.0

    def greatest(self, line: Influence) -> float:
        if line.y.max() < 1e-12:
            return 0.0
        if self.model == "spread":
            return line.positive.total
        if self.model == "axles":
            loading = worst_vehicle(line, self.spacing * np.arange(self.axles, dtype=np.float64), 1.0)
        else:
            is_heavy = self.model == "SW/2"
            loading = (heavy_train(line) if is_heavy else normal_train(line, 1.0, "SW/0" in self.model)).loading
        return max(loading.on(line), 0.0)


SPREAD, _TANDEM, _AXLE = LoadPattern("spread"), LoadPattern("axles", 2, road.TANDEM_SPACING), LoadPattern("axles", 1)


@dataclass(frozen=True)
class GirderLoad:
    """One load: `down` and `up` are what it adds to the girder and takes off it; each acts only where it is adverse."""

    pattern: LoadPattern
    down: float
    up: float


def _at_points(
    pattern: LoadPattern, loads: Sequence[tuple[float, float]], across: Across, factor: float = 1.0
) -> GirderLoad:
    shares = [factor * load * across(y) for y, load in loads]
    return GirderLoad(pattern, sum(max(share, 0.0) for share in shares), sum(min(share, 0.0) for share in shares))


def _on_strips(strips: Floats, across: Across, factor: float = 1.0) -> GirderLoad:
    down = up = 0.0
    for start, end, pressure in strips.tolist():
        low, high = sorted((across(start), across(end)))
        above = (low + high) / 2 if low >= 0 else high**2 / (2 * (high - low)) if high > 0 else 0.0
        load = factor * pressure * (end - start)
        down, up = down + load * above, up + load * ((low + high) / 2 - above)
    return GirderLoad(SPREAD, down, up)


class MovingLoads:
    """The traffic in service, or the vehicle of a stage."""

    def __init__(self, layout: GirderLayout, project: Project) -> None:
        self.layout, girder = layout, layout.girder
        source = girder if girder.road or girder.rail else project.viaduct
        self.road = source.road if source and not girder.stage else None
        self.rail = source.rail if source and not girder.stage else None
        self.vehicle = girder.stage.vehicle if girder.stage else None
        self.factors = factors_of(self.rail is not None)

    @property
    def dynamic_factor(self) -> float:
        """β Φ, on the length of NTC Tab. 5.2.II; road loads include theirs."""
        if self.rail:
            girder, length = self.layout.girder, characteristic_length(self.layout.spans)
            direct = beta(L_phi=length) if girder.direct_track else 1.0
            return max(direct * rail.dynamic_factor(length, self.rail.maintenance), girder.real_factor or 0.0)
        stage = self.layout.girder.stage
        return stage.dynamic_factor if stage and self.vehicle else 1.0

    @property
    def _vehicle_line(self) -> float:
        return float(np.mean(self.layout.lines)) + (self.vehicle.eccentricity if self.vehicle else 0.0)

    def groups(self, across: Across) -> Iterator[list[GirderLoad]]:
        """Sets of loads that act together."""
        if self.vehicle:
            axles = LoadPattern("axles", self.vehicle.axles, self.vehicle.spacing)
            each = [(self._vehicle_line, self.vehicle.weight / self.vehicle.axles)]
            yield [_at_points(axles, each, across, self.dynamic_factor)]
        for side in SIDES:
            if self.road:
                yield from self._road_groups(self.road, Lanes(self.road, side), across)
            if self.rail:
                yield from self._rail_groups(self.rail, side, across)

    @staticmethod
    def _road_groups(traffic: RoadTraffic, lanes: Lanes, across: Across) -> Iterator[list[GirderLoad]]:
        """NTC Tab. 5.1.IV, groups 1 and 3 to 5, and load scheme 2."""
        yield [_on_strips(lanes.crowd(traffic.urban), across)]
        if not lanes.count:
            return
        footways = _on_strips(lanes.crowd(), across, road.CROWD_IN_GROUP_1)
        yield [_at_points(_TANDEM, lanes.tandems(), across), _on_strips(lanes.pressures(), across), footways]
        at_kerb = lanes.inwards((road.WHEEL_TRACK + road.SINGLE_AXLE_PRINT) / 2)
        yield [_at_points(_AXLE, [(at_kerb, road.SINGLE_AXLE)], across)]
        if traffic.special_axles:
            special = LoadPattern("axles", traffic.special_axles, traffic.special_spacing)
            yield [
                _at_points(special, [(lanes.centre(0), traffic.special_axle_load)], across),
                _at_points(_TANDEM, lanes.tandems(1), across, PSI_TANDEM.psi1),
                _on_strips(lanes.pressures(1), across, PSI_DISTRIBUTED.psi1),
            ]

    def _rail_groups(self, traffic: RailTraffic, side: int, across: Across) -> Iterator[list[GirderLoad]]:
        """NTC Tab. 5.2.III."""
        normal, phi = LoadPattern("LM71, SW/0" if self.layout.spans[1:] else "LM71"), self.dynamic_factor
        lines = track_lines(traffic, side)
        trains = [(y + side * rail.LM71_ECCENTRICITY, traffic.alpha) for y in lines]
        yield [_at_points(normal, trains[:2], across, phi)]
        if traffic.heavy:
            yield [
                _at_points(LoadPattern("SW/2"), [(lines[0], 1.0)], across, phi),
                _at_points(normal, trains[1:2], across, phi),
            ]
        if traffic.tracks > 2:
            yield [_at_points(normal, trains, across, phi * rail.MANY_TRACKS_SHARE)]

    def lines(self) -> list[tuple[Message, float]]:
        """Each lane, track or vehicle with its y, counted from +T."""
        found = [(message("Haulage vehicle"), self._vehicle_line)] if self.vehicle else []
        if self.road:
            lanes = Lanes(self.road, 1)
            found += [(message("Lane {number}", number=n + 1), lanes.centre(n)) for n in range(lanes.count)]
        if self.rail:
            found += [(message("Track {number}", number=n + 1), y) for n, y in enumerate(track_lines(self.rail, 1))]
        return found
