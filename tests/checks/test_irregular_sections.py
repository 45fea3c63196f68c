"""Shapes on which widths, legs, walls and spacings are easy to read too kindly."""

import math

import numpy as np
import pytest
import shapely

from pierwright.core.checks.records import Check
from pierwright.core.section.shear.model import shear_model
from support import FYD, SQUARE, built, checked, record, row, working
from thin_walls import HOOPS, LEG, block, drawn

FACE_BARS = [{"rule": "face", "diameter": 20, "cover": 40, "pitch": 0.15}]


def free(outline, holes=(), bars=FACE_BARS):
    return {"region": [{"outline": outline, "holes": list(holes)}], "bars": bars, "stirrups": HOOPS}


def rectangle(x, y):
    return [[-x / 2, -y / 2], [x / 2, -y / 2], [x / 2, y / 2], [-x / 2, y / 2]]


def test_a_drain_pipe_or_a_groove_adds_no_stirrup_legs():
    pipe = free(rectangle(2, 2), [[[0.05, 0, 1], [-0.05, 0, 1]]])
    groove = free([[-1, -1], [1, -1], [1, -0.1], [0.75, -0.1], [0.75, 0.1], [1, 0.1], [1, 1], [-1, 1]])
    assert [
        legs for shape in (pipe, groove) for legs in shear_model(built(shape)).overall.steel / LEG
    ] == pytest.approx([2] * 4)
    assert shear_model(built(pipe)).tube.area == pytest.approx(1.5**2)


def test_faces_without_bars_have_no_legs():
    box = {"shape": "box", "size_L": 3, "size_T": 6, "wall_L": 0.4, "wall_T": 0.4, "cells": 2}
    webs = shear_model(built({"region": [box], "bars": FACE_BARS}, stirrups=HOOPS)).webs
    assert sorted(webs.steel / LEG) == pytest.approx([0] + [1] * 6)


@pytest.mark.parametrize("degrees", [2, 20, 45, 110])
@pytest.mark.parametrize("holes", [[], [rectangle(0.4, 5)]])
def test_turning_a_wall_with_its_forces_changes_no_verdict(degrees, holes):
    def factors(angle):
        turn = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
        shape = free((rectangle(1, 6) @ turn).tolist(), [(hole @ turn).tolist() for hole in holes])
        VL, VT = [1300, 0] @ turn
        result = checked(shape, row(N=-40000, VL=VL, VT=VT, T=200), edition="NTC2008")
        return sorted(r.cs for r in result.records_of_row(0) if r.cs < 100 and r.check != "shear_resultant")

    assert factors(math.radians(degrees)) == pytest.approx(factors(0), rel=1e-4)


def test_torsion_takes_a_wall_where_it_is_thinnest():
    notched = [[-1.5, -1.5], [1.5, -1.5], [1.5, 0.3], [1.3, 0.3], [1.3, 0.8], [1.5, 0.8], [1.5, 1.5], [-1.5, 1.5]]
    assert shear_model(built(free(notched, [rectangle(2.2, 2.2)]))).tube.thickness.min() == pytest.approx(0.2)
    rounded = {
        "shape": "box",
        "size_L": 3,
        "size_T": 3,
        "wall_L": 0.4,
        "wall_T": 0.4,
        "corner_radius": 0.8,
        "inner_radius": 0,
    }
    throat = 0.8 - 0.4 * math.sqrt(2)
    assert shear_model(built({"region": [rounded], "bars": FACE_BARS})).tube.thickness.min() == pytest.approx(
        throat, abs=2e-3
    )


def test_shear_at_the_centroid_twists_a_channel():
    channel = [[0, -2], [2, -2], [2, -1.6], [0.4, -1.6], [0.4, 1.6], [2, 1.6], [2, 2], [0, 2]]
    assert record(checked(free(channel), row(N=-3000, VT=2500)), "torsion").verdict == "fail"


def test_separate_pieces_are_not_checked_in_shear_and_say_so_in_bending():
    pair = {"region": [{"shape": "rectangle", "size_L": 1, "size_T": 1, "y": y} for y in (-2, 2)], "bars": FACE_BARS}
    for stirrups in (None, HOOPS):
        result = checked(pair, row(N=-3000, MT=100, VL=10, VT=10), stirrups=stirrups)
        assert [record(result, check).verdict for check in ("shear_L", "shear_T")] == ["not checked"] * 2
    assert "one plane section" in record(result, "bending").reason


