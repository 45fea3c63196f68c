"""All the checks of one section, and the views of them by force row and by check."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.records import NOT_CHECKED, PASS, VERDICTS, Check, CheckRecord, Series, Verdict, gravest
from pierwright.core.citation import Note
from pierwright.core.codes.ch4_concrete.materials import UNREAD_GRADES
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Code
from pierwright.core.section.built import BuiltSection

STRESS_COLUMNS = (
    "sigma_c_MPa",
    "sigma_s_min_MPa",
    "sigma_s_max_MPa",
    "wk_mm",
    "sigma_c_uncracked_MPa",
    "sigma_ct_uncracked_MPa",
)

_ORDER = {check: n for n, check in enumerate(Check)}


@dataclass(eq=False)
class SectionResult:
    """`planes` holds, per force row, the ultimate strain plane or the cracked stress plane; NaN where there is none."""

    section: Section
    code: Code
    built: BuiltSection
    series: list[Series] = field(default_factory=list)
    planes: Floats = field(init=False)
    stresses: Floats = field(init=False)

    def __post_init__(self) -> None:
        count = len(self.section.forces)
        self.planes, self.stresses = np.full((count, 3), np.nan), np.full((count, len(STRESS_COLUMNS)), np.nan)

    @property
    def element(self) -> str:
        return self.section.name or self.section.id

    @cached_property
    def _of_rows(self) -> list[Series]:
        return [series for series in self.series if series.rows[0] >= 0]

    def factors(self, check: Check) -> Floats:
        """The safety factor of one check for every force row; NaN where it does not apply."""
        return self.values(check, "cs")

    def values(self, check: Check, name: str) -> Floats:
        """As `factors`, for the "demand", the "capacity" or the "cs"."""
        values = np.full(len(self.planes), np.nan)
        for series in self._of_rows:
            if series.check is check:
                values[series.rows] = getattr(series, name)
        return values

    @cached_property
    def _worst_by_row(self) -> tuple[Indices, Floats, NDArray[np.int8]]:
        count = len(self.planes)
        owners, ranks = np.full(count, -1), np.full(count, np.inf)
        factors, verdicts = np.full(count, np.nan), np.full(count, PASS, np.int8)
        for owner, series in enumerate(self._of_rows):
            worse = (series.ranks < ranks[series.rows]) | (owners[series.rows] < 0)
            rows = series.rows[worse]
            owners[rows], ranks[rows] = owner, series.ranks[worse]
            factors[rows], verdicts[rows] = series.cs[worse], series.verdicts[worse]
        return owners, factors, verdicts

    @property
    def row_factors(self) -> Floats:
        """The least safety factor of each force row."""
        return self._worst_by_row[1]

    @property
    def row_verdict_codes(self) -> NDArray[np.int8]:
        """Positions in `VERDICTS`."""
        return self._worst_by_row[2]

    @cached_property
    def row_verdicts(self) -> list[Verdict]:
        return [VERDICTS[code] for code in self.row_verdict_codes.tolist()]

    @cached_property
    def row_checks(self) -> list[Check | None]:
        """The check that governs each force row."""
        checks = [*(series.check for series in self._of_rows), None]
        return [checks[owner] for owner in self._worst_by_row[0].tolist()]

    @cached_property
    def governing_row(self) -> int | None:
        if not len(self.planes):
            return None
        factors = np.nan_to_num(self.row_factors, nan=np.inf, posinf=np.inf)
        return int(np.lexsort((factors, -self.row_verdict_codes))[0])

    def _record(self, series: Series, position: int) -> CheckRecord:
        return series.record(position, self.element, self.section.forces.names)

    def records_of_row(self, row: int) -> list[CheckRecord]:
        found = ((series, series.position_of(row)) for series in self._of_rows)
        return [self._record(series, position) for series, position in found if position is not None]

    def section_records(self) -> list[CheckRecord]:
        """The checks that concern no force row."""
        return [self._record(series, 0) for series in self.series if series.rows[0] < 0]

    def governing_records(self) -> list[CheckRecord]:
        """The worst row of each check. Rows that could not be checked are never hidden behind a failure."""
        records, by_check = [], dict[Check, list[Series]]()
        for series in self.series:
            by_check.setdefault(series.check, []).append(series)
        for check in sorted(by_check, key=_ORDER.__getitem__):
            members = by_check[check]
            if check is Check.INPUT:
                records += [self._record(series, 0) for series in members]
            else:
                worst = min(members, key=lambda series: series.ranks.min())
                records.append(self._record(worst, int(worst.ranks.argmin())))
                unknown = next((series for series in members if (series.verdicts == NOT_CHECKED).any()), None)
                if unknown and records[-1].verdict is Verdict.FAIL:
                    records.append(self._record(unknown, int(np.isnan(unknown.cs).argmax())))
        return records

    def verdict_of(self, *checks: Check) -> Verdict | None:
        """None if none of these checks applies."""
        codes = [int(series.verdicts.max()) for series in self.series if series.check in checks]
        return VERDICTS[max(codes)] if codes else None

    @cached_property
    def verdict(self) -> Verdict:
        return gravest([VERDICTS[series.verdicts.max()] for series in self.series])

    def notes(self) -> list[Note]:
        """What these results rest on beyond the words of the codes."""
        values = [note for series in self.series for note in series.notes]
        section = self.section
        steels = [part.steel for part in (section, *section.bars, section.stirrups, section.jacket) if part]
        values += [UNREAD_GRADES[s.grade] for s in steels if s and s.grade in UNREAD_GRADES and s.fyk is None]
        return list(dict.fromkeys(values))
