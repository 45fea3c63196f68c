"""The checks of one force row, each opened into its clause, formulas and numbers."""

from collections.abc import Callable, Collection, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from pierwright.core.checks.records import Check, CheckRecord, Verdict, factor_text
from pierwright.core.citation import unconfirmed_warnings
from pierwright.core.language import tr
from pierwright.core.report.descriptions import outcome_text
from pierwright.core.report.section_tables import steps_table
from pierwright.core.working import Step
from pierwright.widgets.grid_view import plain_tip
from pierwright.widgets.marks import PlainLabel, verdict_icon
from pierwright.widgets.number_input import SteadyComboBox
from pierwright.widgets.steps_grid import StepsGrid


class WorkingPane(QWidget):
    """Stays on the check that the user chose while rows and results change; until then it shows the governing one."""

    def __init__(self, confirmed: Callable[[], Collection[str]] = tuple) -> None:
        """`confirmed` gives the ids of the unread values that the engineer has confirmed."""
        super().__init__()
        self._confirmed = confirmed
        self.checks, self.summary, self.grid = SteadyComboBox(), PlainLabel(), StepsGrid()
        self.summary.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.summary.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._remark = QScrollArea(widgetResizable=True)
        self._remark.setWidget(self.summary)
        self._remark.setFrameShape(QFrame.Shape.NoFrame)
        self._remark.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.chosen: Check | None = None
        self._records: Sequence[CheckRecord] = ()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 2, 0, 0)
        layout.setSpacing(2)
        self._remark.setMinimumHeight(1)
        self.grid.setMinimumHeight(1)
        for widget, stretch in ((self.checks, 0), (self._remark, 1000), (self.grid, 1)):
            layout.addWidget(widget, stretch)
        self.checks.activated.connect(self._check_chosen)

    def show_records(self, records: Sequence[CheckRecord]) -> None:
        self._records = records
        self.checks.clear()
        for record in records:
            factor = factor_text(record.cs)
            text = f"{record.check.label}: {record.verdict.label}" + (f" ({factor})" if factor else "")
            self.checks.addItem(verdict_icon(record.verdict), text)
        self.checks.setEnabled(bool(records))
        if not records:
            self.summary.setText(tr("Pick a row to see how it was checked."))
            self._show_steps(())
            return
        order = [(r.check is not self.chosen, r.verdict is Verdict.PASS and r.row is None, r.rank) for r in records]
        self._show(order.index(min(order)))

    def show_values(self, title: str, remark: str, steps: Sequence[Step]) -> None:
        """A calculation that is not a check."""
        self._records = ()
        self.checks.clear()
        self.checks.addItem(title)
        self.summary.setText(remark)
        self._show_steps(steps)

    def _check_chosen(self, index: int) -> None:
        if self._records:
            self.chosen = self._records[index].check
            self._show(index)

    def _show(self, index: int) -> None:
        record = self._records[index]
        self.checks.setCurrentIndex(index)
        self.summary.setText(" ".join([outcome_text(record), *unconfirmed_warnings(record.notes, self._confirmed())]))
        self._show_steps(record.working)

    def _show_steps(self, steps: Sequence[Step]) -> None:
        self.grid.show_steps(steps_table("working", "", steps))
        self.summary.setToolTip(plain_tip(self.summary.text()))
        self._share_height()

    def _share_height(self) -> None:
        """A long remark scrolls, and leaves the steps what they need of two thirds of the pane."""
        room, line = self.height() - self.checks.sizeHint().height() - 8, self.fontMetrics().lineSpacing()
        steps = min(self.grid.verticalHeader().length() + 4, 2 * room // 3)
        lines = max((room - steps) // line, 2)
        self._remark.setMaximumHeight(max(min(self.summary.heightForWidth(self.width() - 2), lines * line), 0))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_height()