def test_a_shape_that_fits_neither_model_is_not_checked():
    blobs = shapely.Point(0, 0).buffer(1, 4) | shapely.Point(9, 0.9).buffer(1.3, 4) | shapely.box(0, -0.1, 9, 0.1)
    result = checked(drawn(blobs, bars=[{"diameter": 20, "points": [[0, 0], [9, 0]]}]), row(VT=10))
    assert "neither solid nor" in record(result, "shear_T").reason


def test_without_a_moment_shear_counts_the_lighter_face():
    bars = [{"diameter": d, "points": [[x, y] for y in (-0.1, 0.1)]} for d, x in ((32, 0.14), (12, -0.15))]
    found = working(record(checked(SQUARE, row(VL=10), bars=bars, stirrups={"kind": "none"}), "shear_L"))
    assert found["ρl"] == pytest.approx(2 * math.pi * 0.006**2 / (0.4 * 0.35))
    found = working(record(checked(SQUARE, row(VL=10, ML=-20), bars=bars, stirrups={"kind": "none"}), "shear_L"))
    assert (found["d"], found["ρl"]) == pytest.approx((0.34, 2 * math.pi * 0.016**2 / (0.4 * 0.34)))


def test_a_value_stated_for_one_direction_of_a_circle_holds_for_both():
    pile = {"region": [{"shape": "circle", "diameter": 1.5}], "bars": FACE_BARS, "stirrups": HOOPS}
    assert working(record(checked(pile, row(VT=100), shear={"bw_L": 1.5}), "shear_resultant"))["bw"] == 1.5


def crack_working(shape, **forces):
    return working(record(checked(shape, row("SLS-quasi-permanent", **forces)), "crack_width_quasi_permanent"))


def test_cracks_take_the_cover_and_the_spacing_of_the_bar_where_they_are_widest():
    bars = [{"diameter": 20, "points": [[x, y] for x in (-0.15, 0.15) for y in (-0.44, -0.3, -0.2, 0.2, 0.3, 0.44)]}]
    found = crack_working(free(rectangle(0.5, 1), bars=bars), ML=185)
    spacing = 3.4 * 90 + 0.17 * 20 * 155 * found["hc,eff"] / (math.pi * 10**2)
    assert (found["c"], abs(found["y"]), found["sr,max"]) == pytest.approx((90, 0.3, spacing))


def test_a_tie_cracks_alike_however_it_is_turned():
    points = [[x, y] for x in (-0.44, 0.44) for y in np.linspace(-0.44, 0.44, 8)]
    widths = [
        crack_working(free(rectangle(1, 1), bars=[{"diameter": 26, "points": p}]), N=2900)["wk"]
        for p in (points, [p[::-1] for p in points])
    ]
    assert widths[0] == pytest.approx(widths[1])


def test_cracks_opened_by_another_row_do_not_pass_as_no_cracks():
    shape = free(rectangle(1, 1), bars=[FACE_BARS[0] | {"diameter": 16, "pitch": 0.2}])
    lasting, peak = row("SLS-quasi-permanent", ML=400), row("SLS-characteristic", ML=500)
    assert checked(shape, lasting).row_verdicts == ["pass"]
    assert checked(shape, lasting, peak).row_verdicts[0] == "not checked"
    assert checked(shape, lasting, service={"always_cracked": True}).row_verdicts == ["fail"]


def test_an_absurd_frequent_row_fails_under_the_eurocode_too():
    assert checked(SQUARE, row("SLS-frequent", ML=1e5), edition="EC2").row_verdicts == ["fail"]


@pytest.mark.parametrize("points", [[[0, 0]], [[-0.15, y] for y in (-0.15, 0, 0.15)]])
def test_corners_without_bars_fail_the_spacing(points):
    assert record(checked(SQUARE, bars=[{"diameter": 26, "points": points}]), "bar_spacing").verdict == "fail"


def test_the_bulbs_of_a_dumbbell_carry_its_torque_however_thin_its_neck():
    bulbs = shapely.Point(0, 2).buffer(1) | shapely.Point(0, -2).buffer(1)
    found = working(record(checked(drawn(bulbs | shapely.box(-0.15, -2, 0.15, 2)), row(T=1000)), "torsion"))
    assert found["A"] == pytest.approx(2 * math.pi * (1 - found["t"] / 2) ** 2, rel=0.02)


def pointed(size_L, size_T, nose):
    side = size_T / 2 - nose
    return shapely.Polygon([(0, side + nose), *((-size_L / 2, y) for y in (side, -side)), (0, -side - nose),
                            *((size_L / 2, y) for y in (-side, side))])  # fmt: skip


