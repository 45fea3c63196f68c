"""The numbers by which the user names the closed lines and circles of a drawing, and the roles given to them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import count, groupby

import numpy as np
import shapely

from pierwright.core.arrays import Floats
from pierwright.core.files.dxf.choices import DxfChoices, Role
from pierwright.core.files.dxf.curves import XY
from pierwright.core.files.dxf.items import Item
from pierwright.core.files.dxf.loops import Loop
from pierwright.core.files.dxf.survey import Survey

_LARGEST_CIRCLE_MM = 110


@dataclass(frozen=True, eq=False)
class ListedLoop:
    """A closed line or circle, and its `role` in the section. `area` and `size` are in metres.

    `diameter` is in mm, and 0 unless it is a small circle. `place` and `points` are in the coordinates of the drawing.
    """

    number: int
    layer: str
    role: Role
    is_chosen: bool
    area: float
    size: XY
    diameter: float
    place: XY
    points: Floats


def number_loops(loops: list[Loop], positions: Mapping[Item, int], choices: DxfChoices, mm: float) -> None:
    """A loop has the position of its first curve in the file, so that no choice changes its number."""
    # One polyline may fork into an outline and its voids: the largest has its position, and the others spare numbers.
    taken, spare = set[int](), count(len(positions) + 1)
    for loop in sorted(loops, key=lambda loop: -loop.polygon.area if loop.chain.fork else 0):
        first = min(positions[item] for item in loop.chain.items)
        loop.number = next(spare) if first in taken else first
        taken.add(loop.number)
    of_kind = {kind_of(loop, mm): choices.circles[loop.number] for loop in loops if loop.number in choices.circles}
    for loop in loops:
        role = choices.loops.get(loop.number) or (of_kind.get(kind_of(loop, mm)) if of_kind else None)
        if role not in (None, Role.AUTOMATIC):
            loop.role, loop.is_chosen = Role(role), True


def kind_of(loop: Loop, mm: float) -> tuple[str, float] | int:
    """Equal for the circles of one layer and diameter."""
    return (loop.layer, round(loop.disc[1] / mm, 1)) if loop.disc else loop.number


def small_diameter(loop: Loop, mm: float) -> float:
    """In mm; 0 unless the loop is a circle that could be a bar or a tube."""
    return round(loop.disc[1] / mm, 1) if loop.disc and loop.disc[1] <= _LARGEST_CIRCLE_MM * mm else 0.0


def listed_loops(survey: Survey) -> tuple[ListedLoop, ...]:
    metres, found = 1e-3 / survey.mm, []
    for loop in sorted(survey.loops, key=lambda loop: loop.number):
        points = loop.points
        size, area = tuple((metres * np.ptp(points, axis=0)).tolist()), shapely.Polygon(points).area * metres**2
        state = loop.number, loop.layer, survey.roles[loop], loop.is_chosen
        found.append(ListedLoop(*state, area, size, small_diameter(loop, survey.mm), loop.place, points))
    return tuple(found)


def alike(loops: Iterable[ListedLoop]) -> list[list[ListedLoop]]:
    """Each line alone, and then the small circles by layer and diameter."""
    groups: dict[object, list[ListedLoop]] = {}
    for loop in sorted(loops, key=lambda loop: loop.diameter > 0):
        groups.setdefault((loop.layer, loop.diameter) if loop.diameter else loop.number, []).append(loop)
    return list(groups.values())


def numbers_text(numbers: Iterable[int]) -> str:
    """As the flags take them: `1,4-9`."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0])]
    return ",".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
