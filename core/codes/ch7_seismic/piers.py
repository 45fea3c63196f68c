"""Piers as members: slenderness (NTC 4.1.2.3.9), local pressure, and the seismic rules of NTC 7.9."""

import math

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Ductility

OUT_OF_PLUMB = 1 / 200  # EN 1992-1-1 5.2(5)
STEADYING_WEIGHT = 0.9  # EQU of NTC Tab. 5.1.V and 5.2.V
LARGEST_MASS_RATIO, LARGEST_ECCENTRICITY = 0.2, 0.05  # NTC 7.9.4.1
LARGEST_DRIFT_SENSITIVITY = 0.2  # θ of NTC 7.3.1, beyond which the analysis must be nonlinear
LARGEST_SEISMIC_AXIAL = 0.6  # νk: NTC 7.9.2.1
BRITTLE_FACTOR = 1.25  # γBd at the top of its range: NTC [7.9.11]
FRICTION_OVERSTRENGTH = 1.3  # NTC 7.9.5
SQUAT = 2.0  # NTC 7.9.5.1.1
LEAST_THIN_WALLED_VOID = 0.4  # of the outline; NTC 7.9.6.1.1 says only "thin-walled"
LARGEST_WALL_SLENDERNESS = 8.0  # NTC 7.9.6.1.3
WIDEST_LEGS = 0.2  # NTC 7.9.6.1.1 and 7.9.6.1.2


def slenderness_limit(nu: Floats, edition: Edition) -> Floats:
    """NTC 2018 [4.1.41]; NTC 2008 4.1.2.1.7.2 and EN 1992-1-1 (5.13N) with the C = 0.7 of an unbraced member."""
    with np.errstate(divide="ignore"):
        return (25.0 if edition is Edition.NTC2018 else 15.4 * 0.7) / np.sqrt(np.maximum(nu, 0.0))


def nominal_stiffness_share(creep: float) -> float:
    """EI / (Ecm Ic): NTC 4.1.2.3.9.3."""
    return 0.3 / 1.2 / (1 + 0.5 * creep)


def local_resistance(plate: float, spread: float, fcd: float) -> float:
    """FRdu in kN under a square plate whose load spreads to a square of side `spread`: EN 1992-1-1 (6.63)."""
    return 1000 * fcd * plate * min(spread, 3 * plate)


def shaft_mass_share(edition: Edition) -> float:
    """The upper part of the shaft that moves with the deck: NTC 7.9.4.1."""
    return 1 / 2 if edition is Edition.NTC2008 else 1 / 3


def behaviour_factor(ductility: Ductility, shear_span_ratio: float, nu_k: float) -> float:
    """q0 of a vertical concrete pier: NTC Tab. 7.3.II and [7.9.1]."""
    if ductility is Ductility.NONE or (ductility is Ductility.HIGH and shear_span_ratio < 1):
        return 1.0
    basic = 1.5 if ductility is Ductility.LOW else 3.5 * math.sqrt(min(shear_span_ratio / 3, 1.0))
    return max(basic - max(nu_k / 0.3 - 1, 0.0) * (basic - 1), 1.0)


def regularity_factor(spread: float) -> float:
    """KR for the ratio of the most to the least used pier: NTC 7.9.2.1."""
    return min(2 / spread, 1.0)


def overstrength(q: float, nu_k: float) -> float:
    """γRd: NTC [7.9.7]."""
    return max(0.7 + 0.2 * q, 1.0) * (1 + 2 * max(nu_k - 0.1, 0.0) ** 2)


def foundation_overstrength(ductility: Ductility) -> float:
    """NTC 7.2.5."""
    return {Ductility.NONE: 1.0, Ductility.LOW: 1.1, Ductility.HIGH: 1.3}[ductility]


def compression_limit(ductility: Ductility) -> float:
    """As a share of Ac fcd: NTC 2018 7.9.5.1.1."""
    return 0.55 if ductility is Ductility.HIGH else 0.65


def hinge_length(ductility: Ductility, height: float, depth: float, nu_k: float) -> float:
    """Of a cantilever: NTC 7.9.6.1.3. In class B it ends where MRd = 1.3 MEd, taken for a base that is fully used."""
    if ductility is not Ductility.HIGH:
        return (1 - 1 / 1.3) * height
    return max(depth, 0.2 * height) * (1.5 if nu_k >= 0.3 else 1.0)


def unconfined_axial_limit(hollow: bool, edition: Edition) -> float:
    """The νk up to which a hinge needs no confinement: NTC 2018 7.9.6.1.1; NTC 2008 7.9.6.2."""
    return 0.2 if hollow and edition is not Edition.NTC2008 else 0.08


def required_confinement(
    ductility: Ductility, edition: Edition, circular: bool, gross_over_core: float, nu_k: float, excess_steel: float
) -> float:
    """ωwd: NTC 2018 7.9.6.1.1; NTC 2008 7.9.6.2. `excess_steel` is (fyd / fcd)(ρL - 0.01)."""
    if edition is Edition.NTC2008:
        return max(0.33 * gross_over_core * nu_k - 0.07, 0.12) * (1.4 if circular else 1.0)
    slope, least = (0.37, 0.18) if ductility is Ductility.HIGH else (0.28, 0.12)
    needed = gross_over_core * slope * nu_k + 0.13 * excess_steel
    return max(1.4 * needed, least) if circular else max(needed, 0.67 * least)


def dowel_resistance(steel_area: float, fcd: float, fyd: float) -> float:
    """Vdd in kN of the bars that cross a joint: NTC 7.4.4.5.1."""
    return 1000 * steel_area * min(1.3 * math.sqrt(fcd * fyd), 0.25 * fyd)
