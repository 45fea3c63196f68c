"""The regularity of the piers under a continuous deck."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pierwright.core.checks.piers.capacity import CapacityDesign
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check, CheckRecord, Verdict, compared
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch7_seismic import behaviour
from pierwright.core.language import message
from pierwright.core.model.settings import Edition
from pierwright.core.working import Step


class Regularity(NamedTuple):
    """The piers that hold one deck in one direction, and the greatest q that they allow it."""

    positions: list[int]
    allowed: float
    working: tuple[Step, ...]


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
    if not (uses > 0).all():  # a pier without a resistance leaves the deck no ductility to count on
        return Regularity(list(holding), 1.0, ())
    work = Working(next(iter(holding.values())).edition)
    work.apply(behaviour.r_tilde, r_max=float(uses.max()), r_min=float(uses.min()))
    work.apply(behaviour.K_R)
    allowed = work.apply(behaviour.q_lim, q_0=min(each.greatest_q for each in found))
    return Regularity(list(holding), allowed, work.steps)


def regularity_records(piers: Mapping[int, PierResult], run: range, edition: Edition) -> dict[int, list[CheckRecord]]:
    records: dict[int, list[CheckRecord]] = {}
    designs = {position: design for position in run if position in piers and (design := piers[position].capacity)}
    for direction in range(2):
        if (found := regular_q(designs, run, direction)) is None:
            continue
        advice = message(
            "State a q along {axis} of at most {q}.", axis="LT"[direction], q=math.floor(100 * found.allowed) / 100
        )
        for position in found.positions:
            q, cited = designs[position].seismic.directions[direction].q, behaviour.REGULARITY.under(edition)
            record = compared(Check.REGULARITY, cited, q, found.allowed, "", *found.working)
            records.setdefault(position, []).append(
                replace(record, reason=str(advice) * (record.verdict is Verdict.FAIL))
            )
    return records
