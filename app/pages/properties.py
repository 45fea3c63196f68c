"""The panel that shows the form of the selected part."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from pierwright.app.document import Document
from pierwright.core.codes.ch4_concrete.materials import concrete_values, steel_values
from pierwright.core.language import number, tr
from pierwright.core.model.base import Model
from pierwright.core.model.jacket import Jacket
from pierwright.core.model.materials import Concrete, Steel
from pierwright.core.model.paths import Path, part_at
from pierwright.core.model.project import Section
from pierwright.core.model.regions import Box, Polygon
from pierwright.core.model.reinforcement import BarPoints, BarsOnFaces, DrawnTie
from pierwright.core.model.settings import Edition, ShearOverrides
from pierwright.core.section.built import BuiltSection, build
from pierwright.core.section.shear.model import leg_area, shear_model
from pierwright.widgets.marks import PlainLabel
from pierwright.widgets.points_grid import PointsEditor
from pierwright.widgets.property_form import Options, PropertyForm


class BoundForm(PropertyForm):
    """A form that shows and edits the part of the document at one path. `completed` may add to an edit."""

    def __init__(
        self, document: Document, model_type: type[Model], only: tuple[str, ...] = (), listed: tuple[str, ...] = ()
    ) -> None:
        super().__init__(model_type, only, ("region",) if model_type is BarsOnFaces else listed)
        self.completed: Callable[[Any], Model] = lambda model: model
        self._document = document
        self.draft.keeper = document

    def show_path(
        self, path: Path, placeholders: dict[str, Any] | None = None, options: dict[str, Options] | None = None
    ) -> None:
        if path != self.path:
            self.path = path
            self.forget_typing()
        self.show_model(part_at(self._document.project, path), placeholders, options)

    def store(self, model: Model, name: str) -> None:
        self._document.edit(name, self.path, self.completed(model))


class PropertyPanel(QScrollArea):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._forms: dict[tuple[type[Model], tuple[str, ...]], BoundForm] = {}
        self._shown: list[BoundForm] = []
        self.title, self.derived = PlainLabel(style="font-weight: bold"), PlainLabel()
        self.points = PointsEditor(lambda part, text: document.edit(text, document.selection, part))
        self.points.grid.keep_refusals(document, lambda: (*document.selection, *self.points.points_path))
        body = QWidget()
        self._layout = QVBoxLayout(body)
        self._layout.setContentsMargins(8, 6, 6, 4)
        for widget in (self.title, self.derived):
            self._layout.addWidget(widget)
        self._layout.addWidget(self.points, 100)
        self._layout.addStretch(1)
        self.setWidget(body)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("n") * 38)

    def editor(self, field: str) -> QWidget:
        """The widget of a field that is in view."""
        return next(form.editors[field] for form in self._shown if field in form.editors)

    def form_at(self, path: Path) -> BoundForm | None:
        """That of a part, if it is in view."""
        return next((form for form in self._shown if form.path == path), None)

    def turn_to(self, path: Path) -> None:
        """To the outline or the void that has the field at that place."""
        if self.points.isVisible():
            self.points.turn_to(path[len(self._document.selection) :])

    def _form(self, path: Path, only: tuple[str, ...] = ()) -> BoundForm:
        project = self._document.project
        part, section = part_at(project, path), part_at(project, path[:2])
        if (type(part), only) not in self._forms:
            self._forms[type(part), only] = BoundForm(self._document, type(part), only)
            self._layout.insertWidget(self._layout.indexOf(self.derived), self._forms[type(part), only])
        form = self._forms[type(part), only]
        if isinstance(section, Section):
            built = build(section if "jacket" in path else section.without_jacket, project.code.edition)
            form.show_path(path, _values_in_force(part, built), _options(part, section))
        else:
            form.show_path(path)
        return form

    def refresh(self) -> None:
        path, project = self._document.selection, self._document.project
        part = part_at(project, path)
        if path in ((), ("code",)):
            title, forms = tr("Project"), [self._form((), ("name",)), self._form(("code",))]
        elif path[-1] == "stirrups":
            title, forms = tr("Stirrups"), [self._form(path[:-1], ("stirrups",))]
        elif isinstance(part, Section) or not isinstance(part, Model):
            # The shape of a plain section is what one comes to edit, so it is here too.
            single = [(*path[:2], "region", 0)] if len(part_at(project, path[:2]).region) == 1 else []
            title, forms = tr("Section"), [self._form(path[:2], ("name",)), *map(self._form, single)]
        else:
            title, forms = tr(part.caption), [self._form(path)]
        if forms != self._shown:
            for form in self._forms.values():
                form.setVisible(form in forms)
            for form in forms:
                self._layout.removeWidget(form)
                self._layout.insertWidget(self._layout.indexOf(self.derived), form)
            self._shown = forms
        self.title.setText(title)
        self.derived.setText(_derived_text(part, project.code.edition))
        self.derived.setVisible(bool(self.derived.text()))
        self.points.setVisible(isinstance(part, Polygon | BarPoints | DrawnTie))
        if isinstance(part, Polygon | BarPoints | DrawnTie):
            self.points.show_part(part)


def _options(part: Model, section: Section) -> dict[str, Options]:
    if not isinstance(part, BarsOnFaces):
        return {}
    regions = [(region.id, f"{n}. {tr(region.caption)}") for n, region in enumerate(section.region, start=1)]
    return {"region": [(None, tr("Whole section")), *regions]}


def _values_in_force(part: Model, built: BuiltSection) -> dict[str, Any]:
    """What the program uses where a field is left empty."""
    values: dict[str, Any] = {}
    if isinstance(part, Concrete):
        usual, accidental = (concrete_values(part, built.edition, flag) for flag in (False, True))
        values = {"fck": usual.fck, "gamma_c": usual.gamma_c, "gamma_c_accidental": accidental.gamma_c}
        values["confining_stress"] = None if built.problems else built.confining_stress(part)
    elif isinstance(part, Steel):
        steel, in_accident = (steel_values(part, built.edition, flag) for flag in (False, True))
        values = {name: getattr(steel, name) for name in ("fyk", "gamma_s", "Es", "eps_ud")}
        values["gamma_s_accidental"] = in_accident.gamma_s
    elif isinstance(part, Box):
        values = {"web": part.web_thickness, "inner_radius": part.void_radius}
    elif isinstance(part, ShearOverrides) and not built.problems:
        model, leg = shear_model(built), leg_area(built)
        for n, axis in enumerate("LT"):
            values |= {f"bw_{axis}": float(model.overall.width[n]), f"d_{axis}": float(model.overall.depth[n])}
            values[f"legs_{axis}"] = float(model.overall.steel[n]) / leg if leg else None
        if tube := model.tube:
            values |= {"torsion_area": tube.area, "torsion_thickness": float(tube.thickness.min())}
            values["torsion_perimeter"] = tube.perimeter
    return {name: round(value, 4) for name, value in values.items() if value is not None}


def _derived_text(part: object, edition: Edition) -> str:
    if isinstance(part, Concrete):
        concrete = concrete_values(part, edition)
        values = (("fcd", concrete.fcd, 2), ("fctm", concrete.fctm, 2), ("Ecm", concrete.Ecm, 0))
        return "\n".join(f"{name} = {number(value, decimals)} MPa" for name, value, decimals in values)
    if isinstance(part, Jacket):
        return tr(
            "The forces of this section are checked with the jacket. A pier has it only between the heights given "
            "under Jackets in its pier type."
        )
    if isinstance(part, Steel):
        steel = steel_values(part, edition)
        return f"fyd = {number(steel.fyd, 1)} MPa\nεyd = {number(1000 * steel.eps_yd, 2)} ‰"
    return (
        tr("Grey values come from the drawing. Type a value to replace one.")
        if isinstance(part, ShearOverrides)
        else ""
    )
