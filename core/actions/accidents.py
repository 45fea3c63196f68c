"""Accidents under the bridge, which strike a pier or the deck, and those of a railway on it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import Follows, LoadCase, Placing, lengthwise, on_seat, standing, summed, unloaded
from pierwright.core.actions.placing import ECCENTRICITY, SIDES, side_name, targets_of, write_reaction
from pierwright.core.actions.trains import track_lines
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch3_actions import accidents as rules
from pierwright.core.codes.ch5_bridges import rail
from pierwright.core.language import N_, message
from pierwright.core.model.loading import Category
from pierwright.core.model.pier import SpanSide
from pierwright.core.model.site import RailTraffic
from pierwright.core.model.viaduct import Impact, Support
from pierwright.core.structure.influence import Influence, spread_where_adverse, worst_blocks
from pierwright.core.structure.layout import Pier

_FORCE = Quantity("Fd", N_("Force on the pier"), "kN")
_HEIGHT = Quantity("z", N_("Height above the cap"), "m")
_LATERAL_SHARE = Quantity("ηT", N_("Greatest share of a force across the span"))
_VERTICAL_SHARE = Quantity("ηZ", N_("Greatest share of a vertical force on the span"))
_SOFFIT = Quantity("zs", N_("Soffit, above the top of the pier"), "m")
_WIRES = Quantity("F", N_("Force of the broken wires"), "kN")
_DRAWN_HALF_WIDTH = 0.2  # m, of a line load


def impacts_beside(support: Support, has_a_road_below: bool) -> set[Impact]:
    """What can strike a support: what it states, a track near it, and a road under one of its spans."""
    stated = support.impact or (Impact.MAIN_ROAD if has_a_road_below else None)
    of_track = None if support.track_distance is None else rules.impact_of_track(support.track_distance)
    return {impact for impact in rules.IMPACTS if impact in (stated, of_track)}


def pier_impact_cases(pier: Pier) -> list[LoadCase]:
    """The most severe impact on the pier, along and across the road or track."""
    if not (impacts := impacts_beside(pier.support, bool(pier.roads_below))):
        return []
    impact = max(impacts, key=lambda each: rules.IMPACTS[each].along)
    forces = rules.IMPACTS[impact]
    z, cited = min(pier.kind.soil_depth + forces.height, pier.body.height), forces.clause.under(pier.edition)
    if impact in rules.ROADS and pier.support.impact is None:
        cited = cited.noting(rules.UNSTATED_ROAD)
    return [
        LoadCase(
            name,
            Category.ACCIDENTAL,
            what,
            cited,
            unloaded(pier),
            pier.body.pushed(direction, force, z, z),
            (_FORCE.step(force), _HEIGHT.step(z)),
            follows,
            reversible=True,
        )
        for name, what, direction, force, follows in (
            ("IMP-T", message("Impact along T"), 1, forces.along, Follows.ACROSS),
            ("IMP-L", message("Impact along L"), 0, forces.across, Follows.ALONG),
        )
    ]


def _peak_within(lines: list[Influence], start: float, end: float) -> list[float]:
    """The ordinates of lines that share their points, where their sum is greatest on a length of deck."""
    ordinates = np.array([line.y[(line.x >= start) & (line.x <= end)] for line in lines])
    return list(ordinates[:, ordinates.sum(axis=0).argmax()].tolist())


def deck_impact_cases(pier: Pier) -> Iterator[LoadCase]:
    """A vehicle strikes a span beside the pier from either side, and lifts the edge that it strikes."""
    cited, stated = rules.VEHICLE_ON_DECK.under(pier.edition), pier.support.impact
    road = stated if stated in rules.ROADS else Impact.MAIN_ROAD
    for span_side, headroom in pier.roads_below:
        is_back = span_side is SpanSide.BACK
        nearest = pier.seats[0 if is_back else -1]
        # Both rows of bearings under a hammerhead carry each of its spans.
        seats, span = pier.seats if nearest.rocking else (nearest,), nearest.adjacent[0 if is_back else -1]
        reach = (-span.length, 0.0) if is_back else (0.0, span.length)
        lateral = _peak_within([seat.lateral for seat in seats], *reach)
        vertical = _peak_within([seat.vertical for seat in seats], *reach)
        work = Working(pier.edition)
        work.apply(rules.r, h=headroom)
        across = work.apply(rules.F_deck, F_dx=rules.IMPACTS[road].along)
        upwards = work.apply(rules.F_upward)
        work.add(_LATERAL_SHARE.step(sum(lateral)), _VERTICAL_SHARE.step(sum(vertical)))
        soffit = work.given(_SOFFIT, pier.kind.bearing_height)
        pushes, lifts = across * np.array(lateral), upwards * np.array(vertical)
        moments = pushes * soffit + lifts * span.deck.width / 2
        for side in SIDES:
            loads = zip(seats, side * pushes, -lifts, side * moments, strict=True)
            forces = summed(pier, (on_seat(pier, seat, FY=FY, FZ=FZ, MT=MT) for seat, FY, FZ, MT in loads))
            what = message("Impact on the span {span}, towards {side}", span=span_side.wording, side=side_name(side))
            name = f"IMP-D{1 if is_back else 2}{side_name(side)}"
            yield LoadCase(name, Category.ACCIDENTAL, what, cited, forces, working=work.steps)


def catenary_case(pier: Pier, trains: RailTraffic) -> LoadCase:
    seat = max(pier.seats, key=lambda seat: seat.share)
    force = rail.catenary_break(trains.tracks) if trains.wire_height else 0.0
    forces = lengthwise(pier, seat, force, trains.centre, seat.surface_height + trains.wire_height)
    what, cited = message("Break of the catenary"), rail.CATENARY.under(pier.edition)
    return LoadCase("CAT", Category.ACCIDENTAL, what, cited, forces, None, (_WIRES.step(force),), Follows.ALONG, True)


def derailment_cases(pier: Pier, trains: RailTraffic) -> Iterator[LoadCase]:
    """Both cases on the outer track of each side. The outer wheels of case 1 stand where the load of case 2 does."""
    line, cited = targets_of(pier)[0].line, rail.DERAILMENT.under(pier.edition)
    farthest = rail.DERAILED_OFFSET * rail.GAUGE
    loadings = (
        (spread_where_adverse(line, 2 * rail.DERAILED_WHEELS), farthest - rail.GAUGE / 2),
        (worst_blocks(line, np.array([[0.0, rail.DERAILED_LENGTH]]), rail.DERAILED_LINE), farthest),
    )
    for number, (loading, offset) in enumerate(loadings, start=1):
        for side in SIDES:
            work = Working(pier.edition)
            y = work.given(ECCENTRICITY, track_lines(trains, side)[0] + side * offset)
            across = [[y - _DRAWN_HALF_WIDTH, y + _DRAWN_HALF_WIDTH, write_reaction(work, pier, loading)]]
            what = message("Derailment, case {number}, towards {side}", number=number, side=side_name(side))
            name = f"DER{number}{side_name(side)}"
            case = LoadCase(name, Category.ACCIDENTAL, what, cited, standing(pier, loading, y), working=work.steps)
            yield replace(case, placing=Placing(line, loading, np.array(across), "kN"))
