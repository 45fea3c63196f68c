"""The parts of a pier that must not yield in an earthquake: NTC 2018 7.9.2 and 7.9.5.1.1."""

import math

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.records import Check, Series
from pierwright.core.citation import Citation
from pierwright.core.language import Message, message
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.curvature import MomentCurvature, moment_curvature
from pierwright.core.working import Term

# A curve is slow to trace, and no pier yields under so small a part of MRd.
SAFE_FROM_YIELD = 2.5


def _limit(curve: MomentCurvature | Message, conventional: bool) -> float:
    if isinstance(curve, Message):
        return math.nan
    if curve.first_yield is None:
        return 0.0
    if conventional:
        return float(np.interp(curve.yield_curvature, curve.curvatures, curve.moments))
    return curve.first_yield[1]


def within_yield(
    built: BuiltSection, rows: Indices, forces: Floats, cited: Citation, *, conventional: bool = False
) -> list[Series]:
    """N, ML and MT against M'yd, or against Myd at the conventional yield curvature.

    The row nearest to MRd need not be the nearest to yield, so all that could yield are traced.
    """
    factors = np.nan_to_num(built.domain().at_constant_axial(forces).factors, nan=np.inf)
    kept = factors < SAFE_FROM_YIELD
    if len(rows) and not conventional:
        kept[factors.argmin()] = True
    rows, forces = rows[kept], forces[kept]
    curves = [moment_curvature(built, N, math.atan2(MT, ML)) for N, ML, MT in forces.tolist()]
    moments, limits = np.hypot(*forces[:, 1:].T), np.array([_limit(curve, conventional) for curve in curves])
    terms = [
        Term("NEd", message("Axial force"), forces[:, 0], "kN"),
        Term("MEd", message("Acting moment"), moments, "kNm", "√(ML² + MT²)"),
        Term("Myd" if conventional else "M'yd", message("Moment at first yield"), limits, "kNm"),
    ]
    remarks = [(np.arange(len(rows)) == n, curve) for n, curve in enumerate(curves) if isinstance(curve, Message)]
    return [Series(Check.FIRST_YIELD, cited, rows, moments, limits, "kNm", terms, remarks)] if len(rows) else []
