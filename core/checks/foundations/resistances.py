"""The axial resistance of the piles, stated or from the soil, against their loads."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.foundations.pile_loads import PileLoads
from pierwright.core.checks.foundations.soffit import at_SLD
from pierwright.core.checks.records import Check, Series
from pierwright.core.codes.book import Clause, Quantity, Working
from pierwright.core.codes.ch6_geotechnics import axial_piles as rules
from pierwright.core.codes.ch6_geotechnics.lateral_piles import BEAM_ON_SPRINGS
from pierwright.core.codes.ch6_geotechnics.quantities import AXIAL_FORCE
from pierwright.core.components import VL, VT, N
from pierwright.core.errors import InputError
from pierwright.core.foundations.axial import axial_resistance
from pierwright.core.foundations.group import distances, moment_shares, moments_about_centre
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import N_, Message, message
from pierwright.core.model.forces import LimitState
from pierwright.core.model.foundation import Piles
from pierwright.core.working import Term

_LENGTH_STEP, _LONGEST = 0.5, 80.0
_COMPRESSION, _TENSION = Quantity("Fc,d", N_("Compression"), "kN"), Quantity("Ft,d", N_("Tension"), "kN")
_RELIEF = Quantity("ΔN", N_("From buoyancy and the soil lost to scour"), "kN")
IN_THE_LONG_TERM = message("With the clay drained, in the long term.")


@dataclass(frozen=True)
class PileResistance:
    """One axial resistance of a pile in kN, and the lines that lead to it. It is NaN if the `remark` says why."""

    value: float
    lines: Sequence[Term] = ()
    remark: Message | None = None


@dataclass(frozen=True)
class PileResistances:
    """The design resistances of a pile of one length, and the limit resistance of its shaft."""

    compression: PileResistance
    tension: PileResistance
    shaft: PileResistance


def stated_at(piles: Piles, name: str, length: float) -> float:
    """A stated resistance in kN, on the straight line between the stated lengths. It is NaN beyond them."""
    stated = (
        (row.length, getattr(row, name), row.compression if name == "seismic" else None) for row in piles.resistance
    )
    rows = sorted((at, usual if own is None else own) for at, own, usual in stated if (own, usual) != (None, None))
    lengths, values = np.array(rows).reshape(-1, 2).T
    return float(np.interp(length, lengths, values, left=math.nan, right=math.nan)) if rows else math.nan


def resistance_at(plan: Substructure, length: float, seismic: bool) -> PileResistances:
    """The stated resistances, or those of the soil: each the lesser of the short and the long term."""
    piles = plan.piles
    if piles.resistance:
        names = ("seismic" if seismic else "compression", "tension", "shaft")
        quantities = zip(names, (rules.R_cd, rules.R_td, rules.R_s), strict=True)
        return PileResistances(
            *(_stated(formula.result, stated_at(piles, name, length)) for name, formula in quantities)
        )
    found = []
    try:
        for ground in plan.grounds(seismic):
            pile = axial_resistance(ground, piles.kind, plan.diameter, length, plan.edition)
            parts = (
                (pile.compression, pile.of_compression),
                (pile.tension, pile.of_tension),
                (pile.shaft, pile.of_shaft),
            )
            found.append([PileResistance(*part, IN_THE_LONG_TERM if ground.long_term else None) for part in parts])
    except InputError as error:
        return PileResistances(*3 * [PileResistance(math.nan, (), message("{fault}", fault=str(error)))])
    return PileResistances(*(min(each, key=lambda one: one.value) for each in zip(*found, strict=True)))


def _stated(quantity: Quantity, value: float) -> PileResistance:
    if math.isnan(value):
        return PileResistance(value, (), message("This resistance is not stated for the length of the pile."))
    return PileResistance(value, [quantity.term(value)])


def _write_efficiency(work: Working, plan: Substructure) -> float:
    """A free layout counts as the square grid of as many piles at its least spacing."""
    piles, count = plan.piles, len(plan.places)
    if piles.efficiency or count == 1:
        return float(work.given(rules.E.result, piles.efficiency or 1.0))
    side = math.ceil(math.sqrt(count))
    rows, columns = (piles.grid.count_L, piles.grid.count_T) if piles.grid else (side, math.ceil(count / side))
    spacing = float(distances(plan.places).min())
    return float(work.apply(rules.E, D=plan.diameter, s=spacing, n_L=float(rows), n_T=float(columns)))


@dataclass(frozen=True)
class _Demand:
    """The side of a check that does not change with the length of the piles. Its last line is the force, in kN."""

    check: Check
    rows: Indices
    lines: list[Term]
    seismic: bool
    is_SLD: bool = False


class AxialChecks:
    """The axial checks of a pile group at any length. `weaker` holds its loads at SLD, if they may govern."""

    def __init__(self, forces: PierForces, loads: PileLoads, weaker: PileLoads | None = None) -> None:
        self.loads, self.plan, self._of_group = loads, loads.plan, Working(loads.plan.edition)
        self.efficiency = _write_efficiency(self._of_group, self.plan)
        self._static, seismic = (
            forces.rows_in(LimitState.ULS, LimitState.ACCIDENTAL),
            forces.rows_in(LimitState.SEISMIC),
        )
        demands = [*self._ultimate(loads, self._static, False), *self._ultimate(loads, seismic, True)]
        if weaker:
            demands += self._ultimate(weaker, seismic, True, is_SLD=True)
        if forces.pier.setting.rail:
            rows = forces.rows_in(LimitState.CHARACTERISTIC)
            demands.append(_Demand(Check.PILE_SERVICE, rows, self._most_compressed(loads, rows), False))
        self._demands = [demand for demand in demands if len(demand.rows)]

    def greatest(self, check: Check, *seismic: bool) -> float:
        """The greatest demand of a check in kN, over the static rows, the seismic ones or both; 0 if there is none."""
        own = (demand for demand in self._demands if demand.check is check and demand.seismic in seismic)
        return max((float(np.max(demand.lines[-1].values)) for demand in own), default=0.0)

    def _pile_force(self, loads: PileLoads, rows: Indices, piles: Indices) -> Working:
        """The working of Ni, for one of the `piles` in each row."""
        plan, work, forces = self.plan, Working(self.plan.edition), loads.soffit[rows]
        (M_L, M_T), (k_L, k_T) = moments_about_centre(plan.places, forces).T, moment_shares(plan.places)[piles].T
        work.given(Quantity("i", N_("Number of the pile")), (piles + 1).astype(np.float64))
        from_soil = BEAM_ON_SPRINGS.under(plan.edition) if plan.piles.alpha is None else None
        work.given(rules.N_i.terms["alpha"], loads.head_arms[rows], from_soil)
        acting = {"N": forces[:, N], "V_L": forces[:, VL], "V_T": forces[:, VT], "M_L": M_L, "M_T": M_T}
        work.apply(rules.N_i, **acting, n=float(len(plan.places)), k_L=k_L, k_T=k_T)
        return work

    def _most_compressed(self, loads: PileLoads, rows: Indices) -> list[Term]:
        work = self._pile_force(loads, rows, loads.each.axial[rows].argmin(axis=1))
        work.derive(_COMPRESSION, "max(-Ni; 0)")
        return work.terms

    def _ultimate(self, loads: PileLoads, rows: Indices, seismic: bool, is_SLD: bool = False) -> Iterator[_Demand]:
        yield _Demand(Check.PILE_COMPRESSION, rows, self._most_compressed(loads, rows), seismic, is_SLD)
        pulled = rows[loads.lightest[rows].max(axis=1) > 1e-6]
        work = self._pile_force(loads, pulled, piles := loads.lightest[pulled].argmax(axis=1))
        work.given(_RELIEF, loads.relief[piles])
        work.derive(_TENSION, "Ni + ΔN")
        yield _Demand(Check.PILE_TENSION, pulled, work.terms, seismic, is_SLD)
        work = Working(self.plan.edition, AXIAL_FORCE.term(loads.soffit[rows, N]))
        work.derive(_COMPRESSION, "max(-N; 0)")
        yield _Demand(Check.PILE_GROUP, rows, work.terms, seismic, is_SLD)

    def _resistance(self, check: Check, found: PileResistances) -> tuple[Clause, PileResistance]:
        if check is Check.PILE_GROUP:
            clause, formula, single = rules.GROUP_RESISTANCE, rules.R_g, found.compression
        elif check is Check.PILE_SERVICE:
            clause, formula, single = rules.RAILWAY_SERVICE, rules.Q_lim, found.shaft
        else:
            return rules.AXIAL_RESISTANCE, found.tension if check is Check.PILE_TENSION else found.compression
        if math.isnan(single.value):
            return clause, single
        work = Working(self.plan.edition, *single.lines)
        if check is Check.PILE_GROUP:
            work.add(*(term for term in self._of_group.terms if term not in single.lines))
            work.given(formula.terms["n"], float(len(self.plan.places)))
        return clause, PileResistance(work.apply(formula), work.terms, single.remark)

    def at_length(self, length: float) -> Iterator[Series]:
        """The checks of piles of that length in m, under the forces of the present ones."""
        edition, found = self.plan.edition, dict[bool, PileResistances]()
        for demand in self._demands:
            if demand.seismic not in found:
                found[demand.seismic] = resistance_at(self.plan, length, demand.seismic)
            clause, limit = self._resistance(demand.check, found[demand.seismic])
            acting, resisting = (np.full(len(demand.rows), each) for each in (demand.lines[-1].values, limit.value))
            lines = [*demand.lines, *limit.lines]
            series = Series(demand.check, clause.under(edition), demand.rows, acting, resisting, "kN", lines)
            series = series.remarked(limit.remark) if limit.remark else series
            yield from at_SLD([series], edition) if demand.is_SLD else [series]

    @cached_property
    def lengths(self) -> Floats:
        """The lengths in m that are worth trying."""
        stated = [row.length for row in self.plan.piles.resistance]
        first, last = (min(stated), max(stated)) if stated else (2.0, max(_LONGEST, 1.2 * self.plan.piles.length))
        return np.unique([*np.arange(math.ceil(first), last, _LENGTH_STEP), last, *stated])

    @cached_property
    def shortest_length(self) -> float:
        """The first of `lengths` that passes every axial check; NaN if none does."""
        if not len(self._static):
            return math.nan
        passing = (n for n in self.lengths.tolist() if all((s.cs >= 1).all() for s in self.at_length(n)))
        return next(passing, math.nan)
