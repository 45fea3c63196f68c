"""What happens after an error that the program did not expect: the work is kept, and the user is told once."""

import platform
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QMainWindow, QPlainTextEdit, QVBoxLayout, QWidget

from pierwright.app import dialogs
from pierwright.app.document import Document
from pierwright.app.recovery import Recovery
from pierwright.core.errors import Cancelled, InputError
from pierwright.core.language import tr
from pierwright.core.shortage import shortage
from pierwright.core.version import VERSION
from pierwright.widgets.marks import PlainLabel

_LONGEST_LOG = 1_000_000


class DefectDialog(QDialog):
    def __init__(self, parent: QWidget, text: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Unexpected error"))
        self.words, self.details = PlainLabel(text), QPlainTextEdit(readOnly=True)
        self.details.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.copy_button = buttons.addButton(tr("Copy the details"), QDialogButtonBox.ButtonRole.ActionRole)
        self.copy_button.clicked.connect(self._copy)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (self.words, self.details, buttons):
            layout.addWidget(widget)
        buttons.button(QDialogButtonBox.StandardButton.Close).setFocus()
        self.resize(720, 400)

    def _copy(self) -> None:
        QApplication.clipboard().setText(self.details.toPlainText())


class Defects(QObject):
    """Each place in the code gets one dialog in a run, and later only a line in the status bar: an error in painting
    or in a timer comes again and again. Errors that come while the dialog is open are added to it."""

    _caught = Signal(object, str, str)
    _ran_short = Signal(str)

    def __init__(self, document: Document, recovery: Recovery, log: Path, window: Callable[[], QMainWindow]) -> None:
        super().__init__(document)
        self._document, self._recovery, self._log, self._window = document, recovery, log, window
        self._seen: set[object] = set()
        self.dialog: DefectDialog | None = None
        # Queued: the error may come from another thread, or from the middle of painting.
        self._caught.connect(self._report, Qt.ConnectionType.QueuedConnection)
        self._ran_short.connect(self._tell_shortage, Qt.ConnectionType.QueuedConnection)

    def watch(self) -> None:
        sys.excepthook = self.catch
        threading.excepthook = lambda raised: self.catch(raised.exc_type, raised.exc_value, raised.exc_traceback)

    def catch(self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None) -> None:
        if not isinstance(error, InputError) and (text := shortage(error)):
            self._ran_short.emit(text)
        elif not issubclass(kind, Cancelled | KeyboardInterrupt | SystemExit):
            place = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(trace)[-1:]]
            details = "".join(traceback.format_exception(kind, error, trace))
            self._caught.emit((kind, *place), details, str(error) if isinstance(error, InputError) else "")

    def _tell_shortage(self, text: str) -> None:
        """A lack of memory or disk space is no defect: it gets a plain message, and later only the status bar."""
        self._keep_work()
        self._window().statusBar().showMessage(text, 15_000)
        if text not in self._seen:
            self._seen.add(text)
            dialogs.show_error(self._window(), text)

    def _report(self, place: object, details: str, cause: str) -> None:
        is_kept = self._keep_work()
        if place in self._seen:
            again = tr("The unexpected error came again. The details are in {name}", name=str(self._log))
            self._window().statusBar().showMessage(cause or again, 15_000)
            return
        self._seen.add(place)
        versions = f"Pierwright {VERSION}, Python {platform.python_version()}, Qt {qVersion()}, {platform.platform()}"
        details = f"{datetime.now():%Y-%m-%d %H:%M:%S} {versions}\n{details}"
        self._write_down(details)
        if self.dialog is None:
            self.dialog = DefectDialog(self._window(), "\n\n".join(filter(None, [*self._advice(is_kept), cause])))
            self.dialog.finished.connect(self._closed)
            self.dialog.setModal(True)
            self.dialog.show()
        self.dialog.details.appendPlainText(details)

    def _keep_work(self) -> bool:
        try:
            return self._recovery.save_now()
        except Exception:
            # The defect may be in saving itself, and must not report itself for ever.
            return False

    def _advice(self, is_kept: bool) -> list[str]:
        told = tr("Something went wrong inside the program. Your project is still open; save it under a new name.")
        if not self._document.is_modified:
            return [tr("Something went wrong inside the program. There are no unsaved changes, so nothing is lost.")]
        if is_kept:
            return [told, tr("A recovery copy has been written to {name}", name=str(self._recovery.copy))]
        return [told, tr("A recovery copy could not be written.")]

    def _write_down(self, details: str) -> None:
        with suppress(OSError, ValueError):
            self._log.parent.mkdir(parents=True, exist_ok=True)
            is_full = self._log.exists() and self._log.stat().st_size > _LONGEST_LOG
            with self._log.open("w" if is_full else "a", encoding="utf-8", errors="replace") as log:
                print(details, file=log)
        with suppress(OSError, ValueError):
            print(details, file=sys.stderr)

    def _closed(self) -> None:
        if self.dialog is not None:
            self.dialog.deleteLater()
        self.dialog = None
