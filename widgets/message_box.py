"""A box that must be answered. Its text is never read as markup."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget


def message_box(parent: QWidget, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "Pierwright", text[:1].upper() + text[1:] if ":" not in text else text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    return box


def show_message(parent: QWidget, icon: QMessageBox.Icon, text: str, details: str = "") -> None:
    box = message_box(parent, icon, text)
    box.setDetailedText(details)
    box.exec()
    box.deleteLater()
