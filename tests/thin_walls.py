"""Thin-walled outlines for the tests: simple ones by their sizes, and random ones by a seed."""

import math

import numpy as np
import shapely

from pierwright.core.section.geometry import geometry_of
from pierwright.core.section.shear.walls import walls_of
from support import built, section

BOTH_FACES = [{"rule": "face", "faces": "both", "diameter": 20, "cover": 40, "pitch": 0.15}]
HOOPS = {"diameter": 12, "pitch": 0.2}
LEG = math.pi * 0.006**2 / 0.2


def block(size_x, size_y, x=0.0, y=0.0):
    return shapely.box(x - size_x / 2, y - size_y / 2, x + size_x / 2, y + size_y / 2)


def thickened(lines, thickness):
    return shapely.union_all(
        [shapely.LineString(line).buffer(t / 2, cap_style="square", join_style="mitre") for line, t in
         zip(lines, np.broadcast_to(thickness, len(lines)), strict=True)]
    )  # fmt: skip


def drawn(polygon, **keys):
    outline, *holes = (
        shapely.get_coordinates(ring)[:-1].tolist() for ring in shapely.get_rings(polygon.simplify(1e-9))
    )
    return {"region": [{"outline": outline, "holes": holes}], "bars": BOTH_FACES, "stirrups": HOOPS} | keys


def walls_in(polygon):
    return walls_of(geometry_of(section(drawn(polygon)).region))


def turning(angle):
    return np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])


def turned(shape, angle, shift=(3.0, -7.0)):
    """With its bars, and with the coordinates rounded to 0.1 mm as in a drawing."""

    def moved(points):
        return (np.array(points) @ turning(angle) + shift).round(4).tolist()

    (region,), bars = shape["region"], built(shape).bars
    outline = {"outline": moved(region["outline"]), "holes": [moved(hole) for hole in region["holes"]]}
    return shape | {"region": [outline], "bars": [{"diameter": 20, "points": moved(bars.centres)}]}


def random_outline(seed):
    """In turn: unequal cells, a skew box with a door, an irregular polygon, rounded cells, an open shape, outstands."""
    random = np.random.default_rng(seed)
    a, b = random.uniform([2.4, 4], [4, 8])
    t, u, v = random.uniform(0.3, 0.55, 3)
    ring = [(0, 0), (a, 0), (a, b), (0, b), (0, 0)]
    webs = [[(0, y), (a, y)] for y in b * np.array([random.uniform(0.25, 0.4), random.uniform(0.62, 0.75)])]
    match seed % 6:
        case 0:
            return thickened([ring, *webs], [t, u, v])
        case 1:
            outline = shapely.Polygon(np.array(ring) @ [[1, random.uniform(-0.6, 0.6)], [0, 1]])
            door = block(2, random.uniform(0.1, 1), 0, b * random.uniform(0.4, 0.6))
            return outline - outline.buffer(-t, join_style="mitre") - door
        case 2:
            count = int(random.integers(3, 10))
            angles = (np.arange(count) + random.uniform(-0.2, 0.2, count)) * 2 * math.pi / count
            outline = shapely.Polygon(np.column_stack([a * np.cos(angles), 0.7 * b * np.sin(angles)]))
            return outline - outline.buffer(-t, join_style="mitre")
        case 3:
            radius = random.uniform(0.7, 1.1)
            outline = shapely.Polygon(ring).buffer(-radius).buffer(radius, quad_segs=8)
            return (outline - outline.buffer(-t)) | (thickened(webs[1:], u) & outline)
        case 4:
            lower, upper = (random.choice([-1, 1]) * random.uniform(0.6, 1) * a for _ in range(2))
            return thickened([[(lower, 0), (0, 0), (0, b), (upper, b)], [(0, b), (-upper / 2, b)]], t)
    return thickened([ring, [(-random.uniform(1, 2), b), (a + random.uniform(1, 2), b)], webs[0]], [t, t, u])
