"""One pier: its checks, load cases, combinations and forces, with one selection running through tables and plots."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from pierwright.app.document import Document
from pierwright.app.pages.checks_grid import ChecksGrid, gravest_first
from pierwright.app.viaduct.component_box import component_box
from pierwright.app.viaduct.part_page import VIADUCT, PartPage
from pierwright.app.viaduct.references import LINK_SECTION, support_options
from pierwright.core.actions.cases import LoadCase
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import CheckRecord
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.strengthening import of_pier
from pierwright.core.checks.wall_uses import shear_records, wall_uses
from pierwright.core.errors import InputError
from pierwright.core.figures.case_drawing import case_across, case_along
from pierwright.core.figures.domain_plots import cut_figure, slice_figure
from pierwright.core.figures.figure import Figure
from pierwright.core.figures.height_plots import height_plot
from pierwright.core.figures.jacket_drawing import before_and_after_drawing
from pierwright.core.figures.pier_domain import DomainPlot, pier_domain
from pierwright.core.figures.pier_drawing import pier_drawing
from pierwright.core.figures.shear_drawing import shear_figure
from pierwright.core.figures.spectrum_plots import design_spectrum_plot
from pierwright.core.language import N_, tr
from pierwright.core.model.forces import LimitState
from pierwright.core.model.viaduct import REFERENCES, Support
from pierwright.core.report.jacket_tables import comparison_table
from pierwright.core.report.pier_tables import (
    bearings_table,
    cases_table,
    earthquake_table,
    forces_table,
    matrix_table,
)
from pierwright.core.report.table import Column, Table
from pierwright.core.report.wall_table import walls_table
from pierwright.widgets.grid_view import GridView
from pierwright.widgets.number_input import SteadyComboBox

_DRAWING, _ACROSS, _ALONG, _HEIGHT, _SLICE, _CUT, _SPECTRUM, _JACKET, _SHEAR = range(9)
_NO_SECTION = N_("No section is checked at this level.")
# For each table, the plots that go with it.
_PLOTS = (
    (_DRAWING, _HEIGHT, _SLICE, _CUT),
    (_ACROSS, _ALONG),
    (_HEIGHT,),
    (_HEIGHT, _SLICE, _CUT),
    (_DRAWING,),
    (_SPECTRUM,),
    (_JACKET, _SLICE, _CUT),
    (_SHEAR,),
)


class PierPage(PartPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, Support, listed=(*REFERENCES.values(), LINK_SECTION))
        self.checks = ChecksGrid(with_element=False, with_level=True)
        self.level_box, self.component_box = SteadyComboBox(), component_box()
        self._case, self._seen = 0, self.path
        self._row: int | None = None
        self._add_plots()
        self.add_grid(tr("Checks"), self.checks, lambda: self.checks.show_records(self._records))
        self.cases = self._add_table(tr("Loads"), cases_table)
        self.matrix = self._add_table(tr("Combinations"), matrix_table)
        self.forces = self._add_table(tr("Forces"), self._forces_table)
        self._add_table(tr("Bearings"), bearings_table)
        self._add_table(tr("Earthquake"), earthquake_table)
        self.comparison = self._add_table(tr("Jacket"), self._comparison_table)
        self.walls = self._add_table(tr("Walls"), lambda _: walls_table(self._level))
        self.level_box.setMinimumContentsLength(18)
        self.bar.addWidget(self.level_box)
        self.plots.setCornerWidget(self.component_box)
        self.add_link(tr("Open the time history"), (*VIADUCT, "history"))
        self.working.show()
        self._connect()

    def _connect(self) -> None:
        self.checks.record_chosen.connect(self._record_chosen)
        self.cases.row_chosen.connect(self._case_chosen)
        self.matrix.row_chosen.connect(self._row_chosen)
        self.forces.row_chosen.connect(self._row_chosen)
        self.walls.row_chosen.connect(self._wall_chosen)
        self.plots.row_picked.connect(self._row_picked)
        self.level_box.activated.connect(self._level_chosen)
        self.component_box.activated.connect(lambda: self.plots.show_plot(_HEIGHT))

    def _add_table(self, title: str, table: Callable[[PierResult], Table]) -> GridView:
        return self.add_results(title, lambda: table(self.pier) if self.pier else None)

    def _add_plots(self) -> None:
        self.add_plot(tr("Pier"), self._drawing)
        makers: list[tuple[str, Callable[[PierResult], Figure]]] = [
            (tr("Load, across"), lambda pier: case_across(pier.pier, self._load_case(pier))),
            (tr("Load, along"), lambda pier: case_along(pier.pier, self._load_case(pier))),
            (tr("Along the height"), self._along_height),
            ("ML-MT", partial(self._domain, slice_figure)),
            ("N-M", partial(self._domain, cut_figure)),
            (tr("Spectrum"), self._spectrum),
            (tr("Jacket"), self._jacket),
            ("V-T", self._shear),
        ]
        for title, maker in makers:
            self.add_plot(title, partial(self._figure, maker))

    @property
    def _position(self) -> int:
        return int(self.path[2])

    @property
    def pier(self) -> PierResult | None:
        return self.result.piers.get(self._position) if self.result else None

    @property
    def _records(self) -> list[CheckRecord]:
        return gravest_first(self.result.records.get(self._position, []) if self.result else [])

    @property
    def _level(self) -> SectionResult | None:
        return self.pier.levels.get(self.level_box.currentIndex()) if self.pier else None

    @property
    def row(self) -> int | None:
        """The combination in view: the one picked, else the one that governs at the level."""
        if self.pier and self._row is not None and self._row < len(self.pier.forces.matrix.names):
            return self._row
        return self._level.governing_row if self._level else None

    def _load_case(self, pier: PierResult) -> LoadCase:
        return pier.forces.cases[min(self._case, len(pier.forces.cases) - 1)]

    def _why_empty(self) -> str:
        if self.part.pier_type is None:
            return tr("Without a pier type, only the travel, gap and seat of its bearings and joint can be checked.")
        return self._fault if self.result else self.waiting

    @property
    def _fault(self) -> str:
        """That of the frame comes first, since the pier's own may follow from it."""
        faults = (self.result.frame_fault, self.result.faults.get(self._position)) if self.result else ()
        return " ".join(filter(None, faults))

    def _figure(self, maker: Callable[[PierResult], Figure]) -> Figure:
        return maker(self.pier) if self.pier else Figure(self._why_empty())

    def _shear(self, _: PierResult) -> Figure:
        return shear_figure(self._level, self.row) if self._level else Figure(tr(_NO_SECTION))

    def _drawing(self) -> Figure:
        try:
            body = self.piers.body_at(self._position)
        except InputError as error:
            return Figure(str(error))
        return pier_drawing(body) if body else Figure(self._why_empty())

    def _along_height(self, pier: PierResult) -> Figure:
        return height_plot(pier.forces, self.component_box.currentText(), self.row, self.level_box.currentIndex())

    def _domain(self, maker: DomainPlot, pier: PierResult) -> Figure:
        if self._level is None:
            return Figure(tr(_NO_SECTION))
        return pier_domain(maker, pier, self.level_box.currentIndex(), self.row)

    def _jacket(self, pier: PierResult) -> Figure:
        level = self._level
        return before_and_after_drawing(level.built) if level else Figure(tr(_NO_SECTION))

    def _spectrum(self, pier: PierResult) -> Figure:
        return (
            design_spectrum_plot(pier.forces.seismic)
            if pier.forces.seismic
            else Figure(tr("No earthquake is defined."))
        )

    def _forces_table(self, pier: PierResult) -> Table:
        table, level = forces_table(pier, [self.level_box.currentIndex()]), self._level
        outcome = [
            Column("cs", "cs", level.row_factors if level else np.full(len(table), np.nan), is_factor=True),
            Column("verdict", N_("Verdict"), level.row_verdicts if level else [None] * len(table)),
        ]
        if pier.by_time_history:
            seismic_rows, where = set(pier.forces.rows_in(LimitState.SEISMIC).tolist()), tr("See Time history")
            verdicts = [where if row in seismic_rows else verdict for row, verdict in enumerate(outcome[1].values)]
            outcome[1] = replace(outcome[1], values=verdicts)
        return replace(table, columns=[*(c for c in table.columns if c.key not in ("level", "z_m")), *outcome])

    def _comparison_table(self, pier: PierResult) -> Table:
        return comparison_table(of_pier(pier).get(self.level_box.currentIndex()))

    def _go_to_jacket(self) -> None:
        """To the jacketed level with the least safety factor, unless one is in view."""
        jacketed = {n: level for n, level in self.pier.levels.items() if level.built.jacket} if self.pier else {}
        if jacketed and self.level_box.currentIndex() not in jacketed:
            least = {n: min(record.rank for record in level.governing_records()) for n, level in jacketed.items()}
            self.level_box.setCurrentIndex(min(least, key=least.__getitem__))
            self._level_chosen()

    def table_chosen(self) -> None:
        if self.grid is self.comparison:
            self._go_to_jacket()
        suited = _PLOTS[self.tables.currentIndex()]
        if self.plots.currentIndex() not in suited:
            self.plots.setCurrentIndex(suited[0])
        self._show_working()

    def _selection_changed(self) -> None:
        self.plots.redraw()
        self._show_working()

    def _record_chosen(self, record: CheckRecord) -> None:
        names = [level.name for level in self.pier.body.levels] if self.pier else []
        if record.level in names:
            self.level_box.setCurrentIndex(names.index(record.level))
        self.working.chosen, self._row = record.check, record.row
        self._selection_changed()

    def _case_chosen(self, row: int) -> None:
        self._case = row
        self._selection_changed()

    def _row_chosen(self, row: int) -> None:
        self._row = row
        self._selection_changed()

    def _wall_chosen(self, position: int) -> None:
        if self._level and position < len(uses := wall_uses(self._level)):
            self._row_chosen(uses[position].row)

    def _row_picked(self, row: int) -> None:
        self.tables.setCurrentIndex(self.grids.index(self.forces))
        self.forces.setCurrentIndex(self.forces.cells.index(row, 0))

    def _level_chosen(self) -> None:
        self.show_table()
        self._selection_changed()

    def _show_working(self) -> None:
        pier, level, row = self.pier, self._level, self.row
        if pier and self.grid is self.cases:
            case = self._load_case(pier)
            self.working.show_values(case.name, f"{case.description}. {case.clause.reference}", case.working)
        elif self.grid is self.comparison:
            self.working.show_records(level.governing_records() if level else [])
        elif self.grid is self.walls:
            self.working.show_records(shear_records(level, row) if level else [])
        elif self.grid in (self.forces, self.matrix):
            self.working.show_records(level.records_of_row(row) if level and row is not None else [])
        else:
            picked = self.checks.currentIndex().row() if self.grid is self.checks else -1
            self.working.show_records(self._records[picked : picked + 1] if picked >= 0 else self._records)

    def show_form(self) -> None:
        if self.path != self._seen:
            self._seen, self._row = self.path, None
            for view in self.plots.views():
                view.following = True
        self.title.setText(tr("Support"))
        self.notice.say(self._fault)
        self.buttons[0].setVisible(bool(self.pier and self.pier.by_time_history))
        self.form.show_path(self.path, options=support_options(self.viaduct, self.document.project.section))
        labels = [level.name.label for level in self.pier.body.levels] if self.pier else None
        if self.pier and labels != [self.level_box.itemText(n) for n in range(self.level_box.count())]:
            self.level_box.clear()
            self.level_box.addItems(labels or [])
            self.level_box.setCurrentIndex(self.pier.body.columns[0][-1])
        if self.pier:
            self.plots.setTabVisible(_JACKET, bool(self.pier.body.kind.jacket))
            self.tables.setTabVisible(self.grids.index(self.comparison), bool(self.pier.body.kind.jacket))

    def refresh(self) -> None:
        super().refresh()
        self._show_working()
