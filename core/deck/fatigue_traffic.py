"""Fatigue traffic on influence lines of stress, in MPa for 1 kN: one line for each lane or track."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations

import numpy as np

from pierwright.core.actions.trains import normal_train
from pierwright.core.arrays import Floats
from pierwright.core.codes.ch5_bridges import fatigue_loads as loads
from pierwright.core.codes.ch5_bridges import road as scheme
from pierwright.core.codes.ch5_bridges.fatigue_loads import FatigueVehicle
from pierwright.core.deck.rainflow import repeated_cycles
from pierwright.core.errors import InputError
from pierwright.core.language import Message, message, tr
from pierwright.core.model.elements.fatigue import FatigueDetails
from pierwright.core.model.elements.fatigue_parts import FatigueRail, FatigueRoad, Lane, TrafficMix
from pierwright.core.structure.influence import JUMP, Influence

_TANDEM = FatigueVehicle(np.array([0.0, scheme.TANDEM_SPACING]), np.ones(2))
_DAYS = 365


@dataclass(frozen=True, eq=False)
class CountedCycles:
    """What one kind of vehicle does in a year. `history` has rows of position and stress, for one passage."""

    name: Message
    ranges: Floats
    counts: Floats
    history: Floats | None = None


def scaled(line: Influence, factor: float) -> Influence:
    return Influence(line.x, line.y * factor)


def passage(line: Influence, vehicle: FatigueVehicle) -> Floats:
    """Rows of the head's position and the stress. Exact: the slope changes only when an axle meets a point."""
    x = np.concatenate([[line.x[0] - JUMP], line.x, [line.x[-1] + JUMP]])
    slopes = np.diff(np.concatenate([[0.0], line.y, [0.0]])) / np.diff(x)
    kinks = np.diff(np.concatenate([[0.0], slopes, [0.0]]))
    places = (x[:, None] + vehicle.offsets).ravel()
    order = np.argsort(places, kind="stable")
    rates = np.cumsum((kinks[:, None] * vehicle.loads).ravel()[order])
    stresses = np.concatenate([[0.0], np.cumsum(rates[:-1] * np.diff(places[order]))])
    return np.column_stack([places[order], np.round(stresses, 5)])


def lorry_extremes(line: Influence, lorries: Sequence[FatigueVehicle]) -> tuple[float, float]:
    """The least and the greatest stress under each lorry alone, in either direction."""
    stresses = np.concatenate([passage(line, way)[:, 1] for lorry in lorries for way in (lorry, lorry.turned)])
    return float(stresses.min()), float(stresses.max())


def carries_vehicles(lane: Lane) -> bool:
    return lane.width >= loads.NARROWEST_LANE


def _scheme_maximum(lines: Sequence[Influence], lanes: Sequence[Lane], axles: float, spread: float) -> float:
    areas = [line.positive.total * lane.width for line, lane in zip(lines, lanes, strict=True)]
    tandems = {n: passage(lines[n], _TANDEM)[:, 1].max() for n, lane in enumerate(lanes) if carries_vehicles(lane)}

    def gain(rank: int, n: int) -> float:
        pressure = scheme.lane_pressure(rank) - scheme.OTHER_PRESSURE
        return float(axles * scheme.axle_load(rank) * tandems[n] + spread * pressure * areas[n])

    numberings = permutations(tandems, min(len(tandems), 3))
    best = max(sum(gain(rank, n) for rank, n in enumerate(numbering)) for numbering in numberings)
    alone = axles * scheme.SINGLE_AXLE * max(lines[n].y.max() for n in tandems)
    return float(max(best + spread * scheme.OTHER_PRESSURE * sum(areas), alone))


def scheme_extremes(
    lines: Sequence[Influence], lanes: Sequence[Lane], axles: float, spread: float
) -> tuple[float, float]:
    """Load scheme 1 with the lanes numbered for the worst, or the single axle of scheme 2, times these factors."""
    least = 0.0 - _scheme_maximum([scaled(line, -1) for line in lines], lanes, axles, spread)
    return least, _scheme_maximum(lines, lanes, axles, spread)


