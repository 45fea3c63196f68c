"""Deflection, end rotation and twist of a railway deck, and the bending in plan of a row of them. In m, kN and rad."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from pierwright.core.actions.trains import heavy_train, normal_train, track_lines
from pierwright.core.arrays import Floats
from pierwright.core.codes.ch5_bridges import rail as loads
from pierwright.core.codes.ch5_bridges.rail_service import GRADIENT, TWIST_BASE
from pierwright.core.deck.rail_line import LateralSupport, RailDeck, deck_axis, torsional_rigidity
from pierwright.core.model.site import RailTraffic
from pierwright.core.structure.beam import PARTS, ElasticBeam
from pierwright.core.structure.influence import Influence
from pierwright.core.structure.units import Span

_SLOPE = np.array([-11, 18, -9, 2]) / 6  # at the first of four points, exact for a cubic
_MIDDLE = PARTS // 2


@dataclass(frozen=True)
class Deformation:
    """A displacement in m or a rotation in rad, by its causes."""

    trains: float
    temperature: float
    wind: float = 0.0

    @property
    def total(self) -> float:
        return self.trains + self.temperature + self.wind


def nodes_of(spans: Sequence[Span]) -> Floats:
    return np.concatenate([[0.0], np.cumsum(np.repeat([span.length / PARTS for span in spans], PARTS))])


def _displacement(x: Floats, node: int) -> Floats:
    """Weights on the displacements of the nodes. As forces, they give the influence line."""
    return (np.arange(len(x)) == node) * 1.0


def _kink(x: Floats, node: int, sides: Sequence[int]) -> Floats:
    """As `_displacement`, for the sum of the slopes away from a node."""
    weights = np.zeros(len(x))
    for side in sides:
        weights[node + side * np.arange(4)] += _SLOPE / abs(x[node + side] - x[node])
    return weights


def _warped(beam: ElasticBeam, x: Floats, curvatures: Sequence[float]) -> Floats:
    """The shape under a free curvature of each span, which the supports push back."""
    size, bent = np.diff(x), np.repeat(curvatures, PARTS)
    free = np.concatenate([[0.0], np.cumsum((np.cumsum(bent * size) - bent * size / 2) * size)])
    forces = np.zeros(len(x))
    forces[::PARTS] = -beam.springs * free[::PARTS]
    return np.asarray(free + beam.deflected(forces)[0])


def _curvature(span: Span, thickness: float) -> float:
    return 1e-6 * span.deck.expansion * GRADIENT / thickness


def on_tracks(effects: Sequence[float]) -> float:
    """The two worst tracks in full, or a share of all: NTC Tab. 5.2.III."""
    return max(sum(sorted(effects)[-2:]), loads.MANY_TRACKS_SHARE * sum(effects))


def under_normal_train(line: Influence, continuous: bool) -> float:
    """LM71 or SW/0, without α."""
    return normal_train(line, 1.0, continuous).loading.on(line)


def under_trains(line: Influence, rail: RailTraffic, continuous: bool, tracks: int) -> float:
    """With α and without Φ."""
    normal = rail.alpha * under_normal_train(line, continuous)
    heavy = heavy_train(line).loading.on(line) if rail.heavy else 0.0
    return max(on_tracks([normal] * tracks), heavy + normal * (tracks > 1))


def _vertical(girder: RailDeck, rail: RailTraffic, weights: Floats, tracks: int) -> Deformation:
    beam, x = girder.unit.beam, nodes_of(girder.spans)
    trains = under_trains(Influence(x, beam.deflected(weights)[0]), rail, girder.unit.continuous, tracks)
    warped = _warped(beam, x, [_curvature(span, span.deck.depth) for span in girder.spans])
    return Deformation(girder.amplification(rail) * trains, abs(float(weights @ warped)))


@lru_cache(maxsize=256)
def deflections(girder: RailDeck, rail: RailTraffic) -> list[Deformation]:
    """The greatest of each span, with all the tracks loaded."""
    x, near = nodes_of(girder.spans), range(-2, 3) if girder.unit.continuous else [0]
    return [
        max(
            (_vertical(girder, rail, _displacement(x, PARTS * n + _MIDDLE + step), rail.tracks) for step in near),
            key=lambda effect: effect.total,
        )
        for n in range(len(girder.spans))
    ]


@lru_cache(maxsize=256)
def end_rotations(girder: RailDeck, rail: RailTraffic) -> tuple[Deformation, Deformation]:
    """At the start and at the end, with one track loaded."""
    x = nodes_of(girder.spans)
    return _vertical(girder, rail, _kink(x, 0, [1]), 1), _vertical(girder, rail, _kink(x, len(x) - 1, [-1]), 1)


def twist_line(span: Span) -> Influence:
    """Of the twist of a track on the 3 m next to a support, for a unit torque. Both supports hold the deck upright."""
    base = min(TWIST_BASE, span.length / 2)
    peak = loads.GAUGE * base * (1 - base / span.length) / torsional_rigidity(span)
    return Influence(np.array([0.0, base, span.length]), np.array([0.0, peak, 0.0]))


def _centrifugal(span: Span, rail: RailTraffic) -> float:
    """Over the weight of LM71 without α; positive towards +T."""
    return loads.centrifugal_case(rail.speed, span.length, rail.alpha).ratio(span.radius) if span.radius else 0.0


@lru_cache(maxsize=256)
def twist(span: Span, rail: RailTraffic, factor: float) -> tuple[float, float]:
    """Under LM71 with the dynamic `factor`; and the lever of its weight, with α and Φ, summed over the tracks."""
    line, height = twist_line(span), span.deck.surface_height + loads.CENTRIFUGAL_HEIGHT - deck_axis(span)
    lever = max(
        on_tracks(
            [
                max(
                    rail.alpha * factor * (side * y + loads.LM71_ECCENTRICITY)
                    + max(side * _centrifugal(span, rail) * height, 0.0),
                    0.0,
                )
                for y in track_lines(rail, side)
            ]
        )
        for side in (1, -1)
    )
    return lever * under_normal_train(line, False), lever


class DecksInPlan:
    """Decks in a row, hinged in plan at their joints. `winds` are in kN/m by span, and `supports` by support."""

    def __init__(
        self, girders: Sequence[RailDeck], supports: Sequence[LateralSupport], winds: Sequence[float], rail: RailTraffic
    ) -> None:
        spans = [span for girder in girders for span in girder.spans]
        self._rail, self._supports, self._x = rail, supports, nodes_of(spans)
        joints = PARTS * np.cumsum([len(girder.spans) for girder in girders])[:-1]
        springs = np.array([1 / support.flexibility if support.flexibility else math.inf for support in supports])
        rigidities = np.array([span.plan_rigidity for span in spans])
        self._beam = ElasticBeam(np.diff(self._x), rigidities, springs, joints.tolist())
        self._warped = _warped(self._beam, self._x, [_curvature(span, span.deck.width) for span in spans])
        self._winds = np.repeat(winds, PARTS) * np.diff(self._x)
        self._centrifugal = np.append(np.repeat([_centrifugal(span, rail) for span in spans], PARTS), 0.0)
        self._factor = rail.alpha * max(girder.amplification(rail) for girder in girders)
        self._axles = self._x[:, None] + np.array(loads.LM71_OFFSETS)

    def deflection(self, span: int) -> Deformation:
        """In the middle of a span, with the movement of its supports."""
        return self._effect(_displacement(self._x, PARTS * span + _MIDDLE))

    def kink(self, support: int) -> Deformation:
        sides = [-1] * (support > 0) + [1] * (support < len(self._supports) - 1)
        return self._effect(_kink(self._x, PARTS * support, sides))

    def _lm71(self, ordinates: Floats) -> float:
        line, x = Influence(self._x, np.maximum(ordinates, 0.0)), self._x
        axles = loads.LM71_AXLE * np.interp(self._axles, x, line.y, 0.0, 0.0).sum(axis=1)
        areas = np.concatenate([[0.0], np.cumsum(np.diff(x) * (line.y[1:] + line.y[:-1]) / 2)])
        gaps = np.interp(x + loads.LM71_GAP, x, areas) - np.interp(x - loads.LM71_GAP, x, areas)
        return float((axles + loads.LM71_SPREAD * (areas[-1] - gaps)).max())

    def _effect(self, weights: Floats) -> Deformation:
        line, rail = self._beam.deflected(weights)[0], self._rail
        at_supports = line[::PARTS]
        tilting = self._factor * np.interp(
            self._x, self._x[::PARTS], at_supports * [support.tilt for support in self._supports]
        )
        eccentric = loads.LM71_ECCENTRICITY * np.abs(tilting)
        nosing = loads.nosing(rail.alpha) * float(np.abs(line).max())

        def trains(sense: int) -> float:
            # A standing train has no centrifugal force to relieve it.
            outwards = np.maximum(sense * line * self._centrifugal, 0.0) + eccentric
            return on_tracks([self._lm71(outwards + sense * y * tilting) + nosing for y in track_lines(rail, 1)])

        wind = self._winds @ (line[1:] + line[:-1]) / 2 + at_supports @ [support.wind for support in self._supports]
        return Deformation(max(trains(1), trains(-1)), abs(float(weights @ self._warped)), abs(float(wind)))
