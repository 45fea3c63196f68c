"""Writes a table or the report to a file in the format of its extension."""

import io
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import BinaryIO

from pierwright.core.checks.project import ProjectResult
from pierwright.core.checks.variants import check_for_report
from pierwright.core.errors import InputError
from pierwright.core.files.atomic import replacing
from pierwright.core.language import N_, current_language, tr, using_language
from pierwright.core.model.project import Project
from pierwright.core.progress import Progress, no_progress, part_of
from pierwright.core.report.chapters import report_of
from pierwright.core.report.document import Report
from pierwright.core.report.table import Table
from pierwright.core.report.validation_annex import annex
from pierwright.core.report.writers.text import write_aligned, write_csv, write_italian_csv, write_json
from pierwright.core.validation.run import CaseResult

TEXT_WRITERS = {"csv": write_csv, "json": write_json, "txt": write_aligned}
REPORT_KINDS = ("docx", "pdf", "xlsx")
_MOST_NAMED = 30


def export_table(table: Table, path: Path, progress: Progress = no_progress, *, for_people: bool = False) -> None:
    """`for_people` gives a workbook its headings in words, and a CSV the mark by which Excel knows UTF-8."""
    kind = path.suffix.lower().removeprefix(".")
    if kind not in (*TEXT_WRITERS, "xlsx"):
        raise InputError(tr("{name}: a table is written as .csv, .xlsx, .json or .txt", name=path.name))
    with replacing(path) as stream:
        if kind == "xlsx":
            from pierwright.core.report.writers.xlsx import new_workbook

            with new_workbook(stream) as workbook:
                workbook.add_table(table, table.title if for_people else table.id, progress, for_people=for_people)
        else:
            text = io.TextIOWrapper(
                stream, encoding="utf-8-sig" if for_people and kind == "csv" else "utf-8", newline=""
            )
            is_italian = for_people and kind == "csv" and current_language() == "it"
            (write_italian_csv if is_italian else TEXT_WRITERS[kind])(table, text, progress)
            text.detach()


def report_writer(path: Path) -> Callable[[Report, BinaryIO, Progress], set[str]]:
    """The writer for the extension of `path`. It returns the characters that no font has."""
    kind = path.suffix.lower().removeprefix(".")
    # The writers' libraries are slow to load, so each is loaded only when it is wanted.
    if kind == "docx":
        from pierwright.core.report.writers.docx import write_docx as write
    elif kind == "pdf":
        from pierwright.core.report.writers.pdf import write_pdf as write
    elif kind == "xlsx":
        from pierwright.core.report.writers.xlsx_report import write_xlsx as write
    else:
        raise InputError(tr("{name}: a report is written as .docx, .pdf or .xlsx", name=path.name))
    return write


def is_workbook(path: Path) -> bool:
    return path.suffix.lower() == ".xlsx"


def export_report(
    project: Project,
    path: Path,
    progress: Progress = no_progress,
    known: ProjectResult | None = None,
    variant: str | None = None,
) -> list[str]:
    """Write the report of the base, or of its `variant`, and return warnings about how it is printed.

    Whatever is in `known` need not be computed again.
    """
    write = report_writer(path)
    if project.report.template and path.resolve() == Path(project.report.template).resolve():
        raise InputError(tr("{name} is an input; write the results to another file", name=path.name))
    results = check_for_report(project, variant, part_of(progress, 0, 0.2), known)
    with using_language(project.report.language or current_language()), replacing(path) as stream:
        report = report_of(results, part_of(progress, 0.2, 0.3), workbook=is_workbook(path))
        lacking = write(report, stream, part_of(progress, 0.3, 1))
    return [_font_warning(path, sorted(lacking))] if lacking else []


def _font_warning(path: Path, lacking: Sequence[str]) -> str:
    named = [f"{letter if letter.isprintable() else ''} (U+{ord(letter):04X})".lstrip() for letter in lacking]
    text = N_(
        "{name}: no font of this computer can print {characters}. The report has their codes in their place: "
        "change the text, or install a TrueType font that has them."
    )
    return tr(text, name=path.name, characters=", ".join(named[:_MOST_NAMED] + ["…"] * (len(named) > _MOST_NAMED)))


def export_annex(results: Sequence[CaseResult], path: Path, progress: Progress = no_progress) -> None:
    """The validation annex on its own, in the current language."""
    write = report_writer(path)
    with replacing(path) as stream:
        write(annex(results, workbook=is_workbook(path)), stream, progress)
