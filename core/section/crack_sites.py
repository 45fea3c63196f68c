"""The places along the faces at which a crack width is worked out, each with the steel and concrete around it."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from functools import lru_cache

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices, Mask, sums_by
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.geometry import edges_of, right_normals, ring_points
from pierwright.core.section.plane import dot, nearest_of, norm, ray_lengths, turns_of

_CORNER = math.radians(25)
_NEIGHBOURS, _RIVALS, _BARE_POINTS = 6, 3, 9
_LINED_WITHIN = 0.35  # m


@dataclass(frozen=True)
class Sites:
    """One for each bar of a face's outer layer, and some along each face that has none. Lengths in m.

    `points` are where the strain is taken and `places` lie on the face, both measured from the centroid. A bar in a
    corner is a site of both its faces: `rivals` are the normals of all the faces whose effective area holds it.
    `width`, `steel` and `diameter` are means over the bar and half of each neighbour, with the layers behind them.
    The effective area is `strip` deep unless the tension zone is shallower, and never less than `least_strip`.
    """

    points: Floats
    places: Floats
    normals: Floats
    rivals: Floats
    bar: Indices
    is_bare: Mask
    cover: Floats
    gap: Floats
    width: Floats
    steel: Floats
    diameter: Floats
    strip: Floats
    least_strip: Floats
    thickness: Floats


@lru_cache(maxsize=64)
def crack_sites(built: BuiltSection, seven_diameters: bool) -> Sites:
    """With `seven_diameters` the effective area is that of DM 1996."""
    faces = [_Face(built, path, seven_diameters) for path in _face_paths(built)]
    parts = [face.sites() for face in faces]
    sites = Sites(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(Sites)))
    normals = defaultdict(list)
    for face in faces:
        for bar, normal in zip(face.inside.tolist(), face.inside_normals.tolist(), strict=True):
            normals[bar].append(normal)
    rivals = [
        (normals[bar] * _RIVALS)[:_RIVALS] or own for bar, own in zip(sites.bar.tolist(), sites.rivals, strict=True)
    ]
    return replace(sites, rivals=np.array(rivals).reshape(-1, _RIVALS, 2))


def _face_paths(built: BuiltSection) -> Iterator[Floats]:
    """From corner to corner, with the concrete on the left. A ring without corners is one closed face."""
    for ring in shapely.get_rings(shapely.get_parts(built.geometry.body)):
        points = ring_points(ring)
        corners = np.flatnonzero(np.abs(turns_of(points)) > _CORNER).tolist() or [0]
        around = np.vstack([points, points])
        for first, last in zip(corners, [*corners[1:], corners[0] + len(points)], strict=True):
            yield around[first : last + 1]


class _Face:
    """`members` are the bars of its outer layer, in order, and `inside` all those of its effective area."""

    def __init__(self, built: BuiltSection, path: Floats, seven_diameters: bool) -> None:
        self._built, self._path, self._seven = built, path, seven_diameters
        self._starts = np.append(0.0, np.cumsum(norm(np.diff(path, axis=0))))
        self._is_closed, line, points = (
            bool((path[0] == path[-1]).all()),
            shapely.LineString(path),
            built.spacing.points,
        )
        distances = shapely.distance(line, points)
        near = np.flatnonzero(distances <= 7 * (built.spacing.depths + 2 * built.bars.radii))
        stations = shapely.line_locate_point(line, points[near])
        order = np.lexsort((distances[near], stations.round(6)))
        near, stations = near[order], stations[order]
        feet, normals = self._at(stations)
        depths = dot(feet - built.bars.centres[near], normals)
        # A bar past the end of the face belongs to it only in a corner.
        kept = depths > np.maximum(0.9 * built.bars.radii[near], 0.65 * distances[near])
        is_past = distances[near] > 1.02 * depths
        kept &= ~is_past | (depths < 1.5 * depths[kept].min(initial=np.inf) + 0.02)
        self._near, self._stations, self._feet, self._normals = near[kept], stations[kept], feet[kept], normals[kept]
        self._depths, self._distances = depths[kept], distances[near][kept]
        self._members = self._outer_layer()
        self.inside, self.inside_normals = np.empty(0, np.intp), np.empty((0, 2))

    def _at(self, stations: Floats) -> tuple[Floats, Floats]:
        """The points of the face at these distances along it, and its outward normals there."""
        edge = np.searchsorted(self._starts, stations, side="right").clip(1, len(self._path) - 1) - 1
        points = np.column_stack([np.interp(stations, self._starts, each) for each in self._path.T])
        return points, right_normals(np.diff(self._path, axis=0))[edge]

    def _outer_layer(self) -> Indices:
        """Positions among the near bars: those that are about as near the face as their neighbours, and not hidden."""
        spacing, distances = self._built.spacing, self._distances
        own = np.flatnonzero(distances <= 2.5 * spacing.depths[self._near] + 0.03)
        by_depth = own[np.argsort(distances[own], kind="stable")]
        own = np.sort(by_depth[np.unique(spacing.clusters[self._near[by_depth]], return_index=True)[1]])
        others = own[(np.arange(len(own))[:, None] + np.arange(-_NEIGHBOURS, _NEIGHBOURS + 1)) % max(len(own), 1)]
        steps = self._built.bars.centres[self._near[others]] - self._built.bars.centres[self._near[own], None]
        deeper = self._depths[own, None] - self._depths[others]
        beside = np.sqrt(np.maximum(dot(steps, steps) - deeper**2, 0.0))
        is_behind = (distances[own, None] > 1.5 * distances[others] + 0.02) & (beside < 0.3)
        return own[~(is_behind | (deeper > beside + 1e-3)).any(axis=1)]

    def _thickness(self, feet: Floats, normals: Floats) -> Floats:
        edges = edges_of(list(shapely.get_parts(self._built.geometry.body)), np.zeros(2))
        return ray_lengths(feet - 1e-3 * normals, -normals, *edges) + 1e-3

    def sites(self) -> Sites:
        return self._along_bars() if len(self._members) else self._bare()

    def _bare(self) -> Sites:
        built = self._built
        places, normals = self._at(self._starts[-1] * np.linspace(0.001, 0.999, _BARE_POINTS))
        bar, distances = nearest_of(places, built.bars.centres)
        kept = distances > 2.5 * built.spacing.depths[bar] + 0.03
        places, normals, bar, none = places[kept], normals[kept], bar[kept], np.full(kept.sum(), np.nan)
        points, rivals = places - built.centroid, np.repeat(normals[:, None], _RIVALS, axis=1)
        of_bars = dict.fromkeys(("cover", "gap", "width", "steel", "diameter", "strip", "least_strip"), none)
        return Sites(
            points, points, normals, rivals, bar, kept[kept], thickness=self._thickness(places, normals), **of_bars
        )

    def _along_bars(self) -> Sites:
        built, bars, members = self._built, self._built.bars, self._members
        bar, depths, normals = self._near[members], self._depths[members], self._normals[members]
        centres, radii = bars.centres[bar], bars.radii[bar]
        gaps = norm(np.roll(centres, -1, axis=0) - centres)
        if self._is_closed:
            ahead = gaps if len(bar) > 2 else np.full(len(bar), self._starts[-1] / len(bar))
            behind = np.roll(ahead, 1)
        else:  # an end of the face counts as midway to another bar
            ahead = np.append(gaps[:-1], 2 * (self._starts[-1] - self._stations[members[-1]]))
            behind = np.append(2 * self._stations[members[0]], gaps[:-1])
        thickness = self._thickness(centres, normals) + depths
        # The bars of the far face take the other half of a wall.
        far_bar, to_far_bar = nearest_of(centres - (thickness - depths)[:, None] * normals, bars.centres)
        is_shared = (to_far_bar < _LINED_WITHIN) & (
            dot(centres - bars.centres[far_bar], normals) > thickness / 2 - depths
        )
        overall = np.ptp((built.geometry.hull - built.centroid) @ normals.T, axis=0)
        most = np.maximum(np.where(is_shared, thickness / 2, np.minimum(thickness, overall / 2)), depths + radii)
        owner, areas = nearest_of(bars.centres[self._near], centres)[0], bars.areas[self._near]

        def within(strip: Floats) -> Mask:
            own = built.spacing.clusters[self._near] == built.spacing.clusters[bar][owner]
            return np.asarray(own | (self._distances <= np.minimum(strip, most)[owner]))

        def gathered(values: Floats) -> Floats:
            return mean(sums_by(owner, values, len(bar)))

        def mean(each: Floats) -> Floats:
            before, after, shares = np.roll(each, 1), np.roll(each, -1), np.full((2, len(bar)), 0.5)
            shares[0, 0] = shares[1, -1] = 0.5 * self._is_closed
            return np.asarray((each + shares[0] * before + shares[1] * after) / (1 + shares.sum(axis=0)))

        # Circolare Fig. C4.1.10 and EN 1992-1-1 Figure 7.1, with h - d taken to the outermost layers.
        outermost = areas * within(2.5 * depths)
        strip = depths + 14 * radii if self._seven else 2.5 * gathered(self._depths * outermost) / gathered(outermost)
        inside = within(strip)
        steel, least = gathered(areas * inside), np.zeros(len(bar))
        np.maximum.at(least, owner[inside], (self._depths + bars.radii[self._near])[inside])
        self.inside, self.inside_normals = self._near[inside], self._normals[inside]
        return Sites(
            points=centres - built.centroid,
            places=self._feet[members] - built.centroid,
            normals=normals,
            rivals=np.repeat(normals[:, None], _RIVALS, axis=1),
            bar=bar,
            is_bare=np.zeros(len(bar), bool),
            cover=depths - radii,
            gap=np.maximum(ahead, behind),
            width=np.maximum(mean((ahead + behind) / 2), 2 * radii),
            steel=steel,
            diameter=2 * steel / gathered(areas / bars.radii[self._near] * inside),
            strip=np.minimum(strip, most),
            least_strip=least,
            thickness=thickness,
        )
