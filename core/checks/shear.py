"""Shear along each of the section's own axes, and both together."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from pierwright.core.arrays import Floats, Indices, Mask
from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.checks.shear_state import Rating, ShearState, WorstWebs
from pierwright.core.codes.book import Citation, Quantity, Working
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete import shear
from pierwright.core.codes.ch4_concrete.materials import concrete_lines, steel_lines
from pierwright.core.codes.ch8_existing.jackets import jacket_lines
from pierwright.core.language import N_, Message, message
from pierwright.core.model.settings import Edition
from pierwright.core.section.shear.model import misfit
from pierwright.core.section.shear.webs import Shape
from pierwright.core.working import Term

_ALL = slice(None)
V_L, V_T = Quantity("VL", N_("Shear along L"), "kN"), Quantity("VT", N_("Shear along T"), "kN")
V_w = Quantity("Vw", N_("Shear force in the worst wall or web"), "kN")
_FLOW = Quantity("q", N_("Shear flow in that wall"), "kN/m")
_LEVER_RATIO = Quantity("z/d", N_("Lever arm over the effective depth"))


def shear_checks(state: ShearState) -> list[Series]:
    """A round section has only the resultant. Elsewhere the least of the factors is that of both shears together."""
    loaded, sizes = state.shears != 0, np.hypot(*state.shears.T)
    if state.model.shape is Shape.ROUND:
        return _of_worst_web(state, Check.SHEAR_RESULTANT, sizes, state.of_shears, sizes > 0)
    checks, alone, together = [], [], state.of_shears.worst.used[:, 0]
    for axis, check in enumerate((Check.SHEAR_L, Check.SHEAR_T)):
        if reason := misfit(state.built, axis):
            checks.append(not_checked(check, _cited(state, True), reason, state.rows[loaded[:, axis]]))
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


def shown_in(rows: Mask, terms: Iterable[Term]) -> list[Term]:
    """These lines, left out of the working of all other rows."""
    if not rows.any():
        return []
    return list(terms) if rows.all() else [replace(t, values=np.where(rows, t.values, np.nan)) for t in terms]


def with_stricter_struts(state: ShearState, series: Series, kept: Mask) -> list[Series]:
    """The `kept` rows of a series on all those of the state, with a note where αc is stricter than the text."""
    weakened = (state.alpha_c < 1) & (state.built.edition is Edition.EC2)
    noted = replace(series, clause=series.clause.noting(shear.COMPRESSION_WEAKENS))
    return [each.only(rows) for each, rows in ((series, kept & ~weakened), (noted, kept & weakened)) if rows.any()]


class WebWorking:
    """The working of the worst web of each row, up to its resistances.

    `lines` end with the truss. `of_concrete` follow them in the rows where the concrete alone may count.
    """

    def __init__(self, state: ShearState, worst: Rating, *first: Term) -> None:
        self.state, self._web, built = state, worst.web, state.built
        web, is_wall = worst.web[:, 0], state.model.shape is Shape.WALLS
        self.work = work = Working(built.edition, *first, *state.wall_terms(web))
        if is_wall:
            work.given(replace(q.d, meaning=N_("Effective depth of the whole section")), self._depth(overall=True))
            work.apply(shear.k)
        work.given(replace(q.b_w, meaning=N_("Thickness of that wall")) if is_wall else q.b_w, state.webs.width[web])
        work.given(q.d, self._depth(overall=False))
        self._lever_arm()
        if is_wall:
            work.given(_FLOW, worst.flow[:, 0])
            self.force: Floats = work.derive(V_w, "q z")
        else:
            self.force = (worst.flow * state.lever_arm(_ALL, worst.web))[:, 0]
        work.add(*concrete_lines(state.concrete, built.edition))
        work.apply(shear.sigma_cp, N_Ed=state.axial, A_c=built.geometry.properties.area)
        work.apply(shear.alpha_c)
        work.apply(shear.nu)
        if built.stirrups:
            self._truss(web, worst.cot[:, 0])
        else:
            work.add(*jacket_lines(built.reduction))
        self.lines = list(work.terms)
        if not is_wall:
            work.apply(shear.k)
        work.apply(shear.rho_l, A_sl=state.tension_steel(_ALL, worst.web)[:, 0])
        work.apply(shear.v_min)
        self.V_Rd_c: Floats = work.apply(shear.V_Rd_c)
        self.of_concrete = shown_in(~(state.seismic & bool(built.stirrups)), work.terms[len(self.lines) :])

    def _depth(self, overall: bool) -> Floats:
        webs = self.state.webs
        return self.state.of_stretched_side(webs.overall_depth if overall else webs.depth, _ALL, self._web)[:, 0]

    def _lever_arm(self) -> None:
        state, work = self.state, self.work
        if state.by_pier_rule.any():
            line = _LEVER_RATIO.term(state.lever_ratio)
            cited = replace(line, citation=shear.SEISMIC_LEVER_ARM.under(work.edition))
            work.add(*shown_in(state.by_pier_rule, [cited]), *shown_in(~state.by_pier_rule, [line]))
            whole = Working(work.edition, line, q.d.term(self._depth(overall=False)))
            whole.derive(q.z, "(z/d) d")
            work.add(whole.terms[-1])
        else:
            work.apply(shear.z)

    def _truss(self, web: Indices, cot: Floats) -> None:
        state, work, webs = self.state, self.work, self.state.webs
        work.add(*steel_lines(state.stirrup_steel, work.edition))
        work.add(*state.stirrup_terms(q.Asw_s.symbol, N_("Legs that cross it"), webs.steel[web], webs.old_steel[web]))
        work.apply(shear.V_Rsd, cot_theta=cot)
        work.apply(shear.V_Rcd)

    def continued(self) -> Working:
        """A working of its own with all these lines, to which further ones can be added."""
        return Working(self.work.edition, *self.work.terms)


def _cited(state: ShearState, by_truss: bool) -> Citation:
    built = state.built
    cited = (shear.WITH_STIRRUPS if by_truss else shear.WITHOUT_STIRRUPS).under(built.edition)
    if state.model.shape is Shape.ROUND and not (built.section.shear.d_L or built.section.shear.d_T):
        cited = cited.noting(shear.CIRCULAR_DEPTH)
    return cited.noting(shear.WALL_BY_WALL) if state.model.shape is Shape.WALLS else cited


def _acting(state: ShearState, check: Check, force: Floats) -> list[Term]:
    if check is not Check.SHEAR_RESULTANT:
        return [q.V_Ed.term(force)]
    work = Working(state.built.edition, V_L.term(state.shears[:, 0]), V_T.term(state.shears[:, 1]))
    work.derive(q.V_Ed, "√(VL² + VT²)")
    return work.terms


def _of_worst_web(state: ShearState, check: Check, demand: Floats, outcome: WorstWebs, kept: Mask) -> list[Series]:
    """One series for each limit that governs some rows: the truss, the concrete alone, or its struts."""
    if not kept.any():
        return []
    built, worst, is_wall = state.built, outcome.worst, state.model.shape is Shape.WALLS
    web, found = WebWorking(state, worst, *_acting(state, check, demand)), []
    by_concrete = (worst.concrete < worst.truss)[:, 0] | (built.stirrups is None)
    crushed = by_concrete & (worst.concrete <= worst.struts)[:, 0] & (worst.struts[:, 0] > 0)
    in_part = is_wall or not np.allclose(web.force[kept], demand[kept], rtol=1e-9, atol=0)
    remarks = [
        (state.alpha_c == 0, message("The axial force leaves no strength for the struts.")),
        ((state.sigma_cp < 0) & (web.V_Rd_c == 0) & by_concrete, message("Concrete in tension carries no shear.")),
        (~by_concrete & (state.steel[worst.web[:, 0]] == 0), message("No leg of a stirrup crosses it.")),
        (is_wall & (outcome.raised > 1.001), message("Its flow is raised for the struts of the wall that crosses it.")),
        (by_concrete & bool(built.stirrups), message("The concrete alone carries more than the stirrups do.")),
    ]
    for rows, governs in ((~by_concrete, shear.V_Rd), (by_concrete & ~crushed, shear.V_Rd_c), (crushed, shear.V_Rcd)):
        if not (rows & kept).any():
            continue
        work = web.continued()
        if in_part and not is_wall:
            work.given(V_w, web.force)
        if governs is shear.V_Rcd:
            work.apply(shear.V_Rcd, cot_theta=1.0)
        resistance = governs.text(built.edition) if governs is shear.V_Rd else governs.result.symbol
        capacity = work.derive(q.V_Rd, state.reduced(resistance + " VEd / Vw" * in_part))
        terms = [*web.lines, *web.of_concrete, *work.terms[len(web.work.terms) :]]
        series = Series(check, _cited(state, governs is shear.V_Rd), state.rows, demand, capacity, "kN", terms, remarks)
        series = with_verdicts(series, unproven_without_stirrups(state, worst.used[:, 0]))
        found += with_stricter_struts(state, state.remarked(series, worst.web[:, 0]), rows & kept)
    return found


def _both_directions(state: ShearState, used_L: Floats, used_T: Floats) -> Series:
    """Both shears of a solid section, by `shear.BOTH_SHEARS`."""
    work = Working(state.built.edition)
    work.given(Quantity("uL", N_("VEd / VRd of the check along L")), used_L)
    work.given(Quantity("uT", N_("VEd / VRd of the check along T")), used_T)
    used = work.derive(q.utilisation, "√(uL² + uT²)")
    cited = _cited(state, bool(state.built.stirrups)).noting(shear.BOTH_SHEARS)
    series = Series(Check.SHEAR_RESULTANT, cited, state.rows, used, np.ones(len(used)), "", work.terms)
    series = state.remarked(with_verdicts(series, unproven_without_stirrups(state, used)))
    return series.remarked(
        message("The elliptical interaction of the two shears is a precaution, not a rule of the code.")
    )
