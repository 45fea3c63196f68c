"""The modes of a railway deck, and its response to a row of moving forces."""

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch3_actions.earthquake import GRAVITY
from pierwright.core.codes.ch5_bridges.real_trains import HIGHEST_FREQUENCY
from pierwright.core.deck.rail_bending import nodes_of
from pierwright.core.deck.rail_line import RailDeck, torsional_rigidity
from pierwright.core.structure.beam import PARTS

_STEPS_IN_A_PERIOD = 12  # of the highest mode, at the least speed
_FREE_PERIODS = 3  # of the first mode, after the last axle has left
_RESONANCES = 3  # tried for each mode


@dataclass(frozen=True, eq=False)
class DeckModes:
    """`shapes` and `slopes` are by node and mode, under the track, for a modal mass of one tonne."""

    x: Floats
    frequencies: Floats
    shapes: Floats
    slopes: Floats

    def at(self, places: Floats) -> Floats:
        """Cubic between the nodes, and zero off the deck."""
        before = np.clip(np.searchsorted(self.x, places) - 1, 0, len(self.x) - 2)
        size = np.diff(self.x)[before, None]
        t = (places - self.x[before])[:, None] / size
        start = (1 - t) ** 2 * ((1 + 2 * t) * self.shapes[before] + t * size * self.slopes[before])
        end = t**2 * ((3 - 2 * t) * self.shapes[before + 1] + (t - 1) * size * self.slopes[before + 1])
        return np.asarray((start + end) * ((t >= 0) & (t <= 1)))

    @property
    def flexibilities(self) -> Floats:
        return np.asarray((2 * math.pi * self.frequencies) ** -2.0)


@lru_cache(maxsize=64)
def bending_modes(girder: RailDeck) -> DeckModes:
    """Up to the greatest of 30 Hz, 1.5 times the first frequency, and the third: EN 1990 A2.4.4.2.1."""
    x, beam = nodes_of(girder.spans), girder.unit.beam
    halves = np.repeat(girder.weights, PARTS) / GRAVITY * np.diff(x) / 2
    roots = np.sqrt(np.append(halves, 0.0) + np.append(0.0, halves))
    moved, turned = (np.array(each).T for each in zip(*map(beam.deflected, np.diag(roots)), strict=True))
    values, vectors = np.linalg.eigh(roots[:, None] * moved)
    resolved = PARTS // 2 * len(girder.spans)
    values, vectors = values[::-1][:resolved], vectors[:, ::-1][:, :resolved]
    frequencies = 1 / (2 * math.pi * np.sqrt(np.maximum(values, 1e-30)))
    kept = frequencies <= max(HIGHEST_FREQUENCY, 1.5 * frequencies[0], frequencies[2])
    forces = vectors[:, kept] / values[kept]
    return DeckModes(x, frequencies[kept], moved @ forces, turned @ forces)


