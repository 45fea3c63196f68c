"""What road and rail traffic share: the effects for which they are placed, and the friction that they cause."""

import math
from dataclasses import dataclass

import numpy as np

from pierwright.core.actions.cases import Follows, LoadCase, cited_for, on_seat, summed
from pierwright.core.codes.book import Citation, Quantity, Working
from pierwright.core.codes.ch5_bridges.permanent import RAIL_FRICTION, ROAD_FRICTION
from pierwright.core.codes.ch5_bridges.road import courbon_shares
from pierwright.core.language import N_, Message, message
from pierwright.core.model.loading import Category
from pierwright.core.structure.influence import Influence, Loading
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat

SIDES = (1, -1)

ECCENTRICITY = Quantity("e", N_("Eccentricity of the load"), "m")
LINE_LOAD = Quantity("q", N_("Distributed load, over the whole width"), "kN/m")
INFLUENCE_AREA = Quantity("Aη", N_("Area of the influence line under it"), "m")
REACTION = Quantity("R", N_("Reaction on the pier"), "kN")
PIER_SHARE = Quantity("k", N_("Share of this pier"))
FRICTION_COEFFICIENT = Quantity("μ", N_("Friction coefficient"))
FRICTION_FORCE = Quantity("F", N_("Friction force"), "kN")
_FIRST_AXLE = Quantity("x", N_("First axle, from the pier"), "m")
_AXLE = Quantity("Q", N_("Load of each axle, over the whole width"), "kN")
_ORDINATES = Quantity("Ση", N_("Ordinates of the influence line under them"))
_ON_SLIDING_BEARINGS = Quantity("VQ", N_("Load on the sliding bearings"), "kN")


@dataclass(frozen=True)
class Target:
    """An effect to make greatest, and the seats whose units then count as loaded. `sense` is -1 where it lifts."""

    aim: Message
    line: Influence
    loaded: tuple[Seat, ...]
    sense: int = 1


def targets_of(pier: Pier) -> list[Target]:
    """The effects for which traffic is placed. The first is the greatest reaction."""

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


def write_reaction(work: Working, pier: Pier, loading: Loading, factors: str = "") -> float:
    """Write down the reaction in kN under equal axles and one distributed load, times the symbols in `factors`."""
    terms = []
    if len(loading.axles):
        work.given(_FIRST_AXLE, round(float(loading.axles[0, 0]), 4))
        work.given(_AXLE, float(loading.axles[0, 1]))
        work.given(_ORDINATES, sum(float(seat.vertical.at(loading.axles[:, 0]).sum()) for seat in pier.seats))
        terms.append("Q Ση")
    if len(loading.strips):
        starts, ends, loads = loading.strips.T
        work.given(LINE_LOAD, float(loads[0]))
        work.given(INFLUENCE_AREA, sum(float(seat.vertical.area(starts, ends).sum()) for seat in pier.seats))
        terms.append("q Aη")
    text = " + ".join(terms) or "0"
    return float(work.derive(REACTION, f"{factors} ({text})" if factors else text))


def friction_clause(pier: Pier) -> Citation:
    return cited_for(pier, ROAD_FRICTION, RAIL_FRICTION)


def traffic_friction(pier: Pier, name: str, loading: Loading) -> LoadCase:
    generated, work = pier.setting.generated, Working(pier.edition)
    mu = work.given(FRICTION_COEFFICIENT, generated.friction_coefficient if generated.friction else 0.0)
    loads = [max(loading.on(seat.sliding), 0.0) for seat in pier.seats]
    work.given(_ON_SLIDING_BEARINGS, sum(loads))
    work.derive(FRICTION_FORCE, "μ VQ")
    return LoadCase(
        name,
        Category.TRAFFIC_FRICTION,
        message("Friction under the traffic"),
        friction_clause(pier),
        summed(pier, (on_seat(pier, seat, FX=mu * load) for seat, load in zip(pier.seats, loads, strict=True))),
        working=work.steps,
        follows=Follows.ALONG,
        reversible=True,
    )
