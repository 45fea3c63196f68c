"""The cores that the hoops and ties confine, and the stress that confines them."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import shapely

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_concrete.stress_strain import circular_confining_stress, rectangular_confining_stress
from pierwright.core.model.reinforcement import StirrupKind
from pierwright.core.section.alignment import own_axes
from pierwright.core.section.bar_layout import bar_area
from pierwright.core.section.plane import left_of, norm, segment_distances
from pierwright.core.section.shear.solid import hoop_steel, legs_along
from pierwright.core.section.shear.thin_walled import Legs
from pierwright.core.section.shear.walls import Walls, walls_of
from pierwright.core.section.stirrups.cage import Cage

if TYPE_CHECKING:
    from pierwright.core.section.built import BuiltSection


@dataclass(frozen=True)
class Core:
    """A solid core, or that of one wall, as a rectangle. `wall` is its number from 1, or 0.

    `size` is in m. `steel` is that of the legs which run along each side, in m² per metre of height, and
    `gaps_squared` is Σ b², in m², over the gaps between its held bars.
    """

    wall: int
    size: Floats
    steel: Floats
    gaps_squared: float

    @property
    def ratios(self) -> Floats:
        """Asw / (s b) in each direction."""
        return self.steel / self.size[::-1]


def cores_of(built: "BuiltSection") -> list[Core]:
    """Empty for a shape that is neither convex, a ring, nor made of walls."""
    cage, geometry = built.cage, built.geometry
    if cage is None or cage.core.is_empty:
        return []
    if walls := walls_of(geometry):
        return _of_walls(built, cage, walls)
    gaps = float((_held_gaps(built, cage)[1] ** 2).sum())
    if geometry.radius and geometry.cell_count:
        length = cage.core.length / 2
        radii = norm(cage.ties - built.centroid)
        crossing = np.ptp(np.sign(radii - length / (2 * math.pi)), axis=1) > 0
        slants = np.ptp(radii, axis=1) / np.maximum(norm(cage.ties[:, 1] - cage.ties[:, 0]), 1e-9)
        across = float(bar_area(cage.tie_diameters) @ (crossing * slants)) / cage.stirrups.pitch
        return [Core(0, np.array([length, cage.core.area / length]), np.array([hoop_steel(cage, True), across]), gaps)]
    if geometry.body.area < 0.98 * geometry.body.convex_hull.area:
        return []
    axes = own_axes(geometry)
    size = np.ptp((shapely.get_coordinates(cage.core) - built.centroid) @ axes, axis=0)
    return [Core(0, size, np.array([legs_along(cage, along, bool(geometry.radius))[0] for along in axes.T]), gaps)]


def _held_gaps(built: "BuiltSection", cage: Cage) -> tuple[Floats, Floats]:
    """The middle and the length of each gap between held bars along a face. A face with none is one gap."""
    middles, gaps = [np.empty((0, 2))], [np.empty(0)]
    for ring, chain in built.spacing.chains.items():
        if shapely.Polygon(built.spacing.rings[ring]) not in built.geometry.ducts:
            held = built.bars.centres[chain[cage.held[chain]]]
            steps = np.roll(held, -1, axis=0) - held
            middles.append(held + steps / 2 if len(held) > 1 else built.bars.centres[chain[:1]])
            gaps.append(norm(steps) if len(held) > 1 else np.array([built.spacing.rings[ring].length]))
    return np.concatenate(middles), np.concatenate(gaps)


def _of_walls(built: "BuiltSection", cage: Cage, walls: Walls) -> list[Core]:
    """Ours: each wall is a rectangular core between the hoops of its two faces."""
    legs, middles = Legs(walls, cage, built.centroid), walls.points.mean(axis=1) + built.centroid
    cut, leg, _, slants = cage.crossings(middles, left_of(walls.directions), walls.lengths / 2)
    across = np.bincount(walls.wall[cut], cage.leg_areas[leg] * slants, walls.count)
    places, gaps = _held_gaps(built, cage)
    steps = walls.points[:, 1] - walls.points[:, 0]
    nearest = segment_distances(places[:, None], walls.points[:, 0] + built.centroid, steps).argmin(axis=1)
    squares = np.bincount(walls.wall[nearest], gaps**2, walls.count)
    cover = 2 * built.spacing.covers.min() - cage.stirrups.diameter / 1000
    cores = []
    for wall in range(walls.count):
        own = walls.wall == wall
        size = np.array([walls.lengths[own].sum(), max(walls.midline.thickness[: len(own)][own].max() - cover, 1e-3)])
        along = legs.along[own].min() if legs.by_a_face[own].min() > 0 else 0.0
        cores.append(Core(wall + 1, size, np.array([along, across[wall]]), float(squares[wall])))
    return cores


def confining_stress(built: "BuiltSection") -> float | None:
    """σ2 in MPa, of the least confined core. The code has a formula only for a round or rectangular one."""
    cage, cores, geometry = built.cage, cores_of(built), built.geometry
    if cage is None or not cores:
        return None
    fyk, pitch = built.stirrup_steel().strength, cage.stirrups.pitch
    if not (geometry.cell_count or cores[0].wall):
        if geometry.radius:
            diameter, is_spiral = math.sqrt(4 * cage.core.area / math.pi), cage.stirrups.kind is StirrupKind.SPIRAL
            return circular_confining_stress(hoop_steel(cage), fyk, diameter, pitch, is_spiral)
        if cage.core.area < 0.995 * cores[0].size.prod():
            return None
    return min(
        rectangular_confining_stress(c.steel[0], c.steel[1], fyk, c.size[0], c.size[1], pitch, c.gaps_squared)
        for c in cores
    )
