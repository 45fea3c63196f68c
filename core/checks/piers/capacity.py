"""Capacity design: the forces that go with the overstrength of the hinge at the base."""

from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import along_pier
from pierwright.core.analysis.modal import ModalAnalysis
from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.analysis.seismic import SeismicAnalysis
from pierwright.core.arrays import Floats
from pierwright.core.checks import bending
from pierwright.core.checks.piers.yielding import within_yield
from pierwright.core.checks.records import Check, Series
from pierwright.core.checks.shear import shear_checks
from pierwright.core.checks.shear_state import PierRules, ShearState, shear_states
from pierwright.core.checks.torsion import torsion_checks
from pierwright.core.citation import Citation
from pierwright.core.codes.bridge_clauses import ELASTIC_CAP, SLIDING_RULE, bridge_clause
from pierwright.core.codes.ch7_seismic import piers as rules
from pierwright.core.language import message
from pierwright.core.model.forces import ForceTable, LimitState
from pierwright.core.model.loading import Category
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Ductility
from pierwright.core.section.built import BuiltSection
from pierwright.core.working import Term

_SHEARS = {
    Check.SHEAR_L: Check.CAPACITY_SHEAR_L,
    Check.SHEAR_T: Check.CAPACITY_SHEAR_T,
    Check.SHEAR_RESULTANT: Check.CAPACITY_SHEAR,
    Check.TORSION: Check.CAPACITY_SHEAR,
}


def dissipates(forces: PierForces) -> bool:
    """Whether the rules for the hinges of a new pier apply. Those of an isolated bridge have none: NTC 7.10.2."""
    isolated = isinstance(forces.seismic, ModalAnalysis) and forces.seismic.peaks.isolated
    ductile = forces.seismic and forces.seismic.site.ductility is not Ductility.NONE and not isolated
    return bool(ductile and not forces.pier.setting.existing and len(forces.rows_in(LimitState.SEISMIC)))


