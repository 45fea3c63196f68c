"""The outcome: the governing checks, what fails, what was not checked, and the values that are unconfirmed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.checks.project import ProjectResult
from pierwright.core.checks.records import CheckRecord, Verdict
from pierwright.core.checks.results import SectionResult
from pierwright.core.components import SHEARS_AND_TORQUE
from pierwright.core.language import N_, tr
from pierwright.core.model.forces import SERVICE_STATES, ULTIMATE_STATES
from pierwright.core.report.chapters import clauses, viaduct_summary
from pierwright.core.report.descriptions import shortfall_text
from pierwright.core.report.document import Block, Bullets, Heading, Paragraph, TableBlock
from pierwright.core.report.section_tables import records_table
from pierwright.core.report.study_tables import warnings_table
from pierwright.core.report.table import Column, Table
from pierwright.core.studies.input_warnings import warnings_of


def summary(whole: ProjectResult) -> Iterator[Block]:
    results, viaduct = whole.sections, whole.viaduct
    by_section = [result.governing_records() for result in results]
    of_elements = [record for element in whole.elements for record in element.governing_records()]
    records = [record for own in by_section for record in own] + of_elements
    failed = [f"{_place(r)}{shortfall_text(r)}. {r.remark}" for r in records if r.verdict is Verdict.FAIL]
    unchecked = [f"{_place(r)}: {r.reason}" for r in records if r.verdict is Verdict.NOT_CHECKED]
    unchecked += [line for result in results for line in _missing_states(result)]
    if viaduct:
        yield from viaduct_summary.outcomes(viaduct)
        failed = [*viaduct_summary.failures(viaduct), *failed]
        unchecked = [*viaduct_summary.omissions(viaduct), *unchecked]
    if results:
        yield TableBlock(_outcome_table(results, by_section))
    if whole.elements:
        least = [min(element.governing_records(), key=lambda record: record.rank) for element in whole.elements]
        table = records_table(least).with_columns(("element", "check", "level", "cs", "verdict"))
        yield TableBlock(replace(table, title=tr("Outcome of each deck element")))
    yield Heading(2, tr("Checks that are not satisfied"))
    yield _listed(failed)
    yield Heading(2, tr("What was not checked"))
    yield _listed(unchecked)
    yield from clauses.register(whole)
    if warnings := warnings_of(whole.project, viaduct):
        yield Heading(2, tr("Warnings"))
        yield Paragraph(tr("These inputs look like mistakes. They were used as given."), leads=True)
        yield TableBlock(warnings_table(whole.project, warnings))
    yield from clauses.unread_values(whole)
    if results or (viaduct and viaduct.records):
        yield Heading(2, tr("Governing checks"))
    if viaduct:
        yield from viaduct_summary.governing(viaduct)
    keys = ("check", "clause", "combination", "demand", "capacity", "unit", "cs", "verdict")
    for result, own in zip(results, by_section, strict=True):
        table = replace(
            records_table(own).with_columns(keys), title=f"{result.element}: {tr('Governing checks').lower()}"
        )
        yield TableBlock(table, sheet=f"{tr('Summary')} {result.element}")


def _listed(lines: Sequence[str]) -> Block:
    return Bullets(lines) if lines else Paragraph(tr("None."))


def _place(record: CheckRecord) -> str:
    return " – ".join(
        filter(
            None, [record.element, record.check.label, record.level.label if record.level else "", record.combination]
        )
    )


def _missing_states(result: SectionResult) -> Iterator[str]:
    forces = result.section.forces
    missing = [state.label for state in SERVICE_STATES if not len(forces.rows_in(state))]
    if not len(forces.rows_in(*ULTIMATE_STATES)):
        missing.insert(0, ULTIMATE_STATES[0].label)
    if missing:
        yield (
            tr(
                "{name}: no combinations were given for {states}", name=result.element, states=", ".join(missing)
            ).rstrip(".")
            + "."
        )
    if len(forces) and not forces.values[:, SHEARS_AND_TORQUE].any():
        yield tr("{name}: no shear forces or torques were given.", name=result.element)


def _outcome_table(results: Sequence[SectionResult], by_section: Sequence[Sequence[CheckRecord]]) -> Table:
    # A detailing rule that is met says little about the margin, so it gives way to the checks under load.
    worst = [min(own, key=lambda r: (r.verdict is Verdict.PASS and r.row is None, r.rank)) for own in by_section]
    columns = [
        Column("element", N_("Section"), [result.element for result in results]),
        Column("rows", N_("Combinations"), np.array([len(result.section.forces) for result in results]), decimals=0),
        Column("check", N_("Governing check"), [record.check for record in worst]),
        Column("combination", N_("Combination"), [record.combination for record in worst]),
        Column("cs", "cs", np.array([record.cs for record in worst]), is_factor=True),
        Column("verdict", N_("Verdict"), [result.verdict for result in results]),
    ]
    return Table("outcome", tr("Outcome of each section"), columns)
