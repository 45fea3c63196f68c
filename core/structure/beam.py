"""A straight beam on springs, by finite elements."""

from collections.abc import Sequence

import numpy as np

from pierwright.core.arrays import Floats

PARTS = 20  # elements to a span
_RIGID = 1e6  # times the stiffest element
_CLAMPED = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_HINGED = np.array([[3, 0, -3, 3], [0, 0, 0, 0], [-3, 0, 3, -3], [3, 0, -3, 3]])  # at its start


def stands(length: float, hinges: Sequence[float], supports: Floats) -> bool:
    """Whether a beam with hinges and supports at these places is no mechanism."""
    corners = np.array([0.0, *hinges, length])
    shapes = np.array([np.interp(supports, corners, unit) for unit in np.eye(len(corners))])
    return bool(len(supports) and np.linalg.matrix_rank(shapes, 1e-9) == len(corners))


class ElasticBeam:
    """`size` has the length of each element. `springs` has one stiffness per support: zero for none, infinite for a
    rigid one. `hinges` are the numbers of the nodes that carry no moment, and `clamps` those of the supports that
    stop the beam turning.
    """

    def __init__(
        self, size: Floats, rigidities: Floats, springs: Floats, hinges: Sequence[int] = (), clamps: Sequence[int] = ()
    ) -> None:
        rigidity = np.repeat(rigidities, PARTS)
        self.springs = np.where(np.isinf(springs), _RIGID * (12 * rigidity / size**3).max(), springs)
        self.node_count, self._size = len(size) + 1, size
        self._hinged = np.isin(np.arange(len(size)), hinges)
        self._bands = np.zeros((4, 2 * self.node_count))
        for row, column in zip(*np.triu_indices(4), strict=True):
            pattern = np.where(self._hinged, _HINGED[row, column], _CLAMPED[row, column])
            terms = pattern * rigidity * size ** (row % 2 + column % 2 - 3.0)
            self._bands[3 + row - column, column + 2 * np.arange(len(size))] += terms
        self._bands[3, :: 2 * PARTS] += self.springs
        self._clamp = _RIGID * (4 * rigidity / size).max()
        self._bands[3, [2 * PARTS * support + 1 for support in clamps]] += self._clamp

    def deflected(self, loads: Floats) -> tuple[Floats, Floats]:
        """The displacements and rotations of the nodes under forces at them."""
        return self._solved(np.column_stack([loads, np.zeros(len(loads))]))

    def _solved(self, loads: Floats) -> tuple[Floats, Floats]:
        from scipy.linalg import solveh_banded  # slow to import, and simple spans never need it

        solution = solveh_banded(self._bands, loads.ravel())
        return solution[::2], solution[1::2]

    def reaction_line(self, support: int) -> tuple[Floats, Floats]:
        """The influence line of one reaction and its slope, by reciprocity."""
        loads = np.zeros(self.node_count)
        loads[support * PARTS] = self.springs[support]
        return self.deflected(loads)

    def moment_line(self, support: int) -> Floats:
        """The influence line of the moment on a clamp: positive for a load ahead of it."""
        loads = np.zeros((self.node_count, 2))
        loads[support * PARTS, 1] = self._clamp
        return self._solved(loads)[0]

    def turns(self, support: int) -> Floats:
        """How much that line bends along each span, without its kinks at the hinges."""
        line, slopes = self.reaction_line(support)
        starts = np.where(self._hinged, (3 * np.diff(line) / self._size - slopes[1:]) / 2, slopes[:-1])
        return np.asarray((slopes[1:] - starts).reshape(-1, PARTS).sum(axis=1))
