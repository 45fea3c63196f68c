"""All the antiseismic devices and link slabs of the viaduct, and the aid that sizes dissipators."""

from contextlib import suppress

import numpy as np

from pierwright.app.document import Document
from pierwright.app.file_commands import finish_typing
from pierwright.app.pages.checks_grid import ChecksGrid, gravest_first
from pierwright.app.refusals.following import SLABS
from pierwright.app.refusals.questions import require_accepted
from pierwright.app.viaduct.mounting_grid import MountingGrid, support_names
from pierwright.app.viaduct.part_page import VIADUCT, PartPage
from pierwright.app.viaduct.references import named
from pierwright.core.checks.records import CheckRecord
from pierwright.core.checks.results import SectionResult
from pierwright.core.errors import InputError
from pierwright.core.figures.device_plots import mounting_plan, sizing_figure
from pierwright.core.figures.domain_plots import slice_figure
from pierwright.core.figures.figure import Figure
from pierwright.core.frame.device_sizing import SizedPier, Sizing, evened_out, pier_stiffnesses, with_sized_devices
from pierwright.core.language import N_, tr
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.report.device_tables import (
    device_verdicts,
    records_of_device,
    records_of_slab,
    schedule_table,
    sized_table,
    slab_outcome,
)
from pierwright.core.report.section_tables import curve_row, rows_table
from pierwright.core.report.table import Column, Table
from pierwright.core.structure import device_editing as editing
from pierwright.core.structure.layout import Layout
from pierwright.widgets.model_grid import fields_for
from pierwright.widgets.number_input import SteadyComboBox
from pierwright.widgets.property_form import PropertyForm

_PLAN, _SIZING, _DOMAIN = range(3)
_LOCKED = N_(
    "The linked spans are fixed along L at {names}, so temperature and shrinkage strain those supports. "
    "Let their bearings slide, or mount devices along L."
)
_SLAB_COLUMNS = ("combination", "verdict", "cs", "N_kN", "VL_kN", "VT_kN", "ML_kNm", "MT_kNm", "governing_check")


