"""Stresses for fatigue from a file or the clipboard: extremes, influence lines, histories or spectra."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from pierwright.core.arrays import Floats
from pierwright.core.errors import InputError
from pierwright.core.files import fatigue_headings as headings
from pierwright.core.files.load_tables import only_table, refuse_totals
from pierwright.core.files.tables import SourceColumn, SourceTable, UnitKind, is_number, read_numbers
from pierwright.core.files.tables.reading import no_known_header
from pierwright.core.files.tables.sheet import listed, shortened
from pierwright.core.language import N_, number, tr
from pierwright.core.model.base import Model
from pierwright.core.model.elements.fatigue import MAX_DETAILS, MAX_POINTS, FatigueDetails, StressSource
from pierwright.core.model.elements.fatigue_parts import CurveKind, Detail, Ordinate, SpectrumBlock, StressReading

_SPOILT_NUMBER = re.compile(r"[-+(]?\d\S*[.,．]\S*|[-+]?(?:nan|inf)|n/a|#\S+|\?+", re.IGNORECASE)


class _Reader:
    def __init__(self, element: FatigueDetails, source: Path | str, decimal_mark: str | None) -> None:
        self._element, self._source, self._mark = element, source, decimal_mark
        self.notes: list[str] = []

    def _open(self, is_header: Callable[[Sequence[str]], bool], lacking: str, most: int) -> SourceTable:
        def is_wanted(table: SourceTable) -> bool:
            return is_header is no_known_header or is_header([column.name for column in table.columns])

        self.table = only_table(self._source, is_header, is_wanted, lacking, self.notes)
        if len(self.table.rows) > most:
            raise InputError(tr("{place} has more than {most} rows", place=self.table.place, most=most))
        refuse_totals(self.table)
        return self.table

    def _numbers(self, columns: Sequence[SourceColumn]) -> Floats:
        return read_numbers(self.table, columns, self.notes, decimal_mark=self._mark)

    def _factor(self, column: SourceColumn, per: str = "") -> float:
        """To MPa."""
        unit = headings.name_and_unit(column.name, column.unit_text)[1]
        if (factor := headings.MEGAPASCALS.get(headings.bare(unit).removesuffix(per))) is None:
            problem = N_('{place}, column {name}: "{unit}" is not a known unit of stress')
            raise InputError(tr(problem, place=self.table.place, name=column.name, unit=unit))
        if not unit and (note := tr("Stresses without a unit are read as MPa.")) not in self.notes:
            headings.require_megapascals(self.table)
            self.notes.append(note)
        return factor

    def _made(self, kind: type[Model], row: int, **values: Any) -> Any:
        try:
            return kind.parse(values, labels=True)
        except InputError as error:
            place = tr("row {row}", row=self.table.row_numbers[row])
            raise InputError(f"{self.table.place}, {place}: {error}") from None

    def _names(self, used: Sequence[SourceColumn | None]) -> list[str]:
        """The other columns that stand before the stresses or hold text, joined."""
        table, first = self.table, min(column.index for column in used[:2] if column)
        others = [column for column in table.columns if column not in used]
        naming = [c for c in others if c.index < first or not any(map(is_number, table.cells(c)))]
        naming = [column for column in naming if not headings.is_headed(column.name, headings.REMARKS)]
        labels = [table.group_labels(c) if c is naming[0] else table.labels(c) for c in naming]
        if unread := [column.name for column in others if column not in naming]:
            self.notes.append(tr("Columns not read: {names}.", names=listed(unread)))
        return [" ".join(filter(None, (each[row] for each in labels))) for row in range(len(table.rows))]

    def _without_remarks(self) -> list[SourceColumn]:
        remarks = [column for column in self.table.columns[1:] if headings.is_headed(column.name, headings.REMARKS)]
        if remarks:
            self.notes.append(tr("Columns not read: {names}.", names=listed([column.name for column in remarks])))
        return [column for column in self.table.columns if column not in remarks]

    def _lone(self, column: SourceColumn) -> SourceColumn:
        """In a table of one column, its heading and any spoilt reading have passed for titles."""
        table = self.table
        for row, text in table.text_rows.items():
            is_among = table.row_numbers[0] < row and not text.startswith(("# ", "//"))
            if is_among or _SPOILT_NUMBER.fullmatch(text):
                problem = tr('"{text}" is not a number', text=shortened(text))
                raise InputError(f"{table.place}, {tr('row {row}', row=row)}: {problem}")
        above = [text for row, text in table.text_rows.items() if row < table.row_numbers[0] and headings.bare(text)]
        if column.has_heading or not above:
            return column
        name, unit = headings.name_and_unit(above[-1])
        if not unit and headings.bare(name) in headings.MEGAPASCALS:
            name, unit = headings.name_and_unit(above[-2])[0] if len(above) > 1 else column.name, name
        details = self._element.detail
        return SourceColumn(column.index, details[0].name if len(details) == 1 else shortened(name, 100), unit)

    def _with_details(self, names: Sequence[str]) -> tuple[Detail, ...]:
        """Those that the element has stay, with their categories."""
        known = {detail.name for detail in self._element.detail}
        return (*self._element.detail, *(Detail.parse({"name": n}) for n in dict.fromkeys(names) if n not in known))

    def extremes(self) -> dict[str, Any]:
        table = self._open(
            headings.has_extremes, N_("{name} has no table with the columns σ min and σ max"), MAX_DETAILS
        )
        ends = {
            letter: [
                headings.column_headed(table, headings.extreme(letter, end)) for end in (headings.LEAST, headings.MOST)
            ]
            for letter in (headings.NORMAL, headings.SHEAR)
        }
        pairs = {letter: [c for c in pair if c] for letter, pair in ends.items() if all(pair)}
        stated, category = (
            headings.column_headed(table, headings.RANGE),
            headings.column_headed(table, headings.CATEGORY),
        )
        stresses = sorted((column for pair in pairs.values() for column in pair), key=lambda column: column.index)
        names = [name or str(row + 1) for row, name in enumerate(self._names([*stresses, stated, category]))]
        columns = [*stresses, *filter(None, (stated, category))]
        read = self._numbers(columns) * [1.0 if column is category else self._factor(column) for column in columns]
        values = dict(zip(columns, read.T.tolist(), strict=True))
        known, details = {detail.name: dict(detail) for detail in self._element.detail}, []
        for row, name in enumerate(names):
            for letter, (least, most) in pairs.items():
                if values[least][row] > values[most][row]:
                    raise InputError(f"{table.cell_place(row, least)}: {tr('σ min is above σ max.')}")
                is_second = letter == headings.SHEAR and len(pairs) > 1
                own = {"name": f"{name} τ", "acts_with": name} if is_second else {"name": name}
                fresh = {"curve": CurveKind.SHEAR} if letter == headings.SHEAR else {}
                given = {"stress_min": values[least][row], "stress_max": values[most][row]}
                given |= {"category": values[category][row]} if category and not is_second else {}
                details.append(self._made(Detail, row, **(known.get(own["name"], {}) | fresh | own | given)))
        if stated and len(pairs) == 1:
            self._compare(details, values[stated])
        if dropped := sorted(known.keys() - {detail.name for detail in details}):
            self.notes.append(tr("Details removed, because the table lacks them: {names}.", names=listed(dropped)))
        return {"detail": tuple(details)}

    def _compare(self, details: Sequence[Detail], stated: Sequence[float]) -> None:
        odd = []
        for detail, printed in zip(details, stated, strict=True):
            ends = [detail.stress_min or 0.0, detail.stress_max or 0.0, *[0.0] * self._element.from_zero]
            if abs((found := max(ends) - min(ends)) - printed) > 0.5:
                odd.append(f"{detail.name} ({number(printed)} → {number(found)})")
        if odd:
            self.notes.append(
                tr("The range is worked out from the extremes, and differs for: {names}.", names=listed(odd))
            )

    def _series(self, columns: Sequence[SourceColumn], values: Floats, per: str = "") -> list[tuple[str, list[float]]]:
        """A column for each detail, under its name. One column without a heading goes to the only detail."""
        table, details = self.table, self._element.detail
        if not columns:
            raise InputError(tr("{place} has no column of stresses", place=table.place))
        if values.size > MAX_POINTS:
            raise InputError(tr("{place} has more than {most} stresses", place=table.place, most=MAX_POINTS))
        names = [headings.name_and_unit(column.repeats or column.name, column.unit_text)[0] for column in columns]
        if len(columns) == len(details) == 1 and not columns[0].has_heading:
            names = [details[0].name]
        if len(set(names)) < len(names):
            raise InputError(tr("{place} has two columns for one detail", place=table.place))
        return [(names[n], (values[:, n] * self._factor(column, per)).tolist()) for n, column in enumerate(columns)]

    def _merged(self, field: str, rows: Sequence[Any]) -> dict[str, Any]:
        names = [row.detail for row in rows]
        replaced = set(names)
        kept = [row for row in getattr(self._element, field) if row.detail not in replaced]
        return {field: (*kept, *rows), "detail": self._with_details(names)}

    def influence(self) -> dict[str, Any]:
        table = self._open(no_known_header, N_("{name} has no table of numbers"), MAX_POINTS)
        columns = self._without_remarks()
        place = headings.column_headed(table, headings.POSITION) or columns[0]
        columns = [column for column in columns if column != place]
        values = self._numbers([place, *columns])
        if (place.unit_text or headings.BRACKETED_UNIT.fullmatch(place.name)) and not (
            place.unit and place.unit.quantity is UnitKind.LENGTH
        ):
            raise InputError(tr("{place}: the first column must be the position x, a length", place=table.place))
        x = (values[:, 0] * (place.unit.factor if place.unit else 1.0)).tolist()
        rows = [
            self._made(Ordinate, row, detail=name, x=x[row], stress=stress)
            for name, stresses in self._series(columns, values[:, 1:], "kn")
            for row, stress in enumerate(stresses)
        ]
        return self._merged("ordinate", rows)

    def history(self) -> dict[str, Any]:
        table = self._open(no_known_header, N_("{name} has no table of numbers"), MAX_POINTS)
        columns = self._without_remarks()
        first = columns[0]
        is_timed = len(columns) > 1 and (
            not first.has_heading or headings.is_headed(first.name, f"(?:{headings.TIME})(?:s|sec)?")
        )
        if is_timed:
            self.notes.append(tr("The first column is taken as the time, and is not read."))
        columns = [self._lone(first)] if len(table.columns) == 1 else columns[is_timed:]
        rows = [
            self._made(StressReading, row, detail=name, stress=stress)
            for name, stresses in self._series(columns, self._numbers(columns))
            for row, stress in enumerate(stresses)
        ]
        return self._merged("reading", rows)

    def spectrum(self) -> dict[str, Any]:
        table = self._open(
            headings.has_spectrum, N_("{name} has no table with the columns range and cycles"), MAX_POINTS
        )
        ranges, cycles = headings.column_headed(table, headings.RANGE), headings.column_headed(table, headings.CYCLES)
        assert ranges and cycles
        details = self._element.detail
        names = [name or (details[0].name if len(details) == 1 else "1") for name in self._names([ranges, cycles])]
        values = (self._numbers([ranges, cycles]) * [self._factor(ranges), 1.0]).tolist()
        rows = [
            self._made(SpectrumBlock, n, detail=names[n], range=size, cycles=count)
            for n, (size, count) in enumerate(values)
        ]
        return self._merged("block", rows)


def with_stresses(
    element: FatigueDetails, source: Path | str, decimal_mark: str | None = None
) -> tuple[FatigueDetails, list[str]]:
    """The element with the table that its source of stresses asks for, and notes for the user."""
    reader = _Reader(element, source, decimal_mark)
    readers = {
        StressSource.EXTREMES: reader.extremes,
        StressSource.INFLUENCE: reader.influence,
        StressSource.HISTORY: reader.history,
        StressSource.SPECTRUM: reader.spectrum,
    }
    if element.source not in readers:
        raise InputError(tr("A beam or a girder gives its own stresses. Choose another source before importing."))
    changes = readers[element.source]()
    return element.edited(**changes), [tr("Rows imported: {count}", count=len(reader.table.rows)), *reader.notes]
