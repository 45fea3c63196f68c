"""Reinforced-concrete jackets: Circolare 2019 C8.7.4.2.1."""

from dataclasses import replace

from pierwright.core.codes.book import Citation, Clause, Method, Quantity, ntc2018
from pierwright.core.language import N_
from pierwright.core.working import Term

JACKETS = Clause(N_("Reinforced-concrete jackets"), ntc2018("C8.7.4.2.1"))

# On VR, My and θy of the section taken as monolithic: [C8.7.4.1] to [C8.7.4.3]. θu is not reduced: [C8.7.4.4].
JACKET_REDUCTION = 0.9
k_j = Quantity("kj", N_("Factor for the jacket"))

_REDUCTION = ntc2018(
    "[C8.7.4.1-4]",
    Method(
        N_(
            "A jacketed section is monolithic, and each material has its own strength. The factor 0.9 of Circolare "
            "2019 on My and VR is used for MRd and torsion too, in every combination and under every code."
        )
    ),
)


def jacket_lines(reduction: float) -> list[Term]:
    """The line of a working that gives kj; none for a section without a jacket, whose `reduction` is 1."""
    return [replace(k_j.term(reduction), citation=_REDUCTION)] if reduction < 1 else []


def with_jacket(cited: Citation, reduction: float) -> Citation:
    """The citation of a check, followed by that of the reduction if the section has a jacket."""
    return cited if reduction == 1 or _REDUCTION.reference in cited.reference else cited.with_also(_REDUCTION)
