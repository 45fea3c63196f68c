"""One device on the test bench: sine cycles of growing amplitude, and the linear device that matches the last."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch7_seismic.isolation import FIRST_SLOPE, YIELD_FORCE
from pierwright.core.codes.ch11_products.devices import K_eff, xi_eq
from pierwright.core.history.laws import traced
from pierwright.core.language import message
from pierwright.core.model.antiseismic import Device, Dissipator, LockUp, Restrainer
from pierwright.core.model.settings import Edition
from pierwright.core.working import Step

PERIOD = 2.0  # s; it matters only to a viscous damper
_CYCLES, _GROWING, _POINTS = 6, 4.5, 240
_USUAL_AMPLITUDE, _USUAL_FORCE = 150.0, 1000.0


@dataclass(frozen=True, eq=False)
class DeviceCycles:
    """The response of one device to the cycles. `points` are rows of mm and kN, and `amplitude` is in mm."""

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
    def force_at_amplitude(self) -> float:
        return float(self.last[self.last[:, 0].argmax(), 1])

    @property
    def stiffness(self) -> float:
        """The secant stiffness at the greatest displacement, in kN/m."""
        return K_eff(F=self.force_at_amplitude, d=self.amplitude)

    @property
    def energy(self) -> float:
        shifts, forces = self.last.T
        return max(round(float(np.diff(shifts) @ (forces[1:] + forces[:-1])) / 2000, 9), 0.0)

    @property
    def damping(self) -> float:
        """The equivalent damping in %. NaN for a device that does not hold the deck, and so stores no energy."""
        return xi_eq(E_d=self.energy, K_eff=self.stiffness, d=self.amplitude) if self.device.holds else np.nan

    def steps(self) -> list[Step]:
        device, work = self.device, Working(Edition.NTC2018)
        if isinstance(device, Dissipator):
            work.given(YIELD_FORCE, device.yield_force)
            work.given(FIRST_SLOPE, device.stiffness)
            work.derive(Quantity("Sy", message("Yield at Sy"), "mm"), "Fy / K1")
        work.given(K_eff.terms["d"], self.amplitude)
        work.given(Quantity("Fmax", message("Greatest force"), "kN"), self.force)
        work.given(xi_eq.terms["E_d"], self.energy)
        if device.holds:
            work.apply(K_eff, F=self.force_at_amplitude)
            work.apply(xi_eq)
        return list(work.steps)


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
