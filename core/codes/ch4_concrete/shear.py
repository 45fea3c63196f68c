"""Shear and torsion: NTC 2018 4.1.2.3.5 and 4.1.2.3.6; EN 1992-1-1 6.2 and 6.3.

Lengths in m and stresses in MPa, so forces come out in MN. Stirrups are square to the member's axis.
"""

import math

import numpy as np

from pierwright.core.arrays import Floats, Values
from pierwright.core.codes.ch4_concrete.materials import ConcreteValues
from pierwright.core.model.settings import Edition

FLATTEST_STRUT = 2.5  # cot θ: NTC [4.1.25]; EN 1992-1-1 (6.7N)
COT_WITHOUT_STIRRUPS = 2 / 0.9  # gives the shift of d: EN 1992-1-1 9.2.1.3(2)
SLAB_RATIO = 4.0  # a wall this wide over its depth is a slab across its plane: EN 1992-1-1 9.6.1(1)


def size_factor(d: Values) -> Floats:
    """k of NTC [4.1.23] and EN 1992-1-1 (6.2.a)."""
    return np.minimum(1 + np.sqrt(0.2 / d), 2.0)


def shear_stress_without_stirrups(
    concrete: ConcreteValues, d: Values, rho_l: Values, sigma_cp: Floats, edition: Edition
) -> Floats:
    """VRd / (bw d): NTC [4.1.23]; EN 1992-1-1 (6.2). The NTC leaves nothing to a member in tension."""
    k, fck = size_factor(d), concrete.strength
    by_steel = 0.18 * k * np.cbrt(100 * np.minimum(rho_l, 0.02) * fck) / concrete.gamma_c
    base = np.maximum(by_steel, 0.035 * k**1.5 * math.sqrt(fck))
    stress = np.maximum(base + 0.15 * np.minimum(sigma_cp, 0.2 * concrete.fcd), 0.0)
    return stress if edition is Edition.EC2 else np.where(sigma_cp < 0, 0.0, stress)


def compression_factor(sigma_cp: Floats, fcd: float, edition: Edition) -> Floats:
    """αc of NTC [4.1.28]. EN 1992-1-1 6.2.3(3) gives no gain without prestress; the loss is kept there too."""
    ratio = np.clip(sigma_cp / fcd, 0.0, 1.0)
    return np.minimum(np.minimum(1 + ratio, 1.0 if edition is Edition.EC2 else 1.25), 2.5 * (1 - ratio))


def strut_efficiency(fck: float, edition: Edition) -> float:
    """ν: NTC [4.1.28]; EN 1992-1-1 (6.6N)."""
    return 0.6 * (1 - fck / 250) if edition is Edition.EC2 else 0.5


def stirrup_flow(area_per_length: Values, fyd: float, cot_theta: Values) -> Values:
    """The shear flow that stirrups carry: VRsd / z of NTC [4.1.27], TRsd / 2A of [4.1.36]; EN 1992-1-1 (6.8)."""
    return area_per_length * fyd * cot_theta


def strut_flow(width: Values, strut_stress: Values, cot_theta: Values) -> Values:
    """The shear flow that struts carry: VRcd / z of NTC [4.1.28], TRcd / 2A of [4.1.35]; EN 1992-1-1 (6.9)."""
    return width * strut_stress * cot_theta / (1 + cot_theta**2)


def truss_utilisation(stirrups: Floats, struts: Floats, bars: Floats, cot_theta: Floats) -> Floats:
    """That of the most used part of the truss, from the utilisations at 45°."""
    return np.maximum(np.maximum(stirrups / cot_theta, struts * (cot_theta + 1 / cot_theta) / 2), bars * cot_theta)


def best_strut_angle(stirrups: Floats, struts: Floats, bars: Floats) -> Floats:
    """The cot θ within the code's range at which the most used part of the truss is least used.

    The arguments are the utilisations at 45°. They vary as 1 / cot θ, (cot θ + 1 / cot θ) / 2 and cot θ, so the
    optimum is at 45° or where the stirrups first cross one of the others.
    Range: NTC [4.1.25] and [4.1.38]; EN 1992-1-1 (6.7N).
    """
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        square = np.fmin(2 * stirrups / struts - 1, stirrups / bars)
    return np.sqrt(np.clip(np.nan_to_num(square, nan=1.0), 1.0, FLATTEST_STRUT**2))


def circular_depth(radius: float, bar_radius: float) -> float:
    """d of a circular section, to the centroid of the stretched half of the bars (Clarke and Birjandi; EN 1998-2)."""
    return radius + 2 * bar_radius / math.pi


def seismic_lever_arm_ratio(circular: bool, hollow: bool) -> float:
    """z / d of a pier in an earthquake: NTC 2018 7.9.5.1.1."""
    return (0.60 if hollow else 0.75) if circular else 0.9


def solid_tube_thickness(area: float, perimeter: float, bar_depth: float) -> float:
    """The wall of the tube that stands for a solid section: NTC 4.1.2.3.6; EN 1992-1-1 6.3.2(1)."""
    return max(area / perimeter, 2 * bar_depth)
