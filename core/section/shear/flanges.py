"""What the flanges over the voids of a solid section let its web carry."""

import numpy as np
import shapely

from pierwright.core.arrays import Floats
from pierwright.core.section.geometry import Geometry
from pierwright.core.section.plane import left_of
from pierwright.core.section.stirrups.cage import Cage

# Where each void is cut, as shares of its width.
_STATIONS = np.array([0.002, 0.05, 0.15, 0.3, 0.7, 0.85, 0.95, 0.998])


def flange_limits(geometry: Geometry, cage: Cage | None, along: Floats, lever_arm: float) -> tuple[float, float]:
    """The bw, in m, and the stirrups, in m²/m, of a web that would be used as much as the worst flange.

    A flange takes the elastic flow V S / I, from the middle of its void. Where the webs between the voids have no
    full hoops, it is from the middle of them all.
    """
    axes, centroid = np.column_stack([along, left_of(along)]), geometry.properties.centroid
    body = shapely.transform(geometry.body, lambda points: (points - centroid) @ axes)
    voids = shapely.polygons(list(body.interiors))
    (low, _, high, _), bounds = body.bounds, shapely.bounds(voids)
    starts, ends = bounds[:, [1]], bounds[:, [3]]
    has_tied_webs = cage and cage.inner and not cage.has_short_hoops
    levels = (starts + _STATIONS * (ends - starts)).ravel()
    middles = np.repeat(
        (starts + ends) / 2 if has_tied_webs else starts * 0 + (starts.min() + ends.max()) / 2, len(_STATIONS)
    )
    cuts = shapely.linestrings([[(low - 1, level), (high + 1, level)] for level in levels.tolist()])
    inner = shapely.bounds(shapely.intersection(cuts, np.repeat(voids, len(_STATIONS))))
    outer = shapely.bounds(shapely.intersection(cuts, shapely.Polygon(body.exterior)))
    width = steel = np.inf
    for side, face in ((0, low - 1), (2, high + 1)):
        parts = shapely.intersection(body, shapely.box(0, middles, face, levels + 1e-9))
        moments = np.abs([part.area * part.centroid.x if part.area else 0.0 for part in parts])
        shares = np.maximum(lever_arm * moments / (along @ geometry.properties.inertia @ along), 1e-9)
        thickness = np.abs(outer[:, side] - inner[:, side])
        width = min(width, float((thickness / shares).min()))
        if cage and len(cage.legs):
            places = np.column_stack([(outer[:, side] + inner[:, side]) / 2, levels]) @ axes.T + centroid
            cut, leg, _, _ = cage.crossings(places, np.tile(axes[:, 1], (len(levels), 1)), 0.51 * thickness)
            steel = min(steel, float((np.bincount(cut, cage.leg_areas[leg], len(levels)) / shares).min()))
    return width, steel
