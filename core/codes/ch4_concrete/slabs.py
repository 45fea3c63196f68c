"""Local loads on deck slabs and their resistance: NTC 5.1.3.3.6 and 5.1.3.10; EN 1992-1-1 6.4. In m and kN."""

import math
from dataclasses import dataclass

from pierwright.core.citation import Citation, Unread
from pierwright.core.codes.ch5_bridges import road
from pierwright.core.language import N_

PLAN_SPREAD = Unread(
    "plan-spread",
    N_(
        "The width of slab that carries a wheel or a post, from a spread at 45° in plan and at most half the span between "
        "two webs: a rule of practice that the code does not give."
    ),
)
SMALL_TENSION = Unread(
    "small-tension",
    N_(
        "Shear in a slab in tension: the NTC leaves no resistance under a significant tension, read here as a mean stress "
        "over fctd. Below it the resistance falls as in EN 1992-1-1 6.2.2."
    ),
)
PUNCHING_FACTORS = Unread(
    "punching-factors",
    N_("Punching under a wheel: β of 1.15, 1.4 and 1.5 and the perimeters at edges, as EN 1992-1-1 has for columns."),
)
LEVER_RULE = Citation("z As σs")

WHEEL_TRACK = 2.0
LANE_WIDTH = 3.0


@dataclass(frozen=True)
class Wheel:
    """The load and the contact area of one wheel: NTC 5.1.3.3.3. `in_line` of them follow each other."""

    load: float
    across: float
    along: float
    in_line: int = 1


TANDEM_WHEEL = Wheel(road.axle_load(0) / 2, 0.4, 0.4, 2)
AXLE_WHEEL = Wheel(road.SINGLE_AXLE / 2, 0.6, 0.35)
OPEN_FOOTWAY_WHEEL = Wheel(road.FOOTWAY_WHEEL, 0.4, 0.4)
GUARDED_FOOTWAY_WHEEL = Wheel(road.GUARDED_FOOTWAY_LOAD, 0.1, 0.1)


def impact_energy(mass: float, speed: float, angle: float) -> float:
    """Of the motion square to the barrier, in kJ from t, km/h and degrees: EN 1317-1."""
    return 0.5 * mass * (speed / 3.6 * math.sin(math.radians(angle))) ** 2


def least_tension_steel(fctm: float, fyk: float) -> float:
    """As,min / (b d): NTC 4.1.6.1.1; EN 1992-1-1 (9.1N)."""
    return max(0.26 * fctm / fyk, 0.0013)


def punching_perimeter(across: float, along: float, d: float, to_edge: float, at_joint: bool) -> tuple[float, float]:
    """u1 and β: EN 1992-1-1 Figures 6.13, 6.15 and 6.21N. `to_edge` is the clear distance from the free edge."""
    whole = 2 * (across + along) + 4 * math.pi * d
    found = [(whole, 1.15), (along + 2 * (across + to_edge) + 2 * math.pi * d, 1.4)]
    if at_joint:
        found += [(across + 2 * along + 2 * math.pi * d, 1.4), (across + to_edge + along + math.pi * d, 1.5)]
    return min((each for each in found if each[0] <= whole), key=lambda each: each[0] / each[1])
