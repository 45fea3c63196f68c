"""The register of clauses, the values that the engineer can confirm, and the methods that are our own."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QHeaderView

from pierwright.app.clauses.confirmation_dialog import ConfirmationDialog
from pierwright.app.document import Document
from pierwright.app.viaduct.part_page import PartPage
from pierwright.core.checks.coverage.register import register_of
from pierwright.core.checks.project import ProjectResult
from pierwright.core.language import tr
from pierwright.core.model.confirmations import Confirmation
from pierwright.core.model.project import Project
from pierwright.core.report.clause_tables import (
    coverage_table,
    left_text,
    left_to_the_designer,
    methods_table,
    unconfirmed_table,
)
from pierwright.core.report.table import Table
from pierwright.widgets.grid_view import GridView


class ClausesPage(PartPage):
    """Four tables of whole sentences. They are empty until every result is up to date."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, Project, ("name",))
        self.form.hide()
        self.plots.hide()
        self.designer = self._add_prose(
            tr("Left to the designer"),
            lambda whole: coverage_table(left_to_the_designer(register_of(whole))).without_columns("status"),
        )
        self.register = self._add_prose(tr("All clauses"), lambda whole: coverage_table(register_of(whole)))
        self.values = self._add_prose(
            tr("Values to confirm"),
            lambda whole: unconfirmed_table(whole).with_columns(("confirmed_by", "date", "value")),
        )
        self.methods = self._add_prose(tr("Methods of our own"), methods_table)
        self.add_command(tr("Confirm the picked values…"), self._confirm)
        self.add_command(tr("Withdraw the confirmation"), self._withdraw)
        self.values.selectionModel().selectionChanged.connect(self._offer_commands)
        self.tables.currentChanged.connect(self._offer_commands)

    def _add_prose(self, title: str, table: Callable[[ProjectResult], Table]) -> GridView:
        grid = self.add_results(title, lambda: table(whole) if (whole := self.document.calculator.whole) else None)
        grid.widest_column = 24
        grid.setWordWrap(True)
        grid.setTextElideMode(Qt.TextElideMode.ElideNone)
        grid.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        grid.horizontalHeader().setStretchLastSection(True)
        grid.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        return grid

    def _picked(self) -> dict[str, str]:
        """The text of each picked value, by its id."""
        if (whole := self.document.calculator.whole) is None or self.grid is not self.values:
            return {}
        listed = list(unconfirmed_table(whole).records())
        return {listed[row]["id"]: listed[row]["value"] for row in self.values.selected_block()[0]}

    def _offer_commands(self) -> None:
        picked, (confirm, withdraw) = self._picked(), self.buttons
        for button in self.buttons:
            button.setVisible(self.grid is self.values)
        confirm.setEnabled(bool(picked))
        withdraw.setEnabled(not self.document.kept.confirmed.keys().isdisjoint(picked))

    def _confirm(self) -> None:
        project, picked = self.document.kept, self._picked()
        last_name = project.confirmation[-1].name if project.confirmation else project.report.designer
        dialog = ConfirmationDialog(self, list(picked.values()), last_name)
        if dialog.exec():
            signed = {"name": dialog.name.text(), "date": dialog.date.text()}
            self._store(tr("Confirm values"), picked, [Confirmation.parse({"id": key, **signed}) for key in picked])
        dialog.deleteLater()

    def _withdraw(self) -> None:
        self._store(tr("Withdraw the confirmation"), self._picked(), [])

    def _store(self, step: str, picked: dict[str, str], new: Sequence[Confirmation]) -> None:
        others = [each for each in self.document.kept.confirmation if each.id not in picked]
        self.document.edit(step, ("confirmation",), (*others, *new))

    def show_form(self) -> None:
        whole = self.document.calculator.whole
        self.title.setText(left_text(register_of(whole)) if whole else self.waiting)
        self.remark.setText(
            tr(
                "The register says, for each paragraph of the code that can bear on a bridge, whether this project "
                "checks it, whether it does not apply, or whether it is left to you. A verdict covers only the first."
            )
            + "\n\n"
            + tr(
                "Values to confirm come from documents whose text was not at hand. Once you confirm one, the report "
                "gives your name and the date in place of its warning."
            )
        )

    def refresh(self) -> None:
        super().refresh()
        self._offer_commands()
