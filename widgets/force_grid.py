"""The table of load combinations, with the result of each beside it."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Signal

from pierwright.core.files.forces import ChoiceNeeded, parse_limit_state, pasted_forces
from pierwright.core.language import tr
from pierwright.core.model.forces import COMPONENTS, ForceTable, LimitState
from pierwright.core.report.section_tables import force_columns
from pierwright.core.report.table import Column, Table
from pierwright.widgets.choice_cell import ChoiceDelegate
from pierwright.widgets.editable_grid import Cell, EditableGrid
from pierwright.widgets.jobs import run_with_progress
from pierwright.widgets.number_input import system_decimal_mark, typed_force

_NAME, _LIMIT_STATE, _FIRST_FORCE = range(3)


class ForceGrid(EditableGrid):
    """`edited` gives the new force table and the name of the edit; `needs_preview` text that raises a question."""

    edited = Signal(object, str)
    needs_preview = Signal(str)

    def __init__(self) -> None:
        super().__init__(_FIRST_FORCE + len(COMPONENTS))
        self.forces = ForceTable()
        self.widest_column = 24
        self.setItemDelegateForColumn(_LIMIT_STATE, ChoiceDelegate(self, lambda _: [s.label for s in LimitState]))

    def show_forces(self, forces: ForceTable, results: list[Column]) -> None:
        self.forces = forces
        self.show_table(Table("forces", "", [*force_columns(forces), *results]))

    def _blank_row(self) -> ForceTable:
        names = set(self.forces.names)
        name = next(str(n) for n in range(len(names) + 1, 2 * len(names) + 2) if str(n) not in names)
        return ForceTable.from_records([{"combination": name}])

    def edit_name(self) -> str:
        return tr("Edit forces")

    def read_cell(self, row: int, column: int, text: str) -> Any:
        if column == _NAME:
            return text.strip()
        if column == _LIMIT_STATE:
            by_label = {state.label.casefold(): state for state in LimitState}
            return by_label.get(text.strip().casefold()) or parse_limit_state(text)
        return typed_force(text) if text.strip() else 0.0

    def store_cells(self, values: Mapping[Cell, Any], name: str) -> None:
        forces = self.forces
        for (row, column), value in values.items():
            old = forces.take([row]) if row < len(forces) else self._blank_row()
            names, states, numbers, sources = old.names, old.limit_states, old.values.copy(), old.sources
            if column == _NAME:
                names = (value,)
            elif column == _LIMIT_STATE:
                states = (value,)
            else:
                numbers[0, column - _FIRST_FORCE], sources = value, ("",)
            forces = forces.spliced(row, row + 1, ForceTable(names, states, numbers, sources, old.envelope))
        self.edited.emit(forces, name)

    def paste(self, row: int, column: int, text: str) -> None:
        notes: list[str] = []
        mark = system_decimal_mark()
        try:
            forces = run_with_progress(
                self,
                tr("Reading…"),
                lambda _: pasted_forces(text, self.forces, row, column, mark, notes.append),
                cancellable=False,
            )
        except ChoiceNeeded:
            self.needs_preview.emit(text)
            return
        self.edited.emit(forces, tr("Paste forces"))
        self.notice.say(" ".join(notes), fault=False)

    def insert_row(self, row: int) -> None:
        self.edited.emit(self.forces.spliced(row, row, self._blank_row()), tr("Insert row"))

    def store_without(self, rows: range) -> None:
        self.edited.emit(self.forces.spliced(rows.start, rows.stop, ForceTable()), tr("Delete rows"))
