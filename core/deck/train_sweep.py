"""Trains over one deck at every speed: the peaks of its acceleration and of its deflection."""

import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from pierwright.core.actions.permanent import ballast_weight
from pierwright.core.actions.trains import track_lines
from pierwright.core.arrays import Floats
from pierwright.core.codes.ch5_bridges import real_trains as rules
from pierwright.core.codes.ch5_bridges.permanent import ballast_unit_weight
from pierwright.core.deck.rail_bending import under_normal_train
from pierwright.core.deck.rail_line import RailDeck
from pierwright.core.deck.rail_modes import DeckModes, TrainCrossing, bending_modes, travel_step, with_torsion
from pierwright.core.model.site import RailTraffic
from pierwright.core.progress import Progress, part_of
from pierwright.core.structure.beam import PARTS
from pierwright.core.structure.influence import Influence

_REFINEMENTS = 2  # halvings of the step around the worst speed


@dataclass(frozen=True)
class Passage:
    """One train at one speed, the worse way along the deck. The peaks include the factor for track `defects`.

    The acceleration is greatest at `x`, under the train's own track or the `opposite` one.
    `ratio` is the deflection over that of the design load with α; `gain` is that over the train's own at rest.
    """

    train: str
    light: bool
    speed: float
    defects: float
    acceleration: float
    x: float
    opposite: bool
    deflection: float
    ratio: float
    gain: float
    backwards: bool = False


def outer_track(rail: RailTraffic) -> float:
    return max(abs(y) for y in track_lines(rail, 1))


def _lightened(girder: RailDeck) -> RailDeck:
    """With dry, clean ballast: EN 1991-2 6.4.6.3.2."""
    less = [
        ballast_weight(s) * (1 - rules.LIGHT_BALLAST / ballast_unit_weight(s.radius is not None)) for s in girder.spans
    ]
    weights = (
        weight - lost if lost < weight / 2 else weight for weight, lost in zip(girder.weights, less, strict=True)
    )
    return replace(girder, weights=tuple(weights))


def _peaks(points: Floats, accelerated: Floats) -> Floats:
    """By point, among the instants that could hold the greatest of all."""
    bounds = np.abs(points).max(axis=0) @ np.abs(accelerated)
    reached = np.abs(points @ accelerated[:, bounds.argmax()]).max()
    return np.asarray(np.abs(points @ accelerated[:, bounds >= 0.999 * reached]).max(axis=1))


@lru_cache(maxsize=32)
def _kept_passages(inputs: Hashable) -> list[Passage]:
    """Empty until a sweep with these inputs ends. It spares the trains an edit of a pier."""
    return []


