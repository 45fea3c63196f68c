import pytest

from pierwright.core.files.examples import load_example
from support import csv_rows


def test_a_jacket_is_inserted_edited_compared_exported_and_undone(user, tmp_path):
    user.click(user.window.start_page.buttons["rectangle"])
    user.paste(user.page.forces, 0, 0, "A\tULS\t-3000\t200\t0\t0\t1500\t500")
    plain, size = user.document.project, user.canvas.built.geometry.size
    user.command("add jacket")
    assert user.canvas.built.geometry.size == pytest.approx(size + 0.3)
    user.keys("Ctrl+Z")
    assert user.document.project == plain
    user.command("add jacket")
    user.fill("thickness", "0.2")
    assert user.canvas.built.geometry.size == pytest.approx(size + 0.4)
    assert not user.window.menus.actions["add jacket"].isEnabled()
    assert float(user.shown(user.page.comparison, "ratio")[0]) > 1.2

    user.open_node("section", 0, "jacket", "concrete")
    user.fill("fck", "45")
    assert (user.section.jacket.concrete.fck, user.section.concrete) == (45, plain.section[0].concrete)
    user.click_at((size[0] / 2 + 0.19, 0.0))
    assert user.document.selection == ("section", 0, "jacket")
    user.files_to_pick.append(tmp_path / "jacket.csv")
    user.command("export jacket")
    assert len(csv_rows(tmp_path / "jacket.csv")) == user.page.comparison.cells.length
    user.command("delete")
    assert user.document.project == plain


def test_a_pier_is_jacketed_over_part_of_its_height(user):
    example = load_example("existing-viaduct")
    *supports, last = example.viaduct.support[:3]
    short = example.viaduct.edited(support=[*supports, example.viaduct.support[-1].edited(name=last.name)])
    user.document.open(example.edited(viaduct=short, variant=(), deck_element=()))
    user.settle()
    user.document.select(("section", 0))
    user.command("add jacket")
    assert user.shown(user.page.comparison, "quantity")[0] == "Area of concrete"
    user.document.select(("viaduct", "pier_type", 0))
    page = user.window.pages.currentWidget()
    page.tables.setCurrentIndex(page.grids.index(page.jackets))
    user.paste(page.jackets, 0, 0, "0\t2")
    user.document.select(("viaduct", "support", 1))
    page = user.window.pages.currentWidget()
    page.tables.setCurrentIndex(page.grids.index(page.comparison))
    before, after = (float(user.shown(page.comparison, key)[0]) for key in ("cs_before", "cs"))
    assert after > before
    assert {"Without jacket", "With jacket"} <= {getattr(shape, "text", "") for shape in page.plots.view.figure.shapes}


def test_the_command_line_prints_the_comparison(run, tmp_path):
    (tmp_path / "s.toml").write_text(
        """format_version = 1
        [[section]]
        concrete = { grade = "C20/25" }
        steel = { grade = "FeB44k" }
        region = [{ shape = "circle", diameter = 1.0 }]
        bars = [{ rule = "face", diameter = 20, cover = 40, count = 12 }]
        forces = [{ limit_state = "ULS", N_kN = -2000, ML_kNm = 1800 }]
        [section.jacket]
        thickness = 0.15
        diameter = 24
        pitch = 0.15
        stirrup_diameter = 12
        stirrup_pitch = 0.15
        concrete = { grade = "C32/40" }
        steel = { grade = "B450C" }
        """
    )
    _, printed, _ = run("run", "s.toml", "--table", "jacket")
    assert next(line for line in printed.splitlines() if "constant N" in line).split()[-2:] == ["pass", "fail"]
