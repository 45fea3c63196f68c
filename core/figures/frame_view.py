"""The frame in three dimensions, at rest, in one of its modes or in a time history."""

import math

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.figures.figure import ACCENT, FAINT, INK, Figure, Label, Line, Marks, Shape
from pierwright.core.frame.results import Drawing, FrameResult
from pierwright.core.history.results import HistoryResult
from pierwright.core.language import number, tr

_AMPLITUDE = 0.04  # of the size of the viaduct
_MOST_LABELS = 16


def _screen(turn: float, tilt: float) -> Floats:
    right, away = np.array([math.cos(turn), -math.sin(turn), 0]), np.array([math.sin(turn), math.cos(turn), 0])
    return np.column_stack([right, math.sin(tilt) * away + [0, 0, math.cos(tilt)]])


def _amplitude(drawing: Drawing) -> float:
    return float(min(_AMPLITUDE * np.ptp(drawing.points, axis=0).max(), np.ptp(drawing.points[:, 2]) / 3 + 1))


def _view(drawing: Drawing, screen: Floats, title: str, moved: Floats | None, reach: Floats) -> Figure:
    """`moved` and its `reach` either way are on the screen."""
    rest = drawing.points @ screen
    shapes: list[Shape] = [Line(rest[line], INK if moved is None else FAINT, 1.4) for line in drawing.lines]
    if moved is not None:
        shapes += [Line(rest[line] + moved[line], ACCENT, 2.0) for line in drawing.lines]
        # Unseen corners keep the view still while the frame swings.
        ends = np.vstack([rest + reach, rest - reach])
        shapes.append(Marks(np.array([ends.min(axis=0), ends.max(axis=0)]), INK, size=0))
    labels = drawing.labels[:: math.ceil(len(drawing.labels) / _MOST_LABELS)]
    shapes += [Label((point + np.array([0, 0, 4.0])) @ screen, name, INK, (0, 1)) for name, point in labels]
    return Figure(title, shapes, to_scale=True)


def frame_view(frame: FrameResult, turn: float, tilt: float, mode: int | None = None, phase: float = 0.0) -> Figure:
    """`turn` about the vertical and `tilt` above the horizon are in degrees; both zero give the elevation.

    `mode` counts from 0, and swings as the cosine of `phase`, in radians.
    """
    drawing, screen = frame.drawing, _screen(math.radians(turn), math.radians(tilt))
    if mode is None or not 0 <= mode < len(frame.periods):
        return _view(drawing, screen, "", None, np.zeros(2))
    moved = _amplitude(drawing) * drawing.shapes[mode] @ screen
    title = tr("Mode {n}, T = {period} s", n=mode + 1, period=number(float(frame.periods[mode]), 3))
    return _view(drawing, screen, title, math.cos(phase) * moved, moved)


def history_view(frame: FrameResult, history: HistoryResult, group: int, step: int, turn: float, tilt: float) -> Figure:
    """At one step of a time history. The angles are in radians."""
    drawing, screen = frame.drawing, _screen(turn, tilt)
    times = max(round(_amplitude(drawing) / max(history.farthest, 1e-6)), 1)
    title = tr("t = {time} s, movements × {times}", time=number(step * history.step, 2), times=times)
    moved = times * history.displaced(group, step) @ screen
    return _view(drawing, screen, title, moved, np.full(2, times * history.farthest))
