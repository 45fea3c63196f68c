"""What the code asks of the records of a time history: NTC 3.2.3.6 and 7.3.5."""

import math
from collections.abc import Collection

from pierwright.core.citation import Citation, Unread
from pierwright.core.language import N_
from pierwright.core.model.motions import Origin

SHORTEST_CHECKED = 0.15
LEAST_DURATION, LEAST_STATIONARY = 25.0, 10.0
LEAST_GROUPS = 3
PAIR_FACTOR = math.sqrt(2)  # α, without a study of the site: C3.2.3.6

RECORDS = Citation("NTC 2018 3.2.3.6")
PAIRS = RECORDS.with_also("Circolare 2019 C3.2.3.6")
GROUPS = Citation("NTC 2018 7.3.5")
STATIONARY_PART = Unread(
    "stationary-part", N_("The stationary part of a stored artificial record, taken as its significant duration.")
)
RANGE_OF_INTEREST = Unread(
    "range-of-interest",
    N_("The periods of interest for recorded and simulated motions, taken as those of artificial ones."),
)
BEYOND_THE_SPECTRUM = Unread(
    "beyond-the-spectrum", N_("The target of the records beyond 4 s, taken from the last branch of the spectrum.")
)


def longest_checked(period: float | None, isolated: bool) -> float:
    """The upper end of the range of periods, at the ultimate limit states: NTC 3.2.3.6."""
    if period is None:
        return 2.0
    return max(1.2 * period, 2 * SHORTEST_CHECKED) if isolated else max(2 * period, 2.0)


def tolerance(origins: Collection[Origin]) -> tuple[float, float]:
    """The least and the greatest mean spectrum, over the target: NTC 3.2.3.6. A mixed set meets every rule."""
    return 0.8 if set(origins) == {Origin.SIMULATED} else 0.9, 1.3 if Origin.NATURAL in origins else math.inf
