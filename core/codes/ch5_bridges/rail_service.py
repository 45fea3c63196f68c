"""Railway decks in service: when Φ is enough (NTC 5.2.2.2.3), and the limits for safe traffic (5.2.3.2.2.1)."""

import math
from collections.abc import Sequence

from pierwright.core.codes.book import Citation, Clause, Formula, Method, Quantity, Stricter, Unread, ntc2008, ntc2018
from pierwright.core.language import N_

NTC2008_RAILWAY_DECKS = Unread(
    "ntc2008-railway-decks",
    N_(
        "NTC 2008: the frequency band, the limits of twist, acceleration and bending in plan, and the resistances of "
        "the track are taken as in NTC 2018 and its Circolare."
    ),
)
DEFLECTION_LIMIT = Unread(
    "en1990-a2-rail-deflection", N_("EN 1990 A2.4.4.2.3: a railway deck deflects by at most L / 600 under the trains.")
)
END_ROTATION_LIMITS = Unread(
    "en1990-a2-end-rotations",
    N_(
        "EN 1990 A2.4.4.2.3, which leaves the values to each railway: a deck's end turns by at most 6.5 mrad at an "
        "abutment and 10 mrad at a joint with one track, and by 3.5 and 5 mrad with more."
    ),
)
UNIFORM_TORSION = Method(
    N_("The twist of a railway deck is that of uniform torsion between supports that hold the deck upright.")
)
RADIUS_OF_ANY_SPAN = Method(
    N_(
        "The horizontal radius of a railway deck is L² / 8 δh in continuous spans too, and δh holds all the movement "
        "of the supports at the level of the rails."
    )
)
TWIST_IN_A_CURVE = Stricter(N_("The twist includes that from the centrifugal force."))

DYNAMIC_EFFECTS = Clause(
    N_("Need for a dynamic analysis"), ntc2018("5.2.2.2.3"), ntc2008("5.2.2.3.3", NTC2008_RAILWAY_DECKS)
)


def traffic_safety(title: str, *notes: Method) -> Clause:
    """One of the service limits that NTC 5.2.3.2.2.1 sets for the safety of traffic."""
    return Clause(title, ntc2018("5.2.3.2.2.1"), ntc2008("5.2.3.3.2", NTC2008_RAILWAY_DECKS), notes=notes)


TWIST = traffic_safety(N_("Twist of the deck"), UNIFORM_TORSION)
BENDING_IN_PLAN = traffic_safety(N_("Bending of the deck in plan"), RADIUS_OF_ANY_SPAN)
VERTICAL_DEFLECTION = Clause(N_("Deflection of a railway deck"), Citation("EN 1990 A2.4.4.2.3", (DEFLECTION_LIMIT,)))
END_ROTATION = Clause(N_("Rotation of the deck's end"), Citation("EN 1990 A2.4.4.2.3"))

BAND_LENGTHS = (4.0, 100.0)  # m, the range of Fig. 5.2.7
STATIC_SPEED = 200.0  # km/h, above which Φ is not enough
LEAST_DEFLECTION_RATIO = 600.0  # L / δ
GRADIENT = 10.0  # °C over the depth or the width: NTC 5.2.2.4.2
TWIST_BASE = 3.0  # m
TOTAL_TWIST = 6.0  # mm on 3 m, with that of a transition curve

L_PHI = Quantity("LΦ", N_("Characteristic length"), "m")
SPAN = Quantity("L", N_("Span"), "m")
SPEED = Quantity("V", N_("Line speed"), "km/h")

n_0_min = Formula(
    Quantity("nmin", N_("Lower limit of the band"), "Hz"),
    "80 / LΦ if LΦ ≤ 20 m else 23.58 LΦ^-0.592",
    DYNAMIC_EFFECTS,
    equation="5.2.3, 5.2.4",
    L_phi=L_PHI,
)
n_0_max = Formula(
    Quantity("nmax", N_("Upper limit of the band"), "Hz"),
    "94.76 LΦ^-0.748",
    DYNAMIC_EFFECTS,
    equation="5.2.2",
    L_phi=L_PHI,
)
beta = Formula(
    Quantity("β", N_("Factor on Φ for a steel deck without ballast")),
    "1 if LΦ ≤ 8 m else 1.1 if LΦ ≤ 90 m else 1",
    DYNAMIC_EFFECTS,
    L_phi=L_PHI,
)
t_max = Formula(
    Quantity("tlim", N_("Greatest twist allowed"), "mm"),
    "4.5 mm if V ≤ 120 km/h else 3 mm if V ≤ 200 km/h else 1.5 mm",
    TWIST,
    V=SPEED,
)
R = Formula(
    Quantity("R", N_("Horizontal radius"), "m"),
    "L² / (8 δh)",
    BENDING_IN_PLAN,
    equation="5.2.11",
    L=SPAN,
    delta_h=Quantity("δh", N_("Horizontal deflection"), "mm"),
)


def characteristic_length(spans: Sequence[float]) -> float:
    """LΦ of main girders, in m: NTC Tab. 5.2.II, cases 5.1 and 5.2."""
    factor = 1.0 if len(spans) == 1 else 1 + min(len(spans), 5) / 10
    return factor * sum(spans) / len(spans)


def frequency_band(length: float) -> tuple[float, float]:
    """The least and the greatest first frequency of NTC Fig. 5.2.7, in Hz. Both are NaN beyond its lengths."""
    if not BAND_LENGTHS[0] <= length <= BAND_LENGTHS[1]:
        return math.nan, math.nan
    return n_0_min(L_phi=length), n_0_max(L_phi=length)


def horizontal_limits(speed: float, single_span: bool) -> tuple[float, float]:
    """The greatest change of angle in mrad, and the least radius in m: NTC Tab. 5.2.VIII."""
    rows = ((3.5, 1700.0, 3500.0), (2.0, 6000.0, 9500.0), (1.5, 14_000.0, 17_500.0))
    angle, of_one, of_many = rows[(speed > 120) + (speed > 200)]
    return angle, of_one if single_span else of_many


def rotation_limits(tracks: int) -> tuple[float, float]:
    """The usual limits of end rotation with one track loaded, in mrad: at an abutment, and between two decks."""
    return (6.5, 10.0) if tracks == 1 else (3.5, 5.0)
