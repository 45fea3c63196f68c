"""What was typed is never replaced unseen: in forms and grids, in the tree, on saving and on exporting."""

import pytest
from PySide6.QtWidgets import QApplication, QComboBox
from window_projects import box, go, opened

from pierwright.app.refusals.following import new_positions
from pierwright.app.refusals.withholding import Withheld, withheld_by
from pierwright.core.checks.records import Verdict
from pierwright.core.errors import Cancelled, InputError
from pierwright.core.files.project import load_project
from pierwright.core.model.antiseismic import Bilinear
from pierwright.core.model.base import fields_of
from pierwright.core.model.elements.fatigue import FatigueDetails
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.paths import part_at, with_part
from pierwright.core.model.project import Project, Section
from pierwright.core.model.project_variants import with_variant
from pierwright.core.model.soil import SoilKind, SoilProfile
from pierwright.core.model.sweep import Sweep
from pierwright.core.structure.starters import with_new_viaduct
from pierwright.widgets.model_grid import Field

SOIL, WALL = ("viaduct", "soil_profile", 0), ("section", 0, "region", 0, "wall_L")


def bridge():
    """One pier, and a soil profile of three layers of sand."""
    project = with_new_viaduct(Project(), railway=False)
    supports = project.viaduct.support
    sand = {"kind": "sand", "thickness": 5.0, "unit_weight": 19.0, "friction_angle": 32.0, "modulus": 30.0}
    soil = SoilProfile.new(name="Site", layer=[sand] * 3)
    return project.edited(viaduct=project.viaduct.edited(support=[*supports[:2], supports[-1]], soil_profile=[soil]))


@pytest.fixture
def boxes(user):
    opened(user, Project(section=(box("A"), box("B"))), "section", 0)
    return user


def enter(user, grid, row, key, text):
    column = [c.key for c in grid.cells.columns].index(key)
    grid.scrollTo(grid.model().index(row, column))
    user.click_cell(grid, row, column)
    user.keys("F2")
    if isinstance(editor := QApplication.focusWidget(), QComboBox):
        user.choose(editor, text)
        user.keys("Return")
    else:
        user.type(text, editor)


def places(user):
    return [typed.path for typed in user.document.refusals]


def marked(user):
    return set(filter(user.window.tree.is_refused_at, user.window.tree.items_by_path))


def answering(user, button, command):
    user.will_answer(button)
    user.command(command)
    user.activate()


def test_clay_waits_for_its_strength_while_the_row_is_typed(user):
    start = bridge()
    layers = opened(user, start, *SOIL).layers
    enter(user, layers, 1, "kind", "clay, undrained")
    enter(user, layers, 1, "thickness", "6")
    assert user.shown(layers, "kind")[1] == "clay, undrained"
    assert layers.notice.text() == "Row 2, Kind: sand needs φ', and clay needs cu"
    assert user.document.calculator.viaduct is None
    enter(user, layers, 1, "undrained_strength", "5000")
    assert "at most 2000" in layers.notice.text() and "needs cu" in layers.notice.text()
    enter(user, layers, 1, "undrained_strength", "25")
    layer = part_at(user.document.project, (*SOIL, "layer", 1))
    assert (layer.kind, layer.thickness, layer.undrained_strength) == (SoilKind.CLAY, 6, 25)
    assert (places(user), layers.notice.isVisible(), user.document.history.count()) == ([], False, 1)
    user.keys("Ctrl+Z")
    assert (user.document.project, places(user)) == (start, [])


def test_a_row_typed_with_tab_keeps_its_refused_cell(user):
    layers = opened(user, bridge(), *SOIL).layers
    user.click_cell(layers, 3, 2)
    for text in ("7", "1 9x", "35"):
        for letter in text:
            user.bot.keyClicks(QApplication.focusWidget(), letter)
        user.keys("Tab")
    user.keys("Esc")
    assert [user.shown(layers, key)[3] for key in ("thickness", "unit_weight", "friction_angle")] == ["7", "1 9x", "35"]
    user.keys("Esc")
    assert (user.shown(layers, "unit_weight")[3], places(user)) == ("19", [])


