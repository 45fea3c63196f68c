"""The load models of trains, each placed on an influence line, and the tracks that they run on."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch5_bridges import rail as rules
from pierwright.core.language import N_
from pierwright.core.model.site import RailTraffic
from pierwright.core.structure.influence import Influence, Loading, worst_blocks, worst_segmented_train
from pierwright.core.structure.units import Seat

_FURTHER = Quantity("Ql", N_("Braking on a further track"), "kN")


@dataclass(frozen=True)
class Train:
    """A load model placed along the deck. Its `loading` is without α."""

    model: str
    loading: Loading
    alpha: float

    @property
    def heavy(self) -> bool:
        return self.model == "SW/2"

    @property
    def eccentricity(self) -> float:
        return rules.LM71_ECCENTRICITY if self.model == "LM71" else 0.0


def _two_blocks(target: Influence, load: float, length: float, gap: float) -> Loading:
    return worst_blocks(target, np.array([[0, length], [length + gap, 2 * length + gap]]), load)


def heavy_train(target: Influence) -> Train:
    return Train("SW/2", _two_blocks(target, *rules.SW2), 1.0)


def normal_train(target: Influence, alpha: float, continuous: bool) -> Train:
    """LM71, or SW/0 where that is worse on a continuous deck."""
    offsets = np.array(rules.LM71_OFFSETS)
    trains = [
        Train("LM71", worst_segmented_train(target, offsets, rules.LM71_AXLE, rules.LM71_GAP, rules.LM71_SPREAD), alpha)
    ]
    if continuous:
        trains.append(Train("SW/0", _two_blocks(target, *rules.SW0), alpha))
    return max(trains, key=lambda train: train.loading.on(target))


def track_lines(rail: RailTraffic, side: int) -> list[float]:
    """The y of the tracks, from the outermost on `side`."""
    return [rail.centre + side * rail.track_spacing * ((rail.tracks - 1) / 2 - n) for n in range(rail.tracks)]


def track_forces(work: Working, trains: Sequence[tuple[bool, float]], length: float) -> list[float]:
    """Write down the force along each track, and return them in kN. Each train is whether it is SW/2, and its α.

    One train brakes while the next starts the other way, and a third and a fourth brake by half: NTC 5.2.2.3.3.
    """
    starting, braking = ([rule(length, *train) for train in trains[:2]] for rule in (rules.traction, rules.braking))
    starts = 0 if starting[0] + sum(braking[1:]) > braking[0] + sum(starting[1:]) else 1
    forces = []
    for number, (heavy, alpha) in enumerate(trains[: rules.BRAKING_TRACKS]):
        formula = rules.Q_la if number == starts else rules.Q_lb_SW2 if heavy else rules.Q_lb
        force = work.apply(formula, alpha=alpha, L=rules.loaded_length(length, heavy))
        forces.append(force if number < 2 else work.derive(_FURTHER, f"{rules.FURTHER_BRAKING} Qlb"))
    return forces


def rail_weight(rail: RailTraffic, seat: Seat) -> float:
    """All the traffic that a unit can carry, per metre: NTC Tab. 5.2.III."""
    normal = rail.alpha * normal_train(seat.whole, rail.alpha, seat.unit.continuous).loading.on(seat.whole)
    first = max(normal, heavy_train(seat.whole).loading.on(seat.whole)) if rail.heavy else normal
    on_all = rules.MANY_TRACKS_SHARE * rail.tracks * normal if rail.tracks > 2 else 0.0
    return max(first + normal * (rail.tracks > 1), on_all) / seat.unit.length
