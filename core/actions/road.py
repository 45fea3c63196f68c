"""Road traffic on one pier: each placing of the loads, with the groups of NTC Tab. 5.1.IV."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import (
    Actions,
    Follows,
    Group,
    LoadCase,
    Placing,
    lengthwise,
    on_seat,
    standing,
    summed,
)
from pierwright.core.actions.lanes import Lanes, resultant
from pierwright.core.actions.placing import (
    SIDES,
    Target,
    axle_step,
    neutral_line,
    reaction_step,
    side_name,
    targets_of,
    traffic_friction,
)
from pierwright.core.arrays import Floats
from pierwright.core.codes.bridge_clauses import bridge_clause
from pierwright.core.codes.ch5_bridges import road as rules
from pierwright.core.language import N_, Message, message
from pierwright.core.model.loading import Category
from pierwright.core.model.site import RoadTraffic
from pierwright.core.structure.influence import Loading, spread_where_adverse, worst_vehicle
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat, Span
from pierwright.core.working import Step

_TANDEM = np.array([0.0, rules.TANDEM_SPACING])
_WHEEL_TRACK = 2.0


def road_weight(road: RoadTraffic, seat: Seat) -> float:
    """All the traffic that a unit can carry, per metre."""
    lanes = Lanes(road, 1)
    spread = resultant(lanes.pressures())[0] + resultant(lanes.crowd())[0] / (2 if lanes.count else 1)
    return spread + 2 * sum(load for _, load in lanes.tandems()) / seat.unit.length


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
                    placed = _Placed(pier, actions, f"Q{number}", target, lanes, pattern)
                    placed.add_main_groups()
                    placed.add_crowds()
                    if not seen:
                        placed.add_special_vehicle()
                    if not seen and position == 0:
                        placed.add_local_loads()
                seen.append(loaded)


class _Placed:
    """The cases and groups of one placing along and across the deck."""

    def __init__(self, pier: Pier, actions: Actions, name: str, target: Target, lanes: Lanes, pattern: Message) -> None:
        self.pier, self.actions, self.name, self.target, self.lanes, self.pattern = (
            pier,
            actions,
            name,
            target,
            lanes,
            pattern,
        )
        self.spread = spread_where_adverse(target.line, 1.0)

    def _case(self, suffix: str, what: Message, topic: str, forces: Floats, *working: Step) -> LoadCase:
        text = N_("{what}: {aim}, from {side}, {pattern}")
        described = message(text, what=what, aim=self.target.aim, side=side_name(self.lanes.side), pattern=self.pattern)
        cited = bridge_clause(topic, self.pier.edition)
        return LoadCase(f"{self.name}.{suffix}", Category.TRAFFIC_PART, described, cited, forces, working=working)

    def _vertical(self, suffix: str, what: Message, along: Loading, across: Floats, unit: str) -> LoadCase:
        """`along` is for a load of 1; `across` holds pressures, or axle loads over the track of their wheels."""
        per_width = across if unit == "kN/m²" else across / [1, 1, _WHEEL_TRACK]
        load, y = resultant(per_width)
        loading = along.times(load)
        working = (
            Step("n", message("Notional lanes, {width} m wide", width=self.lanes.width), self.lanes.count),
            Step("Σq" if unit == "kN/m²" else "ΣQ", message("Load across the deck"), load, unit.replace("m²", "m")),
            Step("e", message("Its eccentricity"), y, "m"),
            *axle_step(loading),
            reaction_step(self.pier, loading),
        )
        case = self._case(suffix, what, "road loads", standing(self.pier, loading, y), *working)
        return replace(case, placing=Placing(self.target.line, loading, across, unit))

    def _axles(self, suffix: str, what: Message, offsets: Floats, loads: list[tuple[float, float]]) -> LoadCase:
        across = np.array([(y - _WHEEL_TRACK / 2, y + _WHEEL_TRACK / 2, load) for y, load in loads]).reshape(-1, 3)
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
        frequent = {tandems: rules.FREQUENT_TANDEM, spread: rules.FREQUENT_SPREAD}
        with_crowd = frequent | {crowd: rules.FREQUENT_SPREAD / 2}
        self._group("gr1", {tandems: 1.0, spread: 1.0, crowd: 0.5}, with_crowd, with_crowd)
        for name, horizontal in (("gr2a", self._braking()), ("gr2b", self._centrifugal())):
            if not horizontal.is_void:
                self._group(name, frequent | {horizontal: 1.0})

    def _braking(self) -> LoadCase:
        forces = {seat: rules.braking(self.lanes.width, seat.unit.length) for seat in self.target.loaded}
        parts = (lengthwise(self.pier, s, force, self.lanes.centre(0), s.surface_height) for s, force in forces.items())
        working = [
            step
            for seat, force in forces.items()
            for step in (
                Step(
                    "q3",
                    message("Braking on {length} m", length=seat.unit.length),
                    force,
                    "kN",
                    "180 ≤ 1.2 Q1k + 0.1 q1k w L ≤ 900",
                ),
                Step("k", message("Share of this pier"), seat.share),
            )
        ]
        case = self._case("BR", message("Braking"), "road braking", summed(self.pier, parts), *working)
        return replace(case, follows=Follows.ALONG, reversible=True)

    def _centrifugal(self) -> LoadCase:
        def share(span: Span) -> float:
            return rules.centrifugal_share(span.radius)

        total = 2 * sum(rules.axle_load(lane) for lane in range(self.lanes.count))
        seat = max(self.target.loaded, key=lambda seat: max(abs(share(span)) for span in seat.adjacent))
        force = total * max(map(share, seat.adjacent), key=abs)
        forces = on_seat(self.pier, seat, FY=force, MT=force * seat.surface_height)
        working = (
            Step("Qv", message("All the tandem axles"), total, "kN"),
            Step("q4", message("Centrifugal force, over the pier"), force, "kN", "min(0.2; 40 / R) Qv"),
        )
        case = self._case("CF", message("Centrifugal force"), "road centrifugal", forces, *working)
        return replace(case, follows=Follows.ACROSS)

    def add_crowds(self) -> None:
        crowd = self._vertical("CR3", message("Crowd on the footways"), self.spread, self.lanes.crowd(), "kN/m²")
        reduced = None if self.lanes.count else {crowd: rules.FREQUENT_SPREAD}
        self._group("gr3", {crowd: 1.0}, reduced, reduced)
        if self.lanes.road.urban:
            crowd = self._vertical(
                "CR4", message("Crowd on the whole deck"), self.spread, self.lanes.crowd(True), "kN/m²"
            )
            self._group("gr4", {crowd: 1.0}, None, {crowd: rules.FREQUENT_CROWD})

    def add_special_vehicle(self) -> None:
        """On lane 1, with the frequent loads on the others, as in EN 1991-2 A.3."""
        road = self.lanes.road
        if not (road.special_axles and self.lanes.count):
            return
        offsets = road.special_spacing * np.arange(road.special_axles, dtype=np.float64)
        vehicle = self._axles(
            "SV", message("Special vehicle"), offsets, [(self.lanes.centre(0), road.special_axle_load)]
        )
        others = message("Lanes beside the special vehicle")
        tandems = self._axles("TS5", others, _TANDEM, self.lanes.tandems(1))
        spread = self._vertical("UDL5", others, self.spread, self.lanes.pressures(1), "kN/m²")
        self._group("gr5", {vehicle: 1.0, tandems: rules.FREQUENT_TANDEM, spread: rules.FREQUENT_SPREAD})

    def add_local_loads(self) -> None:
        lanes, single = self.lanes, np.zeros(1)
        if lanes.count:
            at_kerb = [(lanes.inwards(_WHEEL_TRACK / 2 + 0.3), rules.SINGLE_AXLE)]
            axle = self._axles("S2", message("Load scheme 2"), single, at_kerb)
            self._group("S2", {axle: 1.0}, None, {axle: rules.FREQUENT_TANDEM})
        if lanes.near_footway:
            guarded = lanes.road.guarded_footways
            suffix, load = ("S4", rules.GUARDED_FOOTWAY_LOAD) if guarded else ("S3", rules.FOOTWAY_WHEEL)
            what = message("Load scheme 4") if guarded else message("Load scheme 3")
            self._group(suffix, {self._axles(suffix, what, single, [(lanes.inwards(-lanes.near_footway), load)]): 1.0})
