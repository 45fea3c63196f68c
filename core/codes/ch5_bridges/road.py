"""Road traffic: NTC 5.1.3.3 to 5.1.3.6 and Tab. 5.1.VI. In m and kN."""

from pierwright.core.codes.ch5_bridges.editions import in_both_editions
from pierwright.core.language import N_

DRIVABLE_SURFACE = in_both_editions(N_("Drivable surface"), "5.1.2.1", "5.1.2.2")

LEAST_KERB = 0.20  # NTC 5.1.2.1
TANDEM_SPACING = 1.2  # NTC Fig. 5.1.2
SINGLE_AXLE = 400.0  # load scheme 2
FOOTWAY_WHEEL, GUARDED_FOOTWAY_LOAD = 150.0, 10.0  # load schemes 3 and 4
CROWD = 5.0  # load scheme 5; half of it goes with the main model
OTHER_PRESSURE = 2.5  # NTC Tab. 5.1.II
LONG_SPAN = 300.0  # NTC 5.1.3.3.5
VEHICLE_HEIGHT = 3.0  # NTC 5.1.3.7
FREQUENT_TANDEM, FREQUENT_SPREAD, FREQUENT_CROWD = 0.75, 0.40, 0.75  # NTC Tab. 5.1.VI


def is_drivable(footway_height: float, guarded: bool) -> bool:
    """Whether a footway, so many m above the road, belongs to the surface that carries lanes: NTC 5.1.2.1."""
    return footway_height < LEAST_KERB - 1e-9 and not guarded


def notional_lanes(carriageway: float) -> tuple[int, float]:
    """Their number and width: NTC Tab. 5.1.I."""
    if 5.4 <= carriageway < 6:
        return 2, carriageway / 2
    return int(carriageway / 3 + 1e-9), 3.0


def axle_load(lane: int) -> float:
    """Qik, two to a lane, with lanes counted from 0: NTC Tab. 5.1.II."""
    return max(300.0 - 100.0 * lane, 0.0)


def lane_pressure(lane: int) -> float:
    """qik: NTC Tab. 5.1.II."""
    return OTHER_PRESSURE if lane else 9.0


def long_span_load(lane: int, loaded_length: float) -> float | None:
    """Load schemes 6a, b and c in kN/m: NTC [5.1.1] to [5.1.3]. Further lanes keep their pressure."""
    if lane > 2:
        return None
    factor, exponent = ((128.95, 0.25), (88.71, 0.38), (77.12, 0.38))[lane]
    return float(factor * loaded_length**-exponent)


def braking(lane_width: float, loaded_length: float) -> float:
    """q3: NTC [5.1.4]."""
    return min(max(0.6 * 2 * axle_load(0) + 0.10 * lane_pressure(0) * lane_width * loaded_length, 180.0), 900.0)


def centrifugal_share(radius: float | None) -> float:
    """q4 / Qv, with the sign of the radius: NTC Tab. 5.1.III."""
    if radius is None or abs(radius) > 1500:
        return 0.0
    return 40 / radius * min(abs(radius) / 200, 1.0)


def courbon_shares(eccentricity: float, positions: list[float]) -> list[float]:
    """The shares of a load that equal girders or bearings take under a rigid cross beam."""
    centre = sum(positions) / len(positions)
    spread = sum((y - centre) ** 2 for y in positions)
    turn = (eccentricity - centre) / spread if spread > 1e-9 else 0.0
    return [1 / len(positions) + turn * (y - centre) for y in positions]
