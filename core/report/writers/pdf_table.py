"""A table for the PDF that repeats its header on every page and costs the same per row however long it is."""

from bisect import bisect_right
from itertools import accumulate
from typing import Any

from reportlab.lib.colors import HexColor, black
from reportlab.platypus import Flowable

from pierwright.core.report.table import Table
from pierwright.core.report.writers.fonts import BOLD, REGULAR, Font, Lettering, pdf_name
from pierwright.core.report.writers.page_layout import CELL_PADDING, HEADER_FILL, RULE_COLOUR, SHORT_TABLE, laid_out

_SIZE, _LEADING, _SPACE = 7.2, 9.0, 3.6
# A cell taller than a page could never be placed.
_MOST_LINES = 60


def draw_text(canvas: Any, lettering: Lettering, text: str, x: float, y: float, font: Font, size: float) -> None:
    """Write one line from (x, y) rightwards. Lengths are in points."""
    line = canvas.beginText(x, y)
    for found, piece in lettering.runs(text, font):
        line.setFont(pdf_name(found), size)
        line.textOut(piece)
    canvas.drawText(line)


def _wrapped(text: str, width: float, font: Font, lettering: Lettering) -> list[str]:
    text = lettering.spelt(text)
    if lettering.width(text, font, _SIZE) <= width:
        return [text]
    lines = [""]
    for word in text.split(" "):
        if lines[-1] and lettering.width(f"{lines[-1]} {word}", font, _SIZE) <= width:
            lines[-1] += f" {word}"
            continue
        lines += [""] if lines[-1] else []
        for letter in word:
            lines += [""] if lines[-1] and lettering.width(lines[-1] + letter, font, _SIZE) > width else []
            lines[-1] += letter
    return lines if len(lines) <= _MOST_LINES else [*lines[: _MOST_LINES - 1], "…"]


class _Cells:
    """The lines of every cell. Row 0 is the header."""

    def __init__(self, table: Table, page_width: float, lettering: Lettering) -> None:
        self.lettering = lettering
        self.layout = layout = laid_out(table, page_width, lambda text: lettering.width(text, REGULAR, _SIZE))
        room = [width - 2 * CELL_PADDING for width in layout.widths]
        header = [
            [line for text in cell for line in _wrapped(text, r, BOLD, lettering)]
            for cell, r in zip(layout.headings, room, strict=True)
        ]
        body = [
            [_wrapped(text, r, REGULAR, lettering) for text, r in zip(row, room, strict=True)] for row in layout.rows
        ]
        self.lines, self.fills = [header, *body], [HEADER_FILL, *layout.fills]
        self.heights = [_LEADING * max(map(len, row)) + _SPACE for row in self.lines]
        self.bottoms = list(accumulate(self.heights))


class PagedTable(Flowable):
    """The header and rows `first` to `last` of a table, counted from 1, under its caption if they are the first."""

    def __init__(self, cells: _Cells, caption: Any, first: int, last: int) -> None:
        super().__init__()
        self._cells, self._caption, self._first, self._last = cells, caption, first, last
        self.spaceBefore, self.spaceAfter = 6, 8

    @classmethod
    def of(cls, table: Table, caption: Any, page_width: float, lettering: Lettering) -> "PagedTable":
        return cls(_Cells(table, page_width, lettering), caption, 1, len(table))

    def _above_rows(self, width: float) -> float:
        return self._cells.heights[0] + (self._caption.wrap(width, 1e6)[1] + 3 if self._caption else 0)

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        bottoms = self._cells.bottoms
        self.width, self.height = width, self._above_rows(width) + bottoms[self._last] - bottoms[self._first - 1]
        return self.width, self.height

    def split(self, width: float, height: float) -> list["PagedTable"]:
        bottoms = self._cells.bottoms
        last = min(
            bisect_right(bottoms, bottoms[self._first - 1] + height - self._above_rows(width)) - 1, self._last - 1
        )
        is_short = self._last <= SHORT_TABLE and self.wrap(width, height)[1] < 400
        if last < self._first or (self._caption and height < 500 and (is_short or last < 3)):
            return []
        return [
            PagedTable(self._cells, self._caption, self._first, last),
            PagedTable(self._cells, None, last + 1, self._last),
        ]

    def draw(self) -> None:
        cells, canvas = self._cells, self.canv
        top = self.height - self._above_rows(self.width) + cells.heights[0]
        if self._caption:
            self._caption.drawOn(canvas, 0, top + 3)
        canvas.setStrokeColor(HexColor(f"#{RULE_COLOUR}"))
        canvas.setLineWidth(0.4)
        canvas.line(0, top, self.width, top)
        for row in (0, *range(self._first, self._last + 1)):
            bottom, left = top - cells.heights[row], 0.0
            if fill := cells.fills[row]:
                canvas.setFillColor(HexColor(f"#{fill}"))
                canvas.rect(0, bottom, self.width, cells.heights[row] - 0.2, stroke=0, fill=1)
            canvas.line(0, bottom, self.width, bottom)
            canvas.setFillColor(black)
            font = REGULAR if row else BOLD
            for lines, width, numeric in zip(cells.lines[row], cells.layout.widths, cells.layout.numeric, strict=True):
                for index, line in enumerate(lines, start=1):
                    indent = (
                        width - CELL_PADDING - cells.lettering.width(line, font, _SIZE) if numeric else CELL_PADDING
                    )
                    draw_text(canvas, cells.lettering, line, left + indent, top - index * _LEADING, font, _SIZE)
                left += width
            top = bottom
