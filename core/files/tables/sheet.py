"""A grid of cells as a file holds it, before any heading is understood."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.limits import MAX_ROWS, MAX_UNPACKED_BYTES
from pierwright.core.progress import Progress

Cell = str | float
Row = Sequence[Cell]
# Tells whether the headings of a row, without their units, are those of a table that the caller looks for.
HeaderTest = Callable[[Sequence[str]], bool]

MAX_SHEET_ROWS = MAX_ROWS + 1_000  # room for titles and headers
MAX_COLUMNS = 16_384
MAX_CELLS = 30 * MAX_ROWS
SPACES = " "
FAILED_FORMULA = "#ERROR!"

_Item = TypeVar("_Item")
_PROGRESS_STEP = 2_000
# The line with which CSI programs open each table, and the one that ends the reactions of Midas.
_TITLE = re.compile(r'table:\s*"?([^"]+)"?|(summation of reaction forces.*)', re.IGNORECASE)


class ChoiceNeeded(InputError):
    """The input can be read once the user settles something; `choice` is the name of that setting."""

    def __init__(self, text: str, choice: str = "") -> None:
        super().__init__(text)
        self.choice = choice


@dataclass
class Grid:
    """A sheet as a workbook stores it. `merged` are the first and last (row, column) of each merged range, from 0."""

    name: str
    rows: list[list[Cell]]
    merged: list[tuple[tuple[int, int], tuple[int, int]]] = field(default_factory=list)
    hidden: bool = False


@dataclass
class Sheet:
    """`separator` is what parted the cells of a text, and is empty for a workbook. Text cells are trimmed."""

    name: str
    rows: Sequence[Row]
    row_numbers: Sequence[int]
    separator: str = ""
    in_workbook: bool = False
    hidden: bool = False
    notes: list[str] = field(default_factory=list)

    @property
    def place(self) -> str:
        return tr("sheet {name}", name=self.name) if self.in_workbook else self.name


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:z.15g}"


def shortened(text: str, length: int = 40) -> str:
    """Text from a file, fit for a message of one line."""
    text = "".join(letter if letter.isprintable() else " " for letter in text[: length + 1])
    return text if len(text) <= length else text[: length - 1] + "…"


def listed(items: Sequence[object], most: int = 12) -> str:
    return ", ".join(shortened(str(item), 60) for item in items[:most]) + (", …" if len(items) > most else "")


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def table_title(text: str) -> str:
    """The title, if `text` is a line that opens a new table."""
    found = _TITLE.match(text)
    return shortened((found[1] or found[2]).strip(), 100) if found else ""


def check_size(name: str, rows: int, columns: int = 1, cells: int = 0) -> None:
    if rows > MAX_SHEET_ROWS:
        raise InputError(tr("{name} has more than {limit} rows", name=name, limit=MAX_ROWS))
    if columns > MAX_COLUMNS or cells > MAX_CELLS:
        raise InputError(tr("{name} spans too many cells; delete whatever lies far outside the table", name=name))


def check_unpacked_size(name: str, size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise InputError(tr("{name} unpacks to more than {limit} MB", name=name, limit=MAX_UNPACKED_BYTES // 10**6))


def watched(items: Sequence[_Item], progress: Progress) -> Iterator[_Item]:
    """The items, with a report of progress every so often."""
    for start in range(0, len(items), _PROGRESS_STEP):
        progress(start / len(items))
        yield from items[start : start + _PROGRESS_STEP]
