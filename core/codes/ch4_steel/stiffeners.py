"""Stiffeners as struts, and their torsional buckling: Circolare C4.2.4.1.3.4.7 to C4.2.4.1.3.4.9."""

from pierwright.core.codes.book import Formula, Method, Quantity, Unread
from pierwright.core.codes.ch4_steel.editions import eurocode_clause, steel_clause
from pierwright.core.codes.ch4_steel.materials import FY, FYD, E
from pierwright.core.codes.ch4_steel.member_buckling import AREA, GENERAL_METHOD, L_CR, LAMBDA, chi
from pierwright.core.codes.ch4_steel.web_shear import HW
from pierwright.core.language import N_

TRANSVERSE_STIFFENERS = steel_clause(N_("Transverse stiffeners of compressed plates"), "C4.2.4.1.3.4.7")
TORSIONAL_BUCKLING = steel_clause(N_("Torsional buckling of open stiffeners"), "C4.2.4.1.3.4.8")
STIFFENER_AS_STRUT = eurocode_clause(
    N_("Stiffeners and posts as struts"),
    "EN 1993-1-5 9.4",
    Unread(
        "stiffener-struts",
        N_(
            "EN 1993-1-5 9.1 and 9.4: a transverse stiffener acts with 15 ε t of web on each side, and buckles on "
            "curve c over 0.75 hw."
        ),
    ),
)
FINER_ANALYSIS = Method(
    N_(
        "A flat too slender for [C4.2.91] is checked by the general method, on curve c, only if the engineer gives its "
        "critical stress from a finer analysis. The alternative of [C4.2.92] is not used: it asks more of "
        "a flat of any usual length."
    )
)

# IT is hs ts³ / 3, and Ip about the foot of the flat is ts hs³ / 3 + hs ts³ / 12.
torsion_ratio = Formula(
    Quantity("IT/Ip", N_("Torsion constant over polar inertia of the flat"), "‰"),
    "ts² / (hs² + ts² / 4)",
    TORSIONAL_BUCKLING,
    hs=Quantity("hs", N_("Outstand of the flat"), "mm"),
    ts=Quantity("ts", N_("Thickness of the flat"), "mm"),
)
least_torsion_ratio = Formula(
    Quantity("(IT/Ip)min", N_("Limit against twisting of the flat"), "‰"),
    "5.3 fy / E",
    TORSIONAL_BUCKLING,
    equation="C4.2.91",
    fy=FY,
    E=E,
)
SIGMA_CR = Quantity("σcr", N_("Critical stress of the flat"), "MPa")
lambda_flat = Formula(LAMBDA, "√(fy / σcr)", GENERAL_METHOD, fy=FY, sigma_cr=SIGMA_CR)

L_cr = Formula(L_CR, "0.75 hw", STIFFENER_AS_STRUT, hw=HW)
_N_RD = Quantity("NRd", N_("Resistance"), "kN")
N_Rd = Formula(_N_RD, "χ A fyd", STIFFENER_AS_STRUT, chi=chi, A=AREA, fyd=FYD)
N_Rd_one_sided = Formula(
    _N_RD,
    "fyd / (1 / (χ A) + e / W)",
    STIFFENER_AS_STRUT,
    fyd=FYD,
    chi=chi,
    A=AREA,
    e=Quantity("e", N_("Distance of the centroid from the web"), "mm"),
    W=Quantity("W", N_("Section modulus at the web"), "cm³"),
)
