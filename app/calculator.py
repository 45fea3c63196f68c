"""Keeps the results up with the project: small jobs at once, large ones in the background. The newest job wins."""

from PySide6.QtCore import QObject, QTimer, Signal

from pierwright.app.refusals.withholding import WITHHELD, Withheld
from pierwright.core.checks.elements.result import ElementResult
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.project import ProjectResult, check_project, viaduct_inputs
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.run import result_for
from pierwright.core.language import tr
from pierwright.core.model.elements.base import Element
from pierwright.core.model.project import Project, Section
from pierwright.core.section.built import build
from pierwright.widgets.jobs import LatestJob

# Rows times edges and bars that take about a tenth of a second.
_QUICK_WORK = 250_000
_QUICK_SECTIONS, _QUICK_ELEMENTS = 6, 2
_FIXED_ROWS = 150


class Calculator(QObject):
    """`progressed` gives a percentage, or -1 when nothing is running.

    `withheld` results are kept, since the refused value may be withdrawn, but are not handed out.
    """

    updated = Signal()
    progressed = Signal(int)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._project = Project()
        self.results = ProjectResult(self._project, [])
        self.withheld = Withheld()
        self._viaduct_is_current = True
        self._elements: dict[str, ElementResult] = {}
        self._work = LatestJob(self._take, self)
        self._work.progressed.connect(self.progressed)
        self._work.ended.connect(self.updated)
        # Several edits in one turn of the event loop cost one calculation.
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self.resume)

    def follow(self, project: Project) -> None:
        self._project = project
        self._compare()
        self._work.drop()
        self._soon.start()

    def result_of(self, section: Section) -> SectionResult | None:
        """Only a result of the present inputs: a stale one is never handed out."""
        return None if section.id in self.withheld.sections else self._known(section)

    def _known(self, section: Section) -> SectionResult | None:
        alone = self._project.stands_alone(section)
        return result_for(section, self._project.basis, self.results.sections) if alone else None

    def _compare(self) -> None:
        self._viaduct_is_current = viaduct_inputs(self._project) == viaduct_inputs(self.results.project)
        self._elements = self.results.elements_current_in(self._project)

    def element_result(self, element: Element) -> ElementResult | None:
        """As `result_of`."""
        return None if element.id in self.withheld.elements else self._elements.get(element.id)

    def _stale_elements(self) -> list[Element]:
        return [element for element in self._project.deck_element if element.id not in self._elements]

    @property
    def viaduct(self) -> ViaductResult | None:
        """As `result_of`."""
        return self.results.viaduct if self._viaduct_is_current and not self.withheld.viaduct else None

    @property
    def is_busy(self) -> bool:
        return self._work.is_running or self._soon.isActive()

    @property
    def waiting(self) -> str:
        """Why a result is missing."""
        if self.is_busy:
            return tr("Calculating…")
        if self.withheld:
            return tr(WITHHELD)
        return tr("The calculation was stopped.")

    def _stale(self) -> list[Section]:
        return [s for s in self._project.section if self._project.stands_alone(s) and self._known(s) is None]

    @property
    def is_complete(self) -> bool:
        return self._viaduct_is_current and not self._stale() and not self._stale_elements()

    @property
    def whole(self) -> ProjectResult | None:
        """The results of the whole project, once all of them are up to date and none is withheld."""
        return self.results if self.results.project is self._project and not self.withheld else None

    def is_quick(self) -> bool:
        elements = self._stale_elements()
        if len(elements) > _QUICK_ELEMENTS or any(element.slow for element in elements):
            return False
        stale, work = self._stale(), 0.0
        for section in stale[:_QUICK_SECTIONS]:
            built = build(section, self._project.code.edition)
            size = 200 + len(built.bars.areas) + sum(len(ring) for rings in built.geometry.rings for ring in rings)
            rows = len(section.forces) * (1 if section.curvature.required_ductility is None else 200)
            work += size * (rows + _FIXED_ROWS / len(stale))
        return self._viaduct_is_current and len(stale) <= _QUICK_SECTIONS and work <= _QUICK_WORK

    def resume(self) -> None:
        self._soon.stop()
        self._work.drop()
        project, earlier = self._project, self.results
        try:
            if self.is_quick():
                self._take(check_project(project, earlier=earlier))
            else:
                self._work.start(lambda progress: check_project(project, progress, earlier))
        finally:
            # Also after a defect, or the results of the earlier inputs would stay on show.
            self.updated.emit()

    def cancel(self) -> None:
        self._soon.stop()
        self._work.drop()
        self.updated.emit()

    def _take(self, results: ProjectResult) -> None:
        self.results = results
        self._compare()