def shear_factors(shape, **keys):
    result = checked(shape, row("seismic", VL=1000), row("seismic", VT=1000), **keys)
    return np.fmin.reduce([result.factors(check) for check in (Check.SHEAR_L, Check.SHEAR_T)])


@pytest.mark.parametrize("seed", range(40))
def test_no_pier_carries_more_than_all_its_stirrups_could(seed):
    """Pointed, chamfered and round ends, with one to three voids that need not follow them."""
    random = np.random.default_rng(seed)
    a, b, t = random.uniform([1.8, 5, 0.35], [3, 8, 0.6])
    rounded = block(a, b).buffer(-(r := random.uniform(0.25, 0.49) * a)).buffer(r, quad_segs=(1, 8)[seed % 2])
    outline, count = rounded if seed % 3 else pointed(a, b, random.uniform(0.3, 0.6) * a), 1 + seed // 20 * (seed % 3)
    length = (b - 2 * random.uniform(0.6, 0.9) * a + t) / count
    voids = [block(a - 2 * t, max(length - t, 0.3), 0, length * (n - (count - 1) / 2)) for n in range(count)]
    shape = drawn(outline - (shapely.union_all(voids) & outline.buffer(-0.3)))
    cage = built(shape).cage
    # Every leg yields over its whole length, at cot θ = 2.5. Those round a void run on 0.5 m past its corners.
    most = (
        2.5
        * FYD
        * LEG
        * (
            np.abs(cage.legs[:, 1] - cage.legs[:, 0]).sum(axis=0)
            + 4 * 0.5 * sum(h.bends.any() or h.lengths.max() > 0.5 for h in cage.inner)
        )
    )
    found = shear_factors(shape)
    assert (found < most).all() and (found > 0.3 * most).all()


def test_the_axes_of_a_pier_with_long_noses_are_those_of_its_symmetry():
    short, long = (shear_factors(drawn(pointed(2, size, 1))) for size in (4, 4.8))
    assert short[0] == pytest.approx(long[0], rel=0.05) and short[1] > 2 * short[0]


def test_a_web_without_stirrups_leaves_the_shear_to_the_outer_hoop():
    cells = {"region": [{"shape": "box", "size_L": 3, "size_T": 6, "wall_L": 0.4, "wall_T": 0.4, "cells": 2}]}
    found = shear_factors(cells | {"bars": FACE_BARS, "stirrups": HOOPS})
    assert found[0] == pytest.approx(2 * LEG * FYD * 2.5 * 0.9 * 2.938, rel=0.005)
    solid = shear_factors(drawn(block(2.6, 3)))
    for size in (0.6, 0.7, 0.8):
        voids = shapely.MultiPoint([(0, 0.75), (0, -0.75)]).buffer(size / 2)
        assert 0.999 * solid[0] < shear_factors(drawn(block(2.6, 3) - voids))[0] < 1.3 * solid[0]


def test_a_ring_keeps_its_seismic_lever_arm_when_its_void_is_off_centre():
    ring, off = (drawn(shapely.Point(0, 0).buffer(1.5) - shapely.Point(x, 0).buffer(1.1)) for x in (0, 0.02))
    of_ring = record(checked(ring, row("seismic", VL=1000)), "shear_resultant").cs
    assert shear_factors(off) == pytest.approx([of_ring] * 2, rel=0.07)  # the wall is 5 % thinner on one side


def test_stating_the_true_sizes_of_unequal_webs_changes_nothing():
    shape = drawn((block(3, 3) - block(2.2, 2.2)) | block(7, 0.4, 0, 1.3))
    assert shear_factors(shape, shear={"bw_L": 0.8, "legs_L": 4}) == pytest.approx(shear_factors(shape))


def test_a_dumbbell_is_checked_however_long_its_web():
    bulbs = shapely.MultiPoint([(0, 3), (0, -3)]).buffer(0.75)
    assert np.isfinite(shear_factors(drawn(bulbs | block(0.4, 6)))).all()


