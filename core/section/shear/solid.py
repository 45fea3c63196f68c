"""The shear model of a solid or round section: one web along each of its own axes, and a tube inside its faces."""

import math
from typing import TYPE_CHECKING

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Mask
from pierwright.core.codes.ch4_concrete.shear import circular_depth
from pierwright.core.codes.ch4_concrete.torsion import t_solid
from pierwright.core.section.alignment import axes_at, folded, lacks_axes, own_angle
from pierwright.core.section.bar_layout import bar_area
from pierwright.core.section.geometry import Geometry, edges_of, right_normals, width_of_ducts
from pierwright.core.section.plane import left_of, norm
from pierwright.core.section.shear.centre import solid_shear_centre
from pierwright.core.section.shear.flanges import are_tied, has_large_voids
from pierwright.core.section.shear.webs import Overall, Shape, ShearModel, Tube, Webs
from pierwright.core.section.stirrups.cage import Cage
from pierwright.core.section.stirrups.hoops import anchored_share, working_lengths

if TYPE_CHECKING:
    from pierwright.core.section.built import BuiltSection

# The webs are measured over the middle of the depth: the tips of a rounded section are chords, not webs.
_CHORD_SHARE = 0.1
_FACING = math.sin(math.radians(10))


def solid_model(built: "BuiltSection") -> ShearModel:
    """The old steel is as it lies: the caller reduces it."""
    geometry, radius = built.geometry, built.geometry.radius
    angle = _round_angle(built, radius) if radius else own_angle(geometry)
    axes, old_cage = axes_at(angle), built.bare.cage if built.bare else None
    cuts = [Cuts(geometry, along) for along in axes.T]
    width, lines = np.array([cut.least for cut in cuts]), np.array([cut.line for cut in cuts])
    if len(geometry.pieces) == 1 and geometry.whole.area < 0.999 * geometry.whole.convex_hull.area and not radius:
        width = np.minimum(width, [_narrowest_path(geometry, along) for along in axes.T])
    depth, tension = np.array([[_chord(built, sense * along) for along in axes.T] for sense in (-1, 1)]).transpose(
        2, 0, 1
    )
    (steel, gap), (old_steel, _) = (
        np.array([legs_along(cage, along, bool(radius)) for along in axes.T]).T for cage in (built.cage, old_cage)
    )
    stated_legs = built.section.shear.legs_L, built.section.shear.legs_T
    for axis, (cut, along) in enumerate(zip(cuts, axes.T, strict=True)):
        if has_large_voids(geometry, along):
            width[axis] = min(width[axis], cut.of_walls(None if stated_legs[axis] else old_cage or built.cage))
    if radius and not geometry.cell_count:
        # A solid circle counts as the square of the same area.
        width[:] = math.sqrt(geometry.body.area) - _ducts_in_line(geometry)
    if radius or lacks_axes(geometry):  # the weaker web then stands for every direction
        width[:], steel[:], old_steel[:] = width.min(), steel.min(), old_steel.min()
        gap[:] = 0.0 if radius else gap.max()
        if norm(_bar_centroid(built)) < 0.025 * geometry.size.min():
            depth[:], tension[:] = depth.min(), tension.min()
    webs = Webs(
        numbers=np.arange(2),
        lines=lines,
        directions=np.eye(2),
        width=width,
        side_by_side=np.array([cut.count if geometry.cell_count else 1 for cut in cuts]),
        depth=depth,
        overall_depth=depth,
        rho=tension / np.maximum(width * depth, 1e-12),
        steel=steel,
        old_steel=old_steel,
        leg_gap=gap,
        share=np.eye(2),
        at_joints=np.zeros((2, 2, 2)),
        crossing=np.empty((0, 2), np.intp),
    )
    is_one_piece = isinstance(geometry.body, shapely.Polygon) and not radius
    centre = solid_shear_centre(geometry.body, geometry.properties) if is_one_piece else np.zeros(2)
    overall = Overall(width, depth.max(axis=0), steel, np.ones(2))
    return ShearModel(
        Shape.ROUND if radius else Shape.SOLID, angle, webs, _tube(built, overall), overall, centre @ axes
    )


