"""What a time history leaves. Forces are not kept: they are products of a few states, made when they are wanted."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.frame.assembly import PlacedRow
from pierwright.core.history.stepping import Compact
from pierwright.core.language import N_
from pierwright.core.model.pier import SpanSide
from pierwright.core.model.regions import Axis
from pierwright.core.model.site import SeismicState

ENERGIES = {
    "input": N_("Input energy"),
    "kinetic": N_("Kinetic"),
    "strain": N_("Strain energy"),
    "damping": N_("Damping"),
    "devices": N_("Devices"),
}


@dataclass(frozen=True)
class Gauge:
    """A relative movement at a support: of the deck end on a `side` against the support, of the half joint `joint` of
    the next span, or with neither the opening of the expansion joint."""

    position: int
    direction: Axis
    side: SpanSide | None = None
    joint: int = 0


@dataclass(frozen=True, eq=False)
class PierInfluence:
    """The forces and displacements of one pier for a unit value of each state, which is the last axis.

    They are `forces` (stations, 6), `bearings` (bearings, 3), and the displacements along L and T of the `top` and of
    each level, `sway` (levels, 2). At the levels of a column the forces are its own.
    """

    forces: Floats
    bearings: Floats
    top: Floats
    sway: Floats


@dataclass(frozen=True, eq=False)
class PeakResponse:
    """The peaks of each group at one limit state, in m and kN, under the records times `scale`.

    Forces are those of one device. `residual` is the movement of each row of devices at the end; `least` and `most`
    are of the gauges.
    """

    scale: float
    travel: Floats
    force: Floats
    residual: Floats
    least: Floats
    most: Floats


@dataclass(frozen=True, eq=False)
class HistoryResult:
    """The response of the frame to every group of records, in m, kN and s.

    `states` (groups, steps, states) are those at SLV; a group has its own `lengths` of them, then stands still.
    `device_movement` and `device_force` (rows, states) are those of one device in each row of `devices`.
    `links` are the forces (2, 6, states) at the ends of the link slabs, and `shapes` (nodes, 3, unknowns) the motions.
    """

    names: tuple[str, ...]
    step: float
    lengths: tuple[int, ...]
    states: Compact
    energies: Compact
    modes: int
    main_period: float
    secant_period: float
    rayleigh_periods: tuple[float, float] | None
    piers: Mapping[int, PierInfluence]
    links: Mapping[int, Floats]
    devices: tuple[PlacedRow, ...]
    device_movement: Floats
    device_force: Floats
    gauges: tuple[Gauge, ...]
    extremes: Mapping[SeismicState, PeakResponse]
    shapes: Compact

    def times(self, group: int) -> Floats:
        return self.step * np.arange(self.lengths[group], dtype=float)

    def history(self, influence: Floats, group: int) -> Floats:
        """(steps, ...) for an `influence` (..., states)."""
        rows = influence.reshape(-1, influence.shape[-1]).astype(np.float32)
        values = self.states[group, : self.lengths[group]] @ rows.T
        return values.astype(float).reshape(-1, *influence.shape[:-1])

    def peaks(self, influence: Floats) -> Floats:
        """(groups, ...), unsigned."""
        return np.array([np.abs(self.history(influence, group)).max(axis=0) for group in range(len(self.names))])

    def peak_movement(self, gauge: Gauge, state: SeismicState) -> Floats:
        """By group, the greatest reading either way."""
        extremes, n = self.extremes[state], self.gauges.index(gauge)
        return np.asarray(np.maximum(extremes.most[:, n], -extremes.least[:, n]))

    def ground(self, group: int) -> Floats:
        """(steps, 3) in m/s²."""
        return self.states[group, : self.lengths[group], -3:].astype(float)

    def displaced(self, group: int, step: int) -> Floats:
        """(nodes, 3), against the ground."""
        return (self.shapes @ self.states[group, step, : self.shapes.shape[-1]]).astype(float)

    @cached_property
    def farthest(self) -> float:
        """The greatest movement of a node, from some hundreds of steps of each group."""
        sampled = self.states[:, :: max(self.states.shape[1] // 300, 1), : self.shapes.shape[-1]]
        rows = self.shapes.reshape(-1, self.shapes.shape[-1]).T
        return max(float(np.abs(group @ rows).max()) for group in sampled)

    @property
    def effective_period(self) -> float:
        """Tis: the main period, or if longer that of the frame with the secant stiffness of its devices at SLV."""
        return max(self.main_period, self.secant_period)

    @property
    def energy_errors(self) -> Floats:
        """By group: the greatest gap in the balance, over the greatest input."""
        gaps = np.abs(self.energies[..., 0] - self.energies[..., 1:].sum(axis=-1)).max(axis=1)
        return np.asarray(gaps / np.maximum(self.energies[..., 0].max(axis=1), 1e-12), dtype=float)
