"""The project as the nodes of the model tree."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pierwright.app.document import VARIANTS, Document
from pierwright.app.refusals.wording import refusal_lines
from pierwright.app.studies.nodes import study_nodes
from pierwright.app.viaduct.nodes import viaduct_node
from pierwright.core.checks.records import Check, Verdict, gravest
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.wall_uses import SHEAR_CHECKS
from pierwright.core.language import tr
from pierwright.core.model.jacket import Jacket
from pierwright.core.model.paths import Path
from pierwright.core.model.project import Section
from pierwright.core.report.descriptions import (
    bars_text,
    concrete_text,
    drawn_tie_text,
    jacket_text,
    steel_text,
    stirrups_text,
)
from pierwright.widgets.draft import TypedValue
from pierwright.widgets.model_tree import Node

# The checks whose worst verdict marks each part of a section.
CHECKS_OF_PART: dict[object, tuple[Check, ...]] = {
    "concrete": (Check.CONCRETE_MATERIAL,),
    "steel": (Check.STEEL_MATERIAL,),
    "stirrups": (Check.STIRRUP_DIAMETER, Check.STIRRUP_PITCH, Check.HELD_BARS, Check.SHEAR_LEG_SPACING),
    "member": (Check.LEAST_STEEL, Check.MOST_STEEL, Check.BAR_DIAMETER, Check.BAR_SPACING, Check.CLEAR_SPACING),
    "forces": (Check.INPUT, Check.BENDING, Check.PROPORTIONAL, Check.ECCENTRICITY),
    "shear": (*SHEAR_CHECKS, Check.BENDING_WITH_TORSION, Check.LEAST_STIRRUPS),
    "service": (
        *(Check.CONCRETE_CHARACTERISTIC, Check.CONCRETE_QUASI_PERMANENT, Check.STEEL_STRESS, Check.COVER),
        *(Check.CRACKS_CHARACTERISTIC, Check.CRACKS_FREQUENT, Check.CRACKS_QUASI_PERMANENT),
    ),
    "curvature": (Check.DUCTILITY,),
}


def project_nodes(document: Document) -> list[Node]:
    project = document.project
    results = [document.calculator.result_of(section) for section in project.section]
    sections = [
        _section_node(("section", n), s, r) for n, (s, r) in enumerate(zip(project.section, results, strict=True))
    ]
    calculator = document.calculator
    of_elements = [calculator.element_result(element) for element in project.deck_element]
    elements = [
        Node(("deck_element", n), element.name or element.id, result.verdict if result else None)
        for n, (element, result) in enumerate(zip(project.deck_element, of_elements, strict=True))
    ]
    verdicts = [result.verdict for result in (*results, calculator.viaduct, *of_elements) if result]
    verdict = gravest(verdicts) if verdicts and calculator.is_complete and not calculator.withheld else None
    code = project.code.edition.label + (" + RFI" if project.code.rfi_limits else "")
    return [
        Node((), project.name or tr("Project"), verdict),
        Node(("code",), code),
        *([viaduct_node(project.viaduct, calculator.viaduct)] if project.viaduct else []),
        *elements,
        *sections,
        *study_nodes(document),
        Node(("clauses",), tr("Clauses")),
        Node(VARIANTS, tr("Variants"), Verdict.NOT_CHECKED if document.applied.faults else None),
        Node(("report",), tr("Report")),
    ]


def _paths(nodes: Sequence[Node]) -> Iterator[Path]:
    for node in nodes:
        yield node.path
        yield from _paths(node.children)


def node_holding(nodes: Sequence[Node], typed: TypedValue) -> Path:
    """The innermost node that its field lies in. Some lists of the viaduct lie in none but the page that shows them."""
    path = max((path for path in _paths(nodes) if typed.path[: len(path)] == path), key=len, default=())
    return typed.page or path if path == ("viaduct",) else path


def with_refusal_marks(nodes: Sequence[Node], document: Document) -> Sequence[Node]:
    """Marks the node of each refused value and those above it. One of another variant marks the variants."""
    if not document.refusals:
        return nodes
    in_view = {id(typed): here for typed, here in document.in_view(document.refusals)}
    homes: dict[Path, list[TypedValue]] = {}
    for typed in document.refusals:
        here = in_view.get(id(typed))
        homes.setdefault(node_holding(nodes, here) if here else VARIANTS, []).append(typed)
    if document.calculator.withheld:
        homes[()] = [typed for typed in document.refusals if id(typed) in in_view]

    def marked(node: Node) -> Node:
        held = [typed for path in _paths([node]) for typed in homes.get(path, ())]
        if not held:
            return node
        lines = tuple(refusal_lines(document.whole, held))
        return replace(node, children=[marked(child) for child in node.children], refused=lines)

    return [marked(node) for node in nodes]


def _jacket_node(path: Path, jacket: Jacket) -> Node:
    parts = {
        "concrete": concrete_text(jacket.concrete),
        "steel": steel_text(jacket.steel),
        "shear": tr("Shear and torsion"),
    }
    return Node(path, jacket_text(jacket), None, [Node((*path, name), text) for name, text in parts.items()])


def _section_node(path: Path, section: Section, result: SectionResult | None) -> Node:
    def part(name: str, text: str, *children: Node) -> Node:
        verdict: Verdict | None = result.verdict_of(*CHECKS_OF_PART.get(name, ())) if result else None
        return Node((*path, name), text, verdict, list(children))

    stirrups = section.transverse_steel
    ties = [
        Node((*path, "stirrups", "drawn", n), f"{n + 1}. {drawn_tie_text(tie, stirrups)}")
        for n, tie in enumerate(stirrups.drawn if stirrups else ())
        if stirrups
    ]

    children = [
        part("concrete", concrete_text(section.concrete)),
        part("steel", steel_text(section.steel)),
        *(Node((*path, "region", n), f"{n + 1}. {tr(region.caption)}") for n, region in enumerate(section.region)),
        *(Node((*path, "bars", n), f"{n + 1}. {bars_text(rule)}") for n, rule in enumerate(section.bars)),
        part("stirrups", stirrups_text(section.stirrups), *ties),
        *([_jacket_node((*path, "jacket"), section.jacket)] if section.jacket else []),
        part("member", tr("Member, detailing")),
        part("forces", tr("Forces, bending")),
        part("shear", tr("Shear and torsion")),
        part("service", tr("Service, cover")),
        part("curvature", tr("Moment-curvature")),
    ]
    return Node(path, section.name or section.id, result.verdict if result else None, children)
