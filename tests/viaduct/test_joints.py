"""Bearings and joints, against three design reports and closed forms."""

import math
from dataclasses import astuple
from functools import cache

import pytest
from viaduct.bridges import EARTHQUAKE, RAIL, bridge, imported, the, with_support
from workings import faults_of

from pierwright.core.checks.joints import joint_at
from pierwright.core.checks.movements import GroundMovement, stiffness_of
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.citation import Stricter, Unread, notes_of_kind
from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.codes.ch5_bridges import rfi_travel as rfi
from pierwright.core.codes.ch7_seismic import joints as rules
from pierwright.core.errors import InputError
from pierwright.core.figures.figure import FAILING, PASSING, Label
from pierwright.core.figures.joint_drawing import joint_drawing
from pierwright.core.files.examples import load_example
from pierwright.core.model.devices import Devices, Pad
from pierwright.core.model.forces import LimitState
from pierwright.core.model.site import Hazard, Soil
from pierwright.core.report.joint_tables import schedule_table
from pierwright.core.structure.layout import Layout
from support import DATA, csv_rows, working

AMPLE = dict.fromkeys(("vertical_capacity", "horizontal_capacity_fixed", "horizontal_capacity_guided"), 20_000)
AMPLE |= dict.fromkeys(("bearing_travel", "joint_travel", "joint_gap", "seat_length"), 1100)
PAD = {"size_L": 600, "size_T": 700, "rubber_thickness": 120}
# Without traffic and wind a pier is computed in a moment.
QUIET = {"generated": {"traffic": False, "wind": False, "snow": False}}
THREE_SPANS = bridge((30, 30, 30), **QUIET)
DG = 0.025 * 0.1 * 9810 * 0.3 * 2.0  # of EARTHQUAKE, mm
result_of = cache(PierResult)


def joint(project=THREE_SPANS, position=2, **devices):
    layout = Layout(project, project.viaduct)
    near = {n: pier for n, pier in layout.piers.items() if abs(n - position) < 3 and not isinstance(pier, str)}
    piers = {n: result_of(pier) for n, pier in near.items()}
    return joint_at(layout, piers, position, Devices.parse(devices) if devices else None)


def steps(found):
    return {step.symbol: step.value for step in found.steps}


def verdicts(found):
    return [(record.check.value, record.verdict.value) for record in found.records()]


def not_passing(found):
    return {check: verdict for check, verdict in verdicts(found) if verdict != "pass"}


def test_the_rfi_rule_gives_the_figures_of_the_rail_viaduct():
    terms = {"E_1": rfi.E_1(D_t=5.625, D_sh=0), "E_2": rfi.E_2(d_Ed=10.7), "E_3": rfi.E_3(d_eg=135.5)}
    assert list(terms.values()) == pytest.approx([11.25, 23.5, 271.0], abs=0.05)
    whole = rfi.E_L(**terms, E_min=rfi.E_min(L=25, a_g=0.177))
    found = [whole, *(each(E_L=whole) for each in (rfi.joint_travel, rfi.bearing_travel, rfi.joint_gap))]
    assert found == pytest.approx([271.0, 145.5, 169.4, 155.5], abs=0.05)


@pytest.mark.parametrize(
    ("length", "ag", "least"), [(25, 0.177, 130.5), (25, 0.25, 182.5), (5, 0.1, 100), (5, 0.3, 150)]
)
def test_the_rfi_minima(length, ag, least):
    assert rfi.E_min(L=length, a_g=ag) == pytest.approx(least)
    assert rfi.bearing_travel(E_L=least) == pytest.approx(least / 2 + (15 if least < 120 else least / 8))


def test_the_rfi_sum_governs_equal_terms():
    assert rfi.E_L(E_1=220, E_2=220, E_3=220, E_min=130) == pytest.approx(0.45 * 660)


def test_a_soil_d_pier_of_the_example_fails_what_its_report_adopts():
    adopted = {"vertical_capacity": 4550, "horizontal_capacity_fixed": 5400, "horizontal_capacity_guided": 5260}
    adopted |= {"bearing_travel": 170, "joint_travel": 150, "joint_gap": 150, "temperature_change": 22.5}
    found = joint(load_example("rail-viaduct"), 10, **adopted)
    assert [steps(found)[symbol] for symbol in ("Dt", "deg", "Emin", "EL", "δj", "δb", "V")] == pytest.approx(
        [5.625, 135.5, 130.5, 271.0, 145.5, 169.4, 155.5], abs=0.05
    )
    assert found.schedule.vertical_max == pytest.approx(4561, rel=0.003)
    assert not_passing(found) == {"bearing_vertical": "fail", "joint_gap": "fail", "seat_length": "not checked"}


