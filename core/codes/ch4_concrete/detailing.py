"""Minimum eccentricity, amounts of steel, spacing and cover of piers and piles. Lengths in mm, areas in mm²."""

import math

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_concrete.service import aggressiveness
from pierwright.core.model.settings import Edition, Exposure, MemberKind, Service

LARGEST_STEEL_RATIO = 0.04  # outside laps: NTC 4.1.6.1.2; EN 1992-1-1 9.5.2(3)
FARTHEST_FROM_A_HELD_BAR = 150.0  # EN 1992-1-1 9.5.3(6)


def minimum_eccentricity(depth: float, effective_length: float, edition: Edition) -> float:
    """NTC 2018 4.1.2.3.4.2; NTC 2008 4.1.2.1.2.4; EN 1992-1-1 6.1(4)."""
    by_size = {Edition.NTC2018: effective_length / 200, Edition.NTC2008: 0.05 * depth, Edition.EC2: depth / 30}
    return max(by_size[edition], 20.0)


def least_steel_area(area: float, compression: float, fyd: float, kind: MemberKind, edition: Edition) -> float:
    """With `compression` in N. NTC 4.1.6.1.2 and 7.2.5; EN 1992-1-1 (9.12N) and Table 9.6N."""
    if kind is MemberKind.PILE:
        return max(min(0.005 * area, 2500), 0.0025 * area) if edition is Edition.EC2 else 0.003 * area
    return max(0.10 * compression / fyd, (0.002 if edition is Edition.EC2 else 0.003) * area)


def least_bar_diameter(kind: MemberKind, edition: Edition) -> float:
    """NTC 4.1.6.1.2; EN 1992-1-1 9.5.2(1) and 9.8.5(3)."""
    if edition is Edition.EC2:
        return 16.0 if kind is MemberKind.PILE else 8.0
    return 12.0


def largest_bar_spacing(diameter: float, kind: MemberKind, edition: Edition) -> float:
    """Between centres. NTC 4.1.6.1.2; EN 1992-1-1 9.8.5(3) for piles and, as for walls, 9.6.2(3) for piers."""
    if edition is Edition.EC2:
        return 200.0 + diameter if kind is MemberKind.PILE else 400.0
    return 300.0


def least_clear_spacing(diameter: float, aggregate: float) -> float:
    """EN 1992-1-1 8.2(2). NTC 4.1.6.1.3 asks for room for the aggregate and gives no figure."""
    return max(diameter, aggregate + 5, 20.0)


def largest_stirrup_pitch(least_bar: float, least_side: float, kind: MemberKind, edition: Edition) -> float:
    """NTC 4.1.6.1.2 and, for piles, NTC 2018 7.2.5; EN 1992-1-1 9.5.3(3)."""
    if edition is Edition.EC2:
        return min(20 * least_bar, least_side, 400.0)
    if kind is MemberKind.PILE and edition is Edition.NTC2018:
        return 8 * least_bar
    return min(12 * least_bar, 250.0)


def least_stirrup_diameter(largest_bar: float, kind: MemberKind, edition: Edition) -> float:
    """NTC 4.1.6.1.2 and, for piles, 7.2.5; EN 1992-1-1 9.5.3(1)."""
    return max(8.0 if kind is MemberKind.PILE and edition is not Edition.EC2 else 6.0, largest_bar / 4)


def least_stirrup_ratio(fck: float, fyk: float, edition: Edition) -> float:
    """Asw / (s bw): NTC 4.1.6.1.1; EN 1992-1-1 (9.5N)."""
    return 0.08 * math.sqrt(fck) / fyk if edition is Edition.EC2 else 0.0015


def largest_leg_spacing(d: Floats) -> Floats:
    """Across a web: EN 1992-1-1 (9.8N)."""
    return np.minimum(0.75 * d, 600.0)


# EN 1992-1-1 Table 4.4N, structural class S4. It has no column for frost or chemical attack:
# those classes take the value of the NTC group they belong to.
_EC2_COVER = {"X0": 10, "XC1": 15, "XC2": 25, "XC3": 25, "XC4": 30, "XD1": 35, "XS1": 35, "XD2": 40, "XS2": 40}


def _durability_cover(exposure: Exposure, fck: float, edition: Edition) -> float:
    severity = aggressiveness(exposure)
    if edition is Edition.EC2:
        return float(_EC2_COVER.get(exposure, (25, 35, 45)[severity]))
    lowest_class, good_class = ((25, 35), (30, 40), (35, 45))[severity]
    return 20.0 + 10 * severity + 5 * (fck < good_class) + 5 * (fck < lowest_class)


def least_cover(service: Service, fck: float, edition: Edition) -> float:
    """Nominal cover to the outermost steel: Circolare Tab. C4.1.IV; EN 1992-1-1 4.4.1."""
    cover = _durability_cover(service.exposure, fck, edition) + 10 * service.long_life - 5 * service.quality_control
    return max(cover, 10.0) + service.cover_tolerance
