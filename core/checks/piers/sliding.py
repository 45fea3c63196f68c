"""Sliding at the hinge of a squat pier: NTC 7.9.5.1.1 and 7.4.4.5.1."""

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.records import Check, Series
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch7_seismic import capacity_design as code
from pierwright.core.components import BENDING, MOMENTS, VL, VT, N
from pierwright.core.language import N_, message
from pierwright.core.section.built import BuiltSection
from pierwright.core.units import in_unit
from pierwright.core.working import Term

_MIDDLE_HALF = np.linspace(0.25, 0.75, 5)  # of the depth, where the web is measured
_SHEAR_L, _SHEAR_T = Quantity("VL", N_("Shear along L"), "kN"), Quantity("VT", N_("Shear along T"), "kN")


def sliding(built: BuiltSection, rows: Indices, forces: Floats, *first: Term) -> Series:
    """For the six forces of capacity design in those rows. The `first` terms say how they were raised."""
    found, concrete = built.domain().at_constant_axial(forces[:, BENDING]), built.weakest_concrete()
    depth, web, share, area = np.array([_compressed_zone(built, plane) for plane in found.planes]).T
    work = Working(built.edition, *first)
    work.given(_SHEAR_L, forces[:, VL])
    work.given(_SHEAR_T, forces[:, VT])
    demand = work.derive(q.V_Ed, "√(VL² + VT²)")
    steel, fyd = in_unit(float(built.bars.areas.sum()), "mm²"), min(part.steel.fyd for part in built.steel_parts())
    work.apply(code.V_dd, A_s=steel, f_cd=concrete.fcd, f_yd=fyd)
    work.apply(code.eta, f_ck=concrete.strength)
    # The hinge carries no more than MRd, however far the shear is raised.
    moment = np.hypot(*forces[:, MOMENTS].T) * np.minimum(found.factors, 1.0)
    work.apply(code.V_fd, N_c=-forces[:, N], xi=share, M_Ed=moment, h=depth, b_w=web, A_comp=area)
    capacity = work.apply(code.V_Rd_S)
    remarks = [(np.isnan(capacity), message("The section has no resisting moment under this axial force."))]
    return Series(Check.SLIDING, code.SLIDING.under(built.edition), rows, demand, capacity, "kN", work.terms, remarks)


def _compressed_zone(built: BuiltSection, plane: Floats) -> tuple[float, float, float, float]:
    """The depth across the neutral axis and the web in m, the compressed share of the depth, and its area in m²."""
    curvature = float(np.hypot(*plane[1:]))
    if not curvature > 0:
        return np.nan, np.nan, np.nan, np.nan
    # Along the first axis the shortening grows, and along the second it is constant.
    along = plane[1:] / curvature
    axes = np.array([along, [-along[1], along[0]]])
    body = shapely.transform(built.geometry.body, lambda points: (points - built.centroid) @ axes.T)
    low, side, high, other_side = body.bounds
    neutral = float(np.clip(plane[0] / curvature, low, high))
    zone = body & shapely.box(neutral, side, high, other_side) if neutral < high else shapely.Polygon()
    cuts = shapely.linestrings([[(x, side), (x, other_side)] for x in low + _MIDDLE_HALF * (high - low)])
    widths = shapely.length(shapely.intersection(body, cuts))
    return high - low, float(min(widths[widths > 0], default=0.0)), (high - neutral) / (high - low), zone.area
