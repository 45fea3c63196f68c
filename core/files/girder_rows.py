"""The design forces on a steel girder, or the stresses of a plate model, from a table."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pierwright.core.errors import InputError
from pierwright.core.files.fatigue_headings import require_megapascals
from pierwright.core.files.load_tables import (
    column_of,
    headed_table,
    needed_column,
    refuse_totals,
    unit_factors,
)
from pierwright.core.files.table_guesses import (
    NO_CHOICES,
    TableChoices,
    TableGuess,
    says_compression_is_positive,
    sign_guess,
    unread_forces,
)
from pierwright.core.files.tables import name_key, read_numbers
from pierwright.core.files.tables.sheet import listed
from pierwright.core.language import N_, message, tr
from pierwright.core.model.base import Model, fields_of
from pierwright.core.model.elements.steel import MAX_ROWS
from pierwright.core.model.elements.steel_parts import GirderForces, PlateKind, PlateStress

_NAME = ("name", "nome", "case", "caso", "outputcase", "combination", "combinazione")
_FORCES = {
    "x": ("x", "station", "ascissa"),
    "N": ("n", "p"),
    "V": ("v", "v2"),
    "M": ("m", "m3"),
    "T": ("t",),
    "girder": ("girder", "trave"),
}
_STRESSES = {
    field: tuple(key + unit for key in keys for unit in ("", "mpa", "[mpa]", "(mpa)"))
    for field, keys in {
        "sigma_x": ("σx", "sigmax", "sx", "s11"),
        "sigma_z": ("σz", "sigmaz", "sz", "s22"),
        "tau": ("τ", "tau", "s12"),
    }.items()
}
_PLATES = {"top": ("top", "superiore"), "web": ("web", "anima"), "bottom": ("bottom", "inferiore")}
_LACKING = N_("{name} needs the headings x, V and M for forces, or plate, sigma_x and tau for stresses in MPa")


def read_girder_rows(
    source: Path | str, choices: TableChoices = NO_CHOICES, guesses: list[TableGuess] | None = None
) -> tuple[str, tuple[Model, ...], list[str]]:
    """The list of the girder that they belong to, the rows, and notes. A str is clipboard text.

    Open questions go to `guesses`.
    """
    notes: list[str] = []
    table = headed_table(source, _is_header, _LACKING, notes, choices, guesses)
    if len(table.rows) > MAX_ROWS:
        raise InputError(tr("{place} has more than {most} rows", place=table.place, most=MAX_ROWS))
    refuse_totals(table)
    is_stress = column_of(table, _STRESSES["sigma_x"]) is not None
    model: type[Model] = PlateStress if is_stress else GirderForces
    columns = {
        field: column
        for field, keys in (_STRESSES if is_stress else _FORCES).items()
        if (column := needed_column(table, field, keys) if field in ("x", "V", "M", "tau") else column_of(table, keys))
    }
    if is_stress:
        require_megapascals(table)
    units = {spec.name: spec.unit for spec in fields_of(model)}
    factors = unit_factors(table, list(columns.values()), [units[field] for field in columns], notes)
    if choices.reversed_signs and "N" in columns:
        factors[list(columns).index("N")] *= -1
    numbers = (read_numbers(table, list(columns.values()), notes, decimal_mark=choices.decimal_mark) * factors).tolist()
    if guesses is not None and not is_stress:
        guesses += unread_forces(table, list(columns.values()), choices)
        if choices.reversed_signs is None and "N" in columns and says_compression_is_positive(table, columns["N"]):
            guesses.append(sign_guess(message("The file seems to count compression as positive. Which sign has N?")))
    names = column_of(table, _NAME)
    plates = needed_column(table, "plate", ("plate", "piatto", "lamiera")) if is_stress else None
    rows = []
    for row, values in enumerate(numbers):
        data: dict[str, Any] = dict(zip(columns, values, strict=True))
        if data.get("girder", 0.5).is_integer():
            data["girder"] = int(data["girder"])
        data |= {"name": table.labels(names)[row]} if names else {}
        data |= {"plate": _plate(table.labels(plates)[row])} if plates else {}
        try:
            rows.append(model.parse(data))
        except InputError as error:
            raise InputError(f"{table.place}, {tr('row {row}', row=table.row_numbers[row])}: {error}") from None
    if unread := [c.name for c in table.columns if c not in (*columns.values(), names, plates)]:
        notes.append(tr("Columns not read: {names}.", names=listed(unread)))
    notes.append(tr("Values without a unit were read in m, kN, kNm and MPa; tension and sagging are positive."))
    return "stress" if is_stress else "force", tuple(rows), notes


def _is_header(names: Sequence[str]) -> bool:
    keys = {name_key(name) for name in names}
    return bool(keys & set(_STRESSES["sigma_x"]) or (keys & set(_FORCES["V"]) and keys & set(_FORCES["M"])))


def _plate(text: str) -> str:
    """A text that names none is left for the model to refuse."""
    words = set(text.casefold().split())
    return next((kind.value for kind in PlateKind if words & set(_PLATES[kind.value])), text)
