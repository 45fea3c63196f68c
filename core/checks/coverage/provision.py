"""A paragraph of the register, and the facts of a project from which its status is computed."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from pierwright.core.checks.piers.viaduct_result import ViaductResult
from pierwright.core.checks.project import ProjectResult
from pierwright.core.checks.records import Check, CheckRecord, Verdict
from pierwright.core.codes.book import Clause
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Choice
from pierwright.core.model.viaduct import Viaduct

_NAMES_SHOWN = 6


class Status(Choice):
    """What a project does about a paragraph. One that is checked may still fail: the checks give the verdict."""

    CHECKED = "checked", N_("checked")
    NOT_APPLICABLE = "not applicable", N_("not applicable")
    LEFT = "left to the designer", N_("left to the designer")


@dataclass(frozen=True)
class Finding:
    """The status of a paragraph in one project, and a remark in the reader's language."""

    status: Status
    remark: str = ""


def checked(remark: str = "") -> Finding:
    """All of the paragraph that bears on this project is applied or checked."""
    return Finding(Status.CHECKED, remark)


def not_applicable(why: str) -> Finding:
    return Finding(Status.NOT_APPLICABLE, why)


def left(what: str) -> Finding:
    """The paragraph applies, or may apply for all that the project says, and `what` remains to be done."""
    return Finding(Status.LEFT, what)


def listed(names: Iterable[str]) -> str:
    """The names of parts for a remark, each once, and no more than fit in a line."""
    distinct = list(dict.fromkeys(names))
    return ", ".join(distinct[:_NAMES_SHOWN]) + ", …" * (len(distinct) > _NAMES_SHOWN)


class Facts:
    """A project with its results, as the register asks about them."""

    def __init__(self, whole: ProjectResult) -> None:
        self.whole, self.project, self.edition = whole, whole.project, whole.project.code.edition
        self._records: dict[Check, list[CheckRecord]] = {}
        for record in whole.governing_records():
            self._records.setdefault(record.check, []).append(record)

    @property
    def result(self) -> ViaductResult:
        """The results of the viaduct, for the paragraphs of a `Topic` that needs one."""
        assert self.whole.viaduct is not None
        return self.whole.viaduct

    @property
    def viaduct(self) -> Viaduct:
        return self.result.viaduct

    def records(self, *checks: Check) -> list[CheckRecord]:
        return [record for check in checks for record in self._records.get(check, ())]

    def by_checks(self, *checks: Check, otherwise: Finding, remark: str = "") -> Finding:
        """Checked if these checks have a verdict wherever they were tried, and `otherwise` if none was tried."""
        records = self.records(*checks)
        if unknown := [record for record in records if record.verdict is Verdict.NOT_CHECKED]:
            names = listed(record.element for record in unknown)
            return left(tr("Not checked for {names}: {reason}", names=names, reason=unknown[0].reason))
        return checked(remark) if records else otherwise


@dataclass(frozen=True)
class Provision:
    """A line of the register."""

    clause: Clause
    finding: Callable[[Facts], Finding]


@dataclass(frozen=True)
class Topic:
    """The paragraphs under one heading of the code.

    Where `as_a_whole` gives a finding, as for railway loads on a road bridge, it is the only line of the topic.
    """

    clause: Clause
    paragraphs: tuple[Provision, ...]
    as_a_whole: Callable[[Facts], Finding | None] = lambda _: None


def without_a_viaduct(facts: Facts) -> Finding | None:
    """The finding of a topic on actions or analysis, in a project that has only sections or deck elements."""
    if facts.whole.viaduct:
        return None
    return left(tr("The project has no viaduct: its parts are checked under the forces given."))
