"""The register of clauses and the confirmation of unread values: in the window, on the command line, in the report."""

import pytest
from study_cases import of_columns

from pierwright.app.clauses.confirmation_dialog import ConfirmationDialog
from pierwright.core import api
from pierwright.core.checks.project import check_project
from pierwright.core.errors import InputError
from pierwright.core.files.project import load_project, save_project
from pierwright.core.model.project_variants import applied, with_variant
from pierwright.core.model.settings import Code
from pierwright.core.report.chapters import report_of
from pierwright.core.report.clause_tables import unconfirmed_table
from pierwright.core.report.document import Bullets, TableBlock


@pytest.fixture
def old_code():
    return of_columns().edited(code=Code(edition="NTC2008"))


def warned(project):
    blocks = report_of(check_project(project)).blocks
    return [item for block in blocks if isinstance(block, Bullets) for item in block.items]


def test_a_value_is_confirmed_by_name_saved_withdrawn_and_undone(user, old_code, tmp_path):
    user.document.open(old_code)
    user.settle()
    user.open_node("clauses")
    page = user.window.pages.currentWidget()
    assert page.title.text() == f"Clauses left to the designer: {page.designer.cells.length}."
    page.tables.setCurrentIndex(2)
    confirm, withdraw = page.buttons
    assert not confirm.isEnabled()
    value = user.shown(page.values, "value")[0]
    assert value in warned(old_code)

    def sign(dialog):
        assert not dialog.ok.isEnabled()
        user.bot.keyClicks(dialog.name, "Designer")
        dialog.date.setText("01/02/2027")
        dialog.ok.click()

    user.click_cell(page.values, 0, 2)
    user.when_dialog_opens(ConfirmationDialog, sign)
    user.click(confirm)
    user.activate()
    user.settle()
    assert (user.shown(page.values, "confirmed_by")[0], user.shown(page.values, "date")[0]) == (
        "Designer",
        "01/02/2027",
    )
    signed = user.document.whole
    assert value not in warned(signed)
    tables = [block.table for block in report_of(check_project(signed)).blocks if isinstance(block, TableBlock)]
    assert [value, "Designer", "01/02/2027"] in [table.texts(0) for table in tables if table.id == "unconfirmed"]
    save_project(signed, tmp_path / "signed.h5")
    assert load_project(tmp_path / "signed.h5").confirmation == signed.confirmation
    user.click(withdraw)
    assert user.document.whole.confirmation == ()
    user.keys("Ctrl+Z")
    assert user.document.whole == signed


def test_a_confirmed_value_leaves_the_warnings_of_every_variant(run, old_code, tmp_path):
    save_project(
        with_variant(old_code, "other", old_code.edited(code=Code(edition="NTC2008", rfi_limits=True))),
        tmp_path / "p.toml",
    )
    first = api.run(tmp_path / "p.toml", "unconfirmed")[0]
    assert first["value"] in run("run", "p.toml")[2]
    with (tmp_path / "p.toml").open("r+", encoding="utf-8") as file:
        text = file.read().replace("confirmation = []", "")
        file.seek(0)
        file.write(text + f'\n[[confirmation]]\nid = "{first["id"]}"\nname = "Designer"\ndate = 2027-02-01\n')
    _, table, messages = run("run", "p.toml", "--variant", "other", "--format", "csv")
    assert first["value"] not in table + messages
    assert applied(load_project(tmp_path / "p.toml"), "other").project.confirmation[0].date == "01/02/2027"


def test_a_confirmation_needs_a_name(old_code):
    with pytest.raises(InputError):
        old_code.edited(confirmation=[{"id": "any", "name": "  ", "date": "today"}])


def test_the_verdict_says_how_many_clauses_are_left(run, old_code, tmp_path):
    save_project(old_code, tmp_path / "p.toml")
    rows = api.run(tmp_path / "p.toml", "coverage")
    assert list(rows[0]) == ["clause", "title", "status", "remark"]
    assert {row["status"] for row in rows} == {"checked", "not applicable", "left to the designer"}
    sentence = f"Clauses left to the designer: {sum(row['status'] == 'left to the designer' for row in rows)}."
    assert sentence in run("run", "p.toml")[2]
    assert dict(report_of(check_project(old_code)).cover)["Outcome"].endswith(sentence)


def test_the_values_behind_the_schedule_are_listed_although_no_bearing_is_checked(user):
    user.click(user.window.start_page.buttons["viaduct rail"])
    result = user.document.calculator.whole
    assert not result.project.viaduct.devices
    assert "rfi-travel" in unconfirmed_table(result).column("id").values
