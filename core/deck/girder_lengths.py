"""The lengths Le of a girder for shear lag, in m: Circolare C4.2.4.1.3.4.3."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from pierwright.core.citation import Note
from pierwright.core.codes.ch4_steel import shear_lag as rules

# An overhang beyond this share of its span makes that end of the span a continuous one.
_RESTRAINING_OVERHANG = 0.1
_LEAST_OVERHANG = 0.01


class ShearLagLengths:
    """Le in `sagging` for each span, and in `hogging` for each support; at an end without an overhang it is zero."""

    def __init__(self, spans: Sequence[float], overhangs: tuple[float, float]) -> None:
        start, end = (length if length > _LEAST_OVERHANG else 0.0 for length in overhangs)
        held = [start > _RESTRAINING_OVERHANG * spans[0], *[True] * (len(spans) - 1)]
        held.append(end > _RESTRAINING_OVERHANG * spans[-1])
        self.sagging = [rules.sagging_length(span, held[n] + held[n + 1]) for n, span in enumerate(spans)]
        inner = (rules.hogging_length(*pair) for pair in pairwise(spans))
        self.hogging = [rules.overhang_length(start), *inner, rules.overhang_length(end)]
        self.notes: list[Note] = [rules.FIGURE_LENGTHS] if any(self.hogging) else []
        if not rules.is_regular(spans, overhangs):
            self._shorten_to_zero_moments(spans, start, end)
            self.notes.append(rules.ZERO_MOMENT_LENGTHS)

    def _shorten_to_zero_moments(self, spans: Sequence[float], start: float, end: float) -> None:
        zones = _sagging_zones(spans, start, end)
        for n, (span, (first, last)) in enumerate(zip(spans, zones, strict=True)):
            self.sagging[n] = min(self.sagging[n], max(last - first, span / 4))
        behind = [start, *(span - last for span, (_, last) in zip(spans, zones, strict=True))]
        ahead = [*(first for first, _ in zones), end]
        for n, length in enumerate(self.hogging):
            self.hogging[n] = min(length, max(behind[n] + ahead[n], min(spans[max(n - 1, 0) : n + 1]) / 4))


def _sagging_zones(spans: Sequence[float], start: float, end: float) -> list[tuple[float, float]]:
    """Where the sagging begins and ends in each span under a uniform load, by the equation of three moments."""
    matrix, loads = np.eye(len(spans) + 1), np.zeros(len(spans) + 1)
    loads[[0, -1]] = -(start**2) / 2, -(end**2) / 2
    for n, (behind, ahead) in enumerate(pairwise(spans), 1):
        matrix[n, n - 1 : n + 2], loads[n] = (behind, 2 * (behind + ahead), ahead), -(behind**3 + ahead**3) / 4
    zones = []
    for span, (left, right) in zip(spans, pairwise(np.linalg.solve(matrix, loads).tolist()), strict=True):
        peak = span / 2 + (right - left) / span
        reach = math.sqrt(max(peak**2 + 2 * left, 0.0))
        zones.append((min(max(peak - reach, 0.0), span), min(max(peak + reach, 0.0), span)))
    return zones
