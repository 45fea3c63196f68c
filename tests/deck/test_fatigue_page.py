"""Fatigue details in the window, on the command line and in the report."""

import pytest
from PySide6.QtWidgets import QApplication

from pierwright.core.checks.records import Verdict
from pierwright.core.files.project import load_project
from support import csv_rows, word_xml

PROJECT = """
[[deck_element]]
kind = "fatigue"
name = "Stiffeners"
category = 112
detail = [{ name = "M bottom", stress_min = -22, stress_max = 52 }]
cut_out = [{ name = "Cross-beam", normal_range = 13, shear_range = 31 }]

[[deck_element]]
kind = "fatigue"
name = "Girder"
method = "damage"
source = "beam"
rail = { determinant_length = 20 }
span = [{ length = 20 }]
detail = [{ name = "Flange", category = 80, x = 10, modulus = 90000 }, { name = "Unfinished" }]
"""


def look_everywhere(user, page):
    for tabs in (page.plots, page.tables):
        for n in range(tabs.count()):
            if tabs.isTabVisible(n):
                tabs.setCurrentIndex(n)
                user.settle()


def test_add_edit_import_undo_save_and_reopen(user, tmp_path):
    user.command("new")
    user.command("element FatigueDetails")
    page = user.window.pages.currentWidget()
    assert page.outcome.verdict is Verdict.PASS
    for method in ("λ method", "Palmgren-Miner"):
        user.choose(page.form.editors["method"], method)
        user.settle()
        look_everywhere(user, page)
    assert len(user.shown(page.grid, "range")) == 1
    user.click(page.form.editors["rail"], page.form.editors["rail"].rect().adjusted(8, 8, 0, 0).topLeft())
    assert (page.part.road, len(page.outcome.details[0].damages)) == (None, 8)

    user.choose(page.form.editors["source"], "Stress histories")
    QApplication.clipboard().setText("t\tD1\n0\t0\n1\t50\n2\t-10\n")
    user.will_answer("OK")
    user.click(page.buttons[1])
    user.activate()
    user.type("1000", page.form.editors["repeats"])
    look_everywhere(user, page)
    assert page.outcome.details[0].greatest == 60

    user.choose(page.form.editors["source"], "Given extremes")
    user.choose(page.form.editors["method"], "Unlimited life")
    (tmp_path / "fe.csv").write_text("name,min,max\nD1,-22,52\nD2,0,10\n")
    user.files_to_pick.append(tmp_path / "fe.csv")
    user.will_answer("OK")
    user.click(page.buttons[0])
    user.activate()
    assert [record.verdict for record in page.records] == [Verdict.FAIL, Verdict.NOT_CHECKED]
    look_everywhere(user, page)
    page.tables.setCurrentIndex(1)
    user.paste(page.lists["detail"], 1, 2, "71")
    assert page.records[1].verdict is Verdict.PASS
    user.command("undo")
    assert page.records[1].verdict is Verdict.NOT_CHECKED

    user.files_to_pick.append(tmp_path / "saved.h5")
    user.command("save")
    assert load_project(tmp_path / "saved.h5").deck_element == user.document.project.deck_element


def test_tables_and_report_from_the_command_line(run, tmp_path):
    (tmp_path / "p.toml").write_text(PROJECT)

    def rows(table):
        run("run", "p.toml", "--table", table, "-o", "t.csv")
        return csv_rows(tmp_path / "t.csv")

    plate, cut_out, flange, unfinished = rows("fatigue-details")
    assert [float(row[key]) for row in (plate, cut_out) for key in ("demand", "capacity")] == pytest.approx(
        [74, 61.1, 38.2, 30.6], abs=0.05
    )
    assert [row["verdict"] for row in (plate, cut_out, unfinished)] == ["fail", "fail", "not checked"]
    for table in ("fatigue-damage", "fatigue-cycles"):
        assert sum(float(row["damage"]) for row in rows(table)) == pytest.approx(float(flange["demand"]), rel=1e-4)
    run("run", "p.toml", "-o", "r.docx")
    text = word_xml(tmp_path / "r.docx")
    assert all(part in text for part in ("61.1", "Train type 5", "Girder – S-N curves", "EN 1991-2 Annex D"))
