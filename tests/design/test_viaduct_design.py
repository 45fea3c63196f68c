"""Piers, piles and caps. Every proposal is judged here by the ordinary checks, from nothing."""

from functools import cache

import pytest
from foundations.founded import founded
from viaduct.bridges import EARTHQUAKE, imported, with_support

from pierwright.core.checks.project import check_project
from pierwright.core.design.run import WHOLE_VIADUCT, design
from pierwright.core.errors import InputError
from pierwright.core.model.paths import with_part
from pierwright.core.report.design_tables import obstacle_text

FEW = {"least_bar": 24, "greatest_bar": 28, "layers": 1, "greatest_stirrup": 16, "least_stirrup_pitch": 0.1}
PILES = ("viaduct", "foundation", 0)


def small(piles=(), curtail=False, **keys):
    """Under its weights, one push and a weak earthquake, which makes few combinations."""
    idle = dict.fromkeys(("traffic", "wind", "snow", "imposed", "friction"), False)
    site = EARTHQUAKE | {"ductility": "none"}
    loads = imported(("Q", "traffic", {"FX": 700, "FZ": 1500}), generated=idle, earthquake=site, edition="NTC2008")
    return founded(piles, **loads | keys).edited(design=FEW | {"curtail": curtail})


def failing(project):
    return {record.check.value for record in check_project(project).governing_records() if record.verdict == "fail"}


@cache
def whole():
    project = with_support(small(spans=(20, 20, 20), curtail=True), 2, height=15)
    project = with_support(project, 1, height=14)
    return project, design(project, WHOLE_VIADUCT)


def test_the_whole_viaduct_fails_nothing_with_less_steel_and_curtailed_cages():
    _, found = whole()
    [proposal] = found.candidates
    assert not failing(proposal.project)
    assert proposal.weight < 0.7 * found.present.weight
    upper, lower, head, toe, *_ = proposal.parts
    assert upper.weight / upper.length < lower.weight / lower.length
    assert toe.weight / toe.length < head.weight / head.length
    assert head.length >= 10 * 1.2
    assert [section.id for section in proposal.project.section if proposal.project.stands_alone(section)] == ["light"]


def test_the_piles_are_the_shortest_that_pass():
    proposal = whole()[1].candidates[0]
    shorter = with_part(proposal.project, (*PILES, "piles", "length"), proposal.pile_length - 0.5)
    assert failing(shorter) & {"pile_compression", "pile_tension", "pile_group"}


def test_a_dissipative_pier_gets_the_ties_of_its_hinge_and_leaves_a_shared_section_alone():
    project = small(earthquake=EARTHQUAKE | {"ductility": "A"}, edition="NTC2018")
    found = design(project, ("viaduct", "pier_type", 0))
    proposal = found.candidates[0]
    stirrups = proposal.parts[0].steel.stirrups
    assert not {record.check.value for record in proposal.records if record.verdict == "fail"}
    gap = next(record.demand for record in proposal.records if record.check.value == "leg_spacing")
    assert stirrups.tie_spacing and gap <= 200 and 1000 * stirrups.pitch <= 6 * 28
    assert proposal.project.section[0] == project.section[0]
    assert [each.weight for each in found.candidates] == sorted(each.weight for each in found.candidates)


def test_piles_that_no_length_can_carry_are_named():
    stated = {"resistance": [{"length": length, "compression": 20 * length} for length in (20, 40)]}
    found = design(small(stated), PILES)
    assert "Pile in compression" in obstacle_text(found.obstacles[0])
    assert {(each.pile_length, each.verdict) for each in found.candidates} == {(30, "fail")}


def test_without_soil_the_reason_is_given_and_a_footing_gets_its_bars():
    assert "soil" in obstacle_text(design(small({"alpha": 3}, soil=None), PILES).obstacles[0])
    footing = design(small(None), PILES)
    assert not failing(footing.candidates[0].project) & {"cap_bending", "cap_hogging"}
    assert footing.candidates[0].weight < footing.present.weight


def test_an_existing_bridge_is_refused():
    with pytest.raises(InputError, match="existing bridge keeps"):
        design(small(existing={}), WHOLE_VIADUCT)
