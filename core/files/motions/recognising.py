"""Tells a record file from a table of forces, which comes in the same formats."""

import re
from pathlib import Path

import numpy as np

from pierwright.core.errors import InputError
from pierwright.core.files.motions.blocks import RecordBlock, blocks_in
from pierwright.core.files.motions.body import LONGEST_STEP, header_length, read_rows
from pierwright.core.files.motions.columns import in_pairs, rises
from pierwright.core.files.motions.header import names_spectrum, read_header
from pierwright.core.files.motions.headings import Holds, heading_texts, read_headings
from pierwright.core.files.motions.remarks import without_remarks
from pierwright.core.files.tables.workbook import is_workbook
from pierwright.core.limits import MAX_MOTION_BYTES
from pierwright.core.motions.components import component_of, is_filler

MOTION_SUFFIXES = (".at2", ".vt2", ".dt2", ".asc", ".acc", ".sgs")
_SNIFFED_BYTES = 100_000
_SNIFFED_LINES = 600
_SNIFFED_ROWS = 12
_FORCES = re.compile(r"(?<![a-z])(?:kn|knm|dan|ml|mt|vl|vt|[mf][xyz]|[mv][23])(?![a-z])|shear|moment|axial|taglio")


def is_motion_file(path: Path, *, surely: bool = False) -> bool:
    """Whether a file is one for the reader of records, which also names a spectrum for what it is.

    It `surely` is by its extension or its headings. Otherwise its title or the shape of its numbers is enough.
    """
    if path.suffix.lower() in MOTION_SUFFIXES:
        return True
    try:
        with path.open("rb") as stream:
            data = stream.read(_SNIFFED_BYTES)
            if is_workbook(data):
                data += stream.read(MAX_MOTION_BYTES)
        blocks = blocks_in(data, path.name)
    except (InputError, OSError):
        return False
    if any(_FORCES.search(line.lower()) for block in blocks if block.is_sheet for line in block.lines[:3]):
        return False
    return any(_holds_motion(block, surely) for block in blocks)


def _holds_motion(block: RecordBlock, surely: bool) -> bool:
    try:
        block = RecordBlock(without_remarks(block.lines[:_SNIFFED_LINES])[0])
        above, start = block.above, header_length(block.lines)
        if _FORCES.search(" ".join(above[-2:]).lower()):
            return False
        if not surely and (read_header(above).is_motion or any(map(names_spectrum, above))):
            return True
        rows = read_rows(block.lines[start : start + _SNIFFED_ROWS], 1)
        headings = read_headings(heading_texts(above, rows, False)[0])
        named = [heading for heading in headings if heading.holds is Holds.ACCELERATION]
        plain = [h for h in named if h.name.lower() not in ("n", "t") and is_filler(component_of(h.name).rest)]
        if any(heading.unit for heading in named) or len(plain) > 1:
            return True
        if surely or (named and named[0].name.lower() == "n" and len(named) == 1):
            return False
        first = np.array([row[0] for row in rows.values])
        is_timed = rises(first) and first[1] - first[0] <= LONGEST_STEP
        return is_timed or max(map(len, rows.values)) <= 2 or in_pairs(rows) is not None
    except InputError:
        return False
