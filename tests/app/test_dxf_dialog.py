"""The preview of a drawing, worked as a user would."""

import ezdxf
import pytest
from drawing_sheet import Sheet
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog

from pierwright.app.importing.dxf_dialog import DxfDialog
from pierwright.app.importing.questions import QuestionDialog
from pierwright.core.figures.figure import FAILING, Area, Discs, Line, Marks
from pierwright.core.files.dxf import Role, open_drawing

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def dialog_for(qtbot, tmp_path):
    def opened(units=4, can_replace=True, gap=0):
        document = ezdxf.new(units=units)
        space = document.modelspace()
        space.add_lwpolyline([(0, 0), (2000, 0), (2000, 1000), (0, 1000), (0, gap)], dxfattribs={"layer": "SEZ"})
        space.add_circle((5000, 0), 500, dxfattribs={"layer": "SEZ"})
        for x in (60, 1000, 1940):
            space.add_circle((x, 60), 10, dxfattribs={"layer": "ARM"})
        space.add_text("pila").set_placement((0, 1100))
        path = tmp_path / "pier.dxf"
        document.saveas(path)
        path.write_bytes(path.read_bytes().replace(b"ARM", b"<b>ARM"))
        dialog = DxfDialog(None, open_drawing(path), can_replace)
        qtbot.addWidget(dialog)
        dialog.show()
        dialog.activateWindow()
        qtbot.waitUntil(dialog.isActiveWindow)
        return dialog

    return opened


def drawn(dialog, kind):
    return [shape for shape in dialog.view.figure.shapes if isinstance(shape, kind)]


def test_it_shows_what_will_be_imported_and_what_will_not(dialog_for, qtbot):
    dialog = dialog_for()
    assert dialog.summary.text() == "L × T = 2 × 1 m, area 2 m², voids: 0\nBars: 3 Ø20, steel area 942 mm²"
    assert (len(drawn(dialog, Area)), len(drawn(dialog, Discs)[0].centres), len(drawn(dialog, Line))) == (1, 3, 1)
    rows = [[dialog.skipped.topLevelItem(row).text(column) for column in (0, 1, 3)] for row in range(2)]
    assert rows == [["1 CIRCLE", "SEZ", "(5000; 0)"], ["1 TEXT", "0", "(0; 1100)"]]
    assert "2 separate shapes" in dialog.notes.item(0).text()
    dialog.whole.setChecked(False)
    assert not drawn(dialog, Line)
    dialog.skipped.setCurrentItem(dialog.skipped.topLevelItem(0))
    assert [line.colour for line in drawn(dialog, Line)] == [FAILING]
    assert dialog.minimumSizeHint().width() < 1000 and dialog.minimumSizeHint().height() < 600

    assert not dialog.replaces
    dialog.as_replacement.click()
    qtbot.mouseClick(dialog.import_button, LEFT)
    assert (dialog.result(), dialog.replaces, dialog.imported.bar_count) == (QDialog.DialogCode.Accepted, True, 3)


def test_import_waits_for_a_unit(dialog_for):
    dialog = dialog_for(units=0, can_replace=False)
    assert dialog.imported is None and not dialog.import_button.isEnabled() and not dialog.as_replacement.isVisible()
    assert "does not state its unit" in dialog.notice.text()
    assert len(drawn(dialog, Line)) == 5
    dialog.unit.setCurrentText("mm")
    assert dialog.import_button.isEnabled() and not dialog.notice.isVisible()
    assert dialog.imported.area == pytest.approx(2)


def test_every_choice_acts_at_once(dialog_for):
    dialog = dialog_for()
    dialog.centred.click()
    dialog.turn.setCurrentIndex(1)
    assert dialog.imported.bars[0].points[0] == (0.44, -0.94)
    dialog.shapes.item(0).setCheckState(Qt.CheckState.Unchecked)
    assert not dialog.import_button.isEnabled() and "one or more" in dialog.notice.text()
    dialog.shapes.item(1).setCheckState(Qt.CheckState.Checked)
    assert dialog.imported.area == pytest.approx(0.785398)
    dialog.layers.boxes["<b>ARM"].setCurrentText("Ignore")
    assert (dialog.imported.area, dialog.imported.bars) == (pytest.approx(2), ())
    assert dialog.layers.topLevelItem(1).toolTip(0) == "<qt>&lt;b&gt;ARM</qt>"
    dialog.layers.boxes["SEZ"].setCurrentText("Ignore")
    assert dialog.imported is None and "no closed outline" in dialog.notice.text()


