"""Track-structure interaction."""

from typing import Any, Literal

from pierwright.core.language import N_
from pierwright.core.model.base import Choice, entry
from pierwright.core.model.elements.railway import STIFFNESS, RailwayElement

_RESISTANCE: dict[str, Any] = {"ge": 1, "le": 500}
_STRESS: dict[str, Any] = {"ge": 1, "le": 500}
_MOVEMENT: dict[str, Any] = {"ge": 0.1, "le": 100}


class Fastening(Choice):
    TYPE_K = "type-K", N_("traditional, type K")
    ELASTIC = "elastic", N_("elastic")


class Track(RailwayElement):
    caption = N_("Track-structure interaction")
    slow = True

    kind: Literal["track"] = "track"
    foundation_L: float | None = entry(
        "Foundation KL", None, "kN/m", hint="At the top of a support whose foundation gives no stiffness", **STIFFNESS
    )
    axis_height: float | None = entry(
        "Height of the axis", None, "m", ge=0, le=40, hint="If empty, that of each deck, or two thirds of its top"
    )
    temperature_change: float | None = entry(
        "Temperature change ±", None, "°C", ge=0, le=100, hint="Of the deck. If empty, from the climate"
    )
    ballasted: bool = entry("Ballasted track", True)
    fastening: Fastening = entry("Fastening", Fastening.TYPE_K, hint="Of a track without ballast")
    rail_area: float = entry("Area of one rail", 76.7, "cm²", ge=20, le=200, hint="76.7 for 60 E1")
    unloaded: float | None = entry(
        "Resistance, unloaded", None, "kN/m", hint="Of one track. If empty, that of Circolare C5.2.2.5", **_RESISTANCE
    )
    loaded: float | None = entry(
        "Resistance, loaded", None, "kN/m", hint="Under any train. If empty, it follows the train's load", **_RESISTANCE
    )
    yield_slip: float | None = entry("Slip at yield", None, "mm", hint="If empty, 2 on ballast, else 0.5", **_MOVEMENT)
    compression_limit: float | None = entry(
        "Compression limit", None, "MPa", hint="If empty, 72 for 60 E1 on ballast, from a radius of 1500 m", **_STRESS
    )
    tension_limit: float | None = entry(
        "Tension limit", None, "MPa", hint="If empty, 92 for 60 E1 on ballast, from a radius of 1500 m", **_STRESS
    )
    slip_limit: float = entry("Slip limit", 4.0, "mm", hint="Under braking and traction", **_MOVEMENT)
    braking_limit: float = entry("Joint limit, braking", 5.0, "mm", **_MOVEMENT)
    bending_limit: float = entry("Joint limit, bending", 8.0, "mm", hint="At the top of the deck", **_MOVEMENT)
    mesh: float = entry("Mesh size", 1.0, "m", ge=0.1, le=2)
