"""The viaduct's part of the summary. What many piers have in common is said once."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.records import CheckRecord, Verdict
from pierwright.core.language import tr
from pierwright.core.model.forces import SERVICE_STATES, LimitState
from pierwright.core.report.chapters.pier_groups import names_text, worst_in_viaduct
from pierwright.core.report.descriptions import shortfall_text
from pierwright.core.report.document import Block, Paragraph, TableBlock
from pierwright.core.report.pier_tables import piers_table
from pierwright.core.report.section_tables import records_table


def outcomes(result: ViaductResult) -> Iterator[Block]:
    if not result.records:
        return
    verdicts = [result.verdict_at(position) for position in result.records]
    counts = "; ".join(f"{verdict.label}: {verdicts.count(verdict)}" for verdict in Verdict)
    yield Paragraph(f"{tr('Supports')} – {counts}.", strong=True)
    if Verdict.NOT_CHECKED in verdicts:
        yield Paragraph(tr("A pier is “not checked” if any one of its checks could not be made; cs is for the others."))
    keys = ("pier", "type", "height_m", "check", "combination", "cs", "verdict")
    yield TableBlock(piers_table(result).with_columns(keys))


def governing(result: ViaductResult) -> Iterator[Block]:
    if records := worst_in_viaduct(result):
        keys = ("check", "element", "level", "combination", "demand", "capacity", "unit", "cs", "verdict")
        table = replace(records_table(records).with_columns(keys), title=tr("Each check where it is least safe"))
        yield TableBlock(table)


def _by_reason(result: ViaductResult, verdict: Verdict) -> dict[tuple[str, str], list[tuple[int, CheckRecord]]]:
    found = defaultdict(list)
    for position, records in result.records.items():
        for record in records:
            if record.verdict is verdict:
                label = f"{record.check.label} ({record.level.label})" if record.level else record.check.label
                found[label, record.remark].append((position, record))
    return found


def failures(result: ViaductResult) -> Iterator[str]:
    for (label, reason), found in _by_reason(result, Verdict.FAIL).items():
        by_factor = defaultdict(list)
        for position, record in found:
            by_factor[shortfall_text(record)].append(position)
        places = "; ".join(f"{names_text(result.viaduct, at)}{cs}" for cs, at in by_factor.items())
        yield f"{label} – {places}. {reason}".strip()


def omissions(result: ViaductResult) -> Iterator[str]:
    viaduct = result.viaduct
    for (label, reason), found in _by_reason(result, Verdict.NOT_CHECKED).items():
        yield f"{label} – {names_text(viaduct, (position for position, _ in found))}: {reason}"
    lacking = defaultdict(list)
    for position, pier in result.piers.items():
        present = set(pier.forces.matrix.limit_states)
        if missing := [state.label for state in (LimitState.ULS, *SERVICE_STATES) if state not in present]:
            lacking[", ".join(missing)].append(position)
    for states, positions in lacking.items():
        text = tr("{name}: no combinations were given for {states}", name=names_text(viaduct, positions), states=states)
        yield text.rstrip(".") + "."
