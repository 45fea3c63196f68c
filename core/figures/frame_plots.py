"""The periods of the frame on its spectra, and its forces along a pier."""

import numpy as np

from pierwright.core.codes.ch3_actions.earthquake import LONGEST_PERIOD, VERTICAL_CORNERS
from pierwright.core.figures.figure import ACCENT, FAINT, INK, PASSING, TENSION, Figure, Label, Line, Marks, Shape
from pierwright.core.frame.response import accelerations
from pierwright.core.frame.results import CASES, SPECTRUM_CASES, FrameResult, isolated_axes
from pierwright.core.language import number, tr
from pierwright.core.model.forces import COMPONENTS, UNITS

_COLOURS = (ACCENT, TENSION, PASSING)
_MARKED = 0.005  # of the mass


def modes_on_spectrum(frame: FrameResult) -> Figure:
    """A mode is marked on the spectrum of each direction in which it moves some mass; the main one is numbered."""
    corners = [*VERTICAL_CORNERS, *(corner for spectrum in frame.spectra for corner in spectrum.corners)]
    periods = np.union1d(np.linspace(0, max(LONGEST_PERIOD, 1.1 * frame.periods[0]), 241), corners)
    curves = accelerations(frame.spectra, periods, frame.q, frame.damping, isolated_axes(frame.devices))
    curves *= frame.interaction
    shapes: list[Shape] = [Marks(np.zeros((1, 2)), INK, size=0)]
    for n, (case, colour, q) in enumerate(zip(SPECTRUM_CASES, _COLOURS, (*frame.q, 1.0), strict=True)):
        if frame.ordinates[:, n].any():
            points, ratios = np.column_stack([frame.periods, frame.ordinates[:, n]]), frame.mass_ratios[:, n]
            legend = f"{case}, q = {number(float(q), 2)}"
            shapes.append(Line(np.column_stack([periods, curves[:, n]]), colour, 1.6, n == 1, legend))
            shapes.append(Marks(points[ratios >= _MARKED], colour, size=8))
            shapes.append(
                Label(points[ratios.argmax()], str(ratios.argmax() + 1), colour, (-1, -1) if n == 1 else (1, 1))
            )
    return Figure(tr("Modes on the design spectra"), shapes, tr("Period T [s]"), "S [g]")


def frame_height_plot(frame: FrameResult, position: int, component: str) -> Figure:
    """Of the most loaded column at each height, down to the base."""
    pier, column = frame.piers[position], COMPONENTS.index(component)
    shown = np.flatnonzero(pier.stations >= 0)[1 if len(pier.own_weight) > 1 else 0 :]
    shown = shown[np.argsort(-pier.stations[shown], kind="stable")]
    z = pier.stations[shown]
    shapes: list[Shape] = [Line(np.array([[0, 0], [0, z[0]]]), FAINT)]
    for case, colour in zip(CASES, (INK, *_COLOURS), strict=True):
        values = pier.forces[case][:, shown, column]
        greatest = values[np.abs(values).argmax(axis=0), np.arange(len(z))]
        shapes.append(Line(np.column_stack([greatest.round(3), z]), colour, 1.8, legend=case))
    return Figure("", shapes, f"{component} [{UNITS[column]}]", tr("Height above the cap [m]"))
