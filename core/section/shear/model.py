"""Chooses the shear model that a section fits, and applies its jacket and the sizes that the engineer states."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Mask
from pierwright.core.language import Message, message
from pierwright.core.model.settings import ShearOverrides
from pierwright.core.section.alignment import axes_of_symmetry
from pierwright.core.section.bar_layout import bar_area
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.geometry import Geometry
from pierwright.core.section.shear.flanges import WEAK_WEB, flange_limits
from pierwright.core.section.shear.solid import hoop_steel, solid_model, whole_tube
from pierwright.core.section.shear.thin_walled import thin_walled_model
from pierwright.core.section.shear.walls import walls_of
from pierwright.core.section.shear.webs import Overall, Shape, ShearModel, Tube

# Ours: the share of its convex hull that an outline must fill to be taken as solid, unless it is symmetric.
_LEAST_SOLID = 0.5


@lru_cache(maxsize=64)
def drawn_model(built: BuiltSection, as_one_web: bool) -> ShearModel:
    """Without the stated sizes. The solid model stands in for a section that fits none.

    `as_one_web` takes a section of walls as one web, without the concrete of the walls that have few stirrups.
    """
    walls = walls_of(built.geometry)
    return solid_model(built) if as_one_web or walls is None else thin_walled_model(built, walls)


def weak_webs(built: BuiltSection) -> Mask:
    """The panels between cells that have few stirrups or none, as between voids with no cage round them."""
    model, stated = drawn_model(built, False), built.section.shear
    steel = model.webs.steel + model.webs.old_steel
    if not (model.shape is Shape.WALLS and model.tube and built.geometry.cell_count > 1):
        return np.zeros(len(steel), bool)
    is_stated = _blended(model, 1.0 * ~np.isnan(_stated(stated, False)[2])) > 0.5
    return ~is_stated & ~model.tube.has_own_tube & (steel < WEAK_WEB * leg_area(built))


def may_be_solid(built: BuiltSection) -> bool:
    """Whether the elastic flows may overload a web that the outer hoop could relieve."""
    has_short_hoops = bool(built.cage and built.cage.has_short_hoops and walls_of(built.geometry))
    return has_short_hoops or bool(weak_webs(built).any())


@lru_cache(maxsize=64)
def _outside_both_models(geometry: Geometry) -> Message | None:
    if walls_of(geometry) or geometry.radius:
        return None
    if len(geometry.pieces) > 1:
        return message("The concrete is in separate pieces: give bw, d and the legs.")
    outline = shapely.Polygon(geometry.pieces[0].exterior)
    if outline.area < _LEAST_SOLID * outline.convex_hull.area and not axes_of_symmetry(geometry):
        return message("The section is neither solid nor made of thin walls: give bw, d and the legs.")
    return None


def misfit(built: BuiltSection, axis: int) -> Message | None:
    """Why a shear along the own L (0) or T (1) cannot be checked: no model holds, and its web is not described."""
    return (
        _outside_both_models(built.geometry) if np.isnan(_stated(built.section.shear, False)[:, axis]).any() else None
    )


def shear_model(built: BuiltSection) -> ShearModel:
    """The model that the outline fits, with its jacket and its stated sizes."""
    return stated_model(built, False)


@lru_cache(maxsize=64)
def stated_model(built: BuiltSection, as_one_web: bool) -> ShearModel:
    model, stated = drawn_model(built, as_one_web), built.section.shear
    sizes = _stated(stated, model.shape is Shape.ROUND)
    if _outside_both_models(built.geometry):
        model = replace(model, tube=None)
    if built.bare:
        model = _under_a_jacket(model, built.bare)
    sizes[2] *= leg_area(built)
    if as_one_web:  # a stated bw is that of all the walls, and only some of them count here
        sizes[0] *= np.minimum(drawn_model(built, True).overall.width / drawn_model(built, False).overall.width, 1.0)
    return replace(_within_flanges(_with_sizes(model, sizes), built), tube=_stated_tube(model, stated, built))


def _within_flanges(model: ShearModel, built: BuiltSection) -> ShearModel:
    """A web of the solid model carries no more than the flanges hand to it, whatever sizes are stated for it."""
    if model.shape is not Shape.SOLID or not built.geometry.cell_count:
        return model
    arms, webs = zip(model.axes.T, (0.9 * model.overall.depth).tolist(), strict=True), model.webs
    old_cage = built.bare.cage if built.bare else None
    width, steel = np.array([flange_limits(built.geometry, built.cage, old_cage, along, arm) for along, arm in arms]).T
    return replace(model, webs=replace(webs, width=np.minimum(webs.width, width), steel=np.minimum(webs.steel, steel)))


def leg_area(built: BuiltSection) -> float:
    """Of one leg of the outer stirrups, in m² per metre of height."""
    return bar_area(built.stirrups.diameter) / built.stirrups.pitch if built.stirrups else 0.0


def _stated(stated: ShearOverrides, is_round: bool) -> Floats:
    """bw, d and the legs along L and T; NaN where none is stated. A circle takes the lesser for both."""
    sizes = np.array([[getattr(stated, f"{name}_{axis}") for axis in "LT"] for name in ("bw", "d", "legs")], float)
    return np.fmin(sizes, sizes[:, ::-1]) if is_round else sizes


def _blended(model: ShearModel, pair: Floats) -> Floats:
    """For each web, between the values for L and T as it runs between them."""
    return model.webs.directions**2 @ pair


def _with_sizes(model: ShearModel, sizes: Floats) -> ShearModel:
    """Widths and depths change in proportion; stated legs are shared equally among the webs."""
    if np.isnan(sizes).all():
        return model
    webs, drawn, given = model.webs, model.overall, ~np.isnan(sizes)
    width, depth, steel = np.where(given, sizes, [drawn.width, drawn.depth, drawn.steel])
    if model.shape is Shape.WALLS:
        wider, deeper = _blended(model, width / np.maximum(drawn.width, 1e-9)), _blended(model, depth / drawn.depth)
        widths, depths, overall_depths = webs.width * wider, webs.depth * deeper, webs.overall_depth * deeper
    else:
        widths, depths = width, np.where(given[1], depth, webs.depth)
        overall_depths = depths
    rho = webs.rho * webs.width * webs.depth / np.maximum(widths * depths, 1e-12)
    steels = _blended(model, given[2] * steel / drawn.count) + _blended(model, 1.0 * ~given[2]) * webs.steel
    gaps = np.where(_blended(model, 1.0 * given[2]) > 0.5, 0.0, webs.leg_gap)
    webs = replace(webs, width=widths, depth=depths, overall_depth=overall_depths, rho=rho, steel=steels, leg_gap=gaps)
    return replace(model, webs=webs, overall=Overall(width, depth, steel, drawn.count))


def _stated_tube(model: ShearModel, stated: ShearOverrides, built: BuiltSection) -> Tube | None:
    tube, area, perimeter = model.tube, stated.torsion_area, stated.torsion_perimeter
    if tube is None:
        if not (area and perimeter and stated.torsion_thickness):
            return None
        return whole_tube(model.overall, area, perimeter, stated.torsion_thickness, hoop_steel(built.cage), 0.0, [])
    if model.shape is Shape.WALLS:
        sizes = _stated(stated, False) * [[np.nan], [np.nan], [leg_area(built)]]
        legs = _with_sizes(model, sizes).webs.steel
        tube = replace(tube, steel=np.where(tube.has_own_tube, np.minimum(tube.steel, legs / 2), legs))
    tube = _resized(tube, (area or tube.area) / tube.area)
    if perimeter:
        tube = replace(tube, perimeter=perimeter, flow_length=perimeter / (2 * tube.area))
    return (
        replace(tube, thickness=np.full(len(tube.twist), stated.torsion_thickness))
        if stated.torsion_thickness
        else tube
    )


def _resized(tube: Tube, share: float) -> Tube:
    return replace(tube, twist=tube.twist / share, area=tube.area * share, flow_length=tube.flow_length / share)


def _under_a_jacket(model: ShearModel, bare: BuiltSection) -> ShearModel:
    """The old stirrups act over the old depth and round the old tube. What was stated as lost stays lost."""
    drawn, old = drawn_model(bare, False), shear_model(bare)
    legs = np.divide(old.overall.steel, drawn.overall.steel, out=np.ones(2), where=drawn.overall.steel > 0)
    losses = np.maximum([drawn.overall.width - old.overall.width, drawn.overall.depth - old.overall.depth], 0.0)
    left = np.where(losses > 1e-9, np.maximum([model.overall.width, model.overall.depth] - losses, 0.0), np.nan)
    model, tube = _with_sizes(model, np.vstack([left, np.full(2, np.nan)])), model.tube
    shorter = np.minimum(old.overall.depth / model.overall.depth, 1.0)
    webs = replace(model.webs, old_steel=model.webs.old_steel * _blended(model, legs * shorter))
    if tube and old.tube and drawn.tube:
        thinner = max(drawn.tube.thickness.min() - old.tube.thickness.min(), 0.0)
        tube = _resized(tube, min(old.tube.area / drawn.tube.area, 1.0))
        old_steel = tube.old_steel * min(old.tube.area / tube.area, 1.0) * _blended(model, np.minimum(legs, 1.0))
        tube = replace(tube, thickness=np.maximum(tube.thickness - thinner, 0.01), old_steel=old_steel)
    elif tube:
        tube = replace(tube, old_steel=0 * tube.old_steel)
    return replace(model, webs=webs, tube=tube)
