"""The time history: its method, peaks, devices, energies and checks."""

from collections.abc import Iterator

from pierwright.core.checks.history.study import Study
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.project import ProjectResult
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.codes.ch7_seismic.history import GROUPS_FOR_A_MEAN
from pierwright.core.components import ML, MT
from pierwright.core.figures.history_plots import energy_figure, force_figure, loop_figure, path_figure
from pierwright.core.history.results import HistoryResult
from pierwright.core.language import N_, number, tr
from pierwright.core.report import history_tables as tables
from pierwright.core.report.document import Block, Figures, Heading, Paragraph, TableBlock
from pierwright.core.report.input_tables import settings_table

_METHOD = N_(
    "The frame is linear and the devices follow their own laws. The three components act together, and the equations "
    "are integrated by Newmark's average acceleration. Each section is checked at every step under the forces that "
    "act together then, with the weights and the second-order moments. Bearings and foundations take all the peaks "
    "at once."
)
_MOST_PICTURED = 12


def run_text(history: HistoryResult) -> str:
    lines = [
        tr(
            "Groups: {groups}. Step: {step} s. Modes: {modes}. Main period: {period} s.",
            groups=len(history.names),
            step=round(history.step, 6),
            modes=history.modes,
            period=number(history.main_period, 2),
        ),
        tr("The mean of the peaks governs.")
        if len(history.names) >= GROUPS_FOR_A_MEAN
        else tr("The worst group governs."),
    ]
    if history.secant_period > 1.01 * history.main_period:
        lines.append(
            tr("With the secant stiffness of the devices: {period} s.", period=number(history.secant_period, 2))
        )
    if periods := history.rayleigh_periods:
        lines.append(
            tr("Rayleigh damping at {long} and {short} s.", long=number(periods[0], 2), short=number(periods[1], 2))
        )
    factors = "; ".join(f"{state.value} {number(each.scale, 2)}" for state, each in history.extremes.items())
    return " ".join([*lines, tr("Factors on the records: {factors}.", factors=factors)])


def history(whole: ProjectResult) -> Iterator[Block]:
    if (result := whole.viaduct) is None or result.viaduct.history is None or result.history is None:
        return
    yield TableBlock(settings_table(tr(result.viaduct.history.caption), result.viaduct.history))
    for doubt in filter(None, [result.analysis_fault, *result.history.doubts()]):
        yield Paragraph(f"{Verdict.NOT_CHECKED.label}: {doubt}", strong=True)
    if (study := result.study) is None:
        return
    yield Paragraph(tr(_METHOD))
    yield Paragraph(run_text(study.history))
    yield Heading(2, tr("Checks"))
    keys = ("pier", "level", "check", "verdict", "cs", "cs_worst", "worst_group")
    yield TableBlock(tables.history_checks_table(result).with_columns(keys), sheet=tr("Time history"))
    yield from _piers(result, study)
    yield Heading(2, tr("Peaks"))
    yield TableBlock(tables.peaks_table(result))
    yield TableBlock(tables.movements_table(result))
    if study.history.devices:
        yield TableBlock(tables.devices_table(result))
        yield from _loops(result, study)
    yield Heading(2, tr("Energy balance"))
    yield TableBlock(tables.energy_table(result))
    yield Figures([energy_figure(study.history, 0)], f"{tr('Energy balance')} – {study.history.names[0]}")


def _piers(result: ViaductResult, study: Study) -> Iterator[Block]:
    """The worst section of each of the least safe piers."""
    worst = {
        n: min(bent, key=lambda check: check.record().rank)
        for n, pier in study.piers.items()
        if (bent := [check for check in pier.checks if check.check is Check.BENDING])
    }
    every = tables.by_group_table(result, study.checks())
    yield TableBlock(every, sheet=tr("Worst instants"), workbook_only=True)
    for n in sorted(sorted(worst, key=lambda n: worst[n].record().rank)[:_MOST_PICTURED]):
        pier, check, group = study.piers[n], worst[n], worst[n].worst_group
        title = f"{result.viaduct.support[n].name}, {check.level.label}"
        table = tables.by_group_table(result, [(n, check)])
        yield TableBlock(table.without_columns("pier", "level", "check").titled(title))
        if (instant := check.each[group]) and instant.forces is not None:
            level, component = pier.level_of(check), "ML" if abs(instant.forces[ML]) > abs(instant.forces[MT]) else "MT"
            pictures = [path_figure(pier, level, group, instant), force_figure(pier, level, group, instant, component)]
            yield Figures(pictures, f"{title} – {check.names[group]}")


def _loops(result: ViaductResult, study: Study) -> Iterator[Block]:
    """The row that moves most on each support, in its worst group."""
    history, rows = study.history, dict[int, int]()
    travel = next(iter(history.extremes.values())).travel
    for row in travel.max(axis=0).argsort()[::-1].tolist():
        rows.setdefault(history.devices[row].row.position, row)
    shown = sorted(list(rows.items())[:_MOST_PICTURED])
    for start in range(0, len(shown), 2):
        pair = [(n, row, int(travel[:, row].argmax())) for n, row in shown[start : start + 2]]
        caption = "; ".join(f"{result.viaduct.support[n].name}, {history.names[group]}" for n, _, group in pair)
        yield Figures([loop_figure(history, row, group) for _, row, group in pair], f"{tr('Hysteresis')} – {caption}")
