"""The coordinates of an outline, of its voids, of single bars or of a drawn tie, as a table."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QToolButton, QVBoxLayout, QWidget

from pierwright.core.errors import InputError
from pierwright.core.files.tables import is_number, parse_number, paste_cells
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Model
from pierwright.core.model.paths import Path
from pierwright.core.model.regions import Polygon
from pierwright.core.model.reinforcement import BarPoints, DrawnTie
from pierwright.core.report.table import Column, Table
from pierwright.core.section.editing import with_ring
from pierwright.widgets.editable_grid import Cell, EditableGrid
from pierwright.widgets.number_input import SteadyComboBox

_ARC = 2
_HEADINGS = (("x", "x", "m", 3), ("y", "y", "m", 3), ("arc", N_("Arc"), "°", 1))


class PointsGrid(EditableGrid):
    """Rows of x, y and, for outlines, the angle of the arc to the next vertex."""

    def __init__(self, editor: "PointsEditor") -> None:
        super().__init__(len(_HEADINGS))
        self._editor = editor
        self._rows: list[list[float]] = []
        self._width = 2
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.setMinimumHeight(150)

    def show_points(self, points: tuple[tuple[float, ...], ...], with_arcs: bool) -> None:
        self._rows, self._width = [list(point) for point in points], 2 + with_arcs
        values = np.array(points, dtype=float).reshape(-1, self._width)
        values[:, _ARC:] = np.degrees(4 * np.arctan(values[:, _ARC:]))
        columns = [
            Column(key, label, v, unit, decimals)
            for (key, label, unit, decimals), v in zip(_HEADINGS, values.T, strict=False)
        ]
        self.show_table(Table("points", "", columns))

    def column_keys(self) -> Sequence[str | int]:
        return range(self._width)

    def edit_name(self) -> str:
        return tr("Edit coordinates")

    def read_cell(self, row: int, column: int, text: str) -> float:
        if column != _ARC:
            return parse_number(text)
        if abs(angle := parse_number(text) if text.strip() else 0.0) > 355:
            raise InputError(tr("an arc may turn through at most 355°"))
        return math.tan(math.radians(angle) / 4)

    def store_cells(self, values: Mapping[Cell, Any], name: str) -> None:
        rows = [old.copy() for old in self._rows]
        for (row, column), value in sorted(values.items()):
            if row == len(rows):
                rows.append([0.0] * self._width)
            rows[row][column] = value
        self._editor.replace_points(rows)

    def paste(self, row: int, column: int, text: str) -> None:
        block = [cells for cells in paste_cells(text) if any(cells)]
        if block and not any(map(is_number, block[0])):
            # Only our own headings may be skipped: others could name a different unit or order.
            ours = [(label.casefold(), f"{label} [{unit}]".casefold()) for _, label, unit, _ in _HEADINGS[:_ARC]]
            if not all(cell.casefold() in names for cell, names in zip(block[0], ours, strict=False)):
                raise InputError(tr("paste x and y in metres, without other headings"))
            block = block[1:]
        if not block:
            raise InputError(tr("there is nothing to paste"))
        values: dict[Cell, float] = {}
        for index, cells in enumerate(block, row):
            if column + len(cells) > self._width:
                raise InputError(tr("row {row} has more columns than the table", row=index + 1))
            values |= {(index, place): self.read_cell(index, place, text) for place, text in enumerate(cells, column)}
        self.store_cells(values, self.edit_name())

    def insert_row(self, row: int) -> None:
        rows = self._rows or [[0.0] * self._width]
        before, after = rows[row - 1], rows[row % len(rows)]
        middle = [(before[0] + after[0]) / 2, (before[1] + after[1]) / 2, 0.0][: self._width]
        self._editor.replace_points([*self._rows[:row], middle, *self._rows[row:]])

    def store_without(self, rows: range) -> None:
        self._editor.replace_points(self._rows[: rows.start] + self._rows[rows.stop :])


class PointsEditor(QWidget):
    """`store` takes the changed outline or bars and the name of the edit, and may raise InputError."""

    def __init__(self, store: Callable[[Model, str], None]) -> None:
        super().__init__()
        self._store = store
        self._part: Polygon | BarPoints | DrawnTie | None = None
        self.rings, self.grid = SteadyComboBox(), PointsGrid(self)
        self.add_void, self.remove_void = QToolButton(), QToolButton()
        self.add_void.setText(tr("Add void"))
        self.remove_void.setText(tr("Remove"))
        self._ring_bar = QWidget()
        bar = QHBoxLayout(self._ring_bar)
        layout = QVBoxLayout(self)
        for box in (bar, layout):
            box.setContentsMargins(0, 0, 0, 0)
        bar.addWidget(self.rings, 1)
        bar.addWidget(self.add_void)
        bar.addWidget(self.remove_void)
        for widget in (self._ring_bar, self.grid.notice, self.grid):
            layout.addWidget(widget)
        self.rings.activated.connect(self._ring_chosen)
        self.add_void.clicked.connect(self._add_void)
        self.remove_void.clicked.connect(self._remove_void)

    @property
    def points_path(self) -> Path:
        """From the part to the points in view."""
        if not isinstance(self._part, Polygon):
            return ("points",)
        return ("holes", ring - 1) if (ring := self.rings.currentIndex()) > 0 else ("outline",)

    def turn_to(self, path: Path) -> None:
        """To the outline or the void that a path from the part leads into."""
        self.rings.setCurrentIndex(int(path[1]) + 1 if path[:1] == ("holes",) else 0)
        self._ring_chosen()

    def show_part(self, part: Polygon | BarPoints | DrawnTie) -> None:
        if part is not self._part:
            self.grid.clear_fault()
        self._part = part
        self._ring_bar.setVisible(isinstance(part, Polygon))
        if isinstance(part, BarPoints | DrawnTie):
            self.grid.show_points(part.points, with_arcs=False)
            return
        chosen = min(max(self.rings.currentIndex(), 0), len(part.holes))
        self.rings.clear()
        self.rings.addItems([tr("Outline"), *(tr("Void {number}", number=n + 1) for n in range(len(part.holes)))])
        self.rings.setCurrentIndex(chosen)
        self.remove_void.setEnabled(chosen > 0)
        self.grid.show_points(part.rings[chosen], with_arcs=True)

    def replace_points(self, rows: list[list[float]]) -> None:
        if isinstance(self._part, BarPoints | DrawnTie):
            self._store(self._part.edited(points=rows), tr("Edit coordinates"))
        elif self._part is not None:
            ring = tuple((x, y, bulge) for x, y, bulge in rows)
            self._store(with_ring(self._part, self.rings.currentIndex(), ring), tr("Edit coordinates"))

    def _ring_chosen(self) -> None:
        if self._part is not None:
            self.show_part(self._part)

    def _add_void(self) -> None:
        assert isinstance(self._part, Polygon)
        corners = np.array(self._part.outline)[:, :2]
        (x, y), half = (
            np.round(corners.mean(axis=0), 2).tolist(),
            max(round(float(np.ptp(corners, axis=0).min()) / 6, 2), 0.05),
        )
        square = tuple((x + sx * half, y + sy * half, 0.0) for sx, sy in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
        index = len(self._part.rings)
        self._store_ring(index, square, tr("Add void"))
        self.rings.setCurrentIndex(index)
        self._ring_chosen()

    def _remove_void(self) -> None:
        self._store_ring(self.rings.currentIndex(), None, tr("Remove void"))

    def _store_ring(self, index: int, ring: tuple[tuple[float, float, float], ...] | None, name: str) -> None:
        assert isinstance(self._part, Polygon)
        try:
            self._store(with_ring(self._part, index, ring), name)
        except InputError as error:
            self.grid.notice.say(str(error))
