"""Deck temperature, lanes, equilibrium, crossings and railway rules, with figures worked from NTC 3.6 and chapter 5."""

import math

import pytest
from viaduct.bridges import (
    MT,
    RAIL,
    VL,
    VT,
    N,
    bearings,
    bridge,
    by_case,
    forces_of,
    imported,
    records_of,
    the,
    with_support,
)
from workings import faults_of

from pierwright.core.actions.lanes import Lanes, resultant
from pierwright.core.actions.static import static_actions
from pierwright.core.checks.coverage.actions import TOPICS
from pierwright.core.checks.coverage.provision import Facts
from pierwright.core.checks.piers.bearings import bearing_records
from pierwright.core.checks.piers.crossings import crossing_records
from pierwright.core.checks.piers.viaduct_result import ViaductResult
from pierwright.core.checks.project import ProjectResult, check_project
from pierwright.core.citation import Stricter, Unread, notes_of_kind
from pierwright.core.codes.ch2_safety.combinations import EQUILIBRIUM
from pierwright.core.codes.ch5_bridges.crossings import CLEAR_SPAN
from pierwright.core.errors import InputError
from pierwright.core.model.jacket import Jacket
from pierwright.core.model.site import RoadTraffic
from pierwright.core.structure.layout import Layout
from pierwright.core.working import notes_behind

STILL = dict.fromkeys(("traffic", "wind", "snow", "imposed", "friction"), False)


def cases_of(project, position=1):
    return {case.name: case for case in static_actions(Layout(project, project.viaduct).piers[position]).cases}


def crossings(project, position):
    return {record.check.value: record for record in crossing_records(Layout(project, project.viaduct), position)}


def total(case):
    return case.bearings.sum(axis=0)


@pytest.mark.parametrize(
    ("deck", "warming", "cooling"),
    [({}, 29, 22), ({"kind": "composite"}, 31, 26), ({"modulus": 210_000}, 43, 33), ({"unit_weight": 78.5}, 43, 33)],
)
def test_a_deck_takes_the_temperature_of_its_kind(deck, warming, cooling):
    climate = {"temperature_zone": 1, "altitude": 0}
    cases = cases_of(
        bridge((30, 40, 30), ["fixed", "fixed"], deck=deck, climate=climate, generated=STILL | {"imposed": True})
    )
    # The shrinkage of 0.3 ‰ acts as a cooling by 30 °C.
    per_degree = total(cases["SH"])[0] / 30
    assert [total(cases[name])[0] / per_degree for name in ("T+", "T-")] == pytest.approx([-warming, cooling])
    unread = notes_of_kind(Unread, notes_behind(cases["T+"].clause, cases["T+"].working))
    assert [note.id for note in unread] == ["en1991-1-5-deck-temperature"]


def test_lanes_run_over_a_low_open_footway():
    road = RoadTraffic(carriageway=7, footway_plus=1.5, footway_minus=0.5, guarded_footways=False)
    lanes = Lanes(road, 1)
    assert lanes.tandems() == [(3.5, 300), (0.5, 200), (-2.5, 100)]
    assert (len(lanes.crowd()), resultant(lanes.crowd(everywhere=True))[0]) == (0, 45)
    for raised in (road.edited(footway_height=0.2), road.edited(guarded_footways=True)):
        assert Lanes(raised, 1).tandems() == [(2, 300), (-1, 200)]
    assert Lanes(road.edited(carriageway=0), 1).count == 0


def test_each_side_of_a_central_reserve_has_its_own_lanes_under_one_numbering():
    road = RoadTraffic(carriageway=15, median=2, median_offset=1)
    assert [y for y, _ in Lanes(road, 1).tandems()] == pytest.approx([7.5 - 1.375, 7.5 - 4.125, -1.5])
    far = Lanes(road, -1)
    assert [y for y, _ in far.tandems()] == pytest.approx([-6, -3, 2 + 1.375])
    assert resultant(far.pressures())[0] == pytest.approx(9 * 3 + 2.5 * 10)
    assert resultant(far.crowd()) == pytest.approx((10, 1))
    with pytest.raises(InputError, match="each side"):
        road.edited(median_offset=4)


@pytest.mark.parametrize(("side_span", "verdict"), [(15.0, "pass"), (13.0, "fail")])
def test_equilibrium_takes_more_weight_on_the_span_that_lifts_and_less_on_the_other(side_span, verdict):
    project = bridge(
        (20, side_span, 28), ["joint", "sliding"], deck={"line_load": []}, earthquake=None, generated=STILL
    )
    forces = forces_of(project)
    record = bearing_records(forces, forces.on_bearings(forces.matrix.factors), 18.0)[-1]
    # The equation of three moments, for the end of two continuous spans on two bearings.
    lifting, own = (length**3 / (8 * (side_span + 28)) / side_span for length in (28, side_span))
    expected = [150 / 2 * 1.1 * lifting, 150 / 2 * 0.9 * (side_span / 2 - own)]
    assert [record.demand, record.capacity] == pytest.approx(expected, rel=0.01)
    assert (record.verdict.value, list(faults_of(record.working))) == (verdict, [])


