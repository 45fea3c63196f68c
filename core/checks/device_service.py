"""The antiseismic devices under static actions, in service and at ULS: elastic, and within their travel or play."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from pierwright.core.actions.deck_cut import DeckRun
from pierwright.core.checks.device_movements import TOTAL_FORCE, RowPlace, forces_on_bearings, write_combined
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check, CheckRecord, Verdict, compared, doubted, open_question
from pierwright.core.checks.slow_movements import Sway, write_static_displacement, write_sway
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch7_seismic import isolation
from pierwright.core.language import N_, Message, message
from pierwright.core.model.antiseismic import Dissipator, MountedAt, Restrainer, Rubber
from pierwright.core.model.forces import LimitState
from pierwright.core.model.loading import OF_TRAFFIC, Category
from pierwright.core.model.regions import Axis
from pierwright.core.naming import Named
from pierwright.core.structure.layout import Layout
from pierwright.core.structure.mounting import Row, holding_rows

_CHECKS = {
    LimitState.CHARACTERISTIC: (Check.DEVICE_SERVICE, isolation.IN_SERVICE),
    LimitState.ULS: (Check.DEVICE_ULS, isolation.AT_ULS),
}
_TOTAL_STIFFNESS = Quantity("ΣK", N_("Their stiffness"), "kN/m")
_STIFFNESS = Quantity("K", N_("Stiffness of one device"), "kN/m")
_FORCE = Quantity("F", N_("Force on one device"), "kN")
_MOVEMENT = Quantity("d", N_("Movement of the device"), "mm")


def row_level(placed_row: Row, joint: int = 0) -> Named:
    """The name of a row of devices in the records. `joint` counts the half joints of a span from 1."""
    row, device = placed_row, placed_row.device
    value = f"device-{device.id}-{row.at.value}-{row.direction.value}" + (f"-{joint}" if joint else "")
    texts = {
        MountedAt.BOTH: N_("{device}, along {way}"),
        MountedAt.BACK: N_("{device}, along {way}, back"),
        MountedAt.AHEAD: N_("{device}, along {way}, ahead"),
        MountedAt.HALF_JOINTS: N_("{device}, along {way}, half joint {joint}"),
    }
    return Named(value, message(texts[row.at], device=device.name or device.id, way=row.direction.value, joint=joint))


def joints_of(layout: Layout, row: Row) -> range:
    """The numbers of the half joints that each have such a row, or just 0."""
    support = layout.viaduct.support[row.position]
    count = bool(support.hinge_start) + bool(support.hinge_end)
    return range(1, count + 1) if row.at is MountedAt.HALF_JOINTS else range(1)


def _sharing(place: RowPlace) -> list[Row]:
    """The rows that take a force together. Under a link slab, those of both deck ends do."""
    row, rows = place.row, place.layout.rows[place.row.position]
    if place.in_half_joint:
        return holding_rows(rows, row.direction, None)
    joined = row.at is MountedAt.BOTH or any(row.position in run[1:-1] for run in place.layout.runs)
    there = [r for r in rows if r.at is row.at or (joined and r.at is not MountedAt.HALF_JOINTS)]
    return [r for r in there if r.device.holds and r.direction is row.direction]


def _on_pier(place: RowPlace, pier: PierResult, run: DeckRun, state: LimitState) -> tuple[float, str]:
    """The greatest force of the deck on the bearings of the row, and its combination."""
    index = place.row.position - run.start
    numbers = [number for seat in pier.pier.seats if seat.index == index for number in seat.numbers]
    forces = np.abs(forces_on_bearings(pier, place.row.direction, state)[:, numbers].sum(axis=1))
    return float(forces.max()), pier.forces.matrix.names[int(pier.forces.rows_in(state)[forces.argmax()])]


def _write_force(
    work: Working, place: RowPlace, run: DeckRun, stiffness: float, state: LimitState
) -> tuple[float, str]:
    """Write down the force on one device that holds the deck. Return it, and on a pier its combination."""
    pier, combination = None if place.in_half_joint else place.piers.get(place.row.position), ""
    if pier:
        total, combination = _on_pier(place, pier, run, state)
        work.given(TOTAL_FORCE, total)
    else:
        sides = [place.in_joint(each) for each in (run, place.beyond) if each] if place.in_half_joint else []
        effects = max(sides or [place.effects(run, place.row.position)], key=lambda each: place.combined(each, state))
        write_combined(work, effects, run.is_rail, state)
    work.given(_TOTAL_STIFFNESS, sum(each.stiffness for each in _sharing(place)))
    work.given(_STIFFNESS, stiffness)
    return work.derive(_FORCE, "Ftot K / ΣK"), combination


def _compared(work: Working, state: LimitState, demand: float, capacity: float | None, unit: str) -> CheckRecord:
    check, clause = _CHECKS[state]
    if capacity is None and math.isfinite(demand):
        reason = message("None is given; {length} mm are needed.", length=math.ceil(demand))
        return replace(open_question(check, clause.under(work.edition), reason), working=work.steps)
    return compared(check, clause.under(work.edition), demand, capacity or 0.0, unit, *work.steps)


def _holding(place: RowPlace, run: DeckRun, device: Dissipator | Rubber, state: LimitState) -> CheckRecord:
    """A dissipator must stay below its yield force and rubber within its travel, and each within its greatest force."""
    work = Working(place.layout.edition)
    force, combination = _write_force(work, place, run, device.stiffness, state)
    records = [_compared(work, state, force, device.capacity, "kN")] if device.capacity else []
    if isinstance(device, Dissipator):
        yield_force = work.given(isolation.YIELD_FORCE, device.yield_force)
        records.append(_compared(work, state, force, yield_force, "kN"))
    else:
        movement = work.derive(_MOVEMENT, "F / K")
        records.append(_compared(work, state, movement, device.travel, "mm"))
    return replace(min(records, key=lambda record: record.rank), combination=combination)


def _slides(place: RowPlace, run: DeckRun) -> bool:
    """Whether nothing holds the deck beside the row, in its direction."""
    row, layout = place.row, place.layout
    if place.in_half_joint:
        free = layout.viaduct.support[row.position].hinge_slides and place.joint == joints_of(layout, row)[-1]
        return free and row.direction is Axis.L and not layout.half_joint_stiffness(row.position, Axis.L)
    restraint = run.unit.restraints[row.position - run.start]
    return not (restraint.along if row.direction is Axis.L else restraint.across)


def _sways(place: RowPlace, run: DeckRun, state: LimitState) -> list[Sway]:
    """What the loads move across a row that does not hold the deck. NaN where the static model cannot tell it."""
    row, position = place.row, place.row.position
    if place.in_half_joint:
        if _slides(place, run):
            return [place.deck_sway(run, state), place.deck_sway(place.beyond or run, state)]
        spring = place.layout.half_joint_stiffness(position, row.direction)
        spring = spring or place.layout.viaduct.support[position].hinge_stiffness or math.inf
        return [Sway(bearings=1000 * place.combined(place.in_joint(run), state) / spring)]
    if not _slides(place, run):
        return [Sway(bearings=place.in_bearings(run, position, state))]
    if row.direction is Axis.T:
        return [Sway(bearings=math.nan)]
    return [place.deck_sway(run, state), place.pier_sway(position, state)]


def _following(place: RowPlace, run: DeckRun, state: LimitState) -> CheckRecord:
    """A damper or a lock-up device follows slow movements freely, and a restrainer must not touch."""
    work, device = Working(place.layout.edition), place.row.device
    # Where the deck is held, the forces there already tell the effect of temperature.
    is_free = _slides(place, run) and place.row.direction is Axis.L
    if is_free:
        place.write_free_movements(work)
    movement = write_sway(work, _sways(place, run, state))
    if is_free:
        movement = write_static_displacement(work, place.is_rail, ultimate=state is LimitState.ULS)
    return _compared(work, state, movement, device.gap if isinstance(device, Restrainer) else device.travel, "mm")


def _doubts(place: RowPlace, run: DeckRun) -> list[Message]:
    """Why the demand may be greater."""
    pier = place.piers.get(place.row.position)
    if pier is None or place.in_half_joint or not place.row.device.holds:
        return run.doubts
    kinds = {case.category for case in pier.forces.cases}
    missing = not (Category.WIND in kinds and kinds & set(OF_TRAFFIC))
    shared = place.row.direction is Axis.L and any(restraint.shared for restraint in run.unit.restraints)
    return [message("The wind or the traffic is missing on this pier.")] * missing + run.doubts[-1:] * shared


def _record(place: RowPlace, state: LimitState) -> CheckRecord:
    run, device, position = place.run, place.row.device, place.row.position
    check, clause = _CHECKS[state]
    not_checked = partial(open_question, check, clause.under(place.layout.edition))
    has_pier = place.layout.viaduct.support[position].pier_type
    if run is None or (has_pier and position not in place.piers):
        return not_checked(message("The forces in service need a pier with a result under this deck."))
    if any(not len(place.piers[n].forces.rows_in(state)) for n in place.supports if n in place.piers):
        lacking = message("There is no characteristic combination.")
        return not_checked(message("There is no ultimate combination.") if state is LimitState.ULS else lacking)
    unknown = not_checked(message("The static model does not tell how the deck moves here."))
    if place.row.direction is Axis.L and not place.is_known:
        return unknown
    if isinstance(device, Dissipator | Rubber):
        record = _holding(place, run, device, state)
    else:
        record = _following(place, run, state)
    if record.verdict is Verdict.NOT_CHECKED and not record.reason:
        return unknown
    return doubted(record, _doubts(place, run))


def static_records(layout: Layout, piers: Mapping[int, PierResult]) -> dict[int, list[CheckRecord]]:
    """By support, a record for each row of devices in service, then one for each row that isolates at ULS."""
    return {
        position: [
            replace(_record(RowPlace(layout, piers, row, joint), state), level=row_level(row, joint))
            for state in _CHECKS
            for row in rows
            if row.device.isolates or state is not LimitState.ULS
            for joint in joints_of(layout, row)
        ]
        for position, rows in enumerate(layout.rows)
        if rows
    }