@pytest.mark.parametrize("feature", ["groove", "fillet"])
def test_a_small_feature_of_the_outline_opens_no_crack(feature):
    jacket = {"thickness": 0.15, "diameter": 20, "pitch": 0.2, "stirrup_diameter": 12, "stirrup_pitch": 0.15}
    jacket |= {"concrete": {"grade": "C32/40"}, "steel": {"grade": "B450C"}}
    box = {"shape": "box", "size_L": 3, "size_T": 6, "wall_L": 0.4, "wall_T": 0.4}
    shapes = {
        "groove": [drawn(block(3, 3) - block(0.1, width, 1.5) - block(0.1, width, -1.5)) for width in (0, 0.6)],
        "fillet": [drawn(block(1, 1), region=[box | keys], jacket=jacket) for keys in ({}, {"fillet": 0.2})],
    }
    plain, featured = (
        crack_working(each | {"service": {"always_cracked": True}}, N=-3000, ML=15000) for each in shapes[feature]
    )
    assert featured["wk"] == pytest.approx(plain["wk"], rel=0.15)


def test_the_two_halves_of_a_tapered_flange_share_its_depth():
    half = [(0.2, 1.3), (1.5, 1.6), (1.5, 2), (-1.5, 2), (-1.5, 1.6), (-0.2, 1.3)]
    flanges = shapely.Polygon(half) | shapely.Polygon([(x, -y) for x, y in half])
    found = shear_factors(drawn(flanges | block(0.4, 3)))
    assert found[0] == pytest.approx(4 * LEG * FYD * 2.5 * 0.9 * 2.94, rel=0.05)


HEAVY = {"diameter": 20, "pitch": 0.05}


def test_a_slanting_throat_beside_a_void_is_the_width_of_a_solid_section():
    outline = block(3, 6) & shapely.Polygon([(3.5, 0), (0, 3.5), (-3.5, 0), (0, -3.5)])
    found = record(checked(drawn(outline - block(1.2, 5)), row("seismic", VL=1000), stirrups=HEAVY), "shear_L")
    assert working(found)["bw"] == pytest.approx(2 * 0.4 / math.sqrt(2))


def test_the_struts_of_crossing_webs_share_their_junction():
    rows = row("seismic", VL=3000), row("seismic", VL=3000, VT=3000)
    result = checked(drawn(block(4, 0.4) | block(0.4, 4)), *rows, stirrups=HEAVY)
    assert result.factors(Check.SHEAR_RESULTANT)[1] == pytest.approx(result.factors(Check.SHEAR_L)[0] / math.sqrt(2))


def test_the_bars_of_outstands_are_no_torsion_steel_of_the_cell():
    box = block(2.5, 3) - block(1.7, 2.2)
    plain, winged = (
        working(record(checked(drawn(shape), row(T=3000), stirrups=HEAVY), "torsion"))["TRld"]
        for shape in (box, box | block(6.5, 0.4, 0, 1.3))
    )
    assert winged == pytest.approx(plain, rel=0.05)


def test_crossing_webs_share_their_junction_with_flat_struts_too():
    """Both trusses at their limit: (Asw fyd cot θ)² = q² and √2 q (1 + cot² θ) / cot θ = t ν fcd."""
    result = checked(drawn(block(4, 0.4) | block(0.4, 4)), row("seismic", VL=3000), row("seismic", VL=3000, VT=3000),
                     stirrups={"diameter": 12, "pitch": 0.15})  # fmt: skip
    alone = working(result.records_of_row(0)[[r.check for r in result.records_of_row(0)].index(Check.SHEAR_L)])
    ties, struts = 1e-6 * alone["Asw/s"] * alone["fyd"], 0.4 * alone["ν"] * alone["fcd"] / math.sqrt(2)
    most = 1000 * alone["z"] * ties * math.sqrt(struts / ties - 1)
    assert result.factors(Check.SHEAR_RESULTANT)[1] == pytest.approx(most / 3000, rel=0.01)


STRONG = {"diameter": 20, "pitch": 0.1}


def bare_cells(*voids, size=(3, 8)):
    """With the outer hoop alone, so that the webs between the voids have no stirrups."""
    return drawn(block(*size) - shapely.union_all(voids), bars=[FACE_BARS[0] | {"faces": "outer"}], stirrups=STRONG)


def test_a_web_without_stirrups_does_not_relieve_a_thin_flange():
    one, two = bare_cells(block(2.5, 6.4)), bare_cells(block(2.5, 3, 0, 1.7), block(2.5, 3, 0, -1.7))
    assert 0.8 < shear_factors(two)[0] / shear_factors(one)[0] < 1.2


def test_the_thinner_of_two_outer_webs_is_not_helped_by_the_concrete_of_the_other():
    unequal = bare_cells(block(2.2, 3, 0, -2.25), block(2.2, 3.15, 0, 1.225))
    thin = bare_cells(block(2.2, 3.55, 0, -1.975), block(2.2, 3.55, 0, 1.975))
    assert shear_factors(unequal)[0] <= 1.01 * shear_factors(thin)[0]


