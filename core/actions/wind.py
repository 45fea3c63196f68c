"""Wind on the deck, its traffic and barriers, and on the pier; and the slipstream of trains."""

from dataclasses import dataclass, replace

import numpy as np

from pierwright.core.actions.cases import Follows, LoadCase, on_seat, summed, unloaded
from pierwright.core.arrays import Floats
from pierwright.core.citation import Citation
from pierwright.core.codes.bridge_clauses import DEEP_DECK_WIND, bridge_clause
from pierwright.core.codes.ch3_actions import climate as rules
from pierwright.core.codes.ch5_bridges import rail, road
from pierwright.core.language import message
from pierwright.core.model.deck import Deck
from pierwright.core.model.loading import Category
from pierwright.core.model.site import RailTraffic
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat
from pierwright.core.working import Step

ACROSS, ACROSS_LOADED, ALONG, LIFT, SLIPSTREAM = "WT", "WTQ", "WL", "WZ", "SLIP"


def peak_pressure(pier: Pier, height: float) -> float:
    """The ground is taken at the top of the pile cap."""
    climate = pier.setting.climate
    return rules.velocity_pressure(rules.wind_speed(climate, pier.edition)) * rules.exposure_factor(climate, height)


@dataclass(frozen=True)
class DeckWind:
    """Per metre of a deck whose exposed depth runs from the top of the pier."""

    deck: Deck
    depth: float
    pressure: float

    @property
    def ratio(self) -> float:
        return self.deck.width / self.depth

    @property
    def coefficient(self) -> float:
        return self.deck.wind_coefficient or rules.deck_drag(self.ratio)

    @property
    def drag(self) -> float:
        return self.pressure * self.coefficient * self.depth

    @property
    def lift(self) -> float:
        return self.pressure * self.deck.width * rules.deck_lift(self.ratio)

    @property
    def torque(self) -> float:
        return self.pressure * self.deck.width**2 * rules.DECK_TORQUE_COEFFICIENT


def deck_wind(pier: Pier, deck: Deck, loaded: bool) -> DeckWind:
    vehicles = (rail.TRAIN_HEIGHT if pier.setting.rail else road.VEHICLE_HEIGHT) * loaded
    depth = deck.surface_height + max(deck.barrier_height, vehicles)
    return DeckWind(deck, depth, peak_pressure(pier, pier.body.height + depth))


def _on_pier(pier: Pier, direction: int) -> tuple[Floats, list[Step]]:
    """The pressure at the top acts on the whole height."""
    body, kind = pier.body, pier.kind
    pressure = peak_pressure(pier, body.height)
    faces = [
        (body.count * float(piece.built.geometry.size[1 - direction]), piece.bottom, piece.top) for piece in body.pieces
    ]
    faces.append(((kind.head_T, kind.head_L)[direction], body.shaft_height, body.height))
    loads = [(kind.wind_coefficient * pressure * width * (top - bottom), bottom, top) for width, bottom, top in faces]
    working = [
        Step("qp", message("Peak pressure at the top of the pier"), pressure, "kN/m²", "qr ce"),
        Step(
            "Fp",
            message("Force on the shaft and head"),
            sum(load[0] for load in loads),
            "kN",
            f"{kind.wind_coefficient:g} qp A",
        ),
    ]
    return np.sum([body.pushed(direction, *load) for load in loads], axis=0), working


