"""The open project, its undo history, the part in view and the results."""

from pathlib import Path as FilePath
from typing import Any

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from pierwright.app.calculator import Calculator
from pierwright.app.file_hold import FileHold
from pierwright.app.kept_history import KeptHistory
from pierwright.core.model.kept_runs import KeptRuns
from pierwright.core.model.paths import Path, part_at, with_part
from pierwright.core.model.project import Project
from pierwright.core.model.project_variants import applied, with_edit

VARIANTS: Path = ("variant",)
_OPTIONAL = (
    "stirrups",
    "earthquake",
    "traffic",
    "frame",
    "existing",
    "motions",
    "history",
    "warnings",
    "editions",
    "quantities",
)


class _Swap(QUndoCommand):
    """Projects are immutable, so an edit is only the project before and after it."""

    def __init__(self, document: "Document", text: str, after: Project, variant: str | None, selection: Path) -> None:
        super().__init__(text)
        self._document = document
        self._before = document.whole, document.variant, document.selection
        self._after = after, variant, selection

    def undo(self) -> None:
        self._document.show(*self._before)

    def redo(self) -> None:
        self._document.show(*self._after)


class Document(QObject):
    """`whole` is what is saved: the base with its variants. `kept` is the variant in view after the last edit, and
    `project` differs from it only while a drag is previewed. `variant` is None for the base.

    `changed` means that anything shown may have changed. For quick calculations it waits for the results, so the
    window redraws once.
    """

    changed = Signal()
    opened = Signal()
    file_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.project = self.kept = self.whole = Project()
        self.variant: str | None = None
        self.applied = applied(self.whole)
        self.file: FilePath | None = None
        self.is_open = False
        self.selection: Path = ()
        self.history = QUndoStack(self)
        self.calculator = Calculator(self)
        self.kept_history = KeptHistory()
        self.calculator.updated.connect(self._results_updated)
        self.history.cleanChanged.connect(self.file_changed)
        self.hold = FileHold(self)
        self.hold.changed.connect(self.file_changed)

    @property
    def is_modified(self) -> bool:
        return not self.history.isClean()

    def _results_updated(self) -> None:
        self.kept_history.note(self.applied.name, self.calculator.viaduct)
        self.changed.emit()

    def open(
        self, project: Project, file: FilePath | None = None, *, modified: bool = False, runs: KeptRuns | None = None
    ) -> None:
        self.file, self.is_open, self.kept_history = file, True, KeptHistory(runs)
        self.history.clear()
        self.hold.keep_only(file)
        if modified:
            self.history.resetClean()
        self.opened.emit()
        self.show(project, None, ("viaduct",) if project.viaduct else ("section", 0) if project.section else ())
        self.file_changed.emit()

    def close(self) -> None:
        self.open(Project())
        self.is_open = False
        self.changed.emit()
        self.file_changed.emit()

    def mark_saved(self, file: FilePath) -> None:
        self.file = file
        self.history.setClean()
        self.file_changed.emit()

    def show(self, whole: Project, variant: str | None, selection: Path) -> None:
        self.whole, self.variant, self.applied = whole, variant, applied(whole, variant)
        project = self.project = self.kept = self.applied.project
        self.selection = _nearest_existing(project, selection)
        self.calculator.follow(project)
        self.calculator.resume()

    def view_variant(self, variant: str | None) -> None:
        if variant != self.variant:
            self.show(self.whole, variant, self.selection)

    def select(self, path: Path) -> None:
        # A cell that was being typed in belongs to the part that is being left.
        QCoreApplication.sendPostedEvents(None, QEvent.Type.MetaCall)
        if (path := _nearest_existing(self.project, path)) != self.selection:
            self.selection = path
            self.changed.emit()

    def edit(self, text: str, path: Path, part: Any, selection: Path | None = None) -> None:
        """One undo step that puts `part` at `path`. A refused edit raises InputError and changes nothing."""
        project = with_part(self.kept, path, part)
        if project != self.kept:
            whole = with_edit(self.whole, self.variant, project)
            self.edit_whole(text, whole, self.variant, self.selection if selection is None else selection)

    def edit_whole(self, text: str, whole: Project, variant: str | None, selection: Path) -> None:
        if whole != self.whole:
            self.history.push(_Swap(self, text, whole, variant, selection))

    def preview(self, path: Path, part: Any) -> None:
        if (project := with_part(self.kept, path, part)) != self.project:
            self.project = project
            self.calculator.follow(project)

    def keep_preview(self, text: str) -> None:
        self.edit(text, (), self.project)
        self.changed.emit()

    def drop_preview(self) -> None:
        if self.project is not self.kept:
            self.show(self.whole, self.variant, self.selection)


def _nearest_existing(project: Project, path: Path) -> Path:
    """Some nodes of the tree stand for a part that may be absent."""
    while path and part_at(project, path) is None and not (path[-1] in _OPTIONAL and part_at(project, path[:-1])):
        path = path[:-2] if isinstance(path[-1], int) else path[:-1]
    return path
