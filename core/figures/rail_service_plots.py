"""The first frequencies on their band, and the service limits along the line."""

from collections.abc import Sequence

import numpy as np

from pierwright.core.checks.elements.rail_service import RailServiceResult
from pierwright.core.codes.ch5_bridges import rail_service as rules
from pierwright.core.figures.figure import (
    ACCENT,
    DOMAIN_FILL,
    FAILING,
    FAINT,
    INK,
    PASSING,
    TENSION,
    WARNING,
    Area,
    Figure,
    Line,
    Marks,
    Shape,
)
from pierwright.core.language import tr


def limit_line(start: float, end: float, value: float) -> Line:
    return Line(np.array([[start, value], [end, value]]), FAILING, 1.2, True, tr("Limit"))


def band_plot(result: RailServiceResult) -> Figure:
    lengths = np.union1d(np.geomspace(*rules.BAND_LENGTHS, 60).clip(*rules.BAND_LENGTHS), [20.0])
    low, high = np.array([rules.frequency_band(length) for length in lengths]).T
    ring = np.column_stack([np.append(lengths, lengths[::-1]), np.append(low, high[::-1])])
    shapes: list[Shape] = [Area([ring], DOMAIN_FILL, ACCENT, legend=tr("Band")), Marks(np.zeros((1, 2)), INK, size=0)]
    for needed, colour, legend in ((False, PASSING, tr("Φ is enough")), (True, WARNING, tr("Dynamic analysis"))):
        points = {(s.girder.characteristic_length, s.frequency) for s in result.spans if s.needs_dynamics == needed}
        shapes.append(Marks(np.array(sorted(points)).reshape(-1, 2), colour, size=9, legend=legend))
    return Figure("", shapes, "LΦ [m]", "n0 [Hz]")


def _shares(result: RailServiceResult, curves: Sequence[tuple[str, bool, list[float]]]) -> Figure:
    """Each curve has its legend, whether it is by joint or by span, and its values."""
    line = result.line
    places = np.cumsum([0.0, *(support.span or 0.0 for support in line.supports[:-1])])
    runs = [line.runs[number] for number in line.chosen]
    joints, ends = places[[runs[0][0], *(run[-1] for run in runs)]], places[runs[0][0] : runs[-1][-1] + 1]
    shapes: list[Shape] = [Line(np.column_stack([ends, 0 * ends]), FAINT), limit_line(ends[0], ends[-1], 1.0)]
    for (legend, by_joint, values), colour in zip(curves, (ACCENT, TENSION, PASSING), strict=False):
        if by_joint:
            shapes.append(Marks(np.column_stack([joints, values]), colour, legend=legend))
        else:
            steps = np.column_stack([np.repeat(ends, 2)[1:-1], np.repeat(values, 2)])
            shapes.append(Line(steps, colour, 1.8, legend=legend))
    return Figure("", shapes, tr("From the first support [m]"), tr("Share of the limit"))


def vertical_plot(result: RailServiceResult) -> Figure:
    ratio, most = result.element.deflection_ratio, rules.t_max(V=result.line.rail.speed)
    curves = (
        (tr("Deflection"), False, [s.deflection.total * ratio / s.span.length for s in result.spans]),
        (tr("End rotation"), True, [1000 * j.rotation.total / result.rotation_limit(j) for j in result.joints]),
        (tr("Twist of the deck"), False, [1000 * s.twist / most for s in result.spans]),
    )
    return _shares(result, curves)


def plan_plot(result: RailServiceResult) -> Figure:
    curves = (
        (tr("Horizontal radius"), False, [result.least_radius / s.radius for s in result.spans]),
        (tr("Horizontal rotation"), True, [1000 * j.kink.total / result.angle_limit for j in result.joints]),
    )
    return _shares(result, curves)
