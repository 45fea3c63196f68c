"""Temperature, shrinkage, settlement and the friction of bearings."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from pierwright.core.actions.cases import FX, PIER_FORCE, Follows, LoadCase, cited_for, on_seat, summed
from pierwright.core.actions.permanent import span_weights
from pierwright.core.actions.placing import FRICTION_COEFFICIENT, FRICTION_FORCE, friction_clause
from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch3_actions.temperature import TEMPERATURE, uniform_change
from pierwright.core.codes.ch5_bridges.permanent import RAIL_IMPOSED, ROAD_IMPOSED, UNCRACKED_AND_UNRELAXED
from pierwright.core.language import N_, message
from pierwright.core.model.deck import Deck
from pierwright.core.model.loading import Category
from pierwright.core.structure.beam import PARTS
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat, Span, Unit
from pierwright.core.units import scale_of

GENERATED_TEMPERATURE = ("T+", "T-", "TG")

_EXPANSION = Quantity("αT", N_("Thermal expansion"), "‰/°C")
_STRAIN = Quantity("ε", N_("Strain of the deck"), "‰")
_SHIFT = Quantity("δ", N_("Displacement of the top"), "mm")
_STIFFNESS = Quantity("K", N_("Stiffness of the pier and its bearings"), "kN/m")
_JOINT_FORCE = Quantity("Fj", N_("Force of the half joints"), "kN")
_GRADIENT = Quantity("ΔT", N_("Top less bottom"), "°C")
_SLIDING_WEIGHT = Quantity("VG", N_("Load on the sliding bearings"), "kN")
_WEIGHT_SHARE = Quantity("kG", N_("Share of the permanent load"))
_PER_MILLE, _MILLIONTH, _MM = scale_of("‰"), 1e-6, scale_of("mm")


def per_degree(span: Span) -> float:
    """The strain of a span for each °C."""
    return _MILLIONTH * span.deck.expansion


def shortening(span: Span) -> float:
    """The strain of a span by shrinkage and creep, as a positive number."""
    return _PER_MILLE * span.deck.shrinkage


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
    """The displacement of the deck at each support, in m. It grows from the centre of the stiffnesses that hold it."""
    free = np.concatenate([[0.0], np.cumsum(unit.each(strain) * unit.lengths)])
    return np.asarray(free - unit.shares @ free)


def _restrained(work: Working, pier: Pier, strain: Callable[[Span], float]) -> Floats:
    """The forces on the bearings as the deck changes its length, and so moves the piers that hold it."""
    parts = []
    for seat in pier.seats:
        unit = seat.unit
        # Beside a rigid abutment a pier has no share of the loads, but the deck still drags it.
        if seat.leads and unit.restraints[seat.index].along and seat.share < 1:
            work.given(_SHIFT, float(free_shifts(unit, strain)[seat.index]) / _MM)
            work.given(_STIFFNESS, unit.restraints[seat.index].along)
            parts.append(on_seat(pier, seat, FX=work.derive(PIER_FORCE, "K δ")))
        if seat.share and any(span.spring for span in unit.spans):
            force = work.given(_JOINT_FORCE, joint_force(unit.spans, strain))
            sense = sum(part[:, FX].sum() for part in parts) or force
            parts.append(on_seat(pier, seat, FX=math.copysign(force, sense)))
    return summed(pier, parts)


def _uniform_change(pier: Pier, warming: bool) -> LoadCase:
    """Each deck takes the temperature of its own kind."""
    work, strains, changes = Working(pier.edition), dict[Deck, float](), []
    for deck in dict.fromkeys(span.deck for seat in pier.seats for span in seat.unit.spans):
        changes.append(uniform_change(work, pier.setting.climate, deck, warming=warming))
        work.given(_EXPANSION, _MILLIONTH * deck.expansion / _PER_MILLE)
        strains[deck] = _PER_MILLE * work.derive(_STRAIN, "αT ΔTexp" if warming else "-αT ΔTcon")
    forces = _restrained(work, pier, lambda span: strains[span.deck])
    name, text = ("T+", N_("Warming by {change} °C")) if warming else ("T-", N_("Cooling by {change} °C"))
    what, cited = message(text, change=round(max(changes), 1)), TEMPERATURE.under(pier.edition)
    cited = cited.noting(UNCRACKED_AND_UNRELAXED)
    return LoadCase(name, Category.TEMPERATURE, what, cited, forces, None, work.steps, Follows.ALONG)


def _shrinkage(pier: Pier) -> LoadCase:
    work = Working(pier.edition, _STRAIN.step(-pier.seats[0].adjacent[0].deck.shrinkage))
    forces = _restrained(work, pier, lambda span: -shortening(span))
    what, cited = message("Shrinkage and creep"), cited_for(pier, ROAD_IMPOSED, RAIL_IMPOSED)
    # The bound on the half joints has no sense of its own. Warming and cooling already give both.
    elastic = any(span.spring for seat in pier.seats for span in seat.unit.spans)
    return LoadCase("SH", Category.IMPOSED, what, cited, forces, None, work.steps, Follows.ALONG, elastic)


def _gradient(pier: Pier) -> LoadCase:
    difference = pier.setting.climate.gradient

    def reaction(seat: Seat) -> float:
        """By virtual work, on the shape that a unit settlement gives."""
        turns = seat.unit.beam.turns(seat.index)[seat.carried]
        moments = seat.unit.each(lambda s: s.rigidity * per_degree(s) * difference / s.deck.depth)
        return float(turns @ moments[seat.carried])

    forces = summed(pier, (on_seat(pier, seat, FZ=reaction(seat)) for seat in pier.seats if seat.unit.continuous))
    what, cited = message("Temperature gradient"), TEMPERATURE.under(pier.edition)
    working = (_GRADIENT.step(difference),)
    return LoadCase("TG", Category.TEMPERATURE, what, cited, forces, None, working, Follows.DOWN, True)


def temperature_cases(pier: Pier) -> list[LoadCase]:
    """Warming, cooling and the gradient, then shrinkage, which acts as a cooling does."""
    return [_uniform_change(pier, True), _uniform_change(pier, False), _gradient(pier), _shrinkage(pier)]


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
    cited = cited_for(pier, ROAD_IMPOSED, RAIL_IMPOSED)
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
    work = Working(pier.edition, FRICTION_COEFFICIENT.step(mu), _WEIGHT_SHARE.step(share))
    work.given(_SLIDING_WEIGHT, sum(loads))
    work.derive(FRICTION_FORCE, "μ kG VG")
    what, cited = message("Friction under the weights"), friction_clause(pier)
    return LoadCase("FG", Category.FRICTION, what, cited, forces, None, work.steps, Follows.ALONG, True)
