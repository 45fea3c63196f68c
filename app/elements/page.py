"""The page of a deck element: its form and lists, with the pictures and tables of its view."""

from functools import partial
from pathlib import Path as FilePath
from typing import Any, get_args, get_origin

from PySide6.QtWidgets import QApplication

from pierwright.app import dialogs
from pierwright.app.document import Document
from pierwright.app.importing.table_questions import TABLE_PATTERNS, read_asking
from pierwright.app.pages.checks_grid import ChecksGrid, gravest_first
from pierwright.app.viaduct.part_page import PartPage
from pierwright.core.checks.elements.result import ElementResult, FaultyElement
from pierwright.core.checks.records import CheckRecord
from pierwright.core.figures.figure import Figure
from pierwright.core.files.element_tables import IMPORT_TITLES, with_table
from pierwright.core.language import tr
from pierwright.core.model.base import FieldSpec, Model, fields_of
from pierwright.core.model.elements.base import Element
from pierwright.core.model.paths import Path
from pierwright.core.report.elements.view import Listing, Picture, View
from pierwright.core.report.table import Table
from pierwright.widgets.model_grid import ModelGrid, fields_for
from pierwright.widgets.property_form import Options


def _item_type(spec: FieldSpec) -> type[Model] | None:
    item = get_args(spec.kind)[0] if get_origin(spec.kind) is tuple else None
    return item if isinstance(item, type) and issubclass(item, Model) else None


def _grow(item_type: type[Model], items: list[Any], position: int) -> None:
    items.insert(position, items[position - 1].model_copy() if position else item_type.new())


class ElementPage(PartPage):
    """`lists` has the grid of each list in the element. A subclass may add commands and tools."""

    def __init__(self, document: Document, model_type: type[Element], view: View) -> None:
        super().__init__(document, model_type, tuple(model_type.model_fields), tuple(model_type.references))
        self.records: list[CheckRecord] = []
        self.lists: dict[str, ModelGrid] = {}
        self.add_pictures(view)
        self.checks = ChecksGrid(with_element=False, with_level=True)
        self.add_grid(tr("Checks"), self.checks, lambda: self.checks.show_records(self.records))
        for spec in fields_of(model_type):
            if spec.is_input and (item_type := _item_type(spec)):
                grid = self.list_grid(partial(self._path_of, spec.name), partial(_grow, item_type))
                self.lists[spec.name] = grid
                self.add_grid(tr(spec.label), grid, partial(self._show_list, spec.name, item_type))
        for listing in view.listings:
            self.add_results(tr(listing.title), partial(self._table, listing))
        if title := IMPORT_TITLES.get(model_type):
            self.add_command(tr(title), self.import_file)
            self.add_command(tr("Paste a table"), lambda: self.bring_in(QApplication.clipboard().text()))
        self.working.show()
        self.checks.record_chosen.connect(self.record_chosen)

    def add_pictures(self, view: View) -> None:
        for picture in view.pictures:
            self.add_plot(tr(picture.title), partial(self.figure, picture))

    @property
    def outcome(self) -> ElementResult | None:
        """Of the present input, with its fault if it has one."""
        return self.document.calculator.element_result(self.part)

    @property
    def computed(self) -> Any:
        """As `outcome`, but None for a fault."""
        return None if isinstance(found := self.outcome, FaultyElement) else found

    def figure(self, picture: Picture) -> Figure:
        found = self.outcome
        return (
            Figure(found.fault)
            if isinstance(found, FaultyElement)
            else picture.make(found)
            if found
            else Figure(self.waiting)
        )

    def _table(self, listing: Listing) -> Table | None:
        return listing.make(found) if (found := self.computed) else None

    def _path_of(self, field: str) -> Path:
        return (*self.path, field)

    def _show_list(self, field: str, item_type: type[Model]) -> None:
        self.lists[field].show_items(getattr(self.part, field), fields_for(item_type, self.options()))

    def options(self) -> dict[str, Options]:
        """For the text fields, of the element or of its lists, that name something."""
        project, own = self.document.project, self.part
        return {
            field: [
                (None, ""),
                *((key, part.name or key) for key, part in project.parts_in(listed).items() if part is not own),
            ]
            for field, listed in own.references.items()
        }

    def import_file(self) -> None:
        folder, title = self.document.file.parent if self.document.file else FilePath.cwd(), self.buttons[0].text()
        if path := dialogs.file_to_open(self, title, folder, tr("Tables"), TABLE_PATTERNS):
            self.bring_in(path)

    def bring_in(self, source: FilePath | str) -> None:
        path = self.path
        if imported := read_asking(self, partial(with_table, self.part, source)):
            self.document.edit(tr("Import a table"), path, imported.part)
            dialogs.show_text(self, "\n\n".join(imported.notes))

    def record_chosen(self, record: CheckRecord) -> None:
        self.working.show_records([record])

    def show_form(self) -> None:
        found = self.outcome
        self.records = gravest_first(found.governing_records() if found else [])
        self.title.setText(tr(self.part.caption))
        self.form.show_path(self.path, options=self.options())
        self.notice.say(found.fault if isinstance(found, FaultyElement) else "")
        row = self.checks.currentIndex().row()
        self.working.show_records(self.records[row : row + 1] if 0 <= row < len(self.records) else self.records)
