"""Track-structure interaction: the stress in the rails, the movements, and the forces on the fixed bearings."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from pierwright.core.checks.bearing_loads import loads_on
from pierwright.core.checks.elements.rail_stretch import estimated, line_of, placed, support_level, unfounded
from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question, unproven
from pierwright.core.codes.ch5_bridges import rail_service as rules
from pierwright.core.deck.track_springs import NoConvergence
from pierwright.core.deck.track_study import EMBANKMENT, Envelope, TrackStudy
from pierwright.core.frame.building import on_one_thread
from pierwright.core.language import N_, Message, message, tr
from pierwright.core.model.elements.track import Track
from pierwright.core.naming import Named
from pierwright.core.progress import Progress, no_progress, part_of
from pierwright.core.working import Step

CAUSES = (N_("Temperature"), N_("Traction and braking"), N_("Bending of the decks"))
_SUFFIXES = "TBV"
_ULTIMATE = "max(1.45 (FB + FV) + 0.9 FT; 1.16 (FB + FV) + 1.5 FT)"


def ultimate(forces: Iterable[float]) -> float:
    """Of those by cause, with the trains leading or the temperature."""
    (on_trains, with_trains), (on_heat, with_heat) = rules.TRAFFIC_FACTORS, rules.TEMPERATURE_FACTORS
    heat, *of_trains = forces
    trains, heat = on_trains * sum(of_trains), on_heat * heat
    return max(trains + with_heat * heat, with_trains * trains + heat)


@dataclass(frozen=True)
class FixedPoint:
    """Forces are by cause: on the whole support, and on the worst one bearing. NaN is for what is not known."""

    level: Named
    x: float
    stiffness: float
    forces: list[float]
    on_bearing: list[float]
    analysed: float
    capacity: float


def _by_cause(symbol: str, values: Iterable[float], unit: str) -> list[Step]:
    named = zip(_SUFFIXES, CAUSES, values, strict=True)
    return [Step(symbol + suffix, message(cause), float(value), unit) for suffix, cause, value in named]


class TrackResult(ElementResult):
    """`envelopes` are by cause, and empty without convergence. `edges` and `cells` are those that are reported."""

    def __init__(self, element: Track, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        self.element, self.line = element, line_of(element, context)
        self.study = study = TrackStudy(self.line, element)
        self._cited = rules.rail_clause("interaction", self.line.edition).with_also("EN 1991-2 6.5.4")
        self._cited = self._cited.noting(rules.TRACK_VALUES)
        # The far ends of the embankments only show how the model holds the rails.
        start = study.start - (EMBANKMENT / 2 if self.line.is_end(study.positions[0]) else 1e-6)
        end = study.end + (EMBANKMENT / 2 if self.line.is_end(study.positions[-1]) else 1e-6)
        self.edges, self.cells = (
            np.flatnonzero((x > start) & (x < end)) for x in (study.model.edges, study.model.middles)
        )
        self.joints = [n for n, position in enumerate(study.joints) if position in study.positions]
        self.envelopes: list[Envelope] = []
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
            max(shares, key=ultimate),
            loads_on(pier).push if pier else math.nan,
            math.nan if capacity is None else capacity,
        )

    @property
    def stress_limits(self) -> tuple[float | None, float | None]:
        """In compression and in tension. The usual ones hold only for the usual track."""
        own, study = self.element, self.study
        radii = [abs(study.spans[n].radius or math.inf) for n in study.positions[:-1]]
        usual = own.ballasted and own.rail_area >= rules.RAIL_AREA and min(radii) >= rules.LEAST_TRACK_RADIUS
        return (
            own.compression_limit or (rules.RAIL_COMPRESSION if usual else None),
            own.tension_limit or (rules.RAIL_TENSION if usual else None),
        )

    def _nearest(self, x: float) -> Named:
        return support_level(self.line, min(self.study.positions, key=lambda n: abs(self.study.x[n] - x)))

    def _stresses(self, doubts: list[Message]) -> Iterator[CheckRecord]:
        study = self.study
        track = (
            Step("k", message("Resistance, unloaded"), study.unloaded, "kN/m"),
            Step("u0", message("Slip at yield"), study.yield_slip, "mm"),
            Step("ΔT+", message("Warming of the deck"), study.warming, "°C"),
            Step("ΔT-", message("Cooling of the deck"), study.cooling, "°C"),
        )
        senses = ((Check.RAIL_COMPRESSION, "compression"), (Check.RAIL_TENSION, "tension"))
        for (check, sense), limit in zip(senses, self.stress_limits, strict=True):
            parts = np.array([getattr(each, sense) for each in self.envelopes])
            edge = self.edges[parts.sum(axis=0)[self.edges].argmax()]
            x, stress = float(study.model.edges[edge]), float(parts[:, edge].sum())
            steps = [
                *track,
                Step("x", message("From the first support"), x, "m"),
                *_by_cause("σ", parts[:, edge], "MPa"),
            ]
            record = compared(check, self._cited, stress, limit or math.nan, "MPa", *steps)
            text = N_("Type the limit: the usual one is for 60 E1 rails on ballast, from a radius of 1500 m.")
            yield placed(record, self._nearest(x), doubts + [message(text)] * (limit is None))

    def _movements(self, doubts: list[Message], of_bending: list[Message]) -> Iterator[CheckRecord]:
        own, study, (_, braking, bending) = self.element, self.study, self.envelopes
        cell = self.cells[braking.slips[self.cells].argmax()]
        x, slip = float(study.model.middles[cell]), float(braking.slips[cell])
        steps = Step("x", message("From the first support"), x, "m"), Step("u", message(CAUSES[1]), slip, "mm")
        record = compared(Check.RAIL_SLIP, self._cited, slip, own.slip_limit, "mm", *steps)
        yield placed(record, self._nearest(x), doubts, tr(CAUSES[1]))
        for envelope, limit, symbol, cause, doubted in (
            (braking, own.braking_limit, "δB", CAUSES[1], doubts),
            (bending, own.bending_limit, "δH", CAUSES[2], of_bending),
        ):
            joint = self.joints[int(envelope.joints[self.joints].argmax())]
            step = Step(symbol, message("Between the two sides of the joint"), float(envelope.joints[joint]), "mm")
            record = compared(Check.DECK_END_MOVEMENT, self._cited, step.value, limit, "mm", step)
            yield placed(record, support_level(self.line, study.joints[joint]), doubted, tr(cause))

    def _forces(self, point: FixedPoint, doubts: list[Message]) -> Iterator[CheckRecord]:
        def record(forces: list[float], capacity: float) -> CheckRecord:
            steps = [Step("K", message("Stiffness along L"), point.stiffness, "kN/m"), *_by_cause("F", forces, "kN")]
            steps.append(Step("Fd", message("Design force"), ultimate(forces), "kN", _ULTIMATE))
            return compared(Check.TRACK_BEARING_FORCE, self._cited, ultimate(forces), capacity, "kN", *steps)

        if not math.isnan(point.analysed):
            reason = message("The pier was checked with less force along L than the track gives it. Add a load case.")
            of_pier = unproven(record(point.forces, point.analysed), reason)
            yield placed(of_pier, point.level, doubts, tr("against the pier's analysis"))
        if not math.isnan(point.capacity + point.on_bearing[0]):
            yield placed(record(point.on_bearing, point.capacity), point.level, doubts, tr("against the capacity"))

    def checks(self) -> Iterable[CheckRecord]:
        if not self.envelopes:
            reason = message("The springs of the track found no equilibrium.")
            return [open_question(Check.RAIL_COMPRESSION, self._cited, reason)]
        doubts = [] if self.element.foundation_L else unfounded(self.line, self.study.stiffness, 0)
        of_all = doubts + estimated(map(self.line.girder, self.line.chosen), "inertia")
        forces = (record for point in self.fixed_points for record in self._forces(point, of_all))
        return [*self._stresses(of_all), *self._movements(doubts, of_all), *forces]
