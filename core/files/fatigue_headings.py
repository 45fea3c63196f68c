"""The headings and units of tables of stresses, in English and Italian."""

import re
from collections.abc import Sequence

from pierwright.core.errors import InputError
from pierwright.core.files.forces.scaling import unit_columns
from pierwright.core.files.load_tables import only_column
from pierwright.core.files.tables import SourceColumn, SourceTable, name_key
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.language import N_, tr

MEGAPASCALS = {
    **dict.fromkeys(("", "mpa", "nmm2", "mnm2"), 1.0),
    **dict.fromkeys(("kpa", "knm2"), 1e-3),
    **dict.fromkeys(("pa", "nm2"), 1e-6),
    **dict.fromkeys(("kgcm2", "kgfcm2"), 0.0980665),
    **{"dancm2": 0.1, "kncm2": 10.0, "knmm2": 1e3, "ksi": 6.894757, "psi": 6.894757e-3},
}
NORMAL, SHEAR = "(?:sigma|σ|stress|tensione|s)?", "(?:tau|τ|t)"
LEAST, MOST = "min(?:imum|im[ao])?", "max(?:imum)?|massim[ao]"
RANGE = "(?:stress)?range|(?:delta|δ)(?:sigma|σ|tau|τ)?|escursione"
CYCLES = "n|cycles(?:ayear|peryear|year)?|cicli(?:allanno|anno|annui)?"
CATEGORY = "(?:detail)?category|categoria|classe"
TIME = "t|time|tempo|step|passo|n|n°|x"
POSITION = "x|position|posizione|ascissa|station"
REMARKS = "remarks?|notes?|nota|comments?|comment[oi]|osservazioni"
BRACKETED_UNIT = re.compile(r"(.+?)\s*[(\[]([^()\[\]]*)[)\]]")


def bare(text: str) -> str:
    return re.sub(r"[()\[\]{}^]", "", name_key(text))


def name_and_unit(name: str, unit_text: str = "") -> tuple[str, str]:
    """The name and the unit, whether that is in brackets, at the end, or in a row of its own."""
    if unit_text:
        return name, unit_text
    if found := BRACKETED_UNIT.fullmatch(name):
        return found[1], found[2]
    for gap in re.finditer(r"[\s_]+(?:in\s+)?", name):
        if bare(name[gap.end() :]).removesuffix("kn") in MEGAPASCALS.keys() - {""}:
            return name[: gap.start()], name[gap.end() :]
    return name, ""


def is_headed(name: str, pattern: str) -> bool:
    return bool(re.fullmatch(pattern, bare(name_and_unit(name)[0])))


def extreme(letter: str, end: str) -> str:
    return f"{letter}(?:{end})|(?:{end}){letter}"


def column_headed(table: SourceTable, pattern: str) -> SourceColumn | None:
    return only_column(table, [column for column in table.columns if is_headed(column.repeats or column.name, pattern)])


def has_extremes(names: Sequence[str]) -> bool:
    return any(
        all(any(is_headed(name, extreme(letter, end)) for name in names) for end in (LEAST, MOST))
        for letter in (NORMAL, SHEAR)
    )


def has_spectrum(names: Sequence[str]) -> bool:
    return all(any(is_headed(name, pattern) for name in names) for pattern in (RANGE, CYCLES))


def require_megapascals(table: SourceTable) -> None:
    """For stresses whose heading has no unit."""
    for column in unit_columns(table):
        for unit in dict.fromkeys(table.labels(column)):
            if MEGAPASCALS.get(bare(unit)) != 1:
                problem = N_('{place}: the stresses would be read as MPa, but column {name} says "{unit}"')
                raise InputError(tr(problem, place=table.place, name=column.name, unit=shortened(unit)))
