"""A spread footing: bearing, sliding and overturning, and its slab under the pressure of the soil."""

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.foundations.slab import SIDES, Slab
from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.codes.ch6_geotechnics.geotechnics import OVERTURNING_FACTOR, geotechnical_clause
from pierwright.core.errors import InputError
from pierwright.core.foundations.footing import footing_resistance
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import message
from pierwright.core.working import Term


def soil_checks(plan: Substructure, forces: Floats, rows: Indices, seismic: bool) -> list[Series]:
    cited = geotechnical_clause("footing", plan.edition)
    try:
        found = footing_resistance(plan.ground(seismic), plan.kind.cap_L, plan.kind.cap_T, forces, plan.edition)
    except InputError as error:
        # Overturning needs no soil, and a failure must not hide behind what is missing.
        reason, used = message("{fault}", fault=str(error)), OVERTURNING_FACTOR * 2 * _offsets(plan, forces).max(axis=1)
        overturning = Series(Check.FOOTING_OVERTURNING, cited, rows, used, np.ones(len(rows)), "")
        unknown = (Check.FOOTING_BEARING, Check.FOOTING_SLIDING, Check.FOOTING_OVERTURNING)
        return [*(not_checked(check, cited, reason, rows) for check in unknown), overturning.only(used > 1)]
    terms = [Term(*term) for term in found.terms]
    return [
        Series(Check.FOOTING_BEARING, cited, rows, np.abs(found.vertical), found.bearing, "kN", terms),
        Series(Check.FOOTING_SLIDING, cited, rows, found.horizontal, found.sliding, "kN", terms),
        Series(Check.FOOTING_OVERTURNING, cited, rows, found.overturning, np.ones(len(rows)), "", terms),
    ]


def _offsets(plan: Substructure, forces: Floats) -> Floats:
    """Of the resultant on the soil, over the sides of the base."""
    vertical = -forces[:, :1] - plan.uplift
    return np.where(vertical > 0, np.abs(forces[:, 4:]) / np.maximum(vertical, 1e-9) / plan.cap_size, np.inf)


def effective_sizes(plan: Substructure, forces: Floats) -> Floats:
    """Of the area on which the resultant is centred; zero where it leaves the base."""
    return plan.cap_size * np.maximum(1 - 2 * _offsets(plan, forces), 0.0)


def slab_checks(slab: Slab, forces: Floats, rows: Indices) -> list[Series]:
    """The pressure is the greater of the uniform one on the effective area and the linear one at the corner."""
    plan, size = slab.plan, slab.plan.cap_size
    standing = effective_sizes(plan, forces).all(axis=1)  # the others have failed by overturning
    forces, rows = forces[standing], rows[standing]
    vertical, tilt = -forces[:, 0] - plan.uplift, 6 * _offsets(plan, forces).sum(axis=1)
    greatest = np.maximum(1 / effective_sizes(plan, forces).prod(axis=1), (1 + tilt) / size.prod())
    pressure, least = vertical * greatest + plan.uplift / size.prod(), vertical * np.maximum(1 - tilt, 0) / size.prod()
    load, checks = Term("p", message("Pressure of the soil"), pressure, "kPa"), []
    for axis, sense in SIDES:
        overhang, terms = slab.overhang(axis, sense), [*slab.side_terms(axis, sense), load]
        checks += [
            slab.bending(Check.CAP_BENDING, rows, pressure * overhang**2 / 2, terms),
            slab.bending(Check.CAP_HOGGING, rows, (slab.weight - least) * overhang**2 / 2, terms[:-1]),
            slab.shear(rows, pressure * (overhang - slab.d), terms),
        ]
    for reach in slab.d * np.array([0.5, 1.0, 1.5, 2.0]):
        inside = slab.shaft.buffer(reach)
        if shapely.box(*-size / 2, *size / 2).contains(inside):
            checks += slab.punching(rows, pressure * (size.prod() - inside.area), slab.shaft, float(reach), [load])
    return [*checks, slab.crushing(rows, pressure * (size.prod() - slab.shaft.area), slab.shaft.length, [load])]
