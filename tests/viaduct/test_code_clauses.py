"""Rules of the code that one pier or one row of isolators decides, against hand calculations."""

import math

import pytest
from history.shaken import isolated, noise, stored
from viaduct.bridges import (
    AREA,
    EARTHQUAKE,
    HEAD,
    RAIL,
    SHAFT,
    bridge,
    forces_of,
    open_reasons,
    pier_of,
    records_of,
    stiffness,
    the,
    with_support,
)

from pierwright.core.checks.device_movements import RowPlace
from pierwright.core.checks.joints import joint_at
from pierwright.core.checks.piers.earthquake import method_records
from pierwright.core.checks.piers.hinge import Hinge
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.project import check_project
from pierwright.core.citation import Unread, notes_of_kind
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_concrete import service, shear
from pierwright.core.codes.ch4_concrete.editions import NTC2008_SECTIONS
from pierwright.core.codes.ch7_seismic.editions import NTC2008_ANALYSIS, NTC2008_HINGES
from pierwright.core.frame.analysis import analyse_frame
from pierwright.core.model.settings import Edition
from pierwright.core.structure.layout import Layout
from support import working

QUIET = {"generated": dict.fromkeys(("traffic", "wind", "snow", "friction"), False)}
RUBBER = {"kind": "rubber", "stiffness": 10_000, "damping": 5, "travel": 400}
CIRCLE = {"region": [{"shape": "circle", "diameter": 2.0}], "stirrups": {"diameter": 16, "pitch": 0.1}}


def shaking(ag, **keys):
    return EARTHQUAKE | {"SLV": {"ag": ag, "F0": 2.5, "Tc": 0.3}, "vertical": False} | keys


def linearity(result):
    found = (record for n in range(len(result.viaduct.support)) for record in result.device_records(n))
    return [record for record in found if "7.10.5.2" in record.clause.reference]


@pytest.mark.parametrize(("ag", "verdict"), [(0.1, "fail"), (0.2, "pass")])
def test_linear_isolators_must_gain_a_fortieth_of_the_weight(ag, verdict):
    (record,) = linearity(check_project(isolated(RUBBER, frame={}, earthquake=shaking(ag), **QUIET)).viaduct)
    weight, springs = 200 * 60, 1 / (1 / 20_000 + 2 / stiffness(8))
    period = 2 * math.pi * math.sqrt(weight / 9.81 / springs)
    assert (record.demand, record.verdict.value) == (pytest.approx(0.025 * weight), verdict)
    assert record.capacity == pytest.approx(0.5 * weight * ag * 2.5 * 0.3 / period, rel=0.02)


def test_rubber_lowers_the_spectrum_only_from_four_fifths_of_its_period():
    project = isolated(RUBBER | {"stiffness": 100_000, "damping": 25}, frame={"modes": 12}, **QUIET)
    frame = analyse_frame(Layout(project, project.viaduct), (1.0, 1.0))
    main, undamped = frame.mass_ratios[:, 0].argmax(), frame.spectrum.design(frame.periods, 1.0)
    higher, in_rubber = frame.periods < 0.8 * frame.periods[main], 1 / (1 + 200_000 / (stiffness(8) / 2))
    assert frame.ordinates[higher, 0] == pytest.approx(undamped[higher])
    assert frame.ordinates[main, 0] / undamped[main] == pytest.approx(math.sqrt(10 / (10 + 20 * in_rubber)), rel=0.03)


def test_a_time_history_of_rubber_is_linear_too():
    result = check_project(isolated(RUBBER, **stored([noise(1)]), **QUIET)).viaduct
    history = result.study.history
    assert linearity(result)[0].capacity == pytest.approx(
        10_000 * history.peaks(history.device_movement)[0, 0], rel=1e-3
    )


def test_rubber_beside_fixed_bearings_isolates_nothing():
    # The abutments hold the deck along T.
    assert not linearity(check_project(isolated(RUBBER, direction="T", frame={}, **QUIET)).viaduct)


def test_a_drop_in_span_is_weighed_alone():
    project = bridge((30, 40, 30), ["fixed", "fixed"], antiseismic=[RUBBER | {"id": "r"}], frame={}, **QUIET)
    mounted = [{"device": "r", "direction": "L", "count": 2, "at": "half-joints"}]
    found = linearity(check_project(with_support(project, 1, hinge_start=8, hinge_end=7, mounted=mounted)).viaduct)
    assert [(working(record)["W"], working(record)["Kesi"]) for record in found] == [(200 * 25, 40_000)] * 2


