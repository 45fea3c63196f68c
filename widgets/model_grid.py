"""A list of models as an editable table, made from the declarations of their fields."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from PySide6.QtGui import QKeySequence

from pierwright.core.errors import InputError
from pierwright.core.files.tables import paste_cells
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Choice, FieldSpec, Model, fields_of
from pierwright.core.report.table import Column, Table
from pierwright.widgets.choice_cell import ChoiceDelegate
from pierwright.widgets.editable_grid import Cell, EditableGrid
from pierwright.widgets.grid_view import EDIT
from pierwright.widgets.number_input import typed_number, typed_value
from pierwright.widgets.property_form import Options

_TRUTHS = dict.fromkeys(("true", "vero", "1", "si"), True) | dict.fromkeys(("false", "falso", "0"), False)
# A longer paste is taken or refused whole: nobody would mend its cells one by one.
_MOST_KEPT_CELLS = 500


@dataclass(frozen=True)
class Field:
    """A column. With `position` it is that element of a tuple of numbers, and its label is the user's own."""

    spec: FieldSpec
    options: Options | None = None
    position: int | None = None

    @property
    def key(self) -> str:
        return self.spec.name if self.position is None else f"{self.spec.name} {self.spec.label}"

    def column(self, items: Sequence[Model]) -> Column:
        spec, values = self.spec, [getattr(item, self.spec.name) for item in items]
        if self.position is not None:
            numbers = np.array([value[self.position] or math.nan for value in values], dtype=float)
            return Column(self.key, spec.label, numbers, translated=False)
        if self.options is not None:
            labels = dict(self.options)
            return Column(spec.name, spec.label, [labels.get(value, value) for value in values])
        if spec.kind is str:
            return Column(spec.name, spec.label, values)
        return Column(
            spec.name, spec.label, np.array([math.nan if v is None else v for v in values], dtype=float), spec.unit
        )

    def read(self, text: str, model_type: type[Model] | None) -> Any:
        """An empty cell stands for the default of the field, if it has one."""
        spec, text = self.spec, text.strip()
        if self.position is not None:
            return typed_number(text) if text else 0.0
        if not text:
            declared = model_type.model_fields[spec.name] if model_type else None
            return None if declared is None or declared.is_required() else declared.get_default()
        if self.options is not None:
            return self._option(self.options, text)
        return text if spec.kind is str else typed_value(text, spec)

    def put(self, values: dict[str, Any], value: Any) -> None:
        if self.position is None:
            values[self.spec.name] = value
        else:
            values[self.spec.name] = list(values[self.spec.name])
            values[self.spec.name][self.position] = value

    def _option(self, options: Options, text: str) -> Any:
        """By its label in this language, or by its value in a file. Letter case counts where it tells two apart."""
        if self.spec.kind is bool and text.casefold() in _TRUTHS:
            return _TRUTHS[text.casefold()]
        for meant in (
            [value for value, label in options if label.strip() == text],
            [value for value, label in options if label.casefold() == text.casefold()],
            [value for value, _ in options if str(value or "").casefold() == text.casefold()],
        ):
            if len(set(meant)) > 1:
                raise InputError(tr("{text} is the name of several parts: rename one of them", text=repr(text)))
            if meant:
                return meant[0]
        known = ", ".join(label for _, label in options if label)
        raise InputError(tr("{text} is none of: {known}", text=repr(text), known=known))


def fields_for(model_type: type[Model], listed: Mapping[str, Options] | None = None) -> list[Field]:
    """`listed` gives the options of the text fields that refer to other parts."""

    def options(spec: FieldSpec) -> Options | None:
        if spec.kind is bool:
            return [(False, tr("no")), (True, tr("yes"))]
        if issubclass(spec.kind, Choice):
            return [*([(None, "")] if spec.optional else []), *((choice, choice.label) for choice in spec.kind)]
        return (listed or {}).get(spec.name)

    return [Field(spec, options(spec)) for spec in fields_of(model_type) if spec.label and spec.is_scalar]


def element_fields(model_type: type[Model], name: str, labels: Sequence[str]) -> list[Field]:
    spec = next(spec for spec in fields_of(model_type) if spec.name == name)
    return [Field(replace(spec, label=label, hint=""), position=n) for n, label in enumerate(labels)]


Store = Callable[[tuple[Any, ...], str], None]
Grow = Callable[[list[Any], int], None]


