"""The Export menu."""

from functools import partial

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from pierwright.app.menus.group import MenuGroup
from pierwright.core.language import tr
from pierwright.core.model.elements.kinds import KINDS
from pierwright.core.report.elements.views import VIEWS
from pierwright.core.report.tables import STUDY_TABLES

_REPORT_KEYS = {".pdf": "Ctrl+P", ".docx": "Ctrl+Shift+P"}


class ExportMenu(MenuGroup):
    def fill(self, menu: QMenu) -> None:
        exports, page = self._window.exports, self._window.section_page
        for suffix, name in exports.report_kinds().items():
            self._add(
                menu,
                f"report {suffix}",
                tr("Report: {kind}…", kind=name),
                partial(exports.report, suffix),
                self._has_content,
                _REPORT_KEYS.get(suffix, ""),
            )
        menu.addSeparator()
        for table, title in (
            ("rows", tr("Verification table")),
            ("checks", tr("Governing checks")),
            ("walls", tr("Shear and torsion by wall")),
            ("properties", tr("Section properties")),
            ("moment-curvature", tr("Moment-curvature")),
            ("ductility", tr("Curvature ductility")),
        ):
            when = self._has_content if table == "checks" else self._has_sections
            self._add(menu, f"export {table}", f"{title}…", partial(self._export_table, table, title), when)
        title = tr("Before and after the jacket")
        self._add(menu, "export jacket", f"{title}…", partial(self._export_jackets, title), self._jacket_table)
        self._menus.viaduct.add_exports(menu)
        self._add_element_exports(menu)
        studies = self._menus.submenu(menu, tr("Tables of the studies"), self.is_open)
        for table, title in STUDY_TABLES.items():
            self._add(studies, f"export {table}", f"{tr(title)}…", partial(exports.table, table, tr(title), None))
        title = tr("Comparison of the variants")
        self._add(
            menu, "export variants", f"{title}…", partial(exports.table, "variants", title, None), self._has_content
        )
        self._menus.actions["export rows"].setShortcut(QKeySequence("Ctrl+E"))
        self._menus.actions["export rows"].setIconText(tr("Export…"))
        page.table_bar.addAction(self._menus.actions["export rows"])
        menu.addSeparator()
        self._add(
            menu,
            "export drawing",
            tr("Drawing as a picture…"),
            partial(exports.picture, page.editor.canvas),
            self.on_section,
        )
        self._add(
            menu, "export plot", tr("Plot as a picture…"), self._export_plot, lambda: self._window.plots, "Ctrl+Shift+E"
        )
        self._add(menu, "export dxf", tr("Drawing as DXF…"), exports.drawing, self.on_section)
        self._add(menu, "export section", tr("Section file…"), exports.section_file, self.on_section)
        for view in (page.editor.canvas, *page.plots.views()):
            self._menus.give_picture_menu(view, "export drawing" if view is page.editor.canvas else "export plot")

    def _has_content(self) -> bool:
        project = self._document.project
        return bool(project.section or project.viaduct or project.deck_element)

    def _has_sections(self) -> bool:
        return any(map(self._document.project.stands_alone, self._document.project.section))

    def _has_elements(self, kind: str) -> bool:
        return any(element.kind == kind for element in self._document.project.deck_element)

    def _add_element_exports(self, menu: QMenu) -> None:
        tables = menu.addMenu(tr("Tables of the deck"))
        for kind in KINDS:
            key = kind.model_fields["kind"].default
            own = self._menus.submenu(tables, tr(kind.caption), partial(self._has_elements, key))
            for listing in VIEWS[key].listings:
                export = partial(self._window.exports.table, listing.id, tr(listing.title), None)
                self._add(own, f"export {listing.id}", f"{tr(listing.title)}…", export)

    def _export_plot(self) -> None:
        if plots := self._window.plots:
            self._window.exports.picture(plots.view)

    def _jacket_table(self) -> str | None:
        """That of the section in view if it has forces of its own, else that of the piers, else of all sections."""
        project, section = self._document.project, self._edits.section
        alone = [s for s in ([section] if section else project.section) if s.jacket and project.stands_alone(s)]
        on_piers = project.viaduct and any(kind.jacket for kind in project.viaduct.pier_type)
        return "jacket" if alone and (section or not on_piers) else "pier-jackets" if on_piers else None

    def _export_jackets(self, title: str) -> None:
        if table := self._jacket_table():
            self._window.exports.table(table, title, None)

    def _export_table(self, table: str, title: str) -> None:
        self._window.exports.table(table, title, self._window.section_page.row if self.on_section() else None)
