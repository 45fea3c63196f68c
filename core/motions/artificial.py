"""Seeded artificial records that match a spectrum: NTC 3.2.3.6.

Noise under the envelope is first shaped in frequency. Then the peak of each oscillator, which is linear in the samples
while its instant stays, is moved to the target by the least change that also keeps the baseline and the correlations.
"""

import math
from collections import OrderedDict
from threading import Lock

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch3_actions.motions import SHORTEST_CHECKED
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.motions import ArtificialMotions
from pierwright.core.motions.histories import integrated
from pierwright.core.motions.spectra import PERIODS, Oscillators, response_spectrum
from pierwright.core.motions.target import TargetSpectrum
from pierwright.core.progress import Progress, no_progress, part_of

LONGEST_MATCHED = 6.0
_MATCHED = np.concatenate([np.geomspace(0.03, 0.14, 16), np.geomspace(0.15, LONGEST_MATCHED, 72)])
_VERIFIED = PERIODS[(PERIODS >= SHORTEST_CHECKED) & (PERIODS <= LONGEST_MATCHED)]
_AIM, _CLOSE_ENOUGH, _LEAST_RATIO, _MOST_RATIO = 1.03, 0.06, 0.915, 1.28
# A record with a deep trough is made anew rather than scaled up whole.
_MOST_LIFT = 1.03
_SHAPINGS, _ADJUSTMENTS, _ATTEMPTS = 4, 10, 30
_RIDGE = 0.02
_AIMED_CORRELATION, _MOST_CORRELATION = 0.06, 0.095
# Just under the slowest oscillator, which leaves a peak displacement near the dg of the code.
_DRIFT_HERTZ = 0.14
_KEPT_SETS = 8


def envelope(recipe: ArtificialMotions) -> Floats:
    """A parabolic rise from zero, the stationary part, and a decay to zero three times as long as the rise."""
    times = np.arange(math.ceil(recipe.duration / recipe.step - 1e-9) + 1) * recipe.step
    rise = (times[-1] - recipe.stationary) / 4
    left = np.minimum((times[-1] - times) / (3 * rise), 1)
    return np.asarray(np.minimum(times / rise, 1) ** 2 * left**1.5)


class _Baseline:
    """Takes away the slow waves that leave the least displacement, and with none, nor any velocity, at the end."""

    def __init__(self, shape: Floats, step: float) -> None:
        count = len(shape)
        orders = np.arange(2 + round(2 * _DRIFT_HERTZ * count * step))
        self.waves = np.sqrt(shape) * np.cos(np.outer(orders, np.linspace(0, np.pi, count)))
        velocities, displacements = integrated(self.waves, step)
        ends = np.array([velocities[:, -1], displacements[:, -1]])
        # What one sample leaves at each later step. The first sample is always zero.
        speed, travel = (values[1:] for values in integrated(np.eye(1, count + 1, 1)[0], step))
        overlaps = [np.convolve(wave[::-1], travel)[:count][::-1] for wave in displacements]
        system = np.block([[displacements @ displacements.T, ends.T], [ends, np.zeros((2, 2))]])
        self.shares = np.linalg.solve(system, np.array([*overlaps, speed[::-1], travel[::-1]]))[:-2]

    def corrected(self, record: Floats) -> Floats:
        return record - (self.shares @ record) @ self.waves


