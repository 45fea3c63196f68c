"""No pass on a guess: a row that would fail under another reading of its file is not checked."""

from collections.abc import Callable

import numpy as np

from pierwright.core.arrays import Mask
from pierwright.core.checks.records import FAIL, Check, Series, not_checked
from pierwright.core.checks.results import SectionResult
from pierwright.core.codes.clauses import Clause
from pierwright.core.errors import InputError
from pierwright.core.language import N_, Message, message
from pierwright.core.model.imports import ImportRecord, OtherReading
from pierwright.core.model.project import Section

_Checker = Callable[[Section], SectionResult]
_WOULD_FAIL = N_("Another reading of {file} would fail. {reading} Import it again in the window, or give {flags}")
_UNKNOWN = N_("Another reading of {file} could not be tried. {reading} Import it again in the window, or give {flags}")


def open_reading(record: ImportRecord, reading: OtherReading, *, was_tried: bool) -> Message:
    """Why a pass does not hold, and what settles it."""
    return message(_WOULD_FAIL if was_tried else _UNKNOWN, file=record.file, reading=reading.text, flags=reading.flags)


def guessed_rows(result: SectionResult, check: _Checker) -> list[Series]:
    """For the rows that do not fail as they were read. Each names the first other reading that would fail it."""
    section, found = result.section, list[Series]()
    if not any(record.other_reading for record in section.imported):
        return []
    left = np.ones(len(section.forces), bool)
    for series in result.series:
        left[series.rows[(series.verdicts == FAIL) & (series.rows >= 0)]] = False
    for record in section.imported:
        own = np.ones(len(left), bool) if record.is_drawing else section.forces.read_from(record.file)
        for reading in record.other_reading:
            if not (left & own).any():
                break
            failing = _failing(result, record, reading, check)
            if (rows := left & own & (True if failing is None else failing)).any():
                reason = open_reading(record, reading, was_tried=failing is not None)
                found.append(not_checked(Check.INPUT, Clause(""), reason, np.flatnonzero(rows)))
                left &= ~rows
    return found


def _failing(result: SectionResult, record: ImportRecord, reading: OtherReading, check: _Checker) -> Mask | None:
    """The rows of the section that fail under the reading; None if it gives nothing that can be checked."""
    section = result.section
    content = {name: value for name in ("forces", "region", "bars") if (value := getattr(reading, name)) is not None}
    try:
        other = check(section.edited(imported=(), **content)) if content else None
    except InputError:
        return None
    if other is None or other.built.problems:
        return None
    fails = other.row_verdict_codes == FAIL
    if reading.forces is None:
        return np.asarray(fails)
    failed = {source for source, fail in zip(reading.forces.sources, fails.tolist(), strict=True) if fail}
    own = [source.removeprefix(f"{record.file} / ") for source in section.forces.sources]
    # A failing row that this reading alone brings in puts the whole file in doubt.
    return np.array([source in failed for source in own]) | bool(failed - set(own))
