"""New, open, save and recover, with a question before any work is lost."""

import re
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QAbstractItemView, QApplication, QComboBox, QLineEdit, QMainWindow
from shiboken6 import isValid

from pierwright.app import dialogs
from pierwright.app.document import Document
from pierwright.app.preferences import Preferences
from pierwright.app.recovery import Recovery
from pierwright.app.refusals.questions import may_close, may_save, with_refusals
from pierwright.core.files.examples import load_example
from pierwright.core.files.project import HDF5_SUFFIXES, load_with_runs, save_project
from pierwright.core.language import tr
from pierwright.core.model.kept_runs import KeptRuns
from pierwright.core.model.project import Project, Section
from pierwright.widgets.jobs import run_with_progress


def finish_typing() -> None:
    """A value still in a field or cell belongs to the project that is about to be saved, exported or left."""
    if isinstance(focused := QApplication.focusWidget(), QLineEdit | QComboBox):
        # A cell's editor goes when it loses the focus; its table then takes it.
        area = focused.parentWidget()
        table = area.parentWidget() if area else None
        keeper = table if isinstance(table, QAbstractItemView) else focused
        focused.clearFocus()
        QApplication.sendPostedEvents()
        if isValid(keeper) and keeper.isVisible() and QApplication.focusWidget() is None:
            keeper.setFocus()


class FileCommands(QObject):
    def __init__(self, window: QMainWindow, document: Document, preferences: Preferences, recovery: Recovery) -> None:
        super().__init__(window)
        self.window, self.document, self.preferences, self.recovery = window, document, preferences, recovery

    @property
    def folder(self) -> Path:
        """Where file dialogs start."""
        known = self.document.file or next(iter(self.preferences.recent_files), None)
        return known.parent if known else Path.cwd()

    def proposed_file(self, name: str = "") -> Path:
        """Without an extension."""
        name = name or (self.document.file.stem if self.document.file else self.document.project.name)
        return self.folder / (re.sub(r'[\\/:*?"<>|.\x00-\x1f]+', " ", name).strip()[:80] or tr("Untitled"))

    def begin(self, project_file: Path | None) -> None:
        """At start-up: offer what a crash left behind, else open the file that was asked for."""
        if not self._recover() and project_file:
            self.open_file(project_file)

    def _recover(self) -> bool:
        for leftover in self.recovery.leftovers():
            question = tr(
                "Pierwright did not close properly. Recover the unsaved changes to {name} of {time}?",
                name=leftover.origin.name if leftover.origin else tr("Untitled"),
                time=f"{leftover.saved_at:%Y-%m-%d %H:%M}",
            )
            answer = dialogs.ask(self.window, question, tr("Recover"), tr("Discard"), tr("Later"))
            if answer is False:
                leftover.discard()
            elif answer:
                with dialogs.errors_shown(self.window):
                    self.document.open(self._load(leftover.copy)[0], leftover.origin, modified=True)
                    if self.recovery.save_now():
                        leftover.discard()
                    return True
        return False

    def may_leave(self) -> bool:
        finish_typing()
        if not self.document.is_modified:
            return may_close(self.window, self.document)
        question = with_refusals(self.document, tr("The project has unsaved changes. Save them?"))
        answer = dialogs.ask(self.window, question, tr("Save"), tr("Discard"), tr("Cancel"))
        return self.save() if answer else answer is False

    def new(self, section: Section | None = None) -> None:
        if self.may_leave():
            self.document.open(Project(section=(section,) if section else ()))

    def close(self) -> None:
        if self.may_leave():
            self.document.close()

    def open_example(self, name: str) -> None:
        if self.may_leave():
            self.document.open(load_example(name))

    def open(self) -> None:
        kinds = tr("Projects and sections")
        if path := dialogs.file_to_open(self.window, tr("Open a project"), self.folder, kinds, "*.h5 *.hdf5 *.toml"):
            self.open_file(path)

    def _load(self, path: Path) -> tuple[Project, KeptRuns]:
        return run_with_progress(self.window, tr("Opening…"), lambda _: load_with_runs(path), cancellable=False)

    def open_file(self, path: Path) -> None:
        if self.may_leave():
            with dialogs.errors_shown(self.window):
                project, runs = self._load(path)
                self.document.open(project, path.absolute(), runs=runs)
                self.preferences.remember_file(path)

    def save(self) -> bool:
        """A TOML file may be written by hand, with comments, so it is replaced only through Save as."""
        file = self.document.file
        return self._write(file) if file and file.suffix.lower() in HDF5_SUFFIXES else self.save_as()

    def save_as(self) -> bool:
        kinds = {".h5": tr("Pierwright project"), ".toml": tr("Project as text")}
        path = dialogs.file_to_save(self.window, tr("Save the project"), self.proposed_file(), kinds)
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        finish_typing()
        if not may_save(self.window, self.document):
            return False
        project = self.document.whole
        runs = self.document.kept_history.to_save(project)
        with dialogs.errors_shown(self.window):
            run_with_progress(
                self.window, tr("Saving…"), lambda _: save_project(project, path, runs), cancellable=False
            )
            self.preferences.remember_file(path)
            self.document.mark_saved(path.absolute())
            self.window.statusBar().showMessage(tr("Saved {name}", name=str(path)), 5000)
            return True
        return False
