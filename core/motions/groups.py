"""The groups of records that shake a viaduct, ready for a time history."""

import math
from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_SAMPLES
from pierwright.core.model.motions import GroundMotions, MotionGroup, Origin, Record
from pierwright.core.model.samples import GREATEST_ACCELERATION, Samples
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.motions.artificial import artificial_records
from pierwright.core.motions.histories import resampled
from pierwright.core.motions.target import TargetSpectrum, target_of
from pierwright.core.progress import Progress, no_progress


@dataclass(frozen=True, eq=False)
class AccelerogramGroup:
    """The components of one earthquake on a common time axis, scaled.

    `accelerations` is (samples, 3) in g along X, Y and Z, from t = 0. `records` are those that it was made from,
    before scaling and padding.
    """

    name: str
    step: float
    accelerations: Floats
    records: tuple[Record | None, ...] = (None, None, None)
    scales: tuple[float, ...] = (1.0, 1.0, 1.0)


def with_generated(motions: GroundMotions, target: TargetSpectrum, progress: Progress = no_progress) -> GroundMotions:
    """With the records and groups of the recipe in its place."""
    if (recipe := motions.artificial) is None:
        return motions
    count, axes = recipe.count, "XYZ" if target.has_vertical else "XY"
    made = artificial_records(recipe, target, 2 * count, count * target.has_vertical, progress)
    names = _free("G", count, {group.name for group in motions.group})
    ids = iter(_free("a", len(made), {record.id for record in motions.record}))
    common = {"source": f"Pierwright, seed {recipe.seed}", "origin": Origin.ARTIFICIAL, "step": recipe.step}
    records: list[Record] = []
    groups = []
    for n, name in enumerate(names):
        own = {
            axis.lower(): Record.parse(
                {"id": next(ids), "name": f"{name} {axis}", "vertical": axis == "Z", "samples": Samples(made[row])}
                | common
            )
            for axis, row in zip(axes, (2 * n, 2 * n + 1, 2 * count + n), strict=False)
        }
        records += own.values()
        groups.append(MotionGroup.parse({"name": name} | {axis: record.id for axis, record in own.items()}))
    return motions.edited(artificial=None, record=(*records, *motions.record), group=(*groups, *motions.group))


def _free(prefix: str, count: int, taken: set[str]) -> list[str]:
    return [name for n in range(1, count + len(taken) + 1) if (name := f"{prefix}{n}") not in taken][:count]


def motion_groups(viaduct: Viaduct, progress: Progress = no_progress) -> list[AccelerogramGroup]:
    """The generated groups, then the stored ones."""
    motions = viaduct.motions
    if motions is None or not (motions.artificial or motions.group):
        raise InputError(tr("the viaduct has no groups of ground motions"))
    target = target_of(viaduct)
    return stored_groups(with_generated(motions, target, progress), target)


def stored_groups(motions: GroundMotions, target: TargetSpectrum) -> list[AccelerogramGroup]:
    records = {record.id: record for record in motions.record}
    groups = []
    for group in motions.group:
        vertical = records[group.z] if group.z and target.has_vertical else None
        groups.append(_on_one_time_axis(group, (records[group.x], records[group.y], vertical)))
    return groups


def _on_one_time_axis(group: MotionGroup, records: tuple[Record | None, ...]) -> AccelerogramGroup:
    """At the finest of their steps, and as long as the longest."""
    step = min(record.step for record in records if record)
    count = math.ceil(max(record.duration for record in records if record) / step - 1e-6) + 1
    if count > MAX_SAMPLES:
        text = N_("group {name} has more than {limit} samples at the finest of its steps")
        raise InputError(tr(text, name=group.name, limit=MAX_SAMPLES))
    scales, accelerations = (group.scale, group.scale, group.vertical_scale), np.zeros((count, 3))
    for axis, record in enumerate(records):
        if record:
            accelerations[:, axis] = scales[axis] * resampled(record.samples.values, record.step, step, count)
    if np.abs(accelerations).max() > GREATEST_ACCELERATION:
        text = N_("group {name} is scaled beyond {limit} g")
        raise InputError(tr(text, name=group.name, limit=int(GREATEST_ACCELERATION)))
    accelerations.flags.writeable = False
    return AccelerogramGroup(group.name, step, accelerations, records, scales)