class CapacityDesign:
    """Pairs are along L, then along T. A ratio multiplies the design earthquake.

    The columns of a bent may hinge at any checked level, and they take the elastic forces, which bound all others.
    """

    def __init__(self, forces: PierForces, seismic: SeismicAnalysis) -> None:
        self.forces, self.seismic, self.body = forces, seismic, forces.body
        self.rows = forces.rows_in(LimitState.SEISMIC)
        base, cases = self.body.base, [forces.cases[n] for n in forces.shaking_columns]
        self.moments = np.array([along_pier(forces.pier, case)[:, 4 + n] for n, case in enumerate(cases)])
        self._bases = [levels[-1] for levels in self.body.columns]
        self.resistance = self._hinge_resistance()
        self.overstrength = np.array([rules.overstrength(found.q, seismic.nu_k) for found in seismic.directions])
        at_rest = forces.combined(forces.with_raised_earthquake(np.zeros(2), self.rows), self.rows)[:, base, 4:]
        hinged = self.overstrength * self.resistance + np.abs(at_rest).max(axis=0)
        reached = np.full(2, np.inf) if self.body.is_bent else hinged / np.maximum(self.moments[:, base], 1e-9)
        self.elastic = np.array([found.elastic_ratio for found in seismic.directions])
        # Where the resistance is unknown, the elastic forces bound the demand.
        self.ratios = np.maximum(np.fmin(reached, self.elastic), 1.0)
        # NTC 2008 puts γBd on the resistance, where the cap on the forces does not reach it.
        self._older = forces.pier.edition is Edition.NTC2008
        self.shear_ratios = np.minimum(rules.BRITTLE_FACTOR * self.ratios, np.inf if self._older else self.elastic)

    def _hinge_resistance(self) -> Floats:
        """The greatest, over both senses and the range of the axial force."""
        axial = self.forces.at_stations[self.rows][:, self._bases, 0]
        units = np.array([[1.0, 0], [-1, 0], [0, 1], [0, -1]])
        trials = np.array([[N, *unit] for unit in units for N in (axial.min(), axial.max())])
        return self.body.pieces[-1].built.domain().at_constant_axial(trials).factors.reshape(2, 4).max(axis=1)

    @property
    def use(self) -> Floats:
        """MEd / MRd at the hinge."""
        return np.asarray(np.abs(self.moments[:, self._bases]).max(axis=1) / self.resistance)

    def is_hinge(self, position: int) -> bool:
        return self.body.is_bent or position == self.body.base

    def _cited(self, topic: str) -> Citation:
        return bridge_clause(topic, self.forces.pier.edition).noting(ELASTIC_CAP)

    def _terms(self, ratios: Floats, formula: str) -> list[Term]:
        return [
            term
            for n, axis in enumerate("LT")
            for term in (
                Term(f"M{axis},Rd", message("Resistance of the hinge"), float(self.resistance[n]), "kNm"),
                Term(f"γRd,{axis}", message("Overstrength"), float(self.overstrength[n])),
                Term(f"k{axis}", message("Factor on the design earthquake"), float(ratios[n]), "", formula),
            )
        ]

    def raised_factors(self, ratios: Floats) -> Floats:
        """The seismic rows of the matrix, with the overstrength of the hinge and of the sliding bearings."""
        factors = self.forces.with_raised_earthquake(ratios, self.rows)
        factors[:, [case.category is Category.FRICTION for case in self.forces.cases]] *= rules.FRICTION_OVERSTRENGTH
        return factors

    def _raised(self, ratios: Floats, position: int) -> Floats:
        return self.forces.combined(self.raised_factors(ratios), self.rows)[:, position]

    def shear(self, position: int, built: BuiltSection, confined: bool) -> list[Series]:
        values = self.forces.at_stations[:, position].copy()
        values[self.rows] = self._raised(self.shear_ratios, position)
        matrix, is_hinge = self.forces.matrix, self.is_hinge(position)
        table, found = ForceTable(matrix.names, matrix.limit_states, values), []
        hinge = PierRules(is_hinge and self.seismic.site.ductility is Ductility.HIGH, is_hinge and confined)
        for state in shear_states(built, table, self.rows, False, hinge):
            found += shear_checks(state) + _of_offset_shear(state)
        formula = "1.25 min(γRd MRd / MEd; Se / Sd)" if self._older else "min(1.25 γRd MRd / MEd; Se / Sd)"
        terms = self._terms(self.shear_ratios, formula)
        cited = self._cited("capacity shear")
        series = [replace(s, check=_SHEARS[s.check], clause=cited, terms=[*terms, *s.terms]) for s in found]
        squat = self.seismic.shear_span_ratios.min() < rules.SQUAT
        return [*series, self._sliding(built, values[self.rows])] if is_hinge and squat else series

    def _sliding(self, built: BuiltSection, values: Floats) -> Series:
        """The dowels alone can prove a pass. Friction is left out, so they cannot prove a failure."""
        area, fyd = float(built.bars.areas.sum()), min(part.steel.fyd for part in built.steel_parts())
        dowels, demand = rules.dowel_resistance(area, built.weakest_concrete().fcd, fyd), np.hypot(*values[:, 1:3].T)
        terms = [
            Term("VEd", message("Shear force"), demand, "kN", "√(VL² + VT²)"),
            Term("Vdd", message("Resistance of the bars as dowels"), dowels, "kN", "ΣAs min(1.3 √(fcd fyd); 0.25 fyd)"),
        ]
        remarks = [(demand > dowels, message("The dowels alone are not enough, and friction is not counted."))]
        cited = self._cited("capacity shear").with_also("7.4.4.5.1").noting(SLIDING_RULE)
        return Series(
            Check.SLIDING, cited, self.rows, demand, np.where(demand > dowels, np.nan, dowels), "kN", terms, remarks
        )

    def _bending_ratios(self, position: int) -> Floats:
        """The moment need not exceed the resistance of the hinge."""
        with np.errstate(divide="ignore"):
            return np.maximum(np.fmin(self.ratios, self.resistance / np.abs(self.moments[:, position])), 1.0)

    def yielding(self, position: int, built: BuiltSection) -> list[Series]:
        """Above the hinge: NTC 2018 [7.9.9]."""
        if self._older:
            return []
        forces = self._raised(self._bending_ratios(position), position)[:, [0, 4, 5]]
        return within_yield(built, self.rows, forces, self._cited("seismic bending"), conventional=True)

    def bending(self, position: int, built: BuiltSection) -> Series:
        """Above the hinge."""
        ratios = self._bending_ratios(position)
        forces, domain = self._raised(ratios, position)[:, [0, 4, 5]], built.domain()
        terms = self._terms(ratios, "min(γRd MRd / MEd; Se / Sd)")
        cited = self._cited("seismic bending")
        return bending.proportional(
            Check.CAPACITY_BENDING, cited, domain, self.rows, forces, domain.proportional(forces), *terms
        )


def _of_offset_shear(state: ShearState) -> list[Series]:
    """A shear that misses the shear centre twists an open or solid section, and is raised with the rest."""
    tube, twisted = state.model.tube, state.rows[state.offset_torque > 0]
    if not (len(twisted) and tube and tube.has_own_tube.any()):
        return []
    return [series.only(np.isin(series.rows, twisted)) for series in torsion_checks(state)]
