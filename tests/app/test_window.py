import random
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from pierwright.app.document import Document
from pierwright.app.recovery import Recovery
from pierwright.core.files.project import load_project
from pierwright.core.model.forces import ForceTable
from support import csv_rows
from window_user import LEFT, PLAIN


@pytest.fixture
def example(user):
    user.click(user.window.start_page.buttons["sections"])
    return user


def test_every_node_and_plot_can_be_shown_within_a_small_screen(example):
    for path in list(example.window.tree.items_by_path):
        example.open_node(*path)
        assert example.document.selection == path
        if path[-1:] == ("forces",):
            for tab in range(example.page.plots.count()):
                example.page.plots.setCurrentIndex(tab)
                for row in range(0, len(example.section.forces), 3):
                    example.page.pick_row(row)
                    assert example.page.plots.view.figure.shapes
                example.window.grab()
    assert (example.window.width(), example.window.height()) == (1366, 740)
    assert not example.document.is_modified


def test_wrong_input_is_marked_where_it_was_typed(example):
    before = example.document.project
    for text, words in (("abc", "not a number"), ("-1", "at least 0.01"), ("2", "no room")):
        example.fill("wall_L", text)
        form = example.page.properties.editor("wall_L").parent()
        assert words in form._notices["wall_L"].text()
        assert example.page.properties.editor("wall_L").text() == text
    assert example.document.project is before
    example.fill("wall_L", "0,6")
    assert (example.section.region[0].wall_L, form._notices["wall_L"].isVisible()) == (0.6, False)
    example.keys("Ctrl+Z")
    assert example.page.properties.editor("wall_L").text() == "0.5"


def test_a_strength_replaces_the_class_and_the_code_changes_the_clauses(example):
    example.open_node("section", 0, "concrete")
    example.fill("Rck", "30")
    assert (example.section.concrete.grade, example.page.properties.editor("fck").placeholderText()) == (None, "24.9")
    example.open_node("code")
    example.choose(example.window.project_page.properties.editor("edition"), "Eurocode 2")
    borrowed = {
        r.check.value for r in example.window.project_page.checks.records if "EN 1992" not in r.clause.reference
    }
    assert borrowed == {"concrete_material", "steel_material"}


def test_selection_is_linked_between_table_plot_and_working(example):
    page, view = example.page, example.page.plots.view
    example.click(view.viewport(), view.position_of((-32629, -70200)).toPoint())
    assert page.forces.currentIndex().row() == 9
    assert "SLV-0.3EL+ET" in page.working.summary.text()
    example.click_cell(page.forces, 0, 0)
    assert "N = -44309 kN" in view.figure.title
    page.tables.setCurrentWidget(page.checks)
    example.click_cell(page.checks, example.shown(page.checks, "check").index("Shear along T"), 0)
    assert (page.row, "VRsd" in example.shown(page.working.grid, "symbol")) == (9, True)


def test_typing_copying_and_deleting_forces(example):
    grid, count = example.page.forces, len(example.section.forces)
    grid.scrollToBottom()
    example.click_cell(grid, count, 2)
    example.type("-1.234,5")
    assert example.section.forces.column("N")[count] == -1234.5
    example.click_cell(grid, count, 2)
    example.keys("Ctrl+C")
    assert QApplication.clipboard().text() == "-1234.5\n"
    example.type("many")
    assert (grid.notice.isVisible(), example.section.forces.column("N")[count]) == (True, -1234.5)
    example.keys("Del")
    before = example.section.forces
    assert len(before) == count
    example.keys("Ctrl+Shift+C")
    example.keys("Ctrl+A")
    example.keys("Del")
    assert len(example.section.forces) == 0
    example.keys("Ctrl+V")
    pasted = example.section.forces
    assert (pasted.names, pasted.limit_states, pasted.values.tolist()) == (
        before.names,
        before.limit_states,
        before.values.tolist(),
    )


def test_the_domain_turns_with_the_mouse_and_plots_save_as_pictures(example, tmp_path):
    example.page.plots.setCurrentIndex(2)
    view = example.page.plots.view
    before = view.figure.shapes[1].points
    QTest.mousePress(view.viewport(), LEFT, PLAIN, QPoint(60, 200))
    QTest.mouseMove(view.viewport(), QPoint(120, 220))
    QTest.mouseRelease(view.viewport(), LEFT, PLAIN, QPoint(120, 220))
    assert not np.allclose(view.figure.shapes[1].points, before)
    example.files_to_pick += [tmp_path / "plot.png", tmp_path / "drawing.svg", tmp_path / "curve.csv"]
    for command in ("export plot", "export drawing", "export moment-curvature"):
        example.command(command)
    image = QImage(str(tmp_path / "plot.png"))
    assert image.pixelColor(image.rect().center()).name() != "#ffffff"
    assert "10.40" in "".join(ElementTree.parse(tmp_path / "drawing.svg").getroot().itertext())
    assert float(csv_rows(tmp_path / "curve.csv")[-1]["M_kNm"]) == pytest.approx(185239, rel=1e-3)


