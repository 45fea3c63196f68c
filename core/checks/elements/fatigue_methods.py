"""One detail checked for unlimited life, by λ, or by the sum of its damage."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from pierwright.core.arrays import Floats
from pierwright.core.checks.elements.fatigue_stresses import DetailStresses, StressExtremes
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.citation import Citation
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_steel import fatigue as rules
from pierwright.core.codes.ch4_steel import fatigue_bars as bars
from pierwright.core.codes.ch4_steel.fatigue import SNCurve
from pierwright.core.codes.ch4_steel.fatigue_lambda import NotCovered, needs_calibration, rail_lambda, road_lambda
from pierwright.core.codes.ch5_bridges import fatigue_loads as loads
from pierwright.core.codes.ch5_bridges.rail import Phi_2
from pierwright.core.deck.fatigue_traffic import CountedCycles, carries_vehicles
from pierwright.core.language import N_, Message, message
from pierwright.core.model.elements.fatigue import FatigueMethod
from pierwright.core.model.elements.fatigue_parts import CurveKind, CutOut, Detail
from pierwright.core.naming import Named
from pierwright.core.structure.influence import Influence
from pierwright.core.working import Step

_CHECKS = {
    FatigueMethod.UNLIMITED: Check.FATIGUE_UNLIMITED,
    FatigueMethod.LAMBDA: Check.FATIGUE_LAMBDA,
    FatigueMethod.DAMAGE: Check.FATIGUE_DAMAGE,
}
_BAR_CLAUSES = {
    FatigueMethod.UNLIMITED: bars.BAR_FREQUENT_RANGE,
    FatigueMethod.LAMBDA: bars.BAR_EQUIVALENT_RANGE,
    FatigueMethod.DAMAGE: bars.BAR_DAMAGE,
}


@dataclass(frozen=True, eq=False)
class LoadDamage:
    """The design ranges from one kind of vehicle, their cycles in the whole life, and the damage of each."""

    cycles: CountedCycles
    ranges: Floats
    counts: Floats
    damage: Floats


class DetailAssessment:
    """The check of one detail. What its input did not allow to be found is None or NaN.

    `curve` is the design curve, `greatest` the greatest design range in MPa, and `equivalence` is λ.
    """

    def __init__(self, part: Detail | CutOut, name: str, stresses: DetailStresses) -> None:
        self.name, self._stresses, self._element = name, stresses, stresses.element
        self.is_cut_out = isinstance(part, CutOut)
        self.detail = (
            part if isinstance(part, Detail) else Detail(category=part.category, joint_distance=part.joint_distance)
        )
        self.curve: SNCurve | None = None
        self.extremes: StressExtremes | None = None
        self.lines: Sequence[Influence] = ()
        self.damages: list[LoadDamage] = []
        self.category = self.greatest = self.equivalence = math.nan
        self.needs_calibration = False
        self._load: Message | str = ""
        self._reason: Message | None = None
        self._work, self._letter = Working(stresses.edition), "τ" if self.detail.curve is CurveKind.SHEAR else "σ"
        check = _CHECKS[self._element.method]
        try:
            sides, unit = self._demand_and_capacity(part)
            self._record = compared(check, self._clause(), *sides, unit, *self._work.steps)
        except NotCovered as gap:
            self._record, self._reason = open_question(check, self._clause(), gap.reason), gap.reason

    @property
    def level(self) -> Named:
        return Named(self.name, message("{name}", name=self.name))

    @property
    def record(self) -> CheckRecord:
        """The record, in the language of the moment."""
        return replace(self._record, level=self.level, combination=str(self._load), reason=str(self._reason or ""))

    def _clause(self) -> Citation:
        """The clause of the strength, followed by that of the traffic where the loads come from it."""
        element, method, edition = self._element, self._element.method, self._work.edition
        is_steel = self.detail.curve.is_structural
        cited = (rules.FATIGUE if is_steel else _BAR_CLAUSES[method]).under(edition)
        if method is FatigueMethod.DAMAGE and self.detail.curve is CurveKind.NORMAL:
            cited = cited.noting(rules.CONTINUOUS_CURVE)
        if not (self.lines or (method is FatigueMethod.LAMBDA and (element.road or element.rail))):
            return cited
        cited = cited.with_also((loads.RAIL_FATIGUE if element.rail else loads.ROAD_FATIGUE).under(edition))
        if element.road:
            by_model_3 = method is FatigueMethod.LAMBDA or (method is FatigueMethod.DAMAGE and not element.road.lorries)
            return cited.noting(loads.MODEL_3_AXLES) if self.lines and by_model_3 else cited
        if method is FatigueMethod.DAMAGE:
            return cited.with_also(loads.TRAIN_MIXES.under(edition))
        return cited.noting(loads.UNLIMITED_UNDER_TRAINS) if method is FatigueMethod.UNLIMITED else cited

    def _demand_and_capacity(self, part: Detail | CutOut) -> tuple[tuple[float, float], str]:
        if isinstance(part, CutOut):
            self.detail = self.detail.model_copy(update={"stress_min": 0.0, "stress_max": self._cut_out_range(part)})
        else:
            self.lines = self._stresses.lines(part)
        if self._element.method is FatigueMethod.DAMAGE:
            return (self._by_damage(), 1.0), ""
        return self._by_lambda() if self._element.method is FatigueMethod.LAMBDA else self._unlimited(), "MPa"

    def _cut_out_range(self, cut: CutOut) -> float:
        work, missing = self._work, NotCovered(message("Give Δσ, or ΔM and W; and Δτ, or ΔV and Av."))
        if cut.normal_range is not None:
            work.given(rules.SIGMA_RANGE, cut.normal_range)
        elif cut.moment_range is not None and cut.modulus:
            work.given(Quantity("ΔM", N_("Range of the moment"), "kNm"), cut.moment_range)
            work.given(Quantity("W", N_("Modulus of the net section"), "cm³"), cut.modulus)
            work.derive(rules.SIGMA_RANGE, "ΔM / W")
        else:
            raise missing
        if cut.shear_range is not None:
            work.given(rules.TAU_RANGE, cut.shear_range)
        elif cut.force_range is not None and cut.shear_area:
            work.given(Quantity("ΔV", N_("Range of the shear"), "kN"), cut.force_range)
            work.given(Quantity("Av", N_("Shear area of the net section"), "cm²"), cut.shear_area)
            work.derive(rules.TAU_RANGE, "ΔV / Av")
        else:
            raise missing
        return float(work.apply(rules.cut_out_range))

    def _steel_curve(self) -> SNCurve:
        """Write down the design strength of a steel detail, and return its design curve."""
        detail, work, kind = self.detail, self._work, self.detail.curve
        if (category := detail.category or self._element.category) is None:
            raise NotCovered(message("Give the category of the detail."))
        if category > (most := rules.HIGHEST_CATEGORY[kind]):
            raise NotCovered(message("The categories of this curve end at {most}: give the detail its own.", most=most))
        self.category = work.given(rules.CATEGORY[kind], category)
        if detail.thickness:
            work.apply(rules.k_s, t=detail.thickness)
        else:
            work.given(rules.k_s.result, 1.0)
        work.given(rules.GAMMA_MF, rules.GAMMA_MF_VALUES[self._element.safety], rules.FATIGUE.under(work.edition))
        return rules.steel_curve(kind, work.apply(rules.DESIGN_STRENGTH[kind]))

    def _bar_curve(self) -> SNCurve:
        """Write down ΔσRsk and ζ of a bar or a tendon, and return its design curve."""
        detail, work = self.detail, self._work
        curve, gamma = bars.bar_curve(detail.curve, detail.category), self._element.gamma_bars
        self.category = work.given(bars.SIGMA_RSK, curve.strength)
        zeta = work.apply(bars.zeta, mandrel=detail.mandrel) if detail.mandrel else work.given(bars.zeta.result, 1.0)
        if self._element.method is FatigueMethod.UNLIMITED:  # the frequent range takes no factor, so none is printed
            return curve.times(bars.design_strength(zeta=zeta, category=curve.strength, gamma=gamma) / curve.strength)
        return curve.times(work.apply(bars.design_strength, gamma=gamma) / curve.strength)

    def _design_curve(self) -> SNCurve:
        self.curve = self._steel_curve() if self.detail.curve.is_structural else self._bar_curve()
        return self.curve

    def _load_factor(self, *others: Step) -> float:
        """Write down the factors on a stress range, and return their product γ."""
        work, symbols = self._work, [step.symbol for step in others]
        work.add(*others)
        if self.detail.joint_distance is not None and not self._element.rail:
            work.apply(loads.Delta_phi_fat, d=self.detail.joint_distance)
            symbols.append(loads.Delta_phi_fat.result.symbol)
        work.given(rules.GAMMA_FF, self._element.gamma_load)
        return float(work.derive(Quantity("γ", N_("Factor on the stress ranges")), " ".join([*symbols, "γFf"])))

    @property
    def _greatest_range(self) -> Quantity:
        return Quantity(f"Δ{self._letter}max,d", N_("Greatest stress range"), "MPa")

    def _find_range(self) -> StressExtremes:
        stresses, work, s = self._stresses, self._work, self._letter
        found = stresses.given(self.detail) if self.is_cut_out else stresses.extremes(self.detail, self.lines)
        if not self.is_cut_out:
            work.given(Quantity(f"{s}min", N_("Least stress"), "MPa"), found.least)
            work.given(Quantity(f"{s}max", N_("Greatest stress"), "MPa"), found.most)
            work.derive(Quantity(f"Δ{s}", N_("Stress range"), "MPa"), f"{s}max - {s}min")
        self.extremes, self._load = found, found.load
        if found.factors and self._element.rail:
            work.given(Phi_2.terms["L_phi"], self._element.rail.determinant_length)
        self._load_factor(*found.factors)
        self.greatest = work.derive(self._greatest_range, "γ Δσeq" if self.is_cut_out else f"γ Δ{s}")
        return found

    def _unlimited(self) -> tuple[float, float]:
        self._find_range()
        self._design_curve()
        if (kind := self.detail.curve).is_structural:
            return self.greatest, self._work.apply(rules.FATIGUE_LIMIT[kind])
        if kind not in bars.FREQUENT_RANGE:
            raise NotCovered(message("Couplers and tendons have no fatigue limit. Use λ, or sum the damage."))
        tabled = bars.bar_curve(kind).strength
        return self.greatest, self._work.apply(bars.frequent_limit, k=bars.FREQUENT_RANGE[kind], tabled=tabled)

    def _lambda(self, ratios: Sequence[float]) -> float:
        element, detail, life = self._element, self._stresses.placed(self.detail), self._stresses.life
        if self.is_cut_out:
            raise NotCovered(message("λ is not tabulated for cut-outs. Check unlimited life, or sum the damage."))
        self.needs_calibration = needs_calibration(detail, element.rail is not None)
        if self.needs_calibration:
            self._reason = message(
                "The Italian annex to EN 1993-2 asks for a λ1 calibrated on this bridge. Give it, or sum the damage."
            )
        if element.rail:
            return rail_lambda(self._work, detail, element.rail, life, ratios)
        assert element.road
        pairs = zip(self._stresses.lanes, ratios, strict=True)
        lanes = [(lane.flow, ratio) for lane, ratio in pairs if carries_vehicles(lane)]
        return road_lambda(self._work, detail, element.road, life, lanes)

    def _by_lambda(self) -> tuple[float, float]:
        self.equivalence = self._lambda(self._find_range().ratios)
        equivalent = rules.TAU_ED if self.detail.curve is CurveKind.SHEAR else rules.SIGMA_ED
        return self._work.derive(equivalent, f"λ {self._greatest_range.symbol}"), self._design_curve().strength

    def _by_damage(self) -> float:
        stresses, work = self._stresses, self._work
        curve, factor = self._design_curve(), self._load_factor()

        def damage_of(cycles: CountedCycles) -> LoadDamage:
            ranges, counts = cycles.ranges * factor, cycles.counts * stresses.life
            return LoadDamage(cycles, ranges, counts, curve.damage(ranges, counts))

        def severity(cycles: CountedCycles) -> tuple[float, float]:
            return float(damage_of(cycles).damage.sum()), float(cycles.ranges.max(initial=0.0))

        if self.is_cut_out:
            found = stresses.given_cycles(self.detail)
        else:
            found = stresses.cycles(self.detail, self.lines, severity)
        self.damages, self._load = [damage_of(cycles) for cycles in found], self._traffic_name(found)
        work.given(loads.LIFE, stresses.life)
        self.greatest = work.given(self._greatest_range, max(float(d.ranges.max(initial=0.0)) for d in self.damages))
        work.given(Quantity("Σn", N_("Cycles in the design life")), sum(float(d.counts.sum()) for d in self.damages))
        total = sum(float(each.damage.sum()) for each in self.damages)
        work.given(Quantity("D", N_("Fatigue damage, Σ n / N")), total)
        if total:
            work.derive(Quantity("T", N_("Fatigue life in years")), "t / D")
        return total

    def _traffic_name(self, found: Sequence[CountedCycles]) -> Message:
        element = self._element
        if self.lines and element.road:
            return message("Fatigue model {number}", number=4 if element.road.lorries else 3)
        return message("Trains") if self.lines else found[0].name
