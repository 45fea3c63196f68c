"""Paste into the force table of the window, whose columns are the name, the limit state and the six forces."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from pierwright.core.errors import InputError
from pierwright.core.files.forces.layouts import is_force_header
from pierwright.core.files.forces.limit_states import limit_state_of, parse_limit_state
from pierwright.core.files.forces.opening import OpenedTables
from pierwright.core.files.tables import (
    ChoiceNeeded,
    SourceColumn,
    SourceTable,
    is_number,
    paste_cells,
    read_numbers,
    text_tables,
)
from pierwright.core.files.tables.sheet import Sheet, shortened
from pierwright.core.language import N_, tr
from pierwright.core.model.forces import COMPONENTS, ForceTable, LimitState

_NAME, _LIMIT_STATE, _FIRST_FORCE = range(3)
_BENDING = [COMPONENTS.index(component) for component in ("N", "ML", "MT")]
_ONE_NUMBER_OR_SEVERAL = re.compile(r"[-+−]?[1-9]\d{0,2}([ ,])\d{3}(?:\1\d{3})+(?:[.,]\d+)?")


def pasted_forces(
    text: str,
    table: ForceTable,
    row: int,
    column: int,
    decimal_mark: str | None = None,
    on_note: Callable[[str], object] | None = None,
) -> ForceTable:
    """`table` with `text` pasted at a cell, and grown as needed.

    `decimal_mark` is that of the user's locale, for a block that does not show its own. `on_note` is told
    whatever was assumed, converted or left out.
    """
    row = min(max(row, 0), len(table))
    tables = text_tables(text, is_force_header)
    if any(is_force_header([column.name for column in found.columns]) for found in tables):
        imported = OpenedTables(tables, tr("clipboard")).convert(usual_mark=decimal_mark)
        for guess in imported.guesses:
            raise ChoiceNeeded(str(guess.question))
        rows, notes = imported.table, list(imported.notes)
        if imported.choices.name_column is None:
            names = [str(row + index + 1) for index in range(len(rows))]
            rows = ForceTable(names, rows.limit_states, rows.values, rows.sources, rows.envelope)
    else:
        notes = []
        rows = _overwritten(_block(text, keep_blank_rows=row < len(table)), table, row, column, decimal_mark, notes)
    if on_note:
        for note in notes:
            on_note(note)
    return table.spliced(row, row + len(rows), rows)


def _block(text: str, keep_blank_rows: bool) -> SourceTable:
    """Over existing rows a blank line is kept, and so refused: skipping it would shift the rest onto other rows."""
    cells = paste_cells(text)
    if not cells:
        raise InputError(tr("there is nothing to paste"))
    if "\t" not in text and len(cells[0]) == 1:
        for (cell,) in cells:
            if _ONE_NUMBER_OR_SEVERAL.fullmatch(cell):
                problem = N_('"{text}" may be one number or several; part the cells with tabs or semicolons')
                raise InputError(tr(problem, text=shortened(cell)))
    is_csv = len(cells[0]) > 1 and not any(mark in text for mark in "\t;|") and text.count(",") >= len(cells[0]) - 1
    sheet = Sheet(tr("clipboard"), (), (), "," if is_csv and not any("," in c for row in cells for c in row) else "\t")
    block = SourceTable("", sheet, tuple(SourceColumn(index, f"#{index + 1}") for index in range(len(cells[0]))))
    for number, row in enumerate(cells, start=1):
        if keep_blank_rows or any(row):
            block.add_row(number, row)
    return block


def _overwritten(
    block: SourceTable, table: ForceTable, row: int, column: int, decimal_mark: str | None, notes: list[str]
) -> ForceTable:
    """The rows from `row` on, with the cells of `block` in place of theirs."""
    name_column, state_column, numbers = _parts(block, column)
    targets = _targets(len(numbers), column, has_limit_state=state_column is not None)
    if targets == _BENDING:
        notes.append(tr("The three numbers of each row were read as N, ML and MT."))
    count = len(block.rows)
    old = table.take(range(row, min(row + count, len(table))))
    added = range(row + len(old), row + count)
    names: Sequence[str] = [*old.names, *(str(index + 1) for index in added)]
    states = [*old.limit_states, *(LimitState.ULS for _ in added)]
    values = np.concatenate([old.values, np.zeros((len(added), len(COMPONENTS)))])
    values[:, targets] = read_numbers(block, numbers, notes, usual_mark=decimal_mark)
    if name_column:
        names = [new or name for new, name in zip(block.labels(name_column), names, strict=True)]
    if state_column:
        states = [_limit_state(block, index, state_column) or state for index, state in enumerate(states)]
    # Changed forces no longer come from the file, and a row stays an envelope while part of one is left in it.
    sources = None if targets else [*old.sources, *("" for _ in added)]
    envelope = None if set(_BENDING) <= set(targets) else [*old.envelope, *(False for _ in added)]
    return ForceTable(names, states, values, sources, envelope)


def _parts(block: SourceTable, column: int) -> tuple[SourceColumn | None, SourceColumn | None, Sequence[SourceColumn]]:
    """The column of names, that of limit states, and those of numbers."""
    columns = block.columns

    def is_text(index: int) -> bool:
        # One bad cell must not turn a column of forces into names, so the majority decides.
        cells = [label for label in block.labels(columns[index]) if label] if index < len(columns) else []
        return 2 * sum(map(is_number, cells)) < len(cells)

    if column == _LIMIT_STATE and is_text(0):
        return None, columns[0], columns[1:]
    if column <= _NAME and (is_text(1) or len(columns) == _FIRST_FORCE + len(COMPONENTS)):
        return columns[0], columns[1], columns[2:]
    if column <= _NAME and (
        is_text(0) or (len(columns) in (1, 4, 7) and not all(map(is_number, block.cells(columns[0]))))
    ):
        names_are_states = len(columns) in (4, 7) and all(map(limit_state_of, set(block.labels(columns[0]))))
        return columns[0], columns[0] if names_are_states else None, columns[1:]
    return None, None, columns


def _targets(count: int, column: int, has_limit_state: bool) -> list[int]:
    """The components that `count` numbers go to."""
    if column >= _FIRST_FORCE:
        first = column - _FIRST_FORCE
        if first + count > len(COMPONENTS):
            raise InputError(
                tr("the {count} pasted columns do not fit from this cell; click the first target cell", count=count)
            )
        return list(range(first, first + count))
    if count == len(_BENDING):
        return _BENDING
    if count in (0, len(COMPONENTS)) or (count == 1 and has_limit_state):
        return list(range(count))
    problem = N_(
        "which forces are these numbers ({count} a row)? Copy a header row too, or click the first target cell"
    )
    raise InputError(tr(problem, count=count))


def _limit_state(block: SourceTable, row: int, column: SourceColumn) -> LimitState | None:
    text = block.labels(column)[row]
    try:
        return parse_limit_state(text) if text else None
    except InputError as error:
        raise InputError(f"{block.cell_place(row, column)}: {error}") from None
