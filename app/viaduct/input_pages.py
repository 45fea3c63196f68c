"""The pages of the traffic, the climate, a deck and a pier type."""

from typing import Any

from pierwright.app.document import Document
from pierwright.app.viaduct.part_page import VIADUCT, PartPage
from pierwright.app.viaduct.references import named
from pierwright.core.codes.ch3_actions.temperature import uniform_changes
from pierwright.core.errors import InputError
from pierwright.core.figures.deck_drawing import deck_drawing
from pierwright.core.figures.figure import Figure
from pierwright.core.figures.pier_drawing import bearing_plan, pier_drawing
from pierwright.core.language import tr
from pierwright.core.model.base import Model
from pierwright.core.model.deck import Deck, LineLoad
from pierwright.core.model.jacket import JacketedLength
from pierwright.core.model.loading import Generated
from pierwright.core.model.pier import Bearing, Column, PierType, Segment, TieBeam
from pierwright.core.model.site import Climate, RailTraffic
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.report.pier_tables import cases_table
from pierwright.core.structure.body import Body
from pierwright.core.structure.starters import with_jacketed_lengths
from pierwright.widgets.model_grid import fields_for


class _ActionsPage(PartPage):
    """Settings that all the piers share, with the load cases that they give on the first."""

    def __init__(self, document: Document, model_type: type[Model], only: tuple[str, ...] = ()) -> None:
        super().__init__(document, model_type, only)
        self.add_plot(tr("Deck"), lambda: deck_drawing(self.viaduct.deck[0], self.viaduct.road, self.viaduct.rail))
        self.cases = self.add_results(
            tr("Load cases on the first pier"), lambda: cases_table(self.first_pier) if self.first_pier else None
        )
        self.cases.row_chosen.connect(self._case_chosen)

    def _case_chosen(self, row: int) -> None:
        if self.first_pier:
            case = self.first_pier.forces.cases[row]
            self.working.show()
            self.working.show_values(case.name, f"{case.description}. {case.clause.reference}", case.working)

    def refresh(self) -> None:
        super().refresh()
        if (row := self.cases.currentIndex().row()) >= 0:
            self._case_chosen(row)
        else:
            self.working.hide()


def _ballast_for(viaduct: Viaduct, traffic: Model | None) -> dict[str, Any]:
    """A road that becomes a railway gets ballast, and the other way round loses it."""
    if traffic is None or isinstance(traffic, RailTraffic) == (viaduct.rail is not None):
        return {}
    width = (traffic.tracks - 1) * traffic.track_spacing + 4.5 if isinstance(traffic, RailTraffic) else 0.0
    return {"deck": [deck.edited(ballast_width=width) for deck in viaduct.deck]}


class TrafficPage(_ActionsPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, Viaduct, ("road", "rail"))
        self.form.completed_by = {"road": _ballast_for, "rail": _ballast_for}

    def show_form(self) -> None:
        self.title.setText(tr("Traffic"))
        self.form.show_path(VIADUCT)


class ClimatePage(_ActionsPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, Climate)

    def show_form(self) -> None:
        climate, edition = self.viaduct.climate, self.document.project.code.edition
        of_decks = zip(*(uniform_changes(climate, deck, edition) for deck in self.viaduct.deck), strict=True)
        # Decks of different kinds have no one value in force.
        in_force = {
            field: round(values[0], 1)
            for field, values in zip(("warming", "cooling"), of_decks, strict=True)
            if len(set(values)) == 1
        }
        self.title.setText(tr(Climate.caption))
        self.form.show_path(self.path, in_force)


class GeneratedPage(_ActionsPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, Generated)
        self.remark.setText(tr("Imported reactions are added to these. Switch off those that they replace."))


class DeckPage(PartPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, Deck)
        self.add_plot(tr("Deck"), lambda: deck_drawing(self.part, self.viaduct.road, self.viaduct.rail))
        self.loads = self.list_grid(lambda: (*self.path, "line_load"), lambda rows, n: rows.insert(n, LineLoad.new()))
        self.add_grid(
            tr("Line loads"), self.loads, lambda: self.loads.show_items(self.part.line_load, fields_for(LineLoad))
        )


