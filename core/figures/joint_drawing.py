"""The head of a pier from the side, with the gap, travel and seat length that are needed and provided."""

import math

import numpy as np

from pierwright.core.checks.abutments import AbutmentJoint
from pierwright.core.checks.joints import JointResult
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.figures.figure import (
    ACCENT,
    CONCRETE_FILLS,
    FAILING,
    FAINT,
    INK,
    PASSING,
    WARNING,
    Area,
    Figure,
    Label,
    Shape,
)
from pierwright.core.figures.sketching import DECK_FILL, MUTED, Point, box, dimension, polyline
from pierwright.core.language import N_, number, tr
from pierwright.core.structure.units import Seat

_COLOURS = {Verdict.PASS: PASSING, Verdict.NOT_CHECKED: WARNING, Verdict.FAIL: FAILING}
_TITLE = N_("Bearings and joint: needed / provided, mm")


class _Lengths:
    """Each is written in the colour of its verdict."""

    def __init__(self, joint: JointResult | AbutmentJoint) -> None:
        self.joint = joint
        self.verdicts = {record.check: record.verdict for record in joint.records()}

    def _text(self, check: Check, at: Point, side: Point, sign: str = "") -> Label:
        needed, provided = sign + number(self.joint.needed(check), 1), self.joint.provided(check)
        given = "–" if provided is None else sign + number(provided)
        colour = _COLOURS[self.verdicts[check]] if check in self.verdicts else INK
        return Label(at, f"{check.label}: {needed} / {given}", colour, side, boxed=True)

    def measured(self, check: Check, left: float, right: float, level: float, up: int, sign: str = "") -> list[Shape]:
        line = dimension((left, level), (right, level), (0, up))[:2]
        return [*line, self._text(check, ((left + right) / 2, level), (0, up), sign)]


class _Sketch(_Lengths):
    """The top of the head is at zero. Lengths along L are to scale; heights are not, so that the texts have room."""

    def __init__(self, joint: JointResult) -> None:
        super().__init__(joint)
        self.pier = joint.pier.pier
        farthest = max(abs(b.x) + b.plate / 2 for seat in self.pier.seats for b in seat.bearings)
        self.edge = self.pier.kind.head_L / 2
        self.unit = max(self.edge, farthest) / 10
        self.reach, self.soffit, self.top = 14 * self.unit, 1.2 * self.unit, 6 * self.unit
        gap = joint.provided(Check.JOINT_GAP) or joint.needed(Check.JOINT_GAP)
        self.half_gap = 0.0 if math.isnan(gap) else min(gap / 2000, 8 * self.unit)

    def _sense(self, seat: Seat) -> int:
        """On which side of the joint a deck lies, or 0 if it runs on."""
        return 0 if len(seat.adjacent) == 2 else -1 if seat.index else 1

    def structure(self) -> list[Shape]:
        shapes: list[Shape] = [Area([box(-self.edge, self.edge, -4 * self.unit, 0)], CONCRETE_FILLS[0])]
        for seat in self.pier.seats:
            sense = self._sense(seat)
            ends = (sense * self.half_gap, sense * self.reach) if sense else (-self.reach, self.reach)
            shapes.append(Area([box(*ends, self.soffit, self.top)], DECK_FILL))
            fill, legend = (MUTED, tr("Fixed bearing")) if seat.share else (ACCENT, tr("Sliding bearing"))
            for x, plate in dict.fromkeys((bearing.x, bearing.plate) for bearing in seat.bearings):
                shapes.append(Area([box(x - plate / 2, x + plate / 2, 0, self.soffit)], fill, legend=legend))
        return shapes

    def at_the_joint(self) -> list[Shape]:
        if Check.JOINT_GAP not in self.joint.required:
            return []
        gap, travel = self.joint.needed(Check.JOINT_GAP) / 2000, self.joint.needed(Check.JOINT_TRAVEL) / 1000
        return [
            *self.measured(Check.JOINT_GAP, -gap, gap, self.top + 0.7 * self.unit, 1),
            *self.measured(Check.JOINT_TRAVEL, -travel, travel, self.top + 3.2 * self.unit, 1, "±"),
        ]

    def at_the_bearings(self) -> list[Shape]:
        seat = next((seat for seat in self.pier.seats if not seat.share), None)
        if not seat:
            return []
        x, travel = seat.bearings[0].x, self.joint.needed(Check.BEARING_TRAVEL) / 1000
        shapes = self.measured(Check.BEARING_TRAVEL, x - travel, x + travel, self.soffit + 0.7 * self.unit, 1, "±")
        if sense := self._sense(seat):
            end, level = sense * self.half_gap, -1.2 * self.unit
            far = end + sense * self.joint.needed(Check.SEAT_LENGTH) / 1000
            shapes.append(polyline((end, self.soffit), (end, level), colour=FAINT, dashed=True))
            shapes += self.measured(Check.SEAT_LENGTH, end, far, level, -1)
        return shapes


def joint_drawing(joint: JointResult) -> Figure:
    sketch = _Sketch(joint)
    shapes = [*sketch.structure(), *sketch.at_the_joint(), *sketch.at_the_bearings()]
    return Figure(tr(_TITLE), shapes, to_scale=True)


def abutment_drawing(joint: AbutmentJoint) -> Figure:
    """Not to scale: the shape of an abutment is no input."""
    slides, lengths = Check.BEARING_TRAVEL in joint.required, _Lengths(joint)
    wall = np.array([(-3, -4), (8, -4), (8, 0), (-1, 0), (-1, 6), (-3, 6)], dtype=float)
    fill, legend = (ACCENT, tr("Sliding bearing")) if slides else (MUTED, tr("Fixed bearing"))
    shapes: list[Shape] = [
        Area([wall], CONCRETE_FILLS[0]),
        Area([box(0, 20, 1.2, 6)], DECK_FILL),
        Area([box(3, 6, 0, 1.2)], fill, legend=legend),
    ]
    for check, left, right, level, up in (
        (Check.JOINT_GAP, -1, 0, 6.7, 1),
        (Check.JOINT_TRAVEL, -1.5, 0.5, 9.2, 1),
        (Check.BEARING_TRAVEL, 3.5, 5.5, 1.9, 1),
        (Check.SEAT_LENGTH, 0, 8, -1.2, -1),
    ):
        if check in joint.required:
            sign = "±" * (check in (Check.JOINT_TRAVEL, Check.BEARING_TRAVEL))
            shapes += lengths.measured(check, left, right, level, up, sign)
    return Figure(tr(_TITLE), shapes, to_scale=True)