def test_the_seat_lengths_of_the_existing_viaduct():
    dg = 1000 * Spectrum(Hazard(ag=0.331, F0=2.399, Tc=0.363), Soil.C).ground_displacement
    assert dg == pytest.approx(154.8, rel=0.001)  # the reference rounds S and TC to three decimals
    rows, recomputed = csv_rows(DATA / "viaduct" / "seat-length.csv"), (66, 99, 123, 142, 158, 170)
    for spans, (row, expected) in enumerate(zip(rows, recomputed, strict=True), 1):
        ground = GroundMovement((dg, dg), (Soil.C, Soil.C), 42 * spans, 360).relative
        assert ground * 154.8 / dg == pytest.approx(expected, abs=0.5)
        assert round(ground / 1000, 2) == float(row["d_eg_m"])
        # The sum and the term taken from the table are each printed to the centimetre.
        seat = rules.l_s(l_m=rules.l_m(b=0), Delta_s=0, Delta_E=ground + 1000 * float(row["d_Ed_m"]))
        assert seat == pytest.approx(1000 * float(row["l_s_m"]), abs=10)


def test_the_ground_between_near_points():
    assert GroundMovement((100, 60), (Soil.D, Soil.B), 10, 100).relative == pytest.approx(50)
    assert GroundMovement((100, 100), (Soil.D, Soil.D), 10, 100).relative == pytest.approx(125 * 2**0.5 * 0.23)
    assert GroundMovement((100, 100), (Soil.C, Soil.C), 10, 200).relative == pytest.approx(125 * 2**0.5 * 0.15)


def test_the_isolators_of_the_river_bridge():
    stiffness = stiffness_of(Pad(size_L=350, rubber_thickness=50, shear_modulus=1.4))
    assert stiffness == pytest.approx(2.694, abs=0.0005)
    shifts = [force / (count * stiffness) for force, count in ((463, 8), (91, 8), (364, 8), (687, 4), (250, 4))]
    assert shifts == pytest.approx([21.5, 4.2, 16.9, 63.8, 23.2], abs=0.05)


def test_a_road_takes_the_displacements_of_the_ntc_at_collapse():
    found = joint()
    pier = 1250 * found.pier.forces.seismic.directions[0].displacement
    ground = 1.25 * 2**0.5 * 1.25 * DG * (1 - math.exp(-1.25 * (30 / 800) ** 0.7))
    # In zone 2 at 100 m the air lies between -8.6 and 41.8 °C. Without presetting a concrete deck takes 20 °C more.
    thermal, contraction = 0.3 * (41.8 + 2 - 15 + 20), 0.3 * (15 + 8.6 - 8 + 20)
    seismic = 1.25 * 2**0.5 * pier + ground + contraction / 2 + 9
    assert steps(found)["Δs"] - steps(found)["Dp"] == pytest.approx(contraction + 1.2 * 9)
    assert (steps(found)["Dt"], steps(found)["ΔE"]) == pytest.approx((thermal, seismic))
    assert astuple(found.schedule)[6:] == pytest.approx((seismic, seismic, seismic, 600 + seismic))
    assert found.records() == []


@pytest.mark.parametrize(("presetting", "allowance"), [("none", 30), ("estimated", 15), ("measured", 5)])
def test_a_steel_deck_travels_with_its_own_temperature_and_the_setting_of_its_bearings(presetting, allowance):
    project = bridge((30, 30, 30), climate={"presetting": presetting}, **QUIET)
    steel = project.viaduct.deck[0].edited(kind="steel", expansion=12, shrinkage=0)
    found = steps(joint(project.edited(viaduct=project.viaduct.edited(deck=[steel]))))
    assert found["Δs"] - found["Dp"] == pytest.approx(0.012 * 30 * (41.8 + 16 - 15 + allowance))


def test_the_travel_of_a_road_rests_on_no_unread_value_of_the_ntc():
    notes = the(joint(**AMPLE).records(), "bearing_travel").notes
    assert [note.id for note in notes_of_kind(Unread, notes)] == ["en1991-1-5-deck-temperature"]


def test_a_railway_and_ntc_2008_take_half_as_much_again_as_the_change_of_temperature():
    climate = {"warming": 40, "cooling": 20, "presetting": "estimated"}
    rail = steps(joint(bridge((30, 30, 30), rail=RAIL, climate=climate | {"cooling": 10}, **QUIET)))
    older = steps(joint(bridge((30, 30, 30), edition="NTC2008", climate=climate, **QUIET)))
    assert [found[symbol] for found in (rail, older) for symbol in ("ΔTexp,d", "ΔTcon,d")] == [60, 20, 60, 30]


@pytest.mark.parametrize("keys", [{}, {"pad": PAD}, {"pad": PAD | {"sliding_surface": True}}])
def test_the_working_of_the_schedule_evaluates_from_its_lines(keys):
    assert list(faults_of(joint(**AMPLE, **keys).steps)) == []


