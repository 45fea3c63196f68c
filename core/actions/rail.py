"""Rail traffic on one pier: each placing of the trains, with the groups of NTC Tab. 5.2.IV."""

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
)
from pierwright.core.actions.placing import (
    PIER_SHARE,
    SIDES,
    Target,
    neutral_line,
    side_name,
    targets_of,
    traffic_friction,
    write_reaction,
)
from pierwright.core.actions.trains import Train, heavy_train, normal_train, track_forces, track_lines
from pierwright.core.actions.wind import SLIPSTREAM
from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Clause, Quantity, Working
from pierwright.core.codes.ch5_bridges import rail as rules
from pierwright.core.codes.ch5_bridges.factors import psi_of_trains
from pierwright.core.language import N_, Message, message
from pierwright.core.model.loading import Category
from pierwright.core.model.site import RailTraffic
from pierwright.core.structure.influence import Influence, Loading, spread_where_adverse
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat

_UNLOADED = "10 kN/m"
_TRACK_SHARE = Quantity("kn", N_("Factor for the number of tracks"))
_PHI_OF_PIER = Quantity("Φ", N_("Dynamic factor of the pier, 1 up to a slenderness of 30"))
_PHI_OF_BEARINGS = Quantity("Φb", N_("Dynamic factor of the bearings"))


def add_rail_traffic(pier: Pier, rail: RailTraffic, actions: Actions) -> None:
    continuous, number = any(seat.unit.continuous for seat in pier.seats), 0
    for position, target in enumerate(targets_of(pier)):
        normal = normal_train(target.line, rail.alpha, continuous)
        firsts = [normal, heavy_train(target.line)] if rail.heavy else [normal]
        for side in SIDES:
            arrangements = [
                ([first, normal][:count], 1.0) for first in firsts for count in range(1, min(rail.tracks, 2) + 1)
            ]
            limits = (0.0, neutral_line(pier, side), neutral_line(pier, -side))
            counts = {rail.tracks, *(sum(side * (y - at) > 0 for y in track_lines(rail, side)) for at in limits)}
            arrangements += [([normal] * count, rules.MANY_TRACKS_SHARE) for count in sorted(counts) if count > 2]
            if position == 0:
                arrangements.append(
                    ([Train(_UNLOADED, spread_where_adverse(target.line, rules.UNLOADED_TRAIN), 1.0)], 1.0)
                )
            for trains, share in arrangements:
                number += 1
                _RailPlacing(pier, rail, f"Q{number}", target, side, trains, share).add_to(actions)
    if any(seat.share and seat.unit.length > rules.LONGEST_BRAKING for seat in pier.seats):
        actions.doubts.append(message("Braking on more than 300 m of track needs a study of its own."))


