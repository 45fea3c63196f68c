"""The cap or footing as a slab that overhangs the shaft: its sizes, bars and resistances per metre of width."""

import math

import numpy as np
import shapely
from shapely.affinity import translate

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.codes.ch4_concrete import caps as rules
from pierwright.core.codes.ch4_concrete.materials import CONCRETE_WEIGHT, concrete_values, steel_values
from pierwright.core.codes.clauses import clause
from pierwright.core.errors import InputError
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import message, tr
from pierwright.core.model.foundation import CapBars
from pierwright.core.section.bar_layout import bar_area
from pierwright.core.structure.body import Body
from pierwright.core.working import Term

# The axis, and the sense along it, of each overhang.
SIDES = ((0, 1), (0, -1), (1, 1), (1, -1))
_NEARLY_RECTANGULAR = 0.9  # of the enclosing rectangle


def steel_per_metre(bars: CapBars) -> float:
    return bars.layers * bar_area(bars.diameter) / bars.pitch


class Slab:
    def __init__(self, plan: Substructure, body: Body) -> None:
        self.plan, self.foundation, built = plan, plan.foundation, body.pieces[-1].built
        self.concrete = concrete_values(self.foundation.concrete, plan.edition)
        self.fyd = steel_values(self.foundation.steel, plan.edition).fyd
        self.d, self.steel = (
            plan.kind.cap_depth - self.foundation.bottom_bars.depth,
            steel_per_metre(self.foundation.bottom_bars),
        )
        self.hull = built.geometry.hull - built.centroid
        self.shaft = shapely.Polygon(self.hull)
        self.walls = translate(built.geometry.whole, *-built.centroid)
        self.in_pieces = len(built.geometry.pieces) > 1
        # A round or pointed shaft bears like the rectangle of the same area and proportions.
        filled = sum(shapely.Polygon(p.exterior).area for p in built.geometry.pieces) / self.shaft.envelope.area
        self._squared = math.sqrt(filled) if filled < _NEARLY_RECTANGULAR else 1.0
        kind, top = plan.kind, self.foundation.top_bars
        spread = body.soil_weight / max(float(plan.cap_size.prod()) - self.shaft.area, 1.0)
        self.weight = 1.35 * (CONCRETE_WEIGHT * kind.cap_depth + max(kind.soil_unit_weight * kind.soil_depth, spread))
        if self.d < kind.cap_depth / 2:
            raise InputError(tr("The bottom bars of the cap are above its middle."))
        if top and top.depth > kind.cap_depth / 2:
            raise InputError(tr("The top bars of the cap are below its middle."))
        if (np.abs(self.hull) > plan.cap_size / 2 + 1e-6).any():
            raise InputError(tr("The shaft is wider than its cap."))

    def face(self, axis: int, sense: int) -> float:
        return self._squared * float((sense * self.hull[:, axis]).max())

    def overhang(self, axis: int, sense: int) -> float:
        return float(self.plan.cap_size[axis]) / 2 - self.face(axis, sense)

    @property
    def shear_stress(self) -> float:
        """In kPa, without stirrups."""
        return 1000 * rules.punching_stress(self.concrete, self.d, self.steel / self.d)

    def own_moment(self, axis: int, sense: int) -> float:
        """Of the weight of an overhang and its soil, factored."""
        return self.weight * self.overhang(axis, sense) ** 2 / 2

    def side_terms(self, axis: int, sense: int) -> list[Term]:
        side = message("Overhang towards {side}", side=f"{'+' if sense > 0 else '-'}{'LT'[axis]}")
        return [Term("c", side, self.overhang(axis, sense), "m"), Term("d", message("Effective depth"), self.d, "m")]

    def bending(self, check: Check, rows: Indices, moments: Floats, terms: list[Term]) -> Series:
        bars = self.foundation.top_bars if check is Check.CAP_HOGGING else self.foundation.bottom_bars
        cited, bent = clause("bending", self.plan.edition), moments > 0
        if bars is None:
            return not_checked(
                check, cited, message("The top of the cap is stretched, and no top bars are defined."), rows[bent]
            )
        limit = rules.slab_resistance(
            steel_per_metre(bars), self.fyd, self.concrete.fcd, self.plan.kind.cap_depth - bars.depth
        )
        terms = [
            *terms,
            Term("As", message("Area of the bars"), 1e6 * steel_per_metre(bars), "mm²/m"),
            Term("mEd", message("Moment at the face of the shaft"), moments, "kNm/m"),
            Term("mRd", message("Resisting moment"), limit, "kNm/m", "As fyd (d - 0.4 x)"),
        ]
        return Series(check, cited, rows, moments, np.full(len(rows), limit), "kNm/m", terms).only(bent)

    def shear(self, rows: Indices, forces: Floats, terms: list[Term], hogging: bool = False) -> Series:
        """Only the stretched bars count."""
        bars = self.foundation.top_bars if hogging else self.foundation.bottom_bars
        d, steel = (self.plan.kind.cap_depth - bars.depth, steel_per_metre(bars)) if bars else (self.d, 0.0)
        limit = 1000 * rules.punching_stress(self.concrete, d, steel / d) * d
        cited = clause("shear without stirrups", self.plan.edition)
        terms = [*terms, Term("vRd", message("Shear resistance without stirrups"), limit, "kN/m")]
        return Series(Check.CAP_SHEAR, cited, rows, forces, np.full(len(rows), limit), "kN/m", terms).only(forces > 0)

    def crushing(self, rows: Indices, forces: Floats, perimeter: float, terms: list[Term]) -> Series:
        limit = 1000 * rules.crushing_stress(self.concrete) * perimeter * self.d
        terms = [*terms, Term("VRd,max", message("Crushing at the face"), limit, "kN", "0.4 ν fcd u0 d")]
        return Series(Check.CAP_PUNCHING, rules.PUNCHING, rows, forces, np.full(len(rows), limit), "kN", terms)

    def _perimeter(self, loaded: shapely.Geometry, reach: float) -> float:
        """The shortest within the slab. That of a pile may run out to the nearest edges: EN 1992-1-1 6.4.2(4)."""
        half, ring = self.plan.cap_size / 2, shapely.get_coordinates(loaded.buffer(reach, quad_segs=16))
        far = np.where(ring.min(axis=0) + ring.max(axis=0) < 0, -4, 4) * half
        corners = np.array([[0, 0], [1, 0], [0, 1], [1, 1]])
        ways = corners[:1] if loaded is self.shaft else corners
        swept = [np.vstack([ring + shift for shift in corners * towards * far]) for towards in ways]
        outlines = shapely.boundary(shapely.convex_hull(shapely.linestrings(np.array(swept))))
        lengths = shapely.length(shapely.intersection(outlines, shapely.box(*-half, *half)))
        return float(min(lengths[lengths > 0], default=0.0))

    def punching(
        self, rows: Indices, forces: Floats, loaded: shapely.Geometry, reach: float, terms: list[Term]
    ) -> list[Series]:
        """On the perimeter at `reach` from the loaded area, if any of it is within the slab."""
        perimeter = self._perimeter(loaded, reach)
        if not perimeter:
            return []
        limit = self.shear_stress * 2 * self.d / reach * perimeter * self.d
        terms = [
            *terms,
            Term("a", message("Distance of the control perimeter"), reach, "m"),
            Term("u", message("Its length within the cap"), perimeter, "m"),
            Term("VRd", message("Punching resistance"), limit, "kN", "vRd,c (2 d / a) u d"),
        ]
        return [Series(Check.CAP_PUNCHING, rules.PUNCHING, rows, forces, np.full(len(rows), limit), "kN", terms)]
