"""The editor of a grid cell that holds one of a list of choices."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QComboBox, QStyledItemDelegate, QWidget

from pierwright.widgets.grid_view import EDIT, Index

_WIDEST_PIXELS = 220


class _ChoiceBox(QComboBox):
    """A list to pick from, which leaves typed text as it is. `entered` is the text that the cell last had.

    A plain list would jump to the nearest label at each letter, and so end on "SLE rara" for "SLV".
    """

    def __init__(self, parent: QWidget, labels: Sequence[str]) -> None:
        super().__init__(parent, editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.entered = ""
        self.setCompleter(None)  # type: ignore[arg-type]
        self.addItems(labels)
        self.setMinimumWidth(min(self.sizeHint().width(), _WIDEST_PIXELS))
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        self.view().installEventFilter(self)

    def show_text(self, text: str) -> None:
        self.entered = text
        self.setCurrentIndex(self.findText(text))
        self.setEditText(text)
        self._select_text()

    def _select_text(self) -> None:
        if line := self.lineEdit():
            line.selectAll()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """A letter typed on the open list closes it and begins a new text."""
        text = event.text() if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress else ""
        if text.strip() and text.isprintable():
            self.hidePopup()
            self._select_text()
            QApplication.sendEvent(self, event)
            return True
        return super().eventFilter(watched, event)


class ChoiceDelegate(QStyledItemDelegate):
    """For an editable grid. `labels_of` gives the choices of a column, or None where it takes any text."""

    def __init__(self, grid: QWidget, labels_of: Callable[[int], Sequence[str] | None]) -> None:
        super().__init__(grid)
        self._labels_of = labels_of

    def createEditor(self, parent: QWidget, option: Any, index: Index) -> QWidget:
        if (labels := self._labels_of(index.column())) is None:
            return super().createEditor(parent, option, index)
        box = _ChoiceBox(parent, labels)
        box.activated.connect(lambda: self.commitData.emit(box))
        return box

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, _ChoiceBox):
            editor.show_text(index.data(EDIT) or "")
        else:
            super().setEditorData(editor, index)

    def setModelData(self, editor: QWidget, model: Any, index: Index) -> None:
        if not isinstance(editor, _ChoiceBox):
            super().setModelData(editor, model, index)
        # Not against the model, which keeps its old text while the editor is open: a pick may go back to that.
        elif editor.currentText() != editor.entered:
            editor.entered = editor.currentText()
            model.typed.emit(index.row(), index.column(), editor.entered)
