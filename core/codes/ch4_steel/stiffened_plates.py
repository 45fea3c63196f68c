"""Plates with equal open stiffeners in uniform compression: Circolare C4.2.4.1.3.4.4 to C4.2.4.1.3.4.6."""

from pierwright.core.codes.book import Formula, Method, Quantity, Stricter
from pierwright.core.codes.ch4_steel.editions import steel_clause
from pierwright.core.codes.ch4_steel.effective_widths import RHO, lambda_p
from pierwright.core.codes.ch4_steel.materials import FY, FYD, E, T
from pierwright.core.codes.ch4_steel.member_buckling import CURVE_C, SIGMA_RD
from pierwright.core.language import N_

STIFFENED_PLATES = steel_clause(
    N_("Buckling of stiffened plates"),
    "C4.2.4.1.3.4.4",
    Method(
        N_(
            "A stiffened plate buckles as a row of columns if it has a free edge or fewer than three flats, or is "
            "shorter than half its width. Its stress, with shear lag alone, is held to βA ρc fyd."
        )
    ),
)
_COLUMN = steel_clause(N_("Buckling of stiffened plates"), "C4.2.4.1.3.4.5")
_PLATE = steel_clause(N_("Buckling of stiffened plates"), "C4.2.4.1.3.4.6")
WITH_GAMMA_M1 = Stricter(N_("The stiffened plate takes γM1, where [C4.2.60] has γM0."))

A = Quantity("a", N_("Length of the panel"), "mm")
_B = Quantity("b", N_("Width of the stiffened plate"), "mm")
_PITCH = Quantity("b1", N_("Pitch of the flats"), "mm")
_ASL = Quantity("Asl", N_("Area of a flat with its plate"), "cm²")
_ISL = Quantity("Isl", N_("Inertia of a flat with its plate"), "cm⁴")
BETA_A = Quantity("βA", N_("Effective share of the area"))
CHI_C = Quantity("χc", N_("Reduction as a column"))
_RHO_C = Quantity("ρc", N_("Reduction of the stiffened plate"))

sigma_cr_c = Formula(
    Quantity("σcr,c", N_("Critical stress as a column"), "MPa"),
    "π² E Isl / (Asl a²)",
    _COLUMN,
    equation="C4.2.72",
    E=E,
    Isl=_ISL,
    Asl=_ASL,
    a=A,
)
i = Formula(
    Quantity("i", N_("Radius of gyration"), "mm"), "√(Isl / Asl)", _COLUMN, equation="C4.2.76", Isl=_ISL, Asl=_ASL
)
alpha_e = Formula(
    Quantity("αe", N_("Imperfection factor")),
    f"{CURVE_C} + 0.09 e / i",
    _COLUMN,
    equation="C4.2.75",
    e=Quantity("e", N_("Distance of the plate or the flat from their centroid"), "mm"),
    i=i,
)
lambda_c = Formula(
    Quantity("λc", N_("Slenderness as a column")),
    "√(βA fy / σcr,c)",
    _COLUMN,
    equation="C4.2.74",
    beta_A=BETA_A,
    fy=FY,
    sigma_cr_c=sigma_cr_c,
)
Phi_c = Formula(
    Quantity("Φ", N_("Of the buckling curve")),
    "0.5 (1 + αe (λc - 0.2) + λc²)",
    _COLUMN,
    alpha_e=alpha_e,
    lambda_c=lambda_c,
)
chi_c = Formula(CHI_C, "min(1 / (Φ + √(Φ² - λc²)); 1)", _COLUMN, Phi=Phi_c, lambda_c=lambda_c)


def acts_as_a_plate(width: float, length: float, pitch: float) -> bool:
    """Whether [C4.2.78] holds: it needs three stiffeners, and a panel at least half as long as it is wide."""
    return width >= 4 * pitch and length >= 0.5 * width


gamma = Formula(
    Quantity("γ", N_("Relative inertia of the stiffeners")),
    "10.92 Isl / (b1 t³)",
    _PLATE,
    equation="C4.2.79",
    Isl=_ISL,
    b1=_PITCH,
    t=T,
)
k_sigma_p = Formula(
    Quantity("kσ,p", N_("Buckling factor")),
    "((1 + (a / b)²)² + γ - 1) / ((a / b)² (1 + δ)) if a / b ≤ γ^0.25 else 2 (1 + √γ) / (1 + δ)",
    _PLATE,
    equation="C4.2.78",
    a=A,
    b=_B,
    gamma=gamma,
    delta=Quantity("δ", N_("Relative area of the stiffeners")),
)
sigma_E = Formula(Quantity("σE", N_("Euler stress"), "MPa"), "190000 MPa (t / b)²", _PLATE, t=T, b=_B)
sigma_cr_p = Formula(
    Quantity("σcr,p", N_("Critical stress as a plate"), "MPa"),
    "kσ,p σE",
    _PLATE,
    equation="C4.2.77",
    k_sigma_p=k_sigma_p,
    sigma_E=sigma_E,
)
lambda_plate = Formula(lambda_p.result, "√(βA fy / σcr,p)", _PLATE, beta_A=BETA_A, fy=FY, sigma_cr_p=sigma_cr_p)
xi = Formula(
    Quantity("ξ", N_("Weight of the behaviour as a plate")),
    "min(max(σcr,p / σcr,c - 1; 0); 1)",
    STIFFENED_PLATES,
    equation="C4.2.69",
    sigma_cr_p=sigma_cr_p,
    sigma_cr_c=sigma_cr_c,
)
rho_c = Formula(_RHO_C, "(ρ - χc) ξ (2 - ξ) + χc", STIFFENED_PLATES, equation="C4.2.68", rho=RHO, chi_c=CHI_C, xi=xi)
rho_c_of_columns = Formula(_RHO_C, "χc", STIFFENED_PLATES, chi_c=CHI_C)
sigma_Rd = Formula(SIGMA_RD, "βA ρc fyd", STIFFENED_PLATES, beta_A=BETA_A, rho_c=_RHO_C, fyd=FYD)
