"""Slabs, webs and railway decks against the text of their clauses, and their lines in the register."""

import numpy as np
import pytest
from concrete_support import result_of, river
from deck.railway_cases import DECK, SPAN, outcome, typed, viaduct_project
from pytest import approx
from workings import faults_of

from pierwright.core.checks.coverage import decks
from pierwright.core.checks.coverage.provision import Facts
from pierwright.core.checks.elements.result import Context
from pierwright.core.checks.elements.run import check_element
from pierwright.core.checks.project import ProjectResult
from pierwright.core.citation import Stricter, Unread, notes_of_kind
from pierwright.core.codes.book import Working
from pierwright.core.deck.impact import post_force, vehicle_forces
from pierwright.core.deck.slab_combinations import slab_combinations
from pierwright.core.deck.slab_loads import drivable_edge, effects_at
from pierwright.core.deck.track_study import TrackStudy
from pierwright.core.files.project import project_from_tree
from pierwright.core.model.elements.barrier import Barrier, ErrantVehicle, Parapet
from pierwright.core.model.elements.slab import Cut, Slab
from pierwright.core.model.elements.span import RubberSpan
from pierwright.core.model.elements.track import Track
from pierwright.core.model.elements.web import BentBars, ConcreteWeb, WebStirrups
from pierwright.core.model.project import Project
from pierwright.core.model.settings import Edition
from support import records, working

SERVICE = {"kind": "rail-service", "foundation_T": 1e6}
TRACK = {"kind": "track", "foundation_L": 1e6, "temperature_change": 15, "mesh": 2}
FOOTWAY = {"length": 2.4, "thickness": 0.4, "kerb_width": 1.4, "footway": "open", "barrier": None, "cut": [Cut.new()]}


def unread(record):
    return {note.id for note in notes_of_kind(Unread, record.notes)}


@pytest.mark.parametrize(
    ("changes", "edge"),
    [
        ({}, 2.4),
        ({"kerb_height": 0.29}, 2.4),
        ({"kerb_height": 0.30}, 1.0),
        ({"footway": "guarded"}, 1.0),
        ({"footway": "none"}, 1.0),
        ({"barrier": Barrier.new(offset=0.3)}, 2.1),
    ],
)
def test_lanes_mount_a_low_open_footway(changes, edge):
    assert drivable_edge(Slab.new(**FOOTWAY | changes)) == approx(edge)


def test_a_drivable_footway_carries_the_lanes_in_place_of_the_crowd():
    low, bare = (effects_at(Slab.new(**FOOTWAY | each), Cut.new()) for each in ({}, {"kerb_width": 0}))
    for action in ("scheme-1", "scheme-1-spread", "scheme-2"):
        assert low[action].hogging == approx(bare[action].hogging)
    assert "crowd" not in low


def test_a_parapet_loads_the_slab_and_must_be_high_enough():
    slab = Slab.new(**FOOTWAY | {"footway": "guarded", "parapet": Parapet(height=1.0)})
    effects = effects_at(slab, Cut.new())
    found = {row.name: row for row in slab_combinations(effects)}
    added = found["SLU S5 +"].m - found["SLU G +"].m - 1.35 * effects["crowd"].hogging.m
    assert (added, found["SLU S5 +"].n) == approx((1.5 * 1.5 * (1.0 + 0.15 + 0.2), 1.5 * 1.5))
    (height,) = records(result_of(slab), "parapet_height")
    assert (height.demand, height.capacity, height.verdict) == (1.1, 1.0, "fail")


@pytest.mark.parametrize(
    ("keys", "arm"), [({"arm": 0.6}, 0.6), ({"arm": 1.5}, 0.95), ({"arm": 1.5, "height": 0.75}, 0.6)]
)
def test_the_impact_acts_no_higher_than_the_code_sets(keys, arm):
    barrier, work = Barrier.new(plastic_modulus=120, yield_strength=250, **keys), Working(Edition.NTC2018)
    vehicle_forces(work, ErrantVehicle.new())
    assert post_force(Slab.new(), barrier, work) == approx((1.5 * 30 / arm, arm))
    assert list(faults_of(work.steps)) == []


def test_the_actions_on_a_span_follow_from_their_printed_terms():
    for span in (RubberSpan.new(), river("rubber-span")):
        assert list(faults_of(result_of(span).actions.working.steps)) == []


@pytest.mark.parametrize(
    ("version", "keys", "loaded"), [(4, {}, None), (4, {"unloaded": 30}, 60), (4, {"loaded": 70}, 70), (5, {}, 60)]
)
def test_only_the_default_that_older_formats_wrote_into_a_track_is_dropped(version, keys, loaded):
    track = {"kind": "track", "loaded": 60.0} | keys
    variant = {"name": "v", "change": [{"at": "deck_element", "value": [track]}]}
    project = project_from_tree({"format_version": version, "deck_element": [track], "variant": [variant]}, "")
    assert project.deck_element[0].loaded == project.variant[0].change[0].value.data[0].get("loaded") == loaded


def test_a_web_needs_three_stirrups_to_the_metre():
    web = ConcreteWeb.new(stirrups=[WebStirrups(diameter=24, pitch=0.4)])
    by_ntc, by_eurocode = (records(result_of(web, each), "stirrup_pitch")[0] for each in ("NTC2018", "EC2"))
    assert (by_ntc.demand, by_ntc.capacity, by_ntc.verdict) == (approx(400), approx(1000 / 3), "fail")
    assert by_eurocode.capacity == approx(0.75 * 2000)


