"""The actions on a simple span, and how far they shear its rubber bearings. Forces in kN, movements in mm."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch3_actions import temperature
from pierwright.core.codes.ch3_actions import wind as wind_rules
from pierwright.core.codes.ch5_bridges import restraints, road
from pierwright.core.codes.ch5_bridges.factors import PSI_TANDEM, ROAD
from pierwright.core.codes.ch7_seismic.analysis import ACCOMPANYING_COMPONENT
from pierwright.core.codes.ch11_products import rubber
from pierwright.core.deck.factored_sum import Terms
from pierwright.core.deck.impact import vehicle_forces
from pierwright.core.language import N_, message
from pierwright.core.model.base import Choice
from pierwright.core.model.elements.span import BearingReactions, RubberSpan
from pierwright.core.model.forces import LimitState
from pierwright.core.model.loading import Category
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Climate
from pierwright.core.units import scale_of


class SpanAction(Choice):
    BRAKING = "braking", N_("braking")
    TEMPERATURE = "temperature", N_("temperature")
    WIND = "wind", N_("wind")
    IMPACT = "impact", N_("impact")
    EARTHQUAKE_L = "earthquake-L", N_("earthquake along L")
    EARTHQUAKE_T = "earthquake-T", N_("earthquake along T")


# The symbol of the characteristic movement that each action gives to a bearing.
MOVEMENT_SYMBOLS = {
    SpanAction.BRAKING: "dB",
    SpanAction.TEMPERATURE: "dΔT",
    SpanAction.WIND: "dW",
    SpanAction.IMPACT: "dA",
    SpanAction.EARTHQUAKE_L: "dE",
    SpanAction.EARTHQUAKE_T: "dE",
}
_REACTIONS: tuple[tuple[str, Choice], ...] = (
    ("FG1", Category.STRUCTURAL),
    ("FG2", Category.CARRIED),
    ("FQ1", Category.TRAFFIC),
    ("FB", SpanAction.BRAKING),
    ("FW", SpanAction.WIND),
    ("FT", SpanAction.TEMPERATURE),
    ("FE", Category.SEISMIC),
)


class FactoredLoad(NamedTuple):
    """A characteristic vertical load on a bearing, with its factor in one combination."""

    factor: float
    symbol: str
    action: Choice
    load: float


@dataclass(frozen=True)
class DesignMovement:
    """The movement of a bearing along L and T: that of the leading action alone, and with those accompanying."""

    leading: SpanAction
    state: LimitState
    alone: Floats
    total: Floats
    terms: list[tuple[float, SpanAction]]


@dataclass(frozen=True)
class VerticalLoad:
    """The greatest load on one bearing in a combination, and for the least what holds it down and what lifts it."""

    bearing: str
    name: str
    state: LimitState
    pressing_parts: tuple[FactoredLoad, ...]
    holding_parts: tuple[FactoredLoad, ...]
    lifting_parts: tuple[FactoredLoad, ...]

    @property
    def greatest(self) -> float:
        return sum(part.factor * part.load for part in self.pressing_parts)

    @property
    def holding(self) -> float:
        return sum(part.factor * part.load for part in self.holding_parts)

    @property
    def lifting(self) -> float:
        return sum(part.factor * part.load for part in self.lifting_parts)

    @property
    def terms(self) -> Terms:
        return [(part.factor, part.action) for part in self.pressing_parts]


class SpanActions:
    """The characteristic actions on a span, worked out in `working`. `movements` are those of one bearing.

    `gamma_T` is the partial factor on the temperature, and `on_thermal_movement` the same with the allowance ΔT0.
    """

    def __init__(self, span: RubberSpan, edition: Edition) -> None:
        self.span, self.working = span, Working(edition)
        self.lanes, self.lane_width = road.notional_lanes(span.carriageway)
        self.braking = self._traffic()
        self.wind_force = self._wind()
        self._temperature()
        self.gamma_T, self.on_thermal_movement = self._thermal_factors()
        self._bearings()
        self.movements = dict(self._movements())

    def _traffic(self) -> float:
        work, table = self.working, road.LOADS.under(self.working.edition)
        work.given(Quantity("nl", N_("Notional lanes")), self.lanes, road.LANES.under(work.edition))
        braking = road.braking(self.lane_width, self.span.length, work)
        work.derive(Quantity("q3/L", N_("Braking per metre"), "kN/m"), "q3 / L")
        work.derive(Quantity("q1", N_("Load on lane 1"), "kN/m"), "q1k w1")
        work.given(
            Quantity("qi", N_("Load on each other lane"), "kN/m"), road.lane_pressure(1) * self.lane_width, table
        )
        work.given(Quantity("ΣQ", N_("All the tandems"), "kN"), 2 * sum(map(road.axle_load, range(self.lanes))), table)
        return braking

    def _wind(self) -> float:
        span, wind, work = self.span, self.span.wind, self.working
        site = Climate(wind_zone=wind.zone, altitude=wind.altitude, exposure=wind.exposure)
        wind_rules.reference_speed(work, site)
        work.apply(wind_rules.q_r, Quantity("qb", N_("Velocity pressure"), "kN/m²"))
        wind_rules.exposure_factor(work, site, wind.height)
        work.given(Quantity("kc", N_("Factor for crossfall")), wind.crossfall_factor)
        cases = [("0", N_("Wind, unloaded"), wind.parapet), ("t", N_("Wind, with traffic"), road.VEHICLE_HEIGHT)]
        cases += [("s", N_("Wind, with the screen"), wind.screen)] if wind.screen else []
        for mark, meaning, height in cases:
            width, depth = span.width or span.carriageway, work.given(wind_rules.DEPTH, span.depth + height)
            if wind.coefficient:
                work.given(wind_rules.DRAG, wind.coefficient)
            else:
                work.apply(wind_rules.drag_formula(width, depth), b=width)
            work.derive(Quantity(f"cf,{mark}", N_("Force coefficient")), "c kc")
            work.derive(Quantity(f"p,{mark}", N_("Wind pressure"), "kN/m²"), f"qb ce cf,{mark}")
            work.derive(Quantity(f"qw,{mark}", meaning, "kN/m"), f"p,{mark} h")
        force, loads = Quantity("Fw", N_("Force on the span"), "kN"), "; ".join(f"qw,{mark}" for mark, *_ in cases)
        return float(work.derive(force, f"L max({loads})") if wind.force is None else work.given(force, wind.force))

    def _temperature(self) -> None:
        heat, work = self.span.temperature, self.working
        for symbol, meaning, value in (
            ("Tmax", N_("Hottest deck"), heat.hottest),
            ("Tmin", N_("Coldest deck"), heat.coldest),
            ("T0,min", N_("Erected from"), heat.erected_from),
            ("T0,max", N_("Erected up to"), heat.erected_to),
        ):
            work.given(Quantity(symbol, meaning, "°C"), value)
        work.derive(Quantity("ΔT+", N_("Warming of the deck"), "°C"), "Tmax - T0,min")
        work.derive(Quantity("ΔT-", N_("Cooling of the deck"), "°C"), "Tmin - T0,max")
        work.given(Quantity("αT", N_("Thermal expansion"), "mm/m/°C"), 1e-6 * heat.expansion / scale_of("mm/m"))
        work.derive(Quantity("ΔL", N_("Thermal change in length"), "mm"), "αT max(ΔT+; |ΔT-|) L")

    def _thermal_factors(self) -> tuple[float, float]:
        heat, work = self.span.temperature, self.working
        gamma = work.given(
            Quantity("γT", N_("Partial factor of the temperature")),
            *restraints.thermal_factor(heat.factor, work.edition),
        )
        if work.edition is Edition.NTC2008 or heat.hottest == heat.coldest:
            return gamma, gamma
        cited = temperature.DECK_TEMPERATURE.under(work.edition).noting(restraints.RUBBER_TEMPERATURE)
        work.derive(temperature.T_0, "(T0,min + T0,max) / 2")
        work.given(temperature.DELTA_T_0, temperature.delta_T_0(heat.material, heat.presetting), cited)
        design = Quantity("ΔTd", N_("Design change of temperature"), "°C")
        work.derive(design, "max(γT max(ΔT+; |ΔT-|); max(Tmax - T0; T0 - Tmin) + ΔT0)", cited)
        whole = Quantity("γT,d", N_("Factor on the thermal movement"))
        return gamma, work.derive(whole, "ΔTd / max(ΔT+; |ΔT-|)")

    def pad_stiffness(self, work: Working) -> float:
        """Write down the stiffness of one pad, and return it in kN/mm."""
        pad, stiffness = self.span.pad, Quantity("Kb", N_("Stiffness of a pad"), "kN/mm")
        return float(work.apply(rubber.K_e, stiffness, G=pad.shear_modulus, A=pad.area, t_e=pad.rubber_thickness))

    def _bearings(self) -> None:
        span, work = self.span, self.working
        self.pad_stiffness(work)
        work.given(Quantity("n", N_("Bearings")), span.bearings)
        work.derive(Quantity("K", N_("Stiffness of all the bearings"), "kN/mm"), "n Kb")
        work.given(Quantity("m", N_("Mass"), "t"), span.mass)
        work.derive(Quantity("T", N_("Period on rigid supports"), "s"), "2 π √(m / K)")
        work.given(Quantity("ξ", N_("Damping"), "%"), span.damping)
        work.derive(Quantity("C", N_("Damping constant of all"), "kN·s/m"), "2 ξ √(K m)")
        work.derive(Quantity("Cb", N_("Damping constant of one"), "kN·s/m"), "C / n")

    def _moved(self, action: SpanAction, along: str, across: str = "") -> tuple[SpanAction, Floats]:
        """Write down the movement that an action gives to a bearing, from its formulas along L and along T."""
        movement, symbol = np.zeros(2), MOVEMENT_SYMBOLS[action]
        for axis, text in enumerate(filter(None, (along, across))):
            meaning = message("Movement of a bearing: {action}", action=action.wording)
            movement[axis] = self.working.derive(Quantity(f"{symbol},{'LT'[axis]}", meaning, "mm"), text)
        return action, movement

    def _movements(self) -> Iterator[tuple[SpanAction, Floats]]:
        span, work = self.span, self.working
        yield self._moved(SpanAction.BRAKING, "q3 / K")
        yield self._moved(SpanAction.TEMPERATURE, f"{span.temperature.share:.10g} ΔL")
        work.derive(Quantity("HT", N_("Thermal force on a bearing"), "kN"), "Kb dΔT,L")
        work.given(Quantity("kL", N_("Share along L")), span.wind.share_along)
        yield self._moved(SpanAction.WIND, "kL Fw / K", "Fw / K")
        if span.vehicle:
            vehicle_forces(work, span.vehicle)
            # It may strike over one end, whose bearings then take it all.
            yield self._moved(SpanAction.IMPACT, "2 Fi,L / K", "2 Fi,T / K")
        if span.seismic_L is not None and span.seismic_T is not None:
            yield SpanAction.EARTHQUAKE_L, np.array([span.seismic_L, ACCOMPANYING_COMPONENT * span.seismic_T])
            yield SpanAction.EARTHQUAKE_T, np.array([ACCOMPANYING_COMPONENT * span.seismic_L, span.seismic_T])

    def design_movements(self) -> Iterator[DesignMovement]:
        heat, wind = SpanAction.TEMPERATURE, SpanAction.WIND
        partial = {
            SpanAction.BRAKING: ROAD.A1.traffic.unfavourable,
            heat: self.on_thermal_movement,
            wind: ROAD.A1.variable.unfavourable,
        }
        accompanying = {heat: ROAD.temperature.psi0 * partial[heat], wind: ROAD.wind.psi0 * partial[wind]}
        for action, movement in self.movements.items():
            if action in partial:
                state, others = (
                    LimitState.ULS,
                    {other: accompanying[other] for other in accompanying if other is not action},
                )
            else:
                state = LimitState.ACCIDENTAL if action is SpanAction.IMPACT else LimitState.SEISMIC
                others = {heat: ROAD.temperature.psi2}
            shares = {action: partial.get(action, 1.0)} | others
            total = np.sum([share * self.movements[each] for each, share in shares.items()], axis=0)
            terms = [(share, each) for each, share in shares.items()]
            yield DesignMovement(action, state, shares[action] * movement, total, terms)

    def vertical_loads(self, row: BearingReactions) -> Iterator[VerticalLoad]:
        """The combinations of one bearing. All the traffic takes the ψ0 of its tandems, which is the greater."""
        accompanying, wind, heat = PSI_TANDEM.psi0, ROAD.wind.psi0, ROAD.temperature.psi0
        leading = {
            "gr1": (1.0, 0.0, wind, heat),
            "gr2": (accompanying, 1.0, wind, heat),
            "W": (accompanying, 0.0, 1.0, heat),
            "T": (accompanying, 0.0, wind, 1.0),
        }
        on_traffic = ROAD.A1.traffic.unfavourable
        partial = np.array([on_traffic, on_traffic, ROAD.A1.variable.unfavourable, self.gamma_T])
        cases = [(f"SLU {name}", LimitState.ULS, [*partial * each, 0.0]) for name, each in leading.items()]
        cases += [(f"SLE-R {name}", LimitState.CHARACTERISTIC, [*each, 0.0]) for name, each in leading.items()]
        cases.append(("SIS", LimitState.SEISMIC, [0.0, 0.0, 0.0, ROAD.temperature.psi2, 1.0]))
        both_ways = [row.braking, row.wind, row.temperature, row.earthquake]
        for name, state, shares in cases:
            is_uls = state is LimitState.ULS
            adding = [gamma.unfavourable if is_uls else 1.0 for gamma in (ROAD.A1.structure, ROAD.A1.carried)]
            relieving = [gamma.favourable if is_uls else 1.0 for gamma in (ROAD.EQU.structure, ROAD.EQU.carried)]
            pressing = _factored([*adding, *shares], [row.G1, row.G2, row.traffic, *both_ways])
            least = _factored([*relieving, *shares], [row.G1, row.G2, -row.traffic_least, *both_ways])
            yield VerticalLoad(row.name, name, state, pressing, least[: len(relieving)], least[len(relieving) :])


def _factored(factors: list[float], loads: list[float]) -> tuple[FactoredLoad, ...]:
    named = zip(factors, _REACTIONS, loads, strict=True)
    return tuple(FactoredLoad(float(factor), symbol, action, load) for factor, (symbol, action), load in named)
