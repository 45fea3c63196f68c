"""Brittle mechanisms: shear with torsion, wall by wall."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.existing.ductile import DuctileMechanisms
from pierwright.core.checks.existing.hazard_curve import ScaledEarthquake
from pierwright.core.checks.existing.hinge import uniaxial
from pierwright.core.checks.existing.materials import assessed_section, upper_section
from pierwright.core.checks.existing.shear_limit import LimitedShear
from pierwright.core.checks.existing.unwritten import Unwritten
from pierwright.core.checks.existing.walls import ShearDirection, ShearSection
from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.checks.shear_state import ratio
from pierwright.core.citation import Note
from pierwright.core.codes.book import Citation, Quantity, Working
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.shear import BOTH_SHEARS, WITH_STIRRUPS
from pierwright.core.codes.ch8_existing import shear as rules
from pierwright.core.codes.ch8_existing.assessment import BRITTLE_Q, MEAN_STEEL
from pierwright.core.codes.ch8_existing.jackets import UNREDUCED_HINGE
from pierwright.core.components import MOMENTS, SHEARS, N, T
from pierwright.core.language import N_, message
from pierwright.core.model.existing import DuctileCheck, Existing, ShearLimit, ShearRule
from pierwright.core.section.built import BuiltSection, build
from pierwright.core.section.shear.webs import Shape

_shear_section = lru_cache(maxsize=64)(ShearSection)
# With a shear span below this share of the height, the top bends too.
_DOUBLE_CURVATURE = 0.75

_Q = Quantity("q", N_("Behaviour factor"))
_FROM_SHEARS = Quantity("Vv", N_("Force in the wall from the shears"), "kN")
_PER_TORQUE = Quantity("c", N_("Force in a wall per unit torque"), "1/m")
_IN_THE_WALL = Quantity("Vw", N_("Force in one wall"), "kN")
EARLIER_FACTOR = Quantity("cs0", N_("For comparison only: the truss alone, over the shear limited by MRd / Ls"))


@dataclass(frozen=True)
class _Loading:
    """What one earthquake asks of one level: its forces (rows, 6), and its shears and μΔ (rows, 2)."""

    level: int
    earthquake: ScaledEarthquake
    forces: Floats
    limited: LimitedShear | None
    ductility: Floats

    @property
    def shears(self) -> Floats:
        return self.limited.values if self.limited else self.forces[:, SHEARS]


class BrittleMechanisms:
    """The checks in shear of an existing column, under an earthquake of any strength. Its sections have no faults."""

    def __init__(self, ductile: DuctileMechanisms, settings: Existing) -> None:
        self.ductile, self.settings, self.column, self.edition = ductile, settings, ductile.column, ductile.edition
        drawn = (section for _, section, _ in self.column.levels)
        self.sections = [_shear_section(build(assessed_section(each, settings), self.edition)) for each in drawn]
        # Rotations go with the elastic spectrum, and strengths with q = 1.5 at most: C8.7.2.2.1.
        self.q = np.minimum(self.column.q, 1.0 if settings.ductile_check is DuctileCheck.ROTATION else BRITTLE_Q)
        self._raised, self._unwritten = np.asarray(self.column.q) / self.q, Unwritten(self.edition)

    @cached_property
    def cited(self) -> Citation:
        cited = rules.BRITTLE_SHEAR.under(self.edition).noting(rules.WALL_BY_WALL, rules.DUCTILITY_DEMAND)
        return (
            cited.with_also(WITH_STIRRUPS.under(self.edition)) if self.settings.shear_rule is ShearRule.TRUSS else cited
        )

    @cached_property
    def _upper_ends(self) -> list[BuiltSection]:
        """The top and the base with mean strengths × FC."""
        return [build(upper_section(self.column.levels[n][1], self.settings), self.edition) for n in (0, -1)]

    def _limited(self, shears: Floats, earthquake: ScaledEarthquake, as_earlier: bool = False) -> LimitedShear:
        """The shears that the ends can deliver; `as_earlier`, with the reduced strengths and the whole shear span."""
        forces, levers = earthquake.forces_of(self.column, -1, self._raised), self.ductile.spans
        top, base = (self.ductile.built[0], self.ductile.built[-1]) if as_earlier else self._upper_ends
        axial, moments = forces[:, N], forces[:, MOMENTS]
        # The reduction for a jacket would lower the demand, so it is taken out again.
        resistance = uniaxial(base).resistance(axial, moments) / base.reduction
        if (both_ends := levers < _DOUBLE_CURVATURE * self.column.height).any():
            at_top = uniaxial(top).resistance(axial, -moments) / top.reduction
            resistance = np.where(both_ends, np.maximum(resistance, at_top), resistance)
        if not as_earlier:
            # The pier's own mass lowers the resultant, so more shear goes with the same moment.
            levers = np.clip(np.abs(moments) / np.maximum(np.abs(forces[:, SHEARS]), 1e-9), 1e-9, levers)
        return LimitedShear(shears, moments, resistance, np.broadcast_to(levers, shears.shape))

    def _loading(self, level: int, earthquake: ScaledEarthquake) -> _Loading:
        forces, ductility = earthquake.forces_of(self.column, level, self._raised), self.ductile.ductility(earthquake)
        if level < len(self.sections) - 1:  # a section above the base may yield first
            ductility = np.maximum(ductility, self.ductile.moment_ratios(level, earthquake))
        limited = None if self.settings.shear_limit is ShearLimit.NONE else self._limited(forces[:, SHEARS], earthquake)
        # Without a curve, the concrete is taken at its weakest.
        return _Loading(level, earthquake, forces, limited, np.nan_to_num(ductility, nan=rules.LAST_DUCTILITY))

    def resistances(self, level: int, direction: ShearDirection, axial: Floats, ductility: Floats) -> Floats:
        """The resistance of every web in kN, (rows, webs), for displacement ductilities (rows, 2)."""
        webs, rule = self.sections[level].every_web, self.settings.shear_rule
        return self._resistance(self._unwritten, rule, level, direction, webs, axial, ductility)

    def _resistance(
        self,
        work: Working,
        rule: ShearRule,
        level: int,
        direction: ShearDirection,
        web: Indices,
        axial: Floats,
        ductility: Floats,
    ) -> Floats:
        section, by_truss = self.sections[level], rule is ShearRule.TRUSS
        along = [0, 1] if section.model.angle else direction.along
        by_row = (-1, 1) if web.ndim == 2 else (-1,)
        mu = work.given(rules.mu, np.linalg.norm(ductility[:, along], axis=1).reshape(by_row))

        def cyclic(k: Floats) -> Floats:
            depth = uniaxial(self.ductile.built[level]).neutral_axis(axial)[:, along].max(axis=1)
            span = float(self.ductile.spans[along].max())
            return section.cyclic(work, web, axial.reshape(by_row), depth.reshape(by_row), span, k)

        if by_truss:
            found = section.truss(work, web, axial.reshape(by_row), self.settings.brittle_factor)
            if (mu > rules.TRUSS_HOLDS_TO).any():
                found = work.apply(rules.V_R, V_t=found, V_cyclic=cyclic(work.apply(rules.k_from_3, mu=mu)), mu=mu)
        else:
            found = cyclic(work.apply(rules.k, mu=mu))
        if section.built.jacket:
            found = work.apply(rules.V_R_jacketed, k_j=section.built.reduction, V_R=found)
        return found

    def shear(self, level: int, earthquake: ScaledEarthquake, shown: bool = True) -> list[Series]:
        """The checks of a level, each on the worst web of every row. They have a working only if `shown`."""
        section, rows = self.sections[level], self.ductile.rows
        if fault := section.fault:
            return [not_checked(each.check, self.cited, fault, rows) for each in section.directions]
        loading, found = self._loading(level, earthquake), []
        for direction in section.directions:
            by_web = section.demands(direction, loading.shears, loading.forces[:, T])
            resistances = self.resistances(level, direction, loading.forces[:, N], loading.ductility)
            used = np.where(np.isnan(by_web[2]), np.inf, ratio(by_web[2], resistances) + 1e-12 * direction.lead)
            web = used.argmax(axis=1)
            from_shears, torque, demand, capacity = (values[rows, web] for values in (*by_web, resistances))
            if shown:
                found.append(self._worked(loading, direction, web, from_shears, torque))
            else:
                found.append(Series(direction.check, self.cited, rows, demand, capacity, "kN"))
        if section.model.shape is Shape.SOLID:
            found.append(_both_directions(Working(self.edition), *found))
        return found

    def _worked(
        self, loading: _Loading, direction: ShearDirection, web: Indices, from_shears: Floats, torque: Floats
    ) -> Series:
        section, settings, work = self.sections[loading.level], self.settings, Working(self.edition)
        state, webs, count = section.state, section.webs, len(web)
        work.given(_Q, float(self.q[direction.along].max()))
        axial = work.given(q.N_Ed, loading.forces[:, N])
        self._write_shear(work, loading, direction.along)
        work.given(q.T_Ed, torque)
        work.add(*state.wall_terms(web))
        work.given(_FROM_SHEARS, from_shears)
        work.given(_PER_TORQUE, np.where(torque > 0, section.twist[web], np.nan_to_num(section.twist[web])))
        demand = work.derive(_IN_THE_WALL, "Vv + c TEd")
        work.given(q.d, section.depth[web])
        work.given(q.f_yd, state.fyd)
        work.add(*state.stirrup_terms("Asw/s", message("Its stirrups"), webs.steel[web], webs.old_steel[web]))
        place = loading.level, direction, web, axial, loading.ductility
        capacity, cited = self._resistance(work, settings.shear_rule, *place), self.cited
        if settings.shear_rule is ShearRule.TRUSS:
            worst = ratio(demand, capacity).argmax()
            if self._resistance(self._unwritten, ShearRule.BRIDGE, *place)[worst] > capacity[worst] * (1 + 1e-9):
                cited = cited.noting(rules.TRUSS_AS_A_LIMIT)
        cut = loading.limited.is_cut[:, direction.along].any(axis=1) if loading.limited else np.zeros(count, bool)
        as_earlier = settings.shear_limit is ShearLimit.RESISTANCE
        if as_earlier:
            work.given(EARLIER_FACTOR, self._earlier_factor(loading, direction))
        remarks = [
            (np.isnan(demand), message("The concrete forms no single closed tube: give its area, perimeter and wall.")),
            (np.asarray(cut), message("The shear is limited by the bending resistance.")),
            (
                np.full(count, as_earlier),
                message("The verdict takes mean strengths × FC for the limit, as the Circolare asks; cs0 takes MRd."),
            ),
            (
                np.full(count, settings.shear_rule is ShearRule.TRUSS and settings.brittle_factor > 1),
                message("The resistance is divided by {factor}.", factor=settings.brittle_factor),
            ),
        ]
        series = Series(direction.check, cited, self.ductile.rows, demand, capacity, "kN", work.terms, remarks)
        return state.remarked(series, web)

    def _write_shear(self, work: Working, loading: _Loading, along: list[int]) -> None:
        """The lines from the shears of the analysis to VEd. The limit is shown in the rows where it acts."""
        for n in along:
            axis, limited = "LT"[n], loading.limited
            design = q.V_Ed if len(along) == 1 else Quantity(f"V{axis},Ed", q.V_Ed.meaning, "kN")
            acting = np.abs(loading.forces[:, SHEARS][:, n])
            cut = limited.is_cut[:, n] if limited else np.zeros(len(acting), bool)
            if limited and cut.any():
                limit, rows = Working(self.edition), np.flatnonzero(cut)
                limit.given(rules.V, acting[rows])
                limit.given(rules.M, np.abs(limited.moments[rows, n]))
                limit.given(rules.M_upper, limited.resistances[rows, n], self._limit_cited)
                limit.apply(rules.V_Ed, design, L_V=limited.levers[rows, n])
                work.add(*(term.spread(rows, len(cut)) for term in limit.terms))
            if not cut.all():
                work.add(design.term(np.where(cut, np.nan, acting)))

    @cached_property
    def _limit_cited(self) -> Citation:
        is_jacketed = self._upper_ends[-1].jacket is not None
        notes: dict[Note, bool] = {
            MEAN_STEEL: is_jacketed or not self.settings.mean_strengths,
            UNREDUCED_HINGE: is_jacketed,
        }
        return rules.SHEAR_DEMAND.under(self.edition).noting(*(note for note, applies in notes.items() if applies))

    def _earlier_factor(self, loading: _Loading, direction: ShearDirection) -> Floats:
        """The factor of an assessment with neither cyclic loss nor overstrength, for comparison with it."""
        section, forces = self.sections[loading.level], loading.forces
        shears = self._limited(forces[:, SHEARS], loading.earthquake, as_earlier=True).values
        truss = section.truss(self._unwritten, section.every_web, forces[:, [N]], self.settings.brittle_factor)
        used = ratio(section.demands(direction, shears, forces[:, T])[2], section.built.reduction * truss).max(axis=1)
        return np.asarray(1 / np.where(used > 0, used, np.nan))


def _both_directions(work: Working, along_L: Series, along_T: Series) -> Series:
    """In a solid section both shears load the same concrete."""
    with np.errstate(divide="ignore"):
        work.given(Quantity("uL", N_("Utilisation along L")), 1 / along_L.cs)
        work.given(Quantity("uT", N_("Utilisation along T")), 1 / along_T.cs)
    used = work.derive(q.utilisation, "√(uL² + uT²)")
    pairs = zip(along_L.remarks, along_T.remarks, strict=True)
    return replace(
        along_L,
        check=Check.BRITTLE_SHEAR,
        clause=along_L.clause.noting(*along_T.clause.notes, BOTH_SHEARS),
        demand=used,
        capacity=np.ones(len(used)),
        unit="",
        terms=work.terms,
        remarks=[(first | second, text) for (first, text), (second, _) in pairs],
    )
