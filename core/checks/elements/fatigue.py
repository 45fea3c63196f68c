"""Fatigue details: each on its own, then normal and shear stresses together, and the greatest range."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from pierwright.core.checks.elements.fatigue_methods import DetailAssessment
from pierwright.core.checks.elements.fatigue_stresses import DetailStresses
from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_steel import fatigue as rules
from pierwright.core.codes.ch4_steel import fatigue_bars as bars
from pierwright.core.language import N_, message
from pierwright.core.model.elements.fatigue import FatigueDetails, FatigueMethod
from pierwright.core.model.elements.fatigue_parts import CurveKind, CutOut, Detail
from pierwright.core.progress import Progress, no_progress


class FatigueDetailsResult(ElementResult):
    """The checks of a set of fatigue details. `details` has the listed ones, then the cut-outs."""

    def __init__(self, element: FatigueDetails, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        self.element, stresses = element, DetailStresses(element, context)
        self.edition = stresses.edition
        parts: list[Detail | CutOut] = [*element.detail, *element.cut_out]
        self.details: list[DetailAssessment] = []
        for n, part in enumerate(parts):
            progress(n / len(parts))
            self.details.append(DetailAssessment(part, part.name or f"#{n + 1}", stresses))

    @property
    def governing(self) -> DetailAssessment | None:
        return min(self.details, key=lambda each: each.record.rank, default=None)

    def checks(self) -> Iterable[CheckRecord]:
        yield from (each.record for each in self.details)
        if self.element.method is not FatigueMethod.UNLIMITED:
            yield from (self._combined(each) for each in self.details if each.detail.acts_with)
            yield from self._greatest_range()

    def _combined(self, shear: DetailAssessment) -> CheckRecord:
        partner, work, clause = shear.detail.acts_with, Working(self.edition), rules.COMBINED.under(self.edition)
        normals = [each for each in self.details if each.name == partner and each.detail.curve is CurveKind.NORMAL]
        if shear.detail.curve is not CurveKind.SHEAR or len(normals) != 1:
            reason = message(
                'A shear stress must name one detail with a normal stress; "{name}" is not one.', name=partner
            )
            return replace(open_question(Check.FATIGUE_COMBINED, clause, reason), level=shear.level)
        of_normal, of_shear = normals[0].record, shear.record
        if math.isnan(of_normal.demand + of_shear.demand):
            reason = message("One of the two is not checked.")
            return replace(open_question(Check.FATIGUE_COMBINED, clause, reason), level=shear.level)
        for damage, record in ((rules.D_sigma, of_normal), (rules.D_tau, of_shear)):
            if self.element.method is FatigueMethod.LAMBDA:
                work.apply(damage, acting=record.demand, strength=record.capacity)
            else:
                work.given(damage.result, record.demand)
        total = work.apply(rules.D)
        return replace(compared(Check.FATIGUE_COMBINED, clause, total, 1.0, "", *work.steps), level=shear.level)

    def _range_limit(self, work: Working, kind: CurveKind) -> float:
        if kind.is_structural:
            return float(work.apply(rules.RANGE_LIMIT[kind], fy=self.element.yield_strength))
        return float(work.apply(bars.range_limit, fy=self.element.yield_strength, gamma=self.element.gamma_bars))

    def _greatest_range(self) -> Iterator[CheckRecord]:
        """The check of the detail whose greatest range is nearest to its limit."""
        known = [each for each in self.details if not math.isnan(each.greatest)]
        if not known:
            return
        limits = {kind: self._range_limit(Working(self.edition), kind) for kind in {d.detail.curve for d in known}}
        worst, work = max(known, key=lambda each: each.greatest / limits[each.detail.curve]), Working(self.edition)
        kind = worst.detail.curve
        greatest = work.given(Quantity("Δmax,d", N_("Greatest stress range"), "MPa"), worst.greatest)
        limit = self._range_limit(work, kind)
        clause = (rules.GREATEST_RANGE if kind.is_structural else bars.BAR_DAMAGE).under(self.edition)
        record = compared(Check.FATIGUE_RANGE, clause, greatest, limit, "MPa", *work.steps)
        yield replace(record, level=worst.level, combination=worst.record.combination)
