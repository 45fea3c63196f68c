"""One device on the test bench: sine cycles of growing amplitude, and the linear device that matches the last."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.history.laws import traced
from pierwright.core.language import message
from pierwright.core.model.antiseismic import Device, Dissipator, LockUp, Restrainer
from pierwright.core.working import Step

PERIOD = 2.0  # s; it matters only to a viscous damper
_CYCLES, _GROWING, _POINTS = 6, 4.5, 240
_USUAL_AMPLITUDE, _USUAL_FORCE = 150.0, 1000.0


@dataclass(frozen=True, eq=False)
class DeviceCycles:
    """`points` are rows of mm and kN."""

    device: Device
    amplitude: float
    points: Floats

    @property
    def last(self) -> Floats:
        return self.points[-_POINTS - 1 :]

    @property
    def force(self) -> float:
        return float(np.abs(self.last[:, 1]).max())

    @property
    def stiffness(self) -> float:
        """The secant to the greatest displacement."""
        return 1000 * float(self.last[self.last[:, 0].argmax(), 1]) / self.amplitude

    @property
    def energy(self) -> float:
        shifts, forces = self.last.T
        return max(round(float(np.diff(shifts) @ (forces[1:] + forces[:-1])) / 2000, 9), 0.0)

    @property
    def damping(self) -> float:
        """In %. NaN for a device that does not hold the deck, and so stores no energy to compare with."""
        stored = self.stiffness * (self.amplitude / 1000) ** 2 / 2
        return 100 * self.energy / (4 * np.pi * stored) if self.device.holds else np.nan

    def steps(self) -> list[Step]:
        device, steps = self.device, []
        if isinstance(device, Dissipator):
            steps += [
                Step("Fy", message("Yield force Fy"), device.yield_force, "kN"),
                Step("Sy", message("Yield at Sy"), 1000 * device.yield_force / device.stiffness, "mm", "Fy / K1"),
            ]
        steps += [
            Step("d", message("Amplitude of the last cycle"), self.amplitude, "mm"),
            Step("Fmax", message("Greatest force"), self.force, "kN"),
            Step("Ed", message("Energy lost in a cycle"), self.energy, "kJ", "∮ F du"),
        ]
        if device.holds:
            steps += [
                Step("Keff", message("Effective stiffness"), self.stiffness, "kN/m", "F(d) / d"),
                Step("ξeq", message("Equivalent damping"), self.damping, "%", "Ed / (2π Keff d²)"),
            ]
        return steps


def _amplitude(device: Device) -> float:
    """A device that is stiff when it acts is driven only to its greatest force."""
    if isinstance(device, LockUp):
        return 1000 * (device.capacity or _USUAL_FORCE) / device.stiffness
    if isinstance(device, Restrainer):
        pressed = device.gap + 1000 * (device.capacity or _USUAL_FORCE) / device.contact_stiffness
        return min(pressed, device.travel or pressed)
    return device.travel or _USUAL_AMPLITUDE


@lru_cache(maxsize=64)
def cycles_of(device: Device) -> DeviceCycles:
    amplitude, turns = _amplitude(device), np.arange(_CYCLES * _POINTS + 1) / _POINTS
    # From rest and with no jump in speed, which a dashpot would feel as a blow.
    growth = np.sin(np.pi / 2 * np.minimum(turns / _GROWING, 1.0)) ** 2
    shifts = amplitude * growth * np.sin(2 * np.pi * turns)
    return DeviceCycles(
        device, amplitude, np.column_stack([shifts, traced(device, shifts / 1000, PERIOD / _POINTS, PERIOD)])
    )
