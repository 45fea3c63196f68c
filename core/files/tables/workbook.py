"""XLSX, XLS and ODS workbooks."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pierwright.core.errors import Cancelled, InputError
from pierwright.core.files.tables.ods import is_ods, ods_grids
from pierwright.core.files.tables.sheet import FAILED_FORMULA, Cell, Grid, Sheet, check_size, watched
from pierwright.core.files.tables.xlsx_survey import survey
from pierwright.core.language import N_, tr
from pierwright.core.progress import Progress, part_of

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def workbook_sheets(name: str, data: bytes, progress: Progress) -> list[Sheet]:
    sheets = []
    with _damage_refused(name):
        for grid in (ods_grids if data.startswith(_ZIP) and is_ods(data) else _excel_grids)(name, data, progress):
            _fill_merged_labels(grid.rows, grid.merged)
            numbers = range(1, len(grid.rows) + 1)
            sheets.append(Sheet(grid.name, grid.rows, numbers, in_workbook=True, hidden=grid.hidden))
    return sheets


def _excel_grids(name: str, data: bytes, progress: Progress) -> Iterator[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    failed = survey(name, data, part_of(progress, 0, 0.3)) if data.startswith(_ZIP) else _xls_errors(data)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    listed, cells = [about for about in workbook.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet], 0
    for index, about in enumerate(listed):
        stage = part_of(part_of(progress, 0.3, 1), index / len(listed), (index + 1) / len(listed))
        stage(0)
        source = workbook.get_sheet_by_name(about.name)
        height, width = (size + 1 for size in source.end or (0, 0))
        cells += height * width
        check_size(name, height, width, cells)
        grid = watched(source.to_python(skip_empty_area=False), part_of(stage, 0.6, 1))
        rows = [[cell if type(cell) is float else _cell(cell) for cell in row] for row in grid]
        _show_failed_formulas(rows, failed.get(about.name, []))
        yield Grid(about.name, rows, source.merged_cell_ranges or [], about.visible != SheetVisibleEnum.Visible)


def _xls_errors(data: bytes) -> dict[str, list[tuple[int, int]]]:
    """For each sheet, the row and column of the cells that hold an error."""
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, logfile=io.StringIO(), ragged_rows=True, ignore_workbook_corruption=True
    )
    return {
        sheet.name: [
            (row, column)
            for row in range(sheet.nrows)
            for column, kind in enumerate(sheet.row_types(row))
            if kind == xlrd.XL_CELL_ERROR
        ]
        for sheet in book.sheets()
    }


@contextmanager
def _damage_refused(name: str) -> Iterator[None]:
    try:
        yield
    except (InputError, Cancelled, KeyboardInterrupt, MemoryError, SystemExit):
        raise
    except BaseException:  # a panic in the library does not derive from Exception
        problem = N_("{name} cannot be read as a workbook: it is damaged, protected by a password, or of another kind")
        raise InputError(tr(problem, name=name)) from None


def _cell(value: Any) -> Cell:
    """A date or a truth value becomes text, so that it can never pass for a number."""
    return float(value) if type(value) is int else str(value).strip()


def _show_failed_formulas(rows: list[list[Cell]], failed: list[tuple[int, int]]) -> None:
    """The library gives them as blanks, and a whole row of them would vanish."""
    for row, column in failed:
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row].extend([""] * (column + 1 - len(rows[row])))
        rows[row][column] = FAILED_FORMULA


def _fill_merged_labels(rows: list[list[Cell]], merged: list[tuple[tuple[int, int], tuple[int, int]]]) -> None:
    """A cell merged down several rows holds for each of them."""
    budget = sum(map(len, rows)) + len(rows)  # merged ranges never overlap in a sound file
    for (top, left), (bottom, right) in merged:
        if top < len(rows) and left < len(rows[top]) and budget > 0:
            for row in rows[top + 1 : bottom + 1]:
                # A title merged over a block has nothing beside it.
                if left == right or any(cell != "" for cell in row):
                    row.extend([""] * (left + 1 - len(row)))
                    row[left] = rows[top][left] if row[left] == "" else row[left]
                budget -= 1
