"""The chapters of the report. A new chapter is a function that yields blocks, and a line in CHAPTERS."""

import datetime
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from pierwright.core.checks.coverage.register import register_of
from pierwright.core.checks.project import ProjectResult
from pierwright.core.checks.records import Verdict
from pierwright.core.checks.variants import ReportedVariant
from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.progress import Progress, no_progress, part_of
from pierwright.core.report.chapters import (
    assessment,
    basis,
    bearings,
    devices,
    diagrams,
    earthquake,
    elements,
    foundations,
    frame,
    history,
    inputs,
    loads,
    motions,
    piers,
    studies,
    summary,
    variants,
    verification,
    viaduct,
)
from pierwright.core.report.clause_tables import left_text
from pierwright.core.report.document import Block, Heading, Paragraph, Report, TableBlock
from pierwright.core.report.validation_annex import all_agree, annex_blocks, outcome
from pierwright.core.validation.run import validate
from pierwright.core.version import VERSION


@dataclass(frozen=True)
class Chapter:
    """`id` is kept in projects and used on the command line. A chapter that yields nothing is left out."""

    id: str
    title: str
    blocks: Callable[[ProjectResult], Iterator[Block]]
    optional: bool = True


CHAPTERS = (
    Chapter("codes", N_("Codes and method"), basis.codes_and_method),
    Chapter("materials", N_("Materials"), basis.materials),
    Chapter("viaduct", N_("Viaduct"), viaduct.viaduct),
    Chapter("sections", N_("Sections"), inputs.sections),
    Chapter("earthquake", N_("Seismic action"), earthquake.earthquake),
    Chapter("loads", N_("Load cases and combinations"), loads.loads),
    Chapter("frame", N_("Frame analysis"), frame.frame),
    Chapter("motions", N_("Ground motions"), motions.motions),
    Chapter("history", N_("Time history"), history.history),
    Chapter("piers", N_("Piers"), piers.piers),
    Chapter("assessment", N_("Assessment"), assessment.assessment),
    Chapter("foundations", N_("Foundations"), foundations.foundations),
    Chapter("bearings", N_("Bearings and joints"), bearings.bearings),
    Chapter("devices", N_("Antiseismic devices and link slabs"), devices.devices),
    Chapter("deck", N_("Deck elements"), elements.elements),
    Chapter("actions", N_("Actions"), inputs.actions),
    Chapter("checks", N_("Verifications"), verification.checks),
    Chapter("diagrams", N_("Diagrams"), diagrams.diagrams),
    Chapter("variants", N_("Variants"), variants.variants),
    Chapter("quantities", N_("Quantities"), studies.quantities),
    # What fails, what was not checked and what is unconfirmed belongs in every report.
    Chapter("summary", N_("Summary"), summary.summary, optional=False),
)
# Not among the chapters, which are in unless left out: a setting of its own asks for it.
ANNEX = "validation"
# As the annex, these take long and are asked for by settings of their own. They go before the summary.
STUDIES = {"sweeps": (N_("Sweeps"), studies.sweeps), "editions": (N_("Codes compared"), studies.editions)}
_OUTCOMES = {
    Verdict.PASS: N_("All the checks made are satisfied"),
    Verdict.NOT_CHECKED: N_("Some checks could not be made: see the summary"),
    Verdict.FAIL: N_("Some checks are not satisfied: see the summary"),
}


def _studied(whole: ProjectResult, progress: Progress, workbook: bool) -> Iterator[Block]:
    for done, (name, (title, blocks)) in enumerate(STUDIES.items()):
        stage = part_of(progress, done / len(STUDIES), (done + 1) / len(STUDIES))
        own = [] if name in whole.project.report.left_out else [b for b in blocks(whole, stage) if _fits(b, workbook)]
        yield from [Heading(1, tr(title)), *own] if own else []


def _fits(block: Block, workbook: bool) -> bool:
    return workbook or not (isinstance(block, TableBlock) and block.workbook_only)


def report_of(whole: ProjectResult, progress: Progress = no_progress, *, workbook: bool = False) -> Report:
    """In the current language. A `workbook` also gets the tables that are too long to print."""
    project = whole.project
    settings, known = project.report, [chapter.id for chapter in CHAPTERS if chapter.optional] + [*STUDIES, ANNEX]
    if not (whole.sections or whole.viaduct or whole.elements):
        raise InputError(tr("the project has no sections"))
    if unknown := [name for name in settings.left_out if name not in known]:
        raise InputError(
            tr(
                "{name} is not a chapter that can be left out; those are: {known}",
                name=unknown[0],
                known=", ".join(known),
            )
        )
    annexed = settings.validation and ANNEX not in settings.left_out
    cases = validate(part_of(progress, 0, 0.8)) if annexed else []
    progress = part_of(progress, 0.8 * annexed, 1)
    alarm: list[Block] = [] if all_agree(cases) else [Paragraph(outcome(cases), strong=True)]
    share = 0.8 * (settings.compare_codes or any(sweep.in_report for sweep in project.sweep))
    studied, progress = list(_studied(whole, part_of(progress, 0, share), workbook)), part_of(progress, share, 1)
    blocks: list[Block] = []
    for done, chapter in enumerate(CHAPTERS):
        if chapter.id not in settings.left_out:
            own = [] if chapter.optional else [*alarm, *variants.warnings(whole)]
            for block in chapter.blocks(whole):
                progress(done / len(CHAPTERS))
                if _fits(block, workbook):
                    own.append(block)
            blocks += [] if chapter.optional else studied
            blocks += [Heading(1, tr(chapter.title)), *own] if own else []
    blocks += annex_blocks(cases, workbook=workbook) if annexed else []
    variant = whole.variant.name if isinstance(whole, ReportedVariant) else ""
    cover = [
        (tr("Work"), settings.work),
        (tr("Variant"), variant),
        (tr("Client"), settings.client),
        (tr("Designer"), settings.designer),
        (tr("Document code"), settings.document_code),
        (tr("Revision"), settings.revision),
        (tr("Date"), settings.date or f"{datetime.date.today():%d/%m/%Y}"),
        (tr("Code"), project.code.edition.label + (" + RFI" if project.code.rfi_limits else "")),
        (tr("Outcome"), f"{tr(_OUTCOMES[whole.verdict])}. {left_text(register_of(whole))}"),
        (tr("Program"), f"Pierwright {VERSION}"),
        (tr("Validation"), outcome(cases) if annexed else ""),
    ]
    title = settings.title or tr("Calculation report")
    footer = " – ".join(filter(None, [settings.document_code, project.name or title, variant]))
    return Report(title, project.name, [pair for pair in cover if pair[1]], footer, blocks, settings.template)
