"""The cap or footing as a slab that overhangs the shaft: its sizes, bars and resistances per metre of width."""

import math
from functools import cached_property

import numpy as np
import shapely
from shapely.affinity import translate

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Indices
from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.codes.book import Citation, Quantity, Working
from pierwright.core.codes.ch4_concrete import caps, punching, shear
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.bending import BENDING
from pierwright.core.codes.ch4_concrete.materials import (
    CONCRETE_WEIGHT,
    concrete_lines,
    concrete_values,
    steel_lines,
    steel_values,
)
from pierwright.core.codes.ch6_geotechnics.axial_piles import weight_factor
from pierwright.core.codes.ch7_seismic.foundations import ELASTIC_FOUNDATIONS
from pierwright.core.errors import InputError
from pierwright.core.foundations.slab_yield import first_yield
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import N_, message, tr
from pierwright.core.model.forces import LimitState
from pierwright.core.model.foundation import CapBars
from pierwright.core.model.settings import Edition
from pierwright.core.section.bar_layout import bar_area
from pierwright.core.units import in_unit
from pierwright.core.working import Term

# The axis, and the sense along it, of each overhang.
SIDES = ((0, 1), (0, -1), (1, 1), (1, -1))
_NEARLY_RECTANGULAR = 0.9  # of the enclosing rectangle

M_ED = Quantity("mEd", N_("Moment at the face of the shaft"), "kNm/m")
V_ED = Quantity("vEd", N_("Shear per metre"), "kN/m")


def steel_per_metre(bars: CapBars) -> float:
    """The area of a mesh in one direction, in m²/m."""
    return bars.layers * bar_area(bars.diameter) / bars.pitch


def series_of(check: Check, cited: Citation, rows: Indices, work: Working, demand: str) -> Series:
    """The check of the line of a working with the symbol `demand` against its last line."""
    acting, resisting = next(term for term in reversed(work.terms) if term.symbol == demand), work.terms[-1]
    values = (np.full(len(rows), term.values) for term in (acting, resisting))
    return Series(check, cited, rows, next(values), next(values), resisting.unit, work.terms)


