"""What a project remembers of the files that it was read from: the choices made, and the readings still open."""

from collections.abc import Callable
from typing import Self

from pierwright.core.language import LANGUAGES, N_, Message, current_language, message, using_language
from pierwright.core.limits import (
    MAX_BAR_RULES,
    MAX_CASES,
    MAX_OTHER_READINGS,
    MAX_REACTIONS,
    MAX_REGIONS,
    MAX_TEXT_LENGTH,
)
from pierwright.core.model.base import Model, entry
from pierwright.core.model.forces import ForceTable
from pierwright.core.model.loading import ImportedCase, Reaction
from pierwright.core.model.regions import Region
from pierwright.core.model.reinforcement import BarRule


class Wording(Model):
    """A sentence in every language, so that a report need not be in the language of the import."""

    en: str = ""
    it: str = ""

    @classmethod
    def of(cls, *parts: Message | str | Callable[[], str]) -> Self:
        """The parts joined by spaces. A function is called once in each language."""
        texts = {}
        for code in LANGUAGES:
            with using_language(code):
                texts[code] = " ".join(part() if callable(part) else str(part) for part in parts)[:MAX_TEXT_LENGTH]
        return cls.parse(texts)

    def __str__(self) -> str:
        return getattr(self, current_language()) or self.en


class OtherReading(Model):
    """A way to read a file that nobody has ruled out, with the forces, shape or reactions that it would give.

    With none of them it could not be worked out, and so may fail. `flags` settle the guess on the command line.
    """

    caption = N_("Other reading")

    text: Wording = entry("Description", Wording())
    flags: str = ""
    forces: ForceTable | None = entry("Forces", None)
    region: tuple[Region, ...] | None = entry("Regions", None, max_length=MAX_REGIONS)
    bars: tuple[BarRule, ...] | None = entry("Bars", None, max_length=MAX_BAR_RULES)
    reaction: tuple[Reaction, ...] | None = entry("Reactions", None, max_length=MAX_REACTIONS)
    case: tuple[ImportedCase, ...] = entry("Imported load cases", (), max_length=MAX_CASES)


class ImportRecord(Model):
    """One imported file. Force rows have its name at the start of their source; `part` is the id of a reaction set."""

    caption = N_("Imported file")

    file: str = entry("File", "")
    is_drawing: bool = False
    part: str = ""
    choice: tuple[Wording, ...] = entry("Choices", (), max_length=1000)
    other_reading: tuple[OtherReading, ...] = entry("Other readings", (), max_length=MAX_OTHER_READINGS)

    @property
    def confirmed(self) -> "ImportRecord":
        """With the user's word that what was assumed is right."""
        word = Wording.of(message("The user confirmed what was assumed."))
        return self.edited(choice=(*self.choice[:999], word), other_reading=()) if self.other_reading else self
