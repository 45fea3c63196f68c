"""The governing loads on the bearings of one pier, and their checks against the maker's capacities."""

import math
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.piers.bearings import for_equilibrium
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.citation import Citation
from pierwright.core.codes.bridge_clauses import ELASTIC_CAP
from pierwright.core.codes.ch7_seismic.joints import joint_clause
from pierwright.core.language import Message, message
from pierwright.core.model.devices import Devices
from pierwright.core.model.forces import ULTIMATE_STATES, LimitState
from pierwright.core.model.pier import BearingKind
from pierwright.core.working import Step

STATIC_STATES = (LimitState.ULS, LimitState.ACCIDENTAL)
_LEAST_LIFT = 1e-3  # kN


@dataclass(frozen=True)
class Peak:
    """The greatest of a value, with its row and its bearing counted from 1. It is NaN if there are no rows."""

    value: float = math.nan
    row: int | None = None
    combination: str = ""
    bearing: int = 0

    def naming(self, record: CheckRecord) -> CheckRecord:
        return replace(record, combination=self.combination, row=self.row)


def peak_of(pier: PierResult, values: Floats, rows: Indices, numbers: list[int]) -> Peak:
    """`values` are by combination and bearing."""
    among = values[rows][:, numbers]
    if not among.size:
        return Peak()
    position, place = np.unravel_index(among.argmax(), among.shape)
    row = int(rows[position])
    return Peak(float(among[position, place]), row, pier.forces.matrix.names[row], numbers[place] + 1)


class BearingLoads:
    """Pairs are static, then seismic. `fixed` and `guided` are resultants, and None without such bearings.

    `push` is the greatest ULS force along L on all the bearings together.
    """

    def __init__(self, pier: PierResult) -> None:
        forces, kinds = pier.on_bearings, [bearing.kind for bearing in pier.pier.kind.bearing]
        self.numbers = used = [number for seat in pier.pier.seats for number in seat.numbers]
        self.rows = pier.forces.rows_in(*STATIC_STATES), pier.forces.rows_in(LimitState.SEISMIC)
        ultimate, resultant = pier.forces.rows_in(*ULTIMATE_STATES), np.hypot(forces[:, :, 0], forces[:, :, 1])
        self.down = peak_of(pier, forces[:, :, 2], ultimate, used)
        self.up = peak_of(pier, -for_equilibrium(pier.forces, forces), ultimate, used)
        self.along, self.across = (
            tuple(peak_of(pier, np.abs(forces[:, :, n]), rows, used).value for rows in self.rows) for n in range(2)
        )
        self.fixed, self.guided = (
            peak_of(pier, resultant, ultimate, numbers) if (numbers := [n for n in used if kinds[n] in sort]) else None
            for sort in ({BearingKind.FIXED}, {BearingKind.GUIDED, BearingKind.GUIDED_ACROSS})
        )
        self.push = float(np.abs(forces[pier.forces.rows_in(LimitState.ULS), :, 0].sum(axis=1)).max(initial=0.0))


_KNOWN: WeakKeyDictionary[PierResult, BearingLoads] = WeakKeyDictionary()


def loads_on(pier: PierResult) -> BearingLoads:
    if pier not in _KNOWN:
        _KNOWN[pier] = BearingLoads(pier)
    return _KNOWN[pier]


def _checked(
    check: Check, cited: Citation, peak: Peak, capacity: float | None, missing: Message, symbol: str, formula: str = ""
) -> CheckRecord:
    if math.isnan(peak.value):
        return open_question(check, cited, message("There is no ultimate combination."))
    if capacity is None:
        return peak.naming(open_question(check, cited, missing))
    demand = peak.value if peak.value > _LEAST_LIFT else 0.0
    working = Step(symbol, message("Force on bearing {number}", number=peak.bearing), demand, "kN", formula)
    return peak.naming(compared(check, cited, demand, capacity, "kN", working))


def load_records(pier: PierResult, devices: Devices) -> list[CheckRecord]:
    loads, cited = loads_on(pier), joint_clause("bearing loads", pier.pier.edition)
    cited = cited.noting(ELASTIC_CAP) if pier.capacity else cited
    missing = message("No capacity is given.")
    records = [_checked(Check.BEARING_VERTICAL, cited, loads.down, devices.vertical_capacity, missing, "FZ")]
    for peak, capacity, absent in (
        (loads.fixed, devices.horizontal_capacity_fixed, message("No capacity is given for the fixed bearings.")),
        (loads.guided, devices.horizontal_capacity_guided, message("No capacity is given for the guided bearings.")),
    ):
        if peak:
            records.append(_checked(Check.BEARING_HORIZONTAL, cited, peak, capacity, absent, "FH", "√(FX² + FY²)"))
    if lifts := loads.up.value > _LEAST_LIFT:
        missing = message(
            "Bearing {number} lifts with {force} kN, and no capacity is given.",
            number=loads.up.bearing,
            force=round(loads.up.value),
        )
    if lifts or devices.hold_down_capacity is not None:
        records.append(_checked(Check.HOLD_DOWN, cited, loads.up, devices.hold_down_capacity, missing, "-FZ"))
    return records
