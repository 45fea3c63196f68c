"""Gaps and seats under a time history, and what it must not pass or skip in silence."""

import pytest
from history.shaken import STEEL, noise, shaken, stored
from viaduct.bridges import BEARINGS, bridge, open_reasons, pier_of, the, with_support

from pierwright.core.checks.history.groups import ByGroup, Worst, worst_of
from pierwright.core.checks.piers.superstructure import link_tables
from pierwright.core.checks.project import check_project
from pierwright.core.checks.records import Check, Verdict, not_checked, of_whole_section
from pierwright.core.citation import Citation
from pierwright.core.history.results import Gauge
from pierwright.core.language import message
from pierwright.core.model.forces import LimitState
from pierwright.core.model.pier import SpanSide
from pierwright.core.model.regions import Axis
from pierwright.core.model.site import SeismicState
from pierwright.core.naming import Named

SHORT = stored([noise(1, 0.3, 1.0)])
GOOD = {"motions": {"artificial": {"count": 3}}, "history": {"step": 0.01}}
ROOMY = {"devices": [{"id": "j", "joint_gap": 900, "seat_length": 3000}], "at": {"devices": "j"}}
DEVICE = {"antiseismic": [STEEL | {"id": "d"}]}


def mounted(project, position, at="both", **changes):
    return with_support(project, position, mounted=[{"device": "d", "direction": "L", "at": at}], **changes)


def needed(result, position, symbol):
    return next(s.value for s in the(result.joint_records(position), "joint_gap").working if s.symbol == symbol)


@pytest.mark.parametrize(
    ("project", "reason"),
    [
        (bridge(**ROOMY, **SHORT), "do not meet the code"),
        (bridge(**ROOMY, history={}), "no groups of ground motions"),
        (mounted(bridge(**ROOMY, **DEVICE, frame={}), 1), "need the time history"),
    ],
)
def test_a_doubtful_analysis_passes_no_gap_or_seat(project, reason):
    result = check_project(project).viaduct
    for position in (1, 2):
        for check in ("joint_gap", "seat_length"):
            record = the(result.joint_records(position), check)
            assert (record.verdict, reason in record.reason) == (Verdict.NOT_CHECKED, True)


def test_an_abutment_does_not_pass_on_the_sway_of_a_pier_beyond_its_method():
    project = with_support(bridge(**ROOMY), 1, height=40)
    assert "displacement at S1 is unknown" in open_reasons(check_project(project).viaduct.joint_records(2))


@pytest.mark.parametrize("analysis", [SHORT, {"frame": {}}])
def test_two_decks_on_the_springs_of_one_pier_do_not_move_as_one(analysis):
    soft = {"bearing": [bearing | {"stiffness_L": 3000} for bearing in BEARINGS["tied"]]}
    result = check_project(bridge((30, 50), ["tied"], kind=soft, **ROOMY, **analysis)).viaduct
    assert needed(result, 1, "dEs") > 5


def test_a_hammerhead_on_devices_has_its_travel():
    project = bridge((30, 30, 30), ["tied", "tied"], **ROOMY, **SHORT, **DEVICE)
    project = with_support(project, 0, hinge_end=5.0)
    project = mounted(project, 1, continuous=True, hinge_start=5.0, hinge_end=5.0)
    project = with_support(project, 2, continuous=True)
    result = check_project(with_support(project, 0, abutment={"kind": "fixed"})).viaduct
    assert result.study and [seat.side for seat in result.piers[1].pier.seats] == [-1, 1]
    assert result.joints[1].needed(Check.BEARING_TRAVEL) > 0


def test_a_required_risk_index_above_one_raises_the_movements_and_the_forces_in_link_slabs():
    def at(share):
        project = bridge(**ROOMY, frame={}, existing={"required_risk_index": share})
        result = check_project(with_support(project, 1, link={"thickness": 0.25, "width": 10})).viaduct
        forces = link_tables(result.viaduct, result.frame, None)[1].bending.max()
        return [needed(result, 2, "dEs"), needed(result, 2, "dEg"), forces]

    assert at(1.5) == pytest.approx([1.5 * value for value in at(1.0)])


def test_good_records_alone_are_no_pass_and_a_joint_without_a_pier_is_named():
    project = bridge((30,), devices=ROOMY["devices"], **GOOD)
    first = check_project(project)
    assert {record.verdict for record in first.viaduct.history.compatibility} == {Verdict.PASS}
    assert first.viaduct.verdict is Verdict.NOT_CHECKED
    again = check_project(with_support(project, 1, devices="j"), earlier=first).viaduct
    assert "next to a computed pier" in open_reasons(again.records[1])


def test_a_pier_that_was_not_stepped_keeps_the_history_from_passing():
    rows = [{"pier": "S1", "case": case, "VL": 100} for case in ("SX", "SY")]
    result = check_project(bridge((30, 30, 30), spectrum_result=rows, **GOOD)).viaduct
    assert {check.record().verdict for _, check in result.study.checks()} == {Verdict.PASS}
    assert (result.history.doubts(), result.history_verdict) == ([], Verdict.NOT_CHECKED)


def test_devices_on_one_side_of_an_inner_support_without_a_pier_are_refused():
    project = mounted(bridge((30, 30, 30), **SHORT, **DEVICE), 1, "ahead", pier_type=None)
    assert "under each deck end" in check_project(project).viaduct.analysis_fault


def test_a_failure_that_the_mean_outweighs_hides_no_unchecked_instant():
    def instant(demand):
        return Worst(of_whole_section(Check.BENDING, Citation("c"), demand, 100.0, "kNm"))

    def verdict(*first):
        each = [worst_of(first), *[instant(10)] * 6]
        return ByGroup(Named("base", message("base")), Check.BENDING, "ABCDEFG", each, Citation("r")).record().verdict

    unknown = Worst(not_checked(Check.BENDING, Citation(""), message("No forces are given.")))
    assert verdict(instant(110)) is Verdict.PASS
    assert verdict(worst_of([unknown, instant(110)]), instant(120)) is Verdict.NOT_CHECKED
    assert verdict(unknown, instant(900)) is Verdict.FAIL


def test_devices_across_an_undescribed_abutment_leave_it_holding_the_deck_along():
    project = bridge(piers=["sliding"], antiseismic=[STEEL | {"id": "d"}])
    project = with_support(project, 0, mounted=[{"device": "d", "direction": "T"}])
    history = shaken(project, [noise(1, 0.8, 1.0)])[2]
    assert not isinstance(pier_of(project), str)
    along, across = (history.peak_movement(Gauge(0, way, SpanSide.AHEAD), SeismicState.SLV)[0] for way in Axis)
    assert along < 1e-5 < 1e-3 < across


def test_bearings_take_a_required_earthquake_above_that_of_the_code():
    usual, raised = (
        check_project(bridge(existing={"required_risk_index": share})).viaduct.piers[1] for share in (1.0, 1.5)
    )
    rows = usual.forces.rows_in(LimitState.SEISMIC)
    assert raised.on_bearings[rows, :, 1].max() == pytest.approx(1.5 * usual.on_bearings[rows, :, 1].max())
