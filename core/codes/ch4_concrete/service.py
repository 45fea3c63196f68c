"""Service limits and crack widths: NTC 4.1.2.2, Circolare C4.1.2.2.4, EN 1992-1-1 7.2 and 7.3. Lengths in mm."""

import numpy as np

from pierwright.core.arrays import Floats, Values
from pierwright.core.model.forces import LimitState
from pierwright.core.model.settings import Code, Edition, Exposure

LEAST_STRAIN_SHARE = 0.6  # of σs / Es: Circolare [C4.1.6]; EN 1992-1-1 (7.9)
_AGGRESSIVE = {"XC4", "XD1", "XS1", "XA1", "XA2", "XF2", "XF3"}
_VERY_AGGRESSIVE = {"XD2", "XD3", "XS2", "XS3", "XA3", "XF4"}


def aggressiveness(exposure: Exposure) -> int:
    """0 ordinary, 1 aggressive, 2 very aggressive: NTC Tab. 4.1.III."""
    return 2 if exposure in _VERY_AGGRESSIVE else 1 if exposure in _AGGRESSIVE else 0


def concrete_stress_ratio(state: LimitState, code: Code) -> float | None:
    """The limit of σc / fck: NTC [4.1.15] and [4.1.16]; EN 1992-1-1 7.2(2) and (3); RFI design manual."""
    if state is LimitState.CHARACTERISTIC:
        return 0.55 if code.rfi_limits else 0.60
    if state is LimitState.QUASI_PERMANENT:
        return 0.40 if code.rfi_limits else 0.45
    return None


def steel_stress_ratio(state: LimitState, code: Code) -> float | None:
    """The limit of σs / fyk: NTC [4.1.17]; EN 1992-1-1 7.2(5); RFI design manual."""
    if state is LimitState.CHARACTERISTIC:
        return 0.75 if code.rfi_limits else 0.80
    return None


def crack_limit(state: LimitState, exposure: Exposure, code: Code, inspectable: bool) -> float | None:
    """The limit of wk for ordinary bars: NTC Tab. 4.1.IV; EN 1992-1-1 Table 7.1N; RFI design manual."""
    severity = aggressiveness(exposure)
    if state is LimitState.CHARACTERISTIC:
        return (0.3 if severity == 0 and inspectable else 0.2) if code.rfi_limits else None
    if code.edition is Edition.EC2:
        mild = exposure in (Exposure.X0, Exposure.XC1)
        return (0.4 if mild else 0.3) if state is LimitState.QUASI_PERMANENT else None
    return ((0.4, 0.3, 0.2) if state is LimitState.FREQUENT else (0.3, 0.2, 0.2))[severity]


def cracking_stress(fctm: float, edition: Edition) -> float:
    """The tension at which cracks form: NTC [4.1.13]; EN 1992-1-1 7.1(2)."""
    return fctm if edition is Edition.EC2 else fctm / 1.2


def mean_steel_strain(sigma_s: Floats, rho_eff: Floats, fctm: Values, Es: Values, Ecm: Values, kt: Values) -> Floats:
    """εsm: Circolare [C4.1.6]; EN 1992-1-1 (7.9). kt is 0.6 for short and 0.4 for long loading."""
    return np.maximum(sigma_s - kt * fctm / rho_eff * (1 + Es / Ecm * rho_eff), LEAST_STRAIN_SHARE * sigma_s) / Es


def largest_crack_spacing(cover: Floats, diameter: Floats, rho_eff: Floats, k1: Values, k2: Values) -> Floats:
    """sr,max of EN 1992-1-1 (7.11), which is 1.7 Δsm of Circolare [C4.1.7]. k1 is 0.8 ribbed, 1.6 plain."""
    return 3.4 * cover + 0.425 * k1 * k2 * diameter / rho_eff


def crack_spacing_between_far_bars(stretched_depth: Floats, edition: Edition) -> Floats:
    """Where bars are over 5 (c + Ø/2) apart: 1.7 times Circolare 2019 [C4.1.10]; EN 1992-1-1 (7.14)."""
    return (1.7 * 0.75 if edition is Edition.NTC2018 else 1.3) * stretched_depth


def strain_gradient_factor(greater: Floats, lesser: Floats) -> Floats:
    """k2 from the strains at the two faces: 0.5 in bending, 1 in tension. Circolare [C4.1.9]; EN 1992-1-1 (7.13)."""
    return (greater + np.maximum(lesser, 0)) / (2 * greater)


def dm1996_crack_spacing(
    cover: Floats, spacing: Floats, diameter: Floats, rho_r: Floats, k2: Values, k3: Values
) -> Floats:
    """srm: Circolare 252/1996 B.6.6.3. k2 is 0.4 ribbed, 0.8 plain; k3 is 0.125 in bending, 0.25 in tension."""
    return 2 * (cover + np.minimum(spacing, 14 * diameter) / 10) + k2 * k3 * diameter / rho_r


def dm1996_mean_strain(sigma_s: Floats, cracking_ratio: Floats, Es: Values, beta: Values) -> Floats:
    """εsm: Circolare 252/1996 B.6.6.3. `cracking_ratio` is σsr / σs and `beta` is β1 β2."""
    return sigma_s / Es * np.maximum(1 - beta * cracking_ratio**2, 0.4)
