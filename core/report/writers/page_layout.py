"""What the DOCX and the PDF share: colours, the limit of rows, and the widths of a table's columns."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from pierwright.core.checks.records import Verdict
from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_PRINTED_ROWS
from pierwright.core.report.document import Report, TableBlock, printable
from pierwright.core.report.table import Table

HEADING_COLOUR, HEADER_FILL, RULE_COLOUR = "12395B", "E4E9EF", "B8C1CC"
ROW_FILLS = {Verdict.FAIL: "FBDCDC", Verdict.NOT_CHECKED: "FDF0D5"}
CELL_PADDING = 3.0
# A table up to this long is kept on one page.
SHORT_TABLE = 22
CONTENTS_DEPTH = 2
_LONGEST_FOOTER = 70


@dataclass(frozen=True)
class LaidOut:
    """A table as text. A heading has its unit on a second line. Widths are in points and fill the page."""

    headings: list[list[str]]
    rows: list[list[str]]
    widths: list[float]
    numeric: list[bool]
    fills: list[str | None]


def require_printable(report: Report) -> None:
    rows = sum(len(block.table) for block in report.blocks if isinstance(block, TableBlock))
    if rows > MAX_PRINTED_ROWS:
        text = N_(
            "the tables would have {rows} rows, and a document may have {limit}: "
            "list only the governing combinations, or write .xlsx"
        )
        raise InputError(tr(text, rows=rows, limit=MAX_PRINTED_ROWS))


def footer_line(text: str) -> str:
    """As much of `text` as fits beside the page number, with a mark if it is cut. The cover has all of it."""
    return printable(text if len(text) <= _LONGEST_FOOTER else text[: _LONGEST_FOOTER - 1] + "…")


def laid_out(table: Table, page_width: float, measure: Callable[[str], float]) -> LaidOut:
    """Numbers and single words are not broken while there is room; the longest texts give way first."""
    headings = [
        [printable(tr(c.label) if c.translated else c.label), *([f"[{c.unit}]"] if c.unit else [])]
        for c in table.columns
    ]
    rows = [list(map(printable, table.texts(row))) for row in range(len(table))]
    least, most = np.zeros((2, len(headings)))
    for index, heading in enumerate(headings):
        texts = sorted({row[index] for row in rows}, key=len)[-20:]
        unbroken = table.columns[index].is_numeric or table.columns[index].key == "verdict"
        words = texts if unbroken else [word for text in texts for word in text.split(" ")]
        bold = [1.12 * measure(word) for line in heading for word in line.split(" ")]
        least[index] = min(max([*bold, *map(measure, words)]), page_width / 4) + 2 * CELL_PADDING + 1
        most[index] = max([least[index] - 2 * CELL_PADDING, *map(measure, texts)]) + 2 * CELL_PADDING + 1
    # A column of long texts keeps more room, or its rows would grow very tall.
    caps = np.linspace(0, page_width, 500)[:, None] * np.sqrt(most / most.max())
    trials = np.clip(caps, least, most)
    widths = trials[max(int((trials.sum(axis=1) <= page_width).sum()) - 1, 0)]
    fills = [ROW_FILLS.get(verdict) for verdict in table.verdicts] or [None] * len(rows)
    return LaidOut(
        headings, rows, (widths * page_width / widths.sum()).tolist(), [c.is_numeric for c in table.columns], fills
    )
