"""The concrete under the bearings, and whether any of them lifts."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from pierwright.core.actions.cases import FZ
from pierwright.core.actions.permanent import weight_parts
from pierwright.core.analysis.combinations import permanent_factor
from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.records import Check, CheckRecord, Verdict, compared, open_question
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch2_safety.combinations import EQUILIBRIUM, WEIGHTS_BY_SPAN
from pierwright.core.codes.ch4_concrete.local_pressure import LOCAL_PRESSURE, F_Rdu
from pierwright.core.codes.ch5_bridges.factors import factors_of
from pierwright.core.language import N_, message
from pierwright.core.model.forces import ULTIMATE_STATES, LimitState
from pierwright.core.model.loading import PERMANENT
from pierwright.core.model.pier import PierType

_LEAST_LIFT = 1e-3  # kN
_LIFTING_WEIGHT = Quantity("Gdst", N_("Factored weights that lift it"), "kN")
_LIFTING_REST = Quantity("Qdst", N_("Other factored actions, upwards"), "kN")
_LIFTING = Quantity("Rdst", N_("Loads that lift it"), "kN")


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


class _Equilibrium(NamedTuple):
    """The vertical forces in kN by combination and bearing: weights down, weights up, and all else upwards."""

    holding: Floats
    lifting: Floats
    others: Floats

    @property
    def net(self) -> Floats:
        return self.holding - self.lifting - self.others


def _equilibrium(forces: PierForces, on_bearings: Floats) -> _Equilibrium:
    """The generated ULS rows take their weights with column EQU. All other rows keep their own factors."""
    pier, weights = forces.pier, {n: case for n, case in enumerate(forces.cases) if case.category in PERMANENT}
    each = forces.matrix.factors[:, list(weights), None] * [case.bearings[:, FZ] for case in weights.values()]
    holding, lifting = np.maximum(each, 0.0).sum(axis=1), np.maximum(-each, 0.0).sum(axis=1)
    others = holding - lifting - on_bearings[:, :, FZ]
    if not pier.setting.combinations.in_use:
        rows, EQU = forces.rows_in(LimitState.ULS), factors_of(pier.setting.rail is not None).EQU
        parts = [(permanent_factor(EQU, c.category), part) for c in weights.values() for part in weight_parts(pier, c)]
        holding[rows] = sum(gamma.favourable * np.maximum(part[:, FZ], 0.0) for gamma, part in parts)
        lifting[rows] = sum(gamma.unfavourable * np.maximum(-part[:, FZ], 0.0) for gamma, part in parts)
    return _Equilibrium(holding, lifting, others)


def for_equilibrium(forces: PierForces, on_bearings: Floats) -> Floats:
    """The least FZ by combination and bearing: under column EQU or column A1, as a hold-down device needs (C2.6.1)."""
    return np.minimum(_equilibrium(forces, on_bearings).net, on_bearings[:, :, FZ])


def _local_pressure(forces: PierForces, number: int, in_use: list[int], force: float, fcd: float) -> CheckRecord:
    kind, cited = forces.pier.kind, LOCAL_PRESSURE.under(forces.pier.edition)
    plate, spread = kind.bearing[number].plate, spread_under(kind, number, in_use)
    if spread < plate - 1e-6 or _misses_the_shaft(forces, number):
        reason = message("Bearing {number} overhangs the head or overlaps another.", number=number + 1)
        return open_question(Check.LOCAL_PRESSURE, cited, reason)
    work = Working(forces.pier.edition)
    work.given(Quantity("FEd", message("Force on bearing {number}", number=number + 1), "kN"), force)
    resistance = work.apply(F_Rdu, A_c0=plate**2, A_c1=spread**2, f_cd=fcd)
    return compared(Check.LOCAL_PRESSURE, cited, max(force, 0.0), resistance, "kN", *work.steps)


def _uplift(forces: PierForces, on_bearings: Floats, rows: Indices, in_use: list[int]) -> CheckRecord:
    """The bearing that lifts most or, if none does, the one that is nearest to it."""
    found = _Equilibrium(*(values[rows][:, in_use] for values in _equilibrium(forces, on_bearings)))
    lifts = found.net.min() < -_LEAST_LIFT
    # A bearing that nothing holds down, and that stays down, has no ratio.
    use = np.divide(found.lifting + found.others, found.holding, np.zeros_like(found.net), where=found.holding > 0)
    place = np.unravel_index(found.net.argmin() if lifts else use.argmax(), use.shape)
    row, number, edition = int(rows[place[0]]), in_use[place[1]] + 1, forces.pier.edition
    work = Working(edition, _LIFTING_WEIGHT.step(found.lifting[place]), _LIFTING_REST.step(found.others[place]))
    demand = max(work.derive(_LIFTING, "Gdst + Qdst"), 0.0)
    holding = Quantity("Rstb", message("Factored weights that hold bearing {number} down", number=number), "kN")
    capacity = work.given(holding, float(found.holding[place]))
    cited, remarks = EQUILIBRIUM.under(edition), []
    if forces.matrix.limit_states[row] is LimitState.ULS and not forces.pier.setting.combinations.in_use:
        table = factors_of(forces.pier.setting.rail is not None).gamma_clause
        cited = cited.with_also(table.under(edition)).noting(WEIGHTS_BY_SPAN)
        remarks.append(message("The weights take column EQU, whatever their factors in this combination."))
    record = compared(Check.UPLIFT, cited, demand if lifts else min(demand, capacity), capacity, "kN", *work.steps)
    if record.verdict is Verdict.FAIL:
        text = N_("Bearing {number} lifts with {force} kN. Hold it down, and give the capacity of the device.")
        remarks.insert(0, message(text, number=number, force=round(demand - capacity)))
    return replace(record, combination=forces.matrix.names[row], row=row, reason=" ".join(map(str, remarks)))


def bearing_records(forces: PierForces, on_bearings: Floats, fcd: float) -> list[CheckRecord]:
    rows = forces.rows_in(*ULTIMATE_STATES)
    if not len(rows):
        return []
    in_use = [number for seat in forces.pier.seats for number in seat.numbers]
    records = []
    for number in in_use:
        row = int(rows[on_bearings[rows, number, FZ].argmax()])
        record = _local_pressure(forces, number, in_use, float(on_bearings[row, number, FZ]), fcd)
        is_made = record.verdict is not Verdict.NOT_CHECKED
        records.append(replace(record, combination=forces.matrix.names[row], row=row) if is_made else record)
    # Without the weight of the deck the pier is not checked, and its bearings would only seem to lift.
    if any(case.category in PERMANENT and case.bearings.any() for case in forces.cases):
        records.append(_uplift(forces, on_bearings, rows, in_use))
    return records
