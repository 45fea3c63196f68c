"""The main window: the model tree on the left and the page of the selected node beside it."""

from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData, QPoint, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QLabel, QMainWindow, QProgressBar, QStackedWidget, QToolButton, QVBoxLayout, QWidget

from pierwright.app import dialogs
from pierwright.app.document import VARIANTS, Document
from pierwright.app.edit_commands import EditCommands
from pierwright.app.elements.commands import ElementCommands
from pierwright.app.export_commands import ExportCommands
from pierwright.app.file_commands import FileCommands
from pierwright.app.import_commands import ImportCommands
from pierwright.app.menus import Menus
from pierwright.app.navigation import Navigation
from pierwright.app.pages.project_page import ProjectPage
from pierwright.app.pages.section_page import SectionPage, splitter
from pierwright.app.pages.start_page import StartPage
from pierwright.app.preferences import Preferences
from pierwright.app.recovery import Recovery
from pierwright.app.refusals.bar import RefusalBar
from pierwright.app.refusals.revealing import focus_field
from pierwright.app.tree_headings import with_headings
from pierwright.app.tree_nodes import node_holding, project_nodes, with_refusal_marks
from pierwright.app.variants.bar import VariantBar
from pierwright.app.variants.commands import VariantCommands
from pierwright.app.viaduct.commands import ViaductCommands
from pierwright.app.viaduct.part_page import PartPage
from pierwright.app.viaduct.spectrum_import import import_spectrum_results
from pierwright.core.language import tr
from pierwright.widgets.draft import TypedValue
from pierwright.widgets.marks import PlainLabel
from pierwright.widgets.model_tree import ModelTree
from pierwright.widgets.plot_tabs import PlotTabs

if TYPE_CHECKING:
    from pierwright.app.pages.report_page import ReportPage
    from pierwright.app.studies.pages import StudyPages
    from pierwright.app.variants.page import VariantsPage
    from pierwright.app.viaduct.pages import ViaductPages

_FRAME = QSize(8, 48)  # room for the title bar, whose size is not known before the window is shown


