"""Readings that might be wrong, gathered into one note for each kind and layer."""

from dataclasses import dataclass

from pierwright.core.files.dxf.curves import XY
from pierwright.core.files.dxf.items import place_text
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.language import N_, tr


@dataclass(frozen=True)
class Doubt:
    """`text` is still in English, and may name the `kind` of entity."""

    text: str
    layer: str
    place: XY | None
    kind: str = ""


def doubt_notes(doubts: list[Doubt]) -> list[str]:
    groups: dict[tuple[str, str, str], list[Doubt]] = {}
    for doubt in doubts:
        groups.setdefault((doubt.text, doubt.layer, doubt.kind), []).append(doubt)
    notes = []
    for (text, layer, kind), group in groups.items():
        place = place_text(group[0].place)
        if not place:
            form = N_("Layer {layer}: {text}")
        elif len(group) == 1:
            form = N_("Layer {layer}, at {place}: {text}")
        else:
            form = N_("Layer {layer}, {count} times, first at {place}: {text}")
        notes.append(tr(form, layer=shortened(layer), place=place, count=len(group), text=tr(text, kind=kind)))
    return notes
