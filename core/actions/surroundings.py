"""Snow, the river, and accidents on and under the bridge."""

import math
from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import Follows, LoadCase, Placing, lengthwise, on_seat, standing, summed, unloaded
from pierwright.core.actions.placing import SIDES, reaction_step, side_name, targets_of
from pierwright.core.actions.trains import track_lines
from pierwright.core.codes.bridge_clauses import CURRENT_RULE, bridge_clause
from pierwright.core.codes.ch3_actions.climate import snow_load
from pierwright.core.codes.ch5_bridges import rail as rules
from pierwright.core.language import message
from pierwright.core.model.loading import Category
from pierwright.core.model.site import RailTraffic
from pierwright.core.model.viaduct import Impact
from pierwright.core.structure.influence import spread_where_adverse, worst_blocks
from pierwright.core.structure.layout import Pier
from pierwright.core.working import Step

# Along the road or track, across it, and the height above it: NTC 3.6.3.3.1 and 3.6.3.4.
_IMPACTS = {
    Impact.MAIN_ROAD: (1000.0, 500.0, 1.25),
    Impact.LOCAL_ROAD: (750.0, 375.0, 1.25),
    Impact.URBAN_ROAD: (500.0, 250.0, 1.25),
    Impact.NEAR_TRACK: (4000.0, 1500.0, 1.8),
    Impact.FAR_TRACK: (2000.0, 750.0, 1.8),
}


def snow_case(pier: Pier) -> LoadCase:
    load = snow_load(pier.setting.climate)
    parts = (on_seat(pier, s, FZ=s.under(s.vertical, lambda span: load * span.deck.width)) for s in pier.seats)
    working = (Step("qs", message("Snow on the deck"), load, "kN/m²", "0.8 qsk CE"),)
    return LoadCase(
        "SN", Category.SNOW, message("Snow"), bridge_clause("snow", pier.edition), summed(pier, parts), None, working
    )


def current_case(pier: Pier) -> LoadCase:
    """A uniform pressure up to the flood level."""
    body, speed, depth = pier.body, pier.support.water_speed, pier.support.water_depth
    pressure = math.copysign(0.5 * pier.kind.current_coefficient * speed**2, speed)
    faces = [(body.count * float(piece.built.geometry.size[0]), piece.bottom, piece.top) for piece in body.pieces]
    faces.append((pier.kind.head_L, body.shaft_height, body.height))
    wet = [(width, bottom, min(top, depth)) for width, bottom, top in faces if bottom < depth]
    own = sum(
        (body.pushed(1, pressure * b * (top - bottom), bottom, top) for b, bottom, top in wet), body.pushed(1, 0, 0, 0)
    )
    working = (
        Step("p", message("Pressure of the current"), pressure, "kN/m²", f"½ {pier.kind.current_coefficient:g} ρ v²"),
        Step("F", message("Force on the pier"), float(own[body.base, 2]), "kN", "p b h"),
    )
    cited = bridge_clause("current", pier.edition).noting(CURRENT_RULE)
    return LoadCase(
        "CUR", Category.CURRENT, message("River current"), cited, unloaded(pier), own, working, Follows.ACROSS
    )


def impact_cases(pier: Pier) -> list[LoadCase]:
    """The road or track crosses square to the bridge, at the level of the soil on the cap."""
    if pier.support.impact is None:
        return []
    head_on, sideways, above = _IMPACTS[pier.support.impact]
    z, cited = min(pier.kind.soil_depth + above, pier.body.height), bridge_clause("impact", pier.edition)
    return [
        LoadCase(
            name,
            Category.ACCIDENTAL,
            what,
            cited,
            unloaded(pier),
            pier.body.pushed(direction, force, z, z),
            (Step("Fd", message("Force on the pier"), force, "kN"), Step("z", message("Height above the cap"), z, "m")),
            follows,
            True,
        )
        for name, what, direction, force, follows in (
            ("IMP-T", message("Impact along T"), 1, head_on, Follows.ACROSS),
            ("IMP-L", message("Impact along L"), 0, sideways, Follows.ALONG),
        )
    ]


def railway_accidents(pier: Pier, rail: RailTraffic) -> list[LoadCase]:
    seat, force = (
        max(pier.seats, key=lambda seat: seat.share),
        rules.catenary_break(rail.tracks) * (rail.wire_height > 0),
    )
    broken = lengthwise(pier, seat, force, rail.centre, seat.surface_height + rail.wire_height)
    what, cited = message("Break of the catenary"), bridge_clause("catenary", pier.edition)
    working = (Step("F", message("Force of the broken wires"), force, "kN"),)
    cases = [LoadCase("CAT", Category.ACCIDENTAL, what, cited, broken, None, working, Follows.ALONG, True)]
    line, cited = targets_of(pier)[0].line, bridge_clause("derailment", pier.edition)
    loadings = (
        (spread_where_adverse(line, 2 * rules.DERAILED_WHEELS), rules.GAUGE),
        (worst_blocks(line, np.array([[0.0, rules.DERAILED_LENGTH]]), rules.DERAILED_LINE), 1.5 * rules.GAUGE),
    )
    for number, (loading, offset) in enumerate(loadings, start=1):
        for side in SIDES:
            y, reaction = track_lines(rail, side)[0] + side * offset, reaction_step(pier, loading)
            what = message("Derailment, case {number}, towards {side}", number=number, side=side_name(side))
            case = LoadCase(
                f"DER{number}{side_name(side)}", Category.ACCIDENTAL, what, cited, standing(pier, loading, y)
            )
            placing = Placing(line, loading, np.array([[y - 0.2, y + 0.2, reaction.value]]), "kN")
            cases.append(
                replace(case, working=(Step("e", message("Its eccentricity"), y, "m"), reaction), placing=placing)
            )
    return cases
