import math

import numpy as np
import pytest
from deck.railway_cases import DECK, EI, SPAN, outcome, typed, viaduct_project
from pytest import approx

from pierwright.core.codes.ch5_bridges import rail_service as rules
from pierwright.core.model.project import Project
from support import records, working

PHI = 2.16 / (5 - 0.2) + 0.73
SERVICE = {"kind": "rail-service", "foundation_T": 1e6}


def lm71(line, length):
    """The worst of LM71 on a positive influence line, by brute force."""
    x = (np.arange(5000) + 0.5) * length / 5000

    def at(centre):
        axles = np.clip(centre + np.array([-2.4, -0.8, 0.8, 2.4]), 0, length)
        return 250 * line(axles).sum() + 80 * line(x[abs(x - centre) > 3.2]).sum() * length / 5000

    return max(map(at, np.linspace(0, length, 501)))


def middle_line(x, rigidity=EI):
    near = np.minimum(x, 25 - x)
    return near * (3 * 25**2 - 4 * near**2) / (48 * rigidity)


def test_the_band_is_continuous_and_has_the_printed_corners():
    assert rules.frequency_band(4) == approx((20, 33.6), rel=2e-3)
    assert rules.frequency_band(20.0001)[0] == approx(rules.frequency_band(20)[0], rel=1e-3)
    assert math.isnan(rules.frequency_band(101)[0])
    assert rules.characteristic_length([30, 40, 30]) == approx(1.3 * 100 / 3)


def test_the_frequency_is_that_of_a_simple_beam_and_of_the_codes_formula():
    found = typed("rail-service").spans[0].frequency
    assert found == approx(math.pi / (2 * 25**2) * math.sqrt(EI * 9.81 / 220), rel=1e-5)
    assert found == approx(17.75 / math.sqrt(1000 * 5 * 220 * 25**4 / (384 * EI)), rel=2e-3)


def test_deflection_and_rotation_of_a_simple_span():
    result, curvature = typed("rail-service"), 1e-5 * 10 / 2
    sag, turn = result.spans[0].deflection, result.joints[0].rotation
    assert 1.1 * lm71(middle_line, 25) < 5 * 150 * 25**4 / (384 * EI)  # so SW/2 governs
    assert (sag.trains, sag.temperature) == approx(
        (PHI * 5 * 150 * 25**4 / (384 * EI), curvature * 25**2 / 8), rel=3e-3
    )
    assert (turn.trains, turn.temperature) == approx((PHI * 150 * 25**3 / (24 * EI), curvature * 25 / 2), rel=3e-3)
    light = outcome(viaduct_project(SERVICE, spans=1, heavy=False))
    assert light.spans[0].deflection.trains == approx(1.1 * PHI * lm71(middle_line, 25), rel=5e-3)


def test_a_very_stiff_deck_still_carries_the_spread_load():
    soft, stiff = (outcome(viaduct_project(SERVICE | {"inertia": each}, heavy=False)) for each in (4, 4000))
    assert soft.spans[0].deflection.trains == approx(1000 * stiff.spans[0].deflection.trains)


def test_two_continuous_spans_under_a_difference_of_temperature():
    result = typed("rail-service", {"count": 2, "continuous": True})
    assert [joint.level.value for joint in result.joints] == ["1", "3"]
    assert result.joints[0].rotation.temperature == approx(5e-5 * 25 / 4, rel=1e-4)
    assert result.spans[0].deflection.total == approx(result.spans[1].deflection.total)


def test_twist_of_a_double_track():
    result = typed("rail-service", {"tracks": 2}, torsion=3.0)

    def line(x):
        return np.where(x < 3, x * 22 / 25, 3 * (25 - x) / 25) / (35e6 / 2.4 * 3.0)

    assert result.spans[0].twist == approx(1.435 * 1.1 * PHI * (2 + 1.435 / 18) * lm71(line, 25), rel=3e-3)
    curved = typed("rail-service", {"tracks": 2}, torsion=3.0, track_twist=5.9)
    assert [record.verdict for record in records(curved, "deck_twist")] == ["pass", "fail"]


