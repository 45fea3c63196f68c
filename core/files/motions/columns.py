"""The series of samples in the numbers of a block: along the lines, in pairs with their times, or in columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.errors import InputError
from pierwright.core.files.motions.body import LONGEST_STEP, NumberRows
from pierwright.core.files.motions.header import UNITS, NoRecord
from pierwright.core.files.motions.headings import ColumnHeading, Holds
from pierwright.core.language import N_, tr

_FEWEST_OF_A_SPECTRUM = 5
_FEWEST_OF_AN_INTEGRAL = 20


@dataclass(frozen=True, eq=False)
class SampleSeries:
    """Samples in the unit of the file, with their step in s if the file gives times.

    `column` counts the columns of numbers from 1. It is 0 for samples that run along the lines.
    """

    values: Floats
    column: int = 0
    step: float | None = None
    heading: ColumnHeading = field(default_factory=ColumnHeading)


def along_lines(rows: NumberRows) -> SampleSeries:
    return SampleSeries(np.array([value for row in rows.values for value in row]))


def rises(values: Floats) -> bool:
    """Whether a column may count time or samples. A damaged row or a rounded time must not hide that."""
    changes = np.diff(values[~np.isnan(values)])
    if len(changes) > 10 and changes.min() >= 0:
        return bool(np.mean(changes > 0) > 0.3)
    return len(changes) > 0 and bool(np.mean(changes > 0) > 0.9)


def in_pairs(rows: NumberRows, heading: str = "") -> SampleSeries | None:
    """The record of lines that each hold several pairs of time and value; None for any other layout."""
    widths = [len(row) for row in rows.values]
    if widths[0] < 4 or sum(widths) < 6:
        return None
    times = [value for row in rows.values for value in row[::2]]
    is_table = len(widths) > 2 and all(rises(np.array(row)) for row in rows.values[:3])
    if widths[0] % 2 or is_table or np.mean(np.diff(times) > 0) <= 0.9:
        return None
    for n in (n for n, width in enumerate(widths) if width % 2):
        raise rows.uneven(n)
    values = along_lines(rows).values[1::2]
    refuse_spectrum([values])
    lines = [line for line, width in zip(rows.lines, widths, strict=True) for _ in range(width // 2)]
    return SampleSeries(values, 0, _step(np.array(times), heading, lines))


def refuse_spectrum(columns: Sequence[Floats]) -> None:
    """Our own rule: ground shaking swings about zero, while a spectrum stays above it from its second point on."""
    if columns and all(len(each) >= _FEWEST_OF_A_SPECTRUM and each[0] >= 0 and each[1:].min() > 0 for each in columns):
        text = N_("its values never change sign: it holds a response spectrum, not accelerations against time")
        raise NoRecord(tr(text))


def in_columns(
    rows: NumberRows, table: Floats, headings: Sequence[ColumnHeading], *, may_be_spectrum: bool
) -> list[SampleSeries]:
    """A series for each column of `table` that neither counts the samples nor gives their times."""
    columns = [column[~np.isnan(column)] for column in table.T]
    clocks = [n for n, heading in enumerate(headings) if _is_clock(columns[n], heading)]
    clocks = clocks[:-1] if len(clocks) == len(columns) else clocks
    others = [n for n in range(len(columns)) if n not in clocks]
    if may_be_spectrum:
        refuse_spectrum([columns[n] for n in [n for n in others if headings[n].holds is not Holds.OTHER] or others])
    if max(len(columns[n]) for n in others) < len(table):
        raise rows.uneven(max(len(columns[n]) for n in others))
    found = []
    for n in others:
        nearest_first = sorted(clocks, key=lambda clock: (clock > n, abs(clock - n)))
        steps = (_step(columns[clock], headings[clock].text, rows.lines) for clock in nearest_first)
        if clocks and len(columns[nearest_first[0]]) < len(columns[n]):
            raise rows.uneven(len(columns[nearest_first[0]]))
        found.append(SampleSeries(columns[n], n + 1, next(filter(None, steps), None), headings[n]))
    return _joined(found, columns) or found


def _is_clock(values: Floats, heading: ColumnHeading) -> bool:
    """N and X may name a component, or the number and the time of a sample."""
    may_count = heading.holds is Holds.UNKNOWN or (not heading.unit and heading.name.lower() in ("n", "t", "x"))
    return heading.holds is Holds.TIME or (may_count and rises(values))


def _joined(found: Sequence[SampleSeries], columns: Sequence[Floats]) -> list[SampleSeries]:
    """The one record of a page on which each pair of columns takes up the times where the last one ended."""
    step = found[0].step
    if not step or len(found) < 2 or [each.column for each in found] != list(range(2, len(columns) + 1, 2)):
        return []
    times = np.concatenate(columns[::2])
    if np.abs(np.diff(times) - step).max() > 0.5 * step:
        return []
    return [replace(found[0], values=np.concatenate([each.values for each in found]), column=0)]


def is_integral(series: SampleSeries, of: SampleSeries, step: float | None) -> bool:
    """Whether `series` is the integral in time of another, in any pair of units: its velocity or its displacement."""
    if not len(series.values) == len(of.values) >= _FEWEST_OF_AN_INTEGRAL or step is None:
        return False
    rate, mean = np.diff(series.values) / step, (of.values[1:] + of.values[:-1]) / 2
    sizes = float(np.linalg.norm(rate)), float(np.linalg.norm(mean))
    if not all(sizes) or rate @ mean < 0.98 * sizes[0] * sizes[1]:
        return False
    usual = [UNITS[name] for name in ("g", "m/s2", "cm/s2", "mm/s2")]
    return any(abs(sizes[0] / sizes[1] * a / b - 1) < 0.03 for a in usual[1:] for b in usual)


def _step(times: Floats, heading: str, lines: Sequence[int]) -> float | None:
    """The step in s; None for whole numbers, which may only count the samples."""
    if len(times) < 2:
        return None
    times = times / 1000 if re.search(r"[(\[_ ]ms\b", heading.lower()) else times
    step = (times[-1] - times[0]) / (len(times) - 1)
    # Printed times are rounded, so they stray a little.
    if not (step > 0 and np.abs(times - times[0] - step * np.arange(len(times))).max() <= 0.2 * step):
        worst = int(np.abs(np.diff(times) - np.median(np.diff(times))).argmax())
        raise InputError(tr("line {line}: the times are not evenly spaced", line=lines[worst + 1]))
    if step <= LONGEST_STEP * (1 + 1e-9):
        return float(f"{step:.8g}")
    if not float(step).is_integer():
        text = N_("its times are {step} s apart, and those of a record at most {limit} s")
        raise InputError(tr(text, step=float(step), limit=LONGEST_STEP))
    return None
