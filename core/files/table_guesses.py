"""What the user settles about a table for the viaduct or a deck element, and the questions that lead to it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pierwright.core.files.forces.layouts import looks_like_force
from pierwright.core.files.forces.signs import sign_of_compression
from pierwright.core.files.forces.unread import cell_sizes, holds_loads
from pierwright.core.files.guesses import Guess, GuessAnswer, answer, flag, ignoring, refusal
from pierwright.core.files.tables import SourceColumn, SourceTable
from pierwright.core.files.tables.sheet import listed
from pierwright.core.language import N_, Message, message
from pierwright.core.model.imports import Wording
from pierwright.core.model.loading import Category

# Ours: beside the columns that are read, one this small is the noise of a model.
_NEGLIGIBLE = 0.01
_NO_PLACE = N_("Nothing is imported. Turn {column} into forces that the table can hold, or check it apart.")


@dataclass(frozen=True)
class TableChoices:
    """None and () leave a question open. `joints` are those of the bearings, in the order of the pier type."""

    decimal_mark: str | None = None
    ignored_columns: tuple[str, ...] = ()
    reversed_signs: bool | None = None
    joints: tuple[str, ...] = ()
    unknown_cases: Category | None = None
    table: str = ""

    @property
    def stated(self) -> list[Wording]:
        """For the report."""
        kind = self.unknown_cases
        given = {
            N_("Sheets or tables"): self.table,
            N_("Columns that are not forces"): ", ".join(self.ignored_columns),
            N_("Signs"): self.reversed_signs is not None and _SIGNS[self.reversed_signs],
            N_("Joints, in the order of the bearings"): ", ".join(self.joints),
            N_("Load cases whose names tell nothing"): kind and kind.wording,
        }
        return [Wording.of(Message("{a}: {b}", (("a", Message(a)), ("b", b)))) for a, b in given.items() if b]


TableGuess = Guess[TableChoices]
NO_CHOICES = TableChoices()
_SIGNS = {False: message("As they are in the file"), True: message("Reversed")}


def sign_guess(question: Message) -> TableGuess:
    return Guess(
        question,
        (
            answer(_SIGNS[False], "--signs kept", reversed_signs=False),
            answer(_SIGNS[True], "--signs reversed", reversed_signs=True),
        ),
    )


def says_compression_is_positive(table: SourceTable, column: SourceColumn) -> bool:
    """Or says something about it that is not clear."""
    return sign_of_compression(table, column) in (0, 1)


def unread_forces(
    table: SourceTable, read: Sequence[SourceColumn], choices: TableChoices, rows: Sequence[int] | None = None
) -> Iterator[TableGuess]:
    """For each column of forces that the reader has no place for, unless it is negligible in those `rows`."""
    ignored = {table.column_named(name) for name in choices.ignored_columns}
    others = [c for c in table.columns if c not in (*read, *ignored) and looks_like_force(c) and holds_loads(table, c)]
    least = _NEGLIGIBLE * min(filter(None, (_greatest(table, c, rows) for c in read if looks_like_force(c))), default=0)
    for column in others:
        if _greatest(table, column, rows) > least:
            left_out = GuessAnswer(message("Leave it out"), flag("--ignore-column", column.name), ignoring(column.name))
            acting = refusal(message("It acts, and cannot be left out"), message(_NO_PLACE, column=column.name))
            question = message("The column {column} holds forces that cannot be imported here.", column=column.name)
            yield Guess(question, (left_out, acting))


def _greatest(table: SourceTable, column: SourceColumn, rows: Sequence[int] | None) -> float:
    """In kN or kNm."""
    sizes = cell_sizes(table, column)
    return float((sizes[list(rows)] if rows else sizes).max()) * (column.unit.factor if column.unit else 1.0)


def unread_tables(read: SourceTable, others: Sequence[SourceTable]) -> TableGuess:
    question = message("These tables may hold forces too: {names}.", names=listed([other.name for other in others]))
    left_out = answer(message("Do not read them"), flag("--sheet", read.name), table=read.name)
    return Guess(question, (left_out, refusal(message("Read them"), message("Put their rows into the first table."))))
