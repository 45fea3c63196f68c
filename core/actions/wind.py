"""Wind on the deck, its traffic and barriers, and on the pier; and the slipstream of trains."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pierwright.core.actions.cases import Follows, LoadCase, on_seat, summed, unloaded
from pierwright.core.arrays import Floats
from pierwright.core.citation import Citation
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch3_actions import wind as rules
from pierwright.core.codes.ch5_bridges import rail, road
from pierwright.core.codes.ch5_bridges.permanent import NOISE_BARRIER_HEIGHT, USUAL_NOISE_BARRIER
from pierwright.core.language import message
from pierwright.core.model.deck import Deck
from pierwright.core.model.loading import Category
from pierwright.core.model.site import RailTraffic
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat

ACROSS, ACROSS_LOADED, ALONG, LIFT, SLIPSTREAM = "WT", "WTQ", "WL", "WZ", "SLIP"


@dataclass(frozen=True)
class DeckWind:
    """The wind on a metre of a deck, whose exposed depth runs from the top of the pier. In m and kN."""

    deck: Deck
    depth: float
    pressure: float

    @cached_property
    def coefficient(self) -> float:
        width = self.deck.width
        return self.deck.wind_coefficient or rules.drag_formula(width, self.depth)(b=width, h=self.depth)

    @cached_property
    def drag(self) -> float:
        return rules.f_x(q_p=self.pressure, c=self.coefficient, h=self.depth)

    @cached_property
    def lift(self) -> float:
        return rules.f_y(q_p=self.pressure, b=self.deck.width, h=self.depth)

    @cached_property
    def torque(self) -> float:
        return rules.m_z(q_p=self.pressure, b=self.deck.width)


def barrier_height(pier: Pier, deck: Deck) -> float:
    """The height in m above the road or rail. A new railway bridge always has noise barriers: NTC 5.2.2.1.1."""
    trains = pier.setting.rail
    if trains is None or pier.setting.existing:
        return deck.barrier_height
    return max(deck.barrier_height, trains.noise_barrier or NOISE_BARRIER_HEIGHT)


def _noting_the_barrier(pier: Pier, cited: Citation) -> Citation:
    trains, decks = pier.setting.rail, [span.deck for seat in pier.seats for span in seat.unit.spans]
    is_assumed = trains and not trains.noise_barrier and any(barrier_height(pier, d) > d.barrier_height for d in decks)
    return cited.noting(USUAL_NOISE_BARRIER) if is_assumed else cited


def deck_wind(pier: Pier, deck: Deck, loaded: bool) -> DeckWind:
    vehicles = (rail.TRAIN_HEIGHT if pier.setting.rail else road.VEHICLE_HEIGHT) * loaded
    depth = deck.surface_height + max(barrier_height(pier, deck), vehicles)
    return DeckWind(deck, depth, rules.pressure_at(pier.setting.climate, pier.edition, pier.body.height + depth))


def _on_pier(work: Working, pier: Pier, direction: int) -> Floats:
    """The forces at the stations, with the pressure at the top on the whole height. `work` holds qr."""
    body, kind = pier.body, pier.kind
    faces = [
        (body.count * float(piece.built.geometry.size[1 - direction]), piece.bottom, piece.top) for piece in body.pieces
    ]
    faces.append(((kind.head_T, kind.head_L)[direction], body.shaft_height, body.height))
    areas = [(width * (top - bottom), bottom, top) for width, bottom, top in faces]
    whole = sum(area for area, _, _ in areas)
    rules.exposure_factor(work, pier.setting.climate, body.height)
    work.apply(rules.q_p, replace(rules.q_p.result, meaning=message("Peak pressure at the top of the pier")))
    force = work.apply(rules.F_w, c_p=kind.wind_coefficient, A=whole)
    return np.asarray(np.sum([body.pushed(direction, force * a / whole, *ends) for a, *ends in areas], axis=0))


def _from_the_site(pier: Pier, in_full: bool) -> Working:
    """A working that holds the velocity pressure. Only one case of a pier shows where it comes from."""
    work = Working(pier.edition)
    rules.reference_speed(work, pier.setting.climate)
    pressure = work.apply(rules.q_r)
    return work if in_full else Working(pier.edition, rules.q_r.result.step(pressure))


def _on_deck(work: Working, pier: Pier, wind: DeckWind) -> None:
    """Write down the size of a deck and the pressure on it."""
    work.given(rules.WIDTH, wind.deck.width)
    work.given(rules.DEPTH, wind.depth)
    rules.exposure_factor(work, pier.setting.climate, pier.body.height + wind.depth)
    work.apply(rules.q_p, replace(rules.q_p.result, meaning=message("Peak pressure on the deck")))


def _across(pier: Pier, loaded: bool, cited: Citation) -> LoadCase:
    spans = dict.fromkeys(span for seat in pier.seats for span in seat.unit.spans)
    winds = {span: deck_wind(pier, span.deck, loaded) for span in spans}

    def on(seat: Seat) -> Floats:
        overturning = seat.under(seat.vertical, lambda s: winds[s].drag * winds[s].depth / 2 + winds[s].torque)
        return on_seat(pier, seat, FY=seat.under(seat.lateral, lambda span: winds[span].drag), MT=overturning)

    wind = max((winds[span] for seat in pier.seats for span in seat.adjacent), key=lambda wind: wind.drag)
    work = _from_the_site(pier, in_full=loaded)
    _on_deck(work, pier, wind)
    if wind.deck.wind_coefficient:
        work.given(rules.DRAG, wind.deck.wind_coefficient)
    else:
        work.apply(rules.drag_formula(wind.deck.width, wind.depth))
    work.apply(rules.f_x)
    work.apply(rules.m_z)
    own = _on_pier(work, pier, 1)
    # The working shows one deck, and the others may rest on another document.
    formulas = [rules.drag_formula(w.deck.width, w.depth) for w in winds.values() if not w.deck.wind_coefficient]
    cited = cited.noting(*(note for formula in formulas for note in formula.clause.under(pier.edition).notes))
    name, what = (ACROSS_LOADED, message("Wind across, with traffic")) if loaded else (ACROSS, message("Wind across"))
    forces = summed(pier, map(on, pier.seats))
    cited = cited if loaded else _noting_the_barrier(pier, cited)
    return LoadCase(name, Category.WIND, what, cited, forces, own, work.steps, Follows.ACROSS, True)


def _vertical(pier: Pier, cited: Citation) -> LoadCase:
    def worst(deck: Deck) -> DeckWind:
        return max((deck_wind(pier, deck, loaded) for loaded in (False, True)), key=lambda wind: wind.lift)

    parts = (on_seat(pier, s, FZ=s.under(s.vertical, lambda span: worst(span.deck).lift)) for s in pier.seats)
    work = _from_the_site(pier, in_full=False)
    _on_deck(work, pier, worst(pier.seats[0].adjacent[0].deck))
    work.apply(rules.f_y)
    what = message("Wind, up or down")
    return LoadCase(LIFT, Category.WIND, what, cited, summed(pier, parts), None, work.steps, Follows.DOWN, True)


def _along(pier: Pier, cited: Citation) -> LoadCase:
    work = _from_the_site(pier, in_full=False)
    own, what = _on_pier(work, pier, 0), message("Wind along, on the pier")
    return LoadCase(ALONG, Category.WIND, what, cited, unloaded(pier), own, work.steps, Follows.ALONG, True)


def wind_cases(pier: Pier) -> list[LoadCase]:
    cited = rules.WIND.under(pier.edition).noting(rules.PRESSURE_AT_THE_TOP)
    return [_across(pier, False, cited), _across(pier, True, cited), _vertical(pier, cited), _along(pier, cited)]


def barrier_pressure(work: Working, pier: Pier, trains: RailTraffic, deck: Deck, wind: float) -> float:
    """Write down the slipstream on a barrier that bears a `wind` pressure too, and return it. In kN/m²."""
    if trains.slipstream is None:
        work.apply(rail.q_1k, V=trains.speed, a_g=trains.barrier_distance)
    else:
        work.given(rail.q_1k.result, trains.slipstream)
    work.apply(rail.k_2, h_b=barrier_height(pier, deck))
    return float(work.apply(rail.q_barrier, k_1=rail.K_1[trains.train_shape], p_w=wind))


def slipstream_case(pier: Pier, trains: RailTraffic) -> LoadCase:
    """The slipstream on the whole length of one barrier."""
    work, loads = Working(pier.edition), dict[Deck, float]()
    for deck in dict.fromkeys(span.deck for seat in pier.seats for span in seat.unit.spans):
        wind = deck_wind(pier, deck, True)
        pressure = barrier_pressure(work, pier, trains, deck, wind.pressure * wind.coefficient)
        loads[deck] = pressure * barrier_height(pier, deck)

    def on(seat: Seat) -> Floats:
        turning = seat.under(
            seat.vertical, lambda s: loads[s.deck] * (s.deck.surface_height + barrier_height(pier, s.deck) / 2)
        )
        return on_seat(pier, seat, FY=seat.under(seat.lateral, lambda span: loads[span.deck]), MT=turning)

    cited = _noting_the_barrier(pier, rail.SLIPSTREAM.under(pier.edition))
    what, forces = message("Slipstream on the barriers"), summed(pier, map(on, pier.seats))
    return LoadCase(SLIPSTREAM, Category.TRAFFIC_PART, what, cited, forces, None, work.steps, Follows.ACROSS, True)
