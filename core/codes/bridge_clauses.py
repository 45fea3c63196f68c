"""The clauses behind the actions and the checks of a viaduct, and what in them could not be confirmed."""

from pierwright.core.citation import Citation, Unread
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

NTC2008_BRIDGES = Unread(
    "ntc2008-bridges",
    N_(
        "NTC 2008: the traffic loads, factors, air temperatures and clause numbers of bridges, taken to be those known "
        "from the 2018 text and from reports."
    ),
)
NTC2008_SEISMIC = Unread(
    "ntc2008-seismic",
    N_(
        "NTC 2008: the behaviour factors other than 1.5, the overstrength, the confinement and the other seismic rules "
        "for piers, and the slenderness limit."
    ),
)
HOOP_PITCH = Unread(
    "hoop-pitch",
    N_("The pitch of confining hoops, at most a fifth of the core; copies of NTC 2018 print 1.5 times the core."),
)
EXTERNAL_WALLS = Unread(
    "external-walls",
    N_('The limit of 4 for "external" walls is read as one for free outstands, and is not applied to a box.'),
)
SLIDING_RULE = Unread("sliding-rule", N_("Sliding of a squat pier: the dowel formula of walls is used."))
ELASTIC_CAP = Unread("elastic-cap", N_("The forces of capacity design are capped at those of the analysis with q = 1."))
DEEP_DECK_WIND = Unread(
    "deep-deck-wind",
    N_("The wind coefficient of a deck less than twice as wide as deep, 2.5 - 0.3 b/d of EN 1991-1-4."),
)
EC2_SLENDERNESS = Unread(
    "ec2-slenderness", N_("Eurocode 2: the slenderness limit 20 A B C / √n, with A = 0.7, B = 1.1 and C = 0.7.")
)
GRID_INTERPOLATION = Unread(
    "grid-interpolation",
    N_("The hazard between the nodes of the grid: log-log in the return period, then by inverse distance (Annex A)."),
)
CURRENT_RULE = Unread(
    "current-rule", N_("The force of the current, ½ k ρ v² as in EN 1991-1-6; the NTC gives no formula.")
)

# The 2018 number, and that of 2008 where it differs.
_NUMBERS = {
    "road weights": ("5.1.3.1", ""),
    "rail weights": ("5.2.2.1", ""),
    "road loads": ("5.1.3.3", ""),
    "road braking": ("5.1.3.5", ""),
    "road centrifugal": ("5.1.3.6", ""),
    "rail loads": ("5.2.2.2", "5.2.2.3"),
    "rail centrifugal": ("5.2.2.3.1", "5.2.2.4.1"),
    "nosing": ("5.2.2.3.2", "5.2.2.4.2"),
    "rail braking": ("5.2.2.3.3", "5.2.2.4.3"),
    "slipstream": ("5.2.2.6", "5.2.2.7"),
    "catenary": ("5.2.2.9.1", ""),
    "derailment": ("5.2.2.9.2", ""),
    "wind": ("3.3", ""),
    "snow": ("3.4", ""),
    "temperature": ("3.5", ""),
    "imposed": ("5.1.3.2, 5.2.2.10", ""),
    "friction": ("5.1.3.11, 5.2.2.10.3", ""),
    "current": ("5.1.3.8", ""),
    "impact": ("3.6.3", ""),
    "combinations": ("2.5.3, 5.1.3.14, 5.2.3", "2.5.3, 5.1.3.12, 5.2.3"),
    "headroom": ("5.1.2.2", "5.1.2.3"),
    "river": ("5.1.2.3", "5.1.2.4"),
}
_SEISMIC_NUMBERS = {
    "slenderness": ("4.1.2.3.9.2", "4.1.2.1.7.2"),
    "second order": ("4.1.2.3.9.3", "4.1.2.1.7.3"),
    "seismic second order": ("7.9.4", ""),
    "seismic analysis": ("7.9.4.1", ""),
    "modal analysis": ("7.3.3.1", ""),
    "behaviour factor": ("7.9.2.1", ""),
    "seismic bending": ("7.9.5.1.1", "7.9.5.2"),
    "first yield": ("7.9.2", ""),
    "capacity shear": ("7.9.5.1.1", "7.9.5.2"),
    "confinement": ("7.9.6.1.1", "7.9.6.2"),
    "bar restraint": ("7.9.6.1.2", "7.9.6.2"),
    "hinge length": ("7.9.6.1.3", "7.9.6.2"),
    "hollow walls": ("7.9.6.1.3", "7.9.6.2"),
}
LOCAL_PRESSURE = Citation("EN 1992-1-1 6.7")


def bridge_clause(topic: str, edition: Edition) -> Citation:
    """A project under Eurocode 2 takes its actions and seismic rules from NTC 2018."""
    if edition is Edition.EC2 and topic == "slenderness":
        return Citation("EN 1992-1-1 5.8.3.1", (EC2_SLENDERNESS,))
    current, older = (_NUMBERS | _SEISMIC_NUMBERS)[topic]
    if edition is not Edition.NTC2008:
        return Citation(f"NTC 2018 {current}")
    return Citation(f"NTC 2008 {older or current}", (NTC2008_BRIDGES if topic in _NUMBERS else NTC2008_SEISMIC,))
