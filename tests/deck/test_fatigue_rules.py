"""S-N curves, rainflow, the trains and the influence lines, against published figures and closed forms."""

import numpy as np
import pytest
from pytest import approx

from pierwright.core.codes.ch4_steel import fatigue as rules
from pierwright.core.codes.ch4_steel.fatigue_bars import bar_curve
from pierwright.core.codes.ch5_bridges import fatigue_loads as loads
from pierwright.core.deck.fatigue_lines import ContinuousBeam, critical_place, stepped_line
from pierwright.core.deck.fatigue_traffic import passage
from pierwright.core.deck.rainflow import rainflow, repeated_cycles
from pierwright.core.model.elements.fatigue_parts import BeamSpan, CurveKind, Detail, TrafficMix, Zone

ASTM = np.array([-2.0, 1, -3, 5, -1, 3, -4, 4, -2])


def counted(result):
    return dict(zip(*(part.tolist() for part in result), strict=True))


def test_the_example_of_astm_e1049():
    assert counted(rainflow(ASTM)) == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1.0, 9: 0.5}
    assert counted(repeated_cycles(ASTM)) == {3: 1, 4: 1, 7: 1, 9: 1}


@pytest.mark.parametrize("seed", range(10))
def test_rainflow_keeps_what_it_must(seed):
    history = np.random.default_rng(seed).integers(-20, 20, 80).astype(float)
    ranges, counts = rainflow(history)
    assert 2 * ranges @ counts == np.abs(np.diff(history)).sum()
    assert ranges[0] == np.ptp(history)
    finer = np.interp(np.arange(0, 79.1, 0.25), np.arange(80), history)
    for same in (history + 7, -history, np.repeat(history, 2), finer):
        assert counted(rainflow(same)) == counted((ranges, counts))
    closed = counted(repeated_cycles(history))
    assert all(count % 1 == 0 for count in closed.values())
    assert counted(repeated_cycles(np.roll(history, 13))) == counted(repeated_cycles(history[::-1])) == closed
    assert counted(repeated_cycles(np.tile(history, 3))) == {size: 3 * count for size, count in closed.items()}


def test_a_steady_stress_has_no_cycles():
    assert counted(repeated_cycles(np.full(5, 3.0))) == {}


def test_the_points_of_the_curves():
    normal, shear = rules.steel_curve(CurveKind.NORMAL, 100), rules.steel_curve(CurveKind.SHEAR, 100)
    assert [normal.range_at(n) for n in (2e6, 5e6, 1e8, 1e9)] == approx([100, 73.7, 40.5, 40.5], abs=0.05)
    assert shear.knee_range == approx(45.7, abs=0.05)
    assert normal.damage(np.array([200.0, 100, 40]), np.full(3, 2e6)) == approx([8, 1, 0])
    assert shear.damage(np.array([200.0, 45]), np.full(2, 2e6)) == approx([32, 0])
    assert bar_curve(CurveKind.BAR).damage(np.array([325, 81.25]), np.full(2, 1e6)) == approx([2**5, 2**-9])
    assert 112 * rules.k_s(t=50) == approx(97.5, abs=0.05)
    assert [loads.Delta_phi_fat(d=d) for d in (0, 3, 6, 20)] == approx([1.3, 1.15, 1, 1])


def test_the_trains_have_their_published_weights_and_the_mixes_their_volumes():
    weights = {n: train.loads.sum() for n, train in loads.TRAINS.items()}
    assert list(weights.values()) == [6630, 5300, 9400, 5100, 21600, 14310, 10350, 10350, 2960, 11350, 11350]
    assert loads.TRAINS[1].offsets[-1] + 1.8 == approx(262.1)
    for mix, volume in ((TrafficMix.STANDARD, 24.95), (TrafficMix.HEAVY, 24.78)):
        tonnes = 365 * sum(weights[n] / 10 * count for n, count in loads.TRAINS_A_DAY[mix].items())
        assert tonnes / 1e6 == approx(volume, abs=0.05)


def test_a_passage_is_the_sum_of_its_axles_even_over_a_jump():
    line = stepped_line(np.array([0.0, 3, 3, 7, 11]), np.array([0.2, -0.3, 0.7, -0.1, 0.4]))
    train, heads = loads.TRAINS[6], np.random.default_rng(1).uniform(-5, 360, 500)
    direct = line.at(heads[:, None] - train.offsets) @ train.loads
    assert np.interp(heads, *passage(line, train).T) == approx(direct, abs=1e-3)


def test_the_lines_of_two_equal_spans():
    beam = ContinuousBeam([BeamSpan(length=20.0)] * 2)
    assert beam.line(Detail(x=20.0, modulus=1e3)).at(np.array([10.0, 30])) == approx(-3 * 20 / 32, rel=1e-3)
    assert beam.line(Detail(x=10.0, modulus=1e3)).at(10.0) == approx(13 * 20 / 64, rel=1e-3)
    shear = beam.line(Detail(curve=CurveKind.SHEAR, x=10.0, shear_area=10.0))
    assert (shear.y.min(), shear.y.max()) == approx((-19 / 32, 13 / 32), rel=1e-3)
    for end in (0.0, 20.0, 40.0):
        assert np.abs(beam.line(Detail(curve=CurveKind.SHEAR, x=end, shear_area=10.0)).y).max() == approx(1, rel=1e-3)


def test_the_critical_length():
    supports = np.array([0.0, 30, 80, 110])
    assert critical_place(supports, 28, False) == (Zone.SUPPORT, 40)
    assert critical_place(supports, 55, False) == (Zone.INNER, 50)
    assert critical_place(supports, 55, True) == (Zone.INNER, 20)
    assert critical_place(supports, 110, True) == (Zone.END, 30)
