"""One check in every group of records, and the code's rule that makes one record of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.records import Check, CheckRecord, Series, Verdict, compared, factor_text
from pierwright.core.citation import Citation
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch7_seismic.history import GROUPS_FOR_A_MEAN, MEAN_UTILISATION
from pierwright.core.language import message, number, tr
from pierwright.core.model.settings import Edition
from pierwright.core.naming import Named


@dataclass(frozen=True, eq=False)
class Worst:
    """The worst instant of one check in one group, as a `series` of one row.

    A section has the `time`, and the six `forces` that act together then. `unknown` is another instant of the group,
    that could not be checked.
    """

    series: Series
    time: float = math.nan
    forces: Floats | None = None
    unknown: "Worst | None" = None

    @property
    def cs(self) -> float:
        return float(self.series.cs[0])

    @property
    def rank(self) -> float:
        return float(self.series.ranks[0])


def worst_of(instants: Sequence[Worst]) -> Worst:
    """A mean may outweigh a failure, which must not hide what was not checked."""
    unknown = next((each.unknown or each for each in instants if each.unknown or math.isnan(each.cs)), None)
    return replace(min(instants, key=lambda each: each.rank), unknown=unknown)


@dataclass(frozen=True, eq=False)
class ByGroup:
    """One check in every group of records.

    `each` has None for a group in which the check has no demand. `rule` is the clause on the mean.
    """

    level: Named
    check: Check
    names: Sequence[str]
    each: Sequence[Worst | None]
    rule: Citation

    @property
    def is_mean(self) -> bool:
        return len(self.each) >= GROUPS_FOR_A_MEAN

    @property
    def factors(self) -> Floats:
        return np.array([worst.cs if worst else np.inf for worst in self.each])

    @property
    def worst_group(self) -> int:
        return int(np.argmin([min(worst.rank, 1e300) if worst else np.inf for worst in self.each]))

    def record_of(self, group: int) -> CheckRecord | None:
        if (worst := self.each[group]) is None:
            return None
        record, when = worst.series.record(0, "", ()), f", t = {number(worst.time, 3)} s" * (worst.time >= 0)
        cited = record.clause.with_also(self.rule)
        return replace(record, clause=cited, combination=self.names[group] + when, level=self.level)

    def record(self) -> CheckRecord:
        """The mean is that of the demands over their capacities; that of the safety factors would be generous."""
        made = {n: record for n in range(len(self.each)) if (record := self.record_of(n))}
        worst = min(made.values(), key=lambda record: (record.rank, -record.demand))
        if not self.is_mean:
            return worst
        if unknown := [record for record in made.values() if record.verdict is Verdict.NOT_CHECKED]:
            return unknown[0]
        with np.errstate(divide="ignore"):
            used = 1 / self.factors
        work = Working(Edition.NTC2018)  # it applies no formula of an edition
        for n, name in enumerate(self.names):
            work.given(Quantity(f"u{n + 1}", message("Peak utilisation in {group}", group=name)), float(used[n]))
        text = f"({' + '.join(term.symbol for term in work.terms)}) / {len(used)}"
        demand = work.derive(Quantity("um", message("Mean utilisation")), text, self.rule.noting(MEAN_UTILISATION))
        capacity, unit = 1.0, ""
        if all(math.isclose(each.capacity, worst.capacity) for each in made.values()) and 0 < worst.capacity < math.inf:
            capacity, unit = work.given(Quantity("Rd", message("Capacity"), worst.unit), worst.capacity), worst.unit
            demand = work.derive(Quantity("Em", message("Mean demand"), unit), "um Rd")
        mean = compared(self.check, worst.clause, demand, capacity, unit, *worst.working, *work.steps)
        hidden = [each and each.unknown for each in self.each]
        if mean.verdict is Verdict.PASS and any(hidden):
            return replace(self, each=hidden).record()
        remark = tr("The worst is {group}, with cs = {cs}.", group=worst.combination, cs=factor_text(worst.cs))
        name = tr("Mean of {count} groups", count=len(self.each))
        return replace(mean, combination=name, reason=f"{remark} {worst.reason}".strip(), level=self.level)