def test_pasted_rows_wait_too_and_follow_insertions_and_deletions(user):
    layers = opened(user, bridge(), *SOIL).layers
    user.paste(layers, 1, 1, "clay\nclay")
    user.click_cell(layers, 0, 0)
    user.keys("Ins")
    assert user.shown(layers, "kind") == ["sand, drained"] * 2 + ["clay", "clay"]
    layers.selectRow(2)
    user.keys("Del")
    assert places(user) == [(*SOIL, "layer", 2, "kind")]
    user.keys("Ctrl+Z")
    user.paste(layers, 2, 5, "30\n40")
    found = [(layer.kind, layer.undrained_strength) for layer in part_at(user.document.project, SOIL).layer[2:]]
    assert (found, places(user)) == ([("clay", 30), ("clay", 40)], [])


def test_an_unreadable_ag_is_kept_marked_and_withholds_the_viaduct(user, tmp_path):
    site = opened(user, bridge(), "viaduct", "earthquake")
    ag, before = site.form.inner["earthquake"].inner["SLV"].editors["ag"], user.document.calculator.viaduct
    accepted = ag.text()
    user.type("0,35g", ag)
    overview, tree = go(user, "viaduct"), user.window.tree
    assert marked(user) == {(), ("viaduct",), ("viaduct", "earthquake")}
    assert "0,35g" in tree.items_by_path["viaduct", "earthquake"].parent().toolTip(0)
    assert not any(map(tree.verdict_at, tree.items_by_path))
    assert set(user.shown(overview.supports, "verdict")) == {""} and "withheld" in overview.remark.text()
    assert "withheld" in go(user).summary.text()
    user.files_to_pick = [tmp_path / "p.h5"] * 2
    answering(user, "Go to the field", "save")
    assert f"Last accepted value: {accepted}." in user.messages[0] and not (tmp_path / "p.h5").exists()
    assert (ag.hasFocus(), ag.text()) == (True, "0,35g")
    answering(user, "Save anyway", "save")
    assert load_project(tmp_path / "p.h5").viaduct.earthquake.SLV.ag == float(accepted)
    ag.setFocus()
    user.keys("Esc")
    assert (ag.text(), marked(user), user.document.calculator.viaduct) == (accepted, set(), before)
    assert not (user.document.is_modified or user.window.refusal_bar.isVisible())


@pytest.mark.parametrize("fields", [("least_bar", "greatest_bar"), ("greatest_bar", "least_bar")])
def test_bounds_that_cross_enter_in_either_order(boxes, fields):
    form = go(boxes, "design").form
    for field in fields:
        boxes.type({"least_bar": "34", "greatest_bar": "36"}[field], form.editors[field])
    design = boxes.document.project.design
    assert (design.least_bar, design.greatest_bar, places(boxes)) == (34, 36, [])


def test_a_wall_waits_for_its_size_and_a_slip_holds_back_nothing_else(boxes):
    boxes.fill("fillet", "x")
    boxes.fill("wall_L", "1.2")
    boxes.fill("size_T", "4")
    assert (boxes.section.region[0].wall_L, boxes.section.region[0].size_T) == (0.4, 4)
    boxes.fill("size_L", "3")
    assert (boxes.section.region[0].wall_L, [path[-1] for path in places(boxes)]) == (1.2, ["fillet"])


def test_undo_redo_deletion_and_opening(boxes):
    go(boxes, "section", 1)
    boxes.fill("wall_L", "9")
    assert [boxes.window.tree.verdict_at(("section", n)) is None for n in (0, 1)] == [False, True]
    boxes.keys("Ctrl+Z")
    assert (places(boxes), boxes.page.properties.editor("wall_L").text()) == ([], "0.4")
    boxes.keys("Ctrl+Y")
    go(boxes, "section", 0)
    boxes.command("delete")
    assert places(boxes) == [WALL] and boxes.window.isWindowModified()
    boxes.click(boxes.window.refusal_bar.go)
    assert (boxes.section.name, QApplication.focusWidget().text()) == ("B", "9")
    boxes.command("language it")
    boxes.activate()
    assert boxes.page.properties.editor("wall_L").text() == "9"
    boxes.document.edit("A drag", WALL, 0.5)
    assert places(boxes) == []
    boxes.command("undo")
    assert places(boxes) == [WALL]
    opened(boxes, Project(section=(box("C"),)), "section", 0)
    assert (places(boxes), boxes.page.properties.editor("wall_L").text()) == ([], "0,4")


