"""What the readers of reactions, combination matrices, spectrum results and the tables of deck elements share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from pierwright.core.errors import InputError
from pierwright.core.files.forces.scaling import other_units_in
from pierwright.core.files.forces.unread import may_hold_forces
from pierwright.core.files.table_guesses import NO_CHOICES, TableChoices, TableGuess, unread_tables
from pierwright.core.files.tables import (
    HeaderTest,
    SourceColumn,
    SourceTable,
    file_tables,
    name_key,
    parse_unit,
    text_tables,
)
from pierwright.core.files.tables.sheet import cell_text, listed, shortened
from pierwright.core.language import N_, tr
from pierwright.core.model.pier import SpanSide

Part = TypeVar("Part")
_SIDES = {
    SpanSide.BACK: ("back", "backl", "behind", "left", "indietro", "indietrol", "dietro", "precedente", "prima",
                    "sinistra", "sinistro", "sx"),
    SpanSide.AHEAD: ("ahead", "ahead+l", "right", "avanti", "avanti+l", "davanti", "successiva", "seguente", "dopo",
                     "destra", "destro", "dx"),
}  # fmt: skip
_TOTALS = ("total", "totals", "totale", "totali", "sum", "somma")


@dataclass(frozen=True)
class TableImport(Generic[Part]):
    """The part of the project with the table in it. The first note counts the rows; `guesses` are still open."""

    part: Part
    notes: Sequence[str]
    guesses: Sequence[TableGuess]


def source_name(source: Path | str) -> str:
    return shortened(source.name, 100) if isinstance(source, Path) else tr("clipboard")


def side_named(text: str) -> SpanSide | None:
    key = name_key(text).replace("(", "").replace(")", "")
    return next((side for side, words in _SIDES.items() if key in words), None)


def only_table(
    source: Path | str,
    is_header: HeaderTest,
    is_wanted: Callable[[SourceTable], bool],
    lacking: str,
    notes: list[str],
    choices: TableChoices = NO_CHOICES,
    guesses: list[TableGuess] | None = None,
) -> SourceTable:
    """The one wanted table of a file or of clipboard text. `lacking` is the complaint, with a place for the {name}.

    Other tables that look like forces raise a question in `guesses`.
    """
    name = source_name(source)
    tables = file_tables(source, is_header) if isinstance(source, Path) else text_tables(source, is_header)
    wanted = [table for table in tables if table.rows and is_wanted(table)]
    if choices.table:
        wanted = [table for table in wanted if table.is_named(choices.table) or table.sheet.name == choices.table]
    wanted = [table for table in wanted if not table.sheet.hidden] or wanted
    if not wanted:
        raise InputError(tr(lacking, name=name))
    if len(wanted) > 1:
        problem = N_("{name} holds several such tables ({tables}); put them into one, or keep only the one you want")
        raise InputError(tr(problem, name=name, tables=listed([table.name for table in wanted])))
    table = wanted[0]
    if table.fault:
        raise InputError(table.fault)
    notes += [*table.sheet.notes, *table.notes]
    if others := [f"{other.name} ({len(other.rows)})" for other in tables if other is not table]:
        notes.append(tr("Tables not read, with their number of rows: {names}.", names=listed(others)))
    rivals = [other for other in tables if other is not table and not other.title and may_hold_forces(other, table)]
    if rivals and guesses is not None and not choices.table:
        guesses.append(unread_tables(table, rivals))
    if table.text_rows:
        rows = [f'{row} ("{shortened(text, 30)}")' for row, text in table.text_rows.items()]
        notes.append(
            tr("{place}: rows skipped as titles or remarks: {rows}.", place=table.place, rows=listed(rows, 30))
        )
    return table


def headed_table(
    source: Path | str,
    is_header: HeaderTest,
    lacking: str,
    notes: list[str],
    choices: TableChoices,
    guesses: list[TableGuess] | None,
) -> SourceTable:
    """As `only_table`, where the headings alone tell the wanted one."""

    def is_wanted(table: SourceTable) -> bool:
        return is_header([column.name for column in table.columns])

    return only_table(source, is_header, is_wanted, lacking, notes, choices, guesses)


def refuse_totals(table: SourceTable) -> None:
    """A spreadsheet's last row of sums would be read as one more load."""
    for column in table.columns:
        if name_key(text := cell_text(table.cell(-1, column))) in _TOTALS:
            problem = N_('{place}: "{text}" looks like a row of sums; delete it, or give it another name')
            raise InputError(tr(problem, place=table.cell_place(-1, column), text=text))


def column_of(table: SourceTable, keys: Sequence[str]) -> SourceColumn | None:
    """The column with one of these headings."""
    return only_column(table, [column for column in table.columns if column.key in keys])


def only_column(table: SourceTable, found: Sequence[SourceColumn]) -> SourceColumn | None:
    """Two of them leave it open which is meant."""
    if len(found) > 1:
        problem = N_("{place}: the columns {columns} say the same thing; keep one of them")
        raise InputError(tr(problem, place=table.place, columns=listed([column.name for column in found])))
    return found[0] if found else None


def needed_column(table: SourceTable, name: str, keys: Sequence[str]) -> SourceColumn:
    if (column := column_of(table, keys)) is None:
        problem = N_("{place} has no column {name}; it has: {columns}")
        raise InputError(tr(problem, place=table.place, name=name, columns=listed([c.name for c in table.columns])))
    return column


def unit_factors(
    table: SourceTable, columns: Sequence[SourceColumn], wanted: Sequence[str], notes: list[str]
) -> list[float]:
    """To the `wanted` units, which a column without one is taken to have only where nothing speaks of others."""
    factors = []
    for column, own in zip(columns, wanted, strict=True):
        if not own or (column.unit_text or own).casefold() == own.casefold():
            factors.append(1.0)
        elif (unit := column.unit) and (target := parse_unit(own)) and unit.quantity is target.quantity:
            factors.append(unit.factor / target.factor)
        else:
            problem = N_("{place}: column {column} is in {unit}, so it cannot give {component}, which is in {own}")
            values = {"column": column.name, "unit": column.unit_text, "component": column.name, "own": own}
            raise InputError(tr(problem, place=table.place, **values))
    if bare := {column.name: own for column, own in zip(columns, wanted, strict=True) if own and not column.unit_text}:
        if set(factors) != {1} or table.file_units or other_units_in(table):
            problem = N_("{place} states no unit for {columns}; add it to the headings, as in FZ [kN]")
            raise InputError(tr(problem, place=table.place, columns=listed(list(bare))))
        text = N_("The file states no units for {columns}; they were read in {units}.")
        notes.append(tr(text, columns=listed(list(bare)), units=", ".join(dict.fromkeys(bare.values()))))
    return factors
