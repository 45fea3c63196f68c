"""Runs every check of the foundation of one pier."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from pierwright.core.checks.foundations.bents import without_the_slab
from pierwright.core.checks.foundations.cap import cap_checks, rows_beyond
from pierwright.core.checks.foundations.displacements import lateral_displacement, settlement, within_limit
from pierwright.core.checks.foundations.footing import slab_checks, soil_checks
from pierwright.core.checks.foundations.pile_details import ductility_records, yield_checks
from pierwright.core.checks.foundations.pile_loads import PileLoads
from pierwright.core.checks.foundations.pile_members import bending_resistance, check_cage, lateral_checks
from pierwright.core.checks.foundations.resistances import AxialChecks
from pierwright.core.checks.foundations.slab import SIDES, FoundationSlab
from pierwright.core.checks.foundations.soffit import (
    at_SLD,
    needs_SLD,
    scoured_weight,
    share_at_SLD,
    under_cap,
    under_cap_at_SLD,
)
from pierwright.core.checks.materials import cap_material_checks
from pierwright.core.checks.piers.assessed import without_details
from pierwright.core.checks.piers.pier import PierResult, worst_of_each
from pierwright.core.checks.records import Check, CheckRecord, Series, open_question
from pierwright.core.checks.results import SectionResult
from pierwright.core.citation import Citation
from pierwright.core.codes.ch6_geotechnics.displacements import FOOTING_SETTLEMENT, PILE_DISPLACEMENT, PILE_SETTLEMENT
from pierwright.core.components import N
from pierwright.core.errors import InputError
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import current_language, message
from pierwright.core.model.forces import ULTIMATE_STATES, LimitState
from pierwright.core.naming import Named

PILES, CAP, FOOTING = (
    Named("piles", message("piles")),
    Named("cap", message("pile cap")),
    Named("footing", message("footing")),
)
FOUNDATION = Named("foundation", message("foundation"))


def cage_level(number: int) -> Named:
    return Named(f"cage-{number}", message("cage {n}", n=number))


class FoundationResult:
    """The checks of the foundation of one pier. Raises InputError where the input allows none.

    `loads` and `axial` exist only with piles. `SLD_share` is None where SLD is not asked for or has no hazard.
    """

    def __init__(self, pier: PierResult, plan: Substructure) -> None:
        self.pier, self.plan, self.forces = pier, plan, pier.forces
        self.slab, self.soffit = FoundationSlab(plan, pier.forces), under_cap(pier.forces)
        self.SLD_share = share_at_SLD(self.forces) if needs_SLD(self.forces) else None
        self._at_SLD = under_cap_at_SLD(self.forces, self.soffit, self.SLD_share) if self.SLD_share else None
        self._static = self.forces.rows_in(LimitState.ULS, LimitState.ACCIDENTAL)
        self._seismic = self.forces.rows_in(LimitState.SEISMIC)
        self.loads: PileLoads | None = None
        self.axial: AxialChecks | None = None
        self.cages: list[SectionResult] = []
        found = self._of_piles() if plan.foundation.piles else self._of_footing()
        if pier.body.is_bent:
            found = [(level, without_the_slab(listed, plan.edition)) for level, listed in found]
        if not pier.pier.setting.existing:
            of_materials = cap_material_checks(plan.foundation, plan.edition, len(self._seismic) > 0)
            found.append((CAP if self.loads else FOOTING, of_materials))
        self.series = [(level, series) for level, listed in found for series in listed if len(series.rows)]
        self._governing: dict[str, list[CheckRecord]] = {}

    def _of_piles(self) -> list[tuple[Named, list[Series]]]:
        plan, forces, rows = self.plan, self.forces, self.forces.rows_in(*ULTIMATE_STATES)
        plan.refuse_bad_layout()
        self.loads = loads = PileLoads(forces, plan, self.soffit)
        weaker = None if self._at_SLD is None else PileLoads(forces, plan, self._at_SLD)
        self.axial = AxialChecks(forces, loads, weaker)
        self.cages = [check_cage(forces, loads, cage) for cage in plan.cages]
        for cage in self.cages:
            cage.series += yield_checks(cage)
            if self.pier.pier.setting.existing:
                cage.series = without_details(cage.series)
        in_soil = [*self.axial.at_length(plan.piles.length), *lateral_checks(loads, self._static, False)]
        in_soil += lateral_checks(loads, self._seismic, True)
        if weaker:
            in_soil += at_SLD(lateral_checks(weaker, self._seismic, True), plan.edition)
        return [(PILES, in_soil), (CAP, cap_checks(self.slab, loads, rows))]

    def _of_footing(self) -> list[tuple[Named, list[Series]]]:
        plan, series, ultimate = self.plan, [], self.forces.rows_in(*ULTIMATE_STATES)
        # With scour, the soil on the footing may be there or not.
        for lost in sorted({0.0, scoured_weight(plan, self.pier.body)}):
            lighter = lost * np.eye(6)[N]
            for seismic, rows in ((False, self._static), (True, self._seismic)):
                series += soil_checks(plan, self.soffit[rows] + lighter, rows, seismic) if len(rows) else []
            if self._at_SLD is not None:
                rows = self._seismic
                series += at_SLD(soil_checks(plan, self._at_SLD[rows] + lighter, rows, True), plan.edition)
            series += slab_checks(self.slab, self.soffit[ultimate] + lighter, ultimate)
        return [(FOOTING, series)]

    @property
    def level(self) -> Named:
        return PILES if self.loads else FOOTING

    def _displacement_records(self) -> list[CheckRecord]:
        plan, edition = self.plan, self.plan.edition
        cited = (PILE_SETTLEMENT if self.loads else FOOTING_SETTLEMENT).under(edition)
        settled = partial(settlement, self.forces, plan, self.soffit)
        records = within_limit(Check.SETTLEMENT, cited, settled, plan.foundation.allowed_settlement)
        if self.loads:
            moved, limit = partial(lateral_displacement, self.forces, self.loads), plan.piles.allowed_displacement
            records += within_limit(Check.PILE_DISPLACEMENT, PILE_DISPLACEMENT.under(edition), moved, limit)
        return records

    def _open_questions(self) -> list[CheckRecord]:
        """What these methods leave unproved for this foundation."""
        doubts = self.loads.doubts if self.loads else []
        beside = self.loads and self.plan.in_one_row and any(rows_beyond(self.slab, *side) for side in SIDES)
        if beside:
            doubts.append(message("One row of piles twists the cap, which is not checked for torsion."))
        if self.slab.in_pieces:
            doubts.append(message("The cap is not checked between the separate pieces of the shaft."))
        # A time history has the required share of the earthquake already.
        if self.pier.assessments and (share := self.pier.assessments[0].settings.required_risk_index) > 1:
            doubts.append(message("The foundation is checked for ζE = 1, and not for {share}.", share=share))
        return [open_question(Check.INPUT, Citation(""), doubt) for doubt in doubts]

    @cached_property
    def governing_row(self) -> int | None:
        """The row that governs in the soil, where that could be checked."""
        known = [series for _, series in self.series if series.rows[0] >= 0 and np.isfinite(series.cs).any()]
        in_soil = [series for series in known if series.check in (Check.PILE_COMPRESSION, Check.FOOTING_BEARING)]
        worst = min(in_soil or known, key=lambda series: np.nanmin(series.cs), default=None)
        return None if worst is None else int(worst.rows[np.nanargmin(worst.cs)])

    def records_of_row(self, row: int) -> list[CheckRecord]:
        found = ((level, series, series.position_of(row)) for level, series in self.series)
        names = self.forces.matrix.names
        return worst_of_each(replace(s.record(at, "", names), level=level) for level, s, at in found if at is not None)

    def governing_records(self) -> list[CheckRecord]:
        language = current_language()
        if language not in self._governing:
            self._governing[language] = self._gathered()
        return self._governing[language]

    def _gathered(self) -> list[CheckRecord]:
        names = self.forces.matrix.names
        in_ground = [replace(s.record(int(s.ranks.argmin()), "", names), level=level) for level, s in self.series]
        others = self._open_questions() + self._displacement_records()
        if self.loads:
            others += ductility_records(self.forces, self.loads, self.cages)
        in_cages = [
            replace(record, level=cage_level(number), row=None if record.row is None else record.row % len(names))
            for number, cage in enumerate(self.cages, start=1)
            for record in cage.governing_records()
        ]
        return worst_of_each([*in_ground, *(replace(r, level=self.level) for r in others)]) + worst_of_each(in_cages)

    @cached_property
    def figures(self) -> dict[str, float]:
        """What is not a check, by the keys of the `foundations` table. A figure that cannot be had is left out."""
        plan, figures = self.plan, {}
        with suppress(InputError):
            figures["settlement_mm"] = settlement(self.forces, plan, self.soffit).steps[-1].value
        if not (self.loads and self.axial):
            return figures
        figures |= {"piles": len(plan.places), "diameter_m": plan.diameter, "length_m": plan.piles.length}
        figures |= {"shortest_length_m": self.axial.shortest_length, "efficiency": self.axial.efficiency}
        for seismic, key in ((False, "alpha_m"), (True, "seismic_alpha_m")):
            figures[key] = float(self.loads.arms[self.loads.is_seismic == seismic].max(initial=-np.inf))
        with suppress(InputError):
            figures["lateral_displacement_mm"] = lateral_displacement(self.forces, self.loads).steps[-1].value
        with suppress(InputError):
            figures["KZ_kN_m"] = len(plan.places) * plan.vertical_spring
            figures |= {"KH_kN_m": plan.springs[0, 0, 0], "KHR_kN_rad": plan.springs[0, 0, 1]}
            figures |= {"KRL_kNm_rad": plan.springs[0, 1, 1], "KRT_kNm_rad": plan.springs[1, 1, 1]}
            figures["first_yield_kN"] = self._first_yield(self.loads)
        return figures

    def _first_yield(self, loads: PileLoads) -> float:
        """The shear on one pile that takes it to its bending resistance, in static conditions."""
        axial = loads.each.axial[~loads.is_seismic]
        if self.plan.in_one_row or not len(axial):
            return math.nan
        moment = bending_resistance(self.plan, (axial.min(), (axial + loads.relief).max()))
        return math.nan if math.isnan(moment) else self.plan.lateral_pile(False).first_yield(moment) or math.nan