def _ducts_in_line(geometry: Geometry) -> float:
    """The most that ducts take from a cut in any direction, in m."""
    if not geometry.ducts:
        return 0.0
    centres = shapely.get_coordinates(shapely.centroid(geometry.ducts))
    sizes, angles = 2 * shapely.minimum_bounding_radius(geometry.ducts), np.radians(np.arange(0, 180, 2))
    return max(width_of_ducts(centres @ axes_at(angle)[:, 0], sizes) for angle in angles.tolist())


def _bar_centroid(built: "BuiltSection") -> Floats:
    return np.average(built.bars.centres - built.centroid, axis=0, weights=built.bars.areas)


def _round_angle(built: "BuiltSection", radius: float) -> float:
    """A circle has no axes, unless its bars lie more on one side."""
    x, y = _bar_centroid(built).tolist()
    return 0.0 if math.hypot(x, y) < 0.05 * radius else float(folded(np.arctan2(y, x)))


def _bands(stations: Floats) -> tuple[Floats, Floats]:
    """The middle and the depth of each band between the stations, over the middle of the depth, in m.

    The slivers that rounding leaves along a face are left out.
    """
    low, high = stations.min() + np.ptp(stations) * np.array([_CHORD_SHARE, 1 - _CHORD_SHARE])
    bounds = np.unique(np.concatenate([[low, high], stations[(stations > low) & (stations < high)]]))
    wide = np.diff(bounds) > min(2e-3, np.diff(bounds).max() / 2)
    return ((bounds[1:] + bounds[:-1]) / 2)[wide], np.diff(bounds)[wide]


class Cuts:
    """The cuts through the concrete square to a shear `along` a direction, over the middle of the depth.

    `least` and `greatest` are total widths, in m. The narrowest cut has `count` pieces, and `line` goes across them.
    """

    def __init__(self, geometry: Geometry, along: Floats) -> None:
        axes, centroid = np.column_stack([along, left_of(along)]), geometry.properties.centroid
        (u0, v0), (u1, v1) = ((points @ axes).T for points in edges_of(geometry.pieces, centroid))
        middles, spans = _bands(u0)
        # Widths vary linearly between vertices, so the least is next to one.
        levels = np.concatenate([middles + share * spans for share in (0, -0.4995, 0.4995)])
        level, edge = np.nonzero((u0 < levels[:, None]) != (u1 < levels[:, None]))
        slopes = (v1 - v0)[edge] / (u1 - u0)[edge]
        across = v0[edge] + slopes * (levels[level] - u0[edge])
        order = np.lexsort((across, level))
        level, across, angles = level[order][::2], across[order].reshape(-1, 2), np.arctan(slopes[order]).reshape(-1, 2)
        # A slanting wall is thinner than its cut. Where only one face slants, as at a fillet, the wall does not.
        slant = np.where(angles.prod(axis=1) > 0, np.abs(angles).min(axis=1), 0.0)
        each = np.diff(across)[:, 0] * np.cos(slant)
        widths = np.bincount(level, each, len(levels))
        self._along, self._level, self._each, self._spans = along, level, each, np.diff(across)[:, 0]
        self._middles = np.column_stack([levels[level], across.mean(axis=1)]) @ axes.T + centroid
        narrowest = int(np.argmax(widths <= widths.min() * (1 + 1e-6)))
        pieces = across[level == narrowest]
        self.least, self.greatest, self.count = float(widths[narrowest]), float(widths.max()), max(len(pieces), 1)
        ends = [pieces.min(), pieces.max()] if len(pieces) else [0.0, 0.0]
        self.line: Floats = np.column_stack([np.full(2, levels[narrowest]), ends]) @ axes.T + centroid

    def of_walls(self, cage: Cage | None) -> float:
        """The least width, in m, with the webs between voids left out unless they have stirrups.

        The two outer ones count as twice the thinner, since one hoop gives them equal shares.
        """
        level, each = self._level, self._each
        first = np.unique(level, return_index=True)[1]
        last, is_inner = np.append(first[1:], len(level)) - 1, np.ones(len(level), bool)
        is_inner[first] = is_inner[last] = False
        is_inner[is_inner] = are_tied(cage, self._middles[is_inner], self._along, self._spans[is_inner])
        outer = np.where(first == last, 1, 2) * np.minimum(each[first], each[last])
        return float((outer + np.bincount(level, each * is_inner)[level[first]]).min())


