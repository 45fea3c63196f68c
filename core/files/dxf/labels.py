"""The bars that the texts of a drawing name, as in `52 Ø20`. Our rules; lengths are in mm."""

import re
from collections import Counter
from collections.abc import Iterator

import shapely

from pierwright.core.files.dxf.items import Item
from pierwright.core.files.dxf.layer_names import LayerWord, meanings
from pierwright.core.files.dxf.survey import DrawnBody, Survey

_FORMATTING = re.compile(r"\\[ACFHQTWcfp][^;\\]*;|[{}]")
_BARS = re.compile(r"(?:(\d{1,4})\s*)?(?:[øφϕ⌀∅]|(?<![a-z])fi)\s*(\d\d)(?![.,]?\d)", re.IGNORECASE)
_PITCH_OR_STIRRUP = re.compile(r"[/@]|\b(st|passo|ogni|pitch)\b", re.IGNORECASE)
_NOT_MAIN_BARS = {
    LayerWord.STIRRUP,
    LayerWord.SONIC_TUBE,
    LayerWord.DUCT,
    LayerWord.TUBE,
    LayerWord.RING,
    LayerWord.VOID,
    LayerWord.STARTER,
}
_SMALLEST, _LARGEST, _SAME_SIZE = 12, 40, 0.6


def contrary_labels(survey: Survey, bodies: list[DrawnBody]) -> list[Item]:
    """The texts near the section that name a diameter which no circle has, as where bars are mere symbols."""
    drawn = Counter(bar.diameter for body in bodies for bar in body.bars)
    concrete = shapely.union_all([body.polygon for body in bodies])
    left, bottom, right, top = concrete.bounds
    reach, sizes = max(right - left, top - bottom), {bar.diameter for bar in survey.bars.bars}
    contrary, confirmed = [], 0
    for item in (item for item, _ in survey.left if item.text and item.place):
        for count, size in _named_bars(item):
            if any(abs(size - own) < _SAME_SIZE for own in drawn):
                confirmed += count
            elif all(abs(size - own) >= _SAME_SIZE for own in sizes):
                contrary += [item] if concrete.distance(shapely.Point(item.place)) <= reach else []
    # Where texts account for every bar, the others speak of another part of the structure.
    return contrary if confirmed < drawn.total() else []


def plain_text(item: Item) -> str:
    """Without the codes of fonts and colours, with Ø for its code, and with a line for each paragraph."""
    return re.sub("%%[cC]", "Ø", _FORMATTING.sub("", item.text.replace("\\P", "\n"))).strip()


def _named_bars(item: Item) -> Iterator[tuple[int, int]]:
    """The count, 0 if none is given, and the diameter of each group of longitudinal bars."""
    for part in re.split(r"[\n;]", plain_text(item)):
        if not _PITCH_OR_STIRRUP.search(part) and _NOT_MAIN_BARS.isdisjoint((*meanings(part), *meanings(item.layer))):
            groups = ((int(count or 0), int(size)) for count, size in _BARS.findall(part))
            yield from (group for group in groups if _SMALLEST <= group[1] <= _LARGEST)