class FoundationSlab:
    """The slab under one pier. Each check takes a working that ends with its demand, and adds the resistance."""

    def __init__(self, plan: Substructure, forces: PierForces) -> None:
        body, self.edition = forces.body, plan.edition
        self.plan, self.foundation, built = plan, plan.foundation, body.pieces[-1].built
        self.concrete = concrete_values(self.foundation.concrete, plan.edition)
        self.steel = steel_values(self.foundation.steel, plan.edition)
        self.d = plan.kind.cap_depth - self.foundation.bottom_bars.depth
        self._within_yield = forces.rows_in(*(LimitState.SEISMIC,) * (plan.edition is not Edition.NTC2008))
        self.hull = built.geometry.hull - built.centroid
        self.shaft = shapely.Polygon(self.hull)
        self.walls = translate(built.geometry.whole, *-built.centroid)
        self.in_pieces = len(built.geometry.pieces) > 1
        # A round or pointed shaft bears like the rectangle of the same area and proportions.
        filled = sum(shapely.Polygon(p.exterior).area for p in built.geometry.pieces) / self.shaft.envelope.area
        self._squared = math.sqrt(filled) if filled < _NEARLY_RECTANGULAR else 1.0
        kind, top = plan.kind, self.foundation.top_bars
        spread = body.soil_weight / max(float(plan.cap_size.prod()) - self.shaft.area, 1.0)
        self._soil_weight = max(kind.soil_unit_weight * kind.soil_depth, spread)
        if self.d < kind.cap_depth / 2:
            raise InputError(tr("The bottom bars of the cap are above its middle."))
        if top and top.depth > kind.cap_depth / 2:
            raise InputError(tr("The top bars of the cap are below its middle."))
        if (np.abs(self.hull) > plan.cap_size / 2 + 1e-6).any():
            raise InputError(tr("The shaft is wider than its cap."))

    def face(self, axis: int, sense: int) -> float:
        """The distance in m from the axis of the pier to a face of the shaft."""
        return self._squared * float((sense * self.hull[:, axis]).max())

    def overhang(self, axis: int, sense: int) -> float:
        return float(self.plan.cap_size[axis]) / 2 - self.face(axis, sense)

    def working_of_side(self, axis: int, sense: int, *lines: Term) -> Working:
        """A working of those lines and of c, the length of an overhang."""
        work = Working(self.edition, *lines)
        side = message("Overhang towards {side}", side=f"{'+' if sense > 0 else '-'}{'LT'[axis]}")
        work.given(Quantity("c", side, "m"), self.overhang(axis, sense))
        return work

    def write_weight(self, work: Working) -> None:
        """Write down gd. Its factor is that of static rows in all of them."""
        depth, factor = self.plan.kind.cap_depth, weight_factor(seismic=False)
        work.apply(caps.g_d, gamma_G1=factor, gamma=CONCRETE_WEIGHT, h=depth, g_e=self._soil_weight)

    def write_bars(self, work: Working, bars: CapBars) -> None:
        """Write down d and As of a mesh."""
        work.given(q.d, self.plan.kind.cap_depth - bars.depth)
        work.given(caps.A_S, in_unit(steel_per_metre(bars), "mm²/m"))

    def write_materials(self, work: Working) -> None:
        work.add(*concrete_lines(self.concrete, self.edition), *steel_lines(self.steel, self.edition))

    def bending(self, check: Check, rows: Indices, work: Working) -> list[Series]:
        """mEd against mRd, and in an earthquake against the yield moment, since foundations stay elastic."""
        bars = self.foundation.top_bars if check is Check.CAP_HOGGING else self.foundation.bottom_bars
        cited, bent = BENDING.under(self.edition), np.full(len(rows), work.terms[-1].values) > 0
        if bars is None:
            reason = message("The top of the cap is stretched, and no top bars are defined.")
            return [not_checked(check, cited, reason, rows[bent])]
        self.write_bars(work, bars)
        self.write_materials(work)
        elastic, at_yield = np.isin(rows, self._within_yield), Working(self.edition, *work.terms)
        work.apply(caps.x)
        work.apply(caps.m_Rd)
        stress, arm = first_yield(
            self.concrete, self.steel, steel_per_metre(bars), self.plan.kind.cap_depth - bars.depth
        )
        at_yield.apply(caps.m_yd, sigma_s=stress, z=arm)
        in_earthquake = ELASTIC_FOUNDATIONS.under(self.edition).noting(caps.FIRST_YIELD_OF_A_SLAB)
        return [
            series_of(check, cited, rows, work, M_ED.symbol).only(bent & ~elastic),
            series_of(check, in_earthquake, rows, at_yield, M_ED.symbol).only(bent & elastic),
        ]

    def shear(self, rows: Indices, work: Working, hogging: bool = False) -> Series:
        """vEd against the resistance without stirrups of a strip of 1 m. Only the stretched bars count."""
        bars, sheared = self.foundation.top_bars if hogging else self.foundation.bottom_bars, work.terms[-1].values
        work.given(q.d, self.plan.kind.cap_depth - bars.depth if bars else self.d)
        work.apply(shear.rho_l, A_sl=in_unit(steel_per_metre(bars), "mm²") if bars else 0.0, b_w=1.0)
        work.add(*concrete_lines(self.concrete, self.edition))
        work.apply(shear.k)
        work.apply(shear.v_min)
        work.apply(shear.V_Rd_c, sigma_cp=0.0)
        work.derive(Quantity("vRd", N_("Shear resistance without stirrups"), "kN/m"), "VRd,c / bw")
        series = series_of(Check.CAP_SHEAR, shear.WITHOUT_STIRRUPS.under(self.edition), rows, work, V_ED.symbol)
        return series.only(np.full(len(rows), sheared) > 0)

    @cached_property
    def _crushing_strength(self) -> list[Term]:
        work = Working(self.edition, q.d.term(self.d), *concrete_lines(self.concrete, self.edition))
        punching.crushing_strength(work, self.concrete)
        return work.terms

    @cached_property
    def _punching_strength(self) -> list[Term]:
        work = Working(self.edition)
        self.write_bars(work, self.foundation.bottom_bars)
        work.derive(punching.RHO_L, "As / d")
        punching.punching_strength(work, self.concrete)
        return work.terms

    def _punching_series(self, rows: Indices, work: Working) -> Series:
        cited = punching.PUNCHING.under(self.edition).noting(caps.PUNCHING_OF_A_CAP)
        return series_of(Check.CAP_PUNCHING, cited, rows, work, q.V_Ed.symbol)

    def crushing(self, rows: Indices, load: Working, perimeter: float) -> Series:
        """VEd against crushing round a loaded area, whose perimeter is in m."""
        work = Working(self.edition, *load.terms, *self._crushing_strength)
        work.apply(punching.V_Rdmax, u_0=perimeter)
        return self._punching_series(rows, work)

    def _perimeter(self, loaded: shapely.Geometry, reach: float) -> float:
        """The shortest control perimeter in the slab. That of a pile may run out to edges: EN 1992-1-1 6.4.2(4)."""
        half, ring = self.plan.cap_size / 2, shapely.get_coordinates(loaded.buffer(reach, quad_segs=16))
        far = np.where(ring.min(axis=0) + ring.max(axis=0) < 0, -4, 4) * half
        corners = np.array([[0, 0], [1, 0], [0, 1], [1, 1]])
        ways = corners[:1] if loaded is self.shaft else corners
        swept = [np.vstack([ring + shift for shift in corners * towards * far]) for towards in ways]
        outlines = shapely.boundary(shapely.convex_hull(shapely.linestrings(np.array(swept))))
        lengths = shapely.length(shapely.intersection(outlines, shapely.box(*-half, *half)))
        return float(min(lengths[lengths > 0], default=0.0))

    def punching(self, rows: Indices, load: Working, loaded: shapely.Geometry, reach: float) -> list[Series]:
        """VEd against punching on the perimeter at `reach` from the loaded area, if any of it is within the slab."""
        if not (perimeter := self._perimeter(loaded, reach)):
            return []
        work = Working(self.edition, *load.terms, *self._punching_strength)
        work.apply(punching.V_Rdc_near, a=reach, u=perimeter)
        return [self._punching_series(rows, work)]
