import gc
import os

import pytest
from hypothesis import settings
from PySide6.QtWidgets import QFileDialog
from shared_results import share_results
from workings import Auditor

from pierwright.app.cli import main
from pierwright.core.actions.cases import LoadCase
from pierwright.core.checks.records import CheckRecord
from pierwright.core.language import set_language
from window_user import User

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


def pytest_collection_finish():
    # The modules and the collected tests stay to the end, and every window test would sweep them for cycles.
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def english_and_a_home_of_its_own(tmp_path, monkeypatch):
    monkeypatch.setenv("PIERWRIGHT_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    set_language("en")


@pytest.fixture(autouse=True)
def every_working_gives_its_printed_values(monkeypatch):
    auditor = Auditor()
    for kind in (CheckRecord, LoadCase):
        auditor.watch(monkeypatch, kind)
    yield
    assert sorted(set(auditor.faults)) == []


@pytest.fixture(autouse=True)
def equal_piers_are_computed_once(request, monkeypatch):
    if not request.node.get_closest_marker("fresh_results"):
        share_results(monkeypatch)


@pytest.fixture
def user(qtbot, qapp, monkeypatch):
    """Someone in front of a new main window."""
    person = User(qtbot, qapp)
    for name in ("getSaveFileName", "getOpenFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *_: (str(person.files_to_pick.pop(0)), ""))
    yield person
    person.leave()


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return command
