"""The stated sizes for shear and torsion that a section cannot hold."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from pierwright.core.language import N_, message
from pierwright.core.model.settings import ShearOverrides
from pierwright.core.section.alignment import own_axes, own_size
from pierwright.core.section.geometry import Geometry, Problem
from pierwright.core.section.shear.solid import Cuts
from pierwright.core.section.shear.thin_walled import side_by_side
from pierwright.core.section.shear.walls import walls_of

_ROUNDING = 1.02


def stated_size_problems(stated: ShearOverrides, geometry: Geometry, bar_depth: float) -> list[Problem]:
    """`bar_depth`, in m, is that of the outermost bars."""
    too_great = N_("The stated {key} = {value} {unit} is more than the section can hold, {most} {unit}.")
    problems = [
        Problem(message(too_great, key=key, value=value, most=round(most, 3), unit=unit))
        for key, most, allowance, unit in (_limits(geometry, bar_depth) if stated.states_sizes else ())
        if (value := getattr(stated, key)) and value > allowance * most
    ]
    area, perimeter = stated.torsion_area, stated.torsion_perimeter
    if perimeter and perimeter * _ROUNDING < 2 * math.sqrt(math.pi * (area or _least_tube_area(geometry))):
        text = N_("The stated torsion_perimeter = {value} m is too short to go round the area of the tube.")
        problems.append(Problem(message(text, value=perimeter)))
    return problems


def _outlines(geometry: Geometry) -> shapely.Geometry:
    one = len(geometry.pieces) == 1
    return shapely.Polygon(geometry.pieces[0].exterior) if one else geometry.whole.convex_hull


def _least_tube_area(geometry: Geometry) -> float:
    outline = _outlines(geometry)
    return float(outline.buffer(-outline.area / outline.length / 2, join_style="mitre").area)


def _limits(geometry: Geometry, bar_depth: float) -> Iterator[tuple[str, float, float, str]]:
    walls, axes, size, outline = walls_of(geometry), own_axes(geometry), own_size(geometry), _outlines(geometry)
    if walls:
        widths, thickness = side_by_side(walls, axes, walls.midline.greatest), float(walls.midline.least.min())
    else:
        cuts = [Cuts(geometry, along) for along in axes.T]
        widths = np.array([cut.least if geometry.cell_count else cut.greatest for cut in cuts])
        cells = [ring for piece in shapely.get_parts(geometry.body) for ring in piece.interiors]
        thickness = min([float(size.min()) / 2, *(outline.exterior.distance(cell) for cell in cells)])
    for axis, width, depth in zip("LT", widths.tolist(), size.tolist(), strict=True):
        yield f"bw_{axis}", width, _ROUNDING, "m"
        yield f"d_{axis}", depth - bar_depth / 2, 1.0, "m"
    yield "torsion_area", outline.buffer(-bar_depth / 2, join_style="mitre").area, 1.0, "m²"
    yield "torsion_thickness", thickness, _ROUNDING, "m"
