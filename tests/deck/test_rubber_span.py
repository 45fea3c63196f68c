"""A span on rubber bearings against the river bridge's report and closed forms."""

import numpy as np
import pytest
from concrete_support import result_of, river, rows_of, values_of
from pytest import approx

from pierwright.core.errors import InputError
from pierwright.core.model.elements.span import BearingReactions, RubberSpan
from support import records


def actions(span):
    return values_of(result_of(span, "NTC2008"), "span-actions")


def displacements(span):
    return {row["leading"]: row for row in rows_of(result_of(span, "NTC2008"), "span-displacements")}


def test_the_actions_on_the_steel_span():
    expected = {
        **{"nl": 4, "q1": 27, "qi": 7.5, "ΣQ": 1200, "q3": 462.6, "q3/L": 12.17},
        **{"qb": 0.3906, "ce": 2.810, "cf,0": 1.768, "p,0": 1.941, "qw,0": 4.66, "qw,t": 9.90, "qw,s": 11.84},
        **{"ΔT+": 46, "ΔT-": -46, "ΔL": 20.98, "HT": 56.5, "Kb": 2.694, "K": 21.55, "C": 934, "Ek": 600.6},
    }
    found = actions(river("rubber-span"))
    assert {key: found[key] for key in expected} == approx(expected, rel=1e-3)
    assert (round(found["T"], 2), round(found["Cb"])) == (0.91, 117)


def test_the_actions_on_the_concrete_cantilever():
    steel = river("rubber-span")
    heat = steel.temperature.edited(coldest=-8, hottest=43, expansion=10)
    span = steel.edited(length=31.4, depth=3.1, wind=steel.wind.edited(coefficient=1.89), temperature=heat)
    expected = {"q3": 444.8, "q3/L": 14.17, "cf,0": 1.966, "p,0": 2.158, "qw,0": 7.34, "qw,t": 13.16, "qw,s": 15.32}
    found = actions(span)
    assert {key: found[key] for key in expected} == approx(expected, rel=1e-3)
    assert (found["ΔT+"], found["ΔT-"], actions(span.edited(depth=3.6))["qw,s"]) == approx((33, -36, 16.4), abs=0.01)


def test_the_vertical_loads_on_a_bearing():
    rows = rows_of(result_of(river("rubber-span"), "NTC2008"), "span-bearing-loads")
    most = [max(r["FZ_max_kN"] for r in rows if r["limit_state"] == state) for state in ("ULS", "SLS-characteristic")]
    assert most == approx([2559, 1871], abs=0.5)


def test_the_displacements_of_the_river_bridge():
    found = displacements(river("rubber-span"))
    single = [found[name][f"characteristic_{axis}_mm"] for name in ("wind", "impact") for axis in "LT"]
    assert [found["braking"]["characteristic_L_mm"], *single] == approx([21.5, 4.2, 16.9, 63.8, 23.2], abs=0.05)
    design = [found[name]["design_L_mm"] for name in ("earthquake-L", "impact")]
    assert design == approx([66.5, 74.4], abs=0.11)
    assert (found["wind"]["factored_L_mm"], found["wind"]["design_T_mm"]) == approx((6.3, 25.4), abs=0.1)
    assert found["earthquake-L"]["strain_L"] == approx(1.33, abs=0.005)


def test_the_accompanying_movements_are_factored_whatever_an_old_file_says():
    """The report gives them ψ0 alone, and so prints 47 and 28 mm."""
    span = river("rubber-span")
    found = [displacements(span)[name]["design_L_mm"] for name in ("braking", "temperature")]
    assert not span.factored_companions
    assert found == approx([1.35 * 21.47 + 0.72 * 20.98 + 0.9 * 4.22, 1.2 * 20.98 + 0.9 * 4.22], abs=0.02)
    assert actions(span.edited(wind=span.wind.edited(force=None)))["Fw"] == approx(38 * 11.84, rel=1e-3)


def test_the_force_under_impact_and_the_static_strain_exceed_their_limits():
    force, strain = [r for r in result_of(river("rubber-span"), "NTC2008").governing_records() if r.verdict != "pass"]
    assert (force.check, force.demand, force.capacity) == ("bearing_horizontal", approx(200, abs=0.5), 180)
    assert (strain.check, strain.demand) == ("rubber_strain", approx(np.hypot(47.89, 0.9 * 16.89) / 50, abs=1e-3))


@pytest.mark.parametrize(
    ("edition", "keys", "change"),
    [
        ("NTC2018", {}, 41 + 30),
        ("EC2", {"deck": "composite"}, 1.5 * 41),
        ("NTC2018", {"factor": 1, "presetting": "measured"}, 1.5 * 41),
        ("NTC2018", {"expansion": 10, "hottest": 44, "coldest": 0}, 29 + 20),
        ("NTC2018", {"erected_from": 0, "erected_to": 30}, 1.5 * 56),
        ("NTC2008", {"factor": 1}, 1.2 * 41),
        ("NTC2008", {}, 1.5 * 41),
    ],
)
def test_the_design_change_of_temperature_is_at_least_the_code_s(edition, keys, change):
    span = RubberSpan.new(temperature={"erected_from": 15, "erected_to": 15} | keys)
    found = {row["leading"]: row for row in rows_of(result_of(span, edition), "span-displacements")}
    assert found["temperature"]["factored_L_mm"] == approx(span.temperature.expansion * 30 * change / 1000)


@pytest.mark.parametrize(
    ("changes", "check", "verdict"),
    [
        ({"seismic_L": 195.0}, "rubber_strain", "fail"),
        ({"travel_T": 59.0}, "bearing_travel", "fail"),
        ({"reaction": [BearingReactions.new(traffic_least=-300)]}, "uplift", "fail"),
        ({"reaction": ()}, "bearing_vertical", "not checked"),
        ({"capacity_T": None}, "bearing_horizontal", "not checked"),
        ({"seismic_T": None}, "input", "not checked"),
    ],
)
def test_each_limit_and_each_gap_shows(changes, check, verdict):
    result = result_of(RubberSpan.new(**changes))
    assert result.verdict == verdict
    assert verdict in [record.verdict for record in records(result, check)]


@pytest.mark.parametrize(
    "changes",
    [
        {"bearings": 5},
        {"width": 8.0},
        {"temperature": {"erected_from": 30.0}},
        {"pad": {"size_L": 400, "rubber_thickness": 80, "sliding_surface": True}},
    ],
)
def test_impossible_spans_are_refused(changes):
    with pytest.raises(InputError):
        RubberSpan.new(**changes)