def _across(pier: Pier, loaded: bool, cited: Citation) -> LoadCase:
    def on(seat: Seat) -> Floats:
        winds = {span: deck_wind(pier, span.deck, loaded) for span in seat.unit.spans}
        overturning = seat.under(seat.vertical, lambda s: winds[s].drag * winds[s].depth / 2 + winds[s].torque)
        return on_seat(pier, seat, FY=seat.under(seat.lateral, lambda span: winds[span].drag), MT=overturning)

    winds = [deck_wind(pier, span.deck, loaded) for seat in pier.seats for span in seat.adjacent]
    wind, speed = max(winds, key=lambda wind: wind.drag), rules.wind_speed(pier.setting.climate, pier.edition)
    cited = cited.with_also("CNR-DT 207 G.11")
    if any(w.ratio < rules.SQUATTEST_CNR_DECK and not w.deck.wind_coefficient for w in winds):
        cited = cited.with_also("EN 1991-1-4 8.3.1").noting(DEEP_DECK_WIND)
    own, on_pier = _on_pier(pier, 1)
    working = (
        Step("vr", message("Reference speed"), speed, "m/s", "vb cr"),
        Step("qr", message("Velocity pressure"), rules.velocity_pressure(speed), "kN/m²", "½ ρ vr²"),
        Step("h", message("Exposed depth"), wind.depth, "m"),
        Step("qp", message("Peak pressure on the deck"), wind.pressure, "kN/m²", "qr ce"),
        Step("c", message("Force coefficient"), wind.coefficient),
        Step("fx", message("Force on the deck"), wind.drag, "kN/m", "qp c h"),
        Step("mz", message("Torque on the deck"), wind.torque, "kNm/m", "0.2 qp b²"),
        *on_pier,
    )
    name, what = (ACROSS_LOADED, message("Wind across, with traffic")) if loaded else (ACROSS, message("Wind across"))
    return LoadCase(
        name, Category.WIND, what, cited, summed(pier, map(on, pier.seats)), own, working, Follows.ACROSS, True
    )


def wind_cases(pier: Pier) -> list[LoadCase]:
    cited = bridge_clause("wind", pier.edition)

    def lift(deck: Deck) -> float:
        return max(deck_wind(pier, deck, loaded).lift for loaded in (False, True))

    vertical = summed(
        pier, (on_seat(pier, s, FZ=s.under(s.vertical, lambda span: lift(span.deck))) for s in pier.seats)
    )
    step = Step(
        "fy", message("Force on the deck"), lift(pier.seats[0].adjacent[0].deck), "kN/m", "qp b min(0.7 + 0.1 b/h; 1.2)"
    )
    upright = LoadCase(LIFT, Category.WIND, message("Wind, up or down"), cited.with_also("CNR-DT 207 G.11"), vertical)
    own, working = _on_pier(pier, 0)
    along = LoadCase(
        ALONG, Category.WIND, message("Wind along, on the pier"), cited, unloaded(pier), own, tuple(working)
    )
    return [
        _across(pier, False, cited),
        _across(pier, True, cited),
        replace(upright, working=(step,), follows=Follows.DOWN, reversible=True),
        replace(along, follows=Follows.ALONG, reversible=True),
    ]


def slipstream_case(pier: Pier, trains: RailTraffic) -> LoadCase:
    """On the whole length of one barrier."""
    stated = trains.slipstream
    wave = rail.slipstream(trains.speed, trains.barrier_distance) if stated is None else stated

    def pressure(deck: Deck) -> float:
        wind = deck_wind(pier, deck, True)
        return max(wave, rail.LEAST_BARRIER_PRESSURE - wind.pressure * wind.coefficient)

    def on(seat: Seat) -> Floats:
        loads = {span: pressure(span.deck) * span.deck.barrier_height for span in seat.unit.spans}
        turning = seat.under(seat.vertical, lambda s: loads[s] * (s.deck.surface_height + s.deck.barrier_height / 2))
        return on_seat(pier, seat, FY=seat.under(seat.lateral, loads.__getitem__), MT=turning)

    working = (
        Step("q1k", message("Slipstream"), wave, "kN/m²"),
        Step("q", message("Raised to 1.5 kN/m² with the wind"), pressure(pier.seats[0].adjacent[0].deck), "kN/m²"),
    )
    cited, forces = bridge_clause("slipstream", pier.edition), summed(pier, map(on, pier.seats))
    what = message("Slipstream on the barriers")
    return LoadCase(SLIPSTREAM, Category.TRAFFIC_PART, what, cited, forces, None, working, Follows.ACROSS, True)
