"""From a record file to its blocks, each a header with numbers under it: a text, a part of one, or a sheet."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from pierwright.core.errors import InputError
from pierwright.core.files.motions.body import header_length, is_data
from pierwright.core.files.motions.header import read_header
from pierwright.core.files.motions.midas import is_sgs, sgs_as_text
from pierwright.core.files.tables.decoding import decoded, lines_of
from pierwright.core.files.tables.sheet import ChoiceNeeded, Sheet, cell_text, listed
from pierwright.core.files.tables.workbook import is_workbook, workbook_sheets
from pierwright.core.language import tr
from pierwright.core.limits import MAX_RECORDS, MAX_SAMPLES, MAX_TEXT_LENGTH
from pierwright.core.progress import no_progress

_HAS_WORD = re.compile(r"[^\W\d_]{3}")


@dataclass(frozen=True)
class RecordBlock:
    """Lines of text, the first of which is `first_line` of the file. The cells of a sheet are parted by tabs.

    `part` tells it from the other blocks of its file: it is the name of the sheet, or of the component.
    """

    lines: Sequence[str]
    first_line: int = 1
    part: str = ""
    is_sheet: bool = False

    @property
    def above(self) -> list[str]:
        """The lines above the numbers that are not empty."""
        lines = self.lines[: header_length(self.lines)]
        return [line[: 10 * MAX_TEXT_LENGTH] for line in lines if line.strip(' \t;,"')]


def blocks_in(data: bytes, name: str, sheets: Sequence[str] = (), encoding: str | None = None) -> list[RecordBlock]:
    """`sheets` are the names of the sheets to read; without any, all are. Errors name the file."""
    if is_workbook(data):
        return _sheet_blocks(workbook_sheets(name, data, no_progress), name, sheets)
    try:
        lines = lines_of(decoded(data, name, encoding, []))
    except ChoiceNeeded:
        raise
    except InputError:
        raise InputError(f"{name}: " + tr("it is not text: save the record as CSV")) from None
    try:
        if len(lines) > 3 * MAX_SAMPLES:
            raise InputError(tr("a record must have from 2 to {limit} samples", limit=MAX_SAMPLES))
        return [RecordBlock(sgs_as_text(lines))] if is_sgs(lines) else _stacked(lines) or [RecordBlock(lines)]
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _sheet_blocks(sheets: Sequence[Sheet], name: str, wanted: Sequence[str]) -> list[RecordBlock]:
    known, keys = [sheet.name for sheet in sheets], {each.casefold() for each in wanted}
    for missing in (each for each in wanted if each.casefold() not in map(str.casefold, known)):
        raise InputError(
            tr("{name} has no sheet {sheet}; it has: {known}", name=name, sheet=missing, known=listed(known))
        )
    return [
        RecordBlock(["\t".join(" ".join(cell_text(c).split()) for c in row) for row in sheet.rows], 1, sheet.name, True)
        for sheet in sheets
        if not keys or sheet.name.casefold() in keys
    ]


def _stacked(lines: Sequence[str]) -> list[RecordBlock]:
    """The blocks of a text in which components follow one another. Empty unless each header names its own."""
    starts, in_numbers = [0], False
    for n, line in enumerate(lines):
        if not in_numbers:
            in_numbers = is_data(line)
        elif _HAS_WORD.search(line) and not is_data(line):
            starts.append(n)
            in_numbers = False
    if not (in_numbers and 1 < len(starts) <= MAX_RECORDS):
        return []
    blocks = []
    for start, end in pairwise([*starts, len(lines)]):
        header = read_header(RecordBlock(lines[start:end]).above)
        if (component := header.component or header.title_component) is None:
            return []
        blocks.append(RecordBlock(lines[start:end], start + 1, component.word))
    return blocks if len({block.part for block in blocks}) == len(blocks) else []
