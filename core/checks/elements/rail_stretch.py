"""The stretch of railway that an element is about, the names of its places, and the doubts on its input."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from pierwright.core.actions.permanent import span_weights
from pierwright.core.checks.elements.result import Context
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.records import CheckRecord, doubted
from pierwright.core.deck.rail_line import RailDeck, RailLine
from pierwright.core.errors import InputError
from pierwright.core.language import N_, Message, message, tr
from pierwright.core.model.elements.passage import TrainPassage
from pierwright.core.model.elements.rail_service import RailService
from pierwright.core.model.elements.railway import OwnSpans
from pierwright.core.model.elements.track import Track
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.naming import Named
from pierwright.core.structure.layout import Layout

_TRACK_DEPTH = 0.8
_LACKING = {
    "inertia": N_("The vertical inertia is only estimated: state it in the deck or here."),
    "plan_inertia": N_("The inertia in plan is only estimated: state it in the deck or here."),
    "torsion": N_("The torsion constant is only estimated: state it in the deck or here."),
}


def _typed_viaduct(own: OwnSpans, around: Viaduct | None) -> Viaduct:
    deck = own.model_dump(include={"width", "depth", "modulus", "inertia"})
    deck |= {"area": 0.0, "surface_height": own.depth + _TRACK_DEPTH, "line_load": [{"load": own.weight}]}
    supports = [
        {"name": str(n + 1), "span": own.span if n < own.count else None, "continuous": own.continuous}
        for n in range(own.count + 1)
    ]
    climate = {"climate": around.climate} if around else {}
    rail = {"tracks": own.tracks, "speed": own.speed}
    return Viaduct.parse({"rail": rail, "deck": [deck], "support": supports} | climate)


def _imported_weights(result: ViaductResult) -> dict[int, float]:
    """Of the spans next to each computed pier, from the reactions that it was given."""
    weights: dict[int, float] = {}
    known = {
        pier: [span_weights(pier.pier, seat, pier.forces.cases).tolist() for seat in pier.pier.seats]
        for pier in dict.fromkeys(result.piers.values())
        if pier.pier.reactions
    }
    for position, pier in result.piers.items():
        for seat, found in zip(pier.pier.seats, known.get(pier, ()), strict=False):
            weights |= {n: round(weight, 1) for n, weight in enumerate(found, position - seat.index) if weight > 0}
    return weights


def line_of(element: RailService | Track | TrainPassage, context: Context) -> RailLine:
    project, viaduct, weights = context.project, context.project.viaduct, {}
    if element.own:
        layout = Layout(project, _typed_viaduct(element.own, viaduct))
        first, last = 0, element.own.count
    elif viaduct is None or viaduct.rail is None:
        raise InputError(tr("The project has no railway viaduct. Add one, or type the spans in."))
    else:
        layout = context.viaduct.layout if context.viaduct else Layout(project, viaduct)
        ends = [context.referred(element, field) for field in ("first", "last")]
        names = [support.name for support in viaduct.support]
        first, last = (names.index(end.name) if end else n for end, n in zip(ends, (0, len(names) - 1), strict=True))
        if first >= last:
            raise InputError(tr("The stretch must end at a support after that where it starts."))
        weights = _imported_weights(context.viaduct) if context.viaduct else {}
    if weight := getattr(element, "weight", None):
        weights = dict.fromkeys(range(len(layout.viaduct.support)), weight)
    stated = {key: value for key in (*_LACKING, "axis_height") if (value := getattr(element, key, None)) is not None}
    return RailLine(
        layout,
        first,
        last,
        stated,
        weights,
        lambda deck: not element.ballasted or not (element.own or deck.ballast_width),
    )


def support_level(line: RailLine, position: int) -> Named:
    return Named(name := line.supports[position].name, message("{name}", name=name))


def stretch_level(line: RailLine, first: int, last: int) -> Named:
    start, end = line.supports[first].name, line.supports[last].name
    return Named(f"{start}-{end}", message("{first} – {last}", first=start, last=end))


def deck_level(line: RailLine, number: int) -> Named:
    return stretch_level(line, line.runs[number][0], line.runs[number][-1])


def estimated(girders: Iterable[RailDeck], field: str) -> list[Message]:
    lacking = any(getattr(span.deck, field) is None for girder in girders for span in girder.spans)
    return [message(_LACKING[field])] * lacking


def without_foundation(line: RailLine, positions: Iterable[int], axis: int) -> list[Message]:
    text = N_("The foundation of {name} gives no stiffness: make it flexible, or type one here.")
    return [message(text, name=line.supports[n].name) for n in positions if line.lacks_foundation(n, axis)][:1]


def placed(record: CheckRecord, level: Named, doubts: Sequence[Message] = (), combination: str = "") -> CheckRecord:
    """The record at its place. Nothing passes on a stiffness that is only estimated."""
    reason = " ".join(filter(None, [record.reason, *map(str, doubts)]))
    return replace(doubted(record, doubts), level=level, combination=combination, reason=reason)
