"""The response of a deck to passing trains: its peaks against the speed, its worst history, and its modes."""

from collections.abc import Callable
from itertools import cycle

import numpy as np

from pierwright.core.checks.elements.passage import TrainPassageResult
from pierwright.core.deck.train_sweep import Passage, SpeedSweep
from pierwright.core.figures.figure import ACCENT, FAINT, INK, PASSING, TENSION, WARNING, Figure, Line, Marks, Shape
from pierwright.core.figures.rail_service_plots import limit_line
from pierwright.core.figures.sketching import peak_positions
from pierwright.core.language import number, tr

_COLOURS = (ACCENT, TENSION, PASSING, WARNING)
_MOST_MODES, _MOST_POINTS = 4, 3000


def _against_speed(
    name: str, sweep: SpeedSweep, value: Callable[[Passage], float], limit: float, y_label: str
) -> Figure:
    """The worst trains are in colour. Each has a curve for each weight of the ballast."""
    curves: dict[tuple[str, bool], list[tuple[float, float]]] = {}
    for passage in sweep.passages:
        curves.setdefault((passage.train, passage.light), []).append((passage.speed, value(passage)))
    ranked = sorted(sweep.passages, key=value, reverse=True)
    colours = dict(zip(dict.fromkeys(passage.train for passage in ranked), _COLOURS[:3], strict=False))
    shapes: list[Shape] = [
        Line(np.array(points), colours.get(train, FAINT), 1.5, False, train if train in colours else tr("Other trains"))
        for (train, _), points in sorted(curves.items(), key=lambda curve: curve[0][0] in colours)
    ]
    least, greatest = sweep.speeds[[0, -1]]
    shapes += [limit_line(least, greatest, limit), Marks(np.array([[least, 0.0]]), INK, size=0)]
    shapes.append(Marks(np.array([[ranked[0].speed, value(ranked[0])]]), INK, "ring", 10))
    return Figure(name, shapes, tr("Speed [km/h]"), y_label)


def acceleration_plot(result: TrainPassageResult) -> Figure:
    level, sweep = result.worst
    return _against_speed(level.label, sweep, lambda passage: passage.acceleration, result.limit, "a [m/s²]")


def factor_plot(result: TrainPassageResult) -> Figure:
    def share(sweep: SpeedSweep) -> float:
        return max(passage.ratio for passage in sweep.passages) / sweep.girder.dynamic_factor(sweep.rail)

    level, sweep = max(result.sweeps.items(), key=lambda pair: share(pair[1]))
    factor = sweep.girder.dynamic_factor(sweep.rail)
    return _against_speed(level.label, sweep, lambda passage: passage.ratio, factor, "δdyn / δ71")


def history_plot(result: TrainPassageResult) -> Figure:
    """A long history keeps the highest and the lowest point of each short while."""
    (level, sweep), points = result.worst, result.history[:, :2]
    kept = peak_positions(points[:, 1], -(-2 * len(points) // _MOST_POINTS))
    title = f"{level.label}: {sweep.worst.train}, {number(sweep.worst.speed, 1)} km/h, x = {number(sweep.worst.x, 1)} m"
    return Figure(title, [Line(points[kept], ACCENT)], "t [s]", "a [m/s²]")


def modes_plot(result: TrainPassageResult) -> Figure:
    level, sweep = result.worst
    modes = sweep.modes[False]
    x = np.linspace(0, modes.x[-1], 3 * len(modes.x))
    shapes: list[Shape] = [Line(np.column_stack([x[[0, -1]], np.zeros(2)]), FAINT)]
    for n, colour in zip(np.argsort(modes.frequencies)[:_MOST_MODES], cycle(_COLOURS)):
        shape, legend = modes.at(x)[:, n], f"{number(float(modes.frequencies[n]), 2)} Hz"
        twists = bool(n >= sweep.bending_count)
        legend += f" ({tr('Torsion')})" * twists
        shapes.append(Line(np.column_stack([x, shape / np.abs(shape).max()]), colour, 1.6, twists, legend))
    return Figure(level.label, shapes, "x [m]", tr("Shape under the track"))
