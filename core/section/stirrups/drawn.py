"""The ties and hoops that the engineer draws, and what is wrong with them."""

import numpy as np
import shapely

from pierwright.core.arrays import Floats
from pierwright.core.language import N_
from pierwright.core.model.reinforcement import DrawnTie
from pierwright.core.section.bar_layout import Bars, offset_ring
from pierwright.core.section.geometry import Geometry, Problem, problem_at
from pierwright.core.section.plane import nearest_of
from pierwright.core.section.stirrups.hoops import Hoop

HOOK_REACH = 0.06  # m from the surface of a bar; ours
_SAME_PLACE = 0.005  # m


def hoop_round(tie: DrawnTie, bars: Bars, diameter: float) -> Hoop | None:
    """The hoop that passes outside the bars at the tie's points. None if its sides cross or enclose nothing."""
    points = np.array(tie.points)
    if not shapely.Polygon(points).is_valid:
        return None
    radius = float(bars.radii[nearest_of(points, bars.centres)[0]].max())
    paths = offset_ring(shapely.LinearRing(points), radius + diameter / 2000)
    return Hoop.whole(paths[0][::-1], diameter) if paths else None


def tie_problem(number: int, tie: DrawnTie, geometry: Geometry, bars: Bars, hoops: list[Hoop]) -> Problem | None:
    """A tie must lie in the concrete, and each of its ends or corners must hook a bar or one of `hoops`."""
    points: Floats = np.array(tie.points)
    is_tie = len(points) == 2
    if (shapely.LineString(points).length < 0.01) if is_tie else not shapely.Polygon(points).is_valid:
        return problem_at(points[0], N_("Drawn tie {tie} at ({x}; {y}) has no length, or crosses itself."), tie=number)
    outside = (shapely.LineString(points) if is_tie else shapely.LinearRing(points)) - geometry.whole
    if outside.length > 1e-6:
        place = shapely.get_coordinates(outside)[:2].mean(axis=0)
        return problem_at(place, N_("Drawn tie {tie} leaves the concrete at ({x}; {y})."), tie=number)
    nearest, distances = nearest_of(points, bars.centres)
    loose = points[distances - bars.radii[nearest] > HOOK_REACH]
    if len(loose) and hoops:
        legs = shapely.multilinestrings(np.concatenate([hoop.legs[hoop.present] for hoop in hoops]))
        loose = loose[shapely.distance(legs, shapely.points(loose)) > HOOK_REACH]
    text = N_("Drawn tie {tie} hooks neither a bar nor a hoop at ({x}; {y}).")
    return problem_at(loose[0], text, tie=number) if len(loose) else None


def doubled_ties(drawn: tuple[DrawnTie, ...], placed: Floats) -> list[Problem]:
    """A tie or hoop on top of another, or of one that a rule has `placed`, cannot be seen in the drawing."""
    own = [shapely.LineString(tie.points if len(tie.points) == 2 else (*tie.points, tie.points[0])) for tie in drawn]
    lines = np.array([*shapely.linestrings(placed), *own], object)
    strips = shapely.buffer(lines, _SAME_PLACE, quad_segs=2)
    line, strip = (
        shapely.STRtree(strips).query(lines[len(placed) :], predicate="within") if own else np.empty((2, 0), int)
    )
    text = N_("Drawn tie {tie} lies on another at ({x}; {y}).")
    return [
        problem_at(drawn[n].points[0], text, tie=n + 1)
        for n in np.unique(line[line + len(placed) != strip])[-1:].tolist()
    ]
