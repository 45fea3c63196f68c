"""Bending with the pull that the struts of shear and torsion put on the longitudinal bars."""

from dataclasses import replace

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.bending import proportional
from pierwright.core.checks.records import Check, Series
from pierwright.core.checks.shear_state import ShearState
from pierwright.core.codes.clauses import clause
from pierwright.core.language import message
from pierwright.core.progress import Progress
from pierwright.core.section.alignment import lacks_axes
from pierwright.core.section.domain import Domain
from pierwright.core.section.integration import KN_PER_MN
from pierwright.core.section.shear.webs import Shape
from pierwright.core.working import Term

_RENAMED = {"NEd": "NEd + ΔN", "ML,Ed": "ML,Ed + ΔML", "MT,Ed": "MT,Ed + ΔMT"}


def pull_checks(
    state: ShearState, forces: Floats, peaks: Floats | None, domain: Domain, progress: Progress
) -> list[Series]:
    """`forces` are N, ML and MT of the state's rows. `peaks` are the greatest |ML| and |MT| along the member.

    The shear shifts the moment diagram by z cot θ / 2, but never above its peak: NTC [4.1.30]; EN 1992-1-1 6.2.3(7).
    The torque pulls with T um cot θ / 2A: NTC 4.1.2.3.6; EN 1992-1-1 (6.28).
    """
    tube, cot, moments = state.model.tube, state.of_all.steepest, forces[:, 1:]
    torque = state.torque + state.offset_torque if tube and state.built.stirrups else np.zeros(len(cot))
    pull = KN_PER_MN * torque * (tube.flow_length if tube else 0.0) * cot
    shifted = moments + _shifts(state, cot) @ state.model.axes.T
    if state.built.section.member.at_peak_moment:
        shifted = moments
    elif peaks is not None:
        most = np.maximum(peaks, np.abs(moments))
        shifted = np.where((np.abs(moments) >= most).all(axis=1, keepdims=True), moments, np.clip(shifted, -most, most))
    added = shifted - moments
    if not (kept := (pull > 0) | added.any(axis=1)).any():
        return []
    raised = np.column_stack([forces[:, 0] + pull, shifted])[kept]
    terms = [
        Term("cot θ", message("The steepest struts that carry the row"), cot),
        Term("ΔN", message("Pull of the torsion struts"), np.where(pull > 0, pull, np.nan), "kN", "T um cot θ / 2A"),
        *(
            Term(
                f"ΔM{axis}",
                message("Shift of the moment diagram"),
                np.where(each, each, np.nan),
                "kNm",
                "V z cot θ / 2",
            )
            for axis, each in zip("LT", added.T, strict=True)
        ),
    ]
    cited, found = clause("pull", state.built.edition), domain.proportional(raised, progress)
    series = proportional(
        Check.BENDING_WITH_TORSION, cited, domain, state.rows[kept], raised, found, *(t.only(kept) for t in terms)
    )
    at_peak = np.asarray(state.shears.any(axis=1) & ~added.any(axis=1))
    may_help = added.any(axis=1) & (peaks is None) & (state.of_all.worst.used[:, 0] <= 1)
    hint = message("If the moment is greatest at this section, say so under Member: the shear then adds none.")
    return [
        replace(
            series,
            terms=[replace(term, symbol=_RENAMED.get(term.symbol, term.symbol)) for term in series.terms],
            remarks=[
                *series.remarks,
                ((series.cs < 1) & may_help[kept], hint),
                (at_peak[kept], message("The moment is at its peak here, so the shear adds none.")),
            ],
        )
    ]


def _shifts(state: ShearState, cot: Floats) -> Floats:
    """What each moment gains, in kNm and in the section's own axes, in the sense that it has."""
    model, shears, moments = state.model, state.shears, state.moments
    depths = model.overall.depth + 0 * shears
    if model.shape is not Shape.WALLS:
        depths = state.of_stretched_side(state.webs.depth, slice(None), state.every_web)
    arms = KN_PER_MN * 0.9 * depths * cot[:, None] / 2
    if not lacks_axes(state.built.geometry):
        return np.copysign(shears * arms, np.where(moments != 0, moments, shears))
    # Such a section has no axes of its own to resolve the forces on.
    along = np.where(moments.any(axis=1, keepdims=True), moments, shears)
    return (
        np.hypot(*shears.T)[:, None]
        * arms.max(axis=1, keepdims=True)
        * along
        / np.maximum(np.hypot(*along.T), 1e-300)[:, None]
    )