def train_extremes(line: Influence, continuous: bool) -> tuple[float, float]:
    """The extremes of LM71, and of SW/0 on a continuous deck, without α and Φ."""
    least, most = (normal_train(scaled(line, sign), 1.0, continuous).loading.on(line) for sign in (-1, 1))
    return min(least, 0.0), max(most, 0.0)


Severity = Callable[[CountedCycles], tuple[float, float]]


def _worse_way(
    name: Message, line: Influence, vehicle: FatigueVehicle, per_year: float, severity: Severity
) -> CountedCycles:
    def cycles(way: FatigueVehicle) -> CountedCycles:
        history = passage(line, way)
        ranges, counts = repeated_cycles(history[:, 1])
        return CountedCycles(name, ranges, counts * per_year, history)

    return max(cycles(vehicle), cycles(vehicle.turned), key=severity)


def road_cycles(
    lines: Sequence[Influence], lanes: Sequence[Lane], road: FatigueRoad, severity: Severity
) -> Iterator[CountedCycles]:
    """The cycles of model 3 or 4, one lorry at a time."""
    fleet = list(zip(loads.MODEL_4, loads.LORRY_SHARES[road.journeys], strict=True))
    for place, (line, lane) in enumerate(zip(lines, lanes, strict=True), 1):
        if not (carries_vehicles(lane) and lane.flow):
            continue
        for n, (lorry, share) in enumerate(fleet if road.lorries else [(loads.MODEL_3, 1.0)], 1):
            name = message("Model 3, lane {lane}", lane=place)
            if road.lorries:
                name = message("Lorry {number}, lane {lane}", number=n, lane=place)
            yield _worse_way(name, line, lorry, share * lane.flow * loads.lorries_a_year(road), severity)


def timetable(element: FatigueDetails, rail: FatigueRail) -> list[tuple[Message, FatigueVehicle, float, float]]:
    """Each train with its speed and its passages a year on one track."""
    if rail.mix is not TrafficMix.OWN:
        days = _DAYS * rail.volume / loads.MIX_VOLUME
        return [
            (message("Train type {number}", number=n), loads.TRAINS[n], loads.SPEEDS[n], count * days)
            for n, count in loads.TRAINS_A_DAY[rail.mix].items()
        ]
    names, trains = {train.name for train in element.train}, []
    if stray := next((axle for axle in element.axle if axle.train not in names), None):
        raise InputError(tr('Some axles belong to "{name}", which is not among the trains.', name=stray.train))
    for train in element.train:
        axles = np.array([(axle.position, axle.load) for axle in element.axle if axle.train == train.name])
        if not len(axles):
            raise InputError(tr('The train "{name}" has no axles.', name=train.name))
        trains.append(
            (message("{name}", name=train.name), FatigueVehicle(*axles.T), train.speed, train.per_day * _DAYS)
        )
    if not any(per_year for *_, per_year in trains):
        raise InputError(tr("Give at least one train that runs, with its axles."))
    return trains


def rail_cycles(
    lines: Sequence[Influence], element: FatigueDetails, rail: FatigueRail, severity: Severity
) -> Iterator[CountedCycles]:
    """The cycles on one or two tracks. Trains that cross are taken side by side, as λ4 takes them."""
    ways = [(message("one track"), lines[0], 1.0)]
    if len(lines) > 1:
        both = Influence(lines[0].x, lines[0].y + lines[1].at(lines[0].x))
        if lines[0].y @ lines[1].at(lines[0].x) < 0:  # one follows the other, and their ranges add
            both = Influence(lines[0].x, lines[0].y - lines[1].at(lines[0].x))
        ways = [
            (message("worse track"), lines[0], 1 - rail.together),
            (message("other track"), lines[1], 1 - rail.together),
            (message("both tracks"), both, rail.together),
        ]
    for name, train, speed, per_year in timetable(element, rail):
        factor = loads.train_enhancement(speed, rail.determinant_length)
        for track, line, share in ways:
            label = message("{train}, {track}", train=name, track=track)
            yield _worse_way(label, scaled(line, factor), train, per_year * share, severity)
