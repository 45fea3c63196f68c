"""Torsion with both shears, in the worst wall or web."""

from dataclasses import replace

import numpy as np

from pierwright.core.arrays import Floats, Mask
from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.checks.shear import (
    V_w,
    WebWorking,
    shown_in,
    unproven_without_stirrups,
    with_stricter_struts,
    with_verdicts,
)
from pierwright.core.checks.shear_state import ShearState
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_concrete import materials, shear, torsion
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.language import N_, Message, message
from pierwright.core.model.settings import Edition
from pierwright.core.section.shear.model import misfit
from pierwright.core.section.shear.webs import Shape, Tube
from pierwright.core.working import Term

_GIVEN_TORQUE = Quantity("T", N_("Torque"), "kNm")
_OFFSET_TORQUE = Quantity("V e", N_("Torque of the shear about the shear centre"), "kNm")
_WALL_TORQUE = Quantity("Tw", N_("Torque that it takes part in"), "kNm")
_FLOW_PER_TORQUE = Quantity("q/T", N_("Its shear flow per unit torque"), "1/m²")
_RAISED = Quantity("κ", N_("Factor for the other shear, included in Vw"))
_OF_STIRRUPS = Quantity("us", N_("Utilisation of the stirrups"))
_OF_STRUTS = Quantity("uc", N_("Utilisation of the struts"))
_OF_BARS = Quantity("ul", N_("Utilisation of the longitudinal bars"))


def write_torque(work: Working, state: ShearState, tube: Tube) -> None:
    """Write down TEd, with the torque of a shear that misses the shear centre, and A and um of the whole tube."""
    if state.offset_torque.any():
        work.given(_GIVEN_TORQUE, state.torque)
        work.given(_OFFSET_TORQUE, state.offset_torque)
        work.derive(q.T_Ed, "T + V e")
    else:
        work.given(q.T_Ed, state.torque)
    work.given(torsion.A, tube.area)
    work.given(torsion.u_m, 2 * tube.area * tube.flow_length)


def torsion_checks(state: ShearState) -> list[Series]:
    """For the rows with a torque, or with a shear that misses the shear centre."""
    built, tube, twisted = state.built, state.model.tube, state.torque + state.offset_torque > 0
    cited = torsion.TORSION.under(built.edition)
    if not twisted.any():
        return []
    if tube is None:
        reason = message("The concrete forms no single closed tube: give its area, perimeter and wall.")
        return [not_checked(Check.TORSION, cited, reason, state.rows[twisted])]
    worst = state.of_all.worst
    web, by_concrete = worst.web[:, 0], (worst.concrete < worst.truss)[:, 0] | (built.stirrups is None)
    used, terms = _TorsionWorking(state, tube).utilisations(by_concrete, twisted)
    unproven = [(state.shears[:, axis] != 0, why) for axis in (0, 1) if (why := misfit(built, axis))]
    if built.stirrups is None:
        unproven += _unproven_without_hoops(state, used)
    elif built.edition is not Edition.EC2:
        cited = cited.noting(torsion.STIRRUP_DEMANDS_ADD)
    is_open = tube.has_own_tube[web] & (worst.twist[:, 0] > 0) & (state.model.shape is Shape.WALLS)
    remarks = [
        (is_open, message("An open wall carries torque as a tube of its own; restraint of warping is not counted.")),
        (by_concrete & (used <= 1), message("The concrete alone carries the shear, as in EN 1992-1-1 (6.31).")),
    ]
    series = Series(Check.TORSION, cited, state.rows, used, np.ones(len(used)), "", terms, remarks)
    return with_stricter_struts(state, state.remarked(with_verdicts(series, unproven), web), twisted)


def _unproven_without_hoops(state: ShearState, used: Floats) -> list[tuple[Mask, Message]]:
    """A torque that is not negligible proves no pass. It fails only a section that is known to have no stirrups."""
    beyond = np.isinf(state.of_all.worst.used[:, 0])
    needs_hoops = beyond & ((used <= 1) | (state.built.section.stirrups is None))
    others = [(rows & ~needs_hoops, reason) for rows, reason in unproven_without_stirrups(state, used)]
    return [(needs_hoops, message("Torsion needs closed stirrups.")), *others]


