"""New, open, save and recover, with a question before any work is lost."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QAbstractItemView, QApplication, QComboBox, QLineEdit, QMainWindow
from shiboken6 import isValid

from pierwright.app import dialogs
from pierwright.app.document import Document
from pierwright.app.preferences import Preferences
from pierwright.app.recovery import Leftover, Recovery
from pierwright.app.refusals.questions import may_close, may_save, with_refusals
from pierwright.core.errors import Cancelled, InputError
from pierwright.core.files.examples import load_example
from pierwright.core.files.lock import Locked, holder_of
from pierwright.core.files.project import HDF5_SUFFIXES, load_project, project_bytes
from pierwright.core.files.project.held import ChangedOnDisk, HeldFile
from pierwright.core.language import N_, tr
from pierwright.core.model.project import Project, Section
from pierwright.widgets.jobs import Result, run_with_progress

_TAKING_OVER = N_("Take it over only if that window is no longer in use: it could then save only under another name.")
_LAST_COPY = N_("{name} has been overwritten on disk. This window holds the last copy of what it was. Save that?")


def _refusal(who_holds: str) -> InputError:
    return InputError(f"{who_holds} {tr('Save under another name.')}")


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
                    self._open_leftover(leftover)
                    if self.recovery.save_now():
                        leftover.discard()
                    return True
        return False

    def _open_leftover(self, leftover: Leftover) -> None:
        """The copy stands for its file as that was read, so a save asks if the file has changed since."""
        project = self._wait_for(tr("Opening…"), partial(load_project, leftover.copy))
        if leftover.origin:
            with self._holding(leftover.origin) as file:
                self._lock_or_ask(file, tr("Open read-only"))
                file.digest = leftover.digest
        self.document.open(project, leftover.origin, modified=True)

    def may_leave(self) -> bool:
        finish_typing()
        if self.document.is_modified:
            question, accept = tr("The project has unsaved changes. Save them?"), tr("Save")
            save = self.save
        # A read-only window expects the file to change.
        elif (file := self.document.hold.file) and not file.is_read_only and file.has_lost(self.document.whole):
            question, accept = tr(_LAST_COPY, name=file.path.name), tr("Save as…")
            save = partial(self.save_as, as_copy=True)
        else:
            return may_close(self.window, self.document)
        answer = dialogs.ask(self.window, with_refusals(self.document, question), accept, tr("Discard"), tr("Cancel"))
        return save() if answer else answer is False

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

    def open_file(self, path: Path) -> None:
        if self.may_leave():
            with dialogs.errors_shown(self.window):
                # Locked before it is read, or another window could save in between.
                with self._holding(path) as file:
                    self._lock_or_ask(file, tr("Open read-only"))
                    self._read(file)
                self.preferences.remember_file(path)

    def make_writable(self) -> None:
        """Take the lock of a read-only file, and show what was saved in it meanwhile unless there are edits here."""
        if (file := self.document.hold.file) is None:
            return
        self._lock_or_ask(file, tr("Stay read-only"))
        self.document.hold.keep(file)
        self.window.statusBar().clearMessage()
        is_outdated = not file.is_read_only and not self.document.is_modified and file.has_changed()
        if is_outdated and may_close(self.window, self.document):
            self._read(file)
            self.window.statusBar().showMessage(tr("{name} had changed, and was read again.", name=file.path.name))

    def _wait_for(self, text: str, work: Callable[[], Result]) -> Result:
        return run_with_progress(self.window, text, lambda _: work(), cancellable=False)

    def _read(self, file: HeldFile) -> None:
        project, runs = self._wait_for(tr("Opening…"), file.read)
        self.document.hold.keep(file)
        self.document.open(project, file.path, runs=runs)

    @contextmanager
    def _holding(self, path: Path) -> Iterator[HeldFile]:
        """The file at `path`, which the document holds from now on if the block succeeds."""
        hold = self.document.hold
        file = hold.at(path) or HeldFile(path)
        try:
            yield file
            hold.keep(file)
        finally:
            if file is not hold.file:
                file.lock.release()

    def _lock_or_ask(self, file: HeldFile, do_without: str) -> None:
        """Take the lock, or go on without it if the user chooses the button `do_without`. May raise `Cancelled`."""
        try:
            file.lock.take()
        except Locked as locked:
            question = f"{locked}\n\n{tr(_TAKING_OVER)}"
            answer = dialogs.ask(self.window, question, do_without, tr("Take over"), tr("Cancel"))
            if answer is None:
                raise Cancelled from None
            if answer is False:
                file.lock.take(by_force=True)

    def save(self) -> bool:
        """A TOML file may be written by hand, with comments, so it is replaced only through Save as."""
        path, file = self.document.file, self.document.hold.file
        # One who has lost the lock is told so on saving; one who chose read-only knows.
        chose_read_only = file is not None and file.is_read_only and not file.lock.was_taken
        if path and path.suffix.lower() in HDF5_SUFFIXES and not chose_read_only:
            return self._write(path)
        return self.save_as()

    def save_as(self, *, as_copy: bool = False) -> bool:
        proposed = self.proposed_file()
        if as_copy or self.document.hold.is_read_only:
            proposed = proposed.with_name(tr("{name} (copy)", name=proposed.name))
        kinds = {".h5": tr("Pierwright project"), ".toml": tr("Project as text")}
        path = dialogs.file_to_save(self.window, tr("Save the project"), proposed, kinds)
        return path is not None and self._write(path, is_second_try=as_copy)

    def _write(self, path: Path, *, is_second_try: bool = False) -> bool:
        finish_typing()
        if not (is_second_try or may_save(self.window, self.document)):
            return False
        project = self.document.whole
        runs = self.document.kept_history.to_save(project)
        with dialogs.errors_shown(self.window):
            data = self._wait_for(tr("Saving…"), partial(project_bytes, project, path, runs))
            with self._holding(path) as file:
                is_written = self._store(file, data)
            if not is_written:
                return self.save_as(as_copy=True)
            self.preferences.remember_file(path)
            self.document.mark_saved(path.absolute())
            self.window.statusBar().showMessage(tr("Saved {name}", name=str(path)), 5000)
            return True
        return False

    def require_free(self, path: Path) -> None:
        """Before an export is written there. Raises InputError if another window has that file."""
        is_own = self.document.hold.at(path) is not None and not self.document.hold.is_read_only
        if not is_own and (holder := holder_of(path)):
            raise _refusal(holder.holds(path))

    def _store(self, file: HeldFile, data: bytes) -> bool:
        """Write `data` unless that would undo somebody else's work. False if the user would rather save elsewhere."""
        # Whether to replace a file of another name has been asked by the file dialog.
        is_other = file is not self.document.hold.file
        agreed = None if is_other else file.digest
        if not is_other and (file.lock.wanted or file.lock.was_taken):
            self._lock_or_ask(file, tr("Save as…"))
            if file.is_read_only:
                return False
        while True:
            try:
                self._wait_for(tr("Saving…"), partial(file.write, data, agreed))
                return True
            except Locked as locked:
                raise _refusal(str(locked)) from None
            except ChangedOnDisk as change:
                if not self._may_overwrite(file, change):
                    return False
                agreed = change.digest

    def _may_overwrite(self, file: HeldFile, change: ChangedOnDisk) -> bool:
        """False to save elsewhere. May raise `Cancelled`."""
        if change.digest:
            text = N_("The file {name} has changed on disk since it was read here. Overwriting it loses those changes.")
        else:
            text = N_("The file {name} has been deleted, moved or renamed since it was read here.")
        overwrite = tr("Overwrite") if change.digest else tr("Write it again")
        answer = dialogs.ask(self.window, tr(text, name=file.path.name), tr("Save as…"), overwrite, tr("Cancel"))
        if answer is None:
            raise Cancelled
        return not answer
