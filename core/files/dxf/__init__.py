"""Sections from and to DXF drawings. ezdxf is loaded only when a file is read or written."""

from pierwright.core.files.dxf.choices import (
    MAX_GAP_MM,
    METRES,
    DxfChoices,
    Omission,
    Role,
    parse_numbered_roles,
    parse_roles,
)
from pierwright.core.files.dxf.conversion import DrawnShape, ImportedDrawing
from pierwright.core.files.dxf.drawing import DxfDrawing, Layer, open_drawing
from pierwright.core.files.dxf.export import export_dxf
from pierwright.core.files.dxf.facts import as_typed, drawing_facts
from pierwright.core.files.dxf.import_record import all_guesses, drawing_record
from pierwright.core.files.dxf.items import DrawingFault, Reason, Skipped, place_text
from pierwright.core.files.dxf.numbering import ListedLoop, alike, numbers_text
from pierwright.core.files.dxf.questions import doubted_items, drawing_guesses

__all__ = [
    "MAX_GAP_MM",
    "METRES",
    "DrawingFault",
    "DrawnShape",
    "DxfChoices",
    "DxfDrawing",
    "ImportedDrawing",
    "Layer",
    "ListedLoop",
    "Omission",
    "Reason",
    "Role",
    "Skipped",
    "alike",
    "all_guesses",
    "as_typed",
    "doubted_items",
    "drawing_facts",
    "drawing_guesses",
    "drawing_record",
    "export_dxf",
    "numbers_text",
    "open_drawing",
    "parse_numbered_roles",
    "parse_roles",
    "place_text",
]
