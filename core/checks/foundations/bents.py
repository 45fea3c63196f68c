"""What of a foundation cannot be checked under several columns."""

from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.citation import Citation
from pierwright.core.language import message

_OF_THE_SLAB = (
    Check.CAP_TIE,
    Check.CAP_STRUT,
    Check.CAP_HIERARCHY,
    Check.CAP_BENDING,
    Check.CAP_HOGGING,
    Check.CAP_SHEAR,
    Check.CAP_PUNCHING,
)


def without_the_slab(series: list[Series]) -> list[Series]:
    """The checks with those of the cap left open, since its rules assume one shaft on its axis."""
    kept, reason = (
        [each for each in series if each.check not in _OF_THE_SLAB],
        message("The cap of a bent is not checked."),
    )
    rows = next((each.rows for each in series if each.check in _OF_THE_SLAB), None)
    return kept if rows is None else [*kept, not_checked(Check.CAP_BENDING, Citation(""), reason, rows)]
