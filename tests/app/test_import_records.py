"""What a part remembers of its imported files is no input, and is offered nowhere as one."""

from window_projects import box, go, opened

from pierwright.core.model.elements.fatigue import FatigueDetails
from pierwright.core.model.imports import ImportRecord
from pierwright.core.model.project import Project
from pierwright.core.model.project_variants import with_variant
from pierwright.core.studies.inputs import inputs_of

RECORD = ImportRecord(file="forces.csv")


def test_no_element_page_or_sweep_offers_it(user):
    project = Project(section=(box("A", imported=[RECORD]),), deck_element=(FatigueDetails.new(imported=[RECORD]),))
    tabs = opened(user, project, "deck_element", 0).tables
    assert "Imported files" not in map(tabs.tabText, range(tabs.count()))
    assert not [each for each in inputs_of(project) if "imported" in each.at]


def test_the_differences_of_a_variant_leave_it_out_and_the_chosen_one_is_removed(user):
    base = Project(section=(box("A"), box("B")))
    a, b = base.section
    changed = base.edited(section=(a.edited(name="A2", imported=[RECORD]), b.edited(name="B2")))
    user.document.open(with_variant(base, "other", changed))
    user.document.view_variant("other")
    page = go(user, "variant")
    page.tables.setCurrentIndex(page.grids.index(page.differences))
    user.settle()
    assert user.shown(page.differences, "value") == ["A2", "B2"]
    user.click_cell(page.differences, 1, 0)
    user.keys("Del")
    assert user.document.project.section == (changed.section[0], b)
