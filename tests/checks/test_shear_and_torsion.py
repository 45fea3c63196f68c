import math

import numpy as np
import pytest

from pierwright.core.codes.ch4_concrete.shear import alpha_c, optimal_cot_theta
from pierwright.core.model.settings import Edition
from pierwright.core.section.built import build
from pierwright.core.section.shear.model import shear_model
from support import BAR_20, BEAM, BOX, FCD, FYD, SQUARE, built, checked, record, reference_section, row, working

STIRRUPS = {"diameter": 10, "pitch": 0.2}
LEG = math.pi * 0.005**2 / 0.2
FACE_BARS = [{"rule": "face", "diameter": 20, "cover": 40, "pitch": 0.2}]


def box(**keys):
    return BOX | {"region": [BOX["region"][0] | keys]}


def test_the_width_is_that_of_the_webs_and_not_of_the_bounding_box():
    assert shear_model(built(BOX)).overall.width == pytest.approx([0.6, 0.6])
    overall = shear_model(built(box(cells=2), stirrups=STIRRUPS)).overall
    assert (*overall.width, *overall.steel / LEG, overall.depth[0]) == pytest.approx((0.9, 0.6, 6, 4, 1.94), abs=0.004)


def test_the_walls_of_the_existing_viaduct_are_those_of_its_assessment():
    for name, widths, area in (("viaduct-s1", [0.6, 0.6], 2.2 * 4.3), ("viaduct-s2", [1.6, 0.6], 2.2 * 4.8)):
        model = shear_model(build(reference_section(name), Edition.NTC2018))
        assert model.overall.width == pytest.approx(widths)
        assert model.overall.depth == pytest.approx([2.45, 5.55], abs=0.015)
        assert model.tube.area == pytest.approx(area)


def test_the_printed_wall_resistance_of_the_existing_viaduct():
    keys = dict(reference_section("viaduct-s1")) | {"stirrups": STIRRUPS, "shear": {"d_T": 5.55}}
    # The assessment gives 2658 kN a wall after a further factor of 1.25, at the cot θ of 21.87°.
    keys["shear"]["cot_theta"] = 1 / math.tan(math.radians(21.87))
    found = record(checked(keys, row(VT=4201)), "shear_T")
    assert found.capacity / 2 / 1.25 == pytest.approx(2658 * 2 * LEG / 7.854e-4, rel=1e-3)


@pytest.mark.parametrize(("diameter", "pitch"), [(8, 0.3), (12, 0.12), (20, 0.05)])
def test_the_best_strut_angle_beats_every_other(diameter, pitch):
    found = record(
        checked(SQUARE, row("seismic", N=-400, VL=100), stirrups={"diameter": diameter, "pitch": pitch}), "shear_L"
    )
    cot, z = np.linspace(1, 2.5, 20_001), 0.9 * 0.35
    stirrups = z * 2 * math.pi * (diameter / 2000) ** 2 / pitch * FYD * cot
    struts = z * 0.4 * (1 + 2.5 / FCD) * 0.5 * FCD * cot / (1 + cot**2)
    assert (found.capacity, found.unit) == (pytest.approx(1000 * np.minimum(stirrups, struts).max(), rel=1e-4), "kN")


def test_the_common_angle_of_shear_and_torsion_is_the_best_one():
    stirrups, struts, bars = np.random.default_rng(0).uniform(0.01, 3, (3, 500))

    def used(cot):
        return np.maximum(np.maximum(stirrups / cot, struts * (cot + 1 / cot) / 2), bars * cot)

    assert (
        used(optimal_cot_theta(stirrups, struts, bars)) <= used(np.linspace(1, 2.5, 301)[:, None]).min(axis=0) + 1e-12
    ).all()


def test_compression_helps_the_struts_and_then_uses_them_up():
    ratios = np.array([-0.2, 0.1, 0.4, 0.8, 1.2])
    assert alpha_c(Edition.NTC2018, sigma_cp=ratios, f_cd=1.0) == pytest.approx([1, 1.1, 1.25, 0.5, 0])
    assert alpha_c(Edition.EC2, sigma_cp=ratios, f_cd=1.0) == pytest.approx([1, 1, 1, 0.5, 0])
    result = checked(SQUARE, row(N=-3000, VL=1, T=1), stirrups=STIRRUPS)
    assert [record(result, check).verdict for check in ("shear_L", "torsion")] == ["fail", "fail"]


