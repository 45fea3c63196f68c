"""The clauses on steel plates and fatigue, branch by branch, against their arithmetic."""

from typing import Any

from pierwright.core.codes.ch4_steel import fatigue, fatigue_lambda, plates, steel_webs
from pierwright.core.codes.ch5_bridges import fatigue_loads
from pierwright.core.language import N_
from pierwright.core.model.elements.fatigue_parts import (
    CurveKind,
    Detail,
    FatigueRail,
    FatigueRoad,
    RoadFlow,
    TrafficMix,
)
from pierwright.core.validation.comparison import Case, Comparisons, compared
from pierwright.core.validation.comparison import by_formula as row
from pierwright.core.validation.inputs import RIVER_RECOMPUTED


def _plates() -> Comparisons:
    found = [plates.yield_strength(f"S{grade}", t) for grade in (235, 275, 355, 420, 460) for t in (40, 41)]
    yield row("fyk [MPa]", found, "NTC 2018 Tab. 4.2.I", "235; 215; 275; 255; 355; 335; 420; 390; 460; 430")
    found = [*plates.outstand_limits(1), *plates.internal_limits(1), *plates.internal_limits(1, 0.4, -2)]
    found.append(plates.internal_limits(1, 1, 0.5)[2])
    classes = "9; 10; 14; 33; 38; 42; 36 / 0.4; 41.5 / 0.4; 62 × 3 × sqrt(2); 42 / (0.67 + 0.33 × 0.5)"
    yield row("c / t", found, "EN 1993-1-1 Tab. 5.2", classes)
    lags = [plates.ShearLag(1, kappa) for kappa in (0.1, 1)]
    shares = (
        "β = 1 / (1 + 6.4 × 0.01); β; 1 / (1 + 6 × (0.1 - 1 / 250) + 0.016); 0.8 × β; 1 / 5.9; 1 / 8.6; 0.575 / 5.9"
    )
    yield row("β1, β2, β0", [(lag.sagging, lag.hogging, lag.end) for lag in lags], "EN 1993-1-5 Tab. 3.1", shares)
    found = [*map(plates.internal_factor, (0.5, -0.5, -2)), plates.outstand_factor(0.5)]
    factors = "8.2 / 1.55; 7.81 + 6.29 / 2 + 9.78 / 4; 5.98 × 3^2; 0.57 - 0.21 / 2 + 0.07 / 4"
    yield row("kσ", found, "EN 1993-1-5 Tab. 4.1, 4.2", factors)
    found = [*(plates.internal_reduction(each) for each in (0.6, 0.68)), plates.outstand_reduction(0.76)]
    yield row("ρ", found, "EN 1993-1-5 4.4", "1; (0.68 - 0.22) / 0.68^2; (0.76 - 0.188) / 0.76^2")
    found = [plates.orthotropic_factor(aspect, 243.85, 0.875) for aspect in (1, 3000 / 1750, 2.4)]
    yield compared("kσ,p", found, [131.65, 46.89, 26.72], RIVER_RECOMPUTED, margin=6e-3)
    found = [plates.buckling_reduction(1, plates.CURVE_D), plates.orthotropic_factor(5, 81, 0.5)]
    yield row(
        "χ, kσ,p",
        found,
        "EN 1993-1-1 (6.49); EN 1993-1-5 (A.2)",
        "Φ = 1 + 0.76 × 0.4; 1 / (Φ + sqrt(Φ^2 - 1)); 20 / 1.5",
    )
    moment = "N = π^2 × 210000 × 2e8 / 8000^2; N × sqrt(1000^2 / 4 + 210000 / 2.6 × 3e6 / N) / 1e6"
    yield row("Mcr [kNm]", plates.critical_moment(8000, 1e8, 1e8, 1000, 3e6) / 1e6, "Timoshenko", moment)