class ModelGrid(EditableGrid):
    """`store` takes the new items and the name of the edit. `grow` inserts a new item into a list at a position."""

    def __init__(self, store: Store, grow: Grow) -> None:
        super().__init__(0)
        self._store, self._grow = store, grow
        self.items: tuple[Any, ...] = ()
        self.fields: list[Field] = []
        self.widest_column = 30
        self.setItemDelegate(ChoiceDelegate(self, self._labels_of))
        self.delete_action.setShortcut("")
        self.add_command(tr("Delete"), lambda: self._attempt(self._clear), QKeySequence.StandardKey.Delete)

    def _labels_of(self, column: int) -> list[str] | None:
        options = self.fields[column].options
        return None if options is None else [label for _, label in options]

    def _clear(self) -> None:
        """As in a spreadsheet, only whole rows are removed."""
        rows, columns = self.selected_block()
        if rows and len(columns) >= len(self.fields):
            self.delete_rows(rows)
        elif rows and (width := min(columns.stop, len(self.fields)) - columns.start) > 0:
            self._put(rows.start, columns.start, [[""] * width] * len(rows), N_("Edit the table"))

    def show_items(self, items: tuple[Any, ...], fields: list[Field], results: Sequence[Column] = ()) -> None:
        self.items, self.fields, self.entries.inputs = items, fields, len(fields)
        self.entries.hints = [tr(field.spec.hint) if field.spec.hint else "" for field in fields]
        self.show_table(Table("items", "", [*(field.column(items) for field in fields), *results]))

    def column_keys(self) -> Sequence[str | int]:
        return [field.key for field in self.fields]

    def read_cell(self, row: int, column: int, text: str) -> Any:
        return self.fields[column].read(text, type(self.items[row]) if row < len(self.items) else None)

    def store_cells(self, values: Mapping[Cell, Any], name: str) -> None:
        rows: dict[int, dict[int, Any]] = {}
        for (row, column), value in sorted(values.items()):
            rows.setdefault(row, {})[column] = value
        self._store_rows(rows, lambda field, value, item: value, name, names_row=len(rows) > 1)

    def _store_rows(
        self,
        rows: Mapping[int, Mapping[int, Any]],
        read: Callable[[Field, Any, Model], Any],
        name: str,
        names_row: bool,
    ) -> None:
        items = list(self.items)
        for row, cells in rows.items():
            if row == len(items):
                self._grow(items, row)
            values = dict(items[row])
            place = whole_row = tr("row {row}", row=row + 1)
            try:
                for column, cell in cells.items():
                    place = f"{whole_row}, {self.entries.columns[column].heading}"
                    self.fields[column].put(values, read(self.fields[column], cell, items[row]))
                place = whole_row
                items[row] = type(items[row]).parse(values, labels=True)
            except InputError as error:
                raise InputError(f"{place}: {error}" if names_row else str(error)) from None
        self._store(tuple(items), name)

    def _put(self, top: int, left: int, block: Sequence[Sequence[str]], name: str) -> None:
        """Cells that exist take it as if it were typed. A block that adds rows is taken or refused whole."""
        if left + len(block[0]) > len(self.fields):
            raise InputError(tr("{count} columns do not fit from here", count=len(block[0])))
        rows = {
            row: dict(zip(range(left, len(self.fields)), texts, strict=False)) for row, texts in enumerate(block, top)
        }
        if top + len(block) > len(self.items) or len(block) * len(block[0]) > _MOST_KEPT_CELLS:
            self._store_rows(rows, lambda field, text, item: field.read(text, type(item)), tr(name), names_row=True)
        elif changed := {
            (row, column): text
            for row, texts in rows.items()
            for column, text in texts.items()
            if text != self.entries.index(row, column).data(EDIT)
        }:
            self.enter_cells(changed, tr(name))

    def paste(self, row: int, column: int, text: str) -> None:
        """One value fills the selected rows. A copy of this table is taken without its headings and results."""
        block, headings = paste_cells(text), [c.heading for c in self.entries.columns]
        if block and len(block[0]) > 1 and block[0] == headings[column : column + len(block[0])]:
            block = [cells[: len(self.fields) - column] for cells in block[1:]]
        if not block:
            raise InputError(tr("the clipboard holds no cells"))
        repeats = max(len(self.selected_block()[0]), 1) if len(block) == 1 else 1
        self._put(row, column, block * repeats, N_("Paste"))

    def insert_row(self, row: int) -> None:
        items = list(self.items)
        self._grow(items, row)
        self._store(tuple(items), tr("Insert row"))

    def store_without(self, rows: range) -> None:
        self._store(self.items[: rows.start] + self.items[rows.stop :], tr("Delete rows"))
