"""From the units of a table to kN and kNm."""

import re
from collections.abc import Sequence

from pierwright.core.files.forces.layouts import TableLayout, is_own_heading
from pierwright.core.files.forces.mapping import Mapping
from pierwright.core.files.tables import ChoiceNeeded, HeadingUnit, SourceColumn, SourceTable, UnitKind, parse_unit
from pierwright.core.files.tables.sheet import cell_text, listed, shortened
from pierwright.core.language import N_, tr
from pierwright.core.model.force_import import ForceImport
from pierwright.core.model.forces import COMPONENTS, UNITS

_OWN_UNITS = dict(zip(COMPONENTS, UNITS, strict=True))
_WORD = re.compile(r"[^\W\d_]+(?:[*·.-](?:mm|cm|m)\b)?")
# A lone N or t in a title is a unit only after "in", after "units", or in brackets.
_LONE_UNIT = re.compile(r"(?:\bin\s+|\b[Uu]nit\w*\W+|[(\[])([Nt])\b|\b(tonnellate|tonnes|newtons?)\b")
# "valori in t", "Unità: daN", "[t]" or "[t, m]"; not the (N) or (T) of a legend, nor kg/m3.
_DECLARED_UNIT = re.compile(
    r"(?i)(?:\bin\s+|\b(?:unit\w*(?: di misura)?)\W+)([a-z]+)\b(?!/)"
    r"|[(\[](?!(?-i:[NT])[)\]])([a-z]+)\s*(?:[,;]\s*\w*m)?[)\]]"
)


def unit_factors(mapping: Mapping, choices: ForceImport, notes: list[str]) -> dict[str, float]:
    """The file's own units come first, then the user's; our own headings default to kN and kNm."""
    table, factors = mapping.table, {}
    symbols = {component: _stated(mapping, component) for component in mapping.forces}
    lacking = [component for component, symbol in symbols.items() if not symbol]
    for component, symbol in symbols.items():
        chosen = _symbol(component, choices.force_unit, choices.length_unit)
        if symbol and chosen and parse_unit(chosen) != parse_unit(symbol):
            note = N_("{place}: the file states its units, so those were used instead of the chosen ones.")
            notes.append(tr(note, place=table.place))
    if lacking:
        symbols |= _assumed(mapping, lacking, choices, notes)
    for component, symbol in symbols.items():
        factors[component] = _unit(mapping, component, symbol).factor
    if converted := [f"{mapping.forces[c].name} [{symbols[c]}]" for c in symbols if factors[c] != 1]:
        notes.append(tr("Converted to kN and kNm: {columns}.", columns=listed(converted)))
    return factors


def quantity_of(component: str) -> UnitKind:
    return UnitKind.FORCE if _OWN_UNITS[component] == "kN" else UnitKind.MOMENT


def _symbol(component: str, force: str | None, length: str | None) -> str:
    if quantity_of(component) is UnitKind.FORCE:
        return force or ""
    return f"{force}·{length}" if force and length else ""


def _stated(mapping: Mapping, component: str) -> str:
    column = mapping.forces[component]
    return column.unit_text if column.unit else _symbol(component, *(mapping.table.file_units or (None, None)))


def states_no_units(mapping: Mapping) -> bool:
    return not any(_stated(mapping, component) for component in mapping.forces)


def _unit(mapping: Mapping, component: str, symbol: str) -> HeadingUnit:
    unit = parse_unit(symbol)
    if unit is None or unit.quantity is not quantity_of(component):
        problem = N_("{place}: column {column} is in {unit}, so it cannot give {component}, which is in {own}")
        column, own = mapping.forces[component].name, _OWN_UNITS[component]
        text = tr(problem, place=mapping.table.place, column=column, unit=symbol, component=component, own=own)
        raise ChoiceNeeded(text, component)
    return unit


