"""A pier in the frame: its columns, head, tie beams and base, and the forces at its stations."""

import math
from itertools import pairwise

import numpy as np
import shapely

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_concrete.materials import CONCRETE_WEIGHT
from pierwright.core.errors import InputError
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.frame.ground import MODULUS_OVER_SHEAR, add_ground
from pierwright.core.frame.structure import GROUND, Matrices, Place, Rigidity, Structure, carrying, turning
from pierwright.core.language import message, tr
from pierwright.core.model.frame import Footing, FrameSettings
from pierwright.core.model.pier import TieBeam
from pierwright.core.structure.body import Body, Piece

_ELEMENT, _NEAR = 2.5, 0.02  # m
# From Fx, Fy, Fz, Mx, My, Mz in the axes of the pier to N, VL, VT, T, ML, MT.
TO_SECTION = np.eye(6)[[2, 0, 1, 5, 4, 3]] * np.array([1, 1, 1, 1, 1, -1])[:, None]


def rectangle_rigidity(modulus: float, width: float, depth: float, share: float = 1.0) -> Rigidity:
    """With its width along the beam's own y. `share` is what cracking leaves."""
    E, area, (thin, thick) = 1000 * modulus, width * depth, sorted((width, depth))
    torsion = thick * thin**3 * (1 / 3 - 0.21 * thin / thick * (1 - (thin / thick) ** 4 / 12))
    G, bending = share * E / MODULUS_OVER_SHEAR, share * E * area / 12
    return Rigidity(E * area, G * torsion, (bending * width**2, bending * depth**2), (G * area / 1.2,) * 2)


def modulus_of(piece: Piece) -> float:
    return piece.segment.modulus or piece.modulus


def _derived_sizes(piece: Piece, area: float, inertia: Floats) -> Floats:
    """J, and the shear areas along L and T."""
    geometry = piece.built.geometry
    if holes := [shapely.Polygon(ring) for part in geometry.pieces for ring in part.interiors]:
        # Bredt's tube on the middle line of the outer walls, which share the shear as their lengths do.
        inner = shapely.MultiPolygon(holes).convex_hull
        outer, around = area + piece.voids, sum(part.exterior.length for part in geometry.pieces)
        torsion = (outer + inner.area) ** 2 * max(outer - inner.area, area / 2) * 4 / (around + inner.length) ** 2
        return np.array([torsion, *(area * geometry.size / geometry.size.sum())])
    return np.array([area**4 / (4 * math.pi**2 * inertia.sum()), area / 1.2, area / 1.2])


def _sizes(piece: Piece) -> Floats:
    """As `_derived_sizes`, or as the segment states them. A jacket adds what it adds to the drawn section."""
    if piece.bare is None:
        stated = (piece.segment.torsion, piece.segment.shear_area_L, piece.segment.shear_area_T)
        derived = _derived_sizes(piece, piece.area, piece.inertia)
        return np.array([given or value for given, value in zip(stated, derived, strict=True)])
    drawn = [(each, each.built.geometry.properties) for each in (piece.bare, piece)]
    before, after = (_derived_sizes(each, gross.area, np.diag(gross.inertia)) for each, gross in drawn)
    return np.asarray(_sizes(piece.bare) + piece.modular_ratio * np.maximum(after - before, 0.0))


def _shaft_rigidity(piece: Piece, shares: Floats, times: float = 1.0) -> Rigidity:
    E, sizes = 1000 * times * modulus_of(piece), _sizes(piece)
    G, (IL, IT), (AL, AT) = E / MODULUS_OVER_SHEAR, piece.inertia * shares, shares * sizes[1:]
    return Rigidity(E * piece.stiff_area, G * shares.min() * sizes[0], (E * IL, E * IT), (G * AL, G * AT))


