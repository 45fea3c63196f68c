"""The page of a steel girder: its dimensions are dragged on the section."""

from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from pierwright.app import dialogs
from pierwright.app.document import Document
from pierwright.app.elements.page import ElementPage
from pierwright.core.arrays import Floats
from pierwright.core.deck.girder_effective import Sense
from pierwright.core.deck.girder_layout import GirderLayout
from pierwright.core.errors import InputError
from pierwright.core.figures.figure import Figure
from pierwright.core.figures.girder_drawing import GirderHandle, handles, section_drawing, shown_place
from pierwright.core.language import tr
from pierwright.core.model.elements.base import Element
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.report.elements.view import View
from pierwright.widgets.handle_view import HandleView


def _shifted(model: Any, path: tuple[str, ...], change: float, step: float) -> Any:
    value = getattr(model, path[0])
    moved = _shifted(value, path[1:], change, step) if path[1:] else round(value + step * round(change / step), 6)
    return model.edited(**{path[0]: moved})


class SteelPage(ElementPage):
    def __init__(self, document: Document, model_type: type[Element], view: View) -> None:
        self._dragged: SteelGirder | None = None
        self.handles: list[GirderHandle] = []
        super().__init__(document, model_type, view)
        self.section_view.moved.connect(self._moved)
        self.section_view.dropped.connect(self._dropped)

    def add_pictures(self, view: View) -> None:
        self.section_view = HandleView()
        hint = tr("Drag a square to change its dimension; zoom in for the thicknesses")
        self.plots.add_plot(tr(view.pictures[0].title), hint, self.section_view, self._section)
        for picture in view.pictures[1:]:
            self.add_plot(tr(picture.title), partial(self.figure, picture))

    def show_form(self) -> None:
        super().show_form()
        self.form.editors["top_width"].setEnabled(self.part.deck_plate is None)

    def _section(self) -> Figure:
        """From the input alone, so that it follows the mouse."""
        try:
            layout = GirderLayout(self._dragged or self.part)
            is_editable = not layout.is_shallow(shown_place(layout, Sense.SAGGING))
            figure = section_drawing(layout, Sense.SAGGING, is_editable)
            found = handles(layout.girder, layout.section(0)) if is_editable else []
        except InputError as error:
            figure, found = Figure(str(error)), []
        if self._dragged is None:
            self.handles = found
            self.section_view.handles = np.array([handle.point for handle in found]).reshape(-1, 2)
        return figure

    def _moved(self, number: int, shift: Floats) -> None:
        handle = self.handles[number]
        with suppress(InputError):  # the drawing stays at the last size that can be built
            self._dragged = _shifted(self.part, handle.path, handle.gain * float(shift[handle.axis]), handle.step)
        self.plots.redraw()

    def _dropped(self, keep: bool) -> None:
        dragged, self._dragged = self._dragged, None
        if keep and dragged:
            with dialogs.errors_shown(self):
                self.document.edit(tr("Drag a dimension"), self.path, dragged)
        self.plots.redraw()
