"""The clauses on steel plates and fatigue, branch by branch, against their arithmetic."""

from typing import Any

from pierwright.core.checks.elements.steel_stiffeners import strut_resistance
from pierwright.core.checks.elements.steel_webs import patch_slenderness
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_steel import effective_widths as widths
from pierwright.core.codes.ch4_steel import (
    fatigue,
    fatigue_bars,
    fatigue_lambda,
    materials,
    member_buckling,
    section_classes,
    shear_lag,
    slender_webs,
    stiffened_plates,
    stiffeners,
    web_shear,
)
from pierwright.core.codes.ch5_bridges import fatigue_loads
from pierwright.core.deck.girder_lengths import ShearLagLengths
from pierwright.core.deck.girder_web import WebPanel
from pierwright.core.language import N_
from pierwright.core.model.elements.fatigue_parts import (
    CurveKind,
    Detail,
    FatigueRail,
    FatigueRoad,
    RoadFlow,
    TrafficMix,
)
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.elements.steel_parts import Posts
from pierwright.core.model.settings import Edition
from pierwright.core.validation.comparison import Case, Comparisons, compared
from pierwright.core.validation.comparison import by_formula as row
from pierwright.core.validation.inputs import RIVER_RECOMPUTED


def _work() -> Working:
    return Working(Edition.NTC2018)


def _plates() -> Comparisons:
    found = [materials.yield_strength(f"S{grade}", t) for grade in (235, 275, 355, 420, 460) for t in (40, 41)]
    yield row("fyk [MPa]", found, "NTC 2018 Tab. 4.2.I", "235; 215; 275; 255; 355; 335; 420; 390; 460; 430")
    internal = section_classes.internal_limits
    found = [*section_classes.outstand_limits(1), *internal(1), *internal(1, 0.4, -2), internal(1, 1, 0.5)[2]]
    classes = "9; 10; 14; 33; 38; 42; 36 / 0.4; 41.5 / 0.4; 62 × 3 × sqrt(2); 42 / (0.67 + 0.33 × 0.5)"
    yield row("c / t", found, "NTC 2018 Tab. 4.2.III, 4.2.IV", classes)
    lags = [shear_lag.shear_lag(1000, 10, 0, length) for length in (10, 1)]
    shares = (
        "β = 1 / (1 + 6.4 × 0.01); β; 1 / (1 + 6 × (0.1 - 1 / 250) + 0.016); 0.8 × β; 1 / 5.9; 1 / 8.6; 0.575 / 5.9"
    )
    yield row("β1, β2, β0", [(b.sagging, b.hogging, b.end) for b in lags], "Circolare 2019 Tab. C4.2.X", shares)
    lengths = "M = (30^3 + 60^3) / (8 × 90); 30 - 2 × M / 30; 60 - 2 × M / 60"
    yield row("Le [m]", ShearLagLengths([30, 60], (0, 0)).sagging, "Circolare 2019 C4.2.4.1.3.4.3", lengths)
    found = [*(widths.k_sigma_internal(psi=psi) for psi in (0.5, -0.5, -2)), widths.k_sigma_outstand(psi=0.5)]
    factors = "8.2 / 1.55; 7.81 + 6.29 / 2 + 9.78 / 4; 5.98 × 3^2; 0.57 - 0.21 / 2 + 0.07 / 4"
    yield row("kσ", found, "Circolare 2019 Tab. C4.2.VIII, C4.2.IX", factors)
    found = [*(widths.rho_internal(lambda_p=each, psi=1) for each in (0.6, 0.68)), widths.rho_outstand(lambda_p=0.76)]
    yield row("ρ", found, "Circolare 2019 [C4.2.57-58]", "1; (0.68 - 0.22) / 0.68^2; (0.76 - 0.188) / 0.76^2")
    found = [stiffened_plates.k_sigma_p(a=3000, b=width, gamma=243.85, delta=0.875) for width in (3000, 1750, 1250)]
    yield compared("kσ,p", found, [131.65, 46.89, 26.72], RIVER_RECOMPUTED, margin=6e-3)
    phi = member_buckling.Phi(alpha=member_buckling.lateral_imperfection(1000, 1000, is_box=True), lambda_=1)
    found = [member_buckling.chi(Phi=phi, lambda_=1), stiffened_plates.k_sigma_p(a=5, b=1, gamma=81, delta=0.5)]
    factors = "Φ = 1 + 0.76 × 0.4; 1 / (Φ + sqrt(Φ^2 - 1)); 20 / 1.5"
    yield row("χ, kσ,p", found, "NTC 2018 [4.2.44], Tab. 4.2.IX; [C4.2.78]", factors)
    work = _work()
    work.apply(member_buckling.N_cr_z, E=materials.MODULUS, Iz=2e4, L=8)
    work.apply(member_buckling.z_j, beta_f=0.5, hf=1000)
    moment = (
        "GI = 210000 / 2.6 × 3e6; k = π / 8000; "
        "k × sqrt(210000 × 2e8 × GI) × sqrt(1 + k^2 × 210000 × 2e8 × 1000^2 / 4 / GI) / 1e6"
    )
    critical = work.apply(member_buckling.M_cr, G=materials.SHEAR_MODULUS, IT=300, zg=0)
    yield row("Mcr [kNm]", critical, "Circolare 2019 [C4.2.30]", moment)


