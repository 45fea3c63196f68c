"""Edits of outlines and bars. Each returns a new, validated part."""

import numpy as np
import shapely

from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.project import Section
from pierwright.core.model.regions import Axis, Flanged, Polygon, Region, Ring
from pierwright.core.model.reinforcement import (
    BarPoints,
    BarRule,
    BarsOnCircle,
    BarsOnFaces,
    BarsOnLine,
    DrawnTie,
    Side,
    Stirrups,
)
from pierwright.core.section.bar_layout import Bars
from pierwright.core.section.geometry import geometry_of, ring_points
from pierwright.core.section.outlines import as_polygon, flattened, rings_of


def with_ring(polygon: Polygon, index: int, ring: Ring | None) -> Polygon:
    """Ring 0 is the outline. One past the last adds a void; None removes a void."""
    rings = [*polygon.rings[:index], *([] if ring is None else [ring]), *polygon.rings[index + 1 :]]
    return polygon.edited(outline=rings[0], holes=tuple(rings[1:]))


def with_vertex_inserted(ring: Ring, edge: int, point: tuple[float, float]) -> Ring:
    """An arc is split in its middle, so it keeps its shape; a straight edge is split at `point`."""
    (x, y, bulge), (x2, y2, _) = ring[edge], ring[(edge + 1) % len(ring)]
    half = float(np.tan(np.arctan(bulge) / 2))
    if bulge:
        point = (x + x2 + bulge * (y2 - y)) / 2, (y + y2 - bulge * (x2 - x)) / 2
    return (*ring[:edge], (x, y, half), (*point, half), *ring[edge + 1 :])


def without_vertex(polygon: Polygon, index: int, vertex: int) -> Polygon:
    """Removing a corner of a triangular void removes the void."""
    ring = polygon.rings[index]
    if len(ring) > 3:
        return with_ring(polygon, index, ring[:vertex] + ring[vertex + 1 :])
    if index == 0:
        raise InputError(tr("an outline needs at least three vertices"))
    return with_ring(polygon, index, None)


def with_void(section: Section, ring: Ring) -> Section:
    """The void goes into the region that holds most of it, which becomes a free outline.

    One that crosses a face, as a door does, is cut out of every region that it meets.
    """
    if not section.region:
        raise InputError(tr("draw an outline before its voids"))
    geometry, void = geometry_of(section.region), shapely.Polygon(flattened(ring))
    if not geometry.problems and void.is_valid:
        met = [n for n, polygon in enumerate(geometry.polygons) if (polygon & void).area > 0]
        if any(geometry.polygons[n].boundary.intersects(void) for n in met):
            return _cut_out(section, {n: geometry.polygons[n] - void for n in met})
    corners = np.array(ring)[:, :2]
    outlines = [flattened(rings_of(region)[0]) for region in section.region]
    held = [shapely.contains_xy(shapely.Polygon(o), *corners.T).sum() if len(o) > 2 else 0 for o in outlines]
    owner = int(np.argmax(held))
    polygon = as_polygon(section.region[owner])
    regions = list(section.region)
    regions[owner] = with_ring(polygon, len(polygon.rings), ring)
    return section.edited(region=tuple(regions))


def _cut_out(section: Section, remains: dict[int, shapely.Geometry]) -> Section:
    """Each region gives way to what `remains` of it. Its arcs become the edges that stood for them."""
    regions: list[Region] = []
    for n, region in enumerate(section.region):
        if n not in remains:
            regions.append(region)
            continue
        parts = [part for part in shapely.get_parts(remains[n].simplify(1e-9)) if part.area > 1e-6]
        if not parts:
            raise InputError(tr("the void covers the whole of region {region}", region=n + 1))
        for position, part in enumerate(parts):
            outline, *holes = (ring_points(ring).round(9).tolist() for ring in shapely.get_rings(part))
            key = region.id * (position == 0)
            regions.append(Polygon.parse({"id": key, "concrete": region.concrete, "outline": outline, "holes": holes}))
    return section.edited(region=tuple(regions))


def with_drawn_tie(section: Section, points: list[tuple[float, float]]) -> Stirrups:
    """The section's stirrups with one more tie or hoop."""
    if (stirrups := section.transverse_steel) is None:
        raise InputError(tr("give the section stirrups before its ties"))
    return stirrups.edited(drawn=(*stirrups.drawn, DrawnTie.parse({"points": points})))


def without_region(section: Section, index: int) -> Section:
    """The bars that follow only this region go with it."""
    gone = section.region[index].id
    bars = tuple(rule for rule in section.bars if not (isinstance(rule, BarsOnFaces) and rule.region == gone))
    return section.edited(region=section.region[:index] + section.region[index + 1 :], bars=bars)


def as_points(rule: BarRule, bars: Bars, index: int) -> BarPoints:
    """The bars of rule `index` as single bars, which no longer follow the geometry."""
    points = np.round(bars.centres[bars.rules == index], 6).tolist()
    return BarPoints(diameter=rule.diameter, bundle=rule.bundle, steel=rule.steel, points=points)


def mirrored_region(region: Region, reversing: Axis) -> Region:
    """With the coordinate along `reversing` changed in sign."""
    sx, sy = (-1, 1) if reversing is Axis.L else (1, -1)
    if not isinstance(region, Polygon) and not (isinstance(region, Flanged) and region.web_along is reversing):
        return region.edited(x=sx * region.x + 0.0, y=sy * region.y + 0.0)
    polygon = as_polygon(region)
    outline, *holes = (tuple((sx * x + 0.0, sy * y + 0.0, 0.0 - b) for x, y, b in ring) for ring in polygon.rings)
    return polygon.edited(outline=outline, holes=tuple(holes))


def mirrored_bars(rule: BarRule, reversing: Axis) -> BarRule:
    sx, sy = (-1, 1) if reversing is Axis.L else (1, -1)
    match rule:
        case BarPoints():
            return rule.edited(points=tuple((sx * x + 0.0, sy * y + 0.0) for x, y in rule.points))
        case BarsOnLine():
            # The ends change places, so that further layers stay on the same side of the line.
            return rule.edited(x1=sx * rule.x2, y1=sy * rule.y2, x2=sx * rule.x1, y2=sy * rule.y1)
        case BarsOnCircle():
            start = (180 - rule.start_angle if reversing is Axis.L else -rule.start_angle) % 360
            return rule.edited(x=sx * rule.x + 0.0, y=sy * rule.y + 0.0, start_angle=start)
    opposite = {f"+{reversing}": f"-{reversing}", f"-{reversing}": f"+{reversing}"}
    return rule.edited(side=Side(opposite.get(rule.side, rule.side)))
