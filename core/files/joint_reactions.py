"""The joint reactions of SAP2000, CSiBridge, ETABS and Midas: which rows are load cases, and on which bearing."""

import re
from collections.abc import Sequence
from itertools import product

from pierwright.core.errors import InputError
from pierwright.core.files.forces.layouts import TableLayout, label_column
from pierwright.core.files.forces.mapping import map_columns
from pierwright.core.files.forces.rows import ForceRows, RowKind
from pierwright.core.files.guesses import Guess, answer, flag
from pierwright.core.files.table_guesses import TableChoices, TableGuess
from pierwright.core.files.tables import SourceTable, name_key
from pierwright.core.files.tables.sheet import listed, shortened
from pierwright.core.language import N_, message, tr
from pierwright.core.model.force_import import ForceImport
from pierwright.core.model.pier import SpanSide

# A side, and the number of a bearing among those of that side.
Seat = tuple[SpanSide, int]
_MIDAS_COMBINATION = re.compile(r"^[a-z]LCB\d|\(CB[A-Z]?\)")


def seat_name(seat: Seat) -> str:
    return f"{seat[0].label} {seat[1]}"


def joint_seats(
    table: SourceTable,
    layout: TableLayout,
    seats: Sequence[Seat],
    choices: TableChoices,
    notes: list[str],
    guesses: list[TableGuess],
) -> dict[int, Seat]:
    """The bearing of each row that is to be read."""
    column = label_column(table, "element")
    assert column is not None  # or the table would not have this layout
    labels = table.group_labels(column)
    if "" in labels:
        raise InputError(tr("{place}: the cell is empty", place=table.cell_place(labels.index(""), column)))
    joints = sorted(set(labels), key=_ascending)
    if len(joints) != len(seats):
        problem = N_(
            "{place} has {joints} joints, but the pier has {bearings} bearings; export only the joints of this pier, "
            "or use the columns side, bearing, case, FX, FY, FZ"
        )
        raise InputError(tr(problem, place=table.place, joints=len(joints), bearings=len(seats)))
    if choices.joints and sorted(choices.joints) != sorted(joints):
        problem = N_("{place}: name each of its joints once; they are: {joints}")
        raise InputError(tr(problem, place=table.place, joints=listed(joints, len(joints))))
    if not choices.joints and len(joints) > 1:
        guesses.append(_order_guess(joints, seats))
    matched = dict(zip(choices.joints or joints, seats, strict=True))
    notes.append(tr("The joints were matched to the bearings: {pairs}.", pairs=_pairs(list(matched), seats)))
    return {row: matched[labels[row]] for row in _static_rows(table, layout, notes)}


def _pairs(joints: Sequence[str], seats: Sequence[Seat]) -> str:
    return ", ".join(f"{joint} → {seat_name(seat)}" for joint, seat in zip(joints, seats, strict=True))


def _order_guess(joints: list[str], seats: Sequence[Seat]) -> TableGuess:
    """Ours: a model numbers its joints span by span or line by line, from any corner."""
    positions, orders = range(len(seats)), [tuple(joints)]
    for by_span, along, across in product((True, False), (1, -1), (1, -1)):
        keys = [(along * (side is SpanSide.AHEAD), across * number)[:: 1 if by_span else -1] for side, number in seats]
        ranked = sorted(positions, key=keys.__getitem__)
        orders.append(tuple(joints[ranked.index(position)] for position in positions))
    readings = (
        answer(message("Joints {joints}", joints=", ".join(order)), flag("--joints", ",".join(order)), joints=order)
        for order in dict.fromkeys(orders)
    )
    return Guess(message("Which joint is each bearing, in the order of the pier type?"), tuple(readings))


def _ascending(label: str) -> tuple[list[str], str]:
    """Joint 9 comes before joint 10."""
    return [part.zfill(20) if part.isdecimal() else part.casefold() for part in re.split(r"(\d+)", label)], label


def _static_rows(table: SourceTable, layout: TableLayout, notes: list[str]) -> list[int]:
    rows = ForceRows(map_columns(table, layout, ForceImport()))
    kept: list[int] = []
    dynamic: list[str] = []
    combined: list[str] = []
    for row, (case, kind, case_type) in enumerate(zip(rows.cases, rows.kinds, rows.labels("case_type"), strict=True)):
        if kind in (RowKind.MODAL, RowKind.SPECTRUM):
            dynamic.append(case)
        elif name_key(case_type) == "combination" or _MIDAS_COMBINATION.search(case):
            combined.append(case)
        elif kind is RowKind.SIMULTANEOUS and not rows.labels("component")[row] and not _is_extreme(rows, row):
            kept.append(row)
        else:
            # Leaving it out would lose a load, usually the traffic.
            problem = N_(
                "{place}, row {row}: {case} is an envelope, whose reactions do not act together; export it as "
                "static load cases, or remove it"
            )
            raise InputError(tr(problem, place=table.sheet.place, row=table.row_numbers[row], case=shortened(case)))
    for cases, note in (
        (dynamic, N_("Modal and spectrum cases were left out, as the earthquake is computed from the site: {cases}.")),
        (combined, N_("Combinations were left out, as they would count their load cases twice: {cases}.")),
    ):
        if cases:
            notes.append(tr(note, cases=listed(list(dict.fromkeys(cases)), 50)))
    return kept


def _is_extreme(rows: ForceRows, row: int) -> bool:
    """A step such as `Max F3` is the extreme of that joint alone, with the train somewhere else for the next."""
    return name_key(rows.labels("step")[row]).startswith(("max", "min"))
