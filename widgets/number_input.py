"""Numbers typed by the user, with a comma or a point."""

import contextlib
import re
from html import escape

from PySide6.QtCore import QEvent, QLocale, Qt
from PySide6.QtGui import QHelpEvent, QKeyEvent, QKeySequence, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QStyle, QStyleOptionComboBox, QStylePainter, QToolTip, QWidget

from pierwright.core.errors import InputError
from pierwright.core.files.tables import parse_number
from pierwright.core.language import number, tr
from pierwright.core.model.base import Choice, FieldSpec, Model

_EITHER_WAY = re.compile(r"[-+−]?[1-9]\d{0,2}([.,])\d{3}")


def editable_text(value: float | int | str | None) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    return number(float(value), digits=12)


def shown_value(value: object) -> str:
    """Any value of a field as people read it. An optional part counts as its tick."""
    if isinstance(value, bool | Model):
        return tr("no") if value is False else tr("yes")
    if isinstance(value, Choice):
        return value.label
    return editable_text(value) if isinstance(value, float | int | str) else ""


def typed_number(text: str, whole: bool = False) -> float | int:
    """A fraction stays one where a whole number is wanted, so that the model refuses it with its own reason."""
    value = parse_number(text)
    with contextlib.suppress(OverflowError):
        if whole and value == int(value):
            return int(value)
    return value


def typed_force(text: str) -> float:
    """For values that run to thousands: a mark that may be either must be the decimal mark of the language."""
    if (found := _EITHER_WAY.fullmatch(text.strip())) and found[1] != number(0.5)[1]:
        whole, decimal = text.replace(found[1], ""), text.replace(found[1], number(0.5)[1])
        raise InputError(
            tr("{text} can be read in two ways: type {whole} or {decimal}", text=text, whole=whole, decimal=decimal)
        )
    return parse_number(text)


def typed_value(text: str, spec: FieldSpec) -> float | int:
    is_large = spec.unit in ("kN", "kNm", "kN/m", "kPa", "MPa", "mm") or (spec.name, spec.optional) == ("radius", True)
    return typed_force(text) if is_large else typed_number(text, spec.kind is int)


def system_decimal_mark() -> str:
    """That of the spreadsheet the user copies from."""
    return "," if QLocale.system().decimalPoint() == "," else "."


class FieldEdit(QLineEdit):
    """Leaves Undo and Redo to the project while nothing has been typed in it."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setAcceptDrops(False)  # a file dropped anywhere is for the window

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and not self.isModified():
            keys = QKeySequence.StandardKey
            if event.matches(keys.Undo) or event.matches(keys.Redo):
                event.ignore()
                return False
        return super().event(event)


class SteadyComboBox(QComboBox):
    """Scrolling a form past it must not change a material. A text that does not fit is whole in the tool tip."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)
        self.setMaxVisibleItems(20)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def width_wanted(self) -> int:
        """To show the whole of the present text."""
        return self.fontMetrics().horizontalAdvance(self.currentText()) + self._trimmings()

    def _trimmings(self) -> int:
        return 28 + (0 if self.itemIcon(self.currentIndex()).isNull() else self.iconSize().width() + 4)

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        room = self.width() - self._trimmings() + 1
        option.currentText = self.fontMetrics().elidedText(option.currentText, Qt.TextElideMode.ElideMiddle, room)
        painter = QStylePainter(self)
        painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
        painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)
        painter.end()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.width_wanted() > self.width():
            QToolTip.showText(event.globalPos(), f"<p>{escape(self.currentText())}</p>{self.toolTip()}", self)
            return True
        return super().event(event)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        super().showPopup()
