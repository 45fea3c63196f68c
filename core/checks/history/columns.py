"""The sections of one pier at every step of every group, under the forces that act together then."""

from dataclasses import replace

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks import bending
from pierwright.core.checks.existing.brittle import BrittleMechanisms
from pierwright.core.checks.existing.demand import ColumnDemand
from pierwright.core.checks.existing.ductile import DuctileMechanisms
from pierwright.core.checks.existing.hazard_curve import AS_ANALYSED
from pierwright.core.checks.existing.materials import confidence_remarks, ductile_section
from pierwright.core.checks.history.groups import ByGroup, Worst, worst_of
from pierwright.core.checks.history.hull import OnCorners, corners
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.piers.yielding import within_yield
from pierwright.core.checks.records import WHOLE_SECTION, Check, Series
from pierwright.core.checks.shear import shear_checks
from pierwright.core.checks.shear_state import shear_states
from pierwright.core.checks.strut_pull import pull_checks
from pierwright.core.checks.torsion import torsion_checks
from pierwright.core.codes.book import Quantity
from pierwright.core.codes.ch4_concrete.bending import BENDING as BENDING_CLAUSE
from pierwright.core.codes.ch7_seismic.behaviour import ELASTIC_PARTS
from pierwright.core.codes.ch7_seismic.history import TIME_HISTORIES
from pierwright.core.components import BENDING, MOMENTS, N
from pierwright.core.history.results import HistoryResult
from pierwright.core.language import message
from pierwright.core.model.existing import DuctileCheck, Existing, ShearLimit
from pierwright.core.model.forces import ForceTable, LimitState
from pierwright.core.model.settings import Edition
from pierwright.core.progress import Progress, no_progress
from pierwright.core.section.built import BuiltSection, build

_SECTORS, _NEAR_THE_WORST = 12, 1.4


