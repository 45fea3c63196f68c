"""The proposals of the designer. Their ids and column keys are public: add to them, change none."""

import numpy as np

from pierwright.core.checks.records import CheckRecord, factor_text
from pierwright.core.design.proposal import Design, DesignedPart, Obstacle, Proposal
from pierwright.core.language import N_, number, tr
from pierwright.core.model.foundation import CapBars
from pierwright.core.model.reinforcement import BarRule
from pierwright.core.report.descriptions import bars_text, stirrups_text
from pierwright.core.report.table import Column, Table

_MOST_NAMED = 4


def _bars_text(rule: BarRule) -> str:
    layers = getattr(rule, "layers", 1)
    return tr("{bars}, {count} layers", bars=bars_text(rule), count=layers) if layers > 1 else bars_text(rule)


def steel_text(part: DesignedPart) -> str:
    steel = part.steel
    if isinstance(steel, CapBars):
        return f"{steel.layers} × " * (steel.layers > 1) + f"Ø{number(steel.diameter)}/{number(100 * steel.pitch)}"
    bars = [_bars_text(rule) for rule in steel.bars[:_MOST_NAMED]]
    extras = []
    if stirrups := steel.transverse_steel:
        ties = {"along": stirrups.ties_L, "across": stirrups.ties_T, "size": stirrups.tie_diameter or stirrups.diameter}
        extras += [tr("{count} legs", count=stirrups.legs_per_wall)] * (stirrups.legs_per_wall != 2)
        extras += [tr("{along} + {across} ties Ø{size}", **ties)] * bool(stirrups.ties_L + stirrups.ties_T)
        if stirrups.tie_spacing:
            extras.append(
                tr("ties Ø{size} at most every {spacing} cm", size=ties["size"], spacing=100 * stirrups.tie_spacing)
            )
        extras += [tr("drawn ties: {count}", count=len(stirrups.drawn))] * bool(stirrups.drawn)
    return "; ".join([*bars, ", ".join([stirrups_text(steel.stirrups), *extras])])


def obstacle_text(obstacle: Obstacle) -> str:
    if not isinstance(record := obstacle.cause, CheckRecord):
        return f"{obstacle.part}: {record}"
    place = ", ".join(filter(None, [record.level.label if record.level else "", record.combination]))
    check = record.check.label + f" ({place})" * bool(place)
    if np.isnan(record.cs):
        return f"{obstacle.part}: {check}, {record.verdict.label}. {record.reason}"
    text = N_("{part}: nothing that can be built passes. {check}: at best cs = {cs}.")
    return tr(text, part=obstacle.part, check=check, cs=factor_text(record.cs))


def _summary(proposal: Proposal) -> str:
    parts = proposal.parts
    return " | ".join(map(steel_text, parts)) if len(parts) <= _MOST_NAMED else tr("Parts: {count}", count=len(parts))


def candidates_table(found: Design) -> Table:
    """Candidate 0 is what the project has now."""
    rows = [found.present, *found.candidates]
    worst = [each.governing for each in rows]
    lengths = np.array([each.pile_length or np.nan for each in rows])
    remarks = [
        " ".join([record.reason if record else "", *map(str, each.remarks)]).strip()
        for each, record in zip(rows, worst, strict=True)
    ]
    columns = [
        Column("candidate", "#", np.arange(len(rows)), decimals=0, translated=False),
        Column("verdict", N_("Verdict"), [each.verdict for each in rows]),
        Column(
            "steel", N_("Steel"), np.array([each.weight for each in rows]), found.unit, 1 if "/" in found.unit else 0
        ),
        Column("unit", N_("Unit"), [found.unit] * len(rows)),
        Column("pile_length_m", N_("Pile length"), lengths, "m", 1),
        Column("cs", "cs", np.array([record.cs if record else np.nan for record in worst]), is_factor=True),
        Column("check", N_("Governing check"), [record.check if record else None for record in worst]),
        Column("layout", N_("Layout"), [f"{tr('Now')}: {_summary(rows[0])}", *map(_summary, rows[1:])]),
        Column("remark", N_("Remark"), remarks),
    ]
    return Table("design", tr("Candidates"), columns)


def parts_table(proposal: Proposal, unit: str) -> Table:
    parts = proposal.parts
    columns = [
        Column("part", N_("Part"), [str(part.name) for part in parts]),
        Column("length_m", N_("Length"), np.array([part.length or np.nan for part in parts]), "m", 1),
        Column("steel", N_("Steel"), np.array([part.weight for part in parts]), unit, 0),
        Column("layout", N_("Layout"), [steel_text(part) for part in parts]),
    ]
    return Table("design-parts", tr("Parts"), columns)
