"""The preview of a drawing, where its unit, lines, circles and shapes are settled before it becomes a section."""

from dataclasses import replace
from itertools import pairwise

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QRadioButton,
    QSizePolicy,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from pierwright.app.importing.dxf_lists import LayerList, NoteList, ShapeList, SkippedList
from pierwright.app.importing.dxf_loops import LoopList, RoleButtons, loop_at
from pierwright.app.importing.dxf_materials import JacketMaterials
from pierwright.app.importing.dxf_preview import imported_figure, raw_figure
from pierwright.app.importing.questions import Preview, all_answered
from pierwright.core.errors import Cancelled, InputError
from pierwright.core.files.dxf import (
    METRES,
    DrawingFault,
    DrawnShape,
    DxfChoices,
    DxfDrawing,
    ImportedDrawing,
    ListedLoop,
    Role,
    doubted_items,
    drawing_guesses,
)
from pierwright.core.files.dxf.curves import Affine
from pierwright.core.files.guesses import Guess
from pierwright.core.files.tables import ChoiceNeeded
from pierwright.core.language import N_, number, tr
from pierwright.core.section.geometry import geometry_of
from pierwright.widgets.figure_view import PICK_PIXELS, FigureView
from pierwright.widgets.marks import WRONG_INPUT_STYLE, Notice, PlainLabel
from pierwright.widgets.number_input import SteadyComboBox, editable_text, typed_number

_HEADING = "font-weight: bold;"


