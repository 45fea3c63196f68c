"""The assessment of an existing bridge: its choices, risk indices and pushover curves."""

from collections.abc import Iterator
from dataclasses import replace

from pierwright.core.checks.project import ProjectResult
from pierwright.core.figures.pushover_plot import NO_INDEX_IN_A_TIME_HISTORY, pushover_plot
from pierwright.core.language import N_, tr
from pierwright.core.report.chapters.jackets import jacketed_piers
from pierwright.core.report.chapters.pier_groups import names_text
from pierwright.core.report.document import Block, Figures, Heading, Paragraph, TableBlock
from pierwright.core.report.input_tables import settings_table
from pierwright.core.report.risk_tables import (
    assessed,
    for_people,
    governing,
    governing_table,
    overall_text,
    pushovers_table,
    risks_table,
    unassessed,
    with_doubts,
)
from pierwright.core.report.table import Table

_MEANING = N_(
    "ζE is the earthquake that brings a mechanism of a shaft to its limit over that for a new bridge, in ground "
    "acceleration and in return period."
)
_PRINTED = ("pier", "column", "level", "mechanism", "zeta_ag", "zeta_years", "verdict", "governs", "remark")


def assessment(whole: ProjectResult) -> Iterator[Block]:
    if (result := whole.viaduct) is None or (settings := result.viaduct.existing) is None:
        return
    yield TableBlock(settings_table(tr(settings.caption), settings))
    in_history = [n for n, pier in result.piers.items() if pier.by_time_history]
    if in_history:
        yield Paragraph(f"{names_text(result.viaduct, in_history)}: {tr(NO_INDEX_IN_A_TIME_HISTORY)}")
    if left := [n for n in unassessed(result) if n not in in_history]:
        yield Paragraph(tr("Not assessed: {names}.", names=names_text(result.viaduct, left)), strong=True)
    yield from jacketed_piers(result, "diagrams" not in whole.project.report.left_out)
    if not (columns := assessed(result)):
        return
    worst = governing(columns)
    yield Heading(2, tr("Risk index ζE"))
    yield Paragraph(tr(_MEANING))
    yield Paragraph(overall_text(columns, result), strong=True, leads=True)
    yield from _with_notes(with_doubts(governing_table(columns), result))
    if len(worst) < len(columns):
        yield Paragraph(tr("Of each bent, the column that governs is shown."), leads=True)
    yield from _with_notes(with_doubts(risks_table(worst), result).with_columns(_PRINTED))
    yield TableBlock(with_doubts(risks_table(columns), result), sheet=tr("Risk index ζE"), workbook_only=True)
    yield Heading(2, tr("Pushover"))
    yield from _with_notes(pushovers_table(worst))
    for name, _, found in () if "diagrams" in whole.project.report.left_out else worst:
        yield Figures([pushover_plot(found, 0), pushover_plot(found, 1)], f"{name} – {tr('Pushover')}: L, T")


def _with_notes(table: Table) -> Iterator[Block]:
    """Many rows have the same remark, so each is printed once, below the table."""
    remarks = table.column("remark")
    marks = {text: f"({n})" for n, text in enumerate(dict.fromkeys(filter(None, remarks.values)), start=1)}
    marked = replace(remarks, values=[marks.get(text, "") for text in remarks.values])
    table = for_people(replace(table, columns=[marked if c is remarks else c for c in table.columns]))
    yield TableBlock(replace(table, columns=[c for c in table.columns if set(c.cells()) - {None, ""}]))
    yield from (Paragraph(f"{mark} {text}") for text, mark in marks.items())
