"""Rail traffic: NTC 5.2.2 and 5.2.3.1. In m, kN and km/h."""

from typing import NamedTuple

from pierwright.core.codes.book import Formula, Method, Quantity, Stricter, Unread
from pierwright.core.codes.ch5_bridges.editions import in_both_editions
from pierwright.core.language import N_
from pierwright.core.model.site import Maintenance, TrainShape

TRAINS_FROM_THE_EDGE = Method(
    N_(
        "Trains stand on the tracks from each edge in turn, and are placed on the influence line of the reaction of "
        "the pier. Traction and braking act on the whole deck between two joints, with no relief from the rails."
    )
)
CANT_TOWARDS_THE_INSIDE = Method(
    N_(
        "Cant moves the weight of a train, 1.80 m above the rail, towards the inside of the curve. It counts only "
        "where it adds to the moment, and is 160 mm unless stated."
    )
)
TRACKS_THAT_FIT = Method(
    N_(
        "A deck has room for one track in each track spacing of its ballast. Without ballast the outer tracks keep "
        "the stated distance from the barriers at its edges."
    )
)
LEAST_REDUCTION = Stricter(N_("The factor f of the centrifugal force is at least 0.35; [5.2.10] has no such floor."))
SLIPSTREAM_CURVES = Unread(
    "en1991-2-slipstream",
    N_("EN 1991-2 6.6.2: q1k = (2.5 / (ag + 0.25)² + 0.02) v² / 1600 with v in m/s, for the curves of NTC Fig. 5.2.8."),
)

RAIL_ACTIONS = in_both_editions(N_("Actions on railway bridges"), "5.2.2")
LOADS = in_both_editions(N_("Vertical loads of trains"), "5.2.2.2", "5.2.2.3", TRAINS_FROM_THE_EDGE)
CANT = in_both_editions(N_("Cant"), "5.2.2.2.1.4", "5.2.2.3.1.4", CANT_TOWARDS_THE_INSIDE)
DYNAMIC_FACTOR = in_both_editions(N_("Dynamic factor"), "5.2.2.2.3", "5.2.2.3.3")
CENTRIFUGAL = in_both_editions(N_("Centrifugal force"), "5.2.2.3.1", "5.2.2.4.1")
NOSING = in_both_editions(N_("Nosing"), "5.2.2.3.2", "5.2.2.4.2")
BRAKING = in_both_editions(N_("Traction and braking"), "5.2.2.3.3", "5.2.2.4.3")
WIND_ON_TRAINS = in_both_editions(N_("Wind on the trains and the barriers"), "5.2.2.4.1", "5.2.2.5.1")
GRADIENT = in_both_editions(N_("Temperature gradient"), "5.2.2.4.2", "5.2.2.5.2")
DECK_WALL_TEMPERATURE = in_both_editions(N_("Temperature differences within the deck"), "5.2.2.4.2", "5.2.2.5.2")
PIER_WALL_TEMPERATURE = in_both_editions(N_("Temperature differences within the piers"), "5.2.2.4.2", "5.2.2.5.2")
SLIPSTREAM = in_both_editions(N_("Slipstream on the barriers"), "5.2.2.6.1", "5.2.2.7.1")
SLIPSTREAM_ELSEWHERE = in_both_editions(N_("Slipstream on other surfaces"), "5.2.2.6.2-5", "5.2.2.7.2-5")
LEAST_BARRIER_LOAD = in_both_editions(N_("Wind and slipstream together"), "5.2.3.2.2", "5.2.3.3.2")
CATENARY = in_both_editions(N_("Break of the catenary"), "5.2.2.9.1")
DERAILMENT = in_both_editions(N_("Derailment on the bridge"), "5.2.2.9.2")
NUMBER_OF_TRACKS = in_both_editions(N_("Number of tracks"), "5.2.3.1.1", "", TRACKS_THAT_FIT)
GROUPS = in_both_editions(N_("Trains at one time, and their load groups"), "5.2.3.1.2, 5.2.3.1.3")
MAINTENANCE_TRAFFIC = in_both_editions(N_("Traffic during maintenance"), "5.2.3.1.6")

