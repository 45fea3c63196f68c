"""Strengths and moduli of concrete and steel: NTC 4.1.2.1.1, 11.2.10 and 11.3.2; EN 1992-1-1 3.1 and 3.2."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from pierwright.core.arrays import Values
from pierwright.core.codes.book import Formula, Quantity, Unread, Working
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.editions import concrete_clause
from pierwright.core.language import N_
from pierwright.core.model.materials import BarSurface, Concrete, ConcreteLaw, Steel, SteelGrade, SteelLaw
from pierwright.core.model.settings import Edition
from pierwright.core.working import Term

CONCRETE_WEIGHT = 25.0  # kN/m³, reinforced: NTC Tab. 3.1.I
ALPHA_CC = 0.85  # NTC 4.1.2.1.1.1, and the Italian annex to EN 1992-1-1 3.1.6

STRENGTHS = concrete_clause(N_("Design strengths"), "4.1.2.1.1", "4.1.2.1.1", "3.1.6, 3.2.7")
PROPERTIES = concrete_clause(N_("Properties of the concrete"), "11.2.10", "11.2.10", "3.1.2, 3.1.3")
ACCIDENTAL = concrete_clause(N_("Strengths in accidental situations"), "4.1.4", "4.1.4", "2.4.2.4")
_DM1996_STEELS = Unread(
    "dm1996-steels",
    N_("DM 1996: the yield strengths of FeB44k and FeB38k steel, 430 and 375 MPa, and their strain limit of 1 %."),
)
UNREAD_GRADES: dict[SteelGrade | None, Unread] = {
    SteelGrade.FEB44K: _DM1996_STEELS,
    SteelGrade.FEB38K: _DM1996_STEELS,
    SteelGrade.AQ50: Unread("aq50-strength", N_("Circolare 1472 of 1957: the yield strength of Aq50 steel, 270 MPa.")),
}

f_ck = Formula(q.f_ck, "0.83 Rck", PROPERTIES, equation="11.2.1", R_ck=Quantity("Rck", N_("Cube strength"), "MPa"))
f_ctm = Formula(
    q.f_ctm, "0.30 fck^(2/3) if fck ≤ 50 MPa else 2.12 ln(1 + (fck + 8 MPa) / 10 MPa)",
    PROPERTIES, equation="11.2.3", f_ck=q.f_ck,
)  # fmt: skip
E_cm = Formula(q.E_cm, "22000 MPa ((fck + 8 MPa) / 10 MPa)^0.3", PROPERTIES, equation="11.2.5", f_ck=q.f_ck)
f_cd = Formula(q.f_cd, "αcc fck / γc", STRENGTHS, equation="4.1.3", alpha_cc=q.alpha_cc, f_ck=q.f_ck, gamma_c=q.gamma_c)
f_ctd = Formula(q.f_ctd, "0.7 fctm / γc", STRENGTHS, equation="4.1.4", f_ctm=q.f_ctm, gamma_c=q.gamma_c)
f_yd = Formula(q.f_yd, "fyk / γs", STRENGTHS, equation="4.1.5", f_yk=q.f_yk, gamma_s=q.gamma_s)


def partial_factors(edition: Edition, accidental: bool) -> tuple[float, float]:
    """γc and γs: NTC 4.1.2.1.1 and 4.1.4. The Italian annex to EN 1992-1-1 2.4.2.4 has the same."""
    return (1.0, 1.0) if accidental else (1.5, 1.15)


@dataclass(frozen=True)
class ConcreteValues:
    """A concrete with every value filled in, in MPa. `fck` is as stated; `strength` is that over FC."""

    fck: float
    strength: float
    gamma_c: float
    alpha_cc: float
    law: ConcreteLaw

    @cached_property
    def fcd(self) -> float:
        return f_cd(alpha_cc=self.alpha_cc, f_ck=self.strength, gamma_c=self.gamma_c)

    @cached_property
    def fctm(self) -> float:
        return f_ctm(f_ck=self.strength)

    @cached_property
    def fctd(self) -> float:
        return f_ctd(f_ctm=self.fctm, gamma_c=self.gamma_c)

    @cached_property
    def Ecm(self) -> float:
        return E_cm(f_ck=self.fck)


@dataclass(frozen=True)
class SteelValues:
    """A steel with every value filled in, in MPa. `fyk` is as stated; `strength` is that over FC."""

    fyk: float
    strength: float
    gamma_s: float
    Es: float
    eps_ud: float
    hardening_ratio: float
    ribbed: bool
    has_old_grade: bool = False

    @cached_property
    def fyd(self) -> float:
        return f_yd(f_yk=self.strength, gamma_s=self.gamma_s)

    @property
    def eps_yd(self) -> float:
        return self.fyd / self.Es

    @property
    def hardening_modulus(self) -> float:
        """The slope towards k fyd at εuk = εud / 0.9: NTC Fig. 4.1.3; EN 1992-1-1 Figure 3.8."""
        return (self.hardening_ratio - 1) * self.fyd / (self.eps_ud / 0.9 - self.eps_yd)


@lru_cache(maxsize=256)
def concrete_values(concrete: Concrete, edition: Edition, accidental: bool = False) -> ConcreteValues:
    if concrete.grade is not None:
        fck = float(concrete.grade.value[1:].split("/")[0])
    else:
        fck = concrete.fck or f_ck(R_ck=concrete.Rck or 0.0)
    stated = (concrete.gamma_c_accidental if accidental else None) or concrete.gamma_c
    gamma_c = stated or partial_factors(edition, accidental)[0]
    return ConcreteValues(fck, fck / concrete.confidence_factor, gamma_c, concrete.alpha_cc, concrete.law)


# fyk and εud. The old steels keep the 1 % strain limit of the codes they were made under.
_STEEL_GRADES = {
    SteelGrade.B450C: (450.0, 0.0675),
    SteelGrade.FEB44K: (430.0, 0.01),
    SteelGrade.FEB38K: (375.0, 0.01),
    SteelGrade.AQ50: (270.0, 0.01),
}


@lru_cache(maxsize=256)
def steel_values(steel: Steel, edition: Edition, accidental: bool = False) -> SteelValues:
    grade_fyk, grade_eps_ud = _STEEL_GRADES[steel.grade or SteelGrade.B450C]
    fyk = steel.fyk or grade_fyk
    stated = (steel.gamma_s_accidental if accidental else None) or steel.gamma_s
    return SteelValues(
        fyk=fyk,
        strength=fyk / steel.confidence_factor,
        gamma_s=stated or partial_factors(edition, accidental)[1],
        Es=steel.Es or (200_000.0 if edition is Edition.EC2 else 210_000.0),
        eps_ud=steel.eps_ud or grade_eps_ud,
        hardening_ratio=steel.hardening_ratio if steel.law is SteelLaw.HARDENING else 1.0,
        ribbed=steel.surface is BarSurface.RIBBED if steel.surface else steel.grade is not SteelGrade.AQ50,
        has_old_grade=steel.grade not in (None, SteelGrade.B450C),
    )


def write_strength(work: Working, quantity: Quantity, stated: Values, strength: Values) -> None:
    """Write down fck or fyk and, where there is a confidence factor, the strength over it."""
    if np.all(stated == strength):
        work.given(quantity, stated)
    else:
        work.given(replace(quantity, symbol=f"{quantity.symbol},0"), stated)
        work.given(q.FC, stated / strength)
        work.derive(replace(quantity, meaning=N_("The same over the confidence factor")), f"{quantity.symbol},0 / FC")


@lru_cache(maxsize=256)
def concrete_lines(concrete: ConcreteValues, edition: Edition) -> tuple[Term, ...]:
    """The lines of a working from fck to fcd."""
    work = Working(edition)
    write_strength(work, q.f_ck, concrete.fck, concrete.strength)
    work.apply(f_cd, alpha_cc=concrete.alpha_cc, gamma_c=concrete.gamma_c)
    return tuple(work.terms)


@lru_cache(maxsize=256)
def steel_lines(steel: SteelValues, edition: Edition) -> tuple[Term, ...]:
    """The lines of a working from fyk to fyd."""
    work = Working(edition)
    write_strength(work, q.f_yk, steel.fyk, steel.strength)
    work.apply(f_yd, gamma_s=steel.gamma_s)
    return tuple(work.terms)
