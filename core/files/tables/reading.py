"""From a file or a text to its tables. The content decides the format, never the extension."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from pierwright.core.files.contents import file_contents
from pierwright.core.files.tables.aligned import aligned_sheet
from pierwright.core.files.tables.decoding import decoded, lines_of
from pierwright.core.files.tables.delimited import delimited_sheet, find_separator
from pierwright.core.files.tables.finding import find_tables
from pierwright.core.files.tables.s2k import is_s2k, s2k_tables
from pierwright.core.files.tables.sheet import SPACES, HeaderTest, cell_text, check_size, shortened
from pierwright.core.files.tables.table import SourceTable
from pierwright.core.files.tables.workbook import is_workbook, workbook_sheets
from pierwright.core.language import tr
from pierwright.core.progress import Progress, no_progress, part_of

# The name of an untitled table of a text. Saved choices hold it, so it is neither translated nor the file's name.
UNTITLED = "table"
_DECLARED_SEPARATOR = re.compile(r'"?sep=([\t;,|])"?', re.IGNORECASE)


def no_known_header(names: Sequence[str]) -> bool:
    """For a caller without a vocabulary: the header is then the last row of text above the numbers."""
    return False


def file_tables(
    path: Path, is_header: HeaderTest = no_known_header, encoding: str | None = None, progress: Progress = no_progress
) -> list[SourceTable]:
    name = shortened(path.name, 100)
    data = file_contents(path)
    if not is_workbook(data):
        notes: list[str] = []
        return _text_tables(decoded(data, name, encoding, notes), name, is_header, notes, progress)
    sheets = workbook_sheets(name, data, part_of(progress, 0, 0.8))
    tables, remarks = [], list[str]()
    for index, sheet in enumerate(sheets):
        stage = part_of(part_of(progress, 0.8, 1), index / len(sheets), (index + 1) / len(sheets))
        tables += (found := find_tables(sheet, is_header, stage))
        lines = (" ".join(map(cell_text, row)).strip() for row in sheet.rows[:200] if not (found or sheet.hidden))
        remarks += filter(None, lines)
    for table in tables:
        table.notes_of_book = tuple(remarks)
    return _named_by_sheet(_named_apart(tables))


def text_tables(
    text: str, is_header: HeaderTest = no_known_header, progress: Progress = no_progress
) -> list[SourceTable]:
    """The tables of text from the clipboard."""
    return _text_tables(text, tr("clipboard"), is_header, [], progress)


def _text_tables(
    text: str, name: str, is_header: HeaderTest, notes: list[str], progress: Progress
) -> list[SourceTable]:
    check_size(name, max(text.count("\n"), text.count("\r")))
    lines = lines_of(text)
    if is_s2k(lines):
        return s2k_tables(name, lines, notes, progress)
    if declared := _DECLARED_SEPARATOR.match(lines[0]):
        separator, lines[0] = declared[1], ""
    else:
        separator = find_separator(lines, is_header)
    if separator == SPACES:
        sheet = aligned_sheet(name, lines, is_header, part_of(progress, 0, 0.7))
    else:
        check_size(name, len(lines), cells=text.count(separator))
        sheet = delimited_sheet(name, lines, separator, part_of(progress, 0, 0.4))
    sheet.notes = notes
    tables = find_tables(sheet, is_header, part_of(progress, 0.7 if separator == SPACES else 0.4, 1))
    for table in tables:
        table.name = table.title or UNTITLED
    return _named_apart(tables)


def _named_apart(tables: list[SourceTable]) -> list[SourceTable]:
    seen: Counter[str] = Counter()
    for table in tables:
        seen[table.name.casefold()] += 1
        if (count := seen[table.name.casefold()]) > 1:
            table.name = f"{table.name} #{count}"
    return tables


def _named_by_sheet(tables: list[SourceTable]) -> list[SourceTable]:
    """A title that is on several sheets takes the name of each. Saved choices may still hold the numbered name."""
    places = Counter((table.title, table.sheet.name) for table in tables)
    sheets = Counter(title for title, _ in places)
    for table in tables:
        if table.title and sheets[table.title] > 1 and places[table.title, table.sheet.name] == 1:
            table.numbered_name, table.name = table.name, f"{table.title} ({table.sheet.name})"
    return tables
