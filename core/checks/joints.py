"""What the bearings and the joint on one pier must take, and the checks of those that are provided."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from pierwright.core.checks.bearing_loads import NO_ULTIMATE_ROWS, load_records, loads_on
from pierwright.core.checks.movements import SupportMovements
from pierwright.core.checks.pads import pad_records
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check, CheckRecord, Verdict, compared, doubted, open_question
from pierwright.core.checks.travel import RequiredLength, travel_of
from pierwright.core.history.results import HistoryResult
from pierwright.core.language import Message, message, tr
from pierwright.core.model.devices import Devices
from pierwright.core.structure.layout import Layout
from pierwright.core.working import Step

_NOTHING_STATED = Devices()


@dataclass(frozen=True)
class Schedule:
    """What the bearings and the joint must take: separate extremes over the bearings, in kN and mm.

    Travels are either way. A length is NaN where it does not apply.
    """

    vertical_max: float
    vertical_min: float
    static_L: float
    static_T: float
    seismic_L: float
    seismic_T: float
    bearing_travel: float
    joint_travel: float
    joint_gap: float
    seat_length: float


class Clearances:
    """The travels, the gap and the seat length `required` at a support, which is `pier` or is next to it."""

    def __init__(self, pier: PierResult, movements: SupportMovements, devices: Devices | None) -> None:
        self.pier, self.devices, self.edition = pier, devices, pier.pier.edition
        viaduct, seismic = movements.viaduct, pier.forces.seismic
        spectrum = seismic.spectrum if seismic else None
        ag = spectrum.hazard.ag if spectrum else 0.0
        continuous = any(seat.unit.continuous for seat in pier.pier.seats)
        setting = self.edition, viaduct.climate, bool(viaduct.rail), ag, continuous
        self._sliding = sliding = [(seat, travel_of(moved, *setting)) for seat, moved in movements.sliding]
        joint = [travel_of(movements.joint, *setting)] if movements.joint else []
        candidates = {
            Check.BEARING_TRAVEL: [travel.of_bearing for _, travel in sliding],
            # Only the end of a deck can slip off along L.
            Check.SEAT_LENGTH: [travel.seat(seat) for seat, travel in sliding if len(seat.adjacent) == 1],
            Check.JOINT_TRAVEL: [travel.of_joint for travel in joint],
            Check.JOINT_GAP: [travel.gap(movements.deck_height, spectrum) for travel in joint],
        }
        self.required = {check: _greatest(lengths) for check, lengths in candidates.items() if lengths}

    def needed(self, check: Check) -> float:
        return self.required[check].value if check in self.required else math.nan

    def provided(self, check: Check) -> float | None:
        stated = self.devices or _NOTHING_STATED
        return {
            Check.BEARING_TRAVEL: stated.bearing_travel,
            Check.SEAT_LENGTH: stated.seat_length,
            Check.JOINT_TRAVEL: stated.joint_travel,
            Check.JOINT_GAP: stated.joint_gap,
        }[check]

    def length_records(self) -> list[CheckRecord]:
        pad, records = self.devices and self.devices.pad, []
        for check, required in self.required.items():
            if (capacity := self.provided(check)) is not None:
                records.append(_checked(check, required, capacity))
            elif not (check is Check.BEARING_TRAVEL and pad and not pad.sliding_surface):
                reason = message("None is given; {length} mm are needed.", length=math.ceil(required.value))
                records.append(replace(open_question(check, required.clause, reason), working=required.working))
        pounding = tr("The decks would pound, which the analysis leaves out.")
        return [
            replace(r, reason=pounding) if r.check is Check.JOINT_GAP and r.verdict is Verdict.FAIL else r
            for r in records
        ]


class JointResult(Clearances):
    """The schedule and the checks of the bearings and the joint on a pier."""

    def _pad_records(self) -> list[CheckRecord]:
        pad = self.devices and self.devices.pad
        return list(pad_records(self.pier, pad, self._sliding)) if pad else []

    @cached_property
    def schedule(self) -> Schedule:
        loads = loads_on(self.pier)
        return Schedule(
            vertical_max=loads.down.value,
            vertical_min=-loads.up.value,
            static_L=loads.along[0],
            static_T=loads.across[0],
            seismic_L=loads.along[1],
            seismic_T=loads.across[1],
            bearing_travel=self.needed(Check.BEARING_TRAVEL),
            joint_travel=self.needed(Check.JOINT_TRAVEL),
            joint_gap=self.needed(Check.JOINT_GAP),
            seat_length=self.needed(Check.SEAT_LENGTH),
        )

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """All the workings in one. A symbol returns only with a new value, as when the joint moves more."""
        latest: dict[str, Step] = {}
        steps = []
        for working in (
            *(length.working for length in self.required.values()),
            *(r.working for r in self._pad_records()),
        ):
            for step in working:
                if latest.get(step.symbol) != step and not math.isnan(step.value):
                    latest[step.symbol] = step
                    steps.append(step)
        return tuple(steps)

    @property
    def doubts(self) -> list[str]:
        """Why the lengths of the schedule may be too small."""
        return list(dict.fromkeys(str(doubt) for length in self.required.values() for doubt in length.doubts))

    def records(self) -> list[CheckRecord]:
        if not (devices := self.devices):
            return []
        return load_records(self.pier, devices) + self.length_records() + self._pad_records()


def _greatest(lengths: Iterable[RequiredLength]) -> RequiredLength:
    """The greatest length, with the doubts of all, since a doubtful one might be greater."""
    ranked = sorted(lengths, key=lambda length: length.value)
    return replace(ranked[-1], doubts=tuple(doubt for length in ranked for doubt in length.doubts))


def _checked(check: Check, length: RequiredLength, provided: float) -> CheckRecord:
    if math.isnan(length.value):
        return open_question(check, length.clause, NO_ULTIMATE_ROWS)
    return doubted(compared(check, length.clause, length.value, provided, "mm", *length.working), length.doubts)


def joint_at(
    layout: Layout,
    piers: Mapping[int, PierResult],
    position: int,
    devices: Devices | None,
    history: HistoryResult | None = None,
    doubts: Sequence[Message] = (),
) -> JointResult:
    """The result at the pier at `position`. `piers` must be complete, since the travel depends on its neighbours."""
    movements = SupportMovements(layout, piers, position, devices or _NOTHING_STATED, history, doubts)
    return JointResult(piers[position], movements, devices)
