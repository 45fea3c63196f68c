"""Runs the variants of a project, and draws from each what they are compared by."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.elements.result import ElementResult
from pierwright.core.checks.piers.on_frame import run_frame
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.project import ProjectResult, check_project
from pierwright.core.checks.records import Check, CheckRecord, Verdict, gravest
from pierwright.core.checks.results import SectionResult
from pierwright.core.errors import InputError
from pierwright.core.frame.results import FrameResult
from pierwright.core.language import N_
from pierwright.core.model.forces import ULTIMATE_STATES
from pierwright.core.model.project import Project
from pierwright.core.model.project_variants import Applied, applied
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.naming import Named
from pierwright.core.progress import Progress, no_progress, part_of
from pierwright.core.structure.layout import Layout

# What is compared: the column key, the symbol, the unit and the decimals.
QUANTITIES = (
    ("cs", "cs", "", 2),
    ("zeta_E", "ζE", "", 2),
    ("period_L_s", "TL", "s", 3),
    ("period_T_s", "TT", "s", 3),
    ("N_kN", "N", "kN", 0),
    ("VL_kN", "VL", "kN", 0),
    ("VT_kN", "VT", "kN", 0),
    ("ML_kNm", "ML", "kNm", 0),
    ("MT_kNm", "MT", "kNm", 0),
    ("cs_pier", N_("cs of the pier"), "", 2),
)
FACTORS = ("cs", "zeta_E", "cs_pier")


@dataclass(frozen=True)
class Outcome:
    """Of a support, a section or a deck element. `values` follow QUANTITIES, with NaN where there is none."""

    verdict: Verdict
    check: Check | None
    values: Floats
    level: Named | None = None


@dataclass(frozen=True, eq=False)
class VariantResult:
    variant: Applied
    result: ProjectResult

    @property
    def name(self) -> str:
        return self.variant.name

    def _judged(self, verdict: Verdict) -> Verdict:
        """A variant that lacks some of its differences is not the one that was meant, so it cannot pass."""
        return gravest([verdict, Verdict.NOT_CHECKED]) if self.variant.faults else verdict

    @property
    def verdict(self) -> Verdict:
        return self._judged(self.result.verdict)

    def outcomes(self) -> dict[str, Outcome]:
        found = {}
        if viaduct := self.result.viaduct:
            for position in viaduct.records:
                least, pier = viaduct.least_safe_at(position), viaduct.piers.get(position)
                verdict = self._judged(viaduct.verdict_at(position) or Verdict.NOT_CHECKED)
                values = _values(least.cs if least else np.nan, pier)
                of_pier = [r.cs for r in viaduct.pier_records(position) if r.combination and r.cs >= 0]
                values[-1] = min(of_pier, default=np.nan)
                if viaduct.frame_fault:  # the oscillators that stand in for the frame are not the bridge
                    values[1:] = np.nan
                found[viaduct.viaduct.support[position].name] = _outcome(verdict, least, values)
        others: list[tuple[str, SectionResult | ElementResult]] = [(s.element, s) for s in self.result.sections]
        for name, part in others + [(element.name, element) for element in self.result.elements]:
            records = [r for r in part.governing_records() if r.verdict is not Verdict.NOT_CHECKED]
            least = min(
                records,
                key=lambda r: (r.verdict is Verdict.PASS and not (r.combination or r.level), r.rank),
                default=None,
            )
            name += "*" * (name in found)
            values = _values(least.cs if least else np.nan, None)
            found[name] = _outcome(self._judged(part.verdict), least, values)
        return found


def _outcome(verdict: Verdict, least: CheckRecord | None, values: Floats) -> Outcome:
    return Outcome(verdict, least.check, values, least.level) if least else Outcome(verdict, None, values)


def _values(cs: float, pier: PierResult | None) -> Floats:
    values = np.full(len(QUANTITIES), np.nan)
    values[0] = cs
    if pier is None:
        return values
    if pier.assessments:
        values[1] = min((each.governing_risk for each in pier.assessments), key=lambda index: index.rank).zeta_ag
    if seismic := pier.forces.seismic:
        values[2:4] = [direction.cracked.period for direction in seismic.directions]
    if len(rows := pier.forces.rows_in(*ULTIMATE_STATES)):
        values[4:9] = np.abs(pier.forces.at_stations[rows, pier.body.base]).max(axis=0)[[0, 1, 2, 4, 5]]
    return values


def check_variants(
    whole: Project, progress: Progress = no_progress, known: Sequence[ProjectResult] = (), only: str | None = None
) -> list[VariantResult]:
    """The base comes first. Whatever in `known` has the same inputs is used again."""
    found: list[VariantResult] = []
    names = whole.variant_names if only is None else [only]
    for done, name in enumerate(names):
        progress(done / len(names))
        variant = applied(whole, name)
        at_hand = [*known, *(each.result for each in found)]
        same = (each for each in at_hand if _inputs(each.project) == _inputs(variant.project))
        earlier = next(same, at_hand[-1] if at_hand else None)
        share = part_of(progress, done / len(names), (done + 1) / len(names))
        found.append(VariantResult(variant, check_project(variant.project, share, earlier)))
    return found


def _inputs(project: Project) -> object:
    return project.code, project.section, project.viaduct


@dataclass(frozen=True, eq=False)
class ReportedVariant(ProjectResult):
    """The results of one variant, with what its report says of the others."""

    whole: Project = field(kw_only=True)
    variant: Applied = field(kw_only=True)
    compared: Sequence[VariantResult] = field(kw_only=True)

    @property
    def verdict(self) -> Verdict:
        return VariantResult(
            self.variant, ProjectResult(self.project, self.sections, self.viaduct, self.elements)
        ).verdict


def check_for_report(
    whole: Project, name: str | None, progress: Progress = no_progress, known: ProjectResult | None = None
) -> ProjectResult:
    variant = applied(whole, name)
    if not whole.variant:
        return check_project(whole, progress, known)
    share = 1 / len(whole.variant_names)
    own = check_project(variant.project, part_of(progress, 0, share), known)
    wanted = "variants" not in whole.report.left_out
    compared = compare_variants(whole, part_of(progress, share, 1), [own]) if wanted else []
    return ReportedVariant(
        own.project, own.sections, own.viaduct, own.elements, whole=whole, variant=variant, compared=compared
    )


def compare_variants(
    whole: Project, progress: Progress, known: Sequence[ProjectResult], only: str | None = None
) -> list[VariantResult]:
    """As `check_variants`, with the risk indices already worked out, so that showing them takes no time."""
    found = check_variants(whole, part_of(progress, 0, 0.7), known, only)
    piers = [pier for each in found if each.result.viaduct for pier in each.result.viaduct.piers.values()]
    for done, pier in enumerate(piers):
        progress(0.7 + 0.3 * done / len(piers))
        _values(np.nan, pier)
    return found


def frames_of_variants(
    whole: Project, progress: Progress, known: Sequence[ProjectResult], only: str | None = None
) -> Iterator[tuple[str, Viaduct, FrameResult]]:
    """Of the variants that have one, without checking their piers."""
    names = whole.variant_names if only is None else [only]
    earlier = next((each.viaduct.frame_run for each in known if each.viaduct), None)
    for done, name in enumerate(names):
        project = applied(whole, name).project
        if (viaduct := project.viaduct) and viaduct.frame_settings:
            share = part_of(progress, done / len(names), (done + 1) / len(names))
            run = run_frame(project, Layout(project, viaduct), share, earlier)
            if run.frame is None:
                raise InputError(f"{name}: {run.fault}")
            yield name, viaduct, run.frame
