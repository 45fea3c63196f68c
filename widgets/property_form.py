"""A form for any model, made from the declarations of its fields."""

import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QLabel, QLineEdit, QWidget

from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.base import Choice, FieldSpec, Model, fields_of
from pierwright.core.model.paths import Path, part_at
from pierwright.widgets.draft import Draft, TypedValue
from pierwright.widgets.marks import WRONG_INPUT_STYLE, Notice, PlainLabel
from pierwright.widgets.number_input import FieldEdit, SteadyComboBox, editable_text, shown_value, typed_value

Options = Sequence[tuple[Any, str]]
_LABEL_LETTERS, _TICK_LETTERS = 16, 36


class PropertyForm(QWidget):
    """`edited` gives the changed model and the name of the edit. `path` is the place of the model.

    A refused entry stays in its field, marked with its reason, and is tried again with each later one. The outermost
    form does that for those inside it, since a value of an inner part may be valid only with one of its owner.
    """

    edited = Signal(object, str)

    def __init__(self, model_type: type[Model], only: Sequence[str] = (), listed: Sequence[str] = ()) -> None:
        """`only` picks the fields to show. The text fields in `listed` get their options from `show_model`.

        A field of an inner part is named as in "link.section".
        """
        super().__init__()
        self.model_type = model_type
        self.editors: dict[str, QWidget] = {}
        self._model: Model | None = None
        self.path: Path = ()
        self.draft = Draft(self, self._row_of, self._store_values)
        self._outer: PropertyForm | None = None
        self._texts: dict[str, str] = {}
        # By field: what makes the part when it is ticked, and the other changes that go with a new value.
        self.made_anew: dict[str, Callable[[], Model]] = {}
        self.completed_by: dict[str, Callable[[Any, Any], dict[str, Any]]] = {}
        self._specs: dict[str, FieldSpec] = {}
        self._notices: dict[str, Notice] = {}
        self._labels: dict[str, tuple[QLabel, int]] = {}
        self._below_label: set[str] = set()
        self.inner: dict[str, PropertyForm] = {}
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(3)
        self._grid.setColumnStretch(1, 1)
        specs = [spec for spec in fields_of(model_type) if spec.label and (not only or spec.name in only)]
        # Inherited fields, such as the position, matter less than a model's own and go below them.
        for spec in sorted(specs, key=lambda spec: (not spec.is_scalar, spec.name in ("x", "y"))):
            is_part = isinstance(spec.kind, type) and issubclass(spec.kind, Model)
            if spec.is_scalar or (is_part and (spec.optional or spec.name in only)):
                self._add_row(spec, listed)

    def _add_row(self, spec: FieldSpec, listed: Sequence[str]) -> None:
        row, editor = self._grid.rowCount(), self._editor(spec, spec.name in listed)
        editor.setToolTip(tr(spec.hint) if spec.hint else "")
        editor.setAccessibleName(tr(spec.label))
        if isinstance(editor, QCheckBox | QLabel):
            self._grid.addWidget(editor, row, 0, 1, 3)
        else:
            label = PlainLabel(tr(spec.label))
            label.setToolTip(editor.toolTip())
            measure = self.fontMetrics().horizontalAdvance
            label.setFixedWidth(max(measure("n") * _LABEL_LETTERS, *(measure(w) + 2 for w in label.text().split())))
            self._labels[spec.name] = label, row
            self._grid.addWidget(label, row, 0)
            self._grid.addWidget(editor, row, 1, 1, 1 if spec.unit else 2)
            if spec.unit:
                self._grid.addWidget(QLabel(spec.unit), row, 2)
        self.editors[spec.name], self._specs[spec.name], self._notices[spec.name] = editor, spec, Notice()
        self._grid.addWidget(self._notices[spec.name], row + 2, 0, 1, 3)
        if not spec.is_scalar:
            inner = self.inner[spec.name] = PropertyForm(spec.kind, listed=list(_within(spec.name, listed)))
            inner._outer = self
            self._grid.addWidget(inner, row + 3, 0, 1, 3)

    def _editor(self, spec: FieldSpec, is_listed: bool) -> QWidget:
        if not (spec.is_scalar or spec.optional):
            return PlainLabel(tr(spec.label), "font-weight: bold; margin-top: 4px")
        if spec.kind is bool or not spec.is_scalar:
            box = QCheckBox(textwrap.fill(tr(spec.label), _TICK_LETTERS))
            box.clicked.connect(lambda: self._ticked(spec, box.isChecked()))
            return box
        if is_listed or issubclass(spec.kind, Choice):
            combo = SteadyComboBox()
            if not is_listed:
                _fill(combo, [*([(None, "–")] if spec.optional else []), *((c, c.label) for c in spec.kind)])
            combo.activated.connect(partial(self._chosen, spec, combo))
            return combo
        line = FieldEdit()
        line.setMinimumWidth(50)
        line.editingFinished.connect(partial(self._typed, spec, line))
        return line

    def show_model(
        self, model: Model, placeholders: Mapping[str, Any] | None = None, options: Mapping[str, Options] | None = None
    ) -> None:
        """`placeholders` are the values in force where a field is left empty."""
        self._model = model
        for name, editor in self.editors.items():
            if isinstance(editor, QLineEdit):
                editor.setPlaceholderText(editable_text((placeholders or {}).get(name)))
        self._offer(options or {})
        self._show_values()
        self.draft.retry_soon()

    def _offer(self, options: Mapping[str, Options]) -> None:
        for name, editor in self.editors.items():
            if isinstance(editor, QComboBox) and name in options:
                _fill(editor, options[name])
        for name, inner in self.inner.items():
            inner._offer({field: options[key] for field, key in _within(name, options).items()})

    def _show_values(self) -> None:
        refused = self._outermost.draft.keeper.refused
        for name, editor in self.editors.items():
            typed = refused.get((*self.path, name))
            value = typed.value if typed else getattr(self._model, name)
            if isinstance(editor, QLineEdit):
                self._show_text(name, editor, typed.text if typed else editable_text(value))
            elif isinstance(editor, QComboBox):
                editor.setCurrentIndex(0 if value is None else editor.findData(str(value)))
            elif isinstance(editor, QCheckBox):
                # A part that could not even be made was ticked all the same.
                editor.setChecked(bool(value) or bool(typed and not typed.is_readable))
            if inner := self.inner.get(name):
                inner.setVisible(value is not None)
                inner._model, inner.path = value, (*self.path, name)
                if value is not None:
                    inner._show_values()
            self._mark(name, typed.reason if typed else "")
        self._place_lists()

    def _show_text(self, name: str, line: QLineEdit, text: str) -> None:
        """Results arrive while the user types, and must not wipe the field."""
        if self._texts.get(name) != text if line.isModified() else line.text() != text:
            line.setText(text)
            line.setCursorPosition(0)
        self._texts[name] = text

    def _place_lists(self) -> None:
        """A choice too long to stand beside its label goes below it, across the form."""
        for name, (label, row) in self._labels.items():
            if isinstance(editor := self.editors[name], SteadyComboBox) and not self._specs[name].unit:
                below = editor.width_wanted() > self.width() - label.width() - self._grid.horizontalSpacing()
                if below != (name in self._below_label):
                    self._below_label ^= {name}
                    self._grid.removeWidget(editor)
                    self._grid.addWidget(editor, row + below, 0 if below else 1, 1, 3 if below else 2)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_lists()

    def forget_typing(self) -> None:
        """Before the form shows another object of the same kind."""
        self._model, self._texts = None, {}
        for inner in self.inner.values():
            inner.forget_typing()

    def _mark(self, name: str, fault: str) -> None:
        if fault or self._notices[name].text():
            self._notices[name].say(fault)
            self.editors[name].setStyleSheet(f"QLineEdit {{ {WRONG_INPUT_STYLE} }}" if fault else "")

    @property
    def _outermost(self) -> "PropertyForm":
        return self._outer._outermost if self._outer else self

    def editor_at(self, path: Path) -> QWidget | None:
        """The widget of the field at that place, if this form or one inside it has it."""
        form, names = self, [str(step) for step in path[len(self.path) :]]
        if self._model is None or not names or path[: len(self.path)] != self.path:
            return None
        for name in names[:-1]:
            if name not in form.inner:
                return None
            form = form.inner[name]
        return form.editors.get(names[-1])

    def _row_of(self, path: Path) -> Path | None:
        return None if self.editor_at(path) is None else self.path

    def _ticked(self, spec: FieldSpec, checked: bool) -> None:
        def read() -> object:
            if spec.kind is bool:
                return checked
            # Ticked again after its removal was refused, the part is the one that it was.
            return (
                (getattr(self._model, spec.name) or self.made_anew.get(spec.name, spec.kind.new)()) if checked else None
            )

        self._enter(spec, shown_value(checked), shown_value(bool(getattr(self._model, spec.name, None))), read)

    def _chosen(self, spec: FieldSpec, combo: QComboBox, index: int) -> None:
        before = getattr(self._model, spec.name, None)
        accepted = "" if before is None else combo.itemText(combo.findData(str(before)))
        self._enter(spec, combo.itemText(index), accepted, partial(combo.itemData, index))

    def _typed(self, spec: FieldSpec, line: QLineEdit) -> None:
        if line.isModified():
            line.setModified(False)
            self.enter_text(spec.name, line.text())

    def enter_text(self, name: str, text: str) -> None:
        """As if it were typed in that field."""
        spec, bare = self._specs[name], text.strip()
        accepted = editable_text(getattr(self._model, name, None))
        self._enter(
            spec, text, accepted, lambda: bare if spec.kind is str else typed_value(bare, spec) if bare else None
        )

    def _enter(self, spec: FieldSpec, text: str, accepted: str, read: Callable[[], Any]) -> None:
        if self._model is not None:
            form, label = self._outermost, tr(spec.label)
            typed = TypedValue((*self.path, spec.name), label, text, accepted).read_by(read)
            form.draft.enter([typed], tr("Change {name}", name=label))
            form._show_values()

    def _store_values(self, values: dict[Path, Any], name: str) -> None:
        assert self._model is not None
        changed = self._changed(self._model, {path[len(self.path) :]: value for path, value in values.items()})
        if changed != self._model:
            self.store(changed, name)

    def _changed(self, model: Model, values: Mapping[Path, Any]) -> Model:
        """`values` go by their paths from `model`."""
        changes = {str(path[0]): value for path, value in values.items() if len(path) == 1}
        for name, inner in self.inner.items():
            if own := {path[1:]: value for path, value in values.items() if path[0] == name and path[1:]}:
                if (part := changes.get(name, part_at(model, (name,)))) is not None:
                    changes[name] = inner._changed(part, own)
                elif name not in changes:
                    raise InputError(tr("it waits for “{name}”", name=tr(self._specs[name].label)))
        for name in self.completed_by.keys() & changes.keys():
            changes |= self.completed_by[name](model, changes[name])
        return model.edited(**changes)

    def store(self, model: Model, name: str) -> None:
        """A subclass may raise InputError where the change does not suit the rest of the project."""
        self.edited.emit(model, name)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Esc gives up what is being typed in a field, or else its refused value."""
        name = next((name for name, editor in self.editors.items() if editor.hasFocus()), "")
        form, editor, path = self._outermost, self.editors.get(name), (*self.path, name)
        if event.key() != Qt.Key.Key_Escape:
            super().keyPressEvent(event)
        elif isinstance(editor, QLineEdit) and editor.isModified():
            editor.setText(self._texts.get(name, ""))
        elif path in form.draft.refused:
            form.draft.withdraw([path])
            form._show_values()
        else:
            super().keyPressEvent(event)


def _within(part: str, names: Iterable[str]) -> dict[str, str]:
    """The fields of an inner part among `names`, each with its whole name."""
    return {name.removeprefix(f"{part}."): name for name in names if name.startswith(f"{part}.")}


def _fill(combo: QComboBox, options: Options) -> None:
    combo.clear()
    for value, label in options:
        combo.addItem(label, None if value is None else str(value))
