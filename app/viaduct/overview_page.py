"""The whole viaduct: its elevation coloured by verdict, the table of supports, and the outcome of each pier."""

import numpy as np
from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QCheckBox

from pierwright.app.document import Document
from pierwright.app.viaduct.part_page import VIADUCT, PartPage
from pierwright.app.viaduct.references import support_options
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.figures.elevation import elevation
from pierwright.core.figures.figure import Figure
from pierwright.core.language import N_, tr
from pierwright.core.model.viaduct import Support, Viaduct
from pierwright.core.report.pier_tables import piers_table
from pierwright.core.report.table import Column
from pierwright.core.structure.editing import insert_support
from pierwright.widgets.model_grid import fields_for

_NEAR = 4
# The other columns of the supports are shown once some support uses them.
_CHIEF = ("name", "pier_type", "height", "span", "deck", "continuous", "radius")


class OverviewPage(PartPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, Viaduct, ("name",))
        self.picked: int | None = None
        self.add_plot(tr("Elevation"), lambda: self._elevation(None))
        self.add_plot(tr("Around the chosen support"), lambda: self._elevation(self._near()))
        self.supports = self.list_grid(lambda: (*VIADUCT, "support"), insert_support)
        self.add_grid(tr("Supports"), self.supports, self._show_supports)
        self.outcome = self.add_results(
            tr("Outcome of each pier"), lambda: piers_table(self.result) if self.result else None
        )
        self.add_command(tr("Open the chosen support"), self._open)
        self.add_link(tr("Open the frame analysis"), (*VIADUCT, "frame"))
        self.all_columns = QCheckBox(tr("All columns"))
        self.bar.insertWidget(self.bar.actions()[0], self.all_columns)
        self.all_columns.toggled.connect(self.show_table)
        self.left.setSizes([250, 460])
        self.working.show()
        self.plots.row_picked.connect(self._picked_in_plot)
        self.supports.row_chosen.connect(self._pick)
        self.outcome.row_chosen.connect(self._picked_in_outcome)
        self.outcome.doubleClicked.connect(self._open)

    @property
    def _position(self) -> int | None:
        """The support that was picked, else the one that governs."""
        if self.picked is not None and self.picked < len(self.viaduct.support):
            return self.picked
        result = self.result
        return min(result.records, key=lambda n: result.governing_at(n).rank, default=None) if result else None

    def _near(self) -> range:
        centre = self._position or 0
        return range(max(centre - _NEAR, 0), min(centre + _NEAR + 1, len(self.viaduct.support)))

    def _verdicts(self) -> list[Verdict | None]:
        return [self.result.verdict_at(n) if self.result else None for n in range(len(self.viaduct.support))]

    def _elevation(self, shown: range | None) -> Figure:
        return elevation(self.piers, dict(enumerate(self._verdicts())), self._position, shown)

    def _show_supports(self) -> None:
        wide, supports = self.all_columns.isChecked(), self.viaduct.support
        used = {
            name for name, spec in Support.model_fields.items() for s in supports if getattr(s, name) != spec.default
        }
        used |= {str(path[-1]) for path in self.document.refused if path[:-2] == self.supports.place()}
        fields = fields_for(Support, support_options(self.viaduct))
        fields = [field for field in fields if wide or field.spec.name in (*_CHIEF, *used)]
        result, factors = self.result, np.full(len(self.viaduct.support), np.nan)
        for position in result.records if result else ():
            if result and (record := result.least_safe_at(position)):
                factors[position] = record.cs
        outcome = [Column("cs", "cs", factors, is_factor=True), Column("verdict", N_("Verdict"), self._verdicts())]
        # In the wide table the column of the names scrolls out of sight.
        self.supports.entries.row_names = [support.name for support in supports] if wide else []
        header = self.supports.horizontalHeader()
        if len(fields) != len(self.supports.fields):
            for column in range(header.count()):
                header.moveSection(header.visualIndex(column), column)
        self.supports.show_items(self.viaduct.support, fields, outcome)
        # The verdict is what one looks for, so it stands beside the name.
        for place in (1, 2):
            header.moveSection(header.visualIndex(len(fields) + place - 1), place)

    def _pick(self, position: int) -> None:
        self.picked = position
        self.plots.redraw()
        self.show_form()

    def _picked_in_outcome(self, row: int) -> None:
        if self.result:
            self._pick(list(self.result.records)[row])

    def _picked_in_plot(self, position: int) -> None:
        self.tables.setCurrentIndex(0)
        self.supports.setCurrentIndex(self.supports.entries.index(position, 0))

    def _open(self, index: QModelIndex | None = None) -> None:
        if self._position is not None:
            self.document.select((*VIADUCT, "support", self._position))

    @property
    def _needs_frame(self) -> bool:
        records = self.result.governing_records() if self.result and not self.viaduct.frame_settings else []
        return any(
            r.check in (Check.SEISMIC_METHOD, Check.REGULARITY) and r.verdict is not Verdict.PASS for r in records
        )

    def show_form(self) -> None:
        self.form.show_path(VIADUCT)
        result, position = self.result, self._position
        verdicts = [verdict for verdict, s in zip(self._verdicts(), self.viaduct.support, strict=True) if s.pier_type]
        self.title.setText(tr("Viaduct"))
        counts = {
            name: verdicts.count(verdict)
            for name, verdict in zip(("passed", "unchecked", "failed"), Verdict, strict=True)
        }
        lines = [
            tr("Piers: {passed} pass, {failed} fail, {unchecked} not checked.", **counts) if result else self.waiting
        ]
        if bare := sum(bool(s.pier_type) and s.foundation is None for s in self.viaduct.support):
            lines.append(tr("Piers with no foundation, under which nothing is checked: {count}.", count=bare))
        self.buttons[1].setVisible(self._needs_frame)
        if self._needs_frame:
            lines.append(tr("The earthquake on single piers is not enough here: tick “Frame analysis” on its page."))
        if result and position is not None and position in result.records:
            lines.append(tr("Below: the checks of {name}.", name=self.viaduct.support[position].name))
        self.remark.setText("\n\n".join(lines))
        self.working.show_records(result.records.get(position, []) if result and position is not None else [])
