"""A spread footing: bearing, sliding and overturning, and its slab under the pressure of the soil."""

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.foundations.resistances import IN_THE_LONG_TERM
from pierwright.core.checks.foundations.slab import M_ED, SIDES, V_ED, FoundationSlab, series_of
from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_concrete import caps
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch6_geotechnics import footings as rules
from pierwright.core.components import MOMENTS, SHEARS
from pierwright.core.errors import InputError
from pierwright.core.foundations.footing import FootingResistance, LoadedBase
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import N_, message

_OF_THE_SOIL = (Check.FOOTING_BEARING, Check.FOOTING_SLIDING)


def loaded_base(plan: Substructure, forces: Floats) -> LoadedBase:
    return LoadedBase(plan.kind.cap_L, plan.kind.cap_T, forces, plan.uplift, plan.edition)


def soil_checks(plan: Substructure, forces: Floats, rows: Indices, seismic: bool) -> list[Series]:
    """Bearing, sliding and overturning under `forces`, which are those of `rows`."""
    base, cited = loaded_base(plan, forces), rules.BEARING_AND_SLIDING.under(plan.edition)
    overturning, standing = _overturning(base, rows), loaded_base(plan, forces[base.standing])
    try:
        found = [(ground, FootingResistance(ground, standing)) for ground in plan.grounds(seismic)]
    except InputError as error:
        # Overturning can fail without the soil, but its water and scour are needed for a pass.
        reason = message("{fault}", fault=str(error))
        unknown = [not_checked(check, cited, reason, rows) for check in _OF_THE_SOIL]
        unknown.append(not_checked(Check.FOOTING_OVERTURNING, overturning[0].clause, reason, rows))
        return unknown + [series.only(series.cs < 1) for series in overturning]
    checks, kept, tips = [], rows[base.standing], np.asarray(~base.standing)
    for ground, each in found:
        own = [
            Series(Check.FOOTING_BEARING, cited, kept, standing.vertical, limit, "kN", t) for limit, t in each.bearing
        ]
        own.append(Series(Check.FOOTING_SLIDING, cited, kept, each.horizontal, each.sliding[0], "kN", each.sliding[1]))
        checks += [series.remarked(IN_THE_LONG_TERM) if ground.long_term else series for series in own]
    for check, demand in zip(_OF_THE_SOIL, (np.abs(base.vertical), np.hypot(*forces[:, SHEARS].T)), strict=True):
        tipped = Series(check, cited, rows, demand, np.zeros(len(rows)), "kN", base.work.terms).only(tips)
        checks.append(tipped.remarked(message("The resultant is outside the base.")))
    return checks + overturning


def _overturning(base: LoadedBase, rows: Indices) -> list[Series]:
    """The checks about the edges across L and across T."""
    checks, cited = [], rules.OVERTURNING.under(base.work.edition)
    for side, moments in zip(base.sizes, base.forces[:, MOMENTS].T, strict=True):
        work = Working(base.work.edition, *base.of_vertical)
        work.apply(rules.M_dst, M=moments, B=side)
        work.apply(rules.M_stb, gamma_R=rules.GAMMA_R_OVERTURNING)
        checks.append(series_of(Check.FOOTING_OVERTURNING, cited, rows, work, rules.M_dst.result.symbol))
    return checks


def slab_checks(slab: FoundationSlab, forces: Floats, rows: Indices) -> list[Series]:
    """Bending, shear and punching under `forces`. Rows in which the footing tips over have failed already."""
    standing, size, checks = loaded_base(slab.plan, forces).standing, slab.plan.cap_size, []
    pressed, rows = loaded_base(slab.plan, forces[standing]).work, rows[standing]
    pressed.apply(caps.kappa)
    light = Working(slab.edition, *pressed.terms)
    pressed.apply(caps.p_max)
    light.apply(caps.p_min)
    slab.write_weight(light)
    for side in SIDES:
        sagging, hogging, sheared = (slab.working_of_side(*side, *work.terms) for work in (pressed, light, pressed))
        sagging.derive(M_ED, "p c² / 2")
        hogging.derive(M_ED, "(gd - pmin) c² / 2")
        sheared.given(q.d, slab.d)
        sheared.derive(V_ED, "p (c - d)")
        checks += slab.bending(Check.CAP_BENDING, rows, sagging) + slab.bending(Check.CAP_HOGGING, rows, hogging)
        checks.append(slab.shear(rows, sheared))

    def load_outside(area: float) -> Working:
        work = Working(slab.edition, *pressed.terms, Quantity("A", N_("Area within the perimeter"), "m²").term(area))
        work.derive(q.V_Ed, "p (BL BT - A)")
        return work

    for reach in (slab.d * share for share in (0.5, 1.0, 1.5, 2.0)):
        inside = slab.shaft.buffer(reach)
        if shapely.box(*-size / 2, *size / 2).contains(inside):
            checks += slab.punching(rows, load_outside(inside.area), slab.shaft, reach)
    return [*checks, slab.crushing(rows, load_outside(slab.shaft.area), slab.shaft.length)]
