"""The tables of a whole project, by their public ids."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from pierwright.core.checks.coverage.register import register_of
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.project import ProjectResult
from pierwright.core.checks.records import Verdict
from pierwright.core.checks.variants import compare_variants, frames_of_variants
from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.project import Project
from pierwright.core.progress import Progress, no_progress
from pierwright.core.report.clause_tables import coverage_table, methods_table, unconfirmed_table
from pierwright.core.report.device_tables import DEVICE_TABLES
from pierwright.core.report.elements.views import ELEMENT_TABLES, element_tables
from pierwright.core.report.foundation_tables import BY_FOUNDATION
from pierwright.core.report.frame_tables import displacements_table, modes_table, spectrum_forces_table
from pierwright.core.report.history_tables import HISTORY_TABLES
from pierwright.core.report.joint_tables import schedule_table
from pierwright.core.report.motion_tables import MOTION_TABLE_IDS, motion_table
from pierwright.core.report.pier_tables import BY_PIER, hazard_table, piers_table
from pierwright.core.report.risk_tables import assessed, pushovers_table, risks_table, with_doubts
from pierwright.core.report.section_tables import BY_SECTION, records_table
from pierwright.core.report.study_tables import editions_table, quantities_table, warnings_table
from pierwright.core.report.sweep_tables import run_sweeps, sweeps_table
from pierwright.core.report.table import Column, Table, joined
from pierwright.core.report.variant_tables import variants_table
from pierwright.core.studies.editions import compare_editions
from pierwright.core.studies.input_warnings import warnings_of
from pierwright.core.studies.quantities import quantities_of

Part = TypeVar("Part")

# By id: the title, and what makes the table.
TITLED_TABLES = DEVICE_TABLES | HISTORY_TABLES
VIADUCT_TABLE_IDS = (
    "piers",
    *BY_PIER,
    "hazard",
    *BY_FOUNDATION,
    "bearing-schedule",
    "displacements",
    "risk",
    "pushover",
    *MOTION_TABLE_IDS,
    *TITLED_TABLES,
)
_NO_FRAME = N_("the viaduct has no frame analysis")
ACROSS_VARIANTS = ("modes", "spectrum-forces", "variants")
STUDY_TABLES = {
    "coverage": N_("Register of clauses"),
    "unconfirmed": N_("Values to confirm"),
    "methods": N_("Methods of our own"),
    "warnings": N_("Warnings"),
    "quantities": N_("Quantities"),
    "editions": N_("Codes compared"),
    "sweeps": N_("Sweeps"),
}
TABLE_IDS = ("checks", *BY_SECTION, *VIADUCT_TABLE_IDS, *ELEMENT_TABLES, *ACROSS_VARIANTS, *STUDY_TABLES)


def table_of_variants(
    whole: Project,
    table_id: str,
    progress: Progress = no_progress,
    known: Sequence[ProjectResult] = (),
    only: str | None = None,
) -> Table:
    """One of ACROSS_VARIANTS, with the name of the variant in its first column."""
    if table_id == "variants":
        return variants_table(compare_variants(whole, progress, known, only))
    parts = [
        (name, modes_table(frame) if table_id == "modes" else spectrum_forces_table(frame, viaduct))
        for name, viaduct, frame in frames_of_variants(whole, progress, known, only)
    ]
    if not parts:
        raise InputError(tr(_NO_FRAME))
    return joined("variant", N_("Variant"), parts)


def require_table(table_id: str) -> None:
    if table_id not in TABLE_IDS:
        raise InputError(
            tr("there is no table {name}; the tables are: {known}", name=table_id, known=", ".join(TABLE_IDS))
        )


def _study_table(result: ProjectResult, table_id: str, progress: Progress) -> Table:
    project = result.project
    if table_id == "coverage":
        return coverage_table(register_of(result))
    if table_id == "unconfirmed":
        return unconfirmed_table(result)
    if table_id == "methods":
        return methods_table(result)
    if table_id == "warnings":
        return warnings_table(project, warnings_of(project, result.viaduct))
    if table_id == "quantities":
        return quantities_table(quantities_of(project))
    if table_id == "editions":
        return editions_table(compare_editions(project, progress, result).rows)
    return sweeps_table(run_sweeps(result, project.sweep, progress))


def project_table(result: ProjectResult, table_id: str, progress: Progress = no_progress) -> Table:
    """One table for all the sections or all the piers, with their names in its first column."""
    require_table(table_id)
    if table_id in STUDY_TABLES:
        return _study_table(result, table_id, progress)
    if table_id in ACROSS_VARIANTS:
        return table_of_variants(result.project, table_id, known=[result])
    if table_id in VIADUCT_TABLE_IDS:
        if result.viaduct is None:
            raise InputError(tr("the project has no viaduct"))
        return _viaduct_table(result.viaduct, table_id)
    if table_id in ELEMENT_TABLES:
        return replace(joined("element", N_("Element"), element_tables(result, table_id)), id=table_id)
    if table_id == "checks" and (result.sections or result.viaduct or result.elements):
        return records_table(result.governing_records(), result.project.confirmed)
    if not result.sections:
        raise InputError(tr("the project has no sections with forces of their own"))
    return joined("element", N_("Element"), [(each.element, BY_SECTION[table_id](each)) for each in result.sections])


def _viaduct_table(result: ViaductResult, table_id: str) -> Table:
    if table_id in TITLED_TABLES:
        return TITLED_TABLES[table_id][1](result)
    if table_id == "piers":
        return piers_table(result)
    if table_id == "hazard":
        return hazard_table(result.viaduct.earthquake)
    if table_id in MOTION_TABLE_IDS:
        return motion_table(result, table_id)
    if table_id == "displacements":
        if result.frame is None:
            raise InputError(result.frame_fault or tr(_NO_FRAME))
        return replace(displacements_table(result.frame, result.viaduct), id=table_id)
    if not result.piers:
        raise InputError(next(iter(result.faults.values()), tr("the viaduct has no piers")))
    if table_id in ("risk", "pushover"):
        if result.frame_fault:
            raise InputError(result.frame_fault)
        columns = assessed(result)
        return with_doubts(risks_table(columns), result) if table_id == "risk" else pushovers_table(columns)
    if table_id == "bearing-schedule":
        return by_pier(result, result.joints, schedule_table)
    if table_id in BY_PIER:
        return by_pier(result, result.piers, BY_PIER[table_id])
    if not result.foundations:
        raise InputError(next(iter(result.foundation_faults.values()), tr("no pier has a foundation")))
    return by_pier(result, result.foundations, BY_FOUNDATION[table_id])


def by_pier(result: ViaductResult, parts: Mapping[int, Part], table: Callable[[Part], Table]) -> Table:
    tables = {key: table(part) for key, part in {id(part): part for part in parts.values()}.items()}
    named = [
        (result.viaduct.support[n].name, _withheld(tables[id(part)]) if n in result.guessed else tables[id(part)])
        for n, part in parts.items()
    ]
    return joined("pier", N_("Pier"), named)


def _withheld(table: Table) -> Table:
    """For a pier whose passes rest on a guess."""

    def shown(column: Column) -> Column:
        values = (Verdict.NOT_CHECKED if value is Verdict.PASS else value for value in column.values)
        return replace(column, values=list(values)) if column.key == "verdict" else column

    return replace(table, columns=[shown(column) for column in table.columns])
