import json

import numpy as np
import pytest
from PySide6.QtCore import QMimeData, QPoint, QUrl
from study_cases import one_pier

from pierwright.app import dialogs
from pierwright.app.importing.questions import QuestionDialog
from pierwright.core.checks.project import check_project
from pierwright.core.files.project import load_project, save_project
from pierwright.core.model.site import Earthquake, Hazard, Soil
from pierwright.core.report.chapters.motions import motions as motions_chapter
from pierwright.core.report.document import Figures, TableBlock
from support import printed_rows

SITE = ("--ag", 0.12, "--f0", 2.5, "--tc", 0.3, "--soil", "B")


@pytest.fixture
def site():
    project = one_pier()
    earthquake = Earthquake(soil=Soil.B, SLV=Hazard(ag=0.12, F0=2.5, Tc=0.3))
    return project.edited(viaduct=project.viaduct.edited(earthquake=earthquake))


def motions_page(user, project):
    user.document.open(project)
    user.settle()
    user.open_node("viaduct", "motions")
    return user.window.pages.currentWidget()


def test_records_are_generated_plotted_stored_exported_and_undone(user, qtbot, site, tmp_path, monkeypatch):
    page = motions_page(user, site)
    user.click(page.form.editors["motions"], QPoint(8, 8))
    qtbot.waitUntil(lambda: page.review is not None, timeout=60_000)
    assert set(user.shown(page.checks, "verdict")) == {"pass"}
    for index in range(page.plots.count()):
        page.plots.setCurrentIndex(index)
    assert page.record_box.count() == 14
    user.click(page.buttons[3])
    motions = user.document.project.viaduct.motions
    assert (motions.artificial, len(motions.record), len(motions.group)) == (None, 14, 7)
    page.tables.setCurrentIndex(3)
    user.paste(page.groups, 0, 4, "2")
    monkeypatch.setattr(dialogs, "folder_to_fill", lambda *_: tmp_path)
    user.command("export records")
    written = np.loadtxt(tmp_path / "G1_X.csv", delimiter=",", skiprows=1)
    assert np.array_equal(written[:, 1], 2 * motions.record[0].samples.values)
    for _ in range(2):
        user.command("undo")
    assert user.document.project.viaduct.motions.artificial.count == 7


def test_dropped_files_are_asked_only_for_what_they_lack_then_grouped_and_scaled(user, site, tmp_path):
    page, noise = motions_page(user, site), np.random.default_rng(1).normal(0, 0.2, (2, 500))
    np.savetxt(tmp_path / "a.txt", noise[0], header="dt = 0.01 s")
    np.savetxt(tmp_path / "b.txt", noise[1], header="dt = 0.02 s, in g")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(tmp_path / name)) for name in ("a.txt", "b.txt")])

    user.when_dialog_opens(QuestionDialog, lambda dialog: dialog.buttons[1].click())
    user.window.imports.dropped(data)
    user.settle()
    user.click(page.buttons[1])
    user.click(page.buttons[2])
    motions = user.document.project.viaduct.motions
    assert [record.samples.peak for record in motions.record] == pytest.approx(np.abs(noise).max(axis=1) / [9.80665, 1])
    assert motions.group[0].scale != 1
    page.tables.setCurrentIndex(2)
    page.records.delete_rows(range(1))
    assert not user.document.project.viaduct.motions.group


def test_records_from_the_command_line_read_back_and_reach_tables_and_report(run, site, tmp_path):
    assert run("records", *SITE, "--count", 6, "--vertical", 1, "--seed", 4, "-o", "made")[0] == 0
    files = sorted((tmp_path / "made").glob("record_*.csv"))
    assert files[0].read_text().startswith("time_s,acceleration_g\n0.0,0.0\n0.01,")
    facts = json.loads(run("inspect", files[0], "--format", "json")[1])
    assert (facts["points"], facts["dt_s"], facts["pga_g"]) == (2501, 0.01, pytest.approx(0.15, rel=0.1))
    save_project(site, tmp_path / "in.h5")
    assert run("import", "in.h5", "--records", *files, "--form-groups", "--scale-records", "-o", "out.h5")[0] == 0

    def rows(table):
        return printed_rows(run("run", "out.h5", "--table", table, "--format", "csv")[1])

    assert [row["group"] + row["direction"] for row in rows("motions")] == ["G1X", "G1Y", "G2X", "G2Y", "G3X", "G3Y"]
    assert all(0.9 < float(row["ratio"]) < 1.3 for row in rows("motion-spectra") if 0.15 <= float(row["period_s"]) <= 4)
    assert {row["verdict"] for row in rows("motion-checks")} == {"pass"}
    blocks = motions_chapter(check_project(load_project(tmp_path / "out.h5")))
    assert [block for block in blocks if isinstance(block, Figures)][-1].figures[0].title.endswith("pass")


def test_the_command_line_names_the_flag_that_a_file_needs(run, tmp_path):
    (tmp_path / "bare.txt").write_text("0.1\n-0.4\n0.2\n")
    status, _, error = run("inspect", "bare.txt")
    assert (status, "--step" in error) == (2, True)
    status, output, error = run("inspect", "bare.txt", "--step", "0,01", "--format", "json")
    assert (status, json.loads(output)["pga_g"], "Assumed: Unit g" in error) == (0, 0.4, True)
    for flags in (("--count", 0), ("--duration", 20), ("--seed", -1)):
        assert run("records", *SITE, *flags, "-o", "made")[0] == 2


