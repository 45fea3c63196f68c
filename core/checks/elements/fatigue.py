"""Fatigue details: each on its own, then normal and shear stresses together, and the greatest range."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from pierwright.core.checks.elements.fatigue_methods import Assessment
from pierwright.core.checks.elements.fatigue_stresses import Stresses
from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.codes.ch4_steel import fatigue as rules
from pierwright.core.language import message
from pierwright.core.model.elements.fatigue import FatigueDetails, FatigueMethod
from pierwright.core.model.elements.fatigue_parts import CurveKind, CutOut, Detail
from pierwright.core.progress import Progress, no_progress
from pierwright.core.working import Step


class FatigueDetailsResult(ElementResult):
    def __init__(self, element: FatigueDetails, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        self.element, stresses = element, Stresses(element, context)
        parts: list[Detail | CutOut] = [*element.detail, *element.cut_out]
        self.details: list[Assessment] = []
        for n, part in enumerate(parts):
            progress(n / len(parts))
            self.details.append(Assessment(part, part.name or f"#{n + 1}", stresses))

    @property
    def governing(self) -> Assessment | None:
        return min(self.details, key=lambda each: each.record.rank, default=None)

    def checks(self) -> Iterable[CheckRecord]:
        yield from (each.record for each in self.details)
        if self.element.method is not FatigueMethod.UNLIMITED:
            yield from (self._combined(each) for each in self.details if each.detail.acts_with)
            yield from self._greatest_range()

    def _combined(self, shear: Assessment) -> CheckRecord:
        partner = shear.detail.acts_with
        normals = [each for each in self.details if each.name == partner and each.detail.curve is CurveKind.NORMAL]
        if shear.detail.curve is not CurveKind.SHEAR or len(normals) != 1:
            reason = message(
                'A shear stress must name one detail with a normal stress; "{name}" is not one.', name=partner
            )
            return replace(open_question(Check.FATIGUE_COMBINED, rules.COMBINED, reason), level=shear.level)
        powers = (3, 5) if self.element.method is FatigueMethod.LAMBDA else (1, 1)
        formulas = ("(ΔσE,d / ΔσC,d)^3", "(ΔτE,d / ΔτC,d)^5") if powers[0] > 1 else ("", "")
        records = normals[0].record, shear.record
        parts = [(record.demand / record.capacity) ** power for record, power in zip(records, powers, strict=True)]
        if math.isnan(sum(parts)):
            record = open_question(Check.FATIGUE_COMBINED, rules.COMBINED, message("One of the two is not checked."))
        else:
            steps = (
                Step("Dσ", message("Damage from the normal stress"), parts[0], "", formulas[0]),
                Step("Dτ", message("Damage from the shear stress"), parts[1], "", formulas[1]),
            )
            record = compared(Check.FATIGUE_COMBINED, rules.COMBINED, sum(parts), 1.0, "", *steps)
        return replace(record, level=shear.level)

    def _greatest_range(self) -> Iterator[CheckRecord]:
        """Of the detail that is nearest to its limit."""
        strength = self.element.yield_strength
        known = [each for each in self.details if not math.isnan(each.greatest)]
        if not known:
            return
        worst = max(known, key=lambda each: each.greatest / rules.greatest_range(each.detail.curve, strength))
        kind = worst.detail.curve
        limit = rules.greatest_range(kind, strength)
        formula = {CurveKind.NORMAL: "1.5 fy", CurveKind.SHEAR: "1.5 fy / √3"}.get(kind, "fy")
        steps = (
            Step("fy", message("Yield strength"), strength, "MPa"),
            Step("Δσlim", message("Upper limit"), limit, "MPa", formula),
        )
        clause = rules.GREATEST_RANGE if kind.is_structural else rules.BAR_GREATEST_RANGE
        record = compared(Check.FATIGUE_RANGE, clause, worst.greatest, limit, "MPa", *steps)
        yield replace(record, level=worst.level, combination=worst.record.combination)
