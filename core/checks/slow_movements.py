"""The working of the movements that static actions cause along L: temperature, shrinkage and the sway of piers."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch3_actions import temperature
from pierwright.core.codes.ch5_bridges import restraints, rfi_travel
from pierwright.core.codes.ch5_bridges.factors import GAMMA_EPSILON, factors_of
from pierwright.core.codes.ch7_seismic.joints import d_s
from pierwright.core.language import message
from pierwright.core.model.deck import Deck
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Climate
from pierwright.core.structure.units import Span
from pierwright.core.working import Term

_LEAST_LENGTH = 1e-3  # m


@dataclass(frozen=True)
class FreeLength:
    """The deck between a point and its fixed point: its length in m, and its movements there in mm.

    `per_degree` is for 1 °C. `decks` has one of each material, and `stated_change` is the engineer's ΔT, if any.
    """

    length: float
    per_degree: float
    shrinkage: float
    decks: tuple[Deck, ...]
    stated_change: float | None


@dataclass(frozen=True)
class Sway:
    """The movement of a deck on a support: a force in kN on a pier of a stiffness in kN/m, and that in its bearings."""

    force: float = 0.0
    stiffness: float = math.inf
    bearings: float = 0.0

    @property
    def total(self) -> float:
        """In mm."""
        return 1000 * self.force / self.stiffness + self.bearings


def greatest_sway(sways: Iterable[Sway]) -> Sway:
    """One that is unknown counts as the greatest."""
    return max(sways, key=lambda sway: math.inf if math.isnan(sway.total) else sway.total, default=Sway())


def one_of_each_material(spans: Iterable[Span]) -> tuple[Deck, ...]:
    return tuple({span.deck.material: span.deck for span in spans}.values())


@lru_cache(maxsize=64)
def _design_change(climate: Climate, deck: Deck, edition: Edition, is_rail: bool, warming: bool) -> tuple[Term, ...]:
    """The working of the warming or the cooling for the travel, which is its last line."""
    work, formula = Working(edition), temperature.delta_T_exp_d if warming else temperature.delta_T_con_d
    if edition is Edition.NTC2008:
        temperature.uniform_change(work, climate, deck, warming=warming)
        work.apply(restraints.with_half_more(formula))
        return tuple(work.terms)
    temperature.design_change(work, climate, deck, warming=warming)
    if is_rail:
        work = Working(edition, *work.terms[:-1])
        work.apply(rfi_travel.at_least_half_more(formula))
    return tuple(work.terms)


def write_free_movements(work: Working, free: FreeLength, climate: Climate, is_rail: bool) -> None:
    """Write down Dt, Dc and Dsh. Where the spans differ, α and ε are their means and the worst deck gives ΔT."""
    shrinkage = restraints.D_sh_rail if is_rail else restraints.D_sh
    if max(free.per_degree, free.shrinkage) < 1e-9:
        work.given(restraints.LENGTH, free.length)
        for formula in (restraints.D_t, restraints.D_c, shrinkage):
            work.given(formula.result, 0.0)
        return
    for warming, formula in ((True, temperature.delta_T_exp_d), (False, temperature.delta_T_con_d)):
        if free.stated_change:
            work.given(formula.result, free.stated_change)
        else:
            changes = (_design_change(climate, deck, work.edition, is_rail, warming) for deck in free.decks)
            above = {term.symbol: term for term in work.terms}
            lines = max(changes, key=lambda terms: float(terms[-1].values))
            work.add(*(line for line in lines if line.formula or above.get(line.symbol) != line))
    # Spans of different materials can move a point that lies at the centre of their supports.
    length = max(free.length, _LEAST_LENGTH)
    work.apply(restraints.D_t, L=length, alpha=free.per_degree / length)
    work.apply(restraints.D_c)
    work.apply(shrinkage, epsilon=free.shrinkage / length)


def write_sway(work: Working, sways: Sequence[Sway]) -> float:
    """Write down Dp, the sum of the sways of the parts, and return it."""
    terms = []
    for n, sway in enumerate(sways, start=1):
        if sway.force:
            work.given(Quantity(f"Fp{n}", message("Force on the pier"), "kN"), sway.force)
            work.given(Quantity(f"Kp{n}", message("Its cracked stiffness"), "kN/m"), sway.stiffness)
            terms.append(f"Fp{n} / Kp{n}")
        if sway.bearings:
            work.given(Quantity(f"vb{n}", message("Movement in the bearings that hold"), "mm"), sway.bearings)
            terms.append(f"vb{n}")
    return float(work.derive(restraints.D_P, " + ".join(terms) or "0"))


def write_static_displacement(work: Working, is_rail: bool, *, ultimate: bool) -> float:
    """Write down Δs, from the free movements and the sway above, and return it."""
    if is_rail or not ultimate:
        return float(work.apply(restraints.Delta_s_unfactored))
    factors = factors_of(is_rail)
    work.given(GAMMA_EPSILON, factors.A1.imposed.unfavourable, factors.gamma_clause.under(work.edition))
    return float(work.apply(restraints.Delta_s))


def write_movement_before_earthquake(work: Working, is_rail: bool) -> float:
    """Write down ds, from the free movements above, and return it."""
    factors = factors_of(is_rail)
    work.given(d_s.terms["psi_2"], factors.temperature.psi2, factors.psi_clause.under(work.edition))
    return float(work.apply(d_s))
