"""Weights, imposed strains and bearing friction: NTC 3.1.2, 5.1.3.1, 5.1.3.2, 5.1.3.11, 5.2.2.1 and 5.2.2.10."""

from pierwright.core.codes.book import Formula, Method, Quantity, Unread
from pierwright.core.codes.ch5_bridges.editions import in_both_editions
from pierwright.core.language import N_

BALLAST_ON_A_CURVE = Method(
    N_(
        "Ballast on a curve weighs 20 kN/m³ throughout. On a bed 0.80 m deep that equals the code's 18 kN/m³ with the "
        "ballast of a cant of 160 mm."
    )
)
UNCRACKED_AND_UNRELAXED = Method(
    N_("Temperature, shrinkage and settlement act on uncracked members, with no relaxation by creep.")
)
FRICTION_OF_TWO_SIDES = Method(
    N_(
        "Friction of the two spans on a pier is added, and a fixed pier takes that of its more loaded run of sliding "
        "bearings. Friction under the traffic takes the factors of the traffic."
    )
)
USUAL_NOISE_BARRIER = Unread(
    "rfi-noise-barrier", N_("RFI manual: the noise barrier that a new bridge allows for is 4 m high above the rail.")
)

UNIT_WEIGHTS = in_both_editions(N_("Weights of structural materials"), "3.1.2")
ROAD_WEIGHTS = in_both_editions(N_("Permanent actions"), "5.1.3.1")
RAIL_WEIGHTS = in_both_editions(N_("Permanent actions"), "5.2.2.1")
BALLAST = in_both_editions(N_("Ballast"), "5.2.2.1.1")
NOISE_BARRIERS = in_both_editions(N_("Noise barriers"), "5.2.2.1.1")
ROAD_IMPOSED = in_both_editions(N_("Shrinkage, creep and settlement"), "5.1.3.2", "", UNCRACKED_AND_UNRELAXED)
RAIL_IMPOSED = in_both_editions(N_("Shrinkage, creep and settlement"), "5.2.2.10", "", UNCRACKED_AND_UNRELAXED)
PRESTRESS = in_both_editions(N_("Prestress"), "5.1.3.2")
DIFFERENTIAL_SHRINKAGE = in_both_editions(N_("Differential shrinkage of the piers"), "5.2.2.10.2")
ROAD_FRICTION = in_both_editions(N_("Bearing friction"), "5.1.3.11", "5.1.3.9", FRICTION_OF_TWO_SIDES)
RAIL_FRICTION = in_both_editions(N_("Bearing friction"), "5.2.2.10.3", "", FRICTION_OF_TWO_SIDES)

USUAL_BALLAST_DEPTH = 0.8  # m: 5.2.2.1.1
NOISE_BARRIER_HEIGHT = 4.0  # m

g_ballast = Formula(
    Quantity("g", N_("Ballast"), "kN/m"),
    "γ b h",
    BALLAST,
    gamma=Quantity("γ", N_("Unit weight"), "kN/m³"),
    b=Quantity("b", N_("Ballast width"), "m"),
    h=Quantity("h", N_("Ballast depth"), "m"),
)


def ballast_unit_weight(curved: bool) -> float:
    """The unit weight of the ballast in kN/m³: 5.2.2.1.1."""
    return 20.0 if curved else 18.0
