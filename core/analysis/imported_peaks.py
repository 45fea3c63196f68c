"""Peaks from the base forces that another program gives for a pier."""

from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import along_pier, at_top
from pierwright.core.analysis.peaks import Peaks
from pierwright.core.analysis.seismic import SeismicAnalysis
from pierwright.core.components import MOMENTS, SHEARS, N
from pierwright.core.errors import InputError
from pierwright.core.language import N_, message, tr
from pierwright.core.model.spectrum_results import SpectrumCase

_SEISMIC_CASES = (SpectrumCase.SX, SpectrumCase.SY, SpectrumCase.SZ)
_WEIGHT_TOLERANCE = 0.05


def _of_oscillator(alone: SeismicAnalysis) -> Peaks:
    body, cases = alone.body, alone.cases()[:3]
    forces = np.abs([along_pier(alone.pier, case) for case in cases])
    periods, q = np.array([(found.cracked.period, found.q) for found in alone.directions]).T
    bearings = np.abs([case.bearings[:, :3] for case in cases])
    weight = np.outer(body.weights, [-1.0, 0, 0, 0, 0, 0])
    return Peaks(forces, forces, bearings, np.zeros((3, 2)), periods, q, body.carried(np.eye(6)), weight, np.zeros(6))


def imported_peaks(alone: SeismicAnalysis, of_frame: Peaks | None) -> Peaks:
    """Above the base the forces are estimates: the moments fall to nothing at the top, and the rest stay.

    The bearings, the periods and a missing SZ come from the frame, or else from the oscillator.
    """
    body, site, rows = alone.body, alone.site, alone.pier.spectrum_results
    given = {row.case: np.array(row.forces) for row in rows}
    if body.is_bent:
        raise InputError(tr("Imported base forces cannot be shared among the columns of a bent."))
    if len(given) < len(rows) or not {SpectrumCase.SX, SpectrumCase.SY} <= given.keys():
        raise InputError(tr("The imported spectrum results need SX and SY, and each case only once."))
    own = of_frame or _of_oscillator(alone)
    design, falling = own.design.copy(), np.minimum(1 - body.stations / body.height, 1.0)
    cap_shear, cap_moment = np.multiply.outer(alone.cap_inertia, np.eye(3, 2))
    for n, case in enumerate(_SEISMIC_CASES):
        if case in given:
            design[n] = np.abs(given[case])
            design[n, :, MOMENTS] *= falling[:, None]
            # The cap moves with the ground.
            design[n, body.soffit, MOMENTS] += design[n, body.base, SHEARS] * body.kind.cap_depth + cap_moment[n]
            design[n, body.soffit, SHEARS] += cap_shear[n]
    doubts = [message("Imported spectrum results cover the base only: the shaft above and the bearings are estimates.")]
    if site.q_L is None or site.q_T is None:
        doubts.append(message("State the q with which the imported spectrum results were found."))
    weight = float(body.weights[body.base] - at_top(alone.pier, alone.deck_reactions)[N])
    if SpectrumCase.DEAD in given and abs((dead := abs(given[SpectrumCase.DEAD][N])) / weight - 1) > _WEIGHT_TOLERANCE:
        text = N_("The imported dead load is {imported} kN, but the pier is checked with its own {own} kN.")
        doubts.append(message(text, imported=round(dead), own=round(weight)))
    q = np.array([site.q_L or own.q[0], site.q_T or own.q[1]])
    # As under the force at the top that gives the same moment at the base.
    displacements = design[:, body.base, MOMENTS] / (body.height * site.cracked_stiffness * body.stiffness)
    return replace(
        own,
        design=design,
        elastic=design * np.append(q, 1.0)[:, None, None],
        displacements=np.maximum(displacements, own.displacements),
        q=q,
        masses=(),
        interaction=(1.0, 1.0, 1.0),
        doubts=tuple(doubts),
    )
