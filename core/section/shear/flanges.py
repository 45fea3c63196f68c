"""What the large voids of a solid section leave to its web: the walls between them, and the flanges over them."""

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Mask
from pierwright.core.section.bar_layout import bar_area
from pierwright.core.section.geometry import Geometry
from pierwright.core.section.plane import left_of
from pierwright.core.section.stirrups.cage import Cage

WEAK_WEB = 0.7  # ours: a web with less than this share of a leg has no stirrups to speak of
_LARGE = 0.4  # ours: the struts go round voids that take less than this share of the depth
_SLENDER = 4.0  # ours: a flange longer than this many thicknesses is checked over any void
# Where each void is cut, as shares of its width.
_STATIONS = np.array([0.002, 0.05, 0.15, 0.3, 0.7, 0.85, 0.95, 0.998])


def has_large_voids(geometry: Geometry, along: Floats) -> bool:
    """Whether the cells of a section in one piece together take much of its depth in that direction."""
    if not geometry.cell_count or len(geometry.pieces) > 1 or geometry.radius:
        return False
    stations = [shapely.get_coordinates(ring) @ along for ring in geometry.body.interiors]
    spans = shapely.union_all([shapely.box(each.min(), 0, each.max(), 1) for each in stations])
    return bool(spans.area >= _LARGE * np.ptp(geometry.hull @ along))


def _has_slender_flange(geometry: Geometry, along: Floats) -> bool:
    """Whether some void, however shallow, is long beside the concrete over it."""
    axes, faces = np.column_stack([along, left_of(along)]), geometry.hull @ along
    rings = (shapely.get_coordinates(ring) @ axes for ring in geometry.body.interiors)
    return any(
        np.ptp(v) > _SLENDER * min(u.min() - faces.min(), faces.max() - u.max()) for u, v in (r.T for r in rings)
    )


def steel_across(cage: Cage, middles: Floats, direction: Floats, widths: Floats) -> Floats:
    """The legs along `direction` that pass cuts of those middles and widths, in m² per metre of height."""
    cut, leg, _, _ = cage.crossings(middles, np.tile(direction, (len(middles), 1)), 0.51 * widths)
    return np.asarray(np.bincount(cut, cage.leg_areas[leg], len(middles)))


def are_tied(cage: Cage | None, middles: Floats, along: Floats, widths: Floats) -> Mask:
    """Which webs count. In a section without stirrups all do, since the concrete alone carries the shear."""
    if cage is None or not len(cage.legs) or not len(middles):
        return np.ones(len(middles), bool)
    return (
        steel_across(cage, middles, along, widths) >= WEAK_WEB * bar_area(cage.stirrups.diameter) / cage.stirrups.pitch
    )


def flange_limits(
    geometry: Geometry, cage: Cage | None, old_cage: Cage | None, along: Floats, lever_arm: float
) -> tuple[float, float]:
    """The bw, in m, and the stirrups, in m²/m, of a web that would be used as much as the worst flange.

    A flange takes the elastic flow V S / I, from midway between the webs that have stirrups. Under a jacket those
    are of the `old_cage`.
    """
    width = steel = np.inf
    if len(geometry.pieces) > 1 or not (has_large_voids(geometry, along) or _has_slender_flange(geometry, along)):
        return width, steel
    axes, centroid = np.column_stack([along, left_of(along)]), geometry.properties.centroid
    body, *ducts = shapely.transform([geometry.body, *geometry.ducts], lambda points: (points - centroid) @ axes)
    voids = np.array(sorted(map(shapely.Polygon, body.interiors), key=lambda void: void.bounds[1]))
    (low, _, high, _), bounds = body.bounds, shapely.bounds(voids)
    levels = (bounds[:, [1]] + _STATIONS * (bounds[:, [3]] - bounds[:, [1]])).ravel()
    middles = np.repeat(_middles_of_spans(bounds, old_cage or cage, axes, centroid), len(_STATIONS))
    cuts = shapely.linestrings([[(low - 1, level), (high + 1, level)] for level in levels.tolist()])
    inner = shapely.bounds(shapely.intersection(cuts, np.repeat(voids, len(_STATIONS))))
    outer = shapely.bounds(shapely.intersection(cuts, shapely.Polygon(body.exterior)))
    for side, face in ((0, low - 1), (2, high + 1)):
        parts = shapely.intersection(body, shapely.box(0, middles, face, levels + 1e-9))
        moments = np.abs([part.area * part.centroid.x if part.area else 0.0 for part in parts])
        shares = np.maximum(lever_arm * moments / (along @ geometry.properties.inertia @ along), 1e-9)
        thickness, centres = np.abs(outer[:, side] - inner[:, side]), (outer[:, side] + inner[:, side]) / 2
        lost = np.zeros(len(levels))
        for first, right, last, left in (duct.bounds for duct in ducts):
            # Between two cuts a duct thins both.
            is_near = np.abs(levels - (left + right) / 2) < 0.2 * np.repeat(bounds[:, 3] - bounds[:, 1], len(_STATIONS))
            lost = np.maximum(lost, (last - first) * is_near * (np.abs(centres - (first + last) / 2) < thickness / 2))
        width = min(width, float((np.maximum(thickness - lost, 0.0) / shares).min()))
        if cage and len(cage.legs):
            places = np.column_stack([centres, levels]) @ axes.T + centroid
            steel = min(steel, float((steel_across(cage, places, axes[:, 1], thickness) / shares).min()))
    return width, steel


def _middles_of_spans(bounds: Floats, cage: Cage | None, axes: Floats, centroid: Floats) -> Floats:
    """For each void, in order across the shear: the middle of those that no web with stirrups parts from it."""
    starts, ends = bounds[:, 1], np.maximum.accumulate(bounds[:, 3])
    webs = np.column_stack([(bounds[1:, 0] + bounds[1:, 2]) / 2, (starts[1:] + ends[:-1]) / 2]) @ axes.T + centroid
    gaps = starts[1:] - ends[:-1]
    span = np.cumsum([0, *((gaps > 0) & are_tied(cage, webs, axes[:, 0], gaps))])
    return np.array([(starts[span == n].min() + ends[span == n].max()) / 2 for n in span.tolist()])
