"""Runs a whole project: the sections that stand alone, the viaduct, and the deck elements."""

from dataclasses import dataclass, field

from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.elements.run import check_elements
from pierwright.core.checks.piers.viaduct import ViaductResult, check_viaduct
from pierwright.core.checks.records import CheckRecord, Verdict, gravest
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.run import check_section, result_for
from pierwright.core.citation import Note
from pierwright.core.model.elements.base import Element
from pierwright.core.model.project import Project
from pierwright.core.progress import Progress, no_progress, part_of


@dataclass(frozen=True, eq=False)
class ProjectResult:
    project: Project
    sections: list[SectionResult]
    viaduct: ViaductResult | None = None
    elements: list[ElementResult] = field(default_factory=list)

    @property
    def _parts(self) -> list[SectionResult | ViaductResult | ElementResult]:
        return [*self.sections, *([self.viaduct] if self.viaduct else []), *self.elements]

    def governing_records(self) -> list[CheckRecord]:
        return [record for part in self._parts for record in part.governing_records()]

    @property
    def verdict(self) -> Verdict:
        return gravest([part.verdict for part in self._parts])

    def notes(self) -> list[Note]:
        """What the results rest on beyond the words of the codes, each once."""
        return list(dict.fromkeys(note for part in self._parts for note in part.notes()))

    def elements_current_in(self, project: Project) -> dict[str, ElementResult]:
        """By id, the results that hold for that project too."""
        now, pairs = project.parts_in("deck_element"), zip(self.project.deck_element, self.elements, strict=True)
        return {
            own.id: result
            for own, result in pairs
            if own.id in now and element_inputs(self.project, own) == element_inputs(project, now[own.id])
        }


def viaduct_inputs(project: Project) -> object:
    """Equal for two projects whose viaducts give the same results."""
    if project.viaduct is None:
        return None
    used = project.viaduct.sections_in_use
    return project.viaduct, project.code, [section for section in project.section if section.id in used]


def element_inputs(project: Project, element: Element) -> object:
    """Equal for two projects only if the element has the same result in both."""
    referred = [project.parts_in(listed).get(getattr(element, field)) for field, listed in element.references.items()]
    further = [part for part in referred if isinstance(part, Element) and part.references]
    return element, project.code, viaduct_inputs(project), referred, project.deck_element if further else ()


def check_project(
    project: Project, progress: Progress = no_progress, earlier: ProjectResult | None = None
) -> ProjectResult:
    """Whatever in `earlier` has the same inputs is used again."""
    alone = [section for section in project.section if project.stands_alone(section)]
    piers = len(project.viaduct.support) if project.viaduct else 0
    count = max(len(alone) + piers + len(project.deck_element), 1)
    sections = [
        result_for(section, project.basis, earlier.sections if earlier else ())
        or check_section(section, project.basis, part_of(progress, n / count, (n + 1) / count))
        for n, section in enumerate(alone)
    ]
    viaduct, last = None, (len(alone) + piers) / count
    if earlier and viaduct_inputs(earlier.project) == viaduct_inputs(project):
        viaduct = earlier.viaduct
    elif project.viaduct:
        stage = part_of(progress, len(alone) / count, last)
        viaduct = check_viaduct(project, project.viaduct, stage, earlier.viaduct if earlier else None)
    known = earlier.elements_current_in(project) if earlier else {}
    elements = check_elements(Context(project, viaduct), part_of(progress, last, 1), known)
    return ProjectResult(project, sections, viaduct, elements)
