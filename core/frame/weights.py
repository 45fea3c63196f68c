"""The weight of each span per metre: generated, imported, and of the traffic that counts in the mass."""

from typing import NamedTuple

import numpy as np

from pierwright.core.actions.permanent import ballast_weight
from pierwright.core.actions.road import road_weight
from pierwright.core.actions.trains import rail_weight
from pierwright.core.codes.ch3_actions.earthquake import traffic_in_mass
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.loading import PERMANENT
from pierwright.core.model.pier import SpanSide
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.structure.layout import Layout
from pierwright.core.structure.units import Restraint, Seat, Span, Unit


class SpanWeight(NamedTuple):
    """`torque` is the moment of the permanent weight about the axis, positive for weight at +T."""

    permanent: float
    torque: float
    traffic: float


def span_weights(layout: Layout) -> list[SpanWeight]:
    weights, viaduct = [], layout.viaduct
    for run in layout.runs:
        spans = tuple(layout.span_after(n) for n in run[:-1])
        linked = [n in run[1:-1] and not viaduct.support[n].continuous for n in run]
        # Without its half joints the unit stands even where the real one needs its piers for that.
        whole = tuple(Span(span.length, span.deck, span.radius) for span in spans)
        unit = Unit(whole, tuple(Restraint(1.0, 1.0, linked=each) for each in linked))
        imported, traffic = _imported(layout, run, unit), _traffic(viaduct, Seat(unit, 0, (), ()))
        for n, span in zip(run, spans, strict=False):
            weight, torque = _generated(viaduct, span) + imported
            if weight < 0 or (weight == 0 and (layout.kind_at(n) or layout.kind_at(n + 1))):
                raise InputError(tr("The span after {name} has no weight.", name=viaduct.support[n].name))
            weights.append(SpanWeight(weight, torque, traffic))
    return weights


def _generated(viaduct: Viaduct, span: Span) -> np.ndarray:
    deck = span.deck
    ballast = ballast_weight(span)
    loads = [(deck.area * deck.unit_weight, 0.0), (ballast, viaduct.rail.centre if viaduct.rail else 0.0)]
    loads += [(line.load, line.y) for line in deck.line_load]
    return np.sum([(load, load * y) for load, y in loads], axis=0) * viaduct.generated.permanent


def _imported(layout: Layout, run: range, unit: Unit) -> np.ndarray:
    """The uniform weight and torque that give the sum of the permanent reactions imported under a unit."""
    viaduct, total, length = layout.viaduct, np.zeros(2), 0.0
    permanent = {case.name for case in viaduct.case if case.category in PERMANENT}
    sets = {reactions.id: reactions.reaction for reactions in viaduct.reaction_set}
    for n in run:
        kind, side = layout.kind_at(n), {run[0]: SpanSide.AHEAD, run[-1]: SpanSide.BACK}.get(n)
        stated = [
            r
            for r in sets.get(viaduct.support[n].reactions or "", ())
            if r.case in permanent and side in (None, r.side)
        ]
        if kind and stated:
            y = {s: dict(enumerate((b.y for b in kind.bearing if b.side is s), start=1)) for s in SpanSide}
            total += np.sum([(r.FZ, r.FZ * y[r.side].get(r.bearing, 0.0)) for r in stated], axis=0)
            length += Seat(unit, n - run[0], (), ()).vertical.total
    return total / length if length else total


def _traffic(viaduct: Viaduct, seat: Seat) -> float:
    stated = viaduct.earthquake.traffic_share if viaduct.earthquake else None
    share = traffic_in_mass(stated, bool(viaduct.rail))
    if share and viaduct.rail:
        return share * rail_weight(viaduct.rail, seat)
    return share * road_weight(viaduct.road, seat) if share and viaduct.road else 0.0
