"""The means of citing a clause on steel or fatigue, in NTC 2018 or in a Eurocode whose text was not at hand."""

from pierwright.core.citation import Note
from pierwright.core.codes.book import Citation, Clause, Unread, ntc2008, ntc2018
from pierwright.core.language import N_

NTC2008_STEEL = Unread(
    "ntc2008-steel",
    N_("NTC 2008 and Circolare 2009, 4.2 and chapter 5: the rules for steel and for fatigue, taken as in NTC 2018."),
)


def steel_clause(title: str, number: str, *notes: Note) -> Clause:
    """A clause of NTC 2018 or its Circolare. Of NTC 2008 only the section is cited, since its numbers were not read."""
    section = ".".join(number.split(".")[:2])
    return Clause(title, ntc2018(number), ntc2008(section, NTC2008_STEEL), notes=notes)


def eurocode_clause(title: str, reference: str, unread: Unread, *notes: Note) -> Clause:
    """A rule that the NTC leave to a Eurocode. `unread` states the values that are taken for it."""
    return Clause(title, Citation(reference, (unread, *notes)))
