"""The scalar actions of the rail viaduct and of the river bridge, at their recomputed values."""

import pytest
from viaduct.bridges import MT, VL, VT, N, bridge, by_case, forces_of

from pierwright.core.actions.lanes import Lanes, resultant
from pierwright.core.actions.wind import DeckWind
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch3_actions import wind as rules
from pierwright.core.codes.ch5_bridges import rail, road
from pierwright.core.files.examples import load_example
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Climate, Maintenance, RoadTraffic
from support import REFERENCE, csv_rows


def printed(value):
    return pytest.approx(value, rel=2e-3)


def test_centrifugal_force_of_trains():
    assert rail.f(V=200, L_f=25) == printed(0.692)
    assert rail.centrifugal_case(200, 25, 1.1).ratio(2400) * 135.10 / 1.1 == printed(11.16)
    assert rail.centrifugal_case(120, 25, 1.1).ratio(2400) * 135.10 / 1.1 == printed(6.38)
    assert rail.centrifugal_case(200, 25, 1.1, heavy=True).ratio(2400) * 153 == printed(5.02)
    assert rail.f(V=120, L_f=25) == rail.f(V=200, L_f=2.88) == 1


def test_horizontal_forces_of_trains_on_one_span():
    assert [rail.traction(25, heavy, 1.1) for heavy in (False, True)] == printed([907.5, 825])
    assert [rail.braking(25, heavy, 1.1) for heavy in (False, True)] == printed([550, 875])
    assert [rail.nosing(alpha) for alpha in (1.1, 1.0, 0.8)] == printed([110, 100, 100])
    assert (rail.traction(100, False, 1), rail.braking(400, False, 1), rail.braking(100, True, 1)) == (1000, 6000, 1750)


def test_dynamic_factors_without_the_misprint():
    found = [rail.dynamic_factor(length, care) for care in Maintenance for length in (4, 25)]
    assert found == printed([1.620, 1.120, 1.930, 1.180])


def test_friction_and_seismic_weight_from_the_printed_reactions():
    example = load_example("rail-viaduct")
    viaduct = example.viaduct.edited(generated=example.viaduct.generated.edited(friction=True))
    top = by_case(forces_of(example.edited(viaduct=viaduct), 60))
    # The example holds 24 kN a side more than the printed 5646.
    assert top["FG"][VL] / 2 == printed(33.9 * 5670 / 5646)
    traffic = -top["SW2_B1"][N] - top["LM71_B2"][N]
    assert 0.03 * traffic == printed(145.3 + 142.1)
    weights = -sum(top[name][N] for name in ("G1", "G2.1", "G2.2", "G2.3", "G2.4")) - 48
    assert weights + 0.2 * traffic == printed(13207)


def test_wind_on_the_rail_viaduct():
    site = Climate(wind_zone=3, return_period=75)
    speed = rules.reference_speed(Working(Edition.NTC2008), site)
    assert (rules.c_r(T_R=75), speed) == pytest.approx((1.0235, 27.633), rel=1e-4)
    pressure, exposure = rules.q_r(v_r=speed), rules.exposure_factor(Working(Edition.NTC2018), site, 17.8)
    assert (pressure, exposure, pressure * exposure) == printed((0.4773, 2.731, 1.303))
    wind = DeckWind(load_example("rail-viaduct").viaduct.deck[0], 7.8, pressure * exposure)
    by_cnr = rules.c_deck(b=13.7, h=7.8) * 7.8
    assert (by_cnr / 13.7, wind.lift / wind.pressure / 13.7) == printed((0.953, 0.876))
    assert (wind.lift, wind.torque) == printed((15.63, 48.92))
    assert wind.pressure * by_cnr == printed(17.02)
    # The report uses that formula below its range; the rule for deep decks gives more.
    assert wind.drag == printed(1.303 * (2.5 - 0.3 * 13.7 / 7.8) * 7.8)


def test_lanes_and_braking_of_the_river_bridge():
    lanes = Lanes(RoadTraffic(carriageway=12.5), 1)
    assert [lanes.centre(n) for n in range(lanes.count)] == [4.75, 1.75, -1.25, -4.25]
    assert [road.lane_pressure(n) * lanes.width for n in range(4)] == [27, 7.5, 7.5, 7.5]
    assert resultant(lanes.pressures())[0] == pytest.approx(27 + 2.5 * 9.5)
    assert 2 * sum(load for _, load in lanes.tandems()) == 1200
    assert [road.braking(3, length) for length in (38, 31.4, 300)] == printed([462.6, 444.8, 900])
    assert [road.notional_lanes(w) for w in (3, 5.39, 5.4, 6, 8.99)] == [(1, 3), (1, 3), (2, 2.7), (2, 3), (2, 3)]


@pytest.mark.parametrize(
    ("coefficient", "depth", "forces"), [(1.768, 2.1, (4.66, 9.90, 11.84)), (1.966, 3.1, (7.34, 13.16, 15.32))]
)
def test_wind_on_the_river_bridge(coefficient, depth, forces):
    site = Climate(wind_zone=1)
    pressure = rules.q_r(v_r=rules.reference_speed(Working(Edition.NTC2018), site))
    assert (pressure, rules.exposure_factor(Working(Edition.NTC2018), site, 20)) == printed((0.3906, 2.810))
    deck = bridge(deck={"wind_coefficient": coefficient}).viaduct.deck[0]
    peak = pressure * rules.exposure_factor(Working(Edition.NTC2018), site, 20)
    assert [DeckWind(deck, depth + above, peak).drag for above in (0.3, 3, 4)] == printed(forces)


def test_courbon():
    for row in csv_rows(REFERENCE / "courbon.csv"):
        shares = road.courbon_shares(float(row["eccentricity_m"]), [4.5, 1.5, -1.5, -4.5])
        assert shares == pytest.approx([float(row[f"K{n}"]) for n in range(1, 5)], abs=4e-4)
    assert road.courbon_shares(0.8, [3, 0, -3])[0] == pytest.approx(0.467, abs=5e-4)
    assert road.courbon_shares(0.2, [1.5, -1.5])[0] == pytest.approx(0.567, abs=5e-4)


def test_wind_current_and_impact_on_a_pier():
    project = bridge(at={"water_depth": 4, "water_speed": -3, "impact": "main-road"}, deck={"wind_coefficient": 2})
    forces = forces_of(project)
    top, base = by_case(forces), by_case(forces, forces.body.base)
    peak = 0.625 * 27**2 / 1000 * rules.exposure_factor(Working(Edition.NTC2018), Climate(), 8 + 5.5)
    assert top["WTQ"][[VT, MT]] == pytest.approx([30 * peak * 11, 30 * peak * (11 * 2.75 + 0.2 * 144)])
    assert base["CUR"][[VT, MT]] == pytest.approx([-0.72 * 9 * 2 * 4, -0.72 * 9 * 2 * 4 * 2])
    assert base["IMP-T"][[VT, MT]] == pytest.approx([1000, 2250])
    assert top["SN"][N] == pytest.approx(-0.8 * 12 * 30)
