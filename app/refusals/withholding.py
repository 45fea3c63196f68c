"""Which results cannot be shown while an input that they read holds a refused value."""

from collections.abc import Iterable
from dataclasses import dataclass

from pierwright.core.language import N_
from pierwright.core.model.paths import Path, part_at
from pierwright.core.model.project import Project
from pierwright.core.model.project_variants import SHARED

WITHHELD = N_("Results withheld: a typed value was not accepted.")


@dataclass(frozen=True)
class Withheld:
    """Sections and deck elements go by their ids."""

    sections: frozenset[str] = frozenset()
    viaduct: bool = False
    elements: frozenset[str] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.sections or self.viaduct or self.elements)


def is_read_by_checks(project: Project, path: Path) -> bool:
    """The name of a part that has an id is only a label. Supports and load cases are found by their names."""
    if path[0] in SHARED:
        return False
    is_label = path[-1] == "name" and len(path) <= 4 and part_at(project, (*path[:-1], "id")) is not None
    return not (is_label or path == ("viaduct", "name"))


def withheld_by(project: Project, paths: Iterable[Path]) -> Withheld:
    """It follows `viaduct_inputs` and `element_inputs`, which say what each result reads."""
    read = [path for path in paths if is_read_by_checks(project, path)]
    if not read:
        return Withheld()
    heads = {path[0] for path in read}

    def ids_in(listed: str) -> set[str]:
        parts = getattr(project, listed)
        return {part.id for n, part in enumerate(parts) if "code" in heads or any(p[:2] == (listed, n) for p in read)}

    sections, elements = ids_in("section"), ids_in("deck_element")
    viaduct = project.viaduct is not None and bool(
        heads & {"code", "viaduct"} or sections & project.viaduct.sections_in_use.keys()
    )
    doubted = {"section": sections, "deck_element": elements}
    while more := {
        element.id
        for element in project.deck_element
        if viaduct or any(getattr(element, f) in doubted.get(listed, ()) for f, listed in element.references.items())
    }.difference(elements):
        elements.update(more)
    return Withheld(frozenset(sections), viaduct, frozenset(elements))