def with_torsion(girder: RailDeck, modes: DeckModes, lever: float) -> DeckModes:
    """For a track `lever` from the axis. Each span twists between its supports, with its mass spread over its width."""
    frequencies, shapes, slopes = [modes.frequencies], [modes.shapes], [modes.slopes]
    for span, weight, start in zip(girder.spans, girder.weights, girder.unit.positions, strict=False):
        polar = weight / GRAVITY * span.deck.width**2 / 12
        first = math.sqrt(torsional_rigidity(span) / polar) / (2 * span.length)
        third = sorted([*modes.frequencies[:3], first, 2 * first, 3 * first])[2]
        highest = max(HIGHEST_FREQUENCY, 1.5 * float(modes.frequencies[0]), third) + 1e-6
        orders = np.arange(1, min(int(highest / first), PARTS // 2) + 1 if lever else 0)
        waves, along = math.pi / span.length * orders, modes.x[:, None] - start
        size = lever / math.sqrt(polar * span.length / 2)
        frequencies.append(first * orders.astype(np.float64))
        inside = (along > -1e-9) & (along < span.length + 1e-9)
        shapes.append(size * inside * np.sin(waves * along))
        slopes.append(size * inside * waves * np.cos(waves * along))
    return DeckModes(modes.x, np.concatenate(frequencies), np.hstack(shapes), np.hstack(slopes))


def travel_step(modes: DeckModes, least_speed: float) -> float:
    """In m, for a speed in km/h."""
    return min(
        least_speed / 3.6 / (_STEPS_IN_A_PERIOD * float(modes.frequencies.max())), float(np.diff(modes.x).min()) / 4
    )


class TrainCrossing:
    """A train, as rows of distance and load, on a deck. Speeds are in km/h, and `damping` is a ratio.

    `forces` are by mode and by step of the train's travel, which starts from the far end if `backwards`.
    """

    def __init__(
        self, modes: DeckModes, train: Floats, damping: float, speeds: tuple[float, float], backwards: bool = False
    ) -> None:
        self.modes, self.train, self.damping, self.speeds, self.backwards = modes, train, damping, speeds, backwards
        self.step = step = travel_step(modes, speeds[0])
        length, free = float(modes.x[-1]), _FREE_PERIODS * speeds[1] / 3.6 / float(modes.frequencies.min())
        distances = train[:, 0] - train[:, 0].min()
        self.forces = np.zeros((len(modes.frequencies), math.ceil((distances.max() + length + free) / step) + 3))
        travelled = np.arange(math.ceil(length / step) + 1, dtype=np.float64) * step
        shapes = modes.at(length - travelled if backwards else travelled).T
        for place, load in zip(distances / step, train[:, 1], strict=True):
            first, share = int(place), place % 1
            self.forces[:, first : first + shapes.shape[1]] += load * (1 - share) * shapes
            self.forces[:, first + 1 : first + 1 + shapes.shape[1]] += load * share * shapes

    def resonances(self) -> list[float]:
        """The speeds at which the axles add up most in each mode below 30 Hz."""
        speeds, found = np.linspace(*self.speeds, 600), []
        frequencies = self.modes.frequencies
        for frequency in frequencies[frequencies <= max(HIGHEST_FREQUENCY, frequencies[0])]:
            phases = (2 * math.pi * 3.6 * frequency / speeds)[:, None] * self.train[:, 0]
            sums = np.hypot(np.cos(phases) @ self.train[:, 1], np.sin(phases) @ self.train[:, 1])
            peaks = 1 + np.flatnonzero((sums[1:-1] > sums[:-2]) & (sums[1:-1] > sums[2:]))
            peaks = peaks[sums[peaks] > max(sums.max() / 3, 2 * self.train[:, 1].max())]
            found += speeds[peaks[np.argsort(-sums[peaks])[:_RESONANCES]]].tolist()
        return found

    def response(self, speed: float) -> tuple[Floats, Floats]:
        """The modal displacements and accelerations, exact for forces that are linear within a step."""
        from scipy.signal import lfilter  # slow to import

        interval = self.step / (speed / 3.6)
        moved, accelerated = np.empty_like(self.forces), np.empty_like(self.forces)
        for n, (frequency, force) in enumerate(zip(self.modes.frequencies, self.forces, strict=True)):
            root = 2 * math.pi * frequency * complex(-self.damping, math.sqrt(1 - self.damping**2))
            decay = cmath.exp(root * interval)
            newer = ((decay - 1) / (root * interval) - 1) / root
            taps = np.convolve([newer, (decay - 1) / root - newer], [1, -decay.conjugate()]) / root.imag
            poles = np.array([1, -2 * decay.real, abs(decay) ** 2])
            moved[n] = lfilter(taps.imag, poles, force)
            accelerated[n] = lfilter(poles + (root**2 * taps).imag, poles, force)
        return moved, accelerated

    def at_rest(self) -> Floats:
        """The modal displacements under a train that crawls."""
        return np.asarray(self.forces * self.modes.flexibilities[:, None])
