"""An existing viaduct as a whole: its foundations, its records and its lines of the register."""

import pytest
from foundations.founded import founded
from viaduct.bridges import the

from pierwright.core.checks.coverage.register import register_of
from pierwright.core.checks.project import check_project
from pierwright.core.model.project import Project
from support import SQUARE, row, section

JACKET = {
    **{"thickness": 0.1, "diameter": 16, "count": 12, "stirrup_diameter": 10, "stirrup_pitch": 0.1},
    **{"concrete": {"grade": "C40/50"}, "steel": {"grade": "B450C"}},
}


def statuses(whole):
    return {entry.title: entry.status.value for entry in register_of(whole)}


def alone(**keys):
    return statuses(check_project(Project(section=(section(SQUARE, forces=[row(N=-500)], **keys),))))


@pytest.fixture(scope="module")
def assessed():
    return check_project(founded(existing={"required_risk_index": 0.8}))


def test_a_sound_existing_bridge_passes_and_says_where_it_is_stricter(assessed):
    records = assessed.viaduct.records[1]
    assert {record.verdict for record in assessed.viaduct.pier_records(1)} == {"pass"}
    assert "not checked" not in {record.verdict for record in records}
    assert the(records, "linear_assessment").verdict == "pass"
    assert "only in use class IV" in the(records, "steel_stress").remark
    assert "only in use class IV" not in the(records, "bending").remark


def test_the_foundation_takes_the_confidence_factor(assessed):
    foundation = assessed.viaduct.foundations[1]
    assert foundation.cages[0].built.weakest_concrete().fcd == pytest.approx(0.85 * 25 / 1.5 / 1.35)
    assert foundation.plan.foundation.steel.confidence_factor == 1.35


def test_old_piles_are_not_held_to_the_details_of_new_work(assessed):
    records = assessed.viaduct.foundation_records(1)
    assert not {"minimum_steel", "cover"} & {record.check.value for record in records}
    assert statuses(assessed)["Least reinforcement of piles"] == "not applicable"
    assert "need not meet the detailing" in the(records, "pile_ductility").remark


def test_a_foundation_does_not_pass_for_an_earthquake_above_the_design_one():
    records = check_project(founded(existing={"required_risk_index": 1.2})).viaduct.foundation_records(1)
    assert any(record.verdict == "not checked" and "not for 1.2" in record.reason for record in records)


def test_the_register_of_an_assessed_bridge(assessed):
    found = statuses(assessed)
    assert found["Condition for a linear assessment"] == found["Brittle mechanisms: shear"] == "checked"
    assert found["Ductile mechanisms, by chord rotation"] == "not applicable"
    assert found["Beam-column joints of an existing bent"] == "not applicable"
    assert found["Class of the intervention and its least ζE"] == "left to the designer"
    assert found["Foundations and abutments of an existing bridge"] == "left to the designer"


def test_the_register_of_sections_alone():
    new, jacketed = alone(), alone(jacket=JACKET)
    assert new["Existing bridges"] == new["Reinforced-concrete jackets"] == "not applicable"
    assert jacketed["Existing bridges"] == jacketed["Bond and anchorage of a jacket"] == "left to the designer"
    assert jacketed["Permanent load under a jacket"] == "checked"
