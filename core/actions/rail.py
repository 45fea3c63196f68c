"""Rail traffic on one pier: each placing of the trains, with the groups of NTC Tab. 5.2.IV."""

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
from pierwright.core.actions.trains import Train, heavy_train, normal_train, track_lines
from pierwright.core.actions.wind import SLIPSTREAM
from pierwright.core.arrays import Floats
from pierwright.core.codes.bridge_clauses import bridge_clause
from pierwright.core.codes.ch5_bridges import rail as rules
from pierwright.core.language import N_, Message, message
from pierwright.core.model.loading import Category
from pierwright.core.model.site import RailTraffic
from pierwright.core.structure.influence import Loading, spread_where_adverse
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat, Span
from pierwright.core.working import Step

_UNLOADED = "10 kN/m"
_ACCOMPANYING = 0.8  # ψ0: NTC Tab. 5.2.VI


def add_rail_traffic(pier: Pier, rail: RailTraffic, actions: Actions) -> None:
    continuous, number = any(seat.unit.continuous for seat in pier.seats), 0
    for position, target in enumerate(targets_of(pier)):
        normal = normal_train(target.line, rail.alpha, continuous)
        firsts = [normal, heavy_train(target.line)] if rail.heavy else [normal]
        for side in SIDES:
            convoys = [
                ([first, normal][:count], 1.0) for first in firsts for count in range(1, min(rail.tracks, 2) + 1)
            ]
            limits = (0.0, neutral_line(pier, side), neutral_line(pier, -side))
            counts = {rail.tracks, *(sum(side * (y - at) > 0 for y in track_lines(rail, side)) for at in limits)}
            convoys += [([normal] * count, rules.MANY_TRACKS_SHARE) for count in sorted(counts) if count > 2]
            if position == 0:
                convoys.append(([Train(_UNLOADED, spread_where_adverse(target.line, rules.UNLOADED_TRAIN), 1.0)], 1.0))
            for trains, share in convoys:
                number += 1
                _Placed(pier, rail, f"Q{number}", target, side, trains, share).add_to(actions)
    if any(seat.share and seat.unit.length > rules.LONGEST_BRAKING for seat in pier.seats):
        actions.doubts.append(message("Braking on more than 300 m of track needs a study of its own."))


