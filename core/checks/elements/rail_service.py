"""Railway service limits: frequency, deflection, rotation, twist, and bending in plan."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from pierwright.core.checks.elements.passage import speed_range
from pierwright.core.checks.elements.rail_movements import JointService, LineMovements, SpanService
from pierwright.core.checks.elements.rail_stretch import (
    deck_level,
    estimated,
    line_of,
    placed,
    without_foundation,
)
from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question, requirement
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch5_bridges import rail_service as rules
from pierwright.core.codes.ch5_bridges import real_trains
from pierwright.core.codes.ch5_bridges.rail import GAUGE
from pierwright.core.deck.rail_bending import Deformation
from pierwright.core.deck.rail_line import RailDeck, torsional_rigidity
from pierwright.core.errors import InputError
from pierwright.core.language import N_, Message, message, tr
from pierwright.core.model.elements.passage import TrainPassage
from pierwright.core.model.elements.rail_service import RailService
from pierwright.core.progress import Progress, no_progress
from pierwright.core.units import scale_of

_IN_PLAN = N_("From LM71: centrifugal force, nosing and tilt of the piers")


def _summed(work: Working, total: Quantity, deformation: Deformation, of_trains: str) -> float:
    """Write down a deformation in mm or mrad by its causes, and return their sum."""
    causes = (
        ("Q", of_trains, deformation.trains),
        ("T", N_("From a difference of 10 °C"), deformation.temperature),
        ("W", N_("From the wind"), deformation.wind),
    )
    parts = {total.symbol[0] + mark: (meaning, value) for mark, meaning, value in causes if value or mark == "Q"}
    for symbol, (meaning, value) in parts.items():
        work.given(Quantity(symbol, meaning, total.unit), value / scale_of(total.unit))
    return float(work.derive(total, " + ".join(parts)))


class RailServiceResult(ElementResult):
    """The service limits of one stretch. `angle_limit` is in mrad and `least_radius` in m."""

    def __init__(self, element: RailService, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        self.element, self.line = element, line_of(element, context)
        line, rail = self.line, self.line.rail
        self._in_plan = rules.BENDING_IN_PLAN.under(line.edition)
        self.angle_limit, self.least_radius = rules.horizontal_limits(rail.speed, len(line.supports) == 2)
        self._passage: TrainPassage | None = context.referred(element, "passage")
        if self._passage is not None and not isinstance(self._passage, TrainPassage):
            raise InputError(tr("The dynamic analysis must be an element of passing trains."))
        self._context, found = context, LineMovements(line, element.foundation_T, progress)
        self.spans, self.joints, self.winds = found.spans, found.joints, found.winds

    def rotation_limit(self, joint: JointService) -> float:
        at_end, between = rules.rotation_limits(self.line.rail.tracks)
        own = self.element
        return (own.joint_rotation or between) if len(joint.numbers) > 1 else (own.end_rotation or at_end)

    @cached_property
    def _analysed(self) -> tuple[set[object], float]:
        """The decks that the passing trains cross, and their greatest speed."""
        assert self._passage is not None
        line = line_of(self._passage, self._context)
        return {_in_bending(line.girder(number)) for number in line.chosen}, speed_range(self._passage, line.rail)[1]

    def _band(self, found: SpanService) -> CheckRecord:
        girder, speed, work = found.girder, self.line.rail.speed, Working(self.line.edition)
        cited = rules.DYNAMIC_EFFECTS.under(work.edition)
        low, high = rules.frequency_band(work.given(rules.L_PHI, girder.characteristic_length))
        work.given(Quantity("g", N_("Permanent load"), "kN/m"), max(girder.weights))
        work.given(Quantity("EI", N_("Bending stiffness"), "kN·m²"), found.span.rigidity)
        work.given(Quantity("n0", N_("First frequency"), "Hz"), found.frequency)
        if not math.isnan(low):
            low, high = work.apply(rules.n_0_min), work.apply(rules.n_0_max)
        if not found.needs_dynamics:
            pair = min((low, found.frequency), (found.frequency, high), key=lambda pair: pair[1] / pair[0])
            return compared(Check.FREQUENCY_BAND, cited, *pair, "Hz", *work.steps)
        if speed > rules.STATIC_SPEED:
            why = tr("Above 200 km/h a dynamic analysis is needed.")
        elif math.isnan(low):
            why = tr("The band holds from 4 to 100 m, so a dynamic analysis is needed.")
        else:
            why = tr("The frequency is outside the band, so a dynamic analysis is needed.")
        text = N_("{why} Add passing trains for this deck, with the same inertia and weight, and choose them here.")
        reason = message(text, why=why)
        if self._passage and _in_bending(girder) in self._analysed[0]:
            name, cited = self._passage.name or self._passage.id, cited.noting(real_trains.SPEED_RANGE)
            if self._analysed[1] >= real_trains.SPEED_MARGIN * speed - 1e-9:
                made = message("{why} It is made in {name}, which has its own verdict.", why=why, name=name)
                return requirement(Check.FREQUENCY_BAND, cited, True, made, *work.steps)
            reason = message("{why} The trains in {name} are too slow.", why=why, name=name)
        return replace(open_question(Check.FREQUENCY_BAND, cited, reason), working=work.steps)

    def _doubts_in_plan(self, numbers: Iterable[int]) -> list[Message]:
        line, numbers = self.line, list(numbers)
        supports = [] if self.element.foundation_T else [n for number in numbers for n in line.runs[number]]
        return estimated(map(line.girder, numbers), "plan_inertia") + without_foundation(line, supports, 1)

    def _amplified(self, girder: RailDeck) -> Working:
        """A working that starts with the dynamic factor of a deck."""
        work = Working(self.line.edition)
        work.given(Quantity("Φ", N_("Dynamic factor")), girder.dynamic_factor(self.line.rail))
        if girder.takes_beta:
            work.apply(rules.beta, L_phi=girder.characteristic_length)
        return work

    def _deflection(self, found: SpanService) -> CheckRecord:
        work, of_trains = self._amplified(found.girder), N_("From the trains on all tracks, with α and Φ")
        deflection = _summed(work, Quantity("δv", N_("Deflection"), "mm"), found.deflection, of_trains)
        work.given(rules.SPAN, found.span.length)
        limit = work.derive(Quantity("δlim", N_("Limit"), "mm"), f"L / {self.element.deflection_ratio:g}")
        cited = rules.VERTICAL_DEFLECTION.under(work.edition)
        record = compared(Check.DEFLECTION, cited, deflection, limit, "mm", *work.steps)
        return placed(record, found.level, estimated([found.girder], "inertia"))

    def _twists(self, found: SpanService) -> Iterator[CheckRecord]:
        work, doubts = self._amplified(found.girder), estimated([found.girder], "torsion")
        cited = rules.TWIST.under(work.edition).noting(*[rules.TWIST_IN_A_CURVE] * bool(found.span.radius))
        work.given(Quantity("GJ", N_("Torsional stiffness"), "kN·m²"), torsional_rigidity(found.span))
        work.given(Quantity("e", N_("Lever of LM71, summed over the tracks"), "m"), found.lever)
        turned = Quantity("Δθ", N_("Rotation of the deck about its axis, over 3 m"), "mrad")
        work.given(turned, found.twist / GAUGE / scale_of(turned.unit))
        twist = work.derive(Quantity("t", N_("Twist on 3 m"), "mm"), f"{GAUGE} m × Δθ")
        with_track = Working(work.edition, *work.terms)
        limit = work.apply(rules.t_max, V=self.line.rail.speed)
        yield placed(compared(Check.DECK_TWIST, cited, twist, limit, "mm", *work.steps), found.level, doubts)
        if with_track.given(Quantity("tb", N_("Twist of the track"), "mm"), self.element.track_twist):
            total = with_track.derive(Quantity("ttot", N_("Both together"), "mm"), "t + tb")
            record = compared(Check.DECK_TWIST, cited, total, rules.TOTAL_TWIST, "mm", *with_track.steps)
            yield placed(record, found.level, doubts, tr("with the track"))

    def _radius(self, found: SpanService) -> CheckRecord:
        work = Working(self.line.edition)
        _summed(work, rules.R.terms["delta_h"], found.sway, _IN_PLAN)
        radius = work.apply(rules.R, L=found.span.length)
        least = work.given(
            Quantity("Rmin", N_("Limit"), "m"), self.least_radius, self._in_plan.with_also("Tab. 5.2.VIII")
        )
        record = compared(Check.HORIZONTAL_RADIUS, self._in_plan, least, radius, "m", *work.steps)
        return placed(record, found.level, self._doubts_in_plan([found.number]))

    def _end_rotation(self, joint: JointService) -> CheckRecord:
        work, of_trains = Working(self.line.edition), N_("From a train on one track, with α and Φ")
        turned = _summed(work, Quantity("θv", N_("End rotation"), "mrad"), joint.rotation, of_trains)
        typed = self.element.joint_rotation if len(joint.numbers) > 1 else self.element.end_rotation
        cited = rules.END_ROTATION.under(work.edition).noting(*[rules.END_ROTATION_LIMITS] * (typed is None))
        record = compared(Check.END_ROTATION, cited, turned, self.rotation_limit(joint), "mrad", *work.steps)
        return placed(record, joint.level, estimated(map(self.line.girder, joint.numbers), "inertia"))

    def _rotation_in_plan(self, joint: JointService) -> CheckRecord:
        work = Working(self.line.edition)
        turned = _summed(work, Quantity("θh", N_("Horizontal rotation"), "mrad"), joint.kink, _IN_PLAN)
        table = self._in_plan.with_also("Tab. 5.2.VIII")
        limit = work.given(Quantity("θlim", N_("Limit"), "mrad"), self.angle_limit, table)
        record = compared(Check.HORIZONTAL_ROTATION, self._in_plan, turned, limit, "mrad", *work.steps)
        return placed(record, joint.level, self._doubts_in_plan(joint.numbers))

    def _everywhere(self) -> Iterator[CheckRecord]:
        for number, found in {span.number: span for span in self.spans}.items():
            doubts = estimated([found.girder], "inertia")
            yield placed(self._band(found), deck_level(self.line, number), doubts)
        for found in self.spans:
            yield from (self._deflection(found), *self._twists(found), self._radius(found))
        for joint in self.joints:
            yield from (self._end_rotation(joint), self._rotation_in_plan(joint))

    def checks(self) -> Iterable[CheckRecord]:
        """Every failure; otherwise the worst place of each check with each outcome. The tables have all the places."""
        worst: dict[object, CheckRecord] = {}
        for record in self._everywhere():
            key = record.check, record.combination, record.verdict, record.unit, record.cs < 1 and record.level
            if key not in worst or record.demand / record.capacity > worst[key].demand / worst[key].capacity:
                worst[key] = record
        return worst.values()


def _in_bending(girder: RailDeck) -> object:
    return tuple((span.length, span.rigidity) for span in girder.spans), girder.weights