def test_forces_coordinates_and_dimensions(boxes):
    forces = boxes.page.forces
    enter(boxes, forces, 2, "ML_kNm", "5oo")
    enter(boxes, forces, 3, "ML_kNm", "7oo")
    enter(boxes, forces, 3, "N_kN", "-50")
    boxes.click_cell(forces, 0, 0)
    boxes.keys("Del")
    go(boxes, "section", 1)
    assert boxes.shown(forces, "ML_kNm") == ["500"] * 3
    go(boxes, "section", 0, "concrete")
    assert boxes.shown(forces, "ML_kNm") == ["500", "5oo", "7oo"] and ("section", 0, "forces") in marked(boxes)
    boxes.click_cell(forces, 0, 0)
    boxes.keys("Ctrl+A")
    boxes.keys("Esc")
    assert boxes.shown(forces, "ML_kNm") == ["500", "500", "0"]
    boxes.canvas.dimension_typed.emit(("region", 0), "wall_L", "4o")
    assert boxes.page.properties.editor("wall_L").text() == "4o"
    answering(boxes, "Withdraw and go on", "free")
    points = boxes.page.properties.points
    boxes.choose(points.rings, "Void 1")
    enter(boxes, points.grid, 1, "x", "1e9")
    boxes.choose(points.rings, "Outline")
    boxes.click(boxes.window.refusal_bar.go)
    assert (points.rings.currentText(), points.grid.currentIndex().data()) == ("Void 1", "1e9")
    assert places(boxes) == [("section", 0, "region", 0, "holes", 0, 1, 0)]


def test_nothing_is_exported_or_closed_without_the_users_word(boxes, tmp_path):
    boxes.fill("wall_L", "9")
    for command in ("report .pdf", "export rows", "export dxf", "export plot"):
        answering(boxes, "Cancel", command)
    boxes.files_to_pick = [tmp_path / "rows.csv"]
    answering(boxes, "Export anyway", "export rows")
    assert (tmp_path / "rows.csv").exists()
    boxes.will_answer("Cancel")
    assert not boxes.window.close()
    assert len(boxes.messages) == 6 and all("A › Regions › row 1 › Walls at ±L: “9”" in m for m in boxes.messages)


def test_design_and_sweeps_do_not_start(user):
    sweep = Sweep(at=("section", "s1", "region", "r1", "wall_L"), start=0.3, end=0.4, points=2, refine=False)
    opened(user, Project(section=(box("A"),), sweep=(sweep,)), "section", 0)
    user.fill("wall_L", "9")
    for study in ("sweep", "editions"):
        page = go(user, study)
        assert not page.run.is_busy and "withheld" in page.notice.text()
    assert "withheld" in go(user, "variant").plots.view.figure.title
    design = go(user, "design")
    user.will_answer("Go to the field")
    user.click(design.buttons[0])
    assert (design.found, user.document.selection) == (None, WALL[:-1])


def test_a_value_of_the_base_reaches_its_variants_but_not_the_other_way(user):
    base = Project(section=(box("A"),))
    whole = with_variant(with_variant(base, "same", base), "thick", with_part(base, WALL, 0.5))
    opened(user, whole, "section", 0)
    user.fill("wall_L", "9")

    def withheld_in(variant):
        user.document.view_variant(variant)
        user.settle()
        return user.page.result is None

    assert [withheld_in(name) for name in (None, "same", "thick")] == [True, True, False]
    user.click(user.window.refusal_bar.withdraw)
    user.fill("wall_L", "8")
    renamed = with_part(whole, ("variant", 1, "name"), "stout")
    user.document.edit_whole("Rename", renamed, "stout", ("section", 0))
    assert [withheld_in(name) for name in ("stout", "same", None)] == [True, False, False]
    assert marked(user) == {("variant",)}
    user.click(user.window.refusal_bar.go)
    assert (user.document.variant, QApplication.focusWidget().text()) == ("stout", "8")


