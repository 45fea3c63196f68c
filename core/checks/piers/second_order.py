"""Slenderness, and the moments that the displacements of a pier add."""

import math
from collections.abc import Callable

import numpy as np

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks import bending
from pierwright.core.checks.records import Check, CheckRecord, Series, Verdict, compared, unproven
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_concrete import slenderness as code
from pierwright.core.codes.ch7_seismic import analysis
from pierwright.core.components import BENDING, MOMENTS, N
from pierwright.core.language import message
from pierwright.core.model.forces import LimitState
from pierwright.core.model.settings import Edition
from pierwright.core.section.built import BuiltSection
from pierwright.core.structure.body import Piece
from pierwright.core.units import in_unit


class SecondOrder:
    """The second-order effects in one pier.

    `added` holds, by combination, the moments along L and T that are added at its base, in kNm. They are NaN where the
    pier buckles.
    """

    def __init__(
        self, forces: PierForces, built_of: Callable[[Piece], BuiltSection] = lambda piece: piece.built
    ) -> None:
        """`built_of` gives a section with the strengths that its checks take."""
        self._built_of = built_of
        self.forces, self.body, self.edition = forces, forces.body, forces.pier.edition
        self.at_base = forces.at_stations[:, self.body.base]
        self.axial = np.maximum(-self.at_base[:, N], 0.0)
        self._static_rows = forces.rows_in(LimitState.ULS, LimitState.ACCIDENTAL)
        self._seismic_rows = forces.rows_in(LimitState.SEISMIC)
        self.added = np.zeros((len(self.axial), 2))
        self.added[self._static_rows] = self._static_moments(self.body.base, self._static_rows)[0]
        self.added[self._seismic_rows] = self._seismic_moments(self.body.base, self._seismic_rows)[0]

    def records(self) -> list[CheckRecord]:
        return self._stability() + [record for record in self._drift() if record.verdict is not Verdict.PASS]

    def _slenderness(self, rows: Indices) -> tuple[Working, Floats, Floats]:
        """A new working for those rows, with λ along L and T and the limit of each row."""
        body, work = self.body, Working(self.edition)
        strengths = [self._built_of(piece).weakest_concrete().fcd for piece in body.pieces]
        piece, fcd = min(zip(body.pieces, strengths, strict=True), key=lambda pair: pair[0].area * pair[1])
        bases = [levels[-1] for levels in body.columns]
        compression = np.maximum(-self.forces.at_stations[rows][:, bases, N].min(axis=1), 0.0)
        sizes = zip(code.slenderness, body.effective_lengths.tolist(), body.gyration_radii.tolist(), strict=True)
        slenderness = np.array([work.apply(formula, l_0=length, i=radius) for formula, length, radius in sizes])
        work.apply(code.nu, N_c=compression, A_c=piece.area, f_cd=fcd)
        return work, slenderness, work.apply(code.lambda_lim)

    def _write_buckling_loads(self, work: Working, count: int) -> Floats:
        """Ncr of `count` rows along L and T, after the slenderness."""
        loads, creep = np.empty((count, 2)), self.body.kind.creep
        piece = min(self.body.pieces, key=_steel_ratio)
        built, is_light = self._built_of(piece), _steel_ratio(piece) < code.LEAST_RATIO_FOR_SIMPLE_STIFFNESS
        for n in range(2):
            if self.edition is Edition.EC2 and is_light:
                of_bars = built.bars.areas @ (built.bars.centres - built.centroid)[:, n] ** 2
                work.apply(
                    code.nominal_stiffness_with_bars[n],
                    f_ck=built.weakest_concrete().strength,
                    phi=creep,
                    E_s=min(part.steel.Es for part in built.steel_parts()),
                    E_cm=piece.modulus,
                    inertia_ratio=float(of_bars / piece.inertia[n]),
                )
            else:
                work.apply(code.nominal_stiffness[n], phi=creep)
            loads[:, n] = work.apply(code.N_cr[n], N_E=float(self.body.euler_load[n]))
        return loads

    def _stability(self) -> list[CheckRecord]:
        """The slenderness of a pier that needs no second-order analysis, or else its buckling load."""
        if not len(rows := self._static_rows):
            return []
        work, slenderness, limits = self._slenderness(rows)
        check, clause, demand, unit = Check.SLENDERNESS, code.SLENDERNESS, np.full(len(rows), slenderness.max()), ""
        if (demand > limits).any():
            check, clause, unit = Check.BUCKLING, code.SECOND_ORDER, "kN"
            limits = self._write_buckling_loads(work, len(rows)).min(axis=1)
            demand = work.given(code.N_tot, self.axial[rows])
        series = Series(check, clause.under(self.edition), rows, demand, limits, unit, work.terms)
        return [series.record(int(series.ranks.argmin()), "", self.forces.matrix.names)]

    def _drift(self) -> list[CheckRecord]:
        """θ in each direction. Between its two limits the pier needs a nonlinear analysis; beyond them it fails."""
        if not (self.forces.seismic and len(self._seismic_rows)):
            return []
        load, records = float(self.axial[self._seismic_rows].max()) - self.body.shaft_weight / 2, []
        cited = analysis.DRIFT_SENSITIVITY.under(self.edition)
        for found in self.forces.seismic.directions:
            work, drift = Working(self.edition), in_unit(found.cracked.displacement, "mm")
            theta = work.apply(analysis.theta, P=load, d_E=drift, V=found.cracked.force, H=self.body.height)
            if theta > analysis.LARGEST_THETA:
                records.append(compared(Check.SEISMIC_METHOD, cited, theta, analysis.LARGEST_THETA, "", *work.steps))
            else:
                record = compared(Check.SEISMIC_METHOD, cited, theta, analysis.LINEAR_THETA, "", *work.steps)
                records.append(unproven(record, message("The displacements are too large for a linear analysis.")))
        return records

    def _acting(self, position: int, rows: Indices) -> tuple[float, Floats, Floats]:
        """The share of the added moment at a level, and the compression and first-order moments that it comes from.

        In a single shaft they are those of the base, and the share follows the buckled shape. A column of a bent has
        its own, whole.
        """
        forces, share = self.forces.at_stations[rows, position], 1.0
        if not self.body.is_bent:
            forces, share = self.at_base[rows], math.cos(math.pi / 2 * self.body.levels[position].z / self.body.height)
        return share, np.maximum(-forces[:, N], 0.0), np.abs(forces[:, MOMENTS])

    def _static_moments(self, position: int, rows: Indices) -> tuple[Floats, Working]:
        work, slenderness, limits = self._slenderness(rows)
        if not (slender := slenderness > limits[:, None]).any():
            return np.zeros((len(rows), 2)), work
        buckles = slender & (self.axial[rows, None] >= self._write_buckling_loads(work, len(rows)))
        work.apply(code.e_i, H=self.body.height)
        share, compression, first = self._acting(position, rows)
        added = [
            work.apply(formula, c_z=share, N_tot=self.axial[rows], N_0=compression, M_0=first[:, n])
            for n, formula in enumerate(code.Delta_M)
        ]
        return np.where(buckles, np.nan, np.column_stack(added)), work

    def _seismic_moments(self, position: int, rows: Indices) -> tuple[Floats, Working]:
        work, drifts = Working(self.edition), in_unit(self.forces.displacements(rows), "mm")
        share, compression, _ = self._acting(position, rows)
        added = [
            work.apply(formula, c_z=share, N_c=compression, d_E=drifts[:, n])
            for n, formula in enumerate(analysis.Delta_M)
        ]
        return np.column_stack(added), work

    def _with_added(self, position: int, rows: Indices, added: Floats) -> Floats:
        forces = self.forces.at_stations[rows, position]
        leading = (forces if self.body.is_bent else self.at_base[rows])[:, MOMENTS]
        forces[:, MOMENTS] += np.where(leading < 0, -added, added)
        return forces[:, BENDING]

    def seismic_bending(self, position: int, rows: Indices) -> Floats:
        """N, ML and MT of those seismic rows at a level, with the added moments."""
        return self._with_added(position, rows, self._seismic_moments(position, rows)[0])

    def at_level(self, position: int) -> list[Series]:
        """Bending with the added moments, in the rows that have any."""
        piece, series = self.body.levels[position].piece, []
        assert piece is not None
        for state, moments, clause in (
            (LimitState.ULS, self._static_moments, code.SECOND_ORDER),
            (LimitState.ACCIDENTAL, self._static_moments, code.SECOND_ORDER),
            (LimitState.SEISMIC, self._seismic_moments, analysis.SECOND_ORDER),
        ):
            rows = self.forces.rows_in(state)
            rows = rows[np.isfinite(self.added[rows]).all(axis=1) & self.added[rows].any(axis=1)]
            if len(rows):
                added, work = moments(position, rows)
                forces, cited = self._with_added(position, rows, added), clause.under(self.edition)
                domain = self._built_of(piece).domain(state is LimitState.ACCIDENTAL)
                factors = domain.proportional(forces)
                series.append(
                    bending.proportional(Check.SECOND_ORDER, cited, domain, rows, forces, factors, *work.terms)
                )
        return series


def _steel_ratio(piece: Piece) -> float:
    return float(piece.built.bars.areas.sum()) / piece.area
