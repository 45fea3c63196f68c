"""Service stresses against their limits."""

from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.bending import NO_CONVERGENCE
from pierwright.core.checks.records import Check, Series
from pierwright.core.codes.book import Clause, Formula, Quantity, Working
from pierwright.core.codes.ch4_concrete import service
from pierwright.core.codes.ch4_concrete.materials import write_strength
from pierwright.core.language import N_
from pierwright.core.model.forces import LimitState
from pierwright.core.model.settings import Code
from pierwright.core.progress import Progress
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.integration import extreme_strain
from pierwright.core.working import Term

_CONCRETE_CHECKS = {
    LimitState.CHARACTERISTIC: Check.CONCRETE_CHARACTERISTIC,
    LimitState.QUASI_PERMANENT: Check.CONCRETE_QUASI_PERMANENT,
}


@dataclass(frozen=True)
class Stresses:
    """For some force rows, in MPa and tension positive. The first axis of the extremes runs over the materials."""

    rows: Indices
    forces: Floats
    planes: Floats
    concrete: Floats
    steel_least: Floats
    steel_greatest: Floats
    uncracked_least: Floats
    uncracked_greatest: Floats
    cracking: Floats

    def terms(self, modular_ratio: float) -> list[Term]:
        """The forces, and the stresses of the uncracked section."""
        least, greatest = self.uncracked_least.min(axis=0), self.uncracked_greatest.max(axis=0)
        return [
            Quantity("N", N_("Axial force"), "kN").term(self.forces[:, 0]),
            Quantity("ML", N_("Moment along the bridge"), "kNm").term(self.forces[:, 1]),
            Quantity("MT", N_("Moment across the bridge"), "kNm").term(self.forces[:, 2]),
            Quantity("n", N_("Modular ratio")).term(modular_ratio),
            Quantity("σc,I", N_("Least concrete stress, uncracked"), "MPa").term(least),
            Quantity("σct,I", N_("Greatest concrete stress, uncracked"), "MPa").term(greatest),
        ]


def cracking_stresses(built: BuiltSection) -> Floats:
    """The tension at which each concrete cracks, in MPa."""
    return service.sigma_t(built.edition, f_ctm=np.array([zone.values.fctm for zone in built.zones]))


def stresses_of(built: BuiltSection, rows: Indices, forces: Floats, progress: Progress) -> Stresses:
    elastic = built.elastic
    planes, uncracked = elastic.cracked(forces, progress), elastic.uncracked(forces)
    concrete, steel = [zone.boundary.hull for zone in built.zones], [part.hull for part in built.steel_parts()]

    def extremes(of_planes: Floats, hulls: list[Floats], sign: int) -> Floats:
        return np.array([extreme_strain(of_planes, hull, sign) for hull in hulls])

    return Stresses(
        rows=rows,
        forces=forces,
        planes=planes,
        concrete=np.minimum(extremes(planes, concrete, -1), 0.0),
        steel_least=elastic.modular_ratio * extremes(planes, steel, -1),
        steel_greatest=elastic.modular_ratio * extremes(planes, steel, 1),
        uncracked_least=extremes(uncracked, concrete, -1),
        uncracked_greatest=extremes(uncracked, concrete, 1),
        cracking=cracking_stresses(built)[:, None],
    )


def stress_checks(built: BuiltSection, code: Code, state: LimitState, stresses: Stresses) -> list[Series]:
    common = [
        *stresses.terms(built.elastic.modular_ratio),
        Quantity("σc", N_("Least concrete stress, cracked"), "MPa").term(stresses.concrete.min(axis=0)),
        Quantity("σs,min", N_("Least steel stress, cracked"), "MPa").term(stresses.steel_least.min(axis=0)),
        Quantity("σs,max", N_("Greatest steel stress, cracked"), "MPa").term(stresses.steel_greatest.max(axis=0)),
    ]

    def against(check: Check, clause: Clause, limit: Formula, sizes: Floats, strengths: Floats) -> Series:
        """`sizes` has a row for each material, and `strengths` its strength as stated and over FC."""
        worst = np.nan_to_num(sizes / strengths[:, 1:]).argmax(axis=0)
        demand, work = sizes[worst, np.arange(len(worst))] + 0.0, Working(code.edition, *common)
        [strength] = limit.terms.values()
        write_strength(work, strength, strengths[worst, 0], strengths[worst, 1])
        capacity, cited = work.apply(limit), clause.under(code.edition)
        if limit.clause is not clause:
            cited = cited.with_also(limit.clause.under(code.edition))
        remarks = [(np.isnan(demand), NO_CONVERGENCE)]
        return Series(check, cited, stresses.rows, demand, capacity, "MPa", work.terms, remarks)

    checks = []
    if limit := service.sigma_c_max(state, code):
        # Cracking can relieve a corner of an unsymmetric section, so the uncracked stress counts while it can exist.
        whole = (stresses.uncracked_greatest <= stresses.cracking).all(axis=0)
        sizes = -np.minimum(stresses.concrete, np.where(whole, stresses.uncracked_least, 0.0))
        strengths = np.array([(zone.values.fck, zone.values.strength) for zone in built.zones])
        checks.append(against(_CONCRETE_CHECKS[state], service.CONCRETE_STRESS, limit, sizes, strengths))
    if limit := service.sigma_s_max(state, code):
        sizes = np.maximum(stresses.steel_greatest, -stresses.steel_least)
        strengths = np.array([(part.steel.fyk, part.steel.strength) for part in built.steel_parts()])
        checks.append(against(Check.STEEL_STRESS, service.STEEL_STRESS, limit, sizes, strengths))
    return checks
