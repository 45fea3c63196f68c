"""The scripting interface. These are the only public Python names; see docs/scripting.md."""

import warnings
from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from pierwright.core.checks.project import check_project
from pierwright.core.checks.records import Check
from pierwright.core.checks.run import check_valid_section
from pierwright.core.errors import InputError
from pierwright.core.files.forces.merging import forces_for, with_imported
from pierwright.core.files.project import load_project, project_from_tree, save_project
from pierwright.core.files.project.toml_form import plain_tree
from pierwright.core.model.force_import import ForceImport
from pierwright.core.model.forces import ForceTable
from pierwright.core.model.project import Project
from pierwright.core.model.project_variants import applied
from pierwright.core.report.export import export_report
from pierwright.core.report.section_tables import rows_table
from pierwright.core.report.tables import ACROSS_VARIANTS, project_table, table_of_variants

__all__ = ["InputError", "check", "load", "report", "run", "save"]

_File = str | PathLike[str]
_Source = _File | Mapping[str, Any]


def load(path: _File) -> dict[str, Any]:
    """A project or section file as a dictionary with the keys of the TOML form of a project."""
    return plain_tree(load_project(Path(path)))


def save(project: _Source, path: _File) -> None:
    """Write a project as .h5 or .toml. If a window has that file open, there is a warning."""
    for line in save_project(_project(project), Path(path)):
        warnings.warn(line, stacklevel=2)


def check(
    project: _Source,
    forces: _File | Iterable[Mapping[str, Any]] | None = None,
    *,
    section: str | None = None,
    variant: str | None = None,
    choices: Mapping[str, Any] | None = None,
) -> list[dict[str, Any]]:
    """One row per force row, with the columns of `pierwright check`. Without `forces`, those of the section.

    `choices` say how to read a file of forces, with the keys of `force_import`.
    """
    whole = _variant(_project(project), variant)
    chosen = whole.section_named(section)
    if isinstance(forces, str | PathLike):
        imported = forces_for(chosen, whole.code.edition, Path(forces), ForceImport.parse(choices or {}))
        chosen = with_imported(chosen, imported, keep_others=False)
    elif forces is not None:
        chosen = chosen.without_forces.edited(forces=ForceTable.from_records([dict(row) for row in forces]))
    result = check_valid_section(chosen, whole.basis)
    for record in result.governing_records():
        if record.check is Check.INPUT and record.row is not None:
            warnings.warn(record.reason, stacklevel=2)
    return list(rows_table(result).records())


def run(project: _Source, table: str = "checks", *, variant: str | None = None) -> list[dict[str, Any]]:
    """The rows of one table of `pierwright run`."""
    whole = _project(project)
    if table in ACROSS_VARIANTS:
        for name in whole.variant_names if variant is None else [variant]:
            _variant(whole, name)
        return list(table_of_variants(whole, table, only=variant).records())
    return list(project_table(check_project(_variant(whole, variant)), table).records())


def report(project: _Source, path: _File, *, variant: str | None = None) -> None:
    """Write the calculation report as .docx, .pdf or .xlsx. Characters that no font has give a warning."""
    for line in export_report(_project(project), Path(path), variant=variant):
        warnings.warn(line, stacklevel=2)


def _variant(whole: Project, name: str | None) -> Project:
    found = applied(whole, name)
    for line in found.warnings():
        warnings.warn(line, stacklevel=3)
    return found.project


def _project(source: _Source) -> Project:
    return project_from_tree(dict(source), "") if isinstance(source, Mapping) else load_project(Path(source))
