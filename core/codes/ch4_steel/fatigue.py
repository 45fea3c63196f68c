"""The fatigue strength of steel details: NTC 4.2.4.1.4 with its Circolare. Stresses are in MPa."""

import math
from dataclasses import dataclass, replace

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Formula, Method, Quantity, Unread
from pierwright.core.codes.ch4_steel.editions import eurocode_clause, steel_clause
from pierwright.core.codes.ch4_steel.materials import FY
from pierwright.core.language import N_
from pierwright.core.model.elements.fatigue import FatigueSafety
from pierwright.core.model.elements.fatigue_parts import CurveKind

FATIGUE = steel_clause(N_("Fatigue of steel details"), "4.2.4.1.4")
CURVES = steel_clause(N_("Categories of fatigue details"), "C4.2.4.1.4.3")
CONTINUOUS_CURVE = Method(
    N_(
        "The S-N curve of steel runs on from ΔσD at 5 million cycles down to ΔσL = 0.549 ΔσD. The 2 million in the "
        "second line of [C4.2.94] and the 0.549 ΔσC of [C4.2.95] are taken as misprints."
    )
)
COMBINED = steel_clause(
    N_("Fatigue, normal and shear stresses"),
    "C4.2.4.1.4.5",
    Method(
        N_(
            "The damage from normal and from shear stresses is added, whether or not they vary together. Under the λ "
            "method each is the utilisation raised to the slope of its curve."
        )
    ),
)
GREATEST_RANGE = eurocode_clause(
    N_("Greatest stress range"),
    "EN 1993-1-9 8(1)",
    Unread(
        "fatigue-greatest-range", N_("EN 1993-1-9 8(1): a stress range is held to 1.5 fy, or 1.5 fy / √3 in shear.")
    ),
    Method(N_("The greatest stress range of a fatigue detail is that of the fatigue load, not of the frequent one.")),
)
CUT_OUTS = eurocode_clause(
    N_("Cut-outs"),
    "EN 1993-1-9 Table 8.9",
    Unread(
        "fatigue-cut-outs",
        N_(
            "EN 1993-1-9 Table 8.9: the web of a cross-beam at a cut-out has category 56, on (Δσ + √(Δσ² + 4 Δτ²)) / 2."
        ),
    ),
)

GAMMA_MF_VALUES = {  # Tab. 4.2.XI
    FatigueSafety.SAFE_HIGH: 1.35,
    FatigueSafety.SAFE_LOW: 1.15,
    FatigueSafety.TOLERANT_HIGH: 1.15,
    FatigueSafety.TOLERANT_LOW: 1.0,
}
HIGHEST_CATEGORY = {CurveKind.NORMAL: 160.0, CurveKind.SHEAR: 100.0}  # Tab. C4.2.XII

GAMMA_MF = Quantity("γMf", N_("Partial factor on the strength"))
GAMMA_FF = Quantity("γFf", N_("Partial factor on the load"))
SIGMA_RANGE = Quantity("Δσ", N_("Range of normal stress"), "MPa")
TAU_RANGE = Quantity("Δτ", N_("Range of shear stress"), "MPa")
_SIGMA_C = Quantity("ΔσC", N_("Fatigue strength"), "MPa")
_TAU_C = Quantity("ΔτC", N_("Fatigue strength"), "MPa")
CATEGORY = {CurveKind.NORMAL: _SIGMA_C, CurveKind.SHEAR: _TAU_C}

