"""The rules of NTC 7.2.6 and 7.9 on new piers, each on a bridge with round figures, and their lines in the register."""

import math

import numpy as np
import pytest
from viaduct.bridges import (
    AREA,
    BEARINGS,
    EARTHQUAKE,
    FCD,
    FYD,
    HEAD,
    ML,
    VL,
    bar,
    bridge,
    by_case,
    factors_in,
    forces_of,
    the,
)

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.checks.coverage.provision import Facts
from pierwright.core.checks.coverage.seismic import TOPICS
from pierwright.core.checks.piers.earthquake import compression_records, rows_led_where_free
from pierwright.core.checks.piers.hinge import Hinge
from pierwright.core.checks.piers.on_frame import run_frame
from pierwright.core.checks.piers.second_order import SecondOrder
from pierwright.core.checks.piers.sliding import sliding
from pierwright.core.checks.project import check_project
from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.frame.analysis import analyse_frame
from pierwright.core.frame.response import accelerations
from pierwright.core.model.forces import LimitState
from pierwright.core.model.site import Hazard, Soil
from pierwright.core.progress import no_progress
from pierwright.core.structure.layout import Layout
from support import working
from thin_walls import block, drawn

OFF = dict.fromkeys(("traffic", "wind", "snow", "friction"), False)
CLASS_A = EARTHQUAKE | {"ductility": "A"}


def quiet(*spans_and_piers, **keys):
    return bridge(*spans_and_piers, **{"generated": OFF} | keys)


def hinge_records(**keys):
    return Hinge(forces_of(quiet(**keys)).seismic).records()


def statuses(whole):
    facts = Facts(whole)
    return {
        paragraph.clause.title: (topic.as_a_whole(facts) or paragraph.finding(facts)).status.value
        for topic in TOPICS
        for paragraph in topic.paragraphs
    }


@pytest.mark.parametrize("frame", [None, {}])
def test_a_pier_on_sliding_bearings_stays_elastic_along_the_bridge_only(frame):
    def shaken(**site):
        project = quiet((30, 30, 30), ["sliding", "fixed"], frame=frame, earthquake=CLASS_A | site)
        layout = Layout(project, project.viaduct)
        peaks = run_frame(project, layout, no_progress, None).peaks if frame is not None else {}
        return [PierForces(layout.piers[n], peaks.get(n)) for n in (1, 2)]

    (free, fixed), (elastic, _) = shaken(), shaken(q_L=1.0)
    along, across = free.seismic.directions
    assert (along.q, across.q > 1, fixed.seismic.directions[0].q > 1) == (1, True, True)
    assert by_case(free, free.body.base)["EL"][ML] == pytest.approx(by_case(elastic, free.body.base)["EL"][ML])
    assert {free.matrix.names[row].split()[1] for row in rows_led_where_free(free, free.seismic)} == {"EL"}
    assert not len(rows_led_where_free(fixed, fixed.seismic))


def test_the_frame_takes_half_the_stiffness_unless_less_was_analysed():
    def period(**site):
        project = quiet(frame={}, earthquake=EARTHQUAKE | site)
        return analyse_frame(Layout(project, project.viaduct), (1.0, 1.0)).periods[0]

    assert period(cracked_stiffness=0.2) == pytest.approx(period(cracked_stiffness=0.5))
    assert period(cracked_stiffness=0.2, cracking_analysed=True) > 1.2 * period(cracked_stiffness=0.5)
    records = check_project(quiet(frame={}, earthquake=EARTHQUAKE | {"cracked_stiffness": 0.2})).viaduct.records[1]
    assert (the(records, "seismic_method").verdict.value, the(records, "seismic_method").cs) == ("fail", 0.4)


def on_soft_piles(edition="NTC2018", **keys):
    piles = {"length": 30, "flexible": True, "cage": [{"section": "p"}]}
    piles["grid"] = {"count_L": 2, "count_T": 2, "spacing_L": 3.6, "spacing_T": 3.6}
    soil = {"kind": "clay", "thickness": 60, "unit_weight": 18, "undrained_strength": 30, "modulus": 4}
    materials = {"concrete": {"grade": "C28/35"}, "steel": {"grade": "B450C"}}
    materials["bottom_bars"] = {"diameter": 26, "pitch": 0.15}
    project = quiet(edition=edition, **keys)
    pile = project.section[0].edited(id="p", region=[{"shape": "circle", "diameter": 1.2}], stirrups=None)
    viaduct = project.viaduct.edited(
        soil_profile=[{"id": "soil", "layer": [soil]}],
        foundation=[{"id": "f", "soil": "soil", "piles": piles} | materials],
        support=[each.edited(foundation="f") if each.pier_type else each for each in project.viaduct.support],
    )
    return project.edited(section=[*project.section, pile], viaduct=viaduct)


