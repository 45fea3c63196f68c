"""Rail traffic: NTC 5.2.2 and 5.2.3. In m, kN and km/h. Φ2, Φ3 and f are written as in EN 1991-2."""

import math

from pierwright.core.model.site import Maintenance

# LM71: NTC 5.2.2.2.1.1.
GAUGE = 1.435
LM71_AXLE, LM71_OFFSETS, LM71_SPREAD, LM71_GAP = 250.0, (-2.4, -0.8, 0.8, 2.4), 80.0, 3.2
LM71_ECCENTRICITY = GAUGE / 18
SW0, SW2 = (133.0, 15.0, 5.3), (150.0, 25.0, 7.0)  # q, a and c of Tab. 5.2.I
UNLOADED_TRAIN = 10.0  # 5.2.2.2.1.3
SW_SPEED = 100.0  # 5.2.2.3.1
CENTRIFUGAL_HEIGHT, TRAIN_HEIGHT = 1.8, 4.0  # 5.2.2.3.1 and 5.2.2.4.1
LONGEST_BRAKING = 300.0  # 5.2.2.3.3
SLENDER_PIER = 30.0  # above it the dynamic factor applies: Tab. 5.2.II
MANY_TRACKS_SHARE = 0.75  # Tab. 5.2.III
LEAST_BARRIER_PRESSURE = 1.5  # wind and slipstream together: 5.2.3.2.2
DERAILED_WHEELS, DERAILED_LINE, DERAILED_LENGTH = 60.0, 112.0, 20.0  # 5.2.2.9.2


def ballast_unit_weight(curved: bool) -> float:
    """NTC 5.2.2.1.1."""
    return 20.0 if curved else 18.0


def dynamic_factor(length: float, maintenance: Maintenance) -> float:
    """Φ2 or Φ3: NTC [5.2.6] and [5.2.7]."""
    gain, base, most = (1.44, 0.82, 1.67) if maintenance is Maintenance.HIGH else (2.16, 0.73, 2.0)
    return min(max(gain / (math.sqrt(length) - 0.2) + base, 1.0), most)


def centrifugal_reduction(speed: float, length: float) -> float:
    """f: NTC [5.2.10]."""
    if speed <= 120 or length <= 2.88:
        return 1.0
    speed = min(speed, 300.0)
    return max(1 - (speed - 120) / 1000 * (814 / speed + 1.75) * (1 - math.sqrt(2.88 / length)), 0.35)


def centrifugal_reach(speed: float, factor: float = 1.0) -> float:
    """The centrifugal force over the vertical load, times the radius: NTC [5.2.9]."""
    return speed**2 / 127 * factor


def normal_centrifugal_reach(speed: float, length: float, alpha: float) -> float:
    """For LM71 and SW/0 without their α, the greater of the two cases of NTC Tab. 5.2.II.b."""
    at_line_speed = centrifugal_reach(speed, centrifugal_reduction(speed, length)) if speed > 120 else 0.0
    return max(at_line_speed, centrifugal_reach(min(speed, 120.0), alpha))


def nosing(alpha: float) -> float:
    """NTC 5.2.2.3.2."""
    return 100.0 * max(alpha, 1.0)


def _under_SW2(length: float) -> float:
    _, part, gap = SW2
    return max(min(length, part), min(length - gap, 2 * part))


def traction(length: float, heavy: bool, alpha: float) -> float:
    """NTC 5.2.2.3.3."""
    return min(33 * _under_SW2(length), 1000.0) if heavy else alpha * min(33 * length, 1000.0)


def braking(length: float, heavy: bool, alpha: float) -> float:
    """NTC 5.2.2.3.3."""
    return 35 * _under_SW2(length) if heavy else alpha * min(20 * length, 6000.0)


def frequent_share(loaded_tracks: int) -> float:
    """Of group 4: NTC Tab. 5.2.IV."""
    return (0.8, 0.6, 0.4)[min(loaded_tracks, 3) - 1]


def slipstream(speed: float, distance: float) -> float:
    """q1k in kN/m²: the curves of NTC Fig. 5.2.8."""
    return (2.5 / (distance + 0.25) ** 2 + 0.02) * (speed / 3.6) ** 2 / 1600


def catenary_break(tracks: int) -> float:
    """NTC 5.2.2.9.1."""
    return 20.0 * (1 if tracks == 1 else 2 if tracks <= 6 else 3)
