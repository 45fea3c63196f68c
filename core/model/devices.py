"""The bearings and the joint on a pier, as the maker's schedule gives them."""

import math
from typing import Any, Self

from pydantic import model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Model, entry

_FORCE: dict[str, Any] = {"ge": 0, "le": 1e7}
_MOVEMENT: dict[str, Any] = {"ge": 0, "le": 20_000}
_PLAN: dict[str, Any] = {"ge": 50, "le": 5000}


class Pad(Model):
    """A laminated elastomeric bearing, round or rectangular."""

    caption = N_("Elastomeric pad")

    size_L: float = entry("Size along L", unit="mm", new=500.0, hint="The diameter of a round pad", **_PLAN)
    size_T: float | None = entry("Size along T", None, "mm", hint="Empty for a round pad", **_PLAN)
    rubber_thickness: float = entry("Rubber thickness", unit="mm", new=100.0, ge=5, le=1000, hint="Of all the layers")
    shear_modulus: float = entry("Shear modulus G", 0.9, "MPa", ge=0.2, le=3)
    bond_strain: float = entry(
        "Tested shear strain γ*", 3.0, ge=0.5, le=10, hint="Reached without damage in the maker's tests of the bond"
    )
    sliding_surface: bool = entry(
        "Sliding surface", False, hint="On the bearings that slide along L. Without it the rubber takes the travel"
    )

    @model_validator(mode="after")
    def _is_a_pad(self) -> Self:
        # So thick a block would buckle, and its thickness would pass any strain.
        if self.rubber_thickness > min(self.size_L, self.size_T or self.size_L):
            raise InputError(tr("the rubber is thicker than the pad is wide"))
        return self

    @property
    def area(self) -> float:
        """In mm²."""
        return self.size_L * (self.size_T or math.pi * self.size_L / 4)


class Devices(Model):
    """The capacities are design values for one bearing, and hold for all those of a support."""

    caption = N_("Bearings and joint")

    id: str = ""
    name: str = entry("Name", "")
    vertical_capacity: float | None = entry(
        "Vertical capacity", None, "kN", hint="Design value for one bearing", **_FORCE
    )
    horizontal_capacity_fixed: float | None = entry("Horizontal capacity, fixed", None, "kN", **_FORCE)
    horizontal_capacity_guided: float | None = entry("Horizontal capacity, guided", None, "kN", **_FORCE)
    hold_down_capacity: float | None = entry(
        "Hold-down capacity", None, "kN", hint="Needed only if a bearing lifts", **_FORCE
    )
    bearing_travel: float | None = entry("Bearing travel ±", None, "mm", **_MOVEMENT)
    joint_travel: float | None = entry("Joint travel ±", None, "mm", **_MOVEMENT)
    joint_gap: float | None = entry("Joint gap", None, "mm", hint="Between the ends of the decks", **_MOVEMENT)
    seat_length: float | None = entry(
        "Seat length", None, "mm", hint="From the sliding end of the deck to the edge of the head", **_MOVEMENT
    )
    temperature_change: float | None = entry(
        "Temperature change ±", None, "°C", gt=0, le=150, hint="Design value for the travel. If empty, from the climate"
    )
    shear_wave_speed: float | None = entry(
        "Shear wave speed vs", None, "m/s", ge=80, le=3000, hint="If empty, the least of the soil category"
    )
    pad: Pad | None = entry("Elastomeric pad", None)
