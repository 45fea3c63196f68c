"""Fatigue details: only the fields and lists that the method and the source use."""

from dataclasses import replace
from typing import Any

from pierwright.app.document import Document
from pierwright.app.elements.page import ElementPage
from pierwright.core.checks.records import CheckRecord
from pierwright.core.figures.figure import Figure
from pierwright.core.model.base import Model
from pierwright.core.model.elements.base import Element
from pierwright.core.model.elements.fatigue import FatigueDetails, FatigueMethod, StressSource
from pierwright.core.model.elements.fatigue_parts import Detail, TrafficMix
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.report.elements.view import Picture, View
from pierwright.widgets.model_grid import fields_for
from pierwright.widgets.property_form import Options

_SOURCE_COLUMNS = {
    StressSource.EXTREMES: {"stress_min", "stress_max"},
    StressSource.BEAM: {"x", "modulus", "shear_area"},
    StressSource.GIRDER: {"x", "height"},
}


def _unused_columns(element: FatigueDetails) -> set[str]:
    unused = set().union(*_SOURCE_COLUMNS.values()) - _SOURCE_COLUMNS.get(element.source, set())
    if element.method is not FatigueMethod.LAMBDA:
        unused |= {"zone", "length", "lambda1"}
    if element.method is FatigueMethod.UNLIMITED:
        unused.add("acts_with")
    return unused | ({"joint_distance"} if element.rail else set())


def _used_lists(element: FatigueDetails) -> dict[str, bool]:
    source, summed = element.source, element.method is FatigueMethod.DAMAGE
    own_trains = bool(summed and source.has_lines and element.rail and element.rail.mix is TrafficMix.OWN)
    return {
        "cut_out": source is StressSource.EXTREMES or bool(element.cut_out),
        "span": source is StressSource.BEAM,
        "lane": source.has_lines or element.method is FatigueMethod.LAMBDA,
        "ordinate": source is StressSource.INFLUENCE,
        "reading": source is StressSource.HISTORY,
        "block": source is StressSource.SPECTRUM,
        "train": own_trains,
        "axle": own_trains,
    }


def _used_fields(element: FatigueDetails) -> dict[str, bool]:
    source, method = element.source, element.method
    return {
        "girder": source is StressSource.GIRDER or element.girder is not None,
        "gamma_bars": not all(detail.curve.is_structural for detail in element.detail),
        "yield_strength": method is not FatigueMethod.UNLIMITED,
        "life": method is not FatigueMethod.UNLIMITED,
        "length": method is FatigueMethod.LAMBDA,
        "repeats": method is FatigueMethod.DAMAGE
        and (source in (StressSource.EXTREMES, StressSource.HISTORY) or bool(element.cut_out)),
        "from_zero": source is StressSource.EXTREMES,
    }


class FatiguePage(ElementPage):
    """The plots follow the check that is picked."""

    def __init__(self, document: Document, model_type: type[Element], view: View) -> None:
        self._chosen = ""
        super().__init__(document, model_type, view)

    def options(self) -> dict[str, Options]:
        girders = [each for each in self.document.project.deck_element if isinstance(each, SteelGirder)]
        return {"girder": [(None, ""), *((girder.id, girder.name or girder.id) for girder in girders)]}

    def figure(self, picture: Picture) -> Figure:
        make: Any = picture.make
        details = self.computed.details if self.computed else ()
        chosen = next((each for each in details if each.name == self._chosen), None)
        return super().figure(replace(picture, make=lambda result: make(result, chosen)))

    def record_chosen(self, record: CheckRecord) -> None:
        super().record_chosen(record)
        self._chosen = record.level.value if record.level else ""
        self.plots.redraw()

    def _show_list(self, field: str, item_type: type[Model]) -> None:
        unused = _unused_columns(self.part) if item_type is Detail else set()
        if field == "lane":
            unused = {"share" if self.part.source is StressSource.GIRDER else "offset"}
        unused -= {path[-1] for path in self.document.refused if path[:-2] == self.lists[field].place()}
        columns = [column for column in fields_for(item_type) if column.spec.name not in unused]
        self.lists[field].show_items(getattr(self.part, field), columns)

    def show_form(self) -> None:
        super().show_form()
        element, depth = self.part, len(self.path)
        # What holds a refused value stays in view, though it is no longer used.
        refused = {path[depth] for path in self.document.refused if path[:depth] == self.path}
        for name, used in _used_fields(element).items():
            self._show_row(name, used or name in refused)
        for name, used in _used_lists(element).items():
            self.tables.setTabVisible(self.grids.index(self.lists[name]), used or name in refused)
        for last in (1, 2):  # the tables of damage and of cycles
            self.tables.setTabVisible(self.tables.count() - last, element.method is FatigueMethod.DAMAGE)
        for button in self.buttons:
            button.setVisible(element.source not in (StressSource.BEAM, StressSource.GIRDER))

    def _show_row(self, name: str, shown: bool) -> None:
        grid: Any = self.form.layout()
        row = grid.getItemPosition(grid.indexOf(self.form.editors[name]))[0]
        for column in range(grid.columnCount()):
            if item := grid.itemAtPosition(row, column):
                item.widget().setVisible(shown)
