"""Choices that steer the checks."""

from pierwright.core.language import N_
from pierwright.core.limits import MAX_FORCE
from pierwright.core.model.base import Choice, Model, entry
from pierwright.core.model.regions import SIZE


class Edition(Choice):
    NTC2018 = "NTC2018", "NTC 2018"
    NTC2008 = "NTC2008", "NTC 2008"
    EC2 = "EC2", N_("Eurocode 2")


class Code(Model):
    caption = N_("Design code")

    edition: Edition = entry("Code", Edition.NTC2018, hint="Eurocode 2 is applied with the Italian annex")
    rfi_limits: bool = entry("RFI service limits", False, hint="The stricter stress and crack limits of the railways")


class Basis(Code):
    """The code together with what the rest of a project says of the work. It is derived, and never saved.

    `nominal_life` is in years, and 0 where none is stated. `existing` is None where the project does not say.
    """

    nominal_life: float = 0.0
    existing: bool | None = None

    @classmethod
    def of(cls, code: Code) -> "Basis":
        return code if isinstance(code, Basis) else cls(**dict(code))


class MemberKind(Choice):
    PIER = "pier", N_("Pier")
    PILE = "pile", N_("Pile")


class Member(Model):
    caption = N_("Member")

    kind: MemberKind = entry("Kind", MemberKind.PIER, hint="Selects the detailing rules")
    effective_length: float | None = entry(
        "Effective length l0", None, "m", gt=0, le=1000, hint="For the minimum eccentricity l0/200 of NTC 2018"
    )
    at_peak_moment: bool = entry(
        "Section of greatest moment", False,
        hint="As at the base of a pier: the shear does not raise the moment that the bars must carry",
    )  # fmt: skip
    aggregate_size: float = entry("Largest aggregate", 20.0, "mm", ge=4, le=63)


class ShearOverrides(Model):
    """Values that replace those derived from the geometry."""

    caption = N_("Shear and torsion")

    bw_L: float | None = entry("Width bw for VL", None, "m", hint="All the webs together", **SIZE)
    d_L: float | None = entry("Depth d for VL", None, "m", **SIZE)
    legs_L: float | None = entry("Stirrup legs for VL", None, gt=0, le=500, hint="All the webs together")
    bw_T: float | None = entry("Width bw for VT", None, "m", hint="All the webs together", **SIZE)
    d_T: float | None = entry("Depth d for VT", None, "m", **SIZE)
    legs_T: float | None = entry("Stirrup legs for VT", None, gt=0, le=500, hint="All the webs together")
    torsion_area: float | None = entry("Torsion area A", None, "m²", gt=0, le=40_000, hint="Inside the wall midline")
    torsion_perimeter: float | None = entry("Torsion perimeter um", None, "m", gt=0, le=1000)
    torsion_thickness: float | None = entry("Torsion wall t", None, "m", **SIZE)
    cot_theta: float | None = entry("Strut angle cot θ", None, ge=1, le=2.5, hint="If empty, the best for each row")

    @property
    def states_sizes(self) -> bool:
        return any(value for name, value in self if name.startswith(("bw_", "d_", "torsion_")))


class Exposure(Choice):
    X0 = "X0"
    XC1 = "XC1"
    XC2 = "XC2"
    XC3 = "XC3"
    XC4 = "XC4"
    XD1 = "XD1"
    XD2 = "XD2"
    XD3 = "XD3"
    XS1 = "XS1"
    XS2 = "XS2"
    XS3 = "XS3"
    XF1 = "XF1"
    XF2 = "XF2"
    XF3 = "XF3"
    XF4 = "XF4"
    XA1 = "XA1"
    XA2 = "XA2"
    XA3 = "XA3"


class CrackMethod(Choice):
    CODE = "code", N_("Circolare / EC2")
    DM1996 = "DM1996", "DM 1996"


class Service(Model):
    caption = N_("Service and durability")

    exposure: Exposure = entry("Exposure class", Exposure.XC2)
    modular_ratio: float = entry("Modular ratio n", 15.0, ge=3, le=40)
    crack_method: CrackMethod = entry("Crack width by", CrackMethod.CODE)
    always_cracked: bool = entry(
        "Always cracked", False, hint="Compute the width even below the cracking stress, as after an earlier peak load"
    )
    inspectable: bool = entry("Can be inspected", True, hint="RFI: clear it for buried or hidden faces")
    long_life: bool = entry(
        "100-year life",
        False,
        hint="Adds 10 mm to the least cover, as a nominal life of 100 years for the viaduct does",
    )
    quality_control: bool = entry("Cover under quality control", False, hint="Takes 5 mm off the least cover")
    cover_tolerance: float = entry("Placing tolerance", 10.0, "mm", ge=0, le=50)


class Curvature(Model):
    caption = N_("Moment-curvature")

    N: float | None = entry(
        "Axial force N", None, "kN", ge=-MAX_FORCE, le=MAX_FORCE, hint="If empty, that of the force row in view"
    )
    direction: float | None = entry(
        "Direction of the moment", None, "°", ge=-360, le=360,
        hint="0° is +ML and 90° is +MT. If empty, that of the force row in view",
    )  # fmt: skip
    required_ductility: float | None = entry(
        "Required ductility μφ", None, ge=1, le=100, hint="If given, the ductility becomes a check"
    )
