"""The calculation report: its cover block, its chapters, and the buttons that write it."""

from functools import partial

from PySide6.QtWidgets import QCheckBox, QGridLayout, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from pierwright.app import dialogs
from pierwright.app.export_commands import ExportCommands
from pierwright.app.pages.properties import BoundForm
from pierwright.app.tree_nodes import project_nodes
from pierwright.core.checks.records import Verdict
from pierwright.core.language import tr
from pierwright.core.model.report import ReportSettings
from pierwright.core.report.chapters import CHAPTERS
from pierwright.widgets.marks import Notice, PlainLabel

_PATH = ("report",)
_HEADING = "font-weight: bold; margin-top: 8px"


class ReportPage(QWidget):
    def __init__(self, exports: ExportCommands) -> None:
        super().__init__()
        self._exports, self._document = exports, exports.document
        self.form, self.warning = BoundForm(self._document, ReportSettings), Notice()
        self.chapters = {chapter.id: QCheckBox(tr(chapter.title)) for chapter in CHAPTERS}
        self.browse = QPushButton(tr("Choose a Word template…"))
        self.buttons = {suffix: QPushButton(f"{name}…") for suffix, name in exports.report_kinds().items()}
        left, right = QVBoxLayout(), QVBoxLayout()
        for widget in (PlainLabel(tr("Cover block and options"), _HEADING), self.form, self.browse):
            left.addWidget(widget)
        boxes, rows = QGridLayout(), -(-len(self.chapters) // 2)
        for n, box in enumerate(self.chapters.values()):
            boxes.addWidget(box, n % rows, n // rows)
        right.addWidget(PlainLabel(tr("Chapters"), _HEADING))
        right.addLayout(boxes)
        for part in (PlainLabel(tr("Write the report"), _HEADING), *self.buttons.values(), self.warning):
            right.addWidget(part)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(24, 12, 24, 12)
        layout.setSpacing(40)
        for column, share in ((left, 1), (right, 1)):
            column.setSpacing(8)
            column.addStretch()
            layout.addLayout(column, share)
        for chapter in CHAPTERS:
            if not chapter.optional:
                self.chapters[chapter.id].setEnabled(False)
                self.chapters[chapter.id].setToolTip(tr("Every report says what fails and what was not checked"))
        for box in self.chapters.values():
            box.clicked.connect(self._chapters_chosen)
        for suffix, button in self.buttons.items():
            button.clicked.connect(partial(self._write, suffix))
        self.browse.clicked.connect(self._choose_template)

    def _write(self, suffix: str, checked: bool = False) -> None:
        self._exports.report(suffix)

    def _chapters_chosen(self) -> None:
        left_out = tuple(name for name, box in self.chapters.items() if not box.isChecked())
        self._document.edit(tr("Change {name}", name=tr("Chapters")), (*_PATH, "left_out"), left_out)

    def _choose_template(self) -> None:
        if path := dialogs.file_to_open(self, tr("Word template"), self._exports.files.folder, "Word", "*.docx *.dotx"):
            with dialogs.errors_shown(self):
                self._document.edit(tr("Change {name}", name=tr("Word template")), (*_PATH, "template"), str(path))

    def refresh(self) -> None:
        project = self._document.project
        self.form.show_path(_PATH, {"title": tr("Calculation report")})
        for name, box in self.chapters.items():
            box.setChecked(name not in project.report.left_out)
        for button in self.buttons.values():
            button.setEnabled(bool(project.section or project.viaduct or project.deck_element))
        parts = [node for node in project_nodes(self._document) if node.path and node.verdict]
        open_points = [f"{node.text} ({v.label})" for node in parts if (v := node.verdict) and v is not Verdict.PASS]
        lines = []
        if open_points:
            names = ", ".join(open_points[:10])
            lines.append(tr("The report will say that these parts do not pass: {names}", names=names))
        if self._document.calculator.withheld:
            lines.append(tr("Some checks are withheld, because a typed value was not accepted."))
        self.warning.say("\n".join(lines))
