"""What the designer offers: whole projects, each with its parts, its weight of steel and its checks."""

from collections.abc import Sequence
from dataclasses import dataclass

from pierwright.core.checks.records import CheckRecord, Verdict, gravest
from pierwright.core.language import Message, message
from pierwright.core.model.base import free_id
from pierwright.core.model.foundation import CapBars
from pierwright.core.model.project import Project, Section
from pierwright.core.model.settings import Edition
from pierwright.core.section.built import build
from pierwright.core.section.steel_weight import LAP_DIAMETERS, bars_weight, stirrups_weight

CURTAILED = message("Run the stronger bars past each cut by their anchorage and the shift of the moment diagram.")


class Obstacle(Exception):
    """Nothing that can be built passes."""

    def __init__(self, part: str, cause: CheckRecord | Message) -> None:
        super().__init__(part)
        self.part, self.cause = part, cause


@dataclass(frozen=True)
class DesignedPart:
    """`length` is that of one member, in m; `weight` is in kg for all of them."""

    name: Message
    steel: Section | CapBars
    length: float | None
    weight: float


@dataclass(frozen=True, eq=False)
class Proposal:
    project: Project
    parts: Sequence[DesignedPart]
    records: Sequence[CheckRecord]
    pile_length: float | None = None
    remarks: Sequence[Message] = ()

    @property
    def weight(self) -> float:
        return sum(part.weight for part in self.parts)

    @property
    def verdict(self) -> Verdict:
        return gravest([record.verdict for record in self.records])

    @property
    def governing(self) -> CheckRecord | None:
        """A rule of detailing that is met says little about the margin, so it gives way to the checks under load."""
        return min(self.records, key=lambda r: (r.verdict is Verdict.PASS and not r.combination, r.rank), default=None)


@dataclass(frozen=True, eq=False)
class Design:
    """`candidates` begin with the lightest. Weights are per metre for a section by itself."""

    present: Proposal
    candidates: Sequence[Proposal]
    obstacles: Sequence[Obstacle] = ()
    unit: str = "kg"


def weight_of(section: Section, edition: Edition, length: float = 1.0, laps: int = 0) -> float:
    built = build(section, edition)
    if built.problems:
        return float("nan")
    lapped = laps * LAP_DIAMETERS * float(built.bars.diameters.max()) / 1000
    return bars_weight(built) * (length + lapped) + stirrups_weight(built.cage) * length


def with_section(project: Project, section: Section) -> Project:
    return project.edited(section=[section if each.id == section.id else each for each in project.section])


def with_copy(project: Project, key: str, suffix: str) -> tuple[Project, str]:
    """With a copy of a section that has none of its forces, and the id of the copy."""
    source, new = project.parts_in("section")[key], free_id("s", project.parts_in("section"))
    copy = source.without_forces.edited(id=new, name=f"{source.name[:300]} – {suffix[:150]}")
    return project.edited(section=(*project.section, copy)), new


def is_shared(project: Project, key: str) -> bool:
    """Whether a change of that section would reach more than one part."""
    viaduct = project.viaduct
    assert viaduct is not None
    uses = [segment.section for kind in viaduct.pier_type for segment in kind.segment]
    uses += [cage.section for each in viaduct.foundation if each.piles for cage in each.piles.cage]
    uses += [support.link.section for support in viaduct.support if support.link and support.link.section]
    return uses.count(key) > 1 or len(project.parts_in("section")[key].forces) > 0
