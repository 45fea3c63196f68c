"""A hollow pier with a door and ties, drawn and checked in the window."""

import pytest

from pierwright.core.checks.wall_uses import SHEAR_CHECKS, wall_uses
from pierwright.core.figures.figure import Label
from pierwright.core.files.project import load_project
from support import csv_rows


@pytest.fixture
def box(user):
    """3 by 3 m with walls of 0.5 m, drawn with the mouse, under a shear along L."""
    user.click(user.window.start_page.buttons["free"])
    user.choose(user.page.editor.snap, "25 cm")
    for tool, half in (("Outline", 1.5), ("Void", 1.0)):
        user.tool(tool)
        user.click_at((-half, -half), (half, -half), (half, half), (-half, half), (-half, -half))
    user.paste(user.page.forces, 0, 0, "Combination\tLimit state\tN [kN]\tVL [kN]\tML [kNm]\nU\tULS\t-5000\t3300\t0")
    return user


def labels(figure):
    return [shape.text for shape in figure.shapes if isinstance(shape, Label)]


def test_cut_a_door_place_ties_see_the_governing_wall_and_export(box, tmp_path):
    assert box.shown(box.page.forces, "verdict")[0] == "pass"
    box.tool("Void")
    box.click_at((-0.5, 0.75), (0.5, 0.75), (0.5, 1.75), (-0.5, 1.75), (-0.5, 0.75))
    assert (box.canvas.built.geometry.properties.area, box.section.region[0].holes) == (pytest.approx(4.5), ())
    assert box.shown(box.page.forces, "verdict")[0] == "fail"

    box.tool("Cross-tie")
    box.click_at((0.05, -1.43), (0.05, -1.07), (1.43, 0.05), (1.07, 0.05))
    box.keys("Esc")
    assert [len(tie.points) for tie in box.section.stirrups.drawn] == [2, 2] and not box.canvas.built.problems
    assert box.canvas.built.cage.held.sum() == 12 + 4

    box.open_node("section", 0, "shear")
    worst = min(box.page.result.records_of_row(0), key=lambda r: r.rank if r.check == "torsion" else 9)
    assert "Worst: wall 5." in worst.reason and f"5: cs {worst.cs:.2f}" in labels(box.canvas.figure)
    box.files_to_pick.append(tmp_path / "walls.csv")
    box.command("export walls")
    rows = csv_rows(tmp_path / "walls.csv")
    assert len(rows) == 5 and min(float(row["cs"]) for row in rows) == pytest.approx(worst.cs, abs=0.005)


def test_a_drawn_tie_is_dragged_saved_deleted_and_undone(box, tmp_path):
    box.tool("Hoop")
    box.click_at((1.43, -0.4), (1.43, 0.4), (1.07, 0.4), (1.07, -0.4), (1.43, -0.4))
    box.open_node("section", 0, "stirrups", "drawn", 0)
    before = box.section.stirrups.drawn[0].points
    box.drag(before[0], (1.43, -0.8))
    moved = box.section.stirrups.drawn[0].points
    assert moved[1:] == before[1:] and moved[0] == pytest.approx((1.43, -0.8), abs=0.1)
    box.files_to_pick.append(tmp_path / "p.h5")
    box.command("save")
    assert load_project(tmp_path / "p.h5").section[0].stirrups.drawn[0].points == moved
    box.command("delete")
    assert box.section.stirrups.drawn == ()
    box.keys("Ctrl+Z")
    box.keys("Ctrl+Z")
    assert box.section.stirrups.drawn[0].points == before


def test_the_working_beside_the_walls_of_a_pier_is_that_of_the_chosen_wall(user):
    user.command("example rail-viaduct")
    user.open_node("viaduct", "support", 2)
    page = user.window.pages.currentWidget()
    page.tables.setCurrentIndex(page.grids.index(page.walls))
    user.settle()
    level = page.pier.levels[page.level_box.currentIndex()]
    for position, use in enumerate(wall_uses(level)):
        page.walls.setCurrentIndex(page.walls.cells.index(position, 0))
        assert page.row == use.row and page.working._records
        assert all(record.row == use.row and record.check in SHEAR_CHECKS for record in page.working._records)
