"""The forces and movements of a row of devices under temperature, shrinkage and the static loads, in kN and mm."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import FX, FY
from pierwright.core.actions.deck_cut import DeckCut, DeckRun, Effects, run_under
from pierwright.core.actions.imposed import free_shifts, per_degree, shortening
from pierwright.core.arrays import Floats
from pierwright.core.checks.movements import cracked_stiffness, stiffness_of
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.slow_movements import (
    FreeLength,
    Sway,
    greatest_sway,
    one_of_each_material,
    write_free_movements,
    write_movement_before_earthquake,
)
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch5_bridges.factors import GAMMA_EPSILON, GAMMA_Q, GAMMA_QI, factors_of, psi_of_trains
from pierwright.core.codes.ch7_seismic.isolation import CUT_OF_THE_DECK
from pierwright.core.codes.ch7_seismic.joints import d_s
from pierwright.core.language import N_
from pierwright.core.model.antiseismic import MountedAt
from pierwright.core.model.devices import Devices
from pierwright.core.model.forces import LimitState
from pierwright.core.model.regions import Axis
from pierwright.core.structure.layout import Layout, Pier
from pierwright.core.structure.mounting import Row
from pierwright.core.structure.units import Span

TOTAL_FORCE = Quantity("Ftot", N_("Force on all the devices there"), "kN")
# Each field of `Effects`, with its partial factor.
_ACTIONS = {
    "shrinkage": (Quantity("Fsh", N_("Shrinkage and creep"), "kN"), GAMMA_EPSILON),
    "friction": (Quantity("FfG", N_("Friction under the weights"), "kN"), GAMMA_QI),
    "traffic_friction": (Quantity("FfQ", N_("Friction under the traffic"), "kN"), GAMMA_Q),
    "traffic": (Quantity("FQ", N_("Horizontal force of the traffic"), "kN"), GAMMA_Q),
    "wind": (Quantity("FW", N_("Wind across"), "kN"), GAMMA_QI),
    "temperature": (Quantity("FT", N_("Temperature change"), "kN"), GAMMA_QI),
}
_PSI_0 = {
    "traffic": Quantity("ψ0Q", N_("Combination factor of the traffic")),
    "wind": Quantity("ψ0W", N_("Combination factor of the wind")),
    "temperature": Quantity("ψ0T", N_("Combination factor of the temperature")),
}


def forces_on_bearings(pier: PierResult, direction: Axis, state: LimitState) -> Floats:
    """The force on each bearing in each combination of a limit state."""
    return pier.on_bearings[pier.forces.rows_in(state), :, FX if direction is Axis.L else FY]


def write_combined(work: Working, effects: Effects, is_rail: bool, state: LimitState) -> float:
    """Write down the ULS or characteristic force through a cut, with each variable action leading in turn."""
    factors = factors_of(is_rail)
    gamma = {GAMMA_EPSILON: factors.A1.imposed, GAMMA_QI: factors.A1.variable, GAMMA_Q: factors.A1.traffic}
    # Road braking and the centrifugal force never accompany another action: Tab. 5.1.VI.
    psi = {
        "traffic": psi_of_trains().psi0 * is_rail,
        "wind": factors.wind.psi0,
        "temperature": factors.temperature.psi0,
    }
    terms = {}
    for name, (force, factor) in _ACTIONS.items():
        if value := getattr(effects, name):
            work.given(force, value)
            terms[name] = force.symbol
            if state is LimitState.ULS:
                work.given(factor, gamma[factor].unfavourable, factors.gamma_clause.under(work.edition))
                terms[name] = f"{factor.symbol} {force.symbol}"
    variable = [name for name in terms if name in psi]
    for name in variable if len(variable) > 1 else ():
        work.given(_PSI_0[name], psi[name], factors.psi_clause.under(work.edition))
    sums = [
        " + ".join(terms[name] if name == leading else f"{_PSI_0[name].symbol} {terms[name]}" for name in variable)
        for leading in variable
    ]
    lasting = [term for name, term in terms.items() if name not in psi]
    text = " + ".join(lasting + ([f"max({'; '.join(sums)})"] if len(sums) > 1 else sums))
    return float(
        work.derive(TOTAL_FORCE, text or "0", factors.combinations.under(work.edition).noting(CUT_OF_THE_DECK))
    )


class RowPlace:
    """A row with the deck that it holds. `joint` counts the half joints of its span from 1.

    `run` is None where no pier under that deck has a result. `beyond` is the deck past a half joint.
    """

    def __init__(self, layout: Layout, piers: Mapping[int, PierResult], row: Row, joint: int = 0) -> None:
        self.layout, self.piers, self.row, self.joint = layout, piers, row, joint
        self.span = row.position - (row.at is MountedAt.BACK)
        self.supports = next(run for run in layout.runs if self.span in run[:-1])
        self.is_rail = bool(layout.viaduct.rail)
        self.in_half_joint = row.at is MountedAt.HALF_JOINTS
        self.run = run_under(layout, self.span, row.position)
        self.beyond = run_under(layout, self.span, row.position + 1) if self.in_half_joint else None

    def stated_at(self, position: int) -> Devices:
        return self.layout.devices_at(position) or Devices()

    @property
    def is_known(self) -> bool:
        """Whether the static model tells what holds the deck on each side of the row."""
        ends = [(self.run, self.row.position), *([(self.beyond, self.row.position + 1)] * self.in_half_joint)]
        return all(run and not run.unit.restraints[n - run.start].apart for run, n in ends)

    def _shift(self, strain: Callable[[Span], float]) -> float:
        position, run = self.row.position, self.run
        if not (run and self.is_known):  # at the most, the whole length grows towards the row
            return sum(strain(span) * span.length for span in map(self.layout.span_after, self.supports[:-1]))
        index = position - run.start
        shift = float(free_shifts(run.unit, strain)[index])
        if self.beyond:
            return abs(shift - float(free_shifts(self.beyond.unit, strain)[index]))
        # A pier that holds another deck is pushed along as that one grows.
        pier = self.layout.piers.get(position)
        others = [s for s in pier.seats if s.share and s.index != index] if isinstance(pier, Pier) else []
        return abs(shift) + sum(abs(float(free_shifts(seat.unit, strain)[seat.index])) for seat in others)

    def write_free_movements(self, work: Working) -> None:
        """Write down the movements along L from temperature and shrinkage, none of them taken by the pier."""
        free = FreeLength(
            length=self._shift(lambda _: 1.0),
            per_degree=1000 * self._shift(per_degree),
            shrinkage=1000 * self._shift(shortening),
            decks=one_of_each_material(map(self.layout.span_after, self.supports[:-1])),
            stated_change=self.stated_at(self.row.position).temperature_change,
        )
        write_free_movements(work, free, self.layout.viaduct.climate, self.is_rail)

    def write_slow_movement(self, work: Working) -> float:
        """Write down ds, the movement that is there before an earthquake, and return it."""
        if self.row.direction is Axis.T:
            return float(work.given(d_s.result, 0.0))
        self.write_free_movements(work)
        return write_movement_before_earthquake(work, self.is_rail)

    def effects(self, run: DeckRun, position: int) -> Effects:
        """The forces on a support with no pier. Within the deck, the forces on its two sides are added."""
        index, last = position - run.start, len(run.unit.spans)
        cuts = [DeckCut(run, float(run.unit.positions[index]), n) for n in (index, index + 1) if 0 < n <= last]
        found = [vars(cut.along if self.row.direction is Axis.L else cut.across) for cut in cuts]
        return Effects(**{name: sum(each[name] for each in found) for name in found[0]})

    def in_joint(self, run: DeckRun) -> Effects:
        index = self.span - run.start
        cut = DeckCut(run, float(run.unit.positions[index]) + run.unit.spans[index].hinges[self.joint - 1], index + 1)
        return cut.along if self.row.direction is Axis.L else cut.across

    def combined(self, effects: Effects, state: LimitState) -> float:
        """The force of a combination, without its working."""
        return write_combined(Working(self.layout.edition), effects, self.is_rail, state)

    def pier_sway(self, position: int, state: LimitState) -> Sway:
        """The bending of a cracked pier along L. A support without a pier stands still."""
        if (pier := self.piers.get(position)) is None:
            return Sway()
        force = float(np.abs(forces_on_bearings(pier, Axis.L, state).sum(axis=1)).max(initial=0.0))
        return Sway(force, cracked_stiffness(pier, self.layout.viaduct.earthquake))

    def in_bearings(self, run: DeckRun, position: int, state: LimitState) -> float:
        """The movement in the springs or pads through which a support holds the deck. NaN on a pier with no result."""
        way = f"stiffness_{self.row.direction.value}"
        if not self.layout.viaduct.support[position].pier_type:
            spring = getattr(self.layout.abutment_at(position), way, None)
            return 1000 * self.combined(self.effects(run, position), state) / spring if spring else 0.0
        if (pier := self.piers.get(position)) is None:
            return np.nan
        pad = self.stated_at(position).pad
        springs = [getattr(b, way) or (1000 * stiffness_of(pad) if pad else np.inf) for b in pier.pier.kind.bearing]
        return 1000 * float((np.abs(forces_on_bearings(pier, self.row.direction, state)) / springs).max(initial=0.0))

    def deck_sway(self, run: DeckRun, state: LimitState) -> Sway:
        """The sway of a deck along L: that of the support that yields most among those that hold it."""
        holders = [run.start + n for n, restraint in enumerate(run.unit.restraints) if restraint.along]
        return greatest_sway(
            replace(self.pier_sway(n, state), bearings=self.in_bearings(run, n, state)) for n in holders
        )
