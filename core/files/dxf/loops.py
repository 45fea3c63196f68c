"""The closed lines of a drawing, and which lies inside which."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from pierwright.core.arrays import Floats
from pierwright.core.errors import InputError
from pierwright.core.files.dxf.choices import Role
from pierwright.core.files.dxf.curves import XY, path_points, without_repeats
from pierwright.core.files.dxf.items import Item, Left, Reason, left_out
from pierwright.core.files.dxf.joining import Chain, join
from pierwright.core.files.dxf.layer_names import LayerWord, named
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_VERTICES
from pierwright.core.section.outlines import flattened

MAX_LOOPS = 5_000
SAME_POINT_MM = 1e-3
_SAME_LINE_MM = 0.5


@dataclass(eq=False)
class Loop:
    """A closed line. `children` are the loops directly inside it. Its role `is_chosen` for it, or is its layer's."""

    chain: Chain
    role: Role
    children: list["Loop"] = field(default_factory=list)
    number: int = 0
    is_chosen: bool = False

    @property
    def layer(self) -> str:
        return self.chain.items[0].layer

    @property
    def place(self) -> XY:
        return self.chain.items[0].place or self.chain.ring[0][:2]

    @cached_property
    def polygon(self) -> shapely.Polygon:
        corners = flattened(self.chain.ring)
        return shapely.Polygon(corners if len(corners) > 2 else None)

    @property
    def points(self) -> Floats:
        first = self.chain.items[0]
        # An item keeps its points from one survey to the next, which counts where there are thousands of circles.
        return first.points if first.closed and first.ring == self.chain.ring else path_points(self.chain.ring, True)

    @cached_property
    def size(self) -> XY:
        """The shorter and the longer side of the box round it."""
        left, bottom, right, top = self.polygon.bounds
        return min(right - left, top - bottom), max(right - left, top - bottom)

    @cached_property
    def disc(self) -> tuple[XY, float] | None:
        """The centre and diameter of a circle, however it was drawn: a regular polygon of eight sides will do."""
        first = self.chain.items[0]
        if first.diameter and first.place:
            return first.place, first.diameter
        centre = self.polygon.centroid.coords[0]
        radii = np.hypot(*(np.array(self.chain.ring)[:, :2] - centre).T)
        fullness = self.polygon.area / (math.pi * radii.mean() ** 2)
        return (
            (centre, 2 * float(radii.mean())) if np.ptp(radii) < 0.02 * radii.max() and 0.89 < fullness < 1.01 else None
        )

    def family(self) -> Iterator["Loop"]:
        """Itself and everything inside it."""
        waiting = [self]
        while waiting:
            yield (loop := waiting.pop())
            waiting += loop.children

    def left_out(self, reason: Reason) -> Left:
        return left_out(self.chain.items, reason)


def find_loops(roles: Mapping[Item, Role], mm: float, gap: float, left: Left) -> list[Loop]:
    """In the order of the file. `mm` is a millimetre in drawing units; what makes no loop is added to `left`."""
    same = SAME_POINT_MM * mm
    chains: list[Chain] = []
    by_layer: dict[str, list[Item]] = {}
    for item in roles:
        start = item.ring[0][:2]
        if all(math.dist(vertex[:2], start) <= 2 * same for vertex in item.ring):
            left.append((item, Reason.NO_SIZE))
        elif item.closed or math.dist(item.ring[-1][:2], start) <= same:
            chains.append(Chain(without_repeats(item.ring, same), (item,)))
        else:
            by_layer.setdefault(item.layer, []).append(item)
    # Each layer comes first on its own, so that lines of another cannot lead an outline astray.
    loose: list[Item] = []
    for items in by_layer.values():
        loose += _join_into(chains, items, same, gap, left)
    # The second round also finds a void that lines tie to its outline.
    mixed = [item for item in loose if roles[item] is not Role.BARS]
    loose = [item for item in loose if roles[item] is Role.BARS]
    left += left_out(loose + _join_into(chains, mixed, same, gap, left), Reason.OPEN)

    order = {item: position for position, item in enumerate(roles)}
    loops = []
    for chain in sorted(chains, key=lambda chain: order[chain.items[0]]):
        role = next((roles[item] for item in chain.items if roles[item] is not Role.AUTOMATIC), Role.AUTOMATIC)
        loops += _sound_loops(Loop(chain, role), same, left)
    return _without_traced(loops, mm)


def _without_traced(loops: list[Loop], mm: float) -> list[Loop]:
    """The boundary of a hatch adds nothing where a line is drawn."""
    drawn = [loop for loop in loops if not loop.chain.items[0].hatch]
    if len(drawn) == len(loops):
        return loops
    tree = shapely.STRtree([loop.polygon for loop in drawn])
    return [
        loop
        for loop in loops
        if not (loop.chain.items[0].hatch and any(_coincide(loop, drawn[n], mm) for n in tree.query(loop.polygon)))
    ]


