"""Partial and correlation factors of foundations: approach A1+M1+R3, the same in NTC 2018 and NTC 2008."""

from pierwright.core.citation import Citation, Unread
from pierwright.core.language import N_
from pierwright.core.model.foundation import PileKind
from pierwright.core.model.settings import Edition

BASE_FACTORS = {PileKind.DRIVEN: 1.15, PileKind.BORED: 1.35, PileKind.AUGER: 1.30}  # Tab. 6.4.II
SHAFT_FACTOR, TENSION_FACTOR = 1.15, 1.25  # Tab. 6.4.II
LATERAL_FACTOR = 1.3  # Tab. 6.4.VI
BEARING_FACTOR, SLIDING_FACTOR = 2.3, 1.1  # Tab. 6.4.I
OVERTURNING_FACTOR = 1.15  # Tab. 6.5.I
_CORRELATION = {1: 1.70, 2: 1.65, 3: 1.60, 4: 1.55, 5: 1.50, 7: 1.45, 10: 1.40}  # ξ3 of Tab. 6.4.IV

AXIAL_RULES = Unread(
    "axial-rules",
    N_(
        "Piles: K, the adhesion in clay, the ceilings on qs and qb, and the 0.75 in the Nq of cast piles are usual values."
    ),
)
LATERAL_RULES = Unread(
    "lateral-rules",
    N_("Piles: the springs of 1.2 E, the ε50 of clay and the factor for trailing piles are usual values."),
)
FOOTING_FACTORS = Unread(
    "footing-factors",
    N_("Footings: γR = 2.3 for bearing and 1.1 for sliding; for overturning, the 1.15 of retaining walls."),
)
NTC2008_FOUNDATIONS = Unread(
    "ntc2008-foundations", N_("NTC 2008: the factors R3 and ξ of foundations, taken to be those of the 2018 text.")
)

_TOPICS = {
    "axial": ("6.4.3.1.1", (AXIAL_RULES,)),
    "lateral": ("6.4.3.1.2", (LATERAL_RULES,)),
    "footing": ("6.4.2.1; EN 1997-1 D", (FOOTING_FACTORS,)),
    "group": ("6.4.3", ()),
    "settlement": ("6.4.2.2, 6.4.3.2", ()),
}


def correlation_factor(verticals: int) -> float:
    """ξ3. One profile stands for all the soundings, so mean and minimum coincide and ξ4 never governs."""
    return _CORRELATION[max(count for count in _CORRELATION if count <= verticals)]


def pile_weight_factor(seismic: bool) -> float:
    """γG1 where the weight is unfavourable: NTC Tab. 5.1.V and 5.2.V; 7.11.1."""
    return 1.0 if seismic else 1.35


def geotechnical_clause(topic: str, edition: Edition) -> Citation:
    """A project under Eurocode 2 takes its foundations from NTC 2018."""
    number, doubts = _TOPICS[topic]
    if edition is not Edition.NTC2008:
        return Citation(f"NTC 2018 {number}", doubts)
    return Citation(f"NTC 2008 {number}", doubts if topic == "settlement" else (*doubts, NTC2008_FOUNDATIONS))
