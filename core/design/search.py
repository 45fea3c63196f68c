"""Finds the lightest layout that passes, learning from each failure which others need not be tried."""

import math
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from pierwright.core.arrays import Mask
from pierwright.core.checks.records import Check, CheckRecord, Verdict
from pierwright.core.design.catalogue import Catalogue, Place
from pierwright.core.design.causes import OF_BARS, Senses, cause_of
from pierwright.core.language import Message, message
from pierwright.core.model.project import Section
from pierwright.core.progress import Progress

Judge = Callable[[Section], Iterable[CheckRecord]]
_MOST_TRIALS, _USUAL_TRIALS = 400, 25
_WORTH_SHOWING = 1.35  # times the least weight


def shortfalls(records: Iterable[CheckRecord], required: float) -> list[CheckRecord]:
    """Of the checks that the steel changes. One that could not be made is left to the verdict of the proposal."""
    return [
        record
        for record in records
        if cause_of(record)
        and (record.verdict is Verdict.FAIL or record.cs < (required if record.combination else 1.0))
    ]


class Search:
    """`judge` is asked often. `confirm`, which may be slow, only of a layout that would be the lightest."""

    def __init__(self, catalogue: Catalogue, judge: Judge, progress: Progress, confirm: Judge | None = None) -> None:
        self.catalogue, self._judge, self._confirm, self._progress = catalogue, judge, confirm, progress
        self._open = catalogue.within_the_rules()
        if not self._open.any():  # the checks will name the rule
            self._open[:] = True
        self._passed: set[Place] = set()
        self._nearest: tuple[float, CheckRecord] | None = None
        self._enough = {"area": math.inf, "stirrup_weight": math.inf}
        # What the place of the bars may be worth, in a section of this size.
        self._clear_miss = max(0.98 - 0.05 / float(catalogue.geometry.size.min()), 0.7)
        self.trials = 0

    @property
    def obstacle(self) -> CheckRecord | Message:
        """Why there is no layout: the worst check of the one that came nearest."""
        if self.trials >= _MOST_TRIALS or self._nearest is None:
            return message("No layout was found in {count} trials.", count=self.trials)
        return self._nearest[1]

    def proposals(self) -> Iterator[Section]:
        """The lightest, then the lightest with each other diameter of the bars."""
        catalogue, limit = self.catalogue, math.inf
        while (place := self._lightest(limit)) is not None:
            yield catalogue.section_at(place)
            limit = min(limit, _WORTH_SHOWING * catalogue.weights[place])
            self._open &= catalogue.features["diameter"] != catalogue.bars[place[0]].diameter

    def _lightest(self, limit: float) -> Place | None:
        weights = self.catalogue.weights
        while self.trials < _MOST_TRIALS:
            self._progress(1 - math.exp(-self.trials / _USUAL_TRIALS))
            bound = min([limit, *(weights[place] for place in self._passed if self._open[place])])
            if not (candidates := self._open & (weights <= bound) & np.isfinite(weights)).any():
                return None
            lightest = _least(np.where(candidates, weights, np.inf))
            if lightest not in self._passed:
                self.catalogue.weigh(place := self._halfway(candidates) or lightest)
                if weights[place] <= bound and math.isfinite(weights[place]):
                    self._try(place, self._judge)
            elif self._confirm is None or self._try(lightest, self._confirm):
                return lightest
            else:  # the judge has learnt something, so what it passed is in doubt again
                self._passed.clear()
        return None

    def _halfway(self, candidates: Mask) -> Place | None:
        """Bars and stirrups mostly answer to different checks, so one trial halves the range of both."""
        features, untried = self.catalogue.features, candidates.copy()
        for place in self._passed:
            untried[place] = False
        rows = np.flatnonzero(untried.any(axis=1))
        doubtful = rows[features["area"][rows, 0] < self._enough["area"]]
        row = int(doubtful[len(doubtful) // 2] if len(doubtful) else rows[0])
        stirrup_weights = features["stirrup_weight"][row]
        columns = np.flatnonzero(untried[row] & (stirrup_weights < self._enough["stirrup_weight"]))
        if not (len(doubtful) or len(columns)):
            return None
        pool = columns if len(columns) else np.flatnonzero(untried[row])
        return row, int(pool[np.argsort(stirrup_weights[pool])[len(columns) // 2]])

    def _try(self, place: Place, judge: Judge) -> bool:
        self.trials += 1
        failures = shortfalls(judge(self.catalogue.section_at(place)), self.catalogue.options.required_cs)
        blamed: set[str] = set()
        for record in failures:
            cause = cause_of(record)
            assert cause is not None
            required = self.catalogue.options.required_cs if record.combination else 1.0
            is_clear = not record.cs >= self._clear_miss * required
            self._open &= ~(
                self._no_better(place, cause.senses) & self._no_better(place, {} if is_clear else cause.narrowly)
            )
            blamed |= {"area"} if cause.senses.get("area") == -1 or cause.senses.get("pitch") == 1 else set()
            blamed |= {"stirrup_weight"} if cause.senses.keys() - OF_BARS else set()
        for name, known in self._enough.items():
            value = self._value(name, place)
            self._enough[name] = min(known, value) if name not in blamed else known if value < known else math.inf
        if not failures:
            self._passed.add(place)
        elif (worst := min(failures, key=_gravity)).rank >= (self._nearest[0] if self._nearest else -math.inf):
            self._nearest = worst.rank, worst
        return not failures

    def _value(self, name: str, place: Place) -> float:
        return float(np.broadcast_to(self.catalogue.features[name], self._open.shape)[place])

    def _no_better(self, place: Place, senses: Senses) -> Mask:
        found = np.ones(self._open.shape, bool)
        for name, sense in senses.items():
            gain = self.catalogue.features[name] - self._value(name, place)
            found &= sense * gain >= -1e-12 if sense else np.abs(gain) <= 1e-12
        return found


def _gravity(record: CheckRecord) -> float:
    """The minimum eccentricity always fails a little more than the bending that is to blame."""
    return record.rank * (1.1 if record.check is Check.ECCENTRICITY else 1.0)


def _least(values: np.ndarray) -> Place:
    row, column = np.unravel_index(values.argmin(), values.shape)
    return int(row), int(column)
