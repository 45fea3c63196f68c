"""The sections as they were entered, and their forces."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import PureWindowsPath

import numpy as np

from pierwright.core.checks.project import ProjectResult
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.strengthening import of_section, of_unloaded
from pierwright.core.figures.section_drawing import section_figure
from pierwright.core.language import N_, number, tr
from pierwright.core.model.base import Model, fields_of
from pierwright.core.model.forces import COMPONENTS
from pierwright.core.model.project import Project, Section
from pierwright.core.model.regions import Polygon, Vertex
from pierwright.core.model.settings import MemberKind
from pierwright.core.report.chapters.import_choices import import_choices
from pierwright.core.report.chapters.jackets import jacketed_section
from pierwright.core.report.descriptions import bars_text, concrete_text, drawn_tie_text, steel_text, value_text
from pierwright.core.report.document import Block, Figures, Heading, Paragraph, TableBlock
from pierwright.core.report.section_tables import force_columns, properties_table
from pierwright.core.report.table import Column, Table
from pierwright.core.section.built import BuiltSection, build

_MOST_VERTICES = 100


def described_sections(whole: ProjectResult) -> list[tuple[str, BuiltSection]]:
    """Those that stand alone, then those that only shape piers and piles."""
    project = whole.project
    shafts = [section for section in project.section if not project.stands_alone(section)]
    foundations = project.viaduct.foundation if project.viaduct else ()
    cages = {cage.section for foundation in foundations if foundation.piles for cage in foundation.piles.cage}
    return [
        *((result.element, result.built) for result in whole.sections),
        *(
            (section.name or section.id, build(_as_member(section, section.id in cages), project.code.edition))
            for section in shafts
        ),
    ]


def _as_member(section: Section, is_pile: bool) -> Section:
    """Each pier sets these for itself."""
    member = section.member.model_copy(
        update={"kind": MemberKind.PILE if is_pile else MemberKind.PIER, "effective_length": None}
    )
    return section.model_copy(update={"member": member})


def sections(whole: ProjectResult) -> Iterator[Block]:
    shafts = [section for section in whole.project.section if not whole.project.stands_alone(section)]
    pairs = [*map(of_section, whole.sections), *(of_unloaded(whole.project, section) for section in shafts)]
    entered = [*(result.section for result in whole.sections), *shafts]
    for (name, whole_section), pair, section in zip(described_sections(whole), pairs, entered, strict=True):
        built = whole_section.bare or whole_section
        yield Heading(2, name)
        if built.geometry.rings:
            yield Figures([section_figure(built)], tr("{name}: section, with dimensions in metres", name=name))
        for problem in whole_section.problems:
            yield Paragraph(str(problem.text), strong=True)
        yield TableBlock(
            replace(properties_table(built), title=tr("{name}: properties of the gross section", name=name))
        )
        parts = [*_parts(built), *_jacket_parts(whole_section)]
        columns = [
            Column("part", N_("Part"), [p for p, _ in parts]),
            Column("data", N_("Data"), [data for _, data in parts]),
        ]
        yield TableBlock(Table("input", tr("{name}: geometry, reinforcement and settings", name=name), columns))
        if 0 < len(vertices := _vertices_table(name, built)) <= _MOST_VERTICES:
            yield TableBlock(vertices)
        yield from import_choices(record for record in section.imported if record.is_drawing)
        if pair:
            yield from jacketed_section(name, pair)


def _vertices_table(name: str, built: BuiltSection) -> Table:
    names: list[str] = []
    points: list[Vertex] = []
    for n, region in enumerate(built.section.region, start=1):
        for index, ring in enumerate(region.rings if isinstance(region, Polygon) else ()):
            names += [
                f"{tr('Region')} {n}, " + (tr("Void {number}", number=index) if index else tr("Outline")).lower()
            ] * len(ring)
            points += ring
    x, y, bulge = np.array(points, dtype=float).reshape(-1, 3).T
    columns = [Column("ring", N_("Part"), names), Column("x", "x", x, "m", 3), Column("y", "y", y, "m", 3)]
    if bulge.any():
        columns.append(Column("arc", N_("Arc"), np.degrees(4 * np.arctan(bulge)), "°", 1))
    return Table("vertices", tr("{name}: vertices", name=name), columns)


def _parts(built: BuiltSection) -> Iterator[tuple[str, str]]:
    section, bars = built.section, built.bars
    for n, region in enumerate(section.region, start=1):
        corners = []
        if isinstance(region, Polygon):
            corners = [tr("vertices: {count}; voids: {voids}", count=len(region.outline), voids=len(region.holes))]
        data = [concrete_text(region.concrete or section.concrete), *corners, *_entries(region, section)]
        yield f"{tr('Region')} {n}: {tr(region.caption)}", "; ".join(data)
    for n, rule in enumerate(section.bars):
        own = bars.rules == n
        amount = tr(
            "bars: {count}, {area} mm²", count=int(bars.bundles[own].sum()), area=number(1e6 * bars.areas[own].sum(), 0)
        )
        yield (
            f"{tr('Bars')} {n + 1}: {bars_text(rule)}",
            "; ".join([steel_text(rule.steel or section.steel), amount, *_entries(rule, section)]),
        )
    if section.transverse_steel:
        stirrups = section.transverse_steel
        yield tr("Stirrups"), "; ".join([steel_text(stirrups.steel or section.steel), *_entries(stirrups, section)])
        for n, tie in enumerate(stirrups.drawn, start=1):
            points = " ".join(f"({number(x, 3)}; {number(y, 3)})" for x, y in tie.points)
            yield f"{n}. {drawn_tie_text(tie, stirrups)}", f"{points} m"
    for settings in (section.member, section.shear, section.service, section.curvature):
        if entries := _entries(settings, section):
            yield tr(settings.caption), "; ".join(entries)


def _jacket_parts(built: BuiltSection) -> Iterator[tuple[str, str]]:
    if (jacket := built.jacket) and built.bare:
        count, area = built.bars.count - built.bare.bars.count, 1e6 * built.bars.areas[built.old_bars :].sum()
        amount = tr("bars: {count}, {area} mm²", count=count, area=number(area, 0))
        entries = [*_entries(jacket, built.section), *_entries(jacket.shear, built.section)]
        yield tr("Jacket"), "; ".join([concrete_text(jacket.concrete), steel_text(jacket.steel), amount, *entries])


# Fields that say nothing while they keep the value that they start with.
_SILENT_BY_DEFAULT = {
    "x",
    "y",
    "corner_radius",
    "fillet",
    "bundle",
    "layers",
    "side",
    "ends",
    "start_angle",
    "ties_L",
    "ties_T",
    "inspectable",
}


def _entries(model: Model, section: Section) -> list[str]:
    """Each field of the model as "label = value unit", from its declaration."""
    entries = []
    for spec in fields_of(type(model)):
        value = getattr(model, spec.name)
        is_default = value == type(model).model_fields[spec.name].default
        if (
            not (spec.label and spec.is_scalar)
            or value is None
            or (is_default and (value is False or spec.name in _SILENT_BY_DEFAULT))
        ):
            continue
        if spec.name == "layer_spacing" and getattr(model, "layers", 1) == 1:
            continue
        if spec.name == "region":
            value = [region.id for region in section.region].index(value) + 1
        entries.append(f"{tr(spec.label)} = {value_text(value)}\u00a0{spec.unit}".strip())
    return entries


def rows_listed(project: Project, result: SectionResult) -> np.ndarray:
    """All the force rows, or those that govern a check."""
    if project.report.all_rows:
        return np.arange(len(result.section.forces))
    return np.unique([record.row for record in result.governing_records() if record.row is not None]).astype(np.intp)


def actions(whole: ProjectResult) -> Iterator[Block]:
    for result in whole.sections:
        forces, rows = result.section.forces, rows_listed(whole.project, result)
        yield Heading(2, result.element)
        if not len(forces):
            yield Paragraph(tr("No forces are given."))
            continue
        yield from _origin(result.section)
        if len(rows) < len(forces):
            yield Paragraph(
                tr("Combinations checked: {total}. Only those that govern a check are listed.", total=len(forces))
            )
        columns = force_columns(forces)
        if any(forces.sources):
            columns.append(Column("source", N_("Source"), [source.rpartition(" / ")[2] for source in forces.sources]))
        title = tr("{name}: forces", name=result.element)
        yield TableBlock(Table("forces", title, columns).with_rows(rows), sheet=f"{tr('Forces')} {result.element}")


def _origin(section: Section) -> Iterator[Block]:
    choices, tables = section.force_import, [record for record in section.imported if not record.is_drawing]
    yield from import_choices(record for record in tables if section.forces.read_from(record.file).any())
    # Projects before format 4 kept only the columns of their last import.
    if choices and choices.path and any(section.forces.sources) and not tables:
        mapping = ", ".join(f"{component} = {choices.source(component).text}" for component in COMPONENTS)
        # A Windows path reads both kinds of slash.
        text = N_("The rows that name a source come from {file}, with {mapping}.")
        yield Paragraph(tr(text, file=PureWindowsPath(choices.path).name, mapping=mapping))
    if section.forces.envelope.any():
        yield Paragraph(
            tr(
                "Rows that are envelopes of forces which do not act together: {count}.",
                count=int(section.forces.envelope.sum()),
            ),
            strong=True,
        )
