"""The shear centre of a solid section, from its warping in torsion (Trefftz), by boundary elements."""

import numpy as np
import shapely

from pierwright.core.arrays import Floats
from pierwright.core.section.geometry import Properties, edges_of, right_normals
from pierwright.core.section.plane import cross, dot, norm

_ELEMENTS = 160


def solid_shear_centre(body: shapely.Polygon, properties: Properties) -> Floats:
    """In m, measured from the centroid. It is the centroid itself in a section with a centre of symmetry."""
    centroid, scale = properties.centroid, np.sqrt(properties.area)
    mirrored = shapely.transform(body, lambda points: 2 * centroid - points)
    if body.symmetric_difference(mirrored).area < 1e-3 * body.area:
        return np.zeros(2)
    outline = shapely.segmentize(body.simplify(scale / 1000), body.length / _ELEMENTS)
    starts, ends = (points / scale for points in edges_of([shapely.orient_polygons(outline)], centroid))
    middles, normals, lengths = (starts + ends) / 2, right_normals(ends - starts), norm(ends - starts)
    slope = cross(normals, middles)  # of the warping, along the normal
    a, b = starts - middles[:, None], ends - middles[:, None]
    angles = np.arctan2(cross(a, b), dot(a, b))
    np.fill_diagonal(angles, 0.0)
    tangents = (ends - starts) / lengths[:, None]
    logarithms = dot(b, tangents) * np.log(norm(b)) - dot(a, tangents) * np.log(norm(a)) - lengths
    logarithms += dot(a, normals) * angles
    # The warping is free to within a constant, which the added row of lengths fixes.
    warping = np.linalg.solve(np.pi * np.eye(len(lengths)) - angles + lengths, -logarithms @ slope)
    # Green's identity turns ∫ω x dA into an integral along the faces.
    moments = lengths @ (warping[:, None] * middles**2 / 2 * normals - middles**3 / 6 * slope[:, None])
    along, across = np.linalg.solve(properties.inertia / scale**4, moments)
    return scale * np.array([-across, along])
