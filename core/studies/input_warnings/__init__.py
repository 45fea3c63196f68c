"""Warnings of likely mistakes. They change no verdict."""

from collections.abc import Callable, Iterable
from functools import partial

from pierwright.core.checks.piers.viaduct_result import ViaductResult
from pierwright.core.language import tr
from pierwright.core.model.project import Project
from pierwright.core.studies.input_warnings.loads import computed_warnings, load_warnings
from pierwright.core.studies.input_warnings.sections import old_steel_warnings, section_warnings
from pierwright.core.studies.input_warnings.structure import structure_warnings
from pierwright.core.studies.input_warnings.values import value_warnings
from pierwright.core.studies.input_warnings.warning import InputWarning, WarningKind
from pierwright.core.studies.places import place_of

__all__ = ["InputWarning", "WarningFinder", "WarningKind", "warning_lines", "warnings_of"]


class WarningFinder:
    """Follows a project through its edits, and looks again only at the parts that are new objects."""

    def __init__(self) -> None:
        self._known: dict[object, tuple[object, list[InputWarning]]] = {}

    def warnings(self, project: Project, result: ViaductResult | None = None) -> list[InputWarning]:
        before, self._known = self._known, {}
        edition, viaduct, found = project.code.edition, project.viaduct, list[InputWarning]()

        def look(key: object, part: object, search: Callable[[], Iterable[InputWarning]]) -> None:
            self._known[key] = before[key] if key in before and before[key][0] is part else (part, list(search()))
            found.extend(self._known[key][1])

        assessed = viaduct.sections_in_use if viaduct and viaduct.existing else {}
        for n, section in enumerate(project.section):
            look(("section", n, edition), section, partial(section_warnings, section, ("section", n), edition))
            found += () if section.id in assessed else old_steel_warnings(section, ("section", n))
        for n, element in enumerate(project.deck_element):
            look(("deck_element", n), element, partial(value_warnings, element, ("deck_element", n)))
        if viaduct:
            look("values", viaduct, partial(value_warnings, viaduct, ("viaduct",)))
            look("loads", viaduct, partial(load_warnings, viaduct))
            look("structure", project, partial(structure_warnings, project, viaduct))
        if result:
            look("forces", result, partial(computed_warnings, result))
        return sorted(found, key=lambda warning: list(WarningKind).index(warning.kind))


def warnings_of(project: Project, result: ViaductResult | None = None) -> list[InputWarning]:
    """Without the `result` of the viaduct, only those that its input shows."""
    return WarningFinder().warnings(project, result)


def warning_lines(project: Project, result: ViaductResult | None = None) -> list[str]:
    return [
        tr("Warning: {place}: {text}", place=place_of(project, warning.path), text=warning.text)
        for warning in warnings_of(project, result)
    ]
