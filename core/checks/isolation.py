"""Whether rubber isolators may be analysed as linear: the condition of NTC 7.10.5.2(d) on their restoring force."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from pierwright.core.arrays import Floats
from pierwright.core.checks.device_service import row_level
from pierwright.core.checks.records import Check, CheckRecord, Verdict, compared
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch7_seismic.isolation import LINEAR_MODEL, Delta_F, Delta_F_min
from pierwright.core.frame.assembly import PlacedRow
from pierwright.core.frame.weights import span_weights
from pierwright.core.language import tr
from pierwright.core.model.antiseismic import MountedAt, Rubber
from pierwright.core.model.pier import SpanSide
from pierwright.core.model.regions import Axis
from pierwright.core.structure.layout import Layout


@dataclass
class _IsolatedDeck:
    """A length of deck between joints or isolated half joints: its weight in kN, and the rows that hold it."""

    weight: float = 0.0
    rows: list[int] = field(default_factory=list)
    on_bearings: bool = False


def _bearings_hold(layout: Layout, position: int, sides: list[SpanSide], direction: Axis) -> bool:
    if kind := layout.kind_at(position):
        runs_on = layout.viaduct.support[position].continuous
        kinds = [bearing.kind for bearing in kind.bearing if runs_on or bearing.side in sides]
    elif abutment := layout.abutment_at(position):
        kinds = [abutment.kind]
    else:
        return direction is Axis.T
    return any(each.holds_L if direction is Axis.L else each.holds_T for each in kinds)


def _lengths(layout: Layout, devices: Sequence[PlacedRow], direction: Axis) -> Iterator[_IsolatedDeck]:
    holding = {n: each for n, each in enumerate(devices) if each.row.direction is direction and each.row.device.holds}
    weights = span_weights(layout)
    for run in layout.runs:
        length = _IsolatedDeck()
        for position in run:
            there = {n: each for n, each in holding.items() if each.row.position == position}
            sides = [SpanSide.BACK] * (position > run[0]) + [SpanSide.AHEAD] * (position < run[-1])
            under = [n for n, each in there.items() if any(map(each.row.serves, sides))]
            length.rows += under
            length.on_bearings |= not under and _bearings_hold(layout, position, sides, direction)
            if position == run[-1]:
                break
            span, reached = layout.span_after(position), 0.0
            for joint, hinge in enumerate(span.hinges, start=1):
                across = [n for n, e in there.items() if e.row.at is MountedAt.HALF_JOINTS and e.joint == joint]
                if across:
                    length.weight += weights[position].permanent * (hinge - reached)
                    yield replace(length, rows=length.rows + across)
                    length, reached = _IsolatedDeck(rows=across), hinge
            length.weight += weights[position].permanent * (span.length - reached)
        yield length


def linearity_records(layout: Layout, devices: Sequence[PlacedRow], movements: Floats) -> dict[int, list[CheckRecord]]:
    """By support, for each length of deck that rubber alone holds. `movements` are those of the rows at SLV, in m."""
    records: dict[int, list[CheckRecord]] = {}
    for direction in Axis if any(isinstance(each.row.device, Rubber) for each in devices) else ():
        for length in _lengths(layout, devices, direction):
            rows = [devices[n] for n in length.rows]
            if length.on_bearings or not rows or not all(isinstance(each.row.device, Rubber) for each in rows):
                continue
            stiffness = sum(each.row.stiffness for each in rows)
            centre = sum(devices[n].row.stiffness * float(movements[n]) for n in length.rows) / stiffness
            record = _restoring(layout, length.weight, stiffness, centre)
            for each in rows:
                records.setdefault(each.row.position, []).append(replace(record, level=row_level(each.row, each.joint)))
    return records


def _restoring(layout: Layout, weight: float, stiffness: float, displacement: float) -> CheckRecord:
    """A linear model that does not meet the condition is one that the code forbids, so it fails."""
    work = Working(layout.edition)
    least = work.apply(Delta_F_min, W=weight)
    gain = work.apply(Delta_F, K_esi=stiffness, d_dc=1000 * displacement)
    record = compared(Check.SEISMIC_METHOD, LINEAR_MODEL.under(layout.edition), least, gain, "kN", *work.steps)
    advice = tr("The isolators gain less than 2.5 % of the weight: give them a nonlinear law, in a time history.")
    return replace(record, reason=advice) if record.verdict is Verdict.FAIL else record