def _webs() -> Comparisons:
    found = [steel_webs.shear_factor(1000, 10, *each) for each in ((2000,), (2000, 1, 8e6), (1000, 3, 16e6))]
    factors = "5.34 + 4 / 4; 4.1 + (6.3 + 0.18 × 8) / 4 + 2.2 × 2; 5.34 + 4 + 9 × 16^0.75"
    yield row("kτ", found, "EN 1993-1-5 A.3", factors)
    web = steel_webs.WebShear(2000, 10, 355, 2000, rigid_end=True)
    yield row("χw", web.reduction, "EN 1993-1-5 Tab. 5.1", "1.37 / (0.7 + 0.76 × sqrt(355 / (9.34 × 4.75)))")
    found = [steel_webs.patch_load(web, (400, 40, 355), 300, to_end).resistance / 1000 for to_end in (5000, 0)]
    loads = (
        "F = 0.9 × 210000 × 10^3 / 2000; m = 40 + 0.02 × 50^2; a = 300 + 80 × (1 + sqrt(m)); "
        "le = 2.9 × 210000 × 100 / (2 × 355 × 2000); b = le + 40 × sqrt(20 + (le / 40)^2 + 50); "
        "0.5 × sqrt(8 × F × a × 3550) / 1000; 0.5 × sqrt(2.9 × F × b × 3550) / 1000"
    )
    yield row("FRk [kN]", found, "EN 1993-1-5 6", loads)
    found = [steel_webs.rigid_stiffener_inertia(1000, 10, panel) for panel in (1400, 1450)]
    yield row("Ist [mm⁴]", found, "EN 1993-1-5 (9.6)", "1.5 × 1000^3 × 10^3 / 1400^2; 0.75 × 1000 × 10^3")
    yield compared("Ae [mm²]", steel_webs.end_post_area(964, 15, 500), 1735, RIVER_RECOMPUTED, margin=0.5)
    torsion = "210000 / 5.3 × (200 × 20^3 / 3) / (20 × 200^3 / 3 + 200 × 20^3 / 12)"
    yield row("σ [MPa]", steel_webs.torsional_stress(200, 20), "EN 1993-1-5 (9.3)", torsion)
    strut = steel_webs.Strut.of(150, 20, True, 10, 2 * steel_webs.cooperating_web(10, 235))
    squash = (
        "A = 6000 + 3200; I = 20 × 310^3 / 12 + 300 × 10^3 / 12; "
        "λ = 0.75 × 3000 / sqrt(I / A) / (π × sqrt(210000 / 235)); "
        "Φ = (1 + 0.49 × (λ - 0.2) + λ^2) / 2; 0.235 × A / (Φ + sqrt(Φ^2 - λ^2))"
    )
    yield row("Nb,Rk [kN]", strut.resistance(3000, 235) / 1000, "EN 1993-1-5 9.4", squash)
    found = [steel_webs.breathing_limit(span, railway) for railway in (False, True) for span in (10, 99)]
    found.append(steel_webs.flange_induced_limit(355, 4, 1))
    limits = "30 + 4 × 20; 300; 55 + 3.3 × 20; 250; 0.55 × 210000 / 355 × sqrt(4)"
    yield row("hw / tw", found, "EN 1993-2 7.4; EN 1993-1-5 (8.1)", limits)


