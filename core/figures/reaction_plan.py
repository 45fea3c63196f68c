"""The bearings of a pier in plan, each with the vertical loads that a table of reactions puts on it."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from pierwright.core.figures.figure import CONCRETE_FILLS, INK, PASSING, Area, Figure, Label, Shape, arrow
from pierwright.core.language import number, tr
from pierwright.core.model.loading import PERMANENT, ImportedCase, Reaction
from pierwright.core.model.pier import Bearing


def reaction_plan(bearings: Sequence[Bearing], reactions: Sequence[Reaction], cases: Sequence[ImportedCase]) -> Figure:
    """T runs across the page, since a pier head is wider than it is long."""
    permanent = {case.name for case in cases if case.category in PERMANENT}
    shapes: list[Shape] = []
    counts: Counter[object] = Counter()
    for bearing in bearings:
        counts[bearing.side] += 1
        own = [r for r in reactions if (r.side, r.bearing) == (bearing.side, counts[bearing.side])]
        centre, side = np.array([-bearing.y, bearing.x]), 1 if bearing.x >= 0 else -1
        corners = centre + bearing.plate / 2 * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
        load = number(sum(r.FZ for r in own if r.case in permanent), 0)
        shapes += [
            Area([corners], CONCRETE_FILLS[0]),
            Label(centre + np.array([0, side * bearing.plate / 2]), load, INK, (0, side)),
        ]
    reach = 0.25 * max((abs(bearing.y) for bearing in bearings), default=0.0) + 0.2
    for name, way in (("L", (0.0, 1.0)), ("T", (-1.0, 0.0))):
        tip = reach * np.array(way)
        shapes += [arrow(np.zeros(2), tip, PASSING), Label(tip, name, PASSING, way)]
    return Figure(tr("Permanent loads, in kN downwards"), shapes, to_scale=True)
