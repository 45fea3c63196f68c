"""Wind, snow and temperature: NTC 3.3 to 3.5, and CNR-DT 207 G.11 for decks. Pressures in kN/m²."""

import math

from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Climate, SnowZone, WindExposure

DECK_TORQUE_COEFFICIENT = 0.2  # cmZ: CNR-DT 207 G.11.1
SQUATTEST_CNR_DECK = 2.0
# vb,0, a0, ks of 2018 and ka of 2008: Tab. 3.3.I.
_WIND_ZONES = (
    *((25, 1000, 0.40, 0.010), (25, 750, 0.45, 0.015), (27, 500, 0.37, 0.020)),
    *((28, 500, 0.36, 0.020), (28, 750, 0.40, 0.015), (28, 500, 0.36, 0.020)),
    *((28, 1000, 0.54, 0.015), (30, 1500, 0.50, 0.010), (31, 500, 0.32, 0.020)),
)
# kr, z0 and zmin: Tab. 3.3.II.
_TERRAIN = ((0.17, 0.01, 2), (0.19, 0.05, 4), (0.20, 0.10, 5), (0.22, 0.30, 8), (0.23, 0.70, 12))
# qsk up to 200 m, then the factor and the altitude of the parabola: [3.4.2] to [3.4.5].
_SNOW = dict(zip(SnowZone, ((1.5, 1.39, 728), (1.5, 1.35, 602), (1.0, 0.85, 481), (0.6, 0.51, 481)), strict=True))
# Tmin and Tmax at sea level, each with its fall per km: [3.5.1] to [3.5.8].
_AIR = ((-15, 4, 42, 6), (-8, 6, 42, 2), (-8, 7, 42, 0.3), (-2, 9, 42, 2))


def return_factor(years: float) -> float:
    """cr: NTC [3.3.3]. The code takes exactly 1 at 50 years."""
    return 1.0 if years == 50 else 0.75 * math.sqrt(1 - 0.2 * math.log(-math.log(1 - 1 / years)))


def wind_speed(climate: Climate, edition: Edition) -> float:
    """vr: NTC [3.3.1] and [3.3.2]."""
    base, lowland, ks, ka = _WIND_ZONES[climate.wind_zone - 1]
    above = max(climate.altitude - lowland, 0.0)
    at_site = base + ka * above if edition is Edition.NTC2008 else base * (1 + ks * above / lowland)
    return at_site * return_factor(climate.return_period)


def velocity_pressure(speed: float) -> float:
    """qr: NTC [3.3.6]."""
    return 0.5 * 1.25 * speed**2 / 1000


def exposure_factor(climate: Climate, height: float) -> float:
    """ce: NTC [3.3.7]."""
    kr, roughness, lowest = _TERRAIN[list(WindExposure).index(climate.exposure)]
    logarithm = climate.topography_factor * math.log(max(height, lowest) / roughness)
    return kr**2 * logarithm * (7 + logarithm)


def cnr_drag(ratio: float) -> float:
    """cfX, on the width of a deck whose width over exposed depth is `ratio`, from 2 upwards: CNR-DT 207 G.11.1."""
    return 1.85 / ratio - 0.10 if ratio <= 5 else 1.35 / ratio


def deck_drag(ratio: float) -> float:
    """On the exposed depth. Decks too deep for the CNR formula follow EN 1991-1-4 Figure 8.3."""
    return cnr_drag(ratio) * ratio if ratio >= SQUATTEST_CNR_DECK else min(2.5 - 0.3 * ratio, 2.4)


def deck_lift(ratio: float) -> float:
    """cfY, on the width, up or down: CNR-DT 207 G.11.1."""
    return 0.7 + 0.1 * min(ratio, 5.0)


def snow_load(climate: Climate) -> float:
    """qs on a level deck: NTC [3.4.1]."""
    lowland, factor, altitude = _SNOW[climate.snow_zone]
    ground = lowland if climate.altitude <= 200 else factor * (1 + (climate.altitude / altitude) ** 2)
    return 0.8 * ground * climate.snow_exposure


def temperature_changes(climate: Climate, edition: Edition) -> tuple[float, float]:
    """The warming and the cooling of the deck: as stated, or to the extremes of the air of NTC 3.5.2."""
    cold, cold_fall, hot, hot_fall = (
        (-15, 0, 45, 0) if edition is Edition.NTC2008 else _AIR[climate.temperature_zone - 1]
    )
    warming = hot - hot_fall * climate.altitude / 1000 - climate.initial_temperature
    cooling = climate.initial_temperature - cold + cold_fall * climate.altitude / 1000
    return (
        warming if climate.warming is None else climate.warming,
        cooling if climate.cooling is None else climate.cooling,
    )
