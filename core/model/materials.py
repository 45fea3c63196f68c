"""Concrete and reinforcing steel. An empty field takes the value of the project's code."""

from typing import Self

from pydantic import model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Choice, Model, entry


class ConcreteGrade(Choice):
    C12 = "C12/15"
    C16 = "C16/20"
    C20 = "C20/25"
    C25 = "C25/30"
    C28 = "C28/35"
    C30 = "C30/37"
    C32 = "C32/40"
    C35 = "C35/45"
    C40 = "C40/50"
    C45 = "C45/55"
    C50 = "C50/60"
    C55 = "C55/67"
    C60 = "C60/75"
    C70 = "C70/85"
    C80 = "C80/95"
    C90 = "C90/105"


class ConcreteLaw(Choice):
    PARABOLA = "parabola-rectangle", N_("Parabola-rectangle")
    BLOCK = "stress-block", N_("Stress block")
    CONFINED = "confined", N_("Confined")


class Concrete(Model):
    caption = N_("Concrete")
    alternatives = ("grade", "fck", "Rck")

    grade: ConcreteGrade | None = entry("Class", None, new=ConcreteGrade.C32)
    fck: float | None = entry("fck", None, "MPa", ge=8, le=90, hint="Characteristic cylinder strength")
    Rck: float | None = entry("Rck", None, "MPa", ge=10, le=108, hint="Characteristic cube strength; fck = 0.83 Rck")
    law: ConcreteLaw = entry("Stress-strain law", ConcreteLaw.PARABOLA)
    gamma_c: float | None = entry("γc", None, ge=1, le=3, hint="Partial factor")
    gamma_c_accidental: float | None = entry(
        "γc, accidental", None, ge=1, le=3, hint="If empty: γc where that is given, else the value of the code"
    )
    alpha_cc: float = entry("αcc", 0.85, ge=0.5, le=1, hint="Factor for long-term effects")
    confidence_factor: float = entry("Confidence factor FC", 1.0, ge=1, le=2, hint="Divides the strength")
    confining_stress: float | None = entry(
        "Confining stress σ2", None, "MPa", ge=0, le=20,
        hint="For the confined law. If empty, it follows from the hoops and ties",
    )  # fmt: skip

    @model_validator(mode="after")
    def _has_one_strength(self) -> Self:
        self.require_one_alternative()
        return self


class SteelGrade(Choice):
    B450C = "B450C"
    FEB44K = "FeB44k"
    FEB38K = "FeB38k"
    AQ50 = "Aq50"


class SteelLaw(Choice):
    FLAT = "flat", N_("Elastic, then flat")
    HARDENING = "hardening", N_("Elastic, then hardening")


class BarSurface(Choice):
    RIBBED = "ribbed", N_("Ribbed")
    PLAIN = "plain", N_("Plain")


class Steel(Model):
    caption = N_("Steel")

    grade: SteelGrade | None = entry("Grade", None, new=SteelGrade.B450C)
    fyk: float | None = entry("fyk", None, "MPa", ge=150, le=700, hint="Yield strength; replaces that of the grade")
    law: SteelLaw = entry("Stress-strain law", SteelLaw.FLAT)
    gamma_s: float | None = entry("γs", None, ge=1, le=3, hint="Partial factor")
    gamma_s_accidental: float | None = entry(
        "γs, accidental", None, ge=1, le=3, hint="If empty: γs where that is given, else the value of the code"
    )
    confidence_factor: float = entry("Confidence factor FC", 1.0, ge=1, le=2, hint="Divides the strength")
    Es: float | None = entry("Es", None, "MPa", ge=150_000, le=250_000, hint="Elastic modulus")
    eps_ud: float | None = entry("εud", None, ge=0.005, le=1, hint="Design strain limit, as a fraction: 0.01 is 1 %")
    hardening_ratio: float = entry("Hardening k = ft/fy", 1.15, ge=1, le=1.5, hint="For the hardening law")
    surface: BarSurface | None = entry("Bar surface", None)

    @model_validator(mode="after")
    def _has_a_strength(self) -> Self:
        if self.grade is None and self.fyk is None:
            raise InputError(tr("give grade or fyk"))
        return self
