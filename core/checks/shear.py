"""Shear along each of the section's own axes, and both together."""

from dataclasses import replace

import numpy as np

from pierwright.core.arrays import Floats, Mask
from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.checks.shear_state import Outcome, Rating, ShearState
from pierwright.core.codes.ch4_concrete import shear as rules
from pierwright.core.codes.clauses import CIRCULAR_SHEAR, clause
from pierwright.core.language import Message, message
from pierwright.core.section.integration import KN_PER_MN
from pierwright.core.section.shear.model import misfit
from pierwright.core.section.shear.webs import Shape
from pierwright.core.working import Term

_ALL = slice(None)
_CONCRETE_FORMULA = "[max(0.18 k (100 ρl fck)^⅓ / γc; 0.035 k^1.5 √fck) + 0.15 min(σcp; 0.2 fcd)] bw d"


def shear_checks(state: ShearState) -> list[Series]:
    """A round section has only the resultant. Elsewhere the least of the factors is that of both shears together."""
    loaded, sizes = state.shears != 0, np.hypot(*state.shears.T)
    if state.model.shape is Shape.ROUND:
        return _of_worst_web(state, Check.SHEAR_RESULTANT, sizes, state.of_shears, sizes > 0)
    checks, alone, together = [], [], state.of_shears.worst.used[:, 0]
    for axis, check in enumerate((Check.SHEAR_L, Check.SHEAR_T)):
        if reason := misfit(state.built, axis):
            checks.append(not_checked(check, clause("shear", state.built.edition), reason, state.rows[loaded[:, axis]]))
        elif loaded[:, axis].any():
            has_other = loaded[:, 1 - axis].any()
            outcome = state.outcome(state.shears * np.eye(2)[axis], False) if has_other else state.of_shears
            alone.append(outcome.worst.used[:, 0])
            # In an unsymmetric section the other shear may relieve the worst wall: one alone is then no real load.
            kept = loaded[:, axis] & (alone[-1] <= together * (1 + 1e-6))
            checks += _of_worst_web(state, check, np.abs(state.shears[:, axis]), outcome, kept)
    if len(alone) == 2 and state.model.shape is Shape.SOLID:
        checks.append(_both_directions(state, *alone).only(loaded.all(axis=1)))
    elif len(alone) == 2:
        checks += _of_worst_web(state, Check.SHEAR_RESULTANT, sizes, state.of_shears, loaded.all(axis=1))
    return checks


def unproven_without_stirrups(state: ShearState, used: Floats) -> list[tuple[Mask, Message]]:
    """The rows to which the concrete alone gives no verdict, and why."""
    if state.built.stirrups:
        return []
    # Stirrups that were never entered may well exist: the concrete alone can prove a pass, but not a failure.
    undefined = (used > 1) & (state.built.section.stirrups is None)
    return [
        (undefined, message("The concrete alone is not enough, and no stirrups are defined.")),
        (
            state.seismic & (used <= 1),
            message("In an earthquake the concrete alone is not counted: give the stirrups."),
        ),
    ]


def with_verdicts(series: Series, unproven: list[tuple[Mask, Message]]) -> Series:
    """With those rows `not checked`."""
    unknown = np.any([mask for mask, _ in unproven], axis=0) if unproven else False
    return replace(series, capacity=np.where(unknown, np.nan, series.capacity), remarks=[*series.remarks, *unproven])


def web_terms(state: ShearState, worst: Rating) -> tuple[list[Term], Floats, Floats]:
    """The working of the worst web of each row up to its resistances; then VRd of its truss and VRd,c, in kN."""
    built, webs, web = state.built, state.webs, worst.web[:, 0]
    width, cot, steel = webs.width[web], worst.cot[:, 0], state.steel[web]
    depth, lever_arm = (
        state.of_stretched_side(webs.depth, _ALL, worst.web)[:, 0],
        state.lever_arm(_ALL, worst.web)[:, 0],
    )
    stirrups = KN_PER_MN * lever_arm * rules.stirrup_flow(steel, state.fyd, cot)
    struts = KN_PER_MN * lever_arm * rules.strut_flow(width, state.alpha_c * state.nu * state.concrete.fcd, cot)
    concrete = KN_PER_MN * state.concrete_stress(_ALL, worst.web)[:, 0] * width * depth
    is_wall = state.model.shape is Shape.WALLS
    terms = [
        Term("bw", message("Thickness of that wall") if is_wall else message("Width of the webs"), width, "m"),
        Term("d", message("Effective depth"), depth, "m"),
        Term("fcd", message("Design strength of the concrete"), state.concrete.fcd, "MPa"),
        Term("σcp", message("Mean compression"), state.sigma_cp, "MPa", "-NEd / Ac"),
    ]
    if built.stirrups:
        terms += [
            Term("z", message("Lever arm"), lever_arm, "m"),
            *state.stirrup_terms("Asw/s", message("Legs that cross it"), webs.steel[web], webs.old_steel[web]),
            Term("fyd", message("Design strength of the stirrups"), state.fyd, "MPa"),
            Term("αc", message("Factor for compression"), state.alpha_c),
            Term("ν", message("Efficiency of the struts"), state.nu),
            Term("cot θ", message("Strut angle"), cot),
            Term("VRsd", message("Resistance of the stirrups"), stirrups, "kN", "z (Asw/s) fyd cot θ"),
            Term("VRcd", message("Resistance of the struts"), struts, "kN", "z bw αc ν fcd cot θ / (1 + cot² θ)"),
        ]
    overall, rho = (state.of_stretched_side(sides, _ALL, worst.web)[:, 0] for sides in (webs.overall_depth, webs.rho))
    shown = np.where(state.seismic & bool(built.stirrups), np.nan, 1.0)
    terms += [
        Term(
            "d0", message("Effective depth of the whole section"), shown * overall if is_wall else shown * np.nan, "m"
        ),
        Term(
            "k",
            message("Size factor"),
            shown * rules.size_factor(overall),
            "",
            f"min(1 + √(200 mm / d{'0' * is_wall}); 2)",
        ),
        Term("ρl", message("Ratio of the tension steel"), shown * np.minimum(rho, 0.02), "", "min(Asl / (bw d); 0.02)"),
        Term("VRd,c", message("Shear resistance without stirrups"), shown * concrete, "kN", _CONCRETE_FORMULA),
    ]
    return terms, np.minimum(stirrups, struts), concrete


