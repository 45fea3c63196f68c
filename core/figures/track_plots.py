"""The stress in the rails, the movements and the forces of the track, along the viaduct."""

import numpy as np

from pierwright.core.checks.elements.track import CAUSES, TrackResult, design_force
from pierwright.core.figures.figure import (
    ACCENT,
    FAILING,
    FAINT,
    INK,
    PASSING,
    TENSION,
    Figure,
    Label,
    Line,
    Marks,
    Shape,
)
from pierwright.core.figures.rail_service_plots import limit_line
from pierwright.core.language import tr

_COLOURS = (TENSION, ACCENT, PASSING)
_MOST_NAMED = 12


def _along(result: TrackResult, shapes: list[Shape], y_label: str) -> Figure:
    """With the supports on the axis."""
    study = result.study
    points = np.array([(study.x[n], 0.0) for n in study.positions])
    axis = Line(np.column_stack([study.model.edges[result.edges[[0, -1]]], np.zeros(2)]), FAINT)
    named = list(zip(points, study.positions, strict=True))[:: -(-len(points) // _MOST_NAMED)]
    labels = [Label(point, result.line.supports[n].name, INK, (0, -1)) for point, n in named]
    return Figure(
        "", [axis, *shapes, Marks(points, INK, "square", 5), *labels], tr("From the first support [m]"), y_label
    )


def stress_plot(result: TrackResult) -> Figure:
    if not result.envelopes:
        return Figure()
    x, shapes = result.study.model.edges[result.edges], list[Shape]()
    for sign, sense, limit in zip((-1, 1), ("compression", "tension"), result.stress_limits, strict=True):
        parts = [sign * getattr(each, sense)[result.edges] for each in result.envelopes]
        for part, cause, colour in zip(parts, CAUSES, _COLOURS, strict=True):
            shapes.append(Line(np.column_stack([x, part]), colour, legend=tr(cause)))
        shapes.append(Line(np.column_stack([x, np.sum(parts, axis=0)]), INK, 1.8, legend=tr("Total")))
        shapes += [limit_line(x[0], x[-1], sign * limit)] if limit else []
    return _along(result, shapes, tr("Added stress, tension positive [MPa]"))


def movement_plot(result: TrackResult) -> Figure:
    if not result.envelopes:
        return Figure()
    study, (_, braking, bending) = result.study, result.envelopes
    slips = np.column_stack([study.model.middles, braking.slips])[result.cells]
    x = np.array([study.x[n] for n in study.joints])
    shapes: list[Shape] = [
        Line(slips, INK, 1.6, legend=tr("Slip under braking")),
        Marks(np.column_stack([x, braking.joints])[result.joints], ACCENT, size=8, legend=tr("Joint, braking")),
        Marks(np.column_stack([x, bending.joints])[result.joints], PASSING, "ring", 8, legend=tr("Joint, bending")),
    ]
    return _along(result, shapes, tr("Movement [mm]"))


def force_plot(result: TrackResult) -> Figure:
    if not result.fixed_points:
        return Figure()
    rows = np.array([(p.x, *p.forces, design_force(p.forces), p.analysed) for p in result.fixed_points])
    shapes: list[Shape] = [
        Marks(rows[:, [0, n]], colour, legend=tr(cause))
        for n, (cause, colour) in enumerate(zip(CAUSES, _COLOURS, strict=True), start=1)
    ]
    shapes.append(Marks(rows[:, [0, 4]], INK, "square", 8, legend=tr("Design force")))
    shapes.append(
        Marks(rows[np.isfinite(rows[:, 5])][:, [0, 5]], FAILING, "plus", 11, legend=tr("In the pier's analysis"))
    )
    return _along(result, shapes, tr("Force along L [kN]"))
