"""Deck slabs against the river bridge's report and closed forms."""

import math

import numpy as np
import pytest
from concrete_support import result_of, river, values_of
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from pierwright.core.codes.ch4_concrete import slabs
from pierwright.core.deck.slab_combinations import slab_combinations
from pierwright.core.deck.slab_loads import effects_at
from pierwright.core.deck.slab_strip import StripCut
from pierwright.core.model.elements.barrier import Barrier, ErrantVehicle, Screen
from pierwright.core.model.elements.slab import Cut, GivenEffect, Slab
from pierwright.core.report.elements.views import VIEWS
from support import records, working

# Wheels spread by 0.5 m to the mid-plane.
PLAIN = {"thickness": 0.3, "surfacing": 0.1, "kerb_width": 0.5}


def inner(**keys):
    return Slab.new(**PLAIN | {"strip": "inner", "barrier": None} | keys)


def with_forces(*rows, **keys):
    effects = [GivenEffect.new(**row) for row in rows]
    return Slab.new(generated=False, thickness=0.3, cut=[Cut.new(**keys)], effect=effects)


@pytest.mark.parametrize(
    ("check", "level", "combination", "resistance", "action"),
    [
        ("slab_shear", "Shear, top", "SLU", 165.3, 155.3),
        ("slab_bending", "Root, top", "SLU", 197, 139),
        ("slab_bending", "New joint, top", "ECC", 128.5, 125),
        ("slab_bending", "Old bars, bottom", "SLU", 55.9, 24.8),
    ],
)
def test_the_overhang_of_the_river_bridge(check, level, combination, resistance, action):
    found = records(result_of(river("slab"), "NTC2008"), check, level)
    by_the_report = [record for record in found if record.combination.startswith(combination)][-1]
    assert (by_the_report.capacity, by_the_report.demand) == approx((resistance, action), rel=2.1e-3)


def test_the_impact_and_the_post_of_the_river_bridge():
    found = values_of(result_of(river("slab")), "slab-impact")
    assert [found[key] for key in ("Ek", "Fi,T")] == approx([600.6, 250.3], abs=0.05)
    # The reference rounds the mean force to 250 kN first.
    assert found["Fi,L"] * 250 / found["Fi,T"] == approx(686.9, abs=0.05)
    assert [found[key] for key in ("Mpl", "Vpl", "Md", "Hd")] == approx([39.544, 79.088, 98.86, 197.72], abs=1e-3)


def test_the_loads_on_an_overhang():
    barrier = Barrier.new(offset=0.25, plastic_modulus=100, yield_strength=300, arm=0.8, posts=2, post_spacing=2)
    slab = Slab.new(**PLAIN, length=2.0, barrier=barrier, screen=Screen(height=3, pressure=2), footway="open")
    slab = slab.edited(kerb_height=0.3)  # too high for the lanes to mount
    found = {action.value: effect.hogging for action, effect in effects_at(slab, slab.cut[0]).items()}
    assert found["G1"] == approx((7.5 * 2**2 / 2, 15, 0))
    assert found["G2"] == approx((2.4 * 1.5**2 / 2 + 7.5 * 0.5 * 1.75 + 2 * 2, 3.6 + 3.75 + 2, 0))
    assert found["scheme-1"][0] == approx(300 * 1.0 / (0.9 + 2 * 1.0 + 1.2))
    assert found["scheme-1"][1] == approx(300 / (0.9 + 2 * 0.45 + 1.2))
    assert found["scheme-1-spread"] == approx((9 * 1.5**2 / 2, 13.5, 0))
    assert found["scheme-2"][0] == approx(200 * 1.2 / (0.85 + 2 * 1.2))
    assert found["footway-wheel"][0] == approx(150 * 1.8 / (0.9 + 2 * 1.8))
    assert found["crowd"] == approx((2.5 * 1.75, 2.5, 0))
    assert found["wind"] == approx((6 * (1.5 + 0.3 + 0.15), 0, 6))
    pull = 2 * 1.5 * 30 / 0.8 / (0.3 + 2 * 1.75 + 2)
    assert found["impact"] == approx((pull * 1.25, 0, pull))
    assert found["impact-wheel"][0] == approx(200 * 1.45 / (0.85 + 2 * 1.45))


