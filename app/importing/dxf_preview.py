"""The figures of the drawing import: the section as it will be, with what is left out around it."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from pierwright.core.arrays import Floats
from pierwright.core.figures.figure import (
    ACCENT,
    CONCRETE_FILLS,
    FAILING,
    FAINT,
    INK,
    WARNING,
    Area,
    Discs,
    Figure,
    Label,
    Line,
    Marks,
    Shape,
)
from pierwright.core.figures.section_drawing import drawing as section_frame
from pierwright.core.files.dxf import DxfDrawing, ImportedDrawing, ListedLoop
from pierwright.core.files.dxf.curves import XY, Affine
from pierwright.core.files.dxf.items import Item
from pierwright.core.language import tr
from pierwright.core.section.geometry import geometry_of

# More would make the view slow to pan.
_MOST_LINES, _MOST_LABELS = 3_000, 50
_SMALL_CIRCLE = 0.1


def imported_figure(
    imported: ImportedDrawing, whole: bool = False, picked: Sequence[Item] = (), marked: Sequence[ListedLoop] = ()
) -> Figure:
    """Unless `whole`, only the surroundings of the section are shown: a title frame would dwarf it."""
    geometry = geometry_of(imported.regions)
    margin = 0.25 * geometry.size.max()
    window = None if whole else np.array([geometry.hull.min(axis=0) - margin, geometry.hull.max(axis=0) + margin])
    shapes: list[Shape] = []
    for position, rings in enumerate(geometry.rings):
        is_new = position in imported.jacket
        shapes.append(Area(rings, CONCRETE_FILLS[is_new], legend=tr("Jacket") if is_new else tr("Concrete")))
    for is_doubtful, colour, legend in ((False, FAINT, tr("Left out")), (True, WARNING, tr("Left out: check"))):
        items = [item for group in imported.skipped if group.reason.is_doubtful == is_doubtful for item in group.items]
        shapes += _item_shapes(items, imported.placement, window, colour, legend)
    for rule in imported.bars:
        shapes.append(Discs(np.array(rule.points), np.full(len(rule.points), rule.diameter / 2000), INK, tr("Bars")))
    for position, shape in enumerate(imported.shapes[:_MOST_LABELS] if len(imported.shapes) > 1 else (), start=1):
        if whole or shape.chosen:
            shapes.append(Label(imported.placement.place(shape.place), str(position), ACCENT, boxed=True))
    if picked:
        shapes += _item_shapes(picked, imported.placement, None, FAILING, tr("Selected"), 2.5)
    return section_frame("", [*shapes, *_marked_shapes(marked, imported.placement)])


def raw_figure(drawing: DxfDrawing, fault: XY | None = None, marked: Sequence[ListedLoop] = ()) -> Figure:
    """The lines of the file in its own units, for as long as it gives no section."""
    shapes = _item_shapes([item for item in drawing.items if item.ring], Affine(), None, INK, "")
    shapes += _marked_shapes(marked, Affine())
    if fault:
        shapes.append(Marks(np.array([fault]), FAILING, "ring", 16, legend=tr("Fault")))
    return Figure("", shapes, tr("x [drawing units]"), tr("y [drawing units]"), to_scale=True)


def _marked_shapes(loops: Sequence[ListedLoop], placement: Affine) -> list[Shape]:
    """The loops that are picked or asked about. A ring stands for a circle, which may be too small to see."""
    lines = [placement.points(loop.points) for loop in loops[:_MOST_LINES] if not loop.diameter]
    shapes: list[Shape] = [Line(points, ACCENT, 2.5) for points in lines]
    if centres := [loop.points[:-1].mean(axis=0) for loop in loops if loop.diameter]:
        shapes.append(Marks(placement.points(np.array(centres)), ACCENT, "ring", 14))
    return shapes


def _item_shapes(
    items: Iterable[Item], placement: Affine, window: Floats | None, colour: str, legend: str, width: float = 1.0
) -> list[Shape]:
    """A line for each curve, and a mark for a text or for a circle too small to catch the eye."""
    shapes: list[Shape] = []
    places = []
    for item in items:
        if len(shapes) >= _MOST_LINES:
            break
        if len(item.points) > 1:
            lines = _clipped(placement.points(item.points), window)
            shapes += [Line(points, colour, width, legend=legend) for points in lines]
        if item.place and (not item.ring or 0 < item.diameter * abs(placement.along_x) < _SMALL_CIRCLE):
            places.append(item.place)
    marks = placement.points(np.array(places, dtype=float).reshape(-1, 2))
    if window is not None:
        marks = marks[((marks >= window[0]) & (marks <= window[1])).all(axis=1)]
    return [*shapes, Marks(marks, colour, "plus", 7 * width, legend=legend)] if len(marks) else shapes


def _clipped(points: Floats, window: Floats | None) -> list[Floats]:
    if window is None:
        return [points]
    parts = shapely.get_parts(shapely.clip_by_rect(shapely.LineString(points), *window.ravel().tolist()))
    return [shapely.get_coordinates(part) for part in parts if not part.is_empty]
