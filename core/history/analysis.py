"""Runs the frame of a viaduct through groups of records, at every limit state together."""

import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch3_actions.earthquake import GRAVITY
from pierwright.core.errors import InputError
from pierwright.core.frame.assembly import ViaductFrame
from pierwright.core.frame.deck_parts import device_stretching, link_forces
from pierwright.core.frame.solver import Solver
from pierwright.core.history.influences import Influences, gauges_of
from pierwright.core.history.laws import Laws, stiffness_once_moving
from pierwright.core.history.reduction import Reduced, modal_damping, rayleigh_damping, reduced
from pierwright.core.history.results import HistoryResult, PeakResponse
from pierwright.core.history.stepping import DeviceRows, StepResponse, energies, step_through
from pierwright.core.language import N_, tr
from pierwright.core.model.history import DampingKind, HistorySettings
from pierwright.core.model.site import SeismicState
from pierwright.core.motions.groups import AccelerogramGroup
from pierwright.core.progress import Progress, no_progress, part_of

MAX_KEPT_VALUES = 120_000_000
_USUAL_STEP, _STEPS_IN_A_PERIOD = 0.005, 40
_RAYLEIGH_SPREAD = 6

Scales = Callable[[float], Mapping[SeismicState, float]]


def _as_they_are(period: float) -> Mapping[SeismicState, float]:
    return {SeismicState.SLV: 1.0}


def usual_step(groups: Sequence[AccelerogramGroup], main_period: float) -> float:
    """A whole part of the step of the finest record, so that none of its peaks is stepped over."""
    finest = min(group.step for group in groups)
    return finest / math.ceil(finest / min(_USUAL_STEP, main_period / _STEPS_IN_A_PERIOD) - 1e-9)


def _ground(groups: Sequence[AccelerogramGroup], step: float, steps: int) -> Floats:
    """(steps, groups, 3) in m/s²."""
    times, ground = step * np.arange(steps), np.zeros((steps, len(groups), 3))
    for n, group in enumerate(groups):
        own = group.step * np.arange(len(group.accelerations))
        for axis, values in enumerate(group.accelerations.T):
            ground[:, n, axis] = GRAVITY * np.interp(times, own, values, right=0.0)
    return ground


def _rayleigh_periods(settings: HistorySettings, system: Reduced) -> tuple[float, float] | None:
    long = settings.long_period or system.main_period
    return (
        (long, settings.short_period or long / _RAYLEIGH_SPREAD) if settings.damping is DampingKind.RAYLEIGH else None
    )


def _extremes(
    found: StepResponse, devices: DeviceRows, motions: range, lengths: Sequence[int], scale: float
) -> PeakResponse:
    count, each = len(devices.counts), []
    for motion, length in zip(motions, lengths, strict=True):
        moved, gauged = np.split(found.watched[:length, motion].astype(float), [count], axis=1)
        forces = (found.excess[:length, motion] + devices.first * moved) / devices.counts
        peaks = np.abs(moved).max(axis=0), np.abs(forces).max(axis=0)
        each.append((*peaks, np.abs(moved[-1]), gauged.min(axis=0), gauged.max(axis=0)))
    return PeakResponse(scale, *(np.array(values) for values in zip(*each, strict=True)))


def analyse_history(
    frame: ViaductFrame,
    solver: Solver,
    settings: HistorySettings,
    groups: Sequence[AccelerogramGroup],
    scales: Scales = _as_they_are,
    progress: Progress = no_progress,
) -> HistoryResult:
    """`scales` gives, for the main period, the factor on the records at each limit state, SLV first."""
    rows, matrices = [placed.row for placed in frame.devices], solver.matrices
    system = reduced(solver, device_stretching(frame, matrices), settings.shortest_period, part_of(progress, 0, 0.1))
    step, factors = settings.step or usual_step(groups, system.main_period), scales(system.main_period)
    lengths = tuple(1 + math.ceil((len(group.accelerations) - 1) * group.step / step - 1e-6) for group in groups)
    gauges, count = gauges_of(frame, matrices, system.shapes), len(groups)
    per_step = count * (2 * len(system.masses) + len(factors) * (len(gauges) + 2 * len(rows) + 12))
    if max(lengths) * per_step > MAX_KEPT_VALUES:
        text = N_(
            "A time history of {steps} steps, {groups} groups and {modes} modes is beyond the limits of size: "
            "shorten the records, or raise the step or the shortest period."
        )
        raise InputError(tr(text, steps=max(lengths), groups=count, modes=len(system.modes.squares)))

    counts, first = np.array([float(row.count) for row in rows]), np.array([row.stiffness for row in rows])
    laws = Laws([row.device for row in rows], step, system.device_frequencies, settings.nonlinear)
    devices, ratio = DeviceRows(laws, counts, first), frame.settings.damping / 100
    if periods := _rayleigh_periods(settings, system):
        damping = rayleigh_damping(system, first, ratio, periods)
    else:
        moving = counts * [stiffness_once_moving(row.device) for row in rows] if settings.nonlinear else first
        damping = modal_damping(system, first, moving, ratio)
    recorded = _ground(groups, step, max(lengths))
    ground = np.concatenate([factor * recorded for factor in factors.values()], axis=1)
    watch = np.vstack([system.stretch, *gauges.values()])
    found = step_through(system, damping, devices, ground, step, watch, count, part_of(progress, 0.1, 0.95))

    influences = Influences(frame, matrices, system)
    states = np.concatenate([found.unknowns, found.excess[:, :count], ground[:, :count]], axis=2, dtype=np.float32)
    stretch = np.pad(system.stretch, ((0, 0), (0, len(rows) + 3)))
    force = first[:, None] * stretch + np.eye(len(rows), stretch.shape[1], len(system.masses))
    extremes = {
        state: _extremes(found, devices, range(n * count, (n + 1) * count), lengths, factor)
        for n, (state, factor) in enumerate(factors.items())
    }
    at_life = extremes[SeismicState.SLV]
    secant = counts * at_life.force.mean(axis=0) / np.maximum(at_life.travel.mean(axis=0), 1e-12)
    return HistoryResult(
        names=tuple(group.name for group in groups),
        step=step,
        lengths=lengths,
        states=states.swapaxes(0, 1),
        energies=energies(system, damping, first, found, ground, step),
        modes=len(system.modes.squares),
        main_period=system.main_period,
        secant_period=system.main_period_without(np.where(secant > 0, np.maximum(first - secant, 0.0), 0.0)),
        rayleigh_periods=periods,
        piers={n: influences.on_pier(pier) for n, pier in frame.piers.items()},
        links=link_forces(frame, matrices, influences.motions),
        devices=tuple(frame.devices),
        device_movement=stretch,
        device_force=force / counts[:, None],
        gauges=tuple(gauges),
        extremes=extremes,
        shapes=system.shapes.reshape(len(matrices.points), 6, -1)[:, :3].astype(np.float32),
    )