def test_the_eurocode_does_not_count_flat_bent_bars():
    web = ConcreteWeb.new(bent=[BentBars.new(angle=30)])
    assert [result_of(web, each).bent_area for each in ("NTC2018", "EC2")] == approx([np.pi * 100, 0])


@pytest.mark.parametrize(
    ("keys", "unloaded", "under_LM71", "under_SW2"),
    [
        ({}, (12.5, 20), 64, 95),
        ({"loaded": 60}, (12.5, 20), 60, 60),
        ({"ballasted": False}, (50, 50), 83, 106.25),
        ({"ballasted": False, "fastening": "elastic"}, (13, 13), 37.2, 54.25),
        ({"unloaded": 30, "loaded": 60}, (30, 30), 60, 60),
    ],
)
def test_the_track_resists_as_the_circolare_says(keys, unloaded, under_LM71, under_SW2):
    line = typed("rail-service", {"tracks": 2}).line
    study = TrackStudy(line, Track(**keys))
    on_deck = study.model.decks == 0
    at_rest, loaded = (next(cases).springs.resistance for cases in (study.thermal_cases(), study.bending_cases()))
    assert (at_rest[0, 0], at_rest[0, on_deck][0]) == unloaded
    assert loaded[:, on_deck][:, 0] == approx([under_SW2, under_LM71])


def test_only_the_usual_limits_of_the_track_are_unread():
    limits = {"compression_limit": 60, "tension_limit": 70, "slip_limit": 3, "braking_limit": 4, "bending_limit": 7}
    usual, own = (typed("track", mesh=2, temperature_change=15, **keys) for keys in ({}, limits))
    assert unread(records(usual, "rail_tension")[0]) == {"en1991-2-rail-stress"}
    assert not any(map(unread, own.governing_records()))


def test_a_steel_deck_without_ballast_takes_beta():
    steel = {"modulus": 210_000, "inertia": 0.7}
    on_ballast, direct = (typed("rail-service", steel, ballasted=each) for each in (True, False))
    assert direct.spans[0].deflection.trains == approx(1.1 * on_ballast.spans[0].deflection.trains)
    assert "β" not in working(records(typed("rail-service", ballasted=False), "deflection")[0])
    bare = outcome(viaduct_project(SERVICE, spans=1, deck=DECK | steel | {"ballast_width": 0}))
    assert working(records(bare, "deflection")[0])["β"] == 1.1


def test_railway_limits_say_what_they_rest_on():
    usual, own = typed("rail-service"), typed("rail-service", end_rotation=4)
    assert unread(records(usual, "deflection")[0]) == {"en1990-a2-rail-deflection"}
    assert [bool(unread(records(each, "end_rotation")[0])) for each in (usual, own)] == [True, False]
    curved = outcome(viaduct_project(SERVICE, spans=1, radius=2000))
    assert [len(notes_of_kind(Stricter, records(each, "deck_twist")[0].notes)) for each in (usual, curved)] == [0, 1]


def statuses(project):
    """The lines of this part of the register, by title. The piers are not computed."""
    results = [check_element(element, Context(project)) for element in project.deck_element]
    facts, found = Facts(ProjectResult(project, [], None, results)), {}
    for topic in decks.TOPICS:
        whole = topic.as_a_whole(facts)
        lines = [(topic.clause, whole)] if whole else [(each.clause, each.finding(facts)) for each in topic.paragraphs]
        found |= {clause.title: finding.status.name for clause, finding in lines}
    return found


def test_the_register_of_a_railway():
    whole = statuses(viaduct_project(SERVICE, TRACK | {"last": "P1"}, spans=2))
    assert (whole["Twist of the deck"], whole["Acceleration of the deck"]) == ("CHECKED", "NOT_APPLICABLE")
    assert (whole["Track-structure interaction"], whole["Deck of a road bridge"]) == ("LEFT", "NOT_APPLICABLE")
    fast = statuses(viaduct_project(SERVICE, TRACK, spans=2, speed=250))
    assert (fast["Acceleration of the deck"], fast["Twist under real trains"]) == ("LEFT", "LEFT")
    assert fast["Track-structure interaction"] == "CHECKED"
    assert statuses(viaduct_project(SERVICE | {"own": SPAN}))["Twist of the deck"] == "LEFT"


def test_the_register_of_a_slab():
    def of(**keys):
        return statuses(Project(deck_element=(Slab.new(**keys),)))

    guarded, walked = of(), of(**FOOTWAY | {"parapet": Parapet.new()})
    assert [each["Impact on the safety barriers"] for each in (guarded, walked)] == ["CHECKED", "LEFT"]
    assert [each["Parapets"] for each in (guarded, walked)] == ["LEFT", "CHECKED"]
    assert (guarded["Local loads on the deck"], guarded["Deck of a railway bridge"]) == ("CHECKED", "NOT_APPLICABLE")
    assert of(cut=[Cut.new(x=3)])["Local loads on the deck"] == "LEFT"
    assert statuses(Project())["Concrete deck"] == "LEFT"
