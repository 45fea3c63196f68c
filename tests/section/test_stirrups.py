"""Hoops and ties as geometry: the legs that count, the bars that are held, confinement and weight."""

import math

import numpy as np
import pytest
import shapely

from pierwright.core.section.shear.model import shear_model
from pierwright.core.section.steel_weight import stirrups_weight
from pierwright.core.section.stirrups.confinement import cores_of
from pierwright.core.section.stirrups.restraint import farthest_from_held, supports_of
from support import SQUARE, built, checked, record, row
from thin_walls import HOOPS, LEG, block, drawn, random_outline

BOX = block(3, 3) - block(2.2, 2.2)
TEN = {"diameter": 10, "pitch": 0.1}


def legs(shape, **stirrups):
    return shear_model(built(shape, stirrups=HOOPS | stirrups)).overall.steel / LEG


def test_a_tie_counts_only_in_the_wall_that_it_runs_along():
    across, along, short = [[1.438, 0], [1.162, 0]], [[1.3, -1.438], [1.3, 1.438]], [[1.162, -0.4], [1.162, 0.4]]
    assert legs(drawn(BOX), drawn=[{"points": across}, {"points": short}]) == pytest.approx([4, 4])
    assert legs(drawn(BOX), drawn=[{"points": along, "diameter": 24}]) == pytest.approx([4, 8])
    assert legs(drawn(BOX), ties_L=3, ties_T=3) == pytest.approx([4, 4])
    assert legs(drawn(BOX), legs_per_wall=3) == pytest.approx([6, 6])


def test_the_legs_of_a_solid_section():
    diamond = [{"points": [[0.15, 0], [0, 0.15], [-0.15, 0], [0, -0.15]]}]
    assert legs(SQUARE, ties_L=1, legs_per_wall=4) == pytest.approx([5, 4])
    assert legs(SQUARE, tie_spacing=0.2) == pytest.approx([3, 3])
    assert legs(SQUARE, drawn=diamond) == pytest.approx([2 + math.sqrt(2)] * 2)


def test_a_tie_steps_aside_for_a_duct():
    wall = drawn(
        block(1.2, 5) - shapely.Point(0, 0).buffer(0.075),
        bars=[{"rule": "face", "diameter": 20, "cover": 40, "pitch": 0.2}],
    )
    made = built(wall, stirrups=HOOPS | {"ties_L": 1})
    assert legs(wall, ties_L=1)[0] == pytest.approx(3) and made.geometry.whole.covers(
        shapely.LineString(made.cage.ties[0])
    )
    assert shear_model(made).webs.width[1] == pytest.approx(1.05, abs=1e-3)


def test_a_duct_thins_the_wall_that_it_lies_in():
    shape = drawn(
        BOX - shapely.Point(1.3, 0.08).buffer(0.05),
        bars=[{"diameter": 20, "points": built(drawn(BOX)).bars.centres.tolist()}],
    )
    assert sorted(shear_model(built(shape)).webs.width) == pytest.approx([0.3, 0.4, 0.4, 0.4], abs=1e-3)


def test_which_bars_are_held():
    assert [built(SQUARE, stirrups=TEN | keys).cage.held.sum() for keys in ({}, {"ties_L": 1}, {"ties_L": 2})] == [
        4,
        6,
        4 + 2,
    ]
    pile = drawn(BOX, region=[{"shape": "circle", "diameter": 1.2}])
    tube = built(drawn(BOX, region=[{"shape": "hollow-circle", "diameter": 3, "wall": 0.4}]))
    assert built(pile).cage.held.all()
    assert (tube.cage.held == (np.hypot(*tube.bars.centres.T) > 1.3)).all()


@pytest.mark.parametrize("seed", range(12))
def test_ties_by_spacing_lie_in_the_concrete_and_hold_the_bars(seed):
    made = built(drawn(random_outline(seed)), stirrups=HOOPS | {"tie_spacing": 0.3})
    assert shapely.covers(made.geometry.whole, shapely.linestrings(made.cage.ties)).all()
    assert farthest_from_held(made.cage, made.bars, np.arange(len(made.bars.areas)))[1] <= 0.1501
    assert supports_of(made.cage, made.bars).gaps.max() <= 0.305


def test_the_gap_between_legs_and_the_bars_that_each_holds():
    made = built(SQUARE, stirrups=TEN | {"ties_L": 1})
    supports = supports_of(made.cage, made.bars)
    assert sorted(supports.gaps) == pytest.approx([0.15] * 4 + [0.3] * 2, abs=1e-3)
    assert supports.bars.sum() == pytest.approx(made.bars.areas.sum())


