"""`pierwright convert`: between the forms of a project, and from or to a DXF drawing."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from pierwright.app.cli.output import progress_line, say
from pierwright.core.errors import InputError
from pierwright.core.files import dxf
from pierwright.core.files.guesses import guess_notes
from pierwright.core.files.project import load_project, save_project, save_section
from pierwright.core.language import tr
from pierwright.core.model.materials import Concrete, Steel
from pierwright.core.model.project import Project, Section
from pierwright.core.section.built import build


def is_drawing(path: Path) -> bool:
    return path.suffix.lower() in (".dxf", ".dwg")


def drawing_choices(options: Namespace) -> dxf.DxfChoices:
    """From the flags that `inspect` and `convert` share."""
    return dxf.DxfChoices(
        unit=options.unit,
        roles=dxf.parse_roles(options.layer),
        shapes=tuple(position - 1 for position in options.shape) if options.shape else None,
        gap_mm=options.gap,
        loops=dxf.parse_numbered_roles(options.loop),
        circles=dxf.parse_numbered_roles(options.circles),
        left_out=frozenset(map(dxf.Omission, options.leave_out)),
    )


def convert(options: Namespace) -> int:
    from_drawing, suffix = is_drawing(options.source), options.target.suffix.lower()
    project = _from_drawing(options) if from_drawing else load_project(options.source)
    if suffix == ".dxf":
        section = project.section_named(options.section)
        dxf.export_dxf(build(section, project.code.edition), options.target, section.name)
    elif suffix == ".toml" and (from_drawing or options.section):
        say(save_section(project.section_named(options.section), project.basis, options.target))
    else:
        only = [project.section_named(options.section)] if options.section else project.section
        say(save_project(project.edited(section=only), options.target))
    return 0


def _from_drawing(options: Namespace) -> Project:
    if not (options.concrete and options.steel):
        raise InputError(tr("a drawing has no materials: give --concrete and --steel, such as C32/40 and B450C"))
    drawing = dxf.open_drawing(options.source, progress_line())
    choices = replace(
        drawing_choices(options),
        quarter_turns=options.turn // 90,
        jacket_concrete=Concrete.parse({"grade": options.jacket_concrete}) if options.jacket_concrete else None,
        jacket_steel=Steel.parse({"grade": options.jacket_steel}) if options.jacket_steel else None,
    )
    imported = dxf.as_typed(drawing, choices)
    notes = list(imported.notes)
    if (choices.jacket_concrete or choices.jacket_steel) and not imported.has_jacket:
        raise InputError(tr("no jacket was found in the drawing: name its outline with --loop N=jacket"))
    if imported.has_jacket and not choices.jacket_steel:
        notes.append(tr("The old bars and those of the jacket have the same steel. If not, give --jacket-steel."))
    left_out = (
        f"{tr('Left out')}: {g.count} {g.kind}, {tr('Layer')} {g.layer}: {g.reason.label}" for g in imported.skipped
    )
    say([*notes, *left_out, *guess_notes(dxf.all_guesses(drawing, choices))])
    materials = {"concrete": {"grade": options.concrete}, "steel": {"grade": options.steel}}
    section = Section.parse(
        {"name": options.source.stem, "region": imported.regions, "bars": imported.bars, **materials}
    )
    return Project(name=section.name, section=(section.with_import_record(dxf.drawing_record(drawing, choices)),))
