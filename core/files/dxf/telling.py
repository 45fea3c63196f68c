"""Telling what a closed line is: a frame, a jacket, old concrete, a void or a stirrup. Our rules; lengths are in mm."""

import math

import numpy as np
import shapely

from pierwright.core.arrays import Indices
from pierwright.core.files.dxf.answers import (
    BARS,
    BY_CHOICE,
    CONCRETE,
    FRAME,
    JACKET,
    MARK,
    OLD_CONCRETE,
    STIRRUP,
    TRUE_OUTLINE,
    TUBES,
    VOID,
    Answers,
)
from pierwright.core.files.dxf.bars import SMALLEST_MM, BarSearch
from pierwright.core.files.dxf.choices import Role
from pierwright.core.files.dxf.items import Item
from pierwright.core.files.dxf.layer_names import LayerWord, meanings, named
from pierwright.core.files.dxf.loops import Loop

# A line nearer to bars than a face can be is steel: the axis of a ring inside them, or either edge of a stirrup.
_RING_AXIS, _STIRRUP_EDGE, _RING_WIDTH = 13, 18, 26
_LEAST_COVER, _MOST_COVER, _THINNEST_JACKET = 15, 90, 30
_BESIDE_STIRRUP, _BESIDE_FACE, _SMALLEST_PIER = 40, 150, 250
_LARGEST_BAR, _LARGEST_TUBE, _LARGEST_LABEL = 70, 110, 400
_SURE_OF_FRAME = 3
_CONCRETE_NAMES = (LayerWord.CONCRETE, LayerWord.OLD)
_BY_ROLE = {Role.CONCRETE: CONCRETE, Role.JACKET: JACKET, Role.VOIDS: VOID, Role.IGNORE: BY_CHOICE}


