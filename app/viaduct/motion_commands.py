"""Importing, grouping, scaling and exporting ground motions. Each edit is one undo step and may raise InputError."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from pierwright.app import dialogs
from pierwright.app.refusals.questions import may_export, require_accepted
from pierwright.app.viaduct.commands import OnViaduct
from pierwright.core.codes.motions import longest_checked
from pierwright.core.errors import Cancelled
from pierwright.core.files.motions import MotionChoices, read_motion, write_motions
from pierwright.core.files.motions.header import UNITS
from pierwright.core.files.tables import ChoiceNeeded, parse_number
from pierwright.core.language import number, tr
from pierwright.core.model.motions import GroundMotions, Record
from pierwright.core.model.paths import Path as PartPath
from pierwright.core.motions.editing import with_groups_formed, with_records
from pierwright.core.motions.groups import motion_groups, with_generated
from pierwright.core.motions.matching import scaled_to_target
from pierwright.core.motions.target import target_of
from pierwright.core.motions.tracks import tracks_of
from pierwright.core.progress import Progress
from pierwright.core.report.motion_tables import fundamental_period
from pierwright.widgets.jobs import run_with_progress

MOTIONS: PartPath = ("viaduct", "motions")
_PATTERNS = "*.AT2 *.at2 *.ASC *.asc *.acc *.txt *.csv *.dat"


class MotionCommands(OnViaduct):
    @property
    def _motions(self) -> GroundMotions:
        return self.viaduct.motions or GroundMotions()

    def _store(self, text: str, motions: GroundMotions) -> None:
        self.document.edit(text, MOTIONS, motions, MOTIONS)

    def import_records(self, paths: Sequence[Path] = ()) -> None:
        """All the files or none. Each is asked only about what it lacks; the last answer is offered again."""
        title, motions = tr("Import ground motions…"), self._motions
        paths = paths or dialogs.files_to_open(self.window, title, self.files.folder, tr("Accelerograms"), _PATTERNS)
        answers: dict[str, str] = {}
        if read := [self._read(path, answers) for path in sorted(paths)]:
            self._store(title, with_records(motions, [record for record, _ in read]))
            self.window.statusBar().showMessage(tr("Records imported: {count}", count=len(read)), 8000)
            if notes := [note for _, own in read for note in own]:
                dialogs.show_text(self.window, "\n\n".join(notes))

    def _read(self, path: Path, answers: dict[str, str]) -> tuple[Record, list[str]]:
        choices = MotionChoices()
        while True:
            try:
                work = partial(_record_in, path, choices)
                return run_with_progress(self.window, tr("Reading…"), work, cancellable=False)
            except ChoiceNeeded as question:
                choices = self._answered(choices, question, answers)

    def _answered(self, choices: MotionChoices, question: ChoiceNeeded, answers: dict[str, str]) -> MotionChoices:
        field = question.choice
        label, options = {
            "unit": (tr("Unit"), list(UNITS)),
            "step": (f"{tr('Time step')} [s]", [""]),
            "column": (tr("Column"), ["2", "3", "4", "1", "0"]),
        }[field]
        options = list(dict.fromkeys([answers.get(field, options[0]), *options]))
        text = dialogs.choose(self.window, f"{question}.\n{label}:", options, editable=field != "unit")
        if text is None:
            raise Cancelled
        answers[field] = text
        if field == "unit":
            return replace(choices, unit=text)
        value = parse_number(text)
        return replace(choices, step=value) if field == "step" else replace(choices, column=int(value))

    def form_groups(self) -> None:
        self._store(tr("Form groups"), with_groups_formed(self._motions))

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
            return write_motions(target, [(t.name, t.record.step, t.accelerations) for t in tracks_of(motions, groups)])

        if folder is None:
            return
        question = tr("Files in {name} with the names of the records will be replaced.", name=folder.name)
        if not any(folder.glob("*.csv")) or dialogs.ask(
            self.window, question, tr("Replace"), tr("Keep it"), tr("Cancel")
        ):
            run_with_progress(self.window, tr("Exporting…"), partial(work, folder))
            self.window.statusBar().showMessage(tr("Saved {name}", name=str(folder)), 5000)


def _record_in(path: Path, choices: MotionChoices, progress: Progress) -> tuple[Record, list[str]]:
    return read_motion(path, choices)