def _fatigue() -> Comparisons:
    yield row("γMf", [*fatigue.GAMMA_M.values()], "EN 1993-1-9 Tab. 3.1", "1.35; 1.15; 1.15; 1")
    found = [fatigue.steel_curve(kind, 100).range_at(1e9) for kind in (CurveKind.NORMAL, CurveKind.SHEAR)]
    yield row("ΔσL, ΔτL [MPa]", found, "EN 1993-1-9 7.1", "100 × 0.4^(1/3) × 0.05^(1/5); 100 × 0.02^(1/5)")
    found = [fatigue.bar_curve(kind).range_at(n) for kind in CurveKind if not kind.is_structural for n in (1e5, 1e8)]
    curves = (
        (162.5, 10, 5, 9),
        (58.5, 100, 3, 5),
        (35, 100, 3, 5),
        (185, 10, 5, 9),
        (150, 10, 5, 10),
        (120, 10, 5, 7),
        (80, 10, 5, 5),
    )
    ranges = "; ".join(f"{size} × {n}^(1/{k1}); {size} × {n / 1000}^(1/{k2})" for size, n, k1, k2 in curves)
    yield row("ΔσRsk, N = 1e5, 1e8 [MPa]", found, "EN 1992-1-1 Tab. 6.3N, 6.4N", ranges)
    found = [*map(fatigue.size_effect, (50, 20)), fatigue.bend_factor(10), *map(fatigue.joint_amplification, (3, 9))]
    basis = "EN 1993-1-9 Tab. 8.3; EN 1992-1-1 Tab. 6.3N; EN 1991-2 4.6.1"
    yield row("ks, ζ, Δφfat", found, basis, "0.5^0.2; 1; 0.35 + 0.26; 1.3 × (1 - 3 / 26); 1")
    found = [
        *(fatigue.greatest_range(kind, 355) for kind in (CurveKind.NORMAL, CurveKind.SHEAR)),
        *fatigue.FREQUENT_BAR_RANGE.values(),
    ]
    yield row("Δσmax [MPa]", found, "EN 1993-1-9 8; EN 1992-1-1 6.8.6", "1.5 × 355; 1.5 × 355 / sqrt(3); 70; 35")
    found = [fatigue_loads.lorries_a_year(FatigueRoad(flow=flow)) for flow in RoadFlow]
    yield row("Nobs", found, "NTC 2018 Tab. 5.1.X", "2e6; 0.5e6; 0.125e6; 0.05e6")
    lorries = (
        "90 + 190; 4.5; 80 + 2 × 140; 4.2 + 1.3; 90 + 180 + 3 × 120; 3.2 + 5.2 + 2 × 1.3; 90 + 190 + 2 × 140; "
        "3.4 + 6 + 1.8; 90 + 180 + 120 + 2 × 110; 4.8 + 3.6 + 4.4 + 1.3"
    )
    sizes = [(lorry.loads.sum(), lorry.offsets[-1]) for lorry in fatigue_loads.MODEL_2]
    yield row("ΣQ, L", sizes, "NTC 2018 Tab. 5.1.VII", lorries)
    trains, basis = fatigue_loads.TRAINS, "EN 1991-2 D.3"
    weights = "6630; 5300; 9400; 5100; 21600; 14310; 10350; 10350; 2960; 11350; 11350"
    yield row("ΣQ [kN]", [train.loads.sum() for train in trains.values()], basis, weights)
    lengths = (
        "262.1 - 1.8; 281.1 - 2.5; 385.52 - 4.7; 237.6 - 3.5; 270.3 - 2; 333.1 - 1.8; 196.5 - 1.6; 212.5 - 2.1; "
        "134.8 - 2.15; 198.5 - 1.5; 212.5 - 2.1"
    )
    yield row("L - a [m]", [train.offsets[-1] for train in trains.values()], basis, lengths)
    mixes = [fatigue_loads.TRAINS_A_DAY[mix] for mix in (TrafficMix.STANDARD, TrafficMix.HEAVY)]
    found = [365e-7 * sum(count * trains[n].loads.sum() for n, count in mix.items()) for mix in mixes]
    yield row("V [Mt/a]", found, basis, "24.95; 24.78", 3e-3)
    gains = "K = 50 / 160; 1 + (K / (1 - K + K^4) + 0.28 / exp(1)) / 2"
    gains += "; K = 50 / (47.16 × 21^0.408); 1 + (K / (1 - K + K^4) + 0.28 / exp(4.41)) / 2"
    yield row("φfat", [fatigue_loads.train_enhancement(180, length) for length in (10, 21)], "EN 1991-2 D.1", gains)


def _equivalent_damage() -> Comparisons:
    def of_road(road: dict[str, Any], **detail: object) -> float:
        traffic, lanes = FatigueRoad.parse(road), [(1.0, 1.0), (0.1, 0.5)]
        return fatigue_lambda.road_equivalence(Detail.parse(detail), traffic, 50, lanes).value

    places = (("support", 20), ("support", 55), ("simple-span", 16))
    light, heavy = {"per_year": 5e5, "mean_weight": 240}, {"per_year": 5e5, "mean_weight": 900}
    found = [of_road(road, zone=zone, length=length) for road in (light, heavy) for zone, length in places]
    factors = (
        "k = 240 / 480 × 0.5^0.2 × (1 + 0.1 × 0.5^5)^0.2; (2 - 0.3 / 2) × k; (1.7 + 0.5 / 2) × k; "
        "(2.55 - 0.7 × 6 / 70) × k; 1.8; 1.8 + 0.9 / 2; 2.5 - 0.5 × 6 / 15"
    )
    yield row("λ, λmax", found, "EN 1993-2 9.5.2", factors)
    found = [
        of_road({"per_year": 1e6, "journeys": journeys, "roughness": 1.2}, curve="bar", lambda1=1.1, zone=zone)
        for journeys, zone in (("medium", "support"), ("local", "simple-span"))
    ]
    factors = "k = 1.2 × 1.1 × (0.5 × 0.5 × 1.1)^(1/9); 1.75 × 0.94 × k; 1.4 × 0.82 × k"
    yield row("λs", found, "EN 1992-2 NN.2.1", factors)
    rail = FatigueRail.parse({"volume": 30, "together": 0.12, "determinant_length": 30})
    found_rail = fatigue_lambda.rail_equivalence(Detail(lambda1=0.65), rail, 50, [0.5, 0.5]).value
    yield row("λ", found_rail, "EN 1993-2 9.5.3", "0.65 × (30 / 25 × 0.5 × (0.12 + 0.88 × 2 × 0.5^5))^0.2")


def clauses() -> Comparisons:
    for part in (_plates, _webs, _fatigue, _equivalent_damage):
        yield from part()


CASES = (Case("steel-clauses", N_("Clauses on steel and fatigue"), clauses),)
