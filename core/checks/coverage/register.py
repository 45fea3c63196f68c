"""The register of one project, in the order of the code."""

import re
from dataclasses import dataclass
from weakref import WeakKeyDictionary

from pierwright.core.checks.coverage import actions, concrete, decks, devices, existing, foundations, seismic, steel
from pierwright.core.checks.coverage.provision import Facts, Finding, Status, left, listed
from pierwright.core.checks.project import ProjectResult
from pierwright.core.codes.book import Clause
from pierwright.core.language import current_language, tr
from pierwright.core.model.settings import Edition

TOPICS = tuple(
    topic
    for part in (actions, concrete, steel, decks, foundations, seismic, devices, existing)
    for topic in part.TOPICS
)


@dataclass(frozen=True)
class Entry:
    """A line of the register, in the reader's language."""

    clause: str
    title: str
    status: Status
    remark: str


_registers: WeakKeyDictionary[ProjectResult, dict[str, list[Entry]]] = WeakKeyDictionary()


def register_of(whole: ProjectResult) -> list[Entry]:
    """The lines of the register. They are worked out once for each result and language."""
    by_language = _registers.setdefault(whole, {})
    if (language := current_language()) not in by_language:
        by_language[language] = _entries(whole)
    return by_language[language]


def _entries(whole: ProjectResult) -> list[Entry]:
    facts, found = Facts(whole), list[tuple[Clause, Finding]]()
    for topic in TOPICS:
        if finding := topic.as_a_whole(facts):
            found.append((topic.clause, finding))
        else:
            found += [(paragraph.clause, paragraph.finding(facts)) for paragraph in topic.paragraphs]
    if names := listed(_parts_without_results(whole)):
        unproven = left(tr("Not checked for {names}, whose input has a fault.", names=names))
        found = [(clause, unproven if each.status is Status.CHECKED else each) for clause, each in found]
    found.sort(key=lambda pair: _place_in_the_code(pair[0]))
    return [Entry(c.under(facts.edition).reference, tr(c.title), each.status, each.remark) for c, each in found]


def _parts_without_results(whole: ProjectResult) -> list[str]:
    names = [result.element for result in whole.sections if result.built.problems]
    if viaduct := whole.viaduct:
        names += [viaduct.viaduct.support[n].name for n in sorted({*viaduct.faults, *viaduct.foundation_faults})]
    return names


def _place_in_the_code(clause: Clause) -> list[int]:
    """By the first number of NTC 2018, whose Circolare follows the same chapters."""
    number = re.search(r"\d+(\.\d+)*", re.sub(r"\b20\d\d\b", "", clause.under(Edition.NTC2018).reference))
    return [int(part) for part in number.group().split(".")] if number else []
