"""The canvas with its tool bar, its faults and the live properties of the section."""

from functools import partial

from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QHBoxLayout, QToolBar, QToolButton, QVBoxLayout, QWidget

from pierwright.core.language import number, tr
from pierwright.core.report.section_tables import properties_table
from pierwright.core.section.built import BuiltSection
from pierwright.widgets.editor.canvas import SectionCanvas
from pierwright.widgets.editor.tools import TOOLS, SelectTool, Tool
from pierwright.widgets.marks import Notice, PlainLabel
from pierwright.widgets.number_input import SteadyComboBox

_GRID_STEPS = (0.0, 0.005, 0.01, 0.05, 0.1, 0.25)
_PROPERTY_LINES = (
    ("area_m2", "bars", "steel_area_mm2", "steel_ratio_percent"),
    ("centroid_x_m", "centroid_y_m", "inertia_L_m4", "inertia_T_m4", "inertia_LT_m4"),
)
_MOST_FAULTS = 3


class SectionEditor(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.canvas, self.notice, self.properties = SectionCanvas(), Notice(), PlainLabel()
        self.tool_actions: dict[type[Tool], QAction] = {}
        self.tool_bar, self.snap, self.fit_button = QToolBar(), SteadyComboBox(), QToolButton(autoRaise=True)
        self._faults = ""
        self._fill_tool_bar()
        self.properties.setContentsMargins(4, 1, 2, 2)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.tool_bar)
        layout.addWidget(self.canvas, 1)
        layout.addWidget(self.properties)
        # Over the drawing: a line that came and went below it would rescale the view in the middle of a drag.
        overlay = QVBoxLayout(self.canvas)
        overlay.setContentsMargins(2, 22, 2, 0)
        notice = QHBoxLayout()
        notice.setContentsMargins(48, 0, 6, 0)
        notice.addWidget(self.notice)
        overlay.addLayout(notice)
        overlay.addStretch()
        overlay.addLayout(self._view_controls())
        self.notice.lay_over_drawing()
        self.canvas.refused.connect(self.notice.say)
        self.canvas.tool_finished.connect(self.tool_actions[SelectTool].trigger)

    def _fill_tool_bar(self) -> None:
        group = QActionGroup(self)
        for tool in TOOLS:
            action = self.tool_actions[tool] = QAction(tr(tool.label), group)
            action.setCheckable(True)
            action.setChecked(tool is SelectTool)
            action.setToolTip(f"<p>{tr(tool.hint)}</p>")
            action.setStatusTip(tr(tool.hint))
            action.triggered.connect(partial(self._use, tool))
            self.tool_bar.addAction(action)

    def _view_controls(self) -> QHBoxLayout:
        """In the lower corners of the drawing, since the tools fill their bar on a small screen."""
        self.fit_button.setText(tr("Fit"))
        self.fit_button.setToolTip(tr("Show the whole section"))
        self.fit_button.clicked.connect(lambda: self.canvas.fit())
        for step in _GRID_STEPS:
            self.snap.addItem(f"{number(100 * step)} cm" if step else tr("no snap"), step)
        self.snap.setToolTip(tr("Snap to a grid of this step, and to vertices"))
        self.snap.setCurrentIndex(_GRID_STEPS.index(self.canvas.grid_step))
        self.snap.currentIndexChanged.connect(self._snap_chosen)
        line = QHBoxLayout()
        line.addWidget(self.fit_button)
        line.addStretch()
        line.addWidget(self.snap)
        return line

    def _snap_chosen(self, index: int) -> None:
        self.canvas.grid_step = _GRID_STEPS[index]

    def _use(self, tool: type[Tool], checked: bool = True) -> None:
        self.canvas.use_tool(tool)
        self.canvas.setFocus()
        self.notice.say(self._faults if tool is SelectTool else tr(tool.hint), fault=tool is SelectTool)

    def show_state(self, built: BuiltSection) -> None:
        table = properties_table(built)
        lines = (
            "   ".join(
                f"{tr(column.label)} {column.text(0)} {column.unit}".strip().replace(" ", "\u00a0")
                for column in table.with_columns(keys).columns
                if column.text(0)
            )
            for keys in _PROPERTY_LINES
        )
        self.properties.setText("\n".join(lines))
        self._faults = " ".join(str(problem.text) for problem in built.problems[:_MOST_FAULTS])
        if not built.section.region:
            self._faults = tr("Draw the concrete with the Outline tool, or add a region from the Insert menu.")
        self.notice.say(self._faults, fault=bool(built.section.region))
