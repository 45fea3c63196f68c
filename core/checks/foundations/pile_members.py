"""The piles as members: each cage under its forces, and the lateral resistance."""

import math

import numpy as np

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.foundations.pile_loads import PileLoads
from pierwright.core.checks.foundations.resistances import stated_at
from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.run import check_section
from pierwright.core.codes.book import Quantity
from pierwright.core.codes.ch6_geotechnics.lateral_piles import LATERAL_RESISTANCE, R_trd
from pierwright.core.codes.ch7_seismic.foundations import DISSIPATIVE_LENGTH
from pierwright.core.errors import InputError
from pierwright.core.foundations.broms import LateralResistance, lateral_resistance
from pierwright.core.foundations.substructure import PlacedCage, Substructure
from pierwright.core.language import N_, message, tr
from pierwright.core.model.forces import ForceTable
from pierwright.core.model.settings import MemberKind

_H_ED = Quantity("HEd", N_("Greatest shear at the head of a pile"), "kN")


def hinge_reach(plan: Substructure, seismic: bool) -> float:
    """The depth from the head within which a hinge may form."""
    return DISSIPATIVE_LENGTH * plan.diameter + plan.free_length(seismic)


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
    """The least MRd in kNm, over a range of N and both senses of both axes, of the cages that may form a hinge."""
    units, factors = ((1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)), []
    for cage in plan.cages:
        if cage.top < hinge_reach(plan, seismic):
            trials = [[N, *unit] for N in axial_range(np.array([axial]), np.zeros(2), cage) for unit in units]
            factors.append(cage.built.domain().at_constant_axial(np.array(trials)).factors)
    return float(np.min(factors))


def lateral_checks(loads: PileLoads, rows: Indices, seismic: bool) -> list[Series]:
    """The shear at the heads in those rows, against the stated resistance or that of the soil."""
    plan, cited = loads.plan, LATERAL_RESISTANCE.under(loads.plan.edition)
    if not len(rows):
        return []
    limit, demand = stated_at(plan.piles, "lateral", plan.piles.length), loads.head_shear[rows]
    terms = [R_trd.result.term(limit)]
    try:
        if math.isnan(limit):
            found = _broms(loads, (loads.each.axial[rows].min(), loads.lightest[rows].max()), seismic)
            limit, terms = found.design, found.working
    except InputError as error:
        return [not_checked(Check.PILE_LATERAL, cited, message("{fault}", fault=str(error)), rows)]
    return [
        Series(Check.PILE_LATERAL, cited, rows, demand, np.full(len(rows), limit), "kN", [_H_ED.term(demand), *terms])
    ]


def _broms(loads: PileLoads, axial: tuple[float, float], seismic: bool) -> LateralResistance:
    plan, grounds = loads.plan, loads.plan.grounds(seismic)
    if plan.in_one_row:
        raise InputError(tr("One row of piles bends under the moment of the pier, which Broms leaves out."))
    moment = bending_resistance(plan, axial, seismic)
    if not moment > 0:
        raise InputError(tr("The axial force alone is beyond the resistance of the section."))
    piles, group = plan.piles, plan.multipliers[1]
    found = (
        lateral_resistance(g, plan.diameter, piles.length, moment, piles.fixed_head, plan.edition, group)
        for g in grounds
    )
    return min(found, key=lambda each: each.design)