def _patch_load(web: WebPanel, to_end: float) -> float:
    patch_slenderness(work := _work(), web, (400, 40, 355), 300, to_end)
    return float(work.apply(slender_webs.F_Rd, gamma_M1=1))


def _webs() -> Comparisons:
    panels = ((2000, 0, 0), (2000, 1, 8e6), (1000, 3, 16e6))
    found = [WebPanel(1000, 10, 355, *each).buckling(_work()).factor for each in panels]
    factors = "5.34 + 4 / 4; 4.1 + (6.3 + 0.18 × 8) / 4 + 2.2 × 2; 5.34 + 4 + 9 × 16^0.75"
    yield row("kτ", found, "Circolare 2019 [C4.2.51-56]", factors)
    web = WebPanel(2000, 10, 355, 2000, rigid_end=True)
    reduction = "1.37 / (0.7 + 0.76 × sqrt(355 / (9.34 × 4.75)))"
    yield row("χw", web.buckling(_work()).reduction, "Circolare 2019 Tab. C4.2.VII", reduction)
    stocky = web_shear.stocky_web(epsilon=section_classes.epsilon(fy=355), tau_cr=53.4, sigma_E=10)
    yield row("hw / t", stocky, "Circolare 2019 [C4.2.44]", "31 / 1.2 × sqrt(235 / 355) × sqrt(5.34)")
    loads = (
        "F = 0.9 × 210000 × 10^3 / 2000; m = 40 + 0.02 × 50^2; a = 300 + 80 × (1 + sqrt(m)); "
        "le = 2.9 × 210000 × 100 / (2 × 355 × 2000); b = le + 40 × sqrt(20 + (le / 40)^2 + 50); "
        "0.5 × sqrt(8 × F × a × 3550) / 1000; 0.5 × sqrt(2.9 × F × b × 3550) / 1000"
    )
    yield row("FRk [kN]", [_patch_load(web, to_end) for to_end in (5000, 0)], "EN 1993-1-5 6", loads)
    found = [web_shear.I_st(hw=1000, t=10, a=panel) for panel in (1400, 1450)]
    yield row("Ist [cm⁴]", found, "Circolare 2019 [C4.2.52]", "1.5 × 100^3 / 140^2; 0.75 × 100")
    yield compared("Ae [mm²]", web_shear.A_e(hw=964, t=15, e=500), 1735, RIVER_RECOMPUTED, margin=0.5)
    found = [stiffeners.torsion_ratio(hs=220, ts=14), stiffeners.least_torsion_ratio(fy=355, E=materials.MODULUS)]
    torsion = "1000 × (220 × 14^3 / 3) / (14 × 220^3 / 3 + 220 × 14^3 / 12); 1000 × 5.3 × 355 / 210000"
    yield row("IT / Ip [‰]", found, "Circolare 2019 [C4.2.91]", torsion)
    girder, post = SteelGirder.new(grade="S235"), Posts(width=150.0, thickness=20.0)
    squash = (
        "A = 6000 + 3200; I = 20 × 310^3 / 12 + 300 × 10^3 / 12; "
        "λ = 0.75 × 3000 / sqrt(I / A) / (π × sqrt(210000 / 235)); "
        "Φ = (1 + 0.49 × (λ - 0.2) + λ^2) / 2; 0.235 × A / (Φ + sqrt(Φ^2 - λ^2)) / 1.1"
    )
    yield row(
        "NRd [kN]", strut_resistance(_work(), girder, WebPanel(3000, 10, 235, 3000), post), "EN 1993-1-5 9.4", squash
    )
    breathing = slender_webs.road_breathing_limit, slender_webs.rail_breathing_limit
    found = [limit(L=span) for limit in breathing for span in (10, 99)]
    found.append(slender_webs.flange_induced_limit(E=materials.MODULUS, fyf=355, hw=2000, t=20, Afc=100))
    limits = "30 + 4 × 20; 300; 55 + 3.3 × 20; 250; 0.55 × 210000 / 355 × sqrt(4)"
    yield row("hw / tw", found, "EN 1993-2 7.4; EN 1993-1-5 (8.1)", limits)


