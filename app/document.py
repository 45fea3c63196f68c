"""The open project, the values refused in it, its undo history, the part in view and the results."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path as FilePath
from typing import Any

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from pierwright.app.calculator import Calculator
from pierwright.app.file_hold import FileHold
from pierwright.app.kept_history import KeptHistory
from pierwright.app.refusals.following import Follower
from pierwright.app.refusals.withholding import is_read_by_checks, withheld_by
from pierwright.core.model.kept_runs import KeptRuns
from pierwright.core.model.paths import Path, part_at, with_part
from pierwright.core.model.project import Project
from pierwright.core.model.project_variants import SHARED, applied, with_edit
from pierwright.widgets.draft import Deletion, Refused, TypedValue, withdrawal

VARIANTS: Path = ("variant",)
_OPTIONAL = (
    "stirrups",
    "earthquake",
    "traffic",
    "frame",
    "existing",
    "motions",
    "history",
    "clauses",
    "warnings",
    "editions",
    "quantities",
)


Refusals = tuple[TypedValue, ...]


@dataclass(frozen=True)
class _State:
    whole: Project
    variant: str | None
    selection: Path
    refusals: Refusals


@dataclass(frozen=True)
class _Entry:
    """Typing in one row or form, with all the values that stay refused after it."""

    row: Path
    refusals: Refusals


class _Swap(QUndoCommand):
    """Projects are immutable, so an edit is only the state before and after it.

    What is typed in one row or form, from its first refused value until none is left, makes one step.
    """

    def __init__(self, document: "Document", text: str, after: _State, row: Path | None) -> None:
        super().__init__(text)
        self._document, self._row = document, row
        self._before = _State(document.whole, document.variant, document.selection, document.refusals)
        self._after = after

    @property
    def changes_project(self) -> bool:
        return self._before.whole is not self._after.whole

    def undo(self) -> None:
        self._document.restore(self._before)

    def redo(self) -> None:
        self._document.restore(self._after)

    def id(self) -> int:
        return -1 if self._row is None else 0

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, _Swap)
        ours, theirs = ((step._row, step._after.variant, step._after.selection) for step in (self, other))
        brought = _places(self._after.refusals) - _places(self._before.refusals)
        if ours != theirs or not brought:
            return False
        self._after = other._after
        if other.changes_project:
            self.setText(other.text())
        self.setObsolete(not self.changes_project and self._before.refusals == self._after.refusals)
        return True


def _places(refusals: Refusals) -> set[tuple[str | None, Path]]:
    return {(typed.variant, typed.path) for typed in refusals}


class Document(QObject):
    """`whole` is what is saved: the base with its variants. `kept` is the variant in view after the last edit, and
    `project` differs from it only while a drag is previewed. `variant` is None for the base.

    `changed` means that anything shown may have changed. For quick calculations it waits for the results, so the
    window redraws once.

    `refusals` are the values that were typed and not accepted, in every variant, oldest first. They are undone and
    redone with the project but never saved. `revealed` gives the one that the user has asked to see.
    """

    changed = Signal()
    opened = Signal()
    file_changed = Signal()
    revealed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.project = self.kept = self.whole = Project()
        self.variant: str | None = None
        self.applied = applied(self.whole)
        self.file: FilePath | None = None
        self.is_open = False
        self.selection: Path = ()
        self.refusals: Refusals = ()
        self.refused: Refused = {}
        self._entry: _Entry | None = None
        self._deletion: Deletion | None = None
        self._was_modified = False
        self.history = QUndoStack(self)
        self.calculator = Calculator(self)
        self.kept_history = KeptHistory()
        self.calculator.updated.connect(self._results_updated)
        self.history.cleanChanged.connect(self.file_changed)
        self.history.indexChanged.connect(self._step_taken)
        self.hold = FileHold(self)
        self.hold.changed.connect(self.file_changed)

    @property
    def is_modified(self) -> bool:
        """Refused values alone leave nothing to save."""
        saved, now = self.history.cleanIndex(), self.history.index()
        steps = map(self.history.command, range(min(saved, now), max(saved, now)))
        return saved < 0 or any(isinstance(step, _Swap) and step.changes_project for step in steps)

    def confirmed(self) -> Collection[str]:
        """The ids of the unread values that the engineer has confirmed."""
        return self.kept.confirmed

    def _step_taken(self) -> None:
        was, self._was_modified = self._was_modified, self.is_modified
        if was != self._was_modified:
            self.file_changed.emit()

    def _results_updated(self) -> None:
        self.kept_history.note(self.applied.name, self.calculator.viaduct)
        self.changed.emit()

    def open(
        self, project: Project, file: FilePath | None = None, *, modified: bool = False, runs: KeptRuns | None = None
    ) -> None:
        self.file, self.is_open, self.kept_history = file, True, KeptHistory(runs)
        self.refusals = ()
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
        self._place_refusals()
        self.calculator.follow(project)
        self.calculator.resume()

    def restore(self, state: _State) -> None:
        self.refusals = state.refusals
        if state.whole is self.whole and state.variant == self.variant and self.project is self.kept:
            # A long calculation goes on.
            self.selection = _nearest_existing(self.project, state.selection)
            self._place_refusals()
            self.changed.emit()
        else:
            self.show(state.whole, state.variant, state.selection)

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
            self.edit_whole(text, whole, self.variant, self.selection if selection is None else selection, project)

    def edit_whole(
        self, text: str, whole: Project, variant: str | None, selection: Path, edited: Project | None = None
    ) -> None:
        """`edited` is the variant in view after the edit. Its rows are still the objects that they were."""
        if whole != self.whole:
            entry, self._entry = self._entry, None
            row = entry.row if entry else None
            refusals = self._followed(entry.refusals if entry else self.refusals, whole, edited, row)
            self.history.push(_Swap(self, text, _State(whole, variant, selection, refusals), row))

    def _followed(self, refusals: Refusals, whole: Project, edited: Project | None, row: Path | None) -> Refusals:
        old, new = self.whole.variant_names, whole.variant_names
        renamed = dict(zip(old, new, strict=True)) if len(old) == len(new) else {}
        followers: dict[str | None, tuple[Follower, str | None]] = {}
        for name in {typed.variant for typed in refusals}:
            if (now := name if name is None or name in new[1:] else renamed.get(name, "")) == "":
                continue
            if edited is not None and name == self.variant:
                followers[name] = Follower(self.kept, edited, row, self._deletion), now
            else:
                before, after = applied(self.whole, name).project, applied(whole, now).project
                followers[name] = Follower(before, after, deletion=self._deletion), now
        return tuple(
            replace(moved, variant=followers[typed.variant][1])
            for typed in refusals
            if typed.variant in followers and (moved := followers[typed.variant][0].followed(typed))
        )

    def _is_editable(self, typed: TypedValue) -> bool:
        return typed.variant == self.variant or typed.path[0] in SHARED

    def in_view(self, refusals: Iterable[TypedValue]) -> list[tuple[TypedValue, TypedValue]]:
        """Those that bear on the variant in view, each as it is kept and as it lies there.

        One of the base reaches every variant that has not changed that field.
        """
        from_base = Follower(self.whole, self.kept)
        pairs = (
            (typed, typed if self._is_editable(typed) else None if typed.variant else from_base.followed(typed))
            for typed in refusals
        )
        return [(typed, here) for typed, here in pairs if here]

    def _place_refusals(self) -> None:
        self.refused = {typed.path: typed for typed in self.refusals if self._is_editable(typed)}
        self.calculator.withheld = withheld_by(self.kept, [here.path for _, here in self.in_view(self.refusals)])

    def withholds(self, typed: TypedValue) -> bool:
        """Whether any check of its own variant reads that field."""
        return is_read_by_checks(applied(self.whole, typed.variant).project, typed.path)

    def refusals_in(self, part: Path) -> list[TypedValue]:
        """Those that lie inside a part of the variant in view."""
        return [typed for typed, here in self.in_view(self.refusals) if here.path[: len(part)] == part]

    def refusals_read_by(self, part: Path) -> list[TypedValue]:
        """Those that withhold the results of a section or of the viaduct, or lie inside any other part."""
        if part[0] not in ("section", "viaduct"):
            return self.refusals_in(part)

        def is_read(path: Path) -> bool:
            withheld = withheld_by(self.kept, [path])
            return part_at(self.kept, part[:2]).id in withheld.sections if part[0] == "section" else withheld.viaduct

        return [typed for typed, here in self.in_view(self.refusals) if is_read(here.path)]

    @property
    def state_to_retry(self) -> Project | None:
        """Not after Undo, whose Redo a new step would take away, nor in the middle of a drag or of an entry."""
        return None if self.history.canRedo() or self.project is not self.kept or self._entry else self.whole

    def enter(self, name: str, row: Path, refused: Refused, change: Callable[[], None]) -> None:
        """One undo step for the edit that `change` may make, after which the forms in view hold `refused`."""
        stamped = (
            replace(typed, variant=None if typed.path[0] in SHARED else self.variant, page=self.selection)
            if typed.page is None
            else typed
            for typed in refused.values()
        )
        kept = [typed for typed in self.refusals if not self._is_editable(typed) or refused.get(typed.path) is typed]
        known = set(map(id, kept))
        self._entry = entry = _Entry(row, (*kept, *(typed for typed in stamped if id(typed) not in known)))
        try:
            change()
            is_left = self._entry is entry
        finally:
            self._entry = None
        if is_left:
            self._keep_refusals(name, entry.refusals, row)

    def delete(self, deletion: Deletion, change: Callable[[], None]) -> None:
        """Makes `change`, which deletes those rows, so that the refused values stay with the others."""
        self._deletion = deletion
        try:
            change()
        finally:
            self._deletion = None

    def _keep_refusals(self, text: str, refusals: Refusals, row: Path | None) -> None:
        if refusals != self.refusals:
            self.history.push(_Swap(self, text, _State(self.whole, self.variant, self.selection, refusals), row))

    def withdraw(self, refusals: Sequence[TypedValue]) -> None:
        name, left = withdrawal(self.refusals, refusals)
        self._keep_refusals(name, tuple(left), None)

    def reveal(self, typed: TypedValue) -> None:
        if not self._is_editable(typed):
            self.view_variant(typed.variant)
        self.revealed.emit(typed)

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
