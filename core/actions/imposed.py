"""Temperature, shrinkage, settlement and the friction of bearings."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import Follows, LoadCase, on_seat, summed
from pierwright.core.actions.permanent import span_weights
from pierwright.core.arrays import Floats
from pierwright.core.codes.bridge_clauses import bridge_clause
from pierwright.core.codes.ch3_actions.climate import temperature_changes
from pierwright.core.language import Message, message
from pierwright.core.model.loading import Category
from pierwright.core.structure.beam import PARTS
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat, Span, Unit
from pierwright.core.working import Step

GENERATED_TEMPERATURE = ("T+", "T-", "TG")


def joint_force(spans: Sequence[Span], strain: Callable[[Span], float]) -> float:
    """The most that any elastic half joint can push: with the deck held at the far ends of the lengths that it joins.

    Soft piers pass a push on along the bridge, and the two joints of one length oppose each other.
    """
    cuts = [-1, *(n for n, span in enumerate(spans) if span.spring), len(spans)]
    forces = (
        spans[joint].spring * sum(strain(span) * span.length for span in spans[before + 1 : after])
        for before, joint, after in zip(cuts, cuts[1:], cuts[2:], strict=False)
    )
    return max(forces, key=abs)


def free_shifts(unit: Unit, strain: Callable[[Span], float]) -> Floats:
    """Of the deck at each support, in m. It grows from the centre of the stiffnesses that hold it."""
    free = np.concatenate([[0.0], np.cumsum(unit.each(strain) * unit.lengths)])
    return np.asarray(free - unit.shares @ free)


def _stretched(pier: Pier, name: str, category: Category, what: Message, strain: Callable[[Span], float]) -> LoadCase:
    """The piers that hold one unit are pushed apart, uncracked and without relaxation."""
    parts, working = [], []
    for seat in pier.seats:
        unit = seat.unit
        # Beside a rigid abutment a pier has no share of the loads, but the deck still drags it.
        if seat.leads and unit.restraints[seat.index].along and seat.share < 1:
            shift, stiffness = float(free_shifts(unit, strain)[seat.index]), unit.restraints[seat.index].along
            parts.append(on_seat(pier, seat, FX=stiffness * shift))
            working += [
                Step("ε", message("Strain of the deck"), 1000 * strain(seat.adjacent[0]), "‰"),
                Step("δ", message("Displacement of the top"), 1000 * shift, "mm"),
                Step("F", message("Force on the pier"), stiffness * shift, "kN", "K δ"),
            ]
        if seat.share and any(span.spring for span in unit.spans):
            force = joint_force(unit.spans, strain)
            parts.append(on_seat(pier, seat, FX=math.copysign(force, sum(part[:, 0].sum() for part in parts) or force)))
            working.append(Step("Fj", message("Force of the half joints"), force, "kN", "Kj ε L"))
    cited = bridge_clause("temperature" if category is Category.TEMPERATURE else "imposed", pier.edition)
    case = LoadCase(name, category, what, cited, summed(pier, parts), working=tuple(working), follows=Follows.ALONG)
    # The bound on the half joints has no sense of its own. Warming and cooling already give both.
    elastic = any(span.spring for seat in pier.seats for span in seat.unit.spans)
    return replace(case, reversible=elastic and category is Category.IMPOSED)


def _gradient(pier: Pier) -> LoadCase:
    difference = pier.setting.climate.gradient

    def reaction(seat: Seat) -> float:
        """By virtual work, on the shape that a unit settlement gives."""
        turns = seat.unit.beam.turns(seat.index)[seat.carried]
        moments = seat.unit.each(lambda s: s.rigidity * 1e-6 * s.deck.expansion * difference / s.deck.depth)
        return float(turns @ moments[seat.carried])

    forces = summed(pier, (on_seat(pier, seat, FZ=reaction(seat)) for seat in pier.seats if seat.unit.continuous))
    what, cited = message("Temperature gradient"), bridge_clause("temperature", pier.edition)
    working = (Step("ΔT", message("Top less bottom"), difference, "°C"),)
    return LoadCase("TG", Category.TEMPERATURE, what, cited, forces, None, working, Follows.DOWN, True)


def temperature_cases(pier: Pier) -> list[LoadCase]:
    warming, cooling = temperature_changes(pier.setting.climate, pier.edition)
    warm, cool = (
        message("Warming by {change} °C", change=round(warming, 1)),
        message("Cooling by {change} °C", change=round(cooling, 1)),
    )
    return [
        _stretched(pier, "T+", Category.TEMPERATURE, warm, lambda span: 1e-6 * span.deck.expansion * warming),
        _stretched(pier, "T-", Category.TEMPERATURE, cool, lambda span: -1e-6 * span.deck.expansion * cooling),
        _gradient(pier),
        _stretched(
            pier, "SH", Category.IMPOSED, message("Shrinkage and creep"), lambda span: -span.deck.shrinkage / 1000
        ),
    ]


def settlement_cases(pier: Pier) -> list[LoadCase]:
    """Any of the supports may settle: one case takes those that load this pier, the other those that relieve it."""
    gains = {}
    for seat in pier.seats:
        if seat.unit.continuous:
            beam, settlements = seat.unit.beam, np.array([r.settlement for r in seat.unit.restraints])
            stiffness = beam.springs * beam.reaction_line(seat.index)[0][::PARTS]
            stiffness[seat.index] = 0.0
            stiffness[seat.index] = -stiffness.sum()
            gains[seat] = stiffness * settlements
    cited = bridge_clause("imposed", pier.edition)
    return [
        LoadCase(
            name,
            Category.IMPOSED,
            what,
            cited,
            summed(pier, (on_seat(pier, seat, FZ=float(gain[sign * gain > 0].sum())) for seat, gain in gains.items())),
            follows=Follows.DOWN,
        )
        for name, sign, what in (
            ("SET+", 1, message("Settlements that load the pier")),
            ("SET-", -1, message("Settlements that relieve the pier")),
        )
    ]


def permanent_friction(pier: Pier, cases: Sequence[LoadCase]) -> LoadCase:
    """The friction of the two sides is added."""
    mu, share = pier.setting.generated.friction_coefficient, pier.setting.generated.friction_permanent_share
    loads = [float(s.sliding.area(s.supports[:-1], s.supports[1:]) @ span_weights(pier, s, cases)) for s in pier.seats]
    forces = summed(pier, (on_seat(pier, s, FX=mu * share * load) for s, load in zip(pier.seats, loads, strict=True)))
    working = (
        Step("VG", message("Load on the sliding bearings"), sum(loads), "kN"),
        Step("F", message("Friction force"), mu * share * sum(loads), "kN", f"{mu:g} · {share:g} VG"),
    )
    case = LoadCase(
        "FG", Category.FRICTION, message("Friction under the weights"), bridge_clause("friction", pier.edition), forces
    )
    return replace(case, working=working, follows=Follows.ALONG, reversible=True)
