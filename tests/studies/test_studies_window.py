import pytest
from study_cases import ROWS, column, of_columns

from pierwright.app.studies.input_dialog import InputDialog
from pierwright.core.model.paths import with_part
from pierwright.core.model.sweep import Sweep


def page_at(user, name):
    user.settle()
    user.open_node(name)
    return user.window.pages.currentWidget()


def finished(user, page):
    user.bot.waitUntil(lambda: not page.run.is_busy, timeout=60_000)
    user.settle()


def test_a_sweep_is_picked_run_applied_and_undone(user):
    user.document.open(of_columns())
    page = page_at(user, "sweep")

    def pick(dialog):
        user.bot.keyClicks(dialog.search, "pitch stirrups")
        assert user.shown(dialog.grid, "value") == ["0.2"] and user.shown(dialog.grid, "unit") == ["m"]
        dialog.ok.click()

    user.when_dialog_opens(InputDialog, pick)
    user.click(page.buttons[0])
    user.activate()
    user.type("0.4", page.form.editors["end"])
    finished(user, page)
    assert "from “pass” to “fail”" in page.remark.text() and not page.apply.isEnabled()
    user.click_cell(page.points, 1, 0)
    steps = user.document.history.count()
    user.click(page.apply)
    assert user.document.kept.section[0].stirrups.pitch == 0.15 and user.document.history.count() == steps + 1
    finished(user, page)
    assert page.run.result.varied.present == 0.15
    user.keys("Ctrl+Z")
    assert user.document.kept.section[0].stirrups.pitch == 0.2
    user.document.edit("", ("section", 0, "stirrups"), None)
    finished(user, page)
    assert "no longer" in page.notice.text() and page.points.cells.length == 0
    user.click(page.buttons[2])
    assert user.document.kept.sweep == ()


def test_a_cancelled_study_waits_for_its_button(user):
    sweep = Sweep.new(at="section.s1.region.r1.size_L", start=1, end=3, points=50)
    user.document.open(of_columns().edited(sweep=[sweep]))
    page = page_at(user, "sweep")
    assert page.run.is_busy and page.run.progress.isVisible()
    user.click(page.run.button)
    assert not page.run.is_busy and page.run.result is None and page.run.button.text() == "Compute"
    user.click(page.run.button)
    assert page.run.is_busy
    user.click(page.run.button)


def test_the_codes_and_the_quantities_follow_an_edit(user):
    user.document.open(of_columns(column(stirrups={"diameter": 12, "pitch": 0.2, "tie_spacing": 0.3})))
    page = page_at(user, "editions")
    finished(user, page)
    assert user.shown(page.by_element, "difference") == [""]
    user.document.edit("", ("section", 0, "bars", 0, "diameter"), 12.0)
    finished(user, page)
    assert user.shown(page.by_element, "verdict_NTC2018") == ["fail"] and "are those of NTC 2018" in page.remark.text()
    page = page_at(user, "quantities")
    assert float(user.shown(page.grid, "bars_kg")[0]) == pytest.approx(40 * 0.888, abs=0.05)


def test_warnings_are_counted_and_lead_to_their_place(user):
    user.document.open(of_columns(column(), column("Other")))
    assert user.window.tree.items_by_path["warnings",].text(0) == "Warnings"
    wrong = with_part(user.document.kept, ("section", 0, "bars", 0, "cover"), 4.0)
    user.document.edit("", (), with_part(wrong, ("section", 1, "forces"), [*ROWS, {"N_kN": 10}]))
    user.settle()
    assert user.window.tree.items_by_path["warnings",].text(0) == "Warnings (2)"
    user.click_cell(page_at(user, "warnings").list, 0, 2)
    assert user.document.selection == ("section", 0, "bars", 0)
    user.click_cell(page_at(user, "warnings").list, 1, 2)
    assert user.document.selection == ("section", 1, "forces") and user.page.row == 5