# LM71: 5.2.2.2.1.1.
GAUGE = 1.435
LM71_AXLE, LM71_OFFSETS, LM71_SPREAD, LM71_GAP = 250.0, (-2.4, -0.8, 0.8, 2.4), 80.0, 3.2
LM71_ECCENTRICITY = GAUGE / 18
ORDINARY_ALPHA = 1.1
SW0, SW2 = (133.0, 15.0, 5.3), (150.0, 25.0, 7.0)  # q, a and c of Tab. 5.2.I
UNLOADED_TRAIN = 10.0  # 5.2.2.2.1.3
SW_SPEED, UNREDUCED_SPEED = 100.0, 120.0  # Tab. 5.2.II.b
LEAST_F = 0.35
CENTRIFUGAL_HEIGHT, TRAIN_HEIGHT = 1.8, 4.0  # 5.2.2.3.1 and 5.2.2.4.1
GREATEST_CANT = 160.0  # mm
LONGEST_BRAKING = 300.0  # 5.2.2.3.3
FURTHER_BRAKING, BRAKING_TRACKS = 0.5, 4  # the share on the third and fourth track; none on others: 5.2.2.3.3
LEAST_GRADIENT = 5.0  # °C: 5.2.2.4.2
SLENDER_PIER = 30.0  # above it the dynamic factor applies: Tab. 5.2.II
MANY_TRACKS_SHARE = 0.75  # Tab. 5.2.III
LEAST_BARRIER_PRESSURE = 1.5  # kN/m², of wind and slipstream together: 5.2.3.2.2
# Each of the two lines of case 1, and the line of case 2 with its length and its offset in gauges: 5.2.2.9.2.
DERAILED_WHEELS, DERAILED_LINE, DERAILED_LENGTH, DERAILED_OFFSET = 60.0, 80.0 * 1.4, 20.0, 1.5
K_1 = {TrainShape.BLUFF: 1.0, TrainShape.ROUNDED: 0.85, TrainShape.STREAMLINED: 0.60}  # 5.2.2.6.1


class GroupShares(NamedTuple):
    """A row of Tab. 5.2.IV: the factors on the vertical load, on traction and braking, and on the lateral forces."""

    vertical: float
    longitudinal: float
    lateral: float


GROUP_1, GROUP_2, GROUP_3 = GroupShares(1.0, 0.5, 1.0), GroupShares(1.0, 0.0, 1.0), GroupShares(1.0, 1.0, 0.5)
GROUP_3_LIGHT = GroupShares(0.5, 1.0, 0.5)

ALPHA = Quantity("α", N_("Adaptation factor"))
SPEED = Quantity("V", N_("Speed"), "km/h")
_LENGTH = Quantity("L", N_("Loaded length"), "m")
_L_PHI = Quantity("LΦ", N_("Characteristic length"), "m")
_PHI = Quantity("Φ", N_("Dynamic factor"))

Phi_2 = Formula(_PHI, "min(max(1.44 / (√LΦ - 0.2) + 0.82; 1); 1.67)", DYNAMIC_FACTOR, equation="5.2.6", L_phi=_L_PHI)
Phi_3 = Formula(_PHI, "min(max(2.16 / (√LΦ - 0.2) + 0.73; 1); 2)", DYNAMIC_FACTOR, equation="5.2.7", L_phi=_L_PHI)
PHI = {Maintenance.HIGH: Phi_2, Maintenance.STANDARD: Phi_3}

f = Formula(
    Quantity("f", N_("Reduction of the centrifugal force")),
    "1 if V ≤ 120 km/h else 1 if Lf ≤ 2.88 m else "
    "max(1 - (min(V; 300 km/h) - 120 km/h) / 1000 × (814 / min(V; 300 km/h) + 1.75) (1 - √(2.88 m / Lf)); 0.35)",
    CENTRIFUGAL,
    equation="5.2.10",
    V=SPEED,
    L_f=Quantity("Lf", N_("Influence length"), "m"),
)
Q_tk = Formula(
    Quantity("Qtk", N_("Centrifugal force"), "kN"),
    "V² / (127 r) × f α Qvk",
    CENTRIFUGAL,
    equation="5.2.9",
    V=SPEED,
    f=f,
    alpha=ALPHA,
    r=Quantity("r", N_("Curve radius"), "m"),
    Q_vk=Quantity("Qvk", N_("Vertical load on the curve whose force comes to the pier"), "kN"),
)
e_cant = Formula(
    Quantity("eu", N_("Shift of the load by the cant"), "m"),
    f"{CENTRIFUGAL_HEIGHT} m × u / {GAUGE} m",
    CANT,
    u=Quantity("u", N_("Cant"), "mm"),
)
Q_sk = Formula(Quantity("Qsk", N_("Nosing"), "kN"), "100 kN × max(α; 1)", NOSING, alpha=ALPHA)
Q_la = Formula(Quantity("Qla", N_("Traction"), "kN"), "α min(33 kN/m × L; 1000 kN)", BRAKING, alpha=ALPHA, L=_LENGTH)
Q_lb = Formula(Quantity("Qlb", N_("Braking"), "kN"), "α min(20 kN/m × L; 6000 kN)", BRAKING, alpha=ALPHA, L=_LENGTH)
Q_lb_SW2 = Formula(Q_lb.result, "35 kN/m × L", BRAKING, alpha=ALPHA, L=_LENGTH)

