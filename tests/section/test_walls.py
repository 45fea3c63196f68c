"""The graph of walls and its flows, against closed forms and equilibrium."""

import math

import numpy as np
import pytest
import shapely

from pierwright.core.section.geometry import geometry_of
from pierwright.core.section.shear.centre import solid_shear_centre
from pierwright.core.section.shear.model import shear_model
from pierwright.core.section.shear.webs import Shape
from support import built, section
from thin_walls import block, drawn, random_outline, thickened, turning, walls_in


def centre_of(polygon):
    return walls_in(polygon).flows.shear_centre + polygon.centroid.coords[0]


def flow_at(polygon, place, flows):
    """The flow, as a vector, of the panel through `place`."""
    walls = walls_in(polygon)
    panel = shapely.distance(
        shapely.linestrings(walls.points + polygon.centroid.coords[0]), shapely.Point(place)
    ).argmin()
    return flows(walls.flows)[panel] * walls.directions[panel]


def flat_ended(line, thickness):
    return shapely.LineString(line).buffer(thickness / 2, cap_style="flat", join_style="mitre")


def test_a_channel():
    b, h = 1.8, 2.6
    channel = flat_ended([(b, 0), (0, 0), (0, h), (b, h)], 0.4)
    assert centre_of(channel) == pytest.approx([-3 * b**2 / (6 * b + h), h / 2])
    inertia = h**3 / 12 + b * h**2 / 2
    assert flow_at(channel, (0, 1), lambda f: f.mean[:, 1]) == pytest.approx([0, 1 / h])
    assert flow_at(channel, (1, h), lambda f: f.mean[:, 1]) == pytest.approx([b * h / 4 / inertia, 0])
    assert np.abs(walls_in(channel).flows.at_ends[..., 1]).max() == pytest.approx(b * h / 2 / inertia)


def test_an_angle():
    angle = flat_ended([(1.8, 0), (0, 0), (0, 2.8)], 0.4)
    assert centre_of(angle) == pytest.approx([0, 0], abs=1e-9)
    # Each leg alone carries the shear along it.
    assert flow_at(angle, (1, 0), lambda f: f.mean[:, 0]) == pytest.approx([1 / 1.8, 0])
    assert flow_at(angle, (0, 1), lambda f: f.mean[:, 0]) == pytest.approx([0, 0], abs=1e-9)


def test_a_slit_box():
    b, h = 2.0, 3.0
    slit = block(b + 0.3, h + 0.3) - block(b - 0.3, h - 0.3) - block(1, 0.002, b / 2)
    offset = b * (2 * h + 3 * b) / (2 * (h + 3 * b))
    assert centre_of(slit) == pytest.approx([-b / 2 - offset, 0], abs=3e-3)
    # The wall with the slit pushes against the shear, by twice t (h/2)³ / 6 over I.
    assert flow_at(slit, (-b / 2, 0), lambda f: f.mean[:, 1])[1] * h == pytest.approx(
        1 + h / (4 * (h + 3 * b)), rel=2e-3
    )


def test_two_unequal_cells():
    a, b, h, (t1, t2, t3), t = 1.5, 3.5, 2.0, (0.5, 0.25, 0.35), 0.3
    cells = block(a + b + (t1 + t3) / 2, h + t, (a + b) / 2 + (t3 - t1) / 4)
    cells -= shapely.box(t1 / 2, (t - h) / 2, a - t2 / 2, (h - t) / 2)
    cells -= shapely.box(a + t2 / 2, (t - h) / 2, a + b - t3 / 2, (h - t) / 2)
    matrix = [[2 * a / t + h / t1 + h / t2, -h / t2], [-h / t2, 2 * b / t + h / t2 + h / t3]]
    q1, q2 = np.linalg.solve(matrix, [a * h, b * h])
    twisted = [flow_at(cells, (x, 0), lambda f: f.of_torque)[1] for x in (0, a, a + b)]
    assert twisted == pytest.approx(np.array([-q1, q1 - q2, q2]) / (2 * h * (a * q1 + b * q2)))
    # Under VT, with x1 and x2 the flows that leave the tops of the first two webs towards +x, over V / I.
    inertia, fall = (t1 + t2 + t3) * h**3 / 12 + (a + b) * t * h**2 / 2, t * h / 2
    webs = np.array([t1, t2, t3]) * h**3 / 12

    def web_forces(x):
        return webs + h * np.array([x[0], x[1] - x[0] + fall * a, fall * b - x[1]])

    def twists(x):
        slips = web_forces(x) / [t1, t2, t3]
        return slips[:2] - slips[1:] + 2 * (x * [a, b] - fall * np.array([a, b]) ** 2 / 2) / t

    x = np.linalg.solve(np.column_stack([twists(e) - twists(0 * e) for e in np.eye(2)]), -twists(np.zeros(2)))
    forces = web_forces(x) / inertia
    assert [flow_at(cells, (x, 0), lambda f: f.mean[:, 1])[1] * h for x in (0, a, a + b)] == pytest.approx(forces)
    flange = (x @ [a, b] - fall * (a**2 + b**2) / 2) / inertia
    assert centre_of(cells) == pytest.approx([forces @ [0, a, a + b] - flange * h, 0])


