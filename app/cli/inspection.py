"""`pierwright inspect`: what the program reads in a file."""

import csv
import io
import json
import sys
from argparse import Namespace
from typing import Any

from pierwright.app.cli.conversion import drawing_choices, is_drawing
from pierwright.app.cli.force_options import force_choices
from pierwright.app.cli.motions import motion_facts
from pierwright.app.cli.output import language_of_data, output_kind, refuse_overwriting
from pierwright.core.errors import InputError
from pierwright.core.files.atomic import write_whole
from pierwright.core.files.dxf import drawing_facts
from pierwright.core.files.forces import summary
from pierwright.core.files.motions import MOTION_SUFFIXES, is_motion_file
from pierwright.core.files.project import PROJECT_SUFFIXES, load_project
from pierwright.core.language import number, tr
from pierwright.core.model.project import Project, Section
from pierwright.core.report.section_tables import properties_table
from pierwright.core.report.writers.text import as_spreadsheet_text
from pierwright.core.section.built import build

Facts = dict[str, Any]


def inspect(options: Namespace) -> int:
    refuse_overwriting(options.output, options.file)
    writer = {"json": _as_json, "csv": _as_csv, "txt": _as_text}.get(output_kind(options))
    if writer is None:
        raise InputError(tr("{name}: this is written as .json, .csv or .txt", name=options.output.name))
    with language_of_data(options):
        text = writer(_facts(options))
    if options.output:
        write_whole(options.output, text.encode())
    else:
        sys.stdout.write(text)
    return 0


def _facts(options: Namespace) -> Facts:
    if is_drawing(options.file):
        return drawing_facts(options.file, drawing_choices(options))
    if options.file.suffix.lower() in PROJECT_SUFFIXES:
        return _project_facts(load_project(options.file))
    if options.step or options.column is not None or options.file.suffix.lower() in MOTION_SUFFIXES:
        return motion_facts(options)
    try:
        return _force_facts(options)
    except InputError:
        if not is_motion_file(options.file):
            raise
    return motion_facts(options)


def _section_facts(section: Section, project: Project) -> Facts:
    built = build(section, project.code.edition)
    if built.geometry.problems and len(project.section) == 1:
        raise InputError(f"{section.name}: {built.problems[0].text}")
    problems = [str(problem.text) for problem in built.problems]
    return {
        "name": section.name,
        **next(properties_table(built).records()),
        "rows": len(section.forces),
        "problems": problems,
    }


def _project_facts(project: Project) -> Facts:
    sections = [_section_facts(section, project) for section in project.section]
    if len(sections) == 1:
        return {"kind": "section", "code": project.code.edition.value, **sections[0]}
    return {"kind": "project", "code": project.code.edition.value, "name": project.name, "sections": sections}


def _force_facts(options: Namespace) -> Facts:
    found = summary(options.file, force_choices(options))
    tables = [{"name": t.name, "layout": t.layout.value, "rows": t.rows, "read": t.is_default} for t in found.tables]
    problems = [found.problem] if found.problem else []
    return {"kind": "forces", "rows": found.rows, "tables": tables, "problems": problems, "notes": list(found.notes)}


def _as_json(facts: Facts) -> str:
    return json.dumps(facts, indent=2) + "\n"


def _as_csv(facts: Facts) -> str:
    """A row per section of a project; otherwise one row."""
    rows = [
        {key: value for key, value in row.items() if not isinstance(value, list)}
        for row in facts.get("sections") or [facts]
    ]
    text = io.StringIO()
    cells = ([as_spreadsheet_text(v) if isinstance(v, str) else v for v in row.values()] for row in rows)
    csv.writer(text, lineterminator="\n").writerows([list(rows[0]), *cells])
    return text.getvalue()


def _as_text(facts: Facts, indent: str = "") -> str:
    text = ""
    for key, value in facts.items():
        if not isinstance(value, list):
            text += f"{indent}{key}: {number(value) if isinstance(value, float) else value}\n"
        elif value:
            items = (
                _as_text(v, indent + "    ") + "\n" if isinstance(v, dict) else f"{indent}    {v}\n" for v in value
            )
            text += f"{indent}{key}:\n" + "".join(items)
    return text
