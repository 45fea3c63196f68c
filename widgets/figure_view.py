"""A figure on a pyqtgraph canvas: zoom, pan, fit, pick a load point, save as PNG or SVG."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QFontMetricsF, QImage, QKeyEvent, QMouseEvent, QPainter, QResizeEvent
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QGraphicsItem, QWidget

from pierwright.core.arrays import Floats
from pierwright.core.figures.figure import ACCENT, INK, Figure, Label, Marks
from pierwright.core.language import number
from pierwright.widgets.figure_painter import label_rectangle, legend_layout, paint_legend, paint_shapes
from pierwright.widgets.painting import guarded
from pierwright.widgets.theme import PAPER, is_dark, on_white_paper, shade

CLICK_PIXELS = 5
PICK_PIXELS = 8
_TITLE_HEIGHT = 20
_AXES = "#7b8794"
_ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}
_ZOOMS = {Qt.Key.Key_Plus: 0.8, Qt.Key.Key_Equal: 0.8, Qt.Key.Key_Minus: 1.25}


class _Axis(pg.AxisItem):
    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [number(round(float(value), 9), digits=9) for value in values]


class _Shapes(QGraphicsItem):
    """One item paints the whole figure in the pixels of the view, which is far quicker than an item per shape."""

    def __init__(self, view: "FigureView") -> None:
        super().__init__(view.box)
        self._view = view
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, 1e5, 1e5)

    def paint(self, painter: QPainter, option: Any, widget: QWidget | None = None) -> None:
        with guarded(painter):
            self._paint(painter, on_screen=widget is not None)

    def _paint(self, painter: QPainter, on_screen: bool) -> None:
        view, area = self._view, self._view.box.rect()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(view.font())
        paint_shapes(painter, view.figure.shapes, view.to_pixels, area)
        paint_legend(painter, view.figure.legend(), area)
        if not view.figure.shapes:
            painter.setPen(shade(INK))
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(area.adjusted(12, 0, -12, 0), flags, view.figure.title)
        if view.shows_focus and on_screen:
            painter.setPen(shade(ACCENT))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(area.adjusted(1, 1, -1, -1))


class FigureView(pg.PlotWidget):
    """Follows each new figure until the user zooms or pans; `fit` makes it follow again."""

    row_picked = Signal(int)
    point_clicked = Signal(float, float)

    def __init__(self) -> None:
        axes = {side: _Axis(side) for side in ("left", "bottom")}
        super().__init__(axisItems=axes, enableMenu=False)
        self.box = self.plotItem.vb
        self.figure = Figure()
        self.following, self.shows_focus = True, False
        self._pressed_at: QPointF | None = None
        self._frame: tuple[object, ...] = ()
        self.plotItem.hideButtons()
        self.box.disableAutoRange()
        for axis in axes.values():
            axis.enableAutoSIPrefix(False)
            axis.setStyle(maxTickLevel=0, maxTextLevel=0)
        self._title = self.scene().addSimpleText("", self.font())
        self._shapes = _Shapes(self)
        self.box.sigRangeChangedManually.connect(self._stop_following)
        self.box.sigResized.connect(self._refit)
        self.box.sigRangeChanged.connect(self._repaint)
        self.setMinimumSize(200, 160)
        self.setAcceptDrops(False)
        self.show_figure(self.figure)
        self.follow_theme()

    def follow_theme(self) -> None:
        self.setBackground(shade(PAPER))
        self._title.setBrush(shade(INK))
        for side in ("left", "bottom"):
            self.plotItem.getAxis(side).setPen(shade(_AXES))
            self.plotItem.getAxis(side).setTextPen(shade(INK))

    def show_figure(self, figure: Figure) -> None:
        self.figure = figure
        frame = figure.x_label, figure.y_label, figure.to_scale, bool(figure.title and figure.shapes)
        if frame != self._frame:
            self._frame = frame
            for side, label in (("bottom", figure.x_label), ("left", figure.y_label)):
                self.plotItem.setLabel(side, label, color=shade(INK).name())
                self.plotItem.showAxis(side, bool(label))
                self.plotItem.getAxis(side).setTickDensity(1.5 if figure.to_scale or side == "left" else 0.9)
            self.plotItem.showGrid(not figure.to_scale, not figure.to_scale, 0.25)
            self.plotItem.layout.setContentsMargins(1, _TITLE_HEIGHT if frame[-1] else 4, 6, 1)
            self.box.setAspectLocked(figure.to_scale)
        self._place_title()
        self._refit()
        self._repaint()

    def _place_title(self) -> None:
        title = self.figure.title if self.figure.shapes else ""
        self._title.setText(self.fontMetrics().elidedText(title, Qt.TextElideMode.ElideRight, self.width() - 12))
        self._title.setPos(6, 2)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if "_shapes" in self.__dict__:
            self._place_title()

    def fit(self) -> None:
        self.following = True
        self._refit()

    def _stop_following(self) -> None:
        self.following = False

    def _repaint(self) -> None:
        self._shapes.update()

    def _refit(self) -> None:
        """The least range that shows every shape and label below the legend."""
        size = np.array([self.box.width(), self.box.height()])
        if not self.following or size.min() < 40:
            return
        metrics = QFontMetricsF(self.font())
        legend = max((box.bottom() for box in legend_layout(self.figure.legend(), metrics, size[0])), default=0.0)
        room = np.maximum(size - [24, 20 + legend], 20)
        low, high = corners = self.figure.bounds()
        labels = [shape for shape in self.figure.shapes if isinstance(shape, Label)]
        anchors = np.array([label.point for label in labels], dtype=float).reshape(-1, 1, 2)
        boxes = np.array([label_rectangle(label, np.zeros(2), metrics).getCoords() for label in labels]).reshape(
            -1, 2, 2
        )
        for _ in range(3):
            per_pixel = self._per_pixel(high - low, room)
            points = np.vstack([*corners, (anchors + boxes * [1, -1] * per_pixel).reshape(-1, 2)])
            low, high = points.min(axis=0), points.max(axis=0)
        per_pixel = self._per_pixel(high - low, room)
        centre, half = (low + high) / 2 + np.array([0, legend / 2]) * per_pixel, size / 2 * per_pixel
        x_range, y_range = np.column_stack([centre - half, centre + half]).tolist()
        self.box.setRange(xRange=x_range, yRange=y_range, padding=0)

    def _per_pixel(self, extent: Floats, room: Floats) -> Floats:
        return np.full(2, (extent / room).max()) if self.figure.to_scale else extent / room

    def _scale(self) -> tuple[Floats, Floats]:
        (left, right), (bottom, top) = self.box.viewRange()
        return np.array([left, top]), np.array([self.box.width() / (right - left), self.box.height() / (bottom - top)])

    def to_pixels(self, points: Floats) -> Floats:
        """From the corner of the plotting area."""
        corner, scale = self._scale()
        return (points - corner) * scale

    def position_of(self, point: tuple[float, float]) -> QPointF:
        """Where a point of the figure is in this widget."""
        return self.box.mapToScene(QPointF(*self.to_pixels(np.array(point, dtype=float))))

    def point_at(self, position: QPointF) -> tuple[float, float]:
        corner, scale = self._scale()
        x, y = (np.array(self.box.mapFromScene(position).toTuple()) / scale + corner).tolist()
        return x, y

    @property
    def units_per_pixel(self) -> float:
        return 1 / float(self._scale()[1][0])

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position() if event.button() == Qt.MouseButton.LeftButton else None
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self._pressed_at is not None and (event.position() - self._pressed_at).manhattanLength() < CLICK_PIXELS:
            self._pick(self.to_pixels(np.array(self.point_at(event.position()))))
            self.point_clicked.emit(*self.point_at(event.position()))
        self._pressed_at = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _ARROWS:
            self.nudge(*_ARROWS[key])
        elif key in _ZOOMS:
            self._stop_following()
            self.box.scaleBy((_ZOOMS[key], _ZOOMS[key]))
        elif key == Qt.Key.Key_Home:
            self.fit()
        else:
            super().keyPressEvent(event)

    def nudge(self, across: int, up: int) -> None:
        (left, right), (bottom, top) = self.box.viewRange()
        self._stop_following()
        self.box.translateBy(x=across * (right - left) / 10, y=up * (top - bottom) / 10)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.shows_focus = event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason)
        self._repaint()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if self.shows_focus:
            self.shows_focus = False
            self._repaint()

    def _pick(self, pixel: Floats) -> None:
        nearest, row = float(PICK_PIXELS), None
        for shape in self.figure.shapes:
            if isinstance(shape, Marks) and shape.rows is not None and len(shape.rows):
                distances = np.hypot(*(self.to_pixels(shape.points) - pixel).T)
                if distances.min() < nearest:
                    nearest, row = distances.min(), int(shape.rows[distances.argmin()])
        if row is not None:
            self.row_picked.emit(row)

    def _render_on(self, device: QImage | QSvgGenerator, scale: int) -> None:
        area = QRectF(0, 0, self.width(), self.height())
        target = QRectF(0, 0, scale * area.width(), scale * area.height())
        was_dark = is_dark()
        with on_white_paper(), QPainter(device) as painter:
            if was_dark:
                self.follow_theme()
            painter.fillRect(target, Qt.GlobalColor.white)
            self.scene().prepareForPaint()
            self.scene().render(painter, target, area)
        if was_dark:
            self.follow_theme()

    def image(self) -> QImage:
        """At three times the size on screen, to print sharply."""
        image = QImage(3 * self.width(), 3 * self.height(), QImage.Format.Format_RGB32)
        self._render_on(image, 3)
        return image

    def encoded(self, as_svg: bool) -> bytes:
        """The view as the content of an SVG or PNG file."""
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        if as_svg:
            generator = QSvgGenerator()
            generator.setOutputDevice(buffer)
            generator.setSize(self.size())
            generator.setViewBox(self.rect())
            generator.setResolution(self.logicalDpiX())
            self._render_on(generator, 1)
        else:
            self.image().save(buffer, "PNG")  # type: ignore[call-overload]
        return bytes(buffer.data().data())


class TurnableView(FigureView):
    """Dragging turns the figure, in radians, where a flat view would pan."""

    turned = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.turn, self.tilt = 0.6, 0.35
        self._last: QPointF | None = None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._last = event.position()
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._last is None or event.buttons() != Qt.MouseButton.LeftButton:
            super().mouseMoveEvent(event)
            return
        step, self._last = event.position() - self._last, event.position()
        self._turn_by(step.x() / 100, step.y() / 100)

    def nudge(self, across: int, up: int) -> None:
        self._turn_by(across / 10, -up / 10)

    def _turn_by(self, across: float, down: float) -> None:
        self.turn -= across
        self.tilt = float(np.clip(self.tilt + down, -1.5, 1.5))
        self.turned.emit()
