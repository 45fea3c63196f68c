"""Nodes, beams, springs and rigid links, and their matrices. Units are kN, m and t; z is up."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.codes.ch3_actions.earthquake import GRAVITY
from pierwright.core.language import Message

# Stands for a rigid bearing: a thousand times a squat pier, yet far from the limit of double precision.
RIGID = 1e10
GROUND = 0


class Rigidity(NamedTuple):
    """`bending` and `shear` are for deflection along the beam's own y, then z. Infinite shear is Euler-Bernoulli."""

    axial: float
    torsion: float
    bending: tuple[float, float]
    shear: tuple[float, float] = (np.inf, np.inf)


@dataclass(frozen=True)
class Place:
    """A point with its own axes L, T and z as the rows of `axes`."""

    origin: Floats
    axes: Floats

    @classmethod
    def heading(cls, origin: Floats, angle: float) -> "Place":
        cos, sin = np.cos(angle), np.sin(angle)
        return cls(origin, np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1.0]]))

    def at(self, x: float = 0.0, y: float = 0.0, z: float = 0.0) -> Floats:
        return self.origin + np.array([x, y, z]) @ self.axes


def carrying(arms: Floats) -> Floats:
    """(..., 6, 6): the motion of a point at `arms` from a node to which it is rigidly tied."""
    matrix = np.zeros((*arms.shape[:-1], 6, 6)) + np.eye(6)
    x, y, z = np.moveaxis(arms, -1, 0)
    matrix[..., 0, 4], matrix[..., 0, 5], matrix[..., 1, 3] = z, -y, -z
    matrix[..., 1, 5], matrix[..., 2, 3], matrix[..., 2, 4] = x, y, -x
    return matrix


def turning(axes: Floats, blocks: int) -> Floats:
    matrix = np.zeros((*axes.shape[:-2], 3 * blocks, 3 * blocks))
    for n in range(0, 3 * blocks, 3):
        matrix[..., n : n + 3, n : n + 3] = axes
    return matrix


class Beam(NamedTuple):
    start: int
    end: int
    rigidity: Rigidity
    towards_y: Floats


class Spring(NamedTuple):
    """It acts at `place`, on rigid arms from its two nodes, with a (6, 6) `stiffness` in the axes of the place."""

    start: int
    end: int
    place: Place
    stiffness: Floats


class Structure:
    """Node GROUND is fixed, and so is any node that has it for its master. `part` names the nodes added next."""

    def __init__(self, part: Message) -> None:
        self.part = part
        self.points: list[Floats] = []
        self.masters: list[int] = []
        self.parts: list[Message] = []
        self.masses: list[float] = []
        self.loads: list[Floats] = []
        self.beams: list[Beam] = []
        self.springs: list[Spring] = []
        self.node(np.zeros(3))

    def node(self, point: Floats, master: int | None = None) -> int:
        number = len(self.points)
        self.points.append(point)
        self.masters.append(number if master is None else self.masters[master])
        self.parts.append(self.part)
        self.masses.append(0.0)
        self.loads.append(np.zeros(6))
        return number

    def weigh(self, node: int, weight: float, riding: float = 0.0) -> None:
        """What is `riding` counts in the mass but not in the dead load."""
        self.masses[node] += (weight + riding) / GRAVITY
        self.loads[node][2] -= weight

    def beam(self, start: int, end: int, rigidity: Rigidity, towards_y: Floats, weight: float = 0.0) -> int:
        self.beams.append(Beam(start, end, rigidity, towards_y))
        self.weigh(start, weight / 2)
        self.weigh(end, weight / 2)
        return len(self.beams) - 1

    def spring(self, start: int, end: int, place: Place, stiffness: Floats | list[float]) -> int:
        matrix = np.asarray(stiffness, dtype=float)
        self.springs.append(Spring(start, end, place, np.diag(matrix) if matrix.ndim == 1 else matrix))
        return len(self.springs) - 1


def _unknowns_of(members: list[Beam] | list[Spring]) -> Indices:
    ends = np.array([(member.start, member.end) for member in members], dtype=np.intp).reshape(-1, 2)
    return (6 * ends[:, :, None] + np.arange(6)).reshape(-1, 12)


