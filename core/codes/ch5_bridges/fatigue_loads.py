"""The loads for fatigue, in m, kN and km/h: the lorries of NTC 5.1.4.3, and for 5.2.3.2.3 the trains of EN 1991-2."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Formula, Method, Quantity, Unread
from pierwright.core.codes.ch4_steel.editions import eurocode_clause, steel_clause
from pierwright.core.language import N_
from pierwright.core.model.elements.fatigue_parts import FatigueRoad, Journeys, RoadFlow, TrafficMix

ROAD_FATIGUE = steel_clause(N_("Fatigue of road bridges"), "5.1.4.3")
RAIL_FATIGUE = steel_clause(N_("Fatigue of railway bridges"), "5.2.3.2.3")
NEAR_A_JOINT = steel_clause(N_("Fatigue near an expansion joint"), "C5.1.4.3")
TRAIN_MIXES = eurocode_clause(
    N_("Trains for fatigue"),
    "EN 1991-2 D",
    Unread(
        "train-mixes",
        N_(
            "EN 1991-2 Annex D: the axles, speeds and daily numbers of train types 1 to 12, in mixes of 25 million t "
            "a year, and their dynamic factor 1 + (φ′ + φ″ / 2) / 2."
        ),
    ),
)
MODEL_3_AXLES = Unread(
    "fatigue-model-3",
    N_(
        "NTC 2018 Fig. 5.1.5, a drawing that was not at hand: the axles of fatigue model 3 are 1.2, 6.0 and "
        "1.2 m apart."
    ),
)
UNLIMITED_UNDER_TRAINS = Method(
    N_(
        "Unlimited life under trains, for which the code gives no load, takes the range of α Φ2 LM71 on the two worst "
        "tracks, and of SW/0 unless the span is simple."
    )
)

LIFE = Quantity("t", N_("Design life in years"))
Delta_phi_fat = Formula(
    Quantity("Δφfat", N_("Amplification near a joint")),
    "max(1.3 (1 - d / 26 m); 1)",
    NEAR_A_JOINT,
    equation="C5.1.2",
    d=Quantity("d", N_("Distance from the joint"), "m"),
)

MODEL_1 = 0.7, 0.3  # of the tandems and of the distributed load
NARROWEST_LANE = 2.7
MIX_VOLUME = 25.0  # million tonnes a year


@dataclass(frozen=True, eq=False)
class FatigueVehicle:
    """A lorry or a train: its axle loads in kN, and their `offsets` in m behind its head."""

    offsets: Floats
    loads: Floats

    @property
    def turned(self) -> "FatigueVehicle":
        return FatigueVehicle(self.offsets.max() - self.offsets[::-1], self.loads[::-1])


def _lorry(gaps: Sequence[float], loads: Sequence[float]) -> FatigueVehicle:
    return FatigueVehicle(np.cumsum([0.0, *gaps]), np.array(loads, dtype=float))


_GAPS = ((4.5,), (4.2, 1.3), (3.2, 5.2, 1.3, 1.3), (3.4, 6.0, 1.8), (4.8, 3.6, 4.4, 1.3))
_FREQUENT = ((90, 190), (80, 140, 140), (90, 180, 120, 120, 120), (90, 190, 140, 140), (90, 180, 120, 110, 110))
_EQUIVALENT = ((70, 130), (70, 120, 120), (70, 150, 90, 90, 90), (70, 140, 90, 90), (70, 130, 90, 80, 80))
MODEL_2 = tuple(map(_lorry, _GAPS, _FREQUENT))  # Tab. 5.1.VII
MODEL_3 = _lorry((1.2, 6.0, 1.2), (120,) * 4)
MODEL_4 = tuple(map(_lorry, _GAPS, _EQUIVALENT))  # Tab. 5.1.VIII
LORRY_SHARES = {
    Journeys.LONG: (0.20, 0.05, 0.50, 0.15, 0.10),
    Journeys.MEDIUM: (0.40, 0.10, 0.30, 0.15, 0.05),
    Journeys.LOCAL: (0.80, 0.05, 0.05, 0.05, 0.05),
}
_FLOWS = {RoadFlow.INTENSE: 2e6, RoadFlow.MEDIUM: 0.5e6, RoadFlow.MODEST: 0.125e6, RoadFlow.LOCAL: 0.05e6}


def lorries_a_year(road: FatigueRoad) -> float:
    """The flow on a slow lane: NTC Tab. 5.1.X."""
    return road.per_year or _FLOWS[road.flow]


def mean_lorry_weight(road: FatigueRoad) -> float:
    """The weight Qm1 in kN that does the damage of the mix of model 4: EN 1993-2 9.5.2(3)."""
    weights = np.array([lorry.loads.sum() for lorry in MODEL_4])
    return road.mean_weight or float((weights**5 @ LORRY_SHARES[road.journeys]) ** 0.2)


# A car is its axle load, then the distances from buffer to axle, axle to axle, and axle to buffer.
_Car = tuple[float, ...]
_SIX_AXLES = (225, 1.4, 2.2, 2.2, 6.9, 2.2, 2.2, 1.4)
_FREIGHT_ENGINE = (225, 2.0, 2.1, 2.1, 4.4, 2.1, 2.1, 2.0)
_WAGONS = {"A": (70, 1.9, 6.5, 1.9), "B": (225, 1.8, 1.8, 12.8, 1.8, 1.8), "C": (225, 1.6, 1.8, 8.0, 1.8, 1.6)}
_SUBURBAN: list[_Car] = [
    (130, 2.15, 2.5, 14.0, 2.5, 2.15),
    (110, 2.15, 2.5, 11.5, 2.5, 2.15),
    (130, 2.15, 2.5, 14.0, 2.5, 2.15),
]


def _mirrored(front: list[_Car], middle: list[_Car]) -> list[_Car]:
    return [*front, *middle, *((car[0], *car[:0:-1]) for car in reversed(front))]


def _train(cars: Sequence[_Car]) -> FatigueVehicle:
    starts = np.cumsum([0.0, *(sum(car[1:]) for car in cars[:-1])])
    offsets = np.concatenate([start + np.cumsum(car[1:-1]) for start, car in zip(starts, cars, strict=True)])
    return FatigueVehicle(offsets, np.array([car[0] for car in cars for _ in car[2:]], dtype=float))


_CARS: dict[int, list[_Car]] = {
    1: [_SIX_AXLES, *[(110, 1.8, 2.6, 11.5, 2.6, 1.8)] * 12],
    2: [(225, 1.4, 3.3, 6.7, 3.3, 1.4), *[(110, 2.5, 2.5, 16.5, 2.5, 2.5)] * 10],
    3: _mirrored([(200, 4.7, 3.0, 8.46, 3.0, 2.0)], [(150, 2.45, 2.5, 16.5, 2.5, 2.45)] * 13),
    4: _mirrored([(170, 3.5, 3.0, 11.0, 3.0, 1.65), (170, 1.65, 3.0, 15.7, 1.5)], [(170, 1.5, 15.7, 1.5)] * 8),
    5: [_FREIGHT_ENGINE, *[(225, 2.0, 1.8, 1.8, 5.7, 1.8, 1.8, 2.0)] * 15],
    6: [_FREIGHT_ENGINE, *(_WAGONS[letter] for letter in "AABACCABBBAACCABCAACCB")],
    7: [_SIX_AXLES, *[(225, 1.6, 1.8, 11.0, 1.8, 1.6)] * 10],
    8: [_SIX_AXLES, *[(225, 2.1, 5.5, 2.1)] * 20],
    9: _SUBURBAN * 2,
    11: [_SIX_AXLES, *[(250, 1.5, 2.0, 11.0, 2.0, 1.5)] * 10],
    12: [_SIX_AXLES, *[(250, 2.1, 5.5, 2.1)] * 20],
}
TRAINS = {number: _train(cars) for number, cars in _CARS.items()}
SPEEDS = {1: 200, 2: 160, 3: 250, 4: 250, 5: 100, 6: 100, 7: 120, 8: 100, 9: 120, 11: 120, 12: 100}
TRAINS_A_DAY = {  # Tables D.1 to D.3
    TrafficMix.STANDARD: {1: 12, 2: 12, 3: 5, 4: 5, 5: 7, 6: 12, 7: 8, 8: 6},
    TrafficMix.HEAVY: {5: 6, 6: 13, 11: 16, 12: 16},
    TrafficMix.LIGHT: {1: 10, 2: 5, 5: 2, 9: 190},
}


_LENGTH = Quantity("LΦ", N_("Determinant length"), "m")
# Held at the peak of φ′, as in EN 1991-2 C.2.
K = Formula(
    Quantity("K", N_("Speed parameter")),
    "min(v / (3.6 (160 if LΦ ≤ 20 m else 47.16 LΦ^0.408)); 0.76)",
    TRAIN_MIXES,
    v=Quantity("v", N_("Speed"), "km/h"),
    L=_LENGTH,
)
phi_fat = Formula(
    Quantity("φfat", N_("Dynamic factor")),
    "1 + (K / (1 - K + K⁴) + 0.28 exp(-(LΦ / 10 m)²)) / 2",
    TRAIN_MIXES,
    K=K,
    L=_LENGTH,
)


def train_enhancement(speed: float, length: float) -> float:
    """The dynamic factor of a train for fatigue, at a speed in km/h on a determinant length in m."""
    return phi_fat(K=K(v=speed, L=length), L=length)
