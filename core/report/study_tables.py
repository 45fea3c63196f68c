"""The tables of the warnings, the quantities and the codes compared."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.language import N_, tr
from pierwright.core.model.project import Project
from pierwright.core.report.table import Column, Table, joined
from pierwright.core.studies.editions import EDITIONS, Compared, Difference, Editions
from pierwright.core.studies.input_warnings import InputWarning
from pierwright.core.studies.margins import Margin
from pierwright.core.studies.places import place_of
from pierwright.core.studies.quantities import Amount, Quantities

# The attribute of an amount, the column key, the label, the unit and the decimals.
_MEASURES = (
    ("length", "length_m", N_("Length"), "m", 1),
    ("concrete", "concrete_m3", N_("Concrete"), "m³", 1),
    ("bars", "bars_kg", N_("Bars"), "kg", 0),
    ("stirrups", "stirrups_kg", N_("Stirrups"), "kg", 0),
    ("ratio", "steel_kg_per_m3", N_("Steel"), "kg/m³", 0),
    ("formwork", "formwork_m2", N_("Formwork"), "m²", 1),
    ("structural_steel", "structural_steel_kg", N_("Steelwork"), "kg", 0),
)


def warnings_table(project: Project, warnings: Sequence[InputWarning]) -> Table:
    columns = [
        Column("kind", N_("Kind"), [warning.kind for warning in warnings]),
        Column("place", N_("Place"), [place_of(project, warning.path) for warning in warnings]),
        Column("warning", N_("Warning"), [str(warning.text) for warning in warnings]),
    ]
    return Table("warnings", tr("Warnings"), columns)


def _amounts_table(amounts: Sequence[Amount], title: str) -> Table:
    numbers = [
        Column(key, label, np.array([getattr(amount, name) for amount in amounts], dtype=float), unit, decimals)
        for name, key, label, unit, decimals in _MEASURES
    ]
    columns = [
        Column("element", N_("Element"), [amount.element for amount in amounts]),
        Column("part", N_("Part"), [amount.part for amount in amounts]),
        *numbers,
        Column("remark", N_("Remark"), [amount.remark for amount in amounts]),
    ]
    return Table("quantities", title, columns)


def _scopes(found: Quantities) -> dict[str, Table]:
    return {
        "total": _amounts_table(found.totals(), tr("Totals")),
        "element": _amounts_table(found.by_element(), tr("By element")),
        "part": _amounts_table(found.items, tr("By part")),
        "per-metre": _amounts_table(found.per_metre, tr("Sections, per metre")),
    }


def quantities_table(found: Quantities) -> Table:
    """For programs: every scope in one table."""
    return replace(joined("scope", N_("Scope"), list(_scopes(found).items())), title=tr("Quantities"))


def quantities_tables(found: Quantities) -> dict[str, Table]:
    """For people: by scope, without the columns that are empty."""
    tables = {}
    for scope, table in _scopes(found).items():
        first, *others = table.columns
        columns = [c for c in others if any(c.cells())]
        if scope == "per-metre":
            columns = [
                replace(c, unit=f"{c.unit}/m", decimals=2 if c.decimals else 1) if c.unit in ("m³", "kg", "m²") else c
                for c in columns
                if c.key != "length_m"
            ]
        tables[scope] = replace(table, columns=[first, *columns])
    return tables


def _by_edition(margins: Sequence[Sequence[Margin | None]], verdicts: Sequence[Sequence[object]]) -> list[Column]:
    columns = []
    for n, edition in enumerate(EDITIONS):
        factors = np.array([margin.cs if (margin := own[n]) else math.nan for own in margins], dtype=float)
        columns.append(Column(f"cs_{edition.value}", edition.label, factors, is_factor=True, translated=False))
        columns.append(Column(f"verdict_{edition.value}", N_("Verdict"), [own[n] for own in verdicts]))
    return columns


def editions_table(rows: Sequence[Compared], title: str = "") -> Table:
    verdicts = [[margin and margin.verdict for margin in row.margins] for row in rows]
    clauses = [[margin.clause if margin else "" for margin in row.margins] for row in rows]
    columns = [
        Column("element", N_("Element"), [row.element.name for row in rows]),
        Column("check", N_("Check"), [row.check for row in rows]),
        Column("difference", N_("Difference"), [row.difference for row in rows]),
        *_by_edition([row.margins for row in rows], verdicts),
        Column("borrowed", N_("In the Eurocode column"), [tr("Italian rule") * row.borrows for row in rows]),
        *(
            Column(f"clause_{e.value}", f"{tr('Clause')}, {e.label}", [own[n] for own in clauses], translated=False)
            for n, e in enumerate(EDITIONS)
        ),
    ]
    return Table("editions", title or tr("Codes compared"), columns)


def elements_by_edition_table(compared: Editions) -> Table:
    """The least factor and the verdict of each element."""
    elements = compared.elements
    least = [[found[2] if (found := m.least_safe([e])) else None for m in compared.margins] for e in elements]
    verdicts = [[m.verdict([e]) if e in m.of else None for m in compared.margins] for e in elements]
    columns = [
        Column("element", N_("Element"), [element.name for element in elements]),
        *_by_edition(least, verdicts),
        Column("difference", N_("Difference"), [Difference.VERDICT if len(set(v)) > 1 else None for v in verdicts]),
    ]
    return Table("elements-by-edition", tr("By element"), columns)


def differing_table(compared: Editions) -> Table:
    """The weightiest differences first."""
    rows = [row for kind in Difference for row in compared.rows if row.difference is kind]
    return editions_table(rows, tr("Differences"))