def test_a_spoilt_first_sample_is_told_in_the_window(user, site, tmp_path, monkeypatch):
    motions_page(user, site)
    told, data = [], QMimeData()
    monkeypatch.setattr(dialogs, "show_text", lambda _, text: told.append(text))
    (tmp_path / "a.txt").write_text("dt = 0.01 s, in g\n0.9O\n" + "0.1\n-0.1\n" * 50)
    data.setUrls([QUrl.fromLocalFile(str(tmp_path / "a.txt"))])
    user.window.imports.dropped(data)
    user.settle()
    assert len(told) == 1 and '"0.9O" was skipped' in told[0]


def columns_file(path, headings=""):
    """Three components of 200 samples in m/s², with peaks of 0.3, 0.2 and 0.1 g."""
    noise = np.random.default_rng(len(path.name)).normal(0, 1, (200, 3))
    values = noise / np.abs(noise).max(axis=0) * [0.3, 0.2, 0.1] * 9.80665
    np.savetxt(path, values, header=headings, comments="")
    return path


def test_an_unheaded_file_is_asked_about_with_plots_and_its_answers_serve_its_like(user, site, tmp_path, monkeypatch):
    page, shown, picks = motions_page(user, site), [], [0, 3, 3, 1]
    paths = [columns_file(tmp_path / name) for name in ("Friuli.txt", "Irpinia.txt")]
    monkeypatch.setattr(dialogs, "files_to_open", lambda *_: paths)
    monkeypatch.setattr(dialogs, "choose", lambda *_, **__: "0,004")
    monkeypatch.setattr(dialogs, "ask", lambda *_: True)

    def answer(dialog):
        shown.append([preview.outcome for preview in dialog.previews])
        dialog.buttons[picks.pop(0)].click()
        if picks:
            user.when_dialog_opens(QuestionDialog, answer)

    user.when_dialog_opens(QuestionDialog, answer)
    user.click(page.buttons[0])
    assert shown[0][1].startswith("600 points")
    assert shown[3][1] == "200 points at 0.004 s\nPGA 0.3; 0.2; 0.1 g"
    user.click(page.buttons[1])
    motions = user.document.project.viaduct.motions
    assert [(group.x, group.y, group.z) for group in motions.group] == [("a1", "a2", "a3"), ("a4", "a5", "a6")]
    assert [record.samples.peak for record in motions.record] == pytest.approx([0.3, 0.2, 0.1] * 2)
    for _ in range(2):
        user.command("undo")
    assert user.document.project.viaduct.motions is None


def test_the_components_of_a_file_are_listed_imported_saved_and_reported(run, site, tmp_path):
    columns_file(tmp_path / "quake.txt", "dt = 0.01\nN-S E-W U-D")
    facts = json.loads(run("inspect", "quake.txt", "--unit", "m/s2", "--format", "json")[1])
    assert (facts["pga_g"], [each["vertical"] for each in facts["records"]]) == (pytest.approx(0.3), [0, 0, 1])
    save_project(site, tmp_path / "in.h5")
    np.savetxt(tmp_path / "KobeX.txt", [0.1, -0.1], header="dt = 0.01")
    command = ("import", "in.h5", "--records", "quake.txt", "KobeX.txt", "--form-groups", "-o", "out.h5")
    assert "--unit m/s2" in run(*command)[2]
    assert "KobeX. (--unmatched" in run(*command, "--unit", "m/s2")[2]
    status, _, error = run(*command, "--unit", "m/s2", "--unmatched", "leave")
    assert (status, "G1: quake N-S + quake E-W + quake U-D" in error) == (0, True)
    blocks = motions_chapter(check_project(load_project(tmp_path / "out.h5")))
    (sources,) = (block.table for block in blocks if isinstance(block, TableBlock) and block.table.id == "sources")
    told = "Column 1, “N-S”. Step 0.01 s, from the file. Unit m/s2, not stated in the file."
    assert next(sources.records())["read_as"] == told


def test_the_command_pairs_unmatched_records_in_order_and_says_so(run, site, tmp_path):
    save_project(site, tmp_path / "in.h5")
    for name in ("Friuli", "Kobe_UD", "Irpinia"):
        np.savetxt(tmp_path / f"{name}.txt", [0.1, -0.1], header="dt = 0.01, in g")

    def importing(*names):
        return run("import", "in.h5", "--records", *(f"{n}.txt" for n in names), "--form-groups", "-o", "out.h5")

    status, _, told = importing("Friuli", "Irpinia")
    assert (status, "G1: Friuli + Irpinia" in told, "--unmatched leave" in told) == (0, True, True)
    assert "G1: Friuli + Irpinia + Kobe_UD" in importing("Friuli", "Kobe_UD", "Irpinia")[2]
    assert importing("Friuli", "Kobe_UD")[0] == 2


def test_inspect_names_a_spectrum_without_a_title(run, tmp_path):
    (tmp_path / "s.txt").write_text("".join(f"{n / 20}\t{1 / (2 + n)}\t{0.5 / (2 + n)}\n" for n in range(40)))
    status, _, error = run("inspect", "s.txt")
    assert (status, "response spectrum" in error) == (2, True)
