"""A span on rubber bearings, and the movements of one bearing against its limits."""

import numpy as np

from pierwright.core.checks.elements.span import RubberSpanResult, strain_limit
from pierwright.core.figures.figure import (
    ACCENT,
    CONCRETE_FILLS,
    FAILING,
    INK,
    PASSING,
    TENSION,
    WARNING,
    Area,
    Figure,
    Label,
    Marks,
    Shape,
)
from pierwright.core.figures.sketching import DECK_FILL, MUTED, box, dimension, force_arrow, polyline
from pierwright.core.language import number, tr
from pierwright.core.model.forces import LimitState


def span_plan(result: RubberSpanResult) -> Figure:
    span, actions = result.element, result.actions
    length, half, kerb = span.length, (span.width or span.carriageway) / 2, span.carriageway / 2
    shapes: list[Shape] = [Area([box(0, length, -half, half)], DECK_FILL)]
    for lane in range(actions.lanes):
        top = kerb - lane * actions.lane_width
        shapes.append(Area([box(0, length, top - actions.lane_width, top)], CONCRETE_FILLS[0], MUTED, 0.6))
        shapes.append(Label((0.12 * length, top - actions.lane_width / 2), str(lane + 1), MUTED))
    count, reach = span.bearings // 2, 0.3 * half + 0.03 * length
    places = [(x, half * ((2 * n + 1) / count - 1)) for x in (0, length) for n in range(count)]
    shapes.append(Marks(np.array(places), INK, "square", 9, legend=tr("Bearings, drawn evenly spaced")))
    lane_one = kerb - actions.lane_width / 2
    shapes += force_arrow((0.3 * length, lane_one), (0.5 * length, lane_one), reach / 3, TENSION, tr("Braking"))
    shapes.append(Label((0.5 * length, lane_one), f"{number(actions.braking, 0)} kN", TENSION, (1, 0)))
    shapes += force_arrow((length / 2, -half - reach), (length / 2, -half), reach / 3, ACCENT, tr("Wind"))
    shapes.append(Label((length / 2, -half - reach / 2), f" {number(actions.wind_force, 0)} kN", ACCENT, (1, 0)))
    shapes += dimension((0, half + reach / 2), (length, half + reach / 2), (0, 0))
    shapes += dimension((length + reach, -half), (length + reach, half), (1, 0))
    return Figure(tr("Plan, in m, with the lanes"), shapes, to_scale=True)


def movement_plot(result: RubberSpanResult) -> Figure:
    span, shapes = result.element, list[Shape]()
    turn = np.linspace(0, np.pi / 2, 46)
    for state, colour in ((LimitState.ULS, MUTED), (LimitState.SEISMIC, WARNING)):
        arc = strain_limit(span.pad, state) * span.pad.rubber_thickness * np.column_stack([np.cos(turn), np.sin(turn)])
        legend = f"γ = {number(strain_limit(span.pad, state))}, {state.label}"
        shapes.append(polyline(*map(tuple, arc), colour=colour, dashed=True, legend=legend))
    travel = np.array([np.inf if limit is None else limit for limit in (span.travel_L, span.travel_T)])
    if np.isfinite(travel).all():
        corner = ((travel[0], 0), (travel[0], travel[1]), (0, travel[1]))
        shapes.append(polyline(*corner, width=1.6, legend=tr("Travel of the bearings")))
    for n, movement in enumerate(result.movements):
        within = np.hypot(*movement.total) <= strain_limit(span.pad, movement.state) * span.pad.rubber_thickness
        colour = PASSING if within and (movement.total <= travel).all() else FAILING
        shapes.append(Marks(movement.total[None], colour, size=8, legend=f"{n + 1}: {movement.leading.label}"))
        shapes.append(Label(movement.total, str(n + 1), side=(1, 1)))
    return Figure(tr("Design displacements of one bearing"), shapes, "dL [mm]", "dT [mm]", to_scale=True)
