"""What acts on the piers: imported reactions, load cases with their working, and the factors that combine them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import LoadCase
from pierwright.core.analysis.combinations import Matrix
from pierwright.core.arrays import Indices
from pierwright.core.checks.project import ProjectResult
from pierwright.core.codes.ch2_safety.combinations import COMBINATIONS
from pierwright.core.codes.ch5_bridges.factors import factors_of
from pierwright.core.figures.case_drawing import case_across, case_along
from pierwright.core.language import N_, tr
from pierwright.core.model.loading import CombinationMatrix, LoadedSpans, ReactionSet
from pierwright.core.model.pier import SpanSide
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.report.chapters.import_choices import import_choices
from pierwright.core.report.chapters.pier_groups import (
    MOST_PRINTED_COMBINATIONS,
    PierGroup,
    names_text,
    pier_groups,
    working_text,
)
from pierwright.core.report.document import Block, Figures, Heading, Paragraph, TableBlock
from pierwright.core.report.input_tables import settings_table
from pierwright.core.report.pier_tables import cases_table, matrix_table
from pierwright.core.report.section_tables import steps_table
from pierwright.core.report.table import Column, Table

# As many columns of numbers as fit across A4.
_BEARINGS_ACROSS, _COMBINATIONS_ACROSS = 8, 12
_MOST_DRAWN = 3
_ABRIDGED = N_(
    "Combinations checked: {total}, of {cases} load cases. Listed here are the {listed} that govern a check or give "
    "an extreme force under the cap, and the load cases in them. The others are in the tables that the program exports."
)


def loads(whole: ProjectResult) -> Iterator[Block]:
    if whole.viaduct is None:
        return
    viaduct, groups = whole.viaduct.viaduct, pier_groups(whole.viaduct, whole.project.report.all_rows)
    yield from _imported(viaduct)
    if not groups:
        return
    yield Heading(2, tr("Combinations"))
    if viaduct.combinations.in_use:
        yield from _own_matrix(viaduct.combinations, groups)
    else:
        edition, own = whole.project.code.edition, factors_of(viaduct.rail is not None).combinations
        cited = COMBINATIONS.under(edition).with_also(own.under(edition))
        text = N_(
            "The combinations are generated for each pier to {clause}. Each is made for both senses along L and T, "
            "with the weights unfavourable (Gsup) and favourable (Ginf)."
        )
        yield Paragraph(tr(text, clause=cited.reference))
    worst = min(groups, key=lambda group: group.least_cs)
    if len(groups) > 1:
        text = N_("The load cases are worked out in words for {name}, the least safe, and in symbols for the others.")
        yield Paragraph(tr(text, name=worst.title))
    for group in groups:
        yield from _of_pier(group, in_words=group is worst)


def _imported(viaduct: Viaduct) -> Iterator[Block]:
    for reactions in viaduct.reaction_set:
        name = reactions.name or reactions.id
        if positions := [n for n, support in enumerate(viaduct.support) if support.reactions == reactions.id]:
            yield Heading(2, f"{tr('Imported reactions')}: {name}")
            yield Paragraph(tr("Used at {names}.", names=names_text(viaduct, positions)))
            yield from import_choices(record for record in viaduct.imported if record.part == reactions.id)
            if len(weights := settings_table(name, reactions)):
                yield TableBlock(weights)
            yield from map(TableBlock, _reaction_tables(name, reactions))


def _reaction_tables(name: str, reactions: ReactionSet) -> Iterator[Table]:
    """One for each component: a line for each load case that has it, and a column for each bearing."""
    cases = {case: n for n, case in enumerate(dict.fromkeys(r.case for r in reactions.reaction))}
    seats = sorted({(r.side, r.bearing) for r in reactions.reaction}, key=lambda s: (s[0] is SpanSide.AHEAD, s[1]))
    places = {seat: n for n, seat in enumerate(seats)}
    forces = np.zeros((3, len(seats), len(cases)))
    for r in reactions.reaction:
        forces[:, places[r.side, r.bearing], cases[r.case]] += r.FZ, r.FX, r.FY
    for component, values in zip(("FZ", "FX", "FY"), forces, strict=True):
        columns = [
            Column(f"{side.value}-{n}", f"{side.label} {n}", column, decimals=1, translated=False)
            for (side, n), column in zip(seats, values, strict=True)
        ]
        title = tr("{name}: {component} on each bearing, in kN", name=name, component=component)
        yield from _in_parts(title, list(cases), columns, _BEARINGS_ACROSS)


def _in_parts(title: str, cases: Sequence[str], columns: Sequence[Column], across: int) -> Iterator[Table]:
    """No wider than `across` columns, each part with only the load cases that have a value in it."""
    count = math.ceil(len(columns) / across)
    for n in range(count):
        part = columns[n * len(columns) // count : (n + 1) * len(columns) // count]
        rows = np.flatnonzero(np.nan_to_num(np.array([column.values for column in part])).any(axis=0))
        if len(rows):
            yield Table("by-case", title, [Column("case", N_("Load case"), cases), *part]).with_rows(rows)


def _matrix_tables(matrix: Matrix, cases: Sequence[str], rows: Indices) -> Iterator[Table]:
    """Combinations have long names, so the factors go by their numbers."""
    columns = [
        Column("number", N_("No."), np.arange(1, len(matrix.names) + 1), decimals=0),
        Column("combination", N_("Combination"), matrix.names),
        Column("limit_state", N_("Limit state"), matrix.limit_states),
    ]
    if set(matrix.traffic_on) != {LoadedSpans.BOTH}:
        columns.append(Column("traffic_on", N_("Traffic on"), matrix.traffic_on))
    yield Table("combinations", tr("Combinations"), columns).with_rows(rows)
    factors = [
        Column(str(row + 1), str(row + 1), np.where(values == 0, np.nan, values), translated=False)
        for row, values in zip(rows.tolist(), matrix.factors[rows], strict=True)
    ]
    yield from _in_parts(tr("Factors, by the number of the combination"), cases, factors, _COMBINATIONS_ACROSS)


def _own_matrix(own: CombinationMatrix, groups: Sequence[PierGroup]) -> Iterator[Block]:
    """As it was entered, once for all the piers."""
    names, states, spans = zip(*((row.name, row.limit_state, row.traffic_on) for row in own.combination), strict=True)
    matrix = Matrix(names, states, spans, np.array([row.factors for row in own.combination]))
    printed = (np.take(group.result.forces.matrix.sources or range(len(names)), group.rows) for group in groups)
    rows = np.unique(np.concatenate(list(printed)))
    if groups[0].all_rows and len(matrix.names) <= 4 * MOST_PRINTED_COMBINATIONS:
        rows = np.arange(len(matrix.names))
    yield Paragraph(tr("The designer gave the combinations, which are the same for every pier."))
    if len(rows) < len(matrix.names):
        yield Paragraph(tr(_ABRIDGED, total=len(matrix.names), cases=len(own.cases), listed=len(rows)))
    yield from map(TableBlock, _matrix_tables(matrix, own.cases, rows))


def _of_pier(group: PierGroup, in_words: bool) -> Iterator[Block]:
    result, matrix, every = group.result, group.result.forces.matrix, group.result.forces.cases
    used = np.flatnonzero(matrix.factors[group.rows].any(axis=0)) if group.is_abridged else np.arange(len(every))
    cases, table = [every[n] for n in used], cases_table(result)
    yield Heading(2, group.title)
    if group.is_abridged:
        yield Paragraph(tr(_ABRIDGED, total=len(matrix.names), cases=len(every), listed=len(group.rows)))
    # Its words and its numbers do not fit across one page.
    forces = [column.key for column in table.columns if column.is_numeric]
    yield TableBlock(group.titled(table.with_columns(("case", "kind", *forces)).with_rows(used)))
    yield TableBlock(
        group.titled(_cases_in_symbols([case for case in cases if case.clause.reference], with_working=not in_words))
    )
    if in_words:
        yield from _cases_in_words(group, cases)
    if not result.pier.setting.combinations.in_use:
        yield from (TableBlock(group.titled(t)) for t in _matrix_tables(matrix, [c.name for c in every], group.rows))
    if group.is_abridged:
        yield from group.in_workbook(table, tr("Load cases"))
        yield from group.in_workbook(matrix_table(result), tr("Combinations"))


def _cases_in_symbols(cases: Sequence[LoadCase], with_working: bool) -> Table:
    columns = [
        Column("case", N_("Load case"), [case.name for case in cases]),
        Column("description", N_("Description"), [str(case.description) for case in cases]),
        Column("clause", N_("Clause"), [case.clause.reference for case in cases]),
        Column("working", N_("Working"), [working_text(case.working) * with_working for case in cases]),
    ]
    return Table("cases", tr("Load cases"), [c for c in columns if c.key == "case" or any(c.values)])


def _cases_in_words(group: PierGroup, cases: Sequence[LoadCase]) -> Iterator[Block]:
    if steps := [step for case in cases for step in case.working]:
        names = [case.name * (n == 0) for case in cases for n in range(len(case.working))]
        table = steps_table("working", tr("Working"), steps).with_columns(
            ("quantity", "symbol", "formula", "value", "unit")
        )
        table = replace(table, columns=[Column("case", N_("Load case"), names), *table.columns])
        yield TableBlock(group.titled(table.without_empty_columns()))
    heaviest = sorted((case for case in cases if case.placing), key=lambda case: -case.bearings[:, 2].sum())
    for case in heaviest[:_MOST_DRAWN]:
        figures = [replace(draw(group.result.pier, case), title="") for draw in (case_across, case_along)]
        yield Figures(figures, f"{group.title} – {case.name}: {case.description}")
