"""Structural steel and its design strength: NTC 4.2.1 and 4.2.4.1.1."""

from pierwright.core.codes.book import Formula, Quantity
from pierwright.core.codes.ch4_steel.editions import steel_clause
from pierwright.core.language import N_

GRADES = steel_clause(N_("Grades of structural steel"), "4.2.1.1")
DESIGN_STRENGTH = steel_clause(N_("Partial factors of structural steel"), "4.2.4.1.1")

MODULUS = 210_000.0  # MPa
SHEAR_MODULUS = MODULUS / 2.6
UNIT_WEIGHT = 78.5  # kN/m³
LEAST_GAMMA_M0, LEAST_GAMMA_M1 = 1.05, 1.10  # Tab. 4.2.VII, for bridges
_YIELD = {"S235": (235, 215), "S275": (275, 255), "S355": (355, 335), "S420": (420, 390), "S460": (460, 430)}

E = Quantity("E", N_("Elastic modulus of the steel"), "MPa")
G = Quantity("G", N_("Shear modulus of the steel"), "MPa")
FY = Quantity("fy", N_("Yield strength"), "MPa")
T = Quantity("t", N_("Thickness of the plate"), "mm")
GAMMA_M0 = Quantity("γM0", N_("Partial factor on the resistance of sections"))
GAMMA_M1 = Quantity("γM1", N_("Partial factor on the resistance to buckling"))
FYD = Quantity("fyd", N_("Design strength"), "MPa")


def yield_strength(grade: str, thickness: float) -> float:
    """fyk in MPa of a plate up to 40 mm thick, or up to 80 mm: Tab. 4.2.I."""
    return float(_YIELD[grade][thickness > 40])


f_yd = Formula(FYD, "fy / γM0", DESIGN_STRENGTH, fy=FY, gamma_M0=GAMMA_M0)
# A further factor of the engineer's may raise γM0 above γM1.
f_yd_buckling = Formula(FYD, "fy / max(γM0; γM1)", DESIGN_STRENGTH, fy=FY, gamma_M0=GAMMA_M0, gamma_M1=GAMMA_M1)
