"""What a project remembers of the files that it was read from: the choices made, and the readings still open."""

import hashlib
from collections.abc import Callable
from functools import partial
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
    # Of what this reading replaces, as it was imported. Once that is edited, the reading no longer stands for it.
    digest: str = ""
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
    assumed: tuple[Wording, ...] = entry("Assumptions", (), max_length=1000)
    other_reading: tuple[OtherReading, ...] = entry("Other readings", (), max_length=MAX_OTHER_READINGS)

    @property
    def confirmed(self) -> "ImportRecord":
        """With the user's word that what was assumed is right."""
        words = (Wording.of(partial(str, each), message("The user confirmed it.")) for each in self.assumed)
        return self.edited(choice=(*self.choice, *words)[:1000], assumed=(), other_reading=())


def digest_of(*parts: Model | ForceTable) -> str:
    """Equal for equal inputs, also after saving and opening. Force rows count without their names and their order."""
    texts = [
        repr(sorted(zip(part.sources, part.state_codes.tolist(), part.values.tolist(), strict=True)))
        if isinstance(part, ForceTable)
        else part.model_dump_json(exclude_defaults=True)
        for part in parts
    ]
    return hashlib.sha256("".join(texts).encode()).hexdigest()[:16]
