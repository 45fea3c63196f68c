"""Horizontal forces through a cut of the deck: at an abutment, a half joint or a link slab, where no pier has them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from pierwright.core.actions.imposed import free_shifts, joint_force
from pierwright.core.actions.lanes import Lanes
from pierwright.core.actions.permanent import line_loads
from pierwright.core.actions.road import road_weight
from pierwright.core.actions.trains import heavy_train, normal_train, rail_weight
from pierwright.core.actions.wind import deck_wind
from pierwright.core.arrays import Floats
from pierwright.core.codes.ch3_actions.climate import temperature_changes
from pierwright.core.codes.ch5_bridges import rail, road
from pierwright.core.language import Message, message
from pierwright.core.model.loading import PERMANENT
from pierwright.core.structure.influence import Influence
from pierwright.core.structure.layout import Layout, Pier
from pierwright.core.structure.units import Seat, Span, Unit
from pierwright.core.working import Step

PSI0, RAIL_PSI0 = 0.6, 0.8  # of wind and temperature, and of trains: NTC Tab. 5.1.VI and 5.2.VI


@dataclass(frozen=True)
class Effects:
    """The characteristic size of one force under each action, whatever its sense."""

    shrinkage: float = 0.0
    friction: float = 0.0
    traffic_friction: float = 0.0
    traffic: float = 0.0
    wind: float = 0.0
    temperature: float = 0.0

    def characteristic(self, is_rail: bool) -> float:
        """NTC [2.5.2], with each variable action leading in turn. Road braking never accompanies."""
        shares = ((self.traffic, RAIL_PSI0 * is_rail), (self.wind, PSI0), (self.temperature, PSI0))
        variable = sum(psi * value for value, psi in shares) + max((1 - psi) * value for value, psi in shares)
        return self.shrinkage + self.friction + self.traffic_friction + variable

    def steps(self) -> list[Step]:
        named = (
            ("Fsh", message("Shrinkage and creep"), self.shrinkage),
            ("FfG", message("Friction under the weights"), self.friction),
            ("FfQ", message("Friction under the traffic"), self.traffic_friction),
            ("FQ", message("Horizontal force of the traffic"), self.traffic),
            ("FW", message("Wind across"), self.wind),
            ("FT", message("Temperature change"), self.temperature),
        )
        return [Step(symbol, meaning, value, "kN") for symbol, meaning, value in named if value]


def per_degree(span: Span) -> float:
    return 1e-6 * span.deck.expansion


def shortening(span: Span) -> float:
    return span.deck.shrinkage / 1000


@lru_cache(maxsize=16)
def _seats(unit: Unit) -> list[Seat]:
    return [Seat(unit, index, (), ()) for index in range(len(unit.restraints))]


@dataclass(frozen=True, eq=False)
class DeckRun:
    """The deck between two joints, from the support at `start`, as one of its supports feels it.

    `pier` is the tallest under it, and gives the traffic and the wind.
    """

    start: int
    unit: Unit
    pier: Pier

    @property
    def is_rail(self) -> bool:
        return self.pier.setting.rail is not None

    @property
    def doubts(self) -> list[Message]:
        generated = self.pier.setting.generated
        doubts = []
        if not (generated.permanent and generated.traffic and generated.wind) or self.pier.setting.cases:
            doubts.append(message("Imported reactions do not tell the forces within the deck or at an abutment."))
        if any(restraint.shared for restraint in self.unit.restraints):
            doubts.append(
                message(
                    "Fixed bearings tie several lengths of deck together here, which needs an analysis of them all."
                )
            )
        return doubts


def run_under(layout: Layout, span: int, position: int) -> DeckRun | None:
    """That of the span after the support `span`, held along L with the support at `position` if a pier is too."""
    run = next(run for run in layout.runs if span in run[:-1])
    piers = {n: pier for n in run if isinstance(pier := layout.piers.get(n), Pier)}
    units = [seat.unit for n, pier in piers.items() for seat in pier.seats if n - seat.index == run.start]
    if not units:
        return None
    unit = min(units, key=lambda unit: unit.restraints[position - run.start].apart)
    return DeckRun(run.start, unit, max(piers.values(), key=lambda pier: pier.support.height))


class DeckCut:
    """At `x` from the start of the run, with `behind` of its supports behind it."""

    def __init__(self, run: DeckRun, x: float, behind: int) -> None:
        self._run, self._unit, self._setting, self._x = run, run.unit, run.pier.setting, x
        self._seats = _seats(run.unit)
        self._behind = np.arange(len(self._seats)) < behind

    def _restrained(self, strain: Callable[[Span], float]) -> float:
        """NaN between two rigid supports."""
        stiffness = np.array([restraint.along for restraint in self._unit.restraints])
        rigid = np.isinf(stiffness)
        forces = np.where(rigid, 0.0, stiffness) * free_shifts(self._unit, strain)
        forces[rigid] = -forces.sum() if rigid.sum() == 1 else np.nan
        force = abs(float(forces[self._behind].sum()))
        if any(span.spring for span in self._unit.spans):
            force += abs(joint_force(self._unit.spans, strain))
        return force

    def _sliding(self, load: Callable[[Span], float]) -> float:
        """The load whose friction passes here: that on either side of the fixed point, or on both in opposition."""
        unit, numbers = self._unit, np.arange(len(self._seats))
        weights = np.array([seat.under(seat.vertical, load) for seat in self._seats])
        passing = weights * [not r.along for r in unit.restraints] * (self._behind - unit.shares @ self._behind)
        before = numbers < unit.shares @ numbers
        back, ahead = float(passing[before].sum()), float(passing[~before].sum())
        return max(abs(back), abs(ahead), abs(back - ahead))

    def _braking(self) -> float:
        length, trains = self._unit.length, self._setting.rail
        if not trains:
            lanes = Lanes(self._setting.road, 1) if self._setting.road else None
            return road.braking(lanes.width, length) if lanes and lanes.count else 0.0
        normal = rail.traction(length, False, trains.alpha), rail.braking(length, False, trains.alpha)
        firsts = [normal, (rail.traction(length, True, 1.0), rail.braking(length, True, 1.0))][: 1 + trains.heavy]
        second = trains.tracks > 1
        pair = max(max(starts + second * normal[1], brakes + second * normal[0]) for starts, brakes in firsts)
        return pair + normal[1] / 2 * min(max(trains.tracks - 2, 0), 2)

    @cached_property
    def along(self) -> Effects:
        """Braking acts wholly on the side of the cut where it is worse."""
        setting, pier, seat = self._setting, self._run.pier, self._seats[0]
        held_behind = float(self._unit.shares @ self._behind)
        share = max(held_behind * (self._x < self._unit.length), (1 - held_behind) * (self._x > 0))
        mu, imposed = setting.generated.friction_coefficient * setting.generated.friction, setting.generated.imposed
        weight = self._sliding(lambda span: sum(w for kind in PERMANENT for w, _ in line_loads(pier, span, kind)))
        traffic = rail_weight(setting.rail, seat) if setting.rail else setting.road and road_weight(setting.road, seat)
        change = max(temperature_changes(setting.climate, pier.edition))
        return Effects(
            shrinkage=self._restrained(shortening) if imposed else 0.0,
            friction=mu * setting.generated.friction_permanent_share * weight,
            traffic_friction=mu * self._sliding(lambda _: traffic or 0.0),
            traffic=share * self._braking(),
            temperature=change * self._restrained(per_degree) if imposed else 0.0,
        )

    def _line(self, arm: Callable[[Floats], Floats]) -> Influence:
        """Of the reactions behind the cut less the load there, each with its `arm`."""
        x, arms = self._seats[0].lateral.x, arm(self._unit.positions) * self._behind
        reactions = sum(a * seat.lateral.y for a, seat in zip(arms, self._seats, strict=True) if a)
        return Influence(x, reactions - arm(x) * (x < self._x))

    def _across(self, line: Influence) -> Effects:
        pier, seat, trains = self._run.pier, self._seats[0], self._setting.rail
        wind = abs(seat.under(line, lambda span: max(deck_wind(pier, span.deck, q).drag for q in (False, True))))
        peak, traffic = float(np.abs(line.y).max()), 0.0
        if self._setting.road:
            tandems = 2 * sum(load for _, load in Lanes(self._setting.road, 1).tandems())
            traffic = peak * tandems * max(abs(road.centrifugal_share(span.radius)) for span in self._unit.spans)
        elif trains:
            curved = seat.weighted(Influence(line.x, np.abs(line.y)), lambda s: abs(1 / s.radius) if s.radius else 0.0)
            reach = rail.normal_centrifugal_reach(trains.speed, float(self._unit.lengths.min()), trains.alpha)
            flung = reach * normal_train(curved, trains.alpha, True).loading.on(curved) if curved.total else 0.0
            if trains.heavy and curved.total:
                reach = rail.centrifugal_reach(min(trains.speed, rail.SW_SPEED))
                flung = max(flung, reach * heavy_train(curved).loading.on(curved))
            wave = rail.slipstream(trains.speed, trains.barrier_distance)
            wave = max(wave if trains.slipstream is None else trains.slipstream, rail.LEAST_BARRIER_PRESSURE)
            on_barriers = abs(seat.under(line, lambda span: wave * span.deck.barrier_height))
            traffic = trains.tracks * (flung + peak * rail.nosing(trains.alpha)) + on_barriers
        return Effects(traffic=traffic, wind=wind)

    @cached_property
    def across(self) -> Effects:
        """With the couple of braking at the edge of the deck."""
        found, width = self._across(self._line(np.ones_like)), max(span.deck.width for span in self._unit.spans)
        return replace(found, traffic=found.traffic + self._braking() * width / 2 / self._unit.length)

    @cached_property
    def in_plan(self) -> Effects:
        """The moment about the vertical, in kNm."""
        return self._across(self._line(lambda x: self._x - x))
