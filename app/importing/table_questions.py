"""Reads a table for the viaduct or a deck element, and asks about whatever it leaves open."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from pierwright.app import dialogs
from pierwright.app.importing.questions import Preview, all_answered
from pierwright.core.errors import Cancelled
from pierwright.core.figures.figure import Figure
from pierwright.core.files.load_tables import TableImport
from pierwright.core.files.table_guesses import NO_CHOICES, TableChoices
from pierwright.core.files.tables import ChoiceNeeded
from pierwright.core.language import tr
from pierwright.widgets.jobs import run_with_progress

Part = TypeVar("Part")
TABLE_PATTERNS = "*.xlsx *.xlsm *.xls *.ods *.csv *.tsv *.txt *.s2k *.$2k *.b2k"


def read_asking(
    parent: QWidget, read: Callable[[TableChoices], TableImport[Part]], draw: Callable[[Part], Figure] | None = None
) -> TableImport[Part] | None:
    """None if the user leaves a question unanswered. `draw` shows what a reading gives."""

    def attempt(choices: TableChoices) -> TableImport[Part]:
        return run_with_progress(parent, tr("Reading…"), lambda _: read(choices), cancellable=False)

    def preview(choices: TableChoices) -> Preview:
        imported = attempt(choices)
        return Preview(draw(imported.part) if draw else Figure(""), imported.notes[0])

    choices = NO_CHOICES
    try:
        imported = attempt(choices)
    except ChoiceNeeded as question:
        if (
            is_point := dialogs.ask(parent, str(question), tr("Decimal point"), tr("Decimal comma"), tr("Cancel"))
        ) is None:
            return None
        imported = attempt(choices := replace(choices, decimal_mark="." if is_point else ","))
    try:
        return (
            attempt(all_answered(parent, choices, lambda c: attempt(c).guesses, preview))
            if imported.guesses
            else imported
        )
    except Cancelled:
        return None
