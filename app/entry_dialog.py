"""Asks where the program should have an entry, and adds or removes it."""

import sys
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from pierwright.app.desktop_entry import DesktopEntry
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.widgets.grid_view import plain_tip
from pierwright.widgets.marks import Notice, PlainLabel


def places() -> dict[str, Path]:
    """The user's own folders, each under the words that offer it."""
    kinds = QStandardPaths.StandardLocation
    menu, desktop = map(QStandardPaths.writableLocation, (kinds.ApplicationsLocation, kinds.DesktopLocation))
    if sys.platform == "darwin":
        menu = str(Path.home() / "Applications")
    in_menu = tr("In the Start menu") if sys.platform == "win32" else tr("Among the applications")
    return {text: Path(folder) for text, folder in ((in_menu, menu), (tr("On the desktop"), desktop)) if folder}


class EntryDialog(QDialog):
    def __init__(self, parent: QWidget, data_folder: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Desktop or menu entry"))
        self.boxes = {QCheckBox(text): DesktopEntry(folder, data_folder) for text, folder in places().items()}
        self.notice = Notice()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        words = PlainLabel(tr("Tick where Pierwright should have an icon that starts it. Clear a box to remove one."))
        layout = QVBoxLayout(self)
        for widget in (words, *self.boxes, self.notice, buttons):
            layout.addWidget(widget)
        for box, entry in self.boxes.items():
            box.setChecked(entry.path.exists())
            box.setToolTip(plain_tip(str(entry.path)))
        self.setMinimumWidth(420)

    def accept(self) -> None:
        try:
            for box, entry in self.boxes.items():
                if box.isChecked():
                    entry.make()
                elif entry.path.exists():
                    entry.remove()
        except InputError as error:
            self.notice.say(str(error))
            self.adjustSize()
        else:
            super().accept()
