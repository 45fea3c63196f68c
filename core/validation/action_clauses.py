"""The clauses on climate and traffic, branch by branch, against their arithmetic."""

from pierwright.core.codes.ch3_actions import climate
from pierwright.core.codes.ch4_concrete import slabs
from pierwright.core.codes.ch5_bridges import rail, road, road_factors
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Climate, Maintenance, SnowZone, WindExposure
from pierwright.core.validation.comparison import Case, Comparisons
from pierwright.core.validation.comparison import by_formula as row

_NTC, _OLD = Edition.NTC2018, Edition.NTC2008


def _climate() -> Comparisons:
    zones = [Climate(wind_zone=zone, altitude=1500) for zone in range(1, 10)]
    speeds = (
        "25 × (1 + 0.4 × 0.5); 25 × (1 + 0.45); 27 × (1 + 0.37 × 2); 28 × (1 + 0.36 × 2); 28 × (1 + 0.4); "
        "28 × (1 + 0.36 × 2); 28 × (1 + 0.54 × 0.5); 30; 31 × (1 + 0.32 × 2)"
    )
    yield row("vb, 1500 m [m/s]", [climate.wind_speed(site, _NTC) for site in zones], "NTC 2018 Tab. 3.3.I", speeds)
    speeds = (
        "25 + 0.01 × 500; 25 + 0.015 × 750; 27 + 0.02 × 1000; 28 + 0.02 × 1000; 28 + 0.015 × 750; "
        "28 + 0.02 × 1000; 28 + 0.015 × 500; 30; 31 + 0.02 × 1000"
    )
    yield row("vb, 1500 m [m/s]", [climate.wind_speed(site, _OLD) for site in zones], "NTC 2008 Tab. 3.3.I", speeds)
    terrain = ((0.17, 0.01, 2), (0.19, 0.05, 4), (0.2, 0.1, 5), (0.22, 0.3, 8), (0.23, 0.7, 12))
    factors = "; ".join(f"{kr}^2 × ln({z} / {z0}) × (7 + ln({z} / {z0}))" for kr, z0, z in terrain)
    found = [climate.exposure_factor(Climate(exposure=each), 1) for each in WindExposure]
    yield row("ce, zmin", found, "NTC 2018 [3.3.7]", factors)
    found = [*(climate.deck_drag(ratio) for ratio in (0.2, 1.9, 2, 4.9, 5.2)), climate.deck_lift(6)]
    drags = "2.4; 2.5 - 0.3 × 1.9; 1.85 - 0.2; 1.85 - 0.49; 1.35; 0.7 + 0.5"
    yield row("cfX, cfY", found, "CNR-DT 207 G.11.1; EN 1991-1-4 8.3", drags)
    found = [climate.snow_load(Climate(snow_zone=zone, altitude=a)) / 0.8 for a in (200, 210) for zone in SnowZone]
    loads = "1.5; 1.5; 1; 0.6; 1.39 × (1 + (210 / 728)^2); 1.35 × (1 + (210 / 602)^2)"
    loads += "; k = 1 + (210 / 481)^2; 0.85 × k; 0.51 × k"
    yield row("qsk [kN/m²]", found, "NTC 2018 3.4.2", loads)
    changes = [
        climate.temperature_changes(Climate(temperature_zone=zone, altitude=1000), _NTC) for zone in (1, 2, 3, 4)
    ]
    air = "42 - 6 - 15; 15 + 15 + 4; 42 - 2 - 15; 15 + 8 + 6; 42 - 0.3 - 15; 15 + 8 + 7; 42 - 2 - 15; 15 + 2 + 9"
    yield row("ΔT, 1000 m [°C]", changes, "NTC 2018 3.5.2", air)
    yield row("ΔT [°C]", climate.temperature_changes(Climate(), _OLD), "NTC 2008 3.5.2", "45 - 15; 15 + 15")


