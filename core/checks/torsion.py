"""Torsion with both shears, in the worst wall or web."""

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.checks.shear import unproven_without_stirrups, web_force, web_terms, with_verdicts
from pierwright.core.checks.shear_state import ShearState, ratio
from pierwright.core.codes.ch4_concrete import shear as rules
from pierwright.core.codes.clauses import STIRRUP_DEMANDS_ADD, clause
from pierwright.core.language import message
from pierwright.core.model.settings import Edition
from pierwright.core.section.integration import KN_PER_MN
from pierwright.core.section.shear.model import misfit
from pierwright.core.section.shear.webs import Shape, Tube
from pierwright.core.working import Term


def torsion_checks(state: ShearState) -> list[Series]:
    """For the rows with a torque, or with a shear that misses the shear centre."""
    built, tube, twisted = state.built, state.model.tube, state.torque + state.offset_torque > 0
    cited = clause("torsion", built.edition)
    if not twisted.any():
        return []
    if tube is None:
        reason = message("The concrete forms no single closed tube: give its area, perimeter and wall.")
        return [not_checked(Check.TORSION, cited, reason, state.rows[twisted])]
    worst = state.of_all.worst
    web, used, by_concrete = worst.web[:, 0], worst.used[:, 0], (worst.concrete < worst.truss)[:, 0]
    unproven = [(state.shears[:, axis] != 0, why) for axis in (0, 1) if (why := misfit(built, axis))]
    if built.stirrups is None:
        bare = np.isinf(used)
        unproven += [(bare, message("Torsion needs closed stirrups."))]
        unproven += [(mask & ~bare, reason) for mask, reason in unproven_without_stirrups(state, used)]
    elif built.edition is not Edition.EC2:
        cited = cited.noting(STIRRUP_DEMANDS_ADD)
    is_open = tube.has_own_tube[web] & (worst.twist[:, 0] > 0) & (state.model.shape is Shape.WALLS)
    remarks = [
        (is_open, message("An open wall carries torque as a tube of its own; restraint of warping is not counted.")),
        (by_concrete, message("The concrete alone carries the shear, as in EN 1992-1-1 (6.31).")),
    ]
    series = Series(Check.TORSION, cited, state.rows, used, np.ones(len(used)), "", _terms(state, tube), remarks)
    return [state.remarked(with_verdicts(series, unproven), web).only(twisted)]


def _terms(state: ShearState, tube: Tube) -> list[Term]:
    worst, raised = state.of_all.worst, state.of_all.raised
    web, cot, by_concrete = worst.web[:, 0], worst.cot[:, 0], (worst.concrete < worst.truss)[:, 0]
    sheared, twisted = (np.where(flow[:, 0] > 0, 1.0, np.nan) for flow in (worst.flow, worst.twist))
    per_torque, thickness = tube.twist[web], tube.thickness[web]
    offset = np.where(state.offset_torque > 0, KN_PER_MN * state.offset_torque, np.nan)

    def torque(flow: Floats) -> Floats:
        """That puts this flow into the wall, in kNm."""
        return twisted * KN_PER_MN * state.built.reduction * ratio(flow, per_torque)

    of_shear = [
        Term(t.symbol, t.meaning, sheared * t.values, t.unit, t.formula)
        for t in web_terms(state, worst)[0]
        if t.symbol in ("bw", "z", "Asw/s", "VRsd", "VRcd", "VRd,c")
    ]
    terms = [
        Term("TEd", message("Torque"), KN_PER_MN * state.torque, "kNm"),
        Term("V e", message("Torque of the shear about the shear centre"), offset, "kNm"),
        Term("A", message("Area inside the wall midline"), tube.area, "m²"),
        *state.wall_terms(web),
        Term("κ", message("Factor for the other shear"), np.where(raised > 1, raised, np.nan), "", "√(uL² + uT²) / u"),
        Term("Vw", message("Shear force in the worst wall or web"), sheared * web_force(state, worst), "kN"),
        *of_shear,
        Term("Tw", message("Torque that it takes part in"), torque(worst.twist[:, 0]) / state.built.reduction, "kNm"),
        Term("t", message("Thickness of the worst wall"), twisted * thickness, "m"),
        Term("q/T", message("Its shear flow per unit torque"), twisted * per_torque, "1/m²"),
    ]
    if state.built.stirrups:
        hoops, stress = state.with_old(tube.steel, tube.old_steel)[web], state.nu * state.concrete.fcd
        of_struts = rules.strut_flow(thickness, np.minimum(state.alpha_c, 1) * stress, cot)
        of_bars = KN_PER_MN * state.bar_strength / tube.flow_length / cot
        stirrups, struts, bars = (values[:, 0] for values in (worst.stirrups, worst.struts, worst.bars))
        terms += [
            *state.stirrup_terms("As/s", message("Its stirrups"), tube.steel[web], tube.old_steel[web]),
            Term("cot θ", message("Strut angle"), cot),
            Term(
                "TRsd",
                message("Resistance of the stirrups"),
                torque(np.asarray(rules.stirrup_flow(hoops, state.fyd, cot))),
                "kNm",
                state.reduced("(As/s) fyd cot θ / (q/T)"),
            ),
            Term(
                "TRcd",
                message("Resistance of the struts, with no gain from compression"),
                torque(np.asarray(of_struts)),
                "kNm",
                state.reduced("t ν fcd cot θ / (1 + cot² θ) / (q/T)"),
            ),
            Term("TRld", message("Resistance of the longitudinal bars"), of_bars, "kNm", "2A (ΣAl/um) fyd / cot θ"),
            Term("us", message("Utilisation of the stirrups"), stirrups / cot, "", "Tw/TRsd + Vw/VRsd"),
            Term("uc", message("Utilisation of the struts"), struts * (cot + 1 / cot) / 2, "", "Tw/TRcd + Vw/VRcd"),
            Term("ul", message("Utilisation of the longitudinal bars"), bars * cot, "", "(TEd + V e)/TRld"),
        ]
    shown = np.where(by_concrete, 1.0, np.nan)
    cracking = shown * torque(state.concrete.fctd * thickness)
    formula = "Vw/VRd,c + Tw/min(TRd,c; TRd)" if state.built.stirrups else "Vw/VRd,c + Tw/TRd,c"
    return [
        *terms,
        Term("TRd,c", message("Cracking torque"), cracking, "kNm", state.reduced("t fctd / (q/T)")),
        Term("u", message("Utilisation of the concrete alone"), shown * worst.concrete[:, 0], "", formula),
    ]