@pytest.mark.parametrize("seed", range(36))
def test_the_flows_balance_the_forces_and_every_node(seed):
    outline = random_outline(seed)
    walls = walls_in(outline)
    midline, flows = walls.midline, walls.flows
    arms = midline.nodes[midline.ends[:, 0]] - flows.shear_centre
    resultants = np.vstack([midline.steps.T, arms[:, 0] * midline.steps[:, 1] - arms[:, 1] * midline.steps[:, 0]])
    assert resultants @ flows.mean == pytest.approx(np.eye(3, 2), abs=1e-6)
    assert resultants @ flows.of_torque == pytest.approx([0, 0, min(len(outline.interiors), 1)], abs=1e-5)
    inflow = np.zeros((len(midline.nodes), 2))
    np.add.at(inflow, midline.ends, flows.at_ends * np.array([-1, 1])[:, None])
    assert inflow == pytest.approx(0 * inflow, abs=1e-6)
    assert midline.thickness @ midline.lengths == pytest.approx(outline.area, rel=0.08)
    # Saint-Venant's solution takes no wall for a line.
    geometry = geometry_of(section(drawn(outline)).region)
    exact = solid_shear_centre(geometry.body, geometry.properties)
    assert math.dist(flows.shear_centre, exact) < 0.05 * geometry.size.max()


@pytest.mark.parametrize("seed", range(12))
def test_the_tubes_balance_the_torque(seed):
    outline = random_outline(seed)
    walls, tube = walls_in(outline), shear_model(built(drawn(outline))).tube
    midline, in_cells = walls.midline, walls.flows.in_a_cell[: len(walls.run)]
    by_cells = (tube.twist[in_cells] / np.abs(walls.flows.of_torque[: len(walls.run)][in_cells])).max(initial=0)
    by_open_walls = 0.0
    for wall in np.unique(walls.wall[~in_cells]):
        own = (walls.wall == wall) & ~in_cells
        length, width = walls.lengths[own].sum(), midline.least[own].min()
        skin = max(length * width / (2 * (length + width)), 2 * 0.062)
        by_open_walls += 2 * tube.twist[own][0] * (length - skin) * (width - skin)
    assert by_cells + by_open_walls == pytest.approx(1, rel=1e-3)


def test_the_shear_centre_of_a_half_disc():
    half = shapely.Point(0, 0).buffer(1, quad_segs=32) & block(2, 2, 1)
    geometry = geometry_of(section(drawn(half)).region)
    assert solid_shear_centre(geometry.body, geometry.properties) + half.centroid.coords[0] == pytest.approx(
        [8 / (5 * math.pi), 0], abs=2e-3
    )


@pytest.mark.parametrize(
    ("polygon", "shape"),
    [
        (block(1.2, 6), Shape.SOLID),
        (block(1.2, 5) - shapely.Point(0, 0).buffer(0.075), Shape.SOLID),
        (block(0.6, 5) | block(1.2, 1, 0, 2.5) | block(1.2, 1, 0, -2.5), Shape.SOLID),
        (block(2, 2) - block(0.25, 0.2, 0.9), Shape.SOLID),
        (shapely.Point(0, 0).buffer(1.5) - shapely.Point(0, 0).buffer(1.1), Shape.ROUND),
        (shapely.Point(0, 0).buffer(1.5) - shapely.Point(0.1, 0).buffer(1.1), Shape.WALLS),
        (thickened([[(-2, 0), (2, 0)], [(0, -1.5), (0, 1.5)]], 0.5), Shape.WALLS),
    ],
)
def test_the_model_that_a_shape_fits(polygon, shape):
    assert (
        shear_model(built(drawn(polygon, bars=[{"rule": "face", "diameter": 20, "cover": 40, "pitch": 0.2}]))).shape
        is shape
    )


def test_a_rounded_box_has_walls_however_thick_they_are():
    box = {"shape": "box", "size_L": 3.5, "size_T": 10.4, "wall_T": 0.5, "cells": 2, "corner_radius": 1.5}
    for wall in np.linspace(0.5, 0.504, 41).tolist():
        assert shear_model(built(drawn(block(1, 1), region=[box | {"wall_L": wall}]))).webs.numbers.max() == 4


@pytest.mark.parametrize("seed", range(24))
def test_extra_vertices_rounded_to_the_millimetre_leave_the_same_walls(seed):
    outline = random_outline(seed)
    rough = shapely.transform(shapely.segmentize(outline, 0.2), lambda points: (points @ turning(seed + 0.5)).round(3))
    assert walls_in(rough).count == walls_in(outline).count


def test_the_middle_web_of_equal_cells_is_no_open_wall():
    walls = walls_in(block(3, 6) - block(2.2, 2.4, 0, 1.4) - block(2.2, 2.4, 0, -1.4) | block(2, 0.4, 2, 2.8))
    open_pieces = walls.midline.lengths[~walls.flows.in_a_cell]
    assert open_pieces == pytest.approx([1.7])
