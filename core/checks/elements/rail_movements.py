"""How each span and each joint of a stretch of railway moves in service."""

import math
from dataclasses import dataclass
from functools import lru_cache

from pierwright.core.actions.wind import DeckWind
from pierwright.core.checks.elements.rail_stretch import (
    stretch_level,
    support_level,
)
from pierwright.core.codes.ch5_bridges import rail_service as rules
from pierwright.core.codes.ch5_bridges.rail import TRAIN_HEIGHT
from pierwright.core.deck.rail_bending import DecksInPlan, Deformation, deflections, end_rotations, twist
from pierwright.core.deck.rail_line import LateralSupport, RailDeck, RailLine
from pierwright.core.deck.rail_modes import bending_modes
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.site import RailTraffic
from pierwright.core.naming import Named
from pierwright.core.progress import Progress
from pierwright.core.structure.units import Span
from pierwright.core.units import in_unit

_NEIGHBOURS = 2  # decks on each side whose loads move the supports that matter


@dataclass(frozen=True)
class SpanService:
    """The movements of one span. `number` is that of its deck, `twist` is in m on 3 m, and `lever` in m."""

    level: Named
    number: int
    girder: RailDeck
    span: Span
    frequency: float
    needs_dynamics: bool
    deflection: Deformation
    twist: float
    lever: float
    sway: Deformation

    @property
    def radius(self) -> float:
        return rules.R(L=self.span.length, delta_h=in_unit(self.sway.total, "mm"))


@dataclass(frozen=True)
class JointService:
    """The movements at one joint. `rotation` is summed over the decks that meet there."""

    level: Named
    numbers: tuple[int, ...]
    rotation: Deformation
    kink: Deformation


@lru_cache(maxsize=512)
def _in_plan(
    first: int,
    count: int,
    girders: tuple[RailDeck, ...],
    supports: tuple[LateralSupport, ...],
    winds: tuple[float, ...],
    rail: RailTraffic,
) -> tuple[list[Deformation], tuple[Deformation, Deformation]]:
    """The deflections of `count` spans of a row of decks, and the kinks at both their ends."""
    plan = DecksInPlan(girders, supports, winds, rail)
    return [plan.deflection(first + n) for n in range(count)], (plan.kink(first), plan.kink(first + count))


class LineMovements:
    """The movements of every span and joint of a stretch. `winds` are in kN/m, by deck and span."""

    def __init__(self, line: RailLine, foundation: float | None, progress: Progress) -> None:
        self.line, self._foundation = line, foundation
        near = range(max(line.chosen[0] - _NEIGHBOURS, 0), min(line.chosen[-1] + _NEIGHBOURS + 1, len(line.runs)))
        self._near = near
        self._supports = {n: self._lateral_support(number, n) for number in near for n in line.runs[number]}
        self.winds = {number: self._wind(number) for number in near}
        self.spans: list[SpanService] = []
        self.joints: list[JointService] = []
        for done, number in enumerate(line.chosen):
            progress(done / len(line.chosen))
            self._add(number)

    def _lateral_support(self, number: int, position: int) -> LateralSupport:
        line = self.line
        if line.holds(number, position, along=False) is not False:
            return line.lateral_support(position, self._foundation)
        if position not in line.runs[number][1:-1]:
            raise InputError(
                tr("The deck from {first} to {last} must be held along T at both ends.", **line.ends(number))
            )
        return LateralSupport(math.inf)

    def _wind(self, number: int) -> list[float]:
        line, winds = self.line, []
        for position, span in zip(line.runs[number], line.girder(number).spans, strict=False):
            depth = span.deck.surface_height + max(
                span.deck.barrier_height, line.rail.noise_barrier or 0.0, TRAIN_HEIGHT
            )
            height = max(support.height for support in line.supports[position : position + 2])
            winds.append(DeckWind(span.deck, depth, line.wind_pressure(height + depth)).drag)
        return winds

    def _add(self, number: int) -> None:
        line, rail, run = self.line, self.line.rail, self.line.runs[number]
        girder, row = line.weighed(number), [n for n in self._near if abs(n - number) <= _NEIGHBOURS]
        first, last = line.runs[row[0]][0], line.runs[row[-1]][-1]
        supports = tuple(self._supports[n] for n in range(first, last + 1))
        winds = tuple(wind for n in row for wind in self.winds[n])
        sways, kinks = _in_plan(run[0] - first, len(run) - 1, tuple(map(line.girder, row)), supports, winds, rail)
        frequency = float(bending_modes(girder).frequencies[0])
        low, high = rules.frequency_band(girder.characteristic_length)
        needed = rail.speed > rules.STATIC_SPEED or not low <= frequency <= high
        for n, span, sag, sway in zip(run, girder.spans, deflections(girder, rail), sways, strict=False):
            level, twisted = stretch_level(line, n, n + 1), twist(span, rail, girder.amplification(rail))
            self.spans.append(SpanService(level, number, girder, span, frequency, needed, sag, *twisted, sway))
        for end in (0, -1) if number == line.chosen[0] else (-1,):
            other = number + (1 if end else -1)
            meeting = {number: end} | ({other: -1 - end} if other in self._near else {})
            turns = [end_rotations(line.girder(n), rail)[side] for n, side in meeting.items()]
            rotation = Deformation(sum(turn.trains for turn in turns), sum(turn.temperature for turn in turns))
            self.joints.append(
                JointService(support_level(line, run[end]), tuple(sorted(meeting)), rotation, kinks[end])
            )
