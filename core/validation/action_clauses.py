"""The clauses on climate and traffic, branch by branch, against their arithmetic."""

from pierwright.core.actions.lanes import Lanes
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch3_actions import accidents, snow, temperature, wind
from pierwright.core.codes.ch4_concrete.local_pressure import F_Rdu
from pierwright.core.codes.ch5_bridges import barriers, local_loads, rail, road
from pierwright.core.codes.ch5_bridges.factors import (
    PSI_DISTRIBUTED,
    PSI_SINGLE_AXLE,
    PSI_TANDEM,
    RAIL,
    ROAD,
    psi_of_trains,
)
from pierwright.core.codes.ch5_bridges.permanent import ballast_unit_weight
from pierwright.core.language import N_
from pierwright.core.model.deck import Deck, DeckKind
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Climate, Maintenance, Presetting, RoadTraffic, SnowZone, WindExposure
from pierwright.core.validation.comparison import Case, Comparisons
from pierwright.core.validation.comparison import by_formula as row

_NTC, _OLD = Edition.NTC2018, Edition.NTC2008


def _speed(site: Climate, edition: Edition) -> float:
    return wind.reference_speed(Working(edition), site)


def _wind() -> Comparisons:
    zones = [Climate(wind_zone=zone, altitude=1500) for zone in range(1, 10)]
    speeds = (
        "25 × (1 + 0.4 × 0.5); 25 × (1 + 0.45); 27 × (1 + 0.37 × 2); 28 × (1 + 0.36 × 2); 28 × (1 + 0.4); "
        "28 × (1 + 0.36 × 2); 28 × (1 + 0.54 × 0.5); 30; 31 × (1 + 0.32 × 2)"
    )
    yield row("vb, 1500 m [m/s]", [_speed(site, _NTC) for site in zones], "NTC 2018 Tab. 3.3.I", speeds)
    speeds = (
        "25 + 0.01 × 500; 25 + 0.015 × 750; 27 + 0.02 × 1000; 28 + 0.02 × 1000; 28 + 0.015 × 750; "
        "28 + 0.02 × 1000; 28 + 0.015 × 500; 30; 31 + 0.02 × 1000"
    )
    yield row("vb, 1500 m [m/s]", [_speed(site, _OLD) for site in zones], "NTC 2008 Tab. 3.3.I", speeds)
    terrain = ((0.17, 0.01, 2), (0.19, 0.05, 4), (0.2, 0.1, 5), (0.22, 0.3, 8), (0.23, 0.7, 12))
    factors = "; ".join(f"{kr}^2 × ln({z} / {z0}) × (7 + ln({z} / {z0}))" for kr, z0, z in terrain)
    found = [wind.exposure_factor(Working(_NTC), Climate(exposure=each), 1) for each in WindExposure]
    yield row("ce, zmin", found, "NTC 2018 [3.3.7]", factors)
    found = [wind.drag_formula(b, 1)(b=b, h=1) for b in (0.2, 1.9, 2, 4.9, 5.2)] + [wind.f_y(q_p=1, b=6, h=1) / 6]
    drags = "2.4; 2.5 - 0.3 × 1.9; 1.85 - 0.2; 1.85 - 0.49; 1.35; 0.7 + 0.5"
    yield row("cfX, cfY", found, "CNR-DT 207 G.11.1; EN 1991-1-4 8.3", drags)


def _snow_and_temperature() -> Comparisons:
    found = [snow.q_sk[zone](a_s=altitude) for altitude in (200, 210) for zone in SnowZone]
    loads = "1.5; 1.5; 1; 0.6; 1.39 × (1 + (210 / 728)^2); 1.35 × (1 + (210 / 602)^2)"
    loads += "; k = 1 + (210 / 481)^2; 0.85 × k; 0.51 × k"
    yield row("qsk [kN/m²]", found, "NTC 2018 3.4.2", loads)
    found = [extreme(_NTC, a_s=1000) for zone in temperature.AIR_TEMPERATURES.values() for extreme in zone]
    air = "-15 - 4; 42 - 6; -8 - 6; 42 - 2; -8 - 7; 42 - 0.3; -2 - 9; 42 - 2"
    yield row("Tmin, Tmax, 1000 m [°C]", found, "NTC 2018 3.5.2", air)
    site, decks = Climate(temperature_zone=1, altitude=0), [Deck.new(kind=kind) for kind in DeckKind]
    changes = [temperature.uniform_changes(site, deck, _NTC) for deck in decks]
    by_kind = "42 + 2 - 15; 15 + 15 - 8; 42 + 4 - 15; 15 + 15 - 4; 42 + 16 - 15; 15 + 15 + 3"
    yield row("ΔTexp, ΔTcon [°C]", changes, "Circolare 2019 C5.1.4.5; EN 1991-1-5 6.1.3", by_kind)
    found = [temperature.delta_T_0(kind, setting) for setting in Presetting for kind in DeckKind]
    yield row("ΔT0 [°C]", found, "Circolare 2019 C5.1.4.5", "20; 20; 30; 10; 10; 15; 5; 5; 5")
    yield row("ΔT [°C]", temperature.uniform_changes(site, decks[0], _OLD), "NTC 2008 3.5.2", "45 + 2 - 15; 15 + 15")


