"""Track-structure interaction. The ids and column keys are public: add to them, change none."""

import numpy as np

from pierwright.core.checks.elements.track import CAUSES, TrackResult, design_force
from pierwright.core.figures.track_plots import force_plot, movement_plot, stress_plot
from pierwright.core.language import N_, tr
from pierwright.core.report.elements.view import Listing, Picture, View
from pierwright.core.report.table import Column, Table

_KEYS = ("temperature", "braking", "bending")


def supports_table(result: TrackResult) -> Table:
    points = result.fixed_points
    forces = np.array([point.forces for point in points]).reshape(-1, 3)
    cells = (
        *((f"{key}_kN", f"F{suffix}", forces[:, n]) for n, (key, suffix) in enumerate(zip(_KEYS, "TBV", strict=True))),
        ("design_kN", "Fd", [design_force(point.forces) for point in points]),
        ("analysed_kN", N_("In the pier's analysis"), [point.analysed for point in points]),
        ("bearing_kN", N_("On one bearing"), [design_force(point.on_bearing) for point in points]),
        ("capacity_kN", N_("Capacity"), [point.capacity for point in points]),
    )
    columns = [
        Column("support", N_("Support"), [point.level for point in points]),
        Column("stiffness_kN_m", "KL", np.array([point.stiffness for point in points]), "kN/m", 0, translated=False),
        *(Column(key, label, np.array(values), "kN", 0, translated=len(label) > 2) for key, label, values in cells),
    ]
    return Table("track-supports", tr("Fixed supports"), columns)


def joints_table(result: TrackResult) -> Table:
    joints = result.joints if result.envelopes else []
    names = [result.line.supports[result.study.joints[n]].name for n in joints]
    moved = np.array([each.joints[joints] for each in result.envelopes]).reshape(3, len(joints))
    columns = [Column(f"{key}_mm", cause, row, "mm", 2) for key, cause, row in zip(_KEYS, CAUSES, moved, strict=True)]
    return Table("track-joints", tr("Joints"), [Column("support", N_("Support"), names), *columns])


def rail_table(result: TrackResult) -> Table:
    edges = result.edges if result.envelopes else result.edges[:0]
    columns = [Column("x_m", "x", result.study.model.edges[edges], "m", 2, translated=False)]
    for sense, sign in (("compression", "-"), ("tension", "+")):
        parts = np.array([getattr(each, sense)[edges] for each in result.envelopes]).reshape(3, len(edges))
        for key, suffix, values in zip((*_KEYS, "total"), (*"TBV", ""), (*parts, parts.sum(axis=0)), strict=True):
            columns.append(Column(f"{sense}_{key}_MPa", f"σ{suffix}{sign}", values, "MPa", 1, translated=False))
    return Table("track-rail", tr("Rail stress"), columns)


VIEW = View(
    (
        Picture(N_("Rail stress"), stress_plot),
        Picture(N_("Movements"), movement_plot),
        Picture(N_("Forces"), force_plot),
    ),
    (
        Listing("track-supports", N_("Fixed supports"), supports_table),
        Listing("track-joints", N_("Joints"), joints_table),
        Listing("track-rail", N_("Rail stress"), rail_table, long=True),
    ),
    (
        N_(
            "Each track is a continuous bar on elastic-plastic springs (Circolare C5.2.2.5). The model holds the "
            "stretch, 150 m of the decks on each side, and 150 m of embankment beyond them. The decks are rigid along "
            "their axes, on the uncracked stiffness of the supports that fix them, without scour."
        ),
        N_(
            "Temperature (T), braking with traction on the next track (B) and the bending of the decks under the "
            "trains (V, with α and without Φ) are solved apart, with the trains placed at every support. Their "
            "envelopes are added with factors of 1 for the rail, and with those of the ultimate state for the "
            "supports."
        ),
        N_(
            "The model has no rail expansion devices, creep, shrinkage or friction in sliding bearings. Its forces are "
            "set against those with which each pier was checked."
        ),
    ),
)
