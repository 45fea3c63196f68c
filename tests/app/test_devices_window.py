import pytest
import study_cases

from pierwright.core.checks.project import check_project
from pierwright.core.model.project_variants import with_variant
from pierwright.core.report.chapters.devices import devices
from pierwright.core.report.document import Figures, Heading
from pierwright.core.report.tables import project_table


@pytest.fixture
def one_pier():
    return study_cases.one_pier()


def opened(user, project):
    user.document.open(project)
    user.settle()
    user.open_node("viaduct", "antiseismic")
    return user.window.pages.currentWidget()


def test_every_kind_is_added_drawn_mounted_and_deleted(user, one_pier):
    opened(user, one_pier)
    for kind in ("viscous", "lock-up", "restrainer", "rubber", "bouc-wen", "bilinear"):
        user.command(f"add {kind}")
        page = user.window.pages.currentWidget()
        assert page.part.kind == kind
        assert page.plots.view.figure.bounds()[1].min() > 0
    user.type("400", page.form.editors["yield_force"])
    user.paste(page.mountings, 0, 0, "P1\tT\t2")
    (mounting,) = user.document.project.viaduct.support[1].mounted
    assert (mounting.device, mounting.count, page.part.yield_force) == (page.part.id, 2, 400)
    page.tables.setCurrentIndex(1)
    assert "400" in user.shown(page.checks, "capacity")[-1]
    user.command("duplicate")
    assert len(user.document.project.viaduct.antiseismic) == 7
    user.open_node("viaduct", "antiseismic", 5)
    user.will_answer("Delete")
    user.command("delete")
    assert "P1" in user.messages[0]
    assert not user.document.project.viaduct.support[1].mounted
    user.command("undo")
    assert user.document.project.viaduct.support[1].mounted == (mounting,)


def test_a_variant_is_retrofitted_and_reported(user, one_pier):
    page = opened(user, with_variant(one_pier, "retrofit", one_pier))
    user.document.view_variant("retrofit")
    user.settle()
    user.type("600", page.sizing_form.editors["yield_force"])
    assert user.shown(page.sized, "K_device_kN_per_m") == ["60000"]
    user.click(page.buttons[0])
    assert user.document.history.count() == 1
    before = user.document.project
    user.will_answer("OK")
    user.paste(page.mountings, 1, 0, "nowhere\tP1 T\tT")
    user.activate()
    assert "nowhere" in page.mountings.notice.text()
    assert user.document.project == before
    page.tables.setCurrentIndex(page.grids.index(page.slabs))
    user.paste(page.slabs, 0, 0, "P1\t10\t0.25")
    assert "no section" in user.shown(page.slabs, "remark")[0]
    user.click(page.buttons[1])
    page.tables.setCurrentIndex(page.grids.index(page.slab_forces))
    user.click_cell(page.slab_forces, 2, 0)
    assert page.plots.view.figure.title.startswith("Slice at N")
    assert user.document.whole.viaduct == one_pier.viaduct

    result = check_project(user.document.project)
    assert [row["at"] for row in project_table(result, "devices").records()] == ["back", "ahead"]
    assert next(project_table(result, "device-sizing").records())["K_device_kN_per_m"] == pytest.approx(80_000)
    assert len(project_table(result, "link-slabs")) == page.slab_forces.cells.length
    blocks = list(devices(result))
    assert [block.text for block in blocks if isinstance(block, Heading)][-1] == "Link slabs"
    assert sum(isinstance(block, Figures) for block in blocks) == 3
