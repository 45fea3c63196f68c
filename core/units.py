"""The units in which quantities are printed, and their size in MN, m, MPa, s and radians."""

import math
import re
from functools import cache
from typing import TypeVar

from pierwright.core.arrays import Floats

_Values = TypeVar("_Values", float, Floats)

_SIZES = {
    **{"km": 1e3, "m": 1.0, "cm": 1e-2, "mm": 1e-3},
    **{"MN": 1.0, "kN": 1e-3, "kNm": 1e-3, "kJ": 1e-3, "t": 1e-3, "kg": 1e-6},
    **{"GPa": 1e3, "MPa": 1.0, "kPa": 1e-3},
    **{"rad": 1.0, "mrad": 1e-3, "°": math.pi / 180, "%": 1e-2, "‰": 1e-3},
    # The codes write their formulas for plain numbers of these.
    **dict.fromkeys(("s", "Hz", "g", "°C", "km/h", "years"), 1.0),
}
_POWERS = {"": 1, "²": 2, "³": 3, "⁴": 4}
_FACTOR = f"({'|'.join(sorted(_SIZES, key=len, reverse=True))})([²³⁴]?)"
UNIT_PATTERN = f"{_FACTOR}(?:/{_FACTOR})*"


@cache
def scale_of(unit: str) -> float:
    """The size of a unit such as kN, mm²/m or 1/m². That of a pure number, whose unit is empty, is 1."""
    if not re.fullmatch(f"(?:1|{_FACTOR})?(?:[/·]{_FACTOR})*", unit):
        raise ValueError(f"{unit!r} is not a known unit")
    factors = re.findall(f"([/·]?){_FACTOR}", unit)
    return math.prod(_SIZES[name] ** (_POWERS[power] * (-1 if sign == "/" else 1)) for sign, name, power in factors)


def in_unit(values: _Values, unit: str) -> _Values:
    """Values that are in MN, m, MPa, s and radians, expressed in `unit`."""
    return values * (1 / scale_of(unit))
