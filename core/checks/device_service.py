"""The antiseismic devices under the characteristic combinations: elastic, and within their travel or free play."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from pierwright.core.actions.deck_cut import DeckRun
from pierwright.core.checks.device_movements import RowPlace, in_service
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check, CheckRecord, Verdict, compared, doubted, open_question
from pierwright.core.citation import Citation, Unread
from pierwright.core.codes.ch7_seismic.joints import TRAVEL_TEMPERATURE
from pierwright.core.language import N_, Message, message
from pierwright.core.model.antiseismic import Dissipator, MountedAt, Restrainer, Rubber
from pierwright.core.model.forces import LimitState
from pierwright.core.model.loading import OF_TRAFFIC, Category
from pierwright.core.model.regions import Axis
from pierwright.core.naming import Named
from pierwright.core.structure.layout import Layout
from pierwright.core.structure.mounting import Row, holding_rows
from pierwright.core.working import Step

IN_SERVICE = Unread(
    "in-service",
    N_(
        "Antiseismic devices in service: that they stay elastic, or within their travel or free play, under the "
        "characteristic combination is this program's reading of NTC 7.10.4."
    ),
)
_CLAUSE = Citation("NTC 2.5.3, 7.10.4", (IN_SERVICE,))


def row_level(placed_row: Row, joint: int = 0) -> Named:
    """`joint` counts the half joints of a span from 1."""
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


def _open(reason: Message) -> CheckRecord:
    return open_question(Check.DEVICE_SERVICE, _CLAUSE, reason)


def _sharing(place: RowPlace) -> list[Row]:
    """The rows that take a force together. Under a link slab, those of both deck ends do."""
    row, rows = place.row, place.layout.rows[place.row.position]
    if place.in_half_joint:
        return holding_rows(rows, row.direction, None)
    joined = row.at is MountedAt.BOTH or any(row.position in run[1:-1] for run in place.layout.runs)
    there = [r for r in rows if r.at is row.at or (joined and r.at is not MountedAt.HALF_JOINTS)]
    return [r for r in there if r.device.holds and r.direction is row.direction]


def _on_pier(place: RowPlace, pier: PierResult, run: DeckRun) -> tuple[float, int]:
    """The greatest force of the deck on the bearings of the row, and its combination."""
    index = place.row.position - run.start
    numbers = [number for seat in pier.pier.seats if seat.index == index for number in seat.numbers]
    forces = np.abs(in_service(pier, place.row.direction)[:, numbers].sum(axis=1))
    return float(forces.max()), int(pier.forces.rows_in(LimitState.CHARACTERISTIC)[forces.argmax()])


def _holding(place: RowPlace, run: DeckRun, device: Dissipator | Rubber) -> CheckRecord:
    pier = None if place.in_half_joint else place.piers.get(place.row.position)
    steps: list[Step] = []
    if pier:
        total, row = _on_pier(place, pier, run)
    else:
        sides = [place.in_joint(each) for each in (run, place.beyond) if each] if place.in_half_joint else []
        effects = max(sides or [place.effects(run, place.row.position)], key=lambda e: e.characteristic(run.is_rail))
        total, row, steps = effects.characteristic(run.is_rail), None, effects.steps()
    stiffness = sum(each.stiffness for each in _sharing(place))
    force = total * device.stiffness / stiffness
    steps += [
        Step("Fk", message("Characteristic force on all the devices there"), total, "kN"),
        Step("ΣK", message("Their stiffness"), stiffness, "kN/m"),
        Step("F", message("Force on one device"), force, "kN", "Fk K / ΣK"),
    ]
    if isinstance(device, Dissipator):
        steps.append(Step("Fy", message("Yield force Fy"), device.yield_force, "kN"))
        record = compared(Check.DEVICE_SERVICE, _CLAUSE, force, device.yield_force, "kN", *steps)
    else:
        steps.append(Step("d", message("Displacement in service"), 1000 * force / device.stiffness, "mm", "F / K"))
        record = _within(device.travel, _CLAUSE, steps)
    return replace(record, combination=pier.forces.matrix.names[row]) if pier and row is not None else record


def _within(room: float | None, cited: Citation, steps: list[Step]) -> CheckRecord:
    """The last step is the movement."""
    if room is None and math.isfinite(steps[-1].value):
        reason = message("None is given; {length} mm are needed.", length=math.ceil(steps[-1].value))
        return replace(_open(reason), working=tuple(steps))
    return compared(Check.DEVICE_SERVICE, cited, steps[-1].value, room or 0.0, "mm", *steps)


def _slides(place: RowPlace, run: DeckRun) -> bool:
    """Whether nothing holds the deck beside the row, in its direction."""
    row, layout = place.row, place.layout
    if place.in_half_joint:
        free = layout.viaduct.support[row.position].hinge_slides and place.joint == joints_of(layout, row)[-1]
        return free and row.direction is Axis.L and not layout.half_joint_stiffness(row.position, Axis.L)
    restraint = run.unit.restraints[row.position - run.start]
    return not (restraint.along if row.direction is Axis.L else restraint.across)


def _under_loads(place: RowPlace, run: DeckRun) -> float:
    """The movement across a row that does not hold the deck. NaN where the static model cannot tell it."""
    row, position = place.row, place.row.position
    along, support = row.direction is Axis.L, place.layout.viaduct.support[position]
    if place.in_half_joint:
        spring = place.layout.half_joint_stiffness(position, row.direction)
        if _slides(place, run):
            return place.sway(run) + place.sway(place.beyond or run)
        spring = spring or support.hinge_stiffness or math.inf
        return 1000 * place.in_joint(run).characteristic(run.is_rail) / spring
    if not _slides(place, run):
        return place.give(run, position)
    return place.sway(run) + (place.bending(position) if position in place.piers else 0.0) if along else math.nan


def _following(place: RowPlace, run: DeckRun) -> CheckRecord:
    """A damper or a lock-up device follows slow movements freely, and a restrainer must not touch."""
    device, position = place.row.device, place.row.position
    # Where the deck is held, the forces there already tell the effect of temperature.
    thermal, shrinkage = (place.thermal, place.shrinkage) if _slides(place, run) else (0.0, 0.0)
    sway = _under_loads(place, run)
    steps = [
        Step("Dt", message("Thermal movement"), thermal, "mm", "α ΔT L"),
        Step("Dsh", message("Shrinkage and creep"), shrinkage, "mm"),
        Step("Dp", message("Movement under the characteristic loads"), sway, "mm", "Σ F / K"),
        Step("d", message("Displacement in service"), thermal + shrinkage + sway, "mm", "Dt + Dsh + Dp"),
    ]
    if thermal:
        steps.insert(0, Step("ΔT", message("Temperature change"), place.temperature, "°C"))
    usual = thermal and not place.stated_at(position).temperature_change
    cited = _CLAUSE.noting(TRAVEL_TEMPERATURE) if usual else _CLAUSE
    return _within(device.gap if isinstance(device, Restrainer) else device.travel, cited, steps)


def _doubts(place: RowPlace, run: DeckRun) -> list[Message]:
    """Why the demand may be greater."""
    pier = place.piers.get(place.row.position)
    if pier is None or place.in_half_joint or not place.row.device.holds:
        return run.doubts
    kinds = {case.category for case in pier.forces.cases}
    missing = not (Category.WIND in kinds and kinds & set(OF_TRAFFIC))
    shared = place.row.direction is Axis.L and any(restraint.shared for restraint in run.unit.restraints)
    return [message("The wind or the traffic is missing on this pier.")] * missing + run.doubts[-1:] * shared


def _record(place: RowPlace) -> CheckRecord:
    run, device, position = place.run, place.row.device, place.row.position
    has_pier = place.layout.viaduct.support[position].pier_type
    if run is None or (has_pier and position not in place.piers):
        return _open(message("The forces in service need a pier with a result under this deck."))
    if has_pier and not len(in_service(place.piers[position], Axis.L)):
        return _open(message("There is no characteristic combination."))
    unknown = _open(message("The static model does not tell how the deck moves here."))
    if place.row.direction is Axis.L and not place.is_known:
        return unknown
    record = _holding(place, run, device) if isinstance(device, Dissipator | Rubber) else _following(place, run)
    if record.verdict is Verdict.NOT_CHECKED and not record.reason:
        return unknown
    return doubted(record, _doubts(place, run))


def service_records(layout: Layout, piers: Mapping[int, PierResult]) -> dict[int, list[CheckRecord]]:
    """By support, one for each row of devices, in the language of the moment."""
    return {
        position: [
            replace(_record(RowPlace(layout, piers, row, joint)), level=row_level(row, joint))
            for row in rows
            for joint in joints_of(layout, row)
        ]
        for position, rows in enumerate(layout.rows)
        if rows
    }