class _Matcher:
    def __init__(self, recipe: ArtificialMotions, target: TargetSpectrum, vertical: bool) -> None:
        self._recipe, self._vertical, self._shape = recipe, vertical, envelope(recipe)
        count = len(self._shape)
        self._baseline, self._oscillators = _Baseline(self._shape, recipe.step), Oscillators(_MATCHED, recipe.step)
        self._aim, self._verified = _AIM * target.ordinates(_MATCHED, vertical), target.ordinates(_VERIFIED, vertical)
        self._peak = _AIM * float(target.ordinates(np.zeros(1), vertical)[0])
        pulses = self._oscillators.pulse_responses(count)
        # [period, count - 1 - instant] is what each sample adds to the response at that instant.
        self._influences = sliding_window_view(np.hstack([pulses[:, ::-1], np.zeros_like(pulses)]), count, axis=1)
        self._size = 2 ** math.ceil(math.log2(count))
        self._hertz = np.fft.rfftfreq(self._size, recipe.step)

    def record(self, number: int, others: Floats, progress: Progress) -> Floats:
        """One that is itself within the code's tolerance, so that the mean of any set is."""
        others = others - others.mean(axis=1, keepdims=True)
        others /= np.linalg.norm(others, axis=1, keepdims=True)
        for attempt in range(_ATTEMPTS):
            random = np.random.default_rng([self._recipe.seed, self._vertical, number, attempt])
            record = self._adjusted(self._shaped(random), others, progress)
            ratios = response_spectrum(record, self._recipe.step, _VERIFIED) / self._verified
            factor = max(_LEAST_RATIO / ratios.min(), 1.0)
            correlation = np.abs(others @ record).max(initial=0) / np.linalg.norm(record)
            if factor <= _MOST_LIFT and factor * ratios.max() <= _MOST_RATIO and correlation < _MOST_CORRELATION:
                return np.asarray(factor * record)
        raise InputError(tr("no artificial record matches this spectrum; try a longer duration or fewer groups"))

    def _by_frequency(self, values: Floats) -> Floats:
        return np.interp(self._hertz, 1 / _MATCHED[::-1], values[::-1])

    def _shaped(self, random: np.random.Generator) -> Floats:
        passed = np.minimum(self._hertz * LONGEST_MATCHED, 1) ** 3 / (1 + (self._hertz * _MATCHED[0]) ** 8)
        waves = passed * self._by_frequency(self._aim * np.sqrt(_MATCHED))
        waves = waves * np.exp(2j * np.pi * random.random(len(waves)))
        for _ in range(_SHAPINGS):
            waves *= self._by_frequency(self._aim / np.abs(self._oscillators.responses(self._under(waves))).max(axis=1))
        return self._under(waves)

    def _under(self, waves: Floats) -> Floats:
        return self._baseline.corrected(self._shape * np.fft.irfft(waves, self._size)[: len(self._shape)])

    def _adjusted(self, record: Floats, others: Floats, progress: Progress) -> Floats:
        best, least, each = record, math.inf, np.arange(len(_MATCHED))
        for _ in range(_ADJUSTMENTS):
            progress(0.0)
            responses = self._oscillators.responses(record)
            instants = np.abs(responses).argmax(axis=1)
            peaks, size = responses[each, instants], np.linalg.norm(record)
            correlations = others @ record / size
            misfit = np.abs(np.abs(peaks) / self._aim - 1)[_VERIFIED[0] <= _MATCHED].max()
            error = misfit + (np.abs(correlations).max(initial=0) >= _MOST_CORRELATION)
            error += max(abs(np.abs(record).max() / self._peak - 1) - 0.1, 0)
            if error < least:
                best, least = record, error
            if error < _CLOSE_ENOUGH:
                break
            tied = np.abs(correlations) > _AIMED_CORRELATION
            strongest = np.argsort(-np.abs(record))[:12]
            strongest = strongest[(np.abs(record[strongest]) > self._peak) | (strongest == strongest[0])]
            samples = (strongest[:, None] == np.arange(len(record))).astype(float)
            rows = np.vstack([self._influences[each, len(record) - 1 - instants], others[tied], samples])
            wanted = [
                np.sign(peaks) * self._aim - peaks,
                size * (0.8 * _AIMED_CORRELATION * np.sign(correlations) - correlations)[tied],
                np.sign(record[strongest]) * self._peak - record[strongest],
            ]
            record = record + self._least_change(rows, np.concatenate(wanted))
        return best

    def _least_change(self, rows: Floats, wanted: Floats) -> Floats:
        """The change under the envelope whose products with `rows` are `wanted`, as far as they agree."""
        rows -= (rows @ self._baseline.waves.T) @ self._baseline.shares
        rows *= self._shape
        products = rows @ rows.T
        products[np.diag_indices_from(products)] *= 1 + _RIDGE
        return self._baseline.corrected(self._shape * (np.linalg.solve(products, wanted) @ rows))


def _generated(
    recipe: ArtificialMotions, target: TargetSpectrum, horizontal: int, vertical: int, progress: Progress
) -> Floats:
    from threadpoolctl import threadpool_limits

    records = np.empty((horizontal + vertical, len(envelope(recipe))))
    # The matrices are small, and the order of the sums must not depend on the number of cores.
    with threadpool_limits(1, "blas"):
        for is_vertical, numbers in ((False, range(horizontal)), (True, range(horizontal, len(records)))):
            matcher = _Matcher(recipe, target, is_vertical)
            for n in numbers:
                watch = part_of(progress, n / len(records), (n + 1) / len(records))
                records[n] = matcher.record(n - numbers.start, records[:n], watch)
    records.flags.writeable = False
    return records


_made: OrderedDict[object, Floats] = OrderedDict()
_lock = Lock()


def artificial_records(
    recipe: ArtificialMotions,
    target: TargetSpectrum,
    horizontal: int,
    vertical: int = 0,
    progress: Progress = no_progress,
) -> Floats:
    """(records, samples) in g, the horizontal ones first. No two correlate by as much as 0.1. Repeats cost nothing."""
    key = recipe.seed, recipe.duration, recipe.stationary, recipe.step, target.spectra, horizontal, vertical
    with _lock:
        if key in _made:
            _made.move_to_end(key)
            return _made[key]
    records = _generated(recipe, target, horizontal, vertical, progress)
    with _lock:
        _made[key] = records
        if len(_made) > _KEPT_SETS:
            _made.popitem(last=False)
    return records
