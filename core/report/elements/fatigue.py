"""Fatigue details: their pictures, tables and method."""

import math
from collections.abc import Iterable

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.elements.fatigue import FatigueDetailsResult
from pierwright.core.figures.fatigue_plots import influence_plot, passage_plot, strength_plot, utilisation_plot
from pierwright.core.language import N_, tr
from pierwright.core.report.elements.view import Listing, Picture, View
from pierwright.core.report.table import Column, Table


def _numbers(values: Iterable[float]) -> Floats:
    return np.array(list(values), dtype=float)


def details_table(result: FatigueDetailsResult) -> Table:
    """The table of the details. Demand and capacity are in MPa, or else the damage and 1."""
    details = result.details
    records = [each.record for each in details]
    least = _numbers(each.extremes.least if each.extremes else math.nan for each in details)
    most = _numbers(each.extremes.most if each.extremes else math.nan for each in details)
    unit = next((record.unit for record in records if record.unit), "")
    columns = [
        Column("number", "#", np.arange(1, len(details) + 1), decimals=0, translated=False),
        Column("detail", N_("Detail"), [each.name for each in details]),
        Column("curve", N_("S-N curve"), [each.detail.curve for each in details]),
        Column("category", N_("Category"), _numbers(each.category for each in details)),
        Column("stress_min", N_("σ min"), least, "MPa", 1),
        Column("stress_max", N_("σ max"), most, "MPa", 1),
        Column("range", "Δσ", most - least, "MPa", 1, translated=False),
        Column("lambda", "λ", _numbers(each.equivalence for each in details), decimals=3, translated=False),
        Column("demand", N_("Demand"), _numbers(record.demand for record in records), unit, 1 if unit else 3),
        Column("capacity", N_("Capacity"), _numbers(record.capacity for record in records), unit, 1),
        Column("cs", "cs", _numbers(record.cs for record in records), is_factor=True),
        Column("verdict", N_("Verdict"), [record.verdict for record in records]),
    ]
    return Table("fatigue-details", tr("Stress ranges"), columns)


def damage_table(result: FatigueDetailsResult) -> Table:
    rows = [(each, load) for each in result.details for load in each.damages]
    columns = [
        Column("detail", N_("Detail"), [each.name for each, _ in rows]),
        Column("load", N_("Load"), [str(load.cycles.name) for _, load in rows]),
        Column("range", N_("Greatest stress range"), _numbers(h.ranges.max(initial=0) for _, h in rows), "MPa", 1),
        Column("cycles", N_("Cycles"), _numbers(load.counts.sum() for _, load in rows), decimals=0),
        Column("damage", N_("Fatigue damage"), _numbers(load.damage.sum() for _, load in rows), decimals=4),
    ]
    return Table("fatigue-damage", tr("Damage by load"), columns)


def cycles_table(result: FatigueDetailsResult) -> Table:
    rows = [(each, load) for each in result.details for load in each.damages]
    ranges, counts, damage = (
        np.concatenate([np.empty(0), *(getattr(load, name) for _, load in rows)])
        for name in ("ranges", "counts", "damage")
    )
    names = [(each.name, str(load.cycles.name), len(load.ranges)) for each, load in rows]
    with np.errstate(divide="ignore", invalid="ignore"):
        endurance = counts / damage
    columns = [
        Column("detail", N_("Detail"), [name for name, _, count in names for _ in range(count)]),
        Column("load", N_("Load"), [load for _, load, count in names for _ in range(count)]),
        Column("range", N_("Stress range"), ranges, "MPa", 2),
        Column("cycles", N_("Cycles"), counts, decimals=0),
        Column("endurance", N_("Cycles to failure"), endurance, decimals=0),
        Column("damage", N_("Fatigue damage"), damage, decimals=5),
    ]
    return Table("fatigue-cycles", tr("Counted cycles"), columns)


VIEW = View(
    pictures=(
        Picture(N_("S-N curves"), strength_plot),
        Picture(N_("All details"), utilisation_plot),
        Picture(N_("Influence line"), influence_plot),
        Picture(N_("Stress history"), passage_plot),
    ),
    listings=(
        Listing("fatigue-details", N_("Stress ranges"), details_table),
        Listing("fatigue-damage", N_("Damage by load"), damage_table),
        Listing("fatigue-cycles", N_("Counted cycles"), cycles_table, long=True),
    ),
    method=(
        N_(
            "For unlimited life the greatest stress range must stay below the constant-amplitude limit, 0.737 times "
            "the category (0.457 in shear), divided by γMf. The λ method compares a damage equivalent range with the "
            "category over γMf. The Palmgren-Miner sum takes the cycles of each passage, counted by rainflow, on the "
            "design S-N curve, and must not exceed 1."
        ),
        N_(
            "Road traffic is fatigue model 1 or 2 for unlimited life, 3 for λ, and 3 or 4 for damage, with one lorry "
            "at a time. Rail traffic, on at most two tracks, is LM71 for unlimited life and for λ, and a mix of "
            "trains for damage. Axles are point loads. Ranges in compression count in full."
        ),
    ),
)
