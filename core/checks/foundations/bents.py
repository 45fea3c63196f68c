"""What of a foundation cannot be checked under several columns."""

import numpy as np

from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.codes.ch4_concrete.bending import BENDING
from pierwright.core.language import message
from pierwright.core.model.settings import Edition

_OF_THE_SLAB = (
    Check.CAP_TIE,
    Check.CAP_STRUT,
    Check.CAP_HIERARCHY,
    Check.CAP_BENDING,
    Check.CAP_HOGGING,
    Check.CAP_SHEAR,
    Check.CAP_PUNCHING,
)


def without_the_slab(series: list[Series], edition: Edition) -> list[Series]:
    """The checks with those of the cap left open, since its rules assume one shaft on its axis."""
    kept = [each for each in series if each.check not in _OF_THE_SLAB]
    if len(kept) == len(series):
        return kept
    rows = np.unique(np.concatenate([each.rows for each in series if each.check in _OF_THE_SLAB]))
    reason = message("The cap of a bent is not checked.")
    return [*kept, not_checked(Check.CAP_BENDING, BENDING.under(edition), reason, rows[rows >= 0])]