class DxfDialog(QDialog):
    """`imported` is the section for the present `choices`, or None while they give none."""

    def __init__(self, parent: QWidget | None, drawing: DxfDrawing, can_replace: bool) -> None:
        super().__init__(parent)
        self.drawing = drawing
        self.imported: ImportedDrawing | None = None
        self.choices = DxfChoices()
        self._loops: tuple[ListedLoop, ...] = ()
        self._guesses: list[Guess[DxfChoices]] = []
        self._fault: tuple[float, float] | None = None
        self.setWindowTitle(tr("Import drawing: {name}", name=drawing.name))

        self.unit = SteadyComboBox()
        if drawing.unit is None:
            self.unit.addItem(tr("Not stated: choose"), None)
        for unit in METRES:
            self.unit.addItem(tr("{unit}, as the file states", unit=unit) if unit == drawing.unit else unit, unit)
        self.unit.setCurrentIndex(max(self.unit.findData(drawing.unit), 0))
        self.turn = SteadyComboBox()
        self.turn.addItems([tr("As drawn"), tr("90° anticlockwise"), "180°", tr("90° clockwise")])
        self.turn.setToolTip(tr("The axis of the bridge (L) must run along x."))
        self.gap = QLineEdit(editable_text(DxfChoices().gap_mm))
        self.gap.setToolTip(tr("Free ends of lines up to this far apart are joined."))
        self.centred = QCheckBox(tr("Move the centroid to the origin"))
        self.layers, self.shapes = LayerList(drawing.layers), ShapeList()
        self.loops, self.roles, self.materials = LoopList(), RoleButtons(), JacketMaterials(can_replace)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.loops, tr("Lines and circles"))
        self.tabs.addTab(self.layers, tr("Layers of the drawing"))
        self.notes, self.skipped = NoteList(), SkippedList()
        self.view, self.whole = FigureView(), QCheckBox(tr("Show the whole drawing"))
        self.summary, self.notice = PlainLabel(style=_HEADING), Notice()
        self._shapes_heading, self._notes_heading, self._skipped_heading = (PlainLabel("", _HEADING) for _ in range(3))
        self.as_new = QRadioButton(tr("New section"))
        self.as_new.setChecked(True)
        self.as_replacement = QRadioButton(tr("Replace the concrete and bars of the section in view"))
        self._buttons = QDialogButtonBox()
        self.import_button = self._buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        self._buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self._lay_out()
        self.import_button.setDefault(True)
        for button in (self.as_new, self.as_replacement):
            button.setVisible(can_replace)

        self._gap_text = self.gap.text()
        self.unit.currentIndexChanged.connect(self._unit_chosen)
        self.layers.changed.connect(self._read_anew)
        self.gap.editingFinished.connect(self._gap_typed)
        self.shapes.itemChanged.connect(self._shape_ticked)
        self.turn.currentIndexChanged.connect(self._convert)
        self.centred.toggled.connect(self._convert)
        self.materials.changed.connect(self._convert)
        self.view.point_clicked.connect(self._clicked)
        self.loops.itemSelectionChanged.connect(self._draw)
        self.roles.all_alike.toggled.connect(self._draw)
        self.roles.chosen.connect(self._role_chosen)
        self.whole.toggled.connect(self._draw)
        for changed in (self.whole.toggled, self.turn.currentIndexChanged, self.centred.toggled):
            changed.connect(self.view.fit)
        self.skipped.itemSelectionChanged.connect(self.view.fit)
        self.skipped.itemSelectionChanged.connect(self._draw)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        self._convert()

    @property
    def replaces(self) -> bool:
        return self.as_replacement.isChecked()

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.addRow(tr("Unit"), self.unit)
        form.addRow(tr("Turn, for L along x"), self.turn)
        form.addRow(tr("Close gaps up to [mm]"), self.gap)
        form.addRow(self.centred)
        choices = QVBoxLayout()
        choices.addLayout(form)
        choices.addWidget(self.tabs, 4)
        choices.addWidget(self._shapes_heading)
        choices.addWidget(self.shapes, 2)
        choices.addWidget(self.materials)
        under_view = QHBoxLayout()
        under_view.addWidget(self.summary, 1)
        under_view.addWidget(self.whole)
        preview = QVBoxLayout()
        preview.addWidget(self.notice)
        preview.addWidget(self.roles)
        preview.addWidget(self.view, 1)
        preview.addLayout(under_view)
        top = QHBoxLayout()
        top.addLayout(choices, 1)
        top.addLayout(preview, 2)
        lists = QGridLayout()
        lists.setRowStretch(1, 1)
        for column, widgets in enumerate(((self._notes_heading, self.notes), (self._skipped_heading, self.skipped))):
            lists.setColumnStretch(column, 1)
            for row, widget in enumerate(widgets):
                lists.addWidget(widget, row, column)
        bottom = QHBoxLayout()
        bottom.addWidget(self.as_new)
        bottom.addWidget(self.as_replacement)
        bottom.addWidget(self._buttons, 1)
        for listing in (self.tabs, self.shapes, self.notes, self.skipped, self.view):
            # The room is shared out by the stretches alone, which give most to the preview.
            listing.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        whole = QVBoxLayout(self)
        whole.addLayout(top, 4)
        whole.addLayout(lists, 1)
        whole.addLayout(bottom)
        for before, after in pairwise((self.loops, self.roles.all_alike, *self.roles.buttons.values())):
            self.setTabOrder(before, after)
        room = self.screen().availableGeometry()
        self.resize(min(1240, room.width() - 40), min(820, room.height() - 88))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Return in the tolerance shows its effect; it must not also import what nobody has seen.
        if not (self.gap.hasFocus() and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)):
            super().keyPressEvent(event)

    def accept(self) -> None:
        if self.gap.text() != self._gap_text:
            self._gap_typed()
        elif self.imported is not None and self._all_answered() and not self._lacks_materials:
            super().accept()

    @property
    def _lacks_materials(self) -> bool:
        return self.imported is not None and self.imported.has_jacket and not self.materials.is_complete

    def _all_answered(self) -> bool:
        """Asks the open questions. Answers that give no section are not kept, so that others can be given."""
        if not self._guesses:
            return True
        asked = self.choices

        def guesses_under(choices: DxfChoices) -> list[Guess[DxfChoices]]:
            nonlocal asked
            asked = choices
            self.drawing.convert(choices)
            return drawing_guesses(self.drawing, choices)

        try:
            answered = all_answered(self, self.choices, guesses_under, lambda other: self._preview(other, asked))
        except Cancelled:
            return False
        except InputError as error:
            self.notice.say(str(error))
            return False
        self.choices = answered
        self.layers.show_roles(answered.roles)
        with QSignalBlocker(self.unit):
            self.unit.setCurrentIndex(self.unit.findData(answered.unit or self.drawing.unit))
        self._convert()
        return True

    def _preview(self, reading: DxfChoices, asked: DxfChoices) -> Preview:
        if reading.refusal or reading.left_out != asked.left_out:
            imported = self.drawing.convert(asked)
            figure = imported_figure(imported, picked=doubted_items(self.drawing, asked))
            return Preview(figure, str(reading.refusal or _summary(imported)))
        imported = self.drawing.convert(reading)
        about = {number for number, _ in reading.loops.items() - asked.loops.items()}
        marked = [loop for loop in self.drawing.loops(reading) if loop.number in about]
        return Preview(imported_figure(imported, reading.shapes != asked.shapes, marked=marked), _summary(imported))

    def _clicked(self, x: float, y: float) -> None:
        placement = self.imported.placement if self.imported else Affine()
        place = (complex(x, y) - placement.origin) / placement.along_x
        reach = PICK_PIXELS * self.view.units_per_pixel / abs(placement.along_x)
        self.tabs.setCurrentWidget(self.loops)
        self.loops.pick(loop_at(self._loops, (place.real, place.imag), reach))

    def _role_chosen(self, role: str) -> None:
        roles = {loop.number: Role(role) for loop in self.roles.targets}
        try:
            self.choices = self.drawing.with_roles(roles, self.choices)
        except InputError as error:
            self.notice.say(str(error))
        else:
            self._convert()

    def _unit_chosen(self) -> None:
        self.choices = replace(self.choices, unit=self.unit.currentData())
        self._read_anew()

    def _gap_typed(self) -> None:
        if self.gap.text() != self._gap_text:
            self._gap_text = self.gap.text()
            self._read_anew()

    def _read_anew(self) -> None:
        """The shapes may now be others, so the ticks start again."""
        self.choices = replace(self.choices, shapes=None)
        self._convert()
        self.view.fit()

    def _shape_ticked(self) -> None:
        self.choices = replace(self.choices, shapes=self.shapes.ticked())
        self._convert()
        self.view.fit()

    def _choices(self) -> DxfChoices:
        try:
            gap = typed_number(self._gap_text)
        except InputError as error:
            raise ChoiceNeeded(tr("gap tolerance: {cause}", cause=str(error)), "gap") from None
        concrete, steel = self.materials.of_jacket()
        return replace(
            self.choices,
            roles=self.layers.roles(),
            quarter_turns=self.turn.currentIndex(),
            centred=self.centred.isChecked(),
            gap_mm=gap,
            jacket_concrete=concrete,
            jacket_steel=steel,
        )

    def _convert(self) -> None:
        shapes: tuple[DrawnShape, ...] = ()
        self.imported, self._fault, wrong, choice = None, None, "", ""
        self._loops, self._guesses = (), []
        try:
            self.choices = self._choices()
            shapes, self._loops = self.drawing.shapes(self.choices), self.drawing.loops(self.choices)
            self.imported = self.drawing.convert(self.choices)
            self._guesses = drawing_guesses(self.drawing, self.choices)
        except InputError as error:
            wrong = str(error)
            self._fault = error.place if isinstance(error, DrawingFault) else None
            choice = error.choice if isinstance(error, ChoiceNeeded) else ""
        if self._lacks_materials and not self._guesses:
            wrong = tr("The drawing shows old concrete and a jacket. Choose the materials of each, on the left.")
        self.notice.say(wrong)
        self.materials.setVisible(self.imported is not None and self.imported.has_jacket)
        if len(shapes) > 1 and self.choices.shapes is None:
            # A choice between shapes starts with all of them in view.
            with QSignalBlocker(self.whole):
                self.whole.setChecked(True)
        self.unit.setStyleSheet(f"QComboBox {{{WRONG_INPUT_STYLE}}}" if choice == "unit" else "")
        self.gap.setStyleSheet(WRONG_INPUT_STYLE if choice == "gap" else "")
        self.import_button.setEnabled(not wrong)
        self._show_lists(shapes)
        self._draw()

    def _show_lists(self, shapes: tuple[DrawnShape, ...]) -> None:
        notes, skipped = (self.imported.notes, self.imported.skipped) if self.imported else ((), ())
        asked = (tr("Asked on importing: {question}", question=guess.question) for guess in self._guesses)
        notes = (*notes, *asked)
        self.loops.show_loops(self._loops)
        self.shapes.show_shapes(shapes)
        self.notes.show_notes(notes)
        self.skipped.show_skipped(skipped)
        self._shapes_heading.setText(tr("Separate shapes ({count})", count=len(shapes)))
        self._notes_heading.setText(tr("To check ({count})", count=len(notes)))
        self._skipped_heading.setText(tr("Left out ({count})", count=sum(group.count for group in skipped)))
        for widget in (self._shapes_heading, self.shapes):
            widget.setVisible(len(shapes) > 1)
        self.summary.setText(_summary(self.imported) if self.imported else "")

    def _draw(self) -> None:
        self.whole.setEnabled(self.imported is not None)
        self.roles.show_picked(self._loops, self.loops.picked())
        if self.imported:
            picked = group.items if (group := self.skipped.picked()) else ()
            figure = imported_figure(self.imported, self.whole.isChecked(), picked, self.roles.targets)
        else:
            figure = raw_figure(self.drawing, self._fault, self.roles.targets)
        self.view.show_figure(figure)


def _summary(imported: ImportedDrawing) -> str:
    size_L, size_T = (number(size, digits=4) for size in geometry_of(imported.regions).size.tolist())
    groups = [f"{len(rule.points)} Ø{number(rule.diameter)}" for rule in imported.bars]
    bars = " + ".join(groups) if 0 < len(groups) <= 4 else str(imported.bar_count)
    area, steel = number(imported.area, digits=5), number(imported.steel_area, 0)
    text = N_("L × T = {L} × {T} m, area {area} m², voids: {holes}\nBars: {bars}, steel area {steel} mm²")
    return tr(text, L=size_L, T=size_T, area=area, holes=imported.holes, bars=bars, steel=steel)
