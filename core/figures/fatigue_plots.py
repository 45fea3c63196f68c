"""S-N curves with the acting ranges, the use of each detail, influence lines, and the passage of a vehicle."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.elements.fatigue import FatigueDetailsResult
from pierwright.core.checks.elements.fatigue_methods import DetailAssessment
from pierwright.core.checks.records import Verdict
from pierwright.core.codes.ch4_steel.fatigue import SNCurve
from pierwright.core.deck.rainflow import merged
from pierwright.core.figures.figure import (
    ACCENT,
    FAILING,
    INK,
    PASSING,
    WARNING,
    Area,
    Figure,
    Label,
    Line,
    Marks,
    Shape,
)
from pierwright.core.language import number, tr
from pierwright.core.model.elements.fatigue import FatigueMethod

_COLOURS = (ACCENT, "#6a3d9a", WARNING, "#00838f", INK, "#ad1457")
_GRID = "#dde1e6"
_POWERS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_FEWEST, _MOST = 4, 9  # powers of ten, of cycles
_LABELLED_BARS = 40


def _colour(each: DetailAssessment) -> str:
    return PASSING if each.record.verdict is Verdict.PASS else FAILING


def _log_grid(low: float, high: float) -> Iterator[Shape]:
    """The figure's units are powers of ten, so it draws its own axes."""
    ticks = [t for power in range(-2, 7) for step in (1, 2, 5) if low / 2.5 < (t := step * 10.0**power) < high * 2.5]
    bottom, top = math.log10(ticks[0]), math.log10(ticks[-1])
    for power in range(_FEWEST, _MOST + 1):
        yield Line(np.array([[power, bottom], [power, top]]), _GRID)
        yield Label((power, bottom), "10" + str(power).translate(_POWERS), side=(0, -1))
    for tick in ticks:
        yield Line(np.array([[_FEWEST, math.log10(tick)], [_MOST, math.log10(tick)]]), _GRID)
        yield Label((_FEWEST, math.log10(tick)), number(tick), side=(-1, 0))
    yield Label((_MOST - 0.5, bottom), tr("Cycles"), side=(0, -1))
    yield Label((_FEWEST, top), "Δσ, Δτ [MPa]", side=(1, 1))


def _curve_points(curve: SNCurve) -> Floats:
    cycles = sorted({10.0**_FEWEST, curve.knee, min(curve.cut_off, 10.0**_MOST), 10.0**_MOST})
    return np.log10([(count, curve.range_at(count)) for count in cycles])


def _spectrum(each: DetailAssessment, lowest: float) -> Floats:
    """A staircase of the cycles that reach each range."""
    ranges, counts = merged(
        *(np.concatenate(part) for part in zip(*((h.ranges, h.counts) for h in each.damages), strict=True))
    )
    kept = ranges >= lowest
    reached = np.clip(np.log10(np.cumsum(counts[kept])), _FEWEST, _MOST)
    x = np.repeat(np.concatenate([[_FEWEST], reached]), 2)[1:]
    y = np.append(np.repeat(np.log10(ranges[kept]), 2), math.log10(lowest))
    return np.column_stack([x, y])


def _acting(
    details: Sequence[DetailAssessment], chosen: DetailAssessment, method: FatigueMethod, lowest: float
) -> Iterator[Shape]:
    if method is FatigueMethod.DAMAGE:
        if chosen.damages:
            yield Line(_spectrum(chosen, lowest), _colour(chosen), 2.0, legend=tr("Cycles that reach each range"))
        return
    for each in details:
        record = each.record
        if each.curve and record.demand >= lowest:
            cycles = each.curve.cycles if method is FatigueMethod.LAMBDA else each.curve.knee
            point = np.log10([[cycles, record.demand]])
            yield Marks(point, _colour(each), legend=record.verdict.label)
            if each is chosen:
                yield Marks(point, INK, "ring", 12.0)
                if method is FatigueMethod.UNLIMITED:
                    limit = math.log10(record.capacity)
                    yield Line(
                        np.array([[_FEWEST, limit], [_MOST, limit]]), INK, dashed=True, legend=tr("Fatigue limit")
                    )
                sign = "≤" if record.verdict is Verdict.PASS else ">"
                text = f" {number(record.demand, 1)} {sign} {number(record.capacity, 1)} MPa"
                yield Label(point[0], text, _colour(each), (1, 1), boxed=True)


