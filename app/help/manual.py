"""The pages of the manual, read from the installed package."""

import re
from dataclasses import dataclass
from functools import cache
from importlib import resources

from PySide6.QtGui import QTextBlock, QTextDocument

from pierwright.core.language import N_

_PACKAGE = "pierwright.docs"
# A page that is not named here comes last.
_PARTS = {
    N_("Using the program"): (
        *("tutorial", "window", "importing-forces", "drawings", "guesses", "viaducts", "dynamics", "ground-motions"),
        *("devices", "jackets", "variants", "design", "studies", "clauses", "reports"),
    ),
    N_("Decks"): ("steel-decks", "fatigue", "concrete-decks", "railway-decks"),
    N_("Methods"): (
        *("methods", "shear-and-torsion", "stirrups"),
        *("viaduct-methods", "frame-methods", "time-history", "existing-bridges", "foundation-methods"),
        *("soil-methods", "bearings-and-joints"),
    ),
    N_("Reference pages"): (
        "glossary",
        "limits",
        "validation",
        "accuracy-and-speed",
        "files",
        "scripting",
        "development",
    ),
}
_CODE = re.compile(r"^```.*?^```", re.MULTILINE | re.DOTALL)
_HEADING = re.compile(r"^#{1,6} +(.+)$", re.MULTILINE)


def anchor_of(heading: str) -> str:
    """As GitHub makes it, so that one link works there and here."""
    return re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")


@dataclass(frozen=True)
class Page:
    name: str
    text: str

    @property
    def title(self) -> str:
        return next(iter(self.sections()), (self.name, ""))[0]

    def sections(self) -> list[tuple[str, str]]:
        """Each heading with the text below it."""
        # A comment in a block of code is no heading.
        parts = _HEADING.split(_CODE.sub(lambda code: code[0].replace("\n#", "\n #"), self.text))
        return [(heading.replace("`", ""), body) for heading, body in zip(parts[1::2], parts[2::2], strict=True)]

    def fill(self, document: QTextDocument) -> None:
        features = QTextDocument.MarkdownFeature
        document.setMarkdown(self.text, features.MarkdownDialectGitHub | features.MarkdownNoHTML)


@cache
def pages() -> dict[str, Page]:
    files = (file for file in resources.files(_PACKAGE).iterdir() if file.name.endswith(".md"))
    return {file.name: Page(file.name, file.read_text(encoding="utf-8")) for file in files}


def contents() -> dict[str, list[Page]]:
    left = dict(sorted(pages().items()))
    parts = {title: [left.pop(f"{n}.md") for n in names if f"{n}.md" in left] for title, names in _PARTS.items()}
    list(parts.values())[-1].extend(left.values())
    return parts


def picture(link: str) -> bytes:
    """Empty for one that the manual does not have."""
    folder, _, name = link.partition("/")
    file = resources.files(_PACKAGE) / "images" / name
    return file.read_bytes() if folder == "images" and "/" not in name and file.is_file() else b""


def blocks_of(document: QTextDocument) -> list[QTextBlock]:
    return [document.findBlockByNumber(number) for number in range(document.blockCount())]


def headings_of(document: QTextDocument) -> dict[str, QTextBlock]:
    """By anchor; of equal headings, the first."""
    return {anchor_of(b.text()): b for b in reversed(blocks_of(document)) if b.blockFormat().headingLevel()}
