"""What the user settles about a drawing."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from pierwright.core.errors import InputError
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.language import N_, Message, tr
from pierwright.core.model.base import Choice
from pierwright.core.model.materials import Concrete, Steel

METRES = {"mm": 1e-3, "cm": 1e-2, "dm": 0.1, "m": 1.0, "in": 0.0254, "ft": 0.3048}
MAX_GAP_MM = 50.0
_RANGE = re.compile(r"([0-9]{1,6})(?:-([0-9]{1,6}))?")


class Role(Choice):
    AUTOMATIC = "automatic", N_("Automatic")
    CONCRETE = "concrete", N_("Concrete")
    JACKET = "jacket", N_("Jacket")
    VOIDS = "voids", N_("Voids")
    BARS = "bars", N_("Bars")
    IGNORE = "ignore", N_("Ignore")


class Omission(Choice):
    """What cannot be read, and is left out only on the user's word."""

    UNREAD = "unread", N_("Objects that are not read")
    OPEN = "open", N_("Lines that are open or cross themselves")
    VOID = "void", N_("A void inside the inner cage of bars")
    LABELS = "labels", N_("Texts that give the bars another diameter")


# The layers of an export. Their names are the same in every language, so that an import knows their roles.
CONCRETE_LAYER, VOID_LAYER, BAR_LAYER = "PW-CONCRETE", "PW-VOIDS", "PW-BARS"
STIRRUP_LAYER, DIMENSION_LAYER, AXIS_LAYER, TEXT_LAYER = "PW-STIRRUPS", "PW-DIMENSIONS", "PW-AXES", "PW-TEXT"
JACKET_LAYERS = tuple(f"{layer}-JACKET" for layer in (CONCRETE_LAYER, BAR_LAYER, STIRRUP_LAYER))
# CAD programs show this layer but never plot it.
UNPLOTTED_LAYER = "DEFPOINTS"
KNOWN_LAYERS = {
    CONCRETE_LAYER: Role.CONCRETE,
    VOID_LAYER: Role.VOIDS,
    BAR_LAYER: Role.BARS,
    **dict.fromkeys((STIRRUP_LAYER, DIMENSION_LAYER, AXIS_LAYER, TEXT_LAYER, UNPLOTTED_LAYER), Role.IGNORE),
    # The jacket of an export follows the outline of its section, and is not a drawn part of it.
    **dict.fromkeys(JACKET_LAYERS, Role.IGNORE),
}


@dataclass(frozen=True)
class DxfChoices:
    """`unit` None is that of the file. `shapes` are positions, from 0, in `Drawing.shapes`; None takes the likeliest.

    `quarter_turns` are anticlockwise. Free ends of lines up to `gap_mm` apart are joined. `roles` are by layer,
    `loops` by number, and `circles` by the number of one circle for all of its layer and diameter. `refusal` says why
    the user's answer to a question forbids the import.
    """

    unit: str | None = None
    roles: Mapping[str, Role] = field(default_factory=dict)
    shapes: tuple[int, ...] | None = None
    quarter_turns: int = 0
    centred: bool = False
    gap_mm: float = 1.0
    loops: Mapping[int, Role] = field(default_factory=dict)
    circles: Mapping[int, Role] = field(default_factory=dict)
    left_out: frozenset[Omission] = frozenset()
    jacket_concrete: Concrete | None = None
    jacket_steel: Steel | None = None
    refusal: Message | None = None


def parse_roles(assignments: Iterable[str]) -> dict[str, Role]:
    """From texts of the form `NAME=ROLE`."""
    roles = {}
    for text in assignments:
        name, role = _assignment(text)
        if not (name and role):
            wrong = N_("{text} is not LAYER=ROLE with one of the roles {roles}")
            raise InputError(tr(wrong, text=shortened(text), roles=", ".join(Role)))
        roles[name] = role
    return roles


def parse_numbered_roles(assignments: Iterable[str]) -> dict[int, Role]:
    """From texts such as `3=voids` or `1,4-9=ignore`."""
    roles: dict[int, Role] = {}
    for text in assignments:
        numbers, role = _assignment(text)
        for part in numbers.split(","):
            found = _RANGE.fullmatch(part.strip())
            if not (found and role and (run := range(int(found[1]), int(found[2] or found[1]) + 1))):
                wrong = N_("{text} is not N=ROLE with numbers such as 3 or 1,4-9 and one of the roles {roles}")
                raise InputError(tr(wrong, text=shortened(text), roles=", ".join(Role)))
            roles |= dict.fromkeys(run, role)
    return roles


def _assignment(text: str) -> tuple[str, Role | None]:
    name, _, word = text.rpartition("=")
    word = word.strip().lower()
    return name.strip(), next((role for role in Role if role in (word, word + "s")), None)
