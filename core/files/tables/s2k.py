"""The text database of SAP2000 and CSiBridge, whose rows are `Key=value` pairs."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from pierwright.core.errors import InputError
from pierwright.core.files.tables.sheet import Sheet, check_size, shortened, table_title, watched
from pierwright.core.files.tables.table import SourceColumn, SourceTable
from pierwright.core.files.tables.units import parse_unit
from pierwright.core.language import tr
from pierwright.core.progress import Progress

_PAIR = re.compile(r'(?<!\S)([^\s=]+)=(?:"([^"]*)"|(\S*))')
_Record = tuple[int, dict[str, str]]


def is_s2k(lines: Sequence[str]) -> bool:
    filled = list(islice(filter(None, map(str.strip, lines)), 50))
    return any(table_title(line) and _PAIR.match(below) for line, below in pairwise(filled))


def s2k_tables(name: str, lines: Sequence[str], notes: list[str], progress: Progress) -> list[SourceTable]:
    blocks: dict[str, list[_Record]] = {}
    records: list[_Record] | None = None
    for number, line in _joined(lines, progress):
        if title := table_title(line):
            records = blocks.setdefault(title, [])
        elif line.upper() == "END TABLE DATA":
            records = None
        elif records is not None and line and not line.startswith("$"):
            records.append((number, {key: quoted.strip() or bare for key, quoted, bare in _PAIR.findall(line)}))
            if _PAIR.sub("", line).strip():
                records[-1][1][""] = line
    if records is not None:
        notes.append(tr("The file lacks its closing line END TABLE DATA; it may have been cut short."))
    sheet = Sheet(name, (), (), notes=notes)
    units = _current_units(name, blocks)
    return [_table(sheet, title, records, units) for title, records in blocks.items()]


def _joined(lines: Sequence[str], progress: Progress) -> Iterator[tuple[int, str]]:
    """Whole rows with the number of their first line: a line that ends in ` _` goes on in the next."""
    parts: list[str] = []
    for number, line in enumerate(watched([*lines, ""], progress), start=1):
        line = line.strip()
        if line.endswith(" _"):
            parts.append(line[:-1])
        else:
            yield number - len(parts), "".join(parts) + line
            parts = []


def _current_units(name: str, blocks: dict[str, list[_Record]]) -> tuple[str, str] | None:
    """The force and length units that hold for the whole file."""
    for title, records in blocks.items():
        if title.upper() == "PROGRAM CONTROL" and records:
            stated = {key.lower(): value for key, value in records[0][1].items()}.get("currunits")
            if stated is not None:
                force, length, *_ = [part.strip() for part in f"{stated},".split(",")]
                if not parse_unit(f"{force}-{length}"):
                    problem = tr("CurrUnits={units} are not known units", units=shortened(stated))
                    raise InputError(f"{name}, {tr('line {line}', line=records[0][0])}: {problem}")
                return force, length
    return None


def _table(sheet: Sheet, title: str, records: list[_Record], units: tuple[str, str] | None) -> SourceTable:
    # A row leaves out the keys that it has no value for.
    keys = [key for key in dict.fromkeys(key for _, record in records for key in record) if key]
    check_size(sheet.name, len(records), len(keys), len(records) * len(keys))
    table = SourceTable(
        title, sheet, tuple(SourceColumn(i, shortened(key, 100)) for i, key in enumerate(keys)), title=title
    )
    table.file_units = units
    for number, record in records:
        table.add_row(number, [record.get(key, "") for key in keys])
        if "" in record and not table.fault:
            table.fault = tr("{place}, row {row}: not every item has the form Key=value", place=sheet.place, row=number)
    return table
