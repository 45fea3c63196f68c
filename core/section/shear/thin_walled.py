"""The shear model of a thin-walled section: each panel with its own thickness, lever arm and steel."""

from typing import TYPE_CHECKING

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices, sums_by
from pierwright.core.codes.ch4_concrete.torsion import t_solid
from pierwright.core.model.settings import Edition
from pierwright.core.section.alignment import axes_at, own_angle
from pierwright.core.section.geometry import width_of_ducts
from pierwright.core.section.plane import cross, dot, norm, segment_distances, unit
from pierwright.core.section.shear.walls import Walls
from pierwright.core.section.shear.webs import Overall, Shape, ShearModel, Tube, Webs
from pierwright.core.section.stirrups.cage import Cage

if TYPE_CHECKING:
    from pierwright.core.section.built import BuiltSection

_MOST_CUTS = 24
# Ours, as cosines: a leg runs along a wall within 72°, and a wall is a web of the shears within 63° of it.
_ALONG_A_WALL, _A_WEB = 0.3, 0.45
_NEGLIGIBLE_STIFFNESS = 0.1  # ours: outstands with less than this share of the cells' J take no torque


def thin_walled_model(built: "BuiltSection", walls: Walls) -> ShearModel:
    """The old steel is as it lies: the caller reduces it."""
    angle, centroid, flows, count = own_angle(built.geometry), built.centroid, walls.flows, len(walls.run)
    axes, bar_depths = axes_at(angle), _bar_depths(built, walls)
    extents = np.ptp((built.geometry.hull - centroid) @ walls.directions.T, axis=0) - bar_depths
    width = net_thickness(built, walls)
    legs, old_legs = (Legs(walls, cage, centroid) for cage in (built.cage, built.bare.cage if built.bare else None))
    tube, of_torque = _tube(built, walls, width, legs, old_legs)
    # The cells take the torque of a shear at the centroid as a flow of the same kind.
    lever = flows.shear_centre[::-1] * [1.0, -1.0]
    twisting = np.outer(of_torque, lever)
    depth = np.minimum(walls.lever_arms(bar_depths) / 0.9, extents)
    directions, forces = walls.directions @ axes, walls.forces(flows.mean)
    longest = (walls.run_lengths[:, None] * directions**4).argmax(axis=0)
    overall_depth = np.ptp((built.geometry.hull - centroid) @ axes, axis=0) - bar_depths[longest]
    depth *= _within_overall_depth(walls, axes, forces @ axes / depth[:, None], overall_depth)
    webs = Webs(
        numbers=walls.wall,
        lines=walls.points + centroid,
        directions=directions,
        width=width,
        side_by_side=np.ones(count, np.intp),
        depth=np.tile(depth, (2, 1)),
        overall_depth=np.tile(extents, (2, 1)),
        rho=np.tile(_tension_steel(built, walls), (2, 1)),
        steel=legs.along,
        old_steel=old_legs.along,
        leg_gap=legs.gap,
        share=(forces + 0.9 * depth[:, None] * twisting[:count]) @ axes,
        at_joints=(flows.at_ends + twisting[:, None])[:count] @ axes,
        crossing=walls.crossing,
    )
    overall = Overall(
        width=side_by_side(walls, axes, width),
        depth=overall_depth,
        steel=side_by_side(walls, axes, legs.along),
        count=side_by_side(walls, axes, np.ones(count)),
    )
    return ShearModel(Shape.WALLS, angle, webs, tube, overall, flows.shear_centre @ axes)