class MainWindow(QMainWindow):
    language_chosen = Signal(str)
    theme_chosen = Signal(str)

    def __init__(self, document: Document, preferences: Preferences, recovery: Recovery) -> None:
        super().__init__()
        self.document, self.preferences, self._recovery = document, preferences, recovery
        self.files, self.edits = FileCommands(self, document, preferences, recovery), EditCommands(document)
        self.exports, self.imports = ExportCommands(self.files), ImportCommands(self.files, self.edits)
        self.viaduct_commands = ViaductCommands(self.files)
        self.elements = ElementCommands(self, document)
        self.variant_commands, self.variant_bar = VariantCommands(self, document), VariantBar(document)
        self.addToolBar(self.variant_bar)
        self.tree, self.pages = ModelTree(), QStackedWidget()
        self.start_page, self.project_page = (
            StartPage(self.files, lambda name: self.menus.actions[name].trigger()),
            ProjectPage(document),
        )
        self.section_page = SectionPage(document)
        self.broken_page = PlainLabel(tr("This page cannot be shown. Undo the last edit, or choose another part."))
        self.broken_page.setAlignment(Qt.AlignmentFlag.AlignCenter)
        for page in (self.start_page, self.project_page, self.section_page, self.broken_page):
            self.pages.addWidget(page)
        self.refusal_bar = RefusalBar(document)
        self._lay_out()
        self.navigation = Navigation(self)
        self.menus = Menus(self)
        self.elements.made.connect(self._adopt)
        self._fill_status_bar()
        self.setAcceptDrops(True)
        self.section_page.forces.needs_preview.connect(self._preview_pasted, Qt.ConnectionType.QueuedConnection)
        if not self.restoreGeometry(preferences.geometry):
            self.resize((self.screen().availableSize() - _FRAME).boundedTo(QSize(1600, 900)))
        self.tree.chosen.connect(document.select)
        self.tree.customContextMenuRequested.connect(self._show_tree_menu)
        document.changed.connect(self.refresh)
        document.file_changed.connect(self._show_title)
        document.revealed.connect(self._reveal)
        document.opened.connect(self.section_page.leave)
        recovery.failed.connect(self.statusBar().showMessage)
        self._show_title()
        self.refresh()

    def _lay_out(self) -> None:
        self.setCentralWidget(centre := QWidget())
        column = QVBoxLayout(centre)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(splitter(Qt.Orientation.Horizontal, (self.tree, 200, 0), (self.pages, 1160, 1)), 1)
        column.addWidget(self.refusal_bar)

    def _reveal(self, typed: TypedValue) -> None:
        """A part of the viaduct may be on several pages, so it is sought where it was typed."""
        page = typed.page if typed.path[0] == "viaduct" else None
        self.document.select(page or node_holding(project_nodes(self.document), typed))
        self.navigation.restore_panes()
        if (shown := self.pages.currentWidget()) is not None:
            focus_field(shown, typed.path)

    def _adopt(self, page: PartPage) -> None:
        self.pages.addWidget(page)
        for view in page.plots.views():
            self.menus.give_picture_menu(view, "export plot")

    # These pages are imported when they are first wanted, so that the window opens sooner.
    @cached_property
    def variants_page(self) -> "VariantsPage":
        from pierwright.app.variants.page import VariantsPage

        self._adopt(page := VariantsPage(self.variant_commands))
        return page

    @cached_property
    def report_page(self) -> "ReportPage":
        from pierwright.app.pages.report_page import ReportPage

        self.pages.addWidget(page := ReportPage(self.exports))
        return page

    @cached_property
    def viaduct_pages(self) -> "ViaductPages":
        from pierwright.app.viaduct.pages import ViaductPages

        pages = ViaductPages(self.viaduct_commands)
        pages.made.connect(self._adopt)
        return pages

    @cached_property
    def studies(self) -> "StudyPages":
        from pierwright.app.studies.pages import StudyPages

        pages = StudyPages(self, self.document)
        pages.made.connect(self._adopt)
        return pages

    @property
    def plots(self) -> PlotTabs | None:
        """Those of the page in view."""
        plots: PlotTabs | None = getattr(self.pages.currentWidget(), "plots", None)
        return plots if plots is not None and plots.count() else None

    def _fill_status_bar(self) -> None:
        self.progress, self.stop, pointer = QProgressBar(), QToolButton(), QLabel()
        self.progress.setMaximumWidth(180)
        self.stop.setText(tr("Cancel"))
        self.stop.clicked.connect(self.document.calculator.cancel)
        self.document.calculator.progressed.connect(self._show_progress)
        self.section_page.pointer_moved.connect(pointer.setText)
        for widget in (self.progress, self.stop, pointer):
            widget.setFixedHeight(self.fontMetrics().height() + 4)
            self.statusBar().addPermanentWidget(widget)
        self._show_progress(-1)

    def _show_progress(self, percent: int) -> None:
        self.progress.setValue(percent)
        for widget in (self.progress, self.stop):
            widget.setVisible(percent >= 0)

    def _show_tree_menu(self, position: QPoint) -> None:
        self.menus.tree_menu.popup(self.tree.viewport().mapToGlobal(position))

    def _show_title(self) -> None:
        document = self.document
        name = document.file.name if document.file else document.project.name or tr("Untitled")
        name = tr("{name} (read-only)", name=name) if document.hold.is_read_only else name
        self.setWindowTitle(f"{name}[*] – Pierwright" if document.is_open else "Pierwright[*]")
        self.setWindowModified(document.is_modified)

    def follow_theme(self) -> None:
        self.variant_bar.refresh()

    def refresh(self) -> None:
        try:
            self._show_selection()
        except Exception:
            # A page that stopped half way would show old results as those of the new inputs.
            self.pages.setCurrentWidget(self.broken_page)
            raise
        finally:
            self.menus.refresh()

    def _show_selection(self) -> None:
        document = self.document
        self.tree.setVisible(document.is_open)
        self.refusal_bar.refresh()
        if document.is_open:
            self.tree.show_nodes(with_refusal_marks(with_headings(project_nodes(document)), document))
            self.tree.select(document.selection)
        page = self._page_of_selection() if document.is_open else self.start_page
        page.refresh()
        self.pages.setCurrentWidget(page)

    def _page_of_selection(self) -> "ProjectPage | SectionPage | ReportPage | PartPage":
        selection = self.document.selection
        if selection[:1] == ("section",):
            return self.section_page
        if selection[:1] == ("viaduct",):
            return self.viaduct_pages.page_at(selection)
        if element := self.elements.selected:
            return self.elements.page_of(element)
        if selection == ("report",):
            return self.report_page
        if selection == VARIANTS:
            return self.variants_page
        return self.studies.selected or self.project_page

    def _preview_pasted(self, text: str) -> None:
        with dialogs.errors_shown(self):
            self.imports.forces_from_text(text)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            # Always a copy: a spreadsheet would clear the cells of a move.
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        data = QMimeData()
        data.setUrls(event.mimeData().urls())
        data.setText(event.mimeData().text())
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()

        def take() -> None:
            with dialogs.errors_shown(self):
                self.imports.dropped(data, self._table_taker())

        # Later, or the program it came from would wait for our dialog.
        QTimer.singleShot(0, self, take)

    def _table_taker(self) -> Callable[[Path | str], None] | None:
        """On the viaduct a dropped table holds reactions, or combinations on their page."""
        selection, commands = self.document.selection, self.viaduct_commands
        if selection[:1] != ("viaduct",):
            return None
        if selection[1:] == ("frame",):
            return partial(import_spectrum_results, commands)
        return commands.import_matrix if selection[1:] == ("combinations",) else commands.import_reactions

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.files.may_leave():
            self.preferences.geometry = self.saveGeometry()
            self.document.calculator.cancel()
            # In this order, since letting go of the file starts the autosave again.
            self.document.hold.keep(None)
            self._recovery.discard()
            event.accept()
        else:
            event.ignore()