def test_a_field_shows_its_value_on_every_page_and_enters_once_it_is_valid(user):
    supports = opened(user, bridge(), "viaduct").supports
    first, second, _ = (support.name for support in user.document.project.viaduct.support)
    enter(user, supports, 1, "name", first)
    assert go(user, "viaduct", "support", 1).form.editors["name"].text() == first
    user.type(second + "a", go(user, "viaduct", "support", 0).form.editors["name"])
    go(user, "viaduct")
    assert (user.shown(supports, "name")[:2], places(user)) == ([second + "a", first], [])


def test_one_tick_waits_for_the_other(user):
    form = opened(user, bridge(), "viaduct", "traffic").form
    form.editors["road"].click()
    assert (form.editors["road"].isChecked(), places(user)) == (False, [("viaduct", "road")])
    form.editors["rail"].click()
    assert user.document.project.viaduct.rail and (places(user), user.document.history.count()) == ([], 1)


def test_a_mounting_is_found_in_both_of_its_tables(user):
    project = with_part(bridge(), ("viaduct", "antiseismic"), (Bilinear.new(name="D1"), Bilinear.new(name="D2")))
    mounted = [{"device": device, "direction": "L"} for device in ("a1", "a2")]
    page = opened(user, with_part(project, ("viaduct", "support", 1, "mounted"), mounted), "viaduct", "antiseismic", 1)
    enter(user, page.mountings, 0, "count", "two")
    assert user.shown(go(user, "viaduct", "antiseismic").mountings, "count")[1] == "two"
    assert ("viaduct", "antiseismic", 1) in marked(user)


def test_what_each_input_withholds():
    project = bridge()
    elements = SteelGirder.new(id="e1"), FatigueDetails.new(id="e2", girder="e1")
    project = project.edited(section=(*project.section, box("Own", id="own")), deck_element=elements)
    shaft, own, both = project.section[0].id, len(project.section) - 1, {"e1", "e2"}
    for path, expected in {
        ("code", "edition"): Withheld({section.id for section in project.section}, True, both),
        ("section", 0, "concrete", "fck"): Withheld({shaft}, True, both),
        ("section", own, "forces", 0, 2): Withheld({"own"}),
        ("viaduct", "support", 1, "name"): Withheld(set(), True, both),
        ("deck_element", 0, "span"): Withheld(elements=both),
        ("deck_element", 1, "life"): Withheld(elements={"e2"}),
        **dict.fromkeys([("report", "title"), ("section", 0, "name"), ("design", "layers")], Withheld()),
    }.items():
        assert withheld_by(project, [path]) == expected, path


@pytest.mark.parametrize(
    ("old", "new", "positions"),
    [
        ("abc", "cab", [1, 2, 0, 3]),
        ("abc", "ac", [0, None, 1, 2]),
        ("aab", "xab", [0, 1, 2, 3]),
        ("ab", "axb", [0, 2, 1]),
    ],
)
def test_rows_are_found_after_an_edit(old, new, positions):
    found = new_positions([(letter,) for letter in old], [(letter,) for letter in new])
    assert [found.get(n) for n in range(len(old) + 1)] == positions


def test_a_report_setting_withholds_nothing(boxes):
    form = go(boxes, "report").form
    form.enter_text("title", "x" * 20_000)
    assert marked(boxes) == {("report",)} and isinstance(boxes.window.tree.verdict_at(()), Verdict)


