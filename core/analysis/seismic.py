"""The earthquake on one pier at SLV: masses, behaviour factors, and the load cases EL, ET and EZ."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import Follows, LoadCase, along_pier, at_top, lengthwise, on_seat, summed, unloaded
from pierwright.core.actions.hazard import hazard_of
from pierwright.core.actions.permanent import span_weights
from pierwright.core.actions.road import road_weight
from pierwright.core.actions.trains import rail_weight
from pierwright.core.analysis.oscillator import Oscillator, Swing, period_of, sideways_mode, stiffness_eccentricity
from pierwright.core.arrays import Floats
from pierwright.core.citation import Citation
from pierwright.core.codes.bridge_clauses import GRID_INTERPOLATION, bridge_clause
from pierwright.core.codes.ch3_actions.earthquake import LEAST_AG_FOR_VERTICAL, Spectrum, traffic_in_mass
from pierwright.core.codes.ch7_seismic import piers as rules
from pierwright.core.codes.ch8_existing.existing import BRITTLE_Q
from pierwright.core.language import message
from pierwright.core.model.loading import PERMANENT, Category
from pierwright.core.model.site import Earthquake, SeismicState
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat
from pierwright.core.working import Step

HORIZONTAL, VERTICAL, SEISMIC_TRAFFIC = ("EL", "ET"), "EZ", "QE"
_PLATEAU = 0.1  # a period on the plateau of the vertical spectrum


def earthquake_of(case: LoadCase) -> str:
    """EL, ET or EZ for that case and its parts."""
    return case.name.partition(".")[0] if case.category is Category.SEISMIC else ""


class SeismicAnalysis:
    """`directions` are along L, then along T. `axial` is the greatest compression at the base of a column."""

    def __init__(self, pier: Pier, site: Earthquake, static: Sequence[LoadCase]) -> None:
        self.pier, self.site, self.body = pier, site, pier.body
        self.spectrum = Spectrum(hazard_of(site, SeismicState.SLV), pier.support.soil or site.soil, site.topography)
        self.cited = self._citing("seismic analysis")
        self.traffic_share = traffic_in_mass(site.traffic_share, bool(pier.setting.rail))
        self._weights = [
            np.maximum(span_weights(pier, seat, static), 1e-6) + self.traffic_share * self._traffic(seat)
            for seat in pier.seats
        ]
        self._riding = self._riding_traffic()
        resting = [case for case in static if case.category in PERMANENT]
        deck = summed(pier, (case.bearings for case in resting)) + self.traffic_share * self._riding.bearings
        self.resting = deck
        self._vertical = self._vertical_case(deck)
        shaken = -along_pier(pier, self._vertical)[self.body.base, 0]
        self.axial = float(-at_top(pier, deck)[0] + self.body.weights[self.body.base] + shaken) / self.body.count
        foot = self.body.pieces[-1]
        self.nu_k = self.axial / (1000 * foot.area * foot.built.weakest_concrete().strength)
        self.shear_span_ratios = self.body.shear_spans / foot.built.geometry.size
        self.stated_excess = 0.0  # the share by which a stated seismic weight exceeds the computed one
        self.directions = (self._along(), self._across())

    def _citing(self, topic: str) -> Citation:
        cited = bridge_clause(topic, self.pier.edition)
        return cited if self.site.SLV else cited.noting(GRID_INTERPOLATION)

    @property
    def drifts(self) -> Floats:
        """dEd of the top along L and T, under each of EL, ET and EZ."""
        return np.eye(3, 2) * [found.displacement for found in self.directions]

    @property
    def bearing_shift(self) -> float:
        """How far elastic bearings let the deck move along L. The oscillator takes them as rigid."""
        return 0.0

    def under_the_cap(self, found: Oscillator) -> float:
        """The factor on its forces there. Nothing ensures that an existing pier yields first, so q is 1.5 at most."""
        brittle = found.q / BRITTLE_Q if self.pier.setting.existing else 1.0
        return min(max(rules.foundation_overstrength(self.site.ductility), brittle), found.elastic_ratio)

    def _traffic(self, seat: Seat) -> float:
        road, rail = self.pier.setting.road, self.pier.setting.rail
        if not self.traffic_share:
            return 0.0
        return rail_weight(rail, seat) if rail else road_weight(road, seat) if road else 0.0

    def _riding_traffic(self) -> LoadCase:
        pier = self.pier
        forces = summed(
            pier, (on_seat(pier, seat, FZ=self._traffic(seat) * seat.vertical.total) for seat in pier.seats)
        )
        return LoadCase(
            SEISMIC_TRAFFIC, Category.SEISMIC, message("Traffic that counts in the mass"), self.cited, forces
        )

    def _vertical_case(self, deck: Floats) -> LoadCase:
        acts = self.site.vertical and self.spectrum.hazard.ag >= LEAST_AG_FOR_VERTICAL
        frequencies = [span.deck.frequency for seat in self.pier.seats for span in seat.adjacent]
        of_deck = acts * max(float(self.spectrum.vertical(1 / f if f else _PLATEAU)) for f in frequencies)
        of_pier = acts * float(self.spectrum.vertical(0.0))
        working = (
            Step("Sve", message("Vertical acceleration of the deck"), of_deck, "g"),
            Step("Sve(0)", message("Vertical acceleration of the pier"), of_pier, "g"),
        )
        own = np.outer(self.body.weights, [-of_pier, 0, 0, 0, 0, 0])
        what, forces = message("Earthquake, vertical"), of_deck * deck * [0, 0, 1, 1]
        return LoadCase(VERTICAL, Category.SEISMIC, what, self.cited, forces, own, working, Follows.DOWN, True)

    def _stated(self, direction: int, decks: list[float]) -> list[float]:
        """The engineer's own seismic weight, shared among the seats as the computed one is."""
        reactions = self.pier.reactions
        stated = (reactions.seismic_weight_L, reactions.seismic_weight_T)[direction] if reactions else None
        if stated is None or not sum(decks):
            return decks
        self.stated_excess = max(self.stated_excess, stated / sum(decks) - 1)
        return [stated * deck / sum(decks) for deck in decks]

    def _oscillator(
        self, direction: int, decks: list[list[float]], periods: list[list[float]], ratio: float | None
    ) -> Oscillator:
        """`decks` and `periods` are uncracked, then cracked. A period of zero stands for that of the pier by itself."""
        body, site = self.body, self.site
        greatest = rules.behaviour_factor(site.ductility, float(self.shear_span_ratios[direction]), self.nu_k)
        q = (site.q_L, site.q_T)[direction] or greatest
        decks = [self._stated(direction, state) for state in decks]
        # With no deck to carry, the pier's own mass is all there is, and the whole of it is put at the top.
        own = body.moving_weight if any(decks[0]) else body.head_weight + body.shaft_weight
        swings = []
        for carried, found, share in zip(decks, periods, (1.0, site.cracked_stiffness), strict=True):
            weight, stiffness = max(sum(carried) + own, 1e-6), share * float(body.stiffness[direction])
            trials = [
                Swing.under(self.spectrum, q, weight, stiffness, t or period_of(weight, stiffness)) for t in found
            ]
            swings.append(max(trials, key=lambda swing: swing.force))
        if ratio is None:
            ratio = own / sum(decks[0]) if any(decks[0]) else 0.0
        governing = decks[swings[1].force > swings[0].force]
        return Oscillator(tuple(governing), own, ratio, q, greatest, *swings)

    def _unit_mass_ratio(self, direction: str) -> float | None:
        """For a continuous deck the condition is on the totals."""
        ratios = [
            sum(r.weight for r in seat.unit.restraints if getattr(r, direction)) / float(weights @ seat.unit.lengths)
            for seat, weights in zip(self.pier.seats, self._weights, strict=True)
            if seat.unit.continuous and getattr(seat.unit.restraints[seat.index], direction)
        ]
        return max(ratios, default=None)

    def _along(self) -> Oscillator:
        decks = []
        for seat, weights in zip(self.pier.seats, self._weights, strict=True):
            piers = sum(restraint.weight for restraint in seat.unit.restraints if restraint.along)
            whole = float(weights @ seat.unit.lengths) + piers
            decks.append(max(seat.share * whole - seat.unit.restraints[seat.index].weight, 1e-6) if seat.share else 0.0)
        return self._oscillator(0, [decks, decks], [[0.0], [0.0]], self._unit_mass_ratio("along"))

    def _across(self) -> Oscillator:
        def state(seat: Seat, weights: Floats, share: float) -> tuple[float, float]:
            restraint = seat.unit.restraints[seat.index]
            if not (seat.unit.continuous and restraint.across):
                return 0.0, float(weights[0]) * seat.lateral.total
            period, weight = sideways_mode(seat, weights, share)
            return period, max(weight - restraint.weight, 1e-6)

        pairs = list(zip(self.pier.seats, self._weights, strict=True))
        states = [[state(*pair, share) for pair in pairs] for share in (1.0, self.site.cracked_stiffness)]
        decks, periods = ([[found[column] for found in seats] for seats in states] for column in (1, 0))
        if len(pairs) == 2:  # each unit was given the whole stiffness of a pier that they share
            periods = [[*found, 0.0] for found in periods]
        return self._oscillator(1, decks, periods, self._unit_mass_ratio("across"))

    @property
    def eccentricity(self) -> float:
        pairs = zip(self.pier.seats, self._weights, strict=True)
        return max((stiffness_eccentricity(*pair) for pair in pairs if pair[0].unit.continuous), default=0.0)

    def _horizontal_case(self, direction: int) -> LoadCase:
        pier, body, found = self.pier, self.body, self.directions[direction]
        swing, forces = found.governing, unloaded(pier)
        for seat, weight in zip(pier.seats, found.decks, strict=True):
            force = swing.design * weight
            lever = self.site.deck_lever * max(s.deck.surface_height - s.deck.depth / 4 for s in seat.adjacent)
            if direction:
                forces += on_seat(pier, seat, FY=force, MT=force * lever)
            elif seat.share:
                forces += lengthwise(pier, seat, force / seat.share, 0.0, 0.0)
        own = body.carried(np.eye(6)[1 + direction] * swing.design * found.own_weight)
        raised = self.under_the_cap(found)
        own[body.soffit] += (raised - 1) * (own + body.carried(at_top(pier, forces)))[body.soffit]
        grounded = self.spectrum.ground_acceleration * (
            body.cap_weight + body.head_weight + body.shaft_weight - found.own_weight
        )
        own[body.soffit, [1 + direction, 4 + direction]] += grounded, grounded * pier.kind.cap_depth / 2
        what = message("Earthquake along T") if direction else message("Earthquake along L")
        case = LoadCase(HORIZONTAL[direction], Category.SEISMIC, what, self.cited, forces, own)
        working = (
            *self._working(found),
            Step("γRd", message("Overstrength for the foundation"), raised),
            Step("Fb", message("Inertia of the cap and lower shaft"), grounded, "kN", "ag S W"),
        )
        return replace(case, working=working, follows=(Follows.ALONG, Follows.ACROSS)[direction], reversible=True)

    def _working(self, found: Oscillator) -> list[Step]:
        steps = [
            Step("Wd", message("Weight of the deck and its traffic"), sum(found.decks), "kN"),
            Step("Wp", message("Moving weight of the pier"), found.own_weight, "kN"),
            Step("q", message("Behaviour factor"), found.q),
        ]
        for state, swing in ((message("uncracked"), found.uncracked), (message("cracked"), found.cracked)):
            steps += [
                Step("K", message("Stiffness, {state}", state=state), swing.stiffness, "kN/m"),
                Step("T", message("Period, {state}", state=state), swing.period, "s"),
                Step("Sd", message("Design acceleration, {state}", state=state), swing.design, "g"),
            ]
        return [
            *steps,
            Step("F", message("Design force, the greater"), found.governing.force, "kN", "Sd (Wd + Wp)"),
            Step("Fe", message("Force with q = 1"), found.governing.force * found.elastic_ratio, "kN"),
            Step("dEd", message("Displacement of the top"), 1000 * found.displacement, "mm", "μd F / K"),
        ]

    def cases(self) -> list[LoadCase]:
        return [self._horizontal_case(0), self._horizontal_case(1), self._vertical, self._riding]
