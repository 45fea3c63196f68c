"""The differences of a variant, and the variants side by side."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pierwright.core.checks.variants import FACTORS, QUANTITIES, VariantResult
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Model, fields_of
from pierwright.core.model.forces import ForceTable
from pierwright.core.model.project import Project
from pierwright.core.model.project_variants import Applied, position_of
from pierwright.core.model.variant_changes import Action, Change
from pierwright.core.report.descriptions import value_text
from pierwright.core.report.table import Column, Table

_MOST_DETAILS = 8


def _followed(project: Project, at: Sequence[str]) -> tuple[list[str], Any]:
    """The place in the words of the forms, and what is there."""
    words: list[str] = []
    node: Any = project
    for step in at:
        specs = {spec.name: spec for spec in fields_of(type(node))} if isinstance(node, Model) else {}
        if spec := specs.get(step):
            words.append((tr(spec.label) or step) + f" [{spec.unit}]" * bool(spec.unit))
            node = getattr(node, step)
        else:
            position = position_of(node, step) if isinstance(node, tuple) else None
            node = None if position is None else node[position]
            words.append(getattr(node, "name", "") or step)
    return words, node


def _details(value: Any, other: Any, prefix: str = "") -> list[str]:
    """What tells `value` from `other`."""
    if isinstance(value, Model):
        return [
            text
            for spec in fields_of(type(value))
            if spec.label and spec.is_input
            if (own := getattr(value, spec.name)) != (theirs := getattr(other, spec.name, None))
            if own or other is not None
            for text in _details(own, theirs, f"{prefix}{tr(spec.label)} ")
        ]
    if isinstance(value, tuple) and value and isinstance(value[0], Model) and len(value) == len(other or ()):
        pairs = enumerate(zip(value, other, strict=True), start=1)
        return [text for n, (own, theirs) in pairs for text in _details(own, theirs, f"{prefix}{n}: ")]
    if isinstance(value, tuple | ForceTable):
        return [prefix + tr("rows: {count}", count=len(value))]
    return [prefix + (value_text(value) or "–")]


def _text(value: Any, other: Any) -> str:
    details = _details(value, other)
    return "; ".join(details[:_MOST_DETAILS] + ["…"] * (len(details) > _MOST_DETAILS))


def _line(whole: Project, variant: Applied, change: Change, fault: str) -> tuple[str, ...]:
    (words, old), (new_words, new) = _followed(whole, change.at), _followed(variant.project, change.at)
    words = new_words if change.action is Action.ADD and not fault else words
    place = " › ".join(words[1:] if change.at[0] == "viaduct" and words[1:] else words)
    if fault:
        stated = change.value.text[:60] if change.value else change.action.label
        return place, _text(old, None), stated, tr("Not applied: {cause}", cause=fault)
    if old == new:
        return place, _text(old, None), _text(new, None), tr("As in the base")
    is_list = isinstance(new, tuple | ForceTable)
    remark = tr("Replaces the whole list") if is_list else "" if change.action is Action.SET else change.action.label
    return place, _text(old, new), _text(new, old), remark


def listed_differences(variant: Applied) -> list[int]:
    """The positions of those that are shown. The record of an import goes unsaid beside the differences of its part."""

    def is_implied(at: tuple[str, ...]) -> bool:
        return at[-1] == "imported" and any(c.at != at and c.at[: len(at) - 1] == at[:-1] for c in variant.changes)

    return [n for n, change in enumerate(variant.changes) if n in variant.faults or not is_implied(change.at)]


def differences_table(whole: Project, variant: Applied) -> Table:
    lines = [_line(whole, variant, variant.changes[n], variant.faults.get(n, "")) for n in listed_differences(variant)]
    headings = (("place", N_("Place")), ("base", N_("In the base")), ("value", N_("Value")), ("remark", N_("Remark")))
    columns = [Column(key, label, [line[n] for line in lines]) for n, (key, label) in enumerate(headings)]
    return Table("differences", tr("Differences of {name}", name=variant.name), columns)


def variants_table(compared: Sequence[VariantResult]) -> Table:
    """The variants of each pier follow one another."""
    outcomes = [each.outcomes() for each in compared]
    rows = [
        (each, element, found[element])
        for element in dict.fromkeys(name for found in outcomes for name in found)
        for each, found in zip(compared, outcomes, strict=True)
        if element in found
    ]
    values = np.array([outcome.values for *_, outcome in rows]).reshape(-1, len(QUANTITIES)).T
    numbers = [
        Column(key, label, column, unit, decimals, is_factor=key in FACTORS)
        for (key, label, unit, decimals), column in zip(QUANTITIES, values, strict=True)
    ]
    remarks = [tr("Some differences are not applied") if each.variant.faults else "" for each, *_ in rows]
    columns = [
        Column("variant", N_("Variant"), [each.name for each, *_ in rows]),
        Column("element", N_("Element"), [element for _, element, _ in rows]),
        Column("verdict", N_("Verdict"), [outcome.verdict for *_, outcome in rows]),
        *numbers[:-1],
        Column("check", N_("Governing check"), [outcome.check for *_, outcome in rows]),
        Column("remark", N_("Remark"), remarks),
        Column("level", N_("Level"), [outcome.level for *_, outcome in rows]),
        numbers[-1],
    ]
    return Table("variants", tr("Comparison of the variants"), columns)


def side_by_side_table(compared: Sequence[VariantResult], quantity: int) -> Table:
    """One of QUANTITIES, with a column for each variant. The verdicts go with cs."""
    outcomes = [each.outcomes() for each in compared]
    elements = list(dict.fromkeys(name for found in outcomes for name in found))
    key, label, unit, decimals = QUANTITIES[quantity]
    columns = [Column("element", N_("Element"), elements)]
    for n, (each, found) in enumerate(zip(compared, outcomes, strict=True)):
        values = np.array([found[name].values[quantity] if name in found else np.nan for name in elements])
        columns.append(Column(f"{key} {n}", each.name, values, unit, decimals, key in FACTORS, False))
        if key == "cs":
            verdicts = [found[name].verdict if name in found else None for name in elements]
            columns.append(Column(f"verdict {n}", N_("Verdict"), verdicts))
    return Table("side-by-side", tr(label), columns)
