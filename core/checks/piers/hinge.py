"""The details of the plastic hinge at the base of a dissipative pier: NTC 7.9.6."""

from dataclasses import replace

import numpy as np
import shapely

from pierwright.core.analysis.seismic import SeismicAnalysis
from pierwright.core.checks.records import Check, CheckRecord, Verdict, compared, open_question, unproven
from pierwright.core.checks.shear_state import ratio
from pierwright.core.codes.bridge_clauses import EXTERNAL_WALLS, HOOP_PITCH, bridge_clause
from pierwright.core.codes.ch7_seismic import piers as rules
from pierwright.core.language import message
from pierwright.core.model.reinforcement import Stirrups
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Ductility
from pierwright.core.section.alignment import own_size
from pierwright.core.section.geometry import radius_if_round, right_normals, ring_points
from pierwright.core.section.shear.solid import hoop_steel
from pierwright.core.section.stirrups.cage import Cage
from pierwright.core.section.stirrups.confinement import cores_of
from pierwright.core.section.stirrups.restraint import supports_of
from pierwright.core.structure.body import Piece
from pierwright.core.working import Step


class Hinge:
    """With the section of the foot, or with that of a `piece` above it."""

    def __init__(self, seismic: SeismicAnalysis, piece: Piece | None = None) -> None:
        self.seismic, self.built = seismic, (piece or seismic.body.pieces[-1]).built
        self.edition, self.cores = self.built.edition, cores_of(self.built)
        self.circular = bool(self.built.geometry.radius) and not self.built.geometry.cell_count
        foot = seismic.body.pieces[-1]
        thin_walled = foot.voids >= rules.LEAST_THIN_WALLED_VOID * (foot.voids + self.built.geometry.whole.area)
        self.unconfined_limit = rules.unconfined_axial_limit(thin_walled, self.edition)
        self.needs_confinement = seismic.nu_k > self.unconfined_limit
        self.nu_step = Step("νk", message("Normalised axial force"), seismic.nu_k, "", "NEd / (Ac fck)")

    def records(self) -> list[CheckRecord]:
        stirrups, cited = self.built.stirrups, bridge_clause("confinement", self.edition)
        if stirrups is None or self.built.cage is None:
            return [open_question(Check.CONFINEMENT, cited, message("No stirrups are defined."))]
        confinement = self._confinement(stirrups)
        records = [confinement, *self._walls(), *self._above_the_foot(confinement)]
        if self.needs_confinement or self.edition is not Edition.NTC2008:
            records += [self._pitch(stirrups), *self._legs(self.built.cage)]
        return records

    def _above_the_foot(self, at_foot: CheckRecord) -> list[CheckRecord]:
        """Other sections within the hinge and, in class A, within as long a stretch above it."""
        body, ductility = self.seismic.body, self.seismic.site.ductility
        cited = bridge_clause("hinge length", self.edition)
        length = rules.hinge_length(
            ductility, body.height, float(own_size(self.built.geometry).max()), self.seismic.nu_k
        )
        step = Step("Lh", message("Length of the hinge"), length, "m")
        others = [piece for piece in body.pieces if piece.section != body.pieces[-1].section]
        if any(body.is_bent or piece.bottom < length - 1e-6 for piece in others):
            reason = message("The hinge reaches above the lowest segment, whose details alone are checked.")
            return [replace(open_question(Check.CONFINEMENT, cited, reason), working=(step,))]
        if ductility is not Ductility.HIGH or not self.needs_confinement or at_foot.verdict is Verdict.NOT_CHECKED:
            return []
        # The code asks for half on average, so a section with less proves no failure.
        reason = message("Above the hinge, an equal length needs half its confinement.")
        tapering = (Hinge(self.seismic, piece) for piece in others if piece.bottom < 2 * length - 1e-6)
        return [
            unproven(compared(Check.CONFINEMENT, cited, at_foot.demand / 2, each._provided(), "", step), reason)
            for each in tapering
        ]

    def _provided(self) -> float:
        """ωwd, or NaN where it is not worked out."""
        return self._confinement(self.built.stirrups).capacity if self.built.stirrups else 0.0

    @property
    def _least_core(self) -> float:
        """b*, in m: the least size of the confined core; in a hollow section, of the core of a wall."""
        return min((float(core.size.min()) for core in self.cores), default=np.inf)

    def _confinement(self, stirrups: Stirrups) -> CheckRecord:
        built, cited, whole = self.built, bridge_clause("confinement", self.edition), self.built.geometry.whole
        if not self.needs_confinement:
            record = compared(Check.CONFINEMENT, cited, self.seismic.nu_k, self.unconfined_limit, "", self.nu_step)
            return replace(record, reason=str(message("The axial force is so low that no confinement is needed.")))
        if not self.cores:
            reason = message("Confinement is needed, and is worked out only for convex sections and for walls.")
            return replace(open_question(Check.CONFINEMENT, cited, reason), working=(self.nu_step,))
        weakest = min(self.cores, key=lambda core: core.ratios.min())
        share, formula = float(weakest.ratios.min()), "Asw fyd / (b s fcd)"
        if self.circular:
            share, formula = 4 * hoop_steel(built.cage) / weakest.size.max(), "4 Asp fyd / (Dsp s fcd)"
        provided = float(share * built.stirrup_steel().fyd / built.weakest_concrete().fcd)
        fyd, steel_ratio = (
            max(part.steel.fyd for part in built.steel_parts()),
            float(built.bars.areas.sum()) / whole.area,
        )
        gross_over_core = whole.area / built.core.area
        needed = rules.required_confinement(
            self.seismic.site.ductility,
            self.edition,
            self.circular,
            gross_over_core,
            self.seismic.nu_k,
            fyd / built.weakest_concrete().fcd * (steel_ratio - 0.01),
        )
        working = (
            self.nu_step,
            Step("Ac/Acc", message("Gross area over that of the core"), gross_over_core),
            Step("ρL", message("Ratio of the bars"), steel_ratio),
            Step("ωreq", message("Confinement needed"), needed),
            Step("ωwd", message("Confinement provided"), provided, "", formula),
        )
        record = compared(Check.CONFINEMENT, cited, needed, provided, "", *working)
        return (
            replace(record, reason=str(message("Worst: wall {wall}.", wall=weakest.wall))) if weakest.wall else record
        )

    def _pitch(self, stirrups: Stirrups) -> CheckRecord:
        thinnest, cited = float(self.built.bars.diameters.min()), bridge_clause("bar restraint", self.edition)
        limit, formula = 6 * thinnest, "6 Ø"
        if self.needs_confinement and self.cores:
            limit, formula = min(limit, 1000 * self._least_core / 5), "min(6 Ø; b* / 5)"
            cited = bridge_clause("confinement", self.edition).noting(HOOP_PITCH)
        step = Step("smax", message("Largest pitch"), limit, "mm", formula)
        return compared(Check.HINGE_PITCH, cited, round(1000 * stirrups.pitch, 1), limit, "mm", step)

    def _legs(self, cage: Cage) -> list[CheckRecord]:
        """Along the straight faces, and the inner face of a curved wall."""
        built, cited, supports = (
            self.built,
            bridge_clause("bar restraint", self.edition),
            supports_of(cage, self.built.bars),
        )
        if not len(supports.gaps):
            return []
        limit = min(rules.WIDEST_LEGS, self._least_core / 3) if self.needs_confinement else rules.WIDEST_LEGS
        strengths = max(part.steel.strength for part in built.steel_parts()) / built.stirrup_steel().strength
        widest, weakest = int(supports.gaps.argmax()), int(ratio(supports.bars, supports.legs).argmax())
        spacing, held = 1000 * float(supports.gaps[widest]), 1e6 * float(supports.bars[weakest])
        leg = 1e6 * float(supports.legs[weakest])
        needed = Step(
            "AT/s",
            message("Least leg area per metre of height"),
            held * strengths / 1.6,
            "mm²/m",
            "ΣAs fyk / (1.6 fyk,t)",
        )
        records = (
            compared(
                Check.LEG_SPACING, cited, round(spacing, 1), round(1000 * limit, 1), "mm",
                Step("ST", message("Widest gap between legs along a face"), spacing, "mm"),
            ),
            compared(
                Check.BAR_RESTRAINT, cited, needed.value, leg / cage.stirrups.pitch, "mm²/m",
                Step("ΣAs", message("Bars that one leg holds"), held, "mm²"), needed,
            ),
        )  # fmt: skip
        places = supports.places[[widest, weakest]].round(2).tolist()
        return [
            replace(record, reason=str(message("The leg is at ({x}; {y}).", x=x, y=y)))
            for record, (x, y) in zip(records, places, strict=True)
        ]

    def _walls(self) -> list[CheckRecord]:
        pieces = shapely.get_parts(self.built.geometry.body)
        walls = [wall for piece in pieces for ring in piece.interiors for wall in _walls_of(piece, ring)]
        if not walls:
            return []
        length, thickness = max(walls, key=lambda wall: wall[0] / wall[1])
        working = (
            Step("b", message("Clear straight length, or inner diameter"), length, "m"),
            Step("t", message("Thickness of that wall"), thickness, "m"),
        )
        cited = bridge_clause("hollow walls", self.edition).noting(EXTERNAL_WALLS)
        return [
            compared(
                Check.HOLLOW_WALL, cited, round(length / thickness, 3), rules.LARGEST_WALL_SLENDERNESS, "", *working
            )
        ]


def _walls_of(piece: shapely.Polygon, void: shapely.LinearRing) -> list[tuple[float, float]]:
    """The length and thickness of the wall behind each straight side of a void."""
    if radius := radius_if_round(void):
        return [(2 * radius, void.distance(piece.exterior))]
    others = shapely.multilinestrings([shapely.LineString(r) for r in (piece.exterior, *piece.interiors) if r != void])
    starts = ring_points(shapely.LinearRing(shapely.Polygon(void).simplify(1e-4).exterior))
    steps = np.roll(starts, -1, axis=0) - starts
    middles, normals = starts + steps / 2, right_normals(steps)
    walls = []
    for middle, normal, length in zip(middles, normals, np.hypot(*steps.T).tolist(), strict=True):
        outwards = -normal if shapely.Polygon(void).contains(shapely.Point(middle + 1e-3 * normal)) else normal
        crossings = shapely.LineString([middle, middle + piece.length * outwards]).intersection(others)
        walls.append((length, crossings.distance(shapely.Point(middle))))
    return walls
