"""Runs the time history of a viaduct, and hands each pier the peaks that bound it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from pierwright.core.actions.hazard import site_spectra
from pierwright.core.analysis.peaks import Peaks
from pierwright.core.arrays import Floats
from pierwright.core.checks.motions import compatibility_records
from pierwright.core.checks.records import CheckRecord, Verdict
from pierwright.core.codes.ch7_seismic.analysis import ACCOMPANYING_COMPONENT
from pierwright.core.codes.ch7_seismic.history import design_value
from pierwright.core.errors import InputError
from pierwright.core.frame.analysis import frame_inputs
from pierwright.core.frame.building import built_frame, on_one_thread
from pierwright.core.history.analysis import analyse_history
from pierwright.core.history.results import HistoryResult
from pierwright.core.language import Message, current_language, message
from pierwright.core.model.antiseismic import Dissipator, Restrainer
from pierwright.core.model.project import Project
from pierwright.core.model.site import SeismicState
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.motions.groups import AccelerogramGroup, motion_groups
from pierwright.core.motions.target import target_of
from pierwright.core.progress import Progress, part_of
from pierwright.core.structure.layout import Layout

_COARSEST_STEP, _LEAST_STEPS_IN_A_PERIOD = 0.01, 20
_ENERGY_TOLERANCE = 0.01
# Peaks given to both horizontal earthquakes come out whole from every 100/30 combination.
_BOTH_COMPONENTS = np.array([1.0, 1.0, 0.0]) / (1 + ACCOMPANYING_COMPONENT)


@dataclass(eq=False)
class HistoryRun:
    """`fault` says why there is no `result`."""

    inputs: object
    viaduct: Viaduct
    groups: list[AccelerogramGroup] = field(default_factory=list)
    result: HistoryResult | None = None
    fault: str = ""
    _compatibility: dict[str, list[CheckRecord]] = field(default_factory=dict)

    @property
    def period(self) -> tuple[float | None, bool]:
        """The one that sets the range of the records, and whether the deck is isolated."""
        if self.result is None:
            return None, False
        return self.result.effective_period, any(placed.row.device.holds for placed in self.result.devices)

    @property
    def compatibility(self) -> list[CheckRecord]:
        if (language := current_language()) not in self._compatibility and self.result:
            self._compatibility[language] = compatibility_records(self.viaduct, self.groups, *self.period)
        return self._compatibility.get(language, [])

    def doubts(self) -> list[Message]:
        """Why its results can prove a failure, but no pass."""
        if (result := self.result) is None:
            return []
        finest = min(group.step for group in self.groups)
        coarsest = min(max(finest, _COARSEST_STEP / 2), _COARSEST_STEP, result.main_period / _LEAST_STEPS_IN_A_PERIOD)
        found = {
            message("The ground motions do not meet the code."): any(
                record.verdict is not Verdict.PASS for record in self.compatibility
            ),
            message("The time step is too coarse: {step} s at most.", step=round(coarsest, 4)): (
                result.step > coarsest * 1.001
            ),
            message("The energies do not balance."): not result.energy_errors.max() < _ENERGY_TOLERANCE,
            message("The devices leave their first slope, but the time history is linear."): self._outruns_linearity(),
            message("The time history needs the generated combinations for the bearings and the foundations."): (
                self.viaduct.combinations.in_use
            ),
        }
        return [doubt for doubt, applies in found.items() if applies]

    def _outruns_linearity(self) -> bool:
        if not (self.result and self.viaduct.history) or self.viaduct.history.nonlinear:
            return False
        reached = np.max([extremes.travel.max(axis=0) for extremes in self.result.extremes.values()], axis=0)
        for placed, movement in zip(self.result.devices, reached.tolist(), strict=True):
            device = placed.row.device
            limit = device.gap / 1000 if isinstance(device, Restrainer) else np.inf if device.linear else 0.0
            if movement > (device.yield_force / device.stiffness if isinstance(device, Dissipator) else limit):
                return True
        return False


def history_inputs(project: Project) -> object:
    """Equal for two projects only if their time histories are."""
    viaduct = project.viaduct
    return viaduct and (frame_inputs(project), viaduct.motions, viaduct.history)


def state_scales(viaduct: Viaduct, period: float) -> Mapping[SeismicState, float]:
    """The records of SLV serve the other limit states, raised to cover their spectra over the periods that matter."""
    assert viaduct.earthquake is not None
    target, periods = target_of(viaduct), np.geomspace(0.15, max(2.0, 2 * period), 60)
    share, spectra = viaduct.existing.required_risk_index if viaduct.existing else 1.0, site_spectra(viaduct.earthquake)
    wanted = (SeismicState.SLC, SeismicState.SLD) if viaduct.antiseismic else (SeismicState.SLC,)
    scales = {SeismicState.SLV: share}
    for state in (state for state in wanted if state in spectra):
        own = replace(target, spectra=tuple(replace(each, hazard=spectra[state].hazard) for each in target.spectra))
        ratio = float((own.ordinates(periods) / target.ordinates(periods)).max())
        scales[state] = share * (max(ratio, 1.0) if state is SeismicState.SLC else ratio)
    return scales


def run_history(project: Project, layout: Layout, progress: Progress, earlier: HistoryRun | None) -> HistoryRun:
    viaduct = layout.viaduct
    run = HistoryRun(history_inputs(project), viaduct)
    assert viaduct.history is not None
    if earlier and earlier.inputs == run.inputs and earlier.result:
        return replace(earlier, viaduct=viaduct)
    try:
        run.groups = motion_groups(viaduct, part_of(progress, 0, 0.5))
        with on_one_thread():
            frame, solver = built_frame(layout, part_of(progress, 0.5, 0.55))
            stage, scales = part_of(progress, 0.55, 1), partial(state_scales, viaduct)
            run.result = analyse_history(frame, solver, viaduct.history, run.groups, scales, stage)
    except InputError as error:
        run.fault = str(error)[:1].upper() + str(error)[1:].rstrip(".") + "."
    return run


def history_peaks(history: HistoryResult, position: int, modal: Peaks, doubts: list[Message]) -> Peaks:
    """The design peaks, all taken to act together: a bound for the bearings and the foundation."""

    def by_case(influence: Floats) -> Floats:
        return np.multiply.outer(_BOTH_COMPONENTS, design_value(history.peaks(influence)))

    influence = history.piers[position]
    forces = by_case(influence.forces)
    return replace(
        modal,
        design=forces,
        elastic=forces,
        bearings=by_case(influence.bearings),
        displacements=by_case(influence.top),
        masses=(),
        doubts=(*modal.doubts, *doubts),
        by_time_history=True,
    )
