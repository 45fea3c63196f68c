"""The likely mistakes, each of which leads to its place."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import QAbstractItemView, QHeaderView

from pierwright.app.document import Document
from pierwright.app.pages.section_page import SectionPage
from pierwright.app.studies.nodes import warnings_in
from pierwright.app.tree_nodes import project_nodes
from pierwright.app.viaduct.part_page import PartPage
from pierwright.core.language import tr
from pierwright.core.model.paths import Path
from pierwright.core.model.project import Project
from pierwright.core.report.study_tables import warnings_table
from pierwright.core.studies.input_warnings import InputWarning

_MOST_WRAPPED = 300


class WarningsPage(PartPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, Project, ("name",))
        self.form.hide()
        self.plots.hide()
        self._warnings: list[InputWarning] = []
        self.list = self.add_results(tr("Warnings"), lambda: warnings_table(document.kept, self._warnings))
        self.list.widest_column = 34
        self.list.setWordWrap(True)
        self.list.setTextElideMode(Qt.TextElideMode.ElideRight)
        self.list.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.list.horizontalHeader().setStretchLastSection(True)
        self.list.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.list.clicked.connect(self._go_to)
        self.list.activated.connect(self._go_to)

    def _node_holding(self, path: Path) -> Path:
        nodes, found = project_nodes(self.document), tuple[str | int, ...]()
        while holders := [
            node for node in nodes if node.path == path[: len(node.path)] and len(node.path) > len(found)
        ]:
            nearest = max(holders, key=lambda node: len(node.path))
            nodes, found = list(nearest.children), nearest.path
        return found

    def _go_to(self, index: QModelIndex) -> None:
        warning = self._warnings[index.row()]
        self.document.select(self._node_holding(warning.path))
        if warning.row is not None and (page := self.window().findChild(SectionPage)):
            page.pick_row(warning.row)

    def show_form(self) -> None:
        self._warnings = warnings_in(self.document)
        wraps = len(self._warnings) <= _MOST_WRAPPED
        modes = QHeaderView.ResizeMode
        self.list.verticalHeader().setSectionResizeMode(modes.ResizeToContents if wraps else modes.Fixed)
        self.title.setText(tr("Warnings"))
        self.remark.setText(
            tr("These inputs are valid but look like mistakes. They change no verdict. Click one to go to its place.")
            if self._warnings
            else tr("No likely mistake was found. That does not prove the input right.")
        )
