"""Antiseismic devices, and where they are mounted. Every property is that of one device."""

from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Choice, Model, entry
from pierwright.core.model.regions import Axis
from pierwright.core.model.variants import kind, told_apart_by

_STIFFNESS: dict[str, Any] = {"ge": 1, "le": 1e9}
_FORCE: dict[str, Any] = {"ge": 0.1, "le": 1e6}


class DeviceBase(Model):
    # One that holds the deck under slow loads takes the place of the bearings' own restraint.
    holds: ClassVar[bool] = False
    # One that isolates the deck or dissipates energy, and so falls under NTC 7.10.
    isolates: ClassVar[bool] = False
    # Only a linear one can be analysed with a response spectrum.
    linear: ClassVar[bool] = False

    id: str = ""
    name: str = entry("Name", "")
    travel: float | None = entry("Travel ±", None, "mm", new=150.0, gt=0, le=5000, hint="Checked at SLC")
    capacity: float | None = entry("Greatest force", None, "kN", hint="Checked at SLC", **_FORCE)


class Dissipator(DeviceBase):
    holds = isolates = True

    yield_force: float = entry("Yield force Fy", unit="kN", new=800.0, **_FORCE)
    stiffness: float = entry("First slope K1", unit="kN/m", new=80_000.0, **_STIFFNESS)
    hardening: float = entry("Second slope K2", unit="kN/m", new=850.0, ge=0, le=1e9)

    @model_validator(mode="after")
    def _softens(self) -> Self:
        if self.hardening >= self.stiffness:
            raise InputError(tr("the second slope must be less than the first"))
        return self


class Bilinear(Dissipator):
    caption = N_("Steel dissipator, bilinear")

    kind: Literal["bilinear"] = "bilinear"


class BoucWen(Dissipator):
    caption = N_("Steel dissipator, Bouc-Wen")

    kind: Literal["bouc-wen"] = "bouc-wen"
    exponent: float = entry("Exponent n", 2.0, ge=1, le=20, hint="The higher, the sharper the yield")


class Rubber(DeviceBase):
    caption = N_("High-damping rubber bearing")
    holds = isolates = linear = True

    kind: Literal["rubber"] = "rubber"
    stiffness: float = entry("Effective stiffness", unit="kN/m", new=2690.0, hint="G A / t", **_STIFFNESS)
    damping: float = entry("Equivalent damping", unit="%", new=15.0, ge=0, le=28)


class Viscous(DeviceBase):
    caption = N_("Viscous damper")
    isolates = True

    kind: Literal["viscous"] = "viscous"
    coefficient: float = entry("Force at 1 m/s, C", unit="kN", new=1000.0, hint="F = C v^α", **_FORCE)
    exponent: float = entry("Exponent α", unit="", new=0.3, ge=0.1, le=1)
    tolerance: float = entry(
        "Tolerance on the force td", 20.0, "%", ge=0, le=100, hint="The maker's, with the effect of temperature"
    )
    series_stiffness: float = entry(
        "Stiffness in series", 500_000.0, "kN/m", hint="Of the fluid and the anchors", **_STIFFNESS
    )


class LockUp(DeviceBase):
    caption = N_("Lock-up device")
    linear = True

    kind: Literal["lock-up"] = "lock-up"
    stiffness: float = entry("Stiffness when locked", unit="kN/m", new=500_000.0, **_STIFFNESS)


class Restrainer(DeviceBase):
    caption = N_("Restrainer")

    kind: Literal["restrainer"] = "restrainer"
    gap: float = entry("Free play ±", unit="mm", new=100.0, ge=0, le=5000)
    contact_stiffness: float = entry("Stiffness in contact", unit="kN/m", new=100_000.0, ge=1, le=1e7)


Device = Annotated[
    Annotated[Bilinear, kind("bilinear")]
    | Annotated[BoucWen, kind("bouc-wen")]
    | Annotated[Rubber, kind("rubber")]
    | Annotated[Viscous, kind("viscous")]
    | Annotated[LockUp, kind("lock-up")]
    | Annotated[Restrainer, kind("restrainer")],
    told_apart_by("kind", "bilinear"),
]


def first_stiffness(device: Device) -> float:
    """In kN/m, for small and quick movements."""
    return 0.0 if isinstance(device, Viscous | Restrainer) else device.stiffness


class MountedAt(Choice):
    BOTH = "both", N_("each deck end")
    BACK = "back", N_("back (-L)")
    AHEAD = "ahead", N_("ahead (+L)")
    HALF_JOINTS = "half-joints", N_("half joints of the next span")


class Mounting(Model):
    """Devices side by side between a support and the deck. A deck that runs on over it has one row of them."""

    caption = N_("Mounted devices")
    tabular = True

    device: str = entry("Device")
    direction: Axis = entry("Direction", new=Axis.T)
    count: int = entry("Number in a row", 1, ge=1, le=100)
    at: MountedAt = entry("Under", MountedAt.BOTH)
