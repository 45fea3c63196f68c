"""Steel girders and fatigue details against the text of NTC 4.2 and 5.1.4.3, and their lines in the register."""

import math

import pytest
from deck.railway_cases import DECK
from deck.test_fatigue_checks import BEAM, MIDSPAN, given
from deck.test_steel_closed_forms import PLAIN, checked, plain, record
from pytest import approx
from workings import faults_of

from pierwright.core.checks.coverage import steel
from pierwright.core.checks.coverage.provision import Facts
from pierwright.core.checks.elements.result import Context
from pierwright.core.checks.elements.run import check_element
from pierwright.core.checks.project import ProjectResult
from pierwright.core.citation import Stricter, Unread, notes_of_kind
from pierwright.core.deck.girder_lengths import ShearLagLengths
from pierwright.core.language import using_language
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.project import Project
from support import working

ROW = {"generated": False, "force": [{"x": 15, "M": 2000}]}
VIADUCT = {"support": [{"name": "A", "span": 30}, {"name": "B"}], "deck": [DECK]}


def deck(flats, **changes):
    plate = {"edge_plus": 1.5, "edge_minus": 1.5, "flats": {"pitch": 300, "span": 3} | flats}
    return SteelGirder.new(deck_plate=plate, **ROW | changes)


def fatigue(*others, project=None, **values):
    project = Project.parse({"deck_element": [{"kind": "fatigue", **values}, *others]} | (project or {}))
    return check_element(project.deck_element[0], Context(project))


def unread(result):
    return {note.id for note in notes_of_kind(Unread, result.notes())}


def register(*elements, **values):
    """The statuses by title. The viaduct is left without results, which these paragraphs do not read."""
    project = Project.parse({"deck_element": elements} | values)
    results = [check_element(each, Context(project)) for each in project.deck_element]
    facts, found = Facts(ProjectResult(project, [], None, results)), {}
    for topic in steel.TOPICS:
        whole = topic.as_a_whole(facts)
        lines = [(topic.clause, whole)] if whole else [(p.clause, p.finding(facts)) for p in topic.paragraphs]
        found |= {clause.title: finding.status.value for clause, finding in lines}
    return found


@pytest.mark.parametrize(
    ("height", "thickness", "verdict"), [(200, 12, "fail"), (200, 18.9, "fail"), (200, 19, "pass")]
)
def test_a_flat_that_may_twist_fails(height, thickness, verdict):
    found = record(checked(deck({"height": height, "thickness": thickness})), "steel_lateral_buckling", "top flats")
    torsion, polar = height * thickness**3 / 3, thickness * height**3 / 3 + height * thickness**3 / 12
    assert (found.cs, found.verdict) == (approx(torsion / polar / (5.3 * 355 / 210_000)), verdict)


def test_a_finer_analysis_can_prove_a_slender_flat():
    result = checked(deck({"height": 200, "thickness": 12, "critical_stress": 355}))
    found, phi = record(result, "steel_lateral_buckling", "top flats"), (2 + 0.49 * 0.8) / 2
    assert (found.capacity, found.verdict) == (approx(355 / 1.1 / (phi + math.sqrt(phi**2 - 1))), "pass")


def test_a_thin_stiffener_on_a_thick_web_keeps_its_own_strength():
    found = record(checked(plain(web_thickness=45, **ROW)), "steel_stiffener", "posts")
    assert working(found)["fy"] == 355


@pytest.mark.parametrize(("thickness", "verdict"), [(20, "fail"), (21, "pass")])
def test_a_slender_web_without_posts_fails(thickness, verdict):
    found = record(checked(plain(posts=None, web_thickness=thickness, **ROW)), "steel_end_post")
    limit = 31 / 1.2 * math.sqrt(235 / 355 * (5.34 + 4 / 20**2))
    assert (found.demand, found.capacity, found.verdict) == (approx(1000 / thickness), approx(limit), verdict)


def test_twin_posts_that_are_too_close_are_plain_posts():
    close, single = (checked(plain(web_thickness=8, posts=PLAIN["posts"] | each, **ROW)) for each in ({"twin": 90}, {}))
    assert record(close, "steel_shear").capacity == record(single, "steel_shear").capacity
    assert "rigid end post" in record(close, "steel_shear").reason
    assert record(close, "steel_end_post").verdict == "pass"


