"""The stress-strain laws of plain and confined concrete: NTC 4.1.2.1.2.1; EN 1992-1-1 3.1.7 and 3.1.9."""

from functools import cache

from pierwright.core.codes.book import Clause, Formula, Quantity, ntc2018
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.editions import concrete_clause, eurocode
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

LAWS = concrete_clause(N_("Stress-strain laws"), "4.1.2.1.2", "4.1.2.1.2.2", "3.1.7, 3.2.7")
CONFINED = Clause(N_("Confined concrete"), ntc2018("4.1.2.1.2.1"), eurocode("3.1.9"))
# EN 1992-1-1 3.1.7(3) takes 10 % off a compressed zone that narrows towards its edge, as any skew moment makes it do.
_NARROWING_ZONE = 0.9


def _by_class(symbol: str, meaning: str, ordinary: str, high_strength: str) -> Formula:
    return Formula(Quantity(symbol, meaning), f"{ordinary} if fck ≤ 50 MPa else {high_strength}", LAWS, f_ck=q.f_ck)


eps_c2 = _by_class("εc2", N_("Strain at the peak stress"), "2 ‰", "2 ‰ + 0.085 ‰ (fck - 50 MPa)^0.53")
eps_c3 = _by_class("εc3", N_("Strain at the peak stress"), "1.75 ‰", "1.75 ‰ + 0.55 ‰ (fck - 50 MPa) / 40 MPa")
eps_cu = _by_class("εcu", N_("Ultimate strain"), "3.5 ‰", "2.6 ‰ + 35 ‰ ((90 MPa - fck) / 100 MPa)⁴")
n = _by_class("n", N_("Exponent of the parabola"), "2", "1.4 + 23.4 ((90 MPa - fck) / 100 MPa)⁴")
block_depth = _by_class("λ", N_("Depth of the stress block over x"), "0.8", "0.8 - (fck - 50 MPa) / 400 MPa")
eta = _by_class("η", N_("Stress of the block over fcd"), "1", "1 - (fck - 50 MPa) / 200 MPa")

_sigma_2 = Quantity("σ2", N_("Effective confining stress"), "MPa")
_sigma_l = Quantity("σl", N_("Lateral pressure"), "MPa")
_alpha_s = Quantity("αs", N_("Efficiency between the hoops"))
_s = Quantity("s", N_("Pitch of the stirrups"), "m")
_D_0, _b_x, _b_y = (Quantity(symbol, N_("Size of the core"), "m") for symbol in ("D0", "bx", "by"))
_legs, _legs_x, _legs_y = (Quantity(symbol, N_("Stirrups"), "m²/m") for symbol in ("Ast/s", "Ast,x/s", "Ast,y/s"))

f_ck_c = Formula(
    Quantity("fck,c", N_("Strength of the confined concrete"), "MPa"),
    "fck + 5 σ2 if σ2 ≤ 0.05 fck else 1.125 fck + 2.5 σ2",
    CONFINED, equation="4.1.8-9", f_ck=q.f_ck, sigma_2=_sigma_2,
)  # fmt: skip
eps_c2_c = Formula(
    Quantity("εc2,c", N_("Strain at the peak stress")), "εc2 (fck,c / fck)²",
    CONFINED, equation="4.1.10", eps_c2=eps_c2, f_ck_c=f_ck_c, f_ck=q.f_ck,
)  # fmt: skip
eps_cu2_c = Formula(
    Quantity("εcu2,c", N_("Ultimate strain")), "εcu + 0.2 σ2 / fck",
    CONFINED, equation="4.1.11", eps_cu=eps_cu, sigma_2=_sigma_2, f_ck=q.f_ck,
)  # fmt: skip
sigma_l_rectangle = Formula(
    _sigma_l, "fyk √((Ast,x/s) (Ast,y/s) / (bx by))",
    CONFINED, equation="4.1.12.b-c", f_yk=q.f_yk, legs_x=_legs_x, legs_y=_legs_y, b_x=_b_x, b_y=_b_y,
)  # fmt: skip
sigma_l_circle = Formula(
    _sigma_l, "2 (Ast/s) fyk / D0", CONFINED, equation="4.1.12.d", legs=_legs, f_yk=q.f_yk, D_0=_D_0
)
alpha_n = Formula(
    Quantity("αn", N_("Efficiency between the held bars")), "max(1 - Σbi² / (6 bx by); 0)",
    CONFINED, equation="4.1.12.f", b_x=_b_x, b_y=_b_y,
    gaps_squared=Quantity("Σbi²", N_("Sum of the squares of the gaps between held bars"), "m²"),
)  # fmt: skip
alpha_s_rectangle = Formula(
    _alpha_s, "max(1 - s / (2 bx); 0) max(1 - s / (2 by); 0)", CONFINED, equation="4.1.12.g", s=_s, b_x=_b_x, b_y=_b_y
)
alpha_s_circle = Formula(
    _alpha_s, "max(1 - s / (2 D0); 0)^β",
    CONFINED, equation="4.1.12.i", s=_s, D_0=_D_0, beta=Quantity("β", N_("2 for hoops, 1 for a spiral")),
)  # fmt: skip


@cache
def parabola_strains(fck: float) -> tuple[float, float, float]:
    """εc2, εcu and the exponent n of the parabola."""
    ultimate = eps_cu(f_ck=fck)
    # At C90 the rounded formulas put the peak a hair beyond the limit.
    return min(eps_c2(f_ck=fck), ultimate), ultimate, n(f_ck=fck)


def stress_block(fck: float, edition: Edition) -> tuple[float, float, float]:
    """The strain at which the block starts, its stress over fcd, and the strain limit under uniform compression."""
    peak, ultimate, _ = parabola_strains(fck)
    if edition is not Edition.EC2:
        return 0.2 * ultimate, 1.0, peak  # εc4
    return (1 - block_depth(f_ck=fck)) * ultimate, _NARROWING_ZONE * eta(f_ck=fck), eps_c3(f_ck=fck)


def confined(fck: float, sigma_2: float) -> tuple[float, float, float]:
    """fck,c in MPa, εc2,c and εcu2,c."""
    peak, ultimate, _ = parabola_strains(fck)
    strength, ultimate = f_ck_c(f_ck=fck, sigma_2=sigma_2), eps_cu2_c(eps_cu=ultimate, sigma_2=sigma_2, f_ck=fck)
    return strength, min(eps_c2_c(eps_c2=peak, f_ck_c=strength, f_ck=fck), ultimate), ultimate


def circular_confining_stress(legs: float, fyk: float, core: float, pitch: float, spiral: bool) -> float:
    """σ2 in MPa inside hoops or a spiral of diameter `core`. Lengths are in m, and one leg in m²/m."""
    return alpha_s_circle(s=pitch, D_0=core, beta=1 if spiral else 2) * sigma_l_circle(legs=legs, f_yk=fyk, D_0=core)


def rectangular_confining_stress(
    legs_x: float, legs_y: float, fyk: float, bx: float, by: float, pitch: float, gaps_squared: float
) -> float:
    """σ2 in MPa in a core bx by by. Lengths are in m, and the legs along x and y in m² per metre of height."""
    efficiency = alpha_n(gaps_squared=gaps_squared, b_x=bx, b_y=by) * alpha_s_rectangle(s=pitch, b_x=bx, b_y=by)
    return efficiency * sigma_l_rectangle(f_yk=fyk, legs_x=legs_x, legs_y=legs_y, b_x=bx, b_y=by)
