"""Units of force, moment and length, as they are written in headings."""

import re
from dataclasses import dataclass
from enum import Enum, auto

_KILOGRAM_FORCE = 9.80665e-3
_POUND_FORCE = 4.4482216152605e-3
_KILONEWTONS = {
    "n": 1e-3,
    "dan": 1e-2,
    "kn": 1.0,
    "mn": 1e3,
    **dict.fromkeys(("kg", "kgf"), _KILOGRAM_FORCE),
    **dict.fromkeys(("t", "tf", "ton", "tonf", "tonn", "tonnellate", "tonnes"), 1e3 * _KILOGRAM_FORCE),
    **dict.fromkeys(("lb", "lbf"), _POUND_FORCE),
    **dict.fromkeys(("kip", "kips"), 1e3 * _POUND_FORCE),
}
_METRES = {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_TIMES = r"[\s_*·⋅∙•×x.\-−–]*"
_MOMENT = re.compile(f"({'|'.join(_KILONEWTONS)}){_TIMES}({'|'.join(_METRES)})")
_BRACKETED = re.compile(r"(.*?)[\s_]*[(\[{]+([^()\[\]{}]*)[)\]}]+")
_TRANSVERSE = re.compile(r"[VMH]\s*\(T\)")  # not tonnes
_PER_LENGTH = re.compile(r"/[cm]?m[2²]?$")
_BEFORE_UNIT = re.compile(r"\s+in\s+|[\s_,/]+")
# What a row of units holds under columns that are not forces or lengths.
_OTHER_UNITS = {"text", "unitless", "yes/no", "%", "°", "mpa", "rad", "radians", "degrees", "s", "sec", "g"}


class UnitKind(Enum):
    FORCE = auto()
    MOMENT = auto()
    LENGTH = auto()


@dataclass(frozen=True)
class HeadingUnit:
    """`factor` turns a value into kN, kNm or m."""

    quantity: UnitKind
    factor: float


def parse_unit(text: str) -> HeadingUnit | None:
    symbol = text.strip().lower()
    if symbol in _KILONEWTONS:
        return HeadingUnit(UnitKind.FORCE, _KILONEWTONS[symbol])
    if symbol in _METRES:
        return HeadingUnit(UnitKind.LENGTH, _METRES[symbol])
    if found := _MOMENT.fullmatch(symbol):
        return HeadingUnit(UnitKind.MOMENT, _KILONEWTONS[found[1]] * _METRES[found[2]])
    return None


def without_brackets(text: str) -> str:
    return text.strip("()[]{} ")


def looks_like_unit(text: str) -> bool:
    bare = without_brackets(text)
    if text[:1] in ("(", "["):
        return not bare[:1].isdigit()
    return bare.lower() in _OTHER_UNITS or parse_unit(_PER_LENGTH.sub("", bare)) is not None


def split_heading(heading: str) -> tuple[str, str]:
    """The name and the unit in `ML [kN m]` or `ML_kNm`. What is not a known unit stays in the name."""
    if (
        (found := _BRACKETED.fullmatch(heading))
        and found[1]
        and parse_unit(found[2])
        and not _TRANSVERSE.fullmatch(heading)
    ):
        return found[1], found[2].strip()
    for gap in _BEFORE_UNIT.finditer(heading):
        name, symbol = heading[: gap.start()], heading[gap.end() :]
        if name and parse_unit(symbol) and not _is_subscript(name, gap[0], symbol):
            return name, symbol
    return heading, ""


def _is_subscript(name: str, gap: str, symbol: str) -> bool:
    """The last letter of `M_t` or `Sforzo N` is neither tonnes nor newtons."""
    if symbol.lower() not in ("n", "t"):
        return False
    return gap != "_" or symbol not in ("N", "t") or name.lower() not in ("n", "p", "vl", "vt", "v2", "v3")
