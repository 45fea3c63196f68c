"""The results of a viaduct, and the records of each support."""

import math
from dataclasses import dataclass, field, replace

from pierwright.core.analysis.modal import envelope
from pierwright.core.checks.abutments import AbutmentJoint
from pierwright.core.checks.device_service import joints_of, row_level, static_records
from pierwright.core.checks.existing.linear_condition import linear_condition
from pierwright.core.checks.foundations.foundation import FOUNDATION, FoundationResult
from pierwright.core.checks.history.groups import ByGroup
from pierwright.core.checks.history.run import HistoryRun
from pierwright.core.checks.history.study import Study
from pierwright.core.checks.isolation import linearity_records
from pierwright.core.checks.joints import JointResult
from pierwright.core.checks.piers.assessed import of_existing_foundation
from pierwright.core.checks.piers.crossings import crossing_records
from pierwright.core.checks.piers.on_frame import NEEDS_HISTORY, FrameRun
from pierwright.core.checks.piers.pier import PierResult, worst_of_each
from pierwright.core.checks.piers.regularity import regularity_records
from pierwright.core.checks.records import Check, CheckRecord, Verdict, doubted, gravest, open_question, verdict_of
from pierwright.core.checks.results import SectionResult
from pierwright.core.citation import Citation, Note
from pierwright.core.codes.ch7_seismic.history import design_value
from pierwright.core.codes.ch7_seismic.isolation import AT_SLC
from pierwright.core.frame.results import FrameResult
from pierwright.core.language import Message, current_language, message, tr
from pierwright.core.model.project import Project
from pierwright.core.model.site import SeismicState
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.naming import Named
from pierwright.core.structure.layout import Layout
from pierwright.core.working import notes_behind

LINK_SLAB = Named("link-slab", message("link slab"))