def test_stating_a_smaller_width_never_raises_the_resistance():
    shape = bare_cells(*(block(2.2, 2.1, 0, y) for y in (-2.55, 0, 2.55)))
    assert shear_factors(shape, shear={"bw_L": 1.4})[0] < shear_factors(shape)[0]


def test_a_ring_round_a_void_counts_over_its_own_diameter():
    shape = drawn(block(2.4, 7) - shapely.MultiPoint([(0, y) for y in (-2.2, 0, 2.2)]).buffer(0.7))
    legs = built(shape).cage.legs
    assert shear_factors(shape)[0] < 2.5 * FYD * LEG * np.abs(legs[:, 1, 0] - legs[:, 0, 0]).sum()


def test_legs_round_staggered_notches_do_not_join_into_one():
    notched = block(2, 5) - block(1, 0.6, -0.55, -1.3) - block(1, 0.6, 0.55, 1.3)
    assert shear_factors(drawn(notched))[0] <= shear_factors(drawn(block(2, 5)))[0]


def test_a_flange_spans_between_the_webs_that_have_stirrups():
    """With a tie in the first web alone, the flange over the other two cells is as long as without that web."""
    cells = [block(2.5, 2.8, 0, y) for y in (-3.2, 0, 3.2)]
    tie = {"stirrups": STRONG | {"drawn": [{"points": [[-1.44, -1.6], [1.44, -1.6]]}]}}
    flow = 0.25 * 3.0 * 1.375 / built(bare_cells(*cells, size=(3, 11))).geometry.properties.inertia[0, 0]
    assert shear_factors(bare_cells(*cells, size=(3, 11)) | tie)[0] < 0.25 * 0.5 * 18.2 / 2 / flow


def test_neither_a_stated_width_nor_a_duct_is_lost_on_a_flange():
    outline = pointed(3, 11, 1.5) - block(2.5, 6)
    plain = shear_factors(drawn(outline, stirrups=STRONG))[0]
    assert shear_factors(drawn(outline, stirrups=STRONG), shear={"bw_L": 2.0})[0] <= plain
    duct = shapely.Point(1.375, 2.8).buffer(0.03)
    assert shear_factors(drawn(outline - duct, stirrups=STRONG))[0] == pytest.approx(plain * 0.19 / 0.25, rel=0.05)


def test_small_or_unequal_voids_cost_a_solid_pier_little():
    wall, nosed = block(2, 8), pointed(2, 7, 1)
    for solid, holes, axis in (
        (wall, shapely.Point(0, 3.55).buffer(0.2), 0),
        (wall, block(0.9, 1.5, 0, -2) | block(1.1, 2.6, 0, 1.5), 0),
        (nosed, shapely.Point(0, 3.1).buffer(0.1), 1),
    ):
        whole, holed = (drawn(each, bars=[FACE_BARS[0] | {"faces": "outer"}]) for each in (solid, solid - holes))
        assert shear_factors(holed)[axis] > 0.9 * shear_factors(whole)[axis]


@pytest.mark.parametrize(
    "outline",
    [
        shapely.affinity.scale(shapely.Point(0, 0).buffer(1), 1, 3),
        block(2, 10) - shapely.MultiPoint([(0, 1.9 * n) for n in range(-2, 3)]).buffer(0.6),
    ],
)
def test_curved_legs_count_by_their_slant_all_along(outline):
    steps = np.diff(built(drawn(outline)).cage.legs, axis=1)[:, 0]
    most = 2.5 * FYD * LEG * (steps[:, 0] ** 2 / np.hypot(*steps.T)).sum()
    assert 0.5 * most < shear_factors(drawn(outline))[0] < 1.01 * most


def test_a_long_thin_flange_is_checked_over_a_shallow_void():
    chamfered = block(2, 12).buffer(-0.3).buffer(0.3, join_style="bevel")
    shallow, deep = (
        shear_factors(drawn(chamfered - block(a, 8, 0.8 - a / 2), stirrups=STRONG))[0] for a in (0.78, 0.82)
    )
    assert shallow == pytest.approx(deep, rel=0.1)


def test_stating_the_legs_that_are_drawn_one_way_changes_nothing_the_other_way():
    shape = bare_cells(*(shapely.Point(0, y).buffer(0.6) for y in (-2.4, 0, 2.4)), size=(2, 8))
    assert shear_factors(shape, shear={"legs_T": 2})[0] == pytest.approx(shear_factors(shape)[0], rel=0.01)
