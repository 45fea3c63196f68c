"""The mouse tools of the section canvas, each a small state machine. Points are in the drawing's metres."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from pierwright.core.figures.figure import ACCENT, Line, Marks, Shape
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Model
from pierwright.core.model.paths import part_at
from pierwright.core.model.regions import Polygon
from pierwright.core.model.reinforcement import BarPoints
from pierwright.core.section.editing import with_drawn_tie, with_void
from pierwright.core.section.handles import XY, Drag, Handle, Kind
from pierwright.widgets.figure_view import CLICK_PIXELS

if TYPE_CHECKING:
    from pierwright.widgets.editor.canvas import SectionCanvas

_HOT = "#f08c00"


class Tool:
    """`press` returns whether the tool takes the drag; if not, the drag pans. Any method may raise InputError."""

    label = ""
    hint = ""

    def __init__(self, canvas: "SectionCanvas") -> None:
        self.canvas = canvas

    def press(self, point: XY) -> bool:
        return False

    def drag(self, point: XY) -> None: ...

    def release(self, point: XY) -> None: ...

    def hover(self, point: XY) -> None: ...

    def click(self, point: XY) -> None: ...

    def double_click(self, point: XY) -> None: ...

    def finish(self) -> None: ...

    def delete(self) -> None: ...

    def cancel(self) -> None: ...

    def shapes(self) -> list[Shape]:
        return []


class SelectTool(Tool):
    label = N_("Select")
    hint = N_(
        "Drag a face, vertex or single bar; click a dimension to type it. Double-click an edge of a free outline "
        "to add a vertex; Delete removes the one under the pointer."
    )

    def __init__(self, canvas: "SectionCanvas") -> None:
        super().__init__(canvas)
        self._under: Handle | None = None
        self._held: Handle | None = None
        self._start: XY = (0.0, 0.0)
        self._pointer: XY | None = None
        self._moved = False

    def _action(self, handle: Handle) -> Callable[[Drag], Model] | None:
        return handle.dragged

    def _handle_at(self, point: XY) -> Handle | None:
        return self.canvas.handle_at(point, lambda handle: self._action(handle) is not None)

    def hover(self, point: XY) -> None:
        self._pointer, self._under = point, self._handle_at(point)

    def press(self, point: XY) -> bool:
        self._held = None if self.canvas.dimension_at(point) else self._handle_at(point)
        self._start, self._moved = point, False
        return self._held is not None

    def drag(self, point: XY) -> None:
        self._moved = self._moved or math.dist(point, self._start) > CLICK_PIXELS * self.canvas.units_per_pixel
        if self._held and self._moved and (action := self._action(self._held)):
            self._under = None
            drag = Drag(self._start, point, self.canvas.snapped(point, self._held), self.canvas.grid_step)
            self.canvas.previewed.emit(self._held.path, action(drag))

    def release(self, point: XY) -> None:
        held, self._held = self._held, None
        if held and self._moved:
            self.canvas.preview_kept.emit(tr("Drag"))
        if held:
            self.canvas.part_chosen.emit(held.path)

    def click(self, point: XY) -> None:
        if found := self.canvas.dimension_at(point):
            self.canvas.type_dimension(*found)
        elif path := self.canvas.part_at(point):
            self.canvas.part_chosen.emit(path)

    def double_click(self, point: XY) -> None:
        handle = self._handle_at(point)
        if handle and handle.split:
            self.canvas.edited.emit(handle.path, handle.split(self.canvas.snapped(point)), tr("Insert vertex"))
        elif handle is None and not self.canvas.dimension_at(point):
            self.canvas.fit()

    def delete(self) -> None:
        handle, self._under = self._handle_at(self._pointer) if self._pointer else None, None
        if handle and handle.removed:
            self.canvas.edited.emit(handle.path, handle.removed(), tr("Delete point"))

    def cancel(self) -> None:
        self._held = self._under = None
        self.canvas.preview_dropped.emit()

    def shapes(self) -> list[Shape]:
        if self._under is None:
            return []
        points = self._under.points
        return [Line(points, _HOT, 3.0) if self._under.kind is Kind.EDGE else Marks(points, _HOT, "ring", 12)]


class ArcTool(SelectTool):
    label = N_("Arc")
    hint = N_("Drag an edge of a free outline to bend it into an arc.")

    def _action(self, handle: Handle) -> Callable[[Drag], Model] | None:
        return handle.bent


class OutlineTool(Tool):
    label = N_("Outline")
    hint = N_("Click each corner. Click the first again or press Enter to close; Delete takes one back, Esc gives up.")

    def __init__(self, canvas: "SectionCanvas") -> None:
        super().__init__(canvas)
        self._corners: list[XY] = []
        self._pointer: XY | None = None

    def _snapped(self, point: XY) -> XY:
        return self.canvas.snapped(point)

    def hover(self, point: XY) -> None:
        self._pointer = self._snapped(point)

    def click(self, point: XY) -> None:
        corner = self._snapped(point)
        if len(self._corners) > 2 and (
            corner == self._corners[0] or math.dist(point, self._corners[0]) < self.canvas.reach
        ):
            self.finish()
        elif corner not in self._corners[-1:]:
            self._corners.append(corner)

    def double_click(self, point: XY) -> None:
        self.click(point)
        self.finish()

    def finish(self) -> None:
        if len(self._corners) > 2:
            ring, self._corners = tuple((x, y, 0.0) for x, y in self._corners), []
            self._add(ring)
            self.canvas.tool_finished.emit()

    def _add(self, ring: tuple[tuple[float, float, float], ...]) -> None:
        path = ("region", len(self.canvas.section.region))
        self.canvas.edited.emit(path, Polygon.parse({"outline": ring}), tr("Draw outline"))
        self.canvas.part_chosen.emit(path)

    def delete(self) -> None:
        self._corners = self._corners[:-1]

    def cancel(self) -> None:
        self._corners = []

    def shapes(self) -> list[Shape]:
        points = np.array([*self._corners, *([self._pointer] if self._pointer else [])]).reshape(-1, 2)
        return [Line(points, ACCENT, 1.5, dashed=True), Marks(points, ACCENT, "square", 6)]


class VoidTool(OutlineTool):
    label = N_("Void")
    hint = N_("Click each corner, then the first again. A void drawn across a face cuts it, as a door does.")

    def _add(self, ring: tuple[tuple[float, float, float], ...]) -> None:
        self.canvas.edited.emit((), with_void(self.canvas.section, ring), tr("Draw void"))


class BarTool(Tool):
    label = N_("Bar")
    hint = N_("Click to place a bar. It joins the single bars chosen in the tree, or starts a new group.")

    def click(self, point: XY) -> None:
        path, section = self.canvas.selected, self.canvas.section
        group = part_at(section, path)
        if not isinstance(group, BarPoints):
            path, group = ("bars", len(section.bars)), BarPoints.new()
        self.canvas.edited.emit(path, group.edited(points=(*group.points, self.canvas.snapped(point))), tr("Place bar"))
        self.canvas.part_chosen.emit(path)

    def double_click(self, point: XY) -> None:
        """Two quick clicks far enough apart are two bars; on one spot they are a slip."""
        if not self.canvas.handle_at(point, lambda handle: handle.path[0] == "bars"):
            self.click(point)


class HoopTool(OutlineTool):
    label = N_("Hoop")
    hint = N_("Click the bars in the corners of the hoop, then the first again.")

    def _snapped(self, point: XY) -> XY:
        return self.canvas.bar_near(point) or self.canvas.snapped(point)

    def _add(self, ring: tuple[tuple[float, float, float], ...]) -> None:
        stirrups = with_drawn_tie(self.canvas.section, [(x, y) for x, y, _ in ring])
        self.canvas.edited.emit(("stirrups",), stirrups, tr("Draw tie"))
        self.canvas.part_chosen.emit(("stirrups",))


class TieTool(HoopTool):
    label = N_("Cross-tie")
    hint = N_("Click a bar, then the bar across the concrete that the tie hooks.")

    def click(self, point: XY) -> None:
        if (bar := self._snapped(point)) not in self._corners:
            self._corners.append(bar)
        if len(self._corners) == 2:
            ends, self._corners = tuple((x, y, 0.0) for x, y in self._corners), []
            self._add(ends)

    def double_click(self, point: XY) -> None:
        """The second of two quick clicks ends a tie, and starts none."""
        if self._corners:
            self.click(point)


TOOLS: tuple[type[Tool], ...] = (SelectTool, OutlineTool, VoidTool, ArcTool, BarTool, TieTool, HoopTool)
