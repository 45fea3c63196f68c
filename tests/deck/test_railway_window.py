import pytest
from deck.railway_cases import viaduct_project
from PySide6.QtWidgets import QFileDialog

from pierwright.app import dialogs
from pierwright.app.cli import main
from pierwright.core.files.project import load_project, save_project
from pierwright.core.report.elements.views import VIEWS
from support import word_xml

AXLES = [{"train": "T", "x": 20.0 * n, "load": 180} for n in range(5)]


@pytest.mark.parametrize("kind", ["RailService", "Track", "TrainPassage"])
def test_an_element_is_added_edited_undone_and_saved(user, kind, tmp_path, monkeypatch):
    user.document.open(viaduct_project(spans=2), None)
    user.settle()
    user.command(f"element {kind}")
    page = user.window.pages.currentWidget()
    if kind == "TrainPassage":
        (tmp_path / "freight.csv").write_text("x [m],load [kN]\n0,200\n12,200\n")
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "freight.csv"), ""))
        monkeypatch.setattr(dialogs, "show_text", lambda *_: None)
        user.document.edit("", page.path, page.part.edited(hslm=False))
        user.click(page.buttons[0])
        assert list(page.computed.trains) == ["freight"]
    before = [record.demand for record in page.computed.governing_records()]
    user.type("3", page.form.editors["inertia"])
    assert page.part.inertia == 3 and [record.demand for record in page.computed.governing_records()] != before
    view = VIEWS[page.part.kind]
    for n, picture in enumerate(view.pictures):
        page.plots.setCurrentIndex(n)
        assert page.figure(picture).shapes
    for n, grid in enumerate(page.grids):
        page.tables.setCurrentIndex(n)
        assert grid.model().rowCount()
    save_project(user.document.project, tmp_path / "saved.h5")
    assert load_project(tmp_path / "saved.h5") == user.document.project
    user.document.history.undo()
    user.settle()
    assert [record.demand for record in page.computed.governing_records()] == before


def test_the_command_line_gives_every_table_and_the_report(tmp_path, capsys):
    elements = (
        {"kind": "rail-service", "name": "Limits", "foundation_T": 1e6},
        {"kind": "track", "name": "Rails", "foundation_L": 1e6},
        {"kind": "passage", "name": "Trains", "construction": "prestressed", "axle": AXLES, "speed_step": 20},
    )
    save_project(viaduct_project(*elements, spans=2), file := tmp_path / "line.toml")
    for table, heading in (("rail-service-spans", "radius_m"), ("track-rail", "x_m"), ("passage-peaks", "speed_km_h")):
        main(["run", str(file), "--table", table, "--format", "csv"])
        assert heading in capsys.readouterr().out
    main(["run", str(file), "-o", str(tmp_path / "report.docx")])
    text = word_xml(tmp_path / "report.docx")
    assert all(
        words in text for words in ("Limits – Spans", "Rails – Fixed supports", "Trains – Peaks", "track defects")
    )