def test_a_fixed_bearing_says_that_it_takes_both_directions_of_capacity_design():
    fixed, vertical = (the(joint(**AMPLE).records(), check) for check in ("bearing_horizontal", "bearing_vertical"))
    assert (notes_of_kind(Stricter, fixed.notes), notes_of_kind(Stricter, vertical.notes)) == (
        [rules.BOTH_DIRECTIONS],
        [],
    )


def test_ntc_2008_stays_at_slv_and_says_that_it_is_unconfirmed():
    found = joint(bridge((30, 30, 30), edition="NTC2008", **QUIET), **AMPLE)
    assert steps(found)["dEs"] == pytest.approx(1000 * 2**0.5 * found.pier.forces.seismic.directions[0].displacement)
    assert rules.NTC2008_BEARINGS in the(found.records(), "bearing_travel").notes


def test_a_collapse_hazard_takes_the_place_of_the_quarter_more():
    stronger = EARTHQUAKE | {"SLC": {"ag": 0.2, "F0": 2.5, "Tc": 0.3}}
    found, plain = steps(joint(bridge((30, 30, 30), earthquake=stronger, **QUIET))), steps(joint())
    assert found["d1"] == pytest.approx(plain["d1"] * 2 / 1.25)
    assert found["dEg"] == pytest.approx(plain["dEg"] * 2 * 2.4 / 2.0 / 1.25)


def test_the_pier_that_holds_the_span_counts_and_an_abutment_stands_still():
    taller = joint(with_support(THREE_SPANS, 1, height=10.0))
    assert steps(taller)["d1"] > steps(taller)["d2"] == steps(joint())["d2"]
    assert steps(joint(position=1))["d1"] == 0


def test_softer_ground_under_the_other_pier_counts():
    assert steps(joint(with_support(THREE_SPANS, 1, soil="D")))["dEg"] > 10 * steps(joint())["dEg"]
    assert steps(joint(shear_wave_speed=1500))["dEg"] < steps(joint())["dEg"]


def test_a_continuous_deck_grows_from_its_fixed_pier():
    project = bridge((30, 40, 50, 30), ["fixed", "sliding", "joint"], **QUIET)
    fixed, inner, end = (joint(project, n, temperature_change=20, **AMPLE) for n in (1, 2, 3))
    assert [steps(end)[symbol] for symbol in ("L", "Dt", "Dsh")] == pytest.approx([90, 18, 27])
    assert steps(inner)["L"] == 40
    assert [math.isnan(value) for value in astuple(inner.schedule)[6:]] == [False, True, True, True]
    assert all(math.isnan(value) for value in astuple(fixed.schedule)[6:])
    assert {check for check, _ in verdicts(fixed)} == {"bearing_vertical", "bearing_horizontal"}
    assert all(joint_drawing(each).shapes for each in (fixed, inner, end))


def test_a_joint_between_two_sliding_ends_takes_both_decks():
    held_by_abutments = [{"side": side, "x": 0, "y": 0, "kind": "guided"} for side in ("back", "ahead")]
    found = joint(bridge((30, 40), kind={"bearing": held_by_abutments}, **QUIET), 1, **AMPLE)
    lengths = [working(the(found.records(), check))["L"] for check in ("bearing_travel", "joint_travel")]
    assert lengths == [40, 70]


def test_the_bearings_of_a_railway_meet_the_ntc_too():
    soft = EARTHQUAKE | {"soil": "D"}
    found = steps(joint(bridge((30, 30, 30), rail=RAIL, earthquake=soft, at={"height": 12}, **QUIET)))
    assert found["δb"] == found["ΔE"] > 0.625 * found["EL"]
    assert found["δj"] == pytest.approx(found["EL"] / 2 + 10)


def test_ample_devices_pass():
    found = joint(**AMPLE)
    assert len(found.records()) == 7 and not not_passing(found)


@pytest.mark.parametrize("key", list(AMPLE))
def test_each_value_fails_when_short_and_is_not_checked_when_empty(key):
    (check,) = short = not_passing(joint(**AMPLE | {key: 1}))
    assert short == {check: "fail"}
    assert not_passing(joint(**AMPLE | {key: None})) == {check: "not checked"}


def test_the_seismic_loads_are_those_of_capacity_design():
    found = joint()
    forces = found.pier.forces
    designed = forces.on_bearings(forces.matrix.factors)[forces.rows_in(LimitState.SEISMIC)]
    assert found.schedule.seismic_L > 1.1 * abs(designed[:, :, 0]).max()


