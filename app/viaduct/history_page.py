"""The time history: its checks by group, and for the chosen one its path, histories and loops; energies; motion."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QAbstractItemView, QCheckBox, QSlider

from pierwright.app.document import Document
from pierwright.app.viaduct.component_box import component_box
from pierwright.app.viaduct.part_page import VIADUCT, PartPage
from pierwright.core.checks.device_service import row_level
from pierwright.core.checks.history.groups import ByGroup
from pierwright.core.checks.history.study import Study
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.records import Verdict
from pierwright.core.figures import history_plots as plots
from pierwright.core.figures.figure import Figure
from pierwright.core.figures.frame_view import history_view
from pierwright.core.language import tr
from pierwright.core.model.kept_runs import KeptRun
from pierwright.core.model.motions import GroundMotions
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.report import history_tables as tables
from pierwright.core.report.chapters.history import run_text
from pierwright.core.report.kept_table import kept_table
from pierwright.core.report.table import Table
from pierwright.widgets.figure_view import TurnableView
from pierwright.widgets.grid_view import GridView
from pierwright.widgets.number_input import SteadyComboBox

_FORCES, _MOTION = 1, 4
_FRAME_MS = 50


def _motions_for(viaduct: Viaduct, history: object) -> dict[str, GroundMotions]:
    """A time history with nothing to run on gets artificial records. Imported ones wait to be grouped."""
    motions = viaduct.motions
    is_bare = motions is None or not (motions.artificial or motions.record)
    return {"motions": GroundMotions.new()} if history and is_bare else {}


class HistoryPage(PartPage):
    """`chosen` is a row of the table of checks, at first the least safe."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, Viaduct, ("history",))
        self.chosen = 0
        self._shown: Study | None = None
        self.group_box, self.component_box = SteadyComboBox(), component_box()
        self.view, self.animate = TurnableView(), QCheckBox(tr("Animate"))
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self._add_controls()
        self.add_plot(
            tr("Path"), partial(self._figure, self._path), tr("The moments in the domain, or a device's loop")
        )
        self.add_plot(tr("Forces"), partial(self._figure, self._forces))
        self.add_plot(tr("Displacements"), partial(self._figure, self._displacements))
        self.add_plot(tr("Energy"), partial(self._figure, lambda study: plots.energy_figure(study.history, self.group)))
        self.plots.add_plot("3D", tr("Drag to turn it"), self.view, partial(self._figure, self._motion))
        self.checks = self.add_results(tr("Checks"), self._checks)
        self.by_group = self._add_table(tr("By group"), self._by_group)
        self._add_table(tr("Peaks"), tables.peaks_table)
        self._add_table(tr("Devices"), tables.devices_table)
        self._add_table(tr("Joints"), tables.movements_table)
        self._add_table(tr("Energy"), tables.energy_table)
        self.form.completed_by = {"history": _motions_for}
        self.add_link(tr("Open the ground motions"), (*VIADUCT, "motions"))
        self.working.show()
        self._timer = QTimer(self, interval=_FRAME_MS)
        self._timer.timeout.connect(self._advance)
        for grid, slot in ((self.checks, self._check_chosen), (self.by_group, self._instant_chosen)):
            grid.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
            grid.row_chosen.connect(slot)
        self.view.turned.connect(self.plots.redraw)
        self.group_box.activated.connect(self._group_chosen)
        self.component_box.activated.connect(self._redraw)
        self.slider.valueChanged.connect(self._redraw)
        self.animate.toggled.connect(lambda: self._timer.start())
        self.plots.currentChanged.connect(self._show_controls)
        self._show_controls()

    def _add_controls(self) -> None:
        self.group_box.setToolTip(tr("The group of records that is shown"))
        self.group_box.setMinimumContentsLength(6)
        self.slider.setMinimumWidth(160)
        self.plots.put_in_corner(self.animate, self.slider, self.component_box, self.group_box)

    def _show_controls(self) -> None:
        tab = self.plots.currentIndex()
        for widget in (self.animate, self.slider):
            widget.setVisible(tab == _MOTION)
        self.component_box.setVisible(tab == _FORCES and bool(self.study and self._device_row(self.study) is None))

    def _add_table(self, title: str, table: Callable[[ViaductResult], Table]) -> GridView:
        return self.add_results(title, lambda: table(self.result) if self.result and self.study else None)

    @property
    def study(self) -> Study | None:
        return self.result.study if self.result else None

    @property
    def group(self) -> int:
        return max(self.group_box.currentIndex(), 0)

    @property
    def subject(self) -> tuple[int, ByGroup] | None:
        checks = self.study.checks() if self.study else []
        return checks[self.chosen] if self.chosen < len(checks) else None

    def _checks(self) -> Table | None:
        if self.result and self.study:
            return tables.history_checks_table(self.result)
        return kept_table(*kept) if (kept := self._kept) else None

    @property
    def _kept(self) -> tuple[KeptRun, bool] | None:
        document = self.document
        if self.viaduct.history is None or document.calculator.withheld.viaduct:
            return None
        return document.kept_history.of(document.applied.name, document.project)

    def _by_group(self, result: ViaductResult) -> Table:
        return tables.by_group_table(result, [self.subject] if self.subject else [])

    @property
    def _why_empty(self) -> str:
        if self.viaduct.history is None:
            return tr("Tick “Time history” to step the viaduct through its ground motions.")
        return self.result.analysis_fault if self.result else self.waiting

    def _figure(self, maker: Callable[[Study], Figure]) -> Figure:
        return maker(self.study) if self.study else Figure(self._why_empty)

    def _device_row(self, study: Study) -> int | None:
        position, check = self.subject or (None, None)
        for n, placed in enumerate(study.history.devices):
            if check and placed.row.position == position and row_level(placed.row, placed.joint) == check.level:
                return n
        return None

    def _of_section(self, study: Study, maker: Callable[..., Figure], *more: str) -> Figure:
        position, check = self.subject or (0, None)
        if not (check and (worst := check.each[self.group])):
            return Figure(tr("Pick a row to see how it was checked."))
        return maker(study.piers[position], study.piers[position].level_of(check), self.group, worst, *more)

    def _path(self, study: Study) -> Figure:
        row = self._device_row(study)
        return (
            self._of_section(study, plots.path_figure)
            if row is None
            else plots.loop_figure(study.history, row, self.group)
        )

    def _forces(self, study: Study) -> Figure:
        if (row := self._device_row(study)) is not None:
            return plots.device_figure(study.history, row, self.group, True)
        return self._of_section(study, plots.force_figure, self.component_box.currentText())

    def _displacements(self, study: Study) -> Figure:
        if (row := self._device_row(study)) is not None:
            return plots.device_figure(study.history, row, self.group, False)
        return plots.sway_figure(study.piers[self.subject[0]], self.group) if self.subject else Figure()

    def _motion(self, study: Study) -> Figure:
        frame = self.result.frame if self.result else None
        return (
            history_view(frame, study.history, self.group, self.slider.value(), self.view.turn, self.view.tilt)
            if frame
            else Figure()
        )

    def _check_chosen(self, row: int) -> None:
        if self.study:
            self.chosen = row
            self._show_worst_group()
            self._show_subject()

    def _instant_chosen(self, row: int) -> None:
        if self.subject:
            self.group_box.setCurrentIndex([n for n, worst in enumerate(self.subject[1].each) if worst][row])
            self._group_chosen()

    def _group_chosen(self) -> None:
        self._show_subject(self.group)

    def _show_worst_group(self) -> None:
        self.group_box.setCurrentIndex(self.subject[1].worst_group if self.subject else 0)

    def _show_subject(self, group: int | None = None) -> None:
        """The working of the code's rule, or of one group."""
        position, check = self.subject or (0, None)
        record = check and (check.record() if group is None else check.record_of(group))
        self.working.show_records([record] if record else [])
        name = f" – {self.viaduct.support[position].name}, {check.level.label}" if check else ""
        self.title.setText(tr("Time history") + name)
        self.slider.setMaximum(self.study.history.lengths[self.group] - 1 if self.study else 0)
        self._show_controls()
        self.plots.redraw()

    def _redraw(self) -> None:
        self.plots.redraw()

    def _advance(self) -> None:
        if not (self.isVisible() and self.animate.isChecked() and self.study):
            self._timer.stop()
        elif self.plots.currentIndex() == _MOTION:
            steps = max(round(_FRAME_MS / 1000 / self.study.history.step), 1)
            self.slider.setValue((self.slider.value() + steps) % (self.slider.maximum() + 1))

    def _notice(self) -> str:
        result, lines = self.result, list[object]()
        if result and result.history:
            lines += [result.analysis_fault, *result.history.doubts()]
        if not self.study and (kept := self._kept):
            stale = tr("Stale: the inputs have changed since the run in the table.")
            lines.append(tr("The table is that of an earlier run with the same inputs.") if kept[1] else stale)
        return " ".join(map(str, filter(None, lines)))

    def show_table(self) -> None:
        super().show_table()
        if self.study and self.grid is self.checks and self.checks.currentIndex().row() != self.chosen:
            self.checks.selectRow(self.chosen)

    def show_form(self) -> None:
        self.form.show_path(VIADUCT)
        self.notice.say(self._notice())
        run = self.result.history if self.result else None
        self.buttons[0].setVisible(
            bool(run and (not run.groups or any(r.verdict is not Verdict.PASS for r in run.compatibility)))
        )
        self.remark.setText(run_text(self.study.history) if self.study else "")
        if self.study and self.study is not self._shown:
            ranks = [check.record().rank for _, check in self.study.checks()]
            if self._shown is None or len(ranks) != len(self._shown.checks()):
                self.chosen = ranks.index(min(ranks)) if ranks else 0
            self._shown = self.study
            self.group_box.clear()
            self.group_box.addItems(self.study.history.names)
            self._show_worst_group()
        self._show_subject()
