"""Capacity design: the forces that go with the overstrength of the hinge at the base."""

from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import along_pier
from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.analysis.seismic import SeismicAnalysis
from pierwright.core.arrays import Floats
from pierwright.core.checks import bending
from pierwright.core.checks.piers.hinge import Hinge
from pierwright.core.checks.piers.sliding import sliding
from pierwright.core.checks.piers.yielding import within_yield
from pierwright.core.checks.records import Check, Series
from pierwright.core.checks.shear import shear_checks
from pierwright.core.checks.shear_state import PierRules, ShearState, shear_states
from pierwright.core.checks.torsion import torsion_checks
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch7_seismic import capacity_design as code
from pierwright.core.components import BENDING, ML, MOMENTS, VL, VT, N
from pierwright.core.language import N_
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
_LEAST_MOMENT = 1e-6  # kNm


def dissipates(forces: PierForces) -> bool:
    """Whether the pier is new and has a hinge, in one direction at least."""
    seismic = forces.seismic
    ductile = seismic and seismic.ductility is not Ductility.NONE and not all(seismic.free)
    return bool(ductile and not forces.pier.setting.existing and len(forces.rows_in(LimitState.SEISMIC)))


class CapacityDesign:
    """The forces of a dissipative pier when its hinge reaches γRd MRd. Pairs are along L, then along T.

    `ratios` multiply the design earthquake to give them. The columns of a bent may hinge at any checked level, and
    they take the elastic forces, which bound all others.
    """

    def __init__(self, forces: PierForces, seismic: SeismicAnalysis) -> None:
        self.forces, self.seismic, self.body = forces, seismic, forces.body
        self.rows, self.edition = forces.rows_in(LimitState.SEISMIC), forces.pier.edition
        cases = [forces.cases[n] for n in forces.seismic_columns]
        self.moments = np.abs([along_pier(forces.pier, case)[:, ML + n] for n, case in enumerate(cases)])
        self._bases = [levels[-1] for levels in self.body.columns]
        self.resistance = self._hinge_resistance()
        at_rest = forces.combined(forces.with_raised_earthquake(np.zeros(2), self.rows), self.rows)
        static_moments = np.abs(at_rest[:, self.body.base, MOMENTS]).max(axis=0)
        work = Working(self.edition) if self.body.is_bent else seismic.axial_working()[0]
        self.ratios = np.array([self._write_ratio(work, n, float(static_moments[n])) for n in range(2)])
        self._lines = work.terms

    def _hinge_resistance(self) -> Floats:
        """MRd in kNm: the greatest, over both senses and the range of the axial force."""
        axial = self.forces.at_stations[self.rows][:, self._bases, N]
        units = np.array([[1.0, 0], [-1, 0], [0, 1], [0, -1]])
        trials = np.array([[force, *unit] for unit in units for force in (axial.min(), axial.max())])
        return self.body.pieces[-1].built.domain().at_constant_axial(trials).factors.reshape(2, 4).max(axis=1)

    def _write_ratio(self, work: Working, direction: int, static_moment: float) -> float:
        found, formula, resistance = (
            self.seismic.directions[direction],
            code.k_prc[direction],
            self.resistance[direction],
        )
        work.given(code.k_elastic[direction], found.elastic_ratio)
        # Where the resistance is unknown, the elastic forces bound the demand.
        if self.body.is_bent or np.isnan(resistance):
            cited = code.OVERSTRENGTH.under(self.edition).noting(*[code.BENT_METHOD] * self.body.is_bent)
            return float(work.derive(formula.result, code.k_elastic[direction].symbol, cited))
        work.apply(code.gamma_Rd[direction], q=found.q)
        moment = max(float(self.moments[direction, self.body.base]), _LEAST_MOMENT)
        return float(work.apply(formula, M_Rd=float(resistance), M_G=static_moment, M_E=moment))

    @property
    def use(self) -> Floats:
        """MEd / MRd at the hinge."""
        return np.asarray(self.moments[:, self._bases].max(axis=1) / self.resistance)

    def is_hinge(self, position: int) -> bool:
        return self.body.is_bent or position == self.body.base

    def raised_factors(self, ratios: Floats) -> Floats:
        """The seismic rows of the matrix, with the overstrength of the hinge and of the sliding bearings."""
        factors = self.forces.with_raised_earthquake(ratios, self.rows)
        # The engineer's own combinations may lack the factor on friction that the generated ones have.
        friction = np.array([case.category is Category.FRICTION for case in self.forces.cases])
        return np.where(friction & (np.abs(factors) < code.FRICTION_FACTOR), code.FRICTION_FACTOR * factors, factors)

    def _raised(self, ratios: Floats, position: int) -> Floats:
        return self.forces.combined(self.raised_factors(ratios), self.rows)[:, position]

    def _write_shears(self, work: Working, ratios: Floats, position: int, raised: Floats) -> None:
        """Write down how the shears of the seismic rows, `raised` by `ratios`, follow from those of the analysis."""
        for n, (axis, component) in enumerate((("L", VL), ("T", VT))):
            rest = self._raised(np.where(np.arange(2) == n, 0.0, ratios), position)[:, component]
            work.given(Quantity(f"V{axis},0", N_("Shear of the other actions"), "kN"), rest)
            of_earthquake = (raised[:, component] - rest) / ratios[n]
            work.given(Quantity(f"V{axis},E", N_("Shear of the design earthquake"), "kN"), of_earthquake)
            work.derive(
                Quantity(f"V{axis},c", N_("Shear of capacity design"), "kN"), f"V{axis},0 + kV,{axis} V{axis},E"
            )

    def shear(self, position: int, built: BuiltSection, hinge: Hinge) -> list[Series]:
        """Shear at one level, and sliding at the hinge of a squat pier."""
        work, matrix = Working(self.edition, *self._lines), self.forces.matrix
        ratios = np.array([work.apply(formula, gamma_Bd=code.GAMMA_BD) for formula in code.k_shear])
        values = self.forces.at_stations[:, position].copy()
        values[self.rows] = self._raised(ratios, position)
        table, found = ForceTable(matrix.names, matrix.limit_states, values), []
        within = hinge.reaches(self.body.levels[position].z)
        rules = PierRules(within and self.seismic.ductility is Ductility.HIGH, within and hinge.needs_confinement)
        for state in shear_states(built, table, self.rows, False, rules):
            found += shear_checks(state) + _of_offset_shear(state)
        cited = code.SHEAR.under(self.edition)
        self._write_shears(work, ratios, position, values[self.rows])
        series = []
        for each in found:
            terms = [term.only(np.isin(self.rows, each.rows)) for term in work.terms]
            series.append(replace(each, check=_SHEARS[each.check], clause=cited, terms=[*terms, *each.terms]))
        if self.is_hinge(position) and self.seismic.shear_span_ratios.min() < code.SQUAT:
            series.append(sliding(built, self.rows, values[self.rows], *work.terms))
        return series

    def bending_forces(self, position: int) -> tuple[Floats, list[Term]]:
        """N, ML and MT of the seismic rows at a level above the hinge, and the working of their factors."""
        work, ratios = Working(self.edition, *self._lines), self.ratios.copy()
        for n in np.flatnonzero(~np.isnan(self.resistance)):
            ratios[n] = work.apply(code.k_bending[n], M_E=max(float(self.moments[n, position]), _LEAST_MOMENT))
        return self._raised(ratios, position)[:, BENDING], work.terms

    def above_the_hinge(self, position: int, built: BuiltSection) -> list[Series]:
        """Bending at one level, against MRd and, but for NTC 2008, against Myd: [7.9.9]."""
        (forces, terms), domain, cited = self.bending_forces(position), built.domain(), code.BENDING.under(self.edition)
        factors = domain.proportional(forces)
        series = [bending.proportional(Check.CAPACITY_BENDING, cited, domain, self.rows, forces, factors, *terms)]
        if self.edition is not Edition.NTC2008:
            yielding = within_yield(built, self.rows, forces, cited, at_least_one=False)
            series += [replace(each, terms=[*terms, *each.terms]) for each in yielding]
        return series


def _of_offset_shear(state: ShearState) -> list[Series]:
    """A shear that misses the shear centre twists an open or solid section, and is raised with the rest."""
    tube, twisted = state.model.tube, state.rows[state.offset_torque > 0]
    if not (len(twisted) and tube and tube.has_own_tube.any()):
        return []
    return [series.only(np.isin(series.rows, twisted)) for series in torsion_checks(state)]
