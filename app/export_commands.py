"""Tables, plots and sections out of the window. The writers are imported when they are first wanted."""

import math
from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import QObject

from pierwright.app import dialogs
from pierwright.app.file_commands import FileCommands, finish_typing
from pierwright.app.refusals.questions import may_export
from pierwright.core.checks.ductility import curve_loading
from pierwright.core.checks.project import check_project
from pierwright.core.files.atomic import write_whole
from pierwright.core.files.project import save_section
from pierwright.core.language import tr
from pierwright.core.model.project import Project, Section
from pierwright.core.progress import Progress, part_of
from pierwright.core.report.elements.views import ELEMENT_TABLES
from pierwright.core.report.tables import (
    ACROSS_VARIANTS,
    STUDY_TABLES,
    VIADUCT_TABLE_IDS,
    project_table,
    table_of_variants,
)
from pierwright.core.section.built import build
from pierwright.widgets.figure_view import FigureView
from pierwright.widgets.jobs import run_with_progress


class ExportCommands(QObject):
    def __init__(self, files: FileCommands) -> None:
        super().__init__(files)
        self.files, self.window, self.document = files, files.window, files.document

    def _export(self, title: str, name: str, kinds: Mapping[str, str], write: Callable[[Path], None]) -> None:
        finish_typing()
        if not may_export(self.window, self.document):
            return
        if path := dialogs.file_to_save(self.window, title, self.files.proposed_file(name), kinds):
            with dialogs.errors_shown(self.window):
                self.files.require_free(path)
                write(path)
                self.window.statusBar().showMessage(tr("Saved {name}", name=str(path)), 5000)

    def _in_view(self) -> Project:
        """The project with only the section in view, or whole if none is."""
        project, selection = self.document.kept, self.document.selection
        if selection[:1] != ("section",):
            return project
        return project.edited(section=(project.section[int(selection[1])],), viaduct=None, deck_element=())

    def _section(self) -> Section:
        return self._in_view().section[0]

    def table(self, table_id: str, title: str, row_in_view: int | None) -> None:
        from pierwright.core.report.export import export_table

        def write(path: Path) -> None:
            whole, known = self.document.whole, self.document.calculator.results
            of_whole = table_id in (*VIADUCT_TABLE_IDS, *ELEMENT_TABLES, *STUDY_TABLES)
            project = self.document.kept if of_whole else self._in_view()
            if row_in_view is not None and table_id in ("moment-curvature", "ductility"):
                # The exported curve is the one on screen.
                section = project.section[0]
                axial, direction = curve_loading(section, row_in_view)
                stated = section.curvature.edited(N=axial, direction=math.degrees(direction))
                project = project.edited(section=(section.edited(curvature=stated),))

            def work(progress: Progress) -> None:
                if table_id in ACROSS_VARIANTS:
                    table = table_of_variants(whole, table_id, part_of(progress, 0, 0.6), [known])
                else:
                    result = check_project(project, part_of(progress, 0, 0.3), known)
                    table = project_table(result, table_id, part_of(progress, 0.3, 0.6))
                export_table(table, path, part_of(progress, 0.6, 1), for_people=True)

            run_with_progress(self.window, tr("Exporting…"), work)

        self._export(title, title, {".xlsx": tr("Excel workbook"), ".csv": "CSV"}, write)

    @staticmethod
    def report_kinds() -> dict[str, str]:
        return {".docx": tr("Word document"), ".pdf": "PDF", ".xlsx": tr("Excel workbook")}

    def report(self, suffix: str) -> None:
        from pierwright.core.report.export import export_report

        def write(path: Path) -> None:
            whole, name, known = self.document.whole, self.document.variant, self.document.calculator.results
            for warning in run_with_progress(
                self.window, tr("Writing the report…"), lambda p: export_report(whole, path, p, known, name)
            ):
                dialogs.show_error(self.window, warning)

        kinds = self.report_kinds()
        self._export(tr("Write the report"), "", {suffix: kinds[suffix]} | kinds, write)

    def picture(self, view: FigureView) -> None:
        def write(path: Path) -> None:
            write_whole(path, view.encoded(as_svg=path.suffix.lower() == ".svg"))

        name = self._section().name if self.document.selection[:1] == ("section",) else ""
        self._export(tr("Save the picture"), name, {".png": "PNG", ".svg": "SVG"}, write)

    def drawing(self) -> None:
        from pierwright.core.files.dxf import export_dxf

        def write(path: Path) -> None:
            export_dxf(build(self._section(), self.document.kept.code.edition), path, self._section().name)

        self._export(tr("Save the section"), self._section().name, {".dxf": "DXF"}, write)

    def section_file(self) -> None:
        def write(path: Path) -> None:
            for warning in save_section(self._section(), self.document.kept.basis, path):
                dialogs.show_error(self.window, warning)

        self._export(tr("Save the section"), self._section().name, {".toml": tr("Section file")}, write)
