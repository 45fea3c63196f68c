"""What a block of a record file holds, as far as it says so by itself."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from pierwright.core.errors import InputError
from pierwright.core.files.motions.blocks import RecordBlock
from pierwright.core.files.motions.body import NumberRows, counted, doubtful_title, header_length, read_rows
from pierwright.core.files.motions.columns import (
    SampleSeries,
    along_lines,
    in_columns,
    in_pairs,
    is_integral,
    refuse_spectrum,
    rises,
)
from pierwright.core.files.motions.header import (
    Header,
    names_spectrum,
    other_quantity,
    read_header,
    refuse_other_quantities,
    refuse_other_type,
    units_in,
)
from pierwright.core.files.motions.headings import Holds, heading_texts, read_headings
from pierwright.core.files.motions.remarks import without_remarks
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_RECORDS


@dataclass(frozen=True)
class BlockLayout:
    """The series of a block. `running` is its numbers read along the lines, where that may be right.

    `columns` leave out the times, and are empty if the samples can only run along the lines. `is_ragged` says
    that those lines differ in length for no known reason.
    """

    header: Header
    running: SampleSeries | None
    columns: Sequence[SampleSeries] = ()
    notes: Sequence[str] = ()
    is_ragged: bool = False

    def holding(self, what: Holds) -> list[SampleSeries]:
        return [series for series in self.columns if series.heading.holds is what]


def layout_of(block: RecordBlock) -> BlockLayout:
    """Raises NoRecord for a spectrum, velocities or displacements."""
    lines, notes = without_remarks(block.lines)
    block = replace(block, lines=lines)
    above, start = block.above, header_length(block.lines)
    refuse_other_type(above)
    header, rows = read_header(above), read_rows(block.lines[start:], block.first_line + start)
    may_be_spectrum = not (header.count and header.step)
    if not header.count:
        rows, count, step = counted(rows)
        header = replace(header, count=count, step=header.step or step)
    if header.count is None and (skipped := doubtful_title(above)) and not units_in(skipped):
        notes.append(tr('"{text}" was skipped as a title; check that it is not a sample', text=shortened(skipped)))
    if running := _only_running(rows, header.count, above):
        refuse_other_quantities(above)
        refuse_spectrum([running.values] * may_be_spectrum)
        return BlockLayout(header, running, (), notes)
    try:
        table = rows.as_columns()
    except InputError:
        if rises(np.array([row[0] for row in rows.values])) or header.count or _is_headed(above, rows):
            raise
        refuse_other_quantities(above)
        return BlockLayout(header, along_lines(rows), (), notes, is_ragged=True)
    texts, heading_lines = heading_texts(above, rows, table.shape[1] > 1 and rises(table[:, 0]))
    headings = read_headings(texts)
    _refuse_by_words(above[: len(above) - heading_lines], texts, any(h.holds is Holds.TIME for h in headings))
    columns = in_columns(rows, table, headings, may_be_spectrum=may_be_spectrum)
    has_times = len(columns) < table.shape[1]
    if columns[0].column == 0:
        return BlockLayout(header, columns[0], (), notes)
    if len(columns) > 1:
        columns = _sorted_out(columns, header.step, notes)
    if all(series.heading.holds is Holds.OTHER for series in columns):
        raise other_quantity(columns[0].heading.text)
    if len(longest := max((series.values for series in columns), key=len)) > min(len(s.values) for s in columns):
        notes.append(tr("its columns differ in length; the longest has {count} samples", count=len(longest)))
    may_run = not has_times and header.count != len(table) and not np.isnan(table).any()
    return BlockLayout(header, along_lines(rows) if may_run else None, columns, notes)


def _only_running(rows: NumberRows, count: int | None, above: Sequence[str]) -> SampleSeries | None:
    """The samples of lines that cannot be read as columns."""
    widths = [len(row) for row in rows.values]
    if max(widths) == 1:
        return None
    if count != sum(widths) and (pairs := in_pairs(rows, "".join(above[-1:]))):
        return pairs
    if _is_headed(above, rows):
        return None
    if count == sum(widths):
        return along_lines(rows)
    uneven = next((n for n, width in enumerate(widths) if width != widths[0]), len(widths))
    has_times = uneven > 2 and any(map(rises, np.array(rows.values[:uneven]).T[:MAX_RECORDS]))
    if count == len(widths) or has_times:
        return None
    has_short_end = uneven == len(widths) - 1 and widths[-1] < widths[0]
    runs = len(widths) == 1 or (widths[0] > 2 and (count or has_short_end))
    return along_lines(rows) if runs else None


def _is_headed(above: Sequence[str], rows: NumberRows) -> bool:
    """Whether the line above the numbers heads columns, and is no title with as many words by chance."""
    headings = read_headings(heading_texts(above, rows, False)[0])
    return len(headings) > 1 and all(heading.holds is not Holds.UNKNOWN for heading in headings)


def _refuse_by_words(titles: Sequence[str], headings: Sequence[str], has_times: bool) -> None:
    """Where columns are headed, a title may speak of the spectrum that they match, or of their velocities."""
    if names_spectrum(headings[0]):
        raise other_quantity(headings[0])
    said = read_headings(headings)
    if not any(heading.unit for heading in said) and not (has_times and said[-1].name.lower().startswith("a")):
        refuse_other_quantities(titles)


def _sorted_out(columns: Sequence[SampleSeries], step: float | None, notes: list[str]) -> list[SampleSeries]:
    """With the unheaded columns that cannot be components marked as such: constants, and integrals of another."""
    if len(columns) > MAX_RECORDS:
        raise InputError(tr("it has more than {limit} columns", limit=MAX_RECORDS))
    found = []
    for series in columns:
        if series.heading.holds is Holds.UNKNOWN:
            of = next((c for c in columns if c is not series and is_integral(series, c, series.step or step)), None)
            if of:
                text = N_("column {number} is left out: it is the integral of column {other}, not an acceleration")
                notes.append(tr(text, number=series.column, other=of.column))
            if of or (np.ptp(series.values) == 0 and any(np.ptp(other.values) for other in columns)):
                series = replace(series, heading=replace(series.heading, holds=Holds.OTHER))
        found.append(series)
    return found
