"""The seismic demand on link slabs and devices, from the time history or else from the spectrum."""

from collections.abc import Mapping
from itertools import product

import numpy as np

from pierwright.core.analysis.modal import envelope
from pierwright.core.arrays import Floats
from pierwright.core.checks.history.devices import SeismicDevices
from pierwright.core.checks.history.groups import ByGroup
from pierwright.core.checks.history.run import state_scales
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.codes.ch7_seismic.history import design_value
from pierwright.core.codes.ch7_seismic.isolation import MODAL_ANALYSIS
from pierwright.core.codes.ch7_seismic.joints import SLC_OVER_SLV
from pierwright.core.frame.results import FrameResult
from pierwright.core.history.results import HistoryResult, PeakResponse
from pierwright.core.model.forces import ForceTable, LimitState
from pierwright.core.model.site import SeismicState
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.structure.layout import Layout


def _every_sign(peaks: Floats) -> ForceTable:
    """The greater of the two ends; N, ML and MT take each sign."""
    signs = list(product((1, -1), repeat=3))
    names = ["E " + "".join("+-"[sign < 0] for sign in each) for each in signs]
    values = [peaks.max(axis=0) * [N, 1, 1, 1, ML, MT] for N, ML, MT in signs]
    return ForceTable(names, [LimitState.SEISMIC] * len(names), values)


def link_tables(viaduct: Viaduct, frame: FrameResult | None, history: HistoryResult | None) -> dict[int, ForceTable]:
    if history:
        return {n: _every_sign(design_value(history.peaks(forces))) for n, forces in history.links.items()}
    raised = max(viaduct.existing.required_risk_index, 1.0) if viaduct.existing else 1.0
    return {n: _every_sign(raised * envelope(peaks)) for n, peaks in frame.links.items()} if frame else {}


def devices_under_spectrum(
    layout: Layout, frame: FrameResult, piers: Mapping[int, PierResult]
) -> dict[int, list[ByGroup]]:
    """The checks of the linear devices, which the elastic spectrum describes."""
    moved = envelope(frame.device_movements)[None]
    stiffness = np.array([placed.row.stiffness / placed.row.count for placed in frame.devices])
    scales = state_scales(layout.viaduct, float(frame.periods[0]))
    extremes = {
        state: PeakResponse(scale, scale * moved, scale * moved * stiffness, 0 * moved, np.empty(0), np.empty(0))
        for state, scale in ({SeismicState.SLC: SLC_OVER_SLV * scales[SeismicState.SLV]} | dict(scales)).items()
    }
    return SeismicDevices(layout, piers, frame.devices, ("CQC",), extremes, MODAL_ANALYSIS).by_support(linear_only=True)
