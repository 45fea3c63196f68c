"""The details of the plastic hinge at the base of a dissipative pier: NTC 7.9.6."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from pierwright.core.analysis.seismic import SeismicAnalysis
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.checks.shear_state import ratio
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch7_seismic import hinges as code
from pierwright.core.language import N_, Message, message
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Ductility
from pierwright.core.section.alignment import own_size
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.curvature import moment_curvature
from pierwright.core.section.integration import extreme_strain
from pierwright.core.section.shear.solid import hoop_steel
from pierwright.core.section.stirrups.cage import Cage
from pierwright.core.section.stirrups.confinement import cores_of
from pierwright.core.section.stirrups.restraint import Supports, supports_of
from pierwright.core.section.wall_faces import void_share, wall_faces
from pierwright.core.structure.body import Piece
from pierwright.core.units import in_unit

_SAME_HEIGHT = 1e-6  # m
_NO_CORE = message("Confinement is needed, and is worked out only for convex sections and for walls.")
_MEAN = Quantity("ωwd,m", N_("Mean confinement over an equal length above the hinge"))


class Hinge:
    """The hinge of a pier, `length` m long. `sections` are the different ones within it, from the foot up."""

    def __init__(self, seismic: SeismicAnalysis) -> None:
        self.seismic, self.body, self.edition = seismic, seismic.body, seismic.pier.edition
        work, self.is_class_A = seismic.axial_working()[0], seismic.ductility is Ductility.HIGH
        if self.is_class_A:
            depth = float(own_size(self.body.pieces[-1].built.geometry).max())
            self.length: float = work.apply(code.L_h_class_A, h=depth, H=self.body.height)
        else:
            self.length = work.apply(code.L_h_class_B, H=self.body.height)
        self._length_lines = work.steps
        within = {piece.section: piece for piece in self.body.pieces if self.reaches(piece.bottom)}
        self.sections = [HingeSection(seismic, piece) for piece in sorted(within.values(), key=lambda p: p.bottom)]

    def reaches(self, height: float) -> bool:
        """Whether the hinge covers that height above the base. The columns of a bent may hinge anywhere."""
        return self.body.is_bent or height < self.length - _SAME_HEIGHT

    @property
    def needs_confinement(self) -> bool:
        return any(section.needs_confinement for section in self.sections)

    def records(self) -> list[CheckRecord]:
        records = self.sections[0].records()
        for section in self.sections[1:]:
            where = str(message("Segment {n} lies within the hinge.", n=section.piece.number))
            records += [replace(record, reason=f"{where} {record.reason}".strip()) for record in section.records()]
        # The length tells the engineer how far up these details must go.
        lines = self._length_lines
        records = [replace(r, working=(*lines, *r.working)) if r.check is Check.HINGE_PITCH else r for r in records]
        return records + self._above()

    def _above(self) -> list[CheckRecord]:
        """In class A, an equal length above the hinge needs half its confinement on average."""
        foot, body = self.sections[0], self.body
        lengths = {p: min(p.top, 2 * self.length) - max(p.bottom, self.length) for p in body.pieces}
        lengths = {piece: length for piece, length in lengths.items() if length > _SAME_HEIGHT}
        changes = any(piece.section != foot.piece.section for piece in lengths)
        if body.is_bent or not (self.is_class_A and changes and foot.needs_confinement and foot.cores):
            return []
        cited, sections = code.HINGE_LENGTH.under(self.edition), [HingeSection(self.seismic, p) for p in lengths]
        if any(section.built.cage and not section.cores for section in sections):
            return [open_question(Check.CONFINEMENT, cited, _NO_CORE)]
        provided = [each.write_provided(Working(self.edition)) if each.cores else 0.0 for each in sections]
        work = Working(self.edition, *self._length_lines)
        foot.write_needed(work)
        needed = work.apply(code.omega_above_hinge)
        mean = work.given(_MEAN, float(np.average(provided, weights=[*lengths.values()])))
        record = compared(Check.CONFINEMENT, cited, needed, mean, "", *work.steps)
        return [replace(record, reason=str(message("Above the hinge, an equal length needs half its confinement.")))]


class HingeSection:
    """One section within a hinge. It is checked under the compression at the base."""

    def __init__(self, seismic: SeismicAnalysis, piece: Piece) -> None:
        self.seismic, self.piece, self.built, self.edition = seismic, piece, piece.built, seismic.pier.edition
        self.cores, self._is_2008 = cores_of(self.built), self.edition is Edition.NTC2008
        self._circular = bool(self.built.geometry.radius) and not self.built.geometry.cell_count
        self._cited = code.CONFINEMENT.under(self.edition)

    def _axial_working(self) -> tuple[Working, float]:
        return self.seismic.axial_working(self.piece)

    @cached_property
    def _waiver(self) -> tuple[Working, float, float, Message] | None:
        """Why the section needs no confinement: the working, a demand with its capacity, and the reason."""
        work, nu_k = self._axial_working()
        limit, cited = code.UNCONFINED_NU_K, self._cited
        if nu_k > limit and not self._is_2008 and void_share(self.built.geometry) >= code.LEAST_THIN_WALLED_VOID:
            limit, cited = code.UNCONFINED_NU_K_THIN_WALLED, cited.noting(code.THIN_WALLED_METHOD)
        if nu_k <= work.given(code.nu_k_limit, limit, cited):
            return work, nu_k, limit, message("The axial force is so low that no confinement is needed.")
        least, reached = code.UNCONFINED_DUCTILITY[self.seismic.ductility], math.inf
        if self._is_2008:
            return None
        for turns in (n for n in range(4) if not self.seismic.free[n % 2]):
            reached = min(reached, unconfined_ductility(self.built, -self.seismic.axial, turns * math.pi / 2))
            if reached < least:
                return None
        work.given(code.mu_phi_min, least, self._cited)
        work.given(code.mu_phi, reached, self._cited.noting(code.CURVATURE_METHOD))
        return work, least, reached, message("The section is so ductile that no confinement is needed.")

    @property
    def needs_confinement(self) -> bool:
        return self._waiver is None

    def records(self) -> list[CheckRecord]:
        records, cage = [self._confinement(), *self._walls()], self.built.cage
        # Class B is spared the rules of 7.9.6.1.2 where its core needs no confining. We keep that on the area of a leg.
        is_waived = not (self.needs_confinement or (self.seismic.ductility is Ductility.HIGH and not self._is_2008))
        if is_waived and (self._is_2008 or cage is None):
            return records
        if cage is None:
            return [*records, open_question(Check.HINGE_PITCH, self._cited, message("No stirrups are defined."))]
        supports = supports_of(cage, self.built.bars)
        restraint = [self._restraint(cage, supports)] if len(supports.gaps) else []
        if is_waived:
            return records + [replace(each, clause=each.clause.noting(code.RESTRAINT_NOT_WAIVED)) for each in restraint]
        return [*records, self._pitch(cage), *([self._leg_spacing(supports)] if restraint else []), *restraint]

    def _confinement(self) -> CheckRecord:
        if self._waiver:
            work, demand, capacity, reason = self._waiver
            record = compared(Check.CONFINEMENT, self._cited, demand, capacity, "", *work.steps)
            return replace(record, reason=str(reason))
        work = self._axial_working()[0]
        if not self.cores:
            reason = _NO_CORE if self.built.cage else message("No stirrups are defined.")
            return replace(open_question(Check.CONFINEMENT, self._cited, reason), working=work.steps)
        needed, provided = self.write_needed(work), self.write_provided(work)
        wall = min(self.cores, key=lambda core: core.ratios.min()).wall
        cited = self._cited.noting(*[code.WALL_CORES_METHOD] * bool(wall))
        record = compared(Check.CONFINEMENT, cited, needed, provided, "", *work.steps)
        return replace(record, reason=str(message("Worst: wall {wall}.", wall=wall)) if wall else "")

    def write_needed(self, work: Working) -> float:
        """Write down the confinement that the section needs, under the νk that stands above."""
        built, (slope, least) = self.built, code.CONFINEMENT_FACTORS[self.seismic.ductility]
        gross, fyd = built.geometry.whole.area, max(part.steel.fyd for part in built.steel_parts())
        if not self._is_2008:
            work.apply(code.rho_L, A_s=in_unit(float(built.bars.areas.sum()), "mm²"), A_c=gross)
        fcd = built.weakest_concrete().fcd
        work.apply(code.omega_w_req, A_c=gross, A_cc=built.core.area, lam=slope, f_yd=fyd, f_cd=fcd)
        formula = code.omega_needed_circular if self._circular else code.omega_needed_rectangular
        return float(work.apply(formula, omega_w_min=least))

    def write_provided(self, work: Working) -> float:
        """Write down ωwd of the least confined core, in its weaker direction."""
        built, core = self.built, min(self.cores, key=lambda core: core.ratios.min())
        strengths = {"f_ywd": built.stirrup_steel().fyd, "f_cd": built.weakest_concrete().fcd}
        if self._circular:
            hoops = in_unit(hoop_steel(built.cage), "mm²/m")
            return float(work.apply(code.omega_wd_c, Asp_s=hoops, D_sp=float(core.size.max()), **strengths))
        weaker = int(core.ratios.argmin())
        legs, across = in_unit(float(core.steel[weaker]), "mm²/m"), float(core.size[1 - weaker])
        return float(work.apply(code.omega_wd_r, Asw_s=legs, b=across, **strengths))

    @property
    def _least_core(self) -> float | None:
        """b* in mm, where a core is confined: its least size, or that of the core of a wall."""
        sizes = [float(core.size.min()) for core in self.cores if self.needs_confinement]
        return in_unit(min(sizes), "mm") if sizes else None

    def _pitch(self, cage: Cage) -> CheckRecord:
        work, thinnest, core = Working(self.edition), float(self.built.bars.diameters.min()), self._least_core
        pitch = work.given(code.S_L, _millimetres(cage.stirrups.pitch))
        formula = code.S_L_confining if core else code.S_L_restraining
        limit = work.apply(formula, d_bL=thinnest, **({"b_star": core} if core else {}))
        return compared(Check.HINGE_PITCH, formula.clause.under(self.edition), pitch, limit, "mm", *work.steps)

    def _leg_spacing(self, supports: Supports) -> CheckRecord:
        """Along the straight faces, and the inner face of a curved wall."""
        work, widest, cited = Working(self.edition), int(supports.gaps.argmax()), code.BAR_RESTRAINT.under(self.edition)
        spacing = work.given(code.S_T, _millimetres(supports.gaps[widest]))
        if core := self._least_core:
            limit, cited = work.apply(code.S_T_confining, b_star=round(core, 1)), self._cited
        else:
            limit = work.given(code.S_T_confining.result, code.WIDEST_LEGS, cited)
        return _at_leg(compared(Check.LEG_SPACING, cited, spacing, limit, "mm", *work.steps), supports, widest)

    def _restraint(self, cage: Cage, supports: Supports) -> CheckRecord:
        built, work, pitch = self.built, Working(self.edition), cage.stirrups.pitch
        worst = int(ratio(supports.bars * np.maximum(supports.spacings, pitch), supports.legs).argmax())
        held, leg = (in_unit(float(areas[worst]), "mm²") for areas in (supports.bars, supports.legs))
        of_bars, spacing = max(part.steel.strength for part in built.steel_parts()), float(supports.spacings[worst])
        needed = work.apply(code.A_T_needed, A_s=held, f_yk_s=of_bars, f_yk_t=built.stirrup_steel().strength)
        provided = work.apply(code.A_T_provided, A_T=leg, S_T=in_unit(spacing, "mm"), S_L=in_unit(pitch, "mm"))
        cited = code.BAR_RESTRAINT.under(self.edition).noting(*[code.RESTRAINT_OVER_PITCH] * (pitch > spacing))
        return _at_leg(compared(Check.BAR_RESTRAINT, cited, needed, provided, "mm²/m", *work.steps), supports, worst)

    def _walls(self) -> list[CheckRecord]:
        """The most slender wall against its limit, if the section has any."""
        limits = {False: code.LARGEST_WALL_SLENDERNESS, True: code.LARGEST_OUTSTAND_SLENDERNESS}
        if not (faces := wall_faces(self.built.geometry)):
            return []
        face = max(faces, key=lambda face: face.length / face.thickness / limits[face.is_outstand])
        work, cited = Working(self.edition), code.THIN_WALLS.under(self.edition)
        slenderness = work.apply(code.wall_slenderness, b=round(face.length, 4), t=round(face.thickness, 4))
        record = compared(Check.HOLLOW_WALL, cited, slenderness, limits[face.is_outstand], "", *work.steps)
        return [replace(record, reason=str(message("The wall has a free edge.")) * face.is_outstand)]


def unconfined_ductility(built: BuiltSection, axial: float, direction: float) -> float:
    """μφ until the concrete shortens by 3.5 ‰, for N in kN and a direction in radians; zero if there is no curve."""
    curve = moment_curvature(built, axial, direction)
    if isinstance(curve, Message) or curve.first_yield is None:
        return 0.0
    shortening = np.maximum.accumulate(-extreme_strain(curve.planes, built.deforming_body.hull, -1))
    return float(np.interp(code.UNCONFINED_STRAIN, shortening, curve.curvatures)) / curve.yield_curvature


def _millimetres(metres: float) -> float:
    """To a tenth, so that a spacing that was drawn at its limit meets it."""
    return round(in_unit(float(metres), "mm"), 1)


def _at_leg(record: CheckRecord, supports: Supports, leg: int) -> CheckRecord:
    x, y = supports.places[leg].round(2).tolist()
    return replace(record, reason=str(message("The leg is at ({x}; {y}).", x=x, y=y)))