def test_a_gap_is_marked_and_return_in_the_tolerance_does_not_import(dialog_for, qtbot):
    dialog = dialog_for(gap=4)
    assert "gap of 4 mm" in dialog.notice.text()
    assert drawn(dialog, Marks)[0].points.tolist() == [[0, 0]]
    for text, words in (("x", "not a number"), ("500", "between 0 and 50"), ("4,5", "")):
        dialog.gap.setFocus()
        dialog.gap.selectAll()
        qtbot.keyClicks(dialog.gap, text)
        qtbot.keyClick(dialog.gap, Qt.Key.Key_Return)
        assert words in dialog.notice.text() and dialog.import_button.isEnabled() == (not words)
    assert dialog.isVisible() and dialog.imported.area == pytest.approx(2)


@pytest.fixture
def jacketed(tmp_path):
    """All on one layer: a jacket (1), old concrete (2), its void (3), and eight bars in each concrete."""
    document = ezdxf.new(units=4)
    space = document.modelspace()
    for x, y in ((1700, 1200), (1500, 1000), (1000, 500)):
        space.add_lwpolyline([(-x, -y), (x, -y), (x, y), (-x, y)], close=True)
    for x, y, radius in ((1640, 1140, 10), (1440, 940, 13)):
        for a, b in ((a, b) for a in (-1, 0, 1) for b in (-1, 0, 1) if a or b):
            space.add_circle((a * x, b * y), radius)
    document.saveas(tmp_path / "P3.dxf")
    return tmp_path / "P3.dxf"


def test_clicks_and_keys_say_what_lines_and_circles_are(jacketed, qtbot):
    dialog = DxfDialog(None, open_drawing(jacketed), False)
    qtbot.addWidget(dialog)
    dialog.show()
    qtbot.waitExposed(dialog)
    dialog.turn.setCurrentIndex(1)

    def say(place, role):
        qtbot.mouseClick(dialog.view.viewport(), LEFT, pos=dialog.view.position_of(place).toPoint())
        dialog.roles.buttons[role].click()
        return round(dialog.imported.area, 6), dialog.imported.bar_count

    assert say((0, 0), Role.IGNORE) == (8.16, 16)
    assert say((0.5, 0.3), Role.AUTOMATIC) == (6.16, 16)
    assert say((0.75, 0), Role.CONCRETE) == (6.16, 16)
    assert say((0.94, 1.44), Role.IGNORE) == (6.16, 8)
    dialog.roles.all_alike.click()
    assert say((0.94, 1.44), Role.BARS) == (6.16, 9)
    qtbot.keyClick(dialog.loops, Qt.Key.Key_Home)
    qtbot.keyClick(dialog.roles.buttons[Role.IGNORE], Qt.Key.Key_Space)
    assert (dialog.imported.area, dialog.loops.topLevelItem(0).text(3)) == (pytest.approx(4), "Ignore")


def test_the_window_asks_what_a_line_is_and_then_for_the_materials(user, jacketed):
    def answer(question):
        assert [preview.outcome.count("6.16 m²") for preview in question.previews] == [1, 1, 0]
        question.buttons[0].click()

    def settle(dialog):
        user.when_dialog_opens(QuestionDialog, QuestionDialog.reject)
        dialog.import_button.click()
        assert dialog.isVisible() and dialog.choices.loops == {}
        user.when_dialog_opens(QuestionDialog, answer)
        dialog.import_button.click()
        assert "materials of each" in dialog.notice.text() and not dialog.import_button.isEnabled()
        dialog.materials.old_concrete.setCurrentText("C20/25")
        dialog.materials.old_steel.setCurrentText("FeB38k")
        dialog.materials.new_concrete.setCurrentText("C45/55")
        dialog.import_button.click()

    user.files_to_pick.append(jacketed)
    user.when_dialog_opens(DxfDialog, settle)
    user.command("import drawing")
    section = user.section
    assert (section.concrete.grade, section.region[0].concrete.grade) == ("C20/25", "C45/55")
    assert (section.steel.grade, section.bars[1].steel.grade, section.region[1].concrete) == ("FeB38k", "B450C", None)
    (record,) = section.imported
    assert "No. 1 on layer 0, chosen: Jacket" in map(str, record.choice) and not record.other_reading


def test_both_answers_about_an_open_line_show_it(user, tmp_path):
    sheet = Sheet(tmp_path / "pier.dxf")
    sheet.box(3000, 2000)
    sheet.bars(2880, 1880)
    sheet.space.add_lwpolyline([(-500, -300), (-500, 500), (500, 500), (500, -500), (-500, -500)])
    highlighted = []

    def answer(question):
        for preview in question.previews:
            lines = [shape for shape in preview.figure.shapes if isinstance(shape, Line)]
            highlighted.append([len(line.points) for line in lines if line.colour == FAILING])
        question.buttons[0].click()

    def settle(dialog):
        user.when_dialog_opens(QuestionDialog, answer)
        dialog.import_button.click()

    user.files_to_pick.append(sheet.saved())
    user.when_dialog_opens(DxfDialog, settle)
    user.command("import drawing")
    assert highlighted == [[5], [5]]
