import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QInputDialog

from pierwright.core.checks.records import Verdict
from pierwright.core.files.project import load_project
from support import csv_rows, hazard_table_text

REACTIONS = "side;bearing;case;FX [kN];FY [kN];FZ [kN]\n" + "".join(
    f"{side};{bearing};{case};0;0;{force}\n"
    for side in ("back", "ahead")
    for bearing in (1, 2)
    for case, force in (("G1", "1500,5"), ("gr1", "400"))
)


@pytest.fixture
def road(user):
    user.click(user.window.start_page.buttons["viaduct road"])
    return user


def page(user):
    return user.window.pages.currentWidget()


def open_part(user, *path):
    user.open_node("viaduct", *path)
    return page(user)


def open_pier(user, position):
    user.open_node("viaduct", "support")
    return open_part(user, "support", position)


def column(grid, key):
    return [c.key for c in grid.cells.columns].index(key)


def type_cell(user, grid, row, key, text):
    grid.scrollTo(grid.model().index(row, column(grid, key)))
    user.click_cell(grid, row, column(grid, key))
    user.type(text)


def inner(form, *names):
    for name in names[:-1]:
        form = form.inner[name]
    return form.editors[names[-1]]


def base_force(user, position, case, key):
    pier = open_pier(user, position)
    pier.tables.setCurrentIndex(1)
    return float(user.shown(pier.cases, key)[user.shown(pier.cases, "case").index(case)])


def test_a_road_viaduct_from_a_blank_project_to_its_tables(road, tmp_path):
    supports = page(road).supports
    assert road.shown(supports, "verdict") == ["", "pass", "pass", "pass", ""]
    road.command("add support")
    open_part(road)
    road.paste(supports, 0, column(supports, "span"), "32\n38,0\n38\n38\n32")
    assert [s.span for s in road.document.project.viaduct.support] == [32, 38, 38, 38, 32, None]
    assert base_force(road, 2, "Q1.BR", "VL_kN") == round(360 + 2.7 * 38)

    road.type("14", open_part(road, "deck", 0).form.editors["width"])
    road.type("12,5", inner(open_part(road, "traffic").form, "road", "carriageway"))
    assert base_force(road, 2, "Q1.UDL", "N_kN") == round(-38 * (3 * 9 + 9.5 * 2.5))

    open_part(road)
    type_cell(road, supports, 2, "height", "30")
    assert road.document.calculator.viaduct.computed == 1
    assert road.shown(supports, "verdict")[2] != "pass"
    road.keys("Ctrl+Z")
    assert road.shown(supports, "height")[2] == "8"

    road.files_to_pick = [tmp_path / "road.h5", tmp_path / "forces.csv", tmp_path / "plot.png"]
    for name in ("save", "export pier-forces", "export plot"):
        road.command(name)
    assert load_project(tmp_path / "road.h5") == road.document.project
    rows = csv_rows(tmp_path / "forces.csv")
    assert {(row["pier"], row["level"]) for row in rows} >= {("P4", "base"), ("P1", "soffit")}
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_every_page_plot_and_table_shows(user):
    user.window.files.open_example("rail-viaduct")
    user.settle()
    paths = [p for p in user.window.tree.items_by_path if p[:1] == ("viaduct",) and (len(p) < 3 or p[2] < 2)]
    for path in (path for path in paths if path[1:2] != ("foundation",)):  # the example has no soil to plot
        user.document.select(path)
        shown, is_abutment = page(user), path[1:] == ("support", 0)
        if path[-1] in ("frame", "existing", "motions", "history", "antiseismic"):  # the example has none
            continue
        for index in range(shown.tables.count()):
            shown.tables.setCurrentIndex(index)
            is_unused = shown.tables.tabText(index) in ("Columns", "Tie beams", "Jacket", "Jackets")
            assert shown.grid.cells.length or is_abutment or is_unused, (path, index)
        for index in range(shown.plots.count()):
            shown.plots.setCurrentIndex(index)
            assert shown.plots.view.figure.shapes or is_abutment, (path, index)


def test_a_check_leads_to_its_level_and_combination(road):
    pier = open_pier(road, 2)
    row = road.shown(pier.checks, "check").index("Capacity design: bending above the hinge")
    pier.checks.scrollTo(pier.checks.model().index(row, 0))
    road.click_cell(pier.checks, row, 0)
    assert pier.level_box.currentText() == "top of the shaft"
    assert pier.pier.forces.matrix.names[pier.row] == road.shown(pier.checks, "combination")[row]
    assert "7.9.5" in pier.working.summary.text()


def test_the_soil_changes_the_forces_of_every_pier(road):
    before = base_force(road, 1, "EL", "VL_kN")
    road.choose(inner(open_part(road, "earthquake").form, "earthquake", "soil"), "A")
    assert base_force(road, 1, "EL", "VL_kN") < before / 1.4


def test_the_hazard_table_is_loaded_once_and_its_nodes_are_kept(road, tmp_path):
    site = open_part(road, "earthquake")
    (tmp_path / "grid.csv").write_text(hazard_table_text())
    road.files_to_pick = [tmp_path / "grid.csv"]
    road.click(site.buttons[0])
    (tmp_path / "grid.csv").unlink()
    assert road.document.calculator.viaduct.verdict is Verdict.NOT_CHECKED
    road.type("13,03", inner(site.form, "earthquake", "longitude"))
    road.type("41.98", inner(site.form, "earthquake", "latitude"))
    assert len(road.document.project.viaduct.earthquake.node) == 4
    assert road.shown(site.grid, "ag_g")[2] == "0.260"
    road.type("45", inner(site.form, "earthquake", "latitude"))
    assert "45" in site.notice.text()
    assert not road.document.project.viaduct.earthquake.node


