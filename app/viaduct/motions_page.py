"""The ground motions: their recipe, records and groups, and their spectra against the target."""

from functools import partial

from pierwright.app.pages.checks_grid import ChecksGrid
from pierwright.app.viaduct.motion_commands import MOTIONS, MotionCommands
from pierwright.app.viaduct.part_page import VIADUCT, PartPage
from pierwright.app.viaduct.references import named
from pierwright.core.checks.motions import MotionReview, review_motions
from pierwright.core.checks.records import CheckRecord
from pierwright.core.citation import unconfirmed_warnings
from pierwright.core.errors import InputError
from pierwright.core.figures.figure import Figure
from pierwright.core.figures.motion_plots import QUANTITIES, record_plot, record_spectrum_plot, spectra_plot
from pierwright.core.language import tr
from pierwright.core.model.motions import GroundMotions, MotionGroup, Record
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.motions.accelerograms import Accelerogram, accelerograms_of
from pierwright.core.motions.editing import keeping_records
from pierwright.core.motions.grouping import group_remarks, next_group
from pierwright.core.progress import Progress
from pierwright.core.report.motion_tables import fundamental_period, motion_spectra_table, motions_table, sources_table
from pierwright.widgets.jobs import LatestJob
from pierwright.widgets.model_grid import fields_for
from pierwright.widgets.number_input import SteadyComboBox

_FIRST_RECORD_PLOT = 3


def _reviewed(viaduct: Viaduct, period: float | None, isolated: bool, progress: Progress) -> MotionReview | str:
    try:
        return review_motions(viaduct, period, isolated, progress)
    except InputError as error:
        return str(error)


