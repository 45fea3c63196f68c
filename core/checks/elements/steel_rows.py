"""What the checks of a steel girder share: rows that are checked at once, design strengths, and names of places."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

import numpy as np

from pierwright.core.arrays import Floats, Values
from pierwright.core.checks.records import Check, CheckRecord, Series, not_checked
from pierwright.core.citation import Citation
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_steel import materials
from pierwright.core.language import N_, Message, message
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.settings import Edition
from pierwright.core.naming import Named

FLANGES = {True: Named("top", message("Top flange")), False: Named("bottom", message("Bottom flange"))}
FLATS = {True: Named("top flats", message("Top flats")), False: Named("bottom flats", message("Bottom flats"))}
WEBS = {False: Named("web", message("Web")), True: Named("end web", message("Web at the ends"))}

Row = TypeVar("Row")


@dataclass(frozen=True, eq=False)
class GirderCheck(Generic[Row]):
    """One check at one place of a girder, on the row that governs it."""

    series: Series
    position: int
    level: Named | None
    row: Row

    @property
    def rank(self) -> float:
        return float(self.series.ranks[self.position])

    def record(self, combination: str) -> CheckRecord:
        """The record, in the language of the moment."""
        return replace(self.series.record(self.position, "", ()), level=self.level, combination=combination)


@dataclass(frozen=True)
class GirderRows(Generic[Row]):
    """Rows of forces or stresses on one girder, which share a working whose values are arrays over them."""

    girder: SteelGirder
    edition: Edition
    rows: Sequence[Row]

    def column(self, value: Callable[[Row], float]) -> Floats:
        return np.array([value(row) for row in self.rows], dtype=float)

    def grouped(self, key: Callable[[Row], Hashable]) -> list["GirderRows[Row]"]:
        groups: dict[Hashable, list[Row]] = {}
        for row in self.rows:
            groups.setdefault(key(row), []).append(row)
        return [replace(self, rows=rows) for rows in groups.values()]

    def where(self, kept: Iterable[bool]) -> Iterator["GirderRows[Row]"]:
        """The rows that are kept, once; nothing if none is."""
        if rows := [row for row, is_kept in zip(self.rows, kept, strict=True) if is_kept]:
            yield replace(self, rows=rows)

    def compared(
        self,
        check: Check,
        clause: Citation,
        work: Working,
        sides: tuple[Values, Values],
        unit: str,
        level: Named | None,
        remark: Message | None = None,
    ) -> GirderCheck[Row]:
        """The check of the worst row. `sides` are the demand and the capacity."""
        demand, capacity = (np.broadcast_to(side, len(self.rows)) for side in sides)
        series = Series(check, clause, np.full(len(self.rows), -1), demand, capacity, unit, work.terms)
        worst = int(series.ranks.argmin())
        return GirderCheck(series.remarked(remark) if remark else series, worst, level, self.rows[worst])

    def beyond_the_method(
        self, check: Check, clause: Citation, reason: Message, level: Named | None = None, work: Working | None = None
    ) -> GirderCheck[Row]:
        """The first row, as one that is not checked."""
        series = replace(not_checked(check, clause, reason), terms=work.terms if work else ())
        return GirderCheck(series, 0, level, self.rows[0])


def placed(record: CheckRecord, level: Named, combination: str = "") -> CheckRecord:
    return replace(record, level=level, combination=combination)


def gamma_M0(work: Working, girder: SteelGirder) -> float:
    """Write down γM0, with the engineer's further factor if there is one."""
    if girder.model_factor == 1:
        return float(work.given(materials.GAMMA_M0, girder.gamma_M0))
    work.given(replace(materials.GAMMA_M0, symbol="γM0,0"), girder.gamma_M0)
    work.given(Quantity("γRd", N_("Further factor")), girder.model_factor)
    return float(work.derive(materials.GAMMA_M0, "γM0,0 γRd"))


def design_strength(work: Working, girder: SteelGirder, fy: float, buckles: bool = False) -> float:
    """Write down fyd in MPa. Where the plate `buckles`, γM1 applies if it is the greater factor."""
    gamma_M0(work, girder)
    if buckles:
        return float(work.apply(materials.f_yd_buckling, fy=fy, gamma_M1=girder.gamma_M1))
    return float(work.apply(materials.f_yd, fy=fy))
