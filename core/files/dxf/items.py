"""The things of a drawing, in its own units, and the reasons why one may go unused."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.errors import InputError
from pierwright.core.files.dxf.curves import XY, path_points
from pierwright.core.language import N_, number
from pierwright.core.model.base import Choice
from pierwright.core.model.regions import Ring

# Their shape is in a format of its own inside the file.
SOLIDS = ("REGION", "3DSOLID", "BODY", "SURFACE", "PLANESURFACE")
TEXTS = ("TEXT", "MTEXT", "ATTRIB")


class Reason(Choice):
    """Those that may hide a part of the section come first."""

    DAMAGED = "damaged", N_("Damaged")
    UNSUPPORTED = "unsupported", N_("This kind of object is not read")
    NO_BLOCK = "missing-block", N_("External reference or missing block")
    TILTED = "tilted", N_("Not in the XY plane")
    CROSSING = "crosses-itself", N_("Crosses itself")
    OPEN = "open", N_("Not part of a closed outline")
    OUTSIDE = "outside", N_("Outside the concrete")
    BAR_SIZE = "not-a-bar", N_("Not of the size or shape of a bar")
    STIRRUP = "stirrup", N_("Taken for a stirrup or a ring")
    MARK = "tube-or-mark", N_("Taken for a tube or a mark")
    STARTER = "starter-bar", N_("Taken for a starter or a lapped bar")
    FRAME = "frame", N_("Taken for a frame round the drawing")
    DUPLICATE = "duplicate", N_("Drawn twice")
    OTHER_SHAPE = "other-shape", N_("Part of a shape that is not chosen")
    HIDDEN = "hidden", N_("Invisible, or on a frozen or off layer")
    IGNORED = "ignored", N_("On an ignored layer")
    BY_CHOICE = "by-choice", N_("Ignored by choice")
    NO_SIZE = "no-size", N_("Has no length or no area")
    ANNOTATION = "annotation", N_("Text, dimension, hatch or mark")
    PAPER = "paper-space", N_("In paper space")

    @property
    def is_doubtful(self) -> bool:
        return list(Reason).index(self) <= list(Reason).index(Reason.DUPLICATE)


@dataclass(frozen=True, eq=False)
class Item:
    """One entity, placed in model space. An open `ring` includes its last point.

    `diameter` is that of a circle or donut about `place`. `hosts` are the layers of the blocks it came in.
    `unusable` is a reason that no choice can change, and `line` is 0 in a binary file. A hatch reads its
    `boundaries` only when they are needed; each is then an item that names its `hatch`. A `text` still has
    its codes of formatting.
    """

    kind: str
    layer: str
    place: XY | None = None
    ring: Ring = ()
    closed: bool = False
    diameter: float = 0.0
    unusable: Reason | None = None
    hosts: tuple[str, ...] = ()
    sloping: bool = False
    line: int = 0
    boundaries: Callable[[], tuple[Ring, ...]] | None = None
    hatch: "Item | None" = None
    text: str = ""

    @cached_property
    def points(self) -> Floats:
        """Along the curve, back to the start if it is closed."""
        return path_points(self.ring, self.closed) if self.ring else np.empty((0, 2))


@dataclass(frozen=True)
class Skipped:
    """The entities of one kind and layer that went unused for one reason."""

    kind: str
    layer: str
    reason: Reason
    items: tuple[Item, ...]

    @property
    def count(self) -> int:
        return len(self.items)

    @property
    def place(self) -> XY | None:
        """Of the first, in the coordinates of the drawing."""
        return next((item.place for item in self.items if item.place), None)


Left = list[tuple[Item, Reason]]


def left_out(items: Iterable[Item], reason: Reason) -> Left:
    return [(item, reason) for item in items]


def grouped(left: Left) -> tuple[Skipped, ...]:
    order = {reason: position for position, reason in enumerate(Reason)}
    groups: dict[tuple[Reason, str, str], list[Item]] = {}
    for item, reason in left:
        groups.setdefault((reason, item.layer, item.kind), []).append(item)
    keys = sorted(groups, key=lambda key: (order[key[0]], key[1:]))
    return tuple(Skipped(kind, layer, reason, tuple(groups[reason, layer, kind])) for reason, layer, kind in keys)


def place_text(place: XY | None) -> str:
    return "({}; {})".format(*(number(round(float(value), 3), digits=7) for value in place)) if place else ""


class DrawingFault(InputError):
    """Something wrong at `place`, in the coordinates of the drawing."""

    def __init__(self, text: str, place: XY | None = None) -> None:
        super().__init__(text)
        self.place = place
