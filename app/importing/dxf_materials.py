"""The materials of a drawing that shows old concrete and a jacket."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from pierwright.core.language import tr
from pierwright.core.model.materials import Concrete, ConcreteGrade, Steel, SteelGrade
from pierwright.core.model.project import Section
from pierwright.widgets.marks import WRONG_INPUT_STYLE
from pierwright.widgets.number_input import SteadyComboBox

_KEEP = "keep"


class JacketMaterials(QWidget):
    """None has a default but the new steel: the class of a jacket must not pass for that of the old concrete."""

    changed = Signal()

    def __init__(self, can_keep: bool) -> None:
        super().__init__()
        self._boxes = [SteadyComboBox() for _ in range(4)]
        self.old_concrete, self.old_steel, self.new_concrete, self.new_steel = self._boxes
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        for row, name in enumerate((tr("Old section"), tr("Jacket"))):
            grid.addWidget(QLabel(name), row, 0)
            kinds = (tr("Choose the concrete"), ConcreteGrade), (tr("Choose the steel"), SteelGrade)
            for column, (prompt, grades) in enumerate(kinds):
                box = self._boxes[2 * row + column]
                box.addItem(prompt, None)
                if can_keep and row == 0:
                    box.addItem(tr("As in the section"), _KEEP)
                for grade in grades:
                    box.addItem(grade.value, grade.value)
                box.setAccessibleName(f"{name}: {prompt}")
                box.currentIndexChanged.connect(self._mark)
                grid.addWidget(box, row, column + 1)
                grid.setColumnStretch(column + 1, 1)
        self.new_steel.setCurrentText(SteelGrade.B450C.value)

    def _mark(self) -> None:
        for box in self._boxes:
            box.setStyleSheet("" if box.currentData() else f"QComboBox {{{WRONG_INPUT_STYLE}}}")
        self.changed.emit()

    @property
    def is_complete(self) -> bool:
        return all(box.currentData() for box in self._boxes)

    def of_jacket(self) -> tuple[Concrete | None, Steel | None]:
        concrete, steel = self.new_concrete.currentData(), self.new_steel.currentData()
        return concrete and Concrete.parse({"grade": concrete}), steel and Steel.parse({"grade": steel})

    def of_old_section(self, in_view: Section | None, replaces: bool) -> dict[str, Any]:
        """The `concrete` and `steel`. A section that is replaced keeps its factors, and takes only the strengths."""
        materials: dict[str, Any] = {}
        for key, box, strengths in (
            ("concrete", self.old_concrete, ("fck", "Rck")),
            ("steel", self.old_steel, ("fyk",)),
        ):
            grade = box.currentData()
            if grade == _KEEP:
                materials[key] = getattr(in_view, key)
            elif replaces:
                materials[key] = getattr(in_view, key).edited(grade=grade, **dict.fromkeys(strengths))
            else:
                materials[key] = {"grade": grade}
        return materials
