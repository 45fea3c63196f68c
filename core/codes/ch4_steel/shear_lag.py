"""Shear lag in wide flanges: Circolare C4.2.4.1.3.4.3."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from pierwright.core.codes.book import Formula, Method, Quantity, Unread
from pierwright.core.codes.ch4_steel.editions import steel_clause
from pierwright.core.codes.ch4_steel.materials import T
from pierwright.core.language import N_

SHEAR_LAG = steel_clause(
    N_("Shear lag"),
    "C4.2.4.1.3.4.3",
    Method(N_("Shear lag takes its elastic factor β at the ultimate state too, without the relief of [C4.2.65].")),
)
FIGURE_LENGTHS = Unread(
    "shear-lag-lengths",
    N_(
        "Circolare 2019 Figura C4.2.13, a drawing that was not at hand: Le is 0.85 L in an end span, 0.70 L in an "
        "inner one, 0.25 (L1 + L2) over a support and 2 L on an overhang."
    ),
)
ZERO_MOMENT_LENGTHS = Method(
    N_(
        "The length Le for shear lag, where neighbouring spans differ by more than half or an overhang exceeds half "
        "its span, is the distance between the points of zero moment under a uniform load. It is at least a quarter "
        "of the span, and never more than that of a regular girder."
    )
)

_KAPPA = Quantity("κ", N_("Ratio of width to length for shear lag"))
_B0 = Quantity("b0", N_("Width of the flange beside the web"), "mm")
alpha_0 = Formula(
    Quantity("α0", N_("Factor for the stiffeners")),
    "√(1 + Asl / (b0 t))",
    SHEAR_LAG,
    equation="C4.2.63",
    Asl=Quantity("Asl", N_("Area of the stiffeners"), "mm²"),
    b0=_B0,
    t=T,
)
kappa = Formula(
    _KAPPA, "α0 b0 / Le", SHEAR_LAG, alpha_0=alpha_0, b0=_B0, Le=Quantity("Le", N_("Effective length"), "m")
)
# Tab. C4.2.X.
beta_1 = Formula(
    Quantity("β1", N_("Factor of shear lag in sagging")),
    "1 if κ ≤ 0.02 else 1 / (1 + 6.4 κ²) if κ ≤ 0.7 else 1 / (5.9 κ)",
    SHEAR_LAG,
    kappa=kappa,
)
beta_2 = Formula(
    Quantity("β2", N_("Factor of shear lag in hogging")),
    "1 if κ ≤ 0.02 else 1 / (1 + 6 (κ - 1 / (2500 κ)) + 1.6 κ²) if κ ≤ 0.7 else 1 / (8.6 κ)",
    SHEAR_LAG,
    kappa=kappa,
)
beta_0 = Formula(
    Quantity("β0", N_("Factor of shear lag at an end support")),
    "min(0.55 + 0.025 / κ; 1) β1",
    SHEAR_LAG,
    kappa=kappa,
    beta_1=beta_1,
)


@dataclass(frozen=True)
class ShearLag:
    """The factors of one flange over one length Le: α0, κ, β1, β2 and β0."""

    alpha: float
    kappa: float
    sagging: float
    hogging: float
    end: float


@lru_cache(maxsize=1024)
def shear_lag(b0: float, t: float, Asl: float, Le: float) -> ShearLag:
    """The factors of a flange b0 wide and t thick in mm, with Asl mm² of stiffeners, over Le in m."""
    alpha = alpha_0(Asl=Asl, b0=b0, t=t)
    ratio = kappa(alpha_0=alpha, b0=b0, Le=Le)
    sagging = beta_1(kappa=ratio)
    return ShearLag(alpha, ratio, sagging, beta_2(kappa=ratio), beta_0(kappa=ratio, beta_1=sagging))


def is_regular(spans: Sequence[float], overhangs: tuple[float, float]) -> bool:
    """Whether Figura C4.2.13 holds: neighbouring spans differ by at most half, and no overhang exceeds half a span."""
    alike = all(max(pair) <= 1.5 * min(pair) + 1e-9 for pair in pairwise(spans))
    return alike and overhangs[0] <= spans[0] / 2 + 1e-9 and overhangs[1] <= spans[-1] / 2 + 1e-9


def sagging_length(span: float, continuous_ends: int) -> float:
    """Le of a span that is continuous at none, one or both of its ends: Figura C4.2.13."""
    return (1.0, 0.85, 0.7)[continuous_ends] * span


def hogging_length(behind: float, ahead: float) -> float:
    """Le over the support between two spans: Figura C4.2.13."""
    return 0.25 * (behind + ahead)


def overhang_length(overhang: float) -> float:
    """Le at the root of an overhang: Figura C4.2.13."""
    return 2 * overhang
