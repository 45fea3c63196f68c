"""Former names, until their users have moved to wind.py and temperature.py."""

from pierwright.core.codes.book import Working
from pierwright.core.codes.ch3_actions import temperature, wind
from pierwright.core.model.deck import Deck
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Climate


def wind_speed(climate: Climate, edition: Edition) -> float:
    return wind.reference_speed(Working(edition), climate)


def velocity_pressure(speed: float) -> float:
    return wind.q_r(v_r=speed)


def exposure_factor(climate: Climate, height: float) -> float:
    return wind.exposure_factor(Working(Edition.NTC2018), climate, height)


def deck_drag(ratio: float) -> float:
    return wind.drag_formula(ratio, 1.0)(b=ratio, h=1.0)


def temperature_changes(climate: Climate, edition: Edition) -> tuple[float, float]:
    return temperature.uniform_changes(climate, Deck.new(), edition)
