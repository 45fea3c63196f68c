"""The walls, or the webs and the tube, that the shear and torsion checks find in a section, and the flow in them."""

import numpy as np
import shapely

from pierwright.core.arrays import Floats
from pierwright.core.checks.records import factor_text
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.shear_state import Rating, ShearState
from pierwright.core.checks.wall_uses import rated_row, row_in_shear, sheared_rows
from pierwright.core.figures.figure import (
    ACCENT,
    COMPRESSION,
    FAILING,
    INK,
    TENSION,
    WARNING,
    Area,
    Figure,
    Label,
    Line,
    Marks,
    Shape,
)
from pierwright.core.figures.section_drawing import axes_shapes, concrete_shapes, drawing, layered, stirrup_shapes
from pierwright.core.language import number, tr
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.integration import KN_PER_MN
from pierwright.core.section.plane import left_of, norm, unit
from pierwright.core.section.shear import webs as model_of
from pierwright.core.section.shear.model import misfit, shear_model

_FLOW_FILL, _WORST_FILL = "#a9cbef", "#f5b98a"
_MOST_ARROWS = 40


def shear_figure(result: SectionResult, row: int | None) -> Figure:
    """Under that row or, if it has no shear and no torque, under the one that governs them."""
    built, row = result.built, row_in_shear(result, row)
    over = [*stirrup_shapes(built), *axes_shapes(built), *shear_shapes(built, result, row)]
    title = "" if row is None else tr("{name}: flow of shear and torsion", name=result.section.forces.names[row])
    return drawing(title, layered(concrete_shapes(built), over))


def shear_shapes(built: BuiltSection, result: SectionResult | None = None, row: int | None = None) -> list[Shape]:
    """With the flows of a row, if `result` is of this section and has checked that row."""
    if built.problems or (misfit(built, 0) and misfit(built, 1)):
        return []
    model, rated = shear_model(built), None
    if result and result.built is built and row is not None and row in sheared_rows(result):
        rated = rated_row(result, row)
        model = rated[0].model
    shapes = _walls(model, rated) if model.shape is model_of.Shape.WALLS else _webs(built, model, rated)
    if norm(model.shear_centre) > 0.002 * model.overall.depth.max():
        legend = tr("Shear centre, {distance} m from the centroid", distance=number(float(norm(model.shear_centre)), 2))
        shapes.append(
            Marks((built.centroid + model.axes @ model.shear_centre)[None], WARNING, "cross", 9, legend=legend)
        )
    return shapes


def _walls(model: model_of.ShearModel, rated: tuple[ShearState, Rating] | None) -> list[Shape]:
    webs, worst = model.webs, -1
    lengths, middles = norm(webs.lines[:, 1] - webs.lines[:, 0]), webs.lines.mean(axis=1)
    shapes: list[Shape] = [Line(line, ACCENT, 1.0, dashed=True, legend=tr("Midline")) for line in webs.lines]
    if rated:
        worst = int(webs.numbers[rated[1].used[0].argmax()])
        shapes = _flows(*rated, worst)
    for wall in np.unique(webs.numbers).tolist():
        own = np.flatnonzero(webs.numbers == wall)
        centre = lengths[own] @ middles[own] / lengths[own].sum()
        panel = own[(norm(middles[own] - centre) - lengths[own] / 2).argmin()]
        outwards = left_of(unit(webs.lines[panel, 1] - webs.lines[panel, 0]))
        outwards *= 1 if outwards @ (middles[panel] - middles.mean(axis=0)) > -1e-6 else -1
        text, colour = str(wall + 1), INK
        if rated and wall == worst:
            used = float(rated[1].used.max())
            text, colour = f"{text}: cs {factor_text(1 / used)}", FAILING if used > 1 else WARNING
        x, y = outwards.round().tolist()
        shapes.append(Label(middles[panel] + 0.55 * webs.width[panel] * outwards, text, colour, (x, y), boxed=True))
    return shapes