def test_without_stirrups():
    beam = BEAM | {"bars": [*BEAM["bars"], {"diameter": 20, "points": [[0.2, y] for y in (-0.1, 0, 0.1)]}]}
    k, rho = 1 + math.sqrt(200 / 450), 3 * BAR_20 / (0.3 * 0.45)
    expected = 1000 * (0.12 * k * (100 * rho * 30) ** (1 / 3) + 0.15 * 1.0) * 0.3 * 0.45
    none = {"kind": "none"}
    assert record(checked(beam, row(N=-150, VL=50), stirrups=none), "shear_L").capacity == pytest.approx(expected)
    assert record(checked(beam, row(N=10, VL=1), stirrups=none), "shear_L").verdict == "fail"
    assert record(checked(beam, row(N=10, VL=1), stirrups=none, edition="EC2"), "shear_L").verdict == "pass"


def test_undefined_stirrups_never_hide_a_shear_force_or_a_torque():
    result = checked(SQUARE, row(N=-100, VL=20), row(N=-100, VL=900), row(N=-100, T=5))
    assert result.row_verdicts == ["pass", "not checked", "not checked"]


def test_a_circle_is_checked_for_the_resultant():
    pile = {
        "region": [{"shape": "circle", "diameter": 1.5}],
        "bars": [{"rule": "circle", "diameter": 20, "radius": 0.7, "count": 30}],
    }
    result = checked(pile, row(VL=300, VT=400), row("seismic", VL=1), stirrups=STIRRUPS)
    depth, found = 0.75 + 2 * 0.7 / math.pi, record(result, "shear_resultant")
    assert (found.demand, found.capacity) == pytest.approx((500, 1000 * 0.9 * depth * 2 * LEG * FYD * 2.5))
    assert result.factors(found.check)[1] == pytest.approx(found.capacity * 0.75 / 0.9)


def test_two_shears_in_a_solid_section_share_its_concrete():
    alone = record(checked(SQUARE, row(VL=100), stirrups=STIRRUPS), "shear_L").capacity
    result = checked(SQUARE, row(VL=0.8 * alone, VT=0.8 * alone), stirrups=STIRRUPS)
    assert record(result, "shear_resultant").cs == pytest.approx(1 / (0.8 * math.sqrt(2)))


def test_stated_values_replace_the_derived_ones():
    stated = {"bw_L": 0.5, "d_L": 1.5, "legs_L": 3, "cot_theta": 1.0, "torsion_area": 4.0}
    result = checked(BOX, row(VL=100, T=10), stirrups=STIRRUPS, shear=stated)
    assert record(result, "shear_L").capacity == pytest.approx(1000 * 0.9 * 1.5 * 3 * LEG * FYD)
    assert working(record(result, "torsion"))["A"] == pytest.approx(4)


def test_torsion_of_a_solid_section_is_the_three_formulas_of_the_code():
    found = record(checked(SQUARE, row(T=20), stirrups=STIRRUPS, shear={"cot_theta": 1.5}), "torsion")
    area, steps = 0.3**2, working(found)
    assert steps["TRcd"] == pytest.approx(2000 * area * 0.1 * 0.5 * FCD * 1.5 / 3.25)
    assert steps["TRsd"] == pytest.approx(2000 * area * LEG * FYD * 1.5)
    assert steps["TRld"] == pytest.approx(2000 * area * 8 * BAR_20 / 1.2 * FYD / 1.5)
    assert found.cs == pytest.approx(steps["TRsd"] / 20)


def test_shear_and_torsion_add_in_the_worst_wall_of_a_box():
    found = record(checked(BOX, row(VT=1500, T=800), stirrups=STIRRUPS, shear={"d_T": 2.9}), "torsion")
    flow = 1500 / 2 / (0.9 * 2.9) + 800 / (2 * 1.7 * 2.7)
    assert found.cs == pytest.approx(1000 * 2 * LEG * FYD * 2.5 / flow)
    assert working(found)["i"] in (1, 3)


def test_three_cells_twist_alike():
    # Square cells of 2 m with equal walls: the flows are as 5 : 6 : 5, from 4 q1 - q2 = 4 q2 - 2 q1.
    tube = shear_model(built(box(size_L=2.3, size_T=6.3, cells=3))).tube
    assert sorted(tube.twist * 2 * 4 * (5 + 6 + 5)) == pytest.approx([1] * 2 + [5] * 6 + [6] * 2)


