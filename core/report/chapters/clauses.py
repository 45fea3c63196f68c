"""The parts of the report that account for the clauses: those left to the designer, and the unread values."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pierwright.core.checks.coverage.provision import Status
from pierwright.core.checks.coverage.register import register_of
from pierwright.core.checks.project import ProjectResult
from pierwright.core.citation import Method, Stricter, notes_of_kind
from pierwright.core.language import tr
from pierwright.core.report.clause_tables import coverage_table, left_to_the_designer, unconfirmed_table
from pierwright.core.report.document import Block, Bullets, Heading, Paragraph, TableBlock


def own_methods(whole: ProjectResult) -> Iterator[Block]:
    notes = whole.notes()
    for title, texts in (
        (tr("Methods where the code gives none"), [tr(note.text) for note in notes_of_kind(Method, notes)]),
        (tr("Points stricter than the code"), [tr(note.text) for note in notes_of_kind(Stricter, notes)]),
    ):
        if texts:
            yield Heading(2, title)
            yield Bullets(texts)


def register(whole: ProjectResult) -> Iterator[Block]:
    """The clauses that are left, and a count of the others. A workbook lists them all."""
    entries = register_of(whole)
    yield Heading(2, tr("Clauses left to the designer"))
    left = coverage_table(left_to_the_designer(entries)).without_columns("status")
    yield TableBlock(replace(left, title=tr("Clauses left to the designer")))
    done, beside = (
        sum(entry.status is status for entry in entries) for status in (Status.CHECKED, Status.NOT_APPLICABLE)
    )
    yield Paragraph(
        tr(
            "Of the other clauses in the register, {checked} are checked and {other} do not apply to this project.",
            checked=done,
            other=beside,
        )
    )
    yield TableBlock(coverage_table(entries), sheet=tr("Register of clauses"), workbook_only=True)


def unread_values(whole: ProjectResult) -> Iterator[Block]:
    table = unconfirmed_table(whole).without_columns("id")
    is_signed = np.array([bool(name) for name in table.column("confirmed_by").values], bool)
    if not is_signed.all():
        yield Heading(2, tr("Unconfirmed values"))
        yield Paragraph(tr("The results rest on these values, which could not be compared with the official text."))
        yield Bullets(list(table.with_rows(np.flatnonzero(~is_signed)).column("value").values))
    if is_signed.any():
        yield Heading(2, tr("Values confirmed by the engineer"))
        yield TableBlock(
            replace(table.with_rows(np.flatnonzero(is_signed)), title=tr("Values confirmed by the engineer"))
        )
