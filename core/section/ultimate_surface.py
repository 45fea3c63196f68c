"""The surface of all ultimate states of a section, as a function of two numbers.

`angle` is the direction of the curvature. `depth` runs from uniform tension (its least value), through the neutral
axis at the compressed edge (0) and at the far edge (1), to uniform compression (2).
"""

import math
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.section.geometry import Properties
from pierwright.core.section.integration import SectionBody
from pierwright.core.section.roots import bracketed_roots

UNIFORM_COMPRESSION = 2.0
MERIDIANS = 36
_TENSION_LEVELS = (1.0, 0.5, 0.2)
_LEVELS = (0, 0.008, 0.02, 0.04, 0.07, 0.11, 0.16, 0.22, 0.3, 0.4, 0.5, 0.62, 0.74, 0.87, 1, 1.2, 1.45, 1.7, 1.87, 2)


class UltimateSurface:
    """Points of the surface are in scaled forces, in which even a long wall looks roughly round: `forces @ scale`."""

    def __init__(self, body: SectionBody, properties: Properties, reduction: float = 1.0) -> None:
        """`reduction` multiplies the moments of every state and leaves N as it is."""
        self.body, self.reduction = body, reduction
        self._kept = np.array([1.0, reduction, reduction])
        gyration, axes = np.linalg.eigh(properties.inertia / properties.area)
        self._rounding = axes / np.sqrt(gyration) @ axes.T
        # Flat steel has all yielded long before the strain is uniform; the states beyond are one point.
        steels = [part.steel for part in body.steel]
        flat = all(steel.hardening_ratio == 1 for steel in steels)
        self.least_depth = -min(max(s.eps_yd for s in steels) / min(s.eps_ud for s in steels), 1.0) if flat else -1.0
        self.depths = np.array([*(self.least_depth * level for level in _TENSION_LEVELS), *_LEVELS])
        self.angles = np.arange(MERIDIANS) * (2 * math.pi / MERIDIANS)
        angles, depths = np.meshgrid(self.angles, self.depths, indexing="ij")
        self.mesh_forces = self._resisted(angles.ravel(), depths.ravel()).reshape(MERIDIANS, -1, 3)
        self.tension_pole, self.compression_pole = self.mesh_forces[0, 0], self.mesh_forces[0, -1]
        self.scale = np.zeros((3, 3))
        self.scale[0, 0] = 2 / (self.tension_pole[0] - self.compression_pole[0])
        self.scale[1:, 1:] = self._rounding / np.abs(self.mesh_forces[:, :, 1:] @ self._rounding).max()
        self.mesh = self.mesh_forces @ self.scale

    def planes(self, angles: Floats, depths: Floats) -> Floats:
        directions = np.column_stack([np.cos(angles), np.sin(angles)]) @ self._rounding
        heights = self.body.hull @ directions.T
        top, bottom = heights.max(axis=0), heights.min(axis=0)
        at_top, at_bottom = -np.minimum(depths, 1.0), np.minimum(1 - depths, 1.0)
        curvature = (at_bottom - at_top) / (top - bottom)
        shapes = np.column_stack([at_top + curvature * top, directions * curvature[:, None]])
        return shapes / self.body.strain_usage(shapes)[:, None]

    def _resisted(self, angles: Floats, depths: Floats) -> Floats:
        return self.body.resultants(self.planes(angles, depths)) * self._kept

    def points(self, angles: Floats, depths: Floats) -> Floats:
        return self._resisted(angles, depths) @ self.scale

    @cached_property
    def falling_axial(self) -> Floats:
        """The scaled N of the mesh, levelled where steel that is still elastic makes it rise near the pole."""
        return np.minimum.accumulate(self.mesh[:, :, 0], axis=1)

    def depths_at(self, axial: float, angles: Floats) -> Floats:
        """The depth at which each direction of curvature carries the axial force, in kN."""
        target = axial * self.scale[0, 0]
        ends = np.full(len(angles), self.least_depth), np.full(len(angles), UNIFORM_COMPRESSION)
        at_ends = tuple(np.full(len(angles), self.mesh[0, pole, 0] - target) for pole in (0, -1))

        def excess(depths: Floats, rows: Indices) -> Floats:
            return self.points(angles[rows], depths)[:, 0] - target

        return bracketed_roots(excess, *ends, 1e-7, (at_ends[0], at_ends[1]))

    def slice_at(self, axial: float, count: int = 120) -> Floats:
        """Points (ML, MT) around the slice at an axial force; none beyond the axial resistance."""
        if not self.compression_pole[0] < axial < self.tension_pole[0]:
            return np.empty((0, 2))
        angles = np.linspace(0, 2 * math.pi, count, endpoint=False)
        return self._resisted(angles, self.depths_at(axial, angles))[:, 1:]
