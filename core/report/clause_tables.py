"""The register of clauses, the values that were not read in their documents, and the methods that are our own."""

from collections.abc import Sequence

from pierwright.core.checks.coverage.provision import Status
from pierwright.core.checks.coverage.register import Entry
from pierwright.core.checks.project import ProjectResult
from pierwright.core.citation import Method, Stricter, Unread, notes_of_kind
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Choice
from pierwright.core.report.table import Column, Table


class Departure(Choice):
    """The way in which a rule of ours goes beyond the text of the code."""

    METHOD = "own method", N_("own method")
    STRICTER = "stricter", N_("stricter than the code")


def coverage_table(entries: Sequence[Entry]) -> Table:
    columns = [
        Column("clause", N_("Clause"), [entry.clause for entry in entries]),
        Column("title", N_("Subject"), [entry.title for entry in entries]),
        Column("status", N_("Status"), [entry.status for entry in entries]),
        Column("remark", N_("Remark"), [entry.remark for entry in entries]),
    ]
    return Table("coverage", tr("Register of clauses"), columns)


def left_to_the_designer(entries: Sequence[Entry]) -> list[Entry]:
    return [entry for entry in entries if entry.status is Status.LEFT]


def left_text(entries: Sequence[Entry]) -> str:
    """The sentence that goes with every overall verdict."""
    return tr("Clauses left to the designer: {count}.", count=len(left_to_the_designer(entries)))


def unconfirmed_table(whole: ProjectResult) -> Table:
    """Every unread value on which the results rest, with the name and date of its confirmation if it has one."""
    values = notes_of_kind(Unread, whole.notes())
    signed = [whole.project.confirmed.get(value.id) for value in values]
    columns = [
        Column("id", "id", [value.id for value in values], translated=False),
        Column("value", N_("Value"), [tr(value.text) for value in values]),
        Column("confirmed_by", N_("Confirmed by"), [each.name if each else "" for each in signed]),
        Column("date", N_("Date"), [each.date if each else "" for each in signed]),
    ]
    return Table("unconfirmed", tr("Values to confirm"), columns)


def methods_table(whole: ProjectResult) -> Table:
    notes = whole.notes()
    methods, stricter = notes_of_kind(Method, notes), notes_of_kind(Stricter, notes)
    columns = [
        Column("kind", N_("Kind"), [Departure.METHOD] * len(methods) + [Departure.STRICTER] * len(stricter)),
        Column("method", N_("Method"), [tr(note.text) for note in methods] + [tr(note.text) for note in stricter]),
    ]
    return Table("methods", tr("Methods of our own"), columns)
