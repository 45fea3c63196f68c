"""How far each wall of a section is used by shear and torsion, for tables and drawings."""

from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.records import Check, CheckRecord
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.shear_state import Rating, ShearState, shear_states
from pierwright.core.model.forces import LimitState
from pierwright.core.section.integration import blocks
from pierwright.core.section.shear.model import shear_model
from pierwright.core.section.shear.webs import Shape
from pierwright.core.units import in_unit

SHEAR_CHECKS = (Check.SHEAR_L, Check.SHEAR_T, Check.SHEAR_RESULTANT, Check.TORSION)


@dataclass(frozen=True)
class WallUse:
    """A wall at its worst panel, in the row that uses it most. Lengths in m, steel in mm²/m and flows in kN/m.

    `name` is its number; the webs of a solid section are L and T, and have no length.
    """

    name: str
    row: int
    middle: Floats
    length: float
    thickness: float
    lever_arm: float
    steel: float
    shear_flow: float
    torsion_flow: float
    cot_theta: float
    cs: float


def sheared_rows(result: SectionResult) -> Indices:
    """The rows that have a factor in shear or torsion, and no such check left open."""
    own = [series for series in result.series if series.check in SHEAR_CHECKS]
    rows = np.concatenate([np.empty(0, np.intp), *(series.rows for series in own)])
    open_rows = np.concatenate([np.empty(0, np.intp), *(series.rows[np.isnan(series.cs)] for series in own)])
    return np.setdiff1d(rows, open_rows)


def worst_sheared_row(result: SectionResult) -> int | None:
    rows = sheared_rows(result)
    least = np.fmin.reduce([result.factors(check)[rows] for check in SHEAR_CHECKS])
    return int(rows[least.argmin()]) if len(rows) else None


def row_in_shear(result: SectionResult, row: int | None) -> int | None:
    """That row or, if it has no shear and no torque, the one that governs them."""
    return row if row is not None and row in sheared_rows(result) else worst_sheared_row(result)


def shear_records(result: SectionResult, row: int | None) -> list[CheckRecord]:
    """The checks in shear and torsion of `row_in_shear`."""
    row = row_in_shear(result, row)
    return [] if row is None else [record for record in result.records_of_row(row) if record.check in SHEAR_CHECKS]


def rated_row(result: SectionResult, row: int) -> tuple[ShearState, Rating]:
    """Every web under all the forces of one row."""
    forces = result.section.forces
    [state] = shear_states(result.built, forces, np.array([row]), forces.limit_states[row] is LimitState.ACCIDENTAL)
    return state, state.rate_all(slice(None), state.shears, True)[0]


def wall_uses(result: SectionResult) -> list[WallUse]:
    """In the order of their numbers. A solid section has its webs along L and T, and a round one the worse of them."""
    forces, rows, worst = result.section.forces, sheared_rows(result), dict[tuple[bool, int], WallUse]()
    is_accidental = np.isin(rows, forces.rows_in(LimitState.ACCIDENTAL))
    groups = ((rows[is_accidental == accidental], accidental) for accidental in np.unique(is_accidental).tolist())
    for state in (state for group in groups for state in shear_states(result.built, forces, *group)):
        for part in blocks(len(state.rows), state.every_web.size):
            rating = state.rate_all(part, state.shears[part], True)[0]
            for number in np.unique(state.webs.numbers).tolist():
                used = np.where(state.webs.numbers == number, rating.used, -1.0)
                if (key := (state.as_one_web, number)) not in worst or used.max() * worst[key].cs > 1:
                    row, web = np.unravel_index(used.argmax(), used.shape)
                    worst[key] = _use(state, rating, part, int(row), int(web))
    if worst and shear_model(result.built).shape is Shape.ROUND:
        return [min(worst.values(), key=lambda use: use.cs)]
    return [worst[key] for key in sorted(worst)]


def _use(state: ShearState, rating: Rating, part: slice, row: int, web: int) -> WallUse:
    webs, used = state.webs, float(rating.used[row, web])
    number, is_wall = int(webs.numbers[web]), state.model.shape is Shape.WALLS
    lines = webs.lines[webs.numbers == number]
    return WallUse(
        name=str(number + 1) if is_wall else "Ø" if state.model.shape is Shape.ROUND else "LT"[number],
        row=int(state.rows[part][row]),
        middle=webs.lines[web].mean(axis=0),
        length=float(np.hypot(*(lines[:, 1] - lines[:, 0]).T).sum()) if is_wall else np.nan,
        thickness=float(webs.width[web]),
        lever_arm=float(state.lever_arm(part, state.every_web)[row, web]),
        steel=in_unit(float(state.steel[web]), "mm²/m"),
        shear_flow=float(rating.flow[row, web]),
        torsion_flow=float(rating.twist[row, web]),
        cot_theta=float(rating.cot[row, web]) if rating.truss[row, web] <= used and used else np.nan,
        cs=1 / used if used else np.inf,
    )
