"""The ground motions of a time history: a recipe for artificial ones, stored records, and groups of them."""

from typing import Self

from pydantic import field_validator, model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_MOTION_GROUPS, MAX_MOTION_SECONDS, MAX_RECORDS
from pierwright.core.model.base import Choice, Model, entry, require_distinct, with_ids
from pierwright.core.model.imports import Wording
from pierwright.core.model.samples import Samples

# The fields by which a group refers to its records.
DIRECTIONS = ("x", "y", "z")
_RISE_AND_DECAY = 5.0


class Origin(Choice):
    NATURAL = "natural", N_("natural")
    ARTIFICIAL = "artificial", N_("artificial")
    SIMULATED = "simulated", N_("source-simulated")


class ArtificialMotions(Model):
    """The records follow the elastic SLV spectrum of the site. The least durations are those of NTC 3.2.3.6."""

    caption = N_("Artificial records")

    count: int = entry("Groups", 7, ge=1, le=30, hint="At least 3; from 7, results are averaged")
    seed: int = entry("Seed", 1, ge=0, le=2**31 - 1, hint="The same seed gives the same records")
    duration: float = entry("Total duration", 25.0, "s", ge=25, le=60)
    stationary: float = entry("Stationary part", 10.0, "s", ge=10, le=55)
    step: float = entry("Time step", 0.01, "s", ge=0.005, le=0.01)

    @model_validator(mode="after")
    def _rises_and_decays(self) -> Self:
        if self.duration < self.stationary + _RISE_AND_DECAY:
            raise InputError(tr("the total duration must exceed the stationary part by at least 5 s"))
        return self


class Record(Model):
    """One component of a ground motion. `read_as` tells how its file was read: the column, the step and the unit."""

    caption = N_("Record")

    id: str = entry("Id", "")
    name: str = entry("Name", "")
    source: str = entry("Source", "")
    origin: Origin = entry("Kind of record", Origin.NATURAL, hint="It sets the tolerance on the spectrum")
    vertical: bool = entry("Vertical", False, hint="Used when groups are formed")
    event: str = entry("Event", "", hint="Records with the same text here form a group")
    component: str = entry("Component", "")
    step: float = entry("Time step", unit="s", ge=0.0001, le=0.1)
    samples: Samples = entry("Accelerations", unit="g")
    read_as: Wording | None = entry("How it was read", None)

    @model_validator(mode="after")
    def _is_not_endless(self) -> Self:
        if self.duration > MAX_MOTION_SECONDS:
            raise InputError(tr("a record may last at most {limit} s", limit=MAX_MOTION_SECONDS))
        return self

    @property
    def duration(self) -> float:
        return self.step * (len(self.samples) - 1)


class MotionGroup(Model):
    """Records that act together. One factor scales both horizontals, as C3.2.3.6 asks."""

    caption = N_("Group of records")

    name: str = entry("Name", new="G1", min_length=1)
    x: str = entry("Along X")
    y: str = entry("Along Y")
    z: str | None = entry("Vertical", None)
    scale: float = entry("Horizontal factor", 1.0, gt=0, le=10_000)
    vertical_scale: float = entry("Vertical factor", 1.0, gt=0, le=10_000)


class GroundMotions(Model):
    """The generated groups, if any, come before the stored ones."""

    caption = N_("Ground motions")

    artificial: ArtificialMotions | None = entry("Artificial records", None, new={"count": 7})
    record: tuple[Record, ...] = entry("Records", (), max_length=MAX_RECORDS)
    group: tuple[MotionGroup, ...] = entry("Groups", (), max_length=MAX_MOTION_GROUPS)

    @field_validator("record")
    @classmethod
    def _number(cls, records: tuple[Record, ...]) -> tuple[Record, ...]:
        return with_ids(records, "a")

    @model_validator(mode="after")
    def _groups_have_their_records(self) -> Self:
        known = {None, *(record.id for record in self.record)}
        for group in self.group:
            for wanted in (getattr(group, direction) for direction in DIRECTIONS):
                if wanted not in known:
                    raise InputError(tr("group {name} needs the record {id}", name=group.name, id=wanted))
        require_distinct([group.name for group in self.group])
        return self
