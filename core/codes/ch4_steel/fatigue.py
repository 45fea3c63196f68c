"""Fatigue strength: Circolare C4.2.4.1.4 and EN 1993-1-9 for steel, EN 1992-1-1 6.8 for bars and tendons. In MPa."""

import math
from dataclasses import dataclass, replace

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.citation import Citation, Unread
from pierwright.core.language import N_
from pierwright.core.model.elements.fatigue import FatigueSafety
from pierwright.core.model.elements.fatigue_parts import CurveKind

BAR_CURVES = Unread(
    "bar-curves",
    N_(
        "Fatigue of bars and tendons: the S-N curves other than that of straight bars, the factor for bends, and the "
        "limits of 70 and 35 MPa."
    ),
)
STEEL_RULES = Unread(
    "steel-rules",
    N_(
        "Fatigue of steel: γMf other than 1.35, the S-N curves beyond the fatigue limit and in shear, the limit of 1.5 fy, "
        "the sum of normal and shear damage, the axle spacing of model 3, the critical lengths, λ4, and the railway λ2."
    ),
)
JOINT_AMPLIFICATION = Unread(
    "joint-amplification", N_("Fatigue: the amplification 1.30 (1 - D / 26) near an expansion joint.")
)

UNLIMITED = Citation("NTC 5.1.4.3, C4.2.4.1.4; EN 1993-1-9 7.1")
DAMAGE = Citation("NTC 5.1.4.3, C4.2.4.1.4; EN 1993-1-9 A.5")
RAIL_UNLIMITED = Citation("NTC 5.2.3.2.3, C4.2.4.1.4; EN 1993-1-9 7.1")
RAIL_DAMAGE = Citation("NTC 5.2.3.2.3, C4.2.4.1.4; EN 1993-1-9 A.5")
BAR_LIMIT = Citation("EN 1992-1-1 6.8.6", (BAR_CURVES,))
BAR_DAMAGE = Citation("EN 1992-1-1 6.8.4", (BAR_CURVES,))
GREATEST_RANGE, BAR_GREATEST_RANGE = Citation("EN 1993-1-9 8(1)"), Citation("EN 1992-1-1 6.8.4")
COMBINED = Citation("EN 1993-1-9 8(3)")

GAMMA_M = {  # EN 1993-1-9 Table 3.1
    FatigueSafety.SAFE_HIGH: 1.35,
    FatigueSafety.SAFE_LOW: 1.15,
    FatigueSafety.TOLERANT_HIGH: 1.15,
    FatigueSafety.TOLERANT_LOW: 1.0,
}
HIGHEST_CATEGORY = {CurveKind.NORMAL: 160.0, CurveKind.SHEAR: 100.0}  # EN 1993-1-9 Figures 7.1 and 7.2
FREQUENT_BAR_RANGE = {CurveKind.BAR: 70.0, CurveKind.WELDED_BAR: 35.0}  # EN 1992-1-1 6.8.6


@dataclass(frozen=True)
class Curve:
    """Through `strength` at `cycles`, with the first slope up to `knee` cycles and the second up to `cut_off`."""

    strength: float
    cycles: float
    slopes: tuple[int, int]
    knee: float
    cut_off: float = math.inf

    def times(self, factor: float) -> "Curve":
        return replace(self, strength=self.strength * factor)

    @property
    def knee_range(self) -> float:
        """ΔσD or ΔτL of steel."""
        return float(self.strength * (self.cycles / self.knee) ** (1 / self.slopes[0]))

    def range_at(self, cycles: float) -> float:
        slope = self.slopes[cycles > self.knee]
        return float(self.knee_range * (self.knee / min(cycles, self.cut_off)) ** (1 / slope))

    def damage(self, ranges: Floats, counts: Floats) -> Floats:
        """n / N of each range."""
        ratios = ranges / self.knee_range
        each = counts / self.knee * ratios ** np.where(ratios >= 1, *self.slopes)
        return np.where(ranges >= self.range_at(self.cut_off), each, 0.0)


# EN 1992-1-1 Tables 6.3N and 6.4N: ΔσRsk, N*, k1 and k2.
_BARS = {
    CurveKind.BAR: (162.5, 1e6, (5, 9)),
    CurveKind.WELDED_BAR: (58.5, 1e7, (3, 5)),
    CurveKind.BAR_COUPLER: (35.0, 1e7, (3, 5)),
    CurveKind.STRAND: (185.0, 1e6, (5, 9)),
    CurveKind.TENDON: (150.0, 1e6, (5, 10)),
    CurveKind.CURVED_TENDON: (120.0, 1e6, (5, 7)),
    CurveKind.TENDON_COUPLER: (80.0, 1e6, (5, 5)),
}


def steel_curve(kind: CurveKind, category: float) -> Curve:
    """EN 1993-1-9 Figures 7.1 and 7.2."""
    if kind is CurveKind.SHEAR:
        return Curve(category, 2e6, (5, 5), 1e8, 1e8)
    return Curve(category, 2e6, (3, 5), 5e6, 1e8)


def bar_curve(kind: CurveKind, strength: float | None = None) -> Curve:
    usual, cycles, slopes = _BARS[kind]
    return Curve(strength or usual, cycles, slopes, cycles)


def size_effect(thickness: float | None) -> float:
    """ks: EN 1993-1-9 Table 8.3."""
    return float(min((25 / thickness) ** 0.2, 1.0)) if thickness else 1.0


def bend_factor(mandrel: float | None) -> float:
    """ζ: EN 1992-1-1 Table 6.3N."""
    return min(0.35 + 0.026 * mandrel, 1.0) if mandrel else 1.0


def cut_out_range(normal: float, shear: float) -> float:
    """EN 1993-1-9 Table 8.9."""
    return (normal + math.hypot(normal, 2 * shear)) / 2


def greatest_range(kind: CurveKind, yield_strength: float) -> float:
    """Beyond it the S-N curves do not hold."""
    return yield_strength * {CurveKind.NORMAL: 1.5, CurveKind.SHEAR: 1.5 / math.sqrt(3)}.get(kind, 1.0)


def joint_amplification(distance: float | None) -> float:
    """Δφfat: EN 1991-2 4.6.1(6)."""
    return 1.0 if distance is None else max(1.3 * (1 - distance / 26), 1.0)
