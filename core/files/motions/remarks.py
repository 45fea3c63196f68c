"""Remarks beside the columns of a record, such as a peak typed next to the first rows of a sheet."""

import re
from collections import Counter
from collections.abc import Sequence

from pierwright.core.files.motions.body import cells_of
from pierwright.core.files.tables import is_number
from pierwright.core.files.tables.sheet import column_letter, listed
from pierwright.core.language import tr

_NUMBERS_THEN_WORD = re.compile(r'[\s;,"]*[-+−]?[.,]?\d[^;\t,]*[;\t,].*[^\W\d_]{2}')
# A column with fewer numbers than this holds no component.
_FEWEST_SAMPLES = 10


def without_remarks(lines: Sequence[str]) -> tuple[Sequence[str], list[str]]:
    """The lines with their columns of remarks emptied, and a note. Such a row would otherwise pass for a title."""
    remarked = next((line for line in reversed(lines) if _NUMBERS_THEN_WORD.match(line[:2000])), None)
    if remarked is None:
        return lines, []
    separator = next(mark for mark in "\t;," if mark in remarked)
    rows = [cells_of(line, separator) for line in lines]
    counts = Counter(n for row in rows for n, cell in enumerate(row) if is_number(cell))
    full = sorted(n for n, count in counts.items() if count >= _FEWEST_SAMPLES)
    if len(full) < 2:
        return lines, []
    samples = [k for k, row in enumerate(rows) if sum(is_number(row[n]) for n in full if n < len(row)) >= 2]
    aside = [(k, n) for k in samples for n, cell in enumerate(rows[k]) if cell and n > full[0] and n not in full]
    first_word = min((n for k, n in aside if not is_number(rows[k][n])), default=None)
    if first_word is None:
        return lines, []
    kept, remarks = list(lines), {n for _, n in aside if n >= first_word}
    for k in range(samples[0], len(rows)):
        if any(cell for n, cell in enumerate(rows[k]) if n in remarks):
            kept[k] = separator.join("" if n in remarks else cell for n, cell in enumerate(rows[k]))
    letters = listed([column_letter(n) for n in sorted(remarks)])
    return kept, [tr("these columns hold remarks, and are left out: {letters}", letters=letters)]
