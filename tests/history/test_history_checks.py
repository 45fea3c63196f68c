"""The checks at every step, the rule over the groups, and what keeps a doubtful run from passing."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from history.shaken import STEEL, isolated, noise, stored
from viaduct.bridges import EARTHQUAKE, bridge, open_reasons, the, with_support

from pierwright.core.checks.history.groups import ByGroup, Worst
from pierwright.core.checks.history.hull import corners
from pierwright.core.checks.project import check_project
from pierwright.core.checks.records import Check, Verdict, not_checked, of_whole_section
from pierwright.core.checks.run import check_section
from pierwright.core.citation import Citation
from pierwright.core.language import message
from pierwright.core.model.forces import ForceTable, LimitState
from pierwright.core.model.site import SeismicState
from pierwright.core.naming import Named

GROUPS = [noise(seed, 0.5, 2.0) for seed in (1, 2, 3)]
HAZARDS = EARTHQUAKE | {state: {"ag": ag, "F0": 2.5, "Tc": 0.3} for state, ag in (("SLD", 0.05), ("SLC", 0.12))}
GENERATED = {"motions": {"artificial": {"count": 7}}, "history": {"step": 0.01}}


def by_group(demands, capacity=100.0):
    each = [Worst(of_whole_section(Check.BENDING, Citation("c"), demand, capacity, "kNm")) for demand in demands]
    return ByGroup(
        Named("base", message("base")), Check.BENDING, [f"G{n}" for n in range(len(each))], each, Citation("r")
    )


def test_the_worst_of_three_and_the_mean_demand_of_seven():
    three, seven = by_group([50, 125, 80]).record(), by_group([20, 20, 20, 20, 200, 220, 235]).record()
    assert (three.cs, three.combination, three.verdict) == (0.8, "G1", Verdict.FAIL)
    # The mean of these safety factors would be 3.05.
    assert (seven.demand, seven.verdict) == (pytest.approx(105), Verdict.FAIL)
    assert "G6, with cs = 0.43" in seven.reason
    assert by_group([60] * 6 + [130]).record().verdict is Verdict.PASS
    assert by_group([60] * 5 + [130]).record().verdict is Verdict.FAIL


def test_one_group_that_is_not_checked_leaves_no_mean():
    found = by_group([10] * 7)
    unknown = Worst(not_checked(Check.BENDING, Citation(""), message("No forces are given.")))
    assert replace(found, each=[*found.each[1:], unknown]).record().verdict is Verdict.NOT_CHECKED


@pytest.mark.parametrize("rank", [0, 1, 2, 3])
def test_the_corners_hold_every_extreme_of_a_cloud_however_flat(rank):
    random = np.random.default_rng(rank)
    points = random.standard_normal((500, rank)) @ random.standard_normal((rank, 3)) * [1e2, 1e5, 1e4] - 9000
    reach = points @ random.standard_normal((3, 50))
    assert len(corners(points)) < 100
    assert reach[corners(points)].max(axis=0) == pytest.approx(reach.max(axis=0))


@cache
def small_run():
    return check_project(isolated(STEEL, direction="T", spans=(30, 40), earthquake=HAZARDS, **stored(GROUPS))).viaduct


@pytest.mark.parametrize("check", [Check.BENDING, Check.SHEAR_L, Check.SHEAR_RESULTANT, Check.TORSION])
def test_the_worst_instant_is_that_of_a_check_of_every_row(check):
    result = small_run()
    in_time, base = result.study.piers[1], result.piers[1].body.base
    rows = in_time.forces(base, 1)[0].reshape(-1, 6)
    table = ForceTable([""] * len(rows), [LimitState.SEISMIC] * len(rows), rows)
    factors = check_section(result.piers[1].levels[base].section.edited(forces=table), result.project.code).factors(
        check
    )
    worst = next(each for each in in_time.checks if each.check is check and each.level.value == "base").each[1]
    assert worst.cs == pytest.approx(np.nanmin(factors), rel=1e-6)
    assert worst.forces == pytest.approx(rows[np.nanargmin(factors)])


def test_second_order_moments_are_the_weight_times_the_sway():
    in_time = small_run().study.piers[1]
    forces, added = in_time.forces(in_time.body.base, 0)
    assert added == pytest.approx(
        -forces[..., :1] * in_time.history.history(in_time.influence.top, 0), rel=1e-4, abs=1e-3
    )
    assert np.corrcoef(added[0, :, 0], forces[0, :, 4])[0, 1] > 0.95


def test_the_rows_of_the_foundation_hold_all_the_peaks_at_once_and_judge_no_section():
    result = small_run()
    pier, in_time = result.piers[1], result.study.piers[1]
    rows, base = pier.forces.rows_in(LimitState.SEISMIC), pier.body.base
    moments = [np.abs(in_time.history.history(in_time.influence.forces[base, 4:], n)).max(axis=0) for n in range(3)]
    bound = np.abs(pier.forces.at_stations[rows, base, 4:]).max(axis=0)
    assert bound == pytest.approx(np.max(moments, axis=0) + np.abs(in_time.at_rest[:, base, 4:]).max(axis=0), rel=1e-3)
    assert {pier.levels[base].row_verdicts[row] for row in rows} == {Verdict.NOT_CHECKED}
    assert "do not act together" not in open_reasons(result.records[1])


def test_a_device_travels_as_far_as_at_collapse_with_the_offset_of_damage():
    result = small_run()
    extremes, record = result.study.history.extremes, the(result.device_records(1), "device_travel")
    assert {state.value: each.scale for state, each in extremes.items()} == pytest.approx(
        {"SLV": 1, "SLC": 1.2 * 2.08 / 2, "SLD": 0.5}, rel=0.04
    )
    collapse, damage = extremes[SeismicState.SLC], extremes[SeismicState.SLD]
    offset = np.maximum(damage.residual, (damage.travel - damage.force / 30_000) / 2)
    assert record.demand == pytest.approx(1000 * (collapse.travel + offset).max())


def test_records_that_do_not_meet_the_code_let_nothing_pass():
    result = small_run()
    assert "do not meet the code" in open_reasons(result.pier_records(1))
    assert "do not meet the code" in open_reasons(result.device_records(1))
    assert Verdict.FAIL in {
        record.verdict for record in result.governing_records() if record.element == "Ground motions"
    }


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"history": {"nonlinear": False}}, "leave their first slope"),
        ({"history": {"step": 0.05}}, "too coarse"),
        ({"history": {}, "motions": None}, "no groups of ground motions"),
        ({"history": None, "frame": {}}, "need the time history"),
        ({"history": None}, "need the frame analysis"),
    ],
)
def test_a_doubtful_analysis_is_named_on_the_pier_and_on_the_device(keys, reason):
    result = check_project(isolated(STEEL, **stored(GROUPS[:1]) | keys)).viaduct
    assert reason in open_reasons(result.pier_records(1))
    assert reason in open_reasons(result.device_records(1))


def test_without_a_collapse_hazard_a_device_can_fail_but_not_pass():
    for travel, verdict in ((5000, Verdict.NOT_CHECKED), (1, Verdict.FAIL)):
        result = check_project(isolated(STEEL | {"travel": travel}, **stored(GROUPS[:1]))).viaduct
        assert result.devices[1][0].record().verdict is verdict


def test_a_linear_history_agrees_with_the_spectrum_and_is_kept_over_an_edit_of_the_joints():
    project = bridge(**GENERATED, devices=[{"id": "j", "joint_gap": 20, "seat_length": 900}])
    first = check_project(project)
    result, base = first.viaduct, first.viaduct.piers[1].body.base
    history = result.study.history
    peaks = history.peaks(history.piers[1].forces[base]).mean(axis=0)
    by_modes = result.frame.piers[1].total
    assert peaks[4:] == pytest.approx([by_modes["SX"][base, 4], by_modes["SY"][base, 5]], rel=0.1)
    assert result.history.doubts() == []
    assert result.history_verdict is Verdict.PASS

    for position in (1, 2):
        project = with_support(project, position, devices="j")
    again = check_project(project, earlier=first).viaduct
    assert again.study.history is history
    assert again.study.piers[1] is result.study.piers[1]
    # The first span stays with its abutment, and the second moves with the pier.
    sway = 1000 * 1.25 * history.peaks(history.piers[1].top[0]).mean()
    for position in (1, 2):
        gap = the(again.joint_records(position), "joint_gap")
        assert (gap.verdict, "pound" in gap.reason) == (Verdict.FAIL, True)
        assert next(step.value for step in gap.working if step.symbol == "d1") == pytest.approx(sway, rel=0.3)
        assert the(again.joint_records(position), "seat_length").verdict is Verdict.PASS
