"""Road traffic on one pier: each placing of the loads, with the groups of NTC Tab. 5.1.IV."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import (
    PIER_FORCE,
    Actions,
    Follows,
    Group,
    LoadCase,
    Placing,
    lengthwise,
    on_seat,
    standing,
    summed,
    unloaded,
)
from pierwright.core.actions.lanes import Lanes, resultant
from pierwright.core.actions.placing import (
    ECCENTRICITY,
    PIER_SHARE,
    SIDES,
    Target,
    neutral_line,
    side_name,
    targets_of,
    traffic_friction,
    write_reaction,
)
from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Clause, Quantity, Working
from pierwright.core.codes.ch5_bridges import road as rules
from pierwright.core.codes.ch5_bridges.factors import PSI_CROWD, PSI_DISTRIBUTED, PSI_SINGLE_AXLE, PSI_TANDEM
from pierwright.core.language import N_, Message, message
from pierwright.core.model.loading import Category
from pierwright.core.model.site import RoadTraffic
from pierwright.core.structure.influence import Loading, spread_where_adverse, worst_vehicle
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat

_TANDEM = np.array([0.0, rules.TANDEM_SPACING])


def road_weight(road: RoadTraffic, seat: Seat) -> float:
    """All the traffic that a unit can carry, per metre."""
    lanes = Lanes(road, 1)
    return lanes.distributed_load + 2 * sum(load for _, load in lanes.tandems()) / seat.unit.length


def _lane_patterns(pier: Pier, road: RoadTraffic, side: int) -> Iterator[tuple[Message, Lanes]]:
    yield message("all lanes"), Lanes(road, side)
    yield message("greatest moment"), Lanes(road, side, 0.0)
    yield message("greatest force on the edge bearing"), Lanes(road, side, neutral_line(pier, side))
    yield message("least force on the far bearing"), Lanes(road, side, neutral_line(pier, -side))


def add_road_traffic(pier: Pier, road: RoadTraffic, actions: Actions) -> None:
    number = 0
    for position, target in enumerate(targets_of(pier)):
        for side in SIDES:
            seen: list[bytes] = []
            for pattern, lanes in _lane_patterns(pier, road, side):
                number += 1
                loaded = lanes.pressures().tobytes() + lanes.crowd().tobytes()
                if loaded and loaded not in seen:
                    placed = _RoadPlacing(pier, actions, f"Q{number}", target, lanes, pattern)
                    placed.add_main_groups()
                    placed.add_crowds()
                    if not seen:
                        placed.add_special_vehicle()
                    if not seen and position == 0:
                        placed.add_local_loads()
                seen.append(loaded)


class _RoadPlacing:
    """The cases and groups of one placing along and across the deck."""

    def __init__(self, pier: Pier, actions: Actions, name: str, target: Target, lanes: Lanes, pattern: Message) -> None:
        self.pier, self.actions, self.name = pier, actions, name
        self.target, self.lanes, self.pattern = target, lanes, pattern
        self.spread = spread_where_adverse(target.line, 1.0)

    def _case(self, suffix: str, what: Message, clause: Clause, forces: Floats, work: Working) -> LoadCase:
        text = N_("{what}: {aim}, from {side}, {pattern}")
        described = message(text, what=what, aim=self.target.aim, side=side_name(self.lanes.side), pattern=self.pattern)
        cited = clause.under(self.pier.edition)
        return LoadCase(f"{self.name}.{suffix}", Category.TRAFFIC_PART, described, cited, forces, working=work.steps)

    def _vertical(self, suffix: str, what: Message, along: Loading, across: Floats, unit: str) -> LoadCase:
        """`along` is for a load of 1; `across` holds pressures, or axle loads over the track of their wheels."""
        per_width = across if unit == "kN/m²" else across / [1, 1, rules.WHEEL_TRACK]
        load, y = resultant(per_width)
        loading = along.times(load)
        work = Working(self.pier.edition)
        work.given(Quantity("n", message("Notional lanes, {width} m wide", width=self.lanes.width)), self.lanes.count)
        work.given(ECCENTRICITY, y)
        write_reaction(work, self.pier, loading)
        case = self._case(suffix, what, rules.LOADS, standing(self.pier, loading, y), work)
        return replace(case, placing=Placing(self.target.line, loading, across, unit))

    def _axles(self, suffix: str, what: Message, offsets: Floats, loads: list[tuple[float, float]]) -> LoadCase:
        across = np.array([(y - rules.WHEEL_TRACK / 2, y + rules.WHEEL_TRACK / 2, load) for y, load in loads]).reshape(
            -1, 3
        )
        return self._vertical(suffix, what, worst_vehicle(self.target.line, offsets, 1.0), across, "kN")

    def _group(
        self,
        name: str,
        leading: dict[LoadCase, float],
        accompanying: dict[LoadCase, float] | None = None,
        frequent: dict[LoadCase, float] | None = None,
    ) -> None:
        if all(case.is_void for case in leading):
            return
        loading = sum((case.placing.along.times(f) for case, f in leading.items() if case.placing), Loading())
        friction = traffic_friction(self.pier, f"{self.name}.FR.{name}", loading)
        self.actions.add(*(case for case in leading if case not in self.actions.cases), friction)

        def named(factors: dict[LoadCase, float] | None) -> dict[str, float]:
            shares = [factor / leading[case] for case, factor in (factors or {}).items()]
            return {case.name: f for case, f in factors.items()} | {friction.name: max(shares)} if factors else {}

        factors = named(leading), named(accompanying), named(frequent)
        side = self.lanes.side * self.target.sense
        self.actions.traffic.append(Group(f"{self.name} {name}", *factors, side=side, longitudinal=name == "gr2a"))

    def add_main_groups(self) -> None:
        if not self.lanes.count:
            return
        is_long = min(span.length for seat in self.pier.seats for span in seat.adjacent) > rules.LONG_SPAN
        loaded_length = float(np.diff(self.spread.strips[:, :2]).sum()) if is_long else None
        scheme = message("Load scheme 6") if is_long else message("Load scheme 1, distributed")
        spread = self._vertical("UDL", scheme, self.spread, self.lanes.pressures(0, loaded_length), "kN/m²")
        tandems = self._axles("TS", message("Load scheme 1, tandems"), _TANDEM, [] if is_long else self.lanes.tandems())
        crowd = self._vertical("FW", message("Crowd on the footways"), self.spread, self.lanes.crowd(), "kN/m²")
        leading = {tandems: 1.0, spread: 1.0, crowd: rules.CROWD_IN_GROUP_1}
        psi = {tandems: PSI_TANDEM, spread: PSI_DISTRIBUTED, crowd: PSI_DISTRIBUTED}
        accompanying = {case: share * psi[case].psi0 for case, share in leading.items()}
        frequent = {case: share * psi[case].psi1 for case, share in leading.items()}
        self._group("gr1", leading, accompanying, frequent)
        for name, horizontal in (("gr2a", self._braking()), ("gr2b", self._centrifugal())):
            if not horizontal.is_void:
                self._group(name, {tandems: frequent[tandems], spread: frequent[spread], horizontal: 1.0})

    def _braking(self) -> LoadCase:
        work, parts = Working(self.pier.edition), []
        for seat in self.target.loaded:
            force = rules.braking(self.lanes.width, seat.unit.length, work)
            work.given(PIER_SHARE, seat.share)
            work.derive(PIER_FORCE, "k q3")
            parts.append(lengthwise(self.pier, seat, force, self.lanes.centre(0), seat.surface_height))
        case = self._case("BR", message("Braking"), rules.BRAKING, summed(self.pier, parts), work)
        return replace(case, follows=Follows.ALONG, reversible=True)

    def _centrifugal(self) -> LoadCase:
        """All the tandems stand over the pier, on the tightest of its loaded spans."""
        curves = [(span.radius, seat) for seat in self.target.loaded for span in seat.adjacent if span.radius]
        work, forces = Working(self.pier.edition), unloaded(self.pier)
        if curves:
            radius, seat = min(curves, key=lambda curve: abs(curve[0]))
            tandems = 2 * sum(rules.axle_load(lane) for lane in range(self.lanes.count))
            force = math.copysign(work.apply(rules.q_4, Q_v=tandems, R=abs(radius)), radius)
            forces = on_seat(self.pier, seat, FY=force, MT=force * seat.surface_height)
        case = self._case("CF", message("Centrifugal force"), rules.CENTRIFUGAL, forces, work)
        return replace(case, follows=Follows.ACROSS)

    def add_crowds(self) -> None:
        crowd = self._vertical("CR3", message("Crowd on the footways"), self.spread, self.lanes.crowd(), "kN/m²")
        if self.lanes.count:
            self._group("gr3", {crowd: 1.0})
        else:  # on a footbridge the crowd is the main load, and takes the ψ of load scheme 5
            self._group("gr3", {crowd: 1.0}, {crowd: PSI_DISTRIBUTED.psi0}, {crowd: PSI_DISTRIBUTED.psi1})
        if self.lanes.road.urban:
            crowd = self._vertical(
                "CR4", message("Crowd on the whole deck"), self.spread, self.lanes.crowd(True), "kN/m²"
            )
            self._group("gr4", {crowd: 1.0}, None, {crowd: PSI_CROWD.psi1})

    def add_special_vehicle(self) -> None:
        road = self.lanes.road
        if not (road.special_axles and self.lanes.count):
            return
        offsets = road.special_spacing * np.arange(road.special_axles, dtype=np.float64)
        vehicle = self._axles(
            "SV", message("Special vehicle"), offsets, [(self.lanes.centre(0), road.special_axle_load)]
        )
        vehicle = replace(vehicle, clause=rules.SPECIAL_VEHICLES.under(self.pier.edition))
        others = message("Lanes beside the special vehicle")
        tandems = self._axles("TS5", others, _TANDEM, self.lanes.tandems(1))
        spread = self._vertical("UDL5", others, self.spread, self.lanes.pressures(1), "kN/m²")
        self._group("gr5", {vehicle: 1.0, tandems: PSI_TANDEM.psi1, spread: PSI_DISTRIBUTED.psi1})

    def add_local_loads(self) -> None:
        lanes, single = self.lanes, np.zeros(1)
        if lanes.count:
            at_kerb = [(lanes.inwards(rules.WHEEL_TRACK / 2 + rules.SINGLE_AXLE_PRINT / 2), rules.SINGLE_AXLE)]
            axle = self._axles("S2", message("Load scheme 2"), single, at_kerb)
            self._group("S2", {axle: 1.0}, None, {axle: PSI_SINGLE_AXLE.psi1})
        if lanes.near_footway:
            guarded = lanes.road.guarded_footways
            suffix, load = ("S4", rules.GUARDED_FOOTWAY_LOAD) if guarded else ("S3", rules.FOOTWAY_WHEEL)
            what = message("Load scheme 4") if guarded else message("Load scheme 3")
            self._group(suffix, {self._axles(suffix, what, single, [(lanes.inwards(-lanes.near_footway), load)]): 1.0})
