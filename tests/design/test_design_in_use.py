"""The designer on the command line and in the window."""

from design.test_section_design import SHAPES, column

from pierwright.core.files.project import load_project, save_project
from support import DATA, REFERENCE, printed_rows

FORCES = DATA / "sections" / "rail-pier-base-forces.csv"


def test_the_railway_pier_gets_a_layout_that_passes_check(run):
    status, out, _ = run("design", REFERENCE / "rail-pier.toml", FORCES, "--format", "csv", "-o", "designed.toml")
    now, *candidates = printed_rows(out)
    assert (status, {row["verdict"] for row in candidates}) == (0, {"pass"})
    # The file does not say that this is the section of greatest moment, so the shear adds to it.
    assert float(candidates[0]["steel"]) < 0.8 * float(now["steel"])
    status, out, said = run("check", "designed.toml", FORCES, "--format", "csv")
    assert (status, {row["verdict"] for row in printed_rows(out)}) == (0, {"pass"})
    assert "Apart from" not in said


def test_nothing_is_written_if_nothing_passes(run, tmp_path):
    save_project(column(SHAPES[0], [{"VL_kN": 3000}]), tmp_path / "p.h5")
    status, _, said = run("design", "p.h5", "-o", "q.h5")
    assert (status, "Shear along L" in said, (tmp_path / "q.h5").exists()) == (1, True, False)
    assert run("design", "p.h5", "--pier-type", "none")[0] == 2


def test_a_candidate_is_applied_in_one_step_and_never_outlives_an_edit(user, tmp_path):
    project = column(SHAPES[1], [{"N_kN": -900, "VL_kN": 300, "ML_kNm": 600}])
    user.document.open(project)
    user.settle()
    user.open_node("design")
    page = user.window.pages.currentWidget()
    propose, apply, export = page.buttons
    user.click(propose)
    user.activate()
    assert user.shown(page.candidates, "verdict")[1:] == ["pass"] * 3
    user.click_cell(page.candidates, 2, 1)
    second = page.chosen.project
    assert page.plots.view.figure.shapes
    user.files_to_pick.append(tmp_path / "candidates.csv")
    user.click(export)
    assert (tmp_path / "candidates.csv").read_text(encoding="utf-8-sig").count("\n") == 5

    user.click(apply)
    assert (user.document.project, user.document.calculator.results.verdict) == (second, "pass")
    assert (page.candidates.cells.length, apply.isEnabled()) == (0, False)
    user.command("undo")
    assert (user.document.project, page.candidates.cells.length) == (project, 4)
    user.type("20", page.form.editors["greatest_bar"])
    assert page.candidates.cells.length == 0
    user.files_to_pick.append(tmp_path / "p.h5")
    user.command("save")
    assert load_project(tmp_path / "p.h5").design.greatest_bar == 20
