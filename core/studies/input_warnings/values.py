"""Single values far outside what bridges have, which is how a wrong unit shows."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

from pierwright.core.codes.ch4_concrete.materials import CONCRETE_WEIGHT
from pierwright.core.language import N_, message
from pierwright.core.model.antiseismic import DeviceBase
from pierwright.core.model.base import Model
from pierwright.core.model.deck import Deck, LineLoad
from pierwright.core.model.devices import Devices
from pierwright.core.model.foundation import CapBars, Foundation, StatedResistance
from pierwright.core.model.frame import Abutment
from pierwright.core.model.jacket import Jacket
from pierwright.core.model.materials import Concrete, Steel
from pierwright.core.model.motions import GroundMotions
from pierwright.core.model.paths import Path
from pierwright.core.model.pier import Bearing, PierType
from pierwright.core.model.reinforcement import BarRuleBase, Stirrups
from pierwright.core.model.site import Earthquake, SeismicState
from pierwright.core.model.soil import SoilLayer
from pierwright.core.model.viaduct import Support
from pierwright.core.studies.input_warnings.warning import InputWarning, WarningKind
from pierwright.core.studies.places import parts_under, specs_of


class _Usual(NamedTuple):
    """With the units in which a value below and above it was likely typed. Zero is taken to be meant."""

    low: float
    high: float
    below: str = ""
    above: str = ""


_BAR, _STIRRUP = _Usual(6, 50), _Usual(5, 26)
_STIRRUP_PITCH = _Usual(0.04, 0.8)
_SPRING = _Usual(100, 1e10, "kN/mm")
_TRAVEL = _Usual(10, 2000, "m / cm")
_CAPACITY = _Usual(50, 150_000, "MN", "N / daN")
_USUAL: dict[type[Model], dict[str, _Usual]] = {
    Model: {"cover": _Usual(10, 300, "m / cm")},
    BarRuleBase: {"diameter": _BAR, "pitch": _Usual(0.04, 1)},
    Stirrups: {"diameter": _STIRRUP, "tie_diameter": _STIRRUP, "pitch": _STIRRUP_PITCH},
    Jacket: {"diameter": _BAR, "stirrup_diameter": _STIRRUP, "stirrup_pitch": _STIRRUP_PITCH},
    CapBars: {"diameter": _BAR},
    Concrete: {"gamma_c": _Usual(1.2, 2)},
    Steel: {"gamma_s": _Usual(1.05, 1.5), "eps_ud": _Usual(0.005, 0.2, "", "%")},
    Deck: {"unit_weight": _Usual(10, 80, "t/m³"), "modulus": _Usual(8000, 220_000, "kN/cm²")},
    LineLoad: {"load": _Usual(0.05, 1000, "MN/m", "daN/m")},
    Support: {
        "height": _Usual(1, 150, "", "cm"),
        "span": _Usual(2, 400, "", "cm"),
        "settlement": _Usual(0.5, 200, "m"),
        "hinge_stiffness": _SPRING,
    },
    Bearing: {"stiffness_L": _SPRING, "stiffness_T": _SPRING},
    Abutment: {"stiffness_L": _SPRING, "stiffness_T": _SPRING},
    Devices: dict.fromkeys(("bearing_travel", "joint_travel", "joint_gap"), _TRAVEL)
    | dict.fromkeys(("vertical_capacity", "horizontal_capacity_fixed", "horizontal_capacity_guided"), _CAPACITY)
    | {"seat_length": _Usual(100, 5000, "m / cm")},
    DeviceBase: {
        "travel": _TRAVEL,
        "gap": _Usual(1, 2000, "m"),
        "stiffness": _Usual(100, 2e7, "kN/mm", "N/m"),
        "contact_stiffness": _SPRING,
        "damping": _Usual(1, 28),
    }
    | dict.fromkeys(("capacity", "yield_force", "coefficient"), _Usual(10, 30_000, "MN", "N / daN")),
    SoilLayer: {
        "modulus": _Usual(0.5, 3000, "GPa", "kPa"),
        "undrained_strength": _Usual(5, 1000, "kg/cm²"),
        "shaft_friction": _Usual(2, 1000, "MPa"),
    },
    Foundation: {"allowed_settlement": _Usual(5, 300, "m / cm")},
    StatedResistance: {"compression": _Usual(100, 60_000, "MN", "N / daN")},
}
_SOLD_DIAMETERS = {*range(6, 42, 2), 5, 25, 50}
# In g. The greatest of the Italian hazard table, with room for long lives and local studies.
_GREATEST_AG = dict(zip(SeismicState, (0.25, 0.3, 0.55, 0.7), strict=True))
_RECORD_PEAKS = 0.005, 2.0  # g

_OUTSIDE = N_("{value}{unit} is outside the usual {low} to {high}{unit}.")
_OTHER_UNIT = N_("{value}{unit} is outside the usual {low} to {high}{unit}. Was it typed in {other}?")


@cache
def _usual_of(model: type[Model]) -> dict[str, _Usual]:
    merged = {name: usual for base in reversed(model.__mro__) for name, usual in _USUAL.get(base, {}).items()}
    specs = specs_of(model)
    return {
        name: usual for name, usual in merged.items() if name in specs and (name != "cover" or specs[name].unit == "mm")
    }


def _out_of_range(part: Model, path: Path) -> Iterator[InputWarning]:
    for name, usual in _usual_of(type(part)).items():
        value = getattr(part, name)
        if value and not usual.low <= value <= usual.high:
            other, unit = usual.below if value < usual.low else usual.above, specs_of(type(part))[name].unit
            figures = {"value": value, "low": float(usual.low), "high": float(usual.high)}
            text = message(_OTHER_UNIT if other else _OUTSIDE, **figures, unit=f" {unit}".rstrip(), other=other)
            yield InputWarning(WarningKind.UNITS if other else WarningKind.UNUSUAL, (*path, name), text)
        elif value and usual in (_BAR, _STIRRUP) and value not in _SOLD_DIAMETERS:
            yield InputWarning(
                WarningKind.UNUSUAL, (*path, name), message("Bars of {value} mm are not sold.", value=value)
            )


def _hazards(site: Earthquake, path: Path) -> Iterator[InputWarning]:
    typed = [(state, hazard.ag) for state in SeismicState if (hazard := getattr(site, state))]
    for state, ag in typed:
        if ag > _GREATEST_AG[state]:
            text = message(
                "{ag} g is beyond any Italian site at {state}. Was it typed in m/s² or g/10?", ag=ag, state=state
            )
            yield InputWarning(WarningKind.UNITS, (*path, state.value, "ag"), text)
        elif ag < 0.01:
            yield InputWarning(
                WarningKind.UNITS, (*path, state.value, "ag"), message("{ag} g is below any Italian site.", ag=ag)
            )
    for (first, low), (second, high) in pairwise(typed):
        if high < low:
            text = message("ag is less at {second} than at {first}.", first=first, second=second)
            yield InputWarning(WarningKind.UNUSUAL, (*path, second.value, "ag"), text)


def _records(motions: GroundMotions, path: Path) -> Iterator[InputWarning]:
    peaks = {record.id: record.samples.peak for record in motions.record}
    for n, group in enumerate(motions.group):
        peak = group.scale * max(peaks.get(group.x, 0.0), peaks.get(group.y, 0.0))
        if not _RECORD_PEAKS[0] <= peak <= _RECORD_PEAKS[1]:
            text = message("The scaled records peak at {peak} g. Check their unit and factor.", peak=round(peak, 4))
            yield InputWarning(WarningKind.UNITS, (*path, "group", n), text)


def _deck(deck: Deck, path: Path) -> Iterator[InputWarning]:
    if deck.area > deck.width * deck.depth * 1.001:
        yield InputWarning(
            WarningKind.UNITS, (*path, "area"), message("The area is more than the width times the depth.")
        )
    if deck.inertia and deck.inertia > deck.width * deck.depth**3 / 6:
        text = message("The inertia is more than twice that of a solid block of this width and depth.")
        yield InputWarning(WarningKind.UNITS, (*path, "inertia"), text)


def compared_with_drawing(path: Path, stated: float | None, drawn: float, times: float) -> Iterator[InputWarning]:
    if stated and drawn and not 1 / times <= stated / drawn <= times:
        text = message("{stated} is stated, but the sizes give {drawn}.", stated=stated, drawn=float(f"{drawn:.3g}"))
        yield InputWarning(WarningKind.UNITS, path, text)


def value_warnings(root: Any, start: Path) -> Iterator[InputWarning]:
    for path, part in parts_under(root, start):
        yield from _out_of_range(part, path)
        if type(part) is Earthquake:
            yield from _hazards(part, path)
        elif type(part) is GroundMotions:
            yield from _records(part, path)
        elif type(part) is Deck:
            yield from _deck(part, path)
        elif type(part) is PierType:
            solid = CONCRETE_WEIGHT * part.head_height * part.head_L * part.head_T
            yield from compared_with_drawing((*path, "head_weight"), part.head_weight, solid, 8)