def _beam_matrices(beams: list[Beam], points: Floats) -> Floats:
    """Timoshenko beams, exact for loads at their ends, in the global axes."""
    along = points[[b.end for b in beams]] - points[[b.start for b in beams]]
    length = np.linalg.norm(along, axis=1)
    x = along / length[:, None]
    z = np.cross(x, [b.towards_y for b in beams])
    z /= np.linalg.norm(z, axis=1)[:, None]
    values = np.array([(r.axial, r.torsion, *r.bending, *r.shear) for r in (b.rigidity for b in beams)]).T
    local = np.zeros((len(beams), 12, 12))
    for first, rigidity in ((0, values[0]), (3, values[1])):
        local[:, first::6, first::6] = (rigidity / length)[:, None, None] * np.array([[1, -1], [-1, 1]])
    for plane, unknowns, sense in ((0, np.array([1, 5, 7, 11]), 1), (1, np.array([2, 4, 8, 10]), -1)):
        phi = 12 * values[2 + plane] / (values[4 + plane] * length**2)
        a, b, c, d = np.full_like(phi, 12), 6 * sense * length, (4 + phi) * length**2, (2 - phi) * length**2
        block = np.array([[a, b, -a, b], [b, c, -b, d], [-a, -b, a, -b], [b, d, -b, c]])
        local[:, unknowns[:, None], unknowns] = np.moveaxis(block * values[2 + plane] / (length**3 * (1 + phi)), -1, 0)
    turn = turning(np.stack([x, np.cross(z, x), z], axis=1), 4)
    return turn.transpose(0, 2, 1) @ local @ turn


class Matrices:
    """`spread` takes the free unknowns to the six of every node, which keeps the rigid links exact."""

    def __init__(self, structure: Structure) -> None:
        self.structure, self.points = structure, np.array(structure.points)
        masters, count = np.array(structure.masters), len(structure.points)
        self.moves, self.masses = masters != GROUND, np.array(structure.masses)
        self._beam_ends, self._spring_ends = _unknowns_of(structure.beams), _unknowns_of(structure.springs)
        self._beams = _beam_matrices(structure.beams, self.points)
        places = [spring.place for spring in structure.springs]
        origins = np.array([place.origin for place in places]).reshape(-1, 1, 3)
        arms = carrying(origins - self.points[self._spring_ends[:, ::6] // 6])
        turn = turning(np.array([place.axes for place in places]).reshape(-1, 3, 3), 2)
        stretch = turn @ np.concatenate([-arms[:, 0], arms[:, 1]], axis=2)
        self._stretch = stretch
        self._springs = np.array([spring.stiffness for spring in structure.springs]).reshape(-1, 6, 6) @ stretch
        ends = np.concatenate([self._beam_ends, self._spring_ends])
        blocks = np.concatenate([self._beams, stretch.transpose(0, 2, 1) @ self._springs])
        free, moving = np.unique(masters[self.moves]), np.flatnonzero(self.moves)
        rows, columns = (6 * n[:, None] + np.arange(6) for n in (moving, np.searchsorted(free, masters[moving])))
        links = carrying(self.points[moving] - self.points[masters[moving]])
        self.spread = _assembled(links, rows, columns, (6 * count, 6 * len(free)))
        self.stiffness = (self.spread.T @ _assembled(blocks, ends, ends, (6 * count,) * 2) @ self.spread).tocsc()

    def beam_forces(self, beams: Indices, motions: Floats) -> Floats:
        """(beams, 6, states): what the end node puts on each beam, in the global axes."""
        return self._beams[beams, 6:] @ motions[self._beam_ends[beams]]

    def spring_forces(self, springs: Indices, motions: Floats) -> Floats:
        """(springs, 6, states): what each passes to its start node, at its place and in its axes."""
        return self._springs[springs] @ motions[self._spring_ends[springs]]

    def stretching(self, springs: Indices, axes: Indices) -> Floats:
        """(springs, 6 × nodes): how far the end of each moves from its start, along one of its axes."""
        rows = np.zeros((len(springs), 6 * len(self.points)))
        np.add.at(rows, (np.arange(len(springs))[:, None], self._spring_ends[springs]), self._stretch[springs, axes])
        return rows


def _assembled(blocks: Floats, rows: Indices, columns: Indices, shape: tuple[int, int]) -> Any:
    from scipy.sparse import csr_array

    block, row, column = np.nonzero(blocks)
    return csr_array((blocks[block, row, column], (rows[block, row], columns[block, column])), shape=shape)
