"""What a study keeps of one calculation of the project: the worst record of each check of each element."""

import math
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from pierwright.core.checks.foundations.foundation import FOUNDATION
from pierwright.core.checks.piers.viaduct_result import LINK_SLAB, ViaductResult
from pierwright.core.checks.project import ProjectResult, check_project
from pierwright.core.checks.records import Check, CheckRecord, Verdict, gravest
from pierwright.core.language import current_language, tr
from pierwright.core.model.project import Project
from pierwright.core.progress import Progress


class CheckedElement(NamedTuple):
    """`key` tells apart those of one name."""

    key: tuple[str, ...]
    name: str


@dataclass(frozen=True, slots=True)
class Margin:
    """One that is not `loaded` is a rule of detailing, which says little about the reserve while it is met."""

    cs: float
    rank: float
    verdict: Verdict
    loaded: bool
    clause: str
    reason: str

    @classmethod
    def unknown(cls, reason: str) -> "Margin":
        return cls(math.nan, math.nextafter(1.0, 0.0), Verdict.NOT_CHECKED, True, "", reason)


@dataclass(eq=False)
class Margins:
    of: dict[CheckedElement, dict[Check, Margin]] = field(default_factory=dict)

    def add(self, key: tuple[str, ...], name: str, records: Iterable[CheckRecord]) -> None:
        for record in records:
            own = self.of.setdefault(CheckedElement(key, name), {})
            if record.check not in own or record.rank < own[record.check].rank:
                loaded = bool(record.combination) or key[0] == "deck_element"
                own[record.check] = Margin(
                    record.cs, record.rank, record.verdict, loaded, record.clause.reference, record.reason
                )

    def each(self, elements: Iterable[CheckedElement] | None = None) -> Iterator[tuple[CheckedElement, Check, Margin]]:
        for element in self.of if elements is None else elements:
            yield from ((element, check, margin) for check, margin in self.of.get(element, {}).items())

    def verdict(self, elements: Iterable[CheckedElement] | None = None) -> Verdict:
        return gravest([margin.verdict for *_, margin in self.each(elements)])

    def least_safe(self, elements: Iterable[CheckedElement]) -> tuple[CheckedElement, Check, Margin] | None:
        """Among the checks that were made."""
        known = (each for each in self.each(elements) if each[2].verdict is not Verdict.NOT_CHECKED)
        return min(known, key=lambda e: (e[2].verdict is Verdict.PASS and not e[2].loaded, e[2].rank), default=None)


def _add_supports(margins: Margins, result: ViaductResult) -> None:
    for position, records in result.records.items():
        name = result.viaduct.support[position].name
        below = {record.level for record in result.foundation_records(position)}
        parts = [FOUNDATION if r.level in below else r.level if r.level == LINK_SLAB else None for r in records]
        for part in dict.fromkeys(parts):
            own = (record for record, its in zip(records, parts, strict=True) if its == part)
            margins.add(("support", name, part.value if part else ""), f"{name}, {part.label}" if part else name, own)
    of_supports = sum(map(len, result.records.values()))
    margins.add(("motions",), tr("Ground motions"), result.governing_records()[of_supports:])


# The window, an export and the report ask for the same calculations, and a sweep for most of those of the last one.
_recent: deque[tuple[object, Margins]] = deque(maxlen=100)


def margins_of(project: Project, progress: Progress, known: ProjectResult | None) -> Margins:
    """Whatever in `known` has the same inputs is used again."""
    progress(0.0)
    inputs = current_language(), project.code, project.section, project.viaduct, project.deck_element
    if found := next((margins for own, margins in _recent.copy() if own == inputs), None):
        return found
    result, margins = check_project(project, progress, known), Margins()
    for section in result.sections:
        margins.add(("section", section.section.id), section.element, section.governing_records())
    if result.viaduct:
        _add_supports(margins, result.viaduct)
    for element in result.elements:
        margins.add(("deck_element", element.id), element.name, element.governing_records())
    _recent.append((inputs, margins))
    return margins
