"""The travel, gap and seat that the ends of the deck need."""

import numpy as np

from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.records import Check
from pierwright.core.language import N_, tr
from pierwright.core.report.table import Column, Table

_LENGTHS = (
    ("bearing_travel_mm", N_("Bearing travel ±"), Check.BEARING_TRAVEL),
    ("joint_travel_mm", N_("Joint travel ±"), Check.JOINT_TRAVEL),
    ("joint_gap_mm", N_("Joint gap"), Check.JOINT_GAP),
    ("seat_length_mm", N_("Seat length"), Check.SEAT_LENGTH),
)


def abutments_table(result: ViaductResult) -> Table:
    joints = result.abutments.values()
    doubts = [
        dict.fromkeys(str(doubt) for length in joint.required.values() for doubt in length.doubts) for joint in joints
    ]
    columns = [
        Column("support", N_("Abutment"), [result.viaduct.support[n].name for n in result.abutments]),
        *(Column(key, label, np.array([j.needed(check) for j in joints]), "mm", 1) for key, label, check in _LENGTHS),
        Column("remark", N_("Remark"), [" ".join(each) for each in doubts]),
    ]
    return Table("abutments", tr("Needed on the abutments"), columns)
