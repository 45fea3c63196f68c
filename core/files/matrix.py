"""The engineer's own combinations: a row for each, and a column of factors for each load case."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from pierwright.core.errors import InputError
from pierwright.core.files.forces.limit_states import (
    first_not_ultimate,
    hinted_state,
    means_a_limit_state,
    parse_limit_state,
    says_ultimate,
    suggested_rules,
)
from pierwright.core.files.load_tables import column_of, only_table, side_named
from pierwright.core.files.tables import Cell, SourceColumn, SourceTable, is_number, name_key, parse_number
from pierwright.core.files.tables.bad_cells import BadCells
from pierwright.core.files.tables.sheet import FAILED_FORMULA, listed, shortened
from pierwright.core.files.tables.table import heading_text, label_text
from pierwright.core.files.tables.units import split_heading
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_CASES, MAX_COMBINATIONS
from pierwright.core.model.forces import LimitState
from pierwright.core.model.loading import Combination, CombinationMatrix, LoadedSpans

_NAME = ("combination", "combinazione", "loadcombination", "combinazionedicarico", "combinations", "combinazioni",
         "name", "nome", "combo", "comb", "cmb")  # fmt: skip
_STATE = ("limitstate", "statolimite", "sl", "ls")
_SPANS = ("trafficon", "trafficosu", "campatecaricate")
_BOTH = ("", "both", "entrambe", "entrambi", "tutte", "all")
# These never head a load case, even with numbers under them.
_DESCRIPTIVE = (*_NAME, "n.", "n°", "no", "nr", "num", "numero", "number", "#", "id", "group", "gruppo", "type", "tipo",
                "note", "notes", "description", "descrizione", "comment", "commento")  # fmt: skip
_ZERO = ("", "-", "–", "—", "−")
# Such as 1.5*0.6, 135%, 1.5 ψ0, or a date that a spreadsheet made of a factor.
_FAILED_NUMBER = re.compile(
    rf"[-+=(−]*[.,]?\d[-+\d\s.,:*·×x/%()]*(?:[^\W\d_]{{1,3}}\d?)?|{FAILED_FORMULA}|#[A-Z/0]+[!?]"
)
_LARGEST_FACTOR, _USUAL_FACTOR = 100, 3
_LACKING = N_("{name} holds no combinations: it needs a column of names and a column of factors for each load case")


@dataclass(frozen=True)
class ImportedMatrix:
    """`notes` tell all that was assumed or left out."""

    matrix: CombinationMatrix
    notes: tuple[str, ...]


def read_matrix(source: Path | str) -> ImportedMatrix:
    """A str is clipboard text."""
    notes: list[str] = []
    table = only_table(source, _is_header, _may_be_a_matrix, _LACKING, notes)
    if len(table.rows) > MAX_COMBINATIONS or len(table.columns) > MAX_CASES + 10:
        problem = N_("{place} has more than {rows} combinations or {cases} load cases")
        raise InputError(tr(problem, place=table.place, rows=MAX_COMBINATIONS, cases=MAX_CASES))
    _refuse_short_rows(table)
    name_column, spans_column = _name_column(table), column_of(table, _SPANS)
    state_column = column_of(table, _STATE) or _column_of_states(table, name_column)
    cases = _case_columns(table, [name_column, state_column, spans_column], notes)
    names = _names(table, name_column)
    states = _limit_states(table, name_column, state_column, notes)
    factors, bad = [[0.0] * len(cases) for _ in names], BadCells()
    for row, (position, column) in product(range(len(names)), enumerate(cases)):
        try:
            factors[row][position] = _factor(table.cell(row, column))
        except InputError as error:
            bad.add(table, row, column, str(error))
    bad.refuse()
    rows = [
        {
            "name": name,
            "limit_state": states[row],
            "traffic_on": _spans(table, row, spans_column) if spans_column else LoadedSpans.BOTH,
            "factors": factors[row],
        }
        for row, name in enumerate(names)
    ]
    try:
        matrix = CombinationMatrix.parse({"in_use": True, "cases": list(cases.values()), "combination": rows})
    except InputError as error:
        raise InputError(f"{table.place}: {error}") from None
    return ImportedMatrix(matrix, (*notes, *_doubts(matrix.combination)))


def _is_header(names: Sequence[str]) -> bool:
    return any(name_key(name) in _NAME + _STATE + _SPANS for name in names)


def _may_be_a_matrix(table: SourceTable) -> bool:
    return sum(column.has_heading for column in table.columns) > 0 and len(table.columns) > 1


def _refuse_short_rows(table: SourceTable) -> None:
    """A blank is zero, so a lost separator would pass unseen and give factors to the wrong cases."""
    if table.sheet.separator not in ("", "\t"):
        width = max(column.index for column in table.columns) + 1
        for number, row in zip(table.row_numbers, table.rows, strict=True):
            if len(row) < width:
                text = N_(
                    "{place}, row {row}: the cells do not match the headings; look for a stray or missing separator"
                )
                raise InputError(tr(text, place=table.sheet.place, row=number))


def _name_column(table: SourceTable) -> SourceColumn:
    named = sorted((c for c in table.columns if c.key in _NAME), key=lambda column: _NAME.index(column.key))
    texts = [c for c in named or table.columns if not all(is_number(t) or t in _ZERO for t in table.labels(c))]
    if found := [column for column in texts if column.key not in _STATE + _SPANS] or named:
        return found[0]
    raise InputError(tr(_LACKING, name=table.place))


def _column_of_states(table: SourceTable, name_column: SourceColumn) -> SourceColumn | None:
    """One that holds nothing else, whatever its heading."""
    others = [column for column in table.columns if column != name_column and any(table.labels(column))]
    return next((c for c in others if all(map(means_a_limit_state, set(table.labels(c)) - {""}))), None)


def _written_headings(table: SourceTable) -> dict[SourceColumn, str]:
    """As the file has them: the T of `Wind (T)` is part of a name here, not a unit."""
    named = [column for column in table.columns if column.has_heading]
    for row in table.sheet.rows:
        if all(
            c.index < len(row) and split_heading(heading_text(row[c.index]))[0] == (c.repeats or c.name) for c in named
        ):
            return {column: label_text(row[column.index]) for column in named}
    return {column: column.name for column in named}


def _case_columns(
    table: SourceTable, taken: Sequence[SourceColumn | None], notes: list[str]
) -> dict[SourceColumn, str]:
    headings, cases, ignored = _written_headings(table), {}, []
    for column in (column for column in table.columns if column not in taken):
        filled = set(table.labels(column)).difference(_ZERO)
        # One number makes it a load case, so that a slip in another cell cannot lose the whole column.
        is_text = filled and not any(is_number(text) or _FAILED_NUMBER.fullmatch(text) for text in filled)
        if is_text or column.key in _DESCRIPTIVE:
            ignored.append(headings.get(column, column.name))
        elif column in headings and not is_number(headings[column]):
            cases[column] = headings[column]
        elif filled:
            problem = N_("{place}: the column needs the name of its load case as a heading")
            raise InputError(tr(problem, place=table.cell_place(0, column)))
    if not cases:
        raise InputError(tr(_LACKING, name=table.place))
    if 2 * sum(says_ultimate(case) or bool(first_not_ultimate([case])) for case in cases.values()) > len(cases):
        problem = N_("{place}: the headings look like combinations; give a row to each, and a column to each load case")
        raise InputError(tr(problem, place=table.place))
    if ignored:
        notes.append(tr("Columns that are not load cases were ignored: {columns}.", columns=listed(ignored, 100)))
    return cases


def _names(table: SourceTable, column: SourceColumn) -> Sequence[str]:
    names, first = table.labels(column), dict[str, int]()
    for row, name in enumerate(names):
        if not name:
            raise InputError(tr("{place}: the cell is empty", place=table.cell_place(row, column)))
        if first.setdefault(name, row) != row:
            problem = N_("{place}: the combination {name} is already in row {row}")
            place = table.cell_place(row, column)
            raise InputError(tr(problem, place=place, name=shortened(name), row=table.row_numbers[first[name]]))
    return names


def _state_in_name(name: str) -> LimitState | None:
    """None also for a name that tells too little, such as `SLE 1`, or two things, such as `SLU frequente`."""
    if not first_not_ultimate([name]):
        return LimitState.ULS if says_ultimate(name) else None
    state = next((rule.limit_state for rule in suggested_rules([name])), None)
    return None if says_ultimate(name) and state not in (LimitState.SEISMIC, LimitState.ACCIDENTAL) else state


def _limit_states(
    table: SourceTable, name_column: SourceColumn, column: SourceColumn | None, notes: list[str]
) -> list[LimitState]:
    states, untold, contrary = [], [], []
    from_names: dict[LimitState, int] = {}
    for row, name in enumerate(table.labels(name_column)):
        state = named = _state_in_name(name)
        if column and (text := table.labels(column)[row]):
            try:
                state = parse_limit_state(text)
            except InputError as error:
                raise InputError(f"{table.cell_place(row, column)}: {error}") from None
            if named not in (None, state):
                contrary.append(name)
        elif named:
            from_names[named] = from_names.get(named, 0) + 1
        elif first_not_ultimate([name]):
            problem = N_('{place}: "{name}" does not settle the limit state; state it in a column limit_state')
            raise InputError(tr(problem, place=table.cell_place(row, name_column), name=shortened(name)))
        elif column and hinted_state(above := table.group_labels(column)[row]) not in (None, LimitState.ULS):
            problem = N_('{place}: the blank may mean ULS, or "{text}" as above; write the limit state in every row')
            raise InputError(tr(problem, place=table.cell_place(row, column), text=shortened(above)))
        else:
            untold.append(name)
        states.append(state or LimitState.ULS)
    for items, note in (
        ([f"{state.label} ({n})" for state, n in from_names.items()], N_("Limit states read from the names: {names}.")),
        (untold, N_("These names tell no limit state, so they were taken as ULS: {names}.")),
        (contrary, N_("These names tell another limit state than their column, which was followed: {names}.")),
    ):
        if items:
            notes.append(tr(note, names=listed(items)))
    return states


def _spans(table: SourceTable, row: int, column: SourceColumn) -> LoadedSpans:
    text = table.labels(column)[row]
    if name_key(text) in _BOTH:
        return LoadedSpans.BOTH
    if side := side_named(text):
        return LoadedSpans(side.value)
    problem = N_('{place}: "{text}" does not say which spans carry traffic; write both, back or ahead')
    raise InputError(tr(problem, place=table.cell_place(row, column), text=shortened(text)))


def _factor(cell: Cell) -> float:
    """No factor reaches a thousand, so a point or a comma is always the decimal mark."""
    value = 0.0 if cell in _ZERO else parse_number(cell) if isinstance(cell, str) else cell
    if not abs(value) <= _LARGEST_FACTOR:
        problem = N_("{value} is too large for a factor; a spreadsheet may have taken decimals for thousands")
        raise InputError(tr(problem, value=value))
    return value + 0.0


def _doubts(rows: Sequence[Combination]) -> list[str]:
    notes = []
    if empty := [row.name for row in rows if not any(row.factors)]:
        notes.append(tr("Combinations whose factors are all zero: {names}.", names=listed(empty)))
    if large := [row.name for row in rows if max(map(abs, row.factors)) > _USUAL_FACTOR]:
        notes.append(tr("Combinations with a factor above {limit}: {names}.", limit=_USUAL_FACTOR, names=listed(large)))
    return notes
