"""The columns and tables of a file that were not read, and might hold a force."""

import re
from collections.abc import Iterator

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.files.forces import layouts
from pierwright.core.files.forces.layouts import TableLayout
from pierwright.core.files.forces.mapping import Mapping
from pierwright.core.files.tables import SourceColumn, SourceTable, is_number
from pierwright.core.files.tables.numbers import readings
from pierwright.core.files.tables.units import split_heading
from pierwright.core.model.force_import import ForceImport
from pierwright.core.model.forces import COMPONENTS

_RESISTANCE = re.compile(r"[nmvt][ltxy]?r[scl]?d.{0,4}|resistenza.*|.*resistente.*|.*resistance.*")
# The first word of a heading over numbers that are not forces, and the units of such numbers.
_OTHER_WORD = re.compile(
    r"cs|fs|sf|coef\w*|fattore|factor|ratio|util\w*|sigma\w*|σ\w*|wk|quota|elev\w*|progr\w*|dist\w*|id|num\w*|no|nr"
    r"|row|riga|note|time|tempo|anno|year|[xyz]"
)
_OTHER_UNIT = re.compile(r"^n[°.]|%|°|mpa|[(\[]\s*(?:-|s|g|rad|[cm]?m[2²])\s*[)\]]", re.IGNORECASE)
# Ours: under a heading that tells nothing, numbers below this share of the greatest N are no forces.
_SMALL = 0.002


def may_hold_forces(other: SourceTable, read: SourceTable) -> bool:
    """By its headings or their units, by the names down its first column, or as the rest of the table that was read."""
    if not (other.rows and other.columns):
        return False
    names = [column.name for column in other.columns]
    down = [split_heading(label.rstrip("=: "))[0] for label in other.labels(other.columns[0])[:20]]
    goes_on = not any(column.has_heading for column in other.columns) and len(names) == len(read.columns)
    in_force_units = sum(bool(column.unit) and layouts.looks_like_force(column) for column in other.columns)
    return layouts.is_force_header(names) or layouts.is_force_header([names[0], *down]) or in_force_units > 1 or goes_on


def cell_sizes(table: SourceTable, column: SourceColumn | None) -> Floats:
    """Nil for a cell that is no number, and for no column."""
    cells = table.cells(column) if column else [0.0] * len(table.rows)
    return np.nan_to_num(np.fmin(*np.abs([readings(cell) for cell in cells]).T))


def _is_a_resultant(mapping: Mapping, sizes: Floats) -> bool:
    pairs = ([cell_sizes(mapping.table, mapping.forces.get(force + axis)) for axis in "LT"] for force in "VM")
    return any(np.all(pair, axis=0).any() and np.allclose(np.hypot(*pair), sizes, rtol=0.01) for pair in pairs)


def holds_loads(table: SourceTable, column: SourceColumn) -> bool:
    """Whether some cell is a number other than zero, in a column that is no resistance and does not number the rows."""
    if _RESISTANCE.fullmatch(column.key) or layouts.numbers_the_rows(table, column):
        return False
    return any(abs(value) > 0 for cell in table.cells(column) for value in readings(cell))


def possible_forces(mapping: Mapping, choices: ForceImport) -> Iterator[tuple[SourceColumn, bool]]:
    """Each with whether its heading or its unit says that it is a force. None that the user set aside."""
    table = mapping.table
    set_aside = {table.column_named(name) for name in choices.ignored_columns}
    for name in COMPONENTS:
        usual = layouts.component_columns(table, mapping.layout, name)
        # Choosing one of several alike says nothing of the others, which may be a second table beside the first.
        set_aside.update(usual if choices.source(name).column is not None and len(usual) == 1 else ())
    for column in mapping.unused:
        is_named_so = layouts.looks_like_force(column)
        if column in set_aside or not (is_named_so or _may_be_anything(mapping, column)):
            continue
        sizes = cell_sizes(table, column)
        is_large = is_named_so or sizes.max() > _SMALL * cell_sizes(table, mapping.forces.get("N")).max()
        if is_large and holds_loads(table, column) and not _is_a_resultant(mapping, sizes):
            yield column, is_named_so


def _may_be_anything(mapping: Mapping, column: SourceColumn) -> bool:
    """Whether a column of the engineer's own table is all numbers, under a heading that rules out no force."""
    first_word = re.split(r"[\W_\d]", column.name.casefold())[0]
    if mapping.layout is not TableLayout.GENERIC or column.unit or _OTHER_WORD.fullmatch(first_word):
        return False
    return not _OTHER_UNIT.search(f"{column.name} [{column.unit_text}]") and all(
        map(is_number, mapping.table.cells(column))
    )
