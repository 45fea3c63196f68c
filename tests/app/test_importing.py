import docx
import openpyxl
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMessageBox, QProgressDialog

from guessed_files import MIDAS, WALL
from pierwright.app.cli import main
from pierwright.app.importing.dxf_dialog import DxfDialog
from pierwright.app.importing.force_dialog import ForceDialog
from pierwright.app.importing.questions import QuestionDialog
from pierwright.core import api
from pierwright.core.errors import Cancelled
from pierwright.widgets.jobs import run_with_progress
from support import REFERENCE, printed_rows
from window_user import LEFT, PLAIN

HEADINGS = ["Elem", "Load", "Part", "Axial", "Shear-y", "Shear-z", "Torsion", "Moment-y", "Moment-z"]


def midas_workbook(path, axial=-900.0):
    """Without units, from B2, as Midas tables are often pasted."""
    book = openpyxl.Workbook()
    rows = [
        [7, "SLU 1", "I[1]", axial, 10, 20, 0, 300, 400],
        [7, "Rara 1", "I[1]", -600, 0, 0, 0, 100, 200],
        [7, "Sisma(max)", "I[1]", -500, 5, 5, 0, 50, 60],
        [7, "Sisma(min)", "I[1]", -700, -5, -5, 0, -50, -60],
        [8, "SLU 1", "I[2]", -1, 0, 0, 0, 0, 0],
    ]
    for line in [[], *([None, *cells] for cells in (HEADINGS, *rows))]:
        book.active.append(line)
    book.save(path)
    return path


def drop(user, *paths):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path) for path in paths])
    place, copy = QPointF(600, 300), Qt.DropAction.CopyAction
    QApplication.sendEvent(user.window, QDragEnterEvent(place.toPoint(), copy, data, LEFT, PLAIN))
    QApplication.sendEvent(user.window, QDropEvent(place, copy, data, LEFT, PLAIN))
    user.settle()


@pytest.fixture
def pile(user):
    user.click(user.window.start_page.buttons["pile"])
    return user


def test_a_dropped_workbook_is_previewed_mapped_filtered_and_imported_again(pile, tmp_path):
    file = midas_workbook(tmp_path / "midas.xlsx")

    def choose(dialog):
        assert not dialog.import_button.isEnabled()
        assert "unit" in dialog.notice.text()
        pile.choose(dialog.form.editors["force_unit"], "t")
        pile.choose(dialog.form.editors["length_unit"], "m")
        assert pile.shown(dialog.rows, "envelope").count("not simultaneous") == 2
        dialog.form.editors["expand_envelopes"].click()
        dialog.filters["elements"].names.item(0).setSelected(True)
        assert dialog.import_button.text() == "Answer…"
        dialog.triad.right.click()
        assert "MT = -Moment-z" in " ".join(entry.legend for entry in dialog.triad.sketch.figure.legend())
        dialog.rules.add.click()
        dialog.rules.table.item(dialog.rules.table.rowCount() - 1, 0).setText("SLU*")
        pile.choose(dialog.rules.table.cellWidget(dialog.rules.table.rowCount() - 1, 1), "accidental")
        dialog.import_button.click()

    pile.when_dialog_opens(ForceDialog, choose)
    drop(pile, file)
    forces = pile.section.forces
    assert forces.values[0] / 9.80665 == pytest.approx([-900, 20, -10, 0, 300, -400])
    assert (forces.limit_states, forces.envelope.any()) == (
        ("accidental", "SLS-characteristic", *["seismic"] * 8),
        False,
    )

    pile.page.forces.set_cell(10, 2, "-5")
    midas_workbook(file, axial=-1000)
    pile.command("import again")
    assert pile.section.forces.column("N")[:2] == pytest.approx([-5, -9806.65])
    assert len(pile.section.forces) == 11
    pile.document.history.setIndex(0)
    assert (len(pile.section.forces), pile.section.force_import) == (0, None)


def test_a_paste_that_raises_a_question_opens_the_preview(pile):
    def choose(dialog):
        pile.choose(dialog.columns.columns["ML"], "My")
        pile.choose(dialog.columns.columns["MT"], "Mx")
        pile.when_dialog_opens(QuestionDialog, lambda question: question.buttons[2].click())
        dialog.import_button.click()
        dialog.import_button.click()

    pile.when_dialog_opens(ForceDialog, choose)
    pile.paste(pile.page.forces, 0, 0, "N [kN]\tMx [kNm]\tMy [kNm]\n-100\t2\t3\n")
    assert pile.section.forces.bending.tolist() == [[-100, 3, -2]]


def test_what_the_command_line_assumed_is_asked_on_importing_again_or_confirmed(user, run, tmp_path):
    (tmp_path / "wall.toml").write_text(WALL)
    (tmp_path / "f.csv").write_text(MIDAS)
    assert run("import", "wall.toml", "f.csv", "-o", "p.h5")[0] == 0
    user.window.files.open_file(tmp_path / "p.h5")
    user.open_node("section", 0, "forces")
    assert user.shown(user.page.forces, "verdict") == ["not checked"]

    def answer(question):
        assert ["fail" in preview.outcome for preview in question.previews] == [False, True, True, False]
        question.buttons[1].click()

    user.when_dialog_opens(QuestionDialog, answer)
    user.command("import again")
    assert user.shown(user.page.forces, "verdict") == ["fail"] and not user.document.project.open_imports
    user.command("undo")
    user.when_dialog_opens(QMessageBox, lambda box: next(b for b in box.buttons() if "right" in b.text()).click())
    user.command("confirm readings")
    assert user.shown(user.page.forces, "verdict") == ["pass"]