class SpeedSweep:
    """`modes` are by whether the ballast is light. `damping` is in per cent."""

    def __init__(
        self, girder: RailDeck, rail: RailTraffic, trains: Mapping[str, Floats], speeds: Floats, damping: float
    ) -> None:
        self.girder, self.rail, self.trains, self.speeds, self.damping = girder, rail, trains, speeds, damping
        masses = {False: girder} | ({True: light} if (light := _lightened(girder)) != girder else {})
        self.modes = {key: with_torsion(each, bending_modes(each), outer_track(rail)) for key, each in masses.items()}
        self._bending_counts = {key: len(bending_modes(each).frequencies) for key, each in masses.items()}
        self.bending_count = self._bending_counts[False]  # those in torsion follow
        nodes = np.arange(len(self.modes[False].x))
        self._points = nodes[(nodes % 2 == 0) & (nodes % PARTS > 0)]
        self._middles = nodes[PARTS // 2 :: PARTS]
        self._ways = (False,) if girder.is_symmetric else (False, True)
        self.passages: list[Passage] = []

    @property
    def size(self) -> tuple[float, float]:
        """The numbers held for one passage, and those for all."""
        modes = self.modes[False]
        travel = modes.x[-1] + max(float(np.ptp(train[:, 0])) for train in self.trains.values())
        one = travel / travel_step(modes, float(self.speeds[0])) * (len(modes.frequencies) + len(self._points))
        runs = len(self.speeds) + 3 * len(modes.frequencies)
        return one, one * runs * len(self.trains) * len(self.modes) * len(self._ways)

    def _crossing(self, train: str, light: bool, backwards: bool) -> TrainCrossing:
        ends = float(self.speeds[0]), float(self.speeds[-1])
        return TrainCrossing(self.modes[light], self.trains[train], self.damping / 100, ends, backwards)

    def _across(self, light: bool) -> Floats:
        """The sign of each mode under the opposite track."""
        return np.where(np.arange(len(self.modes[light].frequencies)) < self._bending_counts[light], 1.0, -1.0)

    def _under_design_load(self, modes: DeckModes) -> Floats:
        """The deflection in the middle of each span, from the same modes."""
        lines = (Influence(modes.x, modes.shapes @ (modes.shapes[n] * modes.flexibilities)) for n in self._middles)
        alpha, continuous = self.rail.alpha, self.girder.unit.continuous
        return np.array([alpha * under_normal_train(line, continuous) for line in lines])

    def run(self, progress: Progress) -> None:
        trains = tuple((name, axles.tobytes()) for name, axles in self.trains.items())
        kept = _kept_passages((self.girder, self.rail, trains, self.speeds.tobytes(), self.damping))
        if not kept:
            self._run_trains(progress)
            kept[:] = self.passages
        self.passages = list(kept)

    def _run_trains(self, progress: Progress) -> None:
        done, count = 0, len(self.modes) * len(self.trains)
        for light, modes in self.modes.items():
            design = self._under_design_load(modes)
            for train in self.trains:
                self._run_train(train, light, design, part_of(progress, done / count, (done + 1) / count))
                done += 1

    def _run_train(self, train: str, light: bool, design: Floats, progress: Progress) -> None:
        crossings, modes = [self._crossing(train, light, way) for way in self._ways], self.modes[light]
        points, middles = modes.shapes[self._points], modes.shapes[self._middles]
        if self.rail.tracks > 1:
            points = np.vstack([points, points * self._across(light)])
        at_rest = (middles @ crossings[0].at_rest()).max(axis=1)

        def one_way(crossing: TrainCrossing, speed: float) -> Passage:
            progress(0.0)
            moved, accelerated = crossing.response(speed)
            peaks, sags = _peaks(points, accelerated), (middles @ moved).max(axis=1)
            length, first = self.girder.characteristic_length, float(modes.frequencies[0])
            defects, span = rules.defect_factor(length, first, speed, self.rail.maintenance), (sags / design).argmax()
            opposite, point = divmod(int(peaks.argmax()), len(self._points))
            x, sag = float(modes.x[self._points[point]]), defects * float(sags[span])
            ratio, gain = sag / float(design[span]), sag / float(at_rest[span])
            peak = defects * float(peaks.max())
            return Passage(train, light, speed, defects, peak, x, bool(opposite), sag, ratio, gain, crossing.backwards)

        def passage(speed: float) -> Passage:
            ways = [one_way(crossing, speed) for crossing in crossings]
            accelerated, bent = max(ways, key=lambda each: each.acceleration), max(ways, key=lambda each: each.ratio)
            return replace(accelerated, deflection=bent.deflection, ratio=bent.ratio, gain=bent.gain)

        found = [passage(speed) for speed in {*self.speeds.tolist(), *crossings[0].resonances()}]
        step = float(np.diff(self.speeds).max(initial=0.0))
        for halving in range(1, _REFINEMENTS + 1):
            worst = max(found, key=lambda each: each.acceleration).speed
            beside = (worst - step / 2**halving, worst + step / 2**halving)
            found += [passage(speed) for speed in beside if self.speeds[0] < speed < self.speeds[-1]]
        self.passages += sorted(found, key=lambda each: each.speed)

    @property
    def worst(self) -> Passage:
        return max(self.passages, key=lambda each: each.acceleration)

    def history(self, passage: Passage) -> Floats:
        """Rows of time, acceleration and deflection at its worst point."""
        crossing = self._crossing(passage.train, passage.light, passage.backwards)
        moved, accelerated = crossing.response(passage.speed)
        shape = passage.defects * crossing.modes.at(np.array([passage.x]))[0]
        shape *= self._across(passage.light) if passage.opposite else 1.0
        times = np.arange(moved.shape[1]) * crossing.step / (passage.speed / 3.6)
        return np.column_stack([times, shape @ accelerated, shape @ moved])


def speeds_between(least: float, greatest: float, step: float) -> Floats:
    return np.linspace(least, greatest, math.ceil((greatest - least) / step - 1e-9) + 1)
