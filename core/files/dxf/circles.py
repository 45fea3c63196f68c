"""Telling bars from the other small circles of a drawing: tubes, ducts, dots. Our rules; lengths are in mm."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely

from pierwright.core.files.dxf.answers import BARS, STARTERS, TUBES, VOID, Answers
from pierwright.core.files.dxf.bars import USUAL_SIZES, Bar
from pierwright.core.files.dxf.choices import Role
from pierwright.core.files.dxf.items import Item
from pierwright.core.files.dxf.layer_names import LayerWord, meanings, named
from pierwright.core.files.dxf.loops import Loop

_LARGEST_BAR, _SMALLEST_TUBE, _NEAR_A_FACE = 40, 36, 250
_MOST_TUBES, _FEWEST_BARS = 8, 4
_NOT_BARS = (LayerWord.NOTES, LayerWord.FRAME, LayerWord.SONIC_TUBE, LayerWord.TUBE, LayerWord.DUCT)
# After any codes of formatting.
_POSITION_NUMBER = re.compile(r"(.*;)?\s*\w{1,3}\s*}*")


def circle_answers(
    circles: list[Bar], lines: list[Loop], loose: Sequence[Item], texts: Sequence[Item], mm: float
) -> dict[Loop, Answers]:
    """What each circle without a role is. Those of one layer and size are judged together, beside the main bars."""
    groups: dict[tuple[str, float, bool], list[Bar]] = {}
    bubbles = _bubbles(circles, texts, mm)
    for circle in circles:
        groups.setdefault((circle.loop.layer, circle.diameter, circle in bubbles), []).append(circle)
    judge = _CircleJudge(circles, bubbles, lines, loose, mm)
    found: dict[Loop, Answers] = {}
    for group in groups.values():
        if automatic := [circle.loop for circle in group if circle.loop.role is Role.AUTOMATIC]:
            found |= dict.fromkeys(automatic, judge.answers(group))
    return found


def _bubbles(circles: list[Bar], texts: Sequence[Item], mm: float) -> set[Bar]:
    """Those with a number written in them, unless all have one: some programs number every bar."""
    places = [text.place for text in texts if _POSITION_NUMBER.fullmatch(text.text)]
    if not (places and circles):
        return set()
    centres, radii = shapely.points([c.centre for c in circles]), [c.diameter * mm / 2 for c in circles]
    found = set(shapely.STRtree(shapely.points(places)).query(centres, predicate="dwithin", distance=radii)[0])
    return {circles[index] for index in found} if len(found) < len(circles) else set()


def _is_starter(circle: Bar) -> bool:
    return LayerWord.STARTER in meanings(circle.loop.layer)


def _is_on_bar_layer(circle: Bar) -> bool:
    return (circle.loop.role is Role.BARS and not circle.loop.is_chosen) or named(circle.loop.layer) is LayerWord.BARS


class _CircleJudge:
    def __init__(
        self, circles: list[Bar], bubbles: set[Bar], lines: list[Loop], loose: Sequence[Item], mm: float
    ) -> None:
        self._mm, self._bubbles = mm, bubbles
        self._faces = shapely.STRtree([loop.polygon.exterior for loop in lines])
        self._line_layers = {loop.layer for loop in lines}
        ends = [item.ring[end][:2] for item in loose for end in (0, -1)]
        self._line_ends = shapely.STRtree(shapely.points(np.array(ends).reshape(-1, 2)))
        declared = [circle for circle in circles if _is_on_bar_layer(circle)]
        likely = declared or [circle for circle in circles if named(circle.loop.layer) not in _NOT_BARS]
        likely = [circle for circle in likely if circle not in bubbles and not _is_starter(circle)] or likely
        self._has_bar_layer = bool(declared)
        self._main = next(iter(Counter((c.loop.layer, c.diameter) for c in likely).most_common(1)), (None, 0))[0]
        on_main_layer = [c.centre for c in likely if self._main and c.loop.layer == self._main[0]]
        self._main_bars = shapely.STRtree(shapely.points(np.array(on_main_layer).reshape(-1, 2)))

    def answers(self, group: list[Bar]) -> Answers:
        layer, size = group[0].loop.layer, group[0].diameter
        if named(layer) in _NOT_BARS:
            answer = VOID if named(layer) is LayerWord.DUCT else TUBES
            return (answer, BARS) if self._main is None or LayerWord.BARS in meanings(layer) else (answer,)
        if named(layer) is LayerWord.VOID:
            return (VOID,)
        if group[0] in self._bubbles:
            return (BARS, TUBES) if self._main in (None, (layer, size)) else (TUBES, BARS)
        if self._main in (None, (layer, size)):
            is_odd = size > _LARGEST_BAR and len(group) <= _MOST_TUBES and not self._has_bar_layer
            return (BARS, TUBES) if is_odd else (BARS,)
        is_few = len(group) <= _MOST_TUBES
        if size > self._main[1] and (size > _LARGEST_BAR or (is_few and size >= _SMALLEST_TUBE)):
            return (TUBES, BARS) if size > _LARGEST_BAR or self._is_astray(group) else (BARS, TUBES)
        is_cage = size in USUAL_SIZES and self._share_near(group, self._faces, _NEAR_A_FACE) >= 0.5
        are_dots = self._share_near(group, self._line_ends, size / 10) == 1 and len(group) <= 2 * _MOST_TUBES
        if are_dots and not (is_cage and _is_on_bar_layer(group[0])):
            return TUBES, BARS  # of an exploded dimension or leader
        if layer != self._main[0]:
            if _is_starter(group[0]):
                return STARTERS, BARS
            if is_cage and self._share_near(group, self._main_bars, size + self._main[1]) >= 0.8:
                return BARS, STARTERS  # each beside a main bar, as in a lap
        if _is_on_bar_layer(group[0]):
            if size in USUAL_SIZES or self._main[1] not in USUAL_SIZES:
                return (BARS,)
            return (TUBES, BARS) if is_few else (BARS, TUBES)
        if layer == self._main[0]:
            return (BARS,) if is_cage else (BARS, TUBES)
        if not is_cage or len(group) < _FEWEST_BARS:
            return (TUBES, BARS) if self._has_bar_layer and size != self._main[1] else (BARS, TUBES)
        return (BARS, TUBES) if self._has_bar_layer or layer in self._line_layers else (BARS,)

    def _is_astray(self, group: list[Bar]) -> bool:
        return self._has_bar_layer and not _is_on_bar_layer(group[0])

    def _share_near(self, group: list[Bar], things: shapely.STRtree, distance: float) -> float:
        centres = shapely.points([circle.centre for circle in group])
        return len(set(things.query(centres, predicate="dwithin", distance=distance * self._mm)[0])) / len(group)
