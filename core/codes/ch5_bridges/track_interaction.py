"""Static interaction of train, track and structure: NTC 5.2.2.5 and Circolare C5.2.2.5."""

from typing import NamedTuple

from pierwright.core.codes.book import Clause, Formula, Method, Quantity, Unread, ntc2008, ntc2018
from pierwright.core.codes.ch5_bridges.factors import GAMMA_Q, GAMMA_QI, RAIL
from pierwright.core.codes.ch5_bridges.rail_service import NTC2008_RAILWAY_DECKS
from pierwright.core.language import N_
from pierwright.core.model.elements.track import Fastening

STRESS_LIMITS = Unread(
    "en1991-2-rail-stress",
    N_(
        "EN 1991-2 6.5.4.5.1: the added stress in 60 E1 rails on ballast, from a radius of 1500 m, is at most 72 MPa "
        "in compression and 92 MPa in tension. The NTC leaves these limits to the infrastructure manager."
    ),
)
MOVEMENT_LIMITS = Unread(
    "en1991-2-track-movements",
    N_(
        "EN 1991-2 6.5.4.5.2 and railway practice: under braking the rails slip by at most 4 mm and a joint moves by "
        "5 mm; under bending it moves by 8 mm. The NTC leaves these limits to the infrastructure manager."
    ),
)
CAUSES_APART = Method(
    N_(
        "Track-structure interaction is solved apart for temperature, for braking and for the bending of the decks "
        "(with α, without Φ), and the three envelopes are added."
    )
)
LOAD_ON_THE_TRACK = Method(
    N_(
        "The resistance of a loaded track follows the spread load of the train: α times 80 kN/m, or 150 kN/m under "
        "SW/2. A track without ballast keeps its fastenings on the embankment."
    )
)

INTERACTION = Clause(
    N_("Track-structure interaction"),
    ntc2018("5.2.2.5"),
    ntc2008("5.2.2.6", NTC2008_RAILWAY_DECKS),
    notes=(CAUSES_APART,),
)
RESISTANCE = Clause(
    N_("Resistance of the track to slip"),
    ntc2018("C5.2.2.5"),
    ntc2008("5.2.2.6", NTC2008_RAILWAY_DECKS),
    notes=(LOAD_ON_THE_TRACK,),
)

RAIL_MODULUS, RAIL_AREA = 210_000.0, 76.7  # MPa; cm², of one 60 E1 rail
RAIL_COMPRESSION, RAIL_TENSION = 72.0, 92.0  # MPa
LEAST_TRACK_RADIUS = 1500.0  # m, for those two limits


class SlipLaw(NamedTuple):
    """The resistance of one track in kN/m, unloaded and under 80 kN/m, and the slip in mm at which it is reached."""

    on_bridge: float
    on_embankment: float
    loaded: float
    yield_slip: float


_ON_BALLAST = SlipLaw(20.0, 12.5, 60.0, 2.0)
_DIRECT = {Fastening.TYPE_K: SlipLaw(50.0, 50.0, 80.0, 0.5), Fastening.ELASTIC: SlipLaw(13.0, 13.0, 35.0, 0.5)}


def slip_law(ballasted: bool, fastening: Fastening) -> SlipLaw:
    """The law of Circolare Fig. C5.2.1, C5.2.2 or C5.2.3."""
    return _ON_BALLAST if ballasted else _DIRECT[fastening]


q = Formula(
    Quantity("q", N_("Resistance, loaded"), "kN/m"),
    "q0 + (q80 - q0) qv / 80 kN/m",
    RESISTANCE,
    q_0=Quantity("q0", N_("Resistance, unloaded"), "kN/m"),
    q_80=Quantity("q80", N_("Resistance under a load of 80 kN/m"), "kN/m"),
    q_v=Quantity("qv", N_("Vertical load on the track"), "kN/m"),
)
# The interaction takes the ψ of the actions that cause it: NTC 5.2.3.2.2.
F_d = Formula(
    Quantity("Fd", N_("Design force"), "kN"),
    "max(γQ (FB + FV) + γQi ψ0,T FT; γQ ψ0,Q (FB + FV) + γQi FT)",
    RAIL.combinations,
    F_T=Quantity("FT", N_("Temperature"), "kN"),
    F_B=Quantity("FB", N_("Traction and braking"), "kN"),
    F_V=Quantity("FV", N_("Bending of the decks"), "kN"),
    gamma_Q=GAMMA_Q,
    gamma_Qi=GAMMA_QI,
    psi_0_Q=Quantity("ψ0,Q", N_("Combination factor of the traffic")),
    psi_0_T=Quantity("ψ0,T", N_("Combination factor of the temperature")),
)
