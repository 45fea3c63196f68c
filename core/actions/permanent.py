"""The weights of the deck and of the pier."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import FZ, LoadCase, cited_for, on_seat, summed, unloaded
from pierwright.core.actions.placing import INFLUENCE_AREA, REACTION
from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch5_bridges import permanent as rules
from pierwright.core.components import N
from pierwright.core.language import N_, message
from pierwright.core.model.loading import PERMANENT, Category
from pierwright.core.structure.influence import Influence
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat, Span

STRUCTURE = "G1"

_GENERATED = {STRUCTURE: Category.STRUCTURAL, "G2": Category.CARRIED, "GB": Category.BALLAST}
_OF_THE_PIER = (
    Quantity("Wh", N_("Weight of the head"), "kN"),
    Quantity("Ws", N_("Weight of the shaft"), "kN"),
    Quantity("Wf", N_("Weight of the fill"), "kN"),
    Quantity("Wc", N_("Weight of the pile cap"), "kN"),
    Quantity("We", N_("Weight of the soil on the cap"), "kN"),
)


def _ballast_terms(span: Span) -> dict[str, float]:
    unit_weight = rules.ballast_unit_weight(span.radius is not None)
    return {"gamma": unit_weight, "b": span.deck.ballast_width, "h": span.deck.ballast_depth}


def ballast_weight(span: Span) -> float:
    """The weight of the ballast in kN/m."""
    return rules.g_ballast(**_ballast_terms(span)) if span.deck.ballast_width else 0.0


def line_loads(pier: Pier, span: Span, category: Category) -> list[tuple[float, float]]:
    """The weights of one kind on a span, each in kN/m with its y."""
    deck, rail = span.deck, pier.setting.rail
    if category is Category.BALLAST:
        return [(ballast_weight(span), rail.centre if rail else 0.0)]
    structural = category is Category.STRUCTURAL
    stated = [(line.load, line.y) for line in deck.line_load if (line.structural or deck.well_defined) == structural]
    return [*stated, (deck.area * deck.unit_weight * structural, 0.0)]


def _load(pier: Pier, span: Span, category: Category) -> float:
    return sum(weight for weight, _ in line_loads(pier, span, category))


def _on_bearings(pier: Pier, seat: Seat, line: Influence, category: Category) -> Floats:
    """The forces from one kind of weight of the deck, on the influence line of a seat or on a part of it."""

    def torque(span: Span) -> float:
        return sum(weight * y for weight, y in line_loads(pier, span, category))

    return on_seat(pier, seat, FZ=seat.under(line, lambda s: _load(pier, s, category)), MT=seat.under(line, torque))


def _deck_weight(work: Working, pier: Pier, category: Category) -> Floats:
    if not pier.setting.generated.permanent:
        return unloaded(pier)
    for seat in pier.seats:
        span = seat.adjacent[0]
        load = Quantity("g", message("Load of the deck, span of {span} m", span=span.length), "kN/m")
        if category is Category.BALLAST:
            work.apply(rules.g_ballast, load, **_ballast_terms(span))
        else:
            work.given(load, _load(pier, span, category))
        if len({_load(pier, each, category) for each in seat.unit.spans}) == 1:
            work.given(INFLUENCE_AREA, seat.vertical.total)
            work.derive(REACTION, "g Aη")
        else:
            work.add(REACTION.step(seat.under(seat.vertical, lambda each: _load(pier, each, category))))
    return summed(pier, (_on_bearings(pier, seat, seat.vertical, category) for seat in pier.seats))


def permanent_cases(pier: Pier) -> list[LoadCase]:
    body, cited = pier.body, cited_for(pier, rules.ROAD_WEIGHTS, rules.RAIL_WEIGHTS)
    descriptions = (message("Structural weight"), message("Carried weight"), message("Ballast"))
    cases = []
    for (name, category), what in zip(_GENERATED.items(), descriptions, strict=True):
        work = Working(pier.edition)
        cases.append(LoadCase(name, category, what, cited, _deck_weight(work, pier, category), working=work.steps))
    structure, carried, ballast = cases
    own = np.zeros((len(body.weights), 6))
    own[:, N] = -body.weights
    weights = (
        body.head_weight,
        body.shaft_weight - body.fill_weight,
        body.fill_weight,
        body.cap_weight,
        body.soil_weight,
    )
    of_the_pier = (quantity.step(weight) for quantity, weight in zip(_OF_THE_PIER, weights, strict=True))
    if any(span.radius for seat in pier.seats for span in seat.unit.spans):
        ballast = replace(ballast, clause=cited.noting(rules.BALLAST_ON_A_CURVE))
    return [replace(structure, own=own, working=(*structure.working, *of_the_pier)), carried, ballast]


def weight_parts(pier: Pier, case: LoadCase) -> list[Floats]:
    """The forces of a weight on the bearings, in parts that may each take a partial factor of their own.

    They are the lengths of deck that press on a seat, those that lift it, and what was imported.
    """
    if not pier.setting.generated.permanent or _GENERATED.get(case.name) is not case.category:
        return [case.bearings]
    parts = []
    for seat in pier.seats:
        pressing = seat.vertical.positive
        lifting = Influence(pressing.x, seat.vertical.y - pressing.y)
        parts += [_on_bearings(pier, seat, line, case.category) for line in (pressing, lifting)]
    return [*parts, case.bearings - summed(pier, parts)]


def permanent_reaction(seat: Seat, cases: Sequence[LoadCase]) -> float:
    """The permanent load on a seat in kN, generated and imported together."""
    return float(sum(case.bearings[list(seat.numbers), FZ].sum() for case in cases if case.category in PERMANENT))


def span_weights(pier: Pier, seat: Seat, cases: Sequence[LoadCase]) -> Floats:
    """In kN/m for each span of a unit. Imported weights count as the uniform load that gives their reaction."""

    def generated(span: Span) -> float:
        return sum(_load(pier, span, category) for category in PERMANENT) if pier.setting.generated.permanent else 0.0

    imported = permanent_reaction(seat, cases) - seat.under(seat.vertical, generated)
    return seat.unit.each(generated) + (imported / seat.vertical.total if abs(imported) > 1e-3 else 0.0)
