"""The room around a support: headroom and freeboard under its next span, the river, and tracks on and under it."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from pierwright.core.checks.records import Check, CheckRecord, Verdict, compared, open_question
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch5_bridges import crossings as rules
from pierwright.core.codes.ch5_bridges import rail
from pierwright.core.language import N_, Message, message
from pierwright.core.model.deck import Deck
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import RailTraffic
from pierwright.core.model.viaduct import Crossing, Support, Viaduct
from pierwright.core.structure.layout import Layout, Pier

_SPAN = Quantity("L", N_("Span"), "m")
_PIER_WIDTHS = Quantity("Σb", N_("What its piers take of it"), "m")
_CLEAR_SPAN = Quantity("Ln", N_("Clear span"), "m")
_SOFFIT = Quantity("zs", N_("Top of the bearings, above the pile cap"), "m")
_FLOOD = Quantity("zw", N_("Flood depth"), "m")
_FREEBOARD = Quantity("f", N_("Freeboard"), "m")
_DECK_WIDTH = Quantity("B", N_("Width of the deck"), "m")
_TO_BARRIER = Quantity("ag", N_("Track to barrier"), "m")


def is_over_a_river(viaduct: Viaduct, position: int) -> bool:
    """Whether the span after a support is said to cross a river, or has an end in the flood."""
    return viaduct.support[position].crossing is Crossing.RIVER or has_an_end_in_water(viaduct, position)


def has_an_end_in_water(viaduct: Viaduct, position: int) -> bool:
    return any(support.water_depth for support in viaduct.support[position : position + 2])


def crossing_records(layout: Layout, position: int, faulty: Collection[int] = ()) -> list[CheckRecord]:
    """The records of a support and of the span after it. The piers at the `faulty` positions have no known shape."""
    viaduct, edition = layout.viaduct, layout.edition
    support = viaduct.support[position]
    records = list(_track_distance(layout, position))
    if support.span is None or position == len(viaduct.support) - 1:
        return records
    ends = {n: pier for n in (position, position + 1) if isinstance(pier := layout.piers.get(n), Pier)}
    if support.crossing in (Crossing.ROAD, Crossing.FOOTPATH):
        records.append(_headroom(support, edition))
    # An existing bridge may keep its spans and its level (5.1.2.3, C5.1.2.3), so only what it states is checked.
    if support.crossing is Crossing.RIVER or (has_an_end_in_water(viaduct, position) and not viaduct.existing):
        records.append(_freeboard(support, list(ends.values()), edition))
    if has_an_end_in_water(viaduct, position) and not (viaduct.existing or support.derogation):
        sound = {n: pier for n, pier in ends.items() if n not in faulty}
        records.append(_clear_span(support.span, sound, position, edition))
    trains = viaduct.rail
    if trains and viaduct.generated.traffic and not (viaduct.existing or trains.tracks_prescribed):
        deck = next((deck for deck in viaduct.deck if deck.id == support.deck), viaduct.deck[0])
        # Where it is met, the number of tracks is no margin of a pier: the register says so instead.
        records += [record for record in [tracks_record(trains, deck, edition)] if record.verdict is Verdict.FAIL]
    return records


def _with_advice(record: CheckRecord, advice: Message) -> CheckRecord:
    return replace(record, reason=str(advice)) if record.verdict is Verdict.FAIL else record


def _headroom(support: Support, edition: Edition) -> CheckRecord:
    cited = rules.HEADROOM.under(edition)
    if support.clearance is None:
        return open_question(Check.HEADROOM, cited, message("Give the clearance under the span."))
    over_a_road = rules.OVER_A_ROAD_BY_DEROGATION if support.derogation else rules.OVER_A_ROAD
    least = over_a_road if support.crossing is Crossing.ROAD else rules.OVER_A_FOOTPATH
    return compared(Check.HEADROOM, cited, least, max(support.clearance, 0.0), "m")


def _freeboard(support: Support, ends: list[Pier], edition: Edition) -> CheckRecord:
    cited, work = rules.FREEBOARD.under(edition), Working(edition)
    if support.crossing is Crossing.RIVER and support.clearance is not None:
        return compared(Check.FREEBOARD, cited, rules.LEAST_FREEBOARD, max(support.clearance, 0.0), "m")
    levels = [(p.support.height + p.kind.bearing_height, p.support.water_depth) for p in ends if p.support.water_depth]
    if not levels:
        return open_question(Check.FREEBOARD, cited, message("Give the clearance under the span."))
    soffit, flood = min(levels, key=lambda pair: pair[0] - pair[1])
    work.add(_SOFFIT.step(soffit), _FLOOD.step(flood))
    freeboard = max(work.derive(_FREEBOARD, "zs - zw"), 0.0)
    cited = cited.noting(rules.SOFFIT_AT_THE_BEARINGS)
    record = compared(Check.FREEBOARD, cited, rules.LEAST_FREEBOARD, freeboard, "m", *work.steps)
    return _with_advice(record, message("If the soffit is higher, let the span cross a river and give its clearance."))


def _reach_into_span(pier: Pier, sense: int) -> float:
    """From the axis of a pier to its face, towards +L or -L, in m. The head counts if the flood reaches it."""
    body = pier.body
    shaft = max(float(piece.built.geometry.size[0]) for piece in body.pieces) / 2
    head = pier.kind.head_L / 2 if pier.support.water_depth > body.shaft_height else 0.0
    return max(shaft + float((sense * body.places[:, 0]).max()), head)


def _clear_span(span: float, ends: dict[int, Pier], position: int, edition: Edition) -> CheckRecord:
    taken = sum(_reach_into_span(pier, 1 if n == position else -1) for n, pier in ends.items())
    work = Working(edition, _SPAN.step(span), _PIER_WIDTHS.step(taken))
    clear, cited = max(work.derive(_CLEAR_SPAN, "L - Σb"), 0.0), rules.CLEAR_SPAN.under(edition)
    record = compared(Check.CLEAR_SPAN, cited, rules.LEAST_RIVER_SPAN, clear, "m", *work.steps)
    return _with_advice(record, message("A shorter span needs a derogation from the competent authority."))


def _track_distance(layout: Layout, position: int) -> Iterator[CheckRecord]:
    distance, kind = layout.viaduct.support[position].track_distance, layout.kind_at(position)
    if distance is not None and not layout.viaduct.existing:
        least = rules.NO_ISOLATED_COLUMN if kind and kind.column else rules.NO_BUILDING
        yield compared(Check.TRACK_DISTANCE, rules.TRACK_DISTANCE.under(layout.edition), least, distance, "m")


def tracks_record(trains: RailTraffic, deck: Deck, edition: Edition) -> CheckRecord:
    """The tracks for which a deck has room, against those that are loaded."""
    work, width = Working(edition), rail.n_tracks.terms["b"]
    work.given(rail.n_tracks.terms["i"], trains.track_spacing)
    if deck.ballast_width:
        work.given(width, deck.ballast_width)
    else:
        work.add(_DECK_WIDTH.step(deck.width), _TO_BARRIER.step(trains.barrier_distance))
        work.derive(width, "B - 2 ag + i")
    fitting = work.apply(rail.n_tracks)
    record = compared(Check.TRACKS, rail.NUMBER_OF_TRACKS.under(edition), fitting, trains.tracks, "", *work.steps)
    text = N_("The deck has room for {count} tracks. Load them all, or state that their number is prescribed.")
    return _with_advice(record, message(text, count=round(fitting)))
