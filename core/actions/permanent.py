"""The weights of the deck and of the pier."""

from collections.abc import Sequence

import numpy as np

from pierwright.core.actions.cases import LoadCase, on_seat, summed, unloaded
from pierwright.core.arrays import Floats
from pierwright.core.codes.bridge_clauses import bridge_clause
from pierwright.core.codes.ch5_bridges.rail import ballast_unit_weight
from pierwright.core.language import message
from pierwright.core.model.loading import PERMANENT, Category
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat, Span
from pierwright.core.working import Step

STRUCTURE = "G1"


def ballast_weight(span: Span) -> float:
    return ballast_unit_weight(span.radius is not None) * span.deck.ballast_width * span.deck.ballast_depth


def line_loads(pier: Pier, span: Span, category: Category) -> list[tuple[float, float]]:
    """Each in kN/m with its y."""
    deck, rail = span.deck, pier.setting.rail
    if category is Category.BALLAST:
        return [(ballast_weight(span), rail.centre if rail else 0.0)]
    structural = category is Category.STRUCTURAL
    stated = [(line.load, line.y) for line in deck.line_load if (line.structural or deck.well_defined) == structural]
    return [*stated, (deck.area * deck.unit_weight * structural, 0.0)]


def _deck_weight(pier: Pier, category: Category) -> tuple[Floats, tuple[Step, ...]]:
    if not pier.setting.generated.permanent:
        return unloaded(pier), ()

    def load(span: Span) -> float:
        return sum(weight for weight, _ in line_loads(pier, span, category))

    def torque(span: Span) -> float:
        return sum(weight * y for weight, y in line_loads(pier, span, category))

    forces = summed(
        pier, (on_seat(pier, s, FZ=s.under(s.vertical, load), MT=s.under(s.vertical, torque)) for s in pier.seats)
    )
    steps = [
        step
        for seat in pier.seats
        for step in (
            Step(
                "g",
                message("Load of the deck, span of {span} m", span=seat.adjacent[0].length),
                load(seat.adjacent[0]),
                "kN/m",
            ),
            Step("R", message("Its reaction"), seat.under(seat.vertical, load), "kN", "∫ g η dx"),
        )
    ]
    return forces, tuple(steps)


def permanent_cases(pier: Pier) -> list[LoadCase]:
    body, cited = pier.body, bridge_clause("rail weights" if pier.setting.rail else "road weights", pier.edition)
    structure, carried, ballast = (_deck_weight(pier, category) for category in PERMANENT)
    own = np.outer(body.weights, [-1.0, 0, 0, 0, 0, 0])
    working = (
        *structure[1],
        Step("Wh", message("Weight of the head"), body.head_weight, "kN"),
        Step("Ws", message("Weight of the shaft"), body.shaft_weight - body.fill_weight, "kN"),
        Step("Wf", message("Weight of the fill"), body.fill_weight, "kN"),
        Step("Wc", message("Weight of the pile cap"), body.cap_weight, "kN"),
        Step("We", message("Weight of the soil on the cap"), body.soil_weight, "kN"),
    )
    return [
        LoadCase(STRUCTURE, Category.STRUCTURAL, message("Structural weight"), cited, structure[0], own, working),
        LoadCase("G2", Category.CARRIED, message("Carried weight"), cited, carried[0], working=carried[1]),
        LoadCase("GB", Category.BALLAST, message("Ballast"), cited, ballast[0], working=ballast[1]),
    ]


def permanent_reaction(seat: Seat, cases: Sequence[LoadCase]) -> float:
    """Generated and imported together."""
    return float(sum(case.bearings[list(seat.numbers), 2].sum() for case in cases if case.category in PERMANENT))


def span_weights(pier: Pier, seat: Seat, cases: Sequence[LoadCase]) -> Floats:
    """In kN/m for each span of a unit. Imported weights count as the uniform load that gives their reaction."""

    def generated(span: Span) -> float:
        loads = (weight for category in PERMANENT for weight, _ in line_loads(pier, span, category))
        return sum(loads) if pier.setting.generated.permanent else 0.0

    imported = permanent_reaction(seat, cases) - seat.under(seat.vertical, generated)
    return seat.unit.each(generated) + (imported / seat.vertical.total if abs(imported) > 1e-3 else 0.0)
