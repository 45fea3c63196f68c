"""No pass on a guess: a row that would fail under another reading of its file is not checked."""

from collections.abc import Callable

import numpy as np

from pierwright.core.arrays import Mask
from pierwright.core.checks.records import FAIL, WHOLE_SECTION, Check, Series, not_checked
from pierwright.core.checks.results import SectionResult
from pierwright.core.citation import Citation
from pierwright.core.errors import InputError
from pierwright.core.language import N_, Message, message
from pierwright.core.model.imports import ImportRecord, OtherReading
from pierwright.core.model.project import Section

_Checker = Callable[[Section], SectionResult]
WOULD_FAIL = N_("Another reading of {file} would fail. {reading} Import it again in the window, or give {flags}")
UNTRIED = N_("Another reading of {file} could not be tried. {reading} Import it again in the window, or give {flags}")
EDITED = N_(
    "What was read from {file} has been edited, and a guess is still open. {reading} Confirm the assumed readings in "
    "the window, or import it again with {flags}"
)


def open_reading(text: str, record: ImportRecord, reading: OtherReading) -> Message:
    """Why a pass does not hold, and what settles it. `text` is one of the three above."""
    return message(text, file=record.file, reading=reading.text, flags=reading.flags)


def read_as(section: Section, record: ImportRecord, reading: OtherReading) -> Section | str:
    """The section under another reading, or why there is none. A drawing's guesses stay open under those of a table."""
    content = {name: value for name in ("forces", "region", "bars") if (value := getattr(reading, name)) is not None}
    if reading.digest != section.digest_for(record, reading):
        return EDITED
    if not content:
        return UNTRIED
    try:
        return section.edited(imported=[r for r in section.imported if r.is_drawing > record.is_drawing], **content)
    except InputError:
        return UNTRIED


def guessed_rows(result: SectionResult, check: _Checker) -> list[Series]:
    """For the rows that do not fail as they were read, and for the section as a whole. Each names its first cause."""
    section, found = result.section, list[Series]()
    if not any(record.other_reading for record in section.imported):
        return []
    left, failures = ~_failing_rows(result), _failures_of_section(result)
    for record, reading in [(each, other) for each in section.imported for other in each.other_reading]:
        own = np.ones(len(left), bool) if record.is_drawing else section.forces.read_from(record.file)
        changed = read_as(section, record, reading)
        other = None if isinstance(changed, str) else check(changed)
        if other is None or other.built.problems:
            text, is_whole = changed if isinstance(changed, str) else UNTRIED, record.is_drawing
            # An edited row no longer names its file.
            rows = left & (own | (text == EDITED))
        else:
            text, is_whole = WOULD_FAIL, bool(_failures_of_section(other) - failures)
            rows = left & own & _matched(section, record, reading, _failing_rows(other))
        if rows.any() or (is_whole and not found):
            places = np.flatnonzero(rows) if rows.any() else WHOLE_SECTION
            found.append(not_checked(Check.INPUT, Citation(""), open_reading(text, record, reading), places))
            left &= ~rows
        if found and not left.any():
            break
    return found


def _failing_rows(result: SectionResult) -> Mask:
    """With those that a guess about the drawing withholds."""
    failing = np.zeros(len(result.section.forces), bool)
    for series in result.series:
        failing[series.rows[((series.verdicts == FAIL) | (series.check is Check.INPUT)) & (series.rows >= 0)]] = True
    return failing


def _failures_of_section(result: SectionResult) -> set[Check]:
    return {series.check for series in result.series if series.rows[0] < 0 and series.verdicts[0] == FAIL}


def _matched(section: Section, record: ImportRecord, reading: OtherReading, fails: Mask) -> Mask:
    """The rows of the section that stand for the failing ones of the reading."""
    if reading.forces is None:
        return fails
    failed = {source for source, fail in zip(reading.forces.sources, fails.tolist(), strict=True) if fail}
    own = [source.removeprefix(f"{record.file} / ") for source in section.forces.sources]
    # A failing row that this reading alone brings in puts the whole file in doubt.
    return np.array([source in failed for source in own], bool) | bool(failed - set(own))
