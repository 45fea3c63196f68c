"""The combinations at one cut of a slab: NTC 2.5.3 with Tab. 5.1.IV to 5.1.VI."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from pierwright.core.codes.ch5_bridges import factors
from pierwright.core.codes.ch5_bridges.factors import ROAD, UNFACTORED, PartialFactors
from pierwright.core.codes.ch5_bridges.road import CROWD_IN_GROUP_1
from pierwright.core.deck.factored_sum import written
from pierwright.core.deck.slab_loads import PERMANENT, SlabEffect, SlabForces
from pierwright.core.model.elements.slab import SlabAction as Action
from pierwright.core.model.forces import LimitState

Shares = Mapping[Action, float]
_GROUPS: dict[str, Shares] = {
    "S1": {Action.TANDEM: 1.0, Action.LANE: 1.0, Action.CROWD: CROWD_IN_GROUP_1, Action.PARAPET: 1.0},
    "S2": {Action.AXLE: 1.0},
    "S3": {Action.FOOTWAY: 1.0},
    "S5": {Action.CROWD: 1.0, Action.PARAPET: 1.0},
}
_FREQUENT: dict[str, Shares] = {
    "S1": {Action.TANDEM: factors.PSI_TANDEM.psi1}
    | dict.fromkeys((Action.LANE, Action.CROWD, Action.PARAPET), factors.PSI_DISTRIBUTED.psi1),
    "S2": {Action.AXLE: factors.PSI_SINGLE_AXLE.psi1},
    "S3": {Action.FOOTWAY: factors.PSI_FOOTWAY_WHEEL.psi1},
    "S5": dict.fromkeys((Action.CROWD, Action.PARAPET), factors.PSI_CROWD.psi1),
    "W": {Action.WIND: ROAD.wind.psi1},
}
_ON_WEIGHTS = dict(zip(PERMANENT, (ROAD.A1.structure, ROAD.A1.carried), strict=True))


class FactoredAction(NamedTuple):
    """An action in a combination, with its characteristic forces. A weight that relieves m still adds to v and n."""

    action: Action
    forces: SlabForces
    on_moment: float
    on_others: float


@dataclass(frozen=True)
class SlabCombination:
    """The design forces per metre of one combination. `on_top` tells the face that is stretched."""

    name: str
    state: LimitState
    m: float
    v: float
    n: float
    on_top: bool
    parts: tuple[FactoredAction, ...]

    @property
    def formula(self) -> str:
        return written([(part.on_moment, part.action) for part in self.parts])


def _factored(shares: Shares, partial: PartialFactors) -> dict[Action, float]:
    """The shares times the partial factor of the traffic, or that of another variable action."""
    others = dict.fromkeys((Action.WIND, Action.PARAPET), partial.variable)
    return {action: others.get(action, partial.traffic).unfavourable * share for action, share in shares.items()}


def _variable_parts(present: Mapping[Action, SlabEffect]) -> Iterator[tuple[str, LimitState, Shares]]:
    for prefix, state, partial in (("SLU", LimitState.ULS, ROAD.A1), ("SLE-R", LimitState.CHARACTERISTIC, UNFACTORED)):
        yield f"{prefix} G", state, {}
        for name, group in _GROUPS.items():
            if present.keys() & group:
                yield f"{prefix} {name}", state, _factored({**group, Action.WIND: ROAD.wind.psi0}, partial)
        if Action.WIND in present:
            # ψ0 equals ψ1 for scheme 1 and for the footway, and is zero for scheme 2.
            for name in ("S1", "S3") if Action.FOOTWAY in present else ("S1",):
                yield f"{prefix} W+{name}", state, _factored({**_FREQUENT[name], Action.WIND: 1.0}, partial)
    if present.keys() & {Action.IMPACT, Action.IMPACT_WHEEL}:
        yield "ECC", LimitState.ACCIDENTAL, {Action.IMPACT: 1.0, Action.IMPACT_WHEEL: 1.0}
    yield "SLE-F G", LimitState.FREQUENT, {}
    for name, group in _FREQUENT.items():
        if present.keys() & group:
            yield f"SLE-F {name}", LimitState.FREQUENT, group
    yield "SLE-QP", LimitState.QUASI_PERMANENT, {}


def _parts(
    effects: Mapping[Action, SlabEffect], state: LimitState, shares: Shares, sign: int
) -> Iterator[FactoredAction]:
    for action, effect in effects.items():
        forces = effect.hogging if sign > 0 else effect.sagging
        on_moment = on_others = 1.0 if action in PERMANENT else shares.get(action, 0.0)
        if action in PERMANENT and state is LimitState.ULS:
            on_others, where_relieving = _ON_WEIGHTS[action]
            on_moment = where_relieving if sign * forces.m < 0 else on_others
        if on_others and any(forces):
            yield FactoredAction(action, forces, on_moment, on_others)


def slab_combinations(effects: Mapping[Action, SlabEffect]) -> list[SlabCombination]:
    """Every combination, for the greatest moment (+) and for the least (-), without repeats."""
    found: dict[tuple[object, ...], SlabCombination] = {}
    for name, state, shares in _variable_parts(effects):
        for sign in (1, -1):
            parts = tuple(_parts(effects, state, shares, sign))
            m = sum(part.on_moment * part.forces.m for part in parts)
            v = sum(part.on_others * part.forces.v for part in parts)
            n = sum(part.on_others * part.forces.n for part in parts)
            if m or v or n:
                on_top, label = m > 0 if abs(m) > 1e-9 else sign > 0, f"{name} {'+' if sign > 0 else '-'}"
                found.setdefault((state, m, v, n, on_top), SlabCombination(label, state, m, v, n, on_top, parts))
    return list(found.values())
