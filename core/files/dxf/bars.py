"""Which circles may be bars."""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np
import scipy
import shapely

from pierwright.core.arrays import Floats, Indices
from pierwright.core.files.dxf.choices import Role
from pierwright.core.files.dxf.curves import XY
from pierwright.core.files.dxf.doubts import Doubt
from pierwright.core.files.dxf.items import Left, Reason
from pierwright.core.files.dxf.loops import Loop
from pierwright.core.language import N_

SMALLEST_MM, LARGEST_MM, LARGEST_UNASKED_MM = 4.0, 100.0, 50.0
USUAL_SIZES = {*range(6, 42, 2), 5, 25, 50}


@dataclass(frozen=True)
class Bar:
    """`centre` is in drawing units and `diameter` in mm."""

    loop: Loop
    centre: XY
    diameter: float


class BarSearch:
    """The possible bars of a whole drawing, to be looked up by place."""

    def __init__(self, bars: list[Bar], mm: float) -> None:
        self.bars = bars
        self.points = shapely.points(np.array([bar.centre for bar in bars]).reshape(-1, 2))
        self.radii: Floats = np.array([bar.diameter * mm / 2 for bar in bars])
        self._tree = shapely.STRtree(self.points)

    def inside(self, shape: shapely.Geometry) -> Indices:
        return np.sort(self._tree.query(shape, predicate="intersects"))

    def has_bar_at(self, place: XY) -> bool:
        point = shapely.Point(place)
        nearest = self._tree.nearest(point)
        return nearest is not None and point.distance(self.points[nearest]) <= 1.1 * self.radii[nearest]

    def covers(self, bars: Indices, loop: Loop) -> Floats:
        """The clear distance of each from the line of `loop`."""
        return shapely.distance(loop.polygon.exterior, self.points[bars]) - self.radii[bars]


def split_bars(loops: list[Loop], mm: float, left: Left) -> tuple[list[Bar], list[Loop]]:
    """The possible bars, and the loops that remain to be concrete."""
    ignored = {o for o in loops if o.role is Role.IGNORE and o.disc and o.disc[1] <= LARGEST_UNASKED_MM * mm}
    left += [entry for loop in loops if loop in ignored for entry in loop.left_out(Reason.BY_CHOICE)]
    loops = [loop for loop in loops if loop not in ignored]
    round_ones = [_as_bar(loop, mm) for loop in loops if loop.role in (Role.AUTOMATIC, Role.BARS) and loop.disc]
    small = {b.loop: b for b in round_ones if b.loop.role is Role.BARS or b.diameter <= LARGEST_UNASKED_MM}
    others = [loop for loop in loops if loop not in small and loop.role is not Role.BARS]
    for loop in _small_outlines(list(small.values()), others, mm):
        del small[loop]
    # A round polyline or two on the layer of an outline are more likely holes than bars.
    layers = {loop.layer for loop in others}
    alike = Counter((bar.loop.layer, round(bar.diameter)) for bar in small.values())
    bars, remaining = [], []
    for loop in loops:
        bar = small.get(loop)
        is_plain = loop.role is Role.BARS or bool(loop.chain.items[0].diameter)
        if bar and (is_plain or loop.layer not in layers or alike[loop.layer, round(bar.diameter)] >= 4):
            if SMALLEST_MM <= bar.diameter <= LARGEST_MM:
                bars.append(bar)
            else:
                left += loop.left_out(Reason.BAR_SIZE)
        elif loop.role is Role.BARS:
            left += loop.left_out(Reason.BAR_SIZE)
        else:
            remaining.append(loop)
    return bars, remaining


def _as_bar(loop: Loop, mm: float) -> Bar:
    centre, size = loop.disc or ((0.0, 0.0), 0.0)
    diameter = size / mm
    return Bar(loop, centre, float(round(diameter)) if abs(diameter - round(diameter)) < 0.02 else round(diameter, 3))


def _small_outlines(small: list[Bar], others: list[Loop], mm: float) -> list[Loop]:
    """Circles of the size of a bar that are among the largest things in the drawing, and inside nothing."""
    areas = [math.pi * (bar.diameter * mm / 2) ** 2 for bar in small]
    largest = max([0.0, *areas, *(loop.polygon.area for loop in others)])
    found = [b for b, area in zip(small, areas, strict=True) if area >= largest / 2 and b.loop.role is Role.AUTOMATIC]
    if len(found) > 3:
        return []
    return [bar.loop for bar in found if not any(shapely.contains_xy(o.polygon, *bar.centre) for o in others)]


def drawn_once(bars: list[Bar], mm: float, left: Left, doubts: list[Doubt]) -> list[Bar]:
    """Where the centre of one bar lies in another, the smaller is kept: the larger may be a mark round it."""
    if not bars:
        return []
    tree = scipy.spatial.KDTree([bar.centre for bar in bars])
    reach = max(bar.diameter for bar in bars) * mm / 2
    settled, kept = set(), set()
    for index in sorted(range(len(bars)), key=lambda index: bars[index].diameter):
        if index in settled:
            continue
        settled.add(index)
        kept.add(index)
        bar = bars[index]
        for near in tree.query_ball_point(bar.centre, reach):
            other = bars[near]
            if near not in settled and math.dist(bar.centre, other.centre) < other.diameter * mm / 2:
                settled.add(near)
                left += other.loop.left_out(Reason.DUPLICATE)
                text = N_("a bar is drawn twice. It counts once.")
                if other.diameter != bar.diameter:
                    text = N_("bars of different sizes lie on each other. Only the smaller counts.")
                doubts.append(Doubt(text, other.loop.layer, other.centre))
    return [bar for index, bar in enumerate(bars) if index in kept]
