"""The controls of the force import: which column is which force, and which rows are wanted."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QAbstractItemView,
    QGridLayout,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QLineEdit,
    QListWidget,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from pierwright.core.language import number, tr
from pierwright.core.model.base import fields_of
from pierwright.core.model.force_import import ForceImport, ForceSource, LimitStateRule
from pierwright.core.model.forces import COMPONENTS, LimitState
from pierwright.widgets.figure_view import FigureView
from pierwright.widgets.marks import PlainLabel
from pierwright.widgets.number_input import SteadyComboBox

_LABEL_COLUMNS = ("name_column", "limit_state_column", "element_column", "station_column")
_MOST_LISTED = 5000


class ColumnChoices(QWidget):
    """`changed` gives the fields of `ForceImport` that the user changed."""

    changed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.columns = {name: SteadyComboBox() for name in (*COMPONENTS, *_LABEL_COLUMNS)}
        self.signs = {name: SteadyComboBox() for name in COMPONENTS}
        grid, labels = QGridLayout(self), {spec.name: tr(spec.label) for spec in fields_of(ForceImport)}
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(2, 1)
        for row, (name, combo) in enumerate(self.columns.items()):
            sign = self.signs.get(name)
            grid.addWidget(QLabel(labels[name]), row, 0)
            grid.addWidget(combo, row, 2 if sign else 1, 1, 1 if sign else 2)
            combo.activated.connect(lambda _, name=name: self._chosen(name, keep_sign=False))
            if sign:
                sign.setMinimumContentsLength(1)
                sign.setFixedWidth(self.fontMetrics().horizontalAdvance("n") * 6)
                grid.addWidget(sign, row, 1)
                sign.activated.connect(lambda _, name=name: self._chosen(name, keep_sign=True))

    def show_choices(self, choices: ForceImport, headers: Sequence[str]) -> None:
        for name, combo in self.columns.items():
            chosen = choices.source(name).column if name in COMPONENTS else getattr(choices, name)
            combo.clear()
            combo.addItem(tr("(none)"), "")
            for header in dict.fromkeys(filter(None, [*headers, chosen])):
                combo.addItem(header, header)
            combo.setCurrentIndex(-1 if chosen is None and name in COMPONENTS else combo.findData(chosen or ""))
        for name, sign in self.signs.items():
            factor = choices.source(name).factor or 1.0
            sign.clear()
            for value, text in ({factor: number(factor)} | {1.0: "+", -1.0: "−"}).items():
                sign.addItem(text, value)
            sign.setCurrentIndex(0)

    def _chosen(self, name: str, keep_sign: bool) -> None:
        column = self.columns[name].currentData()
        if name in COMPONENTS:
            self.changed.emit(
                {name: ForceSource(column=column, factor=self.signs[name].currentData() if keep_sign else None)}
            )
        else:
            self.changed.emit({name: column})


class Triad(QWidget):
    """The section with the axes of the file on it. `turned` gives a quarter turn, in degrees anticlockwise."""

    turned = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.sketch = FigureView()
        self.left = QPushButton(tr("↺ Turn left"), autoDefault=False)
        self.right = QPushButton(tr("Turn right ↻"), autoDefault=False)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(self.sketch, 0, 0, 1, 2)
        for column, (button, turn) in enumerate(((self.left, 90), (self.right, -90))):
            button.setToolTip(tr("Turns the axes of the file on the section by a quarter"))
            button.clicked.connect(lambda _=False, turn=turn: self.turned.emit(turn))
            grid.addWidget(button, 1, column)


class NameFilter(QWidget):
    """Names picked in a list, or typed as patterns. With neither, every row is wanted."""

    changed = Signal(object)

    def __init__(self, field: str) -> None:
        super().__init__()
        self._field = field
        self._listed: Sequence[str] = ()
        self.names, self.patterns = QListWidget(), QLineEdit()
        self.names.setSelectionMode(QAbstractItemView.SelectionMode.MultiSelection)
        self.names.setUniformItemSizes(True)
        self.patterns.setPlaceholderText(tr("or patterns, such as SLU*; 12?"))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 2, 2, 2)
        for widget in (
            PlainLabel(tr("Click the ones to import. With none picked, all are.")),
            self.names,
            self.patterns,
        ):
            layout.addWidget(widget)
        self.names.itemSelectionChanged.connect(self._emit)
        self.patterns.editingFinished.connect(self._emit)

    def show_names(self, names: Sequence[str], wanted: Sequence[str]) -> None:
        self.names.blockSignals(True)
        if names[:_MOST_LISTED] != self._listed:
            self._listed = names[:_MOST_LISTED]
            self.names.clear()
            self.names.addItems(self._listed)
        picked = set(wanted)
        for row, name in enumerate(self._listed):
            self.names.item(row).setSelected(name in picked)
        self.names.blockSignals(False)
        listed = set(self._listed)
        self.patterns.setText("; ".join(name for name in wanted if name not in listed))

    def _emit(self) -> None:
        typed = [pattern.strip() for pattern in self.patterns.text().split(";") if pattern.strip()]
        self.changed.emit({self._field: (*(item.text() for item in self.names.selectedItems()), *typed)})


class LimitStateRules(QWidget):
    changed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._rules: tuple[LimitStateRule, ...] = ()
        self.table = QTableWidget(0, 2)
        self.table.setHorizontalHeaderLabels([tr("Name pattern"), tr("Limit state")])
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.verticalHeader().hide()
        self.add, self.remove = QPushButton(tr("Add"), autoDefault=False), QPushButton(tr("Remove"), autoDefault=False)
        buttons, layout = QHBoxLayout(), QVBoxLayout(self)
        layout.setContentsMargins(2, 2, 2, 2)
        layout.addWidget(PlainLabel(tr("The first pattern that matches a case sets its limit state. * is any text.")))
        layout.addWidget(self.table)
        layout.addLayout(buttons)
        for button in (self.add, self.remove):
            buttons.addWidget(button)
        self.add.clicked.connect(lambda: self._emit((*self._rules, LimitStateRule.new())))
        self.remove.clicked.connect(self._remove)
        self.table.itemChanged.connect(lambda item: self._change(item.row(), pattern=item.text()[:200]))

    def show_rules(self, rules: tuple[LimitStateRule, ...]) -> None:
        if rules == self._rules:
            return
        self._rules = rules
        self.table.blockSignals(True)
        self.table.setRowCount(len(rules))
        for row, rule in enumerate(rules):
            combo = SteadyComboBox()
            combo.addItems([state.label for state in LimitState])
            combo.setCurrentIndex(list(LimitState).index(rule.limit_state))
            combo.activated.connect(lambda index, row=row: self._change(row, limit_state=list(LimitState)[index]))
            self.table.setItem(row, 0, QTableWidgetItem(rule.pattern))
            self.table.setCellWidget(row, 1, combo)
        self.table.blockSignals(False)

    def _change(self, row: int, **changes: Any) -> None:
        # The table already shows this change, and must not be filled again under its open editor.
        self._rules = (*self._rules[:row], self._rules[row].edited(**changes), *self._rules[row + 1 :])
        self._emit(self._rules)

    def _remove(self) -> None:
        row = self.table.currentRow() if self.table.currentRow() >= 0 else len(self._rules) - 1
        self._emit(self._rules[:row] + self._rules[row + 1 :])

    def _emit(self, rules: tuple[LimitStateRule, ...]) -> None:
        self.changed.emit({"limit_state_rules": rules})


class TableList(QListWidget):
    """The sheets and tables of a file; those ticked are read together."""

    changed = Signal(object)

    def __init__(self, names: Sequence[str], captions: Sequence[str]) -> None:
        super().__init__()
        self._names = names
        self.addItems(captions)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemChanged.connect(self._ticked)
        self._shown: Sequence[str] = ()

    def show_chosen(self, chosen: Sequence[str]) -> None:
        self._shown = chosen
        self.blockSignals(True)
        for row, name in enumerate(self._names):
            self.item(row).setCheckState(Qt.CheckState.Checked if name in chosen else Qt.CheckState.Unchecked)
        self.blockSignals(False)

    def _ticked(self) -> None:
        ticked = [name for row, name in enumerate(self._names) if self.item(row).checkState() == Qt.CheckState.Checked]
        # The one just ticked comes last.
        self.changed.emit(sorted(ticked, key=lambda name: name not in self._shown))