def test_torsion_takes_longitudinal_steel_from_bending():
    resistance = record(checked(SQUARE, row(ML=100)), "bending").capacity
    result = checked(SQUARE, row(ML=0.97 * resistance, T=20), stirrups=STIRRUPS)
    assert [record(result, check).verdict for check in ("bending", "torsion", "bending_with_torsion")] == [
        "pass",
        "pass",
        "fail",
    ]


def test_separate_shafts_have_no_tube():
    pair = {"region": [{"shape": "circle", "diameter": 1, "y": y} for y in (-1, 1)], "bars": FACE_BARS}
    assert record(checked(pair, row(T=10), stirrups=STIRRUPS), "torsion").verdict == "not checked"


WALL = {"region": [{"shape": "rectangle", "size_L": 1.0, "size_T": 3.0}], "bars": FACE_BARS}


def test_the_concrete_carries_a_row_that_has_stirrups_only_with_the_least_of_them():
    def checks(state="ULS", **stirrups):
        result = checked(WALL, row(state, N=-9000, VL=2000, ML=500), stirrups=STIRRUPS | stirrups)
        return {found.check: found for found in result.records_of_row(0)}

    light, enough = checks(), checks(ties_L=10, diameter=12, pitch=0.3)
    k = 1 + math.sqrt(200 / 940)
    assert light["shear_L"].capacity == pytest.approx(1000 * (0.035 * k**1.5 * math.sqrt(30) + 0.45) * 3 * 0.94)
    assert (light["minimum_stirrups"].demand, light["minimum_stirrups"].verdict) == (pytest.approx(4500), "fail")
    assert (enough["shear_L"].verdict, "minimum_stirrups" in enough) == ("pass", False)
    assert checks("seismic")["shear_L"].capacity == pytest.approx(1000 * 0.9 * 0.94 * 2 * LEG * FYD * 2.5)


def test_a_seismic_row_does_not_pass_on_the_concrete_alone():
    assert checked(SQUARE, row("seismic", N=-100, VL=20)).row_verdicts == ["not checked"]


def test_the_legs_that_carry_a_shear_are_held_to_their_spacing_by_the_eurocode():
    def spacing(shear, **keys):
        result = checked(WALL, row(VL=shear, ML=500), stirrups={"diameter": 16, "pitch": 0.1} | keys, edition="EC2")
        return [
            (found.demand, found.verdict) for found in result.section_records() if found.check == "shear_leg_spacing"
        ]

    assert (spacing(500), spacing(2500), spacing(2500, ties_L=4)) == ([], [(2904, "fail")], [(580.8, "fail")])
    assert [verdict for _, verdict in spacing(2500, ties_L=14)] == ["pass"]


def test_shear_shifts_the_moment_that_the_bars_carry():
    resistance = record(checked(SQUARE, row(ML=100)), "bending").capacity
    forces, shear = row(VL=-150, ML=0.9 * resistance), 1000 * 0.9 * 0.35 * 2 * LEG * FYD
    found = record(checked(SQUARE, forces, stirrups=STIRRUPS), "bending_with_torsion")
    shift = 150 * 0.9 * 0.35 * (150 / shear) / 2
    assert (found.cs, found.verdict) == (pytest.approx(resistance / (0.9 * resistance + shift)), "fail")
    assert checked(SQUARE, forces, stirrups=STIRRUPS, member={"at_peak_moment": True}).row_verdicts == ["pass"]


def test_a_thin_flange_takes_the_flow_that_its_web_hands_over():
    shape = box(size_T=6.0, wall_L=0.18, wall_T=0.8) | {"stirrups": {"diameter": 16, "pitch": 0.08}}
    found = working(record(checked(shape, row(VL=5000)), "shear_L"))
    assert found["bw"] == pytest.approx(0.18) and found["VRcd"] <= found["VRsd"]


@pytest.mark.parametrize(
    "stated",
    [{"bw_L": 0.7}, {"d_T": 3.0}, {"torsion_area": 5.9}, {"torsion_thickness": 0.4}, {"torsion_perimeter": 0.88}],
)
def test_a_stated_size_that_the_section_cannot_hold_blocks_the_verdict(stated):
    result = checked(BOX, row(VL=10), stirrups=STIRRUPS, shear=stated)
    assert (result.verdict, next(iter(stated)) in record(result, "input").reason) == ("not checked", True)


@pytest.mark.parametrize("state", ["SLS-frequent", "SLS-quasi-permanent"])
def test_a_service_row_beyond_the_strength_of_the_bars_fails(state):
    result = checked(SQUARE, row(state, N=1200))
    assert record(result, "steel_stress").cs == pytest.approx(360 / (1.2 / (8 * BAR_20)))
