"""How verdicts and faults look. A verdict always has a shape or a word as well as a colour."""

from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap
from PySide6.QtWidgets import QLabel

from pierwright.core.checks.records import Verdict
from pierwright.core.figures.figure import FAILING, INK, PASSING, WARNING
from pierwright.widgets.theme import PAPER, shade

VERDICT_COLOURS = {Verdict.PASS: PASSING, Verdict.NOT_CHECKED: WARNING, Verdict.FAIL: FAILING}
VERDICT_TINTS = {Verdict.NOT_CHECKED: "#fdf3dc", Verdict.FAIL: "#fde4e4"}
# The same in both themes.
WRONG_INPUT_STYLE = f"border: 1px solid {FAILING}; color: {INK}; background: {VERDICT_TINTS[Verdict.FAIL]};"
_STROKES: dict[Verdict, list[list[tuple[float, float]]]] = {
    Verdict.PASS: [[(17, 33), (28, 44), (47, 21)]],
    Verdict.FAIL: [[(21, 21), (43, 43)], [(21, 43), (43, 21)]],
    Verdict.NOT_CHECKED: [[(32, 17), (32, 35)], [(32, 47), (32, 47.5)]],
}
_PENCIL = (((2, 62), (7, 41), (23, 57)), ((10, 37), (45, 2), (62, 19), (27, 54)))


@cache
def verdict_icon(verdict: Verdict | None) -> QIcon:
    """Blank for None, so that texts stay in line."""
    pixmap = QPixmap(64, 64)
    pixmap.fill(Qt.GlobalColor.transparent)
    if verdict is not None:
        with QPainter(pixmap) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(VERDICT_COLOURS[verdict]))
            rounding = 28 if verdict is Verdict.PASS else 8
            painter.drawRoundedRect(QRectF(4, 4, 56, 56), rounding, rounding)
            painter.setPen(QPen(QColor("white"), 8, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
            for stroke in _STROKES[verdict]:
                painter.drawPolyline([QPointF(*point) for point in stroke])
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)  # or the selection would tint it
    return icon


@cache
def refusal_icon() -> QIcon:
    """A pencil, for a value that was typed and refused: its shape is that of no verdict."""
    pixmap = QPixmap(64, 64)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor("white"), 2))
        painter.setBrush(QColor(FAILING))
        for outline in _PENCIL:
            painter.drawPolygon([QPointF(*point) for point in outline])
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon


class PlainLabel(QLabel):
    """Wraps its text and never reads it as markup."""

    def __init__(self, text: str = "", style: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setText(text)
        if style:
            self.setStyleSheet(style)


class Notice(PlainLabel):
    """A line that says what is wrong, next to where it went wrong. It takes no room while empty."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._look, self._is_fault, self._is_over_drawing = "", True, False
        self.hide()

    def lay_over_drawing(self) -> None:
        self._is_over_drawing = True
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)

    def follow_theme(self) -> None:
        look = f"color: {shade(FAILING if self._is_fault else '#3e4c59').name()}; padding: 2px;"
        if self._is_over_drawing:
            look += f" background: {shade(PAPER, 215).name(QColor.NameFormat.HexArgb)};"
        if look != self._look:
            self._look = look
            self.setStyleSheet(look)

    def say(self, text: str, *, fault: bool = True) -> None:
        self._is_fault = fault
        self.follow_theme()
        self.setText(text[:1].upper() + text[1:] if text[:2].isalpha() and text[:2].isascii() else text)
        self.setVisible(bool(text))
