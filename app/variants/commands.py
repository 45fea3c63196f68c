"""Adding, copying, renaming and removing variants and their differences. Each is one undo step."""

from collections.abc import Collection

from PySide6.QtWidgets import QInputDialog, QWidget

from pierwright.app.document import VARIANTS, Document
from pierwright.app.refusals.questions import require_accepted
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.project import Project
from pierwright.core.model.project_variants import with_variant
from pierwright.core.model.variant_changes import Variant
from pierwright.core.model.variant_sweeps import with_scour_sweep, with_soil_sweep
from pierwright.widgets.number_input import typed_number


class VariantCommands:
    """They act on the variant in view, and may raise InputError."""

    def __init__(self, window: QWidget, document: Document) -> None:
        self._window, self.document = window, document

    def _ask(self, label: str, text: str) -> str | None:
        answer, accepted = QInputDialog.getText(self._window, "Pierwright", label, text=text)
        return answer.strip() if accepted else None

    def _store(self, text: str, whole: Project, variant: str | None) -> None:
        self.document.edit_whole(text, whole, variant, VARIANTS)

    def _replaced(self, variant: Variant | None) -> Project:
        whole = self.document.whole
        variants = (variant if each.name == self.document.variant else each for each in whole.variant)
        return whole.edited(variant=tuple(filter(None, variants)))

    def add(self) -> None:
        if name := self._ask(tr("Name of the variant"), tr("alternative")):
            whole = with_variant(self.document.whole, name, self.document.whole)
            self._store(tr("Add variant"), whole, whole.variant[-1].name)

    def duplicate(self) -> None:
        # Those of the base reach the copy as they reach any variant.
        own = [typed for typed in self.document.refusals if typed.variant and typed.variant == self.document.variant]
        require_accepted(self._window, self.document, own)
        whole, shown = self.document.whole, self.document.applied
        whole = with_variant(whole, shown.name, whole)
        copy = whole.variant[-1].edited(change=shown.changes)
        self._store(tr("Duplicate"), whole.edited(variant=(*whole.variant[:-1], copy)), copy.name)

    def rename(self) -> None:
        whole, old = self.document.whole, self.document.variant
        if name := self._ask(tr("Name of the variant"), old or whole.base_name):
            if old is None:
                self._store(tr("Rename"), whole.edited(base_name=name), None)
            else:
                self._store(tr("Rename"), self._replaced(whole.variant_named(old).edited(name=name)), name)

    def delete(self) -> None:
        if self.document.variant is None:
            raise InputError(tr("the base cannot be deleted"))
        self._store(tr("Delete"), self._replaced(None), None)

    def remove_differences(self, positions: Collection[int]) -> None:
        if name := self.document.variant:
            variant = self.document.whole.variant_named(name)
            kept = tuple(change for n, change in enumerate(variant.change) if n not in positions)
            self._store(tr("Remove the difference"), self._replaced(variant.edited(change=kept)), name)

    def sweep_soil(self) -> None:
        document = self.document
        self._store(tr("Add variant"), with_soil_sweep(document.whole, document.variant), document.variant)

    def sweep_scour(self) -> None:
        document = self.document
        if text := self._ask(tr("Scour depths in metres, separated by semicolons"), "2; 4; 6"):
            depths = [typed_number(word) for word in text.replace(";", " ").split()]
            self._store(tr("Add variant"), with_scour_sweep(document.whole, depths, document.variant), document.variant)
