"""Shear against the displacement of the top, with the shear resistance and the demand."""

import numpy as np

from pierwright.core.checks.existing.assessment import Assessment
from pierwright.core.figures.figure import (
    ACCENT,
    FAILING,
    FAINT,
    INK,
    PASSING,
    WARNING,
    Figure,
    Label,
    Line,
    Marks,
    Shape,
)
from pierwright.core.language import N_, Message, number, tr
from pierwright.core.model.regions import Axis

NO_INDEX_IN_A_TIME_HISTORY = N_("A time history gives no ζE and no pushover: its checks are under “Time history”.")


def pushover_plot(assessment: Assessment, direction: int | Axis) -> Figure:
    curve = assessment.pushover(direction)
    if isinstance(curve, Message):
        return Figure(str(curve))
    along, top = 1000 * curve.displacements, 1.1 * curve.first_order.max()

    def upright(displacement: float, colour: str, name: str, level: float) -> list[Shape]:
        """Named on the side that faces the middle, each at its own level, so that the names never meet."""
        x = 1000 * displacement
        label = Label((x, level * top), f"{name} {number(x, 0)} mm", colour, (1 if x < along[-1] / 2 else -1, 0), True)
        return [Line(np.array([[x, 0], [x, top]]), colour, 1.4, dashed=True), label]

    failure = str(curve.failure)
    idealised = np.array([(0, 0), curve.yield_point, curve.ultimate_point]) * [1000, 1]
    shapes: list[Shape] = [
        Line(np.column_stack([along, curve.first_order]), FAINT, legend=tr("Without P-Δ")),
        Line(np.column_stack([along, curve.shears]), ACCENT, 2.0, legend=tr("With P-Δ")),
        Line(idealised, WARNING, 0.8, dashed=True),
        Marks(idealised[1:2], WARNING, "dot", 8, legend=tr("Yield")),
        Marks(idealised[2:], FAILING, "square", 8, legend=failure[:1].upper() + failure[1:]),
        *upright(curve.capacity, PASSING, tr("Capacity"), 0.25),
        *upright(curve.demand, INK, tr("Demand"), 0.08),
    ]
    if np.isfinite(curve.shear_resistance).all():
        shapes.append(Line(np.column_stack([along, curve.shear_resistance]), FAILING, legend=tr("Shear resistance")))
    if broken := curve.shear_failure:
        shapes.append(Marks(np.array([broken]) * [1000, 1], FAILING, "cross", 10, legend=tr("Shear failure")))
    shapes.sort(key=lambda shape: isinstance(shape, Label))  # no line runs through a text
    axis = "T" if direction in (1, Axis.T) else "L"
    title = tr(
        "Pushover along {axis}: {level}, N = {axial} kN",
        axis=axis,
        level=curve.level.label,
        axial=number(curve.axial, 0),
    )
    return Figure(title, shapes, tr("Displacement of the top [mm]"), "V [kN]")