@pytest.mark.parametrize("edition", ["NTC2018", "NTC2008"])
def test_the_piers_of_an_isolated_bridge_stay_elastic_and_have_no_hinge(edition):
    result = check_project(isolated(RUBBER, frame={}, edition=edition, **QUIET)).viaduct
    made = {record.check.value for record in result.records[1]}
    assert result.frame.q.tolist() == [1, 1]
    assert ("first_yield" in made, "confinement" in made) == (edition == "NTC2018", False)


def hinge_in_two_segments(foot, pitch):
    """The shaft is 3 m deep, so in class A its hinge is 3 m long."""
    project = bridge(deck={"area": 32}, earthquake=EARTHQUAKE | {"ductility": "A"}, **QUIET)
    kinds = [k.edited(segment=[{"section": "up"}, {"section": "s", "length": foot}]) for k in project.viaduct.pier_type]
    upper = SHAFT | {"id": "up", "stirrups": SHAFT["stirrups"] | {"pitch": pitch}}
    project = project.edited(section=[*project.section, upper], viaduct=project.viaduct.edited(pier_type=kinds))
    return Hinge(forces_of(project).seismic).records()


def test_a_hinge_is_as_long_as_the_section_is_deep_and_its_confinement_tapers():
    def confinement(foot, pitch):
        return [record for record in hinge_in_two_segments(foot, pitch) if record.check.value == "confinement"]

    foot, within, _ = confinement(2.5, 0.2)
    assert ("Segment 1 lies within" in within.reason, within.capacity) == (True, pytest.approx(foot.capacity / 2))
    foot, above = confinement(3.0, 0.2)
    assert (above.demand, above.capacity) == pytest.approx((0.67 * 0.18 / 2, foot.capacity / 2))
    assert confinement(3.0, 0.45)[1].verdict.value == "fail"
    # Half of the length above the hinge is as the foot, and half has a quarter of its stirrups.
    assert confinement(4.5, 0.4)[1].capacity == pytest.approx(foot.capacity * (1 + 0.25) / 2)
    assert len(confinement(6.0, 0.45)) == 1


@pytest.mark.parametrize("edition", ["NTC2018", "NTC2008", "EC2"])
def test_capacity_design_gives_a_round_pier_three_quarters_of_d(edition):
    record = the(records_of(bridge(shaft=CIRCLE, edition=edition, **QUIET)), "capacity_shear_resultant")
    bars = 1 - 0.05 - 0.016 - 0.015  # inside the cover and the stirrups
    assert working(record)["z"] == pytest.approx(0.75 * (1 + 2 * bars / math.pi), rel=2e-3)


def test_a_project_under_the_eurocode_takes_the_mass_of_ntc_2018_and_its_own_slenderness():
    result = PierResult(pier_of(bridge(edition="EC2", **QUIET)))
    assert result.forces.seismic.directions[0].own_weight == pytest.approx(HEAD + 25 * AREA * 7 / 3)
    assert the(result.records(), "slenderness").clause.reference == "EN 1992-1-1 5.8.3.1"


def test_a_railway_raises_the_shrinkage_by_half_for_travel():
    damper = {"id": "v", "kind": "viscous", "coefficient": 300, "exponent": 0.3}
    project = bridge(rail=RAIL, antiseismic=[damper], **QUIET)
    project = with_support(project, 1, mounted=[{"device": "v", "direction": "L", "at": "back"}])
    layout = Layout(project, project.viaduct)
    piers = {1: PierResult(layout.piers[1])}
    steps = {step.symbol: step.value for step in joint_at(layout, piers, 1, None).steps}
    RowPlace(layout, piers, layout.rows[1][0]).write_free_movements(work := Working(layout.edition))
    assert (steps["Dsh"], work.steps[-1].value) == pytest.approx((1.5 * 0.3 * 30,) * 2)


def test_an_amplification_under_that_of_the_code_proves_nothing():
    low = EARTHQUAKE | {"SLV": {"ag": 0.1, "F0": 2.1, "Tc": 0.3}}
    assert "F0" in open_reasons(method_records(forces_of(bridge(earthquake=low, **QUIET)).seismic))


def test_unconfirmed_values_reach_the_results():
    project = bridge(shaft=CIRCLE, edition="NTC2008", **QUIET)
    project = project.edited(code=project.code.edited(rfi_limits=True))
    expected = {service.RFI_CRACK_LIMITS.under(Edition.NTC2008).notes[0], shear.CIRCULAR_DEPTH, NTC2008_SECTIONS}
    assert expected | {NTC2008_ANALYSIS, NTC2008_HINGES} <= set(check_project(project).notes())
    assert not notes_of_kind(Unread, [n for r in hinge_in_two_segments(3.0, 0.2) for n in r.notes])
