"""From the bytes of a DXF file to its records, section by section.

The recovering loader of ezdxf is not used: it reads "12,5" as 12, takes a file cut short for a whole one and
deletes faulty entities, and a file without a header comes out in metres.
"""

import codecs
import io
import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.lldxf.types import TYPE_TABLE
from ezdxf.tools.codepage import toencoding

from pierwright.core.errors import InputError
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.language import N_, Message, message, tr
from pierwright.core.progress import Progress

MAX_RECORDS = 1_000_000
_BINARY = b"AutoCAD Binary DXF\r\n\x1a\x00"
_SECTION = re.compile(r"^[ \t]*0[ \t]*\n\s*SECTION[ \t]*$", re.MULTILINE | re.IGNORECASE)
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+(\w+)")
_WITH_COMMA = re.compile(r"[+-]?\d*,\d+([eE][+-]?\d+)?")
_LIKE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_COLOUR, _EMBEDDED, _LAST_GEOMETRY_CODE, _OWNER = 62, 101, 239, 330

Tag = tuple[int, Any]


@dataclass(slots=True)
class DxfRecord:
    """An entity or a table entry. It is `damaged` if one of its numbers cannot be read."""

    kind: str
    line: int
    tags: list[Tag] = field(default_factory=list)
    damaged: bool = False

    def get(self, code: int, default: Any = None) -> Any:
        return next((value for own, value in self.tags if own == code), default)

    def name(self, code: int) -> str:
        text = self.get(code, "")
        return shortened(decode_dxf_unicode(text) if "\\U+" in text else text, 255).strip()


class _Broken(Exception):
    """The tags cannot be followed past the line in `args`."""


class Records:
    """The first record of each section holds the tags before its first entity: in the header, all of them."""

    def __init__(self, data: bytes, name: str, progress: Progress) -> None:
        self.sections: dict[str, list[DxfRecord]] = {}
        self.notes: list[Message] = []
        self._name, self._progress = name, progress
        self._commas: list[tuple[int, str]] = []
        self._has_all_entities = False
        try:
            self._gather(self._binary_tags(data) if data.startswith(_BINARY) else self._text_tags(data))
        except _Broken as broken:
            if not self._has_all_entities:
                text = N_("{name} is damaged at line {line}: recover it in the CAD program and save it again")
                if not broken.args:
                    text = N_("{name} is damaged: recover it in the CAD program and save it again")
                raise InputError(tr(text, name=name, line=next(iter(broken.args), 0))) from None
            self.notes.append(message("The file is damaged after its last entity. That part was not read."))
        if not self._has_all_entities:
            raise InputError(tr("{name} is cut short: it ends before its last entity", name=name))
        self._account_for_commas()

    def _gather(self, tags: Iterator[tuple[int, int, Any]]) -> None:
        record, section, count, listening = DxfRecord("", 0), "", 0, False
        for line, code, value in tags:
            if code == 0:
                record, listening, count = DxfRecord(shortened(value.strip().upper()), line), True, count + 1
                if count > MAX_RECORDS:
                    text = N_("{name} holds more than {limit} objects: copy the section into a drawing of its own")
                    raise InputError(tr(text, name=self._name, limit=MAX_RECORDS))
                if record.kind in ("SECTION", "ENDSEC", "EOF"):
                    self._has_all_entities |= section == "ENTITIES"
                    section = ""
                    if record.kind == "EOF":
                        return
                elif section:
                    self.sections[section].append(record)
                else:
                    # It may be one of the entities, cut off from the others.
                    self._has_all_entities = False
                    raise _Broken(*[line] if line else [])
            elif record.kind == "SECTION" and not section and code == 2:
                section = value.strip().upper()
                self._has_all_entities &= section != "ENTITIES"
                self.sections.setdefault(section, []).append(record)
            elif code == _EMBEDDED:
                listening = False
            elif listening and (0 < code <= _LAST_GEOMETRY_CODE or code == _OWNER):
                try:
                    record.tags.append((code, self._typed(code, value, line + 1)))
                except (ValueError, OverflowError):
                    record.damaged |= code != _COLOUR
                    record.tags.append((code, 0))

    def _typed(self, code: int, value: Any, line: int) -> Any:
        kind = TYPE_TABLE.get(code)
        if kind is None or not isinstance(value, str):
            return value
        try:
            return kind(value)
        except ValueError:
            value = value.strip().replace("−", "-")
        if kind is float and _WITH_COMMA.fullmatch(value):
            self._commas.append((line, value))
            value = value.replace(",", ".")
        return kind(float(value))

    def _account_for_commas(self) -> None:
        if not self._commas:
            return
        if all(_LIKE_THOUSANDS.fullmatch(value) for _, value in self._commas):
            text = N_("{name}, line {line}: the comma in {value} may mark decimals or thousands; DXF needs a point")
            raise InputError(tr(text, name=self._name, line=self._commas[0][0], value=self._commas[0][1]))
        self.notes.append(message("The file has commas in its numbers. They were read as decimal marks."))

    def _binary_tags(self, data: bytes) -> Iterator[tuple[int, int, Any]]:
        try:
            for count, tag in enumerate(binary_tags_loader(data, errors="replace")):
                if count % 20_000 == 0:
                    self._progress(min(8 * count / len(data), 1.0))
                yield 0, tag.code, tag.value
        except (ValueError, IndexError, struct.error):
            raise _Broken from None

    def _text_tags(self, data: bytes) -> Iterator[tuple[int, int, Any]]:
        if re.match(rb"AC(10\d\d|[12]\.\d)", data):
            text = N_("{name} is a DWG drawing: save it as DXF in the CAD program and import that")
            raise InputError(tr(text, name=self._name))
        text = _decoded(data).replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        start = _SECTION.search(text, 0, 100_000)
        if start is None:
            raise InputError(tr("{name} is not a DXF drawing", name=self._name))
        total = text.count("\n") + 1
        lines = enumerate(io.StringIO(text[start.start() :]), start=text.count("\n", 0, start.start()) + 1)
        for count, (line, code) in enumerate(lines):
            if count % 20_000 == 0:
                self._progress(line / total)
            try:
                number = int(code)
            except ValueError:
                if code.isspace():
                    continue
                raise _Broken(line) from None
            value = next(lines, (0, ""))[1]
            if not value:
                return
            yield line, number, value.rstrip("\n\x1a")


def _decoded(data: bytes) -> str:
    """Only names depend on it. Valid UTF-8 is taken as such, since editors change the encoding but not the header."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        stated = _CODE_PAGE.search(data)
        return data.removeprefix(codecs.BOM_UTF8).decode(toencoding(stated[1].decode() if stated else ""), "replace")
