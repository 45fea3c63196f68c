"""Reinforced-concrete jackets: Circolare 2019 [C8.7.4.1] to [C8.7.4.4]."""

from pierwright.core.citation import Citation, Unread
from pierwright.core.language import N_

# On VR, My and θy of the section taken as monolithic. θu is not reduced.
JACKET_REDUCTION = 0.9

JACKET_READING = Unread(
    "jacket-reading",
    N_(
        "Jackets: the whole axial force acts on the jacketed section, and the factor 0.9 of Circolare 2019 on My and VR "
        "is used for MRd and torsion too, in every combination and under every code."
    ),
)


def with_jacket(cited: Citation, reduction: float) -> Citation:
    if reduction == 1 or JACKET_READING in cited.notes:
        return cited
    return cited.with_also("Circolare 2019 [C8.7.4.1-4]").noting(JACKET_READING)
