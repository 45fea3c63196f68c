"""One table of a file, as a preview shows it."""

from functools import cached_property

from pierwright.core.files.forces.layouts import TableLayout, is_force_header, layout_of
from pierwright.core.files.forces.mapping import map_columns
from pierwright.core.files.forces.rows import ForceRows
from pierwright.core.files.tables import SourceTable
from pierwright.core.model.force_import import ForceImport


class Candidate:
    def __init__(self, table: SourceTable) -> None:
        self.table = table
        self.name = table.name
        self.layout = layout_of(table)
        self.headers = tuple(column.name for column in table.columns)
        self.units = tuple(column.unit_text for column in table.columns)
        self.row_count = len(table.rows)

    def distinct(self, choices: ForceImport) -> tuple[tuple[str, ...], tuple[str, ...], tuple[str, ...]]:
        """The elements, stations and cases in the columns that `choices` name, in the order of the file."""
        rows = ForceRows(map_columns(self.table, self.layout, choices))
        elements, stations, cases = (
            tuple(filter(None, dict.fromkeys(labels))) for labels in (rows.elements, rows.stations, rows.cases)
        )
        return elements, stations, cases

    @cached_property
    def _distinct(self) -> tuple[tuple[str, ...], ...]:
        return self.distinct(ForceImport())

    @property
    def elements(self) -> tuple[str, ...]:
        return self._distinct[0]

    @property
    def stations(self) -> tuple[str, ...]:
        return self._distinct[1]

    @property
    def cases(self) -> tuple[str, ...]:
        return self._distinct[2]

    @cached_property
    def is_recognised(self) -> bool:
        """Whether its headings alone tell which column is which force."""
        return (
            self.layout is not TableLayout.GENERIC or map_columns(self.table, self.layout, ForceImport()).doubt is None
        )

    @property
    def has_force_headings(self) -> bool:
        return is_force_header(self.headers)