def _add_segment(segments: list[Any], position: int) -> None:
    segments.insert(position, Segment(section=segments[0].section, length=1.0))


def _add_bearing(bearings: list[Any], position: int) -> None:
    bearings.insert(position, bearings[max(position - 1, 0)].edited(y=0.0, kind="free"))


def _add_column(columns: list[Any], position: int) -> None:
    """Beyond the others, since no two may stand in one place."""
    columns.insert(position, Column.new(y=max((column.y + 3.0 for column in columns), default=0.0)))


def _add_jacket(jackets: list[Any], position: int) -> None:
    """Above the others, since no two may touch."""
    bottom = max((jacket.top + 1.0 for jacket in jackets if jacket.top), default=0.0)
    jackets.insert(position, JacketedLength(bottom=bottom, top=bottom + 3.0))


class PierTypePage(PartPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, PierType)
        self.add_plot(tr("Pier"), self._drawing)
        self.add_plot(tr("Bearings"), lambda: bearing_plan(self.part))
        self.segments = self.list_grid(lambda: (*self.path, "segment"), _add_segment)
        self.bearings = self.list_grid(lambda: (*self.path, "bearing"), _add_bearing)
        self.add_grid(tr("Shaft, from the top"), self.segments, self._show_segments)
        self.add_grid(
            tr("Bearings"), self.bearings, lambda: self.bearings.show_items(self.part.bearing, fields_for(Bearing))
        )
        self.columns = self.list_grid(lambda: (*self.path, "column"), _add_column)
        self.ties = self.list_grid(lambda: (*self.path, "tie_beam"), lambda rows, n: rows.insert(n, TieBeam.new()))
        self.add_grid(
            tr("Columns"), self.columns, lambda: self.columns.show_items(self.part.column, fields_for(Column))
        )
        self.add_grid(tr("Tie beams"), self.ties, lambda: self.ties.show_items(self.part.tie_beam, fields_for(TieBeam)))
        self.jackets = self.list_grid(lambda: (*self.path, "jacket"), _add_jacket, self._store_jackets)
        self.add_grid(
            tr("Jackets"), self.jackets, lambda: self.jackets.show_items(self.part.jacket, fields_for(JacketedLength))
        )
        self.left.setSizes([460, 250])

    def table_chosen(self) -> None:
        self.plots.setCurrentIndex(int(self.grid is self.bearings))

    def _store_jackets(self, lengths: tuple[JacketedLength, ...], text: str) -> None:
        self.document.edit(text, (), with_jacketed_lengths(self.document.kept, self.path, lengths))

    def _show_segments(self) -> None:
        self.segments.show_items(
            self.part.segment, fields_for(Segment, {"section": named(self.document.project.section)})
        )

    def _body(self) -> Body:
        """At the height of the tallest pier of this type."""
        heights = [support.height for support in self.viaduct.support if support.pier_type == self.part.id]
        kind, project = self.part, self.document.project
        lengths = [5.0 if segment.length is None else segment.length for segment in kind.segment]
        sections = {section.id: section for section in project.section}
        shaft = tuple(sections[segment.section] for segment in kind.segment)
        return Body(kind, shaft, max(heights, default=kind.head_height + sum(lengths)), project.code.edition)

    def _drawing(self) -> Figure:
        try:
            return pier_drawing(self._body())
        except InputError as error:
            return Figure(str(error))

    def show_form(self) -> None:
        try:
            body = self._body()
            weights = {name: round(getattr(body, name)) for name in ("head_weight", "fill_weight", "soil_weight")}
        except InputError:
            weights = {}
        self.title.setText(tr(PierType.caption))
        self.form.show_path(self.path, weights)
        self.remark.setText(
            tr("The thickness and the bars of a jacket are under its section.") * bool(self.part.jacket)
        )
