"""A look into an XLSX archive before the library opens it.

The library sets memory aside for the whole rectangle around the cells of a sheet, however few they are.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import IO
from xml.etree import ElementTree

from pierwright.core.errors import InputError
from pierwright.core.files.tables.sheet import check_size, check_unpacked_size
from pierwright.core.language import tr
from pierwright.core.progress import Progress

_ADDRESS = rb"""\sr=["']([A-Za-z]+)([0-9]+)["']"""
_FILLED_CELL = re.compile(rb"[<:]c(?=\s)[^<>]*?" + _ADDRESS + rb"[^<>]*(?<!/)>")
_ERROR_CELL = re.compile(rb'<c(?=\s)(?=[^<>]*\st="e")[^<>]*?' + _ADDRESS + rb"[^<>]*(?<!/)>")
# A formula that gives empty text has the type "str", and is a true blank.
_UNCOMPUTED_CELL = re.compile(
    rb'<c(?=\s)(?![^<>]*\st="str")[^<>]*?' + _ADDRESS + rb"[^<>]*><f[^<>]*>(?:[^<>]*</f>)?(?:<v ?/>|<v></v>)?</c>"
)
_CHUNK_BYTES = 1 << 20


def survey(name: str, data: bytes, progress: Progress) -> dict[str, list[tuple[int, int]]]:
    """Refuse what is too large, and return for each sheet the row and column of the formulas without a value."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        total = sum(member.file_size for member in members)
        check_unpacked_size(name, total)
        if not any(member.filename.lower().endswith("workbook.xml") for member in members):
            raise InputError(tr("{name} is neither text nor an XLSX, XLS or ODS workbook", name=name))
        failed: dict[str, list[tuple[int, int]]] = {}
        done = 0
        for member in members:
            height = width = 0
            with archive.open(member) as stream:
                for chunk in _whole_cells(stream):
                    progress(min(done / max(total, 1), 1))
                    done += len(chunk)
                    if addresses := _FILLED_CELL.findall(chunk):
                        letters, numbers = zip(*addresses, strict=True)
                        height = max(height, *map(int, set(numbers)))
                        width = max(width, *map(_column_number, set(letters)))
                        check_size(name, height, width, height * width)
                        if found := _failed_formulas(chunk):
                            failed.setdefault(_file_name(member.filename), []).extend(found)
        return {sheet: failed[file] for sheet, file in _sheet_files(archive) if file in failed} if failed else {}


def _whole_cells(stream: IO[bytes]) -> Iterator[bytes]:
    rest = b""
    while chunk := stream.read(_CHUNK_BYTES):
        whole, cell_end, rest = (rest + chunk).rpartition(b"c>")
        if len(rest) > _CHUNK_BYTES:
            whole, rest = whole + cell_end + rest, rest[-1000:]
        yield whole + cell_end
    yield rest


def _failed_formulas(chunk: bytes) -> list[tuple[int, int]]:
    found = _ERROR_CELL.findall(chunk) if b't="e"' in chunk else []
    found += _UNCOMPUTED_CELL.findall(chunk) if b"<f" in chunk else []
    return [(int(number) - 1, _column_number(letters) - 1) for letters, number in found]


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(letters[:4].upper()[::-1]))


def _file_name(path: str) -> str:
    return PurePosixPath(path.replace("\\", "/")).name.lower()


def _sheet_files(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    parts = {_file_name(path): path for path in archive.namelist()}
    links = ElementTree.fromstring(archive.read(parts["workbook.xml.rels"]))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in ElementTree.fromstring(archive.read(parts["workbook.xml"])).iterfind(".//{*}sheet"):
        link_id = next(value for key, value in sheet.attrib.items() if key.endswith("}id"))
        yield sheet.get("name", ""), _file_name(targets[link_id])
