"""The seismic action: NTC 2.4 and 3.2. Accelerations in g, periods in s."""

import math
from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats, Values
from pierwright.core.model.site import Hazard, SeismicState, Soil, Topography, UseClass

GRAVITY = 9.81
LONGEST_PERIOD = 4.0  # of the acceleration spectrum: NTC 3.2.3.2
LEAST_F0 = 2.2  # NTC 3.2.3.2.1
LEAST_AG_FOR_VERTICAL = 0.15  # NTC 3.2.3.1
_USE_FACTORS = dict(zip(UseClass, (0.7, 1.0, 1.5, 2.0), strict=True))
_EXCEEDANCE = dict(zip(SeismicState, (0.81, 0.63, 0.10, 0.05), strict=True))
_TOPOGRAPHY = dict(zip(Topography, (1.0, 1.2, 1.2, 1.4), strict=True))
# SS = a - b F0 ag within two bounds; CC = c Tc*^e; TE. NTC Tab. 3.2.IV and 3.2.VII.
_SOILS = {
    Soil.A: (1.00, 0.00, 1.00, 1.00, 1.00, 0.00, 4.5),
    Soil.B: (1.40, 0.40, 1.00, 1.20, 1.10, -0.20, 5.0),
    Soil.C: (1.70, 0.60, 1.00, 1.50, 1.05, -0.33, 6.0),
    Soil.D: (2.40, 1.50, 0.90, 1.80, 1.25, -0.50, 6.0),
    Soil.E: (2.00, 1.10, 1.00, 1.60, 1.15, -0.40, 6.0),
}


def traffic_in_mass(stated: float | None, is_railway: bool) -> float:
    """ψ2 of the traffic in an earthquake: NTC 5.1.3.12 and 5.2.2.8."""
    return (0.2 if is_railway else 0.0) if stated is None else stated


def reference_period(nominal_life: float, use_class: UseClass) -> float:
    """VR: NTC [2.4.1], with the floor of 35 years of Tab. C2.4.I."""
    return max(nominal_life * _USE_FACTORS[use_class], 35.0)


def return_period(reference: float, state: SeismicState) -> float:
    """TR: NTC [3.2.0]."""
    return -reference / math.log(1 - _EXCEEDANCE[state])


def damping_factor(damping_percent: float) -> float:
    """η: NTC [3.2.4]."""
    return max(math.sqrt(10 / (5 + damping_percent)), 0.55)


@dataclass(frozen=True)
class Spectrum:
    hazard: Hazard
    soil: Soil
    topography: Topography = Topography.T1

    @property
    def S(self) -> float:
        """SS ST: NTC [3.2.3]."""
        start, slope, least, most = _SOILS[self.soil][:4]
        return min(max(start - slope * self.hazard.F0 * self.hazard.ag, least), most) * _TOPOGRAPHY[self.topography]

    @property
    def CC(self) -> float:
        factor, exponent = _SOILS[self.soil][4:6]
        return float(factor * self.hazard.Tc**exponent)

    @property
    def corners(self) -> tuple[float, float, float]:
        """TB, TC and TD: NTC [3.2.5] to [3.2.7]."""
        TC = self.CC * self.hazard.Tc
        return TC / 3, TC, 4 * self.hazard.ag + 1.6

    @property
    def ground_acceleration(self) -> float:
        return self.hazard.ag * self.S

    @property
    def ground_displacement(self) -> float:
        """dg in m: NTC [3.2.12]."""
        return 0.025 * self.ground_acceleration * GRAVITY * self.corners[1] * self.corners[2]

    def _shape(self, periods: Values, plateau: float, eta: Values, corners: tuple[float, float, float]) -> Floats:
        (TB, TC, TD), T = corners, np.asarray(periods, dtype=float)
        rising = T / TB + (1 - T / TB) / (eta * self.hazard.F0)
        falling = TC / np.maximum(T, TC) * TD / np.maximum(T, TD)
        return plateau * eta * np.where(T < TB, rising, falling)

    def elastic(self, periods: Values, eta: Values = 1.0) -> Floats:
        """Se: NTC [3.2.2]."""
        return self._shape(periods, self.ground_acceleration * self.hazard.F0, eta, self.corners)

    def design(self, periods: Values, q: Values) -> Floats:
        """Sd: NTC 3.2.3.5."""
        return np.maximum(self.elastic(periods, 1 / q), 0.2 * self.hazard.ag)

    def vertical(self, periods: Values, eta: Values = 1.0) -> Floats:
        """Sve: NTC [3.2.8] and [3.2.9]. Bridges take q = 1."""
        ag, Fv = self.hazard.ag, 1.35 * self.hazard.F0 * math.sqrt(self.hazard.ag)
        return self._shape(periods, ag * _TOPOGRAPHY[self.topography] * Fv, eta, (0.05, 0.15, 1.0))

    def displacement(self, periods: Values, eta: float = 1.0) -> Floats:
        """SDe in m: NTC [3.2.10] and [3.2.11]."""
        T, TE, F0 = np.asarray(periods, dtype=float), _SOILS[self.soil][6], eta * self.hazard.F0
        beyond = self.ground_displacement * (F0 + (1 - F0) * np.minimum((T - TE) / (10 - TE), 1))
        return np.where(T <= TE, self.elastic(T, eta) * GRAVITY * (T / (2 * math.pi)) ** 2, beyond)


def displacement_ductility(q: float, period: float, TC: float) -> float:
    """μd: NTC [7.3.9]."""
    return q if period >= TC else min(1 + (q - 1) * TC / period, 5 * q - 4)
