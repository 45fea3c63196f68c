"""Newmark's average acceleration for many ground motions at once. Only the forces of the devices are iterated on."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pierwright.core.arrays import Floats
from pierwright.core.errors import InputError
from pierwright.core.history.laws import Laws
from pierwright.core.history.reduction import Reduced
from pierwright.core.language import tr
from pierwright.core.progress import Progress

Compact = NDArray[np.float32]
_TOLERANCE = 1e-8  # m, on the movement of a device
_QUICK_ITERATIONS, _MOST_ITERATIONS = 6, 80
_STEPS_PER_REPORT = 16


@dataclass(frozen=True, eq=False)
class StepResponse:
    """The outcome of the integration, by step and motion.

    `excess` is the force of a row of devices beyond that of its first stiffness. `unknowns` and `kinetic` are kept
    for the first motions only.
    """

    unknowns: Compact
    kinetic: Floats
    watched: Compact
    excess: Compact


class DeviceRows:
    """Rows of `counts` devices, whose `first` stiffness is in the frame already."""

    def __init__(self, laws: Laws, counts: Floats, first: Floats) -> None:
        self.laws, self.counts, self.first = laws, counts, first

    def equilibrate(self, free: Floats, guess: Floats, flexibility: Floats) -> Floats | None:
        """The excess forces at which the movements, `free` without them, agree with the laws."""
        movement, own, change = free - guess @ flexibility, flexibility.diagonal(), np.zeros(1)
        best = np.full(len(free), np.inf)
        for iteration in range(_MOST_ITERATIONS):
            forces, tangents = self.laws.trial(movement)
            excess = self.counts * forces - self.first * movement
            misfit = movement - free + excess @ flexibility
            if np.abs(misfit).max() < _TOLERANCE:
                self.laws.commit()
                return excess
            slopes = self.counts * tangents - self.first
            if iteration < _QUICK_ITERATIONS:  # within one step the masses keep the devices nearly apart
                movement = movement - misfit / (1 + own * slopes)
                continue
            jacobians = np.eye(len(own)) + flexibility * np.broadcast_to(slopes, free.shape)[:, None]
            newton, size = np.linalg.solve(jacobians, misfit[..., None])[..., 0], np.linalg.norm(misfit, axis=1)
            # Where a corner of a law has made it worse, half of the last change is taken back.
            worse = ((size >= best) & (size > _TOLERANCE))[:, None]
            change, best = np.where(worse, change / 2, newton), np.minimum(best, size)
            movement = movement + np.where(worse, change, -change)
        return None


def step_through(
    system: Reduced,
    damping: Floats,
    devices: DeviceRows,
    ground: Floats,
    step: float,
    watch: Floats,
    kept: int,
    progress: Progress,
) -> StepResponse:
    """From rest. `ground` (steps, motions, 3) is in m/s²; `watch` (quantities, unknowns) is followed in all motions."""
    (steps, motions, _), masses, stretch = ground.shape, system.masses, system.stretch
    inverse = np.linalg.inv(np.diag(4 * masses / step**2 + 1) + 2 / step * damping)
    by_devices, reach, followed = stretch @ inverse, stretch.T.copy(), watch.T.copy()
    flexibility, momentum, excitation = by_devices @ reach, 4 / step * masses, ground[1:] + ground[:-1]
    displacement, velocity = np.zeros((2, motions, len(masses)))
    excess, earlier = np.zeros((2, motions, len(stretch)))
    found = StepResponse(
        np.zeros((steps, kept, len(masses)), np.float32),
        np.zeros((steps, kept)),
        np.zeros((steps, motions, len(watch)), np.float32),
        np.zeros((steps, motions, len(stretch)), np.float32),
    )
    for n in range(1, steps):
        if n % _STEPS_PER_REPORT == 1:
            progress(n / steps)
        change = (
            momentum * velocity - 2 * displacement - excitation[n - 1] @ system.inertia - excess @ stretch
        ) @ inverse
        if len(stretch):
            settled = devices.equilibrate((displacement + change) @ reach, 2 * excess - earlier, flexibility)
            if settled is None:
                text = tr("The forces of the devices did not converge at {time} s: shorten the step.", time=n * step)
                raise InputError(text)
            earlier, excess = excess, settled
            change -= excess @ by_devices
            found.excess[n] = excess
        displacement += change
        velocity = change * (2 / step) - velocity
        found.unknowns[n], found.watched[n] = displacement[:kept], displacement @ followed
        found.kinetic[n] = velocity[:kept] ** 2 @ masses / 2
    return found


def energies(
    system: Reduced, damping: Floats, first: Floats, found: StepResponse, ground: Floats, step: float
) -> Compact:
    """(kept motions, steps, 5) in kJ: input, kinetic, strain, damping and devices, each found by itself."""
    each = []
    for n in range(found.unknowns.shape[1]):
        displacement = found.unknowns[:, n].astype(float)
        moves, stretched = np.diff(displacement, axis=0), displacement @ system.stretch.T
        forces = found.excess[:, n] + first * stretched
        works = np.zeros((len(displacement), 3))
        works[1:, 0] = -((ground[1:, n] + ground[:-1, n]) / 2 * (moves @ system.inertia.T)).sum(axis=1)
        works[1:, 1] = (moves @ damping * moves).sum(axis=1) / step
        works[1:, 2] = ((forces[1:] + forces[:-1]) / 2 * np.diff(stretched, axis=0)).sum(axis=1)
        given, damped, in_devices = works.cumsum(axis=0).T
        strain = ((displacement**2).sum(axis=1) - stretched**2 @ first) / 2
        each.append(np.column_stack([given, found.kinetic[:, n], strain, damped, in_devices]))
    return np.array(each, dtype=np.float32)
