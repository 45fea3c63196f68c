"""What passes under a bridge: headroom (NTC 5.1.2.2), rivers (5.1.2.3, 5.1.3.8) and tracks (5.2.2.9.3). In m."""

from pierwright.core.codes.book import Formula, Method, Quantity, Stricter, Unread
from pierwright.core.codes.ch5_bridges.editions import in_both_editions
from pierwright.core.language import N_

CURRENT_FORCE = Unread(
    "en1991-1-6-current",
    N_("EN 1991-1-6 4.9: the pressure of a current, ½ k ρ v², with k = 1.44 on a square nose and 0.7 on a round one."),
)
WHOLE_FLOOD = Stricter(
    N_("The design flood acts in full with every variable action, where the code adds only the frequent traffic.")
)
SOFFIT_AT_THE_BEARINGS = Method(
    N_("A freeboard that is not stated is measured from the flood level at each pier to the top of its bearings.")
)
COLUMNS_ARE_ISOLATED = Method(
    N_("The columns of a bent count as isolated columns beside a track; a single shaft does not.")
)

CROSSINGS = in_both_editions(N_("What passes under the bridge"), "5.1.2")
HEADROOM = in_both_editions(N_("Headroom"), "5.1.2.2", "5.1.2.3")
FREEBOARD = in_both_editions(N_("Freeboard"), "5.1.2.3", "5.1.2.4")
CLEAR_SPAN = in_both_editions(N_("Clear span over a river"), "5.1.2.3", "5.1.2.4")
HYDRAULIC_STUDY = in_both_editions(N_("Hydraulic study, scour and debris"), "5.1.2.3", "5.1.2.4")
CURRENT = in_both_editions(N_("River current"), "5.1.3.8, 5.2.2.7", "5.1.3.11")
PIER_PROTECTION = in_both_editions(N_("Protection of piers beside a road"), "5.1.3.13", "5.1.3.11")
TRACK_DISTANCE = in_both_editions(N_("Distance from a track"), "5.2.2.9.3", "", COLUMNS_ARE_ISOLATED)

OVER_A_ROAD, OVER_A_ROAD_BY_DEROGATION, OVER_A_FOOTPATH = 5.0, 3.2, 2.5
LEAST_FREEBOARD, LEAST_RIVER_SPAN = 1.5, 40.0
# From the axis of a track: nothing is built within the first, and no isolated column within the second.
NO_BUILDING, NO_ISOLATED_COLUMN = 3.5, 4.5

p_current = Formula(
    Quantity("p", N_("Pressure of the current"), "kN/m²"),
    "0.5 k × 1000 kg/m³ × v |v|",
    in_both_editions(N_("River current"), "5.1.3.8", "5.1.3.11", CURRENT_FORCE),
    k=Quantity("k", N_("Current coefficient")),
    v=Quantity("v", N_("Speed of the current"), "m/s"),
)
