"""Computes all the variants in the background, while their comparison is wanted."""

from PySide6.QtCore import QObject, Signal

from pierwright.app.document import Document
from pierwright.core.checks.variants import VariantResult, compare_variants
from pierwright.core.model.project import Project
from pierwright.widgets.jobs import LatestJob


class VariantComparison(QObject):
    """`progressed` gives a percentage, or -1 when nothing is running."""

    updated = Signal()
    progressed = Signal(int)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._results: list[VariantResult] = []
        self._asked: Project | None = None
        self._work = LatestJob(self._take, self)
        self._work.progressed.connect(self.progressed)
        self._work.ended.connect(self.updated)
        document.changed.connect(self._drop_if_stale)

    @property
    def results(self) -> list[VariantResult] | None:
        """Only those of the present inputs."""
        if self.is_withheld:
            return None
        return self._results if self._results and self._results[0].variant.project == self._document.whole else None

    @property
    def is_withheld(self) -> bool:
        return any(map(self._document.withholds, self._document.refusals))

    @property
    def is_busy(self) -> bool:
        return self._work.is_running

    def want(self) -> None:
        """Once for each state of the project, so that a cancelled comparison stays cancelled."""
        if self._asked is not self._document.whole and not (self._document.calculator.is_busy or self.is_withheld):
            self.start()

    def start(self) -> None:
        self._work.drop()
        whole = self._asked = self._document.whole
        if self.results is None:
            known = [*(each.result for each in self._results), self._document.calculator.results]
            self._work.start(lambda progress: compare_variants(whole, progress, known))

    def cancel(self) -> None:
        self._work.drop()
        self.updated.emit()

    def _drop_if_stale(self) -> None:
        if self._asked is not self._document.whole:
            self._asked = None
            self._work.drop()

    def _take(self, results: list[VariantResult]) -> None:
        self._results = results