def test_each_wall_of_a_box_is_a_core_of_its_own():
    steps = np.arange(-1.45, 1.46, 0.1).round(3).tolist()
    points = [[x, y] for x in steps for y in steps if max(abs(x), abs(y)) in (1.15, 1.45)]
    bars = [{"diameter": 20, "points": points}]
    ties = [{"points": [[s * 1.45, t], [s * 1.15, t]]} for s in (1, -1) for t in np.arange(-1.05, 1.06, 0.3).round(3)]
    ties += [{"points": [point[::-1] for point in tie["points"]]} for tie in ties]
    made = built(drawn(BOX, bars=bars), stirrups=TEN | {"drawn": ties}, concrete={"fck": 30, "law": "confined"})
    leg = math.pi * 0.005**2 / 0.1
    for core in cores_of(made):
        assert core.ratios == pytest.approx([2 * leg / 0.33, 8 * leg / 2.6])
    gaps = max(core.gaps_squared for core in cores_of(made))
    assert gaps == pytest.approx(14 * 0.3**2 + 2 * 0.4**2 + 2 * 0.1**2)
    expected = (
        (1 - gaps / (6 * 2.6 * 0.33)) * (1 - 0.1 / 5.2) * (1 - 0.1 / 0.66) * 450 * leg * math.sqrt(16 / (0.33 * 2.6))
    )
    assert made.confining_stress(made.section.concrete) == pytest.approx(expected)


def test_the_weight_is_that_of_what_is_drawn():
    cage = built(SQUARE, stirrups=TEN | {"tie_diameter": 8, "drawn": [{"points": [[-0.15, 0], [0.15, 0]]}]}).cage
    assert stirrups_weight(cage) == pytest.approx(10 * (0.6165 * (4 * 0.33 + 0.24) + 0.3946 * (0.3 + 0.192)), rel=1e-3)


@pytest.mark.parametrize(
    ("points", "fault"),
    [
        ([[-1.438, 0], [1.438, 0]], "leaves the concrete"),
        ([[1.3, 0], [1.3, 0.5]], "hooks neither"),
        ([[1.438, 0], [1.438, 0]], "no length"),
        ([[1.438, 0], [1.162, 0.3], [1.438, 0.3], [1.162, 0]], "crosses itself"),
    ],
)
def test_a_tie_that_cannot_be_built_blocks_the_verdict(points, fault):
    result = checked(drawn(BOX), stirrups=HOOPS | {"drawn": [{"points": points}]})
    assert (result.verdict, fault in record(result, "input").reason) == ("not checked", True)


def test_the_thinnest_tie_is_held_to_the_least_diameter():
    assert (
        record(checked(SQUARE, stirrups=TEN | {"ties_L": 1, "tie_diameter": 4}), "stirrup_diameter").verdict == "fail"
    )


def test_a_step_of_a_millimetre_in_the_outline_doubles_no_bar():
    made = built(drawn(block(1, 2) | block(1.002, 0.6)))
    assert not made.problems and made.spacing.points.size < built(drawn(block(1, 2))).spacing.points.size + 5


def test_a_hoop_round_a_small_void_is_no_leg_of_the_whole_web():
    assert legs(drawn(block(2.5, 4) - block(1.5, 3))) == pytest.approx([4, 4])
    slot = drawn(block(2.5, 4) - block(0.4, 2.6))
    assert legs(slot) == pytest.approx([2, 4])
    assert "counts in part" in record(checked(slot, row("seismic", VL=100)), "shear_L").reason
    assert legs(drawn(BOX, region=[{"shape": "hollow-circle", "diameter": 3, "wall": 1.2}])) == pytest.approx([2, 2])


def test_short_hoops_with_gaps_between_them_are_no_legs():
    steps = np.arange(-1.45, 1.46, 0.1).round(3).tolist()
    bars = [{"diameter": 20, "points": [[x, y] for x in steps for y in steps if max(abs(x), abs(y)) in (1.15, 1.45)]}]
    for first in (0, 1, 2):
        spans = list(zip(steps[first::5], steps[first + 4 :: 5], strict=False))
        hoops = [
            {"points": [[a, s * 1.15], [b, s * 1.15], [b, s * 1.45], [a, s * 1.45]]} for a, b in spans for s in (1, -1)
        ]
        assert legs(drawn(BOX, bars=bars), drawn=hoops) == pytest.approx([4, 4])


def test_a_tie_on_top_of_another_is_refused():
    tie = [[-0.15, 0], [0.15, 0]]
    for keys in ({"drawn": [{"points": tie}, {"points": tie[::-1]}]}, {"drawn": [{"points": tie}], "ties_L": 1}):
        assert "lies on another" in record(checked(SQUARE, stirrups=TEN | keys), "input").reason


def test_ducts_side_by_side_add_up_and_get_no_bars():
    ducts = shapely.MultiPoint([(1.16, 0), (1.34, 0), (1.25, 0.5)]).buffer(0.06)
    box = block(3, 3) - block(2, 2)
    made = built(
        drawn(box - ducts, bars=[{"rule": "face", "faces": "both", "diameter": 20, "cover": 30, "pitch": 0.15}])
    )
    assert shear_model(made).webs.width.min() == pytest.approx(0.26, abs=1e-3)
    assert not made.problems and made.bars.count == built(drawn(box)).bars.count


@pytest.mark.parametrize("cells", [1, 2, 3])
@pytest.mark.parametrize("radius", [0, 0.8, 1.5])
def test_the_hoops_of_an_ordinary_box_count_in_full(cells, radius):
    box = {"shape": "box", "size_L": 3.5, "size_T": 10.4, "wall_L": 0.5, "wall_T": 0.5}
    assert not built(drawn(BOX, region=[box | {"cells": cells, "corner_radius": radius}])).cage.has_short_hoops