def _within_overall_depth(walls: Walls, axes: Floats, over_depth: Floats, overall_depth: Floats) -> Floats:
    """A factor on the d of each panel, so that the webs at mid-depth together take no less than V / 0.9 d.

    Runs that meet at an angle in a thick end would otherwise each claim its depth.
    """
    factors, stations = np.ones(len(over_depth)), walls.points @ axes
    links = walls.midline.nodes[walls.midline.ends[len(factors) :]] @ axes
    for axis, depth in enumerate(overall_depth.tolist()):
        for level in (-0.013 * depth, 0.013 * depth):
            senses = np.diff((stations[..., axis] > level).astype(float))[:, 0]
            in_a_joint = np.diff(links[..., axis] > level).any()
            if 0 < (taken := depth * senses @ over_depth[:, axis]) < 0.995 and not in_a_joint:
                crossing = np.isin(walls.run, walls.run[senses != 0])
                factors[crossing] = np.minimum(factors[crossing], taken)
    return factors


def side_by_side(walls: Walls, axes: Floats, values: Floats) -> Floats:
    """Along L and T, the sum of each run's least value over the webs, in the cut where that is greatest."""
    first, least = np.unique(walls.run, return_index=True)[1], _least_by(walls.run, values)
    cosines = np.abs(walls.directions[first] @ axes)
    spans, stations = walls.run_lengths[first, None] * cosines, walls.points @ axes
    ends = [[_least_by(walls.run, (sign * stations[..., n]).min(axis=1)) * sign for n in (0, 1)] for sign in (1, -1)]
    middles = np.mean(ends, axis=0).T
    met = (np.abs(middles[:, None] - middles) < 0.49 * spans) & (cosines > _A_WEB)
    on_average = least @ spans / np.ptp(walls.midline.nodes @ axes, axis=0)
    return np.asarray(np.maximum((met * least[:, None]).sum(axis=1).max(axis=0), on_average))


def _least_by(groups: Indices, values: Floats, count: int = 0) -> Floats:
    least = np.full(max(count, groups.max() + 1), np.inf)
    np.minimum.at(least, groups, values)
    return least


def _distances(walls: Walls, points: Floats) -> Floats:
    """(points, panels)."""
    return segment_distances(points[:, None], walls.points[:, 0], walls.points[:, 1] - walls.points[:, 0])


def net_thickness(built: "BuiltSection", walls: Walls) -> Floats:
    """The least thickness of each panel, less the ducts that lie side by side in it: EN 1992-1-1 6.2.3(6)."""
    if not (ducts := built.geometry.ducts):
        return walls.midline.least
    centres, sizes = shapely.get_coordinates(shapely.centroid(ducts)), 2 * shapely.minimum_bounding_radius(ducts)
    distances = _distances(walls, centres - built.centroid)
    inside = distances <= distances.min(axis=1, keepdims=True) + sizes[:, None] / 2
    lost = [
        width_of_ducts(centres[own] @ along, sizes[own]) for along, own in zip(walls.directions, inside.T, strict=True)
    ]
    return np.maximum(walls.midline.least - lost, 0.0)


class Legs:
    """For each panel, the steel that crosses it all along its clear length, in m² per metre of height.

    `along` is all of it, `by_a_face` that of the outer third on its weaker side, and `gap` the widest gap between legs.
    """

    def __init__(self, walls: Walls, cage: Cage | None, centroid: Floats) -> None:
        count = len(walls.run)
        self.along, self.by_a_face, self.gap = np.zeros((3, count))
        if cage is None or not len(cage.legs):
            return
        panel, middles = _cuts(walls, cage.loose_legs - centroid)
        thickness = walls.midline.greatest[panel]
        cut, leg, offsets, slants = cage.crossings(middles + centroid, walls.directions[panel], 0.51 * thickness)
        areas, sides = (
            cage.leg_areas[leg] * np.where(slants > 0.99, 1.0, slants * (slants > _ALONG_A_WALL)),
            6 * offsets / walls.midline.least[panel][cut],
        )
        self.along, left, right = (
            _least_by(panel, sums_by(cut, areas * kept, len(panel))) for kept in (True, sides > 1, sides < -1)
        )
        self.by_a_face = np.minimum(left, right)
        cut, offsets = cut[slants > 0.5], offsets[slants > 0.5]
        order = np.lexsort((offsets, cut))
        np.maximum.at(self.gap, panel[cut[order][1:]], np.diff(offsets[order]) * (np.diff(cut[order]) == 0))


