"""The parts of a bridge that must not yield in an earthquake: NTC 2018 7.9.2 and 7.9.5.1.1."""

import math

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.records import Check, Series
from pierwright.core.citation import Citation
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.language import N_, Message
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.curvature import MomentCurvature, moment_curvature
from pierwright.core.units import in_unit

# A curve is slow to trace, and no pier yields under so small a part of MRd.
SAFE_FROM_YIELD = 2.5
_FIRST_CURVATURE = Quantity("φ'yd", N_("Curvature at first yield"), "1/km")
_FIRST_MOMENT = Quantity("M'yd", N_("Moment at first yield"), "kNm")
_CURVATURE = Quantity("φyd", N_("Conventional yield curvature"), "1/km")
_MOMENT = Quantity("Myd", N_("Moment at the conventional yield curvature"), "kNm")


def _yield_points(curve: MomentCurvature | Message) -> tuple[float, float, float, float]:
    """φ'yd, M'yd, MRd and Myd. A section that yields under N alone has an Myd of zero."""
    if isinstance(curve, Message):
        return math.nan, math.nan, math.nan, math.nan
    if curve.first_yield is None:
        return math.nan, math.nan, math.nan, 0.0
    conventional = float(np.interp(curve.yield_curvature, curve.curvatures, curve.moments))
    return *curve.first_yield, curve.resistance, conventional


def within_yield(
    built: BuiltSection,
    rows: Indices,
    forces: Floats,
    cited: Citation,
    *,
    at_least_one: bool = True,
) -> list[Series]:
    """Rows of N, ML and MT against Myd, the moment at the conventional yield curvature.

    The row nearest to MRd need not be the nearest to yield, so all that could yield are traced. If none could,
    `at_least_one` traces that row all the same, to show the margin.
    """
    factors = np.nan_to_num(built.domain().at_constant_axial(forces).factors, nan=np.inf)
    kept = factors < SAFE_FROM_YIELD
    if at_least_one and np.isfinite(factors).any():
        kept[factors.argmin()] = True
    rows, forces = rows[kept], forces[kept]
    if not len(rows):
        return []
    curves = [moment_curvature(built, N, math.atan2(MT, ML)) for N, ML, MT in forces.tolist()]
    curvatures, first_moments, resistances, limits = np.array([_yield_points(curve) for curve in curves]).T
    work = Working(built.edition)
    for quantity, values in zip((q.N_Ed, q.M_L_Ed, q.M_T_Ed), forces.T, strict=True):
        work.given(quantity, values)
    moments = work.derive(q.M_Ed, "√(ML,Ed² + MT,Ed²)")
    work.given(_FIRST_CURVATURE, in_unit(curvatures, "1/km"))
    work.given(_FIRST_MOMENT, first_moments)
    work.given(q.M_Rd, resistances)
    work.derive(_CURVATURE, "φ'yd MRd / M'yd")
    work.given(_MOMENT, limits)
    remarks = [(np.arange(len(rows)) == n, curve) for n, curve in enumerate(curves) if isinstance(curve, Message)]
    return [Series(Check.FIRST_YIELD, cited, rows, moments, limits, "kNm", work.terms, remarks)]