def test_the_command_line_has_flags_for_the_same_choices(tmp_path, capsys):
    file, wall = str(midas_workbook(tmp_path / "midas.xlsx")), str(REFERENCE / "angle-wall.toml")
    assert main(["check", wall, file]) == 2
    assert "--force-unit" in capsys.readouterr().err
    flags = [
        "--force-unit",
        "kN",
        "--length-unit",
        "m",
        "--element",
        "7",
        "--map",
        "ML=Moment-y",
        "--map",
        "MT=-Moment-z",
    ]
    flags += ["--limit-state", "Rara*=SLE rara", "--expand-envelopes"]
    assert main(["check", wall, file, "--format", "csv", *flags]) == 0
    rows = printed_rows(capsys.readouterr().out)
    assert (len(rows), rows[0]["ML_kNm"], rows[0]["MT_kNm"], rows[1]["limit_state"]) == (
        10,
        "300.0",
        "-400.0",
        "SLS-characteristic",
    )

    assert main(["import", wall, file, "-o", str(tmp_path / "p.h5"), *flags]) == 0
    moved = tmp_path / "moved"
    moved.mkdir()
    (tmp_path / "p.h5").rename(moved / "p.h5")
    midas_workbook((tmp_path / "midas.xlsx").rename(moved / "midas.xlsx"), axial=-1000)
    assert main(["import", str(moved / "p.h5"), "-o", str(moved / "p.h5")]) == 0
    assert [row["N_kN"] for row in api.check(moved / "p.h5")][:3] == [-1000, -600, -700]


def test_long_work_shows_its_progress_and_can_be_cancelled(pile):
    def endless(progress):
        while True:
            progress(0.5)

    pile.when_dialog_opens(
        QProgressDialog, lambda dialog: dialog.findChild(type(pile.window.report_page.browse)).click()
    )
    with pytest.raises(Cancelled):
        run_with_progress(pile.window, "", endless)


def test_the_window_switches_to_italian_and_writes_the_report(pile, tmp_path):
    pile.paste(pile.page.forces, 0, 0, "-2000\t500\t0")
    pile.command("language it")
    pile.activate()
    assert pile.window.preferences.language == "it"
    assert (pile.shown(pile.page.forces, "verdict"), pile.page.properties.editor("diameter").text()) == (
        ["verificata"],
        "1,2",
    )
    pile.open_node("report")
    page = pile.window.report_page
    pile.type("Comune", page.form.editors["client"])
    page.chapters["diagrams"].click()
    pile.files_to_pick.append(tmp_path / "relazione")
    pile.click(page.buttons[".docx"])
    document = docx.Document(tmp_path / "relazione.docx")
    headings = [paragraph.text for paragraph in document.paragraphs if paragraph.style.name == "Heading 1"]
    assert (headings[-1], document.tables[0].cell(0, 1).text) == ("7  Riepilogo", "Comune")
    assert (pile.window.width(), pile.window.height(), pile.document.history.count()) == (1366, 740, 3)


def test_a_copied_table_is_a_table_for_word_and_names_stay_text(pile):
    pile.paste(pile.page.forces, 0, 0, "=P1\t-2000\t500\t0\n<b>\t-1\t1\t0")
    pile.keys("Ctrl+Shift+C")
    data = QApplication.clipboard().mimeData()
    assert "\n'=P1\tULS\t-2000\t" in data.text()
    assert (data.html().count("<tr>"), "&lt;b&gt;" in data.html(), "<b>" in data.html()) == (3, True, False)


def test_a_drawing_and_a_workbook_dropped_together_become_a_checked_section(user, tmp_path):
    wall = REFERENCE / "angle-wall.toml"
    assert main(["convert", str(wall), str(tmp_path / "P1.dxf")]) == 0

    def choose(dialog):
        user.choose(dialog.form.editors["force_unit"], "kN")
        user.choose(dialog.form.editors["length_unit"], "m")
        user.when_dialog_opens(QuestionDialog, lambda question: question.buttons[0].click())
        dialog.import_button.click()
        dialog.import_button.click()

    user.when_dialog_opens(DxfDialog, DxfDialog.accept)
    user.when_dialog_opens(ForceDialog, choose)
    drop(user, midas_workbook(tmp_path / "midas.xlsx"), tmp_path / "P1.dxf")
    assert (user.section.name, user.canvas.built.bars.count, user.shown(user.page.forces, "verdict")) == (
        "P1",
        34,
        ["pass", "pass", "not checked", "not checked", "pass"],  # an earthquake needs stirrups
    )
    user.files_to_pick.append(tmp_path / "again.dxf")
    user.command("export dxf")
    materials = ["--concrete", "C30/37", "--steel", "B450C"]
    assert main(["convert", str(tmp_path / "again.dxf"), str(tmp_path / "again.toml"), *materials]) == 0
    assert api.run(tmp_path / "again.toml", "properties")[0] | {"element": "angle-wall"} == pytest.approx(
        api.run(wall, "properties")[0]
    )
