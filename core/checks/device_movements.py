"""How far a row of devices is moved by temperature, shrinkage and the loads in service. Lengths in mm."""

from collections.abc import Callable, Mapping

import numpy as np

from pierwright.core.actions.deck_cut import DeckCut, DeckRun, Effects, per_degree, run_under, shortening
from pierwright.core.actions.imposed import free_shifts
from pierwright.core.arrays import Floats
from pierwright.core.checks.movements import cracked_stiffness, stiffness_of, travel_temperature
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.codes.ch7_seismic import joints as rules
from pierwright.core.model.antiseismic import MountedAt
from pierwright.core.model.devices import Devices
from pierwright.core.model.forces import LimitState
from pierwright.core.model.regions import Axis
from pierwright.core.model.settings import Edition
from pierwright.core.structure.layout import Layout, Pier
from pierwright.core.structure.mounting import Row
from pierwright.core.structure.units import Span


def in_service(pier: PierResult, direction: Axis) -> Floats:
    """The force on each bearing in each characteristic combination."""
    return pier.on_bearings[pier.forces.rows_in(LimitState.CHARACTERISTIC), :, int(direction is Axis.T)]


class RowPlace:
    """A row with the deck that it holds. `joint` counts the half joints of its span from 1.

    `run` is None where no pier under that deck has a result. `beyond` is the deck past a half joint.
    """

    def __init__(self, layout: Layout, piers: Mapping[int, PierResult], row: Row, joint: int = 0) -> None:
        self.layout, self.piers, self.row, self.joint = layout, piers, row, joint
        self.span = row.position - (row.at is MountedAt.BACK)
        self.in_half_joint = row.at is MountedAt.HALF_JOINTS
        self.run = run_under(layout, self.span, row.position)
        self.beyond = run_under(layout, self.span, row.position + 1) if self.in_half_joint else None

    def stated_at(self, position: int) -> Devices:
        return self.layout.devices_at(position) or Devices()

    @property
    def temperature(self) -> float:
        edition = self.run.pier.edition if self.run else Edition.NTC2018
        return travel_temperature(self.layout.viaduct, self.stated_at(self.row.position), edition)

    @property
    def is_known(self) -> bool:
        """Whether the static model tells what holds the deck on each side of the row."""
        ends = [(self.run, self.row.position), *([(self.beyond, self.row.position + 1)] * self.in_half_joint)]
        return all(run and not run.unit.restraints[n - run.start].apart for run, n in ends)

    def _shift(self, strain: Callable[[Span], float]) -> float:
        position, run = self.row.position, self.run
        if not (run and self.is_known):  # at the most, the whole length grows towards the row
            spans = next(run for run in self.layout.runs if self.span in run[:-1])[:-1]
            return sum(strain(span) * span.length for span in map(self.layout.span_after, spans))
        index = position - run.start
        shift = float(free_shifts(run.unit, strain)[index])
        if self.beyond:
            return abs(shift - float(free_shifts(self.beyond.unit, strain)[index]))
        # A pier that holds another deck is pushed along as that one grows.
        pier = self.layout.piers.get(position)
        others = [s for s in pier.seats if s.share and s.index != index] if isinstance(pier, Pier) else []
        return abs(shift) + sum(abs(float(free_shifts(seat.unit, strain)[seat.index])) for seat in others)

    @property
    def thermal(self) -> float:
        return 1000 * self.temperature * self._shift(per_degree) if self.row.direction is Axis.L else 0.0

    @property
    def shrinkage(self) -> float:
        margin = rules.shrinkage_margin(bool(self.layout.viaduct.rail))
        return 1000 * margin * self._shift(shortening) if self.row.direction is Axis.L else 0.0

    def effects(self, run: DeckRun, position: int) -> Effects:
        """On a support with no pier. Within the deck, the forces on its two sides are added."""
        index, last = position - run.start, len(run.unit.spans)
        cuts = [DeckCut(run, float(run.unit.positions[index]), n) for n in (index, index + 1) if 0 < n <= last]
        found = [vars(cut.along if self.row.direction is Axis.L else cut.across) for cut in cuts]
        return Effects(**{name: sum(each[name] for each in found) for name in found[0]})

    def in_joint(self, run: DeckRun) -> Effects:
        index = self.span - run.start
        cut = DeckCut(run, float(run.unit.positions[index]) + run.unit.spans[index].hinges[self.joint - 1], index + 1)
        return cut.along if self.row.direction is Axis.L else cut.across

    def bending(self, position: int) -> float:
        """Of a cracked pier along L."""
        pier, site = self.piers[position], self.layout.viaduct.earthquake
        force = float(np.abs(in_service(pier, Axis.L).sum(axis=1)).max(initial=0.0))
        return 1000 * force / cracked_stiffness(pier, site)

    def give(self, run: DeckRun, position: int) -> float:
        """Of the springs or pads through which a support holds the deck. NaN on a pier that has no result."""
        way = f"stiffness_{self.row.direction.value}"
        if not self.layout.viaduct.support[position].pier_type:
            spring = getattr(self.layout.abutment_at(position), way, None)
            return 1000 * self.effects(run, position).characteristic(run.is_rail) / spring if spring else 0.0
        if (pier := self.piers.get(position)) is None:
            return np.nan
        pad = self.stated_at(position).pad
        springs = [getattr(b, way) or (stiffness_of(pad) if pad else np.inf) for b in pier.pier.kind.bearing]
        return 1000 * float((np.abs(in_service(pier, self.row.direction)) / springs).max(initial=0.0))

    def sway(self, run: DeckRun) -> float:
        """Of a deck along L: that of the support that yields most among those that hold it."""
        holders = [run.start + n for n, restraint in enumerate(run.unit.restraints) if restraint.along]
        return float(np.max([self.give(run, n) + (self.bending(n) if n in self.piers else 0.0) for n in holders]))


def slow_movement(layout: Layout, piers: Mapping[int, PierResult], row: Row) -> float:
    """What joins the earthquake: the shrinkage and half the thermal movement, none of it taken by the pier."""
    place = RowPlace(layout, piers, row)
    return place.shrinkage + rules.SEISMIC_TEMPERATURE_SHARE * place.thermal
