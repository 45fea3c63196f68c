"""Runs every check of a section."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks import bending
from pierwright.core.checks.cracks import crack_widths, cracks_under_any
from pierwright.core.checks.detailing import detailing_checks
from pierwright.core.checks.ductility import ductility_checks
from pierwright.core.checks.jacket_load import permanent_load_checks
from pierwright.core.checks.materials import material_checks
from pierwright.core.checks.other_readings import guessed_rows
from pierwright.core.checks.records import WHOLE_SECTION, Check, Series, not_checked
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.shear import shear_checks
from pierwright.core.checks.shear_state import shear_states
from pierwright.core.checks.stirrup_rules import least_stirrups, shear_leg_spacing
from pierwright.core.checks.stresses import stress_checks, stresses_of
from pierwright.core.checks.strut_pull import pull_checks
from pierwright.core.checks.torsion import torsion_checks
from pierwright.core.citation import Citation
from pierwright.core.codes.ch4_concrete.bending import BENDING
from pierwright.core.codes.ch4_concrete.service import CHARACTERISTIC_LIMIT
from pierwright.core.components import SHEARS_AND_TORQUE
from pierwright.core.errors import InputError
from pierwright.core.language import message
from pierwright.core.model.forces import SERVICE_STATES, LimitState
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Basis, Code
from pierwright.core.progress import Progress, no_progress, part_of
from pierwright.core.section.built import build

_NO_CLAUSE = Citation("")
_GROUPS = ((LimitState.ULS, LimitState.SEISMIC), (LimitState.ACCIDENTAL,), *((state,) for state in SERVICE_STATES))


def check_section(
    section: Section,
    code: Code,
    progress: Progress = no_progress,
    peaks: Floats | None = None,
    permanent: Floats | None = None,
) -> SectionResult:
    """`peaks` are, for each row, the greatest |ML| and |MT| along the member that the section belongs to.

    `permanent` is the permanent part of each row's N, where an analysis has it.
    """
    built, table = build(section, code.edition), section.forces
    result = SectionResult(section, code, built)
    if built.problems:
        rows = np.arange(len(table)) if len(table) else WHOLE_SECTION
        result.series = [not_checked(Check.INPUT, _NO_CLAUSE, problem.text, rows) for problem in built.problems]
        return result
    found: list[Series] = []
    done = 0
    for states in _GROUPS:
        rows = table.rows_in(*states)
        if len(rows):
            stage = part_of(progress, done / len(table), (done := done + len(rows)) / len(table))
            if states[0] in SERVICE_STATES:
                found += _service_checks(result, states[0], rows, stage)
            else:
                found += _ultimate_checks(result, states[0], rows, peaks, stage)
    basis = Basis.of(code)
    found += ductility_checks(built, section, progress) + detailing_checks(built, table, basis)
    found += material_checks(built, table, basis)
    found += permanent_load_checks(built, table, permanent)
    if not table.values.any():
        found.append(not_checked(Check.INPUT, _NO_CLAUSE, message("No forces are given.")))
    if table.envelope.any():
        reason = message(
            "Some rows are envelopes whose forces do not act together. Import them expanded to their corners."
        )
        found.append(not_checked(Check.INPUT, _NO_CLAUSE, reason))
    result.series = [series for series in found if len(series.rows)]

    def under(other: Section) -> SectionResult:
        return check_section(
            other, code, part_of(progress, 1, 1), *((peaks, permanent) if other.forces is table else ())
        )

    result.series += guessed_rows(result, under)
    return result


def check_valid_section(section: Section, code: Code, progress: Progress = no_progress) -> SectionResult:
    """As `check_section`, but a fault of the drawing is an error."""
    if problems := build(section, code.edition).problems:
        raise InputError(f"{section.name or section.id}: {problems[0].text}")
    return check_section(section, code, progress)


def _ultimate_checks(
    result: SectionResult, state: LimitState, rows: Indices, peaks: Floats | None, progress: Progress
) -> list[Series]:
    built, table, accidental = result.built, result.section.forces, state is LimitState.ACCIDENTAL
    domain, forces = built.domain(accidental), table.bending[rows]
    held = domain.at_constant_axial(forces, part_of(progress, 0, 0.3))
    scaled = domain.proportional(forces, part_of(progress, 0.3, 0.6))
    result.planes[rows] = np.where(held.defined[:, None], held.planes, scaled.planes)
    cited = BENDING.under(built.edition)
    checks = [
        bending.at_constant_axial(built, domain, rows, forces, held),
        bending.proportional(Check.PROPORTIONAL, cited, domain, rows, forces, scaled).only(scaled.defined),
        bending.with_minimum_eccentricity(built, domain, rows, forces, scaled, part_of(progress, 0.6, 0.7)),
    ]
    if len(built.geometry.pieces) > 1:
        checks = [
            series.remarked(message("The separate pieces are taken to bend as one plane section.")) for series in checks
        ]
    for shear in shear_states(built, table, rows, accidental) if table.values[rows, SHEARS_AND_TORQUE].any() else ():
        own_peaks = None if peaks is None else peaks[shear.rows]
        checks += shear_checks(shear) + torsion_checks(shear) + least_stirrups(shear) + shear_leg_spacing(shear)
        checks += pull_checks(shear, table.bending[shear.rows], own_peaks, domain, part_of(progress, 0.7, 1))
    return checks


def _service_checks(result: SectionResult, state: LimitState, rows: Indices, progress: Progress) -> list[Series]:
    built = result.built
    stresses = stresses_of(built, rows, result.section.forces.bending[rows], progress)
    table = result.section.forces
    cracked_before = cracks_under_any(built, table.bending[table.rows_in(*SERVICE_STATES)])
    widths, crack_checks = crack_widths(built, result.code, state, stresses, cracked_before)
    result.planes[rows] = stresses.planes
    result.stresses[rows] = np.column_stack([
        stresses.concrete.min(axis=0),
        stresses.steel_least.min(axis=0),
        stresses.steel_greatest.max(axis=0),
        widths,
        stresses.uncracked_least.min(axis=0),
        stresses.uncracked_greatest.max(axis=0),
    ])  # fmt: skip
    checks = stress_checks(built, result.code, state, stresses) + crack_checks
    # Where the code sets no limit, the stresses still cannot exceed those allowed under the characteristic loads.
    limited = {series.check for series in checks}
    checks += [
        replace(series, clause=series.clause.noting(CHARACTERISTIC_LIMIT)).only((series.cs < 1) | (not limited))
        for series in stress_checks(built, result.code, LimitState.CHARACTERISTIC, stresses)
        if series.check not in limited
        and not (series.check is Check.CONCRETE_CHARACTERISTIC and Check.CONCRETE_QUASI_PERMANENT in limited)
    ]
    locked_in = message("The stresses that the old section had when it was jacketed are not counted.")
    return [series.remarked(locked_in) for series in checks] if built.jacket else checks


def result_for(section: Section, code: Code, earlier: Iterable[SectionResult]) -> SectionResult | None:
    """The one of `earlier` that was computed from exactly these inputs."""
    return next((r for r in earlier if r.section.id == section.id and r.code == code and r.section == section), None)
