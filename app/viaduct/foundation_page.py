"""A foundation: its piles in plan and elevation, its resistances, forces and checks."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from pierwright.app import dialogs
from pierwright.app.document import Document
from pierwright.app.viaduct.references import named
from pierwright.app.viaduct.shared_page import SharedPage
from pierwright.core.arrays import Floats
from pierwright.core.checks.foundations.foundation import FoundationResult, cage_level
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.records import CheckRecord
from pierwright.core.errors import InputError
from pierwright.core.figures.domain_plots import cut_figure
from pierwright.core.figures.figure import Figure
from pierwright.core.figures.foundation_drawing import (
    drawn_diameter,
    foundation_elevation,
    foundation_plan,
    soil_beside,
)
from pierwright.core.figures.pile_plots import deflected_plot, resistance_plot
from pierwright.core.foundations.group import grid_over, places_of
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import tr
from pierwright.core.model.foundation import Foundation, PileCage, PileGrid, PilePlace, Piles, StatedResistance
from pierwright.core.report.foundation_tables import figures_listed, lateral_table, pile_forces_table
from pierwright.core.report.table import Table
from pierwright.widgets.model_grid import Grow, ModelGrid, fields_for
from pierwright.widgets.pile_plan import PilePlan

_FORM = ("name", "soil", "scour_depth", "allowed_settlement", "piles", "concrete", "steel", "bottom_bars", "top_bars")


def _add_place(places: list[Any], position: int) -> None:
    places.insert(position, PilePlace.new())


def _add_cage(cages: list[Any], position: int) -> None:
    cages.insert(position, PileCage(section=cages[0].section, length=10.0))


def _add_resistance(rows: list[Any], position: int) -> None:
    longest = max(rows, key=lambda row: row.length, default=None)
    rows.insert(position, longest.edited(length=longest.length + 1) if longest else StatedResistance.new())


class FoundationPage(SharedPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, "foundation", Foundation, _FORM, ("soil",))
        self._row: int | None = None
        self._cage = 0
        self.plan_view = PilePlan()
        self._add_plots()
        self._add_tables()
        self.form.made_anew["piles"] = self._new_piles
        self.form.inner["piles"].completed_by["grid"] = _on_or_off_grid
        self.plan_view.touched.connect(self.plots.redraw)
        self.plan_view.edited.connect(self._places_edited)
        self.forces.row_chosen.connect(self._row_chosen)

    def _add_plots(self) -> None:
        hint = tr("Drag a pile to move it, double-click to add one, and press Del to remove the chosen one")
        self.plots.add_plot(tr("Plan"), hint, self.plan_view, partial(self._of_input, self._plan))
        self.add_plot(
            tr("Elevation"), partial(self._of_input, lambda plan: foundation_elevation(plan, self.found, self.row))
        )
        self.add_plot(tr("Soil"), partial(self._of_input, soil_beside))
        self.add_plot("Rd-L", partial(self._of_piles, resistance_plot), tr("Resistance against length"))
        for title, quantity in (("y(z)", "deflection"), ("M(z)", "moment"), ("V(z)", "shear"), ("k(z)", "springs")):
            self.add_plot(
                title, partial(self._of_piles, partial(deflected_plot, quantity=quantity)), tr("The pile under shear")
            )
        self.add_plot(
            "N-M",
            partial(
                self._of_piles, lambda found: cut_figure(found.cages[min(self._cage, len(found.cages) - 1)], self.row)
            ),
        )

    def _add_tables(self) -> None:
        def results(title: str, table: Callable[[FoundationResult], Table]) -> Any:
            return self.add_results(title, lambda: table(self.found) if self.found else None)

        self.forces = results(tr("Forces"), pile_forces_table)
        results(tr("Results"), figures_listed)
        results(tr("Springs"), lateral_table)
        self.places = self._grid_of("pile", _add_place, grid=None)
        self.cages = self._grid_of("cage", _add_cage)
        self.resistances = self._grid_of("resistance", _add_resistance)
        self.add_grid(tr("Piles"), self.places, self._show_places)
        self.add_grid(tr("Cages"), self.cages, self._show_cages)
        self.add_grid(tr("Resistances"), self.resistances, self._show_resistances)

    def _grid_of(self, field: str, grow: Grow, **others: Any) -> ModelGrid:
        return self.list_grid(
            lambda: (*self.path, "piles", field),
            grow,
            lambda items, text: self._store(text, **{field: items}, **others),
        )

    def records_at(self, result: ViaductResult, position: int) -> list[CheckRecord]:
        return result.foundation_records(position)

    @property
    def found(self) -> FoundationResult | None:
        return self.result.foundations.get(self.position) if self.result and self.position is not None else None

    @property
    def row(self) -> int | None:
        """The combination in view: the one picked, else the one that governs."""
        if self.found and self._row is not None and self._row < len(self.found.soffit):
            return self._row
        return self.found.governing_row if self.found else None

    def _of_input(self, maker: Callable[[Substructure], Figure]) -> Figure:
        """It is drawn under the first pier type until a pier uses it."""
        kind = next(iter(self.viaduct.pier_type), None) if self.position is None else self.piers.kind_at(self.position)
        return maker(self.piers.substructure(self.part, kind)) if kind else Figure(self.why_empty)

    def _of_piles(self, maker: Callable[[FoundationResult], Figure]) -> Figure:
        if not self.part.piles:
            return Figure(tr("A spread footing has no piles."))
        return maker(self.found) if self.found else Figure(self.why_empty)

    def _plan(self, plan: Substructure) -> Figure:
        view = self.plan_view
        view.offer(*((plan.places, drawn_diameter(plan) / 2) if plan.foundation.piles else (np.empty((0, 2)), 0.0)))
        return foundation_plan(plan, self.found if view.dragged is None else None, self.row, view.dragged, view.chosen)

    def _new_piles(self) -> Piles:
        sections = self.document.project.section
        if not sections:
            raise InputError(tr("add a section for the piles first"))
        pile = next((section for section in sections if section.member.kind == "pile"), sections[-1])
        return Piles.new(grid=PileGrid.new(), cage=[{"section": pile.id}])

    def _store(self, text: str, **changes: Any) -> None:
        self.document.edit(text, (*self.path, "piles"), self.part.piles.edited(**changes))

    def _places_edited(self, places: Floats) -> None:
        with dialogs.errors_shown(self):
            self._store(tr("Edit piles"), grid=None, pile=_as_models(places))

    def _show_places(self) -> None:
        self._show_list(self.places, PilePlace, lambda piles: _as_models(places_of(piles)))

    def _show_cages(self) -> None:
        self._show_list(self.cages, PileCage, lambda piles: piles.cage)

    def _show_resistances(self) -> None:
        self._show_list(self.resistances, StatedResistance, lambda piles: piles.resistance)

    def _show_list(self, grid: ModelGrid, model_type: Any, items: Callable[[Piles], tuple[Any, ...]]) -> None:
        grid.setEnabled(self.part.piles is not None)
        fields = fields_for(model_type, {"section": named(self.document.project.section)})
        grid.show_items(items(self.part.piles) if self.part.piles else (), fields)

    def record_chosen(self, record: CheckRecord) -> None:
        levels = [cage_level(n + 1) for n in range(len(self.found.cages))] if self.found else []
        self._row, self._cage = record.row, levels.index(record.level) if record.level in levels else 0
        self.plots.redraw()
        self.show_working()

    def _row_chosen(self, row: int) -> None:
        self._row = row
        self.plots.redraw()
        self.show_working()

    def show_working(self) -> None:
        if self.grid is self.forces and self.found and self.row is not None:
            self.working.show_records(self.found.records_of_row(self.row))
        else:
            super().show_working()

    def show_form(self) -> None:
        self.title.setText(tr("Foundation on piles") if self.part.piles else tr("Spread footing"))
        self.form.show_path(self.path, options={"soil": [(None, ""), *named(self.viaduct.soil_profile)]})
        self.remark.setText(tr("The sizes of the cap are those of the pier type."))


def _as_models(places: Floats) -> tuple[PilePlace, ...]:
    return tuple(PilePlace.parse({"x": x, "y": y}) for x, y in places.tolist())


def _on_or_off_grid(piles: Piles, grid: PileGrid | None) -> dict[str, Any]:
    """Piles that leave their grid stay where they are, and a new grid covers the piles that it replaces."""
    if grid is None:
        return {"pile": _as_models(places_of(piles))}
    return {} if piles.grid else {"pile": (), "grid": grid_over(places_of(piles))}
