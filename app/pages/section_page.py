"""A section: its drawing, plots, forces and checks, with one selection running through all of them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QSplitter, QTabWidget, QToolBar, QVBoxLayout, QWidget

from pierwright.app.document import Document
from pierwright.app.pages.checks_grid import ChecksGrid
from pierwright.app.pages.properties import PropertyPanel
from pierwright.app.pages.widening import widen
from pierwright.app.tree_nodes import CHECKS_OF_PART
from pierwright.core.checks.records import CheckRecord
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.strengthening import BeforeAndAfter, of_section, of_unloaded
from pierwright.core.figures.curvature_plot import curvature_figure
from pierwright.core.figures.domain_plots import cut_figure, slice_figure, surface_figure
from pierwright.core.figures.figure import Figure
from pierwright.core.figures.jacket_drawing import before_and_after_drawing
from pierwright.core.figures.shear_drawing import shear_figure, shear_shapes
from pierwright.core.figures.stress_drawing import state_shapes, stress_figure
from pierwright.core.language import number, tr
from pierwright.core.model.base import Model
from pierwright.core.model.forces import ForceTable
from pierwright.core.model.paths import Path, part_at
from pierwright.core.model.project import Section
from pierwright.core.report.jacket_tables import comparison_table
from pierwright.core.report.section_tables import ductility_steps, result_columns
from pierwright.core.report.wall_table import walls_table
from pierwright.core.section.built import BuiltSection, build
from pierwright.widgets.editor.section_editor import SectionEditor
from pierwright.widgets.figure_view import FigureView, TurnableView
from pierwright.widgets.force_grid import ForceGrid
from pierwright.widgets.grid_view import GridView
from pierwright.widgets.marks import PlainLabel
from pierwright.widgets.plot_tabs import PlotTabs
from pierwright.widgets.working_pane import WorkingPane

_CURVATURE_TAB, _JACKET_TAB = 4, 6


def splitter(orientation: Qt.Orientation, *parts: tuple[QWidget, int, int]) -> QSplitter:
    """Each part with its first size and its share of any more room."""
    made = QSplitter(orientation, childrenCollapsible=False)
    for index, (widget, _, stretch) in enumerate(parts):
        made.addWidget(widget)
        made.setStretchFactor(index, stretch)
    made.setSizes([size for _, size, _ in parts])
    return made


class SectionPage(QWidget):
    pointer_moved = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.result: SectionResult | None = None
        self._picked_row: int | None = None
        self._seen: tuple[str, Path] = ("", ())
        self.editor, self.plots, self.properties = SectionEditor(), PlotTabs(), PropertyPanel(document)
        self.forces, self.checks, self.working = (
            ForceGrid(),
            ChecksGrid(with_element=False),
            WorkingPane(document.confirmed),
        )
        self.tables, self.table_bar = QTabWidget(documentMode=True), QToolBar()
        self.comparison, self.walls = GridView(), GridView()
        self.empty_hint = PlainLabel(
            tr("Type the forces in the blank row, paste them from a spreadsheet, or import a file.")
        )
        self._add_plots()
        self._lay_out()
        self._connect()

    def _add_plots(self) -> None:
        solid = TurnableView()
        solid.turned.connect(self.plots.redraw)
        for title, hint, view, maker in (
            ("ML-MT", tr("The slice of the domain at the N of the picked row"), FigureView(), slice_figure),
            ("N-M", tr("The cut of the domain along the moment of the picked row"), FigureView(), cut_figure),
            (
                "3D",
                tr("The whole domain; drag to turn it"),
                solid,
                lambda r, row: surface_figure(r, row, solid.turn, solid.tilt),
            ),
            (tr("Stresses"), tr("Strains and stresses of the picked row"), FigureView(), stress_figure),
            ("M-φ", tr("Moment-curvature"), FigureView(), curvature_figure),
            ("V-T", tr("The flow of shear and torsion, and the wall that governs"), FigureView(), shear_figure),
        ):
            self.plots.add_plot(title, hint, view, partial(self._figure, maker))
        hint = tr("Before and after the jacket")
        self.plots.add_plot(tr("Jacket"), hint, FigureView(), lambda: before_and_after_drawing(self._built))

    def _lay_out(self) -> None:
        forces = QWidget()
        column = QVBoxLayout(forces)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for widget in (self.forces.notice, self.forces, self.empty_hint):
            column.addWidget(widget)
        self.tables.addTab(forces, tr("Combinations"))
        self.tables.addTab(self.checks, tr("Governing checks"))
        self.tables.addTab(self.walls, tr("Walls"))
        self.tables.addTab(self.comparison, tr("Before and after"))
        self.table_bar.addActions([self.forces.paste_action, self.forces.delete_action])
        self.table_bar.setStyleSheet("QToolBar { padding: 0; border: 0 }")
        self.tables.setCornerWidget(self.table_bar)
        across, down = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
        top = splitter(across, (self.editor, 470, 1), (self.plots, 410, 1), (self.properties, 280, 0))
        bottom = splitter(across, (self.tables, 800, 2), (self.working, 360, 1))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(splitter(down, (top, 460, 2), (bottom, 250, 1)))

    def _connect(self) -> None:
        canvas, document = self.editor.canvas, self._document
        canvas.edited.connect(self._part_edited)
        canvas.dimension_typed.connect(self._dimension_typed)
        canvas.previewed.connect(self._part_previewed)
        canvas.preview_kept.connect(document.keep_preview)
        canvas.preview_dropped.connect(document.drop_preview)
        canvas.part_chosen.connect(self._part_chosen)
        canvas.pointed_at.connect(self._pointed_at)
        self.forces.keep_refusals(document, lambda: (*self._path, "forces"))
        self.forces.edited.connect(self._forces_edited)
        self.forces.row_chosen.connect(self._row_chosen)
        self.plots.row_picked.connect(self.pick_row)
        self.checks.record_chosen.connect(self._record_chosen)
        self.tables.currentChanged.connect(self._show_checks)

    @property
    def _path(self) -> Path:
        return self._document.selection[:2]

    @property
    def _part(self) -> Path:
        return self._document.selection[2:]

    @property
    def section(self) -> Section:
        section: Section = part_at(self._document.project, self._path)
        return section

    @property
    def _built(self) -> BuiltSection:
        return build(self.section, self._document.project.code.edition)

    def _before_and_after(self) -> BeforeAndAfter | None:
        if self.section.id in self._document.calculator.withheld.sections:
            return None
        if not self._document.project.stands_alone(self.section):
            return of_unloaded(self._document.project, self.section)
        return of_section(self.result) if self.result else None

    @property
    def row(self) -> int | None:
        """The force row in view: the one picked, else the one that governs."""
        if self._picked_row is not None and self._picked_row < len(self.section.forces):
            return self._picked_row
        return self.result.governing_row if self.result else None

    def _part_edited(self, path: Path, part: Model, text: str) -> None:
        self._document.edit(text, (*self._path, *path), part)

    def _dimension_typed(self, path: Path, field: str, text: str) -> None:
        """It goes through the form of its region, where it stays if it is refused."""
        region = (*self._path, *path)
        if self.properties.form_at(region) is None:
            self._document.select(region)
        if form := self.properties.form_at(region):
            form.enter_text(field, text)

    def _part_previewed(self, path: Path, part: Model) -> None:
        self._document.preview((*self._path, *path), part)

    def _part_chosen(self, path: Path) -> None:
        self._document.select((*self._path, *path))

    def _pointed_at(self, x: float, y: float) -> None:
        self.pointer_moved.emit(f"x = {number(x, 3)} m   y = {number(y, 3)} m")

    def _forces_edited(self, forces: ForceTable, text: str) -> None:
        self._document.edit(text, (*self._path, "forces"), forces)

    def pick_row(self, row: int) -> None:
        self.forces.setCurrentIndex(self.forces.entries.index(row, max(self.forces.currentIndex().column(), 0)))

    def _row_chosen(self, row: int) -> None:
        self._picked_row = row
        self._show_row()

    def _record_chosen(self, record: CheckRecord) -> None:
        self.working.chosen = record.check
        if record.row is not None:
            self.pick_row(record.row)
        self._show_working()

    def refresh(self) -> None:
        section, part = self.section, self._part
        self.result = self._document.calculator.result_of(section)
        self.plots.setTabVisible(_JACKET_TAB, bool(section.jacket))
        self.tables.setTabVisible(self.tables.indexOf(self.comparison), bool(section.jacket))
        if (section.id, part) != self._seen:
            self._arrive(section.id != self._seen[0])
            self._seen = section.id, part
        self.properties.refresh()
        self.forces.show_forces(section.forces, result_columns(self.result, len(section.forces)))
        widen(self.forces)
        self.empty_hint.setVisible(not len(section.forces))
        self._show_checks()
        self._show_row()

    def leave(self) -> None:
        """Another project may reuse this section's id."""
        self._seen = "", ()

    def _arrive(self, at_new_section: bool) -> None:
        """Bring forward what belongs to the part that was chosen in the tree."""
        if at_new_section:
            self._picked_row, self.working.chosen = None, None
            self.forces.selectionModel().clear()
            self.forces.clear_fault()
            self.editor.canvas.close_dimension()
            for view in (self.editor.canvas, *self.plots.views()):
                view.following = True
        name = self._part[0] if self._part else None
        if name in ("forces", "member", "service", "shear"):
            self.tables.setCurrentIndex(0 if name == "forces" else 1)
        if name == "jacket":
            self.tables.setCurrentWidget(self.comparison)
        if name == "curvature":
            self.plots.setCurrentIndex(_CURVATURE_TAB)
        own = (
            [r for r in self.result.governing_records() if r.check in CHECKS_OF_PART.get(name, ())]
            if self.result
            else []
        )
        if own:
            worst = min(own, key=lambda record: record.rank)
            self.working.chosen = worst.check
            self._picked_row = self._picked_row if worst.row is None else worst.row

    def _show_checks(self) -> None:
        for action in (self.forces.paste_action, self.forces.delete_action):
            action.setVisible(self.tables.currentIndex() == 0)
        if self.tables.currentWidget() is self.checks:
            self.checks.show_records(self.result.governing_records() if self.result else [])
        elif self.tables.currentWidget() is self.walls:
            self.walls.cells.show_table(walls_table(self.result))
        elif self.tables.currentWidget() is self.comparison:
            self.comparison.cells.show_table(comparison_table(self._before_and_after()))

    def _show_row(self) -> None:
        built, result = self._built, self.result
        if self._picked_row is None and self.row is not None and self.row != self.forces.entries.row_in_view:
            self.forces.bring_into_view(self.row)
        self.forces.entries.row_in_view = self.row
        self.forces.viewport().update()
        on_shear = self._part[-1:] == ("shear",)
        if self._part == ("shear",):
            built = built.bare or built
        overlay = (
            shear_shapes(built, result, self.row) if on_shear else state_shapes(result, self.row) if result else []
        )
        self.editor.canvas.show_section(self.section, built, self._part, overlay, dimensioned=not on_shear)
        self.editor.show_state(built)
        self.plots.redraw()
        self._show_working()

    def _show_working(self) -> None:
        result, row = self.result, self.row
        if result is None:
            self.working.show_records([])
        elif self._part == ("curvature",) and self.section.curvature.required_ductility is None:
            remark = tr("Give a required ductility to make this a check.")
            self.working.show_values(tr("Curvature ductility"), remark, ductility_steps(result, row))
        else:
            of_row = [] if row is None else result.records_of_row(row)
            of_section = [r for r in result.section_records() if not of_row or r.check is self.working.chosen]
            self.working.show_records(of_row + of_section)

    def _figure(self, maker: Callable[[SectionResult, int | None], Figure]) -> Figure:
        if not self._document.project.stands_alone(self.section):
            pair = self._before_and_after() if maker in (slice_figure, cut_figure) else None
            if pair and not pair.after.built.problems:
                return maker(pair.after, None)
            return Figure(tr("This section is checked with its piers. Give it forces to check it by itself too."))
        if self.result is None:
            return Figure(self._document.calculator.waiting)
        if self.result.built.problems:
            return Figure(str(self.result.built.problems[0].text))
        return maker(self.result, self.row)
