"""Time histories: how many groups of records are needed, and how their results are combined. NTC 7.3.5."""

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Clause, Method, Unread, ntc2008, ntc2018
from pierwright.core.language import N_

NTC2008_HISTORIES = Unread(
    "ntc2008-time-histories",
    N_("NTC 2008: a time history takes the worst of at least 3 groups of records, or the mean of at least 7."),
)
MEAN_UTILISATION = Method(
    N_(
        "The mean over seven or more groups of records is that of the peaks of demand over capacity, since the "
        "capacity of a section changes from one instant to the next."
    )
)
SCALED_RECORDS = Method(
    N_(
        "The earthquakes of SLD and SLC are that of SLV, times the greatest ratio of their spectrum to that of SLV "
        "from 0.15 s to the longer of 2 s and twice the main period."
    )
)

TIME_HISTORIES = Clause(N_("Number of groups of records"), ntc2018("7.3.5"), ntc2008("7.3.5", NTC2008_HISTORIES))

LEAST_GROUPS, GROUPS_FOR_A_MEAN = 3, 7


def design_value(peaks: Floats) -> Floats:
    """The design value of peaks by group, on the first axis: the mean of seven or more, else the worst."""
    return np.asarray(peaks.mean(axis=0) if len(peaks) >= GROUPS_FOR_A_MEAN else peaks.max(axis=0))
