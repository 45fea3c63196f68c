"""The elastic resistance of the sections of a girder: NTC 4.2.4.1.2."""

from pierwright.core.codes.book import Formula, Quantity
from pierwright.core.codes.ch4_steel.editions import steel_clause
from pierwright.core.language import N_

RESISTANCE = steel_clause(N_("Resistance of steel sections"), "4.2.4.1.2")
TORSION = steel_clause(N_("Torsion of steel members"), "4.2.4.1.2.5")

N_ED = Quantity("NEd", N_("Axial force"), "kN")
V_ED = Quantity("VEd", N_("Design shear"), "kN")
M_ED = Quantity("MEd", N_("Design moment"), "kNm")
SIGMA_X = Quantity("σx", N_("Stress along the girder"), "MPa")
SIGMA_Z = Quantity("σz", N_("Stress across it"), "MPa")
TAU = Quantity("τ", N_("Shear stress"), "MPa")

sigma_v = Formula(
    Quantity("σv", N_("Von Mises stress"), "MPa"),
    "√(σx² + σz² - σx σz + 3 τ²)",
    RESISTANCE,
    equation="4.2.4",
    sigma_x=SIGMA_X,
    sigma_z=SIGMA_Z,
    tau=TAU,
)
