"""The Edit menu."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from pierwright.app.edit_commands import EditCommands
from pierwright.app.elements.commands import ElementCommands
from pierwright.app.file_commands import finish_typing
from pierwright.app.menus.group import Keys, MenuGroup
from pierwright.app.refusals.questions import require_accepted
from pierwright.app.viaduct.commands import ViaductCommands
from pierwright.core.language import tr
from pierwright.core.model.regions import Axis


class EditMenu(MenuGroup):
    def fill(self, menu: QMenu) -> None:
        history, edits = self._document.history, self._edits
        undo = self._menus.actions["undo"] = history.createUndoAction(self, tr("Undo"))
        redo = self._menus.actions["redo"] = history.createRedoAction(self, tr("Redo"))
        for action, step in ((undo, history.undo), (redo, history.redo)):
            # A step may bring another part or variant into view, where a half-typed value does not belong.
            action.triggered.disconnect()
            action.triggered.connect(finish_typing)
            action.triggered.connect(step)
        # Their text names the step; the list of shortcuts wants the plain word.
        undo.setData(tr("Undo"))
        redo.setData(tr("Redo"))
        undo.setShortcut(Keys.Undo)
        redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        menu.addActions([undo, redo])
        menu.addSeparator()
        duplicate = self._once_accepted(lambda: self._owner().duplicate())
        self._add(menu, "duplicate", tr("Duplicate"), duplicate, self._can_duplicate, "Ctrl+D")
        delete = self._add(menu, "delete", tr("Delete"), lambda: self._owner().delete(), self._can_delete, Keys.Delete)
        delete.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self._window.tree.addAction(delete)
        self._add(
            menu, "free", tr("Convert to coordinates"), self._once_accepted(edits.set_free), lambda: edits.can_be_freed
        )
        mirror = self._menus.submenu(menu, tr("Mirror"), lambda: edits.can_be_mirrored)
        self._menus.actions["mirror"] = mirror.menuAction()
        for axis, line in ((Axis.L, "x = 0"), (Axis.T, "y = 0")):
            flip, copy = (self._once_accepted(partial(edits.mirror, axis, as_copy=each)) for each in (False, True))
            self._add(mirror, f"flip {axis}", tr("Flip about {line}", line=line), flip)
            self._add(mirror, f"mirror {axis}", tr("Copy about {line}", line=line), copy)
        menu.addSeparator()
        calculator = self._document.calculator
        self._add(
            menu,
            "resume",
            tr("Resume the calculation"),
            calculator.resume,
            lambda: not calculator.is_busy and not calculator.is_complete,
            "F5",
        )

    def _once_accepted(self, command: Callable[[], None]) -> Callable[[], None]:
        """For a command that makes a part from the selected one, and would take the old value under a refused one."""

        def run() -> None:
            require_accepted(self._window, self._document, self._document.refusals_in(self._document.selection))
            command()

        return run

    def _owner(self) -> EditCommands | ViaductCommands | ElementCommands:
        if self._window.elements.selected:
            return self._window.elements
        return self._window.viaduct_commands if self._document.selection[:1] == ("viaduct",) else self._edits

    def _can_duplicate(self) -> bool:
        path = self._document.selection
        return self._can_delete() and self._is_removable() and path[-1:] != ("jacket",) and path[-2:-1] != ("drawn",)

    def _is_removable(self) -> bool:
        return self._edits.is_removable or any(
            each.selected is not None for each in (self._window.viaduct_commands, self._window.elements)
        )

    def _can_delete(self) -> bool:
        return not self._window.tree.is_on_heading and (
            self._is_removable() or self._document.selection == ("viaduct",)
        )
