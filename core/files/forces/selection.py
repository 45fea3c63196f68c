"""The rows that pass the filters, and their limit states."""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Sequence
from itertools import chain, pairwise

import numpy as np

from pierwright.core.files.forces.layouts import TableLayout
from pierwright.core.files.forces.limit_states import hinted_state, may_hint, parse_limit_state
from pierwright.core.files.forces.patterns import Names
from pierwright.core.files.forces.rows import ForceRows, RowKind, station_label
from pierwright.core.files.tables import ChoiceNeeded, is_number
from pierwright.core.files.tables.bad_cells import BadCells
from pierwright.core.files.tables.sheet import listed, shortened
from pierwright.core.language import N_, tr
from pierwright.core.model.force_import import ForceImport, UnstatedLimitStates
from pierwright.core.model.forces import LimitState

_BRIDGE_IN_SERVICE = re.compile("(?:viadotto|ponte|opera|linea) in esercizio", re.IGNORECASE)
_NO_MATCH = {
    "elements": N_("no element matches {pattern}; the file has: {known}"),
    "stations": N_("no station matches {pattern}; the file has: {known}"),
    "cases": N_("no case matches {pattern}; the file has: {known}"),
}


def selected_rows(tables: Sequence[ForceRows], choices: ForceImport, notes: list[str]) -> list[list[int]]:
    """The positions of the rows to import, for each table."""
    kept = [np.ones(len(rows.table.rows), bool) for rows in tables]
    for choice in _NO_MATCH:
        if patterns := getattr(choices, choice):
            columns = [getattr(rows, choice) for rows in tables]
            wanted = _wanted([label for column in columns for label in column], patterns, choice)
            for mask, column in zip(kept, columns, strict=True):
                mask &= np.array([label in wanted for label in column], bool)
    total, passed = sum(map(len, kept)), sum(int(mask.sum()) for mask in kept)
    if passed < total:
        notes.append(tr("Rows left out by the filters: {count} of {total}.", count=total - passed, total=total))
    selected = [
        [row for row in np.flatnonzero(mask).tolist() if rows.kinds[row] is not RowKind.MODAL]
        for rows, mask in zip(tables, kept, strict=True)
    ]
    if modal := passed - sum(map(len, selected)):
        notes.append(tr("Rows of mode shapes left out, since they are not forces to check: {count}.", count=modal))
    if not any(selected):
        if modal:
            raise ChoiceNeeded(tr("all the chosen rows are mode shapes, which are not forces to check"), "cases")
        raise ChoiceNeeded(tr("no row passes all the filters together"), "elements")
    return selected


def _wanted(labels: list[str], patterns: Sequence[str], choice: str) -> set[str]:
    known = [label for label in dict.fromkeys(labels) if label]
    names, wanted = Names(known), set[str]()
    for pattern in patterns:
        found = names.matching(pattern)
        if choice == "stations" and not found:  # I stands for the I[12] of every element
            found = names.matching(station_label(pattern.strip())) or names.matching(f"{pattern.strip()}[*]")
        if not found:
            raise ChoiceNeeded(tr(_NO_MATCH[choice], pattern=shortened(pattern), known=listed(known) or "-"), choice)
        wanted |= found
    return wanted


def limit_states(
    tables: Sequence[ForceRows], selected: Sequence[list[int]], choices: ForceImport, notes: list[str], bad: BadCells
) -> tuple[list[list[LimitState]], str]:
    """A row's own cell decides; then the first rule that matches its case, or else names its table; then ULS.

    The text is the first hint of another limit state, for a row that took ULS without the user's word.
    """
    ruled, unstated = _ruled(tables, choices, notes), choices.unstated_limit_states
    by_name: Counter[LimitState] = Counter()
    states, by_default, first_hint = [], 0, ""
    for rows, positions in zip(tables, selected, strict=True):
        stated, cells, found = _stated(rows, positions, bad), rows.labels("limit_state"), []
        hints = _hints(rows) if "" in cells and unstated is not UnstatedLimitStates.ULS else {}
        for row in positions:
            state = stated.get(cells[row])
            if state is None:
                state = ruled.get(rows.cases[row]) or ruled.get(rows.table.name)
                if state is None and row in hints:
                    state, first_hint = (hints[row][0], "") if unstated else (None, first_hint or hints[row][1])
                if state:
                    by_name[state] += 1
                else:
                    by_default += 1
            found.append(state or LimitState.ULS)
        states.append(found)
    if by_name:
        counts = ", ".join(f"{state.label} ({count})" for state, count in by_name.items())
        notes.append(tr("Rows given a limit state by their name: {counts}.", counts=counts))
    if by_default:
        notes.append(tr("Rows that state no limit state, taken as ULS: {count}.", count=by_default))
    return states, first_hint


def _hints(rows: ForceRows) -> dict[int, tuple[LimitState, str]]:
    """For the rows that seem not to be ULS, the limit state and the text that says so.

    Their name and remarks count first; then the nearest title or label above; then the name of the table or file.
    Ours: a column that repeats a label on the next row labels every row, so its blanks are meant.
    """
    table, cells = rows.table, rows.labels("limit_state")
    is_written_once = not any(cell and cell == below for cell, below in pairwise(cells))
    titles = {-1: table.sheet.name, 0: table.name} | table.text_rows
    above = {number: _BRIDGE_IN_SERVICE.sub("", text) for number, text in titles.items()}
    above |= {number: cell for number, cell in zip(table.row_numbers, cells, strict=True) if cell and is_written_once}
    unused = rows.mapping.unused if rows.mapping.layout is TableLayout.GENERIC else []
    remarks = [table.labels(column) for column in unused if not is_number(table.cell(0, column))]
    texts = {*above.values(), *rows.cases, *chain(*remarks)}
    if not any(map(may_hint, texts)):
        return {}
    told = {text: hinted_state(text) for text in texts}
    numbers, hints = sorted(number for number, text in above.items() if told[text]), dict[int, tuple[LimitState, str]]()
    for row, (number, *own) in enumerate(zip(table.row_numbers, rows.cases, *remarks, strict=True)):
        nearest = bisect(numbers, number)
        text = next((text for text in own if told[text]), above[numbers[nearest - 1]] if nearest else own[0])
        if (state := told[text]) and state is not LimitState.ULS:
            hints[row] = state, text
    return hints


def _ruled(tables: Sequence[ForceRows], choices: ForceImport, notes: list[str]) -> dict[str, LimitState]:
    ruled: dict[str, LimitState] = {}
    if choices.limit_state_rules:
        cases = Names(case for rows in tables for case in rows.cases)
        for rule in choices.limit_state_rules:
            # A table must be named in full, or E* meant for the earthquakes would catch all of "Element Forces".
            whole = {rows.table.name for rows in tables if rows.table.is_named(rule.pattern)}
            found = cases.matching(rule.pattern) | whole
            if not found:
                notes.append(tr("The limit-state rule {pattern} matches no name.", pattern=shortened(rule.pattern)))
            ruled = dict.fromkeys(found, rule.limit_state) | ruled
    return ruled


def _stated(rows: ForceRows, positions: list[int], bad: BadCells) -> dict[str, LimitState]:
    cells, stated = rows.labels("limit_state"), {}
    for row in positions:
        if cells[row] and cells[row] not in stated:
            with bad.at(rows.table, row, rows.mapping.labels["limit_state"]):
                stated[cells[row]] = parse_limit_state(cells[row])
    return stated
