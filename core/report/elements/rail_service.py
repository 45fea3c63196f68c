"""Railway service limits. The ids and column keys are public: add to them, change none."""

import numpy as np

from pierwright.core.checks.elements.rail_service import RailServiceResult
from pierwright.core.codes.ch5_bridges.rail_service import frequency_band
from pierwright.core.figures.rail_service_plots import band_plot, plan_plot, vertical_plot
from pierwright.core.language import N_, tr
from pierwright.core.report.elements.unit_columns import figures
from pierwright.core.report.elements.view import Listing, Picture, View
from pierwright.core.report.table import Column, Table


def spans_table(result: RailServiceResult) -> Table:
    spans = result.spans
    low, high = np.array([frequency_band(s.girder.characteristic_length) for s in spans]).T
    columns = [
        Column("span", N_("Span"), [s.level for s in spans]),
        figures("length", "L", (s.span.length for s in spans), "m", 2),
        figures("frequency", "n0", (s.frequency for s in spans), "Hz", 2),
        figures("band_low", "n min", low, "Hz", 2),
        figures("band_high", "n max", high, "Hz", 2),
        Column("needs_dynamics", N_("Dynamic analysis"), np.array([int(s.needs_dynamics) for s in spans]), "", 0),
        figures("deflection", "δv", (1000 * s.deflection.total for s in spans), "mm", 2),
        figures("twist", "t", (1000 * s.twist for s in spans), "mm", 3),
        figures("sway", "δh", (1000 * s.sway.total for s in spans), "mm", 2),
        figures("radius", "R", (s.radius for s in spans), "m", 0),
    ]
    return Table("rail-service-spans", tr("Spans"), columns)


def joints_table(result: RailServiceResult) -> Table:
    joints = result.joints
    cells = (
        ("rotation", N_("End rotation"), [1000 * j.rotation.total for j in joints]),
        ("rotation_limit", N_("Limit"), [result.rotation_limit(j) for j in joints]),
        ("plan_rotation", N_("Horizontal rotation"), [1000 * j.kink.total for j in joints]),
        ("plan_limit", N_("Limit"), [result.angle_limit] * len(joints)),
    )
    columns = [figures(key, label, values, "mrad", 3) for key, label, values in cells]
    return Table(
        "rail-service-joints", tr("Joints"), [Column("support", N_("Support"), [j.level for j in joints]), *columns]
    )


VIEW = View(
    (Picture(N_("Frequency"), band_plot), Picture(N_("Vertical"), vertical_plot), Picture(N_("In plan"), plan_plot)),
    (
        Listing("rail-service-spans", N_("Spans"), spans_table),
        Listing("rail-service-joints", N_("Joints"), joints_table),
    ),
    (
        N_(
            "Each deck is a straight beam from support to support. Its first bending frequency, under the permanent "
            "loads, is set against the band at the characteristic length. Deflection and end rotation come from LM71, "
            "SW/0 or SW/2 at their worst places, with α and Φ, and 10 °C over the depth. Twist comes from LM71 and "
            "its centrifugal force, in uniform torsion between supports that hold the deck upright."
        ),
        N_(
            "In plan the decks are hinged at their joints, on the uncracked stiffness of piers, foundations and "
            "bearings. LM71 with its centrifugal force, nosing, the wind and 10 °C over the width act together in "
            "full. The horizontal deflection includes all the movement of the supports at the level of the rails."
        ),
    ),
)
