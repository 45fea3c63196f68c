"""The regularity of the piers under a continuous deck."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pierwright.core.checks.piers.capacity import CapacityDesign
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check, CheckRecord, Verdict, compared
from pierwright.core.codes.bridge_clauses import bridge_clause
from pierwright.core.codes.ch7_seismic.piers import regularity_factor
from pierwright.core.language import message
from pierwright.core.model.settings import Edition
from pierwright.core.working import Step


class Regularity(NamedTuple):
    """Of the piers that hold one deck in one direction."""

    positions: list[int]
    basic: float
    spread: float
    allowed: float


def regular_q(designs: Mapping[int, CapacityDesign], run: range, direction: int) -> Regularity | None:
    """A continuous deck has one behaviour factor: the least of its piers, lowered where they are used unevenly."""
    holding = {}
    for position in run:
        if design := designs.get(position):
            seat = design.forces.pier.seats[-1 if position == run[0] else 0]
            if getattr(seat.unit.restraints[seat.index], ("along", "across")[direction]):
                holding[position] = design
    if len(holding) < 2:
        return None
    found = [design.seismic.directions[direction] for design in holding.values()]
    uses = np.array([each.q * design.use[direction] for each, design in zip(found, holding.values(), strict=True)])
    spread, basic = float(uses.max() / max(uses.min(), 1e-12)), min(each.greatest_q for each in found)
    allowed = max(basic * regularity_factor(spread), 1.0) if spread > 0 else 1.0
    return Regularity(list(holding), basic, spread, allowed)


def regularity_records(piers: Mapping[int, PierResult], run: range, edition: Edition) -> dict[int, list[CheckRecord]]:
    records: dict[int, list[CheckRecord]] = {}
    designs = {position: design for position in run if position in piers and (design := piers[position].capacity)}
    for direction in range(2):
        if (found := regular_q(designs, run, direction)) is None:
            continue
        working = (
            Step("q0", message("Least behaviour factor of the piers"), found.basic),
            Step("r", message("Most over least used pier"), found.spread, "", "max(MEd / MRd) / min(MEd / MRd)"),
            Step("q", message("Greatest behaviour factor"), found.allowed, "", "max(q0 min(2 / r; 1); 1)"),
        )
        advice = message(
            "State a q along {axis} of at most {q}.", axis="LT"[direction], q=math.floor(100 * found.allowed) / 100
        )
        for position in found.positions:
            q, cited = designs[position].seismic.directions[direction].q, bridge_clause("behaviour factor", edition)
            record = compared(Check.REGULARITY, cited, q, found.allowed, "", *working)
            records.setdefault(position, []).append(
                replace(record, reason=str(advice) * (record.verdict is Verdict.FAIL))
            )
    return records
