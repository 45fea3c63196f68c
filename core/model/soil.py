"""A layered soil profile. Depths are measured from the ground, before any scour."""

from typing import Self

from pydantic import model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Choice, Model, entry

_FIRST_LAYER = {"kind": "sand", "thickness": 60.0, "unit_weight": 19.0, "friction_angle": 32.0, "modulus": 30.0}


class SoilKind(Choice):
    SAND = "sand", N_("sand, drained")
    CLAY = "clay", N_("clay, undrained")


class SoilLayer(Model):
    """Characteristic values. The empty ones follow from the strength."""

    caption = N_("Soil layer")

    name: str = entry("Name", "")
    kind: SoilKind = entry("Kind", new=SoilKind.SAND)
    thickness: float = entry("Thickness", unit="m", new=10.0, ge=0.01, le=500)
    unit_weight: float = entry("γ", unit="kN/m³", new=19.0, ge=10.5, le=28, hint="Total unit weight")
    friction_angle: float | None = entry("φ'", None, "°", new=32.0, ge=10, le=50, hint="Needed for sand")
    undrained_strength: float | None = entry("cu", None, "kPa", new=80.0, ge=1, le=2000, hint="Needed for clay")
    modulus: float = entry("E", unit="MPa", new=30.0, ge=0.1, le=50_000, hint="For linear springs and settlements")
    liquefiable: bool = entry("Liquefiable", False, hint="It then carries nothing in an earthquake")
    Nq: float | None = entry("Nq", None, ge=1, le=400, hint="Of the base of a pile. If empty, after Berezantsev")
    shaft_friction: float | None = entry("qs", None, "kPa", ge=0, le=2000, hint="Limit shaft friction, if known")
    drained_angle: float | None = entry(
        "φ', long term", None, "°", new=25.0, ge=10, le=50, hint="For clay. If given, it is also checked drained"
    )

    @model_validator(mode="after")
    def _has_its_strength(self) -> Self:
        if (self.friction_angle if self.kind is SoilKind.SAND else self.undrained_strength) is None:
            raise InputError(tr("sand needs φ', and clay needs cu"))
        return self


class SoilProfile(Model):
    caption = N_("Soil profile")

    id: str = ""
    name: str = entry("Name", "")
    water_depth: float | None = entry(
        "Water table", None, "m", new=2.0, ge=0, le=500, hint="Below the ground; empty if dry"
    )
    verticals: int = entry("Soundings", 1, ge=1, le=100, hint="Those that reach below the toe: they set ξ")
    critical_depth: float | None = entry(
        "Critical depth", None, "m", gt=0, le=500, hint="Below it the shaft friction in sand grows no more"
    )
    earth_pressure: float | None = entry(
        "Earth pressure K", None, ge=0.1, le=3, hint="On the shaft in sand. If empty, from the kind of pile"
    )
    wall_friction: float = entry("Wall friction δ/φ'", 1.0, ge=0.3, le=1)
    layer: tuple[SoilLayer, ...] = entry("Layers", new=(_FIRST_LAYER,), min_length=1, max_length=200)
