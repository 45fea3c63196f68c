"""The designer: choose what to design, look at the candidates, and apply one."""

from dataclasses import replace
from pathlib import Path as FilePath

from PySide6.QtWidgets import QAbstractItemView

from pierwright.app import dialogs
from pierwright.app.document import Document
from pierwright.app.file_commands import finish_typing
from pierwright.app.pages.checks_grid import ChecksGrid
from pierwright.app.refusals.questions import may_export, require_accepted
from pierwright.app.viaduct.part_page import PartPage
from pierwright.core.checks.records import VERDICTS
from pierwright.core.design.proposal import Design, Proposal
from pierwright.core.design.run import design, targets
from pierwright.core.figures.figure import Figure
from pierwright.core.figures.section_drawing import section_figure
from pierwright.core.language import tr
from pierwright.core.model.design import DesignOptions
from pierwright.core.model.paths import Path
from pierwright.core.model.project import Project, Section
from pierwright.core.report.design_tables import candidates_table, obstacle_text, parts_table, steel_text
from pierwright.core.report.export import export_table
from pierwright.core.report.table import Table
from pierwright.core.section.built import build
from pierwright.widgets.draft import TypedValue
from pierwright.widgets.jobs import run_with_progress
from pierwright.widgets.number_input import SteadyComboBox


class DesignPage(PartPage):
    """Candidates are shown only while the project is the one that they were made for."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, DesignOptions)
        self.target_box, self._targets = SteadyComboBox(), list[Path]()
        self._made: tuple[Project, Path, Design] | None = None
        self._applied: Project | None = None
        self.row = self._part = 0
        self.side.insertWidget(self.side.indexOf(self.form), self.target_box)
        self.add_command(tr("Propose"), self.propose)
        self.add_command(tr("Apply the chosen candidate"), self.apply)
        self.add_command(tr("Export the candidates…"), self._export)
        self.add_plot(tr("Section"), self._drawing)
        self.candidates = self.add_results(tr("Candidates"), self._candidates)
        self.parts = self.add_results(tr("Parts"), self._parts)
        self.checks = ChecksGrid(with_element=True, with_level=True)
        self.add_grid(tr("Checks"), self.checks, self._show_checks)
        self.working.show()
        for grid, slot in ((self.candidates, self._candidate_chosen), (self.parts, self._part_chosen)):
            grid.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
            grid.row_chosen.connect(slot)
        self.checks.record_chosen.connect(lambda record: self.working.show_records([record]))
        self.target_box.activated.connect(lambda: self.refresh())

    @property
    def target(self) -> Path | None:
        return self._targets[self.target_box.currentIndex()] if self._targets else None

    @property
    def found(self) -> Design | None:
        is_current = self._made and self._made[:2] == (self.document.kept, self.target) and not self._refusals
        return self._made[2] if self._made and is_current else None

    @property
    def _refusals(self) -> list[TypedValue]:
        """The refused values that the design would read."""
        read_by = self.document.refusals_read_by
        return [*read_by(self.target), *read_by(("design",))] if self.target else []

    @property
    def chosen(self) -> Proposal | None:
        return [self.found.present, *self.found.candidates][self.row] if self.found else None

    def propose(self) -> None:
        finish_typing()
        require_accepted(self, self.document, self._refusals)
        project, target, known = self.document.kept, self.target, self.document.calculator.viaduct
        if target:
            found = run_with_progress(self, tr("Designing…"), lambda progress: design(project, target, progress, known))
            self._made, self.row, self._part = (project, target, found), min(len(found.candidates), 1), 0
            self.tables.setCurrentIndex(0)
            self.refresh()

    def apply(self) -> None:
        if (chosen := self.chosen) and self.row:
            self._applied = chosen.project
            self.document.edit(tr("Apply the design"), (), chosen.project)

    def _export(self) -> None:
        folder, kinds = (
            self.document.file.parent if self.document.file else FilePath.cwd(),
            {".xlsx": tr("Excel workbook"), ".csv": "CSV"},
        )
        if not may_export(self, self.document):
            return
        if self.found and (path := dialogs.file_to_save(self, tr("Candidates"), folder / tr("Candidates"), kinds)):
            export_table(candidates_table(self.found), path, for_people=True)

    def _candidates(self) -> Table | None:
        if (found := self.found) is None:
            return None
        table = candidates_table(found)
        idle = ("unit",) if found.present.pile_length else ("unit", "pile_length_m")
        return replace(table, columns=[column for column in table.columns if column.key not in idle])

    def _parts(self) -> Table | None:
        return parts_table(self.chosen, self.found.unit) if self.found and self.chosen else None

    def _show_checks(self) -> None:
        records = self.chosen.records if self.chosen else ()
        self.checks.show_records(sorted(records, key=lambda r: (-VERDICTS.index(r.verdict), not r.combination, r.rank)))

    def _drawing(self) -> Figure:
        if (chosen := self.chosen) is None:
            if not self._targets:
                return Figure(tr("The project is empty. Add a section or a viaduct from the Insert menu."))
            done = tr("The design is applied. Undo takes it back.")
            return Figure(
                done if self._applied == self.document.kept else tr("Choose what to design, and press Propose.")
            )
        part = chosen.parts[min(self._part, len(chosen.parts) - 1)] if chosen.parts else None
        title = f"{part.name}: {steel_text(part)}" if part else ""
        if part and isinstance(part.steel, Section):
            return section_figure(build(part.steel, chosen.project.code.edition), title)
        return Figure(title)

    def _candidate_chosen(self, row: int) -> None:
        self.row = row
        self._show_chosen()
        self.plots.redraw()

    def _part_chosen(self, row: int) -> None:
        self._part = row
        self.plots.redraw()

    def _show_chosen(self) -> None:
        chosen, (propose, apply, export) = self.chosen, self.buttons
        propose.setEnabled(bool(self._targets))
        apply.setEnabled(bool(chosen and self.row))
        export.setEnabled(bool(chosen))
        self.working.show_records([chosen.governing] if chosen and chosen.governing else [])
        self.remark.setText(" ".join(map(str, chosen.remarks)) if chosen else "")
        self.remark.setVisible(bool(self.remark.text()))

    def show_table(self) -> None:
        super().show_table()
        if self.found and self.grid is self.candidates:
            self.candidates.selectRow(self.row)

    def show_form(self) -> None:
        before, listed = self.target, targets(self.document.project)
        self._targets = [path for path, _ in listed]
        self.target_box.clear()
        self.target_box.addItems([name for _, name in listed])
        self.target_box.setCurrentIndex(self._targets.index(before) if before in self._targets else len(listed) - 1)
        self.title.setText(tr("Design"))
        self.form.show_path(("design",))
        self.notice.say("\n".join(map(obstacle_text, self.found.obstacles)) if self.found else "")
        self._show_chosen()
