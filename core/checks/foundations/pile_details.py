"""Piles in an earthquake: they stay within yield (NTC 7.9.2), and have ductile details where they may not (7.2.5)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.foundations.pile_loads import PileLoads
from pierwright.core.checks.foundations.pile_members import axial_range, hinge_reach
from pierwright.core.checks.foundations.slab import series_of
from pierwright.core.checks.foundations.soffit import rise_to_elastic
from pierwright.core.checks.piers.yielding import within_yield
from pierwright.core.checks.records import WHOLE_SECTION, Check, CheckRecord, Series, requirement
from pierwright.core.checks.results import SectionResult
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch7_seismic import foundations as rules
from pierwright.core.foundations.substructure import PlacedCage
from pierwright.core.language import N_, Message, message
from pierwright.core.model.forces import LimitState
from pierwright.core.model.reinforcement import StirrupKind
from pierwright.core.model.settings import Edition
from pierwright.core.section.built import BuiltSection
from pierwright.core.units import in_unit

_ELASTIC_MOMENT = Quantity("ME", N_("Moment with q = 1"), "kNm")


def yield_checks(cage: SectionResult) -> list[Series]:
    """The seismic rows of a cage against Myd. NTC 2008 is not known to ask for it."""
    table, built = cage.section.forces, cage.built
    rows = table.rows_in(LimitState.SEISMIC)
    if built.edition is Edition.NTC2008 or not len(rows):
        return []
    cited, rows = rules.ELASTIC_FOUNDATIONS.under(built.edition), rows[_outermost(table.bending[rows])]
    if _has_hoops(built) and in_unit(float(built.bars.areas.sum()), "mm²") >= rules.A_s_min(A_c=_area(built)):
        cited = cited.noting(rules.NO_DISSIPATION_IN_PILES)
    return within_yield(built, rows, table.bending[rows], cited)


def _outermost(forces: Floats) -> Indices:
    """The rows of N, ML and MT on the upper hull of N against M.

    Each row needs a moment-curvature curve. The yield domain of a round pile is convex, so these rows bound the rest.
    """
    axial, moment, hull = forces[:, 0], np.hypot(*forces[:, 1:].T), list[int]()
    for row in np.lexsort((-moment, axial)).tolist():
        if hull and axial[hull[-1]] == axial[row]:
            continue
        while len(hull) > 1 and moment[hull[-1]] <= np.interp(
            axial[hull[-1]], axial[ends := [hull[-2], row]], moment[ends]
        ):
            hull.pop()
        hull.append(row)
    return np.sort(hull)


def _has_hoops(built: BuiltSection) -> bool:
    return built.stirrups is not None and built.stirrups.kind is StirrupKind.HOOPS


def _area(built: BuiltSection) -> float:
    return float(built.geometry.properties.area)


@dataclass(frozen=True)
class _WorstBending:
    """The axial force, the moment and MRd of the row in which a cage is most used, in kN and kNm."""

    axial: float
    moment: float
    resistance: float

    @classmethod
    def of(cls, loads: PileLoads, cage: PlacedCage, axial: Floats, moment: Floats, rows: Indices) -> "_WorstBending":
        moments = np.tile(np.maximum(moment * loads.shares_below(cage.top)[rows, 1], 1e-3), 2)
        trials = np.column_stack([axial_range(axial, loads.relief, cage), moments, 0 * moments])
        factors = np.nan_to_num(cage.built.domain().at_constant_axial(trials).factors)
        worst = int(factors.argmin())
        return cls(float(trials[worst, 0]), float(moments[worst]), float(moments[worst] * factors[worst]))

    @property
    def is_beyond(self) -> bool:
        return self.moment > self.resistance

    def working(self, edition: Edition) -> Working:
        return Working(
            edition, q.N_Ed.term(self.axial), _ELASTIC_MOMENT.term(self.moment), q.M_Rd.term(self.resistance)
        )


def _rule(work: Working, demand: str, text: Message) -> CheckRecord:
    """The line `demand` of a working against its last line."""
    cited = rules.DISSIPATIVE_ZONES.under(work.edition)
    return series_of(Check.PILE_DUCTILITY, cited, WHOLE_SECTION, work, demand).remarked(text).record(0, "", ())


def may_hinge(forces: PierForces, loads: PileLoads) -> bool:
    """Whether the earthquake with q = 1 takes a cage beyond its bending resistance."""
    rows = forces.rows_in(LimitState.SEISMIC)
    if not (forces.seismic and len(rows)):
        return False
    axial, moment = loads.raised_by(rise_to_elastic(forces, forces.seismic, rows), rows)
    return any(_WorstBending.of(loads, cage, axial, moment, rows).is_beyond for cage in loads.plan.cages)


def ductility_records(forces: PierForces, loads: PileLoads, cages: list[SectionResult]) -> list[CheckRecord]:
    """The rules of 7.2.5 for piles that may hinge. That on shear holds along the whole pile.

    The others apply near the head, and to any deeper cage that the elastic earthquake would take to its limit.
    """
    rows, plan = forces.rows_in(LimitState.SEISMIC), loads.plan
    if not (forces.seismic and len(rows)):
        return []
    # To rule out a hinge the axial forces must rise too. The limit of 1.5 MRd is at the design ones.
    axial, moment = loads.raised_by(rise_to_elastic(forces, forces.seismic, rows), rows)
    elastic = [_WorstBending.of(loads, cage, axial, moment, rows) for cage in plan.cages]
    if not any(each.is_beyond for each in elastic):
        text = message("The pile stays within its resistance with q = 1.")
        return [_rule(each.working(plan.edition), _ELASTIC_MOMENT.symbol, text) for each in elastic]
    records, reach, compression = list[CheckRecord](), hinge_reach(plan, True), float(loads.each.axial[rows].min())
    for checked, cage, worst in zip(cages, plan.cages, elastic, strict=True):
        if plan.edition is not Edition.NTC2008:
            records += _shear_margin(checked)
        if cage.top < reach or worst.is_beyond:
            records.append(_least_bars(cage.built))
            if plan.edition is not Edition.NTC2008:
                bending = _WorstBending.of(loads, cage, loads.each.axial[rows], moment, rows)
                records += [_hoops(cage.built), *_limits(cage.built, compression, bending)]
    return records


def _least_bars(built: BuiltSection) -> CheckRecord:
    work = Working(built.edition)
    work.apply(rules.A_s_min, A_c=_area(built))
    work.given(q.A_s, in_unit(float(built.bars.areas.sum()), "mm²"))
    return _rule(work, rules.A_s_min.result.symbol, message("Bars of at least 1 % over ten diameters."))


def _hoops(built: BuiltSection) -> CheckRecord:
    work, text = Working(built.edition), message("Single hoops within six bar diameters, over ten pile diameters.")
    if not (built.stirrups and _has_hoops(built)):
        return requirement(Check.PILE_DUCTILITY, rules.DISSIPATIVE_ZONES.under(built.edition), False, text)
    work.given(Quantity("s", N_("Pitch"), "mm"), round(in_unit(built.stirrups.pitch, "mm"), 6))
    work.apply(rules.s_max, diameter=float(built.bars.diameters.min()))
    return _rule(work, "s", text)


def _shear_margin(cage: SectionResult) -> Iterator[CheckRecord]:
    """A row without a factor has no shear, or is `not checked` in its cage."""
    rows = cage.section.forces.rows_in(LimitState.SEISMIC)
    factors = cage.factors(Check.SHEAR_RESULTANT)[rows]
    if np.isfinite(factors).any():
        row, work = rows[np.nanargmin(factors)], Working(cage.built.edition)
        work.apply(rules.V_Rd_min, V_Ed=float(cage.values(Check.SHEAR_RESULTANT, "demand")[row]))
        work.given(q.V_Rd, float(cage.values(Check.SHEAR_RESULTANT, "capacity")[row]))
        yield _rule(work, rules.V_Rd_min.result.symbol, message("Shear resistance of at least 1.3 times the demand."))


def _limits(built: BuiltSection, compression: float, bending: _WorstBending) -> Iterator[CheckRecord]:
    """The limits on the mean stress under the greatest `compression`, and on the elastic moment."""
    work = Working(built.edition, q.N_Ed.term(compression), q.A_c.term(_area(built)))
    work.derive(Quantity("σ", N_("Mean compression"), "MPa"), "max(-NEd; 0) / Ac")
    work.apply(rules.sigma_max, f_cd=built.weakest_concrete().fcd)
    yield _rule(work, "σ", message("Mean compression within 0.45 fcd."))
    work = bending.working(built.edition)
    work.apply(rules.M_max)
    yield _rule(work, _ELASTIC_MOMENT.symbol, message("Elastic moment within 1.5 times the resistance."))
