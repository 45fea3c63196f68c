"""The analysis and the checks of the piers. Equal ones are reported once."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.project import ProjectResult
from pierwright.core.checks.records import Check, CheckRecord, Verdict
from pierwright.core.checks.wall_uses import SHEAR_CHECKS
from pierwright.core.figures.domain_plots import slice_figure
from pierwright.core.figures.height_plots import height_plot
from pierwright.core.figures.pier_domain import pier_domain
from pierwright.core.figures.spectrum_plots import design_spectrum_plot
from pierwright.core.language import N_, number, tr
from pierwright.core.model.forces import COLUMN_KEYS
from pierwright.core.report.chapters.pier_groups import (
    PierGroup,
    names_text,
    pier_groups,
    working_text,
    worst_in_viaduct,
)
from pierwright.core.report.chapters.verification import walls_and_flows, worked_out
from pierwright.core.report.document import Block, Figures, Heading, Paragraph, TableBlock
from pierwright.core.report.pier_tables import bearings_table, checked_rows_table, earthquake_table, forces_table
from pierwright.core.report.section_tables import records_table
from pierwright.core.report.table import Column, Table
from pierwright.core.working import Step

_OF_SPANS = (Check.REGULARITY, Check.HEADROOM, Check.FREEBOARD, Check.CLEAR_SPAN, Check.TRACKS, Check.TRACK_DISTANCE)
_OUTCOME = ("demand", "capacity", "unit", "cs", "verdict")
_NOTES = (
    N_(
        "The forces are of first order; the checks add second-order effects and capacity design where they apply. "
        "The seismic forces under the cap include the overstrength of the foundation."
    ),
    N_(
        "The forces on the bearings are separate extremes, which do not act together. They include the dynamic "
        "factor of generated trains and, for a dissipative pier, capacity design."
    ),
    N_(
        "Each check is shown for the level and combination that govern it, with its working in symbols. The end of "
        "the chapter explains the symbols, by working out each check where it is least safe."
    ),
)


def piers(whole: ProjectResult) -> Iterator[Block]:
    result, settings = whole.viaduct, whole.project.report
    if result is None or not result.records:
        return
    if result.piers:
        yield from (Paragraph(tr(note)) for note in _NOTES)
    for fault in dict.fromkeys(result.faults.values()):
        names = names_text(result.viaduct, (n for n, own in result.faults.items() if own == fault))
        yield Paragraph(f"{names} – {Verdict.NOT_CHECKED.label}: {fault}", strong=True)
    for group in pier_groups(result, settings.all_rows):
        yield Heading(2, group.title)
        yield from _introduction(result, group)
        yield from _forces(group)
        yield from _diagrams(group) if "diagrams" not in settings.left_out else ()
        yield from _checks(group)
    if of_spans := [record for record in result.governing_records() if record.check in _OF_SPANS]:
        yield Heading(2, tr("Spans and continuous decks"))
        table = records_table(of_spans).with_columns(("element", "check", "clause", *_OUTCOME, "remark"))
        yield TableBlock(replace(table.without_empty_columns(), title=tr("Spans and continuous decks")))
    if explained := [record for record in worst_in_viaduct(result) if record.working]:
        yield Heading(2, tr("Each check where it is least safe"))
        for record in explained:
            place = f"{record.element}, {record.level.label}" if record.level else record.element
            yield from worked_out(replace(record, element=place))


def _introduction(result: ViaductResult, group: PierGroup) -> Iterator[Block]:
    body, kind = group.result.body, group.result.pier.kind
    if len(group.positions) > 2:
        names = ", ".join(result.viaduct.support[n].name for n in group.positions)
        yield Paragraph(tr("These piers have the same input and the same results: {names}.", names=names))
    weights = {
        "head": body.head_weight,
        "shaft": body.shaft_weight,
        "cap": body.cap_weight,
        "soil": body.soil_weight,
    }
    text = N_(
        "{type}, H = {height} m. The head weighs {head} kN, the shaft with its fill {shaft} kN, the pile cap {cap} kN "
        "and the soil on it {soil} kN."
    )
    values = {key: number(weight, 0) for key, weight in weights.items()}
    yield Paragraph(tr(text, type=kind.name or kind.id, height=number(body.height, 2), **values))


def _forces(group: PierGroup) -> Iterator[Block]:
    result = group.result
    if result.forces.seismic:
        yield TableBlock(group.titled(earthquake_table(result)))
    if group.is_abridged:
        text = N_(
            "Of {total} combinations, those that govern a check or give an extreme force under the cap are listed."
        )
        yield Paragraph(tr(text, total=len(result.forces.matrix.names)))
    elif len(group.chief_rows) < len(group.rows):
        yield Paragraph(tr("Above the base, only the combinations that govern are listed."))
    governing = {record.level for record in result.governing_records()}
    if result.body.is_bent:
        yield Paragraph(tr("Of the columns, the levels that govern a check are listed. The base has their resultant."))
    for position, level in enumerate(result.body.levels):
        if result.body.is_bent and level.piece and level.name not in governing:
            continue
        rows = group.rows if position >= result.body.base else group.chief_rows
        table = forces_table(result, [position]).with_columns(("combination", "limit_state", *COLUMN_KEYS))
        title = f"{tr('Forces')}: {level.name.label}, z = {number(level.z, 2)} m"
        yield TableBlock(group.titled(replace(table, title=title).with_rows(rows)))
    yield from group.in_workbook(forces_table(result), tr("Forces"))
    yield TableBlock(group.titled(bearings_table(result)))


def _diagrams(group: PierGroup) -> Iterator[Block]:
    result = group.result
    bending = next((r for r in result.governing_records() if r.check is Check.BENDING and r.row is not None), None)
    row = bending.row if bending else None
    place = next((n for n, level in enumerate(result.body.levels) if bending and level.name == bending.level), None)
    plots = [height_plot(result.forces, component, row, place) for component in ("N", "ML", "MT")]
    yield Figures(plots, tr("{name}: forces along the height", name=group.title))
    figures, captions = [], []
    if result.forces.seismic:
        figures.append(design_spectrum_plot(result.forces.seismic))
        captions.append(tr("spectra and periods"))
    for position in result.levels:
        if bending and (level := result.body.levels[position].name) == bending.level:
            figures.append(pier_domain(slice_figure, result, position, row))
            captions.append(tr("resistance domain ({level})", level=level.label))
    if figures:
        yield Figures(figures, f"{group.title}: {'; '.join(captions)}")
    sheared = [r for r in result.governing_records() if r.check in SHEAR_CHECKS and r.level and r.row is not None]
    if worst := min(sheared, key=lambda record: record.rank, default=None):
        section = next(own for n, own in result.levels.items() if result.body.levels[n].name == worst.level)
        name = f"{group.title}, {worst.level.label if worst.level else ''}"
        yield from walls_and_flows(section, name, worst.row)


def _checks(group: PierGroup) -> Iterator[Block]:
    yield from (TableBlock(group.titled(table)) for table in checks_tables(group.result.governing_records()))
    yield from group.in_workbook(checked_rows_table(group.result), tr("Checks"))


def checks_tables(records: Sequence[CheckRecord], place: str = "level", above: Sequence[Step] = ()) -> list[Table]:
    """The outcomes, then the working without the lines that are printed `above`."""
    workings = ([step for step in record.working if step not in above] for record in records)
    texts = [". ".join(filter(None, [working_text(own), r.remark])) for own, r in zip(workings, records, strict=True)]
    table = records_table(records)
    cited = table.with_columns(("check", place, "clause")).columns
    working = replace(table, title=tr("Working"), columns=[*cited, Column("working", N_("Working"), texts)])
    return [table.with_columns(("check", place, "combination", *_OUTCOME)), working]
