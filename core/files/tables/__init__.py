"""The one reader of tables: a file or pasted text becomes sheets of cells, then tables with headings and units."""

from pierwright.core.files.tables.clipboard import paste_cells
from pierwright.core.files.tables.numbers import is_number, parse_number
from pierwright.core.files.tables.reading import file_tables, text_tables
from pierwright.core.files.tables.sheet import Cell, ChoiceNeeded, HeaderTest, cell_text
from pierwright.core.files.tables.table import SourceColumn, SourceTable, name_key
from pierwright.core.files.tables.units import HeadingUnit, UnitKind, parse_unit
from pierwright.core.files.tables.values import read_numbers

__all__ = [
    "Cell",
    "ChoiceNeeded",
    "HeaderTest",
    "HeadingUnit",
    "SourceColumn",
    "SourceTable",
    "UnitKind",
    "cell_text",
    "file_tables",
    "is_number",
    "name_key",
    "parse_number",
    "parse_unit",
    "paste_cells",
    "read_numbers",
    "text_tables",
]
