"""What a drawing holds, as plain data for the command line."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from pierwright.core.errors import InputError
from pierwright.core.files.dxf.choices import METRES, DxfChoices, Role
from pierwright.core.files.dxf.conversion import ImportedDrawing
from pierwright.core.files.dxf.drawing import DxfDrawing, open_drawing
from pierwright.core.files.dxf.import_record import all_guesses
from pierwright.core.files.dxf.numbering import alike, numbers_text
from pierwright.core.files.dxf.remarks import PIER_SIZES
from pierwright.core.files.guesses import guess_notes
from pierwright.core.files.tables import ChoiceNeeded
from pierwright.core.language import N_, number, tr


def drawing_facts(path: Path, choices: DxfChoices | None = None) -> dict[str, Any]:
    """The totals are those of an import with these choices. Places are in the coordinates of the drawing."""
    drawing, choices = open_drawing(path), choices or DxfChoices()
    imported = as_typed(drawing, choices)
    groups, guesses = alike(drawing.loops(choices)), all_guesses(drawing, choices)
    return {
        "kind": "drawing",
        "unit": imported.unit,
        "area_m2": imported.area,
        "holes": imported.holes,
        "bars": imported.bar_count,
        "steel_area_mm2": imported.steel_area,
        "bar_sizes": [{"diameter_mm": rule.diameter, "count": len(rule.points)} for rule in imported.bars],
        "shapes": [
            {
                "area_m2": shape.area,
                "holes": shape.holes,
                "bars": shape.bars,
                "size_x_m": shape.size[0],
                "size_y_m": shape.size[1],
                "layer": shape.layer,
                "imported": shape.chosen,
            }
            for shape in imported.shapes
        ],
        "loops": [
            {
                "number": loop.number,
                "layer": loop.layer,
                "role": loop.role.value,
                "area_m2": loop.area,
                "size_x_m": loop.size[0],
                "size_y_m": loop.size[1],
                **dict(zip("xy", loop.place, strict=True)),
            }
            for loop, *_ in groups
            if not loop.diameter
        ],
        "circles": [
            {
                "number": same[0].number,
                "layer": same[0].layer,
                "role": role.value,
                "diameter_mm": same[0].diameter,
                "count": len(same),
                "numbers": numbers_text(circle.number for circle in same),
            }
            for group in groups
            for role in Role
            if (same := [circle for circle in group if circle.diameter and circle.role is role])
        ],
        "skipped": [
            {
                "kind": group.kind,
                "layer": group.layer,
                "count": group.count,
                "reason": group.reason.value,
                **(dict(zip("xy", group.place, strict=True)) if group.place else {}),
            }
            for group in imported.skipped
        ],
        "questions": len(guesses),
        "notes": [*imported.notes, *guess_notes(guesses)],
    }


def as_typed(drawing: DxfDrawing, choices: DxfChoices) -> ImportedDrawing:
    """The import for the flags of a command, with refusals that name them."""
    if not (choices.unit or drawing.unit):
        raise _unit_needed(drawing, choices)
    drawing.refuse_unknown_numbers(choices)
    return drawing.convert(choices)


def _unit_needed(drawing: DxfDrawing, choices: DxfChoices) -> ChoiceNeeded:
    """The refusal for the command line, with the areas by which the user can tell the unit."""
    areas: list[float] = []
    # Which circles are bars and which are voids depends on the unit, so the first that makes a pier is tried.
    for unit in ("mm", "cm", "m"):
        with suppress(InputError):
            shapes = drawing.shapes(replace(choices, unit=unit))
            areas = [shape.area / METRES[unit] ** 2 for shape in shapes]
            if shapes and max(shapes[0].size) >= PIER_SIZES[0]:
                break
    if not areas:
        text = N_("{name} does not state its unit: give it with --unit mm, cm or m")
    elif len(areas) == 1:
        text = N_("{name} does not state its unit; its area is {areas} in drawing units. Give --unit mm, cm or m")
    else:
        text = N_(
            "{name} does not state its unit; its shapes have areas {areas} in drawing units. Give --unit mm, cm or m"
        )
    listed = "; ".join(map(number, areas[:8])) + ("; …" if len(areas) > 8 else "")
    return ChoiceNeeded(tr(text, name=drawing.name, areas=listed), "unit")
