"""The fonts of the PDF and of the pictures: DejaVu Sans, and for a character that it lacks any font that has it."""

import unicodedata
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from pathlib import Path

import matplotlib
from matplotlib.font_manager import fontManager
from matplotlib.ft2font import FT2Font
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

# Matplotlib's own last resort draws boxes, and these others have symbols at the places of letters.
_NO_LETTERS = ("last resort", "lastresort", "cm", "stixnonuni", "stixsize", "symbol", "wingdings", "webdings")


@dataclass(frozen=True)
class Font:
    """A TrueType file, and the name of its family, by which Matplotlib asks for it."""

    file: Path
    family: str


# DejaVu comes with Matplotlib and has the Greek letters on every system.
REGULAR, BOLD = (
    Font(Path(matplotlib.get_data_path(), "fonts", "ttf", name), "DejaVu Sans")
    for name in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")
)


class Lettering:
    """Sets the texts of one document. `lacking` gathers the characters that no font has."""

    def __init__(self) -> None:
        self.lacking: set[str] = set()

    def spelt(self, text: str) -> str:
        """`text` with a code such as [U+6865] for each character that no font has, so that names still differ."""
        if text.isascii():
            return text
        self.lacking |= (lacking := {letter for letter in text if not _font_with(letter, REGULAR)})
        return "".join(f"[U+{ord(letter):04X}]" if letter in lacking else letter for letter in text)

    def runs(self, text: str, font: Font) -> list[tuple[Font, str]]:
        """`text` as it is spelt, in pieces of one font each: `font` wherever that has the characters."""
        if text.isascii():
            return [(font, text)]
        pieces = groupby(self.spelt(text), lambda letter: _font_with(letter, font) or font)
        return [(found, "".join(letters)) for found, letters in pieces]

    def width(self, text: str, font: Font, size: float) -> float:
        """The width of `text` in a PDF; it and `size` are in points."""
        return sum(pdfmetrics.stringWidth(piece, pdf_name(found), size) for found, piece in self.runs(text, font))


@cache
def pdf_name(font: Font) -> str:
    """The name under which ReportLab knows `font`, from the first call on."""
    name = f"Report-{len(pdfmetrics.getRegisteredFontNames())}"
    pdfmetrics.registerFont(TTFont(name, font.file))
    return name


@cache
def _font_with(letter: str, first: Font) -> Font | None:
    if letter.isascii() or ord(letter) in _characters(first):
        return first
    # A character for private use is another sign in every font.
    others = () if unicodedata.category(letter) == "Co" else _installed()
    return next((font for font in (REGULAR, *others) if ord(letter) in _characters(font) and _embeds(font)), None)


@cache
def _installed() -> tuple[Font, ...]:
    """The upright fonts of this computer, those most like DejaVu Sans first."""
    usable = [
        entry
        for entry in fontManager.ttflist
        if entry.style == "normal"
        and entry.fname.lower().endswith((".ttf", ".ttc"))
        and not entry.name.lower().startswith(_NO_LETTERS)
    ]
    usable.sort(key=lambda entry: (entry.weight not in (400, "normal"), "Sans" not in entry.name, entry.name))
    return tuple(Font(Path(entry.fname), entry.name) for entry in usable)


@cache
def _characters(font: Font) -> frozenset[int]:
    try:
        return frozenset(FT2Font(str(font.file)).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()  # removed or damaged since Matplotlib listed it


@cache
def _embeds(font: Font) -> bool:
    """Whether a PDF can hold `font`: its licence may forbid it, or it may have no TrueType outlines."""
    try:
        pdf_name(font)
    except MemoryError:
        raise
    except Exception:  # ReportLab's reader has no one error for a font that it cannot take
        return False
    return True
