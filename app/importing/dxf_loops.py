"""Saying what the closed lines and circles of a drawing are: a list to pick one from, and a button for each role."""

from collections.abc import Sequence

import shapely
from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QHeaderView, QPushButton, QTreeWidget, QTreeWidgetItem, QWidget

from pierwright.core.files.dxf import ListedLoop, Role, alike
from pierwright.core.files.dxf.curves import XY
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.language import N_, number, tr
from pierwright.widgets.marks import PlainLabel

_NUMBERS = Qt.ItemDataRole.UserRole
_BUTTONS = {
    Role.CONCRETE: N_("Concrete"),
    Role.JACKET: N_("Jacket"),
    Role.VOIDS: N_("Void"),
    Role.BARS: N_("Bar"),
    Role.IGNORE: N_("Ignore"),
    Role.AUTOMATIC: N_("Automatic"),
}


def loop_at(loops: Sequence[ListedLoop], place: XY, reach: float) -> ListedLoop | None:
    """The nearest within `reach`, where a small circle counts as filled; else the smallest round `place`."""
    point, shapes = shapely.Point(place), [shapely.Polygon(loop.points) for loop in loops]
    pairs = list(zip(loops, shapes, strict=True))
    near = [(point.distance(shape if loop.diameter else shape.exterior), loop) for loop, shape in pairs]
    near = [(distance, loop) for distance, loop in near if distance <= reach]
    ranked = near or [(loop.area, loop) for loop, shape in pairs if shape.contains(point)]
    return min(ranked, key=lambda pair: (pair[0], pair[1].role is Role.IGNORE))[1] if ranked else None


def _size_text(loop: ListedLoop) -> str:
    if loop.diameter:
        return f"Ø{number(loop.diameter)}"
    return "{} × {} m".format(*(number(size, digits=3) for size in loop.size))


class LoopList(QTreeWidget):
    """A row for each line, and one for each set of like circles, which opens into its circles."""

    def __init__(self) -> None:
        super().__init__()
        self.setHeaderLabels([tr("No."), tr("Size drawn"), tr("Layer"), tr("Role")])
        self.setUniformRowHeights(True)
        self.setIndentation(12)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setResizeContentsPrecision(50)
        self._rows: dict[tuple[int, ...], QTreeWidgetItem] = {}

    def show_loops(self, loops: Sequence[ListedLoop]) -> None:
        """The rows are kept where only roles have changed, and with them the selection."""
        groups = alike(loops)
        rows = [row for group in groups for row in ([group] if len(group) == 1 else [group, *([c] for c in group)])]
        keys = [tuple(loop.number for loop in row) for row in rows]
        with QSignalBlocker(self):
            if keys != list(self._rows):
                self._make_rows(groups)
            for key, row in zip(keys, rows, strict=True):
                self._fill(self._rows[key], row)

    def _make_rows(self, groups: list[list[ListedLoop]]) -> None:
        self.clear()
        self._rows = {}
        for group in groups:
            self._rows[tuple(loop.number for loop in group)] = top = QTreeWidgetItem(self)
            if len(group) > 1:
                self._rows |= {(loop.number,): QTreeWidgetItem(top) for loop in group}
        for numbers, row in self._rows.items():
            row.setData(0, _NUMBERS, list(numbers))

    def _fill(self, row: QTreeWidgetItem, loops: list[ListedLoop]) -> None:
        first, size = loops[0], _size_text(loops[0]) if len(loops) == 1 else f"{len(loops)} {_size_text(loops[0])}"
        roles = ", ".join(dict.fromkeys(tr(_BUTTONS[loop.role]) for loop in loops))
        for column, text in enumerate((str(first.number), size, shortened(first.layer, 20), roles)):
            row.setText(column, text)
        font = self.font()
        font.setBold(any(loop.is_chosen for loop in loops))
        row.setFont(3, font)

    def pick(self, loop: ListedLoop | None) -> None:
        if loop is None:
            self.clearSelection()
        else:
            self.setCurrentItem(self._rows[loop.number,])

    def picked(self) -> list[int]:
        return [number for row in self.selectedItems() for number in row.data(0, _NUMBERS)]


class RoleButtons(QWidget):
    """`chosen` gives the role for `targets`: the picked loops, with the circles like them if `all_alike` is ticked."""

    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.label, self.all_alike = PlainLabel(), QCheckBox(tr("All circles like it"))
        self.all_alike.setChecked(True)
        self.all_alike.setToolTip(tr("Those of the same layer and diameter"))
        self.buttons = {role: QPushButton(tr(text), autoDefault=False) for role, text in _BUTTONS.items()}
        self.buttons[Role.JACKET].setToolTip(tr("Separate concrete, such as a jacket"))
        self.targets: list[ListedLoop] = []
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(self.label, 0, 0, 1, 4)
        grid.addWidget(self.all_alike, 0, 4, 1, 2)
        for column, (role, button) in enumerate(self.buttons.items()):
            grid.addWidget(button, 1, column)
            button.clicked.connect(lambda _=False, role=role: self.chosen.emit(role.value))

    def show_picked(self, loops: Sequence[ListedLoop], numbers: Sequence[int]) -> None:
        wanted = set(numbers)
        picked = [loop for loop in loops if loop.number in wanted]
        group = next((group for group in alike(loops) if picked and picked[0] in group), [])
        self.targets = group if self.all_alike.isChecked() else picked
        self.all_alike.setEnabled(len(group) > len(picked))
        for role, button in self.buttons.items():
            button.setEnabled(bool(picked) and (role is not Role.BARS or picked[0].diameter > 0))
        if not picked:
            self.label.setText(tr("Click a line or a circle to say what it is."))
            return
        size = _size_text(picked[0]) if len(self.targets) == 1 else f"{len(self.targets)} {_size_text(picked[0])}"
        text = N_("No. {number}, {size}, on layer {layer}, is:")
        self.label.setText(tr(text, number=picked[0].number, size=size, layer=shortened(picked[0].layer, 20)))
