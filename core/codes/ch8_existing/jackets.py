"""Reinforced-concrete jackets: Circolare 2019 C8.7.4.2.1."""

from dataclasses import replace

from pierwright.core.codes.book import Citation, Formula, Method, Quantity, Stricter, ntc2018
from pierwright.core.codes.ch8_existing.editions import in_every_edition
from pierwright.core.language import N_
from pierwright.core.working import Term

JACKETS = in_every_edition(N_("Reinforced-concrete jackets"), "C8.7.4.2.1")
JACKET_DETAILS = in_every_edition(N_("Bond and anchorage of a jacket"), "C8.7.4.2.1")
OTHER_JACKETS = in_every_edition(N_("Jackets of steel or fibres"), "C8.7.4.2.2-3")
PERMANENT_LOAD = in_every_edition(
    N_("Permanent load under a jacket"),
    "C8.7.4.2.1",
    Method(
        N_(
            "The old section under a jacket must carry the design value of the permanent axial force alone, with the "
            "minimum eccentricity. The jacketed section is then checked under all the forces."
        )
    ),
)

UNREDUCED_HINGE = Stricter(
    N_("The moment that limits the shear takes the means of the jacket's strengths, and is not reduced by 0.9.")
)

# On VR, My and θy of the section taken as monolithic: [C8.7.4.1] to [C8.7.4.3]. θu is not reduced: [C8.7.4.4].
JACKET_REDUCTION = 0.9
k_j = Quantity("kj", N_("Factor for the jacket"))

N_G = Quantity("NG,d", N_("Design value of the permanent compression"), "kN")
N_qp = Quantity("Nqp", N_("Greatest quasi-permanent compression"), "kN")
N_c = Quantity("Nc", N_("Compression"), "kN")
gamma_G = Quantity("γG", N_("Greatest partial factor of a permanent load"))
# The compression of a row bounds the permanent one only if nothing in that row lifts.
N_G_from_service = Formula(N_G, "min(γG Nqp; max(Nc; Nqp))", PERMANENT_LOAD, gamma_G=gamma_G, N_qp=N_qp, N_c=N_c)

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
