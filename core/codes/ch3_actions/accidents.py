"""Accidental actions: fire, explosion, and the impact of vehicles, trains and vessels (NTC 3.6)."""

from typing import NamedTuple

from pierwright.core.codes.book import Clause, Formula, Method, Quantity
from pierwright.core.codes.ch5_bridges.editions import in_both_editions
from pierwright.core.language import N_
from pierwright.core.model.viaduct import Impact

SQUARE_CROSSING = Method(
    N_("A road or track under the bridge is taken to cross square to it, at the level of the soil on the pile cap.")
)
UNSTATED_ROAD = Method(N_("A road under a span is taken to be a main road, unless the support states another impact."))
WORST_IN_THE_SPAN = Method(
    N_(
        "An impact on a span strikes the edge of its soffit, where that is worst for each of its piers. The whole "
        "horizontal force acts together with the upward part of the one that is inclined at 10°."
    )
)

ACCIDENTS = in_both_editions(N_("Accidental actions"), "3.6")
FIRE_AND_EXPLOSION = in_both_editions(N_("Fire and explosion"), "3.6.1, 3.6.2")
VEHICLE_ON_PIER = in_both_editions(N_("Impact of vehicles on piers"), "3.6.3.3.1", "3.6.3.3", SQUARE_CROSSING)
VEHICLE_ON_DECK = in_both_editions(N_("Impact of vehicles on the deck"), "3.6.3.3.1", "3.6.3.3", WORST_IN_THE_SPAN)
VEHICLE_ON_BARRIER = in_both_editions(N_("Impact on the barriers, carried to the bearings"), "3.6.3.3.2", "3.6.3.3")
TRAIN_ON_PIER = in_both_editions(N_("Impact of trains on piers"), "3.6.3.4", "", SQUARE_CROSSING)
VESSELS = in_both_editions(N_("Impact of vessels"), "3.6.3.5")

BARRIER_FORCE, BARRIER_FORCE_HEIGHT = 100.0, 1.0  # kN, and its greatest height above the road in m: 3.6.3.3.2
FREE_HEADROOM = 6.0  # m, from which no vehicle strikes the deck


class ImpactForces(NamedTuple):
    """The forces along and across a road or track in kN, which never act together, and their height above it in m."""

    along: float
    across: float
    height: float
    clause: Clause


# Tab. 3.6.III with [3.6.7], and 3.6.3.4. Each row is more severe than the next in every respect.
IMPACTS = {
    Impact.NEAR_TRACK: ImpactForces(4000.0, 1500.0, 1.8, TRAIN_ON_PIER),
    Impact.FAR_TRACK: ImpactForces(2000.0, 750.0, 1.8, TRAIN_ON_PIER),
    Impact.MAIN_ROAD: ImpactForces(1000.0, 500.0, 1.25, VEHICLE_ON_PIER),
    Impact.LOCAL_ROAD: ImpactForces(750.0, 375.0, 1.25, VEHICLE_ON_PIER),
    Impact.URBAN_ROAD: ImpactForces(500.0, 250.0, 1.25, VEHICLE_ON_PIER),
}
TRACKS = (Impact.NEAR_TRACK, Impact.FAR_TRACK)
ROADS = (Impact.MAIN_ROAD, Impact.LOCAL_ROAD, Impact.URBAN_ROAD)

r = Formula(
    Quantity("r", N_("Reduction for the headroom")),
    "min(max((6 m - h) / 1 m; 0); 1)",
    VEHICLE_ON_DECK,
    h=Quantity("h", N_("Headroom"), "m"),
)
F_deck = Formula(
    Quantity("F", N_("Force on the deck"), "kN"),
    "r Fd,x",
    VEHICLE_ON_DECK,
    equation="3.6.8",
    r=r,
    F_dx=Quantity("Fd,x", N_("Impact along the road"), "kN"),
)
F_upward = Formula(Quantity("Fz", N_("Upward force on the soffit"), "kN"), "F sin(10°)", VEHICLE_ON_DECK, F=F_deck)


def impact_of_track(distance: float) -> Impact | None:
    """The impact on a pier so many m from the axis of a track: 3.6.3.4."""
    return Impact.NEAR_TRACK if distance <= 5 else Impact.FAR_TRACK if distance <= 15 else None
