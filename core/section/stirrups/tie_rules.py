"""The rules that place ties. Each returns their ends, (ties, 2, 2), in m."""

import math

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices, Mask
from pierwright.core.section.bar_layout import Bars
from pierwright.core.section.bar_spacing import BarSpacing
from pierwright.core.section.geometry import Geometry, edges_of
from pierwright.core.section.integration import blocks
from pierwright.core.section.plane import dot, left_of, norm, ray_lengths
from pierwright.core.section.shear.walls import walls_of

NO_TIES = np.empty((0, 2, 2))
# Ours: a tie holds a bar if it leaves the face within 60° of the normal.
HOLDING_COSINE = 0.5
_CLEAR_OF_A_DUCT = 0.02  # m


def even_ties(geometry: Geometry, core: shapely.Geometry, direction: Floats, count: int) -> Floats:
    """Along `direction`, on lines evenly spaced across the `core`. A void parts a line into several ties."""
    if not count or core.is_empty:
        return NO_TIES
    axes, centre = np.column_stack([direction, left_of(direction)]), geometry.properties.centroid
    corners = (shapely.get_coordinates(core) - centre) @ axes
    (first, low), (last, high) = corners.min(axis=0), corners.max(axis=0)
    places = np.linspace(low, high, count + 2)[1:-1]
    for duct in geometry.ducts:
        across = (shapely.get_coordinates(duct) - centre) @ axes[:, 1]
        near, far = across.min() - _CLEAR_OF_A_DUCT, across.max() + _CLEAR_OF_A_DUCT
        places = np.where((places > near) & (places < far), np.where(places < (near + far) / 2, near, far), places)
    lines = np.stack([np.column_stack([np.full(count, end), places]) for end in (first - 1, last + 1)], axis=1)
    parts = shapely.get_parts(shapely.intersection(shapely.linestrings(lines @ axes.T + centre), core))
    parts = parts[shapely.length(parts) > 0.01]
    return np.stack([shapely.get_coordinates(shapely.get_point(parts, end)) for end in (0, -1)], axis=1)


def spaced_ties(geometry: Geometry, bars: Bars, spacing: BarSpacing, held: Mask, largest: float) -> Floats:
    """From bar to bar, so that held bars are at most `largest` apart along each face, or else adjacent."""
    partners, holds_partner = _partners(geometry, bars, spacing, held)
    is_held, pairs = held.tolist(), []
    for ring, chain in spacing.chains.items():
        if shapely.Polygon(spacing.rings[ring]) in geometry.ducts:
            continue
        order = np.roll(chain, -int(np.argmax([is_held[bar] for bar in chain]))).tolist()
        gaps = norm(bars.centres[np.roll(order, -1)] - bars.centres[order]).tolist()
        behind = 0.0 if is_held[order[0]] else math.inf
        for bar, ahead in zip(order, gaps, strict=True):
            if not is_held[bar] and behind + ahead > largest + 1e-4 and partners[bar] >= 0:
                pairs.append((bar, partners[bar]))
                is_held[bar] = True
                is_held[partners[bar]] |= holds_partner[bar]
            behind = ahead + (0.0 if is_held[bar] else behind)
    ties = bars.centres[np.array(pairs, np.intp).reshape(-1, 2)]
    if geometry.whole.area < 0.9999 * geometry.whole.convex_hull.area:
        ties = ties[shapely.covers(geometry.whole, shapely.linestrings(ties))] if len(ties) else ties
    return ties


def _partners(geometry: Geometry, bars: Bars, spacing: BarSpacing, held: Mask) -> tuple[list[int], list[bool]]:
    """For each bar of a face, the one across the concrete that its tie hooks, or -1; and whether it holds that too."""
    face: Indices = np.flatnonzero(spacing.on_face)
    centres, inwards = bars.centres[face], spacing.inwards[face]
    reach = ray_lengths(centres, inwards, *edges_of(list(shapely.get_parts(geometry.body)), np.zeros(2)))
    if walls := walls_of(geometry):
        # Opposite the end of another wall the tie stays within the joint.
        thickest = float(walls.midline.greatest.max())
        reach = np.where(reach > 2 * thickest, np.minimum(np.median(reach), thickest), reach)
    targets = centres + (reach - spacing.depths[face])[:, None] * inwards
    partners, mutual = np.full(len(bars.centres), -1), np.zeros(len(bars.centres), bool)
    for rows in blocks(len(face), len(face)):
        steps = centres - centres[rows, None]
        lengths = norm(steps)
        holds = -dot(steps, inwards) > HOLDING_COSINE * lengths
        cost = norm(centres - targets[rows, None]) + 0.5 * ~(holds | held[face])
        cost[dot(steps, inwards[rows, None]) <= 1.1 * HOLDING_COSINE * lengths] = np.inf
        best = np.arange(len(cost)), cost.argmin(axis=1)
        partners[face[rows]] = np.where(cost[best] < 1.0, face[best[1]], -1)
        mutual[face[rows]] = holds[best]
    return partners.tolist(), mutual.tolist()
