"""What `pierwright design` does."""

from argparse import Namespace

from pierwright.app.cli.force_options import force_choices
from pierwright.app.cli.output import emit, language_of_data, progress_line, refuse_overwriting, say
from pierwright.core.checks.records import Verdict
from pierwright.core.design.proposal import with_section
from pierwright.core.design.run import WHOLE_VIADUCT, design
from pierwright.core.errors import InputError
from pierwright.core.files.forces import read_forces
from pierwright.core.files.project import PROJECT_SUFFIXES, load_project, save_project
from pierwright.core.language import tr
from pierwright.core.model.paths import Path
from pierwright.core.model.project import Project
from pierwright.core.model.project_variants import applied, with_edit
from pierwright.core.report.design_tables import candidates_table, obstacle_text, steel_text


def _target(project: Project, options: Namespace) -> Path:
    for field in ("pier_type", "foundation"):
        if wanted := getattr(options, field):
            parts = list(project.parts_in(field).values())
            if len(found := [n for n, part in enumerate(parts) if wanted in (part.id, part.name)]) != 1:
                names = ", ".join(f"{part.name} ({part.id})" for part in parts) or "-"
                raise InputError(tr("name one of these, by name or id: {names}", names=names))
            return "viaduct", field, found[0]
    if project.viaduct and not (options.section or options.forces):
        return WHOLE_VIADUCT
    return "section", project.section.index(project.section_named(options.section))


def propose(options: Namespace) -> int:
    refuse_overwriting(options.output, options.project, options.forces)
    whole = load_project(options.project)
    variant = applied(whole, options.variant)
    say(variant.warnings())
    variant.require_whole()
    project = variant.project
    target = _target(project, options)
    if options.forces:
        if target[0] != "section":
            raise InputError(tr("a table of forces goes with a section"))
        imported = read_forces(options.forces, force_choices(options), progress_line())
        project = with_section(project, project.section[int(target[1])].edited(forces=imported.table))
        say(imported.notes)
    saves = bool(options.output) and options.output.suffix.lower() in PROJECT_SUFFIXES
    shown = Namespace(**vars(options) | {"output": None}) if saves else options
    with language_of_data(shown):
        found = design(project, target, progress_line())
        table = candidates_table(found)
    emit(table, shown)
    say(map(obstacle_text, found.obstacles))
    if not found.candidates:
        return 1
    if not 1 <= options.candidate <= len(found.candidates):
        raise InputError(tr("there is no candidate {n}", n=options.candidate))
    chosen = found.candidates[options.candidate - 1]
    say(f"{part.name}: {steel_text(part)}" for part in chosen.parts if len(chosen.parts) > 1)
    if saves:
        say(save_project(with_edit(whole, options.variant, chosen.project), options.output))
    return int(bool(found.obstacles) or chosen.verdict is Verdict.FAIL)