def _join_into(chains: list[Chain], items: list[Item], same: float, gap: float, left: Left) -> list[Item]:
    joined = join(items, same, gap)
    chains += joined.chains
    left += left_out(joined.duplicates, Reason.DUPLICATE)
    return joined.loose


def _sound_loops(loop: Loop, same: float, left: Left) -> list[Loop]:
    ring = loop.chain.ring
    if loop.chain.items[0].diameter and len(ring) == 2:
        return [loop]
    if len(ring) < 2 or loop.polygon.convex_hull.area <= same * loop.polygon.length:
        left += loop.left_out(Reason.NO_SIZE)
        return []
    if loop.polygon.is_valid and all(abs(bulge) <= 100 for *_, bulge in ring):
        return [loop]
    # One polyline may run round the outline, along a slit and round a void, or go back over itself.
    edges = [Item("", "", ring=edge) for edge in pairwise(ring + ring[:1])] if len(ring) <= MAX_VERTICES else []
    parts = [Loop(replace(loop.chain, ring=part.ring), loop.role) for part in join(edges, same, 0).chains]
    if parts and not any(part.polygon.is_empty or not part.polygon.is_valid for part in parts):
        return [Loop(replace(part.chain, fork=part.chain.ring[0][:2]), part.role) for part in parts]
    left += loop.left_out(Reason.CROSSING)
    return []


def nested(loops: list[Loop], mm: float, left: Left) -> list[Loop]:
    """The outermost loops, with `children` filled in and duplicates added to `left`."""
    if len(loops) > MAX_LOOPS:
        text = N_("the drawing has more than {limit} closed lines: set the layers that are not needed to Ignore")
        raise InputError(tr(text, limit=MAX_LOOPS))
    # Concrete may fill a void exactly, as a core does its jacket. The void then counts as the larger.
    ranked = sorted(loops, key=lambda loop: -loop.polygon.area * (1.0001 if loop.role is Role.VOIDS else 1))
    boxes = shapely.bounds([loop.polygon for loop in ranked]).reshape(-1, 4) * [-1, -1, 1, 1]
    kept = np.ones(len(ranked), bool)
    parents: dict[Loop, Loop | None] = {}
    for index, loop in enumerate(ranked):
        slack = _SAME_LINE_MM * mm + 1e-3 * loop.size[1]
        around = np.flatnonzero(kept[:index] & (boxes[:index] >= boxes[index] - slack).all(axis=1))
        for other in (ranked[position] for position in around[::-1]):
            if _are_twins(loop, other, mm):
                outer = [ranked[position] for position in around if ranked[position] is not other]
                if _weight(loop, outer) > _weight(other, outer):
                    # The twin that stays is already in the tree, so the two exchange what they are.
                    for key in ("chain", "role", "number", "is_chosen"):
                        own, its = getattr(loop, key), getattr(other, key)
                        setattr(loop, key, its)
                        setattr(other, key, own)
                kept[index] = False
                left += loop.left_out(Reason.DUPLICATE)
                break
            if loop.polygon.difference(other.polygon).area <= 1e-3 * loop.polygon.area:
                parents[loop] = other
                break
        else:
            parents[loop] = None
    outermost: list[Loop] = []
    for loop in loops:
        if loop in parents:
            parent = parents[loop]
            (parent.children if parent else outermost).append(loop)
    return outermost


def _weight(twin: Loop, outer: list[Loop]) -> int:
    """Of two lines at one place the one that says more is kept. The inner face of a jacket says least."""
    if twin.is_chosen:
        return 3
    is_jacket = twin.role is Role.JACKET or (twin.role is Role.AUTOMATIC and named(twin.layer) is LayerWord.JACKET)
    if is_jacket and any(other.layer == twin.layer for other in outer):
        return -1
    if twin.role is not Role.AUTOMATIC:
        return 2
    return is_jacket or named(twin.layer) in (LayerWord.CONCRETE, LayerWord.OLD, LayerWord.VOID)


def _are_twins(a: Loop, b: Loop, mm: float) -> bool:
    fills_void = {a.role, b.role} in ({Role.CONCRETE, Role.VOIDS}, {Role.JACKET, Role.VOIDS})
    return not fills_void and _coincide(a, b, mm)


def _coincide(a: Loop, b: Loop, mm: float) -> bool:
    allowed = min(_SAME_LINE_MM * mm * a.polygon.length, 0.02 * a.polygon.area)
    return abs(a.polygon.area - b.polygon.area) <= allowed and (a.polygon ^ b.polygon).area <= allowed
