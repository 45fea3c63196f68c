"""What the check of any deck element takes and gives."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from pierwright.core.checks.other_readings import UNTRIED, open_reading
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.records import Check, CheckRecord, Verdict, doubted, open_question, verdict_of
from pierwright.core.citation import Citation, Note
from pierwright.core.errors import InputError
from pierwright.core.language import current_language, message, tr
from pierwright.core.model.elements.base import Element
from pierwright.core.model.project import Project


@dataclass(frozen=True)
class Context:
    project: Project
    viaduct: ViaductResult | None = None

    def referred(self, element: Element, field: str) -> Any:
        """The part that one of its `references` names, or None if it is empty."""
        if (key := getattr(element, field)) is None:
            return None
        if (found := self.project.parts_in(element.references[field]).get(key)) is None:
            raise InputError(tr("It refers to {id}, which the project does not have.", id=key))
        return found

    def road_only(self) -> list[CheckRecord]:
        """For an element that knows only the loads and factors of a road."""
        if self.project.viaduct is None or self.project.viaduct.rail is None:
            return []
        reason = message("The viaduct carries trains, but this element has the loads and factors of a road bridge.")
        return [open_question(Check.INPUT, Citation(""), reason)]


class ElementResult:
    """A subclass computes in its constructor, and raises InputError for input that it cannot check."""

    def __init__(self, element: Element) -> None:
        self.name, self.id = element.name or element.id, element.id
        self._guessed = [open_reading(UNTRIED, f, r) for f in element.imported for r in f.other_reading]
        self._records: dict[str, list[CheckRecord]] = {}

    def checks(self) -> Iterable[CheckRecord]:
        """The governing record of each check at each place, in the language of the moment."""
        raise NotImplementedError

    def governing_records(self) -> list[CheckRecord]:
        if (language := current_language()) not in self._records:
            nothing = [open_question(Check.INPUT, Citation(""), message("There is nothing to check yet."))]
            found = list(self.checks()) or nothing
            self._records[language] = [replace(doubted(record, self._guessed), element=self.name) for record in found]
        return self._records[language]

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.governing_records())

    def notes(self) -> list[Note]:
        return [note for record in self.governing_records() for note in record.notes]


class FaultyElement(ElementResult):
    def __init__(self, element: Element, fault: str) -> None:
        super().__init__(element)
        self.fault = fault

    def checks(self) -> Iterable[CheckRecord]:
        return [open_question(Check.INPUT, Citation(""), message("{fault}", fault=self.fault))]
