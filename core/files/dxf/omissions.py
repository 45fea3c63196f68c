"""What was left out of a drawing, and yet may hold a part of the section."""

import math

import shapely

from pierwright.core.files.dxf.bars import LARGEST_UNASKED_MM
from pierwright.core.files.dxf.choices import Omission, Role
from pierwright.core.files.dxf.items import SOLIDS, Item, Reason
from pierwright.core.files.dxf.layer_names import Named, named
from pierwright.core.files.dxf.survey import Body, Survey

_BESIDE_BARS_MM = 18
_NOT_CONCRETE = (Named.STIRRUP, Named.FRAME, Named.NOTES, Named.RING, Named.SONIC_TUBE, Named.TUBE)


def omitted(survey: Survey, bodies: list[Body]) -> dict[Omission, list[Item]]:
    found = {Omission.UNREAD: _unread(survey, bodies), Omission.OPEN: _unclosed(survey, bodies)}
    return {omission: items for omission, items in found.items() if items}


def hidden_layers(survey: Survey, bodies: list[Body]) -> dict[str, Role]:
    """The frozen or off layers with closed lines in the concrete, and the role that they would have."""
    concrete, found = shapely.union_all([body.polygon for body in bodies]), dict[str, Role]()
    for item, reason in survey.left:
        if reason is Reason.HIDDEN and item.closed and len(item.points) > 3 and named(item.layer) not in _NOT_CONCRETE:
            is_bar = 0 < item.diameter <= LARGEST_UNASKED_MM * survey.mm
            could_be_void = not is_bar and named(item.layer) is not Named.BARS and not _holds_bars(survey, item.points)
            if (is_bar or could_be_void) and concrete.contains_properly(shapely.LineString(item.points)):
                found[item.layer] = found.get(item.layer, Role.BARS) if is_bar else Role.VOIDS
    return found


def _unread(survey: Survey, bodies: list[Body]) -> list[Item]:
    reasons = (Reason.UNSUPPORTED, Reason.NO_BLOCK, Reason.TILTED)
    items = [item for item, why in survey.left if why in reasons and named(item.layer) not in _NOT_CONCRETE]
    loops = [loop for body in survey.bodies for loop in (*body.loops, *(bar.loop for bar in body.bars))]
    hatches = {item.hatch for loop in loops for item in loop.chain.items if item.hatch}
    is_from_hatch = any(item.hatch for body in bodies for loop in body.loops for item in loop.chain.items)
    if is_from_hatch and sum(item.kind in SOLIDS for item in items) <= len(hatches):
        return [item for item in items if item.kind not in SOLIDS]
    return items


def _unclosed(survey: Survey, bodies: list[Body]) -> list[Item]:
    """Lines that go most of the way round some of the concrete. Axes and leaders do not, and stirrups touch bars."""
    concrete, by_layer = shapely.union_all([body.polygon for body in bodies]), dict[str, list[Item]]()
    for item, reason in survey.left:
        is_steel_or_note = named(item.layer) in (*_NOT_CONCRETE, Named.BARS)
        if reason in (Reason.OPEN, Reason.CROSSING) and len(item.points) > 1 and not is_steel_or_note:
            by_layer.setdefault(item.layer, []).append(item)
    found = []
    for items in by_layer.values():
        for line in shapely.get_parts(shapely.line_merge(shapely.MultiLineString([item.points for item in items]))):
            goes_round = math.dist(line.coords[0], line.coords[-1]) < 0.6 * line.length
            is_large = goes_round and (line.convex_hull & concrete).area > 0.01 * concrete.area
            if is_large and not _holds_bars(survey, line.coords):
                found.append(min(items, key=lambda item: line.distance(shapely.Point(item.points[0]))))
    return found


def _holds_bars(survey: Survey, points: object) -> bool:
    clear = shapely.distance(shapely.LineString(points), survey.bars.points) - survey.bars.radii
    return bool((clear < _BESIDE_BARS_MM * survey.mm).sum() >= 2)
