"""What was left out of a drawing, and yet may hold a part of the section."""

import math
from collections.abc import Iterable

import shapely

from pierwright.core.files.dxf.bars import LARGEST_UNASKED_MM
from pierwright.core.files.dxf.choices import UNPLOTTED_LAYER, Omission, Role
from pierwright.core.files.dxf.conversion import is_export
from pierwright.core.files.dxf.items import SOLIDS, Item, Reason
from pierwright.core.files.dxf.labels import contrary_labels
from pierwright.core.files.dxf.layer_names import LayerWord, named
from pierwright.core.files.dxf.lost_voids import inner_cage, sides_of_a_void, sides_of_a_web
from pierwright.core.files.dxf.survey import DrawnBody, Survey

_BESIDE_BARS_MM = 18
_NOT_CONCRETE = (
    LayerWord.STIRRUP,
    LayerWord.FRAME,
    LayerWord.NOTES,
    LayerWord.RING,
    LayerWord.SONIC_TUBE,
    LayerWord.TUBE,
)


def omitted(survey: Survey, bodies: list[DrawnBody]) -> dict[Omission, list[Item]]:
    found = {Omission.UNREAD: _unread(survey, bodies), Omission.OPEN: _unclosed(survey, bodies)}
    if not is_export(bodies[0]):
        # The cage is the last sign of a void: any other question about one says more.
        if not (found[Omission.OPEN] or Role.VOIDS in hidden_layers(survey, bodies).values()):
            found[Omission.VOID] = inner_cage(survey, bodies)
        found[Omission.LABELS] = contrary_labels(survey, bodies)
    return {omission: items for omission, items in found.items() if items}


def hidden_layers(survey: Survey, bodies: list[DrawnBody], chosen: Iterable[str] = ()) -> dict[str, Role]:
    """The frozen, off or unplotted layers with closed lines in the concrete, and the role that they would have.

    `chosen` are the layers that the user gave a role. An unplotted layer counts only for a possible void.
    """
    unplotted = {UNPLOTTED_LAYER} - {layer.upper() for layer in chosen}
    concrete, found = shapely.union_all([body.polygon for body in bodies]), dict[str, Role]()
    for item, reason in survey.left:
        is_bar = 0 < item.diameter <= LARGEST_UNASKED_MM * survey.mm
        is_unplotted = reason is Reason.IGNORED and item.layer.upper() in unplotted and not is_bar
        is_hidden = reason is Reason.HIDDEN or is_unplotted
        if is_hidden and item.closed and len(item.points) > 3 and named(item.layer) not in _NOT_CONCRETE:
            could_be_void = (
                not is_bar and named(item.layer) is not LayerWord.BARS and not _holds_bars(survey, item.points)
            )
            if (is_bar or could_be_void) and concrete.contains_properly(shapely.LineString(item.points)):
                found[item.layer] = found.get(item.layer, Role.BARS) if is_bar else Role.VOIDS
    return found


def _unread(survey: Survey, bodies: list[DrawnBody]) -> list[Item]:
    reasons = (Reason.UNSUPPORTED, Reason.NO_BLOCK, Reason.TILTED)
    items = [item for item, why in survey.left if why in reasons and named(item.layer) not in _NOT_CONCRETE]
    loops = [loop for body in survey.bodies for loop in (*body.loops, *(bar.loop for bar in body.bars))]
    hatches = {item.hatch for loop in loops for item in loop.chain.items if item.hatch}
    is_from_hatch = any(item.hatch for body in bodies for loop in body.loops for item in loop.chain.items)
    if is_from_hatch and sum(item.kind in SOLIDS for item in items) <= len(hatches):
        return [item for item in items if item.kind not in SOLIDS]
    return items


def _unclosed(survey: Survey, bodies: list[DrawnBody]) -> list[Item]:
    """Lines that go round some of the concrete, or bound a web. Axes and leaders do not, and stirrups touch bars."""
    concrete, by_layer = shapely.union_all([body.polygon for body in bodies]), dict[str, list[Item]]()
    for item, reason in survey.left:
        is_steel_or_note = named(item.layer) in (*_NOT_CONCRETE, LayerWord.BARS)
        if reason in (Reason.OPEN, Reason.CROSSING) and len(item.points) > 1 and not is_steel_or_note:
            by_layer.setdefault(item.layer, []).append(item)
    found = []
    for items in by_layer.values():
        for line in shapely.get_parts(shapely.line_merge(shapely.MultiLineString([item.points for item in items]))):
            goes_round = math.dist(line.coords[0], line.coords[-1]) < 0.6 * line.length
            is_large = goes_round and (line.convex_hull & concrete).area > 0.01 * concrete.area
            if is_large and not _holds_bars(survey, line.coords):
                found += [item for item in items if line.covers(shapely.MultiPoint(item.points))]
        clear_of_bars = [item for item in items if not _holds_bars(survey, item.points)]
        found += sides_of_a_void(clear_of_bars, concrete) + sides_of_a_web(items, bodies, survey.mm)
    return list(dict.fromkeys(found))


def _holds_bars(survey: Survey, points: object) -> bool:
    clear = shapely.distance(shapely.LineString(points), survey.bars.points) - survey.bars.radii
    return bool((clear < _BESIDE_BARS_MM * survey.mm).sum() >= 2)