def test_a_tapered_overhang_and_a_joint():
    slab = Slab.new(**PLAIN, length=2.0)
    assert effects_at(slab.edited(tip_thickness=0.15), slab.cut[0])["G1"].hogging[0] == approx(7.5 + 2.5, rel=1e-4)
    near = effects_at(slab.edited(near_joint=True, dynamic_factor=1.3), slab.cut[0])
    assert near["scheme-2"].hogging[0] == approx(1.3 * 200 * 1.2 / (0.6 + 1.2))


def test_a_bay_between_two_webs():
    slab = inner(length=2.0, least_fixity=0.0)
    end, middle = (effects_at(slab, Cut.new(x=x)) for x in (0, 1))
    assert (end["G1"].hogging[:2], end["G1"].sagging[0]) == (approx((7.5 * 4 / 12, 7.5)), 0)
    assert (middle["G1"].hogging[0], middle["G1"].sagging[0]) == approx((-7.5 * 4 / 24, -7.5 * 4 / 8))
    assert middle["scheme-2"].sagging[0] == approx(-200 * (2 / 4 - 1.1 / 8) / (0.85 + 1), rel=1e-4)
    assert middle["scheme-1"].sagging[0] <= -300 * (2 / 4 - 0.9 / 8) / (0.9 + 1 + 1.2)
    assert StripCut(slab, 0).influence(np.array([0.5]))[:, 0] == approx([0.5 * 1.5**2 / 4, 1.5**2 * 3 / 8])


@settings(max_examples=15)
@given(st.floats(1, 8), st.floats(0, 1), st.floats(0, 1))
def test_a_bay_is_symmetric(length, share, fixity):
    slab = inner(length=length, least_fixity=fixity)
    left, right = (effects_at(slab, Cut.new(x=length * each)) for each in (share, 1 - share))
    for action in left.keys() & right.keys():
        both = [(*found[action].hogging, *found[action].sagging) for found in (left, right)]
        assert both[0] == approx(both[1], rel=0.02, abs=0.5)


def test_the_combinations_by_hand():
    given_m = {"G1": 10, "G2": 4, "scheme-1": 40, "scheme-1-spread": 8, "scheme-2": 45, "crowd": 2, "wind": 30}
    slab = with_forces(*({"action": action, "m": m} for action, m in given_m.items()))
    found = {row.name: row.m for row in slab_combinations(effects_at(slab, slab.cut[0]))}
    assert found["SLU S1 +"] == approx(13.5 + 6 + 1.35 * 49 + 27)
    assert found["SLU S2 +"] == approx(19.5 + 1.35 * 45 + 27)
    assert found["SLU W+S1 +"] == approx(19.5 + 1.35 * (30 + 4) + 45)
    assert found["SLU W+S1 -"] == approx(10 - 45)
    assert (found["SLE-F S2 +"], found["SLE-QP +"]) == approx((14 + 33.75, 14))


def test_a_given_force_replaces_only_its_own():
    slab = Slab.new(effect=[GivenEffect.new(m=5), GivenEffect.new(m=7)])
    found, plain = (effects_at(each, slab.cut[0]) for each in (slab, Slab.new()))
    assert found.pop("scheme-1").hogging == (7, 0, 0)
    assert found == {action: effect for action, effect in plain.items() if action != "scheme-1"}