def _cuts(walls: Walls, legs: Floats) -> tuple[Indices, Floats]:
    """The panel and the middle of each cut: at even steps, and just past each end of those `legs` that run along it.

    They keep away from the free ends, where the hoop turns.
    """
    clear, thickness = walls.midline.clear, walls.midline.least
    lengths, free = norm(clear[:, 1] - clear[:, 0]), walls.free_ends
    margins = free * np.minimum(thickness / 2, 0.9 * lengths / np.maximum(free.sum(axis=1), 1))[:, None]
    spans = lengths - margins.sum(axis=1)
    counts = np.clip(np.ceil(2 * spans / thickness - 0.01), 1, _MOST_CUTS).astype(np.intp)
    panel = np.repeat(np.arange(len(counts)), counts)
    shares = (np.arange(len(panel)) - np.repeat(np.cumsum(counts) - counts, counts) + 0.5) / counts[panel]
    stations, heading = margins[panel, 0] + shares * spans[panel], unit(legs[:, 1] - legs[:, 0])
    tips, outwards = np.vstack([legs[:, 0], legs[:, 1]]), np.vstack([-heading, heading])
    tip, beside = np.nonzero(np.abs(outwards @ walls.directions.T) > _ALONG_A_WALL)
    offsets, along = tips[tip] + 0.005 * outwards[tip] - clear[beside, 0], walls.directions[beside]
    past = dot(offsets, along)
    kept = (np.abs(cross(along, offsets)) < walls.midline.greatest[beside] / 2) & (past > margins[beside, 0])
    kept &= past < (lengths - margins[:, 1])[beside]
    panel, stations = np.append(panel, beside[kept]), np.append(stations, past[kept])
    return panel, clear[panel, 0] + stations[:, None] * walls.directions[panel]


def _bar_depths(built: "BuiltSection", walls: Walls) -> Floats:
    """For each panel, h - d of its run: the depth of the bars at the end where they lie deeper."""
    centres, areas, depths = built.bars.centres - built.centroid, built.bars.areas, built.spacing.depths
    if built.bare:
        # The old bars of the faces that the jacket covers are its second layer.
        counted = np.ones(len(areas), bool)
        counted[: built.old_bars] = depths[: built.old_bars] > built.bare.spacing.depths + 1e-3
        centres, areas, depths = centres[counted], areas[counted], depths[counted]
    found = np.zeros(walls.run.max() + 1)
    for end in walls.run_ends:
        if end.is_free:
            inside, beside = dot(end.node - centres, end.outwards), np.abs(cross(end.outwards, centres - end.node))
            near = (beside < end.thickness / 2) & (inside > 0) & (inside < 0.3 * walls.run_lengths[end.panel])
            near &= inside <= 2.5 * inside[near].min(initial=np.inf)
        else:
            inside, near = depths, norm(centres - end.node) < end.thickness
        if near.any():
            run = walls.run[end.panel]
            found[run] = max(found[run], inside[near] @ areas[near] / areas[near].sum())
    return np.asarray(np.where(found > 0, found, depths @ areas / areas.sum())[walls.run])


def _tension_steel(built: "BuiltSection", walls: Walls) -> Floats:
    """ρl of each panel: the bars in the lighter half of its wall, over the concrete of that wall."""
    centres = built.bars.centres - built.centroid
    distances = _distances(walls, centres)
    nearest, ratios = distances <= distances.min(axis=1, keepdims=True) + 0.01, np.empty(walls.count)
    for wall in range(walls.count):
        own = np.flatnonzero(walls.wall == wall)
        bars, middle = nearest[:, own].any(axis=1), walls.lengths[own] @ walls.points[own].mean(axis=1)
        chord = (
            walls.directions[own[0]]
            if len(own) == 1
            else np.linalg.eigh(np.cov(walls.points[own].reshape(-1, 2).T))[1][:, 1]
        )
        ahead = np.clip(0.5 + (centres[bars] - middle / walls.lengths[own].sum()) @ chord / 0.05, 0, 1)
        areas = built.bars.areas[bars]
        ratios[wall] = min(areas @ ahead, areas @ (1 - ahead)) / (walls.lengths[own] @ walls.midline.thickness[own])
    return np.asarray(ratios[walls.wall])


