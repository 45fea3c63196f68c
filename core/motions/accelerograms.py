"""Records one by one, as they are plotted, listed and exported."""

from collections.abc import Sequence
from dataclasses import dataclass

from pierwright.core.arrays import Floats
from pierwright.core.model.motions import GroundMotions, Record
from pierwright.core.motions.groups import AccelerogramGroup


@dataclass(frozen=True)
class Accelerogram:
    """A record in its place in a group, or outside any."""

    record: Record
    group: str = ""
    direction: str = ""
    scale: float = 1.0

    @property
    def name(self) -> str:
        return f"{self.group} {self.direction}" if self.group else self.record.name or self.record.id

    @property
    def accelerations(self) -> Floats:
        return self.scale * self.record.samples.values


def accelerograms_of(motions: GroundMotions | None, groups: Sequence[AccelerogramGroup]) -> list[Accelerogram]:
    """Those of `groups`, then the stored records that do not act."""
    accelerograms = [
        Accelerogram(record, group.name, direction, scale)
        for group in groups
        for record, direction, scale in zip(group.records, "XYZ", group.scales, strict=True)
        if record
    ]
    acting = {each.record.id for each in accelerograms}
    return accelerograms + [
        Accelerogram(record) for record in (motions.record if motions else ()) if record.id not in acting
    ]