def test_a_slender_section_takes_the_factor_of_sections_and_its_stiffened_plate_says_that_it_does_not():
    result = checked(deck({"height": 180, "thickness": 18}))
    top, plate = record(result, "steel_normal_stress", "top"), record(result, "steel_plate_buckling")
    assert (working(top)["cl"], top.capacity) == (4, approx(355 / 1.05))
    assert [len(notes_of_kind(Stricter, each.notes)) for each in (top, plate)] == [0, 1]


def test_a_box_buckles_sideways_on_curve_d_and_a_mode_on_the_curve_that_is_named():
    modes = [{"ultimate": 2, "critical": 2, "curve": curve} for curve in "cd"]
    result = checked(plain(girders=1, box={"width": 700}, top_width=800, bottom_width=800, buckling=modes, **ROW))
    assert working(record(result, "steel_lateral_buckling", "top"))["α"] == 0.76
    mode, phi = record(result, "steel_lateral_buckling", "FE model"), (2 + 0.76 * 0.8) / 2
    assert (mode.demand, mode.capacity) == (approx(1.1 * (phi + math.sqrt(phi**2 - 1)) / 2), 1)


@pytest.mark.parametrize(
    ("changes", "curve", "alpha"),
    [
        ({}, None, 0.49),
        ({"web_depth": 1700}, None, 0.76),
        ({"top_thickness": 45}, None, 0.76),
        ({"web_depth": 1700}, "c", 0.49),
    ],
)
def test_a_mode_that_names_no_curve_takes_that_of_the_girder(changes, curve, alpha):
    stocky = {"web_depth": 1000, "top_width": 800, "bottom_width": 800, "top_thickness": 40, "bottom_thickness": 40}
    girder = plain(buckling=[{"ultimate": 2, "critical": 2, "curve": curve}], **ROW | stocky | changes)
    assert working(record(checked(girder), "steel_lateral_buckling", "FE model"))["α"] == alpha


def test_a_stiffened_plate_that_is_barely_compressed_does_not_fail():
    """Under a tension, some of these moments compress the effective flange and not the whole one."""
    rows = [{"x": 15, "N": 2000, "M": M} for M in range(1000, 5000, 20)]
    found = record(checked(deck({"height": 180, "thickness": 18}, force=rows)), "steel_plate_buckling")
    assert (found.verdict, found.demand > 0) == ("pass", True)


def test_unequal_spans_take_their_lengths_from_the_points_of_zero_moment():
    assert ShearLagLengths([30, 45], (0, 0)).sagging == approx([25.5, 38.25])
    moment = (24**3 + 40**3) / (8 * 64)
    assert ShearLagLengths([24, 40], (0, 0)).sagging == approx([24 - moment / 12, 40 - moment / 20])
    assert ShearLagLengths([10, 60], (0, 0)).sagging[0] == 2.5
    assert ShearLagLengths([20], (0, 12)).sagging == approx([20 - 12**2 / 20])
    assert ShearLagLengths([20], (1, 8)).sagging == approx([17])
    short = checked(
        deck({"height": 180, "thickness": 18}, span=[{"length": 24}, {"length": 40}], force=[{"x": 12, "M": 1}])
    )
    kappa = math.sqrt(1 + 5 * 180 * 18 / (1500 * 16)) * 1.5 / (24 - moment / 12)
    assert working(record(short, "steel_normal_stress"))["β"] == approx(1 / (1 + 6.4 * kappa**2), abs=1e-6)


def test_lanes_run_over_a_low_kerb():
    def moment(**road):
        return checked(plain(road={"carriageway": 6} | road)).analysis.girders[0].moment.moving.max()

    footways = {"footway_plus": 1.5, "footway_minus": 1.5, "guarded_footways": False}
    assert moment(**footways, footway_height=0.15) == approx(moment(carriageway=9))
    assert moment(**footways, footway_height=0.2) < 0.9 * moment(carriageway=9)


def test_an_axial_force_beyond_the_flanges_is_not_an_interaction():
    result = checked(plain(generated=False, force=[{"x": 10, "N": 11_000, "V": 3000}]))
    assert record(result, "steel_bending_shear").verdict == "not checked"


