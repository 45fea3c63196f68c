"""Diagrams of a steel girder: forces and deflections along it, and stresses over its depth."""

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_steel.resistance import sigma_v
from pierwright.core.deck.girder_forces import GirderAnalysis
from pierwright.core.deck.girder_stresses import GirderStresses
from pierwright.core.figures.figure import ACCENT, FAILING, FAINT, INK, PASSING, TENSION, Figure, Line, Marks, Shape
from pierwright.core.figures.sketching import polyline
from pierwright.core.language import tr


def _curve(x: Floats, y: Floats, colour: str, legend: str, dashed: bool = False) -> Line:
    return Line(np.column_stack([x, y]), colour, 1.6, dashed, legend)


def _axis(analysis: GirderAnalysis) -> list[Shape]:
    supports = analysis.layout.supports
    line = polyline((0.0, 0.0), (analysis.layout.length, 0.0), colour=FAINT)
    return [line, Marks(np.column_stack([supports, 0 * supports]), INK, "square")]


def force_plot(analysis: GirderAnalysis | None, rows: list[GirderStresses], bending: bool) -> Figure:
    shapes: list[Shape] = []
    title = tr("There are no forces.")
    if rows:
        title, points = "", np.array([(row.x, row.M if bending else row.V) for row in rows])
        shapes.append(Marks(points, TENSION, "cross", 8, legend=tr("Given rows")))
    if analysis:
        effects = {n: each.moment if bending else each.shear for n, each in analysis.girders.items()}
        index = max(effects, key=lambda n: effects[n].largest.max())
        x, effect, title = analysis.stations, effects[index], tr("Girder {number}, the most loaded", number=index + 1)
        shapes += [*_axis(analysis), _curve(x, effect.permanent, INK, tr("Permanent"), True)]
        shapes += [_curve(x, side, PASSING, tr("Moving loads"), True) for side in effect.moving if effect.moving.any()]
        shapes += [_curve(x, side, ACCENT, tr("ULS")) for side in effect.design]
    return Figure(title, shapes, "x [m]", "M [kNm]" if bending else "V [kN]")


def deflection_plot(analysis: GirderAnalysis | None) -> Figure:
    if analysis is None:
        return Figure(tr("There are no forces."))
    index = max(analysis.girders, key=lambda n: np.abs(analysis.camber(n)).max())
    x, deflection = analysis.nodes, analysis.girders[index].deflection
    shapes = [*_axis(analysis), _curve(x, -deflection.permanent, INK, tr("Permanent"), True)]
    if deflection.moving.any():
        shapes.append(_curve(x, -deflection.moving[1], PASSING, tr("Moving loads"), True))
    if analysis.layout.girder.stage is None:
        shapes.append(_curve(x, analysis.camber(index), ACCENT, tr("Camber")))
    return Figure(tr("Girder {number}, the most loaded", number=index + 1), shapes, "x [m]", "z [mm]")


def stress_plot(row: GirderStresses, title: str, strength: float) -> Figure:
    """`strength` is that of the web."""
    depth, web = row.section.depth, row.section.webs[0]
    flanges = [
        [(z, row.flange_shear(top)) for z in ends] for top, ends in ((False, (0, web.bottom)), (True, (web.top, depth)))
    ]
    z, shear = np.array([*flanges[0], *((z, row.web_stress(z)) for z in row.web_levels(33)), *flanges[1]]).T
    normal = np.array([row.normal(height) for height in z])
    equivalent = sigma_v(sigma_x=normal, sigma_z=0.0, tau=shear)
    shapes = [
        polyline((0.0, 0.0), (0.0, depth), colour=FAINT),
        _curve(normal, z, ACCENT, "σ"),
        _curve(shear, z, PASSING, "τ"),
        _curve(equivalent, z, INK, tr("Von Mises stress")),
        polyline((strength, web.bottom), (strength, web.top), colour=FAILING, dashed=True, legend="fyd"),
    ]
    return Figure(title, shapes, "[MPa]", "z [mm]")
