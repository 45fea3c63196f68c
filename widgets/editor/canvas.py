"""The drawing of a section, and the link between the mouse and its tools."""

from collections.abc import Callable

import numpy as np
import shapely
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QFontMetricsF, QKeyEvent, QMouseEvent

from pierwright.core.errors import InputError
from pierwright.core.figures import section_drawing as draw
from pierwright.core.figures.figure import ACCENT, INK, Line, Marks, Shape
from pierwright.core.model.paths import Path, part_at
from pierwright.core.model.project import Section
from pierwright.core.model.reinforcement import DrawnTie
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.dimensions import Dimension, dimensions_of
from pierwright.core.section.handles import XY, Handle, Kind, handles_of
from pierwright.widgets.editor.tools import SelectTool, Tool
from pierwright.widgets.figure_painter import label_rectangle
from pierwright.widgets.figure_view import CLICK_PIXELS, PICK_PIXELS, FigureView
from pierwright.widgets.number_input import FieldEdit, editable_text

_TIE_REACH = 0.15  # m
_LEFT = Qt.MouseButton.LeftButton


class SectionCanvas(FigureView):
    """Paths in its signals lead from the section to a part. A drag is previewed, then kept as one edit or dropped."""

    edited = Signal(object, object, str)
    previewed = Signal(object, object)
    preview_kept = Signal(str)
    preview_dropped = Signal()
    part_chosen = Signal(object)
    dimension_typed = Signal(object, str, str)
    refused = Signal(str)
    pointed_at = Signal(float, float)
    tool_finished = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.built: BuiltSection | None = None
        self.selected: Path = ()
        self.grid_step = 0.05
        self.tool: Tool = SelectTool(self)
        self._drawn: list[Shape] = []
        self._handles: list[Handle] | None = None
        self._held_view: bool | None = None
        self._typed_dimension: tuple[int, Dimension] | None = None
        self.dimension_edit = FieldEdit(self)
        self.dimension_edit.hide()
        self.dimension_edit.returnPressed.connect(self._dimension_typed)
        self.dimension_edit.editingFinished.connect(self._leave_dimension)
        self.setMouseTracking(True)

    def show_section(
        self, section: Section, built: BuiltSection, selected: Path, overlay: list[Shape], dimensioned: bool
    ) -> None:
        if built is not self.built:
            self._handles = None
        self.section, self.built, self.selected, self._dimensioned = section, built, selected, dimensioned
        kind, index = (*selected, None, None)[:2]
        shapes = draw.concrete_shapes(built, index if kind == "region" and isinstance(index, int) else None)
        bars = [draw.bar_discs(built), *draw.jacket_bar_shapes(built)]
        shapes = draw.layered(shapes, [*draw.stirrup_shapes(built), *bars, *overlay])
        shapes += draw.axes_shapes(built)
        if kind == "stirrups":
            shapes += draw.held_bar_shapes(built.bare or built)
        if isinstance(tie := part_at(section, selected), DrawnTie):
            shapes.append(Line(np.array([*tie.points, tie.points[0]]), "#f08c00", 2.5))
        if kind == "bars":
            shapes.append(draw.bar_discs(built, built.bars.rules == index, "#f08c00"))
        for dimension in draw.drawn_dimensions(built) if dimensioned else []:
            shapes += draw.dimension_shapes(dimension, draw.stand_off(built), ACCENT if dimension.field else INK)
        grips = (
            [h.points[0] for h in self.handles() if h.path == selected and h.kind is Kind.POINT]
            if index is not None
            else []
        )
        shapes.append(Marks(np.array(grips).reshape(-1, 2), ACCENT, "square", 5))
        if not section.region:
            shapes.append(Marks(np.array([[-3.0, -3.0], [3.0, 3.0]]), INK, size=0))
        self._drawn = shapes + draw.problem_shapes(built)
        self.show_figure(draw.drawing("", self._drawn))
        self._show_tool()

    def _show_tool(self) -> None:
        """Without fitting: the view must not chase the pointer."""
        self.figure = draw.drawing("", self._drawn + self.tool.shapes())
        self.viewport().update()

    def use_tool(self, tool: type[Tool]) -> None:
        self.tool.cancel()
        self.tool = tool(self)
        self.viewport().setCursor(Qt.CursorShape.ArrowCursor if tool is SelectTool else Qt.CursorShape.CrossCursor)
        self._show_tool()

    @property
    def reach(self) -> float:
        return PICK_PIXELS * self.units_per_pixel

    def handles(self) -> list[Handle]:
        if self._handles is None:
            self._handles = handles_of(self.section) if self.built else []
        return self._handles

    def handle_at(self, point: XY, wanted: Callable[[Handle], bool]) -> Handle | None:
        """Points come before edges, and those of the chosen part before the others."""
        reach = self.reach
        near = [(d, handle) for handle in self.handles() if wanted(handle) and (d := handle.distance_to(point)) < reach]

        # Bars lie a few pixels from a face, so they win over it only once their group is chosen or they are nearer.
        def rank(found: tuple[float, Handle]) -> tuple[bool, float]:
            distance, handle = found
            favoured = handle.kind is Kind.POINT and (handle.path == self.selected or handle.path[0] == "region")
            return not favoured, distance

        return min(near, key=rank)[1] if near else None

    def part_at(self, point: XY) -> Path | None:
        if self.built is None:
            return None
        bars, stirrups = self.built.bars, self.section.transverse_steel
        for n, tie in enumerate(stirrups.drawn if stirrups else ()):
            if shapely.LineString([*tie.points, tie.points[0]]).distance(shapely.Point(point)) < self.reach / 2:
                return "stirrups", "drawn", n
        distances = np.hypot(*(bars.centres - point).T) - bars.radii
        if len(distances) and distances.min() < self.reach / 2:
            rule = int(bars.rules[distances.argmin()])
            return ("bars", rule) if rule < len(self.section.bars) else ("jacket",)
        holds = (polygon.contains(shapely.Point(point)) for polygon in self.built.geometry.polygons)
        index = next((index for index, inside in enumerate(holds) if inside), None)
        return None if index is None else ("region", index) if index < len(self.section.region) else ("jacket",)

    def bar_near(self, point: XY) -> XY | None:
        """The centre of the nearest bar within reach of a tie; under a jacket, of the old bars."""
        centres = (self.built.bare or self.built).bars.centres if self.built else np.empty((0, 2))
        distances = np.hypot(*(centres - point).T)
        if not len(centres) or distances.min() > max(2 * self.reach, _TIE_REACH):
            return None
        x, y = centres[distances.argmin()].round(4).tolist()
        return x, y

    def snapped(self, point: XY, moving: Handle | None = None) -> XY:
        """To a vertex nearby, else to the grid. The end of a tie goes to a bar."""
        if moving and moving.path[0] == "stirrups" and (bar := self.bar_near(point)):
            return bar
        rings = [ring for region in self.built.geometry.rings for ring in region] if self.built else []
        is_bar = self.selected[:1] == ("bars",) or (moving is not None and moving.path[0] == "bars")
        if self.grid_step and rings and not is_bar and moving is None:
            corners = np.concatenate(rings)
            distances = np.hypot(*(corners - point).T)
            if len(distances) and distances.min() < self.reach:
                x, y = np.round(corners[distances.argmin()], 9).tolist()
                return x, y
        step = self.grid_step or 0.001
        return round(round(point[0] / step) * step, 6) + 0.0, round(round(point[1] / step) * step, 6) + 0.0

    def dimension_at(self, point: XY) -> tuple[int, Dimension] | None:
        if self.built is None or not self._dimensioned:
            return None
        pixel, metrics = QPointF(*self.to_pixels(np.array(point))), QFontMetricsF(self.font())
        for index, region in enumerate(self.section.region):
            for dimension in dimensions_of(region):
                if self.built.jacket and any(dimension.outwards):
                    continue  # the jacket's overall size is drawn in its place
                label = draw.dimension_label(dimension, draw.stand_off(self.built))
                if (
                    label_rectangle(label, self.to_pixels(np.array(label.point)), metrics)
                    .adjusted(2, 2, -2, -2)
                    .contains(pixel)
                ):
                    return index, dimension
        return None

    def type_dimension(self, region: int, dimension: Dimension) -> None:
        assert self.built is not None
        x, y = draw.dimension_label(dimension, draw.stand_off(self.built)).point
        edit, place = self.dimension_edit, self.position_of((x, y)).toPoint()
        self._typed_dimension = region, dimension
        edit.setText(editable_text(dimension.value))
        edit.setGeometry(place.x() - 32, place.y() - 11, 64, edit.sizeHint().height())
        edit.show()
        edit.setFocus()
        edit.selectAll()

    def _dimension_typed(self) -> None:
        if self._typed_dimension is None:
            return
        index, dimension = self._typed_dimension
        self.close_dimension()
        self.dimension_typed.emit(("region", index), dimension.field, self.dimension_edit.text())

    def _leave_dimension(self) -> None:
        if not self.dimension_edit.hasFocus():
            if self.dimension_edit.isModified():
                self._dimension_typed()
            self.close_dimension()

    def close_dimension(self) -> None:
        self._typed_dimension = None
        if self.dimension_edit.hasFocus():
            self.setFocus()
        self.dimension_edit.hide()

    def _attempt(self, step: Callable[[], object]) -> None:
        try:
            step()
        except InputError as error:
            self.refused.emit(str(error))
        self._show_tool()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.close_dimension()
        if event.button() == _LEFT and self.built and self.tool.press(self.point_at(event.position())):
            # The view holds still under the pointer for as long as the drag lasts.
            self._held_view, self.following = self.following, False
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = self.point_at(event.position())
        if self._held_view is not None:
            self._attempt(lambda: self.tool.drag(point))
            return
        super().mouseMoveEvent(event)
        if self.built and not event.buttons():
            self.tool.hover(point)
            self.pointed_at.emit(*self.snapped(point))
            self._show_tool()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        point, pressed = self.point_at(event.position()), self._pressed_at
        if self._held_view is not None:
            self.following, self._held_view = self._held_view, None
            self._attempt(lambda: self.tool.release(point))
            return
        super().mouseReleaseEvent(event)
        if self.built and pressed is not None and (event.position() - pressed).manhattanLength() < CLICK_PIXELS:
            self._attempt(lambda: self.tool.click(point))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == _LEFT and self.built:
            self._attempt(lambda: self.tool.double_click(self.point_at(event.position())))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.close_dimension()
            self._attempt(self.tool.cancel)
            self.tool_finished.emit()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._attempt(self.tool.finish)
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._attempt(self.tool.delete)
        else:
            super().keyPressEvent(event)