def web_force(state: ShearState, worst: Rating) -> Floats:
    """In kN."""
    return KN_PER_MN * (worst.flow * state.lever_arm(_ALL, worst.web))[:, 0]


def _of_worst_web(state: ShearState, check: Check, shear: Floats, outcome: Outcome, kept: Mask) -> list[Series]:
    """One series for the rows that the truss carries, and one for those that the concrete carries."""
    if not kept.any():
        return []
    built, worst, demand = state.built, outcome.worst, KN_PER_MN * shear
    force, used, is_wall = web_force(state, worst), worst.used[:, 0], state.model.shape is Shape.WALLS
    terms = [Term("VEd", message("Shear force"), demand, "kN", "√(VL² + VT²)" * (check is Check.SHEAR_RESULTANT))]
    if is_wall:
        terms += [
            *state.wall_terms(worst.web[:, 0]),
            Term("q", message("Shear flow in that wall"), KN_PER_MN * worst.flow[:, 0], "kN/m"),
            Term("Vw", message("Force in that wall"), force, "kN", "q z"),
        ]
    terms += web_terms(state, worst)[0]
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        capacity = demand / used
    by_concrete, found = (worst.concrete < worst.truss)[:, 0] | (built.stirrups is None), []
    remarks = [
        (state.alpha_c == 0, message("The axial force leaves no strength for the struts.")),
        ((state.sigma_cp < 0) & (capacity == 0) & by_concrete, message("Concrete in tension carries no shear.")),
        (~by_concrete & (state.steel[worst.web[:, 0]] == 0), message("No leg of a stirrup crosses it.")),
        (is_wall & (outcome.raised > 1.001), message("Its flow is raised for the struts of the wall that crosses it.")),
        (by_concrete & bool(built.stirrups), message("The concrete alone carries more than the stirrups do.")),
    ]
    for rows, topic, formula in (
        (~by_concrete, "shear", "min(VRsd; VRcd)"),
        (by_concrete, "shear without stirrups", "VRd,c"),
    ):
        cited = clause(topic, built.edition)
        if topic == "shear" and (state.lever_ratio < 0.9).any():
            cited = cited.with_also("7.9.5.1.1")
        if state.model.shape is Shape.ROUND and not (built.section.shear.d_L or built.section.shear.d_T):
            cited = cited.noting(CIRCULAR_SHEAR)
        whole = Term("VRd", message("Shear resistance"), capacity, "kN", state.reduced(formula + " VEd / Vw" * is_wall))
        series = Series(check, cited, state.rows, demand, capacity, "kN", [*terms, whole], remarks)
        if (rows & kept).any():
            series = with_verdicts(series, unproven_without_stirrups(state, used))
            found.append(state.remarked(series, worst.web[:, 0]).only(rows & kept))
    return found


def _both_directions(state: ShearState, used_L: Floats, used_T: Floats) -> Series:
    """In a solid section both shears load the same concrete. The codes are silent, so an ellipse is assumed."""
    used = np.hypot(used_L, used_T)
    terms = [
        Term("uL", message("Utilisation along L"), used_L, "", "VL,Ed / VL,Rd"),
        Term("uT", message("Utilisation along T"), used_T, "", "VT,Ed / VT,Rd"),
        Term("u", message("Utilisation"), used, "", "√(uL² + uT²)"),
    ]
    cited = clause("shear" if state.built.stirrups else "shear without stirrups", state.built.edition)
    series = Series(Check.SHEAR_RESULTANT, cited, state.rows, used, np.ones(len(used)), "", terms)
    series = state.remarked(with_verdicts(series, unproven_without_stirrups(state, used)))
    return series.remarked(
        message("The elliptical interaction of the two shears is a precaution, not a rule of the code.")
    )
