"""The axial resistance of a pile against its length, and its response to shear against depth."""

import math

import numpy as np

from pierwright.core.checks.foundations.foundation import FoundationResult
from pierwright.core.checks.foundations.resistances import resistance_at
from pierwright.core.checks.records import Check
from pierwright.core.figures.figure import ACCENT, INK, PASSING, TENSION, WARNING, Figure, Line, Marks, Shape
from pierwright.core.figures.lateral_plots import lateral_plot
from pierwright.core.language import tr
from pierwright.core.model.forces import LimitState


def deflected_plot(result: FoundationResult, quantity: str) -> Figure:
    found = sorted(result.loads.deflected.items()) if result.loads else []
    cases = [((LimitState.SEISMIC if seismic else LimitState.ULS).label, shape) for seismic, shape in found]
    return lateral_plot(cases, quantity) if cases else Figure(tr("The foundation has no soil profile."))


def resistance_plot(result: FoundationResult) -> Figure:
    """Resistances are solid lines, and the loads dashed ones."""
    if (checks := result.axial) is None:
        return Figure(tr("A spread footing has no piles."))
    plan, lengths = checks.plan, checks.lengths
    static, seismic = ([resistance_at(plan, length, flag) for length in lengths.tolist()] for flag in (False, True))
    pushed = [checks.greatest(Check.PILE_COMPRESSION, flag) for flag in (False, True)]
    tension = [min(a.tension.value, b.tension.value) for a, b in zip(static, seismic, strict=True)]
    curves = (
        (tr("Compression"), ACCENT, [r.compression.value for r in static], pushed[0]),
        (tr("Seismic compression"), WARNING, [r.compression.value for r in seismic], pushed[1]),
        (tr("Tension"), TENSION, tension, checks.greatest(Check.PILE_TENSION, False, True)),
    )
    known = lengths[np.isfinite(curves[0][2])]
    if not len(known):
        return Figure(str(static[-1].compression.remark))
    ends = min(known[0], plan.piles.length) - 1, max(known[-1], plan.piles.length) + 1
    shapes: list[Shape] = [Marks(np.array([[ends[0], 0.0]]), INK, "dot", 0)]
    for name, colour, values, force in curves:
        points = np.column_stack([lengths, values])[np.isfinite(values)]
        shapes.append(
            Line(points, colour, 2.0, legend=name) if len(points) > 1 else Marks(points, colour, "dot", 8, legend=name)
        )
        if force > 0:
            load = np.array([[end, force] for end in ends])
            shapes.append(Line(load, colour, dashed=True, legend=tr("{name}: load", name=name)))
    top = float(np.nanmax([*curves[0][2], *pushed]))
    for name, colour, length in (
        (tr("Pile length"), INK, plan.piles.length),
        (tr("Shortest L"), PASSING, checks.shortest_length),
    ):
        if not math.isnan(length):
            shapes.append(Line(np.array([[length, 0.0], [length, top]]), colour, legend=name))
    shortest = checks.shortest_length
    title = (
        tr("No length in this range is shown to pass.")
        if math.isnan(shortest)
        else tr("The shortest pile that passes is {length} m long.", length=shortest)
    )
    return Figure(title, shapes, "L [m]", "Rd [kN]")
