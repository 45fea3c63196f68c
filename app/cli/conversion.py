"""`pierwright convert`: between the forms of a project, and from or to a DXF drawing."""

from argparse import Namespace
from pathlib import Path

from pierwright.app.cli.output import progress_line, say
from pierwright.core.errors import InputError
from pierwright.core.files import dxf
from pierwright.core.files.project import load_project, save_project, save_section
from pierwright.core.language import tr
from pierwright.core.model.project import Project, Section
from pierwright.core.section.built import build


def is_drawing(path: Path) -> bool:
    return path.suffix.lower() in (".dxf", ".dwg")


def convert(options: Namespace) -> int:
    from_drawing, suffix = is_drawing(options.source), options.target.suffix.lower()
    project = _from_drawing(options) if from_drawing else load_project(options.source)
    if suffix == ".dxf":
        section = project.section_named(options.section)
        dxf.export_dxf(build(section, project.code.edition), options.target, section.name)
    elif suffix == ".toml" and (from_drawing or options.section):
        say(save_section(project.section_named(options.section), project.code, options.target))
    else:
        only = [project.section_named(options.section)] if options.section else project.section
        say(save_project(project.edited(section=only), options.target))
    return 0


def _from_drawing(options: Namespace) -> Project:
    if not (options.concrete and options.steel):
        raise InputError(tr("a drawing has no materials: give --concrete and --steel, such as C32/40 and B450C"))
    drawing = dxf.open_drawing(options.source, progress_line())
    shapes = tuple(position - 1 for position in options.shape) if options.shape else None
    choices = dxf.DxfChoices(
        options.unit, dxf.parse_roles(options.layer), shapes, options.turn // 90, gap_mm=options.gap
    )
    if not (choices.unit or drawing.unit):
        raise dxf.unit_needed(drawing, choices)
    imported = drawing.convert(choices)
    left_out = (
        f"{tr('Left out')}: {g.count} {g.kind}, {tr('Layer')} {g.layer}: {g.reason.label}" for g in imported.skipped
    )
    say([*imported.notes, *left_out])
    materials = {"concrete": {"grade": options.concrete}, "steel": {"grade": options.steel}}
    section = Section.parse(
        {"name": options.source.stem, "region": imported.regions, "bars": imported.bars, **materials}
    )
    return Project(name=section.name, section=(section,))
