"""The numbers of a table. One decimal mark is decided for all its columns together, and never by a guess."""

from collections.abc import Sequence

import numpy as np

from pierwright.core.arrays import Floats, Indices, Mask
from pierwright.core.errors import InputError
from pierwright.core.files.tables.bad_cells import MOST_NAMED, BadCells
from pierwright.core.files.tables.numbers import readings
from pierwright.core.files.tables.sheet import FAILED_FORMULA, ChoiceNeeded, cell_text, shortened, watched
from pierwright.core.files.tables.table import SourceColumn, SourceTable
from pierwright.core.language import N_, tr
from pierwright.core.progress import Progress, no_progress, part_of

_MARKS = (".", ",")


def read_numbers(
    table: SourceTable,
    columns: Sequence[SourceColumn],
    notes: list[str],
    *,
    rows: Indices | None = None,
    decimal_mark: str | None = None,
    usual_mark: str | None = None,
    progress: Progress = no_progress,
) -> Floats:
    """The values of `columns` in `rows`, as the file has them.

    `decimal_mark` is the user's word, and a cell that contradicts it is an error. `usual_mark` only settles
    a table that gives no sign of its own. All rows count as signs, so a filter never changes a value.
    """
    if table.fault:
        raise InputError(table.fault)
    rows = np.arange(len(table.rows)) if rows is None else rows
    if not columns:
        return np.zeros((len(rows), 0))
    count = len(columns)
    both = [_parsed(table, c, part_of(progress, i / count, (i + 1) / count)) for i, c in enumerate(columns)]
    cells = _Cells(table, columns, np.stack(both, axis=1))
    wanted = np.zeros((len(table.rows), 1), bool)
    wanted[rows] = True
    _refuse_bad_cells(cells, wanted)
    if decimal_mark is not None:
        values = cells.read_with(decimal_mark)
        if (contrary := np.isnan(values) & wanted).any():
            problem = N_('{place}: "{text}" is not a number with the chosen decimal mark "{mark}"')
            raise ChoiceNeeded(tr(problem, **cells.first(contrary), mark=decimal_mark), "decimal_mark")
    elif (cells.ambiguous & wanted).any():
        decimal_mark = _decide_mark(cells, wanted, usual_mark)
        values = cells.read_with(decimal_mark)
    else:
        values = np.where(np.isnan(cells.with_point), cells.with_comma, cells.with_point)
    _note_doubts(cells, wanted, values, decimal_mark, notes)
    return values[rows]


def _parsed(table: SourceTable, column: SourceColumn, progress: Progress) -> Floats:
    if column.index not in table.parsed:
        pairs = [readings(cell) for cell in watched(table.cells(column), progress)]
        table.parsed[column.index] = np.array(pairs, dtype=float).reshape(-1, 2)
    return table.parsed[column.index]


class _Cells:
    """Both readings of a block of cells."""

    def __init__(self, table: SourceTable, columns: Sequence[SourceColumn], both: Floats) -> None:
        self.table, self.columns = table, columns
        self.with_point, self.with_comma = both[..., 0], both[..., 1]
        point_fits, comma_fits = np.isfinite(self.with_point), np.isfinite(self.with_comma)
        self.bad = ~point_fits & ~comma_fits
        self.proves = {".": point_fits & ~comma_fits, ",": comma_fits & ~point_fits}
        self.ambiguous = point_fits & comma_fits & (self.with_point != self.with_comma)

    def read_with(self, mark: str) -> Floats:
        return self.with_point if mark == "." else self.with_comma

    def grouped(self, values: Floats) -> Mask:
        """Ambiguous cells whose mark was taken to part thousands."""
        return self.ambiguous & (np.abs(values) > np.minimum(np.abs(self.with_point), np.abs(self.with_comma)))

    def texts(self, mask: Mask) -> list[str]:
        return [cell_text(self.table.cell(row, self.columns[column])) for row, column in np.argwhere(mask).tolist()]

    def first(self, mask: Mask) -> dict[str, str]:
        row, index = divmod(int(mask.argmax()), mask.shape[1])
        text = shortened(cell_text(self.table.cell(row, self.columns[index])))
        return {"place": self.table.cell_place(row, self.columns[index]), "text": text}


def _refuse_bad_cells(cells: _Cells, wanted: Mask) -> None:
    bad, complaint = np.argwhere(cells.bad & wanted), BadCells()
    for row, index in bad[:MOST_NAMED].tolist():
        text = shortened(cell_text(cells.table.cell(row, cells.columns[index])))
        if text == FAILED_FORMULA:
            cause = tr("the formula gives an error or has never been computed")
        else:
            cause = (
                tr('"{text}" is not a number', text=text)
                if text
                else tr("the cell has no value; write 0 if it is zero")
            )
        complaint.add(cells.table, row, cells.columns[index], cause)
    complaint.count = len(bad)
    complaint.refuse()


def _decide_mark(cells: _Cells, wanted: Mask, usual_mark: str | None) -> str:
    proven = {mark for mark in _MARKS if cells.proves[mark].any()}
    # Where commas part the cells, a point in a number is a decimal point.
    if cells.table.sheet.separator == "," and cells.grouped(cells.with_comma).any():
        proven.add(".")
    if not proven and usual_mark in _MARKS:
        return str(usual_mark)
    if len(proven) == 1 and _groups_consistently(cells, mark := proven.pop()):
        return mark
    problem = N_('{place}: the mark in "{text}" may part decimals or thousands; choose the decimal mark')
    raise ChoiceNeeded(tr(problem, **cells.first(cells.ambiguous & wanted)), "decimal_mark")


def _groups_consistently(cells: _Cells, mark: str) -> bool:
    """`1.234` is not believed to be 1234 in a column that also has `5678,5`, without a thousands mark."""
    values = cells.read_with(mark)
    large = (np.abs(values) >= 1000) & cells.grouped(values).any(axis=0)
    thousands = "," if mark == "." else "."
    return all(thousands in text for text in cells.texts(large))


def _note_doubts(cells: _Cells, wanted: Mask, values: Floats, mark: str | None, notes: list[str]) -> None:
    if (grouped := cells.grouped(values) & wanted).any():
        note = N_('{place}: "{text}" and its like were read with "{mark}" as the decimal mark, so as thousands.')
        notes.append(tr(note, **cells.first(grouped), mark=mark))
    if all((cells.proves[mark] & wanted).any() for mark in _MARKS):
        note = N_("{place}: some numbers have a decimal point and others a decimal comma; each was read as written.")
        notes.append(tr(note, place=cells.table.place))
    as_text = (cells.proves["."] | cells.proves[","] | cells.ambiguous) & wanted
    if cells.table.sheet.in_workbook and as_text.any():
        note = N_('{place}: "{text}" is stored as text. Check that the spreadsheet took no decimals for thousands.')
        notes.append(tr(note, **cells.first(as_text)))