def test_a_typed_limit_state_is_the_one_meant_or_is_refused(boxes):
    boxes.command("language it")
    boxes.activate()
    grid = boxes.page.forces
    meant = {
        "SLV": "seismic",
        "SLU": "ULS",
        "SLC": "seismic",
        "rara": "SLS-characteristic",
        "sle FREQ.": "SLS-frequent",
    }
    for text, state in meant.items():
        boxes.click_cell(grid, 0, 1)
        boxes.type(text)
        assert (boxes.section.forces.limit_states[0], places(boxes)) == (state, [])
    for text in ("SLE", "SLD"):
        boxes.type(text)
        assert [typed.text for typed in boxes.document.refusals] == [text]
        assert boxes.section.forces.limit_states[0] == "SLS-frequent"


def test_a_choice_is_picked_by_arrows_or_mouse_or_typed_on_the_open_list(boxes):
    grid = boxes.page.forces

    def state_after(*keys):
        for key in keys:
            boxes.keys(key)
        return boxes.section.forces.limit_states[0]

    def open_list():
        boxes.activate()
        boxes.keys("F2")
        (editor := QApplication.focusWidget()).showPopup()
        return editor.view()

    boxes.click_cell(grid, 0, 1)
    assert state_after("F2", "Down", "Up", "Return") == "ULS"
    assert state_after("F2", "Down", "Down", "Return") == "accidental"
    view = open_list()
    boxes.bot.keyClicks(view, "S")
    boxes.type("LV")
    assert state_after() == "seismic"
    view = open_list()
    boxes.click(view.viewport(), view.visualRect(view.model().index(4, 0)).center())
    assert state_after() == "SLS-frequent"


def test_a_typed_choice_is_never_completed(user):
    layers = opened(user, bridge(), *SOIL).layers
    user.click_cell(layers, 0, 1)
    user.type("silt")
    assert (places(user), user.shown(layers, "kind")[0]) == ([(*SOIL, "layer", 0, "kind")], "silt")
    user.type("Sand, drained")
    assert places(user) == []
    field = Field(fields_of(Section)[0], [("a", "P10"), ("b", "p10"), ("c", "Twin"), ("d", "Twin")])
    assert field.read("p10", None) == "b"
    for text in ("P1", "Twin"):
        with pytest.raises(InputError):
            field.read(text, None)


@pytest.mark.parametrize(("command", "part"), [("duplicate", ()), ("free", ("region", 0)), ("mirror L", ("region", 0))])
def test_no_part_is_made_from_one_with_a_refused_value(boxes, command, part):
    boxes.fill("wall_L", "9")
    before = boxes.document.whole
    go(boxes, "section", 0, *part)
    answering(boxes, "Cancel", command)
    assert (boxes.document.whole, places(boxes)) == (before, [WALL])
    answering(boxes, "Withdraw and go on", command)
    assert boxes.document.whole != before and places(boxes) == []


def test_a_variant_with_a_refused_value_is_not_duplicated(boxes):
    whole = with_variant(boxes.document.whole, "other", boxes.document.whole)
    boxes.document.edit_whole("", whole, "other", ("section", 0))
    boxes.settle()
    boxes.fill("wall_L", "9")
    boxes.will_answer("Cancel")
    with pytest.raises(Cancelled):
        boxes.window.variant_commands.duplicate()
    assert boxes.document.whole == whole


@pytest.mark.parametrize(("deleted", "left"), [(0, [0]), (1, []), (2, [1])])
def test_a_refused_force_stays_with_its_row_among_equal_ones(user, deleted, left):
    twins = box("A", forces=[{"combination": "U", "N_kN": -1000.0, "ML_kNm": 500.0}] * 3)
    opened(user, Project(section=(twins,)), "section", 0)
    enter(user, user.page.forces, 1, "ML_kNm", "5oooo")
    user.click_cell(user.page.forces, deleted, 0)
    user.keys("Del")
    assert [path[-2] for path in places(user)] == left


def test_a_paste_that_is_refused_whole_is_told_in_a_box(boxes):
    before = boxes.document.whole
    boxes.will_answer("OK")
    boxes.paste(boxes.page.forces, 0, 6, "40000\n3oooo")
    assert "Nothing was pasted" in boxes.messages[0] and "3oooo" in boxes.messages[0]
    assert boxes.document.whole is before