class MotionsPage(PartPage):
    """It works out the records and their spectra by itself, so that it need not wait for the analysis."""

    def __init__(self, commands: MotionCommands) -> None:
        super().__init__(commands.document, Viaduct, ("motions",))
        self.review: MotionReview | None = None
        self.accelerograms: list[Accelerogram] = []
        self._fault = ""
        self._asked: object = None
        self.job = LatestJob(self._take, self)
        self.record_box = SteadyComboBox()
        self._add_plots()
        self._add_tables()
        self.add_command(tr("Import ground motions…"), commands.import_records)
        self.add_command(tr("Form groups"), commands.form_groups)
        self.add_command(tr("Scale to the target"), commands.scale)
        self.add_command(tr("Store the generated records"), commands.store_generated)
        self.left.setSizes([430, 280])
        self.job.ended.connect(self._job_ended)

    def _add_plots(self) -> None:
        self.add_plot(tr("Horizontal"), partial(self._spectra, False, False))
        self.add_plot(tr("Ratio"), partial(self._spectra, False, True), tr("Mean over target"))
        self.add_plot(tr("Vertical"), partial(self._spectra, True, False))
        for quantity, title in enumerate(QUANTITIES):
            self.add_plot(tr(title), partial(self._of_track, quantity))
        self.add_plot(tr("Spectrum"), partial(self._of_track, None))
        self.record_box.setToolTip(tr("The record that is plotted"))
        self.record_box.setMinimumContentsLength(10)
        self.record_box.activated.connect(self._record_chosen)
        self.plots.setCornerWidget(self.record_box)

    def _add_tables(self) -> None:
        self.checks = ChecksGrid(with_element=False)
        self.checks.record_chosen.connect(self._check_chosen)
        self.add_grid(
            tr("Checks"), self.checks, lambda: self.checks.show_records(self.review.records if self.review else ())
        )
        self.peaks = self.add_results(tr("Peaks"), lambda: motions_table(self.accelerograms))
        self.peaks.row_chosen.connect(self._record_chosen)
        self.records = self.list_grid(lambda: (*MOTIONS, "record"), self._refuse_new_record, self._store_records)
        self.add_grid(tr("Stored records"), self.records, self._show_records)
        self.groups = self.list_grid(lambda: (*MOTIONS, "group"), self._add_group, self._store_groups)
        self.add_grid(tr("Stored groups"), self.groups, self._show_groups)
        self.add_results(
            tr("Spectra of the records"), lambda: motion_spectra_table(self.review) if self.review else None
        )
        self.sources = self.add_results(tr("Source"), lambda: sources_table(self.motions.record))

    @property
    def motions(self) -> GroundMotions:
        return self.viaduct.motions or GroundMotions()

    def _store_records(self, records: tuple[Record, ...], text: str) -> None:
        self.document.edit(text, MOTIONS, keeping_records(self.motions, records))

    def _refuse_new_record(self, records: list[Record], position: int) -> None:
        raise InputError(tr("records come from files: use “Import ground motions…”"))

    def _show_records(self) -> None:
        fields = [field for field in fields_for(Record) if field.spec.name != "id"]
        fields.sort(key=lambda field: field.spec.name == "source")
        self.records.show_items(self.motions.record, fields)

    def _store_groups(self, groups: tuple[MotionGroup, ...], text: str) -> None:
        self.document.edit(text, MOTIONS, self.motions.edited(group=groups))

    def _add_group(self, groups: list[MotionGroup], position: int) -> None:
        groups.insert(position, next_group(self.motions.record, groups))

    def _show_groups(self) -> None:
        records = named(self.motions.record)
        options = {"x": records, "y": records, "z": [(None, ""), *records]}
        self.groups.show_items(self.motions.group, fields_for(MotionGroup, options))

    @property
    def _why_empty(self) -> str:
        if self.viaduct.motions is None:
            return tr("Tick “Ground motions” to generate artificial records, or import recorded ones.")
        return tr("Calculating…") if self.job.is_running else self._fault

    def _spectra(self, vertical: bool, as_ratio: bool) -> Figure:
        return spectra_plot(self.review, vertical, as_ratio=as_ratio) if self.review else Figure(self._why_empty)

    def _of_track(self, quantity: int | None) -> Figure:
        if not self.accelerograms:
            return Figure(self._why_empty)
        each = self.accelerograms[max(self.record_box.currentIndex(), 0)]
        return record_spectrum_plot(each) if quantity is None else record_plot(each, quantity)

    def _record_chosen(self, position: int) -> None:
        self.record_box.setCurrentIndex(position)
        self.plots.show_plot(max(self.plots.currentIndex(), _FIRST_RECORD_PLOT))

    def _check_chosen(self, record: CheckRecord) -> None:
        self.working.show_records([record])
        self.working.show()

    def table_chosen(self) -> None:
        self.working.hide()

    def _take(self, found: MotionReview | str) -> None:
        self.review, self._fault = (None, found) if isinstance(found, str) else (found, "")

    def _job_ended(self) -> None:
        if self.isVisible() and self.document.project.viaduct:
            self.refresh()

    def _follow(self) -> None:
        viaduct = self.viaduct
        asked = viaduct.motions, viaduct.earthquake, [s.soil for s in viaduct.support], fundamental_period(self.result)
        if self.document.calculator.withheld.viaduct:
            self._asked, self.review, self._fault = None, None, self.waiting
            self.working.hide()
            self.job.drop()
        elif asked != self._asked:
            self._asked, self.review, self._fault = asked, None, ""
            self.working.hide()
            self.job.drop()
            if viaduct.motions:
                self.job.start(partial(_reviewed, viaduct, *asked[-1]))

    def show_form(self) -> None:
        self._follow()
        motions, chosen = self.motions, self.record_box.currentText()
        self.title.setText(tr("Ground motions"))
        self.form.show_path(VIADUCT)
        self.notice.say(" ".join([self._fault, *group_remarks(motions)]).strip())
        self.remark.setText(self._summary(self.review) if self.review else "")
        self.accelerograms = accelerograms_of(motions, self.review.groups if self.review else ())
        if self.accelerograms or not self.job.is_running:
            self.record_box.clear()
            self.record_box.addItems([each.name for each in self.accelerograms])
            self.record_box.setCurrentText(chosen)
        for button, wanted in zip(self.buttons[1:], (motions.record, motions.group, motions.artificial), strict=True):
            button.setEnabled(bool(wanted))

    def _summary(self, review: MotionReview) -> str:
        text = tr("Groups: {count}. Compatibility: {verdict}.", count=len(review.groups), verdict=review.verdict.label)
        notes = (note for record in review.records for note in record.notes)
        return "\n".join([text, *unconfirmed_warnings(notes, self.document.project.confirmed)])
