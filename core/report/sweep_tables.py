"""The values of a sweep with their safety factors, and what it shows in words."""

import math
from collections.abc import Sequence

import numpy as np

from pierwright.core.checks.project import ProjectResult
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.errors import InputError
from pierwright.core.language import N_, number, tr
from pierwright.core.model.sweep import Sweep
from pierwright.core.progress import Progress, part_of
from pierwright.core.report.table import Column, Table, stacked
from pierwright.core.studies.input_warnings.warning import listed
from pierwright.core.studies.inputs import Input
from pierwright.core.studies.margins import Margin
from pierwright.core.studies.sweep import Point, SweepResult, run_sweep

_Row = tuple[Point, str, Check | None, float, Verdict, str]


class _Values(Column):
    """With enough figures to tell apart the values on both sides of a change."""

    def text(self, row: int) -> str:
        return number(float(self.values[row]))


def inputs_table(inputs: Sequence[Input]) -> Table:
    columns = [
        Column("label", N_("Input"), [each.label for each in inputs]),
        _Values("value", N_("Value"), np.array([each.present for each in inputs], dtype=float)),
        Column("unit", N_("Unit"), [each.unit for each in inputs]),
        Column("input", N_("Key"), [each.key for each in inputs]),
    ]
    return Table("inputs", tr("Inputs"), columns)


def _governing_row(result: SweepResult, point: Point) -> _Row:
    least = point.margins.least_safe(result.elements)
    element, check, cs = (least[0].name, least[1], least[2].cs) if least else ("", None, math.nan)
    return point, element, check, cs, result.verdict_at(point), result.reason_at(point)


def _columns(rows: Sequence[_Row], unit: str) -> list[Column]:
    return [
        _Values("value", N_("Value"), np.array([row[0].value for row in rows], dtype=float), unit),
        Column("verdict", N_("Verdict"), [row[4] for row in rows]),
        Column("cs", "cs", np.array([row[3] for row in rows], dtype=float), is_factor=True),
        Column("check", N_("Check"), [row[2] for row in rows]),
        Column("element", N_("Element"), [row[1] for row in rows]),
        Column("remark", N_("Remark"), [row[5] for row in rows]),
    ]


def points_table(result: SweepResult) -> Table:
    """A row for each value, with the check that governs it."""
    rows = [_governing_row(result, point) for point in result.points]
    return Table("points", result.name, _columns(rows, result.varied.unit))


def factors_table(result: SweepResult) -> Table:
    """A row for each value, and a column for each check."""
    checks = dict.fromkeys([*result.governing_checks, *result.checks])
    factors = [Column(c.value, c.label, np.array(result.factors(c)), is_factor=True, translated=False) for c in checks]
    return Table("factors", result.name, [*points_table(result).columns[:2], *factors])


def _long_table(result: SweepResult, every_check: bool) -> Table:
    rows, overall = list[_Row](), list[int]()
    for point in result.points:
        rows.append(_governing_row(result, point))
        for check in result.checks if every_check and not point.fault else ():
            if found := result.worst(point, check):
                margin: Margin = found[1]
                rows.append((point, found[0].name, check, margin.cs, margin.verdict, margin.reason))
        overall += [1] + [0] * (len(rows) - len(overall) - 1)
    value, *others, remark = _columns(rows, "")
    columns = [
        Column("sweep", N_("Sweep"), [result.sweep.name] * len(rows)),
        Column("input", N_("Input"), [result.varied.key] * len(rows)),
        value,
        Column("unit", N_("Unit"), [result.varied.unit] * len(rows)),
        *others,
        Column("overall", N_("Overall"), np.array(overall), decimals=0),
        Column("project_verdict", N_("Whole project"), [row[0].margins.verdict() for row in rows]),
        remark,
    ]
    return Table("sweeps", tr("Sweeps"), columns)


def sweeps_table(results: Sequence[SweepResult], *, every_check: bool = True) -> Table:
    """Each value has an `overall` row, and then one for each check."""
    return stacked([_long_table(result, every_check) for result in results])


def run_sweeps(known: ProjectResult, sweeps: Sequence[Sweep], progress: Progress) -> list[SweepResult]:
    if not sweeps:
        raise InputError(tr("the project has no sweeps"))
    return [
        run_sweep(known.project, sweep, part_of(progress, n / len(sweeps), (n + 1) / len(sweeps)), known)
        for n, sweep in enumerate(sweeps)
    ]


def findings(result: SweepResult) -> list[str]:
    valid = [point for point in result.points if not point.fault]
    if not valid:
        return [result.reason_at(result.points[0])]
    lines = [
        tr(
            "Between {low} and {high} the verdict goes from “{before}” to “{after}”.",
            low=low.value,
            high=number(high.value) + f" {result.varied.unit}".rstrip(),
            before=result.verdict_at(low).label,
            after=result.verdict_at(high).label,
        )
        for low, high in result.changes()
    ]
    if len({result.verdict_at(point) for point in valid}) == 1:
        lines.append(tr("At every valid value the verdict is “{verdict}”.", verdict=result.verdict_at(valid[0]).label))
    if len(valid) < len(result.points):
        lines.append(tr("Invalid values: {count}.", count=len(result.points) - len(valid)))
    if not result.affected:
        return [*lines, tr("This input changes no check over this range.")]
    others = [element for element in result.present.of if element not in result.affected]
    if others:
        names = listed([f"“{element.name}”" for element in result.affected])
        text = N_("The verdicts are of what the input changes: {names}. The rest of the project stays “{verdict}”.")
        lines.append(tr(text, names=names, verdict=result.present.verdict(others).label))
    return lines
