"""The travel, gap and seat that the end of the deck needs on an abutment."""

from collections.abc import Mapping, Sequence

from pierwright.core.checks.joints import Clearances
from pierwright.core.checks.movements import SupportMovements
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check, CheckRecord, open_question
from pierwright.core.codes.ch5_bridges.restraints import RESTRAINTS
from pierwright.core.history.results import HistoryResult
from pierwright.core.language import Message, message
from pierwright.core.model.devices import Devices
from pierwright.core.structure.layout import Layout


class AbutmentJoint(Clearances):
    """The checks of the lengths at an abutment. The loads on its bearings are not computed."""

    def records(self) -> list[CheckRecord]:
        if not (devices := self.devices):
            return []
        loads = (devices.vertical_capacity, devices.horizontal_capacity_fixed, devices.horizontal_capacity_guided)
        reason = message("The loads on the bearings of an abutment are not computed.")
        unknown = open_question(Check.BEARING_VERTICAL, RESTRAINTS.under(self.edition), reason)
        return self.length_records() + [unknown] * bool(any(loads) or devices.pad)


def abutment_joints(
    layout: Layout, piers: Mapping[int, PierResult], history: HistoryResult | None, doubts: Sequence[Message]
) -> dict[int, AbutmentJoint]:
    """The results by position, for the abutments that have a computed pier next to them."""
    supports, joints = layout.viaduct.support, {}
    for position, next_to_it in ((0, 1), (len(supports) - 1, len(supports) - 2)):
        if not supports[position].pier_type and next_to_it in piers:
            stated = layout.devices_at(position)
            movements = SupportMovements(layout, piers, position, stated or Devices(), history, doubts)
            joints[position] = AbutmentJoint(piers[next_to_it], movements, stated)
    return joints
