"""The seismic details of piles that may reach their bending resistance: NTC 7.2.5."""

import math
from dataclasses import replace

import numpy as np

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.foundations.pile_loads import PileLoads
from pierwright.core.checks.foundations.pile_members import axial_range, hinge_reach
from pierwright.core.checks.foundations.soffit import rise_to_elastic
from pierwright.core.checks.records import Check, CheckRecord, compared, unproven
from pierwright.core.checks.results import SectionResult
from pierwright.core.codes.ch4_concrete.caps import PILE_HOOP_PITCH, PILE_SHEAR_MARGIN, pile_details_clause
from pierwright.core.language import message
from pierwright.core.model.forces import LimitState
from pierwright.core.model.reinforcement import StirrupKind
from pierwright.core.model.settings import Edition
from pierwright.core.section.built import BuiltSection
from pierwright.core.working import Step

_LEAST_FACTOR = 1e-3  # stands for a section that cannot carry its axial force


def _uses(loads: PileLoads, axial: Floats, moment: Floats, rows: Indices) -> list[float]:
    """By cage, the greatest moment over the resistance."""
    uses = []
    for cage in loads.plan.cages:
        moments = np.tile(np.maximum(moment * loads.shares_below(cage.top)[rows, 1], 1e-3), 2)
        trials = np.column_stack([axial_range(axial, loads.relief, cage), moments, 0 * moments])
        factors = np.nan_to_num(cage.built.domain().at_constant_axial(trials).factors)
        uses.append(1 / max(float(factors.min()), _LEAST_FACTOR))
    return uses


def _hoop_pitch(built: BuiltSection) -> float:
    """In bar diameters."""
    hoops = built.stirrups
    return 1000 * hoops.pitch / built.bars.diameters.min() if hoops and hoops.kind is StirrupKind.HOOPS else math.inf


def ductility_records(forces: PierForces, loads: PileLoads, cages: list[SectionResult]) -> list[CheckRecord]:
    """The rules apply near the head, and to any deeper cage that the elastic earthquake would take to its limit."""
    rows, plan = forces.rows_in(LimitState.SEISMIC), loads.plan
    if not (forces.seismic and len(rows)):
        return []
    axial, moment = loads.raised_by(rise_to_elastic(forces, forces.seismic, rows), rows)
    # To rule out a hinge the axial forces must rise too. The limit of 1.5 is on the design resistance.
    uses, cited = _uses(loads, axial, moment, rows), pile_details_clause(plan.edition)
    used = max(uses) if max(uses) <= 1 else max(_uses(loads, loads.each.axial[rows], moment, rows))
    step = Step("ME/MRd", message("Moment with q = 1 over the resistance"), used)
    if max(uses) <= 1:
        record = compared(Check.PILE_DUCTILITY, cited, used, 1.0, "", step)
        return [replace(record, reason=str(message("The pile stays within its resistance with q = 1.")))]
    reach, both = hinge_reach(plan, True), np.concatenate([rows, rows + len(loads.names)])
    zone = [own for own, cage, use in zip(cages, plan.cages, uses, strict=True) if cage.top < reach or use > 1]
    area, shears = zone[0].built.geometry.properties.area, np.array([c.factors(Check.SHEAR_RESULTANT) for c in zone])
    steel = min(float(c.built.bars.areas.sum()) for c in zone) / area
    pitch = float(max(_hoop_pitch(c.built) for c in zone))
    # A row without a factor has no shear, or is `not checked` in its cage.
    shear = float(np.fmin.reduce(shears[:, both], axis=None, initial=1e3))
    stress = max(-float(loads.each.axial[rows].min()) / 1000 / area, 0.0)
    fcd = min(c.built.weakest_concrete().fcd for c in zone)
    hoops = (pitch, PILE_HOOP_PITCH) if math.isfinite(pitch) else (1.0, 0.0)  # a spiral is no hoop at any pitch
    rules = (
        (message("Bars of at least 1 % over ten diameters."), 0.01, steel, ""),
        (message("Single hoops within six bar diameters, over ten pile diameters."), *hoops, ""),
        (message("Shear resistance of at least 1.3 times the demand."), PILE_SHEAR_MARGIN, shear, ""),
        (message("Mean compression within 0.45 fcd."), stress, 0.45 * fcd, "MPa"),
        (message("Elastic moment within 1.5 times the resistance."), used, 1.5, ""),
    )
    records = [
        replace(compared(Check.PILE_DUCTILITY, cited, demand, capacity, unit, step), reason=str(text))
        for text, demand, capacity, unit in rules
    ]
    if plan.edition is Edition.NTC2008:  # only the 1 % is thought to be in that text, so the rest cannot fail a pile
        records[1:] = [
            unproven(record, message("Not met, but NTC 2008 may not require it: {rule}", rule=record.reason))
            for record in records[1:]
        ]
    return records
