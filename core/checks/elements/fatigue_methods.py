"""One detail checked for unlimited life, by λ, or by the sum of its damage."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from pierwright.core.arrays import Floats
from pierwright.core.checks.elements.fatigue_stresses import Extremes, Stresses
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.citation import Citation
from pierwright.core.codes.ch4_steel import fatigue as rules
from pierwright.core.codes.ch4_steel.fatigue import Curve
from pierwright.core.codes.ch4_steel.fatigue_lambda import Equivalence, NotCovered, rail_equivalence, road_equivalence
from pierwright.core.codes.ch5_bridges.fatigue_loads import TRAIN_MIXES
from pierwright.core.deck.fatigue_traffic import Cycles, carries_vehicles
from pierwright.core.language import Message, message
from pierwright.core.model.elements.fatigue import FatigueMethod, FatigueSafety
from pierwright.core.model.elements.fatigue_parts import CurveKind, CutOut, Detail
from pierwright.core.naming import Named
from pierwright.core.structure.influence import Influence
from pierwright.core.working import Step

_CHECKS = {
    FatigueMethod.UNLIMITED: Check.FATIGUE_UNLIMITED,
    FatigueMethod.LAMBDA: Check.FATIGUE_LAMBDA,
    FatigueMethod.DAMAGE: Check.FATIGUE_DAMAGE,
}


@dataclass(frozen=True, eq=False)
class Harm:
    """The design ranges from one kind of vehicle, their cycles in the whole life, and the damage of each."""

    cycles: Cycles
    ranges: Floats
    counts: Floats
    damage: Floats


class Assessment:
    """`curve` is the design curve, and `greatest` the greatest design range. What was not reached is None or NaN."""

    def __init__(self, part: Detail | CutOut, name: str, stresses: Stresses) -> None:
        self.name, self._stresses, self._element = name, stresses, stresses.element
        self.is_cut_out = isinstance(part, CutOut)
        self.detail = (
            part if isinstance(part, Detail) else Detail(category=part.category, joint_distance=part.joint_distance)
        )
        self.curve: Curve | None = None
        self.extremes: Extremes | None = None
        self.lines: Sequence[Influence] = ()
        self.harms: list[Harm] = []
        self.category = self.greatest = self.equivalence = math.nan
        self._load: Message | str = ""
        self._reason: Message | None = None
        self._steps: list[Step] = []
        self._clause = self._usual_clause()
        try:
            self._record = self._checked(part)
        except NotCovered as gap:
            self._record, self._reason = (
                open_question(_CHECKS[self._element.method], self._clause, gap.reason),
                gap.reason,
            )

    @property
    def level(self) -> Named:
        return Named(self.name, message("{name}", name=self.name))

    @property
    def record(self) -> CheckRecord:
        """In the language of the moment."""
        return replace(self._record, level=self.level, combination=str(self._load), reason=str(self._reason or ""))

    def _usual_clause(self) -> Citation:
        element, summed = self._element, self._element.method is FatigueMethod.DAMAGE
        if not self.detail.curve.is_structural:
            return rules.BAR_DAMAGE if element.method is not FatigueMethod.UNLIMITED else rules.BAR_LIMIT
        if element.rail:
            return rules.RAIL_DAMAGE if summed else rules.RAIL_UNLIMITED
        return rules.DAMAGE if summed else rules.UNLIMITED

    def _checked(self, part: Detail | CutOut) -> CheckRecord:
        if isinstance(part, CutOut):
            self.detail = self.detail.model_copy(update={"stress_min": 0.0, "stress_max": self._cut_out_range(part)})
        else:
            self.lines = self._stresses.lines(part)
        if self._element.method is FatigueMethod.DAMAGE:
            record = self._by_damage()
        else:
            record = self._by_lambda() if self._element.method is FatigueMethod.LAMBDA else self._unlimited()
        clause = record.clause.with_also("EN 1993-1-9 Table 8.9") if self.is_cut_out else record.clause
        element, kind = self._element, self.detail.curve
        is_plain = element.method is FatigueMethod.UNLIMITED and element.safety is FatigueSafety.SAFE_HIGH
        if kind is CurveKind.SHEAR or (kind is CurveKind.NORMAL and not is_plain):
            clause = clause.noting(rules.STEEL_RULES)
        near_joint = any(step.symbol == "Δφfat" for step in self._steps)
        return replace(record, clause=clause.noting(rules.JOINT_AMPLIFICATION) if near_joint else clause)

    def _cut_out_range(self, cut: CutOut) -> float:
        normal, shear = cut.normal_range, cut.shear_range
        if normal is None and cut.moment_range is not None and cut.modulus:
            normal = 1e3 * cut.moment_range / cut.modulus
        if shear is None and cut.force_range is not None and cut.shear_area:
            shear = 10 * cut.force_range / cut.shear_area
        if normal is None or shear is None:
            raise NotCovered(message("Give Δσ, or ΔM and W; and Δτ, or ΔV and Av."))
        equivalent = rules.cut_out_range(normal, shear)
        self._steps += [
            Step("Δσ", message("Range of normal stress"), normal, "MPa", "ΔM / W" * (cut.normal_range is None)),
            Step("Δτ", message("Range of shear stress"), shear, "MPa", "ΔV / Av" * (cut.shear_range is None)),
            Step("Δσeq", message("Equivalent range"), equivalent, "MPa", "(Δσ + √(Δσ² + 4 Δτ²)) / 2"),
        ]
        return equivalent

    def _design_curve(self) -> Curve:
        detail, element = self.detail, self._element
        if detail.curve.is_structural:
            if (category := detail.category or element.category) is None:
                raise NotCovered(message("Give the category of the detail."))
            if category > (most := rules.HIGHEST_CATEGORY[detail.curve]):
                raise NotCovered(
                    message("The categories of this curve end at {most}: give the detail its own.", most=most)
                )
            curve = rules.steel_curve(detail.curve, category)
            symbols = "ΔτC" if detail.curve is CurveKind.SHEAR else "ΔσC", "γMf"
            reduction = Step("ks", message("Size effect"), rules.size_effect(detail.thickness), "", "(25 / t)^0.2")
            gamma = rules.GAMMA_M[element.safety]
        else:
            curve, symbols, gamma = (
                rules.bar_curve(detail.curve, detail.category),
                ("ΔσRsk", "γs,fat"),
                element.gamma_bars,
            )
            reduction = Step(
                "ζ", message("Factor for the bend"), rules.bend_factor(detail.mandrel), "", "0.35 + 0.026 D / Ø"
            )
        self._steps += [
            Step(symbols[0], message("Fatigue strength"), curve.strength, "MPa"),
            *[reduction] * (reduction.value < 1),
            Step(symbols[1], message("Partial factor on the strength"), gamma),
        ]
        self.category, self.curve = curve.strength, curve.times(reduction.value / gamma)
        return self.curve

    def _load_factor(self, *others: Step) -> float:
        joint = 1.0 if self._element.rail else rules.joint_amplification(self.detail.joint_distance)
        factors = [
            *others,
            *[Step("Δφfat", message("Amplification near a joint"), joint, "", "1.30 (1 - D / 26)")] * (joint > 1),
            Step("γFf", message("Partial factor on the load"), self._element.gamma_load),
        ]
        self._steps += factors
        return math.prod(step.value for step in factors)

    def _find_range(self) -> Extremes:
        stresses = self._stresses
        found = stresses.given(self.detail) if self.is_cut_out else stresses.extremes(self.detail, self.lines)
        if not self.is_cut_out:
            letter = "τ" if self.detail.curve is CurveKind.SHEAR else "σ"
            self._steps += [
                Step(f"{letter}min", message("Least stress"), found.least, "MPa"),
                Step(f"{letter}max", message("Greatest stress"), found.most, "MPa"),
                Step(f"Δ{letter}", message("Stress range"), found.most - found.least, "MPa"),
            ]
        self.extremes, self._load = found, found.load
        self.greatest = (found.most - found.least) * self._load_factor(*found.factors)
        return found

    def _unlimited(self) -> CheckRecord:
        self._find_range()
        kind, curve = self.detail.curve, self._design_curve()
        if kind is CurveKind.NORMAL:
            limit, symbol, formula = curve.knee_range, "ΔσD,d", "0.737 ks ΔσC / γMf"
        elif kind is CurveKind.SHEAR:
            limit, symbol, formula = curve.knee_range, "ΔτL,d", "0.457 ks ΔτC / γMf"
        elif kind in rules.FREQUENT_BAR_RANGE:
            # The limit is that of the code's bar, and falls with the strength of a weaker one.
            plain = rules.FREQUENT_BAR_RANGE[kind] * min(self.category / rules.bar_curve(kind).strength, 1.0)
            limit, symbol, formula = plain * rules.bend_factor(self.detail.mandrel), "Δσlim", f"{plain:.4g} ζ"
            self._steps = [step for step in self._steps if step.symbol not in ("ΔσRsk", "γs,fat")]
        else:
            raise NotCovered(message("Couplers and tendons have no fatigue limit. Use λ, or sum the damage."))
        last = Step(symbol, message("Fatigue limit"), limit, "MPa", formula)
        return compared(Check.FATIGUE_UNLIMITED, self._clause, self.greatest, limit, "MPa", *self._steps, last)

    def _equivalence(self, ratios: Sequence[float]) -> Equivalence:
        element, detail = self._element, self._stresses.placed(self.detail)
        if self.is_cut_out:
            raise NotCovered(message("λ is not tabulated for cut-outs. Check unlimited life, or sum the damage."))
        if element.rail:
            return rail_equivalence(detail, element.rail, element.life, ratios)
        assert element.road
        pairs = zip(self._stresses.lanes, ratios, strict=True)
        lanes = [(lane.flow, ratio) for lane, ratio in pairs if carries_vehicles(lane)]
        return road_equivalence(detail, element.road, element.life, lanes)

    def _by_lambda(self) -> CheckRecord:
        factor = self._equivalence(self._find_range().ratios)
        self.equivalence, equivalent = factor.value, factor.value * self.greatest
        self._steps += [*factor.working, Step("ΔσE,d", message("Damage equivalent range"), equivalent, "MPa")]
        strength = self._design_curve().strength
        return compared(Check.FATIGUE_LAMBDA, factor.clause, equivalent, strength, "MPa", *self._steps)

    def _by_damage(self) -> CheckRecord:
        element, stresses = self._element, self._stresses
        curve, factor = self._design_curve(), self._load_factor()

        def harm(cycles: Cycles) -> Harm:
            ranges, counts = cycles.ranges * factor, cycles.counts * element.life
            return Harm(cycles, ranges, counts, curve.damage(ranges, counts))

        def severity(cycles: Cycles) -> tuple[float, float]:
            return float(harm(cycles).damage.sum()), float(cycles.ranges.max(initial=0.0))

        found = (
            stresses.given_cycles(self.detail)
            if self.is_cut_out
            else stresses.cycles(self.detail, self.lines, severity)
        )
        self.harms, self._load = [harm(cycles) for cycles in found], self._traffic_name(found)
        self.greatest = max(float(each.ranges.max(initial=0.0)) for each in self.harms)
        total = sum(float(each.damage.sum()) for each in self.harms)
        steps = [
            *self._steps,
            Step("t", message("Design life in years"), element.life),
            Step("Δσmax,d", message("Greatest stress range"), self.greatest, "MPa"),
            Step("Σn", message("Cycles in the design life"), sum(float(each.counts.sum()) for each in self.harms)),
            Step("D", message("Fatigue damage"), total, "", "Σ n / N"),
            *([Step("T", message("Fatigue life in years"), element.life / total, "", "t / D")] if total else []),
        ]
        clause = (
            self._clause.with_also("EN 1991-2 D").noting(TRAIN_MIXES) if element.rail and self.lines else self._clause
        )
        return compared(Check.FATIGUE_DAMAGE, clause, total, 1.0, "", *steps)

    def _traffic_name(self, found: Sequence[Cycles]) -> Message:
        element = self._element
        if self.lines and element.road:
            return message("Fatigue model {number}", number=4 if element.road.lorries else 3)
        return message("Trains") if self.lines else found[0].name
