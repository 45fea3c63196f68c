"""How the hoops and ties hold the bars: the gaps between legs along each face, and the steel that each leg holds."""

from dataclasses import dataclass

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices, sums_by
from pierwright.core.section.bar_layout import Bars, bar_area
from pierwright.core.section.plane import cross, nearest_of, unit
from pierwright.core.section.stirrups.cage import Cage
from pierwright.core.section.stirrups.drawn import HOOK_REACH
from pierwright.core.section.stirrups.hoops import Hoop
from pierwright.core.section.stirrups.tie_rules import HOLDING_COSINE


@dataclass(frozen=True)
class Supports:
    """The points at which a leg holds a hoop back, along the faces that need it: all but the outward curves.

    Each has its place and the gap to the next, in m, and the areas of its leg and of the bars that it holds, in m².
    Its spacing is the wider of the gaps on its two sides. A bar is shared between the two nearest by the lever rule.
    """

    places: Floats
    gaps: Floats
    legs: Floats
    bars: Floats
    spacings: Floats


def supports_of(cage: Cage, bars: Bars) -> Supports:
    hoops, lines = cage.face_hoops, [shapely.LinearRing(hoop.corners) for hoop in cage.face_hoops]
    found = [np.empty((0, 6))]
    if hoops:
        points = shapely.points(bars.centres)
        owners = shapely.distance(np.array(lines)[:, None], points).argmin(axis=0)
        found += [
            _along(
                hoop, line, cage, points[owners == n], bars.areas[owners == n], bars.radii.max() + hoop.diameter / 2000
            )
            for n, (hoop, line) in enumerate(zip(hoops, lines, strict=True))
        ]
    rows = np.concatenate(found)
    return Supports(rows[:, :2], *rows[:, 2:].T)


def _pulls(cage: Cage) -> tuple[Floats, Floats, Floats]:
    """Where each tie ends and each leg of a drawn hoop leaves a bend, its direction from there, and its area."""
    ends = np.concatenate([cage.ties, *(hoop.legs for hoop in cage.drawn_hoops)])
    sizes = np.concatenate([cage.tie_diameters, *(np.full(len(h.legs), h.diameter) for h in cage.drawn_hoops)])
    along = unit(ends[:, 1] - ends[:, 0])
    return np.vstack([ends[:, 0], ends[:, 1]]), np.vstack([along, -along]), np.tile(bar_area(sizes), 2)


def _along(hoop: Hoop, line: shapely.LinearRing, cage: Cage, bars: np.ndarray, areas: Floats, to_bar: float) -> Floats:
    """Rows of x, y, gap, leg, bars and spacing. The centres of the bars lie `to_bar` inside the hoop, in m."""
    starts, length = np.cumsum(hoop.lengths) - hoop.lengths, float(hoop.lengths.sum())
    places, pulls, legs = _pulls(cage)
    near = shapely.distance(line, points := shapely.points(places)) <= HOOK_REACH
    stations = shapely.line_locate_point(line, points[near])
    leg = np.searchsorted(starts, stations, side="right") - 1
    holds = cross(unit(hoop.legs[leg, 1] - hoop.legs[leg, 0]), pulls[near]) > HOLDING_COSINE
    # A bend has a leg for each of its two faces; so has the end of a curve.
    own = hoop.bends | hoop.curved | np.roll(hoop.curved, 1)
    stations = np.append(stations[holds], starts[own])
    each = np.append(legs[near][holds], np.full(own.sum(), 2 * hoop.count * bar_area(hoop.diameter)))
    if not len(stations):
        return np.array([[*hoop.corners[0], length, 0.0, areas.sum(), length]])
    stations, same = np.unique(stations.round(3) % round(length, 3), return_inverse=True)
    legs, gaps = sums_by(same, each, len(stations)), np.diff(stations, append=stations[0] + length)
    straight = ~hoop.curved[np.searchsorted(starts, (stations + gaps / 2) % length, side="right") - 1]
    # At a bend the gap is measured from the bar in it, as it is at a tie.
    inset = np.zeros(len(stations))
    inset[same[holds.sum() :]] = (hoop.bends * to_bar * np.tan(hoop.turns.clip(-2, 2) / 2))[own]
    at = shapely.line_locate_point(line, bars)
    before = np.searchsorted(stations, at, side="right") - 1
    share, count = (at - stations[before]) % length / gaps[before], len(stations)
    held = sums_by(before % count, areas * (1 - share), count) + sums_by((before + 1) % count, areas * share, count)
    places = shapely.get_coordinates(shapely.line_interpolate_point(line, stations))
    clear = (gaps - inset - np.roll(inset, -1)) * straight
    rows = np.column_stack([places, clear, legs, held, np.maximum(clear, np.roll(clear, 1))])
    return np.asarray(rows[straight | np.roll(straight, 1)])


def farthest_from_held(cage: Cage, bars: Bars, among: Indices) -> tuple[int, float]:
    """The bar of `among` that is farthest from a held one, and that distance in m; infinite if none is held."""
    if not cage.held.any():
        return int(among[0]), np.inf
    distances = nearest_of(bars.centres[among], bars.centres[cage.held])[1]
    return int(among[distances.argmax()]), float(distances.max())
