"""Damage equivalent factors, for which NTC 5.1.4.3 and C5.2.3.2.3 refer to EN 1993-2 9.5 and EN 1992-2 Annex NN."""

import math
from collections.abc import Sequence

import numpy as np

from pierwright.core.codes.book import Clause, Formula, Quantity, Unread, Working
from pierwright.core.codes.ch4_steel.editions import eurocode_clause, steel_clause
from pierwright.core.codes.ch4_steel.fatigue_bars import bar_curve
from pierwright.core.codes.ch5_bridges.fatigue_loads import LIFE, MIX_VOLUME, lorries_a_year, mean_lorry_weight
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

CALIBRATION = steel_clause(N_("Calibration of the λ method"), "4.2.4.1.4")
_TITLE = N_("λ method")
_ROAD_STEEL = eurocode_clause(
    _TITLE,
    "EN 1993-2 9.5.2",
    Unread(
        "road-lambda",
        N_(
            "EN 1993-2 9.5.2: the critical length; λ1 from 2.55 to 1.85 in a span and from 1.7 to 2.2 at a support; "
            "λ2 on 480 kN and 500 000 lorries a year; λ3 and λ4 on a slope of 5; λmax from 1.8 to 2.7."
        ),
    ),
)
_RAIL_STEEL = eurocode_clause(
    _TITLE,
    "EN 1993-2 9.5.3",
    Unread(
        "rail-lambda",
        N_(
            "EN 1993-2 9.5.3: the critical length; λ1 from 1.65 at 0.5 m to 0.60 at 100 m; λ2 on 25 million t a "
            "year; λ3 and λ4 on a slope of 5; λmax of 1.4."
        ),
    ),
)
_ROAD_BARS = eurocode_clause(
    _TITLE,
    "EN 1992-2 NN.2.1",
    Unread(
        "road-bar-lambda",
        N_(
            "EN 1992-2 NN.2.1: the axles of model 3 are raised by 1.75 at inner supports and 1.40 elsewhere; λs,2 on "
            "2 million lorries a year, with Q from 0.73 to 1; λs,3 and λs,4 on the slope k2."
        ),
    ),
)
_RAIL_BARS = eurocode_clause(
    _TITLE,
    "EN 1992-2 NN.3.1",
    Unread(
        "rail-bar-lambda",
        N_(
            "EN 1992-2 NN.3.1: λs,1 of Table NN.2, from 0.30 to 1.45; λs,2 on 25 million t a year; λs,3 and λs,4 on "
            "the slope k2."
        ),
    ),
)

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

_STEEL_SLOPE = 5
_RAIL_LAMBDA_MAX = 1.4

LAMBDA = Quantity("λ", N_("Damage equivalent factor"))
_LENGTH = Quantity("L", N_("Critical length"), "m")
_SLOPE = Quantity("m", N_("Slope of the S-N curve"))
_LAMBDA_1 = Quantity("λ1", N_("Factor for the span"))
_LAMBDA_2 = Quantity("λ2", N_("Factor for the volume of traffic"))
_LAMBDA_3 = Quantity("λ3", N_("Factor for the design life"))
_LAMBDA_4 = Quantity("λ4", N_("Factor for the other lanes or tracks"))
_LAMBDA_MAX = Quantity("λmax", N_("Upper limit"))
_LORRIES = Quantity("Nobs", N_("Lorries a year"))
_LANES = Quantity("Σ", N_("Damage of all lanes over that of the worst"))
_TRACKS = Quantity("Σ", N_("Damage of the tracks singly over that of both"))

lambda_2_road = Formula(
    _LAMBDA_2,
    "(Qm1 / 480 kN) (Nobs / 500000)^(1 / m)",
    _ROAD_STEEL,
    Qm1=Quantity("Qm1", N_("Mean weight of the lorries"), "kN"),
    Nobs=_LORRIES,
    m=_SLOPE,
)
lambda_2_road_bars = Formula(
    _LAMBDA_2,
    "Q (Nobs / 2000000)^(1 / m)",
    _ROAD_BARS,
    Q=Quantity("Q", N_("Factor for the type of traffic")),
    Nobs=_LORRIES,
    m=_SLOPE,
)


def _lambda_2_rail(clause: Clause) -> Formula:
    return Formula(
        _LAMBDA_2, f"(V / {MIX_VOLUME:g})^(1 / m)", clause, V=Quantity("V", N_("Million t a year")), m=_SLOPE
    )


def _lambda_3(clause: Clause) -> Formula:
    return Formula(_LAMBDA_3, "(t / 100)^(1 / m)", clause, t=LIFE, m=_SLOPE)


def _lambda_4_road(clause: Clause) -> Formula:
    return Formula(_LAMBDA_4, "Σ^(1 / m)", clause, total=_LANES, m=_SLOPE)


def _lambda_4_rail(clause: Clause) -> Formula:
    crossing = Quantity("n", N_("Trains that cross"))
    return Formula(_LAMBDA_4, "(n + (1 - n) Σ)^(1 / m)", clause, n=crossing, total=_TRACKS, m=_SLOPE)


class NotCovered(InputError):
    """The input of one detail does not allow its check. The other details are still checked."""

    def __init__(self, reason: Message) -> None:
        super().__init__(str(reason))
        self.reason = reason


def needs_calibration(detail: Detail, is_rail: bool) -> bool:
    """Whether the Italian annex to EN 1993-2 rejects this tabulated λ1: it adopts those of simple road spans."""
    return detail.curve.is_structural and not detail.lambda1 and (is_rail or detail.zone is not Zone.SIMPLE)


