"""The governing loads on the bearings of one pier, and their checks against the maker's capacities."""

import math
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np

from pierwright.core.actions.cases import FX, FY, FZ
from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.piers.bearings import for_equilibrium
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.citation import Citation
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch5_bridges.factors import RAIL
from pierwright.core.codes.ch5_bridges.restraints import RESTRAINTS
from pierwright.core.codes.ch7_seismic.joints import BOTH_DIRECTIONS, FIXED_BEARINGS
from pierwright.core.language import Message, message
from pierwright.core.model.devices import Devices
from pierwright.core.model.forces import ULTIMATE_STATES, LimitState
from pierwright.core.model.pier import BearingKind

STATIC_STATES = (LimitState.ULS, LimitState.ACCIDENTAL)
_LEAST_LIFT = 1e-3  # kN
NO_ULTIMATE_ROWS = message("There is no ultimate combination.")


@dataclass(frozen=True)
class Peak:
    """The greatest of a value, with its row and the index of its bearing. It is NaN if there are no rows."""

    value: float = math.nan
    row: int | None = None
    combination: str = ""
    index: int = 0

    def naming(self, record: CheckRecord) -> CheckRecord:
        return replace(record, combination=self.combination, row=self.row)


def peak_of(pier: PierResult, values: Floats, rows: Indices, numbers: list[int]) -> Peak:
    """The greatest of `values`, which are by combination and bearing, among some rows and bearings."""
    among = values[rows][:, numbers]
    if not among.size:
        return Peak()
    position, place = np.unravel_index(among.argmax(), among.shape)
    row = int(rows[position])
    return Peak(float(among[position, place]), row, pier.forces.matrix.names[row], numbers[place])


class BearingLoads:
    """The greatest forces on one bearing of a pier, in kN. Pairs are static, then seismic.

    `fixed` and `guided` are resultants, and None without such bearings. `total_along` is the greatest ULS force along
    L on all the bearings together.
    """

    def __init__(self, pier: PierResult) -> None:
        forces, kinds = pier.on_bearings, [bearing.kind for bearing in pier.pier.kind.bearing]
        self.numbers = used = [number for seat in pier.pier.seats for number in seat.numbers]
        self.rows = pier.forces.rows_in(*STATIC_STATES), pier.forces.rows_in(LimitState.SEISMIC)
        ultimate, resultant = pier.forces.rows_in(*ULTIMATE_STATES), np.hypot(forces[:, :, FX], forces[:, :, FY])
        self.down = peak_of(pier, forces[:, :, FZ], ultimate, used)
        self.up = peak_of(pier, -for_equilibrium(pier.forces, forces), ultimate, used)
        self.along, self.across = (
            tuple(peak_of(pier, np.abs(forces[:, :, n]), rows, used).value for rows in self.rows) for n in (FX, FY)
        )
        self.fixed, self.guided = (
            peak_of(pier, resultant, ultimate, numbers) if (numbers := [n for n in used if kinds[n] in sort]) else None
            for sort in ({BearingKind.FIXED}, {BearingKind.GUIDED, BearingKind.GUIDED_ACROSS})
        )
        totals = forces[pier.forces.rows_in(LimitState.ULS), :, FX].sum(axis=1)
        self.total_along = float(np.abs(totals).max(initial=0.0))


_KNOWN: WeakKeyDictionary[PierResult, BearingLoads] = WeakKeyDictionary()


def loads_on(pier: PierResult) -> BearingLoads:
    if pier not in _KNOWN:
        _KNOWN[pier] = BearingLoads(pier)
    return _KNOWN[pier]


def _cited(pier: PierResult, row: int | None) -> Citation:
    """The clause that gives the forces of a row."""
    if row is not None and pier.forces.matrix.limit_states[row] is LimitState.SEISMIC:
        return FIXED_BEARINGS.under(pier.pier.edition)
    return (RAIL.combinations if pier.pier.setting.rail else RESTRAINTS).under(pier.pier.edition)


def _checked(check: Check, pier: PierResult, peak: Peak, capacity: float | None, missing: Message) -> CheckRecord:
    cited, work = _cited(pier, peak.row), Working(pier.pier.edition)
    if peak.row is None:
        return open_question(check, cited, NO_ULTIMATE_ROWS)
    if capacity is None:
        return peak.naming(open_question(check, cited, missing))
    meaning = message("Force on bearing {number}", number=peak.index + 1)
    if check is Check.BEARING_HORIZONTAL:
        along, across = pier.on_bearings[peak.row, peak.index, [FX, FY]].tolist()
        work.given(Quantity("FX", message("Force along L"), "kN"), along)
        work.given(Quantity("FY", message("Force along T"), "kN"), across)
        demand = work.derive(Quantity("FH", meaning, "kN"), "√(FX² + FY²)")
        if pier.capacity and peak.row in pier.forces.rows_in(LimitState.SEISMIC) and min(abs(along), abs(across)) > 1:
            cited = cited.noting(BOTH_DIRECTIONS)
    else:
        force = Quantity("-FZ" if check is Check.HOLD_DOWN else "FZ", meaning, "kN")
        demand = work.given(force, peak.value if peak.value > _LEAST_LIFT else 0.0)
    return peak.naming(compared(check, cited, demand, capacity, "kN", *work.steps))


def load_records(pier: PierResult, devices: Devices) -> list[CheckRecord]:
    """The checks of the vertical and horizontal capacities, and of the hold-down where a bearing lifts."""
    loads, missing = loads_on(pier), message("No capacity is given.")
    records = [_checked(Check.BEARING_VERTICAL, pier, loads.down, devices.vertical_capacity, missing)]
    for peak, capacity, absent in (
        (loads.fixed, devices.horizontal_capacity_fixed, message("No capacity is given for the fixed bearings.")),
        (loads.guided, devices.horizontal_capacity_guided, message("No capacity is given for the guided bearings.")),
    ):
        if peak:
            records.append(_checked(Check.BEARING_HORIZONTAL, pier, peak, capacity, absent))
    if lifts := loads.up.value > _LEAST_LIFT:
        missing = message(
            "Bearing {number} lifts with {force} kN, and no capacity is given.",
            number=loads.up.index + 1,
            force=round(loads.up.value),
        )
    if lifts or devices.hold_down_capacity is not None:
        records.append(_checked(Check.HOLD_DOWN, pier, loads.up, devices.hold_down_capacity, missing))
    return records
