"""The preview of a force import: the sheet, what is read from it, and the rows that result."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QPlainTextEdit,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from pierwright.app.importing.force_choices import ColumnChoices, LimitStateRules, NameFilter, TableList, Triad
from pierwright.app.importing.force_questions import ForceReader
from pierwright.core.errors import Cancelled, InputError
from pierwright.core.files.forces import Candidate, ImportedForces, OpenedTables, open_tables
from pierwright.core.files.forces.axes import turned
from pierwright.core.files.tables import cell_text
from pierwright.core.language import N_, tr
from pierwright.core.model.force_import import ForceImport
from pierwright.core.report.section_tables import force_columns
from pierwright.core.report.table import Column, Table
from pierwright.widgets.grid_view import GridView
from pierwright.widgets.jobs import run_with_progress
from pierwright.widgets.marks import Notice, PlainLabel
from pierwright.widgets.property_form import PropertyForm

_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp850", "cp1250", "mac-roman")
_KEPT_FOR_ANOTHER_TABLE = ("force_unit", "length_unit", "decimal_mark", "expand_envelopes")


class _SheetColumn(Sequence[str]):
    """The cells of one column of the file, turned to text only when they are shown."""

    def __init__(self, candidate: Candidate, index: int) -> None:
        self._table, self._column = candidate.table, candidate.table.columns[index]

    def __len__(self) -> int:
        return len(self._table.rows)

    def __getitem__(self, row: Any) -> Any:
        return cell_text(self._table.cell(row, self._column))


class ForceDialog(QDialog):
    """`imported` is None while the choices do not give a table."""

    def __init__(self, parent: QWidget, reader: ForceReader, choices: ForceImport) -> None:
        super().__init__(parent)
        self._reader, self.choices, opened = reader, choices, reader.opened
        self.imported: ImportedForces | None = None
        self._distinct: dict[object, Sequence[Sequence[str]]] = {}
        captions = [
            f"{c.name} – {c.layout.label} – " + tr("rows: {count}", count=c.row_count) for c in opened.candidates
        ]
        self.tables, self.columns = TableList([c.name for c in opened.candidates], captions), ColumnChoices()
        self.form = PropertyForm(ForceImport, ("encoding", *_KEPT_FOR_ANOTHER_TABLE), ("encoding",))
        self.filters = {field: NameFilter(field) for field in ("elements", "stations", "cases")}
        self.rules, self.triad, self.sheet, self.rows = LimitStateRules(), Triad(), GridView(), GridView()
        self.notice, self.notes, self.count = (
            Notice(),
            QPlainTextEdit(readOnly=True),
            PlainLabel(style="font-weight: bold"),
        )
        self.keep_others = QCheckBox(tr("Keep the other rows of the table"))
        self.keep_others.setVisible(len(reader.section.forces) > 0)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = self.buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.setWindowTitle(tr("Import forces from {name}", name=opened.name))
        self._lay_out()
        self.resize(QSize(1280, 680).boundedTo(self.screen().availableSize()))
        for signal in (self.columns.changed, self.rules.changed, *(part.changed for part in self.filters.values())):
            signal.connect(self._change)
        self.tables.changed.connect(self._choose_tables)
        self.form.edited.connect(self._form_edited)
        self.triad.turned.connect(self._turn)
        self.buttons.accepted.connect(self._import)
        self.buttons.rejected.connect(self.reject)
        self._convert(choices)

    @property
    def _opened(self) -> OpenedTables:
        return self._reader.opened

    def _turn(self, turn: int) -> None:
        self._convert(turned(self.choices, self._opened.as_read(self.choices), turn))

    def _import(self) -> None:
        """The answers are shown in the preview, so that the rows are seen as they will be imported."""
        if not (self.imported and self.imported.guesses):
            self.accept()
            return
        with suppress(Cancelled):
            self._convert(self._reader.settled(self, self.choices))

    def _lay_out(self) -> None:
        tabs = QTabWidget()
        for title, part in zip(
            (tr("Cases"), tr("Elements"), tr("Stations")), ("cases", "elements", "stations"), strict=True
        ):
            tabs.addTab(self.filters[part], title)
        tabs.addTab(self.rules, tr("Limit states"))
        self.tabs = tabs
        self.rows.widest_column = self.sheet.widest_column = 22
        self.tables.setWordWrap(True)
        self.tables.setMinimumHeight(60)
        self.notes.setMaximumHeight(8 * self.fontMetrics().height())
        columns = QHBoxLayout()
        parts: dict[int, dict[QWidget, int]] = {
            30: {self.tables: 1, self.form: 0, self.columns: 0},
            62: {
                PlainLabel(tr("In the file"), "font-weight: bold"): 0,
                self.sheet: 1,
                self.count: 0,
                self.notice: 0,
                self.rows: 1,
                self.notes: 0,
            },
            34: {self.triad: 5, tabs: 4},
        }
        for share, stretches in parts.items():
            column = QVBoxLayout()
            for widget, stretch in stretches.items():
                column.addWidget(widget, stretch)
            columns.addLayout(column, share)
        foot, layout = QHBoxLayout(), QVBoxLayout(self)
        foot.addWidget(self.keep_others)
        foot.addWidget(self.buttons, 1)
        layout.addLayout(columns, 1)
        layout.addLayout(foot)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in a field applies it and must not also close the dialog."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def _change(self, changes: dict[str, Any]) -> None:
        try:
            choices = self.choices.edited(**changes)
        except InputError as error:
            self._show_outcome(None, str(error))
        else:
            if choices != self.choices:
                self._convert(choices)

    def _form_edited(self, choices: ForceImport, label: str) -> None:
        if choices.encoding != self._opened.encoding and self._opened.path:
            path = Path(self._opened.path)
            try:
                self._reader.opened = run_with_progress(
                    self, tr("Reading…"), lambda progress: open_tables(path, choices.encoding, progress)
                )
            except (InputError, Cancelled) as error:
                self._show_outcome(None, str(error))
                return
            self._distinct.clear()
        self._convert(choices)

    def _choose_tables(self, names: list[str]) -> None:
        """Tables with other headings cannot be read together, so ticking one replaces the rest."""
        picked = self._opened.chosen(names or self.choices.tables)
        alike = [candidate.name for candidate in picked if candidate.headers == picked[-1].headers]
        if picked[-1].headers == self._opened.chosen(self.choices.tables)[0].headers:
            rules = dict.fromkeys(
                [*self.choices.limit_state_rules, *self._opened.suggested_choices(*alike).limit_state_rules]
            )
            self._convert(self.choices.edited(tables=alike, limit_state_rules=tuple(rules)))
        else:
            kept = {name: getattr(self.choices, name) for name in _KEPT_FOR_ANOTHER_TABLE}
            self._convert(self._opened.suggested_choices(*alike).edited(**kept))

    def _convert(self, choices: ForceImport) -> None:
        self.choices = choices
        try:
            imported = self._reader.read(self, choices)
        except (InputError, Cancelled) as error:
            self._show_outcome(None, str(error) or tr("The calculation was stopped."))
        else:
            self._show_outcome(imported, "" if len(imported.table) else tr("there are no rows of forces to import"))
        self._show_choices()

    def _show_outcome(self, imported: ImportedForces | None, fault: str) -> None:
        self.imported = None if fault else imported
        self.import_button.setEnabled(not fault)
        questions = [str(guess.question) for guess in imported.guesses] if imported else []
        self.import_button.setText(tr("Answer…") if questions else tr("Import"))
        self.notice.say(fault or " ".join(questions))
        self.notes.setPlainText("\n".join(imported.notes if imported else ()))
        self.count.setText(tr("Rows to import: {count}", count=len(imported.table) if imported else 0))
        columns = force_columns(imported.table) if imported else []
        if imported and imported.table.envelope.any():
            flags = [tr("not simultaneous") if flag else "" for flag in imported.table.envelope.tolist()]
            columns.insert(1, Column("envelope", N_("Envelope"), flags))
        self.rows.cells.show_table(Table("", "", columns) if columns else None)

    def _show_choices(self) -> None:
        choices = self.choices
        try:
            chosen = self._opened.chosen(choices.tables)
        except InputError:
            chosen = self._opened.defaults
        first = chosen[0]
        self.tables.show_chosen([candidate.name for candidate in chosen])
        self.form.show_model(
            choices, options={"encoding": [(None, tr("automatic")), *((name, name) for name in _ENCODINGS)]}
        )
        self.columns.show_choices(self._opened.as_read(choices), first.headers)
        self.rules.show_rules(choices.limit_state_rules)
        for (field, part), names in zip(self.filters.items(), self._names_in(chosen), strict=True):
            part.show_names(names, getattr(choices, field))
        headings = [
            f"{name} [{unit}]" if unit and unit not in name else name
            for name, unit in zip(first.headers, first.units, strict=True)
        ]
        cells = [
            Column(f"{first.name}/{n}", heading, _SheetColumn(first, n), translated=False)
            for n, heading in enumerate(headings)
        ]
        self.sheet.cells.show_table(Table("", "", cells))
        self.triad.sketch.show_figure(self._reader.sketch(choices))

    def _names_in(self, chosen: Sequence[Candidate]) -> Sequence[Sequence[str]]:
        """The elements, stations and cases of the chosen tables."""
        choices = self.choices
        key = (tuple(chosen), choices.name_column, choices.element_column, choices.station_column)
        if key not in self._distinct:
            try:
                found = [candidate.distinct(choices) for candidate in chosen]
            except InputError:
                return (), (), ()
            self._distinct[key] = [
                list(dict.fromkeys(name for names in kind for name in names)) for kind in zip(*found, strict=True)
            ]
        return self._distinct[key]
