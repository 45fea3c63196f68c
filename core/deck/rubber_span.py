"""The actions on a simple span, and how far they shear its rubber bearings. Forces in kN, movements in mm."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch3_actions import climate
from pierwright.core.codes.ch5_bridges import road
from pierwright.core.codes.ch5_bridges import road_factors as factors
from pierwright.core.codes.ch7_seismic import joints
from pierwright.core.deck.factored_sum import Terms
from pierwright.core.deck.impact import vehicle_forces
from pierwright.core.language import N_
from pierwright.core.model.base import Choice
from pierwright.core.model.elements.span import BearingReactions, RubberSpan
from pierwright.core.model.forces import LimitState
from pierwright.core.model.loading import Category
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Climate

_OTHER_DIRECTION = 0.3  # NTC 7.3.5


class SpanAction(Choice):
    BRAKING = "braking", N_("braking")
    TEMPERATURE = "temperature", N_("temperature")
    WIND = "wind", N_("wind")
    IMPACT = "impact", N_("impact")
    EARTHQUAKE_L = "earthquake-L", N_("earthquake along L")
    EARTHQUAKE_T = "earthquake-T", N_("earthquake along T")


_VERTICAL = (
    *(Category.STRUCTURAL, Category.CARRIED, Category.TRAFFIC),
    *(SpanAction.BRAKING, SpanAction.WIND, SpanAction.TEMPERATURE, Category.SEISMIC),
)


@dataclass(frozen=True)
class DesignMovement:
    """Along L and T: that of the leading action alone, and with those that accompany it."""

    leading: SpanAction
    state: LimitState
    alone: Floats
    total: Floats
    terms: Terms


@dataclass(frozen=True)
class VerticalLoad:
    """On one bearing: the greatest, and for the least what holds it down and what lifts it."""

    bearing: str
    name: str
    state: LimitState
    greatest: float
    holding: float
    lifting: float
    terms: Terms


class SpanActions:
    """`wind_loads` has the force coefficient and the load in kN/m of the deck unloaded, with traffic, with a screen."""

    def __init__(self, span: RubberSpan, edition: Edition) -> None:
        self.span, wind, heat = span, span.wind, span.temperature
        self.lanes, self.lane_width = road.notional_lanes(span.carriageway)
        self.braking = road.braking(self.lane_width, span.length)
        site = Climate(wind_zone=wind.zone, altitude=wind.altitude, exposure=wind.exposure)
        self.velocity_pressure = climate.velocity_pressure(climate.wind_speed(site, edition))
        self.exposure = climate.exposure_factor(site, wind.height)
        heights = (wind.parapet, road.VEHICLE_HEIGHT, *([wind.screen] if wind.screen else []))
        self.wind_loads = [self._wind_on(span.depth + height) for height in heights]
        self.wind_force = span.length * max(load for _, load in self.wind_loads) if wind.force is None else wind.force
        self.warming, self.cooling = heat.hottest - heat.erected_from, heat.erected_to - heat.coldest
        self.expansion = heat.expansion * max(self.warming, self.cooling) * span.length / 1000
        self.stiffness = joints.pad_stiffness(span.pad.shear_modulus, span.pad.area, span.pad.rubber_thickness)
        whole = 1000 * span.bearings * self.stiffness
        self.period = 2 * math.pi * math.sqrt(span.mass / whole)
        self.damping_constant = 2 * span.damping / 100 * math.sqrt(whole * span.mass)
        self.movements = dict(self._movements())

    def _wind_on(self, depth: float) -> tuple[float, float]:
        span = self.span
        drag = span.wind.coefficient or climate.deck_drag((span.width or span.carriageway) / depth)
        coefficient = drag * span.wind.crossfall_factor
        return coefficient, coefficient * self.velocity_pressure * self.exposure * depth

    def _movements(self) -> Iterator[tuple[SpanAction, Floats]]:
        span, together = self.span, self.span.bearings * self.stiffness
        yield SpanAction.BRAKING, np.array([self.braking / together, 0])
        yield SpanAction.TEMPERATURE, np.array([span.temperature.share * self.expansion, 0])
        yield SpanAction.WIND, np.array([span.wind.share_along, 1]) * self.wind_force / together
        if span.vehicle:
            # It may strike over one end, whose bearings then take it all.
            yield SpanAction.IMPACT, np.array(vehicle_forces(span.vehicle)) / (together / 2)
        if span.seismic_L is not None and span.seismic_T is not None:
            yield SpanAction.EARTHQUAKE_L, np.array([span.seismic_L, _OTHER_DIRECTION * span.seismic_T])
            yield SpanAction.EARTHQUAKE_T, np.array([_OTHER_DIRECTION * span.seismic_L, span.seismic_T])

    def design_movements(self) -> Iterator[DesignMovement]:
        span, heat, wind = self.span, SpanAction.TEMPERATURE, SpanAction.WIND
        partial = {SpanAction.BRAKING: factors.ON_TRAFFIC, heat: span.temperature.factor, wind: factors.ON_WIND}
        beside = {
            action: psi * (partial[action] if span.factored_companions else 1.0)
            for action, psi in ((heat, factors.TEMPERATURE_PSI0), (wind, factors.WIND_PSI0))
        }
        for action, movement in self.movements.items():
            if action in partial:
                state, others = LimitState.ULS, {other: beside[other] for other in beside if other is not action}
            else:
                state = LimitState.ACCIDENTAL if action is SpanAction.IMPACT else LimitState.SEISMIC
                others = {heat: joints.SEISMIC_TEMPERATURE_SHARE}
            shares = {action: partial.get(action, 1.0)} | others
            total = np.sum([share * self.movements[each] for each, share in shares.items()], axis=0)
            terms = [(share, each) for each, share in shares.items()]
            yield DesignMovement(action, state, shares[action] * movement, total, terms)

    def vertical_loads(self, row: BearingReactions) -> Iterator[VerticalLoad]:
        """All the traffic takes the ψ0 of its tandems, which is the greater."""
        beside, wind, heat = road.FREQUENT_TANDEM, factors.WIND_PSI0, factors.TEMPERATURE_PSI0
        leading = {
            "gr1": (1.0, 0.0, wind, heat),
            "gr2": (beside, 1.0, wind, heat),
            "W": (beside, 0.0, 1.0, heat),
            "T": (beside, 0.0, wind, 1.0),
        }
        partial = np.array([factors.ON_TRAFFIC, factors.ON_TRAFFIC, factors.ON_WIND, self.span.temperature.factor])
        cases = [(f"SLU {name}", LimitState.ULS, [*partial * each, 0.0]) for name, each in leading.items()]
        cases += [(f"SLE-R {name}", LimitState.CHARACTERISTIC, [*each, 0.0]) for name, each in leading.items()]
        cases.append(("SIS", LimitState.SEISMIC, [0.0, 0.0, 0.0, joints.SEISMIC_TEMPERATURE_SHARE, 1.0]))
        both_ways = [row.braking, row.wind, row.temperature, row.earthquake]
        for name, state, shares in cases:
            own, carried = (factors.ON_STRUCTURAL[0], factors.ON_CARRIED[0]) if state is LimitState.ULS else (1, 1)
            greatest = own * row.G1 + carried * row.G2 + float(np.dot(shares, [row.traffic, *both_ways]))
            lifting = float(np.dot(shares, [-row.traffic_least, *both_ways]))
            terms = list(zip((own, carried, *shares), _VERTICAL, strict=True))
            holding = factors.IN_EQUILIBRIUM[1] * row.G1 if state is LimitState.ULS else row.G1 + row.G2
            yield VerticalLoad(row.name, name, state, greatest, holding, lifting, terms)
