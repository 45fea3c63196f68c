"""Histories, hysteresis loops, energies, and the path of the moments inside the domain."""

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.device_service import row_level
from pierwright.core.checks.history.columns import PierHistory
from pierwright.core.checks.history.groups import Worst
from pierwright.core.components import MOMENTS
from pierwright.core.figures.figure import (
    ACCENT,
    DOMAIN_FILL,
    FAILING,
    FAINT,
    INK,
    PASSING,
    TENSION,
    WARNING,
    Area,
    Figure,
    Line,
    Marks,
    Shape,
    closed,
)
from pierwright.core.history.results import ENERGIES, HistoryResult
from pierwright.core.language import number, tr
from pierwright.core.model.forces import COMPONENTS, UNITS


def _against_time(history: HistoryResult, group: int, values: Floats, colour: str, legend: str = "") -> Line:
    return Line(np.column_stack([history.times(group), values]), colour, legend=legend)


def _governing_state(forces: Floats, history: HistoryResult, worst: Worst) -> tuple[Floats, int]:
    """Of the states at rest, the history of the one that gave the worst forces; and their step."""
    assert worst.forces is not None
    step = round(worst.time / history.step)
    return forces[np.abs(forces[:, step] - worst.forces).sum(axis=1).argmin()], step


def _worst_mark(point: Floats, worst: Worst) -> Marks:
    text = f"t = {number(worst.time, 3)} s, cs = {number(worst.cs, 2)}"
    return Marks(
        point[None], PASSING if worst.cs >= 1 else FAILING, "ring" if worst.cs >= 1 else "cross", 12, legend=text
    )


def path_figure(pier: PierHistory, level: int, group: int, worst: Worst) -> Figure:
    """N changes from step to step, so the slices at its two extremes are drawn too."""
    forces, step = _governing_state(pier.forces(level, group)[0], pier.history, worst)
    surface, axial = pier.built(level).domain().surface, forces[:, 0]
    outline = surface.slice_at(float(axial[step]))
    shapes: list[Shape] = [Area([outline], DOMAIN_FILL, ACCENT, 1.8)] if len(outline) else []
    extremes = tr("N from {least} to {most} kN", least=number(axial.min(), 0), most=number(axial.max(), 0))
    for ring in (surface.slice_at(float(value)) for value in (axial.min(), axial.max())):
        shapes += [Line(closed(ring), ACCENT, 1.0, True, extremes)] if len(ring) else []
    shapes += [Line(forces[:, MOMENTS], INK, 0.7), _worst_mark(forces[step, MOMENTS], worst)]
    return Figure(tr("Slice at N = {axial} kN", axial=number(axial[step], 0)), shapes, "ML [kNm]", "MT [kNm]")


def force_figure(pier: PierHistory, level: int, group: int, worst: Worst, component: str) -> Figure:
    history, column = pier.history, COMPONENTS.index(component)
    forces, step = _governing_state(pier.forces(level, group)[0], history, worst)
    mark = _worst_mark(np.array([worst.time, forces[step, column]]), worst)
    shapes: list[Shape] = [_against_time(history, group, forces[:, column], ACCENT), mark]
    return Figure("", shapes, "t [s]", f"{component} [{UNITS[column]}]")


def sway_figure(pier: PierHistory, group: int) -> Figure:
    moved = 1000 * pier.history.history(pier.influence.top, group)
    pairs = zip(moved.T, (ACCENT, TENSION), "LT", strict=True)
    shapes = [_against_time(pier.history, group, values, colour, f"d{way}") for values, colour, way in pairs]
    return Figure(tr("Displacement of the top"), shapes, "t [s]", "d [mm]")


def _device_name(history: HistoryResult, row: int) -> str:
    return f"{row_level(history.devices[row].row, history.devices[row].joint).label} – SLV"


def device_figure(history: HistoryResult, row: int, group: int, of_force: bool) -> Figure:
    values = history.history(history.device_force[row] if of_force else 1000 * history.device_movement[row], group)
    line = _against_time(history, group, values, ACCENT)
    return Figure(_device_name(history, row), [line], "t [s]", "F [kN]" if of_force else "d [mm]")


def loop_figure(history: HistoryResult, row: int, group: int) -> Figure:
    points = history.history(np.array([1000 * history.device_movement[row], history.device_force[row]]), group)
    shapes: list[Shape] = [Line(points, ACCENT)]
    if travel := history.devices[row].row.device.travel:
        reach = np.abs(points[:, 1]).max() * np.array([-1, 1])
        for sense in (-1, 1):
            shapes.append(Line(np.column_stack([[sense * travel] * 2, reach]), FAILING, 1.2, True, tr("Travel ±")))
    return Figure(_device_name(history, row), shapes, "d [mm]", "F [kN]")


def energy_figure(history: HistoryResult, group: int) -> Figure:
    energies, colours = history.energies[group, : history.lengths[group]].T, (INK, FAINT, WARNING, ACCENT, PASSING)
    parts = zip(energies, colours, ENERGIES.values(), strict=True)
    shapes = [_against_time(history, group, values, colour, tr(label)) for values, colour, label in parts]
    title = tr("The balance closes within {error} %", error=number(max(100 * history.energy_errors[group], 0.01), 2))
    return Figure(title, shapes, "t [s]", tr("Energy [kJ]"))
