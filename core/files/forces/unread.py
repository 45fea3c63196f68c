"""The columns of a table that were not read, and might hold a force."""

import re
from collections.abc import Iterator

from pierwright.core.files.forces import layouts
from pierwright.core.files.forces.layouts import Layout
from pierwright.core.files.forces.mapping import Mapping
from pierwright.core.files.tables import Column, Table, is_number
from pierwright.core.files.tables.numbers import readings
from pierwright.core.model.force_import import ForceImport
from pierwright.core.model.forces import COMPONENTS

_RESISTANCE = re.compile(r"[nmvt].{0,6}rd.{0,6}|.*resist.*")
# Headings of numbers that are not forces: factors, places, counts, and whatever states another unit.
_OTHER_NUMBER = re.compile(
    r"(?:cs|fs|sf|coef|fatt|factor|ratio|util|sigma|σ|wk|quota|elev|progr|dist|id|num|row|riga|note|time|tempo).*"
    r"|[xyzh#]|n[°or.]+|.*[(\[%].*|.*mpa"
)


def holds_loads(table: Table, column: Column) -> bool:
    """Whether some cell is a number other than zero, in a column that is no resistance and does not number the rows."""
    if _RESISTANCE.fullmatch(column.key) or layouts.numbers_the_rows(table, column):
        return False
    return any(abs(value) > 0 for cell in table.cells(column) for value in readings(cell))


def possible_forces(mapping: Mapping, choices: ForceImport) -> Iterator[tuple[Column, bool]]:
    """Each with whether its heading or its unit says that it is a force. None that the user set aside."""
    table = mapping.table
    set_aside = {table.column_named(name) for name in choices.ignored_columns}
    for name in COMPONENTS:
        if choices.source(name).column is not None:
            set_aside.update(layouts.component_columns(table, mapping.layout, name))
    has_units = any(column.unit for column in mapping.forces.values())
    for column in mapping.unused:
        if column in set_aside:
            continue
        if layouts.looks_like_force(column):
            if holds_loads(table, column):
                yield column, True
        elif mapping.layout is Layout.GENERIC and not (column.unit_text or (has_units and column.has_heading)):
            is_other = column.has_heading and _OTHER_NUMBER.fullmatch(column.key)
            if not is_other and all(map(is_number, table.cells(column))) and holds_loads(table, column):
                yield column, False
