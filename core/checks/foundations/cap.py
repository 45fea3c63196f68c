"""The pile cap under the piles beyond each face of the shaft: strut and tie, bending, shear and punching."""

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.foundations.pile_loads import PileLoads
from pierwright.core.checks.foundations.slab import SIDES, Slab
from pierwright.core.checks.records import Check, Series
from pierwright.core.codes.ch4_concrete import caps as rules
from pierwright.core.language import message
from pierwright.core.working import Term

_WIDEST_STRIP = 3  # pile diameters


def cap_checks(slab: Slab, loads: PileLoads, rows: Indices) -> list[Series]:
    axial = loads.each.axial[rows]
    sides = [series for axis, sense in SIDES for series in _overhang(slab, loads, rows, axis, sense)]
    return [*sides, *_punching(slab, np.maximum(-axial, 0.0), rows)]


def rows_beyond(slab: Slab, axis: int, sense: int) -> list[tuple[float, Indices]]:
    """The piles beyond a face in rows parallel to it, outermost first, each row with its distance."""
    beyond = sense * slab.plan.places[:, axis] - slab.face(axis, sense)
    found, left = [], beyond > 1e-6
    while left.any():
        distance = float(beyond[left].max())
        members = left & (beyond > distance - slab.plan.diameter / 2)
        found.append((distance, np.flatnonzero(members)))
        left &= ~members
    return found


def _per_metre(slab: Slab, forces: Floats, piles: Indices, axis: int) -> Floats:
    """The greater of the worst pile over its strip, and the whole row over the cap."""
    width, along = float(slab.plan.cap_size[1 - axis]), np.sort(slab.plan.places[piles, 1 - axis])
    strip = min(np.diff(along).min(initial=width), _WIDEST_STRIP * slab.plan.diameter)
    return np.asarray(np.maximum(forces[:, piles].max(axis=1) / strip, forces[:, piles].sum(axis=1) / width))


def _stub_moment(slab: Slab, length: float) -> float:
    """Of the slab beyond the last support. One no longer than it is deep stays far from cracking."""
    return slab.weight * length**2 / 2 if length > slab.plan.kind.cap_depth else 0.0


def _overhang(slab: Slab, loads: PileLoads, rows: Indices, axis: int, sense: int) -> list[Series]:
    lines, terms, plan = rows_beyond(slab, axis, sense), slab.side_terms(axis, sense), slab.plan
    beyond = sense * plan.places[:, axis] - slab.face(axis, sense)
    stub = _stub_moment(slab, slab.overhang(axis, sense) - max(beyond.max() + plan.diameter / 2, 0.0))
    if not lines:
        return [slab.bending(Check.CAP_HOGGING, rows, np.full(len(rows), stub), terms)]
    axial, thrust = loads.each.axial[rows], sense * loads.each.shear[rows, :, axis]
    distances = np.array([distance for distance, _ in lines])
    pushed, pulled, inward, outward = (
        np.column_stack([_per_metre(slab, np.maximum(forces, 0.0), piles, axis) for _, piles in lines])
        for forces in (-axial, axial, thrust, -thrust)
    )
    # The shear of a pile acts α below the cap. Its moment counts where it adds, and not where it relieves.
    opening = outward.sum(axis=1) * (loads.head_arms[rows] + plan.kind.cap_depth)
    closing = inward.sum(axis=1) * loads.head_arms[rows]
    # The overhang hangs from the shaft wherever its piles do not carry its weight.
    carried = np.maximum(-axial, 0.0) @ np.maximum(beyond, 0.0) / plan.cap_size[1 - axis]
    hogging = np.maximum(pulled @ distances + closing + slab.own_moment(axis, sense) - carried, stub)
    checks = [
        slab.bending(Check.CAP_BENDING, rows, pushed @ distances + opening, terms),
        slab.bending(Check.CAP_HOGGING, rows, hogging, terms),
    ]
    slopes = np.array([rules.strut_slope(distance, slab.d) for distance in distances.tolist()])
    if slopes[0] > rules.FLATTEST_STRUT:
        # Loads near the face go straight to it: EN 1992-1-1 6.2.2(6).
        shares = np.clip((distances - plan.diameter / 2) / (2 * slab.d), 0.25, 1.0)
        hanging = (pulled @ shares + slab.weight * max(slab.overhang(axis, sense) - slab.d, 0.0)) * pulled.any(axis=1)
        return [*checks, slab.shear(rows, pushed @ shares, terms), slab.shear(rows, hanging, terms, hogging=True)]
    terms = [*terms, Term("a", message("Piles to the face of the shaft"), distances[0], "m")]
    terms.append(Term("λ", message("Slope of the strut"), slopes[0], "", "(a + 0.2 d) / (0.9 d)"))
    tie, strut = (
        rules.tie_resistance(slab.steel, slab.fyd, slopes[0]),
        rules.strut_resistance(slab.d, slab.concrete.fcd, slopes[0]),
    )
    for check, demand, limit, formula in (
        (Check.CAP_TIE, (pushed @ slopes + opening / (0.9 * slab.d)) / slopes[0], tie, "As fyd / λ"),
        (Check.CAP_STRUT, np.maximum(pushed.sum(axis=1), pulled.sum(axis=1)), strut, "0.4 d fcd / (1 + λ²)"),
    ):
        own = [
            Term("PEd", message("Load of the piles per metre"), demand, "kN/m"),
            Term("PRd", message("Resistance per metre"), limit, "kN/m", formula),
        ]
        checks.append(
            Series(check, rules.STRUT_AND_TIE, rows, demand, np.full(len(rows), limit), "kN/m", [*terms, *own])
        )
    return checks


def _punching(slab: Slab, pushed: Floats, rows: Indices) -> list[Series]:
    plan, checks = slab.plan, []
    piles = shapely.buffer(shapely.points(plan.places), plan.diameter / 2, quad_segs=16)
    # A pile under the void of a hollow shaft can punch too.
    clear, to_walls = shapely.distance(piles, slab.shaft), shapely.distance(piles, slab.walls)
    for number in np.flatnonzero(to_walls > 0).tolist():
        terms = [Term("i", message("Number of the pile"), number + 1.0)]
        checks.append(slab.crushing(rows, pushed[:, number], np.pi * plan.diameter, terms))
        checks += slab.punching(rows, pushed[:, number], piles[number], min(float(to_walls[number]), 2 * slab.d), terms)
    for outside, reach in ((clear > 0, 0.0), (clear > 2 * slab.d, 2 * slab.d)):
        if outside.any():
            # Taking every pile at the greatest load allows for the moments.
            forces = outside.sum() * pushed[:, outside].max(axis=1)
            terms = [Term("n", message("Piles that push around the shaft"), float(outside.sum()))]
            around = [slab.crushing(rows, forces, slab.shaft.length, terms)]
            checks += slab.punching(rows, forces, slab.shaft, reach, terms) if reach else around
    return checks
