"""Whether a set of records may stand for the earthquake of the site: NTC 3.2.3.6 and 7.3.5."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from pierwright.core.checks.records import Check, CheckRecord, Verdict, compared, open_question, verdict_of
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch3_actions import motions as rules
from pierwright.core.codes.ch3_actions.earthquake import LONGEST_PERIOD
from pierwright.core.codes.ch7_seismic.history import LEAST_GROUPS, TIME_HISTORIES
from pierwright.core.language import N_, message, tr
from pierwright.core.model.motions import Origin
from pierwright.core.model.settings import Edition
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.motions.groups import AccelerogramGroup, motion_groups
from pierwright.core.motions.histories import significant_duration
from pierwright.core.motions.matching import PAIR, VERTICAL, Match, checked_periods, matches
from pierwright.core.motions.spectra import PERIODS
from pierwright.core.motions.target import target_of
from pierwright.core.progress import Progress, no_progress, part_of

# The records are held to NTC 2018 under every edition.
_EDITION = Edition.NTC2018
_GROUPS = TIME_HISTORIES.under(_EDITION)
_TOTAL = Quantity("t", N_("Total duration"), "s")
_SIGNIFICANT = Quantity("D5-95", N_("Significant duration"), "s")
_FUNDAMENTAL = Quantity("T1", N_("Fundamental period"), "s")
_GOVERNING = Quantity("T", N_("Period that governs"), "s")
_TARGET = Quantity("Se", N_("Target spectrum"), "g")
_RATIO = Quantity("r", N_("Mean over target"))


@dataclass(frozen=True, eq=False)
class MotionReview:
    """The spectra of a set of records and their checks. `longest` is the upper end of the periods checked, in s."""

    groups: Sequence[AccelerogramGroup]
    matches: Sequence[Match]
    longest: float
    records: list[CheckRecord]

    @property
    def spectrum_records(self) -> list[CheckRecord]:
        return [record for record in self.records if record.check is Check.MOTION_SPECTRUM]

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.records)


def review_motions(
    viaduct: Viaduct, period: float | None = None, isolated: bool = False, progress: Progress = no_progress
) -> MotionReview:
    groups = motion_groups(viaduct, part_of(progress, 0, 0.7))
    return _review(viaduct, groups, period, isolated, part_of(progress, 0.7, 1))


def compatibility_records(
    viaduct: Viaduct,
    groups: Sequence[AccelerogramGroup],
    period: float | None,
    isolated: bool,
    progress: Progress = no_progress,
) -> list[CheckRecord]:
    """The checks of the records. `period` is the fundamental one of the structure, or None while it is unknown."""
    return _review(viaduct, groups, period, isolated, progress).records


def _review(
    viaduct: Viaduct, groups: Sequence[AccelerogramGroup], period: float | None, isolated: bool, progress: Progress
) -> MotionReview:
    longest = rules.longest_checked(period, isolated)
    found = matches(groups, target_of(viaduct), progress) if groups else []
    records = [_count(groups), *_durations(groups)]
    for match in found:
        records += (replace(r, combination=match.direction) for r in _spectrum(match, longest, period))
        if match.direction == VERTICAL and (given := int(match.spectra.any(axis=1).sum())) < len(groups):
            missing = compared(Check.MOTION_COUNT, _GROUPS, len(groups), given, "")
            reason = tr("The vertical component acts at this site, but some groups have none.")
            records.append(replace(missing, combination=VERTICAL, reason=reason))
    return MotionReview(groups, found, longest, [replace(record, element=tr("Ground motions")) for record in records])


def _count(groups: Sequence[AccelerogramGroup]) -> CheckRecord:
    pairs = [
        frozenset(
            record.samples if record else group.accelerations[:, axis].tobytes()
            for axis, record in enumerate(group.records[:2])
        )
        for group in groups
    ]
    different = len({pair for pair in pairs if len(pair) == 2})
    if different == len(groups):
        return compared(Check.MOTION_COUNT, _GROUPS, LEAST_GROUPS, different, "")
    # Repeats would earn the mean of seven for fewer earthquakes, and weigh twice in it.
    record = compared(Check.MOTION_COUNT, _GROUPS, max(len(groups), LEAST_GROUPS), different, "")
    return replace(record, reason=tr("Some groups repeat another, or have the same record along X and Y."))


def _durations(groups: Sequence[AccelerogramGroup]) -> Iterator[CheckRecord]:
    """The checks of the durations, which the code sets for artificial records alone."""
    records = [r for group in groups for r in group.records if r and r.origin is Origin.ARTIFICIAL]
    if not records:
        return
    shortest = min(records, key=lambda record: record.duration)
    # Each sample stands for one step.
    total = shortest.duration if shortest.duration >= rules.LEAST_DURATION else shortest.duration + shortest.step
    cited, step = rules.DURATION.under(_EDITION), _TOTAL.step(total)
    found = compared(Check.MOTION_DURATION, cited, rules.LEAST_DURATION, round(total, 6), "s", step)
    yield replace(found, combination=shortest.name, reason=tr("Total duration"))
    strong, name = min((significant_duration(r.samples.values, r.step), r.name) for r in records)
    clause, step = cited.noting(rules.STATIONARY_PART), _SIGNIFICANT.step(strong)
    found = compared(Check.MOTION_DURATION, clause, rules.LEAST_STATIONARY, strong, "s", step)
    yield replace(found, combination=name, reason=tr("Significant duration"))


def _spectrum(match: Match, longest: float, period: float | None) -> Iterator[CheckRecord]:
    clause = (rules.PAIRS if match.direction == PAIR else rules.COMPATIBILITY).under(_EDITION)
    if Origin.NATURAL in match.origins:
        clause = clause.noting(rules.RANGE_OF_INTEREST)
    if longest > LONGEST_PERIOD:
        clause = clause.noting(rules.BEYOND_THE_SPECTRUM)
    if not longest <= PERIODS[-1]:
        reason = message("The range of periods goes beyond {limit} s.", limit=int(PERIODS[-1]))
        yield open_question(Check.MOTION_SPECTRUM, clause, reason)
        return
    checked = checked_periods(longest)
    periods, mean, target = PERIODS[checked], match.mean[checked], match.target[checked]
    least, most = match.band
    span = {"start": rules.SHORTEST_CHECKED, "end": round(longest, 2)}
    unknown = "" if period else " " + tr("The period of the structure may widen this range.")

    def ratio_at(at: int) -> tuple[float, Working]:
        work = Working(_EDITION)
        if period:
            work.given(_FUNDAMENTAL, period)
        work.given(_GOVERNING, float(periods[at]))
        if match.mean_SRSS is None:
            work.given(rules.MEAN_SPECTRUM, float(mean[at]))
        else:
            work.apply(rules.S_m_of_pairs, S_SRSS=float(match.mean_SRSS[checked][at]))
        work.given(_TARGET, float(target[at]))
        return work.derive(_RATIO, "Sm / Se"), work

    lowest, work = ratio_at(int((mean / target).argmin()))
    record = compared(Check.MOTION_SPECTRUM, clause, least, lowest, "", *work.steps)
    remarks = [tr("Least mean over target, from {start} to {end} s.", **span) + unknown]
    # The rule for pairs lets one axis make up for the other.
    for axis, own in zip("XY", match.axes, strict=False):
        if (ratio := float((own[checked] / target).min())) < least:
            remarks.append(tr("Along {axis} alone it falls to {ratio}.", axis=axis, ratio=round(ratio, 2)))
    yield replace(record, reason=" ".join(remarks))
    if math.isfinite(most):
        highest, work = ratio_at(int((mean / target).argmax()))
        record = compared(Check.MOTION_SPECTRUM, clause, highest, most, "", *work.steps)
        yield replace(record, reason=tr("Greatest mean over target, from {start} to {end} s.", **span) + unknown)
