"""The risk index ζE: the earthquake that a mechanism bears over that for a new bridge (NTC 8.3, C8.3)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

import scipy

from pierwright.core.checks.existing.hazard_curve import HazardCurve
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.language import Message, message
from pierwright.core.naming import Named

STRONGEST = 5.0


@dataclass(frozen=True)
class RiskIndex:
    """ζE of one mechanism: `zeta_ag` is the ratio of ag S, and `zeta_years` of the return periods. NaN is unknown.

    `acceleration` (ag S, in g) and `years` are those of the earthquake that brings the mechanism to its limit.
    """

    mechanism: Check
    level: Named
    zeta_ag: float
    zeta_years: float
    acceleration: float
    years: float
    required: float
    remark: Message | None = None

    @property
    def verdict(self) -> Verdict:
        if math.isnan(self.zeta_ag):
            return Verdict.NOT_CHECKED
        return Verdict.PASS if self.zeta_ag >= self.required else Verdict.FAIL

    @property
    def rank(self) -> float:
        """The lowest governs: failures, then what is unknown, then passes."""
        return math.nextafter(self.required, 0) if math.isnan(self.zeta_ag) else self.zeta_ag


class _Unknown(Exception):
    """A check could not be made at some intensity."""


def _first_failure(least_factor: Callable[[float], float], trials: Sequence[float]) -> float:
    """The weakest intensity with cs = 1; infinite if no trial fails."""

    @cache
    def excess(intensity: float) -> float:
        if math.isnan(cs := least_factor(intensity)):
            raise _Unknown
        # Utilisation is nearly linear in the intensity, so the root comes in a few steps.
        return 1 / max(cs, 0.02) - 1

    for below, above in zip([0.0, *trials], trials, strict=False):
        if excess(above) > 0:
            return (
                0.0 if excess(below) > 0 else float(scipy.optimize.brentq(excess, below, above, xtol=1e-5, rtol=2e-4))
            )
    return math.inf


def risk_index(
    mechanism: Check,
    level: Named,
    least_factor: Callable[[float], float],
    trials: Sequence[float],
    curve: HazardCurve,
    required: float,
) -> RiskIndex:
    """The index at the first of the rising `trials` of intensity, or before it, where `least_factor` falls to 1."""
    try:
        intensity = _first_failure(least_factor, trials)
    except _Unknown:
        remark = message("The check cannot be made up to the limit.")
        return RiskIndex(mechanism, level, math.nan, math.nan, math.nan, math.nan, required, remark)
    found = curve.at(min(intensity, trials[-1]))
    # On soft soil S can fall faster than ag rises; a weaker earthquake must not read as a stronger one.
    ratio = intensity if intensity < 1 <= found.ratio else found.ratio
    said, years = curve.remark(intensity) if intensity < math.inf else None, found.years
    if intensity == math.inf:
        said, years = message("At least this: the search ends here."), math.nan
    elif intensity == 0:
        said = message("It fails without an earthquake.")
    acceleration = ratio * curve.column.spectrum.ground_acceleration
    return RiskIndex(mechanism, level, ratio, years / curve.design_years, acceleration, years, required, said)
