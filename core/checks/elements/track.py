"""Track-structure interaction: the stress in the rails, the movements, and the forces on the fixed bearings."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from pierwright.core.checks.bearing_loads import loads_on
from pierwright.core.checks.elements.rail_stretch import estimated, line_of, placed, support_level, without_foundation
from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.records import Check, CheckRecord, Verdict, compared, open_question
from pierwright.core.codes.book import Citation, Quantity, Unread, Working
from pierwright.core.codes.ch3_actions.temperature import DECK_TEMPERATURE, uniform_change
from pierwright.core.codes.ch5_bridges import track_interaction as rules
from pierwright.core.codes.ch5_bridges.factors import RAIL, psi_of_trains
from pierwright.core.deck.track_springs import NoConvergence
from pierwright.core.deck.track_study import EMBANKMENT, TrackEnvelope, TrackStudy
from pierwright.core.frame.building import on_one_thread
from pierwright.core.language import N_, Message, message, tr
from pierwright.core.model.elements.track import Track
from pierwright.core.naming import Named
from pierwright.core.progress import Progress, no_progress, part_of
from pierwright.core.working import notes_behind

CAUSES = (N_("Temperature"), N_("Traction and braking"), N_("Bending of the decks"))
_PLACE = Quantity("x", N_("From the first support"), "m")


def _combined(forces: Iterable[float]) -> dict[str, float]:
    """The terms of the design force, from the forces by cause."""
    return dict(zip(("F_T", "F_B", "F_V"), forces, strict=True)) | {
        "gamma_Q": RAIL.A1.traffic.unfavourable,
        "gamma_Qi": RAIL.A1.variable.unfavourable,
        "psi_0_Q": psi_of_trains().psi0,
        "psi_0_T": RAIL.temperature.psi0,
    }


def design_force(forces: Iterable[float]) -> float:
    """The force at ULS in kN, from those by cause, with the trains leading or the temperature."""
    return rules.F_d(**_combined(forces))


@dataclass(frozen=True)
class FixedPoint:
    """A support that fixes a deck. Forces are in kN by cause, on all of it and on one bearing; NaN if not known."""

    level: Named
    x: float
    stiffness: float
    forces: list[float]
    on_bearing: list[float]
    analysed: float
    capacity: float


class TrackResult(ElementResult):
    """The interaction on one stretch.

    `envelopes` are by cause, and empty without convergence. `edges` and `cells` are those that are reported.
    """

    def __init__(self, element: Track, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        self.element, self.line = element, line_of(element, context)
        self.study = study = TrackStudy(self.line, element)
        self._cited = rules.INTERACTION.under(self.line.edition)
        # The far ends of the embankments only show how the model holds the rails.
        start = study.start - (EMBANKMENT / 2 if self.line.is_end(study.positions[0]) else 1e-6)
        end = study.end + (EMBANKMENT / 2 if self.line.is_end(study.positions[-1]) else 1e-6)
        self.edges, self.cells = (
            np.flatnonzero((x > start) & (x < end)) for x in (study.model.edges, study.model.middles)
        )
        self.joints = [n for n, position in enumerate(study.joints) if position in study.positions]
        self.envelopes: list[TrackEnvelope] = []
        self.fixed_points: list[FixedPoint] = []
        count = len(study.tried)
        try:
            with on_one_thread():
                self.envelopes = [
                    study.envelope(study.thermal_cases(), 2, part_of(progress, 0, 0.02)),
                    study.envelope(study.braking_cases(), 6 * count, part_of(progress, 0.02, 0.7)),
                    study.envelope(study.bending_cases(), 3 * count, part_of(progress, 0.7, 1)),
                ]
        except NoConvergence:
            return
        self.fixed_points = [self._fixed_point(n, context) for n in study.stiffness if n in study.positions]

    def _fixed_point(self, position: int, context: Context) -> FixedPoint:
        study, line = self.study, self.line
        forces = [float(each.supports[list(study.stiffness).index(position)]) for each in self.envelopes]
        shares = []
        for row, (number, held) in enumerate(study.fixed):
            if held == position:
                count = sum(bearing.kind.holds_L for bearing in line.bearings(number, position) or ())
                shares.append([float(each.bearings[row]) / (count or math.nan) for each in self.envelopes])
        pier = context.viaduct.piers.get(position) if context.viaduct and not self.element.own else None
        devices = line.layout.devices_at(position)
        capacity = devices.horizontal_capacity_fixed if devices else None
        return FixedPoint(
            support_level(line, position),
            study.x[position],
            study.stiffness[position],
            forces,
            max(shares, key=design_force),
            loads_on(pier).total_along if pier else math.nan,
            math.nan if capacity is None else capacity,
        )

    @property
    def stress_limits(self) -> tuple[float | None, float | None]:
        """The limits in compression and in tension, in MPa. The usual ones hold only for the usual track."""
        own, study = self.element, self.study
        radii = [abs(study.spans[n].radius or math.inf) for n in study.positions[:-1]]
        usual = own.ballasted and own.rail_area >= rules.RAIL_AREA and min(radii) >= rules.LEAST_TRACK_RADIUS
        return (
            own.compression_limit or (rules.RAIL_COMPRESSION if usual else None),
            own.tension_limit or (rules.RAIL_TENSION if usual else None),
        )

    def _nearest(self, x: float) -> Named:
        return support_level(self.line, min(self.study.positions, key=lambda n: abs(self.study.x[n] - x)))

    def _track(self) -> Working:
        """A working that starts with the law of the track, on the bridge and under the heaviest train."""
        own, study, work = self.element, self.study, Working(self.line.edition)
        table, terms = rules.RESISTANCE.under(work.edition), rules.q.terms
        work.given(terms["q_0"], study.unloaded, None if own.unloaded else table)
        if study.on_embankment != study.unloaded:
            work.given(
                Quantity("q0,e", N_("Resistance on the embankment, unloaded"), "kN/m"), study.on_embankment, table
            )
        if own.loaded:
            work.given(rules.q.result, own.loaded)
        else:
            work.given(terms["q_80"], study.law.loaded, table)
            work.given(terms["q_v"], study.heaviest)
            if study.unloaded <= study.law.loaded:
                work.apply(rules.q)
            else:
                work.derive(rules.q.result, "q0")
        work.given(Quantity("u0", N_("Slip at yield"), "mm"), study.yield_slip, None if own.yield_slip else table)
        return work

    def _temperatures(self, work: Working) -> None:
        """The greatest changes among the decks, citing what they rest on."""
        of_climate = Working(work.edition)
        if self.element.temperature_change is None:
            for deck in {span.deck for span in self.study.spans.values()}:
                uniform_change(of_climate, self.line.layout.viaduct.climate, deck, warming=True)
        notes = notes_behind(Citation(""), of_climate.terms)
        cited = DECK_TEMPERATURE.under(work.edition).noting(*notes) if notes else None
        work.given(Quantity("ΔT+", N_("Warming of the deck"), "°C"), self.study.warming, cited)
        work.given(Quantity("ΔT-", N_("Cooling of the deck"), "°C"), self.study.cooling, cited)

    def _stresses(self, doubts: list[Message]) -> Iterator[CheckRecord]:
        own, study = self.element, self.study
        senses = (
            (Check.RAIL_COMPRESSION, "compression", own.compression_limit),
            (Check.RAIL_TENSION, "tension", own.tension_limit),
        )
        for (check, sense, typed), limit in zip(senses, self.stress_limits, strict=True):
            parts = np.array([getattr(each, sense) for each in self.envelopes])
            edge, work = self.edges[parts.sum(axis=0)[self.edges].argmax()], self._track()
            self._temperatures(work)
            x = work.given(_PLACE, float(study.model.edges[edge]))
            for symbol, cause, part in zip(("σT", "σB", "σV"), CAUSES, parts[:, edge], strict=True):
                work.given(Quantity(symbol, cause, "MPa"), float(part))
            stress = work.derive(Quantity("σ", N_("Added stress in the rail"), "MPa"), "σT + σB + σV", self._cited)
            cited = self._cited if typed or not limit else self._with_usual_limit(rules.STRESS_LIMITS)
            record = compared(check, cited, stress, limit or math.nan, "MPa", *work.steps)
            text = N_("Type the limit: the usual one is for 60 E1 rails on ballast, from a radius of 1500 m.")
            yield placed(record, self._nearest(x), doubts + [message(text)] * (limit is None))

    def _with_usual_limit(self, limits: Unread) -> Citation:
        return self._cited.with_also("EN 1991-2 6.5.4").noting(limits)

    def _movement(self, check: Check, field: str, movement: Quantity, value: float, work: Working) -> CheckRecord:
        """A movement against the limit that `field` of the element holds."""
        limit = getattr(self.element, field)
        is_usual = limit == Track.model_fields[field].default
        cited = self._with_usual_limit(rules.MOVEMENT_LIMITS) if is_usual else self._cited
        return compared(check, cited, work.given(movement, value), limit, "mm", *work.steps)

    def _movements(self, doubts: list[Message], of_bending: list[Message]) -> Iterator[CheckRecord]:
        study, (_, braking, bending), work = self.study, self.envelopes, self._track()
        cell = self.cells[braking.slips[self.cells].argmax()]
        x, slip = work.given(_PLACE, float(study.model.middles[cell])), Quantity("u", CAUSES[1], "mm")
        record = self._movement(Check.RAIL_SLIP, "slip_limit", slip, float(braking.slips[cell]), work)
        yield placed(record, self._nearest(x), doubts, tr(CAUSES[1]))
        for envelope, field, symbol, cause, doubted in (
            (braking, "braking_limit", "δB", CAUSES[1], doubts),
            (bending, "bending_limit", "δH", CAUSES[2], of_bending),
        ):
            joint = self.joints[int(envelope.joints[self.joints].argmax())]
            moved = Quantity(symbol, N_("Between the two sides of the joint"), "mm")
            record = self._movement(Check.DECK_END_MOVEMENT, field, moved, float(envelope.joints[joint]), self._track())
            yield placed(record, support_level(self.line, study.joints[joint]), doubted, tr(cause))

    def _force(self, point: FixedPoint, forces: list[float], capacity: float) -> CheckRecord:
        work = Working(self.line.edition)
        work.given(Quantity("K", N_("Stiffness along L"), "kN/m"), point.stiffness)
        force = work.apply(rules.F_d, **_combined(forces))
        return compared(Check.TRACK_BEARING_FORCE, self._cited, force, capacity, "kN", *work.steps)

    def _forces(self, point: FixedPoint, doubts: list[Message]) -> Iterator[CheckRecord]:
        if not math.isnan(point.analysed):
            record = self._force(point, point.forces, point.analysed)
            if record.verdict is Verdict.FAIL:
                reason = tr("The pier was checked with less force along L than the track gives it. Add a load case.")
                record = replace(record, reason=reason)
            yield placed(record, point.level, doubts, tr("against the pier's analysis"))
        if not math.isnan(point.capacity + point.on_bearing[0]):
            record = self._force(point, point.on_bearing, point.capacity)
            yield placed(record, point.level, doubts, tr("against the capacity"))

    def checks(self) -> Iterable[CheckRecord]:
        if not self.envelopes:
            reason = message("The springs of the track found no equilibrium.")
            return [open_question(Check.RAIL_COMPRESSION, self._cited, reason)]
        doubts = [] if self.element.foundation_L else without_foundation(self.line, self.study.stiffness, 0)
        of_all = doubts + estimated(map(self.line.girder, self.line.chosen), "inertia")
        forces = (record for point in self.fixed_points for record in self._forces(point, of_all))
        return [*self._stresses(of_all), *self._movements(doubts, of_all), *forces]
