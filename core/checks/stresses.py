"""Service stresses against their limits."""

from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.bending import NO_CONVERGENCE
from pierwright.core.checks.records import Check, Series
from pierwright.core.citation import Citation
from pierwright.core.codes.ch4_concrete.service import concrete_stress_ratio, cracking_stress, steel_stress_ratio
from pierwright.core.codes.clauses import clause
from pierwright.core.language import message
from pierwright.core.model.forces import LimitState
from pierwright.core.model.settings import Code
from pierwright.core.progress import Progress
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.integration import extreme_strain
from pierwright.core.working import Term

RFI_MANUAL = "RFI MdP II 2.5.1.8.3.2"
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
        return [
            Term("N", message("Axial force"), self.forces[:, 0], "kN"),
            Term("ML", message("Moment along the bridge"), self.forces[:, 1], "kNm"),
            Term("MT", message("Moment across the bridge"), self.forces[:, 2], "kNm"),
            Term("n", message("Modular ratio"), modular_ratio),
            Term("σc,I", message("Least concrete stress, uncracked"), self.uncracked_least.min(axis=0), "MPa"),
            Term("σct,I", message("Greatest concrete stress, uncracked"), self.uncracked_greatest.max(axis=0), "MPa"),
        ]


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
        cracking=np.array([[cracking_stress(zone.values.fctm, built.edition)] for zone in built.zones]),
    )


def service_clause(topic: str, code: Code) -> Citation:
    cited = clause(topic, code.edition)
    return cited.with_also(RFI_MANUAL) if code.rfi_limits else cited


def stress_checks(built: BuiltSection, code: Code, state: LimitState, stresses: Stresses) -> list[Series]:
    common = [
        *stresses.terms(built.elastic.modular_ratio),
        Term("σc", message("Least concrete stress, cracked"), stresses.concrete.min(axis=0), "MPa"),
        Term("σs,min", message("Least steel stress, cracked"), stresses.steel_least.min(axis=0), "MPa"),
        Term("σs,max", message("Greatest steel stress, cracked"), stresses.steel_greatest.max(axis=0), "MPa"),
    ]

    def against(check: Check, topic: str, sizes: Floats, strengths: list[float], ratio: float, symbol: str) -> Series:
        limits = ratio * np.array(strengths)
        worst = np.nan_to_num(sizes / limits[:, None]).argmax(axis=0)
        demand = sizes[worst, np.arange(len(worst))] + 0.0
        terms = [*common, Term("σlim", message("Stress limit"), limits[worst], "MPa", f"{ratio:.2f} {symbol} / FC")]
        remarks = [(np.isnan(demand), NO_CONVERGENCE)]
        return Series(check, service_clause(topic, code), stresses.rows, demand, limits[worst], "MPa", terms, remarks)

    checks = []
    if ratio := concrete_stress_ratio(state, code):
        # Cracking can relieve a corner of an unsymmetric section, so the uncracked stress counts while it can exist.
        whole = (stresses.uncracked_greatest <= stresses.cracking).all(axis=0)
        sizes = -np.minimum(stresses.concrete, np.where(whole, stresses.uncracked_least, 0.0))
        strengths = [zone.values.strength for zone in built.zones]
        checks.append(against(_CONCRETE_CHECKS[state], "concrete stress", sizes, strengths, ratio, "fck"))
    if ratio := steel_stress_ratio(state, code):
        sizes = np.maximum(stresses.steel_greatest, -stresses.steel_least)
        strengths = [part.steel.strength for part in built.steel_parts()]
        checks.append(against(Check.STEEL_STRESS, "steel stress", sizes, strengths, ratio, "fyk"))
    return checks
