"""The same project under each code."""

import math
from dataclasses import dataclass
from functools import cached_property

from pierwright.core.checks.project import ProjectResult
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.language import N_
from pierwright.core.model.base import Choice
from pierwright.core.model.project import Project
from pierwright.core.model.settings import Edition
from pierwright.core.progress import Progress, no_progress, part_of
from pierwright.core.studies.margins import CheckedElement, Margin, Margins, margins_of

EDITIONS = (Edition.NTC2008, Edition.NTC2018, Edition.EC2)
_SAME_FACTOR = 0.01
_ITALIAN_SOURCES = ("NTC", "Circolare", "RFI", "CNR", "DM ")

BORROWED = N_(
    "“Eurocode 2” is EN 1992-1-1 for the concrete sections alone. Its actions, combinations, earthquake, seismic "
    "detailing, assessment, soil resistances and bearings are those of NTC 2018, so that column is no check to "
    "EN 1990, EN 1991, EN 1997 or EN 1998."
)
SAME_INPUTS = N_(
    "Only the code is changed: typed forces, your own combinations and stated partial factors are the same in all "
    "three."
)


class Difference(Choice):
    """In falling order of weight."""

    VERDICT = "verdict", N_("≠ verdict")
    SCOPE = "scope", N_("not in every code")
    FACTOR = "factor", N_("≠ factor")


@dataclass(frozen=True)
class Compared:
    """`margins` follow EDITIONS, with None where a code has no such check."""

    element: CheckedElement
    check: Check
    margins: tuple[Margin | None, ...]

    @property
    def difference(self) -> Difference | None:
        known = [margin for margin in self.margins if margin]
        # What a code does not ask for is met under it.
        if len({margin.verdict if margin else Verdict.PASS for margin in self.margins}) > 1:
            return Difference.VERDICT
        if len(known) < len(self.margins):
            return Difference.SCOPE
        ranks = [margin.rank for margin in known]
        return None if math.isclose(min(ranks), max(ranks), rel_tol=_SAME_FACTOR) else Difference.FACTOR

    @property
    def borrows(self) -> bool:
        """Whether the Eurocode column cites an Italian rule."""
        own = self.margins[EDITIONS.index(Edition.EC2)]
        return own is not None and any(source in own.clause for source in _ITALIAN_SOURCES)


@dataclass(frozen=True, eq=False)
class Editions:
    margins: tuple[Margins, ...]

    @cached_property
    def elements(self) -> list[CheckedElement]:
        return list(dict.fromkeys(element for margins in self.margins for element in margins.of))

    @cached_property
    def rows(self) -> list[Compared]:
        rows = []
        for element in self.elements:
            own = [margins.of.get(element, {}) for margins in self.margins]
            made = {check for each in own for check in each}
            rows += [Compared(element, c, tuple(each.get(c) for each in own)) for c in Check if c in made]
        return rows


def compare_editions(
    project: Project, progress: Progress = no_progress, known: ProjectResult | None = None
) -> Editions:
    found = []
    for n, edition in enumerate(EDITIONS):
        under = project.edited(code=project.code.edited(edition=edition))
        found.append(margins_of(under, part_of(progress, n / len(EDITIONS), (n + 1) / len(EDITIONS)), known))
    return Editions(tuple(found))
