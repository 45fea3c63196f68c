"""The soil as a pile or a footing feels it. Depths are from the original ground, in m; stresses are in kPa."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats, Indices, Mask, Values
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.soil import SoilKind, SoilProfile
from pierwright.core.units import scale_of

WATER_WEIGHT = 10.0
_HAIR = 1e-9  # sums of thicknesses are not exact


@dataclass(frozen=True)
class Ground:
    """A soil profile in one situation. `head_depth` is that of the underside of the cap, negative above the ground.

    Scour takes away the soil and its weight. A liquefied layer carries nothing but still weighs. In the `long_term`
    a clay with a drained friction angle acts as a sand of that angle.
    """

    profile: SoilProfile
    head_depth: float
    scour_depth: float
    seismic: bool
    long_term: bool = False

    @cached_property
    def edges(self) -> Floats:
        """The top of each layer, then the bottom of the last."""
        return np.cumsum([0.0, *(layer.thickness for layer in self.profile.layer)])

    @property
    def depth(self) -> float:
        return float(self.edges[-1])

    @property
    def water_depth(self) -> float:
        return math.inf if self.profile.water_depth is None else self.profile.water_depth

    @cached_property
    def sandy(self) -> Mask:
        """Whether each layer is drained."""
        return self.angles > 0

    @cached_property
    def liquefied(self) -> Mask:
        return np.array([self.seismic and layer.liquefiable for layer in self.profile.layer])

    @cached_property
    def angles(self) -> Floats:
        """φ' of each layer in degrees, 0 for undrained clay."""
        of_sand = [layer.friction_angle if layer.kind is SoilKind.SAND else None for layer in self.profile.layer]
        of_clay = [layer.drained_angle if self.long_term else None for layer in self.profile.layer]
        return np.array([sand or clay or 0.0 for sand, clay in zip(of_sand, of_clay, strict=True)])

    @cached_property
    def strengths(self) -> Floats:
        """cu of each layer, 0 for sand."""
        return np.array([layer.undrained_strength or 0.0 for layer in self.profile.layer]) * ~self.sandy

    @cached_property
    def moduli(self) -> Floats:
        """E of each layer in kPa."""
        return np.array([layer.modulus for layer in self.profile.layer]) / scale_of("kPa")

    @cached_property
    def breaks(self) -> Floats:
        """The depths between which the soil is uniform and its stress linear."""
        return np.unique(np.minimum([*self.edges, self.scour_depth, self.water_depth], self.depth))

    def require(self, depth: float) -> None:
        if depth > self.depth + _HAIR:
            raise InputError(
                tr(
                    "the soil profile ends at {end} m and must reach {depth} m",
                    end=self.depth,
                    depth=math.ceil(100 * depth - 1e-6) / 100,
                )
            )

    def layer_at(self, depths: Values) -> Indices:
        """A boundary belongs to the layer under it."""
        return np.asarray(np.searchsorted(self.edges[1:-1], depths + _HAIR))

    def layers_between(self, top: float, bottom: float) -> list[int]:
        """Those that scour has left."""
        inside = np.minimum(self.edges[1:], bottom) - np.maximum(self.edges[:-1], max(top, self.scour_depth))
        return [int(n) for n in np.flatnonzero(inside > _HAIR)]

    def carries(self, depths: Floats) -> Mask:
        return (depths >= self.scour_depth - _HAIR) & ~self.liquefied[self.layer_at(depths)]

    def effective_stress(self, depths: Values) -> Floats:
        return np.asarray(np.interp(depths, self.breaks, self._stresses))

    def pore_pressure(self, depth: float) -> float:
        return WATER_WEIGHT * max(depth - self.water_depth, 0.0)

    def cover(self, depths: Values) -> Floats:
        """The thickness of the soil above that carries."""
        return np.asarray(np.interp(depths, self.breaks, self._covers))

    def cuts(self, length: float, *more: Values) -> Floats:
        """Distances from the head that part a pile into uniform pieces, with `more` of them."""
        inner = np.unique(np.hstack([0.0, self.breaks - self.head_depth, *more]))
        inner = inner[(inner >= 0) & (inner < length - _HAIR)]
        return np.append(inner[np.diff(inner, prepend=-1.0) > _HAIR], length)

    @cached_property
    def _stresses(self) -> Floats:
        middles = centres(self.breaks)
        weights = np.array([layer.unit_weight for layer in self.profile.layer])[self.layer_at(middles)]
        weights = (weights - WATER_WEIGHT * (middles > self.water_depth)) * (middles > self.scour_depth)
        return running_sum(weights * np.diff(self.breaks))

    @cached_property
    def _covers(self) -> Floats:
        return running_sum(self.carries(centres(self.breaks)) * np.diff(self.breaks))


def centres(cuts: Floats) -> Floats:
    return (cuts[:-1] + cuts[1:]) / 2


def running_sum(pieces: Floats) -> Floats:
    """From zero, so that there is one value for each cut."""
    return np.concatenate([[0.0], np.cumsum(pieces)])


def require_positive(*values: float) -> None:
    if not all(0 < value < math.inf for value in values):
        raise InputError(tr("the sizes, stiffness and strength of a foundation must be positive"))
