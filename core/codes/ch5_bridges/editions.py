"""The clauses on the actions of bridges, which NTC 2008 is taken to share with NTC 2018."""

from pierwright.core.citation import Note
from pierwright.core.codes.book import Clause, Unread, ntc2008, ntc2018
from pierwright.core.language import N_

NTC2008_ACTIONS = Unread(
    "ntc2008-bridge-actions",
    N_(
        "NTC 2008: the loads on bridges, their partial and combination factors and the clearances, taken as in "
        "NTC 2018, and the numbers of their clauses."
    ),
)


def in_both_editions(title: str, number: str, in_2008: str = "", *notes: Note) -> Clause:
    """A clause of NTC 2018, with its number in NTC 2008 where that differs."""
    return Clause(title, ntc2018(number), ntc2008(in_2008 or number, NTC2008_ACTIONS), notes=notes)
