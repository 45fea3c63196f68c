"""The citation of a clause on foundations. Both editions take the approach A1+M1+R3; Eurocode 2 takes NTC 2018."""

from pierwright.core.citation import Note
from pierwright.core.codes.book import Citation, Clause, Unread, ntc2008, ntc2018
from pierwright.core.language import N_

_NTC2008 = Unread(
    "ntc2008-foundations",
    N_(
        "NTC 2008: the clause numbers of foundations and their factors R3 are taken to be those of 2018. Piles have "
        "1.15 to 1.35 on the base, 1.15 on the shaft, 1.25 in tension, 1.3 sideways and ξ3 from 1.70 to 1.40; footings "
        "have 2.3 in bearing and 1.1 in sliding."
    ),
)


def geotechnical(title: str, number: str, *notes: Note) -> Clause:
    """A clause that has the same number in both editions."""
    return Clause(title, ntc2018(number), ntc2008(number, _NTC2008), notes=notes)


def of_the_literature(title: str, authors: str, *notes: Note) -> Clause:
    """The source of formulas that the NTC leaves to the designer."""
    return Clause(title, Citation(authors), notes=notes)
