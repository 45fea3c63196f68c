"""The forces at the bases of the piers under DEAD, SX, SY and SZ, from a table of an FE program or one of ours."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from pierwright.core.errors import InputError
from pierwright.core.files.load_tables import headed_table, needed_column, unit_factors
from pierwright.core.files.table_guesses import NO_CHOICES, TableChoices, TableGuess, sign_guess, unread_forces
from pierwright.core.files.tables import name_key, read_numbers
from pierwright.core.files.tables.sheet import listed, shortened
from pierwright.core.language import N_, message, tr
from pierwright.core.model.forces import COMPONENTS, UNITS
from pierwright.core.model.spectrum_results import SpectrumCase, SpectrumResult
from pierwright.core.model.viaduct import Viaduct

_PIER = ("pier", "pila", "support", "appoggio")
_CASE = ("case", "loadcase", "outputcase", "caso", "casodicarico")
_FORCES = (("n", "p"), ("vl", "v2"), ("vt", "v3"), ("t",), ("ml", "m3"), ("mt", "m2"))
_CASES = {
    SpectrumCase.DEAD: r"dead|g|perm\w*",
    SpectrumCase.SX: r"(s|e|rs|sisma|spec)x|el",
    SpectrumCase.SY: r"(s|e|rs|sisma|spec)y|et",
    SpectrumCase.SZ: r"(s|e|rs|sisma|spec)z",
}
_LACKING = N_("{name} holds no spectrum results: it needs the headings pier, case, N, VL, VT, T, ML, MT")


def read_spectrum_results(
    source: Path | str, choices: TableChoices = NO_CHOICES, guesses: list[TableGuess] | None = None
) -> tuple[tuple[SpectrumResult, ...], tuple[str, ...]]:
    """The rows, and notes on all that was left out. A str is clipboard text. Open questions go to `guesses`."""
    notes: list[str] = []
    table = headed_table(source, _is_header, _LACKING, notes, choices, guesses)
    pier_column, case_column = needed_column(table, "pier", _PIER), needed_column(table, "case", _CASE)
    columns = [needed_column(table, name, keys) for name, keys in zip(COMPONENTS, _FORCES, strict=True)]
    piers, names = table.group_labels(pier_column), table.group_labels(case_column)
    cases = {name: _case_named(name) for name in names}
    if others := [name for name, case in cases.items() if case is None]:
        notes.append(tr("Left out, as they are not DEAD, SX, SY or SZ: {cases}.", cases=listed(others)))
    rows = [row for row, name in enumerate(names) if cases[name]]
    if not rows:
        raise InputError(tr(_LACKING, name=table.place))
    forces = read_numbers(table, columns, notes, rows=np.array(rows), decimal_mark=choices.decimal_mark)
    is_dead = np.array([cases[names[row]] is SpectrumCase.DEAD for row in rows])
    forces[is_dead, 0] *= -1 if choices.reversed_signs else 1
    if guesses is not None:
        guesses += unread_forces(table, columns, choices, rows)
        if choices.reversed_signs is None and forces[is_dead, 0].sum() > 0:
            guesses.append(sign_guess(message("Under DEAD the piers are in tension. Which sign has N?")))
    factors = unit_factors(table, columns, UNITS, notes)
    if converted := [f"{c.name} [{c.unit_text}]" for c, factor in zip(columns, factors, strict=True) if factor != 1]:
        notes.append(tr("Converted to kN and kNm: {columns}.", columns=listed(converted)))
    with np.errstate(over="ignore"):
        forces = forces * factors
    if any(column.key in ("v2", "v3", "m2", "m3") for column in columns):
        notes.append(tr("V2 and M3 were read as sway along L, V3 and M2 as sway along T."))
    found: dict[tuple[str, SpectrumCase | None], SpectrumResult] = {}
    for row, values in zip(rows, forces.tolist(), strict=True):
        key, place = (piers[row], cases[names[row]]), table.cell_place(row, case_column)
        if key in found:
            problem = N_("{place}: pier {pier} already has the case {case}; keep only the row of its base")
            raise InputError(tr(problem, place=place, pier=shortened(key[0]), case=shortened(names[row])))
        try:
            data = {"pier": key[0], "case": key[1], **dict(zip(COMPONENTS, values, strict=True))}
            found[key] = SpectrumResult.parse(data)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
    return tuple(found.values()), tuple(notes)


def with_spectrum_results(viaduct: Viaduct, rows: Sequence[SpectrumResult]) -> Viaduct:
    """The rows replace all those of the piers that they name."""
    named, piers = {row.pier for row in rows}, [support.name for support in viaduct.support if support.pier_type]
    if unknown := sorted(named - set(piers)):
        problem = N_("The viaduct has no pier {names}; it has: {piers}")
        raise InputError(tr(problem, names=listed(unknown), piers=listed(piers)))
    kept = [row for row in viaduct.spectrum_result if row.pier not in named and row.pier in piers]
    return viaduct.edited(spectrum_result=(*kept, *rows))


def _is_header(names: Sequence[str]) -> bool:
    keys = {name_key(name) for name in names}
    return bool(keys & set(_PIER) and keys & set(_CASE))


def _case_named(name: str) -> SpectrumCase | None:
    return next((case for case, pattern in _CASES.items() if re.fullmatch(pattern, name_key(name))), None)
