"""`pierwright import`: tables into sections and deck elements;
reactions, combinations, the hazard and records into the viaduct."""

from argparse import Namespace

from pierwright.app.cli.force_options import force_choices
from pierwright.app.cli.motions import wants_motions, with_motions
from pierwright.app.cli.output import progress_line, say
from pierwright.core.errors import InputError
from pierwright.core.files.element_tables import with_table
from pierwright.core.files.forces.merging import forces_for, remembered_file, with_imported
from pierwright.core.files.guesses import guess_notes
from pierwright.core.files.hazard import read_hazard_grid
from pierwright.core.files.load_tables import Part, TableImport
from pierwright.core.files.matrix import read_matrix
from pierwright.core.files.project import load_project, save_project
from pierwright.core.files.table_guesses import TableChoices
from pierwright.core.files.viaduct_tables import with_reactions_from, with_spectrum_results_from
from pierwright.core.language import tr
from pierwright.core.model.loading import Category
from pierwright.core.model.paths import with_part
from pierwright.core.model.project import Project
from pierwright.core.model.project_variants import applied, with_edit
from pierwright.core.model.site import SeismicState
from pierwright.core.model.viaduct import Viaduct


def bring_in(options: Namespace) -> int:
    whole = load_project(options.project)
    variant = applied(whole, options.variant)
    project = variant.project
    say(variant.warnings())
    for_viaduct = options.reactions or options.combinations or options.hazard or options.spectrum_results
    for_viaduct = for_viaduct or wants_motions(options)
    if for_viaduct:
        if project.viaduct is None:
            raise InputError(tr("the project has no viaduct"))
        project = project.edited(viaduct=_into_viaduct(project.viaduct, options))
    if options.deck_element:
        project = _into_element(project, options)
    elif options.forces or options.section or not for_viaduct:
        project = _into_sections(project, options)
    say(save_project(with_edit(whole, options.variant, project), options.output))
    return 0


def _into_sections(project: Project, options: Namespace) -> Project:
    named = options.forces or options.section
    changed = {}
    for section in (
        [project.section_named(options.section)] if named else [s for s in project.section if s.force_import]
    ):
        path = options.forces or remembered_file(section, options.project.parent)
        choices = force_choices(options, None if options.forces else section.force_import)
        imported = forces_for(section, project.code.edition, path, choices, progress_line())
        changed[section.id] = with_imported(section, imported, keep_others=True)
        say([*imported.remarks, f"{section.name}: " + tr("Rows imported: {count}", count=len(imported.table))])
    if not changed:
        raise InputError(tr("{name} has no import to repeat", name=options.project.name))
    return project.edited(section=[changed.get(section.id, section) for section in project.section])


def _table_choices(options: Namespace) -> TableChoices:
    forces = force_choices(options)
    return TableChoices(
        forces.decimal_mark,
        forces.ignored_columns,
        options.signs and options.signs == "reversed",
        tuple(joint.strip() for joint in options.joints.split(",")) if options.joints else (),
        options.unknown_cases and Category(options.unknown_cases),
        forces.tables[0] if forces.tables else "",
    )


def _told(imported: TableImport[Part]) -> Part:
    say([*imported.notes, *guess_notes(imported.guesses)])
    return imported.part


def _into_element(project: Project, options: Namespace) -> Project:
    found = [n for n, each in enumerate(project.deck_element) if options.deck_element in (each.id, each.name)]
    if len(found) != 1 or not options.forces:
        names = ", ".join(f"{each.name} ({each.id})" for each in project.deck_element) or "-"
        raise InputError(tr("give a table and name one deck element; the project has: {names}", names=names))
    element = _told(with_table(project.deck_element[found[0]], options.forces, _table_choices(options)))
    changed: Project = with_part(project, ("deck_element", found[0]), element)
    return changed


def _into_viaduct(viaduct: Viaduct, options: Namespace) -> Viaduct:
    if options.reactions:
        viaduct = _with_reactions(viaduct, options)
    if options.combinations:
        imported = read_matrix(options.combinations)
        say([*imported.notes, tr("Rows imported: {count}", count=len(imported.matrix.combination))])
        viaduct = viaduct.edited(combinations=imported.matrix.edited(in_use=True))
    if options.spectrum_results:
        viaduct = _told(with_spectrum_results_from(viaduct, options.spectrum_results, _table_choices(options)))
    if options.hazard:
        site = viaduct.earthquake
        if site is None or site.longitude is None or site.latitude is None:
            raise InputError(tr("the earthquake of the project needs a longitude and a latitude"))
        nodes = read_hazard_grid(options.hazard, progress_line()).nodes_around(site.longitude, site.latitude)
        say([tr("Grid nodes kept in the project: {nodes}.", nodes=", ".join(str(node.number) for node in nodes))])
        viaduct = viaduct.edited(earthquake=site.edited(node=nodes, **dict.fromkeys(SeismicState)))
    return with_motions(viaduct, options) if wants_motions(options) else viaduct


def _with_reactions(viaduct: Viaduct, options: Namespace) -> Viaduct:
    """A set with the name of the file is replaced."""
    piers = {support.name: n for n, support in enumerate(viaduct.support) if support.pier_type}
    if unknown := [name for name in options.pier or () if name not in piers]:
        raise InputError(tr("the viaduct has no pier {name}", name=unknown[0]))
    positions = [piers[name] for name in options.pier or piers]
    used = {viaduct.support[n].pier_type for n in positions}
    layouts = {kind.bearing for kind in viaduct.pier_type if kind.id in used}
    if len(layouts) != 1:
        raise InputError(tr("name with --pier some piers that have the same bearings"))
    names, name = [each.name for each in viaduct.reaction_set], options.reactions.stem
    place = names.index(name) if name in names else len(names)
    return _told(
        with_reactions_from(viaduct, place, layouts.pop(), positions, options.reactions, _table_choices(options))
    )
