"""Curvature ductility against the value that the engineer requires."""

import math

import numpy as np

from pierwright.core.checks.records import WHOLE_SECTION, Check, Series, not_checked
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_concrete import bending
from pierwright.core.language import N_, Message, message
from pierwright.core.model.forces import LimitState
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Edition
from pierwright.core.progress import Progress
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.curvature import MomentCurvature, moment_curvature
from pierwright.core.units import in_unit
from pierwright.core.working import Term

MAX_CURVES = 500


def curve_loading(section: Section, row: int | None) -> tuple[float, float]:
    """N and the direction in radians: as stated in the section, else those of the force row."""
    axial, ML, MT = (0.0, 0.0, 0.0) if row is None else section.forces.bending[row].tolist()
    stated = section.curvature
    direction = math.atan2(MT, ML) if stated.direction is None else math.radians(stated.direction)
    return axial if stated.N is None else stated.N, direction


def curve_terms(loadings: list[tuple[float, float]], curves: list[MomentCurvature | Message]) -> list[Term]:
    """The working of the curvature ductility of each curve. Its last line is μφ."""

    def values(curve: MomentCurvature | Message) -> list[float]:
        if isinstance(curve, Message):
            return [math.nan] * 4
        first = curve.first_yield or (math.nan, math.nan)
        return [*first, curve.resistance, curve.ultimate_curvature]

    axial, direction = np.array(loadings).T
    phi_first, at_first, peak, phi_ultimate = np.array([values(curve) for curve in curves]).T
    work = Working(Edition.NTC2018)  # the only edition that defines it
    work.given(Quantity("N", N_("Axial force"), "kN"), axial)
    work.given(Quantity("α", N_("Direction of the moment, from +ML"), "°"), np.degrees(direction))
    work.apply(bending.phi_yd, phi_first_yield=in_unit(phi_first, "1/km"), M_first_yield=at_first, M_peak=peak)
    work.apply(bending.mu_phi, phi_u=in_unit(phi_ultimate, "1/km"))
    return work.terms


def ductility_checks(built: BuiltSection, section: Section, progress: Progress) -> list[Series]:
    """At the stated N and direction; whichever is not stated comes from each seismic row."""
    stated, cited = section.curvature, bending.DUCTILITY.under(built.edition)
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
