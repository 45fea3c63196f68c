"""Berezantsev's factor for the base of a pile in sand, in the form of Table 7.7 of SP 24.13330.2011."""

import numpy as np

from pierwright.core.codes.book import Working
from pierwright.core.codes.ch6_geotechnics.axial_piles import N_q_cast, N_q_driven
from pierwright.core.codes.ch6_geotechnics.quantities import PHI
from pierwright.core.model.foundation import PileKind

_Table = dict[float, tuple[float, ...]]

LEAST_ANGLE, LEAST_SLENDERNESS = 23.0, 4.0
_ANGLES = np.arange(LEAST_ANGLE, 40.0, 2.0)
_LOG_BK = np.log([18.6, 24.8, 32.8, 45.5, 64.0, 87.6, 127.0, 185.0, 260.0])
# The share of the overburden that arching lets down to the toe, by L/D.
_ARCHING: _Table = {
    LEAST_SLENDERNESS: (0.78, 0.79, 0.80, 0.82, 0.84, 0.85, 0.85, 0.85, 0.87),
    5.0: (0.75, 0.76, 0.77, 0.79, 0.81, 0.82, 0.83, 0.84, 0.85),
    7.5: (0.68, 0.70, 0.71, 0.74, 0.76, 0.78, 0.80, 0.82, 0.84),
    10.0: (0.62, 0.65, 0.67, 0.70, 0.73, 0.75, 0.77, 0.79, 0.81),
    12.5: (0.58, 0.61, 0.63, 0.67, 0.70, 0.73, 0.75, 0.78, 0.80),
    15.0: (0.55, 0.58, 0.61, 0.65, 0.68, 0.71, 0.73, 0.76, 0.79),
    17.5: (0.51, 0.55, 0.58, 0.62, 0.66, 0.69, 0.72, 0.75, 0.78),
    20.0: (0.49, 0.53, 0.57, 0.61, 0.65, 0.68, 0.72, 0.75, 0.78),
    22.5: (0.46, 0.51, 0.55, 0.60, 0.64, 0.67, 0.71, 0.74, 0.77),
    25.0: (0.44, 0.49, 0.54, 0.59, 0.63, 0.67, 0.70, 0.74, 0.77),
}
# The share that a base cast in a hole reaches at a tolerable settlement, by diameter.
_MOBILISED: _Table = {
    0.8: (0.34, 0.31, 0.29, 0.27, 0.26, 0.25, 0.24, 0.23, 0.22),
    4.0: (0.25, 0.24, 0.23, 0.22, 0.21, 0.20, 0.19, 0.18, 0.17),
}


def base_factor(work: Working, angle: float, slenderness: float, kind: PileKind, diameter: float) -> float:
    """Write down Nq for φ' in degrees and L/D. Beyond the table's upper ends their values hold."""
    work.given(PHI, angle)
    bearing, arching = float(np.exp(np.interp(angle, _ANGLES, _LOG_BK))), _read(_ARCHING, slenderness, angle)
    if kind is PileKind.DRIVEN:
        return float(work.apply(N_q_driven, alpha_2=bearing, alpha_3=arching))
    return float(work.apply(N_q_cast, alpha_2=bearing, alpha_3=arching, alpha_4=_read(_MOBILISED, diameter, angle)))


def _read(table: _Table, row: float, angle: float) -> float:
    return float(np.interp(row, list(table), [np.interp(angle, _ANGLES, values) for values in table.values()]))
