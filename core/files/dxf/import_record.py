"""What a section keeps of the drawing that it came from: the choices, the guesses and their other readings."""

from collections.abc import Iterator
from typing import Any

from pierwright.core.files.dxf.choices import DxfChoices, Role
from pierwright.core.files.dxf.drawing import DxfDrawing
from pierwright.core.files.dxf.items import Reason
from pierwright.core.files.dxf.numbering import numbers_text
from pierwright.core.files.dxf.questions import DrawingGuess, drawing_guesses, jacket_guess
from pierwright.core.files.guesses import import_record
from pierwright.core.files.tables.sheet import listed, shortened
from pierwright.core.language import N_, Message, message
from pierwright.core.model.imports import ImportRecord, Wording


def all_guesses(drawing: DxfDrawing, choices: DxfChoices) -> list[DrawingGuess]:
    """Those about the lines, and that about the concrete of a jacket."""
    lacks_concrete = drawing.convert(choices).has_jacket and choices.jacket_concrete is None
    return [*drawing_guesses(drawing, choices), *([jacket_guess()] if lacks_concrete else [])]


def drawing_record(drawing: DxfDrawing, choices: DxfChoices) -> ImportRecord:
    def read(other: DxfChoices) -> dict[str, Any]:
        imported = drawing.convert(other)
        return {"region": imported.regions, "bars": imported.bars}

    stated = [Wording.of(text) for text in _statements(drawing, choices)]
    return import_record(drawing.name, choices, all_guesses(drawing, choices), read, stated=stated, is_drawing=True)


def _statements(drawing: DxfDrawing, choices: DxfChoices) -> Iterator[Message]:
    imported = drawing.convert(choices)
    yield message(N_("Unit: {unit}, chosen") if choices.unit else N_("Unit: {unit}, from the file"), unit=imported.unit)
    if choices.quarter_turns % 4:
        yield message("Turned by {angle}° anticlockwise", angle=90 * (choices.quarter_turns % 4))
    if choices.gap_mm != DxfChoices().gap_mm:
        yield message("Gaps closed up to {gap} mm", gap=choices.gap_mm)
    if len(imported.shapes) > 1:
        chosen = listed([position for position, shape in enumerate(imported.shapes, start=1) if shape.chosen])
        yield message("Of {count} separate shapes: {chosen}", count=len(imported.shapes), chosen=chosen)
    for layer, role in choices.roles.items():
        if role != Role.AUTOMATIC:
            yield message("Layer {layer}, chosen: {role}", layer=shortened(layer), role=Role(role).wording)
    groups: dict[tuple[str, Role, bool], list[int]] = {}
    for loop in drawing.loops(choices):
        if loop.is_chosen or loop.role is Role.JACKET:
            groups.setdefault((loop.layer, loop.role, loop.is_chosen), []).append(loop.number)
    for (layer, role, is_chosen), numbers in groups.items():
        text = N_("No. {numbers} on layer {layer}, chosen: {role}")
        text = text if is_chosen else N_("No. {numbers} on layer {layer}: {role}")
        yield message(text, numbers=shortened(numbers_text(numbers), 200), layer=shortened(layer), role=role.wording)
    for omission in sorted(choices.left_out):
        yield message("Left out, by choice: {what}", what=omission.wording)
    for group in imported.skipped:
        if group.reason in (Reason.MARK, Reason.STARTER, Reason.STIRRUP, Reason.FRAME, Reason.UNSUPPORTED):
            what = {"count": group.count, "kind": group.kind, "layer": shortened(group.layer)}
            yield message("Left out: {count} {kind} on layer {layer}. {reason}", reason=group.reason.wording, **what)
