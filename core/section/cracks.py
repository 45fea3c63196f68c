"""What a crack-width formula needs to know of the tension at places along the faces of a cracked section."""

from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats, Indices, Mask
from pierwright.core.section.alignment import own_size
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.crack_sites import Sites
from pierwright.core.section.integration import extreme_strain
from pierwright.core.section.plane import dot, norm, unit


@dataclass(frozen=True)
class TensionZone:
    """Some sites under some stress planes, as arrays that broadcast to (planes, sites). Lengths in mm, stresses in MPa.

    `stress` is that of the bar or, on a bare face, what a bar there would have. `greater` and `lesser` are at the
    edges of the whole section. `orientation` is 1 unless the site lies on a face that the bending runs along.
    """

    bar: Indices
    is_bare: Mask
    stress: Floats
    cover: Floats
    spacing: Floats
    diameter: Floats
    stretched_depth: Floats
    effective_depth: Floats
    effective_area: Floats
    steel_area: Floats
    greater: Floats
    lesser: Floats
    orientation: Floats


def tension_zone(
    built: BuiltSection, sites: Sites, site: Indices, planes: Floats, seven_diameters: bool
) -> TensionZone:
    """For planes that stretch some of the concrete. `site` has one row for all the planes, or one for each."""
    hull, gradient = built.elastic.boundary.hull, planes[:, None, 1:]
    greater, lesser = (extreme_strain(planes, hull, sign)[:, None] for sign in (1, -1))
    # How much of the tension is bending: 0 in a tie, and 1 once the neutral axis is in the section.
    bending, towards = np.minimum(1 - lesser / greater, 1.0), unit(gradient)
    depth = np.where(norm(gradient) > 0, (greater - np.maximum(lesser, 0)) / np.maximum(norm(gradient), 1e-300), 0.0)
    squareness = dot(towards, sites.normals[site]) ** 2
    # Ours: the code looks at the stretched face, so a corner bar counts on each face as far as it looks that way.
    best = np.maximum((dot(towards[..., None, :], sites.rivals[site]) ** 2).max(axis=-1), squareness)
    facing = np.where(sites.is_bare[site], squareness, squareness / np.maximum(best, 1e-12) + (best < 1e-12))
    # Ours: h - x is the depth in tension square to the face, which on a side face is no more than the thickness.
    across = np.minimum(sites.thickness[site], own_size(built.geometry).min())
    across = np.where(lesser < 0, np.minimum(across, depth), across)
    stretched_depth = across + bending * squareness * (depth - across)
    shallow = np.where(lesser < 0, depth / (1 if seven_diameters else 3), np.inf)
    strip = np.maximum(np.minimum(sites.strip[site], shallow), sites.least_strip[site])
    return TensionZone(
        bar=sites.bar[site],
        is_bare=sites.is_bare[site],
        stress=np.maximum(built.elastic.modular_ratio * (planes[:, :1] - dot(gradient, sites.points[site])), 0.0),
        cover=1000 * sites.cover[site],
        spacing=1000 * sites.gap[site],
        diameter=1000 * sites.diameter[site],
        stretched_depth=1000 * stretched_depth,
        effective_depth=1000 * strip,
        effective_area=1e6 * strip * sites.width[site],
        steel_area=1e6 * sites.steel[site],
        greater=greater,
        lesser=lesser,
        orientation=1 - bending * (1 - facing),
    )
