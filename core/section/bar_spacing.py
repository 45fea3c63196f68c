"""How the bars sit in the concrete: their cover, the gaps between them, and their neighbours along each face."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices
from pierwright.core.section.bar_layout import Bars
from pierwright.core.section.geometry import Geometry
from pierwright.core.section.plane import unit

_TOUCHING = 1e-3
_USUAL_DEPTH = 0.12


@dataclass(frozen=True)
class Gap:
    """A distance in m between two bars, given by their positions in `Bars`."""

    size: float
    first: int
    second: int


class BarSpacing:
    def __init__(self, bars: Bars, geometry: Geometry, old_bars: int = 0) -> None:
        """The first `old_bars` lie under a jacket: on a face that has its bars, they are an inner layer."""
        self._bars = bars
        self.points = shapely.points(bars.centres)
        self._tree = shapely.STRtree(self.points)
        rings = shapely.get_rings(geometry.pieces)
        distances = shapely.distance(rings[:, None], self.points)
        self.depths: Floats = distances.min(axis=0)
        self.covers: Floats = self.depths - bars.radii
        self.clusters = self._touching_groups()
        # For each bar, the ones before and after it along its face; a bar of an inner layer has itself.
        self.neighbours: Indices = np.repeat(np.arange(len(self.depths))[:, None], 2, axis=1)
        self.on_face = np.zeros(len(self.depths), bool)
        self.rings, self._outline = rings, shapely.get_coordinates(shapely.get_exterior_ring(geometry.pieces))
        # A bar in the middle of a wall belongs to its outer face.
        self.ring_of_bar = nearest = (distances + 1e-6 * ~shapely.is_ccw(rings)[:, None]).argmin(axis=0)
        # By ring, the bars of its outer layer in their order.
        self.chains: dict[int, Indices] = {}
        for index in np.unique(nearest):
            members = np.flatnonzero(nearest == index)
            chain = self._outer_layer(
                rings[index], members[members >= old_bars] if members[-1] >= old_bars else members
            )
            self.neighbours[chain] = np.column_stack([np.roll(chain, 1), np.roll(chain, -1)])
            self.on_face[chain], self.chains[int(index)] = True, chain

    @cached_property
    def inwards(self) -> Floats:
        """For each bar, the unit vector from the nearest face to it."""
        lines = shapely.shortest_line(self.rings[self.ring_of_bar], self.points)
        return unit(np.diff(shapely.get_coordinates(lines).reshape(-1, 2, 2), axis=1)[:, 0])

    def _pairs_within(self, distance: float) -> tuple[Indices, Indices, Floats]:
        """Pairs of bars with centres up to `distance` apart, and the clear gap of each."""
        a, b = self._tree.query(self.points, predicate="dwithin", distance=distance)
        a, b = a[a < b], b[a < b]
        centres, radii = self._bars.centres, self._bars.radii
        return a, b, np.hypot(*(centres[a] - centres[b]).T) - radii[a] - radii[b]

    def _touching_groups(self) -> Indices:
        """For each bar, the first bar of the bundle that it forms with those it touches."""
        a, b, gaps = self._pairs_within(2 * self._bars.radii.max() + _TOUCHING)
        a, b = a[gaps < _TOUCHING], b[gaps < _TOUCHING]
        groups = np.arange(len(self.points))
        while (groups[a] != groups[b]).any():
            np.minimum.at(groups, a, groups[b])
            np.minimum.at(groups, b, groups[a])
        return groups

    def _outer_layer(self, ring: shapely.LinearRing, members: Indices) -> Indices:
        members = members[self.depths[members] <= 2 * self.depths[members].min() + 0.03]
        members = members[np.unique(self.clusters[members], return_index=True)[1]]
        stations = shapely.line_locate_point(ring, self.points[members])
        order = np.argsort(stations)
        members, stations = members[order], stations[order]
        ahead = np.diff(stations, append=stations[0] + ring.length)
        deeper = np.roll(self.depths[members], -1) - self.depths[members]
        hidden = np.roll(deeper > ahead + _TOUCHING, 1) | (-deeper > ahead + _TOUCHING)
        return members[~hidden]

    def widest(self) -> Gap:
        """The greatest distance between neighbours along a face. A corner counts as midway between two bars."""
        centres = self._bars.centres
        gaps = np.hypot(*(centres[self.neighbours[:, 1]] - centres).T)
        (_, nearest), reach = self._tree.query_nearest(
            shapely.points(self._outline), return_distance=True, all_matches=False
        )
        bare = 2 * np.sqrt(np.maximum(reach**2 - 2 * np.minimum(self.depths[nearest], _USUAL_DEPTH) ** 2, 0))
        if bare.max() > gaps.max() + _TOUCHING:
            return Gap(float(bare.max()), int(nearest[bare.argmax()]), int(nearest[bare.argmax()]))
        first = int(gaps.argmax())
        return Gap(float(gaps[first]), first, int(self.neighbours[first, 1]))

    def tightest(self) -> Gap | None:
        """The least clear gap, negative where bars overlap. Up to four bars that just touch are a bundle."""
        bundled = np.bincount(self.clusters, self._bars.bundles)[self.clusters] <= 4
        reach = 2 * self._bars.radii.max() + 0.05
        for distance in (reach, 4 * reach, 16 * reach):
            a, b, gaps = self._pairs_within(distance)
            apart = np.flatnonzero((self.clusters[a] != self.clusters[b]) | ~bundled[a] | (gaps < -_TOUCHING))
            if len(apart):
                pair = apart[gaps[apart].argmin()]
                return Gap(float(gaps[pair]), int(a[pair]), int(b[pair]))
        return None