@pytest.mark.parametrize(("capacity", "verdict"), [(None, "not checked"), (1790, "fail"), (1810, "pass")])
def test_a_bearing_that_lifts_needs_holding_down(capacity, verdict):
    # 1.5 × 3000 kN against 0.9 of a permanent 3000 kN.
    loads = imported(("GK", "G1", {"FZ": 3000}), ("WK", "wind", {"FZ": -3000}))
    project = bridge(generated=QUIET["generated"] | {"permanent": False}, **loads)
    found = joint(project, 1, hold_down_capacity=capacity)
    assert found.schedule.vertical_min == pytest.approx(-1800)
    assert the(found.records(), "hold_down").verdict.value == verdict


@pytest.mark.parametrize(
    "project",
    [
        with_support(THREE_SPANS, 1, pier_type=None),
        with_support(THREE_SPANS, 1, height=40.0),
        THREE_SPANS.edited(viaduct=THREE_SPANS.viaduct.edited(earthquake=None)),
    ],
    ids=["held by a pier without a type", "held by one too heavy for the method", "no earthquake"],
)
def test_an_unknown_displacement_can_fail_but_not_pass(project):
    found = joint(project, **AMPLE | {"joint_gap": 1})
    unproven = dict.fromkeys(("bearing_travel", "seat_length", "joint_travel"), "not checked")
    assert not_passing(found) == unproven | {"joint_gap": "fail"}
    assert next(schedule_table(found).records())["remark"]


def test_the_gap_of_a_railway_keeps_the_decks_apart_at_slv():
    soft = EARTHQUAKE | {"soil": "D"}
    found = joint(bridge((30, 30, 30), rail=RAIL, earthquake=soft, at={"height": 12}, **QUIET))
    lines, piers = steps(found), 2 * 1000 * found.pier.forces.seismic.directions[0].displacement
    assert found.schedule.joint_gap == pytest.approx(piers + lines["dij"] + lines["Dt"] / 2)
    assert found.schedule.joint_gap > lines["EV"]


@pytest.mark.parametrize(("ag", "least"), [(0.2, 96), (0.5, 200)])
def test_the_least_gap_grows_with_the_height(ag, least):
    assert rules.Delta_min(z=20, a_g=ag, S=1.2) == pytest.approx(least)


def test_the_least_gap_is_that_of_the_top_of_the_deck_and_no_line_is_repeated():
    found = joint()
    height = THREE_SPANS.viaduct.support[2].height + THREE_SPANS.viaduct.deck[0].depth
    assert steps(found)["Δmin"] == pytest.approx(10 * height * 2 * 0.1)
    assert len(set(found.steps)) == len(found.steps)


def strains(found):
    return [record for record in found.records() if record.check.value == "rubber_strain"]


def test_a_pad_shears_under_its_force_and_adds_to_the_travel():
    found = joint(pad=PAD | {"sliding_surface": True}, **AMPLE)
    stiffness, needed = 0.9 * 600 * 700 / 120 / 1000, found.schedule
    assert steps(found)["Ke"] == pytest.approx(stiffness)
    assert (
        needed.seismic_L < 120 * steps(found)["γs"] * stiffness / 1.25 < math.hypot(needed.seismic_L, needed.seismic_T)
    )
    assert steps(found)["d1"] - steps(joint())["d1"] == pytest.approx(1.25 * needed.seismic_L / stiffness)
    assert [(record.capacity, record.verdict.value) for record in strains(found)] == [(1, "pass"), (2, "fail")]
    assert all("rigid" in record.reason for record in strains(found))


def test_without_a_sliding_surface_the_rubber_takes_the_travel():
    found = joint(pad=PAD)
    travel = working(the(joint(pad=PAD, bearing_travel=500).records(), "bearing_travel"))
    assert strains(found)[0].demand == pytest.approx(travel["Δs"] / 120)
    assert "bearing_travel" not in dict(verdicts(found))


def test_the_seismic_strain_allowed_follows_the_bond_tests():
    assert [strains(joint(pad=PAD | {"bond_strain": tested}))[1].capacity for tested in (2.4, 4)] == [1.6, 2]


def test_a_block_of_rubber_is_refused():
    with pytest.raises(InputError, match="thicker"):
        Pad.parse({"size_L": 100, "rubber_thickness": 200})


def test_the_table_and_the_drawing_show_the_schedule():
    found = joint(**AMPLE | {"joint_gap": 1})
    (row,) = schedule_table(found).records()
    assert list(row) == [
        *("FZ_max_kN", "FZ_min_kN", "FX_static_kN", "FY_static_kN", "FX_seismic_kN", "FY_seismic_kN"),
        *("bearing_travel_mm", "joint_travel_mm", "joint_gap_mm", "seat_length_mm", "remark"),
    ]
    assert list(row.values())[:-1] == pytest.approx(astuple(found.schedule), abs=1e-6)
    colours = {shape.text: shape.colour for shape in joint_drawing(found).shapes if isinstance(shape, Label)}
    assert colours.pop(f"Gap of the joint: {found.schedule.joint_gap:.1f} / 1") == FAILING
    assert list(colours.values()) == [PASSING] * 3
