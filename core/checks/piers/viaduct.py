"""Runs every pier of a viaduct, computing equal ones once and keeping those that an edit did not touch."""

from pierwright.core.analysis.peaks import Peaks
from pierwright.core.checks.abutments import abutment_joints
from pierwright.core.checks.existing.materials import assessed_foundation
from pierwright.core.checks.foundations.foundation import FoundationResult
from pierwright.core.checks.history.run import history_peaks, run_history
from pierwright.core.checks.history.study import check_history
from pierwright.core.checks.joints import joint_at
from pierwright.core.checks.link_slabs import check_links
from pierwright.core.checks.piers.on_frame import run_frame
from pierwright.core.checks.piers.other_readings import guessed_supports
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.piers.superstructure import devices_under_spectrum, link_tables
from pierwright.core.checks.piers.viaduct_result import ViaductResult
from pierwright.core.errors import InputError
from pierwright.core.model.project import Project
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.progress import Progress, no_progress, part_of
from pierwright.core.structure.layout import Layout


def _check_foundations(result: ViaductResult, progress: Progress, earlier: ViaductResult | None) -> None:
    known = {(each.pier, each.plan): each for each in dict.fromkeys(earlier.foundations.values())} if earlier else {}
    for done, (position, pier) in enumerate(result.piers.items()):
        if plan := result.layout.substructure_at(position):
            progress(done / len(result.piers))
            plan = assessed_foundation(plan, existing) if (existing := result.viaduct.existing) else plan
            try:
                if (found := known.get((pier, plan))) is None:
                    found = known[pier, plan] = FoundationResult(pier, plan)
                result.foundations[position] = found
            except InputError as error:
                result.foundation_faults[position] = str(error)


def _analyse(result: ViaductResult, progress: Progress, earlier: ViaductResult | None) -> dict[int, Peaks]:
    """The frame and its time history, and the peaks that they hand to the piers."""
    project, viaduct = result.project.model_copy(update={"viaduct": result.viaduct}), result.viaduct
    share = 0.1 if viaduct.history else 1.0
    result.frame_run = run_frame(
        project, result.layout, part_of(progress, 0, share), earlier.frame_run if earlier else None
    )
    if not viaduct.history:
        return result.frame_run.peaks
    result.history = run = run_history(
        project, result.layout, part_of(progress, share, 1), earlier.history if earlier else None
    )
    doubts, peaks = run.doubts(), result.frame_run.peaks
    return {n: history_peaks(run.result, n, modal, doubts) for n, modal in peaks.items()} if run.result else peaks


def _check_piers(
    result: ViaductResult, peaks: dict[int, Peaks], progress: Progress, earlier: ViaductResult | None
) -> None:
    known = {(each.pier, each.peaks): each for each in dict.fromkeys(earlier.piers.values())} if earlier else {}
    count = len(result.layout.piers)
    for done, (position, pier) in enumerate(result.layout.piers.items()):
        if isinstance(pier, str):
            result.faults[position] = pier
            continue
        try:
            if (found := known.get(key := (pier, peaks.get(position)))) is None:
                found = known[key] = PierResult(pier, part_of(progress, done / count, (done + 1) / count), key[1])
                result.computed += 1
            result.piers[position] = found
        except InputError as error:
            result.faults[position] = str(error)


def check_viaduct(
    project: Project, viaduct: Viaduct, progress: Progress = no_progress, earlier: ViaductResult | None = None
) -> ViaductResult:
    result, peaks = ViaductResult(Layout(project, viaduct), project), {}
    if viaduct.frame_settings:
        peaks = _analyse(result, part_of(progress, 0, 0.3), earlier)
        progress = part_of(progress, 0.3, 1)
    layout, piers, history = result.layout, result.piers, result.history.result if result.history else None
    _check_piers(result, peaks, part_of(progress, 0, 0.3 if history else 0.6), earlier)
    if history:
        result.study = check_history(
            layout, history, piers, part_of(progress, 0.3, 0.6), earlier.study if earlier else None
        )
        result.devices = result.study.devices
    elif result.frame and result.frame.devices:
        result.devices = devices_under_spectrum(layout, result.frame, piers)
    _check_foundations(result, part_of(progress, 0.6, 0.95), earlier)
    seismic = link_tables(viaduct, result.frame, history)
    result.links = check_links(project, layout, piers, seismic, part_of(progress, 0.95, 1))
    doubts = result.analysis_doubts
    for position in piers:
        result.joints[position] = joint_at(layout, piers, position, layout.devices_at(position), history, doubts)
    result.abutments = abutment_joints(layout, piers, history, doubts)

    def under(other: Project) -> ViaductResult:
        return check_viaduct(other, other.viaduct or viaduct, part_of(progress, 1, 1), result)

    result.guessed = guessed_supports(result, under)
    result.governing_records()  # here, so that the window does not wait for them
    return result
