"""What NTC 7.2.2, 7.10.6 and 11.9 ask of devices in an earthquake, and their lines in the register."""

from functools import cache

import numpy as np
import pytest
from history.shaken import STEEL, isolated
from viaduct.bridges import RAIL, bridge, with_support

from pierwright.core.checks.coverage import devices as register
from pierwright.core.checks.coverage.provision import Facts
from pierwright.core.checks.history.devices import SeismicDevices
from pierwright.core.checks.project import check_project
from pierwright.core.checks.records import Verdict
from pierwright.core.codes.ch7_seismic.history import TIME_HISTORIES
from pierwright.core.frame.building import built_frame
from pierwright.core.history.results import PeakResponse
from pierwright.core.model.site import SeismicState
from pierwright.core.progress import no_progress
from pierwright.core.structure.layout import Layout

QUIET = {"generated": {"traffic": False, "wind": False, "snow": False}}
LOCK_UP = {"kind": "lock-up", "stiffness": 500_000, "travel": 45, "capacity": 1400}
DAMPER = {"kind": "viscous", "coefficient": 1000, "exponent": 0.3, "travel": 200, "capacity": 1300}
STOP = {"kind": "restrainer", "gap": 100, "contact_stiffness": 1e5, "capacity": 5000}


def records(devices, movements, force=1000.0, direction="T"):
    """By device and check, under given peaks at SLC in mm by group. Those at SLV are 0.8 of them, and at SLD 0.2."""
    project = isolated(*devices, direction=direction, frame={})
    layout = Layout(project, project.viaduct)
    rows = built_frame(layout, no_progress)[0].devices
    moved = np.repeat(np.array(movements, dtype=float)[:, None], len(rows), axis=1) / 1000
    peaks = {
        state: PeakResponse(share, share * moved, share * force + 0 * moved, 0 * moved, np.empty(0), np.empty(0))
        for state, share in ((SeismicState.SLV, 0.8), (SeismicState.SLC, 1.0), (SeismicState.SLD, 0.2))
    }
    checks = SeismicDevices(layout, {}, rows, [f"G{n}" for n in range(len(moved))], peaks, TIME_HISTORIES)
    return {(each.level.value.split("-")[1], each.check.value): each.record() for each in checks.by_support()[1]}


def test_a_lock_up_device_takes_half_as_much_again_as_at_slv_and_needs_a_stroke_of_50_mm():
    found = records([LOCK_UP], [2, 2, 2], force=1250)
    assert [(record.demand, record.verdict) for record in found.values()] == [(50, Verdict.FAIL), (1500, Verdict.FAIL)]
    assert records([LOCK_UP], [60, 2, 2])["d0", "device_travel"].demand == 60


@pytest.mark.parametrize(("keys", "tolerance"), [({}, 0.2), ({"tolerance": 10}, 0.1)])
def test_a_damper_takes_the_reliability_factor(keys, tolerance):
    record = records([DAMPER | keys], [50, 50, 50])["d0", "device_force"]
    assert record.demand == pytest.approx(1000 * (1 + tolerance) * 1.5**0.3)


def test_an_end_stop_leaves_the_travel_of_a_dissipator_free_with_its_offset():
    clear, short = (records([STEEL, STOP], [peak] * 3, force=150) for peak in (80, 95))
    assert {record.verdict for record in clear.values()} == {Verdict.PASS}
    stop = short["d1", "device_travel"]
    assert (stop.demand, stop.capacity) == pytest.approx((95 + (0.2 * 95 - 1000 * 30 / 30_000) / 2, 100))


@pytest.mark.parametrize(("exponent", "offset"), [(0.3, 0.2 * 80 / 2), (1, 0)])
def test_a_nonlinear_damper_leaves_half_its_movement_at_sld(exponent, offset):
    assert records([DAMPER | {"exponent": exponent}], [80] * 3)["d0", "device_travel"].demand == 80 + offset


def test_rubber_beside_a_dissipator_takes_the_offset_of_the_system():
    rubber = {"kind": "rubber", "stiffness": 3000, "damping": 10, "travel": 100}
    assert records([rubber], [95] * 3, force=150)["d0", "device_travel"].demand == 95
    beside = records([rubber, STEEL], [95] * 3, force=150)["d0", "device_travel"]
    assert (beside.demand, beside.verdict) == (pytest.approx(95 + (19 - 1) / 2), Verdict.FAIL)


def test_a_stop_that_is_never_reached_is_left_to_be_sized():
    assert "1.5 S ag Q" in records([STOP], [50] * 3, force=0)["d0", "device_force"].reason
    assert not records([STOP], [110] * 3)["d0", "device_force"].reason


def test_a_stop_that_is_hit_fails_and_proves_no_travel_of_the_dissipator():
    found = records([STEEL, STOP], [110, 60, 60])
    assert [found[name, "device_travel"].verdict for name in ("d0", "d1")] == [Verdict.NOT_CHECKED, Verdict.FAIL]


def test_a_mean_that_a_stop_has_cut_short_does_not_pass():
    assert records([STEEL, STOP], [105] + [50] * 6)["d1", "device_travel"].verdict is Verdict.NOT_CHECKED


def test_a_stop_on_a_deck_without_isolators_may_be_hit():
    assert records([STOP | {"travel": 150}], [110] * 3)["d0", "device_travel"].verdict is Verdict.PASS


@cache
def statuses(project):
    facts, found = Facts(check_project(project)), {}
    for topic in register.TOPICS:
        whole = topic.as_a_whole(facts)
        lines = [(topic.clause, whole)] if whole else [(each.clause, each.finding(facts)) for each in topic.paragraphs]
        found |= {clause.title: finding.status.value for clause, finding in lines}
    return found


def test_lengths_are_checked_only_when_every_support_gives_them():
    roomy = dict.fromkeys(("bearing_travel", "joint_travel", "joint_gap", "seat_length"), 1500)
    project = bridge(devices=[roomy | {"id": "j"}], at={"devices": "j"}, **QUIET)
    everywhere = with_support(with_support(project, 0, devices="j"), 2, devices="j")
    titles = ("Seat length", "Seismic travel of the sliding bearings", "End stops", "Isolation and dissipation")
    assert [statuses(everywhere)[title] for title in titles] == ["checked"] * 2 + ["not applicable"] * 2
    assert statuses(with_support(everywhere, 2, devices=None))["Seat length"] == "left to the designer"
    assert statuses(everywhere)["Distance between decks against pounding"] == "checked"
    without_a_gap = with_support(everywhere, 2, devices=None)
    assert statuses(without_a_gap)["Distance between decks against pounding"] == "left to the designer"
    assert statuses(everywhere)["Forces on the bearings"] == "left to the designer"


def test_the_lines_on_devices_and_railways_follow_the_project():
    found = statuses(isolated(LOCK_UP, frame={}, rail=RAIL, **QUIET))
    assert found["Force in lock-up devices"] == found["Stroke of lock-up devices"] == "checked"
    assert found["Design force of viscous dampers"] == found["Time histories"] == "not applicable"
    assert found["Braking on dampers and lock-up devices"] == "left to the designer"
    assert found["Shrinkage in the travel of railway bearings"] == "left to the designer"
    assert statuses(isolated(STEEL, frame={}, **QUIET))["Analysis of an isolated bridge"] == "left to the designer"