def test_every_working_follows_from_its_lines_in_either_language():
    stage = {"first_support": 3, "last_support": 20, "site_load": 1, "lifted": 1, "lift": 5}
    stresses = [{"plate": "web", "tau": 20}, {"sigma_x": -100, "sigma_z": 30}]
    girders = (
        plain(stage=stage, web_thickness=6, stiffeners={"spacing": 2, "width": 120, "thickness": 12, "paired": False}),
        deck({"height": 180, "thickness": 18}, box={"width": 700}, stress=stresses, model_factor=1.1),
        plain(web_flats={"count": 3, "width": 90, "thickness": 10}, force=[{"x": 1, "N": -4000, "V": 3000}]),
    )
    for result in map(checked, girders):
        with using_language("it"):
            assert [fault for each in result.governing_records() for fault in faults_of(each.working)] == []


def test_only_what_was_not_read_is_flagged():
    assert unread(checked(plain(**ROW))) == {"stiffener-struts", "flange-induced", "breathing"}
    assert unread(fatigue(**BEAM, road={}, safety="tolerant-low")) == set()
    assert unread(fatigue(detail=[given(50, curve="welded-bar")], method="damage", repeats=1)) == set()
    assert unread(fatigue(**BEAM, road={}, method="lambda")) == {
        "road-lambda",
        "fatigue-model-3",
        "fatigue-greatest-range",
    }
    assert unread(fatigue(**BEAM, road={}, project={"code": {"edition": "NTC2008"}})) == {"ntc2008-steel"}


def test_damage_is_summed_over_at_least_the_nominal_life():
    values = {"detail": [given(100, category=100)], "method": "damage", "repeats": 1e4, "life": 30}
    project = {"viaduct": VIADUCT | {"road": {"carriageway": 6}, "earthquake": {"nominal_life": 100, "soil": "B"}}}
    assert fatigue(**values).details[0].record.demand == approx(30 * 1e4 / 2e6 * 1.35**3)
    assert fatigue(**values, project=project).details[0].record.demand == approx(100 * 1e4 / 2e6 * 1.35**3)


def test_a_welded_bar_never_outlasts_a_plain_one_and_no_bar_passes_its_design_yield():
    result = fatigue(detail=[given(400, curve="welded-bar")], method="damage", repeats=10, yield_strength=450)
    damage, greatest = result.governing_records()
    assert damage.demand == approx(1000 / 1e6 * (400 * 1.15 / 162.5) ** 5)
    assert (greatest.capacity, greatest.verdict) == (approx(450 / 1.15), "fail")


def test_the_register_follows_the_girder():
    bare = register(plain(**ROW))
    assert bare["Resistance of steel sections"] == "checked"
    assert bare["Buckling of stiffened plates"] == bare["Torsion of steel members"] == "not applicable"
    assert bare["Welds, bolts and splices"] == bare["Fatigue of steel details"] == "left to the designer"
    assert bare["Fatigue of piers and of reinforced concrete"] == bare["Fatigue of railway bridges"] == "not applicable"
    assert bare["Deflection of steel girders"] == bare["Fatigue near an expansion joint"] == "left to the designer"
    assert register(plain())["Deflection of steel girders"] == "checked"
    other = register(deck({"height": 180, "thickness": 18}, gamma_M1=1.0, force=[{"x": 9, "T": 5}]))
    assert other["Buckling of stiffened plates"] == "checked"
    assert other["Torsion of steel members"] == other["Partial factors of structural steel"] == "left to the designer"
    assert "checked" not in register(plain(force=[{"x": 99}])).values()


def test_the_register_follows_the_traffic_and_the_deck():
    concrete = register(viaduct=VIADUCT | {"rail": {"tracks": 1, "speed": 100}})
    assert concrete["Steel structures"] == concrete["Fatigue of road bridges"] == "not applicable"
    assert concrete["Fatigue of piers and of reinforced concrete"] == "left to the designer"
    composite = register(viaduct=VIADUCT | {"deck": [DECK | {"kind": "composite"}], "road": {"carriageway": 6}})
    assert composite["Composite action with a slab"] == "left to the designer"
    simple = {"kind": "fatigue", **BEAM, "road": {}, "method": "lambda", "detail": [MIDSPAN | {"joint_distance": 15}]}
    found = register(simple)
    assert found["Fatigue of road bridges"] == found["Fatigue near an expansion joint"] == "checked"
    assert found["Calibration of the λ method"] == "not applicable"
    assert register(simple | {"span": [{"length": 30}] * 2})["Calibration of the λ method"] == "left to the designer"
