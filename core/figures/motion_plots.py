"""The history of a record, and the spectra of a set against their target."""

import math
from collections.abc import Sequence

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.motions import MotionReview
from pierwright.core.checks.records import gravest
from pierwright.core.codes.ch3_actions.earthquake import LONGEST_PERIOD
from pierwright.core.figures.figure import (
    ACCENT,
    DOMAIN_FILL,
    FAILING,
    FAINT,
    INK,
    TENSION,
    Area,
    Figure,
    Line,
    Marks,
    Shape,
)
from pierwright.core.figures.sketching import peak_positions
from pierwright.core.language import N_, number, tr
from pierwright.core.model.motions import Record
from pierwright.core.motions.accelerograms import Accelerogram
from pierwright.core.motions.histories import integrated
from pierwright.core.motions.matching import PAIR, VERTICAL, Match, checked_periods, spectrum_of
from pierwright.core.motions.spectra import PERIODS

QUANTITIES = (N_("Acceleration"), N_("Velocity"), N_("Displacement"))
_UNITS = ("g", "m/s", "mm")
_MOST_POINTS = 4000


def _thinned(values: Floats) -> np.ndarray:
    """The positions of enough samples to draw, with every peak among them."""
    size = math.ceil(2 * len(values) / _MOST_POINTS)
    return peak_positions(values, size) if size > 2 else np.arange(len(values))


def record_plot(accelerogram: Accelerogram, quantity: int) -> Figure:
    """`quantity` is a position in QUANTITIES."""
    step, unit = accelerogram.record.step, _UNITS[quantity]
    velocities, displacements = integrated(accelerogram.accelerations, step)
    values = (accelerogram.accelerations, velocities, 1000 * displacements)[quantity]
    shown, peak = _thinned(values), int(np.abs(values).argmax())
    legend = tr("Peak {value} {unit}", value=number(values[peak], digits=3), unit=unit)
    shapes: list[Shape] = [
        Line(np.column_stack([shown * step, values[shown]]), ACCENT),
        Marks(np.array([[peak * step, values[peak]]]), TENSION, "ring", 9, legend=legend),
    ]
    title = " – ".join(dict.fromkeys(filter(None, [accelerogram.name, accelerogram.record.name])))
    return Figure(title, shapes, tr("Time [s]"), f"{tr(QUANTITIES[quantity])} [{unit}]")


def components_plot(records: Sequence[Record]) -> Figure:
    """The accelerations of some records on one pair of axes, the vertical ones in a colour of their own."""
    shapes: list[Shape] = []
    for n, record in enumerate(sorted(records, key=lambda record: record.vertical)):
        shown = _thinned(record.samples.values)
        colour = TENSION if record.vertical else (ACCENT, FAINT)[n % 2]
        points = np.column_stack([shown * record.step, record.samples.values[shown]])
        shapes.append(Line(points, colour, legend=tr("Vertical") if record.vertical else ""))
    return Figure("", shapes, tr("Time [s]"), f"{tr('Acceleration')} [g]")


def _curve(ordinates: Floats, longest: float) -> Floats:
    return np.column_stack([PERIODS, ordinates])[: np.searchsorted(PERIODS, longest) + 1]


def record_spectrum_plot(accelerogram: Accelerogram) -> Figure:
    ordinates = accelerogram.scale * spectrum_of(accelerogram.record.samples, accelerogram.record.step)
    return Figure(
        accelerogram.name, [Line(_curve(ordinates, LONGEST_PERIOD), ACCENT, 1.8)], tr("Period T [s]"), "Sa [g]"
    )


def _limits(found: Sequence[Match], longest: float, scale: Floats) -> list[Shape]:
    least, most = max(match.band[0] for match in found), min(match.band[1] for match in found)
    base = np.column_stack([PERIODS, found[0].target / scale])[checked_periods(longest)]
    if math.isinf(most):
        return [Line(base * [1, least], FAILING, 1.2, True, tr("Lower limit"))]
    ring = np.vstack([base * [1, least], base[::-1] * [1, most]])
    return [Area([ring], DOMAIN_FILL, FAILING, 0.8, tr("Allowed band"))]


def spectra_plot(review: MotionReview, vertical: bool, *, as_ratio: bool = False) -> Figure:
    found = [match for match in review.matches if (match.direction == VERTICAL) == vertical]
    if not found:
        return Figure(tr("The vertical component does not act at this site."))
    longest = max(review.longest, 0 if vertical else LONGEST_PERIOD)
    scale = found[0].target if as_ratio else np.ones(len(PERIODS))
    shapes = _limits(found, review.longest, scale)
    for match in [] if as_ratio else found:
        shapes += [Line(_curve(each, longest), FAINT, 0.6, legend=tr("Each group")) for each in match.spectra]
    shapes.append(Line(_curve(found[0].target / scale, longest), INK, 1.8, legend=tr("Target")))
    for match, colour in zip(found, (ACCENT, TENSION, FAILING), strict=False):
        legend = tr("Mean of the pairs") if match.direction == PAIR else tr("Mean {axis}", axis=match.direction)
        shapes.append(Line(_curve(match.mean / scale, longest), colour, 1.8, legend=legend))
    directions = {match.direction for match in found}
    verdict = gravest([record.verdict for record in review.spectrum_records if record.combination in directions])
    title = tr("Vertical spectra") if vertical else tr("Horizontal spectra")
    return Figure(
        f"{title}, SLV, 5 %: {verdict.label}",
        shapes,
        tr("Period T [s]"),
        tr("Mean over target") if as_ratio else "Sa [g]",
    )
