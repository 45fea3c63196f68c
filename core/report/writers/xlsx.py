"""Tables as a workbook: numbers as numbers, text as text, headers frozen, failures marked."""

import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, BinaryIO

import numpy as np
import xlsxwriter

from pierwright.core.checks.records import Verdict
from pierwright.core.language import tr
from pierwright.core.model.base import Choice
from pierwright.core.naming import Named
from pierwright.core.progress import Progress
from pierwright.core.report.table import Column, Table, plain
from pierwright.core.report.writers.zip_buffer import zip_buffer
from pierwright.core.shortage import cause_of
from pierwright.core.version import VERSION

_MARKS: dict[Verdict, dict[str, Any]] = {
    Verdict.FAIL: {"bg_color": "#fbdcdc", "font_color": "#9c1c1c", "bold": True},
    Verdict.NOT_CHECKED: {"bg_color": "#fdf0d5"},
}
_SHEET_ROWS, _A4 = 1_048_575, 9
# The cell keeps every digit; only what is shown is cut.
_SHORT = "[>=1000]0;[<=-1000]-0;0.0###"


class Workbook:
    """Rows go to the folder `scratch` as they are written, so each sheet is filled from the top down."""

    def __init__(self, stream: BinaryIO, scratch: str) -> None:
        self.book = xlsxwriter.Workbook(stream, {"constant_memory": True, "tmpdir": scratch})
        self.book.set_properties({"comments": f"Pierwright {VERSION}"})
        self._formats: dict[tuple[tuple[str, Any], ...], Any] = {}
        self._names: set[str] = set()

    def style(self, **properties: Any) -> Any:
        key = tuple(sorted(properties.items()))
        if key not in self._formats:
            self._formats[key] = self.book.add_format(properties)
        return self._formats[key]

    def sheet(self, title: str) -> Any:
        wanted = " ".join(re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", title).split()) or "-"
        candidates = (wanted[:31].strip() if n == 1 else f"{wanted[:25]} ({n})" for n in range(1, len(self._names) + 3))
        name = next(name for name in candidates if name.casefold() not in self._names and name.casefold() != "history")
        self._names.add(name.casefold())
        sheet = self.book.add_worksheet(name)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        return sheet

    def add_table(self, table: Table, name: str, progress: Progress, *, for_people: bool = True) -> str:
        """On a sheet of its own, whose name is returned; a table longer than a sheet goes on to further ones."""
        names = []
        for start in range(0, max(len(table), 1), _SHEET_ROWS):
            part = (
                table
                if len(table) <= _SHEET_ROWS
                else table.with_rows(np.arange(len(table))[start : start + _SHEET_ROWS])
            )
            sheet = self.sheet(name)
            for place, column in enumerate(part.columns):
                heading = column.heading if for_people else column.key
                longest = max([len(heading) + 2, *(len(column.text(row)) for row in range(min(len(part), 200)))])
                sheet.set_column(place, place, min(longest + 3, 60))
            sheet.freeze_panes(1, 1)
            sheet.autofilter(0, 0, len(part), len(part.columns) - 1)
            sheet.repeat_rows(0)
            self.write_table(sheet, 0, part, progress, for_people=for_people)
            names.append(sheet.name)
        return str(names[0])

    def write_table(self, sheet: Any, top: int, table: Table, progress: Progress, *, for_people: bool = True) -> None:
        """For programs the headers are the keys and the choices their English values."""
        for place, column in enumerate(table.columns):
            # At the top of a sheet, the filter's button would hide a heading on the right.
            align = "right" if column.is_numeric and top else "left"
            header = self.style(bold=True, bg_color="#e4e9ef", bottom=1, align=align)
            sheet.write_string(top, place, column.heading if for_people else column.key, header)
        looks = {
            v: [self.style(**_number_format(column), **_MARKS.get(v, {})) for column in table.columns] for v in Verdict
        }
        verdicts = table.verdicts
        for start, rows in table.blocks():
            progress(start / len(table))
            for index, row in enumerate(rows, start):
                styles = looks[(verdicts and verdicts[index]) or Verdict.PASS]
                for place, (cell, style) in enumerate(zip(row, styles, strict=True)):
                    if isinstance(cell, str | Named):
                        text = cell.label if for_people and isinstance(cell, Choice | Named) else str(plain(cell))
                        sheet.write_string(top + 1 + index, place, inert(text), style)
                    elif cell is not None:
                        sheet.write_number(top + 1 + index, place, cell, style)


@contextmanager
def new_workbook(stream: BinaryIO) -> Iterator[Workbook]:
    """A workbook to fill, which goes to `stream` if the block succeeds."""
    with zip_buffer(stream) as buffer, _scratch_folder() as scratch:
        workbook = Workbook(buffer, scratch)
        try:
            yield workbook
            workbook.book.close()
        except xlsxwriter.exceptions.FileCreateError as failure:
            raise OSError(*failure.args[0].args) from None
        finally:
            for sheet in workbook.book.worksheets():
                with suppress(OSError):  # rows that a full disk refused are no longer wanted
                    sheet.row_data_fh.close()


@contextmanager
def _scratch_folder() -> Iterator[str]:
    """A temporary folder. Its errors name it, for it may be on another disk than the workbook."""
    try:
        with tempfile.TemporaryDirectory(prefix="pierwright-", ignore_cleanup_errors=True) as folder:
            yield folder
    except OSError as error:
        if tempfile.tempdir is None:
            raise OSError(tr("no temporary folder can be written; the disk may be full")) from error
        cause = tr("{cause}, in the temporary folder {folder}", cause=cause_of(error), folder=tempfile.gettempdir())
        raise OSError(cause) from error


def inert(text: str) -> str:
    """XlsxWriter would copy a text of this form into the file as raw XML."""
    return text + " " if text.startswith("<r>") and text.endswith("</r>") else text


def _number_format(column: Column) -> dict[str, str]:
    if not column.is_numeric:
        return {"num_format": "@"}
    decimals = 3 if column.is_factor else column.decimals
    return {"num_format": _SHORT if decimals is None else f"0.{'0' * decimals}".rstrip(".")}