def test_a_flexible_foundation_keeps_seven_tenths_of_the_force_on_rock():
    fixed = forces_of(quiet()).seismic.directions[0].governing.force
    assert forces_of(on_soft_piles()).seismic.directions[0].governing.force == pytest.approx(0.7 * fixed)
    assert forces_of(on_soft_piles("NTC2008")).seismic.directions[0].governing.force < 0.6 * fixed


def test_so_does_the_frame_on_springs():
    def base_shear(foundations):
        project = on_soft_piles(frame={"foundations": foundations})
        pier = analyse_frame(Layout(project, project.viaduct), (1.5, 1.5)).piers[1]
        return np.hypot(*pier.total["SX"][pier.base, 1:3])

    assert base_shear("springs") == pytest.approx(0.7 * base_shear("fixed"))


def test_friction_is_raised_in_the_seismic_combinations_of_an_elastic_pier():
    forces = forces_of(bridge(generated=OFF | {"friction": True}, earthquake=EARTHQUAKE | {"ductility": "none"}))
    assert {abs(row["FG"]) for row in factors_in(forces, LimitState.SEISMIC)} == {1.3}
    assert {abs(row["FG"]) for row in factors_in(forces, LimitState.QUASI_PERMANENT)} == {1.0}


def test_the_soil_on_the_cap_moves_with_the_ground():
    bare, buried = (forces_of(quiet(kind={"soil_depth": 2, "soil_weight": weight})) for weight in (0, 2000))
    gain = by_case(buried, buried.body.soffit)["EL"] - by_case(bare, bare.body.soffit)["EL"]
    assert gain[[VL, ML]] == pytest.approx([0.1 * 2000, 0.1 * 2000 * (2 + 1)])


def test_the_floor_of_the_spectrum_holds_but_for_isolated_directions():
    spectrum = Spectrum(Hazard(ag=0.2, F0=2.5, Tc=0.2), Soil.A)
    found = accelerations([spectrum], np.array([3.0]), np.ones(2), 5.0, {0})
    assert found[0] == pytest.approx([0.5 * 0.2 * 2.4 / 9, 0.04, 0.04])


def test_class_b_keeps_only_the_restraint_where_it_needs_no_confinement_and_says_so():
    assert [record.check.value for record in hinge_records()] == ["confinement", "bar_restraint"]
    assert "Stricter than the code: The legs" in the(hinge_records(), "bar_restraint").remark
    assert "the legs must" not in the(hinge_records(deck={"area": 32}), "bar_restraint").remark


def test_the_pitch_of_a_confined_wall_is_limited_by_its_bars_and_not_by_a_fifth_of_its_core():
    box = {"region": [{"shape": "box", "size_L": 2.0, "size_T": 3.0, "wall_L": 0.4, "wall_T": 0.4}]}
    assert the(hinge_records(deck={"area": 40}, shaft=box), "hinge_pitch").capacity == 180
    assert the(hinge_records(deck={"area": 40}, shaft=box, edition="NTC2008"), "hinge_pitch").capacity < 65


def drawn_shaft(shape):
    section = drawn(shape)
    return {"region": section["region"], "bars": section["bars"], "stirrups": {"diameter": 16, "pitch": 0.1}}


@pytest.mark.parametrize(("width", "depth", "expected"), [(4.4, 3.0, (5, 4)), (2.0, 4.8, (10, 8))])
def test_the_web_and_the_flanges_of_a_double_t_have_their_own_limits(width, depth, expected):
    shape = block(width, depth) - (block(width, depth - 0.8) - block(0.4, depth))
    record = the(hinge_records(shaft=drawn_shaft(shape)), "hollow_wall")
    assert (record.demand, record.capacity, record.verdict.value) == (*map(pytest.approx, expected), "fail")


def test_a_ductile_section_needs_no_confinement():
    # Wide flanges keep the neutral axis shallow, and the thick webs leave too little void for a thin-walled section.
    shape = block(3.0, 3.0) - block(1.8, 1.8)
    points = [[x, y] for x in (-1.42, 1.42) for y in (-1.42, 0, 1.42)]
    shaft = drawn_shaft(shape) | {"bars": [{"diameter": 26, "points": points}]}
    record = the(hinge_records(shaft=shaft, deck={"area": 16}), "confinement")
    assert working(record)["νk"] > 0.08
    assert (record.demand, record.verdict.value, "so ductile" in record.reason) == (7, "pass", True)
    assert (
        "so ductile" not in the(hinge_records(shaft=shaft, deck={"area": 16}, earthquake=CLASS_A), "confinement").reason
    )


