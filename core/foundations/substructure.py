"""A foundation under one type of pier, with its soil: all that it is before any load."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.errors import InputError
from pierwright.core.foundations.ground import Ground
from pierwright.core.foundations.group import distances, inertia_of, is_one_row, places_of
from pierwright.core.foundations.lateral import LateralPile
from pierwright.core.foundations.settlement import axial_stiffness
from pierwright.core.foundations.springs import group_multipliers
from pierwright.core.language import N_, tr
from pierwright.core.model.foundation import Foundation, Piles
from pierwright.core.model.pier import PierType
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Edition
from pierwright.core.model.soil import SoilProfile
from pierwright.core.section.built import BuiltSection, build
from pierwright.core.section.geometry import radius_if_round
from pierwright.core.units import scale_of


@dataclass(frozen=True)
class PlacedCage:
    """A cage with its section, between two depths in m from the head."""

    section: Section
    built: BuiltSection
    top: float
    bottom: float


@dataclass(frozen=True)
class Substructure:
    """A foundation with its pier type and soil, and the `sections` of its cages. Piles may raise InputError."""

    foundation: Foundation
    kind: PierType
    soil: SoilProfile | None
    sections: tuple[Section, ...]
    edition: Edition

    @property
    def head_depth(self) -> float:
        return self.kind.soil_depth + self.kind.cap_depth

    @property
    def cap_size(self) -> Floats:
        return np.array([self.kind.cap_L, self.kind.cap_T])

    def ground(self, seismic: bool) -> Ground:
        if self.soil is None:
            raise InputError(tr("The foundation has no soil profile."))
        return Ground(self.soil, self.head_depth, self.foundation.scour_depth, seismic)

    def grounds(self, seismic: bool) -> list[Ground]:
        """The states of the soil whose resistance counts: undrained, and under static loads also the long term."""
        at_once = self.ground(seismic)
        drained = replace(at_once, long_term=True)
        return [at_once] if seismic or (drained.sandy == at_once.sandy).all() else [at_once, drained]

    @property
    def uplift(self) -> float:
        """The force of the water on the underside of the cap, in kN."""
        return self.ground(False).pore_pressure(self.head_depth) * float(self.cap_size.prod()) if self.soil else 0.0

    def free_length(self, seismic: bool) -> float:
        """From the heads to the foot of the scour, or of the deepest liquefied layer along the piles."""
        depth = self.foundation.scour_depth
        if self.soil:
            ground = self.ground(seismic)
            along = ground.layers_between(self.head_depth, self.head_depth + self.piles.length)
            depth = max([depth, *(float(ground.edges[n + 1]) for n in along if ground.liquefied[n])])
        return max(depth - self.head_depth, 0.0)

    @property
    def piles(self) -> Piles:
        assert self.foundation.piles is not None
        return self.foundation.piles

    @cached_property
    def places(self) -> Floats:
        return places_of(self.piles)

    @cached_property
    def in_one_row(self) -> bool:
        return is_one_row(self.places)

    @cached_property
    def cages(self) -> list[PlacedCage]:
        lengths = [cage.length for cage in self.piles.cage]
        rest = self.piles.length - sum(filter(None, lengths))
        if (rest < 1e-3) if None in lengths else (abs(rest) > 1e-3):
            text = N_("The cages take {taken} m, which does not suit a pile of {length} m.")
            raise InputError(tr(text, taken=round(self.piles.length - rest, 3), length=self.piles.length))
        depths = np.cumsum([0.0, *(length or rest for length in lengths)]).tolist()
        return [PlacedCage(s, build(s, self.edition), depths[n], depths[n + 1]) for n, s in enumerate(self.sections)]

    @cached_property
    def diameter(self) -> float:
        sizes = []
        for section in self.sections:
            built, name = build(section, self.edition), section.name or section.id
            if built.problems:
                raise InputError(f"{name}: {built.problems[0].text}")
            outline, *others = built.geometry.pieces
            if others or outline.interiors or not radius_if_round(outline.exterior):
                raise InputError(tr("The section {name} is not a solid circle, as that of a pile must be.", name=name))
            sizes.append(round(math.sqrt(4 * built.geometry.whole.convex_hull.area / math.pi), 3))
        if max(sizes) - min(sizes) > 2e-3:
            raise InputError(tr("The cages of a pile must have one diameter."))
        return sizes[0]

    def refuse_bad_layout(self) -> None:
        apart = distances(self.places)
        if apart.min() < self.diameter - 1e-6:
            first, second = np.unravel_index(apart.argmin(), apart.shape)
            raise InputError(tr("Piles {a} and {b} overlap.", a=int(first) + 1, b=int(second) + 1))
        for outside in np.flatnonzero((np.abs(self.places) + self.diameter / 2 > self.cap_size / 2 + 1e-6).any(axis=1)):
            raise InputError(tr("Pile {number} is not wholly under the cap.", number=int(outside) + 1))
        if self.in_one_row and not self.piles.fixed_head:
            raise InputError(tr("One row of piles with free heads cannot hold the pier upright."))

    @property
    def modulus(self) -> float:
        return self.cages[0].built.weakest_concrete().Ecm

    @cached_property
    def multipliers(self) -> tuple[float, float]:
        """On the lateral springs of the leading row, and of the mean pile."""
        return group_multipliers(self.places, self.diameter)

    @property
    def rigidity(self) -> float:
        """EI of one uncracked pile, in kNm²."""
        return float(self.modulus / scale_of("kPa") * self.cages[0].built.geometry.properties.inertia[0, 0])

    def lateral_pile(self, seismic: bool) -> LateralPile:
        """The mean pile of the group."""
        piles, ground, mean = self.piles, self.ground(seismic), self.multipliers[1]
        return LateralPile(ground, self.diameter, piles.length, self.rigidity, piles.springs, piles.fixed_head, mean)

    @cached_property
    def vertical_spring(self) -> float:
        """The axial stiffness of one pile, in kN/m."""
        return axial_stiffness(self.ground(False), self.diameter, self.piles.length, self.modulus)

    @cached_property
    def springs(self) -> Floats:
        """Along L, then T: shear and moment under the cap against its displacement and rotation."""
        (sway, coupling), (_, rocking) = np.abs(self.lateral_pile(False).head_stiffness())
        fixed = np.array([[sway, -coupling], [-coupling, rocking]])
        head = fixed if self.piles.fixed_head else np.diag([sway - coupling**2 / rocking, 0.0])
        head, couples = len(self.places) * head, self.vertical_spring * inertia_of(self.places)
        # An unsymmetric group also tilts about the other axis, which makes it softer.
        other = np.diag(couples)[::-1] + head[1, 1] - head[0, 1] ** 2 / head[0, 0]
        rocking = np.diag(couples) - couples[0, 1] ** 2 / np.maximum(other, 1e-9)
        return np.array([head + np.diag([0.0, each]) for each in rocking])

    def flexibility(self, height: float) -> tuple[float, float]:
        """What the foundation adds, in m/kN along L and T, at the top of a pier of that height."""
        if not (self.foundation.piles and self.piles.flexible):
            return 0.0, 0.0
        self.refuse_bad_layout()
        load = np.array([1.0, height + self.kind.cap_depth])
        along, across = (float(load @ np.linalg.solve(matrix, load)) for matrix in self.springs)
        return along, across
