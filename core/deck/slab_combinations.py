"""The combinations at one cut of a slab: NTC 2.5.3 with Tab. 5.1.IV to 5.1.VI."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from pierwright.core.codes.ch5_bridges import road
from pierwright.core.codes.ch5_bridges import road_factors as factors
from pierwright.core.deck.factored_sum import Terms, written
from pierwright.core.deck.slab_loads import PERMANENT, Effect
from pierwright.core.model.elements.slab import SlabAction as Action
from pierwright.core.model.forces import LimitState

Shares = Mapping[Action, float]
_GROUPS: dict[str, Shares] = {
    "S1": {Action.TANDEM: 1.0, Action.LANE: 1.0, Action.CROWD: 0.5},
    "S2": {Action.AXLE: 1.0},
    "S3": {Action.FOOTWAY: 1.0},
    "S5": {Action.CROWD: 1.0},
}
_FREQUENT: dict[str, Shares] = {
    "S1": {Action.TANDEM: road.FREQUENT_TANDEM, Action.LANE: road.FREQUENT_SPREAD, Action.CROWD: road.FREQUENT_SPREAD},
    "S2": {Action.AXLE: factors.AXLE_PSI1},
    "S3": {Action.FOOTWAY: factors.FOOTWAY_WHEEL_PSI1},
    "S5": {Action.CROWD: road.FREQUENT_CROWD},
    "W": {Action.WIND: factors.WIND_PSI1},
}
_ON_WEIGHTS = dict(zip(PERMANENT, (factors.ON_STRUCTURAL, factors.ON_CARRIED), strict=True))


@dataclass(frozen=True)
class SlabCombination:
    """Forces per metre. `on_top` tells the face that is stretched."""

    name: str
    state: LimitState
    m: float
    v: float
    n: float
    on_top: bool
    terms: Terms

    @property
    def formula(self) -> str:
        return written(self.terms)


def _scaled(shares: Shares, factor: float) -> dict[Action, float]:
    return {action: factor * share for action, share in shares.items()}


def _variable_parts(present: Mapping[Action, Effect]) -> Iterator[tuple[str, LimitState, Shares]]:
    for prefix, state, on_traffic, on_wind in (
        ("SLU", LimitState.ULS, factors.ON_TRAFFIC, factors.ON_WIND),
        ("SLE-R", LimitState.CHARACTERISTIC, 1.0, 1.0),
    ):
        yield f"{prefix} G", state, {}
        for name, group in _GROUPS.items():
            if present.keys() & group:
                yield f"{prefix} {name}", state, _scaled(group, on_traffic) | {Action.WIND: on_wind * factors.WIND_PSI0}
        if Action.WIND in present:
            # ψ0 equals ψ1 for scheme 1 and for the footway, and is zero for scheme 2.
            for name in ("S1", "S3") if Action.FOOTWAY in present else ("S1",):
                yield f"{prefix} W+{name}", state, _scaled(_FREQUENT[name], on_traffic) | {Action.WIND: on_wind}
    if present.keys() & {Action.IMPACT, Action.BESIDE}:
        yield "ECC", LimitState.ACCIDENTAL, {Action.IMPACT: 1.0, Action.BESIDE: 1.0}
    yield "SLE-F G", LimitState.FREQUENT, {}
    for name, group in _FREQUENT.items():
        if present.keys() & group:
            yield f"SLE-F {name}", LimitState.FREQUENT, group
    yield "SLE-QP", LimitState.QUASI_PERMANENT, {}


def slab_combinations(effects: Mapping[Action, Effect]) -> list[SlabCombination]:
    """Each for the greatest moment (+) and the least (-), without repeats."""
    found: dict[tuple[object, ...], SlabCombination] = {}
    for name, state, shares in _variable_parts(effects):
        for sign in (1, -1):
            m, v, n, terms = 0.0, 0.0, 0.0, []
            for action, effect in effects.items():
                moment, shear, pull = effect.hogging if sign > 0 else effect.sagging
                on_moment = on_others = 1.0 if action in PERMANENT else shares.get(action, 0.0)
                if action in PERMANENT and state is LimitState.ULS:
                    on_others, on_moment = _ON_WEIGHTS[action][0], _ON_WEIGHTS[action][sign * moment < 0]
                m, v, n = m + on_moment * moment, v + on_others * shear, n + on_others * pull
                if on_moment and (moment or shear or pull):
                    terms.append((on_moment, action))
            if m or v or n:
                on_top, label = m > 0 if abs(m) > 1e-9 else sign > 0, f"{name} {'+' if sign > 0 else '-'}"
                found.setdefault((state, m, v, n, on_top), SlabCombination(label, state, m, v, n, on_top, terms))
    return list(found.values())
