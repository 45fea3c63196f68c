"""Importing, grouping, scaling and exporting ground motions. Each edit is one undo step and may raise InputError."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from pierwright.app import dialogs
from pierwright.app.importing.record_questions import records_from
from pierwright.app.refusals.questions import may_export, require_accepted
from pierwright.app.viaduct.commands import OnViaduct
from pierwright.core.codes.ch3_actions.motions import longest_checked
from pierwright.core.errors import InputError
from pierwright.core.files.motions import write_motions
from pierwright.core.language import number, tr
from pierwright.core.model.motions import GroundMotions
from pierwright.core.model.paths import Path as PartPath
from pierwright.core.motions.accelerograms import accelerograms_of
from pierwright.core.motions.editing import with_records
from pierwright.core.motions.grouping import (
    group_lines,
    in_order,
    ungrouped,
    unmatched_records,
    unmatched_text,
    with_groups_formed,
)
from pierwright.core.motions.groups import motion_groups, with_generated
from pierwright.core.motions.matching import scaled_to_target
from pierwright.core.motions.target import target_of
from pierwright.core.progress import Progress
from pierwright.core.report.motion_tables import fundamental_period
from pierwright.widgets.jobs import run_with_progress

MOTIONS: PartPath = ("viaduct", "motions")
_PATTERNS = "*.AT2 *.at2 *.ASC *.asc *.acc *.sgs *.txt *.csv *.dat *.xlsx *.xls *.ods"


class MotionCommands(OnViaduct):
    @property
    def _motions(self) -> GroundMotions:
        return self.viaduct.motions or GroundMotions()

    def _store(self, text: str, motions: GroundMotions) -> None:
        self.document.edit(text, MOTIONS, motions, MOTIONS)

    def import_records(self, paths: Sequence[Path] = ()) -> None:
        """All the files or none. Each is asked only about what it leaves open."""
        title, motions = tr("Import ground motions…"), self._motions
        paths = paths or dialogs.files_to_open(self.window, title, self.files.folder, tr("Accelerograms"), _PATTERNS)
        records, notes = records_from(self.window, sorted(paths))
        if records:
            self._store(title, with_records(motions, records))
            self.window.statusBar().showMessage(tr("Records imported: {count}", count=len(records)), 8000)
            if notes:
                dialogs.show_text(self.window, "\n\n".join(notes))

    def form_groups(self) -> None:
        """Records that nothing ties together are paired only on the user's word."""
        motions = self._motions
        rest, pair = unmatched_records(motions), False
        advice = tr("Give the components of one earthquake the same “Event” under “Stored records”.")
        if triples := in_order(rest):
            text = "\n".join([unmatched_text(rest), "", tr("In their order they make:"), *map(str, triples[:12])])
            answer = dialogs.ask(self.window, text, tr("Leave them out"), tr("Pair them in order"), tr("Cancel"))
            if answer is None:
                return
            pair = not answer
        if rest and not pair and len(rest) == len(ungrouped(motions.record, motions.group)):
            if triples:
                return
            raise InputError(f"{unmatched_text(rest)} {advice}")
        formed = with_groups_formed(motions, pair_unmatched=pair)
        self._store(tr("Form groups"), formed)
        lines = group_lines(formed, [group for group in formed.group if group not in motions.group])
        self.window.statusBar().showMessage("; ".join(lines), 20_000)
        if rest and not triples:
            dialogs.show_text(self.window, f"{unmatched_text(rest)} {advice}")

    def scale(self) -> None:
        require_accepted(self.window, self.document, self.document.refusals_read_by(MOTIONS))
        motions, target = self._motions, target_of(self.viaduct)
        longest = longest_checked(*fundamental_period(self.document.calculator.viaduct))
        work = partial(scaled_to_target, motions, target, longest)
        self._store(tr("Scale to the target"), run_with_progress(self.window, tr("Calculating…"), work))
        text = tr("Scaled for the periods from 0.15 to {end} s.", end=number(longest, 2))
        self.window.statusBar().showMessage(text, 20_000)

    def store_generated(self) -> None:
        require_accepted(self.window, self.document, self.document.refusals_read_by(MOTIONS))
        work = partial(with_generated, self._motions, target_of(self.viaduct))
        self._store(tr("Store the generated records"), run_with_progress(self.window, tr("Calculating…"), work))

    def export_records(self) -> None:
        if not may_export(self.window, self.document):
            return
        viaduct, motions = self.viaduct, self._motions
        folder = dialogs.folder_to_fill(self.window, tr("Ground motions as CSV…"), self.files.folder)

        def work(target: Path, progress: Progress) -> list[Path]:
            groups = motion_groups(viaduct, progress) if motions.artificial or motions.group else []
            return write_motions(
                target, [(t.name, t.record.step, t.accelerations) for t in accelerograms_of(motions, groups)]
            )

        if folder is None:
            return
        question = tr("Files in {name} with the names of the records will be replaced.", name=folder.name)
        if not any(folder.glob("*.csv")) or dialogs.ask(
            self.window, question, tr("Replace"), tr("Keep it"), tr("Cancel")
        ):
            run_with_progress(self.window, tr("Exporting…"), partial(work, folder))
            self.window.statusBar().showMessage(tr("Saved {name}", name=str(folder)), 5000)