class Judge:
    """Says what a loop is by where it lies: in nothing, in concrete or in a void."""

    def __init__(self, bars: BarSearch, texts: list[Item], mm: float) -> None:
        self._bars, self._mm = bars, mm
        self._texts = shapely.STRtree(shapely.points(np.array([text.place for text in texts]).reshape(-1, 2)))

    def outermost(self, loop: Loop) -> Answers:
        if loop.role is not Role.AUTOMATIC:
            return (_BY_ROLE[loop.role],)
        name, core = named(loop.layer), self._core(loop)
        if name is LayerWord.STIRRUP:
            return (STIRRUP,)
        is_bare = core is not None and not self._has_bars_between(loop, core)
        if name is LayerWord.JACKET:
            if core is None or not is_bare:
                return (JACKET,)
            # In Italian the steel casing of a pile has the same name as a jacket.
            is_thin = loop.polygon.area - core.polygon.area < _THINNEST_JACKET * self._mm * core.polygon.length
            return (FRAME, JACKET) if is_thin else (JACKET, FRAME)
        if any(inner.role in (Role.CONCRETE, Role.JACKET) and not inner.is_chosen for inner in loop.family()):
            return (FRAME, JACKET) if core and not is_bare else (FRAME,)
        signs = self._frame_signs(loop)
        if signs > _SURE_OF_FRAME:
            return (FRAME,)
        if core and is_bare and named(core.layer) in _CONCRETE_NAMES and name not in _CONCRETE_NAMES:
            return FRAME, JACKET
        if signs == _SURE_OF_FRAME:
            return FRAME, CONCRETE
        return (CONCRETE, FRAME) if signs == _SURE_OF_FRAME - 1 else (CONCRETE,)

    def in_void(self, loop: Loop, void: Loop) -> Answers:
        if loop.role is not Role.AUTOMATIC:
            return (_BY_ROLE[loop.role],)
        name = named(loop.layer)
        if name is LayerWord.STIRRUP:
            return (STIRRUP,)
        if name in (LayerWord.NOTES, LayerWord.VOID, LayerWord.DUCT, LayerWord.TUBE, LayerWord.SONIC_TUBE):
            return (MARK,)
        if name is LayerWord.JACKET:
            return JACKET, MARK
        # Without bars it may be something seen beyond the cut, whatever its layer is called.
        is_sure = name in _CONCRETE_NAMES and loop.layer != void.layer and self._has_cage(loop)
        return (CONCRETE,) if is_sure else (CONCRETE, MARK)

    def in_concrete(self, loop: Loop, outline: Loop, in_jacket: bool) -> Answers:
        """`in_jacket` says that `outline` is the outer face of a jacket, so that old concrete is looked for."""
        if loop.role is Role.AUTOMATIC:
            return self._unaided(loop, outline, in_jacket)
        if loop.role is Role.IGNORE and self._unaided(loop, outline, in_jacket)[0] is STIRRUP:
            return (STIRRUP,)  # so that its ties are still known by it
        if not loop.is_chosen and loop.role in (Role.CONCRETE, Role.JACKET):
            # The lines of one role are outlines and voids in turn.
            if in_jacket and (loop.role is Role.CONCRETE or self._has_cage(loop)):
                return (CONCRETE,)
            if outline.layer == loop.layer:
                return (VOID,)
            if loop.role is Role.JACKET:
                return (JACKET,)
            return (OLD_CONCRETE, VOID) if self._is_face_of_cage(loop) else (VOID,)
        if loop.role is Role.CONCRETE and outline.role is Role.AUTOMATIC and not in_jacket:
            return OLD_CONCRETE, TRUE_OUTLINE
        return (_BY_ROLE[loop.role],)

    def beside_stirrups(self, void: Loop, stirrups: list[Loop], outline: Loop) -> Answers | None:
        """For a seeming void that may be a tie without bars, or the second edge of a ring."""
        if void.role is not Role.AUTOMATIC or named(void.layer) in (LayerWord.VOID, LayerWord.DUCT):
            return None
        line = void.polygon.exterior
        shares_layer = any(outline.layer != void.layer == other.layer for other in stirrups)
        if any(line.intersects(other.polygon.exterior) for other in stirrups):
            if shares_layer and void.size[0] > _LARGEST_TUBE * self._mm:
                return (STIRRUP,)
            is_face = void.layer != outline.layer and named(void.layer) in _CONCRETE_NAMES
            return (VOID, STIRRUP) if is_face else (STIRRUP, VOID)
        if shares_layer and named(void.layer) not in _CONCRETE_NAMES:
            return (STIRRUP,) if named(void.layer) is LayerWord.RING else (STIRRUP, VOID)
        if any(self._runs_along(void, other.polygon.exterior, _RING_WIDTH) for other in stirrups):
            return (VOID, STIRRUP) if self._has_two_cages(void, outline) else (STIRRUP, VOID)
        return None

    def is_title_box(self, loop: Loop, frame: Loop) -> bool:
        touches = frame.polygon.exterior.distance(loop.polygon) < self._mm
        return loop.role is Role.AUTOMATIC and touches and _is_rectangle(loop) and len(self._held(loop)) < 2

    def _unaided(self, loop: Loop, outline: Loop, in_jacket: bool) -> Answers:
        return self._by_name(loop, outline, in_jacket) or self._by_shape(loop, outline, in_jacket)

    def _by_name(self, loop: Loop, outline: Loop, in_jacket: bool) -> Answers | None:
        name = named(loop.layer)
        if name is LayerWord.STIRRUP:
            return (STIRRUP,)
        if loop.layer == outline.layer:
            return None
        if name is LayerWord.BARS:
            return self._on_bar_layer(loop, outline)
        if name in (LayerWord.NOTES, LayerWord.FRAME):
            return (MARK,) if loop.size[0] < _LARGEST_LABEL * self._mm else (MARK, VOID)
        if name in (LayerWord.SONIC_TUBE, LayerWord.TUBE) and loop.size[1] <= _LARGEST_TUBE * self._mm:
            return (TUBES,)
        if name in (LayerWord.VOID, LayerWord.DUCT):
            return (VOID,)
        if name is LayerWord.RING and len(self._near(loop, _BESIDE_STIRRUP)) >= 3:
            return (STIRRUP,)
        if name is LayerWord.JACKET and not in_jacket:
            return (JACKET, VOID) if self._has_cage(loop) else (VOID, JACKET)
        if name in _CONCRETE_NAMES and in_jacket:
            return (CONCRETE,)
        if name is LayerWord.OLD and outline.role is Role.AUTOMATIC and self._has_bars_between(outline, loop):
            return (OLD_CONCRETE,) if self._has_cage(loop) else None
        return None

    def _on_bar_layer(self, loop: Loop, outline: Loop) -> Answers | None:
        """The name may be a mere prefix of all the layers, so a stirrup is sure only where bars go with it."""
        if self._is_like_a_bar(loop):
            return VOID, BARS, TUBES
        if len(self._held(loop)) >= 2 or len(self._near(loop, _STIRRUP_EDGE)) >= 3:
            return (STIRRUP,)
        if {LayerWord.VOID, *_CONCRETE_NAMES} & set(meanings(loop.layer)):
            return None
        is_label = loop.size[0] < _LARGEST_LABEL * self._mm and self._holds_text(loop.polygon)
        faces = shapely.GeometryCollection([other.polygon.exterior for other in (outline, *loop.children)])
        return (STIRRUP,) if is_label or self._runs_along(loop, faces) else (STIRRUP, VOID)

    def _by_shape(self, loop: Loop, outline: Loop, in_jacket: bool) -> Answers:
        held = self._held(loop)
        covers = self._bars.covers(held, loop) / self._mm
        if self._is_face_of_cage(loop):
            if in_jacket:
                holds_jacket_bars = not self._has_bars_between(outline, loop) and self._core(loop) is not None
                return (STIRRUP, CONCRETE) if holds_jacket_bars else (CONCRETE,)
            if not outline.is_chosen and self._has_bars_between(outline, loop):
                return OLD_CONCRETE, STIRRUP, VOID
            return (STIRRUP, OLD_CONCRETE, TRUE_OUTLINE) if outline.role is Role.AUTOMATIC else (STIRRUP,)
        if (touching := (covers < _STIRRUP_EDGE).sum()) >= 2:
            return (STIRRUP,) if touching >= 4 or loop.layer != outline.layer else (STIRRUP, VOID)
        if (covers < _BESIDE_STIRRUP).sum() >= 2:
            return STIRRUP, VOID
        if outline.size[0] < _SMALLEST_PIER * self._mm:
            return (VOID,)
        inner = shapely.union_all([child.polygon for child in loop.children])
        if loop.polygon.exterior.distance(inner) >= SMALLEST_MM * self._mm and self._runs_along(loop, inner):
            # A hoop round a void, unless the two lines are the edges of one ring.
            is_sure = not self._runs_along(loop, inner, _RING_WIDTH) and len(self._near(loop, _STIRRUP_EDGE)) >= 3
            return (STIRRUP,) if is_sure else (STIRRUP, VOID)
        if len(self._near(loop, _RING_AXIS)) >= 3:
            return STIRRUP, VOID
        if in_jacket and loop.polygon.area > 0.25 * outline.polygon.area:
            return (VOID, CONCRETE) if loop.layer == outline.layer else (CONCRETE, VOID)
        return self._seeming_void(loop, outline, np.setdiff1d(held, self._bars.inside(inner)))

    def _seeming_void(self, loop: Loop, outline: Loop, circles: Indices) -> Answers:
        """`circles` are those that would lie in the void."""
        face, is_apart = outline.polygon.exterior, loop.layer != outline.layer
        if len(self._held(loop)) == len(self._held(outline)) and self._runs_along(loop, face):
            # With no bars and only one layer, nothing tells a stirrup from a thin wall: less concrete is the safe side.
            is_stirrup = (len(circles) > 1 or is_apart) and face.distance(loop.polygon) >= _LEAST_COVER * self._mm
            return (STIRRUP, VOID) if is_stirrup else (VOID, STIRRUP)
        if self._is_like_a_bar(loop):
            return VOID, BARS, TUBES
        if loop.size[0] < _LARGEST_LABEL * self._mm and self._holds_text(loop.polygon):
            return VOID, MARK
        if len(circles) >= 3:
            return VOID, STIRRUP
        if self._has_two_cages(loop, outline):
            return (VOID,)
        is_astray = is_apart and named(loop.layer) not in _CONCRETE_NAMES
        return (VOID, STIRRUP) if is_astray or len(self._near(loop, _RING_WIDTH)) >= 3 else (VOID,)

    def _held(self, loop: Loop) -> Indices:
        # Grown a little, as a line may also be drawn through the centres of the bars.
        return self._bars.inside(loop.polygon.buffer(2 * self._mm))

    def _near(self, loop: Loop, cover: float) -> Indices:
        """The bars, on either side of the line, with less than this cover to it."""
        around = self._bars.inside(loop.polygon.buffer((cover + _LARGEST_BAR) * self._mm))
        return np.asarray(around[self._bars.covers(around, loop) < cover * self._mm])

    def _surround(self, bars: Indices, loop: Loop) -> bool:
        hull = shapely.multipoints(self._bars.points[bars]).convex_hull if len(bars) >= 3 else shapely.Polygon()
        return bool(hull.area >= 0.4 * loop.polygon.area)

    def _has_cage(self, loop: Loop) -> bool:
        """Whether bars follow the line all round, just inside it."""
        return self._surround(np.intersect1d(self._held(loop), self._near(loop, _BESIDE_FACE)), loop)

    def _is_face_of_cage(self, loop: Loop) -> bool:
        covers = self._bars.covers(held := self._held(loop), loop)
        return len(held) >= 3 and (covers < _STIRRUP_EDGE * self._mm).sum() < 2 and self._has_cage(loop)

    def _has_bars_between(self, outer: Loop, inner: Loop) -> bool:
        between = np.setdiff1d(self._held(outer), self._held(inner))
        return self._surround(np.intersect1d(between, self._near(outer, _BESIDE_FACE)), inner)

    def _has_two_cages(self, void: Loop, outline: Loop) -> bool:
        """Whether some bars go with the void and others with the outline, as in the wall of a hollow pier."""
        bars = np.setdiff1d(self._held(outline), self._held(void))
        is_inner = self._bars.covers(bars, void) < self._bars.covers(bars, outline)
        return bool(min(is_inner.sum(), (~is_inner).sum()) >= 3)

    def _core(self, loop: Loop) -> Loop | None:
        """The largest line inside that gives a cage of bars its cover."""
        inner = [other for other in loop.family() if other is not loop and named(other.layer) is not LayerWord.STIRRUP]
        largest = sorted(inner, key=lambda other: -other.polygon.area)[:8]
        return next((other for other in largest if self._is_face_of_cage(other)), None)

    def _is_like_a_bar(self, loop: Loop) -> bool:
        return loop.disc is not None and loop.disc[1] <= _LARGEST_BAR * self._mm

    def _runs_along(self, loop: Loop, face: shapely.Geometry, within: float = _MOST_COVER) -> bool:
        stations = shapely.line_interpolate_point(loop.polygon.exterior, np.arange(100) / 100, normalized=True)
        return bool((shapely.distance(face, stations) <= within * self._mm).mean() >= 0.6)

    def _frame_signs(self, loop: Loop, depth: int = 0) -> int:
        """How much speaks for an outermost loop being a frame round the section, or the footing under it."""
        if loop.role is not Role.AUTOMATIC or not loop.children:
            return 0
        held = self._bars.inside(loop.polygon)
        if len(held) < 3:
            return self._signs_without_bars(loop, depth) if _is_rectangle(loop) else 0
        # Concrete has bars near its faces, and a stirrup touches them.
        holder = max(loop.children, key=lambda child: len(self._bars.inside(child.polygon)))
        inner = self._bars.inside(holder.polygon)
        if len(inner) < 3 or np.quantile(self._bars.covers(inner, holder), 0.2) < _LEAST_COVER * self._mm:
            return 0
        if named(loop.layer) is LayerWord.FRAME:
            return _SURE_OF_FRAME + 1
        if np.quantile(self._bars.covers(held, loop), 0.2) <= _BESIDE_FACE * self._mm:
            return 0
        if self._has_bars_between(loop, holder):
            return 0
        bars = shapely.multipoints(self._bars.points[inner]).convex_hull
        return _SURE_OF_FRAME + (
            bars.area < 0.25 * loop.polygon.area or self._holds_text(loop.polygon - holder.polygon)
        )

    def _signs_without_bars(self, loop: Loop, depth: int) -> int:
        largest = max(loop.children, key=lambda child: child.polygon.area)
        if largest.layer != loop.layer and named(loop.layer) is LayerWord.FRAME:
            return _SURE_OF_FRAME + 1
        if largest.layer != loop.layer and (named(largest.layer) is LayerWord.VOID or largest.role is Role.VOIDS):
            return 0
        # The edge of the sheet, round the frame proper.
        is_margin = depth < 2 and largest.polygon.area > 0.75 * loop.polygon.area
        if is_margin and (of_frame := self._frame_signs(largest, depth + 1)) >= _SURE_OF_FRAME:
            return of_frame
        boxes = [child for child in loop.children if self.is_title_box(child, loop)]
        around = loop.polygon - shapely.union_all([child.polygon for child in loop.children if child not in boxes])
        signs = (
            abs(loop.size[1] / loop.size[0] - math.sqrt(2)) < 0.04,
            largest.layer != loop.layer,
            around.area > 0.7 * loop.polygon.area and largest.size[0] >= _SMALLEST_PIER * self._mm,
            self._holds_text(around),
            bool(boxes),
            any(child.children for child in loop.children),
        )
        return sum(signs)

    def _holds_text(self, shape: shapely.Geometry) -> bool:
        return len(self._texts.query(shape, predicate="contains")) > 0


def _is_rectangle(loop: Loop) -> bool:
    return bool(loop.polygon.area > 0.999 * loop.size[0] * loop.size[1])
