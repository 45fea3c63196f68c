"""Damage equivalent factors: EN 1993-2 9.5 for steel, EN 1992-2 Annex NN for bars and tendons."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pierwright.core.citation import Citation, Unread
from pierwright.core.codes.ch4_steel.fatigue import BAR_CURVES, bar_curve
from pierwright.core.codes.ch5_bridges.fatigue_loads import MIX_VOLUME, lorries_a_year, mean_lorry_weight
from pierwright.core.errors import InputError
from pierwright.core.language import N_, Message, message
from pierwright.core.model.elements.fatigue_parts import (
    CurveKind,
    Detail,
    FatigueRail,
    FatigueRoad,
    Journeys,
    TrafficMix,
    Zone,
)
from pierwright.core.working import Step

RAIL_LAMBDA1 = Unread("rail-lambda1", N_("Fatigue: the tables of λ1 for steel railway bridges."))
BAR_LAMBDAS = Unread(
    "bar-lambdas", N_("Fatigue: the factors λs for bars and tendons. Those for railways agree with a secondary source.")
)

_ROAD_STEEL = Citation("NTC 5.1.4.3, C5.1.4.3; EN 1993-2 9.5.2")
_RAIL_STEEL = Citation("NTC 5.2.3.2.3; EN 1993-2 9.5.3")
_ROAD_BARS = Citation("EN 1992-1-1 6.8.5; EN 1992-2 NN.2.1", (BAR_CURVES, BAR_LAMBDAS))
_RAIL_BARS = Citation("EN 1992-1-1 6.8.5; EN 1992-2 NN.3.1", (BAR_CURVES, BAR_LAMBDAS))

# EN 1993-2 Tables 9.3 and 9.4: the length, then λ1 of the standard mix and of that with 250 kN axles.
_RAIL_LAMBDA1 = np.array([
    (0.5, 1.60, 1.65), (1.5, 1.60, 1.65), (2, 1.46, 1.64), (2.5, 1.38, 1.55), (3, 1.35, 1.51), (3.5, 1.17, 1.31),
    (4, 1.07, 1.16), (4.5, 1.02, 1.08), (5, 1.03, 1.07), (6, 1.03, 1.04), (7, 0.97, 1.02), (8, 0.92, 0.99),
    (9, 0.88, 0.96), (10, 0.85, 0.93), (12.5, 0.82, 0.90), (15, 0.76, 0.92), (17.5, 0.70, 0.73), (20, 0.67, 0.68),
    (25, 0.66, 0.65), (30, 0.65, 0.64), (35, 0.64, 0.65), (45, 0.64, 0.65), (50, 0.63, 0.66), (60, 0.63, 0.66),
    (70, 0.62, 0.66), (80, 0.61, 0.66), (90, 0.61, 0.66), (100, 0.60, 0.66),
])  # fmt: skip
# EN 1992-2 Table NN.2, in the order of Zone: λs,1 at 2 m and at 20 m for the standard mix, then for the heavy one.
_PLAIN = ((0.90, 0.65, 0.95, 0.70), (0.90, 0.65, 1.00, 0.65), (0.95, 0.50, 1.05, 0.55), (0.85, 0.70, 0.85, 0.75))
_DUCTED = ((1.00, 0.70, 1.05, 0.70), (1.05, 0.65, 1.15, 0.65), (1.00, 0.55, 1.15, 0.55), (0.90, 0.70, 0.95, 0.75))
_COUPLED = ((1.25, 0.75, 1.35, 0.75), (1.30, 0.65, 1.45, 0.70), (1.25, 0.55, 1.40, 0.55), (1.10, 0.75, 1.10, 0.80))
_WELDED = ((0.80, 0.40, 0.85, 0.40), (0.80, 0.35, 0.90, 0.35), (0.75, 0.35, 0.90, 0.30), (0.70, 0.35, 0.70, 0.40))
_BAR_LAMBDA1 = {
    CurveKind.CURVED_TENDON: _DUCTED,
    CurveKind.TENDON_COUPLER: _COUPLED,
    CurveKind.WELDED_BAR: _WELDED,
    CurveKind.BAR_COUPLER: _WELDED,
}
# Table NN.1, by k2. The slope 10 is not in it, and gets no reduction.
_TRAFFIC_TYPE = {Journeys.MEDIUM: {5: 0.90, 7: 0.92, 9: 0.94}, Journeys.LOCAL: {5: 0.73, 7: 0.78, 9: 0.82}}

_SPAN, _VOLUME = message("Factor for the span"), message("Factor for the volume of traffic")
_LIFE, _LANES = message("Factor for the design life"), message("Factor for the other lanes or tracks")
_UPPER = message("Upper limit")


class NotCovered(InputError):
    """One detail cannot be checked; the others still are."""

    def __init__(self, reason: Message) -> None:
        super().__init__(str(reason))
        self.reason = reason


@dataclass(frozen=True)
class Equivalence:
    value: float
    clause: Citation
    working: tuple[Step, ...]


def _product(clause: Citation, detail: Detail, factors: Sequence[Step], most: float = math.inf) -> Equivalence:
    value = min(math.prod(step.value for step in factors), most)
    length = [Step("L", message("Critical length"), detail.length, "m")] if detail.length else []
    limit = [Step("λmax", _UPPER, most)] if most < math.inf else []
    formula = " ".join(step.symbol for step in factors) + " ≤ λmax" * bool(limit)
    whole = Step("λ", message("Damage equivalent factor"), value, "", formula)
    return Equivalence(value, clause, (*length, *factors, *limit, whole))


def _length(detail: Detail, least: float, most: float) -> float:
    if detail.length is None:
        raise NotCovered(message("Give the length L for λ, or λ1."))
    if not least <= detail.length <= most:
        reason = N_("The code gives λ1 from {least} to {most} m, and L is {length} m. Give λ1, or sum the damage.")
        raise NotCovered(message(reason, least=least, most=most, length=detail.length))
    return detail.length


def _zone(detail: Detail) -> Zone:
    if detail.zone is None:
        raise NotCovered(message("Give the zone of the detail: span or support."))
    return detail.zone


def _road_span_factors(detail: Detail) -> tuple[float, float]:
    """λ1 and λmax: EN 1993-2 Figures 9.5 and 9.6. The limit belongs to the code's own λ1."""
    if detail.lambda1:
        return detail.lambda1, math.inf
    length = _length(detail, 10, 80)
    if _zone(detail) is Zone.SUPPORT:
        first, most = np.interp(length, (10, 30, 80), (2.0, 1.7, 2.2)), np.interp(length, (30, 80), (1.8, 2.7))
    else:
        first, most = np.interp(length, (10, 80), (2.55, 1.85)), np.interp(length, (10, 25), (2.5, 2.0))
    return float(first), float(most)


