"""Slips in the imported reactions and in the combinations."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from pierwright.core.analysis.seismic import SEISMIC_TRAFFIC, earthquake_of
from pierwright.core.checks.piers.viaduct_result import ViaductResult
from pierwright.core.language import N_, message
from pierwright.core.model.forces import SERVICE_STATES, LimitState
from pierwright.core.model.loading import PERMANENT, Category
from pierwright.core.model.paths import Path
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.studies.input_warnings.warning import InputWarning, WarningKind, listed

_COMBINATIONS: Path = ("viaduct", "combinations")
# By the switch of a generated action, the imported cases that would stand for the same.
_SAME_ACTION = {
    "permanent": PERMANENT,
    "wind": (Category.WIND,),
    "snow": (Category.SNOW,),
    "imposed": (Category.TEMPERATURE, Category.IMPOSED),
    "friction": (Category.FRICTION, Category.TRAFFIC_FRICTION),
}
_USUAL_DECK_WEIGHT = 5.0, 2000.0  # kN/m
_GREATEST_FACTOR = 3.0


def _weights(viaduct: Viaduct) -> Iterator[InputWarning]:
    permanent = {case.name for case in viaduct.case if case.category in PERMANENT}
    spans = [0.0, *(support.span or 0.0 for support in viaduct.support[:-1]), 0.0]
    carried = {s.reactions: (spans[n] + spans[n + 1]) / 2 for n, s in enumerate(viaduct.support)}
    for n, reactions in enumerate(viaduct.reaction_set):
        path, totals = ("viaduct", "reaction_set", n), dict.fromkeys(sorted(permanent), 0.0)
        for row in reactions.reaction:
            if row.case in permanent:
                totals[row.case] += row.FZ
        weight = sum(map(abs, totals.values()))
        if lifting := [name for name, total in totals.items() if total < -1e-3 * weight]:
            text = N_("The weights {names} lift the pier. FZ is the force of the deck, positive downwards.")
            yield InputWarning(WarningKind.SIGN, path, message(text, names=listed(lifting)))
        if weight and (length := carried.get(reactions.id)):
            low, high = 0.0 if viaduct.generated.permanent else _USUAL_DECK_WEIGHT[0], _USUAL_DECK_WEIGHT[1]
            if not low <= weight / length <= high:
                text = N_("These weights make a deck of {weight} kN/m. Were they typed in N, daN or MN?")
                yield InputWarning(WarningKind.UNITS, path, message(text, weight=float(f"{weight / length:.3g}")))


def _imported(viaduct: Viaduct) -> Iterator[InputWarning]:
    used, own = {support.reactions for support in viaduct.support}, viaduct.combinations
    sets = [reactions for reactions in viaduct.reaction_set if reactions.id in used]
    loaded = {row.case for reactions in sets for row in reactions.reaction if row.FX or row.FY or row.FZ}
    cases = [case for case in viaduct.case if case.name in loaded]
    for switch, kinds in _SAME_ACTION.items():
        # In your own combinations a generated action counts only through its column; a weight hardly lacks one.
        names = [case.name for case in cases if case.category in kinds and (switch == "permanent" or not own.in_use)]
        if names and getattr(viaduct.generated, switch):
            text = message("It is generated, and also imported as {names}.", names=listed(names))
            yield InputWarning(WarningKind.TWICE, ("viaduct", "generated", switch), text)
    for n, reactions in enumerate(viaduct.reaction_set):
        counts = Counter(row for row in reactions.reaction if row.FX or row.FY or row.FZ)
        if twice := list(dict.fromkeys(row.case for row, count in counts.items() if count > 1)):
            text = message("Some rows of {names} are given twice, and add up.", names=listed(twice))
            yield InputWarning(WarningKind.TWICE, ("viaduct", "reaction_set", n), text)
    if sets and (empty := [case.name for case in viaduct.case if case.name not in loaded]):
        yield InputWarning(
            WarningKind.NO_EFFECT, _COMBINATIONS, message("No pier has reactions for {names}.", names=listed(empty))
        )
    if own.in_use:
        acting = _acting(viaduct)
        idle = [case.name for case in cases if case.name not in acting]
    else:
        idle = [case.name for case in cases if case.category is Category.TRAFFIC_PART]
    if idle:
        yield InputWarning(
            WarningKind.COMBINATIONS, _COMBINATIONS, message("In no combination: {names}.", names=listed(idle))
        )


def _acting(viaduct: Viaduct) -> set[str]:
    own = viaduct.combinations
    return {name for n, name in enumerate(own.cases) if any(row.factors[n] for row in own.combination)}


def _matrix(viaduct: Viaduct) -> Iterator[InputWarning]:
    own = viaduct.combinations
    if not own.in_use:
        if own.combination:
            yield InputWarning(
                WarningKind.NO_EFFECT, _COMBINATIONS, message("Your own combinations are stored, but not in use.")
            )
        return
    factors = np.array([row.factors for row in own.combination]).reshape(len(own.combination), len(own.cases))
    structural = {"G1", *(case.name for case in viaduct.case if case.category is Category.STRUCTURAL)}
    weights = factors[:, [name in structural for name in own.cases]]
    in_service = np.array([row.limit_state in SERVICE_STATES for row in own.combination], dtype=bool)
    for text, wrong in (
        (N_("A factor is above 3 in {names}."), (np.abs(factors) > _GREATEST_FACTOR).any(axis=1)),
        (N_("The structural weight is missing or reversed in {names}."), (weights <= 0).any(axis=1)),
        (
            N_("The weight is factored as for ULS in the service rows {names}."),
            in_service & (weights > 1.2).any(axis=1),
        ),
    ):
        if wrong.any():
            names = [own.combination[n].name for n in np.flatnonzero(wrong)]
            yield InputWarning(WarningKind.COMBINATIONS, _COMBINATIONS, message(text, names=listed(names)))


def load_warnings(viaduct: Viaduct) -> Iterator[InputWarning]:
    yield from _weights(viaduct)
    yield from _imported(viaduct)
    yield from _matrix(viaduct)


def computed_warnings(result: ViaductResult) -> Iterator[InputWarning]:
    """Those that show only in the forces."""
    viaduct, piers = result.viaduct, dict.fromkeys(result.piers.values())
    lifted = set()
    for pier in piers:
        rows = pier.forces.rows_in(LimitState.ULS, *SERVICE_STATES)
        if (pier.forces.at_stations[rows][:, [0, pier.body.base], 0] > 0).any():
            lifted.add(pier)
    if positions := [n for n, pier in result.piers.items() if pier in lifted]:
        names = listed([viaduct.support[n].name for n in positions])
        text = message("Static loads put {names} in tension. Check the weights and their sign.", names=names)
        yield InputWarning(WarningKind.SIGN, ("viaduct", "support", positions[0]), text)
    if viaduct.combinations.in_use:
        known = {SEISMIC_TRAFFIC, *_acting(viaduct), *(case.name for case in viaduct.case)}
        made = dict.fromkeys(earthquake_of(case) or case.name for pier in piers for case in pier.forces.cases)
        if idle := [name for name in made if name not in known]:
            text = message("Generated, but in no combination: {names}.", names=listed(idle))
            yield InputWarning(WarningKind.COMBINATIONS, _COMBINATIONS, text)