q_1k = Formula(
    Quantity("q1k", N_("Slipstream"), "kN/m²"),
    "(2.5 / (ag + 0.25 m)² + 0.02) (V / 3.6)² / 1600 × 1 kN/m²",
    in_both_editions(N_("Slipstream"), "5.2.2.6.1", "5.2.2.7.1", SLIPSTREAM_CURVES),
    V=SPEED,
    a_g=Quantity("ag", N_("Track to barrier"), "m"),
)
k_2 = Formula(
    Quantity("k2", N_("Factor for a low surface")),
    "1.3 if hb ≤ 1 m else 1",
    SLIPSTREAM,
    h_b=Quantity("hb", N_("Barrier height"), "m"),
)
q_barrier = Formula(
    Quantity("q", N_("Slipstream, raised to 1.5 kN/m² with the wind"), "kN/m²"),
    f"max(k1 k2 q1k; {LEAST_BARRIER_PRESSURE} kN/m² - pw)",
    LEAST_BARRIER_LOAD,
    k_1=Quantity("k1", N_("Factor for the shape of the trains")),
    k_2=k_2,
    q_1k=q_1k,
    p_w=Quantity("pw", N_("Wind on the barrier"), "kN/m²"),
)
n_tracks = Formula(
    Quantity("n", N_("Tracks that fit"), ""),
    "max(floor(b / i); 1)",
    NUMBER_OF_TRACKS,
    b=Quantity("b", N_("Width that tracks can take"), "m"),
    i=Quantity("i", N_("Track spacing"), "m"),
)


class CentrifugalCase(NamedTuple):
    """A row of Tab. 5.2.II.b: the speed, and the factors f and α that go with it."""

    V: float
    f: float
    alpha: float

    def ratio(self, radius: float) -> float:
        """The centrifugal force over the vertical load without its α, with the sign of the radius."""
        return Q_tk(V=self.V, f=self.f, alpha=self.alpha, r=radius, Q_vk=1.0)


def centrifugal_case(speed: float, length: float, alpha: float, heavy: bool = False) -> CentrifugalCase:
    """The row of Tab. 5.2.II.b that gives the greater force at a line speed, on an influence length."""
    if heavy:
        return CentrifugalCase(min(speed, SW_SPEED), 1.0, 1.0)
    slow = CentrifugalCase(min(speed, UNREDUCED_SPEED), 1.0, alpha)
    if speed <= UNREDUCED_SPEED:
        return slow
    return max(CentrifugalCase(speed, f(V=speed, L_f=length), 1.0), slow, key=lambda case: case.ratio(1.0))


def dynamic_factor(length: float, maintenance: Maintenance) -> float:
    """The factor Φ2 or Φ3 for a characteristic length."""
    return PHI[maintenance](L_phi=length)


def nosing(alpha: float) -> float:
    """The lateral force of one train."""
    return Q_sk(alpha=alpha)


def loaded_length(length: float, heavy: bool) -> float:
    """The part of a length of track that a train can load. SW/2 has only its two blocks: 5.2.2.3.3."""
    _, block, gap = SW2
    return max(min(length, block), min(length - gap, 2 * block)) if heavy else length


def traction(length: float, heavy: bool, alpha: float) -> float:
    """The traction force on a length of track. `alpha` is that of LM71; SW/2 has 1."""
    return Q_la(alpha=1.0 if heavy else alpha, L=loaded_length(length, heavy))


def braking(length: float, heavy: bool, alpha: float) -> float:
    """The braking force on a length of track. `alpha` is that of LM71; SW/2 has 1."""
    return (Q_lb_SW2 if heavy else Q_lb)(alpha=alpha, L=loaded_length(length, heavy))


def catenary_break(tracks: int) -> float:
    """The force of the wires that break together: 5.2.2.9.1."""
    return 20.0 * (1 if tracks == 1 else 2 if tracks <= 6 else 3)