class RetrofitPage(PartPage):
    """The values of the sizing aid are no part of the project: only the devices that it makes are."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, Viaduct, ("antiseismic",))
        self.sizing, self.sizing_form, self.slab_box = Sizing(), PropertyForm(Sizing), SteadyComboBox()
        self._stiffnesses: tuple[Layout, dict[int, tuple[float, float]]] | None = None
        self._around, self._row = 0, -1
        self.add_plot(tr("Plan"), self._plan)
        self.add_plot(tr("Sizing"), self._sizing_plot)
        self.add_plot(tr("Domain of the link slab"), self._domain)
        self.slab_box.setToolTip(tr("The link slab whose results are shown"))
        self.slab_box.setMinimumContentsLength(6)
        self.plots.setCornerWidget(self.slab_box)
        self._add_tables()
        self.side.insertWidget(self.side.indexOf(self.form), self.sizing_form)
        self.add_command(tr("Create and mount these devices"), self.apply_sizing)
        self.add_command(tr("Add a section for the link slabs"), self.add_slab_sections)
        self.working.show()
        self.sizing_form.edited.connect(self._sizing_edited)
        self.slab_box.activated.connect(self._slab_chosen)
        self.checks.record_chosen.connect(self._show_working)
        self.mountings.row_chosen.connect(self._mounting_chosen)
        self.slab_forces.row_chosen.connect(self._row_chosen)
        self.plots.row_picked.connect(self._picked_in_plot)

    def _add_tables(self) -> None:
        self.mountings, self.checks = MountingGrid(self.document), ChecksGrid(with_element=True, with_level=True)
        self.add_grid(tr("Mountings"), self.mountings, self.mountings.show_lines)
        self.schedule = self.add_results(tr("Schedule"), self._schedule)
        self.sized = self.add_results(tr("Sizing"), self._sizing_table)
        self.slabs = self.list_grid(
            lambda: (*VIADUCT, SLABS), lambda lines, at: editing.insert_slab(self.viaduct, lines, at), self._keep_slabs
        )
        self.add_grid(tr("Slabs"), self.slabs, self._show_slabs)
        self.slab_forces = self.add_results(tr("Their forces"), self._slab_table)
        self.add_grid(tr("Checks"), self.checks, lambda: self.checks.show_records(self._records()))

    def _plan(self) -> Figure:
        return mounting_plan(self.viaduct, device_verdicts(self.result) if self.result else {}, around=self._around)

    def _schedule(self) -> Table | None:
        return schedule_table(self.result) if self.result and any(self.result.layout.rows) else None

    def _sized(self) -> list[SizedPier]:
        if self._stiffnesses is None or self._stiffnesses[0] is not self.piers:
            self._stiffnesses = self.piers, pier_stiffnesses(self.piers)
        return evened_out(self.viaduct, self._stiffnesses[1], self.sizing)

    def _sizing_plot(self) -> Figure:
        try:
            return sizing_figure(self.viaduct, self._sized())
        except InputError as error:
            return Figure(str(error))

    def _sizing_table(self) -> Table | None:
        with suppress(InputError):  # the plot tells why
            return sized_table(self.viaduct, self._sized(), self.sizing)
        return None

    def _sizing_edited(self, sizing: Sizing) -> None:
        self.sizing = sizing
        self.tables.setCurrentIndex(self.grids.index(self.sized))
        self.plots.setCurrentIndex(_SIZING)
        self.refresh()

    def apply_sizing(self) -> None:
        finish_typing()
        if self.sizing_form.draft.refused:
            raise InputError(tr("Correct or withdraw what was typed first."))
        require_accepted(self, self.document, self.document.refusals_read_by(VIADUCT))
        viaduct = with_sized_devices(self.viaduct, self._sized(), self.sizing)
        self.document.edit(tr("Create and mount these devices"), VIADUCT, viaduct)
        self.tables.setCurrentIndex(self.grids.index(self.mountings))

    def add_slab_sections(self) -> None:
        self.document.edit(tr("Add a section for the link slabs"), (), editing.with_slab_sections(self.document.kept))
        self.tables.setCurrentIndex(self.grids.index(self.slabs))

    def _keep_slabs(self, lines: tuple[editing.SlabLine, ...], text: str) -> None:
        self.document.edit(text, VIADUCT, editing.with_slabs(self.viaduct, lines))

    def _show_slabs(self) -> None:
        viaduct, result = self.viaduct, self.result
        options = {"support": support_names(viaduct), "section": [(None, ""), *named(self.document.project.section)]}
        found = [result.link_records(n) if result else [] for n, s in enumerate(viaduct.support) if s.link]
        worst = [slab_outcome(records) if records else None for records in found]
        outcome = [
            Column("verdict", N_("Verdict"), [record and record.verdict for record in worst]),
            Column("cs", "cs", np.array([record.cs if record else np.nan for record in worst]), is_factor=True),
            Column("remark", N_("Remark"), [r and (r.reason if np.isnan(r.cs) else r.check.label) for r in worst]),
        ]
        self.slabs.show_items(editing.slab_lines(viaduct), fields_for(editing.SlabLine, options), outcome)

    @property
    def _slab(self) -> SectionResult | str:
        """The one in view, or why there is none."""
        if self.result is None:
            return self.waiting
        found = self.result.links.get(self.slab_box.currentData(), tr("The viaduct has no link slabs."))
        return found if isinstance(found, SectionResult) else str(found)

    def _row_of(self, slab: SectionResult) -> int | None:
        return self._row if 0 <= self._row < len(slab.section.forces) else curve_row(slab)

    def _domain(self) -> Figure:
        return Figure(slab) if isinstance(slab := self._slab, str) else slice_figure(slab, self._row_of(slab))

    def _slab_table(self) -> Table | None:
        return None if isinstance(slab := self._slab, str) else rows_table(slab).with_columns(_SLAB_COLUMNS)

    def _records(self) -> list[CheckRecord]:
        """Of all the devices, and of the slab in view."""
        if (result := self.result) is None:
            return []
        position = self.slab_box.currentData()
        records = records_of_device(result) + (records_of_slab(result, position) if position in result.links else [])
        return gravest_first(records)

    def _mounting_chosen(self, row: int) -> None:
        if row < len(self.mountings.items):
            self._around = [support.name for support in self.viaduct.support].index(self.mountings.items[row].support)
            self.plots.redraw()

    def _picked_in_plot(self, picked: int) -> None:
        if self.plots.currentIndex() == _DOMAIN:
            grid, row = self.slab_forces, picked
        else:
            supports = [line.support for line in editing.mounting_lines(self.viaduct)]
            name = self.viaduct.support[picked].name
            grid, row = self.mountings, supports.index(name) if name in supports else -1
        self.tables.setCurrentIndex(self.grids.index(grid))
        grid.setCurrentIndex(grid.model().index(row, 0))

    def _row_chosen(self, row: int) -> None:
        self._row = row
        self.plots.redraw()
        self._show_working()

    def _slab_chosen(self) -> None:
        self._row = -1
        self.plots.setCurrentIndex(_DOMAIN)
        self.refresh()

    def table_chosen(self) -> None:
        plots = {self.mountings: _PLAN, self.schedule: _PLAN, self.sized: _SIZING, self.slab_forces: _DOMAIN}
        self.plots.setCurrentIndex(plots.get(self.grid or self.mountings, self.plots.currentIndex()))
        self._show_working()

    def _show_working(self) -> None:
        slab, picked = self._slab, self.checks.currentIndex().row()
        if self.grid is self.slab_forces and not isinstance(slab, str) and (row := self._row_of(slab)) is not None:
            self.working.show_records(slab.records_of_row(row))
        elif self.grid is self.checks and picked >= 0:
            self.working.show_records(self.checks.records[picked : picked + 1])
        else:
            self.working.show_records(self._records())

    def show_form(self) -> None:
        self.title.setText(tr("Sizing of dissipators"))
        self.sizing_form.show_model(self.sizing)
        supports, chosen = self.viaduct.support, self.slab_box.currentText()
        linked = editing.linked_supports(self.viaduct)
        self.slab_box.clear()
        for position in linked:
            self.slab_box.addItem(supports[position].name, position)
        self.slab_box.setCurrentText(chosen)
        self.slab_box.setEnabled(bool(linked))
        locked = ", ".join(supports[n].name for n in editing.locked_by_slabs(self.piers))
        self.notice.say(tr(_LOCKED, names=locked) if locked else "")
        self.buttons[1].setVisible(any(line.section is None for line in editing.slab_lines(self.viaduct)))

    def refresh(self) -> None:
        super().refresh()
        self._show_working()
