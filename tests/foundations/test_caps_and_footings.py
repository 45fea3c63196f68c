"""Caps and footings against hand calculations. The shaft is 2 m along L and 3 m along T."""

import math

import pytest
from foundations.founded import BARS, FCD, FYD, SAND, STEEL, D, at, checked, grid, loaded, records_under
from foundations.soils import sand
from viaduct.bridges import the

ALPHA = {"alpha": 2.0}
SIZE_FACTOR = 1 + math.sqrt(0.2 / D)
SHEAR_STRESS = 120 * SIZE_FACTOR * (100 * STEEL / D * 25) ** (1 / 3)
BENDING = 1000 * STEEL * FYD * (D - STEEL * FYD / FCD / 2)
WEIGHT = 1.35 * (25 * 2 + 18)


def pair(records, check):
    return the(records, check).demand, the(records, check).capacity


def test_a_squat_cap():
    """The worst piles take 2000 + 5000 / 10 kN on a strip of three diameters, 1.5 m from the face."""
    records, load, slope = records_under(ALPHA, **loaded(-8000, 0, 5000)), 2500 / 3.6, (1.5 + 0.2 * D) / (0.9 * D)
    assert pair(records, "cap_bending") == pytest.approx((1.5 * load, BENDING), rel=0.001)
    assert pair(records, "cap_tie") == pytest.approx((load, 1000 * STEEL * FYD / slope), rel=0.001)
    assert pair(records, "cap_strut") == pytest.approx((load, 400 * D * FCD / (1 + slope**2)), rel=0.001)


def test_punching_of_a_corner_pile():
    """A quarter of a circle and two lines out to the edges, which is shorter than the arc within the cap."""
    reach = math.hypot(1.5, 1.0) - 0.6
    perimeter = math.pi / 2 * (0.6 + reach) + 2 * 1.5
    resistance = SHEAR_STRESS * 2 * D / reach * perimeter * D
    assert pair(records_under(ALPHA, **loaded(-8000)), "cap_punching") == pytest.approx((2000, resistance), rel=0.003)


def test_a_slender_cap_is_checked_in_shear_and_around_the_shaft():
    found = checked(ALPHA | grid(2, 2, 12.0), **loaded(-8000, kind={"cap_L": 14, "cap_T": 14})).foundations[1]
    records = found.governing_records()
    assert pair(records, "cap_shear") == pytest.approx((2000 / 3.6, SHEAR_STRESS * D), rel=0.001)
    assert "cap_tie" not in [record.check.value for record in records]
    limits = [s.capacity[0] for _, s in found.series if s.check.value == "cap_punching" and s.demand[0] == 8000]
    expected = [400 * 0.5 * FCD * 10 * D, SHEAR_STRESS * (10 + 4 * math.pi * D) * D]
    assert limits == pytest.approx(expected, rel=0.001)


def test_pulled_piles_need_top_bars():
    keys = loaded(-4000, 0, 20_000)
    expected = 1000 / 3.6 * 1.5 + WEIGHT * 3**2 / 2
    assert pair(records_under(ALPHA, **keys), "cap_hogging") == pytest.approx((expected, BENDING), rel=0.001)
    assert the(records_under(ALPHA, base={"top_bars": None}, **keys), "cap_hogging").verdict.value == "not checked"


def test_an_overhang_without_piles_carries_itself():
    records = records_under(ALPHA | at((0, -1), (0, 1), (2, -1), (2, 1)), **loaded(-8000, 0, 8000))
    assert the(records, "cap_hogging").demand == pytest.approx(WEIGHT * 3**2 / 2)


def test_a_trailing_pile_opens_the_cap_with_its_head_moment():
    """No overturning is left, so each pile has 2000 kN, and 100 kN of shear 2 m under a cap 2 m deep."""
    records = records_under(ALPHA, **loaded(-8000, 400, -800))
    assert the(records, "cap_bending").demand == pytest.approx((2000 * 1.5 + 100 * 4) / 3.6, rel=0.001)


