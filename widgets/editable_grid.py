"""A grid whose cells can be typed into, with a blank last row for adding one."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QApplication, QMessageBox, QWidget

from pierwright.core.checks.records import Verdict
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.paths import Path
from pierwright.core.report.table import Table
from pierwright.widgets.draft import Deletion, Draft, Keeper, TypedValue
from pierwright.widgets.grid_view import (
    BACKGROUND,
    DECORATION,
    DISPLAY,
    EDIT,
    FOREGROUND,
    ROOT,
    TOOL_TIP,
    GridView,
    Index,
    TableModel,
    plain_tip,
)
from pierwright.widgets.marks import VERDICT_COLOURS, VERDICT_TINTS, Notice, refusal_icon
from pierwright.widgets.message_box import show_message
from pierwright.widgets.number_input import editable_text
from pierwright.widgets.theme import shade

_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable
_MOST_REASONS = 3

Cell = tuple[int, int]


class EditableModel(TableModel):
    """The first `inputs` columns are editable. `refused` has the entries that were not accepted, by cell."""

    typed = Signal(int, int, str)

    def __init__(self, inputs: int) -> None:
        super().__init__()
        self.inputs = inputs
        self.hints: list[str] = []
        self.row_names: list[str] = []
        self.refused: dict[Cell, TypedValue] = {}

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() or not self.columns else self.length + 1

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if role == DISPLAY and orientation == Qt.Orientation.Vertical and section == self.length:
            return "+"
        if role == DISPLAY and orientation == Qt.Orientation.Vertical and section < len(self.row_names):
            return self.row_names[section]
        if role == TOOL_TIP and orientation == Qt.Orientation.Horizontal and section < len(self.hints):
            return self.hints[section]
        return super().headerData(section, orientation, role)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if index.column() < self.inputs else _READ_ONLY

    def copied_text(self, row: int, column: int) -> str:
        """Inputs are copied and edited with all their digits."""
        if column < self.inputs and self.columns[column].is_numeric:
            return editable_text(self.columns[column].values[row])
        return super().copied_text(row, column)

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        row = index.row()
        if self.refused and (typed := self.refused.get((row, index.column()))):
            return _look_of(typed, role)
        if row >= self.length:
            return None
        return self.copied_text(row, index.column()) if role == EDIT else super().data(index, role)

    def setData(self, index: Index, value: Any, role: int = EDIT) -> bool:
        if value != (self.data(index, EDIT) or ""):
            self.typed.emit(index.row(), index.column(), value)
        return True

    def accepted_text(self, row: int, column: int) -> str:
        return self.copied_text(row, column) if row < self.length else ""


def _look_of(typed: TypedValue, role: int) -> Any:
    if role in (DISPLAY, EDIT):
        return typed.text
    if role in (BACKGROUND, FOREGROUND):
        return shade((VERDICT_TINTS if role == BACKGROUND else VERDICT_COLOURS)[Verdict.FAIL])
    return refusal_icon() if role == DECORATION else plain_tip(typed.reason) if role == TOOL_TIP else None


class EditableGrid(GridView):
    """Subclasses say what typing, pasting, inserting and deleting do; any of them may raise InputError.

    A refused entry stays in its cell, marked with its reason, and is tried again with each later one. Its path is the
    place of the list, the position of the row and the key of the column. Where the grid shows only some rows of its
    list, `positions` has that of each, and that of the blank row.
    """

    def __init__(self, inputs: int) -> None:
        self.entries = EditableModel(inputs)
        super().__init__(self.entries)
        self.notice = Notice()
        self.draft = Draft(self, self._row_of, self._store_values)
        self.place: Callable[[], Path] = lambda: ()
        self.positions: Sequence[int] | None = None
        self._shown_place: Path = ()
        self._reasons = ""
        self._waiting: Table | None = None
        self.verticalHeader().show()
        self.setTabKeyNavigation(True)
        self.setEditTriggers(
            QAbstractItemView.EditTrigger.DoubleClicked
            | QAbstractItemView.EditTrigger.EditKeyPressed
            | QAbstractItemView.EditTrigger.AnyKeyPressed
        )
        # Queued, because a new row resets the model, which must not happen under the open editor.
        self.entries.typed.connect(self.set_cell, Qt.ConnectionType.QueuedConnection)
        self.paste_action = self.add_command(tr("Paste"), self._paste, QKeySequence.StandardKey.Paste)
        self.insert_action = self.add_command(tr("Insert row"), self._insert, "Ins")
        self.delete_action = self.add_command(tr("Delete rows"), self._delete, QKeySequence.StandardKey.Delete)

    def keep_refusals(self, keeper: Keeper, place: Callable[[], Path]) -> None:
        """`place` gives the path of the list in view."""
        self.draft.keeper, self.place = keeper, place

    def read_cell(self, row: int, column: int, text: str) -> Any:
        raise NotImplementedError

    def store_cells(self, values: Mapping[Cell, Any], name: str) -> None:
        """All or none of them."""
        raise NotImplementedError

    def column_keys(self) -> Sequence[str | int]:
        return range(self.entries.inputs)

    def edit_name(self) -> str:
        return tr("Edit the table")

    def paste(self, row: int, column: int, text: str) -> None:
        raise NotImplementedError

    def insert_row(self, row: int) -> None:
        raise NotImplementedError

    def store_without(self, rows: range) -> None:
        raise NotImplementedError

    def delete_rows(self, rows: range) -> None:
        """A grid that shows only some rows of its list may reorder the list, so it cannot say where the rest go."""
        if self.positions is None or len(self.positions) == self.positions[-1] + 1:
            self.draft.keeper.delete(Deletion(self._shown_place, rows), partial(self.store_without, rows))
        else:
            self.store_without(rows)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint if self._waiting is not None else hint)
        if (table := self._waiting) is not None:
            self.show_table(table)
            step = {hint.EditNextItem: 1, hint.EditPreviousItem: -1}.get(hint, 0)
            if (beside := self.currentIndex().siblingAtColumn(self.currentIndex().column() + step)).isValid():
                self.setCurrentIndex(beside)

    def show_table(self, table: Table) -> None:
        """Not under an open editor, which would lose what is being typed."""
        self._waiting = table if self.state() == QAbstractItemView.State.EditingState else None
        if self._waiting is not None:
            self._show_refused()
            return
        current, scroll = self.currentIndex(), self.verticalScrollBar().value()
        row, column = current.row(), current.column()
        self.entries.show_table(table)
        if row >= 0 and not self.currentIndex().isValid():
            self.blockSignals(True)
            self.setCurrentIndex(self.entries.index(min(row, len(table)), min(column, len(table.columns) - 1)))
            self.blockSignals(False)
            self.updateGeometries()
            self.verticalScrollBar().setValue(scroll)
        if (place := self.place()) != self._shown_place:
            self._shown_place = place
            self.clear_fault()
        self._show_refused()
        self.draft.retry_soon()

    def cell_at(self, path: Path) -> Cell | None:
        """The row and the column of the field at that place, if the grid shows it."""
        rows, keys = self.positions or range(self.entries.length + 1), self.column_keys()
        if path[:-2] == self._shown_place and path[-2] in rows and path[-1] in keys:
            return rows.index(path[-2]), keys.index(path[-1])
        return None

    def _row_of(self, path: Path) -> Path | None:
        return None if self.cell_at(path) is None else path[:-1]

    def _store_values(self, values: dict[Path, Any], name: str) -> None:
        self.store_cells({cell: value for path, value in values.items() if (cell := self.cell_at(path))}, name)

    def _show_refused(self) -> None:
        refused = {cell: typed for path, typed in self.draft.keeper.refused.items() if (cell := self.cell_at(path))}
        if not (refused or self.entries.refused):
            return
        self.entries.refused = refused
        lines = {}
        for (row, column), typed in refused.items():
            room = self.fontMetrics().horizontalAdvance(typed.text[:20]) + 36
            self.setColumnWidth(column, max(self.columnWidth(column), room))
            line = f"{tr('row {row}', row=row + 1)}, {typed.label}: {typed.reason}"
            lines[row, typed.reason] = line[:1].upper() + line[1:]
        if (reasons := "\n".join(list(lines.values())[-_MOST_REASONS:])) != self._reasons:
            self._reasons = reasons
            self.clear_fault()
        self.viewport().update()

    def clear_fault(self) -> None:
        """Ends the message of a command. Those of the refused cells stay."""
        self.notice.say(self._reasons)

    def _attempt(self, change: Callable[[], None]) -> None:
        self.clear_fault()
        try:
            change()
        except InputError as error:
            self.notice.say(str(error))

    def set_cell(self, row: int, column: int, text: str) -> None:
        if row == self.entries.length and not text.strip():
            self._withdraw([(row, column)])
        else:
            self.enter_cells({(row, column): text}, self.edit_name())

    def enter_cells(self, texts: Mapping[Cell, str], name: str) -> None:
        rows, keys, entries = self.positions or range(self.entries.length + 1), self.column_keys(), self.entries
        typed = [
            TypedValue(
                (*self._shown_place, rows[row], keys[column]),
                entries.columns[column].heading,
                text,
                entries.accepted_text(row, column),
            ).read_by(partial(self.read_cell, row, column, text))
            for (row, column), text in texts.items()
        ]
        self.clear_fault()
        self.draft.enter(typed, name)
        self._show_refused()

    def _withdraw(self, cells: Sequence[Cell]) -> None:
        if paths := [self.entries.refused[cell].path for cell in cells if cell in self.entries.refused]:
            self.draft.withdraw(paths)
            self._show_refused()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Esc withdraws the refused values among the selected cells, or else those of the row."""
        if event.key() == Qt.Key.Key_Escape and (refused := self.entries.refused):
            chosen = [cell for cell in refused if self.selectionModel().isSelected(self.entries.index(*cell))]
            self._withdraw(chosen or [cell for cell in refused if cell[0] == self.currentIndex().row()])
        else:
            super().keyPressEvent(event)

    def _cursor(self) -> tuple[int, int]:
        """The top left of the selection, or the blank row if there is none."""
        rows, columns = self.selected_block()
        return (rows.start, columns.start) if columns else (self.entries.length, 0)

    def _paste(self) -> None:
        """A paste that is refused whole leaves the old rows with their verdicts, so it must not go unnoticed."""
        row, column = self._cursor()
        self.clear_fault()
        try:
            self.paste(row, column if column < self.entries.inputs else 0, QApplication.clipboard().text())
        except InputError as error:
            self.notice.say(str(error))
            outcome = tr("Nothing was pasted: the table and its results are as they were.")
            show_message(self, QMessageBox.Icon.Warning, f"{outcome}\n\n{self.notice.text()}")

    def _insert(self) -> None:
        self._attempt(lambda: self.insert_row(self._cursor()[0]))

    def _delete(self) -> None:
        if rows := self.selected_block()[0]:
            self._attempt(lambda: self.delete_rows(rows))
