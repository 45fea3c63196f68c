"""Forces and drawings into the project: from a file, from the clipboard, or dropped on the window."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QMimeData, QObject
from PySide6.QtWidgets import QApplication

from pierwright.app import dialogs
from pierwright.app.edit_commands import EditCommands
from pierwright.app.file_commands import FileCommands, finish_typing
from pierwright.app.importing.dxf_dialog import DxfDialog
from pierwright.app.importing.force_dialog import ForceDialog
from pierwright.app.importing.force_questions import ForceReader
from pierwright.app.importing.table_questions import TABLE_PATTERNS
from pierwright.app.viaduct.motion_commands import MOTIONS, MotionCommands
from pierwright.core.errors import InputError
from pierwright.core.files.dxf import DxfChoices, DxfDrawing, drawing_record, open_drawing
from pierwright.core.files.forces import ImportedForces, OpenedTables, open_tables, open_text
from pierwright.core.files.forces.merging import remembered_file, with_imported
from pierwright.core.files.motions import MOTION_SUFFIXES
from pierwright.core.files.project import PROJECT_SUFFIXES
from pierwright.core.language import tr
from pierwright.core.model.force_import import ForceImport
from pierwright.core.model.materials import Concrete, Steel
from pierwright.core.model.project import Project, Section
from pierwright.core.progress import Progress
from pierwright.widgets.jobs import run_with_progress


class ImportCommands(QObject):
    """They may raise InputError or Cancelled."""

    def __init__(self, files: FileCommands, edits: EditCommands) -> None:
        super().__init__(files)
        self.files, self.edits, self.window, self.document = files, edits, files.window, files.document

    def _section(self) -> Section:
        finish_typing()
        if self.edits.section is None:
            raise InputError(tr("choose in the tree the section that these forces belong to"))
        return self.edits.section

    def dropped(self, data: QMimeData, take_table: Callable[[Path | str], None] | None = None) -> None:
        """Drawings go first, so that forces dropped with them find their section."""
        paths = [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]
        others = [path for path in paths if not self._is_record(path)]
        for path in sorted(others, key=lambda path: path.suffix.lower() not in (*PROJECT_SUFFIXES, ".dxf")):
            if path.suffix.lower() in PROJECT_SUFFIXES:
                self.files.open_file(path)
            elif path.suffix.lower() in (".dxf", ".dwg"):
                self.drawing(path)
            else:
                (take_table or self.forces)(path)
        if records := [path for path in paths if path not in others]:
            MotionCommands(self.files).import_records(records)
        if not paths:
            (take_table or self.forces_from_text)(data.text())

    def _is_record(self, path: Path) -> bool:
        suffix = path.suffix.lower()
        is_table = suffix not in (*PROJECT_SUFFIXES, ".dxf", ".dwg")
        return suffix in MOTION_SUFFIXES or (is_table and self.document.selection == MOTIONS)

    def drawing(self, path: Path | None = None) -> None:
        finish_typing()
        path = path or dialogs.file_to_open(self.window, tr("Import drawing…"), self.files.folder, "DXF", "*.dxf")
        if path is None:
            return

        def read(progress: Progress) -> DxfDrawing:
            drawing = open_drawing(path, progress)
            with suppress(InputError):
                drawing.shapes(DxfChoices())  # the slow part, which the drawing keeps; the dialog shows any fault
            return drawing

        section = self.edits.section
        dialog = DxfDialog(self.window, run_with_progress(self.window, tr("Reading…"), read), section is not None)
        imported, replaces = dialog.imported if dialog.exec() else None, dialog.replaces
        dialog.deleteLater()
        if imported is None:
            return
        record = drawing_record(dialog.drawing, dialog.choices)
        materials = dialog.materials.of_old_section(section, replaces) if imported.has_jacket else {}
        drawn = {"region": imported.regions, "bars": imported.bars, **materials}
        if section and replaces:
            edited = section.edited(**drawn).with_import_record(record)
            self.document.edit(tr("Import drawing…"), self.document.selection[:2], edited)
            return
        if not self.document.is_open:
            self.document.open(Project())
        new = Section.parse({"name": path.stem, "concrete": Concrete.new(), "steel": Steel.new(), **drawn})
        self.edits.add_sections([new.with_import_record(record)])
        self.window.statusBar().showMessage(tr("A drawing has no materials or stirrups: set them in the tree."), 20_000)

    def forces(self, path: Path | None = None) -> None:
        remembered = self._section().force_import
        path = path or dialogs.file_to_open(
            self.window, tr("Import forces"), self.files.folder, tr("Tables of forces"), TABLE_PATTERNS
        )
        if path is None:
            return
        choices = remembered if remembered and Path(remembered.path) == path.absolute() else None
        encoding = choices.encoding if choices else None
        self._preview(
            run_with_progress(self.window, tr("Reading…"), lambda progress: open_tables(path, encoding, progress)),
            choices,
        )

    def forces_from_text(self, text: str | None = None) -> None:
        self._section()
        pasted = QApplication.clipboard().text() if text is None else text
        self._preview(
            run_with_progress(self.window, tr("Reading…"), lambda progress: open_text(pasted, progress)), None
        )

    def _preview(self, opened: OpenedTables, choices: ForceImport | None) -> None:
        section = self._section()
        choices = choices or run_with_progress(
            self.window, tr("Reading…"), lambda _: opened.suggested_choices(), cancellable=False
        )
        dialog = ForceDialog(self.window, ForceReader(opened, section, self.document.project.code), choices)
        dialog.exec()
        imported, keep_others = dialog.imported if dialog.result() else None, dialog.keep_others.isChecked()
        dialog.deleteLater()
        if imported:
            self._store(section, imported, keep_others)

    def again(self) -> str:
        """Returns the notes of the import, which has no preview to show them."""
        section, file = self._section(), self.document.file
        path, choices = remembered_file(section, file.parent if file else None), section.force_import or ForceImport()
        opened = run_with_progress(self.window, tr("Reading…"), lambda p: open_tables(path, choices.encoding, p))
        reader = ForceReader(opened, section, self.document.project.code)
        imported = reader.read(self.window, reader.settled(self.window, choices))
        self._store(section, imported, keep_others=True)
        return " ".join(imported.notes)

    def confirm(self) -> None:
        """Takes the user's word for what the command line assumed, without reading the files again."""
        project, confirmed = self.document.project, []
        for record in dict.fromkeys(project.open_imports):
            text = "\n\n".join([record.file, *map(str, record.assumed)])
            is_left = dialogs.ask(self.window, text, tr("Leave them open"), tr("They are right"), tr("Cancel"))
            if is_left is None:
                return
            confirmed += [] if is_left else [record]
        if confirmed:
            self.document.edit(tr("Confirm the assumed readings…"), (), project.with_imports_confirmed(confirmed))

    def _store(self, section: Section, imported: ImportedForces, keep_others: bool) -> None:
        path = self.document.selection[:2]
        self.document.edit(
            tr("Import forces"), path, with_imported(section, imported, keep_others=keep_others), (*path, "forces")
        )
        self.window.statusBar().showMessage(tr("Rows imported: {count}", count=len(imported.table)), 8000)
