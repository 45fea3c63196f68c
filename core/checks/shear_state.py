"""The flows that force rows put into the webs of a section, and how far they use its truss and its concrete."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from pierwright.core.arrays import Floats, Indices, Mask, Values
from pierwright.core.checks.records import Series
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete import shear, torsion
from pierwright.core.codes.ch8_existing.jackets import jacket_lines, with_jacket
from pierwright.core.components import MOMENTS, SHEARS, N, T
from pierwright.core.language import N_, Message, message
from pierwright.core.model.forces import ForceTable, LimitState
from pierwright.core.model.settings import Edition, MemberKind
from pierwright.core.section.alignment import roundness
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.integration import blocks
from pierwright.core.section.shear.model import may_be_solid, stated_model
from pierwright.core.section.shear.webs import Shape, Webs
from pierwright.core.units import in_unit
from pierwright.core.working import Term

_OF_THE_JACKET = Quantity("Aj/s", N_("Stirrups of the jacket"), "mm²/m")
_UNDER_THE_JACKET = Quantity("A0/s", N_("Old stirrups, reduced for their lever arm"), "mm²/m")
_OLD_STRENGTH = Quantity("fyd,0", N_("Design strength of the old stirrups"), "MPa")
_WORST_WALL = Quantity("i", N_("Number of the worst wall"))

Rows = slice | Indices
_ROUNDING = 1e-6  # m: a shear with a shorter arm than this twists nothing
# Our own limits. A moment below this share of V d says nothing of the stretched side, and a torque below this share
# of the cracking torque needs no stirrups.
_NEGLIGIBLE_MOMENT, _NEGLIGIBLE_TORQUE = 0.01, 0.05


def ratio(demand: Floats, capacity: Values) -> Floats:
    """Nil where nothing is asked, and infinite where something is asked of nothing."""
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return np.where(demand > 0, demand / capacity, 0.0)


@dataclass(frozen=True)
class Rating:
    """Some webs in some rows, as arrays (rows, webs). `flow` and `twist` are those of shear and torque, in kN/m.

    `stirrups`, `struts` and `bars` are the utilisations of the truss with its struts at 45°, `cot` is its best angle,
    and `concrete` the utilisation without it.
    """

    web: Indices
    flow: Floats
    twist: Floats
    stirrups: Floats
    struts: Floats
    bars: Floats
    cot: Floats
    concrete: Floats

    @cached_property
    def truss(self) -> Floats:
        return shear.truss_utilisation(self.stirrups, self.struts, self.bars, self.cot)

    @cached_property
    def used(self) -> Floats:
        """The stirrups and the concrete never add: the better of the two carries the web."""
        return np.minimum(self.truss, self.concrete)


@dataclass(frozen=True)
class WorstWebs:
    """For each row: its worst web, as a rating of one column, and the steepest struts that all the webs allow.

    `raised` is the factor by which the other shear of a solid section raises that of the worst web. `thinnest` is,
    where only the concrete lets the row pass, the web with the least stirrups of those that it carries; else -1.
    """

    worst: Rating
    raised: Floats
    steepest: Floats
    thinnest: Indices
    needs_stirrups: Mask


@dataclass(frozen=True)
class PierRules:
    """What capacity design adds to the shear check: the lever arm of NTC 2018 for piers, whatever the edition.

    In a hinge the struts may be held at 45°, and the cover may be lost.
    """

    struts_at_45: bool = False
    core_only: bool = False


def _without_cover(webs: Webs, cover: float) -> Webs:
    depth = webs.depth * np.maximum(1 - cover / webs.overall_depth, 0.01)
    return replace(webs, width=np.maximum(webs.width - 2 * cover * webs.side_by_side, 0.0), depth=depth)


class ShearState:
    """What the shear and torsion checks share, for force rows with the same partial factors. Forces are in kN.

    Resistances are those of the code's formulas for a metre of lever arm, or of the side of a tube, so they are flows.
    """

    def __init__(
        self,
        built: BuiltSection,
        table: ForceTable,
        rows: Indices,
        accidental: bool,
        pier: PierRules | None = None,
        as_one_web: bool = False,
    ) -> None:
        self.built, self.rows, self.model = built, rows, stated_model(built, as_one_web)
        self.as_one_web = as_one_web
        self.webs, forces = self.model.webs, table.values[rows]
        if pier and pier.core_only:
            self.webs = _without_cover(self.webs, float(built.spacing.covers.min()))
        self.concrete, self.stirrup_steel = built.weakest_concrete(accidental), built.stirrup_steel(accidental)
        self.fyd = self.stirrup_steel.fyd
        self._old_fyd = built.bare.stirrup_steel(accidental).fyd if built.bare else 0.0
        parts = built.steel_parts(accidental)
        areas = [float(part.areas.sum()) for part in parts]
        # The area in mm² of the bars that lie in the tube, and their mean strength.
        self.bar_area = in_unit(sum(areas), "mm²") * (self.model.tube.bar_share if self.model.tube else 1.0)
        self.bar_fyd = sum(area * part.steel.fyd for area, part in zip(areas, parts, strict=True)) / sum(areas)
        self.axial = forces[:, N]
        self.sigma_cp = shear.sigma_cp(N_Ed=self.axial, A_c=built.geometry.properties.area)
        self.alpha_c = shear.alpha_c(built.edition, sigma_cp=self.sigma_cp, f_cd=self.concrete.fcd)
        self.nu = shear.nu(built.edition, f_ck=self.concrete.strength)
        self.stated_cot_theta = 1.0 if pier and pier.struts_at_45 else built.section.shear.cot_theta
        shears, self.moments = forces[:, SHEARS] @ self.model.axes, forces[:, MOMENTS] @ self.model.axes
        # Turning the axes leaves a trace of the other shear.
        self.shears = np.where(
            np.abs(shears) > 1e-4 * bool(self.model.angle) * np.hypot(*shears.T)[:, None], shears, 0.0
        )
        torques = np.abs([forces[:, T], self.model.offset_torque(self.shears)])
        self.torque, self.offset_torque = np.where(torques < _ROUNDING * np.hypot(*shears.T), 0.0, torques)
        self.seismic = np.isin(rows, table.rows_in(LimitState.SEISMIC))
        is_pier = bool(pier) or (built.edition is Edition.NTC2018 and built.section.member.kind is MemberKind.PIER)
        # The rows whose lever arm is that of `shear.SEISMIC_LEVER_ARM`.
        self.by_pier_rule: Mask = self.seismic & is_pier
        self.lever_ratio = np.full(len(rows), shear.LEVER_ARM_RATIO)
        if self.by_pier_rule.any():
            # An outline that is nearly a circle has nearly its lever arm.
            ratios = [shear.seismic_lever_arm_ratio(each, built.geometry.cell_count > 0) for each in (False, True)]
            self.lever_ratio[self.by_pier_rule] = np.interp(roundness(built.geometry), (0, 1), ratios)
        self.every_web: Indices = np.arange(len(self.webs.width))[None]

    def of_stretched_side(self, sides: Floats, rows: Rows, web: Indices) -> Floats:
        """The value of each web for the side that each row's moment stretches; without a moment, the lesser."""
        first, second = sides[0, web], sides[1, web]
        if (sides[0] == sides[1]).all():
            return np.broadcast_to(first, (len(self.rows[rows]), web.shape[1]))
        moments = (self.moments[rows, None] * self.webs.directions[web]).sum(axis=2)
        least = _NEGLIGIBLE_MOMENT * np.hypot(*self.shears[rows].T)[:, None] * self.model.overall.depth.min()
        return np.where(moments > least, first, np.where(moments < -least, second, np.minimum(first, second)))

    def lever_arm(self, rows: Rows, web: Indices) -> Floats:
        return self.lever_ratio[rows, None] * self.of_stretched_side(self.webs.depth, rows, web)

    def with_old(self, steel: Floats, old_steel: Floats) -> Floats:
        """Stirrups per metre of height, those under a jacket counted by their strength."""
        return steel + old_steel * self._old_fyd / self.fyd

    @property
    def steel(self) -> Floats:
        return self.with_old(self.webs.steel, self.webs.old_steel)

    def tension_steel(self, rows: Rows, web: Indices) -> Floats:
        """Asl in mm²."""
        area = self.webs.width[web] * self.of_stretched_side(self.webs.depth, rows, web)
        return in_unit(self.of_stretched_side(self.webs.rho, rows, web) * area, "mm²")

    def _concrete_terms(self, overall_depth: Floats, rho: Floats) -> dict[str, Floats]:
        k, rho_l = shear.k(d=overall_depth), shear.rho_l(A_sl=in_unit(rho, "mm²"), b_w=1.0, d=1.0)
        return {"k": k, "rho_l": rho_l, "v_min": shear.v_min(k=k, f_ck=self.concrete.strength)}

    @cached_property
    def _even_concrete_terms(self) -> dict[str, Floats] | None:
        """k, ρl and vmin of every web, if they are the same whichever side is stretched."""
        depth, rho = self.webs.overall_depth, self.webs.rho
        is_even = all((np.abs(sides[0] - sides[1]) <= 1e-12 * sides[0]).all() for sides in (depth, rho))
        return self._concrete_terms(depth[0], rho[0]) if is_even else None

    def _concrete_flow(self, rows: Rows, web: Indices) -> Floats:
        """VRd,c over the lever arm."""
        webs, concrete = self.webs, self.concrete
        if even := self._even_concrete_terms:
            terms = {key: values[web] for key, values in even.items()}
        else:
            terms = self._concrete_terms(
                *(self.of_stretched_side(s, rows, web) for s in (webs.overall_depth, webs.rho))
            )
        return shear.V_Rd_c(
            self.built.edition, f_ck=concrete.strength, gamma_c=concrete.gamma_c, f_cd=concrete.fcd,
            sigma_cp=self.sigma_cp[rows, None], b_w=webs.width[web], d=1 / self.lever_ratio[rows, None], **terms,
        )  # fmt: skip

    @cached_property
    def _in_shear(self) -> Floats:
        """The flows that the stirrups and the struts of every web resist at 45°, the struts with αc = 1."""
        stirrups = shear.V_Rsd(z=1.0, Asw_s=in_unit(self.steel, "mm²/m"), f_yd=self.fyd, cot_theta=1.0)
        struts = shear.V_Rcd(z=1.0, b_w=self.webs.width, alpha_c=1.0, nu=self.nu, f_cd=self.concrete.fcd, cot_theta=1.0)
        return self.built.reduction * np.array([stirrups, struts])

    @cached_property
    def _in_torsion(self) -> Floats:
        """For every web at 45°: the flows that its stirrups, its struts and its uncracked concrete resist, and TRld."""
        tube, concrete = self.model.tube, self.concrete
        assert tube is not None
        hoops = in_unit(self.with_old(tube.steel, tube.old_steel), "mm²/m")
        # A tube with 2 A = 1 m² resists a torque equal to its flow.
        stirrups = torsion.T_Rsd(A=0.5, As_s=hoops, f_yd=self.fyd, cot_theta=1.0)
        struts = torsion.T_Rcd(A=0.5, t=tube.thickness, nu=self.nu, f_cd=concrete.fcd, cot_theta=1.0)
        uncracked = torsion.T_Rd_c(A=0.5, t=tube.thickness, f_ctd=concrete.fctd)
        bars = torsion.T_Rld(A=0.5, A_l=self.bar_area, u_m=tube.flow_length, f_yd=self.bar_fyd, cot_theta=1.0)
        return self.built.reduction * np.array([stirrups, struts, uncracked, np.full(len(hoops), bars)])

    def flows(self, rows: Rows, shears: Floats) -> Floats:
        """The design flow in every web: its force over its lever arm or, if more, the flow at one of its ends.

        A flange takes no more at its end than the most loaded web can hand over.
        """
        own = np.abs(shears @ self.webs.share.T) / self.lever_arm(rows, self.every_web)
        if self.model.shape is not Shape.WALLS:
            return own
        at_joints = np.maximum(*(np.abs(shears @ self.webs.at_joints[:, end].T) for end in (0, 1)))
        flows = np.maximum(own, np.minimum(at_joints, (1 - 1e-9) * own.max(axis=1, keepdims=True)))
        # Rounded coordinates leave a trace of flow in a web that has no stirrups for it.
        return np.where(flows > np.where(self.steel > 0, 1e-6, 0.005) * flows.max(axis=1, keepdims=True), flows, 0.0)

    def rate(self, rows: Rows, web: Indices, flow: Floats, with_torque: bool) -> Rating:
        """The utilisations of some webs under their flows of shear and, if asked, under the torque of the rows."""
        tube, kj = self.model.tube, self.built.reduction
        by_stirrups, by_struts = self._in_shear[:, web]
        stirrups, struts = ratio(flow, by_stirrups), ratio(flow, self.alpha_c[rows, None] * by_struts)
        concrete = np.maximum(ratio(flow, kj * self._concrete_flow(rows, web)), struts)
        twist = bars = np.zeros(flow.shape)
        if with_torque and tube:
            twist = tube.twist[web] * (
                self.torque[rows, None] + tube.has_own_tube[web] * self.offset_torque[rows, None]
            )
            *alone, cracking = self._under_torque(rows, web, twist)
            if self.built.stirrups:
                by_truss = shear.truss_utilisation(alone[0], alone[1], alone[2], self.strut_angle(*alone))
                concrete = concrete + np.maximum(cracking, by_truss)
            else:
                concrete = np.where(cracking <= _NEGLIGIBLE_TORQUE, concrete + cracking, np.inf)
            stirrups, struts, bars = stirrups + alone[0], struts + alone[1], alone[2]
        if self.built.stirrups:
            concrete = np.where(self.seismic[rows, None] & (stirrups > 0), np.inf, concrete)
        cot = self.strut_angle(stirrups, struts, bars)
        return Rating(web + np.zeros(flow.shape, np.intp), flow, twist, stirrups, struts, bars, cot, concrete)

    def _under_torque(self, rows: Rows, web: Indices, twist: Floats) -> list[Floats]:
        """The utilisations of the stirrups, the struts and the bars at 45°, and that of the uncracked concrete."""
        by_stirrups, by_struts, uncracked, by_bars = self._in_torsion[:, web]
        return [
            ratio(twist, by_stirrups),
            ratio(twist, np.minimum(self.alpha_c[rows, None], 1) * by_struts),
            ratio((self.torque + self.offset_torque)[rows, None], by_bars),
            ratio(twist, uncracked),
        ]

    def cot_under_torque(self, rating: Rating) -> Floats:
        """The strut angle at which the webs of a rating of all the rows carry their torque alone."""
        return self.strut_angle(*self._under_torque(slice(None), rating.web, rating.twist)[:3])

    def strut_angle(self, stirrups: Floats, struts: Floats, bars: Floats) -> Floats:
        stated = self.stated_cot_theta
        return np.full(stirrups.shape, stated) if stated else shear.optimal_cot_theta(stirrups, struts, bars)

    def rate_all(self, rows: Rows, shears: Floats, with_torque: bool) -> tuple[Rating, Floats]:
        """Every web under the shears of these rows, and the factor by which each one's flow was raised.

        Both shears of a solid section load the same concrete, so the more used web takes √(uL² + uT²). So do the
        struts of two walls where they cross.
        """
        flows, raised = self.flows(rows, shears), np.ones((len(shears), self.every_web.size))
        if self.model.shape is not Shape.WALLS and (flows > 0).all(axis=1).any():
            used = np.minimum(self.rate(rows, self.every_web, flows, False).used, 1e100)
            gain = np.maximum(ratio(np.hypot(*used.T), used.max(axis=1)), 1.0)
            raised = np.where(self.every_web == used.argmax(axis=1)[:, None], gain[:, None], 1.0)
        elif len(self.webs.crossing):
            alone = self.rate(rows, self.every_web, flows, False)
            for own, other in self.webs.crossing.tolist():
                both = np.hypot(*np.minimum(alone.struts[:, [own, other]], 1e100).T)
                truss = alone.stirrups[:, own], both, alone.bars[:, own]
                used = shear.truss_utilisation(*truss, self.strut_angle(*truss))
                used = np.minimum(np.minimum(used, np.maximum(alone.concrete[:, own], both)), 1e100)
                gain = np.where(alone.used[:, own] >= alone.used[:, other], ratio(used, alone.used[:, own]), 1.0)
                raised[:, own] = np.maximum(raised[:, own], gain)
        return self.rate(rows, self.every_web, flows * raised, with_torque), raised

    def outcome(self, shears: Floats, with_torque: bool) -> WorstWebs:
        count, ratios = len(self.rows), self.steel / np.maximum(self.webs.width, 1e-9)
        worst, thinnest = np.zeros((2, count), np.intp)
        (flow, raised, steepest), needs_stirrups = np.zeros((3, count)), np.zeros(self.every_web.size, bool)
        for rows in blocks(count, self.every_web.size):
            each, gains = self.rate_all(rows, shears[rows], with_torque)
            worst[rows] = each.used.argmax(axis=1)
            picked = np.arange(len(gains)), worst[rows]
            flow[rows], raised[rows], steepest[rows] = (
                each.flow[picked],
                gains[picked],
                self._steepest(each).max(axis=1),
            )
            carried = (each.concrete < each.truss) & ~self._is_slab()
            truss = each.truss.max(axis=1) if self.model.shape is Shape.WALLS else np.hypot(*(each.truss / gains).T)
            rests = (np.minimum(truss, math.sqrt(2) * each.truss.max(axis=1)) > 1) & (each.used.max(axis=1) <= 1)
            thinnest[rows] = np.where(rests & carried.any(axis=1), np.where(carried, ratios, np.inf).argmin(axis=1), -1)
            needs_stirrups |= ((each.concrete > 1) & (each.flow > 0)).any(axis=0)
        rating = self.rate(slice(None), worst[:, None], flow[:, None], with_torque)
        return WorstWebs(rating, raised, steepest, thinnest, needs_stirrups)

    @cached_property
    def of_shears(self) -> WorstWebs:
        """Under both shears together."""
        return self.outcome(self.shears, False)

    @cached_property
    def of_all(self) -> WorstWebs:
        """Under both shears and the torque."""
        twisted = self.model.tube and (self.torque + self.offset_torque).any()
        return self.outcome(self.shears, True) if twisted else self.of_shears

    def _steepest(self, each: Rating) -> Floats:
        """Steeper struts pull less on the bars. Without stirrups the moment shifts by d: EN 1992-1-1 9.2.1.3(2)."""
        truss = each.cot if self.stated_cot_theta else np.clip(each.stirrups * (1 + 1e-9), 1.0, each.cot)
        bare = np.where(each.concrete > 0, shear.COT_WITHOUT_STIRRUPS, 1.0)
        if self.built.stirrups is None:
            # Where stirrups that were never entered are needed, only what fails with any of them is a failure.
            return np.where((each.concrete > 1) & (self.built.section.stirrups is None), 1.0, bare)
        return np.where(each.concrete <= 1, np.where(each.truss <= 1, np.minimum(truss, bare), bare), truss)

    def _is_slab(self) -> Mask:
        if self.model.shape is not Shape.SOLID or self.built.geometry.cell_count:
            return np.zeros(self.every_web.size, bool)
        return self.webs.width >= shear.SLAB_RATIO * self.model.overall.depth

    def stirrup_terms(self, symbol: str, meaning: str | Message, steel: Floats, old_steel: Floats) -> list[Term]:
        """The lines that give the stirrups of some webs, for a working that has fyd above them."""
        both = Quantity(symbol, meaning, "mm²/m")
        if not self.built.bare:
            return [both.term(in_unit(steel, "mm²/m"))]
        work = Working(self.built.edition, q.f_yd.term(self.fyd))
        work.given(_OF_THE_JACKET, in_unit(steel, "mm²/m"))
        work.given(_UNDER_THE_JACKET, in_unit(old_steel, "mm²/m"))
        work.given(_OLD_STRENGTH, self._old_fyd)
        work.derive(replace(both, meaning=N_("Both sets of stirrups")), "Aj/s + (A0/s) fyd,0 / fyd")
        return [*work.terms[1:], *jacket_lines(self.built.reduction)]

    def wall_terms(self, web: Indices) -> list[Term]:
        """Which wall is the worst, in a section that has walls."""
        return [_WORST_WALL.term(self.webs.numbers[web].astype(float) + 1)] if self.model.shape is Shape.WALLS else []

    def reduced(self, formula: str) -> str:
        """The text of a resistance, with the factor of a jacket if there is one."""
        return f"kj {formula}" if self.built.bare else formula

    def remarked(self, series: Series, web: Indices | None = None) -> Series:
        """With the worst wall, and with what a jacket, stated sizes or a skew section changes."""
        built, remarks = self.built, list(series.remarks)
        if web is not None and self.model.shape is Shape.WALLS:
            numbers = self.webs.numbers[web]
            worst = [(numbers == n, message("Worst: wall {wall}.", wall=n + 1)) for n in np.unique(numbers).tolist()]
            is_slice = self.webs.depth[0, web] < 0.3 * self.webs.overall_depth[0, web]
            sliced = message("The figures are those of its worst slice, which is z long.")
            remarks = [*worst, (is_slice & (np.bincount(self.webs.numbers)[numbers] > 1), sliced), *remarks]
        series = replace(series, clause=with_jacket(series.clause, built.reduction), remarks=remarks)
        if built.section.shear.legs_L or built.section.shear.legs_T:
            series = series.remarked(message("The number of legs is stated, not drawn."))
        if self.as_one_web:
            series = series.remarked(
                message("Some stirrups between the voids are missing or short, so the section is taken as a solid one.")
            )
        if built.cage and built.cage.has_short_hoops:
            series = series.remarked(message("A hoop round a void ends far from the chords, and counts in part."))
        if built.bare and built.bare.section.shear.states_sizes:
            series = series.remarked(
                message("Sizes stated for the old section count only where they are less than the drawn ones.")
            )
        if not self.model.angle:
            return series
        angle = round(math.degrees(self.model.angle), 1)
        return series.remarked(
            message("The section is skew: here L and T are its own axes, turned by {angle}°.", angle=angle)
        )


def shear_states(
    built: BuiltSection, table: ForceTable, rows: Indices, accidental: bool, pier: PierRules | None = None
) -> list[ShearState]:
    """One, or two where some rows are carried better by the section as a solid than by its walls."""
    state = partial(ShearState, built, table, accidental=accidental, pier=pier)
    if not may_be_solid(built):
        return [state(rows)]
    both = [state(rows, as_one_web=each) for each in (False, True)]
    is_solid = both[1].of_all.worst.used[:, 0] < both[0].of_all.worst.used[:, 0]
    if is_solid.all() or not is_solid.any():
        return [both[int(is_solid[0])]]
    return [state(rows[is_solid == each], as_one_web=each) for each in (False, True)]
