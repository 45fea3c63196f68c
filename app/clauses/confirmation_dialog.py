"""Asks who confirms some values against their documents, and when."""

import datetime
from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from pierwright.core.language import tr
from pierwright.core.limits import MAX_TEXT_LENGTH
from pierwright.widgets.marks import PlainLabel


class ConfirmationDialog(QDialog):
    """It can be accepted only with a name and a date."""

    def __init__(self, parent: QWidget, values: Sequence[str], name: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Confirm values"))
        self.name, self.date = QLineEdit(name), QLineEdit(f"{datetime.date.today():%d/%m/%Y}")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.ok = buttons.button(QDialogButtonBox.StandardButton.Ok)
        form = QFormLayout(self)
        form.addRow(PlainLabel(values[0] if len(values) == 1 else tr("Values picked: {count}.", count=len(values))))
        form.addRow(PlainLabel(tr("The report will say that this person compared them with their documents.")))
        for label, field in ((tr("Confirmed by"), self.name), (tr("Date"), self.date)):
            field.setMaxLength(MAX_TEXT_LENGTH)
            field.textChanged.connect(self._allow_if_signed)
            form.addRow(label, field)
        form.addRow(buttons)
        self.setMinimumWidth(460)
        self._allow_if_signed()

    def _allow_if_signed(self) -> None:
        self.ok.setEnabled(bool(self.name.text().strip() and self.date.text().strip()))
