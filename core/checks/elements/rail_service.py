"""Railway service limits: frequency, deflection, rotation, twist, and bending in plan."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from pierwright.core.checks.elements.passage import speed_range
from pierwright.core.checks.elements.rail_movements import JointService, Movements, SpanService
from pierwright.core.checks.elements.rail_stretch import (
    deck_level,
    estimated,
    line_of,
    placed,
    unfounded,
)
from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question, unproven
from pierwright.core.codes.ch5_bridges import rail_service as rules
from pierwright.core.deck.rail_bending import Effect
from pierwright.core.deck.rail_line import Girder, torsional_rigidity
from pierwright.core.errors import InputError
from pierwright.core.language import N_, Message, message, tr
from pierwright.core.model.elements.passage import TrainPassage
from pierwright.core.model.elements.rail_service import RailService
from pierwright.core.progress import Progress, no_progress
from pierwright.core.working import Step


def _steps(effect: Effect, symbol: str, unit: str, trains: Message) -> list[Step]:
    parts = (
        ("Q", trains, effect.trains),
        ("T", message("From a difference of 10 °C"), effect.temperature),
        ("W", message("From the wind"), effect.wind),
    )
    return [Step(symbol + suffix, meaning, 1000 * value, unit) for suffix, meaning, value in parts if value]


class RailServiceResult(ElementResult):
    def __init__(self, element: RailService, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        self.element, self.line = element, line_of(element, context)
        line, rail = self.line, self.line.rail
        self._safety = rules.rail_clause("traffic safety", line.edition)
        self.angle_limit, self.least_radius = rules.horizontal_limits(rail.speed, len(line.supports) == 2)
        self._passage: TrainPassage | None = context.referred(element, "passage")
        if self._passage is not None and not isinstance(self._passage, TrainPassage):
            raise InputError(tr("The dynamic analysis must be an element of passing trains."))
        self._context, found = context, Movements(line, element.foundation_T, progress)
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

    def _band(self, found: SpanService) -> Iterator[CheckRecord]:
        girder, speed, cited = found.girder, self.line.rail.speed, rules.rail_clause("band", self.line.edition)
        low, high = rules.frequency_band(girder.characteristic_length)
        steps = (
            Step("LΦ", message("Characteristic length"), girder.characteristic_length, "m"),
            Step("g", message("Permanent load"), max(girder.weights), "kN/m"),
            Step("EI", message("Bending stiffness"), found.span.rigidity, "kNm²"),
            Step("n0", message("First frequency"), found.frequency, "Hz"),
            Step("nmin", message("Lower limit of the band"), low, "Hz", "80 / L; 23.58 L^-0.592"),
            Step("nmax", message("Upper limit of the band"), high, "Hz", "94.76 L^-0.748"),
        )
        working = tuple(step for step in steps if not math.isnan(step.value))
        if not found.needs_dynamics:
            pair = min((low, found.frequency), (found.frequency, high), key=lambda pair: pair[1] / pair[0])
            yield compared(Check.FREQUENCY_BAND, cited, *pair, "Hz", *working)
            return
        if speed > rules.STATIC_SPEED:
            why = tr("Above 200 km/h a dynamic analysis is needed.")
        elif math.isnan(low):
            why = tr("The band holds from 4 to 100 m, so a dynamic analysis is needed.")
        else:
            why = tr("The frequency is outside the band, so a dynamic analysis is needed.")
        if self._passage and _in_bending(girder) in self._analysed[0]:
            record = compared(
                Check.FREQUENCY_BAND, cited, rules.SPEED_MARGIN * speed, self._analysed[1], "km/h", *working
            )
            name = self._passage.name or self._passage.id
            made = message("{why} It is made in {name}, which has its own verdict.", why=why, name=name)
            short = message("{why} The trains in {name} are too slow.", why=why, name=name)
            yield unproven(replace(record, reason=str(made)), short)
        else:
            text = N_("{why} Add passing trains for this deck, with the same inertia and weight, and choose them here.")
            yield replace(open_question(Check.FREQUENCY_BAND, cited, message(text, why=why)), working=working)

    def _doubts_in_plan(self, numbers: Iterable[int]) -> list[Message]:
        line, numbers = self.line, list(numbers)
        supports = [] if self.element.foundation_T else [n for number in numbers for n in line.runs[number]]
        return estimated(map(line.girder, numbers), "plan_inertia") + unfounded(line, supports, 1)

    def _of_span(self, found: SpanService) -> Iterator[CheckRecord]:
        rail, length, own = self.line.rail, found.span.length, self.element
        factor = Step("Φ", message("Dynamic factor"), found.girder.dynamic_factor(rail))
        limit = Step(
            "δlim", message("Limit"), 1000 * length / own.deflection_ratio, "mm", f"L / {own.deflection_ratio:g}"
        )
        steps = _steps(found.deflection, "δ", "mm", message("From the trains on all tracks, with α and Φ"))
        sag = compared(
            Check.DEFLECTION, rules.DEFLECTION, 1000 * found.deflection.total, limit.value, "mm", factor, *steps, limit
        )
        yield placed(sag, found.level, estimated([found.girder], "inertia"))
        steps = [
            factor,
            Step("GJ", message("Torsional stiffness"), torsional_rigidity(found.span), "kNm²"),
            Step("e", message("Lever of LM71, summed over the tracks"), found.lever, "m", "Σ (α Φ y + h Qt / Qv)"),
            Step("t", message("Twist on 3 m"), 1000 * found.twist, "mm", "1.435 Δθ"),
        ]
        twists = [(1000 * found.twist, rules.twist_limit(rail.speed), "")]
        twists += [(1000 * found.twist + own.track_twist, rules.TOTAL_TWIST, tr("with the track"))] * bool(
            own.track_twist
        )
        for demand, most, name in twists:
            record = compared(Check.DECK_TWIST, self._safety, demand, most, "mm", *steps)
            yield placed(record, found.level, estimated([found.girder], "torsion"), name)
        steps = _steps(found.sway, "δ", "mm", message("From LM71: centrifugal force, nosing and tilt of the piers"))
        steps.append(Step("R", message("Horizontal radius"), found.radius, "m", "L² / (8 δh)"))
        record = compared(Check.HORIZONTAL_RADIUS, self._safety, self.least_radius, found.radius, "m", *steps)
        yield placed(record, found.level, self._doubts_in_plan([found.number]))

    def _of_joint(self, joint: JointService) -> Iterator[CheckRecord]:
        steps = _steps(joint.rotation, "θ", "mrad", message("From a train on one track, with α and Φ"))
        turned, most = 1000 * joint.rotation.total, self.rotation_limit(joint)
        record = compared(Check.END_ROTATION, rules.END_ROTATION, turned, most, "mrad", *steps)
        yield placed(record, joint.level, estimated(map(self.line.girder, joint.numbers), "inertia"))
        steps = _steps(joint.kink, "θ", "mrad", message("From LM71: centrifugal force, nosing and tilt of the piers"))
        turned = 1000 * joint.kink.total
        record = compared(Check.HORIZONTAL_ROTATION, self._safety, turned, self.angle_limit, "mrad", *steps)
        yield placed(record, joint.level, self._doubts_in_plan(joint.numbers))

    def _everywhere(self) -> Iterator[CheckRecord]:
        for number, found in {span.number: span for span in self.spans}.items():
            doubts = estimated([found.girder], "inertia")
            yield from (placed(record, deck_level(self.line, number), doubts) for record in self._band(found))
        for found in self.spans:
            yield from self._of_span(found)
        for joint in self.joints:
            yield from self._of_joint(joint)

    def checks(self) -> Iterable[CheckRecord]:
        """Every failure; otherwise the worst place of each check with each outcome. The tables have all the places."""
        worst: dict[object, CheckRecord] = {}
        for record in self._everywhere():
            key = record.check, record.combination, record.verdict, record.unit, record.cs < 1 and record.level
            if key not in worst or record.demand / record.capacity > worst[key].demand / worst[key].capacity:
                worst[key] = record
        return worst.values()


def _in_bending(girder: Girder) -> object:
    return tuple((span.length, span.rigidity) for span in girder.spans), girder.weights