def test_a_round_shaft_bears_like_the_square_of_its_area():
    shaft = {"region": [{"shape": "circle", "diameter": 3.0}], "stirrups": {"diameter": 16, "pitch": 0.1}}
    records = records_under(ALPHA, shaft=shaft, **loaded(-8000))
    assert the(records, "cap_bending").demand == pytest.approx(2000 / 3.6 * (2.5 - 0.886 * 1.5), rel=0.002)


def test_a_shaft_drawn_off_the_origin_is_centred_on_its_cap():
    shaft = {"region": [{"shape": "polygon", "outline": [[4, 1], [6, 1], [6, 4], [4, 4]]}]}
    moved, centred = (records_under(ALPHA, shaft=s, **loaded(-8000, 100, 5000)) for s in (shaft, {}))
    assert [record.cs for record in moved] == pytest.approx([record.cs for record in centred], nan_ok=True)


def test_a_footing_in_dry_sand():
    """With e = 0.5 m the effective base is 7 × 8 m, 3 m deep. Nq = 18.40 and Nγ = 20.09 at 30°."""
    records = records_under(None, {"layer": [sand()]}, **loaded(-20_000, 1000, 10_000))
    m = (2 + 7 / 8) / (1 + 7 / 8)
    limit = 57 * 18.40 * (1 + 0.5 * 7 / 8) * 0.95**m + 0.5 * 19 * 7 * 20.09 * (1 - 0.3 * 7 / 8) * 0.95 ** (m + 1)
    pressure = 20_000 / 64 * (1 + 6 * 0.5 / 8)
    assert pair(records, "footing_bearing") == pytest.approx((20_000, limit * 56 / 2.3), rel=0.001)
    assert pair(records, "footing_sliding") == pytest.approx((1000, 20_000 * math.tan(math.pi / 6) / 1.1))
    assert the(records, "footing_overturning").cs == pytest.approx(20_000 * 4 / 1.15 / 10_000)
    assert pair(records, "cap_bending") == pytest.approx((pressure * 3**2 / 2, BENDING), rel=0.001)
    assert pair(records, "cap_shear") == pytest.approx((pressure * (3 - D), SHEAR_STRESS * D), rel=0.001)
    outside, perimeter = 64 - (6 + 10 * D / 2 + math.pi * D**2 / 4), 10 + math.pi * D
    near = (pressure * outside, SHEAR_STRESS * 4 * perimeter * D)
    outside, perimeter = 64 - (6 + 10 * D + math.pi * D**2), 10 + 2 * math.pi * D
    far = (pressure * outside, SHEAR_STRESS * 2 * perimeter * D)
    assert pair(records, "cap_punching") == pytest.approx(min(near, far, key=lambda p: p[1] / p[0]), rel=0.002)


def test_the_light_edge_of_a_footing_hangs_before_it_lifts():
    records = records_under(None, **loaded(-12_800, 0, 12_800))
    assert the(records, "cap_hogging").demand == pytest.approx((WEIGHT - 200 * (1 - 6 / 8)) * 3**2 / 2)


def test_water_and_scour_lighten_a_footing():
    records = records_under(None, SAND | {"water_depth": 0}, {"scour_depth": 0.5}, **loaded(-10_000, 0, 20_000))
    vertical = 10_000 - 30 * 64 - 0.5 * 18 * 58
    assert the(records, "footing_overturning").cs == pytest.approx(vertical * 4 / 1.15 / 20_000)


@pytest.mark.parametrize("soil", [SAND, None])
@pytest.mark.parametrize("N", [-4000, 500])
def test_a_footing_that_overturns_fails_with_or_without_soil(soil, N):
    records = records_under(None, soil, {"top_bars": BARS}, **loaded(N, 100, 20_000))
    assert "fail" in [record.verdict.value for record in records if record.check.value == "footing_overturning"]
    assert the(records, "footing_sliding").verdict.value != "pass"
