"""The concrete under the bearings, and whether any of them lifts."""

import math
from dataclasses import replace

import numpy as np
import shapely

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Floats
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.citation import Citation
from pierwright.core.codes.bridge_clauses import LOCAL_PRESSURE
from pierwright.core.codes.ch7_seismic.piers import STEADYING_WEIGHT, local_resistance
from pierwright.core.language import message
from pierwright.core.model.forces import ULTIMATE_STATES, LimitState
from pierwright.core.model.loading import PERMANENT
from pierwright.core.model.pier import PierType
from pierwright.core.working import Step


def spread_under(kind: PierType, number: int, in_use: list[int]) -> float:
    """The side of the square that a bearing's load reaches within the head, clear of its neighbours'."""
    own, others = kind.bearing[number], [kind.bearing[n] for n in in_use if n != number]
    to_edge = min(kind.head_L / 2 - abs(own.x), kind.head_T / 2 - abs(own.y))
    apart = min((max(abs(other.x - own.x), abs(other.y - own.y)) for other in others), default=math.inf)
    return min(2 * to_edge, apart, own.plate + kind.head_height)


def _misses_the_shaft(forces: PierForces, number: int) -> bool:
    """With no head, a plate must stand on the shaft itself."""
    kind, built = forces.pier.kind, forces.body.pieces[0].built
    bearing = kind.bearing[number]
    (x, y), half = built.centroid + np.array([bearing.x, bearing.y]), bearing.plate / 2 - 1e-6
    return not kind.head_height and not built.geometry.whole.covers(shapely.box(x - half, y - half, x + half, y + half))


def for_equilibrium(forces: PierForces, on_bearings: Floats) -> Floats:
    """FZ with the favourable weights of the generated ULS rows lowered from 1 to 0.9."""
    lowered = on_bearings[:, :, 2].copy()
    if not forces.pier.setting.combinations.in_use:
        rows = forces.rows_in(LimitState.ULS)
        steadying = (forces.matrix.factors[rows] == 1) & [case.category in PERMANENT for case in forces.cases]
        lowered[rows] -= (1 - STEADYING_WEIGHT) * steadying @ np.array([case.bearings[:, 2] for case in forces.cases])
    return lowered


def bearing_records(forces: PierForces, on_bearings: Floats, fcd: float) -> list[CheckRecord]:
    rows, kind = forces.rows_in(*ULTIMATE_STATES), forces.pier.kind
    if not len(rows):
        return []
    in_use = [number for seat in forces.pier.seats for number in seat.numbers]
    records = []
    for number in in_use:
        plate, spread, row = (
            kind.bearing[number].plate,
            spread_under(kind, number, in_use),
            rows[on_bearings[rows, number, 2].argmax()],
        )
        if spread < plate - 1e-6 or _misses_the_shaft(forces, number):
            reason = message("Bearing {number} overhangs the head or overlaps another.", number=number + 1)
            records.append(open_question(Check.LOCAL_PRESSURE, LOCAL_PRESSURE, reason))
            continue
        force, resistance = float(on_bearings[row, number, 2]), local_resistance(plate, spread, fcd)
        working = (
            Step("FEd", message("Force on bearing {number}", number=number + 1), force, "kN"),
            Step("Ac0", message("Area of the plate"), plate**2, "m²"),
            Step("Ac1", message("Area that the load spreads to"), min(spread, 3 * plate) ** 2, "m²"),
            Step("FRdu", message("Local resistance"), resistance, "kN", "Ac0 fcd √(Ac1 / Ac0)"),
        )
        record = compared(Check.LOCAL_PRESSURE, LOCAL_PRESSURE, max(force, 0.0), resistance, "kN", *working)
        records.append(replace(record, combination=forces.matrix.names[row], row=int(row)))
    least = for_equilibrium(forces, on_bearings)[rows][:, in_use]
    position, place = np.unravel_index(least.argmin(), least.shape)
    if least.min() < -1e-3:
        pull = round(-float(least.min()))
        reason = message(
            "Bearing {number} lifts with {force} kN. It needs holding down, which is not checked.",
            number=in_use[place] + 1,
            force=pull,
        )
        record = open_question(Check.UPLIFT, Citation(""), reason)
        records.append(replace(record, combination=forces.matrix.names[rows[position]], row=int(rows[position])))
    return records
