"""Runs every check of one pier. The result knows nothing of the pier's name, so equal piers share it."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np

from pierwright.core.analysis.peaks import Peaks
from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.analysis.seismic import SeismicAnalysis
from pierwright.core.arrays import Floats
from pierwright.core.checks.existing import assessed_section
from pierwright.core.checks.piers.assessed import (
    assess_columns,
    assessment_records,
    permanent_axial,
    seismic_part,
    static_part,
)
from pierwright.core.checks.piers.bearings import bearing_records
from pierwright.core.checks.piers.capacity import CapacityDesign, dissipates
from pierwright.core.checks.piers.earthquake import (
    behaviour_records,
    compression_records,
    method_records,
    rows_led_where_free,
)
from pierwright.core.checks.piers.hinge import Hinge
from pierwright.core.checks.piers.second_order import SecondOrder
from pierwright.core.checks.piers.yielding import within_yield
from pierwright.core.checks.records import Check, CheckRecord, Series, Verdict, not_checked, open_question
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.run import check_section
from pierwright.core.citation import Citation, Note
from pierwright.core.codes.ch7_seismic.behaviour import ELASTIC_PARTS, FREE_PIERS
from pierwright.core.components import MOMENTS
from pierwright.core.language import current_language, message
from pierwright.core.model.forces import LimitState
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Edition, MemberKind
from pierwright.core.progress import Progress, no_progress, part_of
from pierwright.core.section.built import BuiltSection, build
from pierwright.core.structure.body import Piece
from pierwright.core.structure.layout import Pier
from pierwright.core.working import notes_behind


class PierResult:
    """`levels` maps the position of each checked level of the body to the checks of its section.

    An existing pier has `assessments`, one for each column. A new one that dissipates has a `capacity` and a `hinge`.
    """

    def __init__(self, pier: Pier, progress: Progress = no_progress, peaks: Peaks | None = None) -> None:
        self.pier, self.body, self.peaks = pier, pier.body, peaks
        self.forces = forces = PierForces(pier, peaks)
        seismic = forces.seismic
        self.capacity = CapacityDesign(forces, seismic) if seismic and dissipates(forces) else None
        self.hinge = Hinge(seismic) if seismic and self.capacity else None
        self._second_order = SecondOrder(forces, self._built)
        self._seismic_rows = forces.rows_in(LimitState.SEISMIC)
        self.by_time_history = bool(peaks and peaks.by_time_history and not pier.spectrum_results)
        assessing = 0.5 if pier.setting.existing and not self.by_time_history else 0.0
        self.assessments = assess_columns(forces, part_of(progress, 0, assessing)) if assessing else []
        progress = part_of(progress, assessing, 1)
        self._governing: dict[str, list[CheckRecord]] = {}
        count = len(self.body.levels)
        self.levels = {
            n: self._checked(n, level.piece, part_of(progress, n / count, (n + 1) / count))
            for n, level in enumerate(self.body.levels)
            if level.piece
        }

    def _section(self, piece: Piece) -> Section:
        existing = self.pier.setting.existing
        return assessed_section(piece.section, existing) if existing else piece.section

    def _built(self, piece: Piece) -> BuiltSection:
        return build(self._section(piece), self.pier.edition) if self.pier.setting.existing else piece.built

    def _checked(self, position: int, piece: Piece, progress: Progress) -> SectionResult:
        length = float(self.body.effective_lengths.max())
        member = piece.section.member.model_copy(
            update={"kind": MemberKind.PIER, "effective_length": length, "at_peak_moment": False}
        )
        section = self._section(piece).model_copy(update={"forces": self.forces.table(position), "member": member})
        column = self.body.columns[self.body.levels[position].column]
        peaks = np.abs(self.forces.at_stations[:, column, MOMENTS]).max(axis=1)
        permanent = permanent_axial(self.forces, position) if section.jacket else None
        result = check_section(section, self.pier.setting.code, progress, peaks, permanent)
        series = self._second_order.at_level(position)
        if self.by_time_history:
            whole = result.series + series
            static = [each.only(~np.isin(each.rows, self._seismic_rows)) for each in whole]
            result.series, series = [], static_part(whole, self.forces) if self.pier.setting.existing else static
            reason = message("These peaks do not act together: the time history checks the section step by step.")
            series.append(not_checked(Check.INPUT, Citation(""), reason, self._seismic_rows))
        elif self.pier.setting.existing:
            result.series, series = [], static_part(result.series + series, self.forces)
            if self.assessments:
                assessment = self.assessments[self.body.levels[position].column]
                series += seismic_part(assessment, column.index(position), self._seismic_rows)
            elif len(self._seismic_rows):
                series.append(
                    not_checked(Check.INPUT, Citation(""), message("No earthquake is defined."), self._seismic_rows)
                )
        elif self.forces.seismic:
            series += self._seismic_checks(self.forces.seismic, position, result.built)
        result.series += [each for each in series if len(each.rows)]
        return result

    def _seismic_checks(self, seismic: SeismicAnalysis, position: int, built: BuiltSection) -> list[Series]:
        """Those of a new pier at one level: capacity design where it dissipates, and yield where it must not."""
        series, elastic_rows, clause = [], self._seismic_rows, ELASTIC_PARTS
        if self.capacity and self.hinge:
            series += self.capacity.shear(position, built, self.hinge)
            if not self.capacity.is_hinge(position):
                series += self.capacity.above_the_hinge(position, built)
            elastic_rows, clause = rows_led_where_free(self.forces, seismic), FREE_PIERS
        if len(elastic_rows) and self.pier.edition is not Edition.NTC2008:
            forces = self._second_order.seismic_bending(position, elastic_rows)
            series += within_yield(built, elastic_rows, forces, clause.under(self.pier.edition))
        return series

    @cached_property
    def on_bearings(self) -> Floats:
        """FX, FY, FZ and MT by combination and bearing, with the dynamic factor and capacity design."""
        factors = self.forces.matrix.factors.copy()
        if self.capacity:
            factors[self.capacity.rows] = self.capacity.raised_factors(self.capacity.ratios)
        elif self.assessments and self.forces.seismic:  # bearings are brittle, and the elastic forces bound theirs
            ratios = np.array([found.elastic_ratio for found in self.forces.seismic.directions])
            beyond = max(self.assessments[0].settings.required_risk_index, 1.0)
            factors[self._seismic_rows] = self.forces.with_raised_earthquake(
                beyond * np.append(ratios, 1.0), self._seismic_rows
            )
        return self.forces.on_bearings(factors, dynamic=True)

    def records(self) -> list[CheckRecord]:
        """The governing row of every check at every level, in the language of the moment."""
        seismic, base = self.forces.seismic, self.body.levels[self.body.base].name
        records = [open_question(Check.INPUT, Citation(""), doubt) for doubt in self.forces.actions.doubts]
        assessed = set(self._seismic_rows.tolist() if self.assessments or self.by_time_history else ())
        for position, result in self.levels.items():
            name = self.body.levels[position].name
            records += [replace(r, level=name) for r in result.governing_records() if r.row not in assessed]
        records += [record for each in self.assessments for record in assessment_records(each, self._seismic_rows)]
        records += self._second_order.records()
        if seismic:
            records += method_records(seismic) + behaviour_records(seismic)
            records += compression_records(self.forces, seismic) if self.capacity else []
        records += [replace(record, level=base) for record in self.hinge.records()] if self.hinge else []
        top, fcd = self.body.levels[0].name, self._built(self.body.pieces[0]).weakest_concrete().fcd
        return records + [replace(record, level=top) for record in bearing_records(self.forces, self.on_bearings, fcd)]

    def governing_records(self) -> list[CheckRecord]:
        language = current_language()
        if language not in self._governing:
            self._governing[language] = worst_of_each(self.records())
        return self._governing[language]

    def notes(self) -> list[Note]:
        of_actions = (note for case in self.forces.cases for note in notes_behind(case.clause, case.working))
        of_sections = (note for result in self.levels.values() for note in result.notes())
        of_member = (note for record in self.records() for note in record.notes)
        return list(dict.fromkeys([*of_actions, *of_sections, *of_member]))


def worst_of_each(records: Iterable[CheckRecord]) -> list[CheckRecord]:
    """One for each check, in the order of `Check`, and every different reason for which one was not made."""
    kept: dict[tuple[Check, str], CheckRecord] = {}
    for record in records:
        key = (record.check, record.reason if record.verdict is Verdict.NOT_CHECKED else "")
        if key not in kept or record.rank < kept[key].rank:
            kept[key] = record
    open_checks = {check for check, reason in kept if reason}
    shown = [r for r in kept.values() if r.verdict is not Verdict.PASS or r.check not in open_checks]
    return sorted(shown, key=lambda record: list(Check).index(record.check))
