"""A refused value in words: its place, what was typed, why it was refused and what stands in its stead."""

from collections.abc import Sequence
from typing import Any

from pierwright.app.refusals.following import MOUNTINGS, SLABS, inside
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Model, fields_of
from pierwright.core.model.project import Project
from pierwright.core.model.project_variants import applied
from pierwright.widgets.draft import TypedValue

_TABLES = {MOUNTINGS: N_("Mountings"), SLABS: N_("Slabs")}
# Lists whose parts are known by their names alone.
_PLAIN = ("viaduct", "section", "deck_element")
_MOST_LISTED = 5


def place_text(whole: Project, typed: TypedValue) -> str:
    part: Any = applied(whole, typed.variant).project
    words = [f"{tr('Variant')} {typed.variant}"] if typed.variant else []
    for step in typed.path[:-1]:
        labels = {spec.name: spec.label for spec in fields_of(type(part))} if isinstance(part, Model) else {}
        part = inside(part, step)
        if isinstance(step, int):
            name = None if isinstance(part, tuple) else inside(part, "name")
            words.append(name or tr("row {row}", row=step + 1))
        elif step not in _PLAIN:
            words.append(tr(_TABLES.get(step) or labels.get(step) or step))
    return " › ".join(map(shortened, [*words, typed.label]))


def refusal_text(whole: Project, typed: TypedValue) -> str:
    return tr(
        "{place}: “{text}” was not accepted ({reason}). Last accepted value: {accepted}.",
        place=place_text(whole, typed),
        text=shortened(typed.text),
        reason=typed.reason,
        accepted=shortened(typed.accepted) or tr("empty"),
    )


def refusal_lines(whole: Project, refusals: Sequence[TypedValue], most: int = _MOST_LISTED) -> list[str]:
    lines = [refusal_text(whole, typed) for typed in refusals[:most]]
    return lines + [tr("Further values not accepted: {count}.", count=len(refusals) - most)] * (len(refusals) > most)