def _tube(built: "BuiltSection", walls: Walls, width: Floats, legs: Legs, old_legs: Legs) -> tuple[Tube, Floats]:
    """The tube, and the signed flow per unit torque in the cells. EN 1992-1-1 6.3.1(3) and (4) for the open walls."""
    flows, midline, count, in_a_cell = walls.flows, walls.midline, len(width), walls.flows.in_a_cell
    is_open, in_cell = ~in_a_cell[:count], in_a_cell[:count]
    # Each open wall is a rectangle with a tube of its own, and takes torque as it is stiff.
    lengths = np.bincount(walls.wall, walls.lengths * is_open)
    stiffness = np.bincount(walls.wall, walls.lengths * midline.thickness[:count] ** 3 / 3 * is_open)
    if stiffness.sum() < _NEGLIGIBLE_STIFFNESS * flows.cell_stiffness:
        stiffness[:] = 0.0
    total = stiffness.sum() + flows.cell_stiffness
    thickness = _least_by(walls.wall, np.where(is_open, midline.least, midline.least.max()))
    sides = np.array([np.maximum(lengths, thickness), thickness])
    depth = float(built.spacing.depths.min())
    skin = t_solid(A_c=sides.prod(axis=0), u=2 * sides.sum(axis=0), a=depth)
    sides = np.maximum(sides - skin, 0.05 * thickness)
    areas, perimeters = sides.prod(axis=0), 2 * sides.sum(axis=0)
    own_twist, of_torque = stiffness / total / (2 * areas), flows.of_torque * flows.cell_stiffness / total
    # Links may overlap the panels beside them, so the lines are split where they cross.
    lines = shapely.union_all(shapely.linestrings(midline.nodes[midline.ends[in_a_cell]]))
    cells = shapely.get_parts(shapely.polygonize([lines]))
    cells = shapely.transform(cells, lambda points: points + built.centroid)
    outline = shapely.Polygon(built.geometry.pieces[0].exterior)
    largest = t_solid(A_c=outline.area, u=outline.length, a=depth) if built.edition is Edition.EC2 else np.inf
    is_idle, bar_share = is_open & (own_twist[walls.wall] == 0), 1.0
    if is_idle.any():
        distances = _distances(walls, built.bars.centres - built.centroid)
        in_tube = (distances[:, ~is_idle] < 0.75 * midline.greatest[~is_idle]).any(axis=1)
        bar_share = float(np.average(in_tube | ~is_idle[distances.argmin(axis=1)], weights=built.bars.areas))
    tube = Tube(
        twist=np.where(is_open, own_twist[walls.wall], np.abs(of_torque[:count])),
        side=np.where(is_open, walls.run_lengths, np.bincount(walls.run, walls.lengths * in_cell)[walls.run]),
        thickness=np.where(is_open, np.minimum(skin[walls.wall], width / 2), np.minimum(width, largest)),
        steel=np.where(is_open, legs.by_a_face, legs.along),
        old_steel=np.where(is_open, old_legs.by_a_face, old_legs.along),
        has_own_tube=is_open,
        area=float(shapely.area(cells).sum() + areas @ (stiffness > 0)),
        perimeter=float(shapely.union_all(cells).length + perimeters @ (stiffness > 0)),
        flow_length=float(np.abs(of_torque) @ midline.lengths + own_twist @ perimeters),
        midlines=list(cells),
        bar_share=bar_share,
    )
    return tube, of_torque
