"""The axial resistance of the piles, stated or from the soil, against their loads."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.foundations.pile_loads import PileLoads
from pierwright.core.checks.records import Check, Series
from pierwright.core.citation import Citation
from pierwright.core.codes.ch4_concrete.caps import RAILWAY_SERVICE, SERVICE_MARGIN
from pierwright.core.codes.ch6_geotechnics.geotechnics import geotechnical_clause
from pierwright.core.errors import InputError
from pierwright.core.foundations.axial import axial_resistance, converse_labarre
from pierwright.core.foundations.group import distances
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import Message, message
from pierwright.core.model.forces import LimitState
from pierwright.core.model.foundation import Piles
from pierwright.core.working import Step, Term

_LENGTH_STEP, _LONGEST = 0.5, 80.0


@dataclass(frozen=True)
class Resistance:
    """NaN where a value is unknown, for the `reason`."""

    compression: float
    tension: float
    shaft: float
    reason: Message
    working: tuple[Step, ...] = ()


def stated_at(piles: Piles, name: str, length: float) -> float:
    """On the straight line between the stated lengths, and never beyond them."""
    stated = (
        (row.length, getattr(row, name), row.compression if name == "seismic" else None) for row in piles.resistance
    )
    rows = sorted((at, usual if own is None else own) for at, own, usual in stated if (own, usual) != (None, None))
    lengths, values = np.array(rows).reshape(-1, 2).T
    return float(np.interp(length, lengths, values, left=math.nan, right=math.nan)) if rows else math.nan


def resistance_at(plan: Substructure, length: float, seismic: bool) -> Resistance:
    piles = plan.piles
    if piles.resistance:
        names = ("seismic" if seismic else "compression", "tension", "shaft")
        compression, tension, shaft = (stated_at(piles, name, length) for name in names)
        return Resistance(
            compression, tension, shaft, message("This resistance is not stated for the length of the pile.")
        )
    try:
        found = axial_resistance(plan.ground(seismic), piles.kind, plan.diameter, length, plan.edition)
    except InputError as error:
        return Resistance(math.nan, math.nan, math.nan, message("{fault}", fault=str(error)))
    return Resistance(
        max(found.compression, 0.0), found.tension, found.shaft, message("{fault}", fault=""), found.working
    )


def efficiency_of(plan: Substructure) -> float:
    """A free layout counts as the square grid of as many piles at its least spacing."""
    piles, count = plan.piles, len(plan.places)
    if piles.efficiency or count == 1:
        return piles.efficiency or 1.0
    side = math.ceil(math.sqrt(count))
    rows, columns = (piles.grid.count_L, piles.grid.count_T) if piles.grid else (side, math.ceil(count / side))
    return converse_labarre(plan.diameter, float(distances(plan.places).min()), rows, columns)


class AxialChecks:
    def __init__(self, forces: PierForces, loads: PileLoads) -> None:
        self.loads, self.plan, self.efficiency = loads, loads.plan, efficiency_of(loads.plan)
        self.ultimate = {
            False: forces.rows_in(LimitState.ULS, LimitState.ACCIDENTAL),
            True: forces.rows_in(LimitState.SEISMIC),
        }
        self.service = forces.rows_in(LimitState.CHARACTERISTIC) if forces.pier.setting.rail else np.empty(0, np.intp)
        self.pushed, self.pulled = np.maximum(-loads.each.axial.min(axis=1), 0.0), loads.lightest.max(axis=1)

    def _pile_terms(self, rows: Indices, piles: Indices) -> list[Term]:
        loads = self.loads
        return [
            Term("i", message("Number of the pile"), (piles[rows] + 1).astype(np.float64)),
            Term("N", message("Axial force under the cap"), loads.soffit[rows, 0], "kN"),
            Term("ML", message("Moment along the bridge"), loads.soffit[rows, 4], "kNm"),
            Term("MT", message("Moment across the bridge"), loads.soffit[rows, 5], "kNm"),
            Term("α", message("Head moment over shear"), loads.head_arms[rows], "m"),
            Term(
                "Ni",
                message("Force in the pile"),
                loads.each.axial[rows, piles[rows]],
                "kN",
                "N / n - Σ (M + α V) xi / Σ x²",
            ),
        ]

    def at_length(self, length: float) -> list[Series]:
        axial, edition, series = self.loads.each.axial, self.plan.edition, []

        def add(
            check: Check,
            cited: Citation,
            rows: Indices,
            demand: Floats,
            limit: float,
            found: Resistance,
            terms: list[Term],
        ) -> None:
            if len(rows):
                steps = [Term(s.symbol, s.meaning, s.value, s.unit, s.formula) for s in found.working]
                remarks = [(np.full(len(rows), math.isnan(limit)), found.reason)]
                series.append(
                    Series(check, cited, rows, demand[rows], np.full(len(rows), limit), "kN", [*terms, *steps], remarks)
                )

        cited, most = geotechnical_clause("axial", edition), axial.argmin(axis=1)
        least = self.loads.lightest.argmax(axis=1)
        if self.plan.piles.resistance:
            cited = Citation(cited.reference)  # no value of ours is in a stated resistance
        for seismic, rows in self.ultimate.items():
            found, stretched = resistance_at(self.plan, length, seismic), rows[self.pulled[rows] > 1e-6]
            add(
                Check.PILE_COMPRESSION, cited, rows, self.pushed, found.compression, found, self._pile_terms(rows, most)
            )
            terms = self._pile_terms(stretched, least)
            if self.loads.relief.any():
                relief = self.loads.relief[least[stretched]]
                terms.append(Term("ΔN", message("From buoyancy and the soil lost to scour"), relief, "kN"))
            add(Check.PILE_TENSION, cited, stretched, self.pulled, found.tension, found, terms)
            together = self.efficiency * axial.shape[1] * found.compression
            terms = [
                Term("E", message("Group efficiency"), self.efficiency),
                Term("Rg", message("Resistance of the group"), together, "kN", "E n Rd"),
            ]
            total = np.maximum(-self.loads.soffit[:, 0], 0.0)
            add(Check.PILE_GROUP, geotechnical_clause("group", edition), rows, total, together, found, terms)
            if not seismic:
                limit, terms = found.shaft / SERVICE_MARGIN, self._pile_terms(self.service, most)
                terms.append(Term("Qlim", message("Limit in service"), limit, "kN", "Qs / 1.25"))
                add(Check.PILE_SERVICE, RAILWAY_SERVICE, self.service, self.pushed, limit, found, terms)
        return series

    @cached_property
    def lengths(self) -> Floats:
        """Those worth trying."""
        stated = [row.length for row in self.plan.piles.resistance]
        first, last = (min(stated), max(stated)) if stated else (2.0, max(_LONGEST, 1.2 * self.plan.piles.length))
        return np.unique([*np.arange(math.ceil(first), last, _LENGTH_STEP), last, *stated])

    @cached_property
    def shortest_length(self) -> float:
        """That passes every axial check; NaN if none does."""
        if not len(self.ultimate[False]):
            return math.nan
        passing = (n for n in self.lengths.tolist() if all((s.cs >= 1).all() for s in self.at_length(n)))
        return next(passing, math.nan)
