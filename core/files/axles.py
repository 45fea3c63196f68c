"""The axles of trains, from a table."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from pierwright.core.errors import InputError
from pierwright.core.files.load_tables import column_of, headed_table, needed_column, refuse_totals, unit_factors
from pierwright.core.files.table_guesses import NO_CHOICES, TableChoices, TableGuess, unread_forces
from pierwright.core.files.tables import name_key, read_numbers
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.files.tables.units import split_heading
from pierwright.core.language import N_, tr
from pierwright.core.model.elements.passage import MOST_AXLES, Axle, TrainPassage

_TRAIN = ("train", "name", "treno", "convoglio", "nome")
_DISTANCE = ("x", "distance", "position", "distanza", "posizione", "ascissa")
_LOAD = ("load", "p", "q", "axleload", "carico", "peso")
_LACKING = N_("{name} holds no axles: it needs the headings x and load, and may have train")


def _is_header(names: Sequence[str]) -> bool:
    keys = {name_key(split_heading(name)[0]) for name in names}
    return bool(keys & set(_DISTANCE) and keys & set(_LOAD))


def with_axles(
    element: TrainPassage,
    source: Path | str,
    choices: TableChoices = NO_CHOICES,
    guesses: list[TableGuess] | None = None,
) -> tuple[TrainPassage, list[str]]:
    """The trains that are read replace those of the same name. A str is clipboard text; `guesses` takes questions."""
    notes: list[str] = []
    table = headed_table(source, _is_header, _LACKING, notes, choices, guesses)
    if len(table.rows) > MOST_AXLES:
        raise InputError(tr("{place} has more than {limit} axles", place=table.place, limit=MOST_AXLES))
    refuse_totals(table)
    distance, load = needed_column(table, "x", _DISTANCE), needed_column(table, "load", _LOAD)
    factors = unit_factors(table, [distance, load], ("m", "kN"), notes)
    with np.errstate(over="ignore"):
        values = read_numbers(table, [distance, load], notes, decimal_mark=choices.decimal_mark) * factors
    if guesses is not None:
        guesses += unread_forces(table, [distance, load], choices)
    unnamed = shortened(source.stem) if isinstance(source, Path) else tr("clipboard")
    names = table.group_labels(column) if (column := column_of(table, _TRAIN)) else [unnamed] * len(values)
    axles = []
    for row, (x, force) in enumerate(values.tolist()):
        try:
            axles.append(Axle.parse({"train": names[row] or unnamed, "x": x, "load": force}))
        except InputError as error:
            raise InputError(f"{table.cell_place(row, distance)}: {error}") from None
    read = {axle.train for axle in axles}
    kept = [axle for axle in element.axle if axle.train not in read]
    return element.edited(axle=(*kept, *axles)), [tr("Rows imported: {count}", count=len(axles)), *notes]
