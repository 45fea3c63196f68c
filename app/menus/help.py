"""The Help menu. What it opens is loaded when it is first wanted."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from pierwright.app import dialogs
from pierwright.app.help.shortcuts import show_shortcuts
from pierwright.app.help.topics import TOPICS, HelpTopic, topic_in_view
from pierwright.app.menus.group import MenuGroup
from pierwright.core.language import tr
from pierwright.core.version import VERSION

if TYPE_CHECKING:
    from pierwright.app.help.viewer import HelpViewer


class HelpMenu(MenuGroup):
    viewer: "HelpViewer | None" = None

    def fill(self, menu: QMenu) -> None:
        about = tr(
            "Pierwright {version} checks bridge piers and piles to NTC 2018, NTC 2008 and Eurocode 2. "
            "Its results are the responsibility of the engineer who signs them.",
            version=VERSION,
        )
        self._add(menu, "help", tr("Help for this page"), lambda: self._show(topic_in_view(self._document)), keys="F1")
        self._add(menu, "tutorial", tr("Tutorial and manual"), partial(self._show, TOPICS["start"]))
        self._add(menu, "shortcuts", tr("Keyboard shortcuts"), partial(show_shortcuts, self._window), keys="Ctrl+K")
        menu.addSeparator()
        self._add(menu, "entry", tr("Desktop or menu entry") + "…", self._offer_entry)
        self._add(menu, "validate", tr("Validate this version…"), self._validate)
        self._add(menu, "about", tr("About Pierwright"), partial(dialogs.show_text, self._window, about))

    def _show(self, topic: HelpTopic) -> None:
        from pierwright.app.help.viewer import HelpViewer

        self.viewer = self.viewer or HelpViewer(self._window)
        self.viewer.show_topic(topic)

    def _offer_entry(self) -> None:
        from pierwright.app.entry_dialog import EntryDialog

        dialog = EntryDialog(self._window, self._window.preferences.folder)
        dialog.exec()
        dialog.deleteLater()

    def _validate(self) -> None:
        from pierwright.app.validation_dialog import show_validation

        show_validation(self._window)
