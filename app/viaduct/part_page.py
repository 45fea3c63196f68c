"""The frame of every page of the viaduct: plots and a form above, tables and their working below."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QScrollArea, QTabWidget, QToolBar, QVBoxLayout, QWidget

from pierwright.app import dialogs
from pierwright.app.document import Document
from pierwright.app.pages.properties import BoundForm
from pierwright.app.pages.section_page import splitter
from pierwright.app.pages.widening import widen
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.figures.figure import Figure
from pierwright.core.language import tr
from pierwright.core.model.base import Model
from pierwright.core.model.paths import Path, part_at
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.report.table import Table
from pierwright.core.structure.layout import Layout
from pierwright.widgets.editable_grid import EditableGrid
from pierwright.widgets.figure_view import FigureView
from pierwright.widgets.grid_view import GridView
from pierwright.widgets.marks import Notice, PlainLabel, refusal_icon
from pierwright.widgets.model_grid import Grow, ModelGrid, Store
from pierwright.widgets.plot_tabs import PlotTabs
from pierwright.widgets.working_pane import WorkingPane

VIADUCT: Path = ("viaduct",)


class PartPage(QWidget):
    """Subclasses add their plots and tables, and show their form in `show_form`. Only what is in view is computed."""

    def __init__(
        self, document: Document, model_type: type[Model], only: tuple[str, ...] = (), listed: tuple[str, ...] = ()
    ) -> None:
        super().__init__()
        self.document = document
        self.plots, self.tables, self.bar = PlotTabs(), QTabWidget(documentMode=True), QToolBar()
        self.form, self.working = BoundForm(document, model_type, only, listed), WorkingPane(document.confirmed)
        self.title, self.notice, self.remark = PlainLabel(style="font-weight: bold"), Notice(), PlainLabel()
        self.grids: list[GridView] = []
        self.buttons: list[QPushButton] = []
        self._showers: list[Callable[[], None]] = []
        self._layout: tuple[object, Layout] | None = None
        self._lay_out()
        self.tables.currentChanged.connect(self._table_changed)

    def _lay_out(self) -> None:
        body, panel = QWidget(), QScrollArea()
        self.side = QVBoxLayout(body)
        self.side.setContentsMargins(8, 6, 6, 4)
        for widget in (self.title, self.notice, self.form, self.remark):
            self.side.addWidget(widget)
        self.side.addStretch(1)
        panel.setWidget(body)
        panel.setWidgetResizable(True)
        panel.setFrameShape(QFrame.Shape.NoFrame)
        panel.setMinimumWidth(self.fontMetrics().horizontalAdvance("n") * 42)
        self.bar.setStyleSheet("QToolBar { padding: 0; border: 0 }")
        self.tables.setCornerWidget(self.bar)
        self.tables.hide()
        self.working.hide()
        down = Qt.Orientation.Vertical
        self.left = splitter(down, (self.plots, 380, 1), (self.tables, 330, 1))
        right = splitter(down, (panel, 380, 1), (self.working, 330, 1))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(splitter(Qt.Orientation.Horizontal, (self.left, 830, 1), (right, 330, 0)))

    @property
    def path(self) -> Path:
        return self.document.selection

    @property
    def part(self) -> Any:
        return part_at(self.document.project, self.path)

    @property
    def viaduct(self) -> Viaduct:
        viaduct: Viaduct = part_at(self.document.project, VIADUCT)
        return viaduct

    @property
    def result(self) -> ViaductResult | None:
        return self.document.calculator.viaduct

    @property
    def first_pier(self) -> PierResult | None:
        return next(iter(self.result.piers.values()), None) if self.result else None

    @property
    def piers(self) -> Layout:
        """It does not wait for the results."""
        if self.result:
            return self.result.layout
        if self._layout is None or self._layout[0] is not self.document.project:
            self._layout = self.document.project, Layout(self.document.project, self.viaduct)
        return self._layout[1]

    @property
    def waiting(self) -> str:
        return self.document.calculator.waiting

    def add_plot(self, title: str, maker: Callable[[], Figure], hint: str = "") -> FigureView:
        view = FigureView()
        self.plots.add_plot(title, hint, view, maker)
        return view

    def add_grid(self, title: str, grid: GridView, show: Callable[[], None]) -> None:
        self.grids.append(grid)
        self._showers.append(show)
        holder = QWidget()
        column = QVBoxLayout(holder)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for widget in (grid.notice, grid) if isinstance(grid, EditableGrid) else (grid,):
            column.addWidget(widget)
        self.tables.blockSignals(True)
        self.tables.addTab(holder, title)
        self.tables.blockSignals(False)
        self.tables.show()
        if isinstance(grid, EditableGrid):
            self.bar.addActions([grid.paste_action, grid.insert_action, grid.delete_action])

    def add_results(self, title: str, table: Callable[[], Table | None]) -> GridView:
        grid = GridView()
        grid.widest_column = 70
        self.add_grid(title, grid, lambda: grid.cells.show_table(table()))
        return grid

    def list_grid(self, path: Callable[[], Path], grow: Grow, store: Store | None = None) -> ModelGrid:
        """The grid of the list at `path`. `store` is for an edit that does more than replace the list."""
        grid = ModelGrid(store or (lambda items, text: self.document.edit(text, path(), items)), grow)
        grid.keep_refusals(self.document, path)
        return grid

    def add_command(self, text: str, slot: Callable[[], object]) -> None:
        def run() -> None:
            with dialogs.errors_shown(self):
                slot()

        button = QPushButton(text)
        button.clicked.connect(run)
        self.buttons.append(button)
        self.side.insertWidget(self.side.indexOf(self.form), button)

    def add_link(self, text: str, path: Path) -> None:
        self.add_command(text, lambda: self.document.select(path))

    @property
    def grid(self) -> GridView | None:
        """The one in view."""
        return self.grids[self.tables.currentIndex()] if self.grids else None

    def _table_changed(self) -> None:
        self.show_table()
        self.table_chosen()

    def table_chosen(self) -> None:
        """The user has turned to another table."""

    def turn_to(self, path: Path) -> None:
        """A page that shows one of several parts turns to that which has the field at `path`."""

    def _mark_tabs(self) -> None:
        places = {path[:-2] for path in self.document.refused}
        for n, grid in enumerate(self.grids):
            is_marked = bool(places) and isinstance(grid, EditableGrid) and grid.place() in places
            if is_marked == self.tables.tabIcon(n).isNull():
                self.tables.setTabIcon(n, refusal_icon() if is_marked else QIcon())

    def show_table(self) -> None:
        for grid in self.grids:
            for action in (
                (grid.paste_action, grid.insert_action, grid.delete_action) if isinstance(grid, EditableGrid) else ()
            ):
                action.setVisible(grid is self.grid)
        if self.grids:
            self._showers[self.tables.currentIndex()]()
            widen(self.grids[self.tables.currentIndex()])

    def show_form(self) -> None:
        self.title.setText(tr(self.part.caption))
        self.form.show_path(self.path)

    def refresh(self) -> None:
        self.show_form()
        self.remark.setVisible(bool(self.remark.text()))
        self.show_table()
        self._mark_tabs()
        self.plots.redraw()
