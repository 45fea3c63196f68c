"""Slenderness, and the moments that the displacements of a pier add."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks import bending
from pierwright.core.checks.records import Check, CheckRecord, Series, Verdict, compared, unproven
from pierwright.core.citation import Citation
from pierwright.core.codes.bridge_clauses import bridge_clause
from pierwright.core.codes.ch7_seismic import piers as rules
from pierwright.core.language import message
from pierwright.core.model.forces import LimitState
from pierwright.core.section.built import BuiltSection
from pierwright.core.structure.body import Piece
from pierwright.core.working import Step, Term


class SecondOrder:
    """`added` holds, by combination, the moments along L and T that are added at the base of a single shaft.

    Those of a bent's columns are found level by level, from the `_lean` of the top and the `_growth` of the moments.
    """

    def __init__(
        self, forces: PierForces, built_of: Callable[[Piece], BuiltSection] = lambda piece: piece.built
    ) -> None:
        """`built_of` gives a section with the strengths that its checks take."""
        self._built_of = built_of
        self.forces, self.body, self.edition = forces, forces.body, forces.pier.edition
        self.at_base = forces.at_stations[:, self.body.base]
        self.axial = np.maximum(-self.at_base[:, 0], 0.0)
        self.added = np.zeros((len(self.axial), 2))
        self._lean, self._growth = np.zeros_like(self.added), np.ones_like(self.added)
        self._of_slenderness = self._static(forces.rows_in(LimitState.ULS, LimitState.ACCIDENTAL))
        self._of_drift = self._seismic()

    def records(self) -> list[CheckRecord]:
        reason = message("The displacements are too large for a linear analysis.")
        return self._of_slenderness + [unproven(r, reason) for r in self._of_drift if r.verdict is not Verdict.PASS]

    def _static(self, rows: Indices) -> list[CheckRecord]:
        if not len(rows):
            return []
        body, axial = self.body, self.axial[rows]
        squash = min(1000 * piece.area * self._built_of(piece).weakest_concrete().fcd for piece in body.pieces)
        bases = [levels[-1] for levels in body.columns]
        nu = np.maximum(-self.forces.at_stations[rows][:, bases, 0].min(axis=1), 0.0) / squash
        limits, worst = rules.slenderness_limit(nu, self.edition), int(nu.argmax())
        slender = body.slenderness > limits[:, None]
        working = (
            Step("l0", message("Effective length"), float(body.effective_lengths.max()), "m"),
            Step("λL", message("Slenderness along L"), float(body.slenderness[0]), "", "l0 / i"),
            Step("λT", message("Slenderness along T"), float(body.slenderness[1]), "", "l0 / i"),
            Step("ν", message("Normalised axial force"), float(nu[worst]), "", "NEd / (Ac fcd)"),
            Step("λlim", message("Limit for neglecting second-order effects"), float(limits[worst])),
        )
        name = self.forces.matrix.names[rows[worst]]
        if not slender.any():
            cited = bridge_clause("slenderness", self.edition)
            record = compared(
                Check.SLENDERNESS, cited, float(body.slenderness.max()), float(limits[worst]), "", *working
            )
            return [replace(record, combination=name, row=int(rows[worst]))]
        critical = rules.nominal_stiffness_share(body.kind.creep) * body.euler_load
        first = np.abs(self.at_base[rows, 4:])
        leaning = first + rules.OUT_OF_PLUMB * body.height * axial[:, None]
        with np.errstate(divide="ignore"):
            growth = np.where(axial[:, None] < critical, 1 / (1 - axial[:, None] / critical), np.nan)
        self.added[rows] = np.where(slender, leaning * growth - first, 0.0)
        self._lean[rows] = slender * rules.OUT_OF_PLUMB * body.height
        self._growth[rows] = np.where(slender, growth, 1.0)
        worst = int(axial.argmax())
        name = self.forces.matrix.names[rows[worst]]
        load = Step("Ncr", message("Buckling load"), float(critical.min()), "kN", "π² 0.3 Ecd Ic / ((1 + 0.5 φ) l0²)")
        cited = bridge_clause("second order", self.edition)
        record = compared(Check.BUCKLING, cited, float(axial[worst]), load.value, "kN", *working, load)
        return [replace(record, combination=name, row=int(rows[worst]))]

    def _seismic(self) -> list[CheckRecord]:
        forces, rows = self.forces, self.forces.rows_in(LimitState.SEISMIC)
        if not (forces.seismic and len(rows)):
            return []
        directions = forces.seismic.directions
        self._lean[rows] = forces.displacements(rows)
        self.added[rows] = self._lean[rows] * self.axial[rows, None]
        moving = float(self.axial[rows].max()) - self.body.shaft_weight / 2
        theta = max(
            moving * found.cracked.ductility / (found.cracked.stiffness * self.body.height) for found in directions
        )
        cited = bridge_clause("seismic second order", self.edition).with_also("7.3.1")
        step = Step("θ", message("Sensitivity to displacements"), theta, "", "P dEd / (V H)")
        return [compared(Check.SEISMIC_METHOD, cited, theta, rules.LARGEST_DRIFT_SENSITIVITY, "", step)]

    def at_level(self, position: int) -> list[Series]:
        """Only the rows that have a moment added."""
        series = []
        for state in (LimitState.ULS, LimitState.ACCIDENTAL, LimitState.SEISMIC):
            rows = self.forces.rows_in(state)
            rows = rows[np.isfinite(self.added[rows]).all(axis=1) & self.added[rows].any(axis=1)]
            if len(rows):
                cited = bridge_clause(
                    "seismic second order" if state is LimitState.SEISMIC else "second order", self.edition
                )
                series.append(self._bending(position, rows, state, cited))
        return series

    def _added_at(self, position: int, rows: Indices) -> Floats:
        """The added moments fall off with height as in the buckled shape. A column of a bent takes them whole."""
        if self.body.is_bent:
            forces = self.forces.at_stations[rows, position]
            first, axial = np.abs(forces[:, 4:]), np.maximum(-forces[:, :1], 0.0)
            return np.asarray((first + axial * self._lean[rows]) * self._growth[rows] - first)
        return math.cos(math.pi / 2 * self.body.levels[position].z / self.body.height) * self.added[rows]

    def bending_at(self, position: int, rows: Indices) -> Floats:
        """N, ML and MT with the added moments."""
        forces, added = self.forces.at_stations[rows, position][:, [0, 4, 5]], self._added_at(position, rows)
        leading = forces[:, 1:] if self.body.is_bent else self.at_base[rows, 4:]
        forces[:, 1:] += np.where(leading < 0, -added, added)
        return forces

    def _bending(self, position: int, rows: Indices, state: LimitState, cited: Citation) -> Series:
        piece = self.body.levels[position].piece
        assert piece is not None
        forces, added = self.bending_at(position, rows), self._added_at(position, rows)
        formula = "dEd NEd" if state is LimitState.SEISMIC else "(M + N H / 200) / (1 - N / Ncr) - M"
        terms = (
            Term("ΔML", message("Moment added along the bridge"), added[:, 0], "kNm", formula),
            Term("ΔMT", message("Moment added across the bridge"), added[:, 1], "kNm", formula),
        )
        domain = self._built_of(piece).domain(state is LimitState.ACCIDENTAL)
        return bending.proportional(
            Check.SECOND_ORDER, cited, domain, rows, forces, domain.proportional(forces), *terms
        )
