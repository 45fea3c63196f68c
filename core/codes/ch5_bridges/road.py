"""Road traffic: NTC 5.1.2.1 and 5.1.3.3 to 5.1.3.7. In m and kN."""

import math

from pierwright.core.codes.book import Formula, Method, Quantity, Working
from pierwright.core.codes.ch5_bridges.editions import in_both_editions
from pierwright.core.language import N_

LANES_FROM_THE_EDGE = Method(
    N_(
        "Lanes are stacked from each edge in turn, and placed on the influence line of the reaction of the pier. The "
        "deck shares their torque among its bearings by Courbon's rule."
    )
)
BESIDE_A_SPECIAL_VEHICLE = Method(N_("A special vehicle takes lane 1, with the frequent loads on the other lanes."))

DRIVABLE_SURFACE = in_both_editions(N_("Drivable surface"), "5.1.2.1", "5.1.2.2")
ROAD_ACTIONS = in_both_editions(N_("Actions on road bridges"), "5.1.3")
LOADS = in_both_editions(N_("Vertical loads of road traffic"), "5.1.3.3", "", LANES_FROM_THE_EDGE)
LANES = in_both_editions(N_("Notional lanes"), "5.1.3.3.2")
TWO_DECKS = in_both_editions(N_("Two decks on one pier"), "5.1.3.3.2")
SPECIAL_VEHICLES = in_both_editions(N_("Special vehicles"), "5.1.3.3.4", "", BESIDE_A_SPECIAL_VEHICLE)
BRAKING = in_both_editions(N_("Braking"), "5.1.3.5")
CENTRIFUGAL = in_both_editions(N_("Centrifugal force"), "5.1.3.6")
WIND_ON_TRAFFIC = in_both_editions(N_("Wind on the traffic and the barriers"), "5.1.3.7")
FOOTBRIDGES = in_both_editions(N_("Vibration and service vehicle of a footbridge"), "C5.1.8", "C5.1.3.3.7")

LEAST_KERB = 0.20  # 5.1.2.1
TANDEM_SPACING, WHEEL_TRACK = 1.2, 2.0  # Fig. 5.1.2
SINGLE_AXLE, SINGLE_AXLE_PRINT = 400.0, 0.6  # load scheme 2, and the width of each wheel
FOOTWAY_WHEEL, GUARDED_FOOTWAY_LOAD = 150.0, 10.0  # load schemes 3 and 4
CROWD = 5.0  # load scheme 5
CROWD_IN_GROUP_1 = 0.5  # the share of it that goes with the main model: Tab. 5.1.IV
OTHER_PRESSURE = 2.5  # Tab. 5.1.II
LONG_SPAN = 300.0  # 5.1.3.3.5
VEHICLE_HEIGHT = 3.0  # 5.1.3.7

LOADED_LENGTH = Quantity("L", N_("Loaded length"), "m")
RADIUS = Quantity("R", N_("Curve radius"), "m")

# Load schemes 6a, 6b and 6c, on lanes 1 to 3.
q_L = tuple(
    Formula(
        Quantity(f"qL,{letter}", N_("Load scheme 6"), "kN/m"),
        f"{factor} kN/m × (1 m / L)^{exponent}",
        LOADS,
        equation=equation,
        L=LOADED_LENGTH,
    )
    for letter, factor, exponent, equation in (
        ("a", 128.95, 0.25, "5.1.1"),
        ("b", 88.71, 0.38, "5.1.2"),
        ("c", 77.12, 0.38, "5.1.3"),
    )
)
q_3 = Formula(
    Quantity("q3", N_("Braking"), "kN"),
    "min(max(0.6 × 2 Q1k + 0.1 q1k w1 L; 180 kN); 900 kN)",
    BRAKING,
    equation="5.1.4",
    Q_1k=Quantity("Q1k", N_("Axle load of lane 1"), "kN"),
    q_1k=Quantity("q1k", N_("Pressure on lane 1"), "kN/m²"),
    w_1=Quantity("w1", N_("Width of lane 1"), "m"),
    L=LOADED_LENGTH,
)
q_4 = Formula(
    Quantity("q4", N_("Centrifugal force, over the pier"), "kN"),
    "Qv min(0.2; 40 m / R) if R ≤ 1500 m else 0",
    CENTRIFUGAL,
    Q_v=Quantity("Qv", N_("All the tandem axles"), "kN"),
    R=RADIUS,
)


def is_drivable(footway_height: float, guarded: bool) -> bool:
    """Whether a footway, so many m above the road, belongs to the surface that carries lanes: 5.1.2.1."""
    return footway_height < LEAST_KERB - 1e-9 and not guarded


def notional_lanes(carriageway: float) -> tuple[int, float]:
    """The number and the width of the lanes on a drivable surface: Tab. 5.1.I."""
    if 5.4 - 1e-9 <= carriageway < 6:
        return 2, carriageway / 2
    return int(carriageway / 3 + 1e-9), 3.0


def axle_load(lane: int) -> float:
    """The axle load Qik, two to a lane, with lanes counted from 0: Tab. 5.1.II."""
    return max(300.0 - 100.0 * lane, 0.0)


def lane_pressure(lane: int) -> float:
    """The pressure qik in kN/m², with lanes counted from 0: Tab. 5.1.II."""
    return OTHER_PRESSURE if lane else 9.0


def braking(lane_width: float, loaded_length: float, work: Working | None = None) -> float:
    """The braking force q3, which is written down in `work` if there is one."""
    terms = {"Q_1k": axle_load(0), "q_1k": lane_pressure(0), "w_1": lane_width, "L": loaded_length}
    return float(work.apply(q_3, **terms)) if work else q_3(**terms)


def centrifugal_share(radius: float | None) -> float:
    """The ratio q4 / Qv, with the sign of the radius."""
    return math.copysign(q_4(Q_v=1.0, R=abs(radius)), radius) if radius else 0.0


def courbon_shares(eccentricity: float, positions: list[float]) -> list[float]:
    """The shares of a load that equal girders or bearings take under a rigid cross beam."""
    centre = sum(positions) / len(positions)
    spread = sum((y - centre) ** 2 for y in positions)
    turn = (eccentricity - centre) / spread if spread > 1e-9 else 0.0
    return [1 / len(positions) + turn * (y - centre) for y in positions]
