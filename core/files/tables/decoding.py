"""Bytes to text."""

import codecs
import re

from pierwright.core.errors import InputError
from pierwright.core.files.tables.sheet import ChoiceNeeded, shortened
from pierwright.core.language import N_, tr

# The mark of UTF-32 starts with that of UTF-16, so it is tried first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Byte by byte, so that a file joined from parts in both encodings reads well too.
_STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(0x80, 0x100)}
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060]")


def decoded(data: bytes, name: str, encoding: str | None, notes: list[str]) -> str:
    """A byte-order mark decides, then `encoding`; failing both, UTF-8 and then Windows-1252."""
    marked = next((codec for mark, codec in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    known = marked or encoding or _unmarked_utf16(data)
    try:
        text = data.decode(known or "utf-8")
    except LookupError:
        raise ChoiceNeeded(
            tr("{encoding} is not a known encoding", encoding=shortened(known or "")), "encoding"
        ) from None
    except ValueError:
        if known:
            problem = N_("{name} is damaged, or is not text in the encoding {encoding}")
            raise ChoiceNeeded(tr(problem, name=name, encoding=known), "encoding") from None
        text = data.decode("utf-8", errors="surrogateescape").translate(_STRAY_BYTES)
        notes.append(tr("The text is not UTF-8 and was read as Windows-1252; check the accented letters in names."))
    text = text.rstrip("\x00\x1a")
    if "\x00" in text:
        raise InputError(tr("{name} is neither text nor an XLSX, XLS or ODS workbook", name=name))
    return text


def _unmarked_utf16(data: bytes) -> str | None:
    start = data[:400]
    for codec, high_bytes, low_bytes in (
        ("utf-16-le", start[1::2], start[::2]),
        ("utf-16-be", start[::2], start[1::2]),
    ):
        if high_bytes.count(0) > 0.8 * len(high_bytes) and low_bytes.count(0) < 0.2 * len(low_bytes):
            return codec
    return None


def lines_of(text: str) -> list[str]:
    """Lines as an editor counts them, without the characters that it does not show."""
    return _INVISIBLE.sub("", text).replace("\r\n", "\n").replace("\r", "\n").split("\n")