class _Placed:
    """The cases of one placing: `trains` stand on the tracks from the outermost on `side`."""

    def __init__(
        self, pier: Pier, rail: RailTraffic, name: str, target: Target, side: int, trains: list[Train], share: float
    ) -> None:
        self.pier, self.rail, self.name, self.target, self.side = pier, rail, name, target, side
        self.trains, self.share, self.lines = trains, share, track_lines(rail, side)[: len(trains)]
        self.spans = [span.length for seat in pier.seats for span in seat.adjacent]
        self.is_unloaded = trains[0].model == _UNLOADED

    def _case(self, suffix: str, what: Message, topic: str, forces: Floats, *working: Step) -> LoadCase:
        models = " + ".join(train.model for train in self.trains)
        text = N_("{what}: {aim}, from {side}, {pattern}")
        described = message(text, what=what, aim=self.target.aim, side=side_name(self.side), pattern=models)
        cited = bridge_clause(topic, self.pier.edition)
        return LoadCase(f"{self.name}.{suffix}", Category.TRAFFIC_PART, described, cited, forces, working=working)

    def _dynamic_factors(self) -> tuple[float, float]:
        """For the pier and for its bearings: NTC Tab. 5.2.II."""
        if self.is_unloaded:
            return 1.0, 1.0
        slender = self.pier.body.slenderness.max() > rules.SLENDER_PIER
        on_pier = rules.dynamic_factor(sum(self.spans), self.rail.maintenance) if slender else 1.0
        return on_pier, rules.dynamic_factor(min(self.spans), self.rail.maintenance)

    def _vertical(self) -> LoadCase:
        on_pier, on_bearings = self._dynamic_factors()
        loadings = [train.loading.times(train.alpha * self.share * on_pier) for train in self.trains]
        lines = [y + self.side * train.eccentricity for y, train in zip(self.lines, self.trains, strict=True)]
        working = [
            Step("Φ", message("Dynamic factor of the pier, 1 up to a slenderness of 30"), on_pier),
            Step("Φb", message("Dynamic factor of the bearings"), on_bearings),
            Step("k", message("Factor for the number of tracks"), self.share),
        ]
        reactions = [reaction_step(self.pier, loading) for loading in loadings]
        for train, y, reaction in zip(self.trains, lines, reactions, strict=True):
            place = message("{model} at y = {y} m", model=train.model, y=round(y, 3))
            working += [Step("α", place, train.alpha), *axle_step(train.loading), reaction]
        forces = summed(self.pier, (standing(self.pier, *pair) for pair in zip(loadings, lines, strict=True)))
        across = np.array(
            [(y - rules.GAUGE / 2, y + rules.GAUGE / 2, r.value) for y, r in zip(lines, reactions, strict=True)]
        )
        return replace(
            self._case("V", message("Trains"), "rail loads", forces, *working),
            placing=Placing(self.target.line, loadings[0], across, "kN"),
            bearing_factor=on_bearings / on_pier,
        )

    def _track_forces(self, seat: Seat) -> list[float]:
        """One train brakes while the next starts the other way; a third and a fourth brake by half, never reduced."""
        starting, braking = (
            [rule(seat.unit.length, train.heavy, train.alpha) for train in self.trains]
            for rule in (rules.traction, rules.braking)
        )
        further = [force / 2 * (n < 4) for n, force in enumerate(braking)][2:]
        return max([braking[0], *starting[1:2]], [starting[0], *braking[1:2]], key=sum) + further

    def _longitudinal(self) -> LoadCase:
        parts, working = [], []
        for seat in self.target.loaded:
            for y, force in zip(self.lines, self._track_forces(seat), strict=True):
                parts.append(lengthwise(self.pier, seat, force, y, seat.surface_height))
                meaning = message("On {length} m of the track at y = {y} m", length=seat.unit.length, y=round(y, 3))
                working.append(Step("Ql", meaning, force, "kN", "α min(33 L; 1000), α min(20 L; 6000), 35 L"))
            working.append(Step("k", message("Share of this pier"), seat.share))
        case = self._case("H", message("Traction and braking"), "rail braking", summed(self.pier, parts), *working)
        return replace(case, follows=Follows.ALONG, reversible=True)

    def _centrifugal(self) -> LoadCase:
        def curvature(span: Span) -> float:
            return 1 / span.radius if span.radius else 0.0

        speed, length, parts = self.rail.speed, min(self.spans), []
        working = [Step("f", message("Reduction at the line speed"), rules.centrifugal_reduction(speed, length))]
        for train in self.trains:
            reach = rules.normal_centrifugal_reach(speed, length, train.alpha)
            reach = rules.centrifugal_reach(min(speed, rules.SW_SPEED)) if train.heavy else reach
            loading, total = train.loading.times(reach * self.share), 0.0
            for seat in self.pier.seats:
                force, turning = (loading.on(seat.weighted(line, curvature)) for line in (seat.lateral, seat.vertical))
                parts.append(
                    on_seat(self.pier, seat, FY=force, MT=turning * (seat.surface_height + rules.CENTRIFUGAL_HEIGHT))
                )
                total += force
            working.append(
                Step("Qt", message("Force of {model}", model=train.model), total, "kN", "V² / (127 r) f α Qv")
            )
        case = self._case("CF", message("Centrifugal force"), "rail centrifugal", summed(self.pier, parts), *working)
        return replace(case, follows=Follows.ACROSS)

    def _nosing(self) -> LoadCase:
        force, seat = self.share * sum(rules.nosing(train.alpha) for train in self.trains), self.target.loaded[0]
        forces = on_seat(self.pier, seat, FY=force, MT=force * seat.surface_height)
        step = Step("Qs", message("Nosing of all the trains, over the pier"), force, "kN", "Σ 100 α")
        return replace(
            self._case("NS", message("Nosing"), "nosing", forces, step), follows=Follows.ACROSS, reversible=True
        )

    def add_to(self, actions: Actions) -> None:
        vertical, centrifugal, nosing = self._vertical(), self._centrifugal(), self._nosing()
        loading = sum((train.loading.times(train.alpha * self.share) for train in self.trains), Loading())
        friction = traffic_friction(self.pier, f"{self.name}.FR", loading)
        actions.add(vertical, centrifugal, nosing, friction)
        side = self.side * self.target.sense

        def factors(down: float, along: float, across: float) -> dict[str, float]:
            lateral = dict.fromkeys((centrifugal.name, nosing.name), across)
            return {
                vertical.name: down,
                friction.name: down,
                f"{self.name}.H": along,
                SLIPSTREAM: max(down, across),
            } | lateral

        def group(name: str, down: float, along: float, across: float) -> Group:
            leading = factors(down, along, across)
            accompanying = {case: _ACCOMPANYING * factor for case, factor in leading.items()}
            return Group(f"{self.name} {name}", leading, accompanying, side=side, longitudinal=along == 1)

        if self.is_unloaded:
            actions.traffic.append(replace(group("gr2", 1.0, 0.0, 1.0), light=True))
            return
        actions.add(self._longitudinal())
        cracking = rules.frequent_share(len(self.trains))
        actions.traffic += [
            group("gr1", 1.0, 0.5, 1.0),
            group("gr3", 1.0, 1.0, 0.5),
            replace(group("gr3 0.5", 0.5, 1.0, 0.5), light=True),
            Group(f"{self.name} gr4", {}, frequent=factors(cracking, cracking, cracking), side=side),
        ]
