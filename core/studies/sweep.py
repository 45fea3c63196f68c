"""Checks the project at each value of one input."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from pierwright.core.checks.project import ProjectResult, check_project
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.project import Project
from pierwright.core.model.sweep import Sweep
from pierwright.core.progress import Progress, no_progress, part_of
from pierwright.core.studies.inputs import Input, input_at
from pierwright.core.studies.margins import CheckedElement, Margin, Margins, margins_of

_HALVINGS, _MOST_REFINED = 4, 3
_MOST_CURVES = 6


@dataclass(frozen=True)
class Point:
    """A value that the project refuses has a `fault` and no margins."""

    value: float
    margins: Margins
    fault: str = ""


def _differ(first: dict[Check, Margin], second: dict[Check, Margin]) -> bool:
    return first.keys() != second.keys() or not all(_alike(margin, second[check]) for check, margin in first.items())


def _alike(first: Margin, second: Margin) -> bool:
    return first.verdict is second.verdict and math.isclose(first.rank, second.rank, rel_tol=1e-9)


@dataclass(frozen=True, eq=False)
class SweepResult:
    """`points` are in rising order. `present` has the margins of the project as it is."""

    sweep: Sweep
    varied: Input
    present: Margins
    points: list[Point]

    @property
    def name(self) -> str:
        return self.sweep.name or self.varied.label

    @cached_property
    def _valid(self) -> list[Margins]:
        return [self.present, *(point.margins for point in self.points if not point.fault)]

    @cached_property
    def affected(self) -> list[CheckedElement]:
        """Those whose results change with the input."""
        every = dict.fromkeys(element for margins in self._valid for element in margins.of)
        return [e for e in every if any(_differ(self.present.of.get(e, {}), m.of.get(e, {})) for m in self._valid[1:])]

    @cached_property
    def elements(self) -> list[CheckedElement]:
        """Those that the verdicts are of: a failure elsewhere would hide what the input does."""
        return self.affected or list(self.present.of)

    def verdict_at(self, point: Point) -> Verdict:
        return point.margins.verdict(self.elements)

    def reason_at(self, point: Point) -> str:
        """Why it is invalid or not wholly checked."""
        if point.fault:
            return tr("Invalid: {cause}", cause=point.fault)
        unknown = [each for each in point.margins.each(self.elements) if each[2].verdict is Verdict.NOT_CHECKED]
        # First what this value brings, then what is open as the project stands.
        unknown.sort(key=lambda e: (now := self.present.of.get(e[0], {}).get(e[1])) is not None and _alike(now, e[2]))
        return f"{unknown[0][0].name}: {unknown[0][2].reason}" if unknown else ""

    @cached_property
    def _owners(self) -> dict[Check, dict[CheckedElement, None]]:
        owners: dict[Check, dict[CheckedElement, None]] = {}
        for element, check, _ in (each for margins in self._valid for each in margins.each(self.elements)):
            owners.setdefault(check, {})[element] = None
        return owners

    @property
    def checks(self) -> list[Check]:
        return [check for check in Check if check in self._owners and check is not Check.INPUT]

    def worst(self, point: Point, check: Check) -> tuple[CheckedElement, Margin] | None:
        """None where it does not apply. An element that could not be computed leaves the check unknown."""
        found = []
        for element in self._owners[check]:
            own = point.margins.of.get(element, {})
            if check in own:
                found.append((element, own[check]))
            elif not own or Check.INPUT in own:
                found.append((element, Margin.unknown(own[Check.INPUT].reason if own else self.reason_at(point))))
        return min(found, key=lambda each: each[1].rank, default=None)

    def factors(self, check: Check) -> list[float]:
        """At each point, with NaN where there is none."""
        return [found[1].cs if (found := self.worst(point, check)) else math.nan for point in self.points]

    @cached_property
    def governing_checks(self) -> list[Check]:
        """Those that govern somewhere, then the least safe of those that vary."""
        least = [found[1] for point in self.points if (found := point.margins.least_safe(self.elements))]
        factors = {check: [round(cs, 6) for cs in self.factors(check) if math.isfinite(cs)] for check in self.checks}
        ranked = sorted(
            (check for check, own in factors.items() if own and (check in least or len(set(own)) > 1)),
            key=lambda check: (check not in least, min(factors[check])),
        )
        return ranked[: max(_MOST_CURVES, len(set(least)))]

    def changes(self) -> list[tuple[Point, Point]]:
        """Neighbouring valid points with different verdicts."""
        pairs = ((a, b) for a, b in pairwise(self.points) if not (a.fault or b.fault))
        return [(a, b) for a, b in pairs if self.verdict_at(a) is not self.verdict_at(b)]


def _rounded(value: float, step: float, grain: int) -> float:
    """To a value that one would type: a multiple of the grain, or at most a twentieth of the step away."""
    return float(grain * round(value / grain) if grain else round(value, 1 - math.floor(math.log10(step))))


def values_of(sweep: Sweep, varied: Input) -> list[float]:
    """With the present value, if it is within the range."""
    low, high = sorted((sweep.start, sweep.end))
    if high - low < 1e-9 * max(abs(low), abs(high), 1e-3):
        raise InputError(tr("The first and the last value are the same."))
    step = (high - low) / (sweep.points - 1)
    inner = [_rounded(value, step / 10, varied.grain) for value in np.linspace(low, high, sweep.points)[1:-1].tolist()]
    ends = [float(round(value)) if varied.whole else value for value in (low, high)]
    return sorted({*ends, *(value for value in (*inner, varied.present) if low <= value <= high)})


def run_sweep(
    project: Project, sweep: Sweep, progress: Progress = no_progress, known: ProjectResult | None = None
) -> SweepResult:
    """Raises InputError if its input is gone. Whatever a value leaves unchanged is computed once."""
    varied = input_at(project, sweep.at)
    values = values_of(sweep, varied)
    base = check_project(project, part_of(progress, 0, 0.05), known)
    planned, points = len(values) + _HALVINGS * sweep.refine, list[Point]()

    def add(value: float) -> Point:
        start, end = (0.05 + 0.95 * min(done / planned, 1) for done in (len(points), len(points) + 1))
        try:
            points.append(Point(value, margins_of(varied.set_in(project, value), part_of(progress, start, end), base)))
        except InputError as error:
            points.append(Point(value, Margins(), str(error)))
        return points[-1]

    present = margins_of(project, part_of(progress, 0.05, 0.05), base)
    coarse = SweepResult(sweep, varied, present, [add(value) for value in values])
    for low, high in coarse.changes()[: _MOST_REFINED * sweep.refine]:
        for _ in range(_HALVINGS):
            middle = _rounded((low.value + high.value) / 2, (high.value - low.value) / 2, varied.grain)
            if not low.value < middle < high.value or (point := add(middle)).fault:
                break
            low, high = (point, high) if coarse.verdict_at(point) is coarse.verdict_at(low) else (low, point)
    return SweepResult(sweep, varied, present, sorted(points, key=lambda point: point.value))
