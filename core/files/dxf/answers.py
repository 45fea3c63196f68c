"""What a closed line or a circle may be."""

from dataclasses import dataclass

from pierwright.core.files.dxf.choices import Role
from pierwright.core.files.dxf.items import Reason
from pierwright.core.language import N_


@dataclass(frozen=True)
class Answer:
    """The role of a loop, with `outer` for the outline round it. `reason` says why an ignored one is left out."""

    label: str
    role: Role
    outer: Role | None = None
    reason: Reason = Reason.STIRRUP


# The answer in use comes first. If it stands alone, nothing is asked.
Answers = tuple[Answer, ...]

CONCRETE = Answer(N_("Concrete"), Role.CONCRETE)
JACKET = Answer(N_("Separate concrete, such as a jacket"), Role.JACKET)
OLD_CONCRETE = Answer(N_("Old concrete inside a jacket"), Role.CONCRETE, outer=Role.JACKET)
TRUE_OUTLINE = Answer(N_("The outline: the line round it is not concrete"), Role.CONCRETE, outer=Role.IGNORE)
VOID = Answer(N_("A void"), Role.VOIDS)
STIRRUP = Answer(N_("A stirrup or a ring, in solid concrete"), Role.IGNORE)
MARK = Answer(N_("A mark, and no part of the section"), Role.IGNORE, reason=Reason.MARK)
FRAME = Answer(N_("A frame or a casing, and not concrete"), Role.IGNORE, reason=Reason.FRAME)
BARS = Answer(N_("Bars"), Role.BARS)
TUBES = Answer(N_("Tubes or marks, and not bars"), Role.IGNORE, reason=Reason.MARK)
STARTERS = Answer(N_("Starter or lapped bars, which do not count"), Role.IGNORE, reason=Reason.STARTER)
BY_CHOICE = Answer(N_("Ignore"), Role.IGNORE, reason=Reason.BY_CHOICE)