class _TorsionWorking:
    """The working of the worst wall of each row under shear and torque."""

    def __init__(self, state: ShearState, tube: Tube) -> None:
        self.state, self.tube, self.worst = state, tube, state.of_all.worst
        head, raised = Working(state.built.edition), state.of_all.raised
        write_torque(head, state, tube)
        self.web = WebWorking(state, self.worst, *head.terms, *shown_in(raised > 1, [_RAISED.term(raised)]))

    def utilisations(self, by_concrete: Mask, kept: Mask) -> tuple[Floats, list[Term]]:
        """The utilisation of each row, and the lines that lead to it."""
        used, terms = self.worst.used[:, 0], [*self.web.lines, *self.web.of_concrete]
        for rows, write in ((~by_concrete, self._by_truss), (by_concrete, self._by_concrete)):
            if (rows & kept).any():
                work = self.web.continued()
                found = write(work)
                # The lines give 0 / 0 where nothing is asked of a part that has no resistance.
                used = np.where(rows & ~np.isnan(found), found, used)
                terms += shown_in(rows, work.terms[len(self.web.work.terms) :])
        return used, terms

    def _share(self, force: str, resistance: str) -> str:
        return f"{force} / (kj {resistance})" if self.state.built.bare else f"{force} / {resistance}"

    def _sum(self, in_torsion: str, in_shear: str) -> str:
        """The text of the utilisation by the torque and, if some row has one, by the shear."""
        return self._share("Tw", in_torsion) + f" + {self._share('Vw', in_shear)}" * bool(self.worst.flow.any())

    def _wall(self, work: Working) -> None:
        state, tube, web = self.state, self.tube, self.worst.web[:, 0]
        if self.worst.flow.any():
            work.given(V_w, self.web.force)
        work.given(_WALL_TORQUE, state.torque + tube.has_own_tube[web] * state.offset_torque)
        if not np.allclose(2 * tube.area * tube.twist[web], 1.0, rtol=1e-9):
            work.given(_FLOW_PER_TORQUE, np.where(tube.twist[web] > 0, tube.twist[web], np.nan))
            work.derive(replace(torsion.A, meaning=N_("Area of a single cell with that flow")), "1 / (2 (q/T))")
        work.given(torsion.t, tube.thickness[web])

    def _resistances(self, work: Working, cot: Floats) -> str:
        """Write down TRld, TRsd and TRcd, and return the text of TRcd less what a great compression takes from it."""
        state, tube, web = self.state, self.tube, self.worst.web[:, 0]
        has_own_steel = not np.isclose(state.bar_fyd, state.fyd, rtol=1e-9)
        if has_own_steel:
            work.given(replace(q.f_yd, meaning=N_("Design strength of the longitudinal bars")), state.bar_fyd)
        work.apply(torsion.T_Rld, A_l=state.bar_area, cot_theta=cot)
        if has_own_steel:
            work.given(replace(q.f_yd, meaning=N_("Design strength of the stirrups")), state.fyd)
        self._wall(work)
        hoops = state.stirrup_terms(torsion.As_s.symbol, torsion.As_s.meaning, tube.steel[web], tube.old_steel[web])
        work.add(*hoops)
        work.apply(torsion.T_Rsd)
        work.apply(torsion.T_Rcd)
        return "(min(αc; 1) TRcd)" if (state.alpha_c < 1).any() else "TRcd"

    def _by_truss(self, work: Working) -> Floats:
        of_struts = self._resistances(work, self.worst.cot[:, 0])
        work.derive(_OF_STIRRUPS, self._sum("TRsd", "VRsd"))
        work.derive(_OF_STRUTS, self._sum(of_struts, "VRcd"))
        work.derive(_OF_BARS, self._share("TEd", "TRld"))
        return np.asarray(work.derive(q.utilisation, "max(us; uc; ul)"))

    def _by_concrete(self, work: Working) -> Floats:
        state, of_shear = self.state, "VRd,c"
        if self.worst.flow.any() and (state.alpha_c < 1).any():
            work.apply(shear.V_Rcd, cot_theta=1.0)
            of_shear = "min(VRd,c; VRcd)"
        of_truss = []
        if state.built.stirrups:
            of_struts = self._resistances(work, state.cot_under_torque(self.worst)[:, 0])
            of_truss = [self._share("Tw", "TRsd"), self._share("Tw", of_struts), self._share("TEd", "TRld")]
        else:
            self._wall(work)
        work.apply(materials.f_ctm)
        work.apply(materials.f_ctd)
        work.apply(torsion.T_Rd_c)
        text = "; ".join([self._share("Tw", "TRd,c"), *of_truss])
        text = f"max({text})" if of_truss else text
        if self.worst.flow.any():
            text += f" + {self._share('Vw', of_shear)}"
        return np.asarray(work.derive(Quantity("u", N_("Utilisation of the concrete alone")), text))
