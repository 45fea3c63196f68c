"""The variants: the differences of the one in view, and all of them side by side."""

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QProgressBar, QPushButton

from pierwright.app.refusals.withholding import WITHHELD
from pierwright.app.variants.commands import VariantCommands
from pierwright.app.variants.comparison import VariantComparison
from pierwright.app.viaduct.part_page import PartPage
from pierwright.core.checks.variants import QUANTITIES
from pierwright.core.figures.figure import Figure
from pierwright.core.figures.pushover_plot import NO_INDEX_IN_A_TIME_HISTORY
from pierwright.core.figures.variant_plot import variant_plot
from pierwright.core.language import tr
from pierwright.core.model.variant_changes import Variant
from pierwright.core.report.chapters.variants import MEANING
from pierwright.core.report.table import Table
from pierwright.core.report.variant_tables import (
    differences_table,
    listed_differences,
    side_by_side_table,
    variants_table,
)
from pierwright.widgets.number_input import SteadyComboBox


class VariantsPage(PartPage):
    def __init__(self, commands: VariantCommands) -> None:
        document = commands.document
        super().__init__(document, Variant, ("description",))
        self._commands, self.comparison = commands, VariantComparison(document, self)
        self.quantity_box, self.progress, self.stop = SteadyComboBox(), QProgressBar(), QPushButton()
        self.quantity_box.addItems([tr(label) for _, label, *_ in QUANTITIES])
        self.plots.setCornerWidget(self.quantity_box)
        self.add_plot(tr("Comparison"), self._plot)
        self.differences = self.add_results(tr("Differences"), self._differences)
        self.differences.widest_column = 44
        self.side_by_side = self.add_results(tr("Side by side"), self._side_by_side)
        self.all_values = self.add_results(tr("All values"), self._all_values)
        self.remove = self.differences.add_command(
            tr("Remove the difference"), self._remove, QKeySequence.StandardKey.Delete
        )
        self.bar.addAction(self.remove)
        for text, slot in (
            (tr("Add variant…"), commands.add),
            (tr("Duplicate"), commands.duplicate),
            (tr("Rename…"), commands.rename),
            (tr("Delete"), commands.delete),
            (tr("Add soil stiffness × 0.5 and × 1.5"), commands.sweep_soil),
            (tr("Add scour depths…"), commands.sweep_scour),
        ):
            self.add_command(text, slot)
        for widget in (self.progress, self.stop):
            self.side.insertWidget(self.side.indexOf(self.remark), widget)
        self.quantity_box.activated.connect(self.refresh)
        self.comparison.updated.connect(self.refresh)
        self.comparison.progressed.connect(self.progress.setValue)
        self.stop.clicked.connect(self._stop_or_resume)

    def _differences(self) -> Table:
        return differences_table(self.document.whole, self.document.applied)

    def _side_by_side(self) -> Table | None:
        results = self.comparison.results
        return side_by_side_table(results, self.quantity_box.currentIndex()) if results else None

    def _all_values(self) -> Table | None:
        return variants_table(results) if (results := self.comparison.results) else None

    def _plot(self) -> Figure:
        if results := self.comparison.results:
            return variant_plot(results, self.quantity_box.currentIndex())
        if self.comparison.is_withheld:
            return Figure(tr(WITHHELD))
        return Figure(tr("Calculating…") if self.comparison.is_busy else self.waiting)

    def _without_index(self) -> list[str]:
        assessed = [(each.name, each.result.viaduct) for each in self.comparison.results or ()]
        names = ", ".join(name for name, found in assessed if found and found.viaduct.existing and found.study)
        return [f"{names}: {tr(NO_INDEX_IN_A_TIME_HISTORY)} {tr('Compare the variants by cs.')}"] if names else []

    def _remove(self) -> None:
        listed = listed_differences(self.document.applied)
        self._commands.remove_differences({listed[index.row()] for index in self.differences.selectedIndexes()})

    def _stop_or_resume(self) -> None:
        if self.comparison.is_busy:
            self.comparison.cancel()
        else:
            self.comparison.start()
            self.refresh()

    def table_chosen(self) -> None:
        self.remove.setVisible(self.grid is self.differences and self.document.variant is not None)

    def show_form(self) -> None:
        document, comparison = self.document, self.comparison
        comparison.want()
        self.title.setText(f"{tr('Variant') if document.variant else tr('Base')}: {document.applied.name}")
        self.form.setVisible(document.variant is not None)
        self.buttons[3].setEnabled(document.variant is not None)
        if document.variant:
            self.form.show_path(("variant", document.whole.variant_names.index(document.variant) - 1))
        variants = [each.variant for each in comparison.results or ()] or [document.applied]
        self.notice.say("\n".join([line for variant in variants for line in variant.warnings()][:10]))
        self.progress.setVisible(comparison.is_busy)
        self.stop.setVisible(comparison.results is None and not comparison.is_withheld)
        self.stop.setText(tr("Cancel") if comparison.is_busy else tr("Compare"))
        self.remark.setText("\n\n".join([*self._without_index(), tr(MEANING)]))
        if document.variant is None and document.whole.variant and self.grid is self.differences:
            self.tables.setCurrentIndex(1)
        self.table_chosen()
