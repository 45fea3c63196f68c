"""The saved sweeps: the one in view with its plot and its values."""

import math
from collections.abc import Callable
from functools import partial

from pierwright.app.document import Document
from pierwright.app.studies.input_dialog import InputDialog
from pierwright.app.studies.study_run import StudyRun
from pierwright.app.viaduct.part_page import PartPage
from pierwright.core.errors import InputError
from pierwright.core.figures.figure import Figure
from pierwright.core.figures.study_plots import sweep_plot
from pierwright.core.language import number, tr
from pierwright.core.model.paths import Path
from pierwright.core.model.sweep import Sweep
from pierwright.core.report.sweep_tables import factors_table, findings, points_table
from pierwright.core.report.table import Table
from pierwright.core.studies.inputs import input_at, sweep_of
from pierwright.core.studies.sweep import Point, SweepResult, run_sweep
from pierwright.widgets.marks import PlainLabel
from pierwright.widgets.number_input import SteadyComboBox


class SweepPage(PartPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, Sweep)
        self._position = 0
        self._picked: float | None = None
        self.saved, self.varied, self.run = SteadyComboBox(), PlainLabel(), StudyRun[SweepResult](document)
        self.side.insertWidget(self.side.indexOf(self.notice), self.saved)
        self.add_command(tr("New sweep…"), self._add)
        self.add_command(tr("Another input…"), self._change_input)
        self.add_command(tr("Delete the sweep"), self._delete)
        self.add_command("", self._apply)
        self.apply = self.buttons[-1]
        self.side.insertWidget(self.side.indexOf(self.form), self.varied)
        self.side.removeWidget(self.apply)
        for widget in (self.run, self.apply):
            self.side.insertWidget(self.side.indexOf(self.remark), widget)
        self.add_plot(tr("Safety factors"), self._plot, tr("Click a point to pick its value"))
        self.points = self.add_results(tr("Values"), partial(self._table, points_table))
        self.factors = self.add_results(tr("Every check"), partial(self._table, factors_table))
        self.saved.activated.connect(self._turn_to)
        self.plots.row_picked.connect(self._pick_in_plot)
        for grid in self.grids:
            grid.row_chosen.connect(self._pick)
        self.run.updated.connect(document.changed)

    @property
    def sweep(self) -> Sweep | None:
        sweeps = self.document.kept.sweep
        self._position = max(min(self._position, len(sweeps) - 1), 0)
        return sweeps[self._position] if sweeps else None

    @property
    def _point(self) -> Point | None:
        return next((p for p in self.run.result.points if p.value == self._picked), None) if self.run.result else None

    def _table(self, table: Callable[[SweepResult], Table]) -> Table | None:
        return table(self.run.result) if self.run.result else None

    def _plot(self) -> Figure:
        if result := self.run.result:
            return sweep_plot(result, result.points.index(point) if (point := self._point) else None)
        return Figure(
            self.run.waiting if self.sweep else tr("Add a sweep to plot the safety factors against an input.")
        )

    def _turn_to(self, position: int) -> None:
        self._position, self._picked = position, None
        self.refresh()

    def turn_to(self, path: Path) -> None:
        self._turn_to(int(path[1]))

    def _pick(self, row: int) -> None:
        if self.run.result:
            self._picked = self.run.result.points[row].value
            self._show_apply()
            self.plots.redraw()

    def _pick_in_plot(self, row: int) -> None:
        self.grids[self.tables.currentIndex()].selectRow(row)
        self._pick(row)

    def _add(self) -> None:
        project = self.document.kept
        if varied := InputDialog(self, project).chosen():
            self._position, self._picked = len(project.sweep), None
            self.document.edit(tr("Add a sweep"), ("sweep", len(project.sweep)), sweep_of(project, varied))

    def _change_input(self) -> None:
        if (sweep := self.sweep) and (varied := InputDialog(self, self.document.kept).chosen()):
            fresh = sweep_of(self.document.kept, varied)
            # The same field of another part, or of one that was renamed, keeps its range.
            reach = {} if sweep.at[-1:] == fresh.at[-1:] else {"start": fresh.start, "end": fresh.end}
            text = tr("Change {name}", name=tr("Sweep"))
            self.document.edit(text, ("sweep", self._position), sweep.edited(at=fresh.at, **reach))

    def _delete(self) -> None:
        self.document.edit(tr("Delete the sweep"), ("sweep", self._position), None)

    def _apply(self) -> None:
        if (result := self.run.result) and (point := self._point):
            self._picked = None
            changed = result.varied.set_in(self.document.kept, point.value)
            self.document.edit(tr("Change {name}", name=result.varied.label), (), changed)

    def _show_apply(self) -> None:
        point, result = self._point, self.run.result
        self.apply.setVisible(result is not None)
        self.apply.setEnabled(bool(point and result and not point.fault and point.value != result.varied.present))
        self.apply.setText(
            tr("Apply {value} to the project", value=f"{number(point.value)} {result.varied.unit}".strip())
            if point and result
            else tr("Pick a value to apply it")
        )

    def _described(self, sweep: Sweep) -> tuple[str, str]:
        """Its input, and the present value of that."""
        try:
            varied = input_at(self.document.kept, sweep.at)
        except InputError:
            return ".".join(sweep.at), ""
        value = "–" if math.isnan(varied.present) else f"{number(varied.present)} {varied.unit}"
        return varied.label, tr("now {value}", value=value.strip())

    def show_form(self) -> None:
        sweep = self.sweep
        self.title.setText(tr("Sweeps"))
        self.saved.clear()
        self.saved.addItems([each.name or self._described(each)[0] for each in self.document.kept.sweep])
        self.saved.setCurrentIndex(self._position)
        for widget in (self.saved, self.varied, self.form, *self.buttons[1:3]):
            widget.setVisible(sweep is not None)
        if sweep:
            self.form.show_path(("sweep", self._position))
            self.varied.setText("\n".join(self._described(sweep)).strip())
            asked = sweep.edited(name="", in_report=False)
            self.run.want(
                asked, lambda project, progress, known: run_sweep(project, asked, progress, known), self.form.path
            )
        else:
            self.run.forget()
        self.notice.say("\n".join([self.run.fault, *self.document.applied.warnings()[:5]]).strip())
        self.remark.setText("\n".join(findings(self.run.result)) if self.run.result else "")
        self._show_apply()
