"""The track on a stretch of viaduct under temperature, braking and the bending of the decks, each enveloped alone."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch3_actions.temperature import uniform_changes
from pierwright.core.codes.ch5_bridges import rail as loads
from pierwright.core.codes.ch5_bridges import track_interaction as rules
from pierwright.core.deck.rail_bending import nodes_of, under_trains
from pierwright.core.deck.rail_line import RailLine, deck_axis, deck_top
from pierwright.core.deck.track_springs import TrackCase, TrackModel
from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.elements.track import Track
from pierwright.core.progress import Progress
from pierwright.core.structure.beam import PARTS
from pierwright.core.structure.influence import Influence
from pierwright.core.structure.units import Span
from pierwright.core.units import in_unit, scale_of

EMBANKMENT = MARGIN = 150.0  # m of ground at both ends, and of the decks that are modelled beside the stretch
MOST_SPANS, MOST_SPRINGS = 100, 20_000


class _Strip(NamedTuple):
    """A length of one track under a train, with its vertical load and its force along the track in kN/m."""

    start: float
    end: float
    weight: float
    force: float = 0.0


@dataclass(frozen=True, eq=False)
class TrackEnvelope:
    """Stresses (MPa) by edge, slips (mm) by cell, movements (mm) by joint, forces by fixed point and by support."""

    tension: Floats
    compression: Floats
    slips: Floats
    joints: Floats
    bearings: Floats
    supports: Floats


@dataclass(frozen=True, eq=False)
class _Case:
    """`ends` is the movement that is imposed on the top of each deck, at its start and at its end."""

    springs: TrackCase
    ends: Floats
    reversible: bool = False


class TrackStudy:
    """The track on a stretch, with its load cases.

    `numbers` are the decks in the model, `x` the place of their supports, and `fixed` pairs of deck and support.
    """

    def __init__(self, line: RailLine, track: Track) -> None:
        self.line, self.track, self.rail = line, track, line.rail
        places = np.cumsum([0.0, *(line.layout.span_after(n).length for n in range(len(line.supports) - 1))])
        self.positions = range(line.runs[line.chosen[0]][0], line.runs[line.chosen[-1]][-1] + 1)
        self.start, self.end = places[self.positions[0]], places[self.positions[-1]]
        self.numbers = [
            n
            for n, run in enumerate(line.runs)
            if places[run[-1]] > self.start - MARGIN and places[run[0]] < self.end + MARGIN
        ]
        self.x = {n: float(places[n]) for number in self.numbers for n in line.runs[number]}
        self._girders = [line.girder(number) for number in self.numbers]
        self.spans = {
            n: span
            for number, girder in zip(self.numbers, self._girders, strict=True)
            for n, span in zip(line.runs[number], girder.spans, strict=False)
        }
        self.joints = [line.runs[self.numbers[0]][0], *(line.runs[number][-1] for number in self.numbers)]
        near = [line.runs[n] for n in self.numbers if line.chosen[0] - 1 <= n <= line.chosen[-1] + 1]
        self.tried = range(near[0][0], near[-1][-1] + 1)  # the supports at which trains are placed
        self.fixed = [(number, n) for number in self.numbers for n in line.fixed_points(number)]
        self.stiffness = {n: line.stiffness_along(n, track.foundation_L) for _, n in self.fixed}
        self.law = rules.slip_law(track.ballasted, track.fastening)
        self.unloaded, self.yield_slip = track.unloaded or self.law.on_bridge, track.yield_slip or self.law.yield_slip
        self.on_embankment = track.unloaded or self.law.on_embankment
        self.normal_weight = self.rail.alpha * loads.LM71_SPREAD
        self.heaviest = max(self.normal_weight, loads.SW2[0] * self.rail.heavy)
        self.area = 2 * track.rail_area * scale_of("cm²")
        self._changes = {span: self._temperature_changes(span) for span in set(self.spans.values())}
        self.warming, self.cooling = (max(each) for each in zip(*self._changes.values(), strict=True))
        self.model = self._model()
        self._unloaded = np.where(self.model.decks < 0, self.on_embankment, self.unloaded)
        self._added = {each: self._loaded(each) - self._unloaded for each in (self.normal_weight, loads.SW2[0])}
        self._uniform = {span: self._uniform_load(span) for span in set(self.spans.values())}

    def _temperature_changes(self, span: Span) -> tuple[float, float]:
        """The warming and the cooling of a span, in °C."""
        if (typed := self.track.temperature_change) is not None:
            return typed, typed
        return uniform_changes(self.line.layout.viaduct.climate, span.deck, self.line.edition)

    def _loaded(self, weight: float) -> Floats:
        """The resistance of the track in each cell, in kN/m, under a train of that weight."""
        if typed := self.track.loaded:
            return np.full(len(self._unloaded), typed)
        return np.maximum(rules.q(q_0=self._unloaded, q_80=self.law.loaded, q_v=weight), self._unloaded)

    def _model(self) -> TrackModel:
        corners = list(self.x.values())
        corners = [corners[0] - EMBANKMENT, *corners, corners[-1] + EMBANKMENT]
        counts = [max(math.ceil((end - start) / self.track.mesh - 1e-9), 4) for start, end in pairwise(corners)]
        if len(self.spans) > MOST_SPANS or sum(counts) * self.rail.tracks > MOST_SPRINGS:
            text = N_("The track would have over {spans} spans or {springs} springs: shorten the stretch.")
            raise InputError(tr(text, spans=MOST_SPANS, springs=MOST_SPRINGS))
        edges = np.interp(np.arange(sum(counts) + 1), np.cumsum([0, *counts]), corners)
        decks = np.searchsorted([self.x[n] for n in self.joints], (edges[1:] + edges[:-1]) / 2) - 1
        decks[decks == len(self.numbers)] = -1
        held = list(self.stiffness)
        fixed = [(number - self.numbers[0], held.index(n)) for number, n in self.fixed]
        rigidity, stiffness = in_unit(rules.RAIL_MODULUS * self.area, "kN"), np.array(list(self.stiffness.values()))
        return TrackModel(edges, decks, fixed, stiffness, rigidity, self.yield_slip * scale_of("mm"))

    def _covered(self, start: float, end: float) -> Floats:
        """The share of each cell."""
        return np.asarray(np.diff(np.clip(self.model.edges, start, end)) / self.model.sizes)

    def _case(self, trains: Sequence[Sequence[_Strip]], shapes: Sequence[tuple[Floats, Floats]] = ()) -> _Case:
        """`shapes` has for each deck the movement of its top at its nodes, and that of its bearings."""
        model = self.model
        added, load = np.zeros((2, self.rail.tracks, len(model.sizes)))
        for track, strips in enumerate(trains[: self.rail.tracks]):
            for strip in strips:
                share = self._covered(strip.start, strip.end)
                added[track] += self._added[strip.weight] * share
                load[track] += strip.force * share
        carried, held, ends = np.zeros(len(model.sizes)), np.zeros(len(self.fixed)), np.zeros((len(self.numbers), 2))
        for deck, (top, _) in enumerate(shapes):
            cells, nodes = model.decks == deck, self.x[self.joints[deck]] + nodes_of(self._girders[deck].spans)
            carried[cells], ends[deck] = np.interp(model.middles[cells], nodes, top), top[[0, -1]]
        for row, (number, position) in enumerate(self.fixed if shapes else ()):
            held[row] = shapes[number - self.numbers[0]][1][position - self.line.runs[number][0]]
        return _Case(TrackCase(self._unloaded + added, load, carried, held), ends, reversible=not shapes)

    def thermal_cases(self) -> Iterator[_Case]:
        """The rails keep their temperature: NTC 5.2.2.4.2."""
        for side, sign in enumerate((1, -1)):
            shapes = []
            for girder in self._girders:
                changes = [sign * self._changes[span][side] for span in girder.spans]
                growth = girder.unit.each(lambda span: 1e-6 * span.deck.expansion * span.length / PARTS) * changes
                moved = np.append(0.0, np.cumsum(np.repeat(growth, PARTS)))
                shapes.append((moved, moved[::PARTS]))
            yield self._case((), shapes)

    def braking_cases(self) -> Iterator[_Case]:
        """One train brakes while the next starts the other way; a third and a fourth brake by half."""
        alpha, long, (of_SW2, part, gap) = self.rail.alpha, loads.LONGEST_BRAKING, loads.SW2
        slowing, pulling = loads.braking(1.0, False, alpha), loads.traction(1.0, False, alpha)
        short, heavy = loads.traction(long, False, alpha) / pulling, loads.braking(1.0, True, alpha)
        places, weight = [self.x[n] for n in self.tried], self.normal_weight
        inner = [(start + end) / 2 for start, end in pairwise(places) if end - start > 1.5 * short]
        for x in places + inner:
            for behind in (0, 1):
                starting = [_Strip(x - behind * short, x + (1 - behind) * short, weight, pulling)]
                heads = [x - behind * long, x - long / 2]
                trains = [[_Strip(head, head + long, weight, slowing)] for head in heads]
                halved = [[_Strip(head, head + long, weight, slowing / 2)] for head in (*heads, heads[0])]
                if self.rail.heavy:
                    head = x - behind * (2 * part + gap)
                    trains.append([_Strip(start, start + part, of_SW2, heavy) for start in (head, head + part + gap)])
                for train, half in zip(trains, halved, strict=False):
                    yield self._case([train, starting, half, half])
                if self.rail.tracks == 1:
                    yield self._case([starting])

    def _uniform_load(self, span: Span) -> float:
        """That which turns the end of a simple span as much as the trains do, without Φ."""
        t = np.linspace(0, 1, PARTS + 1)
        line = Influence(t * span.length, t * (1 - t) * (2 - t))
        return under_trains(line, self.rail, False, self.rail.tracks) / line.total

    def _bent(self, deck: int, loaded: Sequence[int]) -> tuple[Floats, Floats]:
        girder, run = self._girders[deck], self.line.runs[self.numbers[deck]]
        lumps = [
            self._uniform[self.spans[n]] * self.spans[n].length / PARTS / 2 if n in loaded else 0 for n in run[:-1]
        ]
        if not any(lumps):
            return np.zeros(PARTS * len(lumps) + 1), np.zeros(len(run))
        halves = np.repeat(lumps, PARTS)
        slopes = girder.unit.beam.deflected(np.append(halves, 0.0) + np.append(0.0, halves))[1]
        spans = [*girder.spans, girder.spans[-1]]
        above = np.repeat([deck_top(span) - deck_axis(span) for span in spans], PARTS)[: len(slopes)]
        return above * slopes, -slopes[::PARTS] * [deck_axis(span) for span in spans]

    def bending_cases(self) -> Iterator[_Case]:
        """Trains on each span alone, on all behind or ahead of each support, and on alternate spans."""
        spans = list(self.spans)
        patterns = [(n,) for n in self.tried[:-1]] + [tuple(spans[first::2]) for first in (0, 1)]
        patterns += [tuple(n for n in spans if (n < at) == side) for at in self.tried for side in (True, False)]
        for loaded in filter(None, dict.fromkeys([*patterns, tuple(spans)])):
            trains = [
                [_Strip(self.x[n], self.x[n + 1], weight) for n in loaded]
                for weight in (self.heaviest, self.normal_weight)
            ]
            yield self._case(trains, [self._bent(deck, loaded) for deck in range(len(self.numbers))])

    def envelope(self, cases: Iterable[_Case], expected: int, progress: Progress) -> TrackEnvelope:
        """May raise NoConvergence. The slips hold only for cases that impose no movement."""
        worst: list[Floats] = []
        for done, case in enumerate(cases):
            progress(min(done / expected, 1.0))
            state = self.model.solve(case.springs)
            stresses = state.forces * scale_of("kN") / self.area
            stresses = np.vstack([stresses, -stresses]) if case.reversible else stresses
            under = np.append(state.decks, 0.0)[self.model.decks]
            slips = np.abs([state.rails[:, 1:] - under, state.rails[:, :-1] - under]).max(axis=(0, 1))
            ends = np.pad((case.ends + state.decks[:, None]).ravel(), 1)
            found = [
                stresses.max(axis=0, initial=0.0),
                (-stresses).max(axis=0, initial=0.0),
                in_unit(slips, "mm"),
                in_unit(np.abs(ends[1::2] - ends[::2]), "mm"),
                np.abs(state.bearings),
                np.abs(state.supports),
            ]
            worst = [np.maximum(*pair) for pair in zip(worst or found, found, strict=True)]
        return TrackEnvelope(*worst)