class PierHistory:
    """The checks of one pier through a time history, by level from the top down.

    The rows of a group are its steps, once for each state `at_rest`.
    """

    def __init__(self, pier: PierResult, history: HistoryResult, position: int, progress: Progress) -> None:
        self.pier, self.history, self.body, self.influence = pier, history, pier.body, history.piers[position]
        self._edition, self._existing, forces = pier.pier.edition, pier.pier.setting.existing, pier.forces
        rows = forces.rows_in(LimitState.SEISMIC)
        still = forces.combined(forces.with_raised_earthquake(np.zeros(3), rows), rows)
        self.at_rest: Floats = np.unique(still[:, : len(self.body.levels)].round(1), axis=0)
        found: dict[tuple[int, Check], list[Worst | None]] = {}
        count = len(history.names)
        for group in range(count if len(rows) else 0):
            for levels in self.body.columns:
                progress(group / count)
                for level, worst in self._worst_in(levels, group):
                    each = found.setdefault((level, worst.series.check), [None] * count)
                    each[group] = worst_of([*filter(None, (each[group], worst))])
        rule = TIME_HISTORIES.under(self._edition)
        self.checks = [
            ByGroup(self.body.levels[level].name, check, history.names, found[level, check], rule)
            for level, check in sorted(found, key=lambda key: (key[0], list(Check).index(key[1])))
        ]

    def level_of(self, check: ByGroup) -> int:
        return next(n for n, level in enumerate(self.body.levels) if level.name == check.level)

    def built(self, level: int) -> BuiltSection:
        """The section of a level, with the strengths for bending."""
        piece = self.body.levels[level].piece
        assert piece is not None
        section = ductile_section(piece.section, self._existing) if self._existing else None
        return build(section, self._edition) if section else self.pier.levels[level].built

    def forces(self, level: int, group: int) -> tuple[Floats, Floats]:
        """The forces (states at rest, steps, 6) with the second-order moments, and those two moments alone."""
        history, sway = self.history, self.influence.sway
        forces = self.at_rest[:, None, level] + history.history(self.influence.forces[level], group)
        column = self.body.columns[self.body.levels[level].column]
        # The load acts over the point of no moment, which in a framed direction is half way up.
        above = np.where(self.body.framed[:, None], (sway[column[0]] + sway[column[-1]]) / 2, self.influence.top)
        added = np.maximum(-forces[..., [N]], 0.0) * history.history(above - sway[level], group)
        forces[..., MOMENTS] += added
        return forces, added

    def _worst_in(self, levels: list[int], group: int) -> list[tuple[int, Worst]]:
        pairs = [self.forces(level, group) for level in levels]
        forces = np.stack([whole.reshape(-1, 6) for whole, _ in pairs], axis=1)
        brittle = self._brittle(levels, group, forces, self._existing) if self._existing else None
        found, peaks = [], np.abs(forces[..., MOMENTS]).max(axis=1)
        for n, (level, (_, added)) in enumerate(zip(levels, pairs, strict=True)):
            series = self._bending(level, forces[:, n], added.reshape(-1, 2))
            series += brittle.shear(n, AS_ANALYSED) if brittle else self._shear(level, forces[:, n], peaks)
            series += [each.only(np.isnan(each.cs)) for each in series if np.isnan(each.cs).any()]
            found += [(level, self._worst(each, level, group, forces[:, n])) for each in series if len(each.rows)]
        return found

    def _worst(self, series: Series, level: int, group: int, forces: Floats) -> Worst:
        kept, piece = np.arange(len(series.rows)) == series.ranks.argmin(), self.body.levels[level].piece
        row, series = int(series.rows[kept][0]), replace(series.only(kept), rows=WHOLE_SECTION)
        for remark in confidence_remarks(piece.section, self._existing) if piece and self._existing else ():
            series = series.remarked(remark)
        return Worst(series, self.history.step * (row % self.history.lengths[group]), forces[row].copy())

    def _bending(self, level: int, forces: Floats, added: Floats) -> list[Series]:
        built, rows = self.built(level), corners(forces[:, BENDING])
        acting = forces[rows][:, BENDING]
        held = built.domain().at_constant_axial(acting)
        terms = [
            Quantity(f"ΔM{axis}", message("Moment of N on the sway, included"), "kNm").term(values[rows])
            for axis, values in zip("LT", added.T, strict=True)
        ]
        found = bending.held_or_scaled(built, BENDING_CLAUSE.under(self._edition), rows, acting, held, *terms)
        if not self._existing and self._edition is not Edition.NTC2008:
            near = _nearest_to_yield(acting, np.where(held.defined, held.factors, np.inf))
            found += within_yield(built, rows[near], acting[near], ELASTIC_PARTS.under(self._edition))
        return found

    def _shear(self, level: int, forces: Floats, peaks: Floats) -> list[Series]:
        built, count = self.pier.levels[level].built, len(forces)
        table = ForceTable([""] * count, [LimitState.SEISMIC] * count, forces)
        found, domain = [], OnCorners(built.domain())
        for state in shear_states(built, table, np.arange(count), False):
            found += shear_checks(state) + torsion_checks(state)
            found += pull_checks(state, table.bending[state.rows], peaks[state.rows], domain, no_progress)
        return found

    def _brittle(self, levels: list[int], group: int, forces: Floats, existing: Existing) -> BrittleMechanisms:
        """The piers stay linear here, so no yielding limits their shear."""
        body, seismic, steps = self.body, self.pier.forces.seismic, self.history.lengths[group]
        assert seismic is not None
        at_rest = np.repeat(self.at_rest[:, levels], steps, axis=0)
        column = ColumnDemand(
            levels=[(level.name, level.piece.section, level.z) for n in levels if (level := body.levels[n]).piece],
            height=body.shaft_height if body.framed.any() else body.height,
            shear_spans=body.shear_spans,
            names=[""] * len(forces),
            at_rest=at_rest,
            seismic=forces - at_rest,
            displacements=np.tile(np.abs(self.history.history(self.influence.top, group)), (len(self.at_rest), 1)),
            q=np.ones(2),
            periods=[found.governing.period for found in seismic.directions],
            spectrum=seismic.spectrum,
        )
        settings = existing.edited(shear_limit=ShearLimit.NONE, ductile_check=DuctileCheck.STRENGTH)
        return BrittleMechanisms(DuctileMechanisms(column, settings, self._edition), settings)


def _nearest_to_yield(forces: Floats, factors: Floats) -> Indices:
    """A curve is slow to trace: the row nearest to MRd in each sector of the moment, unless far from the worst."""
    sectors = np.round(np.arctan2(forces[:, 2], forces[:, 1]) / (2 * np.pi) * _SECTORS) % _SECTORS
    order = np.argsort(np.nan_to_num(factors, nan=np.inf))
    first = order[np.unique(sectors[order], return_index=True)[1]]
    return np.sort(first[factors[first] <= _NEAR_THE_WORST * factors[order[0]]])
