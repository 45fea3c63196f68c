"""Passing trains: the acceleration of the deck, and its real dynamic factor."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.elements.rail_stretch import deck_level, estimated, line_of, placed
from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.records import Check, CheckRecord, compared
from pierwright.core.citation import Citation
from pierwright.core.codes.ch5_bridges import rail_service as rules
from pierwright.core.deck.rail_bending import twist_line
from pierwright.core.deck.rail_line import Girder, is_steel
from pierwright.core.deck.train_sweep import Passage, Sweep, outer_track, speeds_between
from pierwright.core.errors import InputError
from pierwright.core.frame.building import on_one_thread
from pierwright.core.language import N_, Message, message, number, tr
from pierwright.core.model.elements.passage import Construction, TrainPassage
from pierwright.core.model.site import RailTraffic
from pierwright.core.naming import Named
from pierwright.core.progress import Progress, no_progress, part_of
from pierwright.core.working import Step

MOST_HELD, MOST_WORK = 2e7, 2e10
_SHORTEST_FOR_HSLM_A = 7.0  # EN 1991-2 Table 6.4


def speed_range(element: TrainPassage, rail: RailTraffic) -> tuple[float, float]:
    greatest = element.greatest_speed or rules.SPEED_MARGIN * rail.speed
    least = element.least_speed or _usual_least(greatest)
    if least > greatest:
        raise InputError(tr("The least speed is above the greatest."))
    return least, greatest


def _usual_least(greatest: float) -> float:
    return min(rules.LEAST_SPEED, greatest / 2)


def trains_of(element: TrainPassage) -> dict[str, Floats]:
    rows: dict[str, list[tuple[float, float]]] = {}
    for axle in element.axle:
        rows.setdefault(axle.train or "1", []).append((axle.x, axle.load))
    standard = rules.hslm_a() if element.hslm else {}
    if twice := sorted(rows.keys() & standard.keys()):
        raise InputError(tr("the name {name} is used twice", name=twice[0]))
    if not (rows or standard):
        raise InputError(tr("There is no train: choose HSLM-A, or type, paste or import axles."))
    return {name: np.array(axles) for name, axles in rows.items()} | standard


def _named(passage: Passage) -> str:
    return f"{passage.train}, {number(passage.speed, 1)} km/h"


class TrainPassageResult(ElementResult):
    """`sweeps` has each different deck once, under the name of the first that is like it."""

    def __init__(self, element: TrainPassage, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        self.element, self.line = element, line_of(element, context)
        self.trains, self.limit = trains_of(element), rules.acceleration_limit(element.ballasted)
        self.speeds = speeds_between(*speed_range(element, self.line.rail), element.speed_step)
        firsts: dict[Girder, int] = {}
        for deck in self.line.chosen:
            firsts.setdefault(self.line.weighed(deck), deck)
        self.sweeps = {deck_level(self.line, deck): self._sweep(girder) for girder, deck in firsts.items()}
        sizes = np.array([sweep.size for sweep in self.sweeps.values()])
        if sizes[:, 0].max() > MOST_HELD or sizes[:, 1].sum() > MOST_WORK:
            raise InputError(
                tr("The analysis is too large: take fewer decks, trains or speeds, or a higher least speed.")
            )
        with on_one_thread():
            for n, sweep in enumerate(self.sweeps.values()):
                sweep.run(part_of(progress, n / len(firsts), (n + 1) / len(firsts)))

    def _sweep(self, girder: Girder) -> Sweep:
        own = self.element
        damping = own.damping or rules.least_damping(own.construction, float(girder.unit.lengths.max()))
        return Sweep(girder, self.line.rail, self.trains, self.speeds, damping)

    @property
    def worst(self) -> tuple[Named, Sweep]:
        return max(self.sweeps.items(), key=lambda pair: pair[1].worst.acceleration)

    @cached_property
    def history(self) -> Floats:
        sweep = self.worst[1]
        return sweep.history(sweep.worst)

    def _cited(self, cited: Citation) -> Citation:
        return cited.noting(rules.DYNAMIC_VALUES, *[rules.HSLM_ENDS] * self.element.hslm)

    def _doubts(self, girder: Girder) -> list[Message]:
        rail, own = self.line.rail, self.element
        doubts = estimated([girder], "inertia") + (estimated([girder], "torsion") if outer_track(rail) else [])
        needed = rules.SPEED_MARGIN * rail.speed
        least = rules.LEAST_SPEED if needed > rules.LEAST_SPEED else _usual_least(needed)
        if self.speeds[-1] < needed - 1e-9 or self.speeds[0] > least:
            text = N_("The speeds must run from {least} to {greatest} km/h.")
            doubts.append(message(text, least=least, greatest=needed))
        if not own.axle and not girder.unit.continuous and girder.unit.length < _SHORTEST_FOR_HSLM_A:
            doubts.append(message("A span under 7 m needs HSLM-B or real trains: type their axles."))
        if not own.damping and own.construction is not Construction.STEEL and any(map(is_steel, girder.spans)):
            doubts.append(message("The deck has the modulus of steel, but the damping of concrete is chosen."))
        return doubts

    def _steps(self, sweep: Sweep, passage: Passage) -> list[Step]:
        modes = sweep.modes[passage.light]
        first = message("First frequency, with light ballast") if passage.light else message("First frequency")
        return [
            Step("n0", first, float(modes.frequencies[0]), "Hz"),
            Step(
                "n",
                message("Highest of the {count} modes", count=len(modes.frequencies)),
                float(modes.frequencies.max()),
                "Hz",
            ),
            Step("ζ", message("Damping"), sweep.damping, "%"),
            Step("kd", message("Factor for track defects"), passage.defects, "", "1 + φ''; 1 + φ''/2"),
        ]

    def _twist(self, sweep: Sweep, cited: Citation) -> tuple[CheckRecord, Passage]:
        """At rest on the outer track, times the greatest dynamic factor of each train."""
        lever, found = outer_track(self.line.rail), []
        for name, train in self.trains.items():
            passage = max((each for each in sweep.passages if each.train == name), key=lambda each: each.gain)
            offsets = train[:, 0] - train[:, :1]
            lines = map(twist_line, set(sweep.girder.spans))
            twist = max(
                (line.at(line.x[1] + sense * offsets) @ train[:, 1]).max() for line in lines for sense in (1, -1)
            )
            found.append((1000 * lever * float(twist), passage))
        at_rest, passage = max(found, key=lambda pair: pair[0] * pair[1].gain)
        steps = (
            Step("t0", message("Twist on 3 m, at rest"), at_rest, "mm"),
            Step("1 + φ", message("Real dynamic factor of the train"), passage.gain),
        )
        return compared(Check.DECK_TWIST, cited, at_rest * passage.gain, rules.REAL_TRAIN_TWIST, "mm", *steps), passage

    def _of_deck(self, level: Named, sweep: Sweep) -> Iterator[CheckRecord]:
        doubts, rail, worst = self._doubts(sweep.girder), self.line.rail, sweep.worst
        safety = self._cited(rules.rail_clause("traffic safety", self.line.edition))
        steps = [*self._steps(sweep, worst), Step("x", message("From the start of the deck"), worst.x, "m")]
        cited = safety.with_also("EN 1990 A2.4.4.2.1")
        record = compared(Check.DECK_ACCELERATION, cited, worst.acceleration, self.limit, "m/s²", *steps)
        yield placed(record, level, doubts, _named(worst))
        worst, factor = max(sweep.passages, key=lambda each: each.ratio), sweep.girder.dynamic_factor(rail)
        steps = [
            *self._steps(sweep, worst),
            Step("δdyn", message("Deflection under the train"), 1000 * worst.deflection, "mm"),
            Step("1 + φ", message("Real dynamic factor of the train"), worst.gain),
            Step("δ71", message("Under LM71 or SW/0 at rest, with α"), 1000 * worst.deflection / worst.ratio, "mm"),
            Step("Φreal", message("Factor that the design load needs"), worst.ratio, "", "δdyn / δ71"),
            Step("Φ", message("Factor of the static design"), factor),
        ]
        record = compared(
            Check.DYNAMIC_FACTOR, self._cited(Citation("EN 1991-2 6.4.6.5")), worst.ratio, factor, "", *steps
        )
        yield placed(record, level, doubts, _named(worst))
        if rail.speed > rules.STATIC_SPEED and outer_track(rail):
            record, worst = self._twist(sweep, safety)
            yield placed(record, level, doubts, _named(worst))

    def checks(self) -> Iterable[CheckRecord]:
        return [record for level, sweep in self.sweeps.items() for record in self._of_deck(level, sweep)]
