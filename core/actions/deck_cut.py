"""Horizontal forces through a cut of the deck: at an abutment, a half joint or a link slab, where no pier has them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from pierwright.core.actions.imposed import free_shifts, joint_force, per_degree, shortening
from pierwright.core.actions.lanes import Lanes
from pierwright.core.actions.permanent import line_loads
from pierwright.core.actions.road import road_weight
from pierwright.core.actions.trains import heavy_train, normal_train, rail_weight, track_forces
from pierwright.core.actions.wind import barrier_height, barrier_pressure, deck_wind
from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch3_actions.temperature import uniform_changes
from pierwright.core.codes.ch5_bridges import rail, road
from pierwright.core.language import Message, message
from pierwright.core.model.loading import PERMANENT
from pierwright.core.structure.influence import Influence
from pierwright.core.structure.layout import Layout, Pier
from pierwright.core.structure.units import Seat, Span, Unit


@dataclass(frozen=True)
class Effects:
    """The characteristic size of one force under each action, whatever its sense."""

    shrinkage: float = 0.0
    friction: float = 0.0
    traffic_friction: float = 0.0
    traffic: float = 0.0
    wind: float = 0.0
    temperature: float = 0.0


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
    """A cut through the deck at `x` from the start of the run, with `behind` of its supports behind it."""

    def __init__(self, run: DeckRun, x: float, behind: int) -> None:
        self._run, self._unit, self._setting, self._x = run, run.unit, run.pier.setting, x
        self._seats, self._decks = _seats(run.unit), dict.fromkeys(span.deck for span in run.unit.spans)
        self._behind = np.arange(len(self._seats)) < behind

    def _restrained(self, strain: Callable[[Span], float]) -> float:
        """The force from a strain of the deck. It is NaN between two rigid supports."""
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
        normal, work = (False, trains.alpha), Working(self._run.pier.edition)
        loaded = [[normal] * trains.tracks, [(True, 1.0), *[normal] * (trains.tracks - 1)]][: 1 + trains.heavy]
        return max(sum(track_forces(work, each, length)) for each in loaded)

    @cached_property
    def along(self) -> Effects:
        """Braking acts wholly on the side of the cut where it is worse."""
        setting, pier, seat = self._setting, self._run.pier, self._seats[0]
        held_behind = float(self._unit.shares @ self._behind)
        share = max(held_behind * (self._x < self._unit.length), (1 - held_behind) * (self._x > 0))
        mu, imposed = setting.generated.friction_coefficient * setting.generated.friction, setting.generated.imposed
        weight = self._sliding(lambda span: sum(w for kind in PERMANENT for w, _ in line_loads(pier, span, kind)))
        traffic = rail_weight(setting.rail, seat) if setting.rail else setting.road and road_weight(setting.road, seat)
        change = max(max(uniform_changes(setting.climate, deck, pier.edition)) for deck in self._decks)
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
            centrifugal, length = 0.0, float(self._unit.lengths.min())
            if curved.total:
                for train in [normal_train(curved, trains.alpha, True), heavy_train(curved)][: 1 + trains.heavy]:
                    ratio = rail.centrifugal_case(trains.speed, length, train.alpha, train.heavy).ratio(1.0)
                    centrifugal = max(centrifugal, ratio * train.loading.on(curved))
            # No wind is counted towards the least pressure, since the two are combined later.
            work = Working(pier.edition)
            loads = {d: barrier_pressure(work, pier, trains, d, 0.0) * barrier_height(pier, d) for d in self._decks}
            on_barriers = abs(seat.under(line, lambda span: loads[span.deck]))
            traffic = trains.tracks * (centrifugal + peak * rail.nosing(trains.alpha)) + on_barriers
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
