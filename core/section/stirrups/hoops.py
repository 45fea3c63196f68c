"""The hoops that follow the faces of a section."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Mask
from pierwright.core.section.bar_layout import Bars, offset_ring
from pierwright.core.section.bar_spacing import BarSpacing
from pierwright.core.section.geometry import Geometry, edges_of, ring_points
from pierwright.core.section.plane import left_of, nearest_of, norm, ray_lengths, turns_of, unit

_CORNER = math.radians(25)
# Ours, in m: a leg needs a bar this near, and a hoop that is curved more gently than this radius holds no bar.
_LINED_WITHIN, _FLATTEST_CURVE = 0.35, 6.0
_SHORT_TO_FULL = (0.3, 0.54)
_FAN = (-0.7, 0.7)
_RUNS_ON = 0.5  # m past the corner of its cell, at most


@dataclass(frozen=True)
class Hoop:
    """The centreline of a hoop, in m, with the concrete that it encloses on its left.

    `diameter` is in mm, and `count` says how many lie together in each set. Leg n runs from corner n to the next,
    and is left out where `present` is false.
    """

    corners: Floats
    diameter: float
    count: float
    present: Mask

    @classmethod
    def whole(cls, corners: Floats, diameter: float, count: float = 1.0) -> "Hoop":
        return cls(corners, diameter, count, np.ones(len(corners), bool))

    @cached_property
    def legs(self) -> Floats:
        """(legs, 2 ends, 2), the absent ones too."""
        return np.stack([self.corners, np.roll(self.corners, -1, axis=0)], axis=1)

    @cached_property
    def lengths(self) -> Floats:
        return norm(self.legs[:, 1] - self.legs[:, 0])

    @cached_property
    def turns(self) -> Floats:
        return turns_of(self.corners)

    @cached_property
    def bends(self) -> Mask:
        """The corners that hold a bar. At a re-entrant one the two legs cross, and are anchored beyond it."""
        return (np.abs(self.turns) > _CORNER) & self.present & np.roll(self.present, 1)

    @cached_property
    def curved(self) -> Mask:
        """The legs of an outward curve, which holds its bars by its own tension."""
        gentle = np.where(np.abs(self.turns) > _CORNER, np.nan, self.turns)
        both = np.column_stack([gentle, np.roll(gentle, -1)])
        return (
            self.present
            & (np.fmin.reduce(both, axis=1) * 2 * _FLATTEST_CURVE > self.lengths)
            & (np.fmax.reduce(both, axis=1) * _FLATTEST_CURVE > self.lengths)
        )


def face_hoops(
    geometry: Geometry, bars: Bars, spacing: BarSpacing, diameter: float, with_inner: bool
) -> tuple[list[Hoop], list[Hoop]]:
    """Those round each outline and those round each cell. A hoop touches the outermost bars of its face."""
    outer, inner = [], []
    for n, ring in enumerate(spacing.rings):
        own, is_outer = spacing.ring_of_bar == n, ring.is_ccw
        if not (is_outer or (with_inner and own.any() and shapely.Polygon(ring) not in geometry.ducts)):
            continue
        depth = max(spacing.covers[own if own.any() else slice(None)].min() - diameter / 2000, 1e-4)
        for corners in offset_ring(ring, -depth if is_outer else depth):
            if is_outer:
                outer.append(Hoop.whole(corners, diameter))
            elif (present := _lined(corners, bars.centres[own])).any():
                inner.append(Hoop(corners, diameter, 1.0, present))
    return outer, inner


def working_lengths(legs: Floats, along: Floats) -> Floats:
    """The depth that each leg spans times the cosine of its slant, in m, for one direction or a column of each."""
    steps = legs[:, 1] - legs[:, 0]
    return np.asarray(steps @ along * (unit(steps) @ along))


def anchored_share(span: Floats | float) -> Floats:
    """How much of a leg round a cell counts, given the share of the depth that its hoop spans.

    Ours: a leg round a small void ends far from both chords, so it cannot tie them together.
    """
    return np.asarray(np.interp(span, _SHORT_TO_FULL, (0.0, 1.0)))


def anchored_shares(hoop: Hoop, geometry: Geometry) -> Floats:
    """For each leg of a hoop round a cell, whose depth is that of the cell with its two walls."""
    pieces, middle = list(shapely.get_parts(geometry.body)), shapely.Polygon(hoop.corners).centroid
    cells = [shapely.Polygon(ring) for piece in pieces for ring in piece.interiors]
    cell = cells[shapely.distance(shapely.centroid(cells), middle).argmin()]
    centre = np.array((cell.centroid if cell.contains(cell.centroid) else cell.point_on_surface()).coords[0])
    along, edges = unit(hoop.legs[:, 1] - hoop.legs[:, 0]), edges_of(pieces, np.zeros(2))
    headings = np.vstack([along, -along])
    faces = centre + (ray_lengths(np.tile(centre, (len(headings), 1)), headings, *edges) + 1e-3)[:, None] * headings
    # Of a fan of rays the shortest, since one alone may run down another wall.
    fan = np.vstack([headings + slope * left_of(headings) for slope in _FAN])
    walls = (ray_lengths(np.tile(faces, (len(_FAN), 1)), unit(fan), *edges) / norm(fan)).reshape(len(_FAN), 2, -1)
    spans = np.ptp(hoop.corners @ along.T, axis=0)
    depths = np.ptp(ring_points(cell.exterior) @ along.T, axis=0) + walls.min(axis=0).sum(axis=0)
    # Straight legs can run on past the corners. A ring has none, and turns away from the shear.
    is_straight = (hoop.lengths > _RUNS_ON) | hoop.bends
    straight = min(4 * float(hoop.lengths @ is_straight / hoop.lengths.sum()), 1.0)
    lengths = straight * (spans + 2 * _RUNS_ON) + (1 - straight) * working_lengths(hoop.legs, along.T).sum(axis=0) / 2
    return np.minimum(anchored_share(spans / depths), lengths / (0.9 * depths))


def _lined(corners: Floats, centres: Floats) -> Mask:
    """The legs that have a bar near both their ends or near their middle: a stirrup needs bars to go round."""
    places = np.vstack([corners, (corners + np.roll(corners, -1, axis=0)) / 2])
    at_corners, at_middles = (nearest_of(places, centres)[1] < _LINED_WITHIN).reshape(2, -1)
    return np.asarray(at_middles | (at_corners & np.roll(at_corners, -1)))