def test_any_run_of_commands_undoes_to_the_start_and_redoes_to_the_end(example):
    start, chance, actions = example.document.project, random.Random(4), example.window.menus.actions
    edits = [
        name
        for name in actions
        if name.split()[0] in ("section", "region", "bars", "flip", "mirror", "free", "duplicate", "delete")
    ]
    for _ in range(24):
        example.document.select(chance.choice(list(example.window.tree.items_by_path)))
        example.command(chance.choice([name for name in edits if actions[name].isEnabled()]))
    end, steps = example.document.project, example.document.history.count()
    assert steps > 14
    example.document.history.setIndex(0)
    assert example.document.project == start
    example.document.history.setIndex(steps)
    assert example.document.project == end


def test_a_long_table_is_computed_in_the_background_and_never_shows_old_results(example):
    count, calculator = 8_000, example.document.calculator
    values = np.random.default_rng(0).uniform(-1, 0, (count, 6)) * [1e5, 0, 0, 0, 1e5, 1e5]
    example.document.edit("", ("section", 0, "forces"), ForceTable(map(str, range(count)), ["ULS"] * count, values))
    assert (calculator.is_busy, example.page.result) == (True, None)
    example.window.stop.click()
    assert (calculator.is_busy, example.shown(example.page.forces, "verdict")[0]) == (False, "")
    example.command("resume")
    first = example.page.result.row_factors
    example.document.edit("", ("section", 0, "concrete", "alpha_cc"), 1.0)
    example.document.edit("", ("section", 0, "concrete", "alpha_cc"), 0.6)
    example.settle()
    assert (example.page.result.row_factors < first).all()


def test_unsaved_work_is_not_dropped_without_a_question(example, tmp_path):
    example.fill("name", "<b>P1</b>")
    example.will_answer("Cancel")
    assert not example.window.close()
    example.will_answer("Save")
    example.files_to_pick.append(tmp_path / "kept.h5")
    example.command("close")
    assert load_project(tmp_path / "kept.h5").section[0].name == "<b>P1</b>"
    assert example.window.pages.currentWidget() is example.window.start_page
    assert example.window.preferences.recent_files == [tmp_path / "kept.h5"]


def test_a_value_still_being_typed_is_saved(example, tmp_path):
    field = example.page.properties.editor("wall_L")
    field.setFocus()
    field.selectAll()
    QTest.keyClicks(field, "0.7")
    example.files_to_pick.append(tmp_path / "p.h5")
    example.keys("Ctrl+S")
    assert load_project(tmp_path / "p.h5").section[0].region[0].wall_L == 0.7


def test_a_damaged_file_gets_a_message_and_the_project_stays(example, tmp_path):
    (tmp_path / "bad.h5").write_bytes(b"not a project")
    before = example.document.project
    example.files_to_pick.append(tmp_path / "bad.h5")
    example.will_answer("OK")
    example.command("open")
    assert (example.messages, example.document.project) == (["bad.h5: it is damaged or is not an HDF5 file"], before)


def test_autosaved_work_is_recovered_after_a_crash(user, tmp_path):
    user.window.files.open_example("sections")
    other = Document()
    other.open(user.document.project, tmp_path / "pier.h5")
    crashed = Recovery(other, user.window.preferences.folder / "recovery")
    crashed.timer.setInterval(1)
    other.edit("", ("name",), "unsaved")
    user.bot.waitUntil(crashed.copy.exists)
    assert user.session.recovery.leftovers() == []
    crashed._lock.unlock()
    user.will_answer("Recover")
    user.window.files.begin(None)
    assert (user.document.project.name, user.document.file, user.document.is_modified) == (
        "unsaved",
        tmp_path / "pier.h5",
        True,
    )
    user.window.files.save()
    assert list(crashed.copy.parent.iterdir()) == []


def test_a_half_typed_cell_stays_with_its_section(user):
    user.window.files.open_example("sections")
    user.settle()
    before = user.document.project
    user.click_cell(user.page.forces, 0, 6)
    QTest.keyClicks(user.page.forces, "1")
    user.open_node("section", 1)
    after = user.document.project
    assert (after.section[0].forces.values[0, 4], after.section[1]) == (1, before.section[1])


def test_a_force_with_two_readings_is_refused(user):
    user.window.files.open_example("sections")
    user.settle()
    user.click_cell(user.page.forces, 0, 6)
    user.type("60,000")
    assert "60000 or 60.000" in user.page.forces.notice.text()
    assert not user.document.is_modified


def test_the_italian_window_writes_the_csv_of_italian_spreadsheets(user, tmp_path):
    user.window.files.open_example("sections")
    user.command("language it")
    user.files_to_pick = [tmp_path / "rows.csv"]
    user.command("export rows")
    assert ";SLU;-44309,0;" in (tmp_path / "rows.csv").read_text(encoding="utf-8-sig")
