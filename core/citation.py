"""The place in a document on which a result rests, and what it rests on beyond the words of that place.

Whatever carries no note was read in the text. The texts of the notes are English catalogue texts.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from typing import Self, TypeVar

from pierwright.core.language import tr


@dataclass(frozen=True)
class Unread:
    """A value from a document whose text was not at hand, which the engineer can confirm in the project.

    Projects keep the `id`. A release that changes the value gives it a new one, so that it is confirmed afresh.
    """

    id: str
    text: str


@dataclass(frozen=True)
class Method:
    """A method or a reading of our own, where the code gives none. The report describes each once."""

    text: str


@dataclass(frozen=True)
class Stricter:
    """A point on which we ask for more than the text does. Every record that it bears on says so."""

    text: str


Note = Unread | Method | Stricter
_Kind = TypeVar("_Kind", Unread, Method, Stricter)


@dataclass(frozen=True)
class Citation:
    """A document with the number of a clause, and the notes that go with it. `edition` is the code's public name."""

    reference: str
    notes: tuple[Note, ...] = ()
    edition: str = field(default="", compare=False)

    def noting(self, *notes: Note) -> Self:
        return replace(self, notes=tuple(dict.fromkeys(self.notes + notes)))

    def with_also(self, other: "str | Citation") -> Self:
        """This citation followed by another, or by a further number of the same document."""
        other = Citation(other) if isinstance(other, str) else other
        return replace(self, reference=f"{self.reference}; {other.reference}").noting(*other.notes)


def notes_of_kind(kind: type[_Kind], notes: Iterable[Note]) -> list[_Kind]:
    """Each once, in the order of their first use."""
    return [note for note in dict.fromkeys(notes) if isinstance(note, kind)]


def unconfirmed_texts(notes: Iterable[Note], confirmed: Collection[str]) -> list[str]:
    """The unread values whose ids are not among the `confirmed`, in the reader's language."""
    return [tr(note.text) for note in notes_of_kind(Unread, notes) if note.id not in confirmed]


def unconfirmed_warnings(notes: Iterable[Note], confirmed: Collection[str]) -> list[str]:
    return [tr("Unconfirmed: {value}", value=text) for text in unconfirmed_texts(notes, confirmed)]
