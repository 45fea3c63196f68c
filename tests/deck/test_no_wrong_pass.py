"""Input on which a deck element could pass wrongly, against hand calculations."""

import math

import pytest
from deck.railway_cases import DECK, outcome, typed, viaduct_project
from deck.test_steel_closed_forms import EI, WEIGHT, checked, plain, record
from pytest import approx

from pierwright.core.checks.elements.result import Context
from pierwright.core.checks.elements.run import check_element
from pierwright.core.codes.ch5_bridges.rail_service import characteristic_length
from pierwright.core.model.elements.barrier import Screen
from pierwright.core.model.elements.slab import Slab
from pierwright.core.model.elements.span import RubberSpan
from pierwright.core.model.elements.web import ConcreteWeb
from pierwright.core.model.project import Project
from support import records

TRAIN = {"tracks": 1, "speed": 100, "alpha": 1, "heavy": False}


def alone(*elements):
    return outcome(Project.parse({"deck_element": elements}))


def reasons(result):
    return " ".join(each.reason for each in result.governing_records() if each.verdict == "not checked")


def test_a_slender_flange_buckles_under_the_stress_of_a_plate_model():
    result = checked(plain(top_width=820, top_thickness=10, stress=[{"sigma_x": -200}], brace_spacing=0.5))
    slenderness = 40 / (28.4 * math.sqrt(235 / 355 * 0.43))
    kept = (10 + 400 * (slenderness - 0.188) / slenderness**2) / 410
    found = record(result, "steel_plate_buckling")
    assert (found.capacity, found.verdict) == (approx(kept * 355 / 1.1), "fail")


@pytest.mark.parametrize(("tau", "verdict"), [(50, "pass"), (150, "not checked")])
def test_and_so_may_a_slender_web(tau, verdict):
    found = record(checked(plain(web_thickness=6, stress=[{"plate": "web", "tau": tau}])), "steel_plate_buckling")
    chi = 0.83 / (0.76 * math.sqrt(355 / ((5.34 + 4 / 400) * 190_000 * 0.006**2)))
    assert (found.working[-1].value, found.verdict) == (approx(3 * (tau * 1.1 / (chi * 355)) ** 2), verdict)


def test_courbon_is_not_trusted_on_a_wide_deck():
    assert "Courbon" in reasons(checked(plain(girders=5, spacing=2.6)))
    assert not reasons(checked(plain(girders=5, spacing=2.5)))
    assert not reasons(checked(plain(girders=2, spacing=15)))


def test_a_railway_girder_needs_the_band_the_speed_and_a_deflection_of_l_over_600():
    heavy = checked(plain(road=None, rail=TRAIN, finishes=100))
    frequency = math.pi / (2 * 20**2) * math.sqrt(2 * EI * 9.81 / (2 * WEIGHT + 100))
    assert frequency < 80 / 20
    assert record(heavy, "frequency_band").working[0].value == approx(frequency, rel=1e-3)
    assert record(heavy, "deflection").capacity == approx(20_000 / 600)
    within = checked(plain(road=None, rail=TRAIN, finishes=20))
    assert "Φreal" not in reasons(within)
    assert "Φreal" in reasons(checked(plain(road=None, rail=TRAIN | {"speed": 250}, finishes=20)))
    analysed = checked(heavy.element.edited(real_factor=1.8))
    assert (analysed.loads.dynamic_factor, reasons(analysed)) == (1.8, "")
    assert checked(heavy.element.edited(real_factor=0.5)).loads.dynamic_factor == heavy.loads.dynamic_factor


def test_a_short_span_beside_a_long_one_has_all_its_stations():
    assert len(checked(plain(span=[{"length": 40}, {"length": 3}])).analysis.nodes) == 41


def test_a_long_span_among_short_ones_does_not_lower_the_dynamic_factor():
    assert characteristic_length([10, 40, 10]) == approx(1.3 * 20)


def test_a_shear_detail_does_not_take_a_category_of_normal_stress():
    detail = {"curve": "shear", "stress_min": 0, "stress_max": 40}
    assert alone({"kind": "fatigue", "category": 125, "detail": [detail]}).verdict == "not checked"
    assert alone({"kind": "fatigue", "category": 100, "detail": [detail]}).verdict == "fail"


def test_a_weaker_bar_has_a_lower_fatigue_limit():
    detail = {"curve": "bar", "category": 81.25, "stress_min": 0, "stress_max": 50}
    assert alone({"kind": "fatigue", "detail": [detail]}).governing_records()[0].capacity == approx(35)


def test_fatigue_follows_a_girder_that_was_shortened():
    element = {"kind": "fatigue", "source": "girder", "girder": "g", "lane": [{}], "rail": {"determinant_length": 60}}
    result = alone(element | {"detail": [{"category": 80, "x": 10, "height": 0}]}, plain(id="g"))
    assert result.details[0].extremes.factors[0].value == approx(1.44 / (20**0.5 - 0.2) + 0.82)


def test_a_tendon_reverses_the_shear_before_its_losses():
    web = ConcreteWeb.new(force=[{"name": "Transfer", "shear": 0}], losses=30)
    assert alone(web).governing.net == approx(-12 * 139 * 1.35 * math.sin(math.radians(6)))


def test_a_bearing_is_held_down_by_nine_tenths_of_the_structure():
    span = RubberSpan.new(reaction=[{"name": "1", "G1": 100, "G2": 80, "traffic_least": -70}])
    [lifted] = records(alone(span), "uplift")
    assert (lifted.demand, lifted.capacity, lifted.verdict) == (approx(94.5), approx(90), "fail")


@pytest.mark.parametrize("element", [Slab.new(), RubberSpan.new()])
def test_road_loads_prove_nothing_on_a_railway(element):
    assert "carries trains" in reasons(check_element(element, Context(viaduct_project())))
    assert "carries trains" not in reasons(alone(element))


def test_given_forces_must_cover_the_barrier_and_the_screen():
    slab = Slab.new(generated=False, screen=Screen.new(), effect=[{"cut": "A", "action": "G1", "m": 20}])
    assert "give impact" in reasons(alone(slab))
    assert "give wind" in reasons(alone(slab))


def test_a_steel_deck_does_not_pass_on_the_damping_of_concrete():
    keys = {"own": {"modulus": 210_000, "inertia": 0.7}, "axle": [{"x": 0, "load": 100}]}
    assert typed("passage", construction="prestressed", **keys).verdict == "not checked"
    assert typed("passage", construction="steel", **keys).verdict == "pass"


def test_an_unequal_deck_shakes_alike_whichever_end_is_typed_first():
    def worst(first, second):
        supports = [{"name": "A", "span": first}, {"name": "P", "span": second, "continuous": True}, {"name": "B"}]
        axles = [{"x": 9 * n, "load": 200} for n in range(6)]
        element = {"kind": "passage", "construction": "prestressed", "speed_step": 20, "axle": axles}
        viaduct = {"rail": TRAIN | {"speed": 250}, "deck": [DECK | {"inertia": 1}], "support": supports}
        result = outcome(Project.parse({"viaduct": viaduct, "deck_element": [element]}))
        assert abs(result.history[:, 1]).max() == approx(result.worst[1].worst.acceleration)
        return [each.demand for each in result.governing_records()]

    assert worst(14, 24) == approx(worst(24, 14), rel=1e-3)