def test_a_pier_in_water_needs_span_and_freeboard_on_both_sides():
    project = with_support(bridge((30, 42, 30)), 1, water_depth=6.8)
    back, ahead = crossings(project, 0), crossings(project, 1)
    assert [each["clear_span"].capacity for each in (back, ahead)] == pytest.approx([29, 40])
    assert (ahead["freeboard"].capacity, ahead["freeboard"].verdict.value) == (pytest.approx(1.2), "fail")
    assert not crossings(project, 2)
    stated = with_support(project, 0, derogation=True, crossing="river", clearance=1.7)
    assert {check: record.verdict.value for check, record in crossings(stated, 0).items()} == {"freeboard": "pass"}


def test_a_road_under_a_low_deck_strikes_the_pier_and_the_deck():
    project = with_support(bridge(generated=STILL, earthquake=None), 0, crossing="road", clearance=5.25)
    forces = forces_of(project)
    top, upwards = by_case(forces), 750 * math.sin(math.radians(10))
    assert top["IMP-D1+T"][[N, VT, MT]] == pytest.approx([upwards, 750, 6 * upwards])
    assert top["IMP-D1-T"][[N, VT, MT]] == pytest.approx([upwards, -750, -6 * upwards])
    assert by_case(forces, forces.body.base)["IMP-L"][VL] == 500
    assert sum("IMP-D1" in name for name in forces.matrix.names) == 2
    assert total(cases_of(with_support(project, 1, impact="urban-road"))["IMP-D1+T"])[1] == pytest.approx(375)
    clear = cases_of(with_support(with_support(project, 0, clearance=6), 1, impact="none"))
    assert not [name for name in clear if name.startswith("IMP")]


def test_an_impact_acts_at_the_soffit_and_reaches_both_rows_under_a_hammerhead():
    def struck(project):
        return by_case(forces_of(with_support(project, 0, crossing="road", clearance=5)))["IMP-D1+T"][[N, VT, MT]]

    upwards = 1000 * math.sin(math.radians(10))
    simple = bridge(kind={"bearing_height": 0.6}, generated=STILL, earthquake=None)
    assert struck(simple) == pytest.approx([upwards, 1000, 6 * upwards + 0.6 * 1000])
    rows = bearings("back", -1.0, True) + bearings("ahead", 1.0, True)
    hammerhead = bridge((40, 40), ["fixed"], kind={"bearing": rows}, generated=STILL, earthquake=None)
    hammerhead = with_support(with_support(hammerhead, 0, hinge_end=10), 1, hinge_start=15)
    assert struck(hammerhead) == pytest.approx([upwards, 1000, 6 * upwards], rel=1e-3)


@pytest.mark.parametrize(("capacity", "verdicts"), [(None, ["fail", "not checked"]), (1810, ["pass"])])
def test_a_bearing_that_lifts_fails_until_a_device_with_a_capacity_holds_it(capacity, verdicts):
    loads = imported(("GK", "G1", {"FZ": 3000}), ("WK", "wind", {"FZ": -3000}))
    devices = [{"id": "d", "hold_down_capacity": capacity}]
    project = with_support(bridge(generated=STILL | {"permanent": False}, devices=devices, **loads), 1, devices="d")
    assert [r.verdict.value for r in records_of(project) if r.check.value in ("uplift", "hold_down")] == verdicts


def test_a_check_says_where_an_action_of_its_combination_is_stricter_than_the_code():
    records = records_of(with_support(bridge(generated=STILL), 1, water_depth=6, water_speed=4))
    assert "design flood" in the(records, "concrete_stress_characteristic").remark
    assert the(records, "bending").combination.startswith("SLV")
    assert "design flood" not in the(records, "bending").remark


@pytest.mark.parametrize(
    ("distance", "force", "verdict"), [(3.4, 4000, "fail"), (5.1, 2000, "pass"), (16, 1000, "pass")]
)
def test_the_distance_from_a_track_sets_the_impact(distance, force, verdict):
    project = with_support(bridge(generated=STILL), 1, track_distance=distance, impact="main-road")
    assert cases_of(project)["IMP-T"].working[0].value == force
    assert crossings(project, 1)["track_distance"].verdict.value == verdict


def test_a_railway_is_loaded_with_all_the_tracks_that_fit():
    single = RAIL | {"tracks": 1}
    record = crossings(bridge(rail=single, deck={"ballast_width": 8.6}), 1)["tracks"]
    assert (record.demand, record.capacity, record.verdict.value) == (2, 1, "fail")
    assert "tracks" in crossings(bridge(rail=single), 1)
    assert not crossings(bridge(rail=single, deck={"ballast_width": 5}), 1)
    assert not crossings(bridge(rail=single | {"tracks_prescribed": True}), 1)