def _assumed(mapping: Mapping, lacking: list[str], choices: ForceImport, notes: list[str]) -> dict[str, str]:
    place, columns = mapping.table.place, [mapping.forces[component] for component in lacking]
    names = listed([column.name for column in columns])
    if choices.force_unit is None and choices.length_unit is None:
        _refuse_default_units(mapping, columns)
        symbols = {component: _OWN_UNITS[component] for component in lacking}
    else:
        symbols = {component: _symbol(component, choices.force_unit, choices.length_unit) for component in lacking}
    if not all(symbols.values()):
        problem = N_("{place} states no units for {columns}; choose the force and length units")
        raise ChoiceNeeded(
            tr(problem, place=place, columns=names), "length_unit" if choices.force_unit else "force_unit"
        )
    units = ", ".join(dict.fromkeys(symbols.values()))
    notes.append(tr("The file states no units for {columns}; they were read in {units}.", columns=names, units=units))
    return symbols


def _refuse_default_units(mapping: Mapping, columns: list[SourceColumn]) -> None:
    """kN and kNm are assumed only under our own headings, with nothing around them that speaks of other units."""
    place, names = mapping.table.place, listed([column.name for column in columns])
    for column in columns:
        if column.unit_text:
            problem = N_('{place}: "{unit}" of column {column} is not a known unit; choose the force and length units')
            raise ChoiceNeeded(tr(problem, place=place, unit=column.unit_text, column=column.name), "force_unit")
    others_differ = any(column.unit and column.unit.factor != 1 for column in mapping.forces.values())
    # A further column that was chosen by hand has the units of the rest.
    known = [name for name, column in mapping.forces.items() if column.unit or is_own_heading(column)]
    is_ours = all(map(is_own_heading, columns)) or ("N" in known and len(known) > 1)
    if mapping.layout is not TableLayout.GENERIC or others_differ or not is_ours:
        problem = N_("{place} states no units for {columns}; choose the force and length units")
        raise ChoiceNeeded(tr(problem, place=place, columns=names), "force_unit")
    if text := other_units_in(mapping.table):
        problem = N_(
            '{place}: the headings have no units, but the file says "{text}"; choose the force and length units'
        )
        raise ChoiceNeeded(tr(problem, place=place, text=shortened(text, 60)), "force_unit")


def unit_columns(table: SourceTable) -> list[SourceColumn]:
    return [column for column in table.columns if column.key in ("unit", "units", "unita", "um", "udm")]


def other_units_in(table: SourceTable) -> str:
    """The first title, remark, name of the sheet or cell in a column of units that speaks of others than kN and kNm."""
    cells = (cell_text(table.cell(row, column)) for column in unit_columns(table) for row in range(len(table.rows)))
    stated = (f"[{text}]" for text in dict.fromkeys(cells))
    # A sheet called MN holds moments and axial forces.
    name = "" if re.search(r"(?i)(?<![a-z\[(])(?<!in )(?:mn|nm)(?![a-z-])", table.sheet.name) else table.sheet.name
    return next(
        filter(
            mentions_other_units,
            (
                table.title,
                *table.text_rows.values(),
                name,
                *filter(_DECLARED_UNIT.search, table.notes_of_book),
                *stated,
            ),
        ),
        "",
    )


def contrary_units(table: SourceTable, columns: Sequence[SourceColumn]) -> str:
    """The first remark that speaks of a unit of force which none of these headings has."""
    stated = {column.unit.factor for column in columns if column.unit}
    for text in table.text_rows.values() if stated else ():
        units = (parse_unit(found[1] or found[2]) for found in _DECLARED_UNIT.finditer(text))
        forces = {unit.factor for unit in units if unit and unit.quantity is UnitKind.FORCE}
        if forces - stated:
            return text
    return ""


def _units_in(text: str) -> list[HeadingUnit]:
    return [unit for word in _WORD.findall(text) if len(word) > 1 and (unit := parse_unit(word))]


def mentions_other_units(text: str) -> bool:
    if any(unit.factor != 1 and unit.quantity is not UnitKind.LENGTH for unit in _units_in(text)):
        return True
    return bool(_LONE_UNIT.search(text) or re.search(r"\bkN\W+[cm]m\b", text, re.IGNORECASE))
