"""The wheels of the load schemes, and their spread through a slab: NTC 5.1.3.3.3, 5.1.3.3.6 and 5.1.3.4."""

from dataclasses import dataclass

from pierwright.core.codes.book import Method
from pierwright.core.codes.ch5_bridges import road
from pierwright.core.codes.ch5_bridges.editions import in_both_editions
from pierwright.core.language import N_

PLAN_SPREAD = Method(
    N_(
        "The width of slab that carries a wheel or a post follows from a spread at 45° in plan, by at most half the "
        "span between two webs. The code spreads the load only down to the mid-plane."
    )
)

LOCAL_LOADS = in_both_editions(N_("Local loads on the deck"), "5.1.3.3.6", "5.1.3.3.7")
ADDED_DYNAMIC_FACTOR = in_both_editions(N_("Added dynamic factor near joints"), "5.1.3.4")

LANE_WIDTH = 3.0  # m


@dataclass(frozen=True)
class Wheel:
    """The load of one wheel in kN, and the sides of its contact area in m. `in_line` of them follow each other."""

    load: float
    across: float
    along: float
    in_line: int = 1


TANDEM_WHEEL = Wheel(road.axle_load(0) / 2, 0.4, 0.4, 2)
AXLE_WHEEL = Wheel(road.SINGLE_AXLE / 2, 0.6, 0.35)
OPEN_FOOTWAY_WHEEL = Wheel(road.FOOTWAY_WHEEL, 0.4, 0.4)
GUARDED_FOOTWAY_WHEEL = Wheel(road.GUARDED_FOOTWAY_LOAD, 0.1, 0.1)
