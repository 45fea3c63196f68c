"""Curvature ductility against the value that the engineer requires."""

import math

import numpy as np

from pierwright.core.checks.records import WHOLE_SECTION, Check, Series, not_checked
from pierwright.core.codes.clauses import clause
from pierwright.core.language import Message, message
from pierwright.core.model.forces import LimitState
from pierwright.core.model.project import Section
from pierwright.core.progress import Progress
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.curvature import MomentCurvature, moment_curvature
from pierwright.core.working import Term

MAX_CURVES = 500


def curve_loading(section: Section, row: int | None) -> tuple[float, float]:
    """N and the direction in radians: as stated in the section, else those of the force row."""
    axial, ML, MT = (0.0, 0.0, 0.0) if row is None else section.forces.bending[row].tolist()
    stated = section.curvature
    direction = math.atan2(MT, ML) if stated.direction is None else math.radians(stated.direction)
    return axial if stated.N is None else stated.N, direction


def curve_terms(loadings: list[tuple[float, float]], curves: list[MomentCurvature | Message]) -> list[Term]:
    def values(curve: MomentCurvature | Message) -> list[float]:
        if isinstance(curve, Message):
            return [math.nan] * 6
        first = curve.first_yield or (math.nan, math.nan)
        return [*first, curve.resistance, curve.yield_curvature, curve.ultimate_curvature, curve.ductility]

    axial, direction = np.array(loadings).T
    phi_first, at_first, peak, phi_yield, phi_ultimate, ductility = np.array([values(curve) for curve in curves]).T
    return [
        Term("N", message("Axial force"), axial, "kN"),
        Term("α", message("Direction of the moment, from +ML"), np.degrees(direction), "°"),
        Term("φ'yd", message("Curvature at first yield"), 1000 * phi_first, "1/km"),
        Term("M'yd", message("Moment at first yield"), at_first, "kNm"),
        Term("MRd", message("Greatest moment"), peak, "kNm"),
        Term("φyd", message("Conventional yield curvature"), 1000 * phi_yield, "1/km", "φ'yd MRd / M'yd"),
        Term("φu", message("Ultimate curvature"), 1000 * phi_ultimate, "1/km"),
        Term("μφ", message("Curvature ductility"), ductility, "", "φu / φyd"),
    ]


def ductility_checks(built: BuiltSection, section: Section, progress: Progress) -> list[Series]:
    """At the stated N and direction; whichever is not stated comes from each seismic row."""
    stated, cited = section.curvature, clause("ductility", built.edition)
    if stated.required_ductility is None:
        return []
    complete = stated.N is not None and stated.direction is not None
    rows = WHOLE_SECTION if complete else section.forces.rows_in(LimitState.SEISMIC)
    if not 0 < len(rows) <= MAX_CURVES:
        reason = message("Give N and the direction, or 1 to {limit} seismic rows.", limit=MAX_CURVES)
        return [not_checked(Check.DUCTILITY, cited, reason)]
    loadings = [curve_loading(section, None if complete else row) for row in rows.tolist()]
    curves = []
    for done, loading in enumerate(loadings):
        progress(done / len(loadings))
        curves.append(moment_curvature(built, *loading))
    terms = curve_terms(loadings, curves)
    remarks = [(np.arange(len(rows)) == n, _remark(curve)) for n, curve in enumerate(curves)]
    demand = np.full(len(rows), stated.required_ductility)
    return [Series(Check.DUCTILITY, cited, rows, demand, np.asarray(terms[-1].values), "", terms, remarks)]


def _remark(curve: MomentCurvature | Message) -> Message:
    if isinstance(curve, Message):
        return curve
    if curve.first_yield is None:
        return message("The section yields under the axial force alone.")
    return message("The curve ends at the {failure}.", failure=curve.failure)
