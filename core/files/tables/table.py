"""A table with named columns, which knows where each of its cells came from."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from pierwright.core.arrays import Floats
from pierwright.core.files.tables.numbers import has_numbers
from pierwright.core.files.tables.sheet import Cell, HeaderTest, Row, Sheet, cell_text, column_letter, shortened
from pierwright.core.files.tables.units import HeadingUnit, parse_unit, split_heading
from pierwright.core.language import tr

_PUNCTUATION = re.compile(r"[\s_,:/'\-−–\u0300-\u036f]|(?<=\w\w)\.|\.(?=.)|^#(?=\D)")
# Our exports guard a name with an apostrophe where a spreadsheet would take it for a formula.
_GUARDED = ("'=", "'+", "'-", "'@")
_DITTO = {'"', '""', "''", "”", "“", "„", "〃", "»", "idem", "id.", "c.s.", "come sopra", "ditto"}


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """A name without case, accents, spaces and punctuation. `N.` and `N°` number rows, so they differ from N."""
    return _PUNCTUATION.sub("", unicodedata.normalize("NFKD", name).casefold())


def heading_text(cell: Cell) -> str:
    return shortened(" ".join(cell_text(cell)[:200].split()), 100)


def is_header_row(row: Row, is_header: HeaderTest) -> bool:
    if len(row) < 2 or has_numbers(row, 2):
        return False
    return is_header([split_heading(heading_text(cell))[0] for cell in row if cell != ""])


def label_text(cell: Cell) -> str:
    text = cell_text(cell)
    if not text.isprintable():
        text = " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())
    text = unicodedata.normalize("NFC", text)
    return text[1:] if text.startswith(_GUARDED) else text


@dataclass(frozen=True)
class SourceColumn:
    """`name` is the heading without its unit, and is unique in the table; a column without one is `#3`."""

    index: int
    name: str
    unit_text: str = ""
    # The heading as the file has it, where `name` had to be made unique.
    repeats: str = ""

    @property
    def unit(self) -> HeadingUnit | None:
        return parse_unit(self.unit_text)

    @property
    def key(self) -> str:
        return name_key(self.repeats or self.name)

    @property
    def has_heading(self) -> bool:
        return self.name != f"#{self.index + 1}"


@dataclass(eq=False)
class SourceTable:
    """Data rows only. `text_rows` are the titles and remarks left out, by row number.

    `lone_cells` are the columns of those among them that lie under the header with one cell filled.
    `notes_of_book` are the lines of the sheets that hold no table.
    `fault` says why the rows cannot be trusted; it is raised only if somebody asks for the numbers.
    """

    name: str
    sheet: Sheet = field(repr=False)
    columns: tuple[SourceColumn, ...]
    title: str = ""
    numbered_name: str = ""
    notes_of_book: tuple[str, ...] = ()
    file_units: tuple[str, str] | None = None
    fault: str = ""
    notes: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list, repr=False)
    row_numbers: list[int] = field(default_factory=list, repr=False)
    text_rows: dict[int, str] = field(default_factory=dict, repr=False)
    lone_cells: dict[int, int] = field(default_factory=dict, repr=False)
    parsed: dict[int, Floats] = field(default_factory=dict, repr=False)
    _labels: dict[int, list[str]] = field(default_factory=dict, repr=False)
    _groups: dict[int, Sequence[str]] = field(default_factory=dict, repr=False)

    def is_named(self, name: str) -> bool:
        return name.strip().casefold() in {own.strip().casefold() for own in (self.name, self.numbered_name) if own}

    def add_row(self, number: int, row: Row) -> None:
        self.rows.append(row)
        self.row_numbers.append(number)

    def column_named(self, name: str) -> SourceColumn | None:
        """The column called `name`, in any letter case and with or without its unit."""
        for wanted in (name, split_heading(name.strip())[0]):
            exact = [column for column in self.columns if column.name == wanted]
            if found := exact or [column for column in self.columns if name_key(column.name) == name_key(wanted)]:
                return found[0]
        return None

    def cell(self, row: int, column: SourceColumn) -> Cell:
        return self.rows[row][column.index] if column.index < len(self.rows[row]) else ""

    def cells(self, column: SourceColumn) -> list[Cell]:
        index = column.index
        return [row[index] if index < len(row) else "" for row in self.rows]

    def labels(self, column: SourceColumn) -> Sequence[str]:
        if column.index not in self._labels:
            cells = self.cells(column)
            texts = {cell: label_text(cell) for cell in set(cells)}
            self._labels[column.index] = [texts[cell] for cell in cells]
        return self._labels[column.index]

    def group_labels(self, column: SourceColumn) -> Sequence[str]:
        """A label written once holds for the blanks and ditto marks under it, also where it has a row to itself."""
        if column.index in self._groups:
            return self._groups[column.index]
        labels = ["" if label.casefold() in _DITTO else label for label in self.labels(column)]
        if "" not in labels:
            return self._groups.setdefault(column.index, labels)
        alone = {
            number: self.text_rows[number] for number in self.text_rows if self.lone_cells.get(number) == column.index
        }
        held, last = {}, ""
        for number, text in sorted([*alone.items(), *zip(self.row_numbers, labels, strict=True)]):
            held[number] = last = label_text(text) or last
        return self._groups.setdefault(column.index, [held[number] for number in self.row_numbers])

    @property
    def place(self) -> str:
        return f"{self.sheet.place}, {self.title}" if self.title not in ("", self.sheet.name) else self.sheet.place

    def cell_place(self, row: int, column: SourceColumn) -> str:
        letter = column_letter(column.index)
        where = f"{letter} ({column.name})" if column.has_heading else letter
        return tr(
            "{place}, row {row}, column {column}", place=self.sheet.place, row=self.row_numbers[row], column=where
        )
