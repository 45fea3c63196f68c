import numpy as np
import pytest
from history.shaken import STEEL, isolated, noise, stored

from pierwright.core.figures.figure import Line
from pierwright.core.files.project import load_with_runs, save_project
from pierwright.core.report.history_tables import HISTORY_TABLES
from support import DATA, printed_rows


@pytest.fixture
def project():
    return isolated(STEEL, **stored([noise(seed, 0.5, 2.0) for seed in (1, 2, 3)]))


def history_page(user):
    user.open_node("viaduct", "history")
    return user.window.pages.currentWidget()


def last_line(page):
    return [shape for shape in page.plots.view.figure.shapes if isinstance(shape, Line) and not shape.dashed][-1].points


def test_a_history_is_ticked_explored_and_undone(user, project):
    user.document.open(project.edited(viaduct=project.viaduct.edited(history=None)))
    user.settle()
    page = history_page(user)
    assert "Tick" in page.plots.view.figure.title
    page.form.editors["history"].click()
    user.settle()
    checks, history = user.shown(page.checks, "check"), page.study.history
    assert "do not meet the code" in page.notice.text()

    user.click_cell(page.checks, checks.index("Bending at constant N"), 0)
    assert page.plots.view.figure.x_label == "ML [kNm]"
    assert len(last_line(page)) == history.lengths[0]
    page.checks.selectRow(checks.index("Travel of a device"))
    user.choose(page.group_box, "G2")
    assert np.abs(last_line(page)).max(axis=0) == pytest.approx(
        [1000 * history.peaks(history.device_movement)[1, 0], history.peaks(history.device_force)[1, 0]], rel=1e-4
    )
    for tab in range(page.tables.count()):
        page.tables.setCurrentIndex(tab)
        assert page.grid.cells.length
    for tab in range(page.plots.count()):
        page.plots.setCurrentIndex(tab)
        assert page.plots.view.figure.shapes
    page.animate.click()
    user.bot.waitUntil(lambda: page.slider.value() > 20)
    user.command("undo")
    assert page.study is None


def test_a_saved_run_is_shown_until_the_next_and_turns_stale_with_an_edit(user, project, tmp_path):
    user.document.open(project)
    user.settle()
    factors = user.shown(history_page(user).checks, "cs")
    user.files_to_pick.append(tmp_path / "p.h5")
    user.command("save")
    assert (tmp_path / "p.h5").stat().st_size < 300_000

    user.command("close")
    user.window.files.open_file(tmp_path / "p.h5")
    user.document.calculator.cancel()
    user.settle()
    page = history_page(user)
    assert (user.shown(page.checks, "cs"), set(user.shown(page.checks, "state"))) == (factors, {"earlier run"})
    user.document.edit("", ("viaduct", "history", "step"), 0.004)
    user.document.calculator.cancel()
    assert (set(user.shown(page.checks, "state")), page.notice.text()[:5]) == ({"stale"}, "Stale")
    assert "verdict" not in [column.key for column in page.checks.cells.columns]


def test_the_sample_of_format_2_keeps_its_run():
    project, runs = load_with_runs(DATA / "projects" / "format-2.h5")
    assert runs.history[0].check[0].cs_worst == 0.75
    assert project.viaduct.motions.record[0].samples.values.tolist() == [0, 0.125, -0.25, 0]
    assert len({device.kind for device in project.viaduct.antiseismic}) == 6


def test_the_command_line_gives_every_table_and_the_chapter(run, project, tmp_path):
    save_project(project, tmp_path / "p.toml")
    for table in HISTORY_TABLES:
        status, out, _ = run("run", "p.toml", "--table", table, "--format", "csv")
        rows = printed_rows(out)
        assert (status, bool(rows)) == (1, True)
    assert len(rows) == 3 * 401
    assert run("run", "p.toml", "--language", "it", "-o", "r.docx")[0] == 1
    import docx

    text = " ".join(paragraph.text for paragraph in docx.Document("r.docx").paragraphs)
    assert "Vale il gruppo peggiore" in text
    assert "Gli accelerogrammi non rispettano la norma" in text
