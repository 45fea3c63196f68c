"""Text whose cells are parted by spaces, such as printed tables.

Names may hold spaces and cells may be blank, so where a cell stands under the header counts as well as its order.
"""

import re
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from pierwright.core.files.tables.numbers import has_numbers
from pierwright.core.files.tables.sheet import SPACES, HeaderTest, Row, Sheet, table_title, watched
from pierwright.core.files.tables.table import is_header_row
from pierwright.core.files.tables.units import parse_unit
from pierwright.core.progress import Progress

_WORD = re.compile(r'"[^"]{0,500}"|[(\[][^()\[\]]{0,20}[)\]](?![^ ])|[^ ]+')
_PHRASE = re.compile(r"[^ ]+(?: [^ ]+)*")
# A no-break space is a space like any other, except where it parts thousands.
_HARD_SPACE = re.compile(r"(?<![0-9])\u00a0|\u00a0(?![0-9]{3}(?![0-9]))")
_LINES_TO_COMPARE = 30
_LONGEST_HEADER = 2_000


class TextPiece(NamedTuple):
    text: str
    start: int
    end: int


def _plain(line: str) -> str:
    return (line if line.isascii() else _HARD_SPACE.sub(" ", line)).expandtabs().rstrip()


def words(line: str) -> list[TextPiece]:
    return [TextPiece(found[0].strip('"'), *found.span()) for found in _WORD.finditer(_plain(line))]


def _phrases(line: str) -> list[TextPiece]:
    """Words that single spaces hold together."""
    return [TextPiece(found[0].strip('"'), *found.span()) for found in _PHRASE.finditer(line)]


def aligned_sheet(name: str, lines: Sequence[str], is_header: HeaderTest, progress: Progress) -> Sheet:
    lines = [_plain(line) for line in lines]
    rows: list[Row] = []
    headings: list[TextPiece] = []
    for index, line in enumerate(watched(lines, progress)):
        if not line or table_title(line.lstrip()):
            headings = [] if line else headings
            rows.append([line.strip()])
            continue
        cells = _under(headings, line) if headings else _on_its_own(line)
        may_be_header = len(line) <= _LONGEST_HEADER and not has_numbers(cells, 2)
        if may_be_header and is_header_row([word.text for word in words(line)], is_header):
            found = _headings(line, lines[index + 1 : index + _LINES_TO_COMPARE])
            if is_header_row([heading.text for heading in found], is_header):
                headings, cells = found, [heading.text for heading in found]
        rows.append(cells)
    return Sheet(name, rows, range(1, len(rows) + 1), SPACES)


def _on_its_own(line: str) -> list[str]:
    phrases = _phrases(line)
    return [piece.text for piece in (phrases if len(phrases) > 2 else words(line))]


def _headings(line: str, below: Sequence[str]) -> list[TextPiece]:
    """Join `Output Case` and `N [kN]`, but not two headings that merely stand close."""
    is_spaced_out = len(_phrases(line)) > 2
    rows = [_phrases(other) for other in below]
    headings: list[TextPiece] = []
    for word in words(line):
        if headings and word.start == headings[-1].end + 1:
            last = headings[-1]
            is_unit = word.text[:1] in ("(", "[") or (len(word.text) > 1 and parse_unit(word.text) is not None)
            if is_unit or (is_spaced_out and not any(_has_cell_under_each(row, last, word) for row in rows)):
                headings[-1] = TextPiece(f"{last.text} {word.text}", last.start, word.end)
                continue
        headings.append(word)
    return headings


def _overlap(one: TextPiece, other: TextPiece) -> bool:
    return one.start < other.end and other.start < one.end


def _has_cell_under_each(row: Sequence[TextPiece], left: TextPiece, right: TextPiece) -> bool:
    return sum(_overlap(cell, left) or _overlap(cell, right) for cell in row) > 1


def _under(headings: Sequence[TextPiece], line: str) -> list[str]:
    """The cells of a line, one for each heading; or the whole line as one cell if it does not fit them."""
    phrases = _phrases(line)
    if len(phrases) == len(headings):
        return [phrase.text for phrase in phrases]
    if len(phrases) > 1 and (placed := _by_position(headings, _cut_at_edges(headings, line))):
        return placed
    cells = [word.text for word in words(line)]
    return cells if len(cells) == len(headings) else [line.strip()]


def _cut_at_edges(headings: Sequence[TextPiece], line: str) -> list[TextPiece]:
    """A cell that fills its column stands one space from the next, at the edge that the column is aligned to."""
    pieces = []
    for phrase in _phrases(line):
        start = phrase.start
        first = bisect_right(headings, start, key=lambda heading: heading.end)
        for index in range(first, len(headings) - 1):
            left, right = headings[index], headings[index + 1]
            if right.start >= phrase.end:
                break
            gap = next((at for at in (left.end, right.start - 1) if at > start and line[at] == " "), None)
            if gap is not None:
                pieces.append(TextPiece(line[start:gap].strip('"'), start, gap))
                start = gap + 1
        pieces.append(TextPiece(line[start : phrase.end].strip('"'), start, phrase.end))
    return pieces


def _by_position(headings: Sequence[TextPiece], phrases: Sequence[TextPiece]) -> list[str] | None:
    cells = [""] * len(headings)
    for phrase in phrases:
        first = bisect_right(headings, phrase.start, key=lambda heading: heading.end)
        above = [index for index in range(first, min(first + 2, len(headings))) if _overlap(phrase, headings[index])]
        if len(above) != 1 or cells[above[0]]:
            return None
        cells[above[0]] = phrase.text
    return cells