def _flows(state: ShearState, rating: Rating, worst: int) -> list[Shape]:
    """A band along each panel, as wide as its flow. Arrows give the sense of the force from the shears."""
    webs, flows = state.webs, (rating.flow + rating.twist)[0]
    along = unit(webs.lines[:, 1] - webs.lines[:, 0])
    halves = left_of(along) * (0.4 * float(np.median(webs.width)) * flows / flows.max())[:, None]
    greatest = tr("Flow, up to {flow} kN/m", flow=number(KN_PER_MN * float(flows.max()), 0))
    shapes: list[Shape] = []
    for (start, end), half, is_worst in zip(webs.lines, halves, webs.numbers == worst, strict=True):
        fill, legend = (_WORST_FILL, tr("Governing wall")) if is_worst else (_FLOW_FILL, greatest)
        shapes.append(Area([np.array([start - half, end - half, end + half, start + half])], fill, None, legend=legend))
    forces, lengths = webs.share @ state.shears[0], norm(webs.lines[:, 1] - webs.lines[:, 0])
    shown = np.abs(forces) / state.lever_arm(slice(None), state.every_web)[0] > 0.05 * rating.flow.max()
    size, taken = 0.35 * float(np.median(webs.width)), np.empty((0, 2))
    for panel in np.argsort(-lengths)[shown[np.argsort(-lengths)]]:
        middle = webs.lines[panel].mean(axis=0)
        if len(taken) < _MOST_ARROWS and not (norm(taken - middle) < 5 * size).any():
            shapes.append(_arrow(middle, size * np.sign(forces[panel]) * along[panel]))
            taken = np.vstack([taken, middle])
    return shapes


def _arrow(middle: Floats, step: Floats) -> Line:
    tip, wing = middle + 1.5 * step, 0.5 * left_of(step)
    return Line(np.array([middle - 1.5 * step, tip, tip - step + wing, tip, tip - step - wing]), INK, 1.3)


def _webs(built: BuiltSection, model: model_of.ShearModel, rated: tuple[ShearState, Rating] | None) -> list[Shape]:
    shapes: list[Shape] = []
    webs, hull = model.webs, (built.geometry.hull - built.centroid) @ model.axes
    margin, depths, worst = 0.06 * built.geometry.size.max(), webs.depth[0], -1
    senses = np.ones(2)
    if rated:
        state, rating = rated
        depths, worst = state.of_stretched_side(webs.depth, slice(None), state.every_web)[0], int(rating.used.argmax())
        senses = np.where(depths == webs.depth[0], 1.0, -1.0)
    for axis, colour in enumerate((COMPRESSION, TENSION)):
        legend = f"V{'LT'[axis]}: bw = {number(webs.width[axis], 2)} m, d = {number(depths[axis], 2)} m"
        if rated and axis == worst:
            legend += f", cs {factor_text(1 / float(rated[1].used.max()))}"
        # From the compressed face to the stretched bars.
        face = senses[axis] * (senses[axis] * hull[:, axis]).max()
        ends = np.array([[face, 0.0], [face - senses[axis] * depths[axis], 0.0]])
        ends[:, 1] = hull[:, 1 - axis].min() - margin
        line = ends[:, :: 1 - 2 * axis] @ model.axes.T + built.centroid
        side = (-1.0, 0.0) if axis else (0.0, -1.0)
        shapes += [
            Line(webs.lines[axis], colour, 4.0 if axis == worst or not rated else 1.5, legend=legend),
            Line(line, colour),
            Marks(line, colour, "plus"),
            Label(line.mean(axis=0), f"d = {number(depths[axis], 2)}", colour, side, boxed=True),
        ]
    if tube := model.tube:
        legend = tr(
            "Torsion: A = {area} m², t = {walls} m", area=number(tube.area, 2), walls=number(tube.thickness[0], 2)
        )
        shapes += [Line(shapely.get_coordinates(m), WARNING, 1.5, dashed=True, legend=legend) for m in tube.midlines]
    return shapes