class _RailPlacing:
    """The cases of one placing: `trains` stand on the tracks from the outermost on `side`."""

    def __init__(
        self, pier: Pier, rail: RailTraffic, name: str, target: Target, side: int, trains: list[Train], share: float
    ) -> None:
        self.pier, self.rail, self.name, self.target, self.side = pier, rail, name, target, side
        self.trains, self.share, self.lines = trains, share, track_lines(rail, side)[: len(trains)]
        self.spans = [span.length for seat in pier.seats for span in seat.adjacent]
        self.is_unloaded = trains[0].model == _UNLOADED

    def _case(self, suffix: str, what: Message, clause: Clause, forces: Floats, work: Working) -> LoadCase:
        models = " + ".join(train.model for train in self.trains)
        text = N_("{what}: {aim}, from {side}, {pattern}")
        described = message(text, what=what, aim=self.target.aim, side=side_name(self.side), pattern=models)
        cited = clause.under(self.pier.edition)
        return LoadCase(f"{self.name}.{suffix}", Category.TRAFFIC_PART, described, cited, forces, working=work.steps)

    def _dynamic_factors(self, work: Working) -> tuple[float, float]:
        """Write down Φ for the bearings and for the pier, and return them in that order: NTC Tab. 5.2.II."""
        if self.is_unloaded:
            return 1.0, work.given(_PHI_OF_PIER, 1.0)
        formula = rules.PHI[self.rail.maintenance]
        on_bearings = work.apply(formula, _PHI_OF_BEARINGS, L_phi=min(self.spans))
        if self.pier.body.slenderness.max() > rules.SLENDER_PIER:
            return on_bearings, work.apply(formula, _PHI_OF_PIER, L_phi=sum(self.spans))
        return on_bearings, work.given(_PHI_OF_PIER, 1.0)

    def _shift_by_cant(self, work: Working) -> float:
        """How far the cant moves the trains towards `side`, in m: nothing, unless that is the inside of a curve."""
        if not any(span.radius and span.radius * self.side < 0 for s in self.target.loaded for span in s.adjacent):
            return 0.0
        return float(work.apply(rules.e_cant, u=rules.GREATEST_CANT if self.rail.cant is None else self.rail.cant))

    def _vertical(self) -> LoadCase:
        work = Working(self.pier.edition)
        on_bearings, on_pier = self._dynamic_factors(work)
        work.given(_TRACK_SHARE, self.share)
        shift, loadings, parts, across = self._shift_by_cant(work), [], [], []
        for train, track in zip(self.trains, self.lines, strict=True):
            place = Quantity("y", message("Line of {model}", model=train.model), "m")
            y = work.given(place, track + self.side * (train.eccentricity + shift))
            work.given(rules.ALPHA, train.alpha)
            reaction = write_reaction(work, self.pier, train.loading, "kn Φ α")
            loadings.append(train.loading.times(train.alpha * self.share * on_pier))
            parts.append(standing(self.pier, loadings[-1], y))
            across.append((y - rules.GAUGE / 2, y + rules.GAUGE / 2, reaction))
        return replace(
            self._case("V", message("Trains"), rules.LOADS, summed(self.pier, parts), work),
            placing=Placing(self.target.line, loadings[0], np.array(across), "kN"),
            bearing_factor=on_bearings / on_pier,
        )

    def _longitudinal(self) -> LoadCase:
        work, parts = Working(self.pier.edition), []
        for seat in self.target.loaded:
            forces = track_forces(work, [(train.heavy, train.alpha) for train in self.trains], seat.unit.length)
            work.given(PIER_SHARE, seat.share)
            pairs = zip(forces, self.lines, strict=False)
            parts += [lengthwise(self.pier, seat, force, y, seat.surface_height) for force, y in pairs]
        case = self._case("H", message("Traction and braking"), rules.BRAKING, summed(self.pier, parts), work)
        return replace(case, follows=Follows.ALONG, reversible=True)

    def _centrifugal(self) -> LoadCase:
        """A span of another radius counts as that much more or less load on the tightest one."""
        work, parts, length = Working(self.pier.edition), [], min(self.spans)
        radii = [span.radius for seat in self.pier.seats for span in seat.unit.spans if span.radius]
        radius = min(radii, key=abs, default=0.0)

        def curved(seat: Seat, line: Influence) -> Influence:
            return seat.weighted(line, lambda span: radius / span.radius if span.radius else 0.0)

        for train in self.trains if radii else ():
            row = rules.centrifugal_case(self.rail.speed, length, train.alpha, train.heavy)
            loading, ratio = train.loading.times(self.share), row.ratio(radius)
            loads = [loading.on(curved(seat, seat.lateral)) for seat in self.pier.seats]
            for seat, load in zip(self.pier.seats, loads, strict=True):
                turning = loading.on(curved(seat, seat.vertical)) * (seat.surface_height + rules.CENTRIFUGAL_HEIGHT)
                parts.append(on_seat(self.pier, seat, FY=ratio * load, MT=ratio * turning))
            if row.f < 1:
                work.apply(rules.f, V=row.V, L_f=length)
            force = replace(rules.Q_tk.result, meaning=message("Force of {model}", model=train.model))
            work.apply(rules.Q_tk, force, V=row.V, f=row.f, alpha=row.alpha, r=radius, Q_vk=sum(loads))
        case = self._case("CF", message("Centrifugal force"), rules.CENTRIFUGAL, summed(self.pier, parts), work)
        if any(step.symbol == "f" and step.value == rules.LEAST_F for step in case.working):
            case = replace(case, clause=case.clause.noting(rules.LEAST_REDUCTION))
        return replace(case, follows=Follows.ACROSS)

    def _nosing(self) -> LoadCase:
        """That of every train acts over the pier."""
        work, seat = Working(self.pier.edition), self.target.loaded[0]
        work.given(_TRACK_SHARE, self.share)
        symbols = [f"Qsk,{number}" for number in range(1, len(self.trains) + 1)]
        for symbol, train in zip(symbols, self.trains, strict=True):
            work.apply(rules.Q_sk, replace(rules.Q_sk.result, symbol=symbol), alpha=train.alpha)
        force = work.derive(PIER_FORCE, f"kn ({' + '.join(symbols)})")
        forces = on_seat(self.pier, seat, FY=force, MT=force * seat.surface_height)
        case = self._case("NS", message("Nosing"), rules.NOSING, forces, work)
        return replace(case, follows=Follows.ACROSS, reversible=True)

    def add_to(self, actions: Actions) -> None:
        vertical, centrifugal, nosing = self._vertical(), self._centrifugal(), self._nosing()
        loading = sum((train.loading.times(train.alpha * self.share) for train in self.trains), Loading())
        friction = traffic_friction(self.pier, f"{self.name}.FR", loading)
        actions.add(vertical, centrifugal, nosing, friction)
        side = self.side * self.target.sense
        psi = psi_of_trains(len(self.trains))

        def factors(shares: rules.GroupShares) -> dict[str, float]:
            return {
                **dict.fromkeys((vertical.name, friction.name), shares.vertical),
                f"{self.name}.H": shares.longitudinal,
                SLIPSTREAM: max(shares.vertical, shares.lateral),
                **dict.fromkeys((centrifugal.name, nosing.name), shares.lateral),
            }

        def group(name: str, shares: rules.GroupShares, light: bool = False) -> Group:
            leading = factors(shares)
            accompanying = {case: psi.psi0 * factor for case, factor in leading.items()}
            brakes = shares.longitudinal == 1
            return Group(f"{self.name} {name}", leading, accompanying, side=side, longitudinal=brakes, light=light)

        if self.is_unloaded:
            actions.traffic.append(group("gr2", rules.GROUP_2, light=True))
            return
        actions.add(self._longitudinal())
        # Group 4 has the ψ1 of the other groups on every part, so it bounds their frequent values too.
        cracking = factors(rules.GroupShares(psi.psi1, psi.psi1, psi.psi1))
        actions.traffic += [
            group("gr1", rules.GROUP_1),
            group("gr3", rules.GROUP_3),
            group("gr3 0.5", rules.GROUP_3_LIGHT, light=True),
            Group(f"{self.name} gr4", {}, frequent=cracking, side=side),
        ]