def strength_plot(result: FatigueDetailsResult, chosen: DetailAssessment | None = None) -> Figure:
    """The design curve of the chosen detail and a few others, with the ranges that act on them."""
    chosen = chosen or result.governing
    owners = [each for each in (chosen, *result.details) if each and each.curve]
    if chosen is None or not owners:
        return Figure(tr("There is nothing to check yet."))
    curves: dict[SNCurve, DetailAssessment] = {}
    for each in owners:
        if each.curve and len(curves) < len(_COLOURS):
            curves.setdefault(each.curve, each)
    shown, method = [each for each in result.details if each.curve in curves], result.element.method
    acting = [each.greatest if method is FatigueMethod.DAMAGE else each.record.demand for each in shown]
    least = min(curve.range_at(10.0**_MOST) for curve in curves)
    lowest = min([least, *(max(value, least / 5) for value in acting if value > 0)])
    if chosen.damages and chosen.greatest > 0:
        lowest = max(min(lowest, chosen.greatest / 5), least / 50)
    highest = max([*(curve.range_at(10.0**_FEWEST) for curve in curves), *(value for value in acting if value > 0)])
    shapes = list(_log_grid(lowest, highest))
    for (curve, owner), colour in zip(curves.items(), _COLOURS, strict=False):
        legend = f"{owner.detail.curve.label}: {number(owner.category, digits=4)}"
        if owner.detail.thickness or owner.detail.mandrel:
            legend += f" ({owner.name})"
        shapes.append(Line(_curve_points(curve), colour, 2.2 if curve == chosen.curve else 1.0, legend=legend))
    shapes += _acting(shown, chosen, method, lowest)
    return Figure(tr("Design S-N curves: {name}", name=chosen.name), shapes)


def utilisation_plot(result: FatigueDetailsResult, chosen: DetailAssessment | None = None) -> Figure:
    if len(result.details) == 1:
        return Figure(tr("There is only one detail."))
    shapes: list[Shape] = []
    for n, each in enumerate(result.details, 1):
        use = each.record.demand / each.record.capacity
        if not math.isnan(use):
            bar = np.array([[n - 0.35, 0], [n + 0.35, 0], [n + 0.35, use], [n - 0.35, use]])
            shapes.append(Area([bar], _colour(each), INK if each is chosen else None, 2.0, each.record.verdict.label))
            if len(result.details) <= _LABELLED_BARS:
                shapes.append(Label((n, use), str(n), side=(0, 1)))
    if not shapes:
        return Figure(tr("There is nothing to check yet."))
    shapes.append(Line(np.array([[0.0, 1.0], [len(result.details) + 1, 1.0]]), INK, dashed=True))
    return Figure("", shapes, tr("Number of the detail"), tr("Demand over capacity"))


def influence_plot(result: FatigueDetailsResult, chosen: DetailAssessment | None = None) -> Figure:
    chosen = chosen or result.governing
    if chosen is None or not chosen.lines:
        return Figure(tr("This detail has no influence line."))
    shapes = [
        Line(
            np.column_stack([line.x, 100 * line.y]),
            _COLOURS[n % len(_COLOURS)],
            1.8,
            legend=tr("Lane or track {number}", number=n + 1),
        )
        for n, line in enumerate(chosen.lines)
    ]
    return Figure(chosen.name, shapes, "x [m]", tr("Stress for 100 kN") + " [MPa]")


def passage_plot(result: FatigueDetailsResult, chosen: DetailAssessment | None = None) -> Figure:
    """The three passages that do most damage, or the given history."""
    chosen = chosen or result.governing
    damages = sorted(
        chosen.damages if chosen else (), key=lambda load: (-load.damage.sum(), -load.ranges.max(initial=0))
    )
    shapes = [
        Line(load.cycles.history, colour, 1.4, legend=str(load.cycles.name))
        for load, colour in zip(damages[:3], _COLOURS, strict=False)
        if load.cycles.history is not None
    ]
    if chosen is None or not shapes:
        return Figure(tr("Stress histories are drawn when their damage is summed."))
    across = tr("Position of the head") + " [m]" if chosen.lines else tr("Number of the reading")
    return Figure(chosen.name, shapes, across, tr("Stress") + " [MPa]")
