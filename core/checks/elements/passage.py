"""Passing trains: the acceleration of the deck, and its real dynamic factor."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.elements.rail_stretch import deck_level, estimated, line_of, placed
from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.records import Check, CheckRecord, compared
from pierwright.core.codes.book import Citation, Clause, Quantity, Working
from pierwright.core.codes.ch5_bridges import real_trains as rules
from pierwright.core.codes.ch5_bridges.rail_service import STATIC_SPEED, UNIFORM_TORSION
from pierwright.core.deck.rail_bending import twist_line
from pierwright.core.deck.rail_line import RailDeck, is_steel
from pierwright.core.deck.train_sweep import Passage, SpeedSweep, outer_track, speeds_between
from pierwright.core.errors import InputError
from pierwright.core.frame.building import on_one_thread
from pierwright.core.language import N_, Message, message, number, tr
from pierwright.core.model.elements.passage import Construction, TrainPassage
from pierwright.core.model.site import RailTraffic
from pierwright.core.naming import Named
from pierwright.core.progress import Progress, no_progress, part_of
from pierwright.core.units import scale_of

MOST_HELD, MOST_WORK = 2e7, 2e10
_GAIN = Quantity("1 + φ", N_("Real dynamic factor of the train"))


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
    """The trains on one stretch. `sweeps` has each different deck once, under the name of the first like it."""

    def __init__(self, element: TrainPassage, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        self.element, self.line = element, line_of(element, context)
        self.trains, self.limit = trains_of(element), rules.acceleration_limit(element.ballasted)
        self.speeds = speeds_between(*speed_range(element, self.line.rail), element.speed_step)
        firsts: dict[RailDeck, int] = {}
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

    def _sweep(self, girder: RailDeck) -> SpeedSweep:
        own = self.element
        damping = own.damping or rules.least_damping(own.construction, float(girder.unit.lengths.max()))
        return SpeedSweep(girder, self.line.rail, self.trains, self.speeds, damping)

    @property
    def worst(self) -> tuple[Named, SpeedSweep]:
        return max(self.sweeps.items(), key=lambda pair: pair[1].worst.acceleration)

    @cached_property
    def history(self) -> Floats:
        sweep = self.worst[1]
        return sweep.history(sweep.worst)

    def _cited(self, clause: Clause, sweep: SpeedSweep) -> Citation:
        """The clause, with the values of EN 1991-2 on which the analysis of this deck rests."""
        used = {rules.SPEED_RANGE: True, rules.HSLM_A: self.element.hslm, rules.DRY_BALLAST: len(sweep.modes) > 1}
        return clause.under(self.line.edition).noting(*(note for note, is_used in used.items() if is_used))

    def _doubts(self, girder: RailDeck) -> list[Message]:
        rail, own = self.line.rail, self.element
        doubts = estimated([girder], "inertia") + (estimated([girder], "torsion") if outer_track(rail) else [])
        needed = rules.SPEED_MARGIN * rail.speed
        least = rules.LEAST_SPEED if needed > rules.LEAST_SPEED else _usual_least(needed)
        if self.speeds[-1] < needed - 1e-9 or self.speeds[0] > least:
            text = N_("The speeds must run from {least} to {greatest} km/h.")
            doubts.append(message(text, least=least, greatest=needed))
        if not own.axle and not girder.unit.continuous and girder.unit.length < rules.SHORTEST_FOR_HSLM_A:
            doubts.append(message("A span under 7 m needs HSLM-B or real trains: type their axles."))
        if not own.damping and own.construction is not Construction.STEEL and any(map(is_steel, girder.spans)):
            doubts.append(message("The deck has the modulus of steel, but the damping of concrete is chosen."))
        return doubts

    def _working(self, sweep: SpeedSweep, passage: Passage) -> Working:
        """A working that starts with the modes, the damping and the track defects of one passage."""
        work, frequencies = Working(self.line.edition), sweep.modes[passage.light].frequencies
        first = N_("First frequency, with light ballast") if passage.light else N_("First frequency")
        work.given(Quantity("n0", first, "Hz"), float(frequencies[0]))
        highest = Quantity("n", message("Highest of the {count} modes", count=len(frequencies)), "Hz")
        work.given(highest, float(frequencies.max()))
        work.given(
            Quantity("ζ", N_("Damping"), "%"), sweep.damping, None if self.element.damping else rules.DAMPING_TABLE
        )
        work.apply(rules.phi_defects, v=passage.speed, L_phi=sweep.girder.characteristic_length)
        work.apply(rules.k_d[self.line.rail.maintenance])
        return work

    def _acceleration(self, sweep: SpeedSweep) -> tuple[CheckRecord, Passage]:
        worst, cited = sweep.worst, self._cited(rules.ACCELERATION, sweep)
        work = self._working(sweep, worst)
        work.given(Quantity("x", N_("From the start of the deck"), "m"), worst.x)
        work.given(Quantity("a0", N_("Peak on a track without defects"), "m/s²"), worst.acceleration / worst.defects)
        peak = work.derive(Quantity("a", N_("Acceleration of the deck"), "m/s²"), "kd a0")
        if not self.element.ballasted:
            cited = cited.with_also("EN 1990 A2.4.4.2.1").noting(rules.DIRECT_TRACK_ACCELERATION)
        if sweep.modes[worst.light].frequencies.max() > rules.NTC_CUT_OFF:
            cited = cited.noting(rules.HIGHER_MODES)
        return compared(Check.DECK_ACCELERATION, cited, peak, self.limit, "m/s²", *work.steps), worst

    def _dynamic_factor(self, sweep: SpeedSweep) -> tuple[CheckRecord, Passage]:
        worst = max(sweep.passages, key=lambda each: each.ratio)
        work, deflection = self._working(sweep, worst), worst.deflection / scale_of("mm")
        work.given(Quantity("δ0", N_("Peak on a track without defects"), "mm"), deflection / worst.defects)
        work.derive(Quantity("δdyn", N_("Deflection under the train"), "mm"), "kd δ0")
        work.given(_GAIN, worst.gain)
        work.given(Quantity("δ71", N_("Under LM71 or SW/0 at rest, with α"), "mm"), deflection / worst.ratio)
        needed = work.derive(Quantity("Φreal", N_("Factor that the design load needs")), "δdyn / δ71")
        factor = work.given(
            Quantity("Φ", N_("Factor of the static design")), sweep.girder.dynamic_factor(self.line.rail)
        )
        cited = self._cited(rules.REAL_DYNAMIC_FACTOR, sweep)
        return compared(Check.DYNAMIC_FACTOR, cited, needed, factor, "", *work.steps), worst

    def _twist(self, sweep: SpeedSweep) -> tuple[CheckRecord, Passage]:
        """The twist at rest on the outer track, times the greatest dynamic factor of each train."""
        lever, found = outer_track(self.line.rail), []
        for name, train in self.trains.items():
            passage = max((each for each in sweep.passages if each.train == name), key=lambda each: each.gain)
            offsets = train[:, 0] - train[:, :1]
            lines = map(twist_line, set(sweep.girder.spans))
            twist = max(
                (line.at(line.x[1] + sense * offsets) @ train[:, 1]).max() for line in lines for sense in (1, -1)
            )
            found.append((lever * float(twist) / scale_of("mm"), passage))
        at_rest, passage = max(found, key=lambda pair: pair[0] * pair[1].gain)
        work = self._working(sweep, passage)
        work.given(Quantity("t0", N_("Twist on 3 m, at rest"), "mm"), at_rest)
        work.given(_GAIN, passage.gain)
        moving = work.derive(Quantity("t", N_("Twist on 3 m"), "mm"), "t0 (1 + φ)")
        cited = self._cited(rules.REAL_TRAIN_TWIST, sweep).noting(UNIFORM_TORSION)
        return compared(Check.DECK_TWIST, cited, moving, rules.GREATEST_TWIST, "mm", *work.steps), passage

    def _of_deck(self, level: Named, sweep: SpeedSweep) -> Iterator[CheckRecord]:
        rail, found = self.line.rail, [self._acceleration(sweep), self._dynamic_factor(sweep)]
        if rail.speed > STATIC_SPEED and outer_track(rail):
            found.append(self._twist(sweep))
        return (placed(record, level, self._doubts(sweep.girder), _named(passage)) for record, passage in found)

    def checks(self) -> Iterable[CheckRecord]:
        return [record for level, sweep in self.sweeps.items() for record in self._of_deck(level, sweep)]
