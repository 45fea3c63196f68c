"""An error that the program does not expect keeps the work, is told once, and is never taken for a verdict."""

import sys
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from pierwright.app import calculator, recovery
from pierwright.app.cli import commands
from pierwright.core.files.project import load_project

pytestmark = pytest.mark.qt_no_exception_capture


def broken(*_, **__):
    raise ZeroDivisionError("<b>planted</b>")


@pytest.fixture
def defects(user, monkeypatch):
    for module in (sys, threading):
        monkeypatch.setattr(module, "excepthook", module.excepthook)
    user.command("example sections")
    user.session.defects.watch()
    return user.session.defects


def rename(user):
    user.document.edit("", ("section", 0, "name"), "Unsaved")
    user.settle()


def test_an_error_in_a_slot_keeps_the_work_and_is_told_once(user, defects):
    rename(user)
    for _ in range(5):
        QTimer.singleShot(0, broken)
    user.bot.waitUntil(lambda: defects.dialog is not None)
    user.settle()
    assert load_project(user.session.recovery.copy) == user.document.whole
    defects.dialog.copy_button.click()
    assert QApplication.clipboard().text().count("ZeroDivisionError: <b>planted</b>") == 1
    assert "planted" in (user.session.preferences.folder / "errors.log").read_text()
    defects.dialog.reject()
    QTimer.singleShot(0, broken)
    user.bot.waitUntil(lambda: "came again" in user.window.statusBar().currentMessage())
    assert defects.dialog is None


@pytest.mark.parametrize("is_quick", [True, False])
def test_a_calculation_that_breaks_leaves_no_old_verdict(user, defects, monkeypatch, is_quick):
    monkeypatch.setattr(calculator, "check_project", broken)
    monkeypatch.setattr(user.document.calculator, "is_quick", lambda: is_quick)
    QTimer.singleShot(0, lambda: user.document.edit("", ("section", 0, "bars", 0, "diameter"), 12.0))
    user.bot.waitUntil(lambda: defects.dialog is not None)
    assert user.page.result is user.window.tree.verdict_at(("section", 0)) is None
    assert load_project(user.session.recovery.copy).section[0].bars[0].diameter == 12
    defects.dialog.reject()
    monkeypatch.undo()
    user.command("undo")
    assert user.page.result is not None


def test_a_page_that_breaks_is_hidden(user, defects, monkeypatch):
    monkeypatch.setattr(user.page, "refresh", broken)
    QTimer.singleShot(0, lambda: user.document.select(("section", 1)))
    user.bot.waitUntil(lambda: defects.dialog is not None)
    assert user.window.pages.currentWidget() is user.window.broken_page
    assert "nothing is lost" in defects.dialog.words.text()


@pytest.mark.parametrize("painter", ["figure_view.paint_legend", "grid_view.verdict_icon", "steps_grid._laid_out"])
def test_an_error_in_painting_does_not_end_the_program(user, defects, monkeypatch, painter):
    user.open_node("section", 0, "shear")
    monkeypatch.setattr(f"pierwright.widgets.{painter}", broken)
    for widget in (user.canvas, user.page.checks, user.page.working.grid):
        QTimer.singleShot(0, widget.viewport().update)
    user.bot.waitUntil(lambda: defects.dialog is not None)
    user.bot.wait(50)
    assert defects.dialog.details.toPlainText().count("ZeroDivisionError: <b>") == 1


def test_an_error_in_a_thread_is_told_even_if_saving_is_broken(user, defects, monkeypatch):
    rename(user)
    monkeypatch.setattr(recovery, "save_project", broken)
    threading.Thread(target=broken).start()
    user.bot.waitUntil(lambda: defects.dialog is not None)
    assert "could not be written" in defects.dialog.words.text()
    user.bot.wait(100)


def test_a_lack_of_memory_in_the_background_is_told_plainly_and_keeps_the_work(user, defects):
    rename(user)
    user.will_answer("OK")
    defects.catch(MemoryError, MemoryError(), None)
    user.bot.waitUntil(lambda: bool(user.messages))
    assert "not enough memory" in user.messages[0] and defects.dialog is None
    assert load_project(user.session.recovery.copy) == user.document.whole


def test_the_command_line_does_not_exit_as_for_a_failed_check(run, monkeypatch):
    monkeypatch.setattr(commands, "execute", broken)
    status, printed, said = run("check", "any.toml")
    assert (status, printed) == (3, "")
    assert "ZeroDivisionError" in said and "no verdict" in said
