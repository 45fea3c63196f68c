"""Ductile mechanisms: bending under the forces with q, or the chord rotation of the base."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks import bending
from pierwright.core.checks.existing.demand import ColumnDemand
from pierwright.core.checks.existing.hinge import bilinears
from pierwright.core.checks.existing.materials import ductile_section, hinge_section
from pierwright.core.checks.existing.shaking import Shaking
from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.codes.ch3_actions.earthquake import displacement_ductility
from pierwright.core.codes.ch8_existing import existing as rules
from pierwright.core.codes.ch8_existing.jackets import with_jacket
from pierwright.core.language import message
from pierwright.core.model.existing import Existing
from pierwright.core.model.settings import Edition
from pierwright.core.section.built import build
from pierwright.core.working import Term


@dataclass(frozen=True)
class Rotations:
    """Each is (rows, 2)."""

    demand: Floats
    at_yield: Floats
    ultimate: Floats
    stable: Floats

    @property
    def ductility(self) -> Floats:
        return self.demand / self.at_yield


class Ductile:
    def __init__(self, column: ColumnDemand, settings: Existing, edition: Edition) -> None:
        self.column, self.edition = column, edition
        self.built = [build(ductile_section(section, settings), edition) for _, section, _ in column.levels]
        self.hinges = [build(hinge_section(section, settings), edition) for _, section, _ in column.levels]
        self.spans = np.asarray(column.shear_spans, dtype=float)
        self.rows = np.arange(len(column.names))

    def lever(self, level: int) -> Floats:
        """The distance of a level from the point of no moment, along L and T."""
        return np.abs(self.spans - (self.column.levels[level][2] - self.column.levels[-1][2]))

    def _offset_share(self, level: int) -> Floats:
        """How much of the top's displacement lies between a level and the point of no moment."""
        along = np.clip(1 - self.lever(level) / self.spans, 0, 1)
        return np.asarray(np.minimum(self.spans / self.column.height, 1) * (1 - along**2 * (3 - along) / 2))

    def bending(self, level: int, shaking: Shaking) -> list[Series]:
        """With ΔM = dEd NEd of NTC 7.9.4."""
        column, built, cited = self.column, self.built[level], rules.existing_clause("C8.7.2.2; C8.8.5", self.edition)
        cited = with_jacket(cited, built.reduction)
        if max(column.q) > rules.LARGEST_DUCTILE_Q:
            return [not_checked(Check.BENDING, cited, message("An existing pier may take q = 3 at most."), self.rows)]
        domain, forces = built.domain(), shaking.forces_of(column, level)[:, [0, 4, 5]]
        offsets = np.abs(column.displacements) * shaking.displacements * self._offset_share(level)
        added = np.maximum(-forces[:, :1], 0) * offsets
        forces[:, 1:] += np.copysign(added, forces[:, 1:])
        terms = [
            Term(f"ΔM{axis}", message("Second-order moment, included"), values, "kNm", "dEd NEd")
            for axis, values in zip("LT", added.T, strict=True)
        ]
        return bending.held_or_scaled(built, cited, self.rows, forces, domain.at_constant_axial(forces), *terms)

    @cached_property
    def softening(self) -> Floats:
        """The growth of the displacements where the analysis was stiffer than the secant to yield."""
        column, factors = self.column, np.ones(2)
        for n, (period, q) in enumerate(zip(column.periods, column.q, strict=True)):
            row = int(np.abs(column.displacements[:, n]).argmax())
            drift, moment = abs(column.displacements[row, n]) / column.height, column.shaking[[row], -1, 4 + n]
            if drift > 0 and period > 0:
                curvature, _, strength = bilinears(self.hinges[-1], column.at_rest[[row], -1, 0], moment, n)[:, 0]
                curvature *= self.hinges[-1].reduction
                reach = abs(moment[0]) * displacement_ductility(q, period, column.spectrum.corners[1]) / strength
                longer = period * np.sqrt(np.fmax(reach * curvature * self.spans[n] / 3 / drift, 1))
                factors[n] = max(float(column.spectrum.displacement(longer) / column.spectrum.displacement(period)), 1)
        return factors

    def rotations(self, shaking: Shaking) -> Rotations:
        column, forces = self.column, shaking.forces_of(self.column, -1)
        each = [bilinears(self.hinges[-1], forces[:, 0], forces[:, 4 + n], n) for n in (0, 1)]
        phi_y, phi_u, strength = np.stack(each, axis=2)
        at_yield, ultimate = (rules.chord_rotation(phi, phi_y, self.spans) for phi in (phi_y, phi_u))
        at_yield = at_yield * self.hinges[-1].reduction
        drift = np.abs(column.displacements) * shaking.displacements * self.softening / column.height
        at_rest = at_yield * np.abs(column.at_rest[:, -1, 4:]) / strength
        stable = rules.LARGEST_SECOND_ORDER * strength / (np.maximum(-forces[:, :1], 1e-6) * self.spans)
        return Rotations(drift + at_rest, at_yield, ultimate, stable)

    def rotation(self, shaking: Shaking) -> list[Series]:
        found, axial = self.rotations(shaking), shaking.forces_of(self.column, -1)[:, 0]
        allowed = rules.rotation_capacity(found.ultimate)
        capacity = np.minimum(allowed, found.stable)
        used = np.hypot(*(found.demand / capacity).T)
        crushed = ~self.hinges[-1].domain().carries_alone(axial)
        reduction = self.hinges[-1].reduction
        terms = [Term("NEd", message("Axial force"), axial, "kN"), *bending.reduction_terms(reduction)]
        reduced, unreduced = ("kj φy Ls / 3", "θy / kj") if reduction < 1 else ("φy Ls / 3", "θy")
        for n, axis in enumerate("LT"):
            terms += [
                Term(f"Ls,{axis}", message("Shear span"), self.spans[n], "m"),
                Term(f"kd,{axis}", message("Growth of the displacement at the stiffness to yield"), self.softening[n]),
                Term(f"θ{axis}", message("Chord rotation"), 1000 * found.demand[:, n], "mrad", "kd dEd / H + θG"),
                Term(f"θy,{axis}", message("Rotation at yield"), 1000 * found.at_yield[:, n], "mrad", reduced),
                Term(
                    f"θu,{axis}", message("Ultimate rotation"), 1000 * found.ultimate[:, n], "mrad",
                    f"{unreduced} + (φu - φy) Lp (1 - 0.5 Lp / Ls)",
                ),
                Term(
                    f"θR,{axis}", message("Rotation capacity"), 1000 * capacity[:, n], "mrad",
                    "min(0.75 θu / 1.5; 0.2 My / (NEd Ls))",
                ),
            ]  # fmt: skip
        terms.append(Term("u", message("Utilisation"), used, "", "√((θL / θR,L)² + (θT / θR,T)²)"))
        remarks = [
            (crushed, message("N is beyond the axial resistance.")),
            (np.isnan(used) & ~crushed, message("There is no moment-curvature curve at this axial force.")),
            (np.asarray((found.stable < allowed).any(axis=1)), message("Second-order effects limit the rotation.")),
        ]
        cited = with_jacket(rules.existing_clause("C8.8.5.4", self.edition).noting(rules.ROTATION_READING), reduction)
        demand, limit = np.where(crushed, 1.0, used), np.where(crushed, 0.0, 1.0)
        return [Series(Check.CHORD_ROTATION, cited, self.rows, demand, limit, "", terms, remarks)]
