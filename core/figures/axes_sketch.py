"""The section with the forces on it, each named by the column that it is read from."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from pierwright.core.figures.figure import (
    COMPRESSION,
    CONCRETE_FILLS,
    INK,
    PASSING,
    TENSION,
    Area,
    Figure,
    Label,
    Line,
    Shape,
    arrow,
)
from pierwright.core.figures.section_drawing import concrete_shapes
from pierwright.core.language import tr
from pierwright.core.section.built import BuiltSection


def axes_sketch(built: BuiltSection, columns: Mapping[str, str], triad: Mapping[str, tuple[int, int]]) -> Figure:
    """`columns` gives each component's source as text, and `triad` the direction of each axis of the file."""

    def named(component: str) -> str:
        return component if columns[component] == component else f"{component} = {columns[component]}"

    corners = np.array([[-1.0, -1], [1, -1], [1, 1], [-1, 1]]) if built.geometry.problems else built.geometry.hull
    shapes: list[Shape] = [Area([corners], CONCRETE_FILLS[0])] if built.geometry.problems else concrete_shapes(built)
    low, high = corners.min(axis=0), corners.max(axis=0)
    centre, reach = (low + high) / 2, 0.2 * (high - low).max()
    for along, (shear, moment) in enumerate((("VL", "ML"), ("VT", "MT"))):
        unit = np.eye(2)[along]
        start = centre + unit * ((high - low) / 2 + 0.2 * reach)
        side = np.array([start - unit[::-1] * (high - low) / 2, start + unit[::-1] * (high - low) / 2])
        legend = tr("{moment} > 0 compresses this side", moment=named(moment))
        shapes += [
            Line(side, (COMPRESSION, PASSING)[along], 4.0, legend=legend),
            arrow(start, start + reach * unit),
            Label(start + reach * unit, named(shear), INK, (1 - along, along)),
        ]
    size = max(0.9 * reach, 0.3 * (high - low).min())
    for name, (x, y) in triad.items():
        tip = centre + size * np.array([x, y])
        legend = tr("Axes of the file")
        shapes += [
            replace(arrow(centre, tip, TENSION), width=2.5, legend=legend),
            Label(tip, name, TENSION, (x, y), True),
        ]
    return Figure(tr("{force} < 0 compresses", force=named("N")), shapes, to_scale=True)