def test_a_span_in_plan_on_rigid_abutments():
    project = viaduct_project({"kind": "rail-service"}, spans=1, radius=2000, speed=120)
    result, rigidity = outcome(project), 35e6 * 20
    sway, wind = result.spans[0].sway, result.winds[0][0]
    centrifugal = 1.1 * 120**2 / (127 * 2000) * lm71(lambda x: middle_line(x, rigidity), 25)
    assert sway.trains == approx(centrifugal + 110 * 25**3 / (48 * rigidity), rel=5e-3)
    assert sway.wind == approx(5 * wind * 25**4 / (384 * rigidity), rel=3e-3)
    assert sway.temperature == approx(1e-4 / 7 * 25**2 / 8)
    assert result.joints[0].kink.wind == approx(wind * 25**3 / (24 * rigidity), rel=5e-3)
    assert records(result, "horizontal_radius")[0].capacity == approx(25**2 / (8 * sway.total))
    assert records(result, "horizontal_radius")[0].demand == 1700


def test_stiff_decks_on_springs_move_by_statics():
    result = typed("rail-service", {"count": 6}, plan_inertia=1e5, foundation_T=1e4)
    wind = result.winds[0][0]
    assert result.spans[2].sway.wind == approx(wind * 25 / 1e4, rel=1e-3)
    assert result.joints[3].kink.wind == approx(0, abs=1e-6)
    assert result.joints[3].kink.trains == approx(2 * 110 / 1e4 / 25, rel=1e-3)  # nosing over the pier


def test_tall_piers_and_soft_foundations_cost_radius_whichever_way_the_line_curves():
    def radius(foundation=1e6, **keys):
        return min(s.radius for s in outcome(viaduct_project(SERVICE | {"foundation_T": foundation}, **keys)).spans)

    assert radius(height=25.0) < radius() > radius(1e5)
    assert radius(radius=900, tracks=2) == approx(radius(radius=-900, tracks=2))
    assert records(outcome(viaduct_project(SERVICE, height=40.0)), "horizontal_radius")[0].verdict == "fail"


def test_a_stretch_has_the_figures_of_the_whole():
    whole = outcome(viaduct_project(SERVICE, spans=8))
    part = outcome(viaduct_project(SERVICE | {"first": "P3", "last": "P5"}, spans=8))
    assert part.spans == whole.spans[3:5]
    assert [joint.kink.total for joint in part.joints] == approx([joint.kink.total for joint in whole.joints[3:6]])
    assert whole.verdict == "pass"


def test_nothing_passes_on_guessed_stiffness():
    unfounded = outcome(viaduct_project({"kind": "rail-service"}))
    assert "gives no stiffness" in records(unfounded, "horizontal_radius")[0].reason
    guessed = outcome(viaduct_project(SERVICE, deck=DECK | dict.fromkeys(("inertia", "plan_inertia", "torsion"))))
    assert {record.verdict for record in guessed.governing_records()} == {"not checked"}


@pytest.mark.parametrize(
    ("own", "why"),
    [({"speed": 250.0}, "Above 200"), ({"inertia": 1.0}, "outside the band"), ({"span": 3.0}, "from 4 to 100")],
)
def test_a_dynamic_analysis_is_asked_for(own, why):
    def band(**changes):
        passage = {"kind": "passage", "id": "p", "construction": "steel", "own": SPAN | own} | changes
        return records(typed("rail-service", own, [passage], passage="p"), "frequency_band")[0]

    (alone,) = records(typed("rail-service", own), "frequency_band")
    assert alone.verdict == "not checked" and why in alone.reason and "n0" in working(alone)
    assert band().verdict == "pass"
    assert band(greatest_speed=200).verdict == band(inertia=9.0).verdict == "not checked"


def test_faults_name_their_cause():
    assert "no railway viaduct" in outcome(Project.parse({"deck_element": [SERVICE]})).fault
    assert "must end" in outcome(viaduct_project(SERVICE | {"first": "P2", "last": "P1"})).fault
    assert "P9" in outcome(viaduct_project(SERVICE | {"first": "P9"})).fault
    assert "passing trains" in outcome(viaduct_project(SERVICE | {"passage": "t"}, {"kind": "track", "id": "t"})).fault
    assert "no weight" in outcome(viaduct_project(SERVICE, deck=DECK | {"area": 0, "ballast_width": 0})).fault
