"""Autosave, and the copies left behind by a program that did not close properly."""

import contextlib
import uuid
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from pierwright.app.document import Document
from pierwright.core.files.atomic import write_whole
from pierwright.core.files.project import save_project
from pierwright.core.language import tr
from pierwright.core.model.project import Project
from pierwright.core.shortage import explanation
from pierwright.widgets.jobs import Job

AUTOSAVE_MS = 10_000


@dataclass(frozen=True)
class Leftover:
    """`origin` is the file that was being edited, if it had one, and `digest` that of its content as it was read."""

    copy: Path
    origin: Path | None
    digest: str
    saved_at: datetime

    def discard(self) -> None:
        _remove(self.copy)


def _remove(copy: Path) -> None:
    for file in (copy, copy.with_suffix(".origin")):
        with contextlib.suppress(OSError):
            file.unlink()


def _lock_of(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process has gone, however old it is
    return lock


class Recovery(QObject):
    """Each running program holds a lock beside its copy, so that another does not take the copy for a leftover."""

    failed = Signal(str)

    def __init__(self, document: Document, folder: Path) -> None:
        super().__init__(document)
        self._document, self._folder = document, folder
        self.copy = folder / f"{uuid.uuid4().hex}.h5"
        self._lock = _lock_of(self.copy)
        self._job: Job | None = None
        self._copied: Project | None = None
        self.timer = QTimer(self, singleShot=True, interval=AUTOSAVE_MS)
        self.timer.timeout.connect(self._autosave)
        document.changed.connect(self._follow_document)
        document.file_changed.connect(self._follow_document)

    def _follow_document(self) -> None:
        if not self._document.is_modified:
            self.discard()
        elif not self.timer.isActive():
            self.timer.start()

    def _autosave(self) -> None:
        project, origin, copy = self._document.whole, self._document.file, self.copy
        held = self._document.hold.file
        note = f"{origin or ''}\n{held.digest if held else ''}"
        if self._job is not None and not self._job.wait(0):
            self.timer.start()
        elif self._document.is_modified and project is not self._copied:
            with contextlib.suppress(OSError):
                self._folder.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)

            def write(progress: object) -> None:
                write_whole(copy.with_suffix(".origin"), note.encode(errors="replace"))
                save_project(project, copy)

            self._copied, self._job = project, Job(write)
            self._job.finished.connect(self._report)

    def _report(self) -> bool:
        try:
            if self._job is not None:
                self._job.result()
        except Exception as error:
            self._copied = None
            if not (cause := explanation(error)):
                raise
            self.failed.emit(tr("Autosave failed: {cause}", cause=cause))
            return False
        return True

    def _wait(self) -> None:
        if self._job is not None:
            self._job.wait()

    def save_now(self) -> bool:
        self._wait()
        self._autosave()
        self._wait()
        return self._report()

    def discard(self) -> None:
        self.timer.stop()
        self._wait()
        self._copied = None
        _remove(self.copy)
        self._lock.unlock()

    def leftovers(self) -> list[Leftover]:
        """The newest first."""
        found = []
        for copy in self._folder.glob("*.h5"):
            lock = _lock_of(copy)
            if copy != self.copy and lock.tryLock(0):
                lock.unlock()
                with contextlib.suppress(OSError):
                    note = copy.with_suffix(".origin")
                    noted = note.read_text(encoding="utf-8", errors="replace") if note.exists() else ""
                    origin, _, digest = noted.partition("\n")
                    saved_at = datetime.fromtimestamp(copy.stat().st_mtime)
                    found.append(Leftover(copy, Path(origin) if origin else None, digest, saved_at))
        return sorted(found, key=lambda leftover: leftover.saved_at, reverse=True)
