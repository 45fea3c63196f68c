"""The lists of the drawing import: layers, shapes, notes and what is left out."""

import html
from collections.abc import Mapping, Sequence

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtWidgets import QHeaderView, QListWidget, QListWidgetItem, QTreeWidget, QTreeWidgetItem

from pierwright.core.checks.records import Verdict
from pierwright.core.figures.figure import WARNING
from pierwright.core.files.dxf import DrawnShape, Layer, Role, Skipped, place_text
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.language import N_, number, tr
from pierwright.widgets.marks import verdict_icon
from pierwright.widgets.number_input import SteadyComboBox
from pierwright.widgets.theme import shade


class _Table(QTreeWidget):
    def __init__(self, headings: list[str]) -> None:
        super().__init__()
        self.setHeaderLabels(headings)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)

    def add_row(self, cells: list[str]) -> QTreeWidgetItem:
        row = QTreeWidgetItem(self, cells)
        for column, text in enumerate(cells):
            # A tool tip reads markup, and these texts come from the file.
            row.setToolTip(column, f"<qt>{html.escape(text)}</qt>" if text else "")
        return row


class LayerList(_Table):
    changed = Signal()

    def __init__(self, layers: Sequence[Layer]) -> None:
        super().__init__([tr("Layer"), tr("Holds"), tr("Role")])
        self.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        self.boxes: dict[str, SteadyComboBox] = {}
        for layer in layers:
            holds = ", ".join(f"{count} {kind}" for kind, count in layer.holds)
            if layer.frozen or layer.off:
                holds = tr("frozen: {holds}", holds=holds) if layer.frozen else tr("off: {holds}", holds=holds)
            self.boxes[layer.name] = box = SteadyComboBox()
            box.addItems([role.label for role in Role])
            box.currentIndexChanged.connect(self.changed)
            self.setItemWidget(self.add_row([layer.name, holds, ""]), 2, box)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.setColumnWidth(0, min(max(self.sizeHintForColumn(0) + 8, 70), 150))
        self.setColumnWidth(2, max(self.fontMetrics().horizontalAdvance(role.label) for role in Role) + 36)

    def roles(self) -> dict[str, Role]:
        return {name: list(Role)[box.currentIndex()] for name, box in self.boxes.items() if box.currentIndex()}

    def show_roles(self, roles: Mapping[str, Role]) -> None:
        with QSignalBlocker(self):
            for name, role in roles.items():
                self.boxes[name].setCurrentIndex(list(Role).index(role))


class ShapeList(QListWidget):
    def show_shapes(self, shapes: Sequence[DrawnShape]) -> None:
        text = N_("{position}.  {x} × {y} m, {area} m², voids: {holes}, bars: {bars}")
        with QSignalBlocker(self):
            # The rows are kept where they can be, as this runs while one of them is being ticked.
            if self.count() != len(shapes):
                self.clear()
                self.addItems([""] * len(shapes))
            for row, shape in enumerate(shapes):
                x, y, area = (number(value, digits=3) for value in (*shape.size, shape.area))
                item = self.item(row)
                item.setText(tr(text, position=row + 1, x=x, y=y, area=area, holes=shape.holes, bars=shape.bars))
                item.setCheckState(Qt.CheckState.Checked if shape.chosen else Qt.CheckState.Unchecked)

    def ticked(self) -> tuple[int, ...]:
        return tuple(row for row in range(self.count()) if self.item(row).checkState() == Qt.CheckState.Checked)


class NoteList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(True)
        self.setIconSize(QSize(16, 16))
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)

    def show_notes(self, notes: Sequence[str]) -> None:
        self.clear()
        for note in notes:
            self.addItem(QListWidgetItem(verdict_icon(Verdict.NOT_CHECKED), note))


class SkippedList(_Table):
    def __init__(self) -> None:
        super().__init__([tr("Objects"), tr("Layer"), tr("Reason"), tr("First at")])
        self._groups: Sequence[Skipped] = ()
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)

    def show_skipped(self, groups: Sequence[Skipped]) -> None:
        self._groups = groups
        with QSignalBlocker(self):
            self.clear()
        for group in groups:
            cells = [f"{group.count} {group.kind}", shortened(group.layer), group.reason.label, place_text(group.place)]
            row = self.add_row(cells)
            if group.reason.is_doubtful:
                row.setForeground(2, shade(WARNING))

    def picked(self) -> Skipped | None:
        return next((self._groups[self.indexOfTopLevelItem(row)] for row in self.selectedItems()), None)