def _factors() -> Comparisons:
    for code, table, traffic in ((ROAD, "5.1.V", 1.35), (RAIL, "5.2.V", 1.45)):
        for name, column, weights in (("A1", code.A1, "1.35; 1"), ("EQU", code.EQU, "1.1; 0.9")):
            found = [column.structure, column.carried, column.traffic, column.variable, column.imposed]
            yield row(f"γ, {name}", found, f"NTC 2018 Tab. {table}", f"{weights}; 1.5; 0; {traffic}; 0; 1.5; 0; 1.2; 0")
    yield row("γB", [RAIL.A1.ballast, RAIL.EQU.ballast], "NTC 2018 Tab. 5.2.V", "1.5; 1; 1.5; 0.9")
    psi = [ROAD.wind, ROAD.temperature, PSI_TANDEM, PSI_DISTRIBUTED, PSI_SINGLE_AXLE]
    yield row("ψ", psi, "NTC 2018 Tab. 5.1.VI", "0.6; 0.2; 0; 0.6; 0.6; 0.5; 0.75; 0.75; 0; 0.4; 0.4; 0; 0; 0.75; 0")
    psi = [RAIL.wind, RAIL.temperature, *map(psi_of_trains, (1, 2, 3))]
    yield row("ψ", psi, "NTC 2018 Tab. 5.2.VI", "0.6; 0.5; 0; 0.6; 0.6; 0.5; 0.8; 0.8; 0; 0.8; 0.6; 0; 0.8; 0.4; 0")


def _accidents_and_bearings() -> Comparisons:
    found = [(each.along, each.across, each.height) for each in accidents.IMPACTS.values()]
    forces = "4000; 1500; 1.8; 2000; 750; 1.8; 1000; 500; 1.25; 750; 375; 1.25; 500; 250; 1.25"
    yield row("Fd,x, Fd,y, z", found, "NTC 2018 Tab. 3.6.III, 3.6.3.4", forces)
    on_deck = [accidents.F_deck(r=accidents.r(h=headroom), F_dx=750) for headroom in (4.5, 5.4, 6.2)]
    yield row("F [kN]", on_deck, "NTC 2018 [3.6.8]", "750; 0.6 × 750; 0")
    resistances = [F_Rdu(A_c0=0.25, A_c1=spread, f_cd=20) for spread in (1, 9)]
    yield row("FRdu [kN]", resistances, "EN 1992-1-1 (6.63)", "2 × 20000 × 0.25; 3 × 20000 × 0.25")


