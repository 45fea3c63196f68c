"""Properties of concrete and steel: NTC 4.1.2.1, 11.2.10 and 11.3.2; EN 1992-1-1 3.1 and 3.2."""

import math
from dataclasses import dataclass

from pierwright.core.model.materials import BarSurface, Concrete, ConcreteLaw, Steel, SteelGrade, SteelLaw
from pierwright.core.model.settings import Edition

CONCRETE_WEIGHT = 25.0  # kN/m³, reinforced: NTC Tab. 3.1.I


def fck_from_cube(Rck: float) -> float:
    """NTC [11.2.1]."""
    return 0.83 * Rck


def mean_tensile_strength(fck: float) -> float:
    """fctm: NTC [11.2.3]; EN 1992-1-1 Table 3.1."""
    return 0.30 * fck ** (2 / 3) if fck <= 50 else 2.12 * math.log(1 + (fck + 8) / 10)


def secant_modulus(fck: float) -> float:
    """Ecm: NTC [11.2.5]; EN 1992-1-1 Table 3.1."""
    return 22_000 * ((fck + 8) / 10) ** 0.3


def parabola_strains(fck: float) -> tuple[float, float, float]:
    """εc2, εcu and the exponent n: NTC 4.1.2.1.2.1; EN 1992-1-1 Table 3.1."""
    if fck <= 50:
        return 0.002, 0.0035, 2.0
    brittleness = ((90 - fck) / 100) ** 4
    eps_cu = (2.6 + 35 * brittleness) / 1000
    # At C90 the rounded formulas put the peak a hair beyond the limit.
    return min((2.0 + 0.085 * (fck - 50) ** 0.53) / 1000, eps_cu), eps_cu, 1.4 + 23.4 * brittleness


def stress_block(fck: float, edition: Edition) -> tuple[float, float, float]:
    """The strain at which the block starts, its stress over fcd, and the limit under uniform compression.

    NTC 4.1.2.1.2.1 (εc4); EN 1992-1-1 3.1.7(3). The Eurocode takes 10 % off where the compressed zone narrows
    towards its edge. It does so under any skew moment, so the cut is always made.
    """
    eps_c2, eps_cu, _ = parabola_strains(fck)
    if edition is not Edition.EC2:
        return 0.2 * eps_cu, 1.0, eps_c2
    above_50 = max(fck - 50, 0)
    depth_ratio, eta = 0.8 - above_50 / 400, 1 - above_50 / 200
    return (1 - depth_ratio) * eps_cu, 0.9 * eta, (1.75 + 0.55 * above_50 / 40) / 1000


def confined(fck: float, sigma_2: float) -> tuple[float, float, float]:
    """fck,c, εc2,c and εcu2,c: NTC 2018 [4.1.8] to [4.1.11]; EN 1992-1-1 (3.24) to (3.27)."""
    eps_c2, eps_cu, _ = parabola_strains(fck)
    fck_c = fck + 5 * sigma_2 if sigma_2 <= 0.05 * fck else 1.125 * fck + 2.5 * sigma_2
    eps_cu_c = eps_cu + 0.2 * sigma_2 / fck
    return fck_c, min(eps_c2 * (fck_c / fck) ** 2, eps_cu_c), eps_cu_c


def circular_confining_stress(leg_area: float, fyk: float, core: float, pitch: float, spiral: bool) -> float:
    """σ2 inside hoops or a spiral of diameter `core`: NTC 2018 [4.1.12]. Lengths in any one unit."""
    between_hoops = max(1 - pitch / (2 * core), 0) ** (1 if spiral else 2)
    return between_hoops * 2 * leg_area * fyk / (core * pitch)


def rectangular_confining_stress(
    area_x: float, area_y: float, fyk: float, bx: float, by: float, pitch: float, sum_gaps_squared: float
) -> float:
    """σ2 in a core bx by by, with the legs along x and y and the gaps between held bars: NTC 2018 [4.1.12]."""
    lateral = math.sqrt(area_x * fyk / (by * pitch) * area_y * fyk / (bx * pitch))
    alpha_n = max(1 - sum_gaps_squared / (6 * bx * by), 0)
    alpha_s = max(1 - pitch / (2 * bx), 0) * max(1 - pitch / (2 * by), 0)
    return alpha_n * alpha_s * lateral


def partial_factors(edition: Edition, accidental: bool) -> tuple[float, float]:
    """γc and γs: NTC 4.1.2.1.1 and 4.1.4; EN 1992-1-1 Table 2.1N."""
    if not accidental:
        return 1.5, 1.15
    return (1.2 if edition is Edition.EC2 else 1.0), 1.0


@dataclass(frozen=True)
class ConcreteValues:
    """A concrete with every value filled in. `fck` is as stated; `strength` is that over the confidence factor."""

    fck: float
    strength: float
    gamma_c: float
    alpha_cc: float
    law: ConcreteLaw

    @property
    def fcd(self) -> float:
        """NTC [4.1.3]; EN 1992-1-1 (3.15)."""
        return self.alpha_cc * self.strength / self.gamma_c

    @property
    def fctm(self) -> float:
        return mean_tensile_strength(self.strength)

    @property
    def fctd(self) -> float:
        """NTC [4.1.4], with fctk = 0.7 fctm; EN 1992-1-1 (3.16) and Table 3.1."""
        return 0.7 * self.fctm / self.gamma_c

    @property
    def Ecm(self) -> float:
        return secant_modulus(self.fck)


@dataclass(frozen=True)
class SteelValues:
    """A steel with every value filled in. `fyk` is as stated; `strength` is that over the confidence factor."""

    fyk: float
    strength: float
    gamma_s: float
    Es: float
    eps_ud: float
    hardening_ratio: float
    ribbed: bool

    @property
    def fyd(self) -> float:
        """NTC [4.1.5]; EN 1992-1-1 3.2.7."""
        return self.strength / self.gamma_s

    @property
    def eps_yd(self) -> float:
        return self.fyd / self.Es

    @property
    def hardening_modulus(self) -> float:
        """The slope towards k fyd at εuk = εud / 0.9: NTC Fig. 4.1.3; EN 1992-1-1 Figure 3.8."""
        return (self.hardening_ratio - 1) * self.fyd / (self.eps_ud / 0.9 - self.eps_yd)


def concrete_values(concrete: Concrete, edition: Edition, accidental: bool = False) -> ConcreteValues:
    if concrete.grade is not None:
        fck = float(concrete.grade.value[1:].split("/")[0])
    else:
        fck = concrete.fck or fck_from_cube(concrete.Rck or 0.0)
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
    )
