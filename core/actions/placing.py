"""What road and rail traffic share: the effects for which they are placed, and the friction that they cause."""

import math
from dataclasses import dataclass

import numpy as np

from pierwright.core.actions.cases import Follows, LoadCase, on_seat, summed
from pierwright.core.codes.bridge_clauses import bridge_clause
from pierwright.core.codes.ch5_bridges.road import courbon_shares
from pierwright.core.language import Message, message
from pierwright.core.model.loading import Category
from pierwright.core.structure.influence import Influence, Loading
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat
from pierwright.core.working import Step

SIDES = (1, -1)


@dataclass(frozen=True)
class Target:
    """An effect to make greatest, and the seats whose units then count as loaded. `sense` is -1 where it lifts."""

    aim: Message
    line: Influence
    loaded: tuple[Seat, ...]
    sense: int = 1


def targets_of(pier: Pier) -> list[Target]:
    """The first gives the greatest reaction."""

    def line(*signs: int) -> Influence:
        parts = [sign * seat.vertical.y for sign, seat in zip(signs, pier.seats, strict=True)]
        if pier.seats[0].rocking:
            return Influence(pier.seats[0].vertical.x, parts[0] + parts[1])
        return Influence(np.concatenate([seat.vertical.x for seat in pier.seats]), np.concatenate(parts))

    alike = [1] * len(pier.seats)
    targets = [Target(message("greatest reaction"), line(*alike), pier.seats)]
    continuous = tuple(seat for seat in pier.seats if seat.unit.continuous)
    if len(pier.seats) == 2:
        back, ahead = pier.seats
        targets += [
            Target(message("back span loaded"), line(1, -1), tuple(dict.fromkeys([back, *continuous]))),
            Target(message("span ahead loaded"), line(-1, 1), tuple(dict.fromkeys([ahead, *continuous]))),
        ]
    if continuous:
        targets.append(Target(message("least reaction"), line(*(-sign for sign in alike)), continuous, -1))
    return targets


def neutral_line(pier: Pier, side: int) -> float:
    """The y of a load that leaves the edge bearing on `side` unloaded. NaN for a single line of bearings."""
    y = [bearing.y for bearing in pier.seats[0].bearings]
    edge = int(np.argmax(side * np.array(y)))
    at_centre, at_one = (courbon_shares(e, y)[edge] for e in (0.0, 1.0))
    return at_centre / (at_centre - at_one) if at_one != at_centre else math.nan


def side_name(side: int) -> str:
    return "+T" if side > 0 else "-T"


def reaction_step(pier: Pier, loading: Loading) -> Step:
    reaction = sum(loading.on(seat.vertical) for seat in pier.seats)
    return Step("R", message("Reaction on the pier"), reaction, "kN", "Σ Q η + ∫ q η dx")


def axle_step(loading: Loading) -> list[Step]:
    first = loading.axles[:1, 0].tolist()
    return [Step("x", message("First axle, from the pier"), round(position, 4), "m") for position in first]


def traffic_friction(pier: Pier, name: str, loading: Loading) -> LoadCase:
    generated = pier.setting.generated
    mu = generated.friction_coefficient if generated.friction else 0.0
    loads = [max(loading.on(seat.sliding), 0.0) for seat in pier.seats]
    return LoadCase(
        name,
        Category.TRAFFIC_FRICTION,
        message("Friction under the traffic"),
        bridge_clause("friction", pier.edition),
        summed(pier, (on_seat(pier, seat, FX=mu * load) for seat, load in zip(pier.seats, loads, strict=True))),
        working=(
            Step("VQ", message("Load on the sliding bearings"), sum(loads), "kN"),
            Step("F", message("Friction force"), mu * sum(loads), "kN", f"{mu:g} VQ"),
        ),
        follows=Follows.ALONG,
        reversible=True,
    )
