"""The piles as members: each cage under its forces, and the lateral resistance."""

import math

import numpy as np

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Floats
from pierwright.core.checks.foundations.pile_loads import PileLoads
from pierwright.core.checks.foundations.resistances import stated_at
from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.run import check_section
from pierwright.core.codes.ch6_geotechnics.geotechnics import geotechnical_clause
from pierwright.core.errors import InputError
from pierwright.core.foundations.broms import lateral_resistance
from pierwright.core.foundations.substructure import PlacedCage, Substructure
from pierwright.core.language import message, tr
from pierwright.core.model.forces import ForceTable, LimitState
from pierwright.core.model.settings import MemberKind
from pierwright.core.working import Step, Term

_DUCTILE_DIAMETERS = 10


def hinge_reach(plan: Substructure, seismic: bool) -> float:
    """The depth from the head within which a hinge may form."""
    return _DUCTILE_DIAMETERS * plan.diameter + plan.free_length(seismic)


def axial_range(axial: Floats, relief: Floats, cage: PlacedCage) -> Floats:
    """The most compressed pile of each combination, then the least compressed of each.

    Below the first cage the shaft may have shed the compression, which the second half then leaves out.
    """
    least = (axial + relief).max(axis=1)
    return np.concatenate([axial.min(axis=1), np.maximum(least, 0.0) if cage.top else least])


def check_cage(forces: PierForces, loads: PileLoads, cage: PlacedCage) -> SectionResult:
    """Two rows for each combination: the most and the least compressed pile, under the greatest shear and moment.

    The resistance domain is convex, so the other piles lie between them.
    """
    each, (shear, moment) = loads.each, (loads.shares_below(cage.top) * np.column_stack([loads.shear, loads.moment])).T
    heading = each.greatest_shear + each.bending
    sizes = np.hypot(*heading.T)[:, None]
    direction = np.where(sizes > 0, heading / np.maximum(sizes, 1e-300), [1.0, 0.0])
    lateral = np.column_stack([shear[:, None] * direction, each.twist, moment[:, None] * direction])
    axial = axial_range(each.axial, loads.relief, cage)
    values = np.round(np.column_stack([axial, np.vstack([lateral, lateral])]), 6)
    table = ForceTable(2 * forces.matrix.names, 2 * forces.matrix.limit_states, values)
    member = cage.section.member.model_copy(update={"kind": MemberKind.PILE, "at_peak_moment": False})
    peaks = np.tile(np.abs(loads.moment[:, None] * direction).round(6), (2, 1))
    section = cage.section.model_copy(update={"forces": table, "member": member})
    return check_section(section, forces.pier.setting.code, peaks=peaks)


def bending_resistance(plan: Substructure, axial: tuple[float, float], seismic: bool = False) -> float:
    """The least, over a range of N and both senses of both axes, of the cages in which a hinge may form."""
    units, factors = ((1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)), []
    for cage in plan.cages:
        if cage.top < hinge_reach(plan, seismic):
            trials = [[N, *unit] for N in axial_range(np.array([axial]), np.zeros(2), cage) for unit in units]
            factors.append(cage.built.domain().at_constant_axial(np.array(trials)).factors)
    return float(np.min(factors))


def lateral_checks(forces: PierForces, loads: PileLoads) -> list[Series]:
    plan, cited, series = loads.plan, geotechnical_clause("lateral", loads.plan.edition), []
    for seismic, states in ((False, (LimitState.ULS, LimitState.ACCIDENTAL)), (True, (LimitState.SEISMIC,))):
        if not len(rows := forces.rows_in(*states)):
            continue
        limit, terms = stated_at(plan.piles, "lateral", plan.piles.length), []
        try:
            if math.isnan(limit):
                limit, steps = _broms(loads, (loads.each.axial[rows].min(), loads.lightest[rows].max()), seismic)
                terms = [Term(s.symbol, s.meaning, s.value, s.unit, s.formula) for s in steps]
        except InputError as error:
            series.append(not_checked(Check.PILE_LATERAL, cited, message("{fault}", fault=str(error)), rows))
            continue
        demand = loads.head_shear[rows]
        terms.insert(0, Term("HEd", message("Shear force"), demand, "kN"))
        series.append(Series(Check.PILE_LATERAL, cited, rows, demand, np.full(len(rows), limit), "kN", terms))
    return series


def _broms(loads: PileLoads, axial: tuple[float, float], seismic: bool) -> tuple[float, list[Step]]:
    plan, ground = loads.plan, loads.plan.ground(seismic)
    if plan.in_one_row:
        raise InputError(tr("One row of piles bends under the moment of the pier, which Broms leaves out."))
    moment = bending_resistance(plan, axial, seismic)
    if not moment > 0:
        raise InputError(tr("The axial force alone is beyond the resistance of the section."))
    piles, group = plan.piles, plan.multipliers[1]
    found = lateral_resistance(ground, plan.diameter, piles.length, moment, piles.fixed_head, plan.edition, group)
    steps = [Step("ηh", message("Group factor"), group), *found.working]
    return found.design, [*steps, Step("Hd", found.mechanism, found.design, "kN")]
