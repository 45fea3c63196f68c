"""The mean spectra of groups of records beside their target, and the factors that bring them to it."""

from collections.abc import Sequence
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from pierwright.core.arrays import Floats, Mask
from pierwright.core.codes.ch3_actions.motions import SHORTEST_CHECKED, S_m_of_pairs, tolerance
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.motions import GroundMotions, Origin
from pierwright.core.model.samples import Samples
from pierwright.core.motions.groups import AccelerogramGroup, stored_groups
from pierwright.core.motions.spectra import PERIODS, response_spectrum
from pierwright.core.motions.target import TargetSpectrum
from pierwright.core.progress import Progress, no_progress, part_of

PAIR, VERTICAL = "XY", "Z"
_MARGIN = 1.005
_known: WeakKeyDictionary[Samples, dict[float, Floats]] = WeakKeyDictionary()


def spectrum_of(samples: Samples, step: float, progress: Progress = no_progress) -> Floats:
    """At PERIODS. It is kept for as long as the record is."""
    by_step = _known.setdefault(samples, {})
    if step not in by_step:
        by_step[step] = response_spectrum(samples.values, step, PERIODS, progress=progress)
    return by_step[step]


def checked_periods(longest: float) -> Mask:
    """Of PERIODS, up to the first that reaches `longest`."""
    return (PERIODS >= SHORTEST_CHECKED) & (np.arange(len(PERIODS)) <= np.searchsorted(PERIODS, longest))


@dataclass(frozen=True, eq=False)
class Match:
    """The spectra of the records along one direction, (groups, PERIODS) in g, with their target.

    Those of a PAIR are √(X² + Y²) / α, so that they share the target. It also has the mean of the SRSS spectra
    themselves, and in `axes` the means along X and along Y.
    """

    direction: str
    spectra: Floats
    target: Floats
    origins: frozenset[Origin]
    axes: tuple[Floats, ...] = ()
    mean_SRSS: Floats | None = None

    @property
    def mean(self) -> Floats:
        return np.asarray(self.spectra.mean(axis=0))

    @property
    def ratios(self) -> Floats:
        return self.mean / self.target

    @property
    def band(self) -> tuple[float, float]:
        return tolerance(self.origins)


def _component(group: AccelerogramGroup, axis: int, progress: Progress) -> Floats:
    if record := group.records[axis]:
        return group.scales[axis] * spectrum_of(record.samples, record.step, progress)
    values = group.accelerations[:, axis]
    return response_spectrum(values, group.step, PERIODS, progress=progress) if values.any() else 0 * PERIODS


def _origins(groups: Sequence[AccelerogramGroup], *axes: int) -> frozenset[Origin]:
    found = frozenset(record.origin for group in groups for axis in axes if (record := group.records[axis]))
    return found or frozenset({Origin.NATURAL})


def matches(
    groups: Sequence[AccelerogramGroup], target: TargetSpectrum, progress: Progress = no_progress
) -> list[Match]:
    """Artificial records are judged along each axis, and the others by pairs. The vertical, if it acts, is last."""
    spectra = np.empty((3, len(groups), len(PERIODS)))
    for n, group in enumerate(groups):
        progress(n / len(groups))
        for axis in range(3):
            watch = part_of(progress, (n + axis / 3) / len(groups), (n + (axis + 1) / 3) / len(groups))
            spectra[axis, n] = _component(group, axis, watch)
    origins, wanted, found = _origins(groups, 0, 1), target.ordinates(PERIODS), []
    if Origin.ARTIFICIAL in origins:
        found += [Match(name, spectra[axis], wanted, frozenset({Origin.ARTIFICIAL})) for axis, name in enumerate("XY")]
    if origins != {Origin.ARTIFICIAL}:
        pairs, axes = np.hypot(spectra[0], spectra[1]), tuple(spectra[:2].mean(axis=1))
        found.append(Match(PAIR, S_m_of_pairs(S_SRSS=pairs), wanted, origins, axes, pairs.mean(axis=0)))
    if target.has_vertical:
        found.append(Match(VERTICAL, spectra[2], target.ordinates(PERIODS, True), _origins(groups, 2)))
    return found


def _factors(found: Sequence[Match], checked: Mask, names: Sequence[str]) -> Floats:
    """Each group is fitted in the logarithms. Then all move together into the band, or at least up to it."""
    ratios = np.array([match.spectra[:, checked] / match.target[checked] for match in found])
    for n in np.flatnonzero(~(ratios > 0).all(axis=(0, 2)))[:1]:
        raise InputError(tr("group {name} has a record that does not move", name=names[n]))
    factors = np.exp(-np.log(ratios).mean(axis=(0, 2)))
    means = (ratios * factors[:, None]).mean(axis=1)
    least, most = np.array([match.band for match in found]).T
    lowest, highest = (least / means.min(axis=1)).max() * _MARGIN, (most / means.max(axis=1)).min() / _MARGIN
    return np.asarray(factors * max(lowest, min(highest, 1.0)))


def scaled_to_target(
    motions: GroundMotions, target: TargetSpectrum, longest: float, progress: Progress = no_progress
) -> GroundMotions:
    """With new factors for the stored groups, for the periods up to `longest`."""
    if not motions.group:
        raise InputError(tr("there are no stored groups to scale"))
    unscaled = motions.edited(group=[group.edited(scale=1.0, vertical_scale=1.0) for group in motions.group])
    accelerograms, checked = stored_groups(unscaled, target), checked_periods(longest)
    groups = {group.name: group for group in motions.group}
    for field, chosen in (
        ("scale", accelerograms),
        ("vertical_scale", [each for each in accelerograms if each.records[2]]),
    ):
        if chosen:
            found = [m for m in matches(chosen, target, progress) if (m.direction == VERTICAL) != (field == "scale")]
            names = [each.name for each in chosen]
            for name, factor in zip(names, _factors(found, checked, names), strict=True):
                groups[name] = groups[name].edited(**{field: float(f"{factor:.4g}")})
    return motions.edited(group=tuple(groups.values()))
