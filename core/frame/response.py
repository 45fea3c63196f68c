"""The response spectrum: the peak of each mode, their complete quadratic combination, and the missing mass."""

from collections.abc import Collection, Sequence

import numpy as np

from pierwright.core.arrays import Floats, Values
from pierwright.core.codes.ch3_actions.earthquake import GRAVITY, Spectrum, eta
from pierwright.core.frame.piers import FramePier
from pierwright.core.frame.solver import Modes, Solver

_UNFELT = 1e-8


def accelerations(
    spectra: Sequence[Spectrum], periods: Floats, q: Floats, damping: Values, isolated: Collection[int] = ()
) -> Floats:
    """(periods, 3) in g, the worst of the soils. A q above 1 already allows for the damping: NTC 3.2.3.5.

    Along the `isolated` axes the spectrum is the elastic one, which has no floor: NTC 7.10.5.3.2.
    """
    reduction = eta(xi=damping)

    def horizontal(spectrum: Spectrum, axis: int) -> Floats:
        if q[axis] > 1:
            return spectrum.design(periods, q[axis])
        return spectrum.elastic(periods, reduction) if axis in isolated else spectrum.design(periods, 1 / reduction)

    each = [[horizontal(s, 0), horizontal(s, 1), s.vertical_design(periods, reduction)] for s in spectra]
    return np.asarray(np.max(each, axis=0).T)


def correlation(periods: Floats, damping: Values) -> Floats:
    """ρij, for the damping of each mode in per cent: NTC [7.3.5a]."""
    xj = np.maximum(np.broadcast_to(damping, periods.shape) / 100, 1e-6)
    beta, xi = periods / periods[:, None], xj[:, None]
    apart = (1 - beta**2) ** 2 + 4 * xi * xj * beta * (1 + beta**2) + 4 * (xi**2 + xj**2) * beta**2
    return np.asarray(8 * np.sqrt(xi * xj) * (beta * xi + xj) * beta**1.5 / apart)


def dead_loads(solver: Solver) -> Floats:
    return np.array(solver.matrices.structure.loads).reshape(-1, 1)


class States:
    """Motions and nodal forces of each mode, then of the mass left out along X, Y and Z at 1 g, then of the dead load.

    Without `missing_mass` only what stands on fixed nodes is kept of the mass left out; it loads no beam.
    """

    def __init__(self, solver: Solver, modes: Modes, damping: Values, missing_mass: bool) -> None:
        self.matrices, self.modes, self.count = solver.matrices, modes, len(modes.squares)
        masses, dead = self.matrices.masses[:, None, None], dead_loads(solver)
        shapes = modes.shapes.reshape(len(masses), 6, -1)[:, :3]
        left = GRAVITY * masses * (np.eye(3) - shapes @ modes.factors)
        if not missing_mass:
            left[self.matrices.moves] = 0.0
        static = np.hstack([np.pad(left, ((0, 0), (0, 3), (0, 0))).reshape(-1, 3), dead])
        self.motions = np.hstack([modes.shapes, solver.static(static)])
        self.loads = np.dstack([masses * shapes * modes.squares, left, dead.reshape(-1, 6, 1)[:, :3]])
        self._correlation = correlation(modes.periods, damping)

    def on_pier(self, pier: FramePier) -> tuple[Floats, Floats, Floats, Floats]:
        """The forces of its columns, their resultant, those of its bearings and the movement of its top, by state."""
        bearings, at_top = pier.bearing_forces(self.matrices, self.motions)
        each, total = pier.forces(self.matrices, self.motions, at_top, self.loads, -1)
        return each, total, bearings, pier.place.axes[:2] @ self.motions[6 * pier.top : 6 * pier.top + 3]

    def amplitudes(self, ordinates: Floats) -> Floats:
        """(modes, 3), for the accelerations of the modes in g."""
        return GRAVITY * ordinates * self.modes.factors / self.modes.squares[:, None]

    def peaks(self, values: Floats, ordinates: Floats, rigid: Floats) -> Floats:
        """(3, ...) for `values` (..., states): NTC [7.3.4]. The mass left out takes the accelerations `rigid`."""
        rows, found = values.reshape(-1, values.shape[-1]), []
        for direction, amplitudes in enumerate(self.amplitudes(ordinates).T):
            modal = rows[:, : self.count] * amplitudes
            # Most modes of a long viaduct leave a given pier at rest.
            felt = np.abs(modal).max(axis=0) > _UNFELT * np.abs(modal).max()
            modal = modal[:, felt]
            square = np.maximum(((modal @ self._correlation[felt][:, felt]) * modal).sum(axis=1), 0.0)
            found.append(np.sqrt(square + (rigid[direction] * rows[:, self.count + direction]) ** 2))
        return np.reshape(found, (3, *values.shape[:-1]))
