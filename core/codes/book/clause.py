"""A clause of the code, with its number in each edition."""

from pierwright.core.citation import Citation, Note, Unread
from pierwright.core.model.settings import Edition


def ntc2018(number: str, *notes: Note) -> Citation:
    """A place in NTC 2018, or in its Circolare if the number starts with C."""
    document = "Circolare 2019" if number.lstrip("[").removeprefix("Tab. ").startswith("C") else "NTC 2018"
    return Citation(f"{document} {number}", notes, Edition.NTC2018)


def ntc2008(number: str, unread: Unread, *notes: Note) -> Citation:
    """A place in NTC 2008 or in its Circolare. Their text was not at hand, so `unread` says what is taken for it."""
    document = "Circolare 2009" if number.startswith("C") else "NTC 2008"
    return Citation(f"{document} {number}", (unread, *notes), Edition.NTC2008)


def ec2(number: str, *notes: Note) -> Citation:
    """A place in EN 1992-1-1."""
    return Citation(f"EN 1992-1-1 {number}", notes, Edition.EC2)


class Clause:
    """A requirement with its English title and its citation in each edition. `notes` hold in all of them.

    An edition without a citation takes the first: a project under Eurocode 2 has its actions from NTC 2018.
    """

    def __init__(self, title: str, first: Citation, *others: Citation, notes: tuple[Note, ...] = ()) -> None:
        self.title = title
        self._first = first.noting(*notes)
        self._by_edition = {cited.edition: cited.noting(*notes) for cited in (first, *others)}

    def under(self, edition: Edition) -> Citation:
        return self._by_edition.get(edition, self._first)
