"""The window without a mouse, and on a small screen."""

import pytest
from PySide6.QtWidgets import QApplication, QDialog, QTreeWidget

from pierwright.app.help.shortcuts import shortcut_list
from pierwright.app.tree_headings import with_headings
from pierwright.core.checks.records import Verdict
from pierwright.core.model.paths import part_at
from pierwright.widgets.model_tree import Node, TreeHeading


@pytest.fixture
def example(user):
    user.command("example sections")
    return user


def test_every_shortcut_is_listed_and_none_is_taken_twice(user):
    keys = [key.toString() for action in user.window.menus.actions.values() for key in action.shortcuts()]
    assert len(keys) == len(set(keys)) > 30
    listed = {key for rows in shortcut_list(user.window).values() for _, text in rows for key in text.split(",  ")}
    assert set(keys) <= listed
    seen = []
    user.when_dialog_opens(
        QDialog, lambda d: (seen.append(d.findChild(QTreeWidget).topLevelItem(0).text(0)), d.reject())
    )
    user.keys("Ctrl+K")
    assert seen == ["File"]


def test_f6_visits_every_pane_and_comes_back(example):
    page, visited = example.page, []
    example.keys("Ctrl+1")
    for _ in range(7):
        example.keys("F6")
        visited.append(QApplication.focusWidget())
    name = page.properties.editor("name")
    working = [page.working.checks, page.working.grid]
    assert [w for w in visited if w is not page.editor.snap][:6] == [
        *(example.canvas, page.plots.view, name, page.forces, *working)
    ]
    example.keys("F6")
    assert example.window.tree.hasFocus()


def test_a_section_is_edited_by_keys_alone(example):
    example.keys("Ctrl+3")
    example.keys("Ctrl+A")
    example.type("P7")
    for keys in ("Ctrl+4", "Ctrl+Home", "Right", "Right"):
        example.keys(keys)
    example.type("-900000")
    assert (example.section.name, example.page.result.verdict) == ("P7", Verdict.FAIL)
    example.keys("Ctrl+PgDown")
    assert example.document.selection == ("section", 0, "concrete")
    example.keys("Ctrl+J")
    assert example.window.tree.verdict_at(example.document.selection) is not Verdict.PASS
    assert len(example.document.selection) == 3


def test_tabs_turn_past_hidden_ones_and_plots_zoom(example):
    page = example.page
    example.keys("Shift+F7")
    example.keys("F8")
    assert (page.plots.tabText(page.plots.currentIndex()), page.tables.currentWidget()) == ("V-T", page.checks)
    example.keys("Ctrl+1")
    example.keys("Ctrl+2")
    before = example.canvas.units_per_pixel
    example.keys("+")
    assert example.canvas.units_per_pixel == pytest.approx(0.8 * before)
    example.keys("Home")
    assert example.canvas.units_per_pixel == pytest.approx(before)


def test_a_pane_takes_the_window_and_gives_it_back(example):
    size = example.page.working.size()
    example.keys("Ctrl+5")
    example.keys("F11")
    assert example.page.working.width() > 1300
    example.keys("F11")
    assert example.page.working.size() == size


def test_arrows_pass_a_heading_and_delete_does_nothing_on_it(example):
    tree, last = example.window.tree, ("section", len(example.document.project.section) - 1)
    example.open_node(*last)
    tree.setFocus()
    for keys in ("Left", "Down", "Del"):
        example.keys(keys)
    assert tree.currentItem().text(0) == "Studies"
    assert part_at(example.document.project, last) and not example.document.is_modified
    example.keys("Down")
    assert example.document.selection == ("warnings",)


def test_a_heading_shows_trouble_but_never_a_tick():
    def heading(*verdicts):
        types = [Node(("viaduct", "pier_type", n), "", verdict) for n, verdict in enumerate(verdicts)]
        return with_headings([Node(("viaduct",), "", None, types)])[0].children[0]

    assert isinstance(heading(None), TreeHeading)
    assert heading(Verdict.PASS, None).verdict is None
    assert heading(Verdict.PASS, Verdict.FAIL, Verdict.NOT_CHECKED).verdict is Verdict.FAIL


def test_checks_and_working_need_no_sideways_scrolling_in_italian(example):
    example.command("language it")
    example.activate()
    example.open_node("section", 0, "shear")
    checks, working = example.page.checks, example.page.working
    assert checks.isVisible()
    assert checks.horizontalScrollBar().maximum() == working.grid.horizontalScrollBar().maximum() == 0
    assert all(record.clause.reference in checks.tip_of(row) for row, record in enumerate(checks.records))
    working.grid.selectRow(0)
    working.grid.copy()
    assert "Taglio sollecitante" in QApplication.clipboard().text()
    record = next(record for record in checks.records if len(record.working) > 10)
    working.show_values("", "Una nota molto lunga. " * 60, record.working)
    example.settle()
    assert working.grid.height() > working.height() / 2


def test_the_tables_of_the_studies_are_exported_whole(example, tmp_path):
    example.files_to_pick.append(tmp_path / "quantities.csv")
    example.command("export quantities")
    written = (tmp_path / "quantities.csv").read_text(encoding="utf-8")
    assert all(section.name in written for section in example.document.project.section)
