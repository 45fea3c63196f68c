"""The one record that every check returns. Checks compute on arrays; a record explains the row that is picked."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pierwright.core.arrays import Floats, Indices, Mask
from pierwright.core.checks.kinds import Check
from pierwright.core.citation import Citation, Note, Stricter, notes_of_kind
from pierwright.core.language import N_, Message, number, tr
from pierwright.core.model.base import Choice
from pierwright.core.naming import Named
from pierwright.core.working import Step, Term, notes_behind


class Verdict(Choice):
    """In rising order of gravity."""

    PASS = "pass", N_("pass")
    NOT_CHECKED = "not checked", N_("not checked")
    FAIL = "fail", N_("fail")


VERDICTS = tuple(Verdict)
PASS, NOT_CHECKED, FAIL = range(3)
# The rows of a check that concerns the section and no force row.
WHOLE_SECTION = np.array([-1])
_UNKNOWN_RANK = math.nextafter(1.0, 0.0)


@dataclass(frozen=True)
class CheckRecord:
    """`cs` is capacity over demand. `reason` says why the check was not made, or adds a remark."""

    element: str
    check: Check
    clause: Citation
    combination: str
    row: int | None
    demand: float
    capacity: float
    unit: str
    cs: float
    verdict: Verdict
    reason: str
    working: tuple[Step, ...]
    level: Named | None = None

    @property
    def rank(self) -> float:
        """As `Series.ranks`. A requirement without a factor ranks first if it fails, and last if it is met."""
        without_factor = {Verdict.PASS: math.inf, Verdict.NOT_CHECKED: _UNKNOWN_RANK, Verdict.FAIL: 0.0}
        return without_factor[self.verdict] if math.isnan(self.cs) else self.cs

    @property
    def notes(self) -> list[Note]:
        return notes_behind(self.clause, self.working)

    @property
    def remark(self) -> str:
        """The reason, and each point on which the check is stricter than the text."""
        stricter = [
            tr("Stricter than the code: {point}", point=tr(n.text)) for n in notes_of_kind(Stricter, self.notes)
        ]
        return " ".join(filter(None, [self.reason, *stricter]))


@dataclass(frozen=True)
class Series:
    """One check on some rows of a force table, in rising order. A capacity or demand of NaN is not checked.

    `row_units` replaces `unit` where the rows compare different quantities. `is_met` gives the verdict of a requirement
    that has no quantity to compare.
    """

    check: Check
    clause: Citation
    rows: Indices
    demand: Floats
    capacity: Floats
    unit: str
    terms: Sequence[Term] = ()
    remarks: Sequence[tuple[Mask, Message]] = ()
    row_units: NDArray[np.str_] | None = None
    is_met: bool | None = None

    @cached_property
    def cs(self) -> Floats:
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            return np.where((self.demand == 0) & (self.capacity >= 0), np.inf, self.capacity / self.demand)

    @cached_property
    def verdicts(self) -> NDArray[np.int8]:
        if self.is_met is not None:
            return np.full(len(self.rows), PASS if self.is_met else FAIL, np.int8)
        return np.where(np.isnan(self.cs), NOT_CHECKED, np.where(self.cs >= 1, PASS, FAIL)).astype(np.int8)

    @cached_property
    def ranks(self) -> Floats:
        """The lowest governs: failures by their factor, then what was not checked, then passes."""
        if self.is_met is not None:
            return np.full(len(self.rows), np.inf if self.is_met else 0.0)
        return np.where(np.isnan(self.cs), _UNKNOWN_RANK, self.cs)

    @property
    def notes(self) -> list[Note]:
        return notes_behind(self.clause, self.terms)

    def only(self, kept: Mask) -> "Series":
        if kept.all():
            return self
        terms, remarks = [term.only(kept) for term in self.terms], [(mask[kept], text) for mask, text in self.remarks]
        rows, demand, capacity = self.rows[kept], self.demand[kept], self.capacity[kept]
        units = None if self.row_units is None else self.row_units[kept]
        return Series(self.check, self.clause, rows, demand, capacity, self.unit, terms, remarks, units, self.is_met)

    def remarked(self, text: Message) -> "Series":
        return replace(self, remarks=[*self.remarks, (np.ones(len(self.rows), bool), text)])

    def position_of(self, row: int) -> int | None:
        position = int(np.searchsorted(self.rows, row))
        return position if position < len(self.rows) and self.rows[position] == row else None

    def record(self, position: int, element: str, names: Sequence[str]) -> CheckRecord:
        row = int(self.rows[position])
        steps = (term.step(position) for term in self.terms)
        return CheckRecord(
            element=element,
            check=self.check,
            clause=self.clause,
            combination=names[row] if row >= 0 else "",
            row=row if row >= 0 else None,
            demand=float(self.demand[position]),
            capacity=float(self.capacity[position]),
            unit=self.unit if self.row_units is None else str(self.row_units[position]),
            cs=float(self.cs[position]),
            verdict=VERDICTS[self.verdicts[position]],
            reason=" ".join(str(text) for mask, text in self.remarks if mask[position]),
            working=tuple(step for step in steps if not math.isnan(step.value)),
        )


def not_checked(check: Check, clause: Citation, reason: Message, rows: Indices = WHOLE_SECTION) -> Series:
    unknown = np.full(len(rows), np.nan)
    return Series(check, clause, rows, unknown, unknown, "", remarks=[(np.ones(len(rows), bool), reason)])


def of_whole_section(check: Check, clause: Citation, demand: float, capacity: float, unit: str, *terms: Term) -> Series:
    return Series(check, clause, WHOLE_SECTION, np.array([demand]), np.array([capacity]), unit, terms)


def gravest(verdicts: Sequence[Verdict]) -> Verdict:
    return max(verdicts, key=VERDICTS.index, default=Verdict.NOT_CHECKED)


def verdict_of(records: Iterable[CheckRecord]) -> Verdict:
    return gravest([record.verdict for record in records])


def shown_factor(cs: float) -> float:
    """To two decimals, but never rounded up to 1."""
    return 0.99 if 0.99 < cs < 1 else round(cs, 2)


def factor_text(cs: float) -> str:
    return "> 999" if cs > 999 else number(shown_factor(cs), 2)


def compared(check: Check, clause: Citation, demand: float, capacity: float, unit: str, *working: Step) -> CheckRecord:
    """A check of one figure against another, for an element that is named later."""
    record = of_whole_section(check, clause, demand, capacity, unit).record(0, "", ())
    return replace(record, working=working)


def open_question(check: Check, clause: Citation, reason: Message) -> CheckRecord:
    return not_checked(check, clause, reason).record(0, "", ())


def requirement(check: Check, clause: Citation, is_met: bool, reason: Message, *working: Step) -> CheckRecord:
    """A requirement that is met or not, with no quantity to compare. It has a verdict and no factor."""
    record = open_question(check, clause, reason)
    return replace(record, verdict=Verdict.PASS if is_met else Verdict.FAIL, working=working)


def doubted(record: CheckRecord, doubts: Sequence[Message]) -> CheckRecord:
    """For a demand that may be greater: it can prove a failure, and no pass."""
    if doubts and record.verdict is Verdict.PASS:
        return replace(record, verdict=Verdict.NOT_CHECKED, cs=math.nan, reason=str(doubts[0]))
    return record


def unproven(record: CheckRecord, reason: Message) -> CheckRecord:
    """For a condition of a method: beyond it nothing has failed, but nothing is proved."""
    if record.verdict is Verdict.PASS:
        return record
    return replace(record, verdict=Verdict.NOT_CHECKED, cs=math.nan, reason=str(reason))
