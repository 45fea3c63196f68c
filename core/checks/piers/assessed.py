"""Hands the columns of an existing pier to the assessment, which then judges their seismic rows."""

from dataclasses import replace

import numpy as np

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.existing import Assessment, ColumnDemand, assess
from pierwright.core.checks.records import Check, CheckRecord, Series, not_checked
from pierwright.core.citation import Citation
from pierwright.core.codes.ch8_existing.assessment import DETAILS_OF_NEW_WORK, SERVICE_BELOW_CLASS_IV
from pierwright.core.components import N
from pierwright.core.model.forces import SERVICE_STATES, LimitState
from pierwright.core.model.loading import PERMANENT
from pierwright.core.model.site import UseClass
from pierwright.core.progress import Progress, part_of

_FOR_NEW_DESIGN = (
    Check.LEAST_STEEL,
    Check.MOST_STEEL,
    Check.BAR_DIAMETER,
    Check.BAR_SPACING,
    Check.CLEAR_SPACING,
    Check.STIRRUP_DIAMETER,
    Check.STIRRUP_PITCH,
    Check.LEAST_STIRRUPS,
    Check.SHEAR_LEG_SPACING,
    Check.HELD_BARS,
    Check.COVER,
)


def assess_columns(forces: PierForces, progress: Progress) -> list[Assessment]:
    """An assessment for each column; none for a new pier, or without an earthquake."""
    body, seismic, settings = forces.body, forces.seismic, forces.pier.setting.existing
    rows = forces.rows_in(LimitState.SEISMIC)
    if not (seismic and settings and len(rows)):
        return []
    at_rest = forces.combined(forces.with_raised_earthquake(np.zeros(3), rows), rows)
    of_earthquake, assessments = forces.at_stations[rows] - at_rest, []
    for n, positions in enumerate(body.columns):
        levels = [body.levels[position] for position in positions]
        column = ColumnDemand(
            levels=[(level.name, level.piece.section, level.z) for level in levels if level.piece],
            height=body.shaft_height if body.framed.any() else body.height,
            shear_spans=body.shear_spans,
            names=[forces.matrix.names[row] for row in rows],
            at_rest=at_rest[:, positions],
            seismic=of_earthquake[:, positions],
            displacements=forces.displacements(rows),
            q=[found.q for found in seismic.directions],
            periods=[found.governing.period for found in seismic.directions],
            spectrum=seismic.spectrum,
        )
        stage = part_of(progress, n / body.count, (n + 1) / body.count)
        assessments.append(assess(column, settings, seismic.site, forces.pier.edition, stage))
    return assessments


def permanent_axial(forces: PierForces, level: int) -> Floats:
    """The part of N at a level that comes from the permanent loads, in kN, for every combination."""
    is_permanent = [case.category in PERMANENT for case in forces.cases]
    return forces.combined(forces.matrix.factors * is_permanent)[:, level, N]


def without_details(series: list[Series]) -> list[Series]:
    """The checks without the rules for the details of new work, which C8.4.3 does not ask of an existing member."""
    return [each for each in series if each.check not in _FOR_NEW_DESIGN]


def static_part(series: list[Series], forces: PierForces) -> list[Series]:
    """The checks of a level without the seismic rows, and without the rules for details."""
    seismic, site = forces.rows_in(LimitState.SEISMIC), forces.pier.setting.earthquake
    kept = [each.only(~np.isin(each.rows, seismic)) for each in without_details(series)]
    if site is None or site.use_class is UseClass.FOURTH:
        return kept
    service = forces.rows_in(*SERVICE_STATES)
    return [
        replace(each, clause=each.clause.noting(SERVICE_BELOW_CLASS_IV)) if np.isin(each.rows, service).all() else each
        for each in kept
    ]


def of_existing_foundation(record: CheckRecord) -> CheckRecord:
    """The record, which says so if it is of the ductile details of piles, which only new work must have."""
    is_detail = record.check is Check.PILE_DUCTILITY
    return replace(record, clause=record.clause.noting(DETAILS_OF_NEW_WORK)) if is_detail else record


def seismic_part(assessment: Assessment, level: int, seismic_rows: Indices) -> list[Series]:
    """The checks of one of its levels, numbered as the rows of the whole matrix."""
    if assessment.fault:
        return [not_checked(Check.INPUT, Citation(""), assessment.fault, seismic_rows)]
    return [replace(each, rows=seismic_rows[each.rows]) for each in assessment.series[level]]


def assessment_records(assessment: Assessment, seismic_rows: Indices) -> list[CheckRecord]:
    return [r if r.row is None else replace(r, row=int(seismic_rows[r.row])) for r in assessment.records()]
