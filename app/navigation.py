"""Moving about the window from the keyboard. Panes are found by what they are, so every page has the same keys."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtWidgets import QApplication, QComboBox, QScrollArea, QSplitter, QTabWidget, QWidget

from pierwright.core.checks.records import Verdict
from pierwright.core.language import tr
from pierwright.widgets.figure_view import FigureView
from pierwright.widgets.grid_view import GridView
from pierwright.widgets.plot_tabs import PlotTabs
from pierwright.widgets.working_pane import WorkingPane

if TYPE_CHECKING:
    from pierwright.app.main_window import MainWindow


def _lineage(widget: QWidget | None) -> Iterator[QWidget]:
    while widget is not None:
        yield widget
        widget = widget.parentWidget()


def _splits(widget: QWidget | None) -> list[tuple[QSplitter, int]]:
    """From the outermost: each splitter that holds the widget, and in which of its places."""
    pairs = ((each.parentWidget(), each) for each in _lineage(widget))
    return [(owner, owner.indexOf(each)) for owner, each in pairs if isinstance(owner, QSplitter)][::-1]


def _takes_focus(widget: QWidget) -> bool:
    return widget.isVisible() and widget.isEnabled() and bool(widget.focusPolicy() & Qt.FocusPolicy.TabFocus)


class Navigation(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self._sizes: list[tuple[QSplitter, list[int]]] = []
        window.pages.currentChanged.connect(self.restore_panes)

    @property
    def _page(self) -> QWidget:
        return self._window.pages.currentWidget() or self._window.pages

    def _corner_of(self, widget: QWidget) -> tuple[int, int]:
        corner = widget.mapTo(self._window, QPoint())
        return corner.y(), corner.x()

    def panes(self) -> list[tuple[str, QWidget]]:
        """Each with its kind and the widget that takes the focus, in the order of reading."""
        page, found = self._page, [("tree", self._window.tree)]
        inside: list[tuple[str, QWidget]] = []
        for widget in filter(_takes_focus, page.findChildren(QWidget)):
            owners = list(_lineage(widget))[1:]
            wholes = GridView | QComboBox if isinstance(widget, QComboBox) else GridView | FigureView | QComboBox
            if any(isinstance(owner, wholes) for owner in owners):
                continue
            if any(isinstance(owner, WorkingPane) for owner in owners):
                kind = "working" if isinstance(widget, QComboBox | GridView) else ""
            elif any(isinstance(owner, QScrollArea) for owner in owners):
                kind = "list" if isinstance(widget, GridView) else "form"
            else:
                kinds = ((FigureView, "figure"), (GridView, "table"), (QComboBox, "list"))
                kind = next((name for type_, name in kinds if isinstance(widget, type_)), "")
            if kind:
                inside.append((kind, widget))
        inside.sort(key=lambda pane: ([place for _, place in _splits(pane[1])], self._corner_of(pane[1])))
        first_field = next((widget for kind, widget in inside if kind == "form"), None)
        return [*found, *(pane for pane in inside if pane[0] != "form" or pane[1] is first_field)]

    def _place_among(self, panes: list[tuple[str, QWidget]]) -> int:
        around = list(_lineage(QApplication.focusWidget()))
        places = [n for nearest in around for n, (_, widget) in enumerate(panes) if widget is nearest]
        if any(isinstance(widget, QScrollArea) for widget in around):
            places += [n for n, (kind, _) in enumerate(panes) if kind == "form"]
        return next(iter(places), 0)

    def _enter(self, widget: QWidget) -> None:
        if self._sizes and any(splitter.sizes()[place] == 0 for splitter, place in _splits(widget)):
            self.restore_panes()
        widget.setFocus(Qt.FocusReason.TabFocusReason)
        for owner in list(_lineage(widget))[1:]:
            if isinstance(owner, QScrollArea):
                owner.ensureWidgetVisible(widget)

    def next_pane(self, step: int) -> None:
        panes = self.panes()
        self._enter(panes[(self._place_among(panes) + step) % len(panes)][1])

    def go_to(self, kind: str) -> None:
        """Again for the next pane of that kind."""
        panes = self.panes()
        after = self._place_among(panes) + 1
        if widget := next((widget for own, widget in panes[after:] + panes[:after] if own == kind), None):
            self._enter(widget)

    def next_tab(self, of_plots: bool, step: int) -> None:
        for tabs in self._page.findChildren(QTabWidget):
            usable = [n for n in range(tabs.count()) if tabs.isTabVisible(n) and tabs.isTabEnabled(n)]
            if tabs.isVisible() and isinstance(tabs, PlotTabs) == of_plots and tabs.currentIndex() in usable:
                tabs.setCurrentIndex(usable[(usable.index(tabs.currentIndex()) + step) % len(usable)])
                return

    def next_part(self, step: int) -> None:
        paths = list(self._window.tree.items_by_path)
        here = paths.index(self._document.selection) if self._document.selection in paths else 0
        self._document.select(paths[(here + step) % len(paths)])

    def next_trouble(self) -> None:
        """The next part that fails or is not checked, passing over those that only repeat a mark from within."""
        tree = self._window.tree
        paths = list(tree.items_by_path)
        marked = {path for path in paths if tree.verdict_at(path) in (Verdict.FAIL, Verdict.NOT_CHECKED)}
        marked |= set(filter(tree.is_refused_at, paths))
        innermost = marked - {path[:length] for path in marked for length in range(len(path))}
        after = paths.index(self._document.selection) + 1 if self._document.selection in paths else 0
        if ahead := [path for path in paths[after:] + paths[:after] if path in innermost]:
            self._document.select(ahead[0])
        else:
            self._window.statusBar().showMessage(tr("No part is marked as failing or not checked."), 5000)

    def next_variant(self) -> None:
        variants = [None, *self._document.whole.variant_names[1:]]
        self._document.view_variant(variants[(variants.index(self._document.variant) + 1) % len(variants)])

    def fit_figures(self) -> None:
        for kind, widget in self.panes():
            if kind == "figure" and isinstance(widget, FigureView):
                widget.fit()

    def enlarge_pane(self) -> None:
        """Gives the whole window to the pane that has the focus, or takes it back."""
        if self._sizes:
            self.restore_panes()
            return
        splits = _splits(QApplication.focusWidget())
        self._sizes = [(splitter, splitter.sizes()) for splitter, _ in splits]
        for splitter, place in splits:
            splitter.setChildrenCollapsible(True)
            splitter.setSizes([10_000 * (n == place) for n in range(splitter.count())])
        if splits:
            self._window.statusBar().showMessage(tr("Press F11 to bring the other panes back."))

    def restore_panes(self) -> None:
        if self._sizes:
            self._window.statusBar().clearMessage()
        for splitter, sizes in self._sizes:
            splitter.setChildrenCollapsible(False)
            splitter.setSizes(sizes)
        self._sizes = []