def _narrowest_path(geometry: Geometry, along: Floats) -> float:
    """The least concrete that parts the two chords, in m, by a path that may slant and pass through the voids."""
    axes, origin = np.column_stack([along, left_of(along)]), geometry.properties.centroid
    faces = shapely.transform(geometry.whole.boundary, lambda points: (points - origin) @ axes)
    low, left, high, right = faces.bounds
    cells = list(geometry.body.interiors) if has_large_voids(geometry, along) else []
    voids = (shapely.get_coordinates(cells) - origin) @ along
    over_voids = np.minimum(voids - low, high - voids).min(initial=np.inf) - 2e-3 * math.pi
    margin = min(_CHORD_SHARE * (high - low), max(over_voids, 0)) + 1e-3 * math.pi  # off the round figures of faces
    faces = shapely.get_parts(shapely.line_merge(faces & shapely.box(low + margin, left - 1, high - margin, right + 1)))
    paths, bounds = shapely.distance(faces[:, None], faces), shapely.bounds(faces)
    for n in range(len(faces)):
        paths = np.minimum(paths, paths[:, [n]] + paths[n])
    sides = np.flatnonzero(bounds[:, 2] - bounds[:, 0] > 0.999 * (high - low - 2 * margin))
    first, *_, last = sides[np.argsort(shapely.get_y(shapely.centroid(faces[sides])))].tolist()
    return float(paths[first, last])


def legs_along(cage: Cage | None, along: Floats, is_round: bool = False) -> tuple[float, float]:
    """The steel that runs the depth of a solid section, in m² per metre of height, and the widest gap between its legs.

    A leg counts by its slant at mid-depth, and no more of them than cross every cut over the middle of the cage.
    """
    if cage is None or not len(cage.legs):
        return 0.0, 0.0
    origin = cage.legs[0, 0]
    ends = ((cage.legs - origin) @ along).ravel()
    levels = np.append(ends.min() + np.ptp(ends) * np.array([0.484, 0.516]), _bands(ends)[0])
    count = len(levels)
    cut, leg, offsets, slants = cage.crossings(
        origin + np.outer(levels, along), np.tile(along, (count, 1)), np.full(count, np.inf)
    )
    outer, inner = (sum(hoop.present.sum() for hoop in hoops) for hoops in (cage.outer, cage.face_hoops))
    areas, cosines = cage.leg_areas[leg], np.where(slants > 0.99, 1.0, slants)
    if is_round:  # the code's formula takes both sides of each hoop
        of_hoops, areas = float(areas[(leg < inner) & (cut == 0)].sum()), areas * (leg >= inner)
    else:
        of_cell = (leg >= outer) & (leg < inner)
        of_hoops, areas = _of_cells(cage, along, levels[:2], origin), areas * ~of_cell
        # Further crossings of a hoop along the faces go round notches, and do not join the two chords.
        crossings = np.bincount(cut, leg < outer, count)[cut]
        areas = np.where(leg < outer, areas * np.minimum(2 * len(cage.outer) / np.maximum(crossings, 1), 1), areas)
    at_mid_depth = np.bincount(cut, areas * cosines, count)[:2].min()
    gaps = np.diff(np.sort(offsets[(cut == 0) & (slants > 0.5)]))
    steel = of_hoops + float(min(at_mid_depth, np.bincount(cut, areas, count).min()))
    # A curved leg turns away from the shear, and gives no more than its mean over the lever arm.
    most = np.inf if is_round else float(cage.leg_areas @ working_lengths(cage.legs, along) / (0.9 * np.ptp(ends)))
    return min(steel, most), float(gaps.max(initial=0.0))


def _of_cells(cage: Cage, along: Floats, levels: Floats, origin: Floats) -> float:
    """What the hoops round the cells add at mid-depth. Each counts as far as it spans the depth of the whole cage."""
    depth, total = np.ptp(cage.legs @ along), np.zeros(len(levels))
    for hoop in cage.inner:
        legs = hoop.legs[hoop.present]
        ends, share = (legs - origin) @ along, working_lengths(legs, along).sum() / depth
        is_crossed = (ends.min() < levels) & (levels < ends.max())
        total += is_crossed * share * hoop.count * bar_area(hoop.diameter) * anchored_share(float(np.ptp(ends) / depth))
    return float(total.min()) / cage.stirrups.pitch


