"""What the code asks of the records of a time history: NTC 3.2.3.6. These rules hold under every edition."""

import math
from collections.abc import Collection

from pierwright.core.codes.book import Clause, Formula, Method, Quantity, ntc2018
from pierwright.core.language import N_
from pierwright.core.model.motions import Origin

STATIONARY_PART = Method(
    N_("The stationary part of an artificial record is measured from 5 % to 95 % of its Arias intensity.")
)
RANGE_OF_INTEREST = Method(
    N_("The periods of interest for recorded motions are those that the code sets for artificial ones.")
)
BEYOND_THE_SPECTRUM = Method(N_("The target of the records beyond 4 s follows the last branch of the spectrum."))

DURATION = Clause(N_("Duration of the records"), ntc2018("3.2.3.6"))
COMPATIBILITY = Clause(N_("Spectrum of the records"), ntc2018("3.2.3.6"))
PAIRS = Clause(N_("Spectrum of the records"), ntc2018("3.2.3.6").with_also(ntc2018("C3.2.3.6")))

# In s.
SHORTEST_CHECKED = 0.15
LEAST_DURATION, LEAST_STATIONARY = 25.0, 10.0

MEAN_SPECTRUM = Quantity("Sm", N_("Mean spectrum of the records"), "g")

# α is √2 without a study of the site.
S_m_of_pairs = Formula(
    MEAN_SPECTRUM, "SSRSS / √2", PAIRS, S_SRSS=Quantity("SSRSS", N_("Mean of the SRSS spectra of the pairs"), "g")
)


def longest_checked(period: float | None, isolated: bool) -> float:
    """The upper end in s of the range of periods, at the ultimate limit states."""
    if period is None:
        return 2.0
    return max(1.2 * period, 2 * SHORTEST_CHECKED) if isolated else max(2 * period, 2.0)


def tolerance(origins: Collection[Origin]) -> tuple[float, float]:
    """The least and the greatest mean spectrum, over the target. A mixed set meets every rule."""
    return 0.8 if set(origins) == {Origin.SIMULATED} else 0.9, 1.3 if Origin.NATURAL in origins else math.inf
