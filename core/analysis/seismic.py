"""The earthquake on one pier at SLV: masses, behaviour factors, and the load cases EL, ET and EZ."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import Follows, LoadCase, along_pier, at_top, lengthwise, on_seat, summed, unloaded
from pierwright.core.actions.hazard import hazard_of
from pierwright.core.actions.permanent import span_weights
from pierwright.core.actions.road import road_weight
from pierwright.core.actions.trains import rail_weight
from pierwright.core.analysis.oscillator import Oscillator, OscillatorResponse, sideways_mode, stiffness_eccentricity
from pierwright.core.analysis.seismic_workings import horizontal_working, vertical_accelerations
from pierwright.core.arrays import Floats
from pierwright.core.citation import Citation
from pierwright.core.codes.book import Clause, Quantity, Working
from pierwright.core.codes.ch3_actions.earthquake import (
    GRAVITY,
    GRID_INTERPOLATION,
    LEAST_AG_FOR_VERTICAL,
    Spectrum,
    traffic_in_mass,
)
from pierwright.core.codes.ch7_seismic import analysis, behaviour, capacity_design
from pierwright.core.codes.ch8_existing.assessment import BRITTLE_Q
from pierwright.core.components import ML, VL, N
from pierwright.core.language import N_, message
from pierwright.core.model.loading import PERMANENT, Category
from pierwright.core.model.site import Ductility, Earthquake, SeismicState, Soil
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.pieces import Piece
from pierwright.core.structure.units import Seat

HORIZONTAL, VERTICAL, SEISMIC_TRAFFIC = ("EL", "ET"), "EZ", "QE"
_PLATEAU = 0.1  # a period on the plateau of the vertical spectrum
_GROUND_WEIGHT = Quantity("Wb", N_("Weight that moves with the ground"), "kN")
_GROUND_FORCE = Quantity("Fb", N_("Inertia of the cap, its soil and the lower shaft"), "kN")


def earthquake_of(case: LoadCase) -> str:
    """EL, ET or EZ for that case and its parts."""
    return case.name.partition(".")[0] if case.category is Category.SEISMIC else ""


class SeismicAnalysis:
    """The earthquake on a pier that is a single oscillator in each direction. Pairs are along L, then along T.

    `axial` is the greatest compression at the base of a column, in kN. A new pier is `free` in a direction in which no
    bearing holds the deck, and must then stay elastic in it.
    """

    def __init__(self, pier: Pier, site: Earthquake, static: Sequence[LoadCase]) -> None:
        self.pier, self.site, self.body = pier, site, pier.body
        self.spectrum = Spectrum(hazard_of(site, SeismicState.SLV), pier.support.soil or site.soil, site.topography)
        self.cited = self._citing(analysis.STATIC_ANALYSIS)
        holding = [(bearing.kind.holds_L, bearing.kind.holds_T) for bearing in pier.kind.bearing]
        self.free = tuple(not pier.setting.existing and not any(each[n] for each in holding) for n in range(2))
        self.ductility = site.ductility
        self.traffic_share = traffic_in_mass(site.traffic_share, bool(pier.setting.rail))
        self._weights = [
            np.maximum(span_weights(pier, seat, static), 1e-6) + self.traffic_share * self._traffic(seat)
            for seat in pier.seats
        ]
        self._has_friction = any(case.category is Category.FRICTION for case in static)
        self._traffic_case = self._traffic_in_the_mass()
        permanent = summed(pier, (case.bearings for case in static if case.category in PERMANENT))
        self.deck_reactions = permanent + self.traffic_share * self._traffic_case.bearings
        self._vertical = self._vertical_case()
        compression = self.body.weights[self.body.base] - at_top(pier, self.deck_reactions)[N]
        self.axial = float(compression - along_pier(pier, self._vertical)[self.body.base, N]) / self.body.count
        self.shear_span_ratios = self.body.shear_spans / self.body.pieces[-1].built.geometry.size
        self.stated_excess = 0.0  # the share by which a stated seismic weight exceeds the computed one
        self.directions = (self._along(), self._across())

    def _citing(self, clause: Clause) -> Citation:
        cited = clause.under(self.pier.edition)
        return cited if self.site.SLV else cited.noting(GRID_INTERPOLATION)

    def axial_working(self, piece: Piece | None = None) -> tuple[Working, float]:
        """A new working that ends with νk of the foot or of another `piece`, and that value."""
        work, foot = Working(self.pier.edition), piece or self.body.pieces[-1]
        strength = foot.built.weakest_concrete().strength
        return work, work.apply(behaviour.nu_k, N_c=self.axial, A_c=foot.area, f_ck=strength)

    @property
    def nu_k(self) -> float:
        return self.axial_working()[1]

    def behaviour_working(self, direction: int) -> tuple[Working, float]:
        """A new working that ends with the greatest q in that direction, and that value."""
        work, ductility = self.axial_working()[0], Ductility.NONE if self.free[direction] else self.ductility
        return work, behaviour.greatest_behaviour_factor(work, ductility, self._shear_span_ratio(direction))

    def _shear_span_ratio(self, direction: int) -> float:
        return float(self.shear_span_ratios[direction])

    @property
    def drifts(self) -> Floats:
        """dEd of the top along L and T, under each of EL, ET and EZ."""
        return np.eye(3, 2) * [found.displacement for found in self.directions]

    @property
    def bearing_shift(self) -> float:
        """How far elastic bearings let the deck move along L. The oscillator takes them as rigid."""
        return 0.0

    def under_the_cap(self, found: Oscillator) -> float:
        """The factor on the forces of one direction under the cap: NTC 7.2.5.

        Nothing ensures that an existing pier yields first, so its q is 1.5 at most there.
        """
        brittle = found.q / BRITTLE_Q if self.pier.setting.existing else 1.0
        return min(max(capacity_design.FOUNDATION_OVERSTRENGTH[self.ductility], brittle), found.elastic_ratio)

    @property
    def cap_inertia(self) -> tuple[float, float]:
        """The shear and the moment at the soffit from the cap and the soil on it, which move with the ground."""
        body, kind = self.body, self.pier.kind
        moment = body.cap_weight * kind.cap_depth / 2 + body.moving_soil_weight * (kind.cap_depth + kind.soil_depth / 2)
        acceleration = self.spectrum.ground_acceleration
        return acceleration * (body.cap_weight + body.moving_soil_weight), acceleration * moment

    def _traffic(self, seat: Seat) -> float:
        road, rail = self.pier.setting.road, self.pier.setting.rail
        if not self.traffic_share:
            return 0.0
        return rail_weight(rail, seat) if rail else road_weight(road, seat) if road else 0.0

    def _traffic_in_the_mass(self) -> LoadCase:
        pier = self.pier
        forces = summed(
            pier, (on_seat(pier, seat, FZ=self._traffic(seat) * seat.vertical.total) for seat in pier.seats)
        )
        return LoadCase(
            SEISMIC_TRAFFIC, Category.SEISMIC, message("Traffic that counts in the mass"), self.cited, forces
        )

    def _vertical_case(self) -> LoadCase:
        work, of_deck, of_pier = Working(self.pier.edition), 0.0, 0.0
        if self.site.vertical and self.spectrum.hazard.ag >= LEAST_AG_FOR_VERTICAL:
            frequencies = [span.deck.frequency for seat in self.pier.seats for span in seat.adjacent]
            periods = np.array([1 / frequency if frequency else _PLATEAU for frequency in frequencies])
            period = float(periods[self.spectrum.vertical(periods).argmax()])
            of_deck, of_pier = vertical_accelerations(work, self.spectrum, period)
        own = np.outer(self.body.weights, -of_pier * np.eye(6)[N])
        what, forces = message("Earthquake, vertical"), of_deck * self.deck_reactions * [0, 0, 1, 1]
        return LoadCase(VERTICAL, Category.SEISMIC, what, self.cited, forces, own, work.steps, Follows.DOWN, True)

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
        body, site, greatest = self.body, self.site, self.behaviour_working(direction)[1]
        q = 1.0 if self.free[direction] else (site.q_L, site.q_T)[direction] or greatest
        decks = [self._stated(direction, state) for state in decks]
        # With no deck to carry, the pier's own mass is all there is, and the whole of it is put at the top.
        own = body.moving_weight if any(decks[0]) else body.head_weight + body.shaft_weight
        responses, trials = [], []
        for carried, found, share in zip(decks, periods, (1.0, site.cracked_stiffness), strict=True):
            weight, stiffness = max(sum(carried) + own, 1e-6), share * float(body.stiffness[direction])
            alone = analysis.T_1(W=weight, g=GRAVITY, K=stiffness)
            state = [OscillatorResponse.under(self.spectrum, q, weight, stiffness, t or alone) for t in found]
            responses.append(max(state, key=lambda response: response.force))
            trials += state
        if fixed := self._fixed_base_force(direction, q, trials):
            factor = analysis.k_SSI(F_A=fixed, F_s=max(response.force for response in responses))
            responses = [replace(response, interaction=factor) for response in responses]
        if ratio is None:
            ratio = own / sum(decks[0]) if any(decks[0]) else 0.0
        uncracked, cracked = responses
        return Oscillator(
            tuple(decks[cracked.force > uncracked.force]), own, ratio, q, greatest, uncracked, cracked, fixed
        )

    def _fixed_base_force(self, direction: int, q: float, responses: list[OscillatorResponse]) -> float:
        """The force with a fixed base on soil A, for NTC 7.2.6 b; zero if the base is fixed already."""
        ground = float(self.body.ground[direction])
        if not (ground and analysis.has_interaction_rules(self.pier.edition)):
            return 0.0
        rock, shorter = replace(self.spectrum, soil=Soil.A), math.sqrt(1 - ground * self.body.stiffness[direction])
        return max(each.weight * float(rock.design(shorter * each.period, q)) for each in responses)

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
        acceleration, forces = found.governing.force / found.governing.weight, unloaded(pier)
        for seat, weight in zip(pier.seats, found.decks, strict=True):
            force = acceleration * weight
            lever = self.site.deck_lever * max(s.deck.surface_height - s.deck.depth / 4 for s in seat.adjacent)
            if direction:
                forces += on_seat(pier, seat, FY=force, MT=force * lever)
            elif seat.share:
                forces += lengthwise(pier, seat, force / seat.share, 0.0, 0.0)
        own = body.carried(np.eye(6)[VL + direction] * acceleration * found.own_weight)
        work = horizontal_working(pier.edition, self.spectrum, found)
        raised = self._write_overstrength(work, found)
        own[body.soffit] += (raised - 1) * (own + body.carried(at_top(pier, forces)))[body.soffit]
        lower_shaft = body.head_weight + body.shaft_weight - found.own_weight
        of_soil = analysis.FOUNDATION_INERTIA.under(pier.edition) if body.moving_soil_weight else None
        work.given(_GROUND_WEIGHT, body.cap_weight + body.moving_soil_weight + lower_shaft, of_soil)
        shear, (of_cap, moment) = work.derive(_GROUND_FORCE, "ag S Wb"), self.cap_inertia
        own[body.soffit, [VL + direction, ML + direction]] += shear, moment + (shear - of_cap) * pier.kind.cap_depth / 2
        what = message("Earthquake along T") if direction else message("Earthquake along L")
        follows = (Follows.ALONG, Follows.ACROSS)[direction]
        cited = self._cited_along(direction)
        return LoadCase(HORIZONTAL[direction], Category.SEISMIC, what, cited, forces, own, work.steps, follows, True)

    def _cited_along(self, direction: int) -> Citation:
        """The citation of a horizontal earthquake, with the rules that bear on this pier in that direction."""
        cited, edition = self.cited, self.pier.edition
        if self._has_friction and not self.pier.setting.combinations.in_use:
            cited = cited.noting(*capacity_design.FRICTION.under(edition).notes)
        return cited.with_also(behaviour.FREE_PIERS.under(edition)) if self.free[direction] else cited

    def _write_overstrength(self, work: Working, found: Oscillator) -> float:
        cited = capacity_design.FOUNDATION_DEMAND.under(self.pier.edition)
        return float(work.given(capacity_design.gamma_Rd_foundation, self.under_the_cap(found), cited))

    def cases(self) -> list[LoadCase]:
        return [self._horizontal_case(0), self._horizontal_case(1), self._vertical, self._traffic_case]