def _road() -> Comparisons:
    lanes = [road.notional_lanes(width) for width in (5.3, 5.4, 6.2, 9)]
    yield row("nl, wl", lanes, "NTC 2018 Tab. 5.1.I", "1; 3; 2; 2.7; 2; 3; 3; 3")
    wheels = (slabs.TANDEM_WHEEL, slabs.AXLE_WHEEL, slabs.OPEN_FOOTWAY_WHEEL, slabs.GUARDED_FOOTWAY_WHEEL)
    prints = "150; 0.4; 0.4; 200; 0.6; 0.35; 150; 0.4; 0.4; 10; 0.1; 0.1"
    yield row("Q, a, b", [(wheel.load, wheel.across, wheel.along) for wheel in wheels], "NTC 2018 5.1.3.3.3", prints)
    yield row("qfk, L, a", [road.CROWD, road.LONG_SPAN, slabs.WHEEL_TRACK], "NTC 2018 5.1.3.3.3", "5; 300; 2")
    loads = "128.95 / 400^0.25; 88.71 / 400^0.38; 77.12 / 400^0.38"
    yield row("qL [kN/m]", [road.long_span_load(lane, 400) for lane in range(3)], "NTC 2018 [5.1.1-3]", loads)
    yield row("q3,max [kN]", road.braking(3, 300), "NTC 2018 [5.1.4]", "900")
    shares = [road.centrifugal_share(radius) for radius in (100, 1500, 1600)]
    yield row("q4 / Qv", shares, "NTC 2018 Tab. 5.1.III", "0.2; 40 / 1500; 0")
    factors = [*road_factors.ON_STRUCTURAL, *road_factors.ON_CARRIED, road_factors.ON_TRAFFIC, road_factors.ON_WIND]
    yield row("γG1, γG2, γQ", factors, "NTC 2018 Tab. 5.1.V", "1.35; 1; 1.5; 0; 1.35; 1.5")
    factors = [road_factors.WIND_PSI0, road_factors.WIND_PSI1, road_factors.TEMPERATURE_PSI0, road_factors.AXLE_PSI1]
    yield row("ψ0, ψ1", [*factors, road.FREQUENT_CROWD], "NTC 2018 Tab. 5.1.VI", "0.6; 0.2; 0.6; 0.75; 0.75")
    yield row("Ek [kJ]", slabs.impact_energy(38, 65, 30), "EN 1317-1", "38 × (65 / 3.6 / 2)^2 / 2")


def _rail() -> Comparisons:
    basis = "NTC 2018 5.2.2"
    found = [rail.dynamic_factor(length, care) for care in Maintenance for length in (1, 25, 200)]
    yield row("Φ2, Φ3", found, "EN 1991-2 6.4.5.2", "1.67; 1.44 / 4.8 + 0.82; 1; 2; 2.16 / 4.8 + 0.73; 1")
    found = [rail.centrifugal_reduction(*each) for each in ((125, 3), (350, 10), (300, 500))]
    reduced = (
        "1 - 0.005 × (814 / 125 + 1.75) × (1 - sqrt(2.88 / 3)); 1 - 0.18 × (814 / 300 + 1.75) × (1 - sqrt(0.288)); 0.35"
    )
    yield row("f", found, "EN 1991-2 6.5.1", reduced)
    found = [*rail.SW0, *rail.SW2, rail.UNLOADED_TRAIN, rail.LM71_ECCENTRICITY]
    yield row("SW/0, SW/2, q, e", found, basis, "133; 15; 5.3; 150; 25; 7; 10; 1.435 / 18")
    found = [
        rail.traction(100, False, 1),
        rail.traction(100, True, 1),
        rail.braking(400, False, 1),
        rail.braking(100, True, 1),
    ]
    yield row("Qla, Qlb, Qsk [kN]", [*found, rail.nosing(0.8)], basis, "1000; 1000; 6000; 35 × 50; 100")
    found = [*map(rail.frequent_share, (1, 2, 3)), rail.MANY_TRACKS_SHARE]
    yield row("ψ", found, "NTC 2018 Tab. 5.2.IV, 5.2.III", "0.8; 0.6; 0.4; 0.75")
    yield row("γ [kN/m³]", [rail.ballast_unit_weight(curved) for curved in (False, True)], basis, "18; 20")
    yield row(
        "h [m]", [rail.CENTRIFUGAL_HEIGHT, rail.TRAIN_HEIGHT, road.VEHICLE_HEIGHT], "NTC 2018 5.2, 5.1", "1.8; 4; 3"
    )
    found = [rail.slipstream(180, 3), rail.LEAST_BARRIER_PRESSURE]
    yield row("q1k [kN/m²]", found, "EN 1991-2 6.6.2; NTC 2018 5.2.3.3.2", "(2.5 / 3.25^2 + 0.02) × 50^2 / 1600; 1.5")
    found = [*map(rail.catenary_break, (1, 6, 7)), rail.DERAILED_WHEELS, rail.DERAILED_LINE, rail.DERAILED_LENGTH]
    yield row("Ad", found, "NTC 2018 5.2.2.9", "20; 40; 60; 60; 80 × 1.4; 20")


def clauses() -> Comparisons:
    for part in (_climate, _road, _rail):
        yield from part()


CASES = (Case("action-clauses", N_("Clauses on climate and traffic"), clauses),)