def road_equivalence(
    detail: Detail, road: FatigueRoad, life: float, lanes: Sequence[tuple[float, float]]
) -> Equivalence:
    """`lanes` has the relative flow of each, and its range over the range that λ multiplies."""
    if not detail.curve.is_structural:
        return _road_bars(detail, road, life, sum(flow for flow, _ in lanes))
    first, most = _road_span_factors(detail)
    volume = mean_lorry_weight(road) / 480 * (lorries_a_year(road) / 0.5e6) ** 0.2
    factors = (
        Step("λ1", _SPAN, first),
        Step(
            "λ2",
            _VOLUME,
            volume,
            "",
            f"({mean_lorry_weight(road):.0f} / 480) ({lorries_a_year(road):.0f} / 500000)^(1/5)",
        ),
        Step("λ3", _LIFE, (life / 100) ** 0.2, "", "(t / 100)^(1/5)"),
        Step("λ4", _LANES, sum(flow * ratio**5 for flow, ratio in lanes) ** 0.2, "", "(Σ Nj/N1 (ηj/η1)^5)^(1/5)"),
    )
    return _product(_ROAD_STEEL, detail, factors, most)


def _road_bars(detail: Detail, road: FatigueRoad, life: float, flows: float) -> Equivalence:
    if not detail.lambda1:
        raise NotCovered(message("Give λ1 from Figure NN.1 or NN.2 of EN 1992-2, or sum the damage."))
    slope = bar_curve(detail.curve).slopes[1]
    volume = _TRAFFIC_TYPE.get(road.journeys, {}).get(slope, 1.0) * (lorries_a_year(road) / 2e6) ** (1 / slope)
    factors = (
        Step("k", message("Increase of the axle loads"), 1.75 if _zone(detail) is Zone.SUPPORT else 1.40),
        Step("φfat", message("Factor for the roughness"), road.roughness),
        Step("λ1", _SPAN, detail.lambda1),
        Step("λ2", _VOLUME, volume, "", f"Q (Nobs / 2000000)^(1/{slope})"),
        Step("λ3", _LIFE, (life / 100) ** (1 / slope), "", f"(t / 100)^(1/{slope})"),
        Step("λ4", _LANES, flows ** (1 / slope), "", f"(Σ Nj/N1)^(1/{slope})"),
    )
    return _product(_ROAD_BARS, detail, factors)


def _rail_span_factor(detail: Detail, mix: TrafficMix) -> float:
    if mix not in (TrafficMix.STANDARD, TrafficMix.HEAVY):
        raise NotCovered(message("There is no table of λ1 for this traffic. Give λ1, or sum the damage."))
    heavy = int(mix is TrafficMix.HEAVY)
    if detail.curve.is_structural:
        return float(np.interp(_length(detail, 0.5, 100), _RAIL_LAMBDA1[:, 0], _RAIL_LAMBDA1[:, 1 + heavy]))
    row = _BAR_LAMBDA1.get(detail.curve, _PLAIN)[list(Zone).index(_zone(detail))]
    return float(np.interp(math.log10(_length(detail, 0, 1000) / 2), (0, 1), row[2 * heavy : 2 * heavy + 2]))


def rail_equivalence(detail: Detail, rail: FatigueRail, life: float, tracks: Sequence[float]) -> Equivalence:
    """`tracks` has the range from each of one or two tracks, over the range from both."""
    steel = detail.curve.is_structural
    slope = 5 if steel else bar_curve(detail.curve).slopes[1]
    crossing = (rail.together + (1 - rail.together) * sum(ratio**slope for ratio in tracks)) ** (1 / slope)
    factors = (
        Step("λ1", _SPAN, detail.lambda1 or _rail_span_factor(detail, rail.mix)),
        Step("λ2", _VOLUME, (rail.volume / MIX_VOLUME) ** (1 / slope), "", f"(V / 25)^(1/{slope})"),
        Step("λ3", _LIFE, (life / 100) ** (1 / slope), "", f"(t / 100)^(1/{slope})"),
        Step("λ4", _LANES, crossing, "", f"(n + (1 - n) Σ aj^{slope})^(1/{slope})"),
    )
    if not steel:
        return _product(_RAIL_BARS, detail, factors)
    if detail.lambda1:
        return _product(_RAIL_STEEL, detail, factors)
    return _product(_RAIL_STEEL.noting(RAIL_LAMBDA1), detail, factors, 1.4)
