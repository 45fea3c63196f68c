"""The page of each study, made when it is first wanted."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from pierwright.app.clauses.page import ClausesPage
from pierwright.app.document import Document
from pierwright.app.studies.design_page import DesignPage
from pierwright.app.studies.editions_page import EditionsPage
from pierwright.app.studies.quantities_page import QuantitiesPage
from pierwright.app.studies.sweep_page import SweepPage
from pierwright.app.studies.warnings_page import WarningsPage
from pierwright.app.viaduct.part_page import PartPage

_MAKERS: dict[object, Callable[[Document], PartPage]] = {
    "clauses": ClausesPage,
    "warnings": WarningsPage,
    "design": DesignPage,
    "sweep": SweepPage,
    "editions": EditionsPage,
    "quantities": QuantitiesPage,
}


class StudyPages(QObject):
    made = Signal(object)

    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent)
        self._document = document
        self._pages: dict[object, PartPage] = {}

    @property
    def selected(self) -> PartPage | None:
        name = next(iter(self._document.selection), None)
        if name in _MAKERS and name not in self._pages:
            self._pages[name] = _MAKERS[name](self._document)
            self.made.emit(self._pages[name])
        return self._pages.get(name)
