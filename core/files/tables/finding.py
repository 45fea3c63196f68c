"""The tables in a sheet.

Every row under a header belongs to its table until the next header or table title. A damaged row therefore
ends in a complaint about its cells, and can never cut a table short.
"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, zip_longest

from pierwright.core.files.tables.numbers import has_numbers, is_number
from pierwright.core.files.tables.sheet import (
    SPACES,
    HeaderTest,
    Row,
    Sheet,
    cell_text,
    check_size,
    listed,
    table_title,
    watched,
)
from pierwright.core.files.tables.table import SourceColumn, SourceTable, heading_text, is_header_row, name_key
from pierwright.core.files.tables.units import looks_like_unit, parse_unit, split_heading, without_brackets
from pierwright.core.language import N_, tr
from pierwright.core.progress import Progress

_Line = tuple[int, Row]
_RULE = re.compile(r"[-=_+|:* ]{3,}")
_NO_UNIT = re.compile(r"[-–—−/]*")
_COMMENT = ("# ", "//")
_ANY_SEPARATOR = re.compile(r"[\s;|,]+")


def find_tables(sheet: Sheet, is_header: HeaderTest, progress: Progress) -> list[SourceTable]:
    blocks: list[tuple[str, list[_Line], list[int]]] = [("", [], [])]
    for number, row in zip(watched(sheet.row_numbers, progress), sheet.rows, strict=True):
        _, lines, headers = blocks[-1]
        if not has_numbers(row, 2):
            texts = _texts(row)
            if all(_RULE.fullmatch(text) for text in texts):
                continue
            if title := table_title(" ".join(texts)):
                # A title that comes again on each printed page goes on with its table.
                if title != blocks[-1][0]:
                    blocks.append((title, [], []))
                continue
            if is_header_row(row, is_header) and not (headers[-1:] == [len(lines) - 1] and _is_unit_row(row)):
                headers.append(len(lines))
        lines.append((number, row))
    tables: list[SourceTable] = []
    above: dict[int, str] = {}
    for title, lines, headers in blocks:
        found = _tables_of_block(sheet, title, lines, headers)
        if not found:
            above |= _as_text(lines)
        for table in found:
            table.text_rows, above = above | table.text_rows, {}
            _name_loose_columns(table)
        tables += found
    return tables


def _as_text(lines: Sequence[_Line]) -> dict[int, str]:
    return {number: " ".join(_texts(row)) for number, row in lines}


def _texts(row: Row) -> list[str]:
    return [cell_text(cell) for cell in row if cell != ""]


def _is_unit_row(row: Row) -> bool:
    texts = [text for text in _texts(row) if not _NO_UNIT.fullmatch(text)]
    return not texts or (not has_numbers(row) and 2 * sum(map(looks_like_unit, texts)) > len(texts))


def _tables_of_block(sheet: Sheet, title: str, lines: list[_Line], headers: list[int]) -> list[SourceTable]:
    # A title such as "N, ML, MT" passes for a header, but the real one follows it at once.
    headers = [index for index, following in zip_longest(headers, headers[1:]) if following != index + 1]
    if not headers:
        with_numbers = (index for count in (2, 1) for index, (_, row) in enumerate(lines) if has_numbers(row, count))
        first = next(with_numbers, None)
        if first is None:
            return []
        header = first - (2 if first > 1 and _is_unit_row(lines[first - 1][1]) else 1)
        if header < 0 or len(_texts(lines[header][1])) < 2:
            lines, header = [*lines[:first], (0, [""] * len(lines[first][1])), *lines[first:]], first
        headers = [header]
    tables: list[SourceTable] = []
    last_header: Row = ()
    for start, end in zip(headers, [*headers[1:], len(lines)], strict=True):
        header_row, body = lines[start][1], lines[start + 1 : end]
        check_size(sheet.name, len(body), len(header_row))
        units = body.pop(0)[1] if body and _is_unit_row(body[0][1]) else ()
        table = SourceTable(title or sheet.name, sheet, (), title)
        _name_columns(table, header_row, units)
        # A header that comes again goes on with its table, and keeps the units if it does not repeat them.
        if header_row != last_header or (units and table.columns != tables[-1].columns):
            tables.append(table)
        last_header = header_row
        _add_rows(tables[-1], len(header_row), body)
    tables[0].text_rows = _as_text(lines[: headers[0]]) | tables[0].text_rows
    # Text between two tables is the title of the second, and may speak of its units.
    for upper, lower in pairwise(tables):
        between = [number for number in upper.text_rows if number > max(upper.row_numbers[-1:], default=0)]
        lower.text_rows = {number: upper.text_rows.pop(number) for number in between} | lower.text_rows
    return tables


def _name_columns(table: SourceTable, header: Row, units: Row) -> None:
    columns = []
    seen: Counter[str] = Counter()
    for index, (heading, below) in enumerate(zip_longest(header, units, fillvalue="")):
        name, unit = split_heading(heading_text(heading))
        stated = without_brackets(heading_text(below))
        stated = "" if stated.lower() in ("text", "unitless") or _NO_UNIT.fullmatch(stated) else stated
        if unit and stated and parse_unit(unit) != parse_unit(stated):
            problem = N_("{place}: column {column} has the unit {unit} in its heading but {other} below it")
            table.fault = tr(problem, place=table.place, column=name, unit=unit, other=stated)
        if name:
            seen[name_key(name)] += 1
            count = seen[name_key(name)]
            columns.append(
                SourceColumn(
                    index, *((name, unit or stated) if count == 1 else (f"{name} #{count}", unit or stated, name))
                )
            )
    table.columns = tuple(columns)


def _add_rows(table: SourceTable, width: int, body: Sequence[_Line]) -> None:
    separator, data = table.sheet.separator, []
    for number, row in body:
        if not has_numbers(row[::-1]) and _is_remark(texts := _texts(row)):
            table.text_rows[number] = " ".join(texts)
            if len(texts) == 1 and not texts[0].startswith(_COMMENT):
                table.lone_cells[number] = next(index for index, cell in enumerate(row) if cell != "")
        else:
            data.append((number, row))
            table.add_row(number, row)
    if not separator:
        return
    # A separator too many or too few moves every later cell into the wrong column.
    misfits: list[int] = []
    short: list[int] = []
    lengths = {len(row) for _, row in data}
    named_width = table.columns[-1].index + 1 if table.columns else width
    for number, row in data:
        if len(row) > width and (_texts(row[named_width:]) or (separator == "," and len(lengths) > 1)):
            misfits.append(number)
        elif len(row) < named_width:
            (misfits if separator == SPACES or len(row) == 1 else short).append(number)
    if misfits and not table.fault:
        problem = N_("{place}, row {row}: the cells do not match the headings; look for a stray or missing separator")
        table.fault = tr(problem, place=table.sheet.place, row=misfits[0])
    if short:
        note = N_("{place}: rows with fewer cells than the header, read from the left: {rows}.")
        table.notes.append(tr(note, place=table.place, rows=listed(short)))


def _is_remark(texts: list[str]) -> bool:
    """One cell of text, unless it is a data row that was not split; or a comment."""
    if texts[0].startswith(_COMMENT):
        return True
    parts = _ANY_SEPARATOR.split(texts[0])
    numbers = [part for part in parts if is_number(part)]
    is_data = 2 * len(numbers) >= max(len(parts), 3) or any(number[0] in "-−" for number in numbers)
    return len(texts) == 1 and not is_data


def _name_loose_columns(table: SourceTable) -> None:
    """Cells under no heading get a column too, so that they can be chosen and are never overlooked."""
    named = {column.index for column in table.columns}
    width = max(map(len, table.rows), default=0)
    check_size(table.sheet.name, len(table.rows), width, len(table.rows) * width)
    unnamed = [index for index in range(width) if index not in named]
    loose = [index for index in unnamed if any(index < len(row) and row[index] != "" for row in table.rows)]
    columns = [*table.columns, *(SourceColumn(index, f"#{index + 1}") for index in loose)]
    table.columns = tuple(sorted(columns, key=lambda column: column.index))