def _fatigue() -> Comparisons:
    yield row("γMf", [*fatigue.GAMMA_MF_VALUES.values()], "NTC 2018 Tab. 4.2.XI", "1.35; 1.15; 1.15; 1")
    found = [fatigue.steel_curve(kind, 100).range_at(1e9) for kind in (CurveKind.NORMAL, CurveKind.SHEAR)]
    limits = "100 × 0.4^(1/3) × 0.05^(1/5); 100 × 0.02^(1/5)"
    yield row("ΔσL, ΔτL [MPa]", found, "Circolare 2019 [C4.2.94], [C4.2.96]", limits)
    found = [limit(strength=100) for limit in fatigue.FATIGUE_LIMIT.values()]
    yield row("ΔσD, ΔτL [MPa]", found, "Circolare 2019 [C4.2.95], [C4.2.97]", "73.7; 45.7")
    kinds = [kind for kind in CurveKind if not kind.is_structural]
    found = [fatigue_bars.bar_curve(kind).range_at(n) for kind in kinds for n in (1e6, 1e8)]
    curves = (
        (162.5, 1, 5, 9),
        (58.5, 10, 3, 5),
        (35, 10, 3, 5),
        (185, 1, 5, 9),
        (150, 1, 5, 10),
        (120, 1, 5, 7),
        (80, 1, 5, 5),
    )
    ranges = "; ".join(f"{size} × {n}^(1/{k1}); {size} × {n / 100}^(1/{k2})" for size, n, k1, k2 in curves)
    yield row("ΔσRsk, N = 1e6, 1e8 [MPa]", found, "EN 1992-1-1 Tab. 6.3N, 6.4N", ranges)
    found = [fatigue_bars.bar_curve(kind).range_at(1e4) for kind in kinds]
    ranges = "162.5 × 100^0.2; 162.5 × 100^0.2; 35 × 10; 185 × 100^0.2; 150 × 100^0.2; 120 × 100^0.2; 80 × 100^0.2"
    yield row("ΔσRsk, N = 1e4 [MPa]", found, "EN 1992-1-1 6.8.4(6), Tab. 6.3N, 6.4N", ranges)
    found = [*(fatigue.k_s(t=t) for t in (50, 20)), fatigue_bars.zeta(mandrel=10)]
    found += [fatigue_loads.Delta_phi_fat(d=d) for d in (3, 9)]
    basis = "Circolare 2019 C4.2.4.1.4.3; EN 1992-1-1 Tab. 6.3N; [C5.1.2]"
    yield row("ks, ζ, Δφfat", found, basis, "0.5^0.2; 1; 0.35 + 0.26; 1.3 × (1 - 3 / 26); 1")
    found = [*(limit(fy=355) for limit in fatigue.RANGE_LIMIT.values()), *fatigue_bars.FREQUENT_RANGE.values()]
    found.append(fatigue_bars.range_limit(fy=450, gamma=1.15))
    limits = "1.5 × 355; 1.5 × 355 / sqrt(3); 70; 35; 450 / 1.15"
    yield row("Δσmax [MPa]", found, "EN 1993-1-9 8; EN 1992-1-1 6.8.6, 6.8.4(3)", limits)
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
        return fatigue_lambda.road_lambda(_work(), Detail.parse(detail), traffic, 50, lanes)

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
    found_rail = fatigue_lambda.rail_lambda(_work(), Detail(lambda1=0.65), rail, 50, [0.5, 0.5])
    yield row("λ", found_rail, "EN 1993-2 9.5.3", "0.65 × (30 / 25 × 0.5 × (0.12 + 0.88 × 2 × 0.5^5))^0.2")


def clauses() -> Comparisons:
    for part in (_plates, _webs, _fatigue, _equivalent_damage):
        yield from part()


CASES = (Case("steel-clauses", N_("Clauses on steel and fatigue"), clauses),)
