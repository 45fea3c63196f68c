"""The clauses on existing bridges, which are those of NTC 2018 and its Circolare whatever the project's edition."""

from dataclasses import replace

from pierwright.core.citation import Note
from pierwright.core.codes.book import Clause, Method, ntc2018
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

_UNDER_NTC2008 = Method(
    N_("An existing bridge is assessed by chapter 8 of NTC 2018 and by Circolare 2019, also under NTC 2008.")
)


def in_every_edition(title: str, number: str, *notes: Note) -> Clause:
    """A clause of NTC 2018 or of its Circolare, which says under NTC 2008 that it is borrowed."""
    cited = ntc2018(number, *notes)
    return Clause(title, cited, replace(cited.noting(_UNDER_NTC2008), edition=Edition.NTC2008))