def _start(work: Working, detail: Detail, clause: Clause, lambda_1: float) -> int:
    """Write down λ1 and the slope of the curve, and return the slope."""
    if detail.length:
        work.given(_LENGTH, detail.length)
    work.given(_LAMBDA_1, lambda_1, None if detail.lambda1 else clause.under(work.edition))
    slope = _STEEL_SLOPE if detail.curve.is_structural else bar_curve(detail.curve).slopes[1]
    work.given(_SLOPE, slope)
    return slope


def _product(work: Working, clause: Clause, most: float = math.inf, further: str = "") -> float:
    text, cited = f"{further}λ1 λ2 λ3 λ4", clause.under(work.edition)
    if most < math.inf:
        work.given(_LAMBDA_MAX, most, cited)
        text = f"min({text}; λmax)"
    return float(work.derive(LAMBDA, text, cited))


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
    """The factors λ1 and λmax: EN 1993-2 Figures 9.5 and 9.6. The limit belongs to the code's own λ1."""
    if detail.lambda1:
        return detail.lambda1, math.inf
    length = _length(detail, 10, 80)
    if _zone(detail) is Zone.SUPPORT:
        first, most = np.interp(length, (10, 30, 80), (2.0, 1.7, 2.2)), np.interp(length, (30, 80), (1.8, 2.7))
    else:
        first, most = np.interp(length, (10, 80), (2.55, 1.85)), np.interp(length, (10, 25), (2.5, 2.0))
    return float(first), float(most)


def _other_lanes(work: Working, clause: Clause, lanes: Sequence[tuple[float, float]], by_range: bool) -> None:
    for n, (flow, ratio) in enumerate(lanes, 1):
        work.given(Quantity(f"f{n}", message("Relative flow on lane {number}", number=n)), flow)
        if by_range:
            work.given(Quantity(f"η{n}", message("Relative range from lane {number}", number=n)), ratio)
    work.derive(_LANES, " + ".join(f"f{n} η{n}^m" if by_range else f"f{n}" for n in range(1, len(lanes) + 1)))
    work.apply(_lambda_4_road(clause))


def road_lambda(
    work: Working, detail: Detail, road: FatigueRoad, life: float, lanes: Sequence[tuple[float, float]]
) -> float:
    """Write down λ of a road bridge. `lanes` has the relative flow and the relative range of each."""
    if not detail.curve.is_structural:
        return _road_bars(work, detail, road, life, lanes)
    first, most = _road_span_factors(detail)
    _start(work, detail, _ROAD_STEEL, first)
    work.apply(lambda_2_road, Qm1=mean_lorry_weight(road), Nobs=lorries_a_year(road))
    work.apply(_lambda_3(_ROAD_STEEL), t=life)
    _other_lanes(work, _ROAD_STEEL, lanes, by_range=True)
    return _product(work, _ROAD_STEEL, most)


def _road_bars(
    work: Working, detail: Detail, road: FatigueRoad, life: float, lanes: Sequence[tuple[float, float]]
) -> float:
    if not detail.lambda1:
        raise NotCovered(message("Give λ1 from Figure NN.1 or NN.2 of EN 1992-2, or sum the damage."))
    work.given(Quantity("k", N_("Increase of the axle loads")), 1.75 if _zone(detail) is Zone.SUPPORT else 1.40)
    work.given(Quantity("φfat", N_("Factor for the roughness")), road.roughness)
    slope = _start(work, detail, _ROAD_BARS, detail.lambda1)
    work.apply(lambda_2_road_bars, Q=_TRAFFIC_TYPE.get(road.journeys, {}).get(slope, 1.0), Nobs=lorries_a_year(road))
    work.apply(_lambda_3(_ROAD_BARS), t=life)
    _other_lanes(work, _ROAD_BARS, lanes, by_range=False)
    return _product(work, _ROAD_BARS, further="k φfat ")


def _rail_span_factor(detail: Detail, mix: TrafficMix) -> float:
    if mix not in (TrafficMix.STANDARD, TrafficMix.HEAVY):
        raise NotCovered(message("There is no table of λ1 for this traffic. Give λ1, or sum the damage."))
    heavy = int(mix is TrafficMix.HEAVY)
    if detail.curve.is_structural:
        return float(np.interp(_length(detail, 0.5, 100), _RAIL_LAMBDA1[:, 0], _RAIL_LAMBDA1[:, 1 + heavy]))
    row = _BAR_LAMBDA1.get(detail.curve, _PLAIN)[list(Zone).index(_zone(detail))]
    return float(np.interp(math.log10(_length(detail, 0, 1000) / 2), (0, 1), row[2 * heavy : 2 * heavy + 2]))


def rail_lambda(work: Working, detail: Detail, rail: FatigueRail, life: float, tracks: Sequence[float]) -> float:
    """Write down λ of a railway bridge. `tracks` has the range from each of one or two, over the range from both."""
    is_steel = detail.curve.is_structural
    clause = _RAIL_STEEL if is_steel else _RAIL_BARS
    _start(work, detail, clause, detail.lambda1 or _rail_span_factor(detail, rail.mix))
    work.apply(_lambda_2_rail(clause), V=rail.volume)
    work.apply(_lambda_3(clause), t=life)
    for n, ratio in enumerate(tracks, 1):
        work.given(Quantity(f"a{n}", message("Share of track {number} in the range", number=n)), ratio)
    work.derive(_TRACKS, " + ".join(f"a{n}^m" for n in range(1, len(tracks) + 1)))
    work.apply(_lambda_4_rail(clause), n=rail.together)
    return _product(work, clause, _RAIL_LAMBDA_MAX if is_steel and not detail.lambda1 else math.inf)
