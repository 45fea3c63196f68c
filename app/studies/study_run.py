"""Runs one study in the background while its page is in view, with a bar and a button to stop it."""

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QWidget

from pierwright.app.document import Document
from pierwright.app.refusals.withholding import WITHHELD
from pierwright.core.checks.project import ProjectResult
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.paths import Path
from pierwright.core.model.project import Project
from pierwright.core.progress import Progress
from pierwright.widgets.jobs import LatestJob

Result = TypeVar("Result")


def _inputs(project: Project) -> object:
    return project.code, project.section, project.viaduct, project.deck_element


class StudyRun(QWidget, Generic[Result]):
    """`result` and `fault` are always of the present inputs. A study that was stopped waits for its button."""

    updated = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.result: Result | None = None
        self.fault, self._stopped = "", False
        self._asked: tuple[object, object] | None = None
        self.progress, self.button = QProgressBar(), QPushButton()
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.progress)
        row.addWidget(self.button)
        self._job = LatestJob(self._take, self)
        self._job.progressed.connect(self.progress.setValue)
        self._job.ended.connect(self._ended)
        self.button.clicked.connect(self._stop_or_resume)
        document.changed.connect(self._drop_if_stale)

    @property
    def is_busy(self) -> bool:
        return not (self._stopped or self.fault) and self.result is None and self._asked is not None

    @property
    def waiting(self) -> str:
        return self.fault or (tr("Calculating…") if self.is_busy else tr("The calculation was stopped."))

    def want(
        self, question: object, work: Callable[[Project, Progress, ProjectResult], Result], asked_at: Path = ()
    ) -> None:
        """`question` is all that `work` depends on besides the project; it is set at the path `asked_at`."""
        project, calculator = self._document.kept, self._document.calculator
        if calculator.withheld or (asked_at and self._document.refusals_read_by(asked_at)):
            self.forget()
            self.fault = tr(WITHHELD)
            return
        if self._asked != (asked := (_inputs(project), question)):
            self.forget()
            self._asked = asked
        # It starts from the results of the project itself, so it waits for them.
        if self.is_busy and not (self._job.is_running or calculator.is_busy):
            known = calculator.results

            def attempt(progress: Progress) -> Result | InputError:
                try:
                    return work(project, progress, known)
                except InputError as error:
                    return error

            self._job.start(attempt)
        self.setVisible(self.result is None and not self.fault)
        self.progress.setVisible(self.is_busy)
        self.button.setText(tr("Cancel") if self.is_busy else tr("Compute"))

    def forget(self) -> None:
        self._job.drop()
        self.result, self.fault, self._stopped, self._asked = None, "", False, None
        self.hide()

    def _drop_if_stale(self) -> None:
        if self._asked and self._asked[0] != _inputs(self._document.kept):
            self.forget()

    def _stop_or_resume(self) -> None:
        self._job.drop()
        self._stopped = self.is_busy
        self.updated.emit()

    def _ended(self) -> None:
        self._stopped = self.is_busy  # one that broke off must not start again by itself
        self.updated.emit()

    def _take(self, found: Result | InputError) -> None:
        if isinstance(found, InputError):
            self.fault = str(found)
        else:
            self.result = found
