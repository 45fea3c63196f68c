"""The document's hold on its file, which outlives the window when that is built again in another language."""

from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from pierwright.core.files.project.held import HeldFile
from pierwright.core.language import tr

_LOOK_MS = 1000


class FileHold(QObject):
    """`changed` means that the file became read-only or writable; `news` tells what another window has done."""

    changed = Signal()
    news = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.file: HeldFile | None = None
        self._seen = self._state()
        # The lock's own thread does the reading, since a share can take long to answer.
        self._timer = QTimer(self, interval=_LOOK_MS)
        self._timer.timeout.connect(self.look)

    @property
    def is_read_only(self) -> bool:
        return self.file is not None and self.file.is_read_only

    def at(self, path: Path | None) -> HeldFile | None:
        """The file that is held, if it is the one at `path`."""
        return self.file if self.file and path and self.file.is_at(path) else None

    def keep(self, file: HeldFile | None) -> None:
        """Hold `file`, and let go of any other."""
        if self.file and self.file is not file:
            self.file.lock.release()
        self.file = file
        self._seen = self._state()
        if file:
            self._timer.start()
        else:
            self._timer.stop()
        self.changed.emit()

    def keep_only(self, path: Path | None) -> None:
        """Let go of the file unless it is the one at `path`."""
        if self.file and not self.at(path):
            self.keep(None)

    def look(self) -> None:
        """Tell if the lock has been taken away, or has become free."""
        if self.file is None or self._seen == self._state():
            return
        self._seen = self._state()
        self.changed.emit()
        if rival := self.file.lock.rival:
            self.news.emit(f"{rival.holds(self.file.path)} {tr('Here it is read-only.')}")
        elif self.is_read_only:
            self.news.emit(tr("{name} is free now: choose File > Make writable.", name=self.file.path.name))

    def _state(self) -> tuple[bool, bool]:
        return self.is_read_only, bool(self.file and self.file.lock.rival)
