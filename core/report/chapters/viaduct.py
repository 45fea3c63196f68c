"""The viaduct as it was entered: supports, decks, pier types, traffic and climate."""

import math
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.project import ProjectResult
from pierwright.core.errors import InputError
from pierwright.core.figures.deck_drawing import deck_drawing
from pierwright.core.figures.elevation import elevation
from pierwright.core.figures.pier_drawing import bearing_plan, pier_drawing
from pierwright.core.language import N_, tr
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.report.chapters.pier_groups import names_text
from pierwright.core.report.document import Block, Figures, Heading, Paragraph, TableBlock
from pierwright.core.report.input_tables import compared_tables, listed_table, settings_table

_SPANS_IN_A_STRIP, _MOST_STRIPS = 14, 12
_LAYOUT = ("name", "pier_type", "height", "span", "deck", "continuous", "radius", "soil", "reactions", "foundation")
_HALF_JOINTS = ("hinge_start", "hinge_end", "hinge_slides", "hinge_stiffness")
_SURROUNDINGS = (
    "settlement",
    "water_depth",
    "water_speed",
    "impact",
    "track_distance",
    "crossing",
    "clearance",
    "derogation",
)


def viaduct(whole: ProjectResult) -> Iterator[Block]:
    if (result := whole.viaduct) is None:
        return
    model = result.viaduct
    yield Heading(2, tr("Supports"))
    if model.name:
        yield Paragraph(model.name, strong=True, leads=True)
    text = N_("Supports: {supports}. Those with a pier type, which are checked: {piers}.")
    yield Paragraph(tr(text, supports=len(model.support), piers=len(result.layout.piers)), leads=True)
    yield from _strips(result)
    yield from _supports(model)
    yield from _decks(model)
    yield from _pier_types(result, {section.id: section.name for section in whole.project.section})
    yield Heading(2, tr("Traffic and climate"))
    for settings in filter(None, (model.road, model.rail, model.climate, model.generated)):
        yield TableBlock(settings_table(tr(settings.caption), settings))


def _strips(result: ViaductResult) -> Iterator[Block]:
    """Of one length, so that they have about the same scale; the last may overlap the one before."""
    supports, verdicts = result.viaduct.support, {n: result.verdict_at(n) for n in result.records}
    spans = len(supports) - 1
    each = math.ceil(spans / min(math.ceil(spans / _SPANS_IN_A_STRIP), _MOST_STRIPS))
    for first in (min(start, spans - each) for start in range(0, spans, each)):
        figure = elevation(result.layout, verdicts, shown=range(first, first + each + 1))
        text = N_("Elevation from {first} to {last}, with the outcome of each pier")
        yield Figures([figure], tr(text, first=supports[first].name, last=supports[first + each].name))


def _supports(model: Viaduct) -> Iterator[Block]:
    names: dict[str, dict[str | None, str]] = {
        "pier_type": {kind.id: kind.name for kind in model.pier_type},
        "deck": {None: model.deck[0].name or model.deck[0].id} | {deck.id: deck.name for deck in model.deck},
        "reactions": {reactions.id: reactions.name for reactions in model.reaction_set},
    }
    names["foundation"] = {foundation.id: foundation.name for foundation in model.foundation}
    table = listed_table(tr("Supports"), model.support, names)
    yield TableBlock(table.with_columns(_LAYOUT), sheet=tr("Supports"))
    if exposed := [support for support in model.support if any(getattr(support, key) for key in _SURROUNDINGS)]:
        yield TableBlock(
            listed_table(tr("Surroundings of the supports"), exposed).with_columns(("name", *_SURROUNDINGS))
        )
    if hinged := [support for support in model.support if support.hinge_start or support.hinge_end]:
        yield TableBlock(listed_table(tr("Half joints"), hinged).with_columns(("name", *_HALF_JOINTS)))
    for field, title in (("link", tr("Link slab")), ("abutment", tr("Abutment"))):
        parts = [(support.name, getattr(support, field)) for support in model.support if getattr(support, field)]
        yield from map(TableBlock, compared_tables(title, parts))


def _decks(model: Viaduct) -> Iterator[Block]:
    named = [(deck.name or deck.id, deck) for deck in model.deck]
    yield Heading(2, tr("Decks"))
    for name, deck in named:
        caption = tr("{name}: schematic cross-section, with dimensions in metres", name=name)
        yield Figures([deck_drawing(deck, model.road, model.rail)], caption)
        if deck.line_load:
            yield TableBlock(listed_table(f"{name} – {tr('Line loads')}", deck.line_load))
    yield from map(TableBlock, compared_tables(tr("Decks"), named))


def _pier_types(result: ViaductResult, sections: dict[str | None, str]) -> Iterator[Block]:
    model = result.viaduct
    users: dict[str | None, list[int]] = {}
    for position, support in enumerate(model.support):
        users.setdefault(support.pier_type, []).append(position)
    named = [(kind.name or kind.id, kind) for kind in model.pier_type if kind.id in users]
    if not named:
        return
    yield Heading(2, tr("Pier types"))
    yield from map(TableBlock, compared_tables(tr("Pier types"), named))
    first_with: dict[object, str] = {}
    for name, kind in named:
        positions = users[kind.id]
        tallest = positions[int(np.argmax([model.support[n].height for n in positions]))]
        yield Heading(3, name)
        yield Paragraph(tr("Used at {names}.", names=names_text(model, positions)), leads=True)
        # The summary says why a pier has no body.
        with suppress(InputError):
            if body := result.layout.body_at(tallest):
                text = N_("{name}: elevations of {pier}, with dimensions in metres")
                yield Figures([pier_drawing(body)], tr(text, name=name, pier=model.support[tallest].name))
        title = f"{name} – {tr('Shaft, from the top')}"
        yield TableBlock(listed_table(title, kind.segment, {"section": sections}, N_("Shaft segment")))
        if kind.jacket:
            yield TableBlock(listed_table(f"{name} – {tr('Jackets')}", kind.jacket, numbered=N_("No.")))
        if kind.column:
            yield TableBlock(listed_table(f"{name} – {tr('Columns')}", kind.column, numbered=N_("No.")))
        if kind.tie_beam:
            yield TableBlock(listed_table(f"{name} – {tr('Tie beams')}", kind.tie_beam))
        if (head := (kind.bearing, kind.head_L, kind.head_T)) in first_with:
            yield Paragraph(tr("The bearings are those of {name}.", name=first_with[head]))
            continue
        first_with[head] = name
        yield Figures([bearing_plan(kind)], tr("{name}: bearings in plan", name=name))
        yield TableBlock(listed_table(f"{name} – {tr('Bearings')}", kind.bearing, numbered=N_("No.")))
