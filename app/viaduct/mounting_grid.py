"""The devices on all the supports as one table, though each support keeps its own."""

from pierwright.app.document import Document
from pierwright.app.refusals.following import MOUNTINGS
from pierwright.app.viaduct.part_page import VIADUCT
from pierwright.app.viaduct.references import named
from pierwright.core.model.paths import part_at
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.structure.device_editing import MountingLine, insert_mounting, mounting_lines, with_mountings
from pierwright.widgets.model_grid import ModelGrid, fields_for
from pierwright.widgets.property_form import Options


def support_names(viaduct: Viaduct) -> Options:
    return [(support.name, support.name) for support in viaduct.support]


class MountingGrid(ModelGrid):
    def __init__(self, document: Document) -> None:
        super().__init__(self._keep, self._add)
        self._document = document
        self._only: str | None = None
        self.keep_refusals(document, lambda: (*VIADUCT, MOUNTINGS))

    @property
    def _viaduct(self) -> Viaduct:
        viaduct: Viaduct = part_at(self._document.project, VIADUCT)
        return viaduct

    def show_lines(self, only: str | None = None) -> None:
        """`only` is the id of a device, whose lines alone are then shown and edited."""
        viaduct, self._only = self._viaduct, only
        fields = fields_for(MountingLine, {"support": support_names(viaduct), "device": named(viaduct.antiseismic)})
        every = mounting_lines(viaduct)
        self.positions = [*(n for n, line in enumerate(every) if only in (None, line.device)), len(every)]
        lines = tuple(every[n] for n in self.positions[:-1])
        self.show_items(lines, [field for field in fields if not (only and field.spec.name == "device")])

    def _add(self, lines: list[MountingLine], position: int) -> None:
        insert_mounting(self._viaduct, lines, position)
        if self._only:
            lines[position] = lines[position].edited(device=self._only)

    def _keep(self, lines: tuple[MountingLine, ...], text: str) -> None:
        others = [line for line in mounting_lines(self._viaduct) if self._only not in (None, line.device)]
        self._document.edit(text, VIADUCT, with_mountings(self._viaduct, [*others, *lines]))