def _chord_bars(built: "BuiltSection", outwards: Floats) -> Mask:
    """Those in the stretched half that lie near a face looking that way, or did before the jacket."""
    hull, centres = built.geometry.hull - built.centroid, built.bars.centres - built.centroid
    normals = right_normals(np.roll(hull, -1, axis=0) - hull)
    facing = normals @ outwards >= min(_FACING, (normals @ outwards).max())
    depths = ((hull[facing] * normals[facing]).sum(axis=1) - centres @ normals[facing].T).min(axis=1)
    reach = centres @ outwards
    stretched = reach > -1e-4
    if not stretched.any():
        stretched = reach > reach.max() - 1e-4
    chord = stretched & (depths <= 2.5 * depths[stretched].min())
    if built.bare:
        chord[: built.old_bars] |= _chord_bars(built.bare, outwards)
    return np.asarray(chord)


def _chord(built: "BuiltSection", outwards: Floats) -> tuple[float, float]:
    """d, in m, and the area of the tension steel, in m², with the side towards `outwards` stretched."""
    centres, areas, radius = built.bars.centres - built.centroid, built.bars.areas, built.geometry.radius
    if radius and norm(_bar_centroid(built)) < 0.05 * radius:
        return circular_depth(radius, float(np.average(norm(centres), weights=areas))), float(areas.sum()) / 2
    chord, face = _chord_bars(built, outwards), ((built.geometry.hull - built.centroid) @ outwards).min()
    return float(np.average(centres[chord] @ outwards, weights=areas[chord]) - face), float(areas[chord].sum())


def _tube(built: "BuiltSection", overall: Overall) -> Tube | None:
    """NTC 4.1.2.3.6; EN 1992-1-1 6.3.2(1). None where the concrete has no room for a closed midline.

    A neck thinner than the tube parts it into several, which carry the same flow.
    """
    geometry = built.geometry
    if not isinstance(geometry.body, shapely.Polygon):
        return None
    outline = shapely.Polygon(geometry.body.exterior)
    skin = t_solid(A_c=outline.area, u=outline.length, a=float(built.spacing.depths.min()))
    wall = min((outline.exterior.distance(cell) for cell in geometry.body.interiors), default=np.inf)
    thickness = min(skin, wall)
    midline = outline.buffer(-thickness / 2, join_style="mitre")
    if midline.is_empty:
        return None
    for duct in geometry.ducts:
        clear = outline.exterior.distance(duct)
        thickness = min(thickness, max(clear, min(skin, wall) - 2 * shapely.minimum_bounding_radius(duct)))
    with_inner = bool(geometry.radius) and wall <= skin
    steel, old_steel = (hoop_steel(cage, with_inner) for cage in (built.cage, built.bare.cage if built.bare else None))
    return whole_tube(
        overall, midline.area, midline.length, thickness, steel, old_steel, list(shapely.get_parts(midline))
    )


def hoop_steel(cage: Cage | None, with_inner: bool = False) -> float:
    """Of the hoops that go all round the section, in m² per metre of height."""
    if cage is None or not cage.outer:
        return 0.0
    whole = shapely.Polygon(cage.outer[0].corners).area
    hoops = [cage.outer[0], *(hoop for hoop in cage.drawn_hoops if shapely.Polygon(hoop.corners).area > 0.97 * whole)]
    hoops += [hoop for hoop in cage.inner if with_inner and hoop.present.all()]
    return sum(hoop.count * bar_area(hoop.diameter) for hoop in hoops) / cage.stirrups.pitch


def whole_tube(
    overall: Overall,
    area: float,
    perimeter: float,
    thickness: float,
    steel: float,
    old_steel: float,
    midlines: list[shapely.Polygon],
) -> Tube:
    """Its sides are those of the rectangle with its area and perimeter; failing that, the lever arms."""
    half, longer = perimeter / 4, np.sign(overall.depth - overall.depth[::-1])
    side = half + longer * math.sqrt(half**2 - area) if half**2 >= area else 0.9 * overall.depth
    both = np.ones(2)
    return Tube(
        both / (2 * area), side, both * thickness, both * steel, both * old_steel, both > 0,
        area, perimeter, perimeter / (2 * area), midlines,
    )  # fmt: skip
