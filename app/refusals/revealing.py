"""Brings the field of a refused value before the user's eyes, on a page that has it."""

from PySide6.QtWidgets import QScrollArea, QTabWidget, QWidget

from pierwright.app.pages.properties import BoundForm, PropertyPanel
from pierwright.app.viaduct.part_page import PartPage
from pierwright.core.model.paths import Path
from pierwright.widgets.editable_grid import EditableGrid


def _bring_forward(widget: QWidget) -> None:
    owner = widget.parentWidget()
    while owner is not None:
        if isinstance(owner, QTabWidget):
            tabs = ((n, owner.widget(n)) for n in range(owner.count()))
            owner.setCurrentIndex(next(n for n, tab in tabs if tab and tab.isAncestorOf(widget)))
        elif isinstance(owner, QScrollArea):
            owner.ensureWidgetVisible(widget)
        owner = owner.parentWidget()
    widget.setFocus()


def focus_field(page: QWidget, path: Path) -> None:
    for holder in (page, *page.findChildren(PropertyPanel)):
        if isinstance(holder, PartPage | PropertyPanel):
            holder.turn_to(path)
    for form in page.findChildren(BoundForm):
        if form.isVisible() and (editor := form.editor_at(path)):
            _bring_forward(editor)
            return
    for grid in page.findChildren(EditableGrid):
        if grid.place() == path[:-2]:
            _bring_forward(grid)
            if cell := grid.cell_at(path):
                grid.setCurrentIndex(grid.entries.index(*cell))
            return