@dataclass(eq=False)
class ViaductResult:
    """By the position of a support: its result, or the fault of the input that prevents one."""

    layout: Layout
    project: Project
    piers: dict[int, PierResult] = field(default_factory=dict)
    faults: dict[int, str] = field(default_factory=dict)
    foundations: dict[int, FoundationResult] = field(default_factory=dict)
    foundation_faults: dict[int, str] = field(default_factory=dict)
    joints: dict[int, JointResult] = field(default_factory=dict)
    abutments: dict[int, AbutmentJoint] = field(default_factory=dict)
    devices: dict[int, list[ByGroup]] = field(default_factory=dict)
    links: dict[int, SectionResult | Message] = field(default_factory=dict)
    frame_run: FrameRun | None = None
    history: HistoryRun | None = None
    study: Study | None = None
    guessed: dict[int, Message] = field(default_factory=dict)
    computed: int = 0
    _records: dict[str, dict[int, list[CheckRecord]]] = field(default_factory=dict)
    _of_devices: dict[str, dict[int, list[CheckRecord]]] = field(default_factory=dict)

    @property
    def viaduct(self) -> Viaduct:
        return self.layout.viaduct

    @property
    def frame(self) -> FrameResult | None:
        return self.frame_run.frame if self.frame_run else None

    @property
    def frame_fault(self) -> str:
        """Why the frame that was asked for has no result. The piers are then oscillators, and none can pass."""
        return self.frame_run.fault if self.frame_run else ""

    @property
    def analysis_fault(self) -> str:
        """As `frame_fault`, or why the time history has no result, and the piers have those of the spectrum."""
        return self.frame_fault or (self.history.fault if self.history else "")

    @property
    def analysis_doubts(self) -> list[Message]:
        """Why the seismic movements of the whole viaduct prove no pass."""
        if self.analysis_fault:
            return [message("{fault}", fault=self.analysis_fault)]
        if self.history:
            return self.history.doubts()
        return [NEEDS_HISTORY] * any(not row.device.linear for rows in self.layout.rows for row in rows)

    @property
    def history_verdict(self) -> Verdict | None:
        if self.history is None:
            return None
        verdicts = [check.record().verdict for _, check in self.study.checks()] if self.study else []
        left_out = any(not (self.study and self.study.pier_checks(position)) for position in self.layout.piers)
        return gravest(verdicts + [Verdict.NOT_CHECKED] * bool(left_out or self.analysis_doubts))

    @property
    def records(self) -> dict[int, list[CheckRecord]]:
        """The governing records of each support that has any."""
        language = current_language()
        if language not in self._records:
            self._records[language] = {
                n: [doubted(record, [self.guessed[n]]) for record in records] if n in self.guessed else records
                for n, records in self.gathered().items()
            }
        return self._records[language]

    def gathered(self) -> dict[int, list[CheckRecord]]:
        """As `records`, but with the passes that rest on a guess about an imported file."""
        edition, gathered = self.project.code.edition, {}
        shared: dict[int, list[CheckRecord]] = {}
        for run in self.layout.runs:
            for position, records in regularity_records(self.piers, run, edition).items() if len(run) > 2 else ():
                shared.setdefault(position, []).extend(records)
        if assessed := {position: pier.assessments for position, pier in self.piers.items() if pier.assessments}:
            condition = linear_condition([column for columns in assessed.values() for column in columns], edition)
            for position in assessed:
                shared.setdefault(position, []).append(condition)
        for position in range(len(self.viaduct.support)):
            records = self.pier_records(position) + self.joint_records(position) + self.foundation_records(position)
            records += worst_of_each(self.device_records(position)) + self.link_records(position)
            records += worst_of_each(shared.get(position, []))
            records += crossing_records(self.layout, position, self.faults)
            if records:
                gathered[position] = [self._of_support(position, record) for record in records]
        return gathered

    def _of_support(self, position: int, record: CheckRecord) -> CheckRecord:
        """A record with the name of its support, and with the stricter points of the actions in its combination."""
        points = self.piers[position].forces.stricter_points(record.combination) if position in self.piers else []
        return replace(record, element=self.viaduct.support[position].name, clause=record.clause.noting(*points))

    def pier_records(self, position: int) -> list[CheckRecord]:
        of_frame = [_fault_record(self.analysis_fault)] if self.analysis_fault else []
        if position not in self.piers:
            return [*of_frame, _fault_record(self.faults[position])] if position in self.faults else []
        records = of_frame + self.piers[position].governing_records()
        if self.study:  # beside those of the static loads, so that each kind shows its own margin
            records += worst_of_each(check.record() for check in self.study.pier_checks(position))
        # Only a device with a capacity holds a bearing down, and its check then takes the place of that of uplift.
        if any(r.check is Check.HOLD_DOWN and not math.isnan(r.capacity) for r in self.joint_records(position)):
            return [record for record in records if record.check is not Check.UPLIFT]
        return records

    def joint_records(self, position: int) -> list[CheckRecord]:
        joint = self.joints.get(position) or self.abutments.get(position)
        if joint is None and self.viaduct.support[position].devices and position not in self.faults:
            reason = message("Without a pier, bearings and joints are checked only at an end, next to a computed pier.")
            return [open_question(Check.INPUT, Citation(""), reason)]
        return worst_of_each(joint.records()) if joint else []

    def device_records(self, position: int) -> list[CheckRecord]:
        """The records of every row of devices there."""
        if not self.layout.rows[position]:
            return []
        if (language := current_language()) not in self._of_devices:
            static, linearity = static_records(self.layout, self.piers), self._linearity()
            self._of_devices[language] = {n: own + linearity.get(n, []) for n, own in static.items()}
        if self.study and self.history:
            doubts = self.history.doubts()
        elif self.analysis_fault or not self.frame:
            doubts = [message("{fault}", fault=self.analysis_fault or tr("The devices need the frame analysis."))]
        else:
            doubts = [NEEDS_HISTORY] * any(not placed.row.device.linear for placed in self.frame.devices)
        seismic = [doubted(check.record(), doubts) for check in self.devices.get(position, ())]
        records = self._of_devices[language].get(position, []) + seismic
        rows, cited = self.layout.rows[position], AT_SLC.under(self.layout.edition)
        unknown = [open_question(Check.DEVICE_TRAVEL, cited, doubt) for doubt in doubts]
        levels = [row_level(row, joint) for row in rows for joint in joints_of(self.layout, row)]
        return records + [replace(record, level=level) for record in unknown for level in levels]

    def _linearity(self) -> dict[int, list[CheckRecord]]:
        if self.study:
            history = self.study.history
            moved = design_value(history.extremes[SeismicState.SLV].travel)
            return linearity_records(self.layout, history.devices, moved)
        frame = self.frame
        return linearity_records(self.layout, frame.devices, envelope(frame.device_movements)) if frame else {}

    def link_records(self, position: int) -> list[CheckRecord]:
        if (found := self.links.get(position)) is None:
            return []
        records = [_fault_record(str(found))] if isinstance(found, Message) else found.governing_records()
        return [replace(record, level=LINK_SLAB, row=None) for record in records]

    def foundation_records(self, position: int) -> list[CheckRecord]:
        if position in self.foundation_faults:
            return [replace(_fault_record(self.foundation_faults[position]), level=FOUNDATION)]
        records = self.foundations[position].governing_records() if position in self.foundations else []
        return [of_existing_foundation(record) for record in records] if self.viaduct.existing else records

    def verdict_at(self, position: int) -> Verdict | None:
        return verdict_of(self.records[position]) if position in self.records else None

    def governing_at(self, position: int) -> CheckRecord:
        """A failure, else what was not checked, else the least safe check."""
        grave = [record for record in self.records[position] if record.verdict is not Verdict.PASS]
        return min(
            grave, key=lambda record: record.rank, default=self.least_safe_at(position) or self.records[position][0]
        )

    def least_safe_at(self, position: int) -> CheckRecord | None:
        """Among the checks that were made. A rule that is met says little about the margin, so it gives way."""
        records = [record for record in self.records[position] if record.verdict is not Verdict.NOT_CHECKED]
        return min(records, key=lambda r: (r.verdict is Verdict.PASS and not r.combination, r.rank), default=None)

    def governing_records(self) -> list[CheckRecord]:
        of_motions = self.history.compatibility if self.history else []
        of_supports = [record for records in self.records.values() for record in records]
        if not of_supports:  # good records alone are no pass of the bridge
            of_motions = [record for record in of_motions if record.verdict is not Verdict.PASS]
        return of_supports + [replace(record, element=tr("Ground motions")) for record in of_motions]

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.governing_records())

    def notes(self) -> list[Note]:
        of_piers = (note for result in dict.fromkeys(self.piers.values()) for note in result.notes())
        of_spans = (note for record in self.governing_records() for note in record.notes)
        # The lengths of the schedule are printed also where no capacity is given to check them against.
        joints = (*self.joints.values(), *self.abutments.values())
        lengths = (length for joint in joints for length in joint.required.values())
        of_lengths = (note for length in lengths for note in notes_behind(length.clause, length.working))
        return list(dict.fromkeys([*of_piers, *of_spans, *of_lengths]))


def _fault_record(fault: str) -> CheckRecord:
    return open_question(Check.INPUT, Citation(""), message("{fault}", fault=fault))
