"""Static solutions and natural modes of a structure."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.errors import InputError
from pierwright.core.frame.structure import Matrices, Structure
from pierwright.core.language import tr
from pierwright.core.model.frame import MAX_MODES
from pierwright.core.progress import Progress, no_progress

SIGNIFICANT_MASS = 0.05  # NTC 7.3.3.1
_LOOSE = 1e-14  # the least eigenvalue of the scaled stiffness, under which only round-off holds the structure
_DENSE, _SLICE = 700, 40
_RANGE = 1e-12  # of the eigenvalues that can be told from round-off
_SAME = 1e-6


@dataclass(frozen=True, eq=False)
class Modes:
    """`shapes` (6 × nodes, modes) have unit modal mass; `factors` (modes, 3) are their participation factors."""

    squares: Floats
    shapes: Floats
    factors: Floats
    mass: float

    @property
    def periods(self) -> Floats:
        return 2 * np.pi / np.sqrt(self.squares)

    @property
    def mass_ratios(self) -> Floats:
        return self.factors**2 / self.mass


def _symmetric_factors(matrix: Any, pivoting: float = 0.0) -> Any:
    from scipy.sparse.linalg import splu

    return splu(
        matrix.tocsc(),
        "MMD_AT_PLUS_A",
        diag_pivot_thresh=pivoting,
        relax=1,
        panel_size=4,
        options={"SymmetricMode": True},
    )


class Solver:
    """It works on the stiffness scaled to a unit diagonal. A mechanism raises InputError."""

    def __init__(self, structure: Structure) -> None:
        from scipy.sparse import diags_array, eye_array

        self.matrices = m = Matrices(structure)
        diagonal = m.stiffness.diagonal()
        scale = diags_array(1 / np.sqrt(np.where(diagonal > 0, diagonal, 1.0)))
        self._spread, self._stiffness = (m.spread @ scale).tocsr(), (scale @ m.stiffness @ scale).tocsc()
        self._random = np.random.default_rng(0)
        self._refuse_mechanism(_symmetric_factors(self._stiffness + _LOOSE * eye_array(len(diagonal))))
        self._factors = _symmetric_factors(self._stiffness)
        heavy = np.flatnonzero(m.moves & (m.masses > 0))
        roots = np.repeat(np.sqrt(m.masses[heavy]), 3)
        # The mass matrix is the square of this one, which makes the eigenproblem symmetric and free of massless terms.
        self._root = (diags_array(roots) @ self._spread[(6 * heavy[:, None] + np.arange(3)).ravel()]).tocsr()
        self._mass = (self._root.T @ self._root).tocsc()
        self._influence = roots[:, None] * np.tile(np.eye(3), (len(heavy), 1))
        self.mass = float(m.masses[heavy].sum())

    def _refuse_mechanism(self, factors: Any) -> None:
        shape = self._random.standard_normal(self._stiffness.shape[0])
        for _ in range(4):
            shape = factors.solve(shape)
            shape /= np.linalg.norm(shape)
        if shape @ (self._stiffness @ shape) < _LOOSE:
            node = int(np.abs(self._spread @ shape).argmax()) // 6
            raise InputError(tr("Mechanism: {part} is free to move.", part=self.matrices.structure.parts[node]))

    def static(self, loads: Floats) -> Floats:
        """Motions for loads, both (6 × nodes, states)."""
        return np.asarray(self._spread @ self._factors.solve(self._spread.T @ loads))

    def modes(self, share: float, count: int | None = None, progress: Progress = no_progress) -> Modes:
        """The first `count`, or else enough to move `share` of the mass in each direction."""
        found: list[tuple[Floats, Floats, Floats]] = []
        for squares, vectors, shapes in self._all_at_once(count) if len(self._influence) <= _DENSE else self._slices():
            found.append((squares, shapes, vectors.T @ self._influence))
            ratios = np.concatenate([part[2] for part in found]) ** 2 / self.mass
            done = len(ratios) / count if count else float(np.minimum(ratios.sum(axis=0) / share, 1).mean())
            progress(min(done, 1.0))
            if done >= 1 or len(ratios) >= MAX_MODES:
                break
        squares, shapes, factors = (np.concatenate([part[n] for part in found], axis=n % 2) for n in range(3))
        if count is None:
            short = int((ratios.cumsum(axis=0) < share).any(axis=1).sum())
            count = 1 + max([short, *np.flatnonzero(ratios.max(axis=1) > SIGNIFICANT_MASS).tolist()])
        # Modes of one period are any mix of each other, so they are taken or left together.
        count = int((squares <= squares[min(count, len(squares)) - 1] * (1 + _SAME)).sum())
        return Modes(squares[:count], self._spread @ shapes[:, :count], factors[:count], self.mass)

    def count_above(self, period: float) -> int:
        """Of the modes that are slower than `period`."""
        return self._below((2 * np.pi / period) ** 2)

    def _all_at_once(self, count: int | None) -> Iterator[tuple[Floats, Floats, Floats]]:
        deflections = self._factors.solve(self._root.T.toarray())
        values, vectors = np.linalg.eigh(self._root @ deflections)
        kept = np.flatnonzero(values > _RANGE * values[-1])[::-1][: count and count + _SLICE]
        yield 1 / values[kept], vectors[:, kept], deflections @ vectors[:, kept] / values[kept]

    def _below(self, square: float) -> int:
        """The number of modes under a frequency, by Sylvester's law of inertia."""
        return int((_symmetric_factors(self._stiffness - square * self._mass).U.diagonal() < 0).sum())

    def _slices(self) -> Iterator[tuple[Floats, Floats, Floats]]:
        """Band after band of frequencies. Each is counted first, so that none of many equal modes is missed."""
        low, before, bounds = 0.0, 0, [(1.0, self._below(1.0))]
        while low < 1 / _RANGE:
            high, count = bounds[-1]
            if count - before > _SLICE and high - low > 1e-3 * high:
                bounds.append(((low + high) / 2, self._below((low + high) / 2)))
                continue
            if count > before:
                yield self._band(low, high, count - before)
            low, before = bounds.pop()
            bounds = bounds or [(3 * low, self._below(3 * low))]

    def _band(self, low: float, high: float, count: int) -> tuple[Floats, Floats, Floats]:
        from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

        shift, size, back = (low + high) / 2, len(self._influence), self._root.T.tocsr()
        factors = _symmetric_factors(self._stiffness - shift * self._mass, 1e-4)
        values, vectors = np.empty(0), np.empty((size, 0))

        def unfound(vector: Floats) -> Floats:
            moved = self._root @ factors.solve(back @ (vector - vectors @ (vectors.T @ vector)))
            return np.asarray(moved - vectors @ (vectors.T @ moved))

        while len(values) < count:
            operator, start = LinearOperator((size, size), unfound, dtype=float), self._random.standard_normal(size)
            try:
                more, theirs = eigsh(operator, count - len(values), v0=start, tol=1e-9, maxiter=100)
            except ArpackNoConvergence as partial:
                more, theirs = partial.eigenvalues, partial.eigenvectors
            inside = np.abs(more) * (high - shift + _SAME * high) >= 1
            if not inside.any():
                raise InputError(tr("The search for the modes did not converge."))
            values, vectors = np.append(values, more[inside]), np.hstack([vectors, theirs[:, inside]])
        order = np.argsort(1 / values)
        values, vectors = values[order], vectors[:, order]
        return shift + 1 / values, vectors, factors.solve(back @ vectors) / values
