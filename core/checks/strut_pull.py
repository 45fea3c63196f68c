"""Bending with the pull that the struts of shear and torsion put on the longitudinal bars."""

from dataclasses import replace

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.bending import proportional
from pierwright.core.checks.records import Check, Series
from pierwright.core.checks.shear_state import ShearState
from pierwright.core.checks.torsion import write_torque
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete import shear, torsion
from pierwright.core.language import N_, message
from pierwright.core.progress import Progress
from pierwright.core.section.alignment import lacks_axes
from pierwright.core.section.domain import Domain
from pierwright.core.section.shear.webs import Shape

_AS_GIVEN, _BY_THE_SHEAR = N_("As given"), N_("Moment of the shear over that shift")


def pull_checks(
    state: ShearState, forces: Floats, peaks: Floats | None, domain: Domain, progress: Progress
) -> list[Series]:
    """`forces` are N, ML and MT of the state's rows. `peaks` are the greatest |ML| and |MT| along the member.

    The shear shifts the moment diagram, but never above its peak. The torque pulls on all the bars.
    """
    built, tube, axial, moments = state.built, state.model.tube, forces[:, 0], forces[:, 1:]
    work, pull, shifted = Working(built.edition), np.zeros(len(axial)), moments
    work.given(replace(q.cot_theta, meaning=N_("The steepest struts that carry the row")), state.of_all.steepest)
    if tube and built.stirrups and (state.torque + state.offset_torque).any():
        write_torque(work, state, tube)
        pull = work.apply(torsion.delta_N)
        work.given(Quantity("N", _AS_GIVEN, "kN"), axial)
        axial = work.derive(q.N_Ed, "N + ΔN")
    if state.shears.any() and not built.section.member.at_peak_moment:
        shifted = moments + _shifts(work, state) @ state.model.axes.T
    if peaks is not None:
        most = np.maximum(peaks, np.abs(moments))
        shifted = np.where((np.abs(moments) >= most).all(axis=1, keepdims=True), moments, np.clip(shifted, -most, most))
    added = shifted - moments
    if not (kept := (pull > 0) | added.any(axis=1)).any():
        return []
    raised = np.column_stack([axial, moments])
    for n, (axis, acting) in enumerate(zip("LT", (q.M_L_Ed, q.M_T_Ed), strict=True)):
        if added[:, n].any():
            work.given(Quantity(f"M{axis}", _AS_GIVEN, "kNm"), moments[:, n])
            work.given(Quantity(f"ΔM{axis}", N_("Added in its sense, up to its peak"), "kNm"), added[:, n])
            raised[:, 1 + n] = work.derive(acting, f"M{axis} + ΔM{axis}")
    cited, found = torsion.PULL_ON_THE_BARS.under(built.edition), domain.proportional(raised[kept], progress)
    terms = [term.only(kept) for term in work.terms]
    series = proportional(Check.BENDING_WITH_TORSION, cited, domain, state.rows[kept], raised[kept], found, *terms)
    at_peak = np.asarray(state.shears.any(axis=1) & ~added.any(axis=1))
    may_help = added.any(axis=1) & (peaks is None) & (state.of_all.worst.used[:, 0] <= 1)
    hint = message("If the moment is greatest at this section, say so under Member: the shear then adds none.")
    remarks = [
        ((series.cs < 1) & may_help[kept], hint),
        (at_peak[kept], message("The moment is at its peak here, so the shear adds none.")),
    ]
    return [replace(series, remarks=[*series.remarks, *remarks])]


def _shifts(work: Working, state: ShearState) -> Floats:
    """What each moment gains, in kNm and in the section's own axes, in the sense that it has."""
    model, shears, moments = state.model, state.shears, state.moments
    depths = np.broadcast_to(model.overall.depth, shears.shape)
    if model.shape is not Shape.WALLS:
        depths = state.of_stretched_side(state.webs.depth, slice(None), state.every_web)

    def gain(axis: str, force: Floats, depth: Floats) -> Floats:
        work.given(Quantity(f"V{axis}", q.V_Ed.meaning, "kN"), force)
        work.apply(shear.a_l, d=depth)
        return np.asarray(work.derive(Quantity(f"MV{axis}", _BY_THE_SHEAR, "kNm"), f"V{axis} al"))

    if lacks_axes(state.built.geometry):
        along = np.where(moments.any(axis=1, keepdims=True), moments, shears)
        whole = gain("", np.hypot(*shears.T), depths.max(axis=1))
        return whole[:, None] * along / np.maximum(np.hypot(*along.T), 1e-300)[:, None]
    gains = np.zeros(shears.shape)
    for n in np.flatnonzero(shears.any(axis=0)).tolist():
        gains[:, n] = gain("LT"[n], np.abs(shears[:, n]), depths[:, n])
    return np.copysign(gains, np.where(moments != 0, moments, shears))