def test_sliding_of_a_squat_pier_counts_dowels_and_friction():
    record = the(check_project(quiet(at={"height": 5})).viaduct.records[1], "sliding")
    steps = working(record)
    assert steps["Vdd"] == pytest.approx(steps["As"] * 0.25 * FYD / 1000)
    assert steps["As"] / (1e6 * bar(30)) == pytest.approx(round(steps["As"] / (1e6 * bar(30))))
    assert steps["Nc"] == pytest.approx(6000 + HEAD + 25 * AREA * 4)
    # The compressed zone carries the axial force at least, and is a small part of the section.
    assert steps["Nc"] / (1000 * FCD) < steps["Acomp"] < 0.3 * AREA
    assert record.capacity == pytest.approx(steps["Vdd"] + steps["Vfd"])


def test_the_flanges_of_a_box_add_nothing_to_its_friction():
    box = {"region": [{"shape": "box", "size_L": 3.0, "size_T": 4.0, "wall_L": 0.4, "wall_T": 0.4}]}
    built = forces_of(quiet(shaft=box)).body.pieces[-1].built
    steps = working(sliding(built, np.array([0]), np.array([[-15_000.0, 9000, 0, 0, 36_000, 0]])).record(0, "", ["E"]))
    assert (steps["h"], steps["bw"]) == pytest.approx((3.0, 0.8))
    assert steps["Vfd"] == pytest.approx(0.5 * 0.6 * (1 - 32 / 250) * 1000 * FCD * steps["ξ"] * 3.0 * 0.8)


def test_the_limit_on_compression_holds_in_a_narrow_upper_segment():
    project = quiet(deck={"area": 20})
    neck = project.section[0].edited(id="n", region=[{"shape": "rectangle", "size_L": 1, "size_T": 1.2}], stirrups=None)
    segments = [{"section": "n", "length": 1.0}, {"section": "s"}]
    viaduct = project.viaduct.edited(pier_type=[kind.edited(segment=segments) for kind in project.viaduct.pier_type])
    forces = forces_of(project.edited(section=[*project.section, neck], viaduct=viaduct))
    record = min(compression_records(forces, forces.seismic), key=lambda record: record.cs)
    assert (record.level.value, record.verdict.value) == ("segment-1-foot", "fail")
    assert (record.demand, record.capacity) == pytest.approx((30 * 550 + HEAD + 25 * 1.2, 0.65 * 1200 * FCD))


def test_the_register_leaves_the_factor_on_elastomeric_bearings_to_the_designer():
    pads = [bearing | {"stiffness_L": 5e4} for bearing in BEARINGS["tied"]]
    found = statuses(check_project(quiet(kind={"bearing": pads})))
    assert found["Friction of bearings in an earthquake"] == "left to the designer"
    assert found["Hooks of the hoops and ties in the hinge"] == "left to the designer"


def test_a_lightly_reinforced_pier_is_less_stiff_under_the_eurocode():
    shaft = {"bars": [{"rule": "face", "diameter": 20, "cover": 50, "pitch": 0.2}]}
    loads = [
        the(SecondOrder(forces_of(quiet(at={"height": 30}, shaft=shaft, edition=edition))).records(), "buckling")
        for edition in ("NTC2018", "EC2")
    ]
    steps = working(loads[1])
    share = (
        math.sqrt(32 / 20) * steps["ν"] * steps["λL"] / 170 / 2 / 1.2 + steps["Es"] / steps["Ecm"] * steps["Is/Ic,L"]
    )
    assert loads[1].capacity / loads[0].capacity == pytest.approx(share / (0.3 / 1.2 / 1.5))


def test_the_register_follows_the_bridge():
    strong = {"SLV": {"ag": 0.2, "F0": 2.5, "Tc": 0.3}, "vertical": False, "use_class": "III", "ductility": "none"}
    plain = statuses(check_project(quiet()))
    other = statuses(check_project(quiet((30, 30), ["fixed"], earthquake=EARTHQUAKE | strong)))
    expected = {
        "Vertical component of the earthquake": ("not applicable", "left to the designer"),
        "Spatial variability of the ground motion": ("checked", "left to the designer"),
        "Strength at SLD": ("not applicable", "left to the designer"),
        "Piers that must stay elastic": ("not applicable", "checked"),
        "Confinement of the hinge": ("checked", "not applicable"),
    }
    assert {title: (plain[title], other[title]) for title in expected} == expected
