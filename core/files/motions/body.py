"""The numbers of a record file, line by line, and where they begin."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.errors import InputError
from pierwright.core.files.motions.header import NoRecord
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_SAMPLES

LONGEST_STEP = 0.1
_LONGEST_HEADER = 500
# Far beyond any time or acceleration, and small enough that no sum overflows.
_HUGE = 1e100
_PLAIN = str.maketrans(dict.fromkeys("−–", "-") | dict.fromkeys(";\"'|\u00a0\u202f", " "))
_NUMBER = re.compile(r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)
# Fixed-width fields leave no space before a minus sign.
_TOUCHING = re.compile(r"(?<=\d)-(?=\d?[.,]\d)")
_FORTRAN_EXPONENT = re.compile(r"(?<=[\d.])[dD](?=[-+]?\d)")
_COMMA_PARTS_CELLS = re.compile(r'\.|",|,[\s"+-]|,[^\s;,]*,')
_BAD_SAMPLE = re.compile(r"[-+]?(?:nan|inf|infinity)|#\S+[!?]|#N/[AD]", re.IGNORECASE)
_TIME_HEADING = re.compile(r'[\s"]*(?:time|tempo|t)(?![a-z])[^:=\d]*[;,\t][^:=]*$', re.IGNORECASE)
_LIKE_A_ROW = re.compile(r"^[^:=]*\d[.,]\d[^:=]*$|^[^:=]*[;,\t]\s*\d+\s*$")
_WORDLESS = re.compile(r"(?!.*[^\W\d_]{2}|.*[:=\[(]).*[\d?].*")
_COMMENTS = ("# ", "%", "//", "!")


def _cells(line: str, decimal_comma: bool) -> list[str]:
    line = _FORTRAN_EXPONENT.sub("e", _TOUCHING.sub(" -", line.translate(_PLAIN)))
    return line.replace(",", "." if decimal_comma else " ").split()


def _has_decimal_comma(text: str) -> bool:
    return not _COMMA_PARTS_CELLS.search(re.sub(r'"([^".,]*),([^".,]*)"\s*,?', r"\1;\2 ", text))


def _is_sample(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell)) and abs(float(cell)) < _HUGE


def is_data(line: str) -> bool:
    """A line with a bad sample counts too, or it would be skipped as a title."""
    cells = _cells(line[:2000], False)[:20]
    return bool(cells) and all(_NUMBER.fullmatch(cell) or _BAD_SAMPLE.fullmatch(cell) for cell in cells)


def header_length(lines: Sequence[str]) -> int:
    first = next((n for n, line in enumerate(lines[:_LONGEST_HEADER]) if is_data(line)), None)
    if first is None:
        raise NoRecord(tr("it holds no accelerations"))
    # A damaged first row, under the headings of the columns, must not pass for a title.
    if first > 1 and _TIME_HEADING.match(lines[first - 2]) and _LIKE_A_ROW.search(lines[first - 1]):
        return first - 1
    return first


def doubtful_title(above: Sequence[str]) -> str | None:
    """The last line of the header, if it has no word in it and so may be a damaged first sample."""
    return above[-1].strip() if above and _WORDLESS.fullmatch(above[-1]) else None


@dataclass(frozen=True)
class NumberRows:
    """The numbers of each line. `lines` are the numbers of those lines in the file, and `texts` their text."""

    values: list[list[float]]
    lines: list[int]
    texts: list[str]

    @property
    def separator(self) -> str:
        """What parts the cells of the first line; empty for spaces."""
        text = self.texts[0]
        return next((mark for mark in ";\t|," if mark in text and len(self.places(0, mark)) == len(self.values[0])), "")

    def places(self, row: int, separator: str) -> list[int]:
        """The positions of the cells of a row that are not empty."""
        return [n for n, cell in enumerate(cells_of(self.texts[row], separator)) if cell]

    def as_columns(self) -> Floats:
        """An array of (rows, columns). Where empty cells show that a column ends before the others, NaN follows."""
        width, separator = len(self.values[0]), self.separator
        if all(len(row) == width for row in self.values):
            return np.array(self.values)
        table = np.full((len(self.values), width), np.nan)
        running = first = self.places(0, separator) if separator else []
        for n, row in enumerate(self.values):
            places = self.places(n, separator) if separator else []
            if len(places) == len(row) > 1 and set(places) <= set(running):
                running = places
                table[n, [first.index(place) for place in places]] = row
            elif len(row) == width and running == first:
                table[n] = row
            else:
                raise self.uneven(n)
        return table

    def uneven(self, row: int) -> InputError:
        text = N_("line {line} has {count} numbers, and the lines before it {expected}")
        counts = {"count": len(self.values[row]), "expected": len(self.values[row - 1])}
        return InputError(tr(text, line=self.lines[row], **counts))


def cells_of(line: str, separator: str) -> list[str]:
    """The cells of a line, trimmed and without their quotes."""
    if '"' not in line:
        return [cell.strip() for cell in line.split(separator)]
    return [cell.strip(' "') for cell in re.split(rf'{re.escape(separator)}(?=(?:[^"]*"[^"]*")*[^"]*$)', line[:5000])]


def read_rows(lines: Sequence[str], first_line: int) -> NumberRows:
    """`first_line` is the number in the file of the first of `lines`."""
    kept = [(n, line) for n, line in enumerate(lines, first_line) if not line.lstrip().startswith(_COMMENTS)]
    if sum(bool(line.strip(' \t;,"')) for _, line in kept) > MAX_SAMPLES + 1:  # one line may give the count
        raise InputError(tr("a record must have from 2 to {limit} samples", limit=MAX_SAMPLES))
    decimal_comma, rows = _has_decimal_comma("\n".join(line for _, line in kept)), NumberRows([], [], [])
    for n, text in kept:
        line = text.replace('",', '" ').replace(',"', ' "') if decimal_comma else text
        cells = _cells(line, decimal_comma)
        mixed = not decimal_comma and re.search(r"\d,\d", line) and re.search(r"\d\s*[;\t]\s*[-+.\d]", line)
        if bad := line.strip() if mixed else next((cell for cell in cells if not _is_sample(cell)), None):
            raise InputError(f"{tr('line {line}', line=n)}: " + tr('"{text}" is not a number', text=shortened(bad)))
        if cells:
            rows.values.append([float(cell) for cell in cells])
            rows.lines.append(n)
            rows.texts.append(text)
    if not rows.values:
        raise NoRecord(tr("it holds no accelerations"))
    return rows


def counted(rows: NumberRows) -> tuple[NumberRows, int | None, float | None]:
    """Without a first line that gives the count and the step, which are returned."""
    first = rows.values[0]
    if len(first) == 2 and len(rows.values) > 1 and first[0].is_integer() and 0 < first[1] <= LONGEST_STEP:
        rest = NumberRows(rows.values[1:], rows.lines[1:], rows.texts[1:])
        if first[0] >= 2 and (len(rest.values[0]) != 2 or rest.values[0][0] < first[0] - 1):
            return rest, int(first[0]), first[1]
    return rows, None, None
