"""The assessments of all the piers in one table. Their ids and column keys are public."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pierwright.core.checks.existing.assessment import Assessment
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.records import Check, Verdict, factor_text
from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.progress import Progress, no_progress
from pierwright.core.report.assessment_tables import pushover_table, risk_table
from pierwright.core.report.table import Column, Table, stacked

# The name of a pier, the number of one of its columns from 1, and the assessment of that column.
Assessed = tuple[str, int, Assessment]


def assessed(result: ViaductResult) -> list[Assessed]:
    """The assessed columns; none if the frame has no result, since oscillators then stand in for the bridge."""
    return [
        (result.viaduct.support[position].name, number, assessment)
        for position, pier in result.piers.items()
        if not result.frame_fault
        for number, assessment in enumerate(pier.assessments, start=1)
    ]


def unassessed(result: ViaductResult) -> list[int]:
    done = {n for n, pier in result.piers.items() if pier.assessments and not result.frame_fault}
    return [n for n in result.layout.piers if n not in done]


def with_doubts(table: Table, result: ViaductResult) -> Table:
    """An index cannot pass on a pier whose seismic analysis is outside its conditions."""
    doubts = {
        record.element: record.reason or record.check.label
        for record in result.governing_records()
        if record.check in (Check.SEISMIC_METHOD, Check.REGULARITY, Check.LINEAR_ASSESSMENT)
        and record.verdict is not Verdict.PASS
    }
    own = [doubts.get(name, "") for name in table.column("pier").values]
    verdicts, remarks = (zip(table.column(key).values, own, strict=True) for key in ("verdict", "remark"))
    changed: dict[str, list[Any]] = {
        "verdict": [Verdict.NOT_CHECKED if doubt and v is Verdict.PASS else v for v, doubt in verdicts],
        "remark": [f"{doubt} {remark}".strip() for remark, doubt in remarks],
    }
    return replace(table, columns=[replace(c, values=changed.get(c.key, c.values)) for c in table.columns])


def governing(columns: Sequence[Assessed], progress: Progress = no_progress) -> list[Assessed]:
    """The column of each pier with the least ζE. The indices are worked out here, which takes time."""
    least: dict[str, Assessed] = {}
    for done, column in enumerate(columns):
        progress(done / len(columns))
        name, _, assessment = column
        if assessment.governing_risk.rank <= least.get(name, column)[2].governing_risk.rank:
            least[name] = column
    return list(least.values())


def _joined(columns: Sequence[Assessed], table: Callable[[Assessment], Table]) -> Table:
    if not columns:
        raise InputError(tr("no pier is assessed as an existing structure"))
    parts = [table(assessment) for *_, assessment in columns]
    owners = [column for column, part in zip(columns, parts, strict=True) for _ in range(len(part))]
    whole = stacked(parts)
    pier = Column("pier", N_("Pier"), [name for name, *_ in owners])
    column = Column("column", N_("Column"), np.array([number for _, number, _ in owners]), decimals=0)
    return replace(whole, columns=[pier, column, *whole.columns])


def risks_table(columns: Sequence[Assessed]) -> Table:
    """`governs` marks one row of each pier."""
    table, worst = _joined(columns, risk_table), {name: number for name, number, _ in governing(columns)}
    rows = zip(*(table.column(key).cells() for key in ("pier", "column", "governs")), strict=True)
    marks = [mark if worst[str(name)] == number else "" for name, number, mark in rows]
    return replace(table, columns=[replace(c, values=marks) if c.key == "governs" else c for c in table.columns])


def governing_table(columns: Sequence[Assessed]) -> Table:
    table = risks_table(governing(columns))
    table = table.with_rows(np.flatnonzero(np.array(table.column("governs").values) != ""))
    return replace(table.without_columns("governs"), title=tr("Least ζE of each pier"))


def pushovers_table(columns: Sequence[Assessed]) -> Table:
    return _joined(columns, pushover_table)


def for_people(table: Table) -> Table:
    """Without the column's number where every pier has one."""
    if max(table.column("column").values, default=1) > 1:
        return table
    return table.without_columns("column")


def overall_text(columns: Sequence[Assessed], result: ViaductResult) -> str:
    name, _, assessment = min(columns, key=lambda column: column[2].governing_risk.rank)
    index = assessment.governing_risk
    if (left := unassessed(result)) or np.isnan(index.zeta_ag):
        name = result.viaduct.support[left[0]].name if left else name
        return tr("ζE of the viaduct is not known: {name} could not be assessed.", name=name)
    text = N_("The least ζE is {value}, on {name}: {mechanism}, {level}.")
    return tr(
        text, value=factor_text(index.zeta_ag), name=name, mechanism=index.mechanism.label, level=index.level.label
    )