def _road() -> Comparisons:
    lanes = [road.notional_lanes(width) for width in (5.3, 5.4, 6.2, 9)]
    yield row("nl, wl", lanes, "NTC 2018 Tab. 5.1.I", "1; 3; 2; 2.7; 2; 3; 3; 3")
    wheels = (
        local_loads.TANDEM_WHEEL,
        local_loads.AXLE_WHEEL,
        local_loads.OPEN_FOOTWAY_WHEEL,
        local_loads.GUARDED_FOOTWAY_WHEEL,
    )
    prints = "150; 0.4; 0.4; 200; 0.6; 0.35; 150; 0.4; 0.4; 10; 0.1; 0.1"
    yield row("Q, a, b", [(wheel.load, wheel.across, wheel.along) for wheel in wheels], "NTC 2018 5.1.3.3.3", prints)
    yield row("qfk, L, a", [road.CROWD, road.LONG_SPAN, road.WHEEL_TRACK], "NTC 2018 5.1.3.3.3", "5; 300; 2")
    loads = "128.95 / 400^0.25; 88.71 / 400^0.38; 77.12 / 400^0.38"
    yield row("qL [kN/m]", [load(L=400) for load in road.q_L], "NTC 2018 [5.1.1-3]", loads)
    yield row("q3,max [kN]", road.braking(3, 300), "NTC 2018 [5.1.4]", "900")
    shares = [road.centrifugal_share(radius) for radius in (100, 1500, 1600)]
    yield row("q4 / Qv", shares, "NTC 2018 Tab. 5.1.III", "0.2; 40 / 1500; 0")
    kerbs = [
        RoadTraffic(carriageway=7, footway_plus=2.5, guarded_footways=False, footway_height=h) for h in (0.19, 0.2)
    ]
    yield row("nl, w = 7 + 2.5 m", [Lanes(each, 1).count for each in kerbs], "NTC 2018 5.1.2.1", "3; 2")
    divided = [y for y, _ in Lanes(RoadTraffic(carriageway=13.2, median=2), 1).tandems()]
    yield row("y, Qik [m]", divided, "NTC 2018 5.1.3.3.2", "6.6 - 1.4; 6.6 - 4.2; -1 - 1.4")
    yield row("Ek [kJ]", barriers.E_k(M=38, v=65, alpha=30), "EN 1317-1", "38 × (65 / 3.6 / 2)^2 / 2")


def _rail() -> Comparisons:
    basis = "NTC 2018 5.2.2"
    found = [rail.dynamic_factor(length, care) for care in Maintenance for length in (1, 25, 200)]
    yield row("Φ2, Φ3", found, "NTC 2018 [5.2.6], [5.2.7]", "1.67; 1.44 / 4.8 + 0.82; 1; 2; 2.16 / 4.8 + 0.73; 1")
    found = [rail.f(V=speed, L_f=length) for speed, length in ((125, 3), (350, 10), (300, 500))]
    reduced = (
        "1 - 0.005 × (814 / 125 + 1.75) × (1 - sqrt(2.88 / 3)); 1 - 0.18 × (814 / 300 + 1.75) × (1 - sqrt(0.288)); 0.35"
    )
    yield row("f", found, "NTC 2018 [5.2.10]", reduced)
    found = [*rail.SW0, *rail.SW2, rail.UNLOADED_TRAIN, rail.LM71_ECCENTRICITY]
    yield row("SW/0, SW/2, q, e", found, basis, "133; 15; 5.3; 150; 25; 7; 10; 1.435 / 18")
    found = [
        rail.traction(100, False, 1),
        rail.traction(100, True, 1),
        rail.braking(400, False, 1),
        rail.braking(100, True, 1),
    ]
    yield row("Qla, Qlb, Qsk [kN]", [*found, rail.nosing(0.8)], basis, "1000; 1000; 6000; 35 × 50; 100")
    found = [*rail.GROUP_1, *rail.GROUP_3, rail.MANY_TRACKS_SHARE]
    yield row("gr1, gr3", found, "NTC 2018 Tab. 5.2.IV, 5.2.III", "1; 0.5; 1; 1; 1; 0.5; 0.75")
    found = [*rail.K_1.values(), rail.k_2(h_b=1), rail.k_2(h_b=1.1)]
    yield row("k1, k2", found, "NTC 2018 5.2.2.6.1", "1; 0.85; 0.6; 1.3; 1")
    yield row("γ [kN/m³]", [ballast_unit_weight(curved) for curved in (False, True)], basis, "18; 20")
    yield row(
        "h [m]", [rail.CENTRIFUGAL_HEIGHT, rail.TRAIN_HEIGHT, road.VEHICLE_HEIGHT], "NTC 2018 5.2, 5.1", "1.8; 4; 3"
    )
    found = [rail.q_1k(V=180, a_g=3), rail.LEAST_BARRIER_PRESSURE]
    yield row("q1k [kN/m²]", found, "EN 1991-2 6.6.2; NTC 2018 5.2.3.2.2", "(2.5 / 3.25^2 + 0.02) × 50^2 / 1600; 1.5")
    found = [*map(rail.catenary_break, (1, 6, 7)), rail.DERAILED_WHEELS, rail.DERAILED_LINE, rail.DERAILED_LENGTH]
    yield row("Ad", found, "NTC 2018 5.2.2.9", "20; 40; 60; 60; 80 × 1.4; 20")


def clauses() -> Comparisons:
    for part in (_wind, _snow_and_temperature, _factors, _accidents_and_bearings, _road, _rail):
        yield from part()


CASES = (Case("action-clauses", N_("Clauses on climate and traffic"), clauses),)