def test_a_new_railway_has_noise_barriers_whether_planned_or_not():
    rail = RAIL | {"slipstream": 2.0, "train_shape": "rounded"}
    new = cases_of(bridge(rail=rail, deck={"barrier_height": 0}))
    assert total(new["SLIP"])[1] == pytest.approx(30 * 4 * 0.85 * 2)
    assert total(new["WT"]) == pytest.approx(total(new["WTQ"]))
    old = cases_of(bridge(rail=rail, deck={"barrier_height": 1}, existing={"knowledge": "LC2"}))
    assert total(old["SLIP"])[1] == pytest.approx(30 * 1 * 1.3 * 0.85 * 2)


def test_cant_moves_a_train_towards_the_inside_of_the_curve():
    cases = cases_of(bridge(rail={"tracks": 1, "speed": 300, "cant": 120}, at={"radius": 4000}))
    lines = {round(c.placing.across[0, :2].mean(), 6) for n, c in cases.items() if n.endswith(".V") and c.placing}
    shift, own = 1.8 * 0.12 / 1.435, 1.435 / 18
    assert sorted(lines) == pytest.approx([-shift - own, -shift, 0, own], abs=1e-6)
    assert not any(notes_of_kind(Stricter, case.clause.notes) for case in cases.values())
    assert not [fault for case in cases.values() for fault in faults_of(case.working)]


def statuses(project):
    """By title. No pier is computed, since these paragraphs ask only about the input."""
    result = ViaductResult(Layout(project, project.viaduct), project)
    facts = Facts(ProjectResult(project, [], result))
    paragraphs = (p for topic in TOPICS if not topic.as_a_whole(facts) for p in topic.paragraphs)
    return {p.clause.title: p.finding(facts).status.value for p in paragraphs}


@pytest.mark.parametrize(
    ("title", "keys", "usual", "status"),
    [
        ("Hydraulic study, scour and debris", {"at": {"water_depth": 2}}, "not applicable", "left to the designer"),
        ("River current", {"at": {"water_depth": 2, "water_speed": 2}}, "not applicable", "checked"),
        ("Impact of vehicles on the deck", {"at": {"crossing": "road"}}, "not applicable", "left to the designer"),
        ("Headroom", {"at": {"impact": "local-road"}}, "not applicable", "left to the designer"),
        ("Distance from a track", {"at": {"track_distance": 6}}, "not applicable", "checked"),
        ("Two decks on one pier", {"road": {"carriageway": 11, "median": 1}}, "not applicable", "left to the designer"),
        ("Temperature", {"climate": {"warming": 15}}, "checked", "left to the designer"),
        ("Temperature", {"deck": {"area": 0}}, "checked", "left to the designer"),
        ("Temperature", {"deck": {"area": 0, "kind": "concrete"}}, "checked", "checked"),
        ("Braking", {"generated": {"traffic": False}}, "checked", "left to the designer"),
        ("Noise barriers", {"rail": RAIL}, None, "left to the designer"),
    ],
)
def test_the_register_follows_the_project(title, keys, usual, status):
    assert (statuses(bridge()).get(title), statuses(bridge(**keys))[title]) == (usual, status)


@pytest.mark.parametrize(
    ("title", "position", "keys", "status"),
    [
        ("Protection of piers beside a road", 1, {"impact": "main-road", "track_distance": 6}, "left to the designer"),
        ("Impact of vehicles on piers", 0, {"crossing": "road"}, "checked"),
        ("Impact of vehicles on piers", 0, {"impact": "local-road"}, "left to the designer"),
        ("Impact of trains on piers", 1, {"track_distance": 6, "pier_type": None}, "left to the designer"),
        ("River current", 1, {"water_depth": 2, "water_speed": 2, "pier_type": None}, "left to the designer"),
    ],
)
def test_the_register_counts_every_support_that_an_action_reaches(title, position, keys, status):
    assert statuses(with_support(bridge((30, 30, 30)), position, **keys))[title] == status


def finding_of(project, clause):
    [paragraph] = (p for topic in TOPICS for p in topic.paragraphs if p.clause is clause)
    return paragraph.finding(Facts(check_project(project)))


@pytest.mark.parametrize("keys", [{"height": 0.5}, {"pier_type": None}])
def test_a_pier_of_unknown_shape_in_a_river_stops_no_run_and_leaves_the_clear_span_open(keys):
    finding = finding_of(with_support(bridge((41, 41)), 1, water_depth=3, **keys), CLEAR_SPAN)
    assert (finding.status.value, "S1" in finding.remark) == ("left to the designer", True)


def test_the_uplift_of_a_continuous_deck_at_its_abutments_is_left_to_the_designer():
    finding = finding_of(bridge((8, 40), ["fixed"], generated=STILL, earthquake=None), EQUILIBRIUM)
    assert (finding.status.value, "S0, S2" in finding.remark) == ("left to the designer", True)


def test_a_jacket_in_the_river_ends_the_right_to_short_spans():
    keys = {"at": {"water_depth": 2}, "existing": {"knowledge": "LC2"}, "generated": STILL, "earthquake": None}
    jacketed = bridge(shaft={"jacket": Jacket.new()}, kind={"jacket": [{"bottom": 0}]}, **keys)
    found = [finding_of(project, CLEAR_SPAN).status.value for project in (bridge(**keys), jacketed)]
    assert found == ["not applicable", "left to the designer"]