@pytest.mark.parametrize("pitch", [0.07, 0.15, 0.22])
def test_the_section_per_metre_whatever_the_pitch(pitch):
    slab = with_forces({"action": "G1", "m": 40}, top_diameter=16, top_pitch=pitch, bottom_diameter=6, bottom_pitch=0.5)
    result, area, d = result_of(slab), math.pi * 64e-6 / pitch, 0.252
    pull = area * 450 / 1.15
    assert records(result, "slab_bending")[0].capacity == approx(1000 * pull * (d - 0.514 * pull / 19.83), rel=0.015)
    x = 15 * area * (math.sqrt(1 + 2 * d / (15 * area)) - 1)
    assert records(result, "steel_stress")[0].demand == approx(0.04 / area / (d - x / 3), rel=0.005)
    crack = working(records(result, "crack_width_quasi_permanent")[0])
    assert (crack["c"], crack["s"]) == approx((40, 1000 * pitch))


def test_tension_lowers_bending_and_shear_and_may_break_the_bars():
    def under(n):
        return result_of(with_forces({"action": "impact", "m": 50, "v": 60, "n": n}))

    free, pulled, cracked, torn = map(under, (0, 150, 800, 5000))
    assert records(pulled, "slab_bending")[0].capacity < records(free, "slab_bending")[0].capacity - 12
    shears = [records(result, "slab_shear")[0].capacity for result in (free, pulled, cracked)]
    assert shears[1:] == approx([shears[0] - 0.15 * 0.5 * 250, 0])
    assert records(torn, "slab_tie")[0].verdict == "fail"


def test_punching():
    def perimeter(to_edge, at_joint):
        found = slabs.control_perimeter(0.6, 0.5, 0.2, to_edge, at_joint)
        return found.u_1(c_1=0.6, c_2=0.5, d=0.2, e=to_edge), found.beta

    assert perimeter(5, False) == approx((2.2 + 0.8 * math.pi, 1.15))
    assert perimeter(0.1, False) == approx((1.9 + 0.4 * math.pi, 1.4))
    assert perimeter(0.1, True) == approx((1.2 + 0.2 * math.pi, 1.5))
    (record,) = records(result_of(inner()), "slab_punching")
    d = 0.3 - 0.04 - (0.01 + 0.027) / 2
    ratio = math.pi / 4 * 0.02 * 0.014 / 0.2 / d
    strength = 0.12 * (1 + math.sqrt(0.2 / d)) * (100 * ratio * 35) ** (1 / 3)
    assert (record.demand, record.capacity) == approx((405, 1000 * strength * (4.8 + 4 * math.pi * d) * d / 1.15))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"cut": [Cut.new(x=1.5)]}, "x = 0"),
        ({"cut": [Cut.new()]}, "from x = 1.75 to 2.15 m"),
        ({"strip": "inner", "barrier": None, "cut": [Cut.new()]}, "mid-span"),
        ({"strip": "inner"}, "only on an overhang"),
        ({"barrier": None, "vehicle": ErrantVehicle.new()}, "describe the barrier"),
        ({"generated": False}, "No forces are given"),
        ({"cut": [Cut.new(), Cut.new()]}, "Two cuts"),
        ({"cut": [Cut.new(x=3)]}, "beyond the end"),
        ({"cut": [Cut.new(thickness=0.1)]}, "do not fit"),
        ({"cut": [Cut.new(steel_limit=240)]}, "needs z / d"),
        ({"effect": [GivenEffect.new(cut="Z")]}, "not one of the cuts"),
    ],
)
def test_what_is_left_out_is_no_pass(changes, words):
    result = result_of(Slab.new(**changes))
    assert result.verdict == "not checked"
    assert any(words in record.reason for record in result.governing_records())


@settings(max_examples=12)
@given(st.floats(0.5, 8), st.floats(0.14, 1), st.floats(0, 8), st.sampled_from(["none", "guarded", "open"]))
def test_any_overhang_is_drawn_and_its_forces_are_finite(length, thickness, kerb, footway):
    cuts = [Cut.new(), Cut.new(name="B", x=length)]
    result = result_of(Slab.new(length=length, thickness=thickness, kerb_width=kerb, footway=footway, cut=cuts))
    assert all(math.isfinite(row.m + row.v + row.n) and row.m > 0 for row in result.combinations["A"])
    assert all(np.isfinite(picture.make(result).bounds()).all() for picture in VIEWS["slab"].pictures)
