"""What the seismic clauses are taken to say in NTC 2008, whose text was not at hand."""

from pierwright.core.citation import Note
from pierwright.core.codes.book import Clause, Unread, ntc2008, ntc2018
from pierwright.core.language import N_

NTC2008_ANALYSIS = Unread(
    "ntc2008-seismic-analysis",
    N_(
        "NTC 2008 3.2, 7.3 and 7.9: the spectra, the behaviour factors and the conditions of the analysis, taken as in "
        "NTC 2018; the upper half of the shaft moves with the deck; the soil on the cap has no inertia, and flexible "
        "foundations may lower the forces without limit."
    ),
)
NTC2008_CAPACITY_DESIGN = Unread(
    "ntc2008-capacity-design",
    N_(
        "NTC 2008 7.9.5: the overstrength 0.7 + 0.2 q, friction times 1.3, the cap at q = 1 and sliding, taken as in "
        "NTC 2018; the shear is raised by 1.25 beyond that cap, and parts that do not dissipate may reach MRd."
    ),
)
NTC2008_HINGES = Unread(
    "ntc2008-hinges",
    N_(
        "NTC 2008 7.9.6.2: above νk = 0.08, a confinement of 0.33 νk Ac/Acc − 0.07 ≥ 0.12, times 1.4 in a circle, at a "
        "pitch of at most 6 Ø and a fifth of the core; legs, walls and the length of the hinge as in NTC 2018."
    ),
)


def seismic_clause(title: str, number: str, unread: Unread, *notes: Note, in_2008: str = "") -> Clause:
    """A clause of NTC 2018, with what is taken for it in NTC 2008 and its number there if that differs."""
    return Clause(title, ntc2018(number), ntc2008(in_2008 or number, unread), notes=notes)