class FramePier:
    """`place` is at its top. `shares` (pieces, 2) are what cracking leaves of its stiffness along L and T."""

    def __init__(
        self,
        structure: Structure,
        place: Place,
        body: Body,
        below: Substructure | None,
        settings: FrameSettings,
        shares: Floats,
    ) -> None:
        self.structure, self.place, self.body, self.shares = structure, place, body, shares
        kind, height = body.kind, body.height
        self.columns = np.array([(column.x, column.y) for column in kind.column] or [(0.0, 0.0)])
        self.bearings: list[tuple[int, int]] = []  # the number of a bearing in the type, and a spring of it
        below = None if settings.foundations is Footing.FIXED else below
        self.top = structure.node(place.origin)
        self.cap = structure.node(place.at(z=-height - kind.cap_depth / 2), None if below else GROUND)
        structure.weigh(self.cap, body.cap_weight)
        self._on_the_cap = [self.cap]
        if body.moving_soil_weight:
            self._on_the_cap.append(structure.node(place.at(z=-height + kind.soil_depth / 2), self.cap))
            structure.weigh(self._on_the_cap[-1], 0.0, body.moving_soil_weight)
        if below:
            add_ground(structure, self.cap, Place(place.at(z=-height - kind.cap_depth), place.axes), below, settings)
        self._z, owners = self._mesh()
        filled = min(kind.fill_height, body.shaft_height) or body.shaft_height
        fill = body.fill_weight / len(self.columns) * np.diff(np.minimum(self._z / filled, 1))
        self._weights = CONCRETE_WEIGHT * np.diff(self._z) * [body.pieces[n].area for n in owners] + fill
        rigidities = [_shaft_rigidity(*each) for each in zip(body.pieces, shares, strict=True)]
        added = [self._add_column(x, y, [rigidities[n] for n in owners]) for x, y in self.columns]
        self.nodes, self._beams = (np.array(part) for part in zip(*added, strict=True))
        for tie in kind.tie_beam:
            self._add_ties(tie)

    def _mesh(self) -> tuple[Floats, list[int]]:
        """The heights of the nodes from the base up, and the piece of each element."""
        body, z, owners = self.body, [0.0], []
        for n, piece in reversed(list(enumerate(body.pieces))):
            ties = {tie.height for tie in body.kind.tie_beam if piece.bottom + _NEAR < tie.height < piece.top - _NEAR}
            for low, high in pairwise([piece.bottom, *sorted(ties), piece.top]):
                count = max(math.ceil((high - low) / _ELEMENT - 1e-9), 1)
                z += np.linspace(low, high, count + 1)[1:].tolist()
                owners += [n] * count
        return np.array(z), owners

    def _add_column(self, x: float, y: float, rigidities: list[Rigidity]) -> tuple[list[int], list[int]]:
        s, body, kind, along = self.structure, self.body, self.body.kind, self.place.axes[0]
        stiffness = kind.head_stiffness if kind.head_height > _NEAR else None
        masters = [self.cap, *[None] * (len(self._z) - 2), None if stiffness else self.top]
        nodes = [s.node(self.place.at(x, y, z - body.height), m) for z, m in zip(self._z, masters, strict=True)]
        parts = zip(pairwise(nodes), rigidities, self._weights, strict=True)
        beams = [s.beam(lower, upper, rigidity, along, weight) for (lower, upper), rigidity, weight in parts]
        crown = s.node(self.place.at(x, y), self.top)
        for node in (nodes[-1], crown):
            s.weigh(node, body.head_weight / (2 * len(self.columns)))
        if stiffness:
            shaft = body.pieces[0].bare or body.pieces[0]
            s.beam(nodes[-1], crown, _shaft_rigidity(shaft, self.shares[0], stiffness), along)
        return nodes, beams

    def _add_ties(self, tie: TieBeam) -> None:
        body, level = self.body, int(np.abs(self._z - tie.height).argmin())
        modulus = modulus_of(body.pieces[0])
        rigidity = rectangle_rigidity(modulus, tie.width, tie.depth, float(self.shares.min()))
        pairs = []
        for way in (0, 1):
            order = np.lexsort((self.columns[:, way], self.columns[:, 1 - way]))
            pairs += [(a, b, way) for a, b in pairwise(order) if self.columns[a, 1 - way] == self.columns[b, 1 - way]]
        if tie.height > body.shaft_height or not pairs:
            raise InputError(tr("A tie beam needs two columns in a row, and must lie under the head."))
        for a, b, way in pairs:
            clear = float(self.columns[b, way] - self.columns[a, way] - body.pieces[-1].built.geometry.size[way])
            weight = CONCRETE_WEIGHT * tie.width * tie.depth * max(clear, 0.0)
            start, end = self.nodes[[a, b], level].tolist()
            self.structure.beam(start, end, rigidity, self.place.axes[1 - way], weight)

    def bearing_forces(self, matrices: Matrices, motions: Floats) -> tuple[Floats, Floats]:
        """FX, FY and FZ (downwards) as (bearings, 3, states), and their resultant at the top as (6, states)."""
        numbers, springs = np.array(self.bearings, dtype=np.intp).reshape(-1, 2).T
        forces = matrices.spring_forces(springs, motions)
        each = np.zeros((len(self.body.kind.bearing), 3, motions.shape[1]))
        np.add.at(each, numbers, forces[:, :3] * np.array([1, 1, -1])[:, None])
        points = np.array([self.structure.springs[n].place.origin for n in springs]).reshape(-1, 3)
        return each, TO_SECTION @ _moved(forces, (points - self.place.origin) @ self.place.axes.T).sum(axis=0)

    def forces(
        self, matrices: Matrices, motions: Floats, at_top: Floats, loads: Floats, dead: int | None
    ) -> tuple[Floats, Floats]:
        """(columns, stations, 6, states) and their resultant. The columns share the top and the soffit equally.

        `loads` (nodes, 3, states) are the nodal forces of each state; the state `dead` has the weights among them.
        """
        body, z, turn = self.body, self.body.stations, turning(self.place.axes, 2)
        element = np.clip(np.searchsorted(self._z, z - 1e-6) - 1, 0, len(self._z) - 2)
        ends = turn @ matrices.beam_forces(self._beams[:, element].ravel(), motions)
        each = _moved(ends.reshape(len(self.columns), len(z), 6, -1), np.outer(self._z[element + 1] - z, [0, 0, 1]))
        feet = [*self.nodes[:, 0], *self._on_the_cap]
        arms = (matrices.points[feet] - self.place.at(z=z[body.soffit] - body.height)) @ self.place.axes.T
        on_cap = _moved(turn[:, :3] @ loads[feet], arms).sum(axis=0)
        if dead is not None:
            # The weight of an element is at its nodes, but a station carries just what is above it.
            above = (self._z[element + 1] - z) / np.diff(self._z)[element] - 0.5
            above[body.soffit] = 0.0
            each[:, :, 2, dead] -= above * self._weights[element]
            on_cap[2, dead] -= body.soil_weight
        total = _moved(each, np.pad(self.columns, ((0, 0), (0, 1)))[:, None]).sum(axis=0)
        total[body.soffit] += on_cap
        each, total = TO_SECTION @ each, TO_SECTION @ total
        total[0] = at_top
        each[:, [0, body.soffit]] = total[[0, body.soffit]] / len(self.columns)
        return each, total


def lone_pier(name: str, body: Body, below: Substructure | None, settings: FrameSettings, shares: Floats) -> FramePier:
    """In a structure of its own, with its top at the origin and L along X."""
    structure = Structure(message("pier {name}", name=name))
    return FramePier(structure, Place.heading(np.zeros(3), 0.0), body, below, settings, shares)


def _moved(forces: Floats, arms: Floats) -> Floats:
    """Forces (..., 6, states) that act at `arms` from a point, about that point."""
    return np.swapaxes(carrying(arms), -1, -2) @ forces
