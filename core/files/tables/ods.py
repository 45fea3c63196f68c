"""OpenDocument spreadsheets, as LibreOffice saves them.

They are read here, not by the library of the other workbooks, which hides errors and fills every repeated blank.
"""

import io
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse

from pierwright.core.files.tables.sheet import FAILED_FORMULA, Cell, Grid, check_size, check_unpacked_size
from pierwright.core.progress import Progress

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def is_ods(data: bytes) -> bool:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "mimetype" not in archive.namelist():
            return False
        with archive.open("mimetype") as stream:
            return b"opendocument.spreadsheet" in stream.read(100)


def ods_grids(name: str, data: bytes, progress: Progress) -> Iterator[Grid]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open("content.xml") as stream:
        size = archive.getinfo("content.xml").file_size
        check_unpacked_size(name, size)
        hidden_styles, grid, number, cells = set(), Grid("", []), 0, 0
        for _, element in iterparse(stream):
            if element.tag == f"{_STYLE}style":
                if any(part.get(f"{_TABLE}display") == "false" for part in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
            elif element.tag == f"{_TABLE}table-row":
                repeats = _count(element, "number-rows-repeated")
                if row := _row(name, element, number, grid):
                    cells += repeats * len(row)
                    check_size(name, number + repeats, len(row), cells)
                    grid.rows.extend([] for _ in range(number - len(grid.rows)))
                    grid.rows.extend(row.copy() for _ in range(repeats))
                number += repeats
                progress(stream.tell() / size)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                grid.name = element.get(f"{_TABLE}name", "")
                grid.hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                yield grid
                grid, number = Grid("", []), 0
                element.clear()


def _count(element: Element, attribute: str) -> int:
    return max(int(element.get(_TABLE + attribute, "1")), 1)


def _row(name: str, element: Element, number: int, grid: Grid) -> list[Cell]:
    """Up to its last filled cell. The merged ranges that start in it go to `grid`."""
    row: list[Cell] = []
    column = 0
    for cell in element:
        repeats = _count(cell, "number-columns-repeated")
        if cell.tag == f"{_TABLE}table-cell" and (value := _value(cell)) != "":
            check_size(name, number, column + repeats)
            row += [""] * (column - len(row)) + [value] * repeats
            if (span := _count(cell, "number-rows-spanned")) > 1:
                grid.merged += [((number, n), (number + span - 1, n)) for n in range(column, column + repeats)]
        column += repeats
    return row


def _value(cell: Element) -> Cell:
    """A date or a truth value stays text, so that it can never pass for a number."""
    kind = cell.get(f"{_OFFICE}value-type")
    text = " ".join(map(_text, cell.findall(f"{_TEXT}p"))).strip()
    is_formula = cell.get(f"{_TABLE}formula") is not None
    if cell.get(_CALC_TYPE) == "error" or (is_formula and text.startswith(("#", "Err:"))):
        return FAILED_FORMULA
    if kind in ("float", "percentage", "currency"):
        return float(cell.attrib[f"{_OFFICE}value"])
    if kind in ("date", "time", "boolean"):
        return cell.get(f"{_OFFICE}{kind}-value", kind)
    return FAILED_FORMULA if is_formula and not len(cell) and kind is None else text


def _text(element: Element) -> str:
    spaces = (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
    parts = ((" " if part.tag in spaces else _text(part)) + (part.tail or "") for part in element)
    return (element.text or "") + "".join(parts)
