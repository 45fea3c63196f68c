"""Safety factors against an input and under each code, and the quantities."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal

import numpy as np

from pierwright.core.checks.records import Verdict
from pierwright.core.figures.figure import (
    ACCENT,
    FAILING,
    FAINT,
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
from pierwright.core.figures.sketching import box, polyline, shortened
from pierwright.core.language import number, tr
from pierwright.core.studies.editions import EDITIONS, Editions
from pierwright.core.studies.quantities import Amount, MeasuredPart
from pierwright.core.studies.sweep import SweepResult

# Neither green nor red, which mean verdicts.
_COLOURS = (ACCENT, "#e0a030", "#7b4fa3", "#2aa5b0", "#8d5a3b", "#d67ab1", "#7b8794", INK, FAINT)
_SYMBOLS: tuple[Literal["dot", "ring", "plus"], ...] = ("dot", "ring", "plus")
_MOST_NAMES, _MOST_BARS, _HIGHEST_FACTOR = 10, 24, 1000.0


def _room(*points: tuple[float, float]) -> Marks:
    """Unseen, to keep room for names and the legend."""
    return Marks(np.array(points, dtype=float), "#ffffff", size=0)


def _names(names: Sequence[str]) -> list[Shape]:
    step = -(-len(names) // (_MOST_NAMES if max(map(len, names)) < 9 else _MOST_NAMES // 2))
    return [Label((n + 1, 0), shortened(names[n]), INK, (0, -1)) for n in range(0, len(names), step)]


def _curve(values: Sequence[float], factors: Sequence[float], top: float, colour: str, name: str) -> Iterator[Shape]:
    """It breaks at every point without a factor, and is cut at `top`."""
    points = np.column_stack([values, factors])
    for ends in pairwise(points):
        low, high = sorted(ends, key=lambda end: end[1])
        if np.isfinite([low, high]).all() and low[1] < top:
            end = high if high[1] <= top else low + (high - low) * (top - low[1]) / (high[1] - low[1])
            yield Line(np.array([low, end]), colour, 1.8)
    shown = np.flatnonzero(points[:, 1] <= top)
    yield Marks(points[shown], colour, "dot", 5, shown, name)


def _verdict_marks(result: SweepResult, height: float) -> Iterator[Shape]:
    states = [None if point.fault else result.verdict_at(point) for point in result.points]
    looks: dict[Verdict | None, tuple[str, Literal["square", "cross", "ring", "plus"]]] = {
        Verdict.PASS: (PASSING, "square"),
        Verdict.FAIL: (FAILING, "cross"),
        Verdict.NOT_CHECKED: (WARNING, "ring"),
        None: (INK, "plus"),
    }
    for state, (colour, symbol) in looks.items():
        if rows := [n for n, own in enumerate(states) if own is state]:
            places = np.array([(result.points[n].value, height) for n in rows])
            yield Marks(places, colour, symbol, 8, np.array(rows), state.label if state else tr("invalid"))


def sweep_plot(result: SweepResult, picked: int | None = None) -> Figure:
    """The verdict of each value is marked under the axis. The rows of the marks are positions among the points."""
    values, varied = [point.value for point in result.points], result.varied
    curves = {check: result.factors(check) for check in result.governing_checks}
    finite = [[cs for cs in own if math.isfinite(cs)] for own in curves.values()]
    # High enough for the lowest curve, and not so high that cs = 1 is lost.
    lowest = min((max(own) for own in finite), default=1.0)
    top = max(1.2, min(max(map(max, finite), default=1.0), max(3.0, 1.5 * lowest), _HIGHEST_FACTOR))
    strip = -0.06 * top
    shapes: list[Shape] = [polyline((values[0], 1), (values[-1], 1), colour=FAILING, dashed=True)]
    for low, high in result.changes():
        band = box(low.value, high.value, strip, top)
        shapes.insert(0, Area([band], "#f3e3b8", WARNING, 0.5, tr("the verdict changes")))
    if values[0] <= varied.present <= values[-1]:
        shapes.append(polyline((varied.present, strip), (varied.present, top), dashed=True))
        shapes.append(Label((varied.present, top), tr("now {value}", value=varied.present), INK, (0, 1)))
    if picked is not None:
        shapes.append(polyline((values[picked], strip), (values[picked], top), colour=FAINT, width=2.5))
    for n, (check, factors) in enumerate(curves.items()):
        shapes += _curve(values, factors, top, _COLOURS[n % len(_COLOURS)], check.label)
    shapes += [*_verdict_marks(result, strip), _room((values[0], 1.08 * top))]
    return Figure("", shapes, varied.label.rpartition(" › ")[2] + f" [{varied.unit}]" * bool(varied.unit), "cs")


def editions_plot(compared: Editions) -> Figure:
    """The least factor of each element."""
    elements = compared.elements
    least = [[margins.least_safe([element]) for element in elements] for margins in compared.margins]
    factors = np.array([[found[2].cs if found else np.nan for found in own] for own in least])
    if not np.isfinite(factors).any():
        return Figure(tr("There is nothing to check yet."))
    top = min(max(1.2, float(factors[np.isfinite(factors)].max())), 5.0)
    shapes: list[Shape] = [polyline((0.5, 1), (len(elements) + 0.5, 1), colour=FAILING, dashed=True)]
    for n, (edition, own) in enumerate(zip(EDITIONS, factors, strict=True)):
        if len(elements) > _MOST_BARS:
            points = np.column_stack([np.arange(len(own)) + 1, np.minimum(own, top)])[~np.isnan(own)]
            shapes.append(Marks(points, _COLOURS[n], _SYMBOLS[n], 7, legend=edition.label))
            continue
        for place in np.flatnonzero(~np.isnan(own)).tolist():
            left = place + 0.625 + 0.25 * n
            shapes.append(Area([box(left, left + 0.25, 0, min(own[place], top))], _COLOURS[n], None, 0, edition.label))
    shapes += [*_names([element.name for element in elements]), _room((0.5, -0.08 * top), (0.5, 1.15 * top))]
    cut = tr("Factors above {top} are cut there", top=number(top)) if (factors > top).any() else ""
    return Figure(cut, shapes, "", tr("Least cs"))


def quantities_plot(amounts: Sequence[Amount], *, steel: bool, per_metre: bool = False) -> Figure:
    """A bar for each element, divided into its parts."""
    tops: dict[str, float] = {}
    shapes: list[Shape] = []
    for amount in amounts:
        weight = float(np.nansum([amount.reinforcement, amount.structural_steel])) / (1 if per_metre else 1000)
        if amount.part and (size := weight if steel else amount.concrete) > 0:
            foot = tops.setdefault(amount.element, 0.0)
            place, tops[amount.element] = list(tops).index(amount.element) + 1, foot + size
            colour = _COLOURS[max(list(MeasuredPart).index(amount.part) - 1, 0)]
            shapes.append(
                Area([box(place - 0.35, place + 0.35, foot, foot + size)], colour, None, 0, amount.part.label)
            )
    if not shapes:
        return Figure(tr("There is nothing to measure yet."))
    highest = max(tops.values())
    shapes += [*_names(list(tops)), _room((0.5, -0.08 * highest), (len(tops) + 0.5, 1.15 * highest))]
    unit = ("kg/m" if steel else "m³/m") if per_metre else "t" if steel else "m³"
    return Figure("", shapes, "", f"{tr('Steel') if steel else tr('Concrete')} [{unit}]")
