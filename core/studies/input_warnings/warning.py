"""Input that is valid, but unlikely to be what was meant."""

from dataclasses import dataclass

from pierwright.core.language import N_, Message
from pierwright.core.model.base import Choice
from pierwright.core.model.paths import Path


class WarningKind(Choice):
    """What a warning is about, the gravest first."""

    UNITS = "units", N_("Units")
    SIGN = "sign", N_("Sign")
    AXES = "axes", N_("Axes")
    TWICE = "counted-twice", N_("Counted twice")
    COMBINATIONS = "combinations", N_("Combinations")
    UNUSUAL = "unusual", N_("Unusual")
    NO_EFFECT = "no-effect", N_("No effect")


@dataclass(frozen=True)
class InputWarning:
    """A doubt on the input at `path`. `row` is that of a table of forces."""

    kind: WarningKind
    path: Path
    text: Message
    row: int | None = None


def listed(names: list[str]) -> str:
    return ", ".join(names[:5]) + f" (+{len(names) - 5})" * (len(names) > 5)
