"""The buckling of members, by bending and sideways: NTC 4.2.4.1.3.1 to 4.2.4.1.3.3 with their Circolare."""

from pierwright.core.codes.book import Formula, Method, Quantity
from pierwright.core.codes.ch4_steel.editions import steel_clause
from pierwright.core.codes.ch4_steel.materials import FY, GAMMA_M1, E, G
from pierwright.core.language import N_

COLUMN_BUCKLING = steel_clause(N_("Buckling of steel members in compression"), "4.2.4.1.3.1")
LATERAL_BUCKLING = steel_clause(N_("Lateral buckling of girders"), "4.2.4.1.3.2")
GENERAL_METHOD = steel_clause(N_("General method for lateral buckling"), "C4.2.4.1.3.3.3")
_CRITICAL_MOMENT = steel_clause(
    N_("Lateral buckling of girders"),
    "C4.2.4.1.3.2",
    Method(
        N_(
            "The critical moment of a steel girder is that of uniform bending between braces. For unequal flanges and "
            "a load on the top flange, which [C4.2.30] does not cover, it has the terms zj and zg of elastic theory; "
            "under a top flange that is held, the bottom flange is a strut."
        )
    ),
)

CURVE_C, CURVE_D = 0.49, 0.76  # α: Tab. 4.2.IX (a)
NEGLIGIBLE_AXIAL_FORCE = 0.04  # of Ncr


def lateral_imperfection(depth: float, width: float, is_box: bool) -> float:
    """αLT of a welded girder: Tab. 4.2.IX (b), in which a box counts among the other sections."""
    return CURVE_D if is_box or depth > 2 * width else CURVE_C


def general_imperfection(depth: float, width: float, is_box: bool, flange_thickness: float) -> float:
    """α for [C4.2.41]: the worse of αLT and that of a welded column about its weak axis (Tab. 4.2.VIII). In mm."""
    return max(lateral_imperfection(depth, width, is_box), CURVE_D if flange_thickness > 40 else CURVE_C)


ALPHA = Quantity("α", N_("Imperfection factor"))
LAMBDA = Quantity("λ", N_("Slenderness"))
Phi = Formula(
    Quantity("Φ", N_("Of the buckling curve")),
    "0.5 (1 + α (λ - 0.2) + λ²)",
    COLUMN_BUCKLING,
    alpha=ALPHA,
    lambda_=LAMBDA,
)
chi = Formula(
    Quantity("χ", N_("Reduction for buckling")),
    "min(1 / (Φ + √(Φ² - λ²)); 1)",
    COLUMN_BUCKLING,
    equation="4.2.44",
    Phi=Phi,
    lambda_=LAMBDA,
)

INERTIA = Quantity("I", N_("Second moment of area"), "cm⁴")
AREA = Quantity("A", N_("Area"), "cm²")
L_CR = Quantity("Lcr", N_("Buckling length"), "m")
N_cr = Formula(Quantity("Ncr", N_("Critical load"), "kN"), "π² E I / Lcr²", COLUMN_BUCKLING, E=E, I=INERTIA, Lcr=L_CR)
lambda_column = Formula(LAMBDA, "√(A fy / Ncr)", COLUMN_BUCKLING, equation="4.2.45", A=AREA, fy=FY, Ncr=N_cr)

_L = Quantity("L", N_("Length between lateral restraints"), "m")
_IZ = Quantity("Iz", N_("Lateral inertia of the two flanges"), "cm⁴")
_IT = Quantity("IT", N_("Torsion constant"), "cm⁴")
_SHARE = Quantity("βf", N_("Share of the compressed flange in Iz"))
_HF = Quantity("hf", N_("Distance between the flanges"), "mm")
_M_CR = Quantity("Mcr", N_("Critical moment in uniform bending"), "kNm")
N_cr_z = Formula(
    Quantity("Ncr,z", N_("Critical load, sideways"), "kN"), "π² E Iz / L²", _CRITICAL_MOMENT, E=E, Iz=_IZ, L=_L
)
z_j = Formula(
    Quantity("zj", N_("Term for unequal flanges"), "mm"),
    "(0.8 if βf > 0.5 else 1) (2 βf - 1) hf / 2",
    _CRITICAL_MOMENT,
    beta_f=_SHARE,
    hf=_HF,
)
M_cr = Formula(
    _M_CR,
    "Ncr,z [√(βf (1 - βf) hf² + G IT / Ncr,z + (0.5 zg - zj)²) - (0.5 zg - zj)]",
    _CRITICAL_MOMENT,
    Ncr_z=N_cr_z,
    beta_f=_SHARE,
    hf=_HF,
    G=G,
    IT=_IT,
    zg=Quantity("zg", N_("Height of the load above the shear centre"), "mm"),
    zj=z_j,
)
M_cr_box = Formula(_M_CR, "π √(E Iz G IT) / L", _CRITICAL_MOMENT, E=E, Iz=_IZ, G=G, IT=_IT, L=_L)
W_EFF = Quantity("Weff", N_("Effective section modulus"), "cm³")
lambda_LT = Formula(LAMBDA, "√(Weff fy / Mcr)", LATERAL_BUCKLING, equation="4.2.51", Weff=W_EFF, fy=FY, Mcr=_M_CR)
SIGMA_RD = Quantity("σRd", N_("Resistance"), "MPa")
sigma_b_Rd = Formula(SIGMA_RD, "χ fy / γM1", LATERAL_BUCKLING, chi=chi, fy=FY, gamma_M1=GAMMA_M1)

_ULTIMATE = Quantity("αult,k", N_("Multiplier of the loads at yield"))
lambda_op = Formula(
    LAMBDA,
    "√(αult,k / αcr,op)",
    GENERAL_METHOD,
    equation="C4.2.40",
    alpha_ult=_ULTIMATE,
    alpha_cr=Quantity("αcr,op", N_("Multiplier of the loads at lateral buckling")),
)
eta_op = Formula(
    Quantity("η", N_("Utilisation")),
    "γM1 / (χ αult,k)",
    GENERAL_METHOD,
    equation="C4.2.42",
    gamma_M1=GAMMA_M1,
    chi=chi,
    alpha_ult=_ULTIMATE,
)
