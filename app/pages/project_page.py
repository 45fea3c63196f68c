"""The whole project: its name and code, and the governing checks of every section and pier."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from pierwright.app.document import Document
from pierwright.app.pages.checks_grid import ChecksGrid
from pierwright.app.pages.properties import PropertyPanel
from pierwright.app.pages.section_page import splitter
from pierwright.core.checks.coverage.register import register_of
from pierwright.core.checks.records import CheckRecord, Verdict
from pierwright.core.language import tr
from pierwright.core.report.clause_tables import left_text
from pierwright.widgets.marks import PlainLabel
from pierwright.widgets.working_pane import WorkingPane


class ProjectPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.summary, self.checks = PlainLabel(), ChecksGrid(with_element=True, with_level=True)
        self.properties, self.working = PropertyPanel(document), WorkingPane(document.confirmed)
        results = QWidget()
        column = QVBoxLayout(results)
        column.setContentsMargins(2, 6, 0, 0)
        column.addWidget(self.summary)
        column.addWidget(self.checks)
        side = splitter(Qt.Orientation.Vertical, (self.properties, 200, 0), (self.working, 500, 1))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(splitter(Qt.Orientation.Horizontal, (results, 800, 1), (side, 360, 0)))
        self.checks.record_chosen.connect(self._record_chosen)

    def _record_chosen(self, record: CheckRecord) -> None:
        self.working.show_records([record])

    def refresh(self) -> None:
        project, viaduct = self._document.project, self._document.calculator.viaduct
        sections = [section for section in project.section if project.stands_alone(section)]
        results = [result for section in sections if (result := self._document.calculator.result_of(section))]
        records = [record for result in results for record in result.governing_records()]
        records += viaduct.governing_records() if viaduct else []
        elements = [found for each in project.deck_element if (found := self._document.calculator.element_result(each))]
        records += [record for result in elements for record in result.governing_records()]
        waiting = len(sections) + len(project.deck_element) - len(results) - len(elements)
        count = {verdict: sum(record.verdict is verdict for record in records) for verdict in Verdict}
        if not (sections or project.viaduct or project.deck_element):
            self.summary.setText(tr("The project is empty. Add a section or a viaduct from the Insert menu."))
        elif self._document.calculator.withheld:
            self.summary.setText(tr("Some checks are withheld, because a typed value was not accepted."))
        elif project.viaduct and viaduct is None:
            self.summary.setText(tr("The viaduct is still to calculate."))
        elif waiting:
            self.summary.setText(tr("Still to calculate: {count}.", count=waiting))
        else:
            outcome = tr(
                "Governing checks: {passed} pass, {failed} fail, {unchecked} not checked.",
                passed=count[Verdict.PASS],
                failed=count[Verdict.FAIL],
                unchecked=count[Verdict.NOT_CHECKED],
            )
            whole = self._document.calculator.whole
            self.summary.setText(f"{outcome} {left_text(register_of(whole))}" if whole else outcome)
        self.checks.show_records(records)
        row = self.checks.currentIndex().row()
        self.working.show_records(records[row : row + 1] if row >= 0 else [])
        self.properties.refresh()
