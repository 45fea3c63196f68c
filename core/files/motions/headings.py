"""The headings of the columns of a record file, and what each says its column holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from pierwright.core.files.motions.body import NumberRows, cells_of
from pierwright.core.files.motions.header import names_acceleration, names_other_quantity, only_unit_in
from pierwright.core.files.tables import is_number
from pierwright.core.motions.components import Component, component_of, is_filler

_MOST_HEADING_LINES = 3
_BRACKETS = re.compile(r"[(\[][^)\]]*[)\]]")
_BARE_UNIT = re.compile(r"m?s|sec|m?g|%g|gal|(?:[cm]?m|in|ft)(?:/s\S*)?", re.IGNORECASE)
_TIME = re.compile(r"(?<![a-z])(?:time|tempo|tempi)(?![a-z])|[(\[_]\s*(?:m?s|sec)\s*[)\]]?$")
_ABSCISSA = re.compile(r"(?:t|x|n|i|no|nr|num|id|idx|index|step|passo|sample|point|punto|period\w*|freq\w*|sec|s)\b.*")
_OTHER_UNIT = re.compile(r"[(\[_]\s*(?:(?:[cm]?m|in|ft)(?:[/_]s(?:ec)?)?|kn|knm|hz|%)\s*[)\]]?$")
_OTHER_NAME = re.compile(r"arias|husid|energ|^(?:p?s[adv]|se|sde)\s*(?:[(\[]|$)")
_OTHER_SYMBOL = re.compile(r"[vdus]g?[ _]?[xyz]?")
_ACCELERATION_SYMBOL = re.compile(r"(?:a|ag|acc)[ _]?\d*")


class Holds(Enum):
    """What a column holds. OTHER is any quantity that is known not to be an acceleration."""

    TIME = auto()
    ACCELERATION = auto()
    OTHER = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class ColumnHeading:
    """The heading of one column. `name` is its text without the unit."""

    text: str = ""
    name: str = ""
    holds: Holds = Holds.UNKNOWN
    unit: str | None = None
    component: Component | None = None


def heading_texts(above: Sequence[str], rows: NumberRows, has_abscissa: bool) -> tuple[list[str], int]:
    """The heading of each column, perhaps empty, and how many of the last lines `above` the numbers they take."""
    width = len(rows.values[0])
    found: list[list[str]] = []
    for line in reversed(above[-_MOST_HEADING_LINES:]):
        are_units = all(_is_unit(text) for names in found for text in names if text)
        names = _by_place(line, rows, spanning=not are_units) or (
            _by_count(line, width, has_abscissa) if are_units else []
        )
        if not names:
            break
        found.insert(0, [f"[{name}]" if _BARE_UNIT.fullmatch(name) and _are_units(names) else name for name in names])
    return [" ".join(filter(None, (names[n] for names in found))) for n in range(width)], len(found)


def _is_unit(text: str) -> bool:
    return bool(_BRACKETS.fullmatch(text) or _BARE_UNIT.fullmatch(text))


def _are_units(names: Sequence[str]) -> bool:
    return all(_is_unit(name) for name in names if name.strip("-"))


def _by_place(line: str, rows: NumberRows, spanning: bool) -> list[str]:
    """The cells that stand over the columns. A `spanning` one also heads the empty cells to its right."""
    if not rows.separator or "=" in line:
        return []
    cells = cells_of(line.lstrip("#% "), rows.separator)
    places, filled = rows.places(0, rows.separator), [n for n, cell in enumerate(cells) if cell]
    is_aligned = set(filled) <= set(places) or (
        set(places) < set(filled) and filled[-1] < len(cells_of(rows.texts[0], rows.separator))
    )
    if len(filled) < 2 or not is_aligned or any(is_number(cells[n]) or ":" in cells[n] for n in filled):
        return []
    if spanning:
        return [next((cells[n] for n in reversed(filled) if n <= place), "") for place in places]
    return [cells[place] if place in filled else "" for place in places]


def _by_count(line: str, width: int, has_abscissa: bool) -> list[str]:
    """The words of a line that has one for each column, unless it reads as a title."""
    line = line.strip("#%;! \t,")
    if re.search(r"[:=]|\d[.,]\d", line):
        return []
    if width == 1:
        words = _BRACKETS.sub("", line).split()
        return [line.strip('"')] if len(words) <= 1 or is_filler(component_of(" ".join(words)).rest) else []
    parted = [cells_of(line, mark) for mark in ";\t|,"]
    parted += [re.split(gap, line) for gap in (r"\s{2,}(?![\s(\[])", r"\s+(?![\s(\[])", r"\s+")]
    names = next((kept for cells in parted if len(kept := [c.strip(' "') for c in cells if c]) == width), [])
    if names and has_abscissa and not (_TIME.search(first := names[0].lower()) or _ABSCISSA.fullmatch(first)):
        return names if _are_units(names) else []
    return names


def _name(text: str) -> str:
    """Brackets that hold a component, as in "acc (Z)", are no unit."""
    text = _BRACKETS.sub(lambda m: m[0] if component_of(m[0]).word and m[0].lower() != "(t)" else " ", text)
    return " ".join(re.sub(r"_(?:m?g|gal|c?m_?s2|m?s)$|\s\S*/\S+$", "", text.strip()).split())


def read_headings(texts: Sequence[str]) -> list[ColumnHeading]:
    """A heading is read beside the others: V is the vertical beside L and T, but the velocity beside a."""
    names = [_name(text) for text in texts]
    components = [component_of(name) for name in names]
    # A chart calls its axes X and Y.
    is_chart = [name.lower() for name in names] == ["x", "y"] and not only_unit_in(texts[0])
    symbols = [bool(_OTHER_SYMBOL.fullmatch(name.lower())) for name in names]
    times = [_is_time(text, names[n], n) for n, text in enumerate(texts)]
    values = [n for n in range(len(texts)) if not (symbols[n] or times[n])]
    has_horizontal = any(components[n].axis in ("x", "y", "h") for n in values)
    has_vertical = any(components[n].is_vertical for n in values)
    has_acceleration = any(_is_acceleration(texts[n], names[n]) or components[n].word for n in values)
    headings = []
    for n, (text, name) in enumerate(zip(texts, names, strict=True)):
        component = components[n] if components[n].word and not is_chart else None
        if _is_acceleration(text, name) and not (times[n] or _OTHER_NAME.search(text.lower())):
            holds = Holds.ACCELERATION
        elif times[n]:
            holds = Holds.TIME
        elif names_other_quantity(text) or _OTHER_UNIT.search(text.lower()) or _OTHER_NAME.search(text.lower()):
            holds = Holds.OTHER
        elif symbols[n] and name.lower() in ("v", "u") and has_horizontal and not has_vertical:
            holds = Holds.ACCELERATION if sum(symbols) == 1 and len(values) > 1 else Holds.UNKNOWN
        elif symbols[n]:
            holds = Holds.OTHER if has_acceleration or name.lower() != "v" else Holds.UNKNOWN
        else:
            holds = Holds.ACCELERATION if component else Holds.UNKNOWN
        headings.append(ColumnHeading(text, name, holds, only_unit_in(text), component))
    return headings


def _is_time(text: str, name: str, position: int) -> bool:
    """A bare T is the time in the first column, and elsewhere may be the transverse component."""
    if only_unit_in(text) or names_acceleration(text) or names_other_quantity(text):
        return False
    return bool(_TIME.search(text.lower())) or (position == 0 and name.lower() == "t")


def _is_acceleration(text: str, name: str) -> bool:
    return bool(names_acceleration(text) or only_unit_in(text) or _ACCELERATION_SYMBOL.fullmatch(name.lower()))