# The tables of details give it for butt welds.
k_s = Formula(
    Quantity("ks", N_("Size effect")),
    "min((25 mm / tp)^0.2; 1)",
    CURVES,
    t=Quantity("tp", N_("Thickness of the plate"), "mm"),
)
_SIGMA_CD = Quantity("ΔσC,d", N_("Design fatigue strength"), "MPa")
_TAU_CD = Quantity("ΔτC,d", N_("Design fatigue strength"), "MPa")
DESIGN_STRENGTH = {
    CurveKind.NORMAL: Formula(_SIGMA_CD, "ks ΔσC / γMf", FATIGUE, k_s=k_s, category=_SIGMA_C, gamma=GAMMA_MF),
    CurveKind.SHEAR: Formula(_TAU_CD, "ks ΔτC / γMf", FATIGUE, k_s=k_s, category=_TAU_C, gamma=GAMMA_MF),
}
FATIGUE_LIMIT = {
    CurveKind.NORMAL: Formula(
        Quantity("ΔσD,d", N_("Fatigue limit"), "MPa"), "0.737 ΔσC,d", CURVES, equation="C4.2.95", strength=_SIGMA_CD
    ),
    CurveKind.SHEAR: Formula(
        Quantity("ΔτL,d", N_("Fatigue limit"), "MPa"), "0.457 ΔτC,d", CURVES, equation="C4.2.97", strength=_TAU_CD
    ),
}
RANGE_LIMIT = {
    CurveKind.NORMAL: Formula(Quantity("Δσlim", N_("Upper limit"), "MPa"), "1.5 fy", GREATEST_RANGE, fy=FY),
    CurveKind.SHEAR: Formula(Quantity("Δτlim", N_("Upper limit"), "MPa"), "1.5 fy / √3", GREATEST_RANGE, fy=FY),
}
cut_out_range = Formula(
    Quantity("Δσeq", N_("Equivalent range"), "MPa"),
    "(Δσ + √(Δσ² + 4 Δτ²)) / 2",
    CUT_OUTS,
    normal=SIGMA_RANGE,
    shear=TAU_RANGE,
)

SIGMA_ED = Quantity("ΔσE,d", N_("Damage equivalent range"), "MPa")
TAU_ED = Quantity("ΔτE,d", N_("Damage equivalent range"), "MPa")
D_sigma = Formula(
    Quantity("Dσ", N_("Damage from the normal stress")),
    "(ΔσE,d / ΔσC,d)³",
    COMBINED,
    acting=SIGMA_ED,
    strength=_SIGMA_CD,
)
D_tau = Formula(
    Quantity("Dτ", N_("Damage from the shear stress")), "(ΔτE,d / ΔτC,d)⁵", COMBINED, acting=TAU_ED, strength=_TAU_CD
)
D = Formula(Quantity("D", N_("Fatigue damage")), "Dσ + Dτ", COMBINED, equation="C4.2.99", D_sigma=D_sigma, D_tau=D_tau)


@dataclass(frozen=True)
class SNCurve:
    """An S-N curve through `strength` at `cycles`: the first slope holds up to `knee` cycles, the second to `cut_off`.

    It never rises above the curve `ceiling`.
    """

    strength: float
    cycles: float
    slopes: tuple[int, int]
    knee: float
    cut_off: float = math.inf
    ceiling: "SNCurve | None" = None

    def times(self, factor: float) -> "SNCurve":
        return replace(self, strength=self.strength * factor, ceiling=self.ceiling and self.ceiling.times(factor))

    @property
    def knee_range(self) -> float:
        """The range at the knee, which is ΔσD or ΔτL for steel."""
        return float(self.strength * (self.cycles / self.knee) ** (1 / self.slopes[0]))

    def range_at(self, cycles: float) -> float:
        own = float(self.knee_range * (self.knee / min(cycles, self.cut_off)) ** (1 / self.slopes[cycles > self.knee]))
        return min(own, self.ceiling.range_at(cycles)) if self.ceiling else own

    def damage(self, ranges: Floats, counts: Floats) -> Floats:
        """n / N of each range: [4.2.57]."""
        ratios = ranges / self.knee_range
        each = counts / self.knee * ratios ** np.where(ratios >= 1, *self.slopes)
        own = np.where(ranges >= self.range_at(self.cut_off), each, 0.0)
        return np.maximum(own, self.ceiling.damage(ranges, counts)) if self.ceiling else own


def steel_curve(kind: CurveKind, category: float) -> SNCurve:
    """The curve of a category: [C4.2.94], or [C4.2.96] in shear."""
    if kind is CurveKind.SHEAR:
        return SNCurve(category, 2e6, (5, 5), 1e8, 1e8)
    return SNCurve(category, 2e6, (3, 5), 5e6, 1e8)
