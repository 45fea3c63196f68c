"""Imported rows join a section's table, in place of those that came from the same file before."""

from collections.abc import Iterator
from functools import partial
from itertools import count
from pathlib import Path, PureWindowsPath

import numpy as np

from pierwright.core.errors import InputError
from pierwright.core.files.forces.opening import ImportedForces, read_forces
from pierwright.core.files.guesses import import_record
from pierwright.core.files.tables import ChoiceNeeded
from pierwright.core.files.tables.reading import UNTITLED
from pierwright.core.files.tables.sheet import listed
from pierwright.core.language import tr
from pierwright.core.model.base import Choice, FieldSpec, fields_of
from pierwright.core.model.force_import import ForceImport, LimitStateRule
from pierwright.core.model.forces import COMPONENTS, ForceTable
from pierwright.core.model.imports import ImportRecord, Wording
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Edition
from pierwright.core.progress import Progress, no_progress
from pierwright.core.section.built import build


def gross_area(section: Section, edition: Edition) -> float | None:
    """In m²; None while the concrete is not valid."""
    geometry = build(section, edition).geometry
    return None if geometry.problems else geometry.properties.area


def forces_for(
    section: Section, edition: Edition, path: Path, choices: ForceImport | None, progress: Progress = no_progress
) -> ImportedForces:
    return read_forces(path, choices, progress, gross_area(section, edition))


def with_imported(section: Section, imported: ImportedForces, *, keep_others: bool) -> Section:
    """Rows typed, edited or read from other files stay if `keep_others`. The choices and the guesses are remembered."""
    rows, old = imported.table, section.forces
    if not len(rows):
        raise InputError(tr("there are no rows of forces to import"))
    # A Windows path reads both kinds of slash, so a project can move between systems.
    pasted = (f"{tr('clipboard')} {n}" for n in count(1))
    file = PureWindowsPath(imported.choices.path).name or next(name for name in pasted if not old.read_from(name).any())
    rows = ForceTable(
        rows.names, rows.limit_states, rows.values, (f"{file} / {s}" for s in rows.sources), rows.envelope
    )
    kept = old.take(np.flatnonzero(~old.read_from(file)).tolist() if keep_others else ())
    records = [
        record
        for record in section.imported
        if record.is_drawing or (len(kept) and (record.other_reading or kept.read_from(record.file).any()))
    ]
    return section.edited(
        forces=kept.spliced(len(kept), len(kept), rows),
        force_import=imported.choices if imported.choices.path else section.force_import if keep_others else None,
        imported=records,
    ).with_import_record(_record(file, imported))


def _record(file: str, imported: ImportedForces) -> ImportRecord:
    def read(choices: ForceImport) -> dict[str, ForceTable] | None:
        try:
            forces = imported.reread(choices)
        except ChoiceNeeded as question:
            if question.choice == "elements":  # no row is left, so none can fail
                return None
            raise
        return None if forces == imported.table else {"forces": forces}

    return import_record(file, imported.choices, imported.guesses, read, stated=list(_stated(imported.as_read)))


def _stated(choices: ForceImport) -> Iterator[Wording]:
    yield Wording.of(lambda: "; ".join(f"{name} = {choices.source(name).text}" for name in COMPONENTS))
    for spec in fields_of(ForceImport):
        value = getattr(choices, spec.name)
        if spec.name not in ("path", *COMPONENTS) and value is not False and value not in (None, (), "", (UNTITLED,)):
            yield Wording.of(partial(_choice_text, spec, value))


def _choice_text(spec: FieldSpec, value: object) -> str:
    def text(item: object) -> str:
        if isinstance(item, LimitStateRule):
            return f"{item.pattern} → {item.limit_state.label}"
        return item.label if isinstance(item, Choice) else str(item)

    items = listed([text(item) for item in value], 30) if isinstance(value, tuple) else text(value)
    return tr(spec.label) if value is True else f"{tr(spec.label)}: {items}{spec.unit}"


def remembered_file(section: Section, project_folder: Path | None) -> Path:
    """That of the last import. One that is no longer where it was is looked for beside the project."""
    if section.force_import is None:
        raise InputError(tr("{name} has no import to repeat", name=section.name))
    path = Path(section.force_import.path)
    beside = project_folder and project_folder / PureWindowsPath(section.force_import.path).name
    return beside if beside and not path.is_file() and beside.is_file() else path
