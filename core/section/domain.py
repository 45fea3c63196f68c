"""The resistance domain of a section and the two safety factors for bending with axial force."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats, Mask
from pierwright.core.progress import Progress, no_progress
from pierwright.core.section.rays import cast, seeds_at_constant_axial, seeds_from_origin
from pierwright.core.section.ultimate_surface import UNIFORM_COMPRESSION, UltimateSurface

_BATCH = 2000


@dataclass(frozen=True)
class SafetyFactors:
    """Safety factors, NaN where undefined or not found, with the ultimate strain plane that each one reaches."""

    factors: Floats
    planes: Floats
    defined: Mask

    @property
    def lost(self) -> Mask:
        """Rows that have a factor which the search did not find."""
        return self.defined & np.isnan(self.factors)


class Domain:
    """Forces are rows (N, ML, MT) in kN and kNm."""

    def __init__(self, surface: UltimateSurface) -> None:
        self.surface = surface

    def proportional(self, forces: Floats, progress: Progress = no_progress, *, thorough: bool = True) -> SafetyFactors:
        """The factor on N, ML and MT together that reaches the surface."""
        return self._factors(forces, np.abs(forces).sum(axis=1) > 0, False, progress, thorough)

    def at_constant_axial(self, forces: Floats, progress: Progress = no_progress) -> SafetyFactors:
        """MRd / MEd along the acting moment, where the slice at that N surrounds M = 0."""
        defined = forces[:, 1:].any(axis=1) & self.carries_alone(forces[:, 0])
        return self._factors(forces, defined, True, progress, True)

    @cached_property
    def axial_resistance(self) -> tuple[float, float]:
        """In compression and in tension, with no moment about the centroid."""
        compression, tension = self.proportional(np.array([[-1.0, 0, 0], [1.0, 0, 0]])).factors
        return -float(compression), float(tension)

    def carries_alone(self, axial: Floats) -> Mask:
        """Whether each axial force, with no moment, is strictly inside the domain."""
        low, high = self._surely_carried
        if ((axial > low) & (axial < high)).all():
            return np.ones(len(axial), bool)
        low, high = self.axial_resistance
        return (axial > low) & (axial < high)

    @cached_property
    def _surely_carried(self) -> tuple[float, float]:
        """A range of N inside the axial resistance, read off the mesh: the exact limits are slow to find."""
        surface = self.surface
        rings, inside = surface.mesh_forces.transpose(1, 0, 2), [0.0]
        for ring, scaled in zip(rings, surface.mesh.transpose(1, 0, 2), strict=True):
            # A ring that winds around the N axis holds a point of it within the ring's own range of N.
            headings = np.arctan2(scaled[:, 2], scaled[:, 1])
            turns = (np.diff(headings, append=headings[0]) + np.pi) % (2 * np.pi) - np.pi
            if turns.sum() > np.pi and np.abs(turns).max() < 2:
                inside.append(float(np.clip(0.0, ring[:, 0].min(), ring[:, 0].max())))
        return 0.98 * min(inside), 0.98 * max(inside)

    def _factors(
        self, forces: Floats, defined: Mask, hold_axial: bool, progress: Progress, thorough: bool
    ) -> SafetyFactors:
        surface = self.surface
        factors, planes = np.full(len(forces), np.nan), np.full((len(forces), 3), np.nan)
        pending = np.flatnonzero(defined)
        for start in range(0, len(pending), _BATCH):
            progress(start / len(pending))
            rows = pending[start : start + _BATCH]
            origins = forces[rows] * [hold_axial, 0, 0]
            rays = forces[rows] - origins
            sizes = np.abs(rays).max(axis=1)  # divided out first, so that tiny forces do not underflow
            origins, rays = origins @ surface.scale, rays / sizes[:, None] @ surface.scale
            lengths = np.linalg.norm(rays, axis=1)
            directions = rays / lengths[:, None]
            if hold_axial:
                seeds = seeds_at_constant_axial(surface, origins[:, 0], directions)
            else:
                seeds = self._onto_poles(seeds_from_origin(surface, directions), directions)
            hits = cast(surface, origins, directions, seeds, thorough=thorough)
            with np.errstate(over="ignore"):
                factors[rows] = hits.distances / lengths / sizes
            planes[rows] = surface.planes(*hits.places.T)
        return SafetyFactors(factors, planes, defined)

    def _onto_poles(self, seeds: Floats, directions: Floats) -> Floats:
        """Start at a pole any ray that points at it, as pure axial force does in a symmetric section."""
        for pole, depth in ((0, self.surface.least_depth), (-1, UNIFORM_COMPRESSION)):
            point = self.surface.mesh[0, pole]
            seeds[np.linalg.norm(directions - point / np.linalg.norm(point), axis=1) < 1e-7, 1] = depth
        return seeds

    def _tips(self) -> tuple[float, float]:
        """For plots. Poles within a pixel of the N axis stand for the axial resistance, which is slow to find there."""
        surface = self.surface
        if np.abs(surface.mesh[0, [0, -1], 1:]).max() < 2e-3:
            return surface.compression_pole[0], surface.tension_pole[0]
        return self.axial_resistance

    def cut_along(self, direction: float, count: int = 96) -> Floats:
        """Points (M, N) around the cut through the N axis and a direction of moment, in radians from +ML."""
        unit = np.array([0.0, np.cos(direction), np.sin(direction)])
        moment = 1 / np.linalg.norm(unit @ self.surface.scale)
        compression, tension = self.surface.compression_pole[0], self.surface.tension_pole[0]
        turn = np.arange(count) * (2 * np.pi / count)
        axial = (tension + compression) / 2 + (tension - compression) / 2 * np.cos(turn)
        moments = moment * np.round(np.sin(turn), 12) * np.abs(np.sin(turn)) ** 0.5
        forces = moments[:, None] * unit + axial[:, None] * [1.0, 0, 0]
        points = np.column_stack([moments, axial]) * self.proportional(forces, thorough=False).factors[:, None]
        points[[count // 2, 0], 0], points[[count // 2, 0], 1] = 0.0, self._tips()
        return points[np.isfinite(points).all(axis=1)]