def test_reactions_and_a_matrix_are_imported(road, tmp_path):
    (tmp_path / "fem.csv").write_text(REACTIONS)
    (tmp_path / "matrix.csv").write_text("combination;G1;gr1\nSLU 1;1,35;1,35\n")
    weight = base_force(road, 1, "G1", "N_kN")
    open_part(road)
    road.files_to_pick = [tmp_path / "fem.csv", tmp_path / "matrix.csv"]
    road.will_answer("OK")
    road.command("import reactions")
    assert "Switch off" in road.messages[0]
    assert base_force(road, 1, "G1", "N_kN") == pytest.approx(weight - 4 * 1500.5, abs=1)
    road.will_answer("OK")
    road.command("import matrix")
    matrix = page(road)
    road.when_dialog_opens(QInputDialog, lambda dialog: (dialog.setTextValue("G2"), dialog.accept()))
    road.click(matrix.buttons[2])
    road.activate()
    type_cell(road, matrix.own, 0, "factors G2", "1,5")
    assert road.document.project.viaduct.combinations.combination[0].factors == (1.35, 1.35, 1.5)
    # A matrix that leaves out the wind and the earthquake proves nothing.
    assert road.document.calculator.viaduct.verdict is Verdict.NOT_CHECKED


def test_refused_edits_name_their_cause_and_change_nothing(road):
    before, supports = road.document.project, page(road).supports
    type_cell(road, supports, 1, "height", "-3")
    assert "Row 2" in supports.notice.text()
    road.paste(supports, 1, column(supports, "pier_type"), "Type 9")
    assert "Type 1" in supports.notice.text()
    pier = open_pier(road, 1)
    road.type("P2", pier.form.editors["name"])
    assert pier.form.editors["name"].styleSheet()
    open_part(road, "pier_type", 0)
    road.will_answer("OK")
    road.command("delete")
    road.open_node("section", 0)
    road.will_answer("OK")
    road.command("delete")
    assert "P1" in road.messages[0] and "Type 1" in road.messages[1]
    assert road.document.project == before


def test_a_fault_of_one_pier_is_shown_and_leaves_the_others(road):
    type_cell(road, page(road).supports, 2, "height", "1")
    assert road.shown(page(road).supports, "verdict") == ["", "pass", "not checked", "pass", ""]
    assert "height of 1 m" in open_pier(road, 2).notice.text()


def test_parts_are_added_copied_and_removed(road):
    for name in ("add deck", "add pier type", "duplicate", "add reactions"):
        road.command(name)
    viaduct = road.document.project.viaduct
    assert (len(viaduct.deck), len(viaduct.pier_type), len(viaduct.reaction_set)) == (2, 3, 1)
    bearings = open_part(road, "pier_type", 2)
    bearings.tables.setCurrentIndex(1)
    type_cell(road, bearings.bearings, 4, "y", "1,5")
    assert road.document.project.viaduct.pier_type[2].bearing[4].y == 1.5
    open_part(road)
    road.command("delete")
    assert road.document.project.viaduct is None
    road.keys("Ctrl+Z")
    assert road.document.calculator.viaduct.verdict is Verdict.PASS


def test_results_that_arrive_leave_a_cell_that_is_being_typed(road):
    supports = page(road).supports
    road.click_cell(supports, 2, column(supports, "height"))
    QTest.keyClicks(supports, "1")
    road.document.edit("", ("viaduct", "support", 1), road.document.project.viaduct.support[1].edited(height=6.0))
    road.settle()
    road.type("2")
    assert road.shown(supports, "height")[1:3] == ["6", "12"]


def test_del_clears_cells_and_removes_only_whole_rows(road):
    supports = page(road).supports
    road.paste(supports, 2, column(supports, "continuous"), "VERO\t900")
    road.click_cell(supports, 2, column(supports, "radius"))
    road.keys("Del")
    support = road.document.project.viaduct.support[2]
    assert (support.name, support.continuous, support.radius) == ("P2", True, None)
    supports.selectRow(2)
    road.keys("Del")
    assert road.shown(supports, "name") == ["A", "P1", "P3", "B"]


def test_a_road_that_becomes_a_railway_gets_its_ballast(road):
    open_part(road, "traffic").form.editors["rail"].click()
    road.settle()
    assert base_force(road, 1, "GB", "N_kN") == -18 * 8.5 * 0.8 * 30


def test_traffic_wider_than_the_deck_proves_nothing(road):
    road.type("8", open_part(road, "deck", 0).form.editors["width"])
    assert "beyond the width" in road.document.calculator.viaduct.governing_at(1).reason


def test_the_climate_shows_a_warming_only_if_all_the_decks_have_it(road):
    open_part(road, "climate")
    warming, (deck,) = page(road).form.editors["warming"], road.document.project.viaduct.deck
    assert warming.placeholderText()
    road.document.edit("", ("viaduct", "deck"), (deck, deck.edited(id="other", kind="steel")))
    road.settle()
    assert not warming.placeholderText()
