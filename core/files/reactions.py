"""The forces of the deck on each bearing, by load case, from the engineer's own table or that of an FE program."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.errors import InputError
from pierwright.core.files.case_names import guessed_category
from pierwright.core.files.forces.layouts import REACTIONS, is_force_header, label_column, layout_of
from pierwright.core.files.forces.scaling import contrary_units, mentions_other_units, other_units_in, unit_columns
from pierwright.core.files.guesses import Guess, answer
from pierwright.core.files.joint_reactions import Seat, joint_seats, seat_name
from pierwright.core.files.load_tables import column_of, needed_column, only_table, side_named
from pierwright.core.files.table_guesses import NO_CHOICES, TableChoices, TableGuess, sign_guess, unread_forces
from pierwright.core.files.tables import SourceColumn, SourceTable, UnitKind, name_key, parse_unit, read_numbers
from pierwright.core.files.tables.numbers import readings
from pierwright.core.files.tables.sheet import listed, shortened
from pierwright.core.language import N_, message, tr
from pierwright.core.limits import MAX_CASES, MAX_REACTIONS
from pierwright.core.model.loading import OF_TRAFFIC, PERMANENT, Category, ImportedCase, Reaction
from pierwright.core.model.pier import Bearing, SpanSide

_SIDE = ("side", "span", "lato", "campata")
_BEARING = ("bearing", "appoggio", "apparecchio")
_CASE = ("case", "loadcase", "load", "caso", "casodicarico", "carico", "condizione", "condizionedicarico", "cdc")
_FIXED = ("fixed", "fisso", "fissa", "fissi")
_SLIDING = ("sliding", "mobile", "mobili", "scorrevole")
_FORCES = {"FX": "f1", "FY": "f2", "FZ": "f3"}
_LACKING = N_(
    "{name} holds no reactions: it needs rows under the headings side, bearing, case, FX, FY, FZ, or the joint "
    "reactions of SAP2000, CSiBridge, ETABS or Midas"
)


@dataclass(frozen=True)
class ImportedReactions:
    """`notes` tell all that was converted or left out, and `guesses` what nobody has settled."""

    reactions: tuple[Reaction, ...]
    cases: tuple[ImportedCase, ...]
    notes: tuple[str, ...]
    guesses: tuple[TableGuess, ...]


def read_reactions(
    source: Path | str, bearings: Sequence[Bearing], choices: TableChoices = NO_CHOICES, known_cases: Sequence[str] = ()
) -> ImportedReactions:
    """A str is clipboard text. The `known_cases` already have their kind in the project."""
    guesses: list[TableGuess] = []
    notes: list[str] = []
    table = only_table(source, is_force_header, _holds_reactions, _LACKING, notes, choices, guesses)
    seats = [(b.side, sum(other.side is b.side for other in bearings[: i + 1])) for i, b in enumerate(bearings)]
    is_own = layout_of(table) not in REACTIONS
    if is_own:
        case_column = needed_column(table, "case", _CASE)
        rows = _own_seats(table, bearings, seats, notes)
        notes.append(tr("The values were read as forces of the deck on the bearings, with FZ positive downwards."))
    elif column_of(table, _BEARING):
        problem = N_("{place} has both joints and bearings, so the sense of its forces is unclear; remove one column")
        raise InputError(tr(problem, place=table.place))
    else:
        case_column = label_column(table, "name") or needed_column(table, "case", _CASE)
        rows = joint_seats(table, layout_of(table), seats, choices, notes, guesses)
        notes.append(tr("Reactions on the deck, with X along +L, Y along +T and Z up: FX and FY changed sign."))
    names = table.group_labels(case_column)
    met = list(dict.fromkeys(names[row] for row in rows))
    if len(rows) > MAX_REACTIONS or len(met) > MAX_CASES:
        problem = N_("{place} has more than {rows} reactions or {cases} load cases")
        raise InputError(tr(problem, place=table.place, rows=MAX_REACTIONS, cases=MAX_CASES))
    cases = _cases(met, choices.unknown_cases or Category.TRAFFIC_PART, notes)
    unknown = [name for name in met if name not in known_cases and guessed_category(name) is None]
    if unknown and choices.unknown_cases is None:
        guesses.append(_kind_guess(unknown))
    rows = {row: seat for row, seat in rows.items() if names[row] in cases}
    _refuse_repeats(table, rows, case_column)
    if not rows:
        raise InputError(tr("{place} has no static load cases, only combinations or earthquakes", place=table.place))

    columns = [needed_column(table, name, (name.lower(), *([] if is_own else [key]))) for name, key in _FORCES.items()]
    forces = read_numbers(table, columns, notes, rows=np.array(list(rows)), decimal_mark=choices.decimal_mark)
    forces = -forces if choices.reversed_signs else forces
    with np.errstate(over="ignore"):
        forces = forces / _per_kilonewton(table, columns, is_own, notes) * (1 if is_own else (-1, -1, 1)) + 0.0
    reactions = []
    for (row, (side, bearing)), values in zip(rows.items(), forces.tolist(), strict=True):
        data = {"side": side, "bearing": bearing, "case": names[row], **dict(zip(_FORCES, values, strict=True))}
        try:
            reactions.append(Reaction.parse(data))
        except InputError as error:
            raise InputError(f"{table.cell_place(row, case_column)}: {error}") from None
    guesses += unread_forces(table, [case_column, *columns], choices, list(rows))
    if unread := [c.name for c in table.columns if c not in (case_column, *columns) and c.key not in _SIDE + _BEARING]:
        notes.append(tr("Columns not read: {names}.", names=listed(unread)))
    if choices.reversed_signs is None and _lift_the_pier(reactions, cases):
        guesses.append(sign_guess(message("The loads lift the pier. Which way do the forces of the file act?")))
    notes += _doubts(reactions, cases, seats)
    imported = tuple(ImportedCase(name=name, category=kind) for name, kind in cases.items())
    return ImportedReactions(tuple(reactions), imported, tuple(notes), tuple(guesses))


def _holds_reactions(table: SourceTable) -> bool:
    # The "Joint Design Reactions" of ETABS are combinations.
    of_joints = layout_of(table) in REACTIONS and "design" not in table.title.lower()
    return of_joints or any(column.key in _BEARING for column in table.columns)


def _own_seats(table: SourceTable, bearings: Sequence[Bearing], seats: list[Seat], notes: list[str]) -> dict[int, Seat]:
    side_column, bearing_column = needed_column(table, "side", _SIDE), needed_column(table, "bearing", _BEARING)
    sides: dict[str, SpanSide] = {}
    rows = {}
    for row, (word, text) in enumerate(zip(*map(table.group_labels, (side_column, bearing_column)), strict=True)):
        if word not in sides:
            sides[word] = _side(word, bearings, table.cell_place(row, side_column))
        of_side = [seat for seat in seats if seat[0] is sides[word]]
        if (seat := next((seat for seat in of_side if seat[1] in readings(text)), None)) is None:
            problem = N_('{place}: there is no bearing "{text}"; the span {side} has {count}, numbered from 1')
            place = table.cell_place(row, bearing_column)
            raise InputError(tr(problem, place=place, text=shortened(text), side=sides[word].label, count=len(of_side)))
        rows[row] = seat
    if told := [f"{word} → {side.label}" for word, side in sides.items() if word.lower() != side.value]:
        notes.append(tr("The sides were read as spans: {sides}.", sides=listed(told)))
    return rows


def _side(word: str, bearings: Sequence[Bearing], place: str) -> SpanSide:
    if side := side_named(word):
        return side
    if name_key(word) not in _FIXED + _SLIDING:
        problem = N_('{place}: "{text}" is not a side; write back, ahead, fixed or sliding')
        raise InputError(tr(problem, place=place, text=shortened(word)))
    held = {bearing.side for bearing in bearings if bearing.kind.holds_L}
    found = held if name_key(word) in _FIXED else {bearing.side for bearing in bearings} - held
    if len(found) != 1:
        problem = N_('{place}: the bearings of this pier do not tell which span is "{text}"; write back or ahead')
        raise InputError(tr(problem, place=place, text=word))
    return found.pop()


def _refuse_repeats(table: SourceTable, rows: dict[int, Seat], case_column: SourceColumn) -> None:
    names, first = table.group_labels(case_column), dict[tuple[Seat, str], int]()
    for row, seat in rows.items():
        if not names[row]:
            raise InputError(tr("{place}: the cell is empty", place=table.cell_place(row, case_column)))
        if (earlier := first.setdefault((seat, names[row]), row)) != row:
            problem = N_("{place}: bearing {bearing} already has the case {case}, in row {row}")
            place, case = table.cell_place(row, case_column), shortened(names[row])
            raise InputError(
                tr(problem, place=place, bearing=seat_name(seat), case=case, row=table.row_numbers[earlier])
            )


def _cases(names: list[str], unknown: Category, notes: list[str]) -> dict[str, Category]:
    guesses = {name: guessed_category(name) for name in names}
    for category in dict.fromkeys(guesses.values()):
        if category is None:
            note = N_('These names tell nothing, so their kind was set to "{kind}"; correct it: {cases}.')
        elif category is Category.SEISMIC:
            note = N_("Left out, as the earthquake is computed from the site: {cases}.")
        else:
            note = N_('Guessed from their names to be "{kind}"; check it: {cases}.')
        alike = [name for name in names if guesses[name] is category]
        notes.append(tr(note, kind=(category or unknown).label, cases=listed(alike, 50)))
    return {name: kind or unknown for name, kind in guesses.items() if kind is not Category.SEISMIC}


def _per_kilonewton(table: SourceTable, columns: Sequence[SourceColumn], is_own: bool, notes: list[str]) -> Floats:
    """kN is assumed only under our own headings, with nothing around them that speaks of other units."""
    symbols = [column.unit_text or (table.file_units or ("",))[0] for column in columns]
    factors = []
    for column, symbol in zip(columns, symbols, strict=True):
        if (unit := parse_unit(symbol or "kN")) is None or unit.quantity is not UnitKind.FORCE:
            problem = N_('{place}: "{unit}" of column {column} is not a unit of force')
            raise InputError(tr(problem, place=table.place, unit=symbol, column=column.name))
        factors.append(unit.factor)
    if remark := contrary_units(table, columns):
        problem = N_('{place}: a remark says "{text}", but the headings have other units; correct one of them')
        raise InputError(tr(problem, place=table.place, text=shortened(remark, 60)))
    if bare := listed([column.name for column, symbol in zip(columns, symbols, strict=True) if not symbol]):
        in_headings = any(mentions_other_units(column.name) for column in table.columns)
        if not is_own or set(factors) != {1} or unit_columns(table) or in_headings or other_units_in(table):
            problem = N_("{place} states no unit for {columns}; add it to the headings, as in FZ [kN]")
            raise InputError(tr(problem, place=table.place, columns=bare))
        notes.append(tr("The file states no units for {columns}; they were read in {units}.", columns=bare, units="kN"))
    if converted := [f"{c.name} [{s}]" for c, s, factor in zip(columns, symbols, factors, strict=True) if factor != 1]:
        notes.append(tr("Converted to kN: {columns}.", columns=listed(converted)))
    return 1 / np.array(factors)


def _kind_guess(names: list[str]) -> TableGuess:
    question = message("These load cases have names that tell nothing: {cases}. What are they?", cases=listed(names))
    kinds = (Category.TRAFFIC_PART, Category.TRAFFIC, Category.CARRIED, Category.WIND)
    return Guess(question, tuple(answer(kind.wording, f"--unknown-cases {kind}", unknown_cases=kind) for kind in kinds))


def _lift_the_pier(reactions: Sequence[Reaction], cases: dict[str, Category]) -> bool:
    """Whether the permanent loads act upwards or, without them, the traffic does."""
    totals = (sum(r.FZ for r in reactions if cases[r.case] in kinds) for kinds in (PERMANENT, OF_TRAFFIC))
    return next(filter(None, totals), 0.0) < 0


def _doubts(reactions: Sequence[Reaction], cases: dict[str, Category], seats: Sequence[Seat]) -> Iterator[str]:
    given = {((reaction.side, reaction.bearing), reaction.case) for reaction in reactions}
    loaded = {seat for seat, _ in given}
    if idle := [seat_name(seat) for seat in seats if seat not in loaded]:
        yield tr("Bearings without any row, so without load: {bearings}.", bearings=listed(idle, 100))
    if gaps := [f"{c}: {seat_name(s)}" for c in cases for s in seats if s in loaded and (s, c) not in given]:
        yield tr("Missing rows, taken as zero ({count}): {rows}.", count=len(gaps), rows=listed(gaps))
