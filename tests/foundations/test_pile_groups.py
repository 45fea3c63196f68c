"""The rigid cap on any layout, its springs, and the forces along the piles."""

import math

import numpy as np
import pytest
from foundations.founded import SAND, at, checked, founded, grid, loaded
from foundations.soils import sand
from viaduct.bridges import INERTIA_L, E, forces_of, pier_of, stiffness, the

from pierwright.core.checks.run import check_section
from pierwright.core.foundations.group import distributed, is_one_row
from pierwright.core.model.forces import ForceTable
from pierwright.core.structure.layout import Layout
from support import working

# The pile of 1.2 m in C25/30, on springs of 1.2 × 30 MPa.
RIGIDITY, SPRING = 22e6 * 3.3**0.3 * math.pi * 1.2**4 / 64, 36_000
BETA = (SPRING / (4 * RIGIDITY)) ** 0.25
LINEAR, WIDE = {"springs": "linear"}, {"cap_L": 14, "cap_T": 14}
APART = LINEAR | grid(2, 2, 12.0)  # too far for any group effect


def random_group(seed):
    """One pile, a skew row or a scatter, off the axis of the pier."""
    random = np.random.default_rng(seed)
    places = random.uniform(-6, 6, (1 if seed % 10 == 0 else random.integers(3, 12), 2))
    if seed % 5 == 1:
        places = places[0] + np.outer(places[:, 0], random.uniform(-1, 1, 2))
    return places, random.uniform(-1, 1, (4, 6)) * [3e4, 3e3, 3e3, 5e3, 4e4, 4e4], random.uniform(0, 5, 4), random


def plan_of(*args, **keys):
    project = founded(*args, **keys)
    return Layout(project, project.viaduct).substructure_at(1)


@pytest.mark.parametrize("seed", range(30))
def test_the_piles_balance_the_pier(seed):
    places, forces, arms, _ = random_group(seed)
    each, count = distributed(places, forces, arms), len(places)
    assert each.axial.sum(axis=1) == pytest.approx(forces[:, 0])
    assert each.shear.sum(axis=1) == pytest.approx(forces[:, 1:3])
    torque = each.shear[..., 1] @ places[:, 0] - each.shear[..., 0] @ places[:, 1] + count * each.twist
    assert torque == pytest.approx(forces[:, 3])
    fixing = arms[:, None] * forces[:, 1:3]
    if is_one_row(places):  # only the shear along the row finds the heads held
        along = (places[-1] - places[0]) / (np.linalg.norm(places[-1] - places[0]) or 1)
        fixing = np.outer(fixing @ along, along)
    assert -each.axial @ places + count * each.bending - fixing == pytest.approx(forces[:, 4:], abs=1e-3)
    # The cap stays plane.
    basis = np.column_stack([np.ones(count), places])
    assert basis @ np.linalg.lstsq(basis, each.axial.T, rcond=1e-9)[0] == pytest.approx(each.axial.T)


@pytest.mark.parametrize("seed", range(15))
def test_mirror_shift_and_renumbering_change_no_force(seed):
    places, forces, arms, random = random_group(seed)
    each, order, (x, y) = distributed(places, forces, arms), random.permutation(len(places)), random.uniform(-3, 3, 2)
    N, VL, VT, T, ML, MT = forces.T
    about_new_origin = np.column_stack([N, VL, VT, T + x * VT - y * VL, ML - N * x, MT - N * y])
    for other, numbers in (
        (distributed(places * [-1, 1], forces * [1, -1, 1, -1, -1, 1], arms), slice(None)),
        (distributed(places + np.array([x, y]), about_new_origin, arms), slice(None)),
        (distributed(places[order], forces, arms), order),
    ):
        assert other.axial == pytest.approx(each.axial[:, numbers])
        assert np.abs(other.shear) == pytest.approx(np.abs(each.shear[:, numbers]))
        assert np.abs(other.bending) == pytest.approx(np.abs(each.bending), abs=1e-4)


def test_an_eccentric_shear_turns_the_group_even_without_the_torque_of_the_pier():
    each = distributed(np.array([[0.0, 0], [0, 4]]), np.array([[0, 100.0, 0, 999, 0, 0]]), np.zeros(1), False)
    assert each.shear[0, :, 0] == pytest.approx([100, 0])


def test_a_row_typed_to_the_centimetre_is_a_row():
    places = np.array([[-2.0, -1.15], [0, 0], [2, 1.16]])
    assert is_one_row(places)
    assert np.abs(distributed(places, np.array([[-3000.0, 0, 0, 0, 0, 1000]]), np.zeros(1)).axial).max() < 1200


@pytest.mark.parametrize("seed", range(3))
def test_two_rows_bound_a_check_of_every_pile(seed):
    places = np.array([[-2.4, -2.4], [-2.4, 2.4], [2.4, -2.4], [2.4, 2.4], [0, 0]])
    places += np.random.default_rng(seed).uniform(-0.6, 0.6, (5, 2))
    found = checked(at(*places.tolist()) | {"alpha": 2.5}, None, generated={"traffic": False}).foundations[1]
    each, matrix, cage = found.loads.each, found.forces.matrix, found.cages[0]
    shear = each.shear.reshape(-1, 2)
    values = np.column_stack([each.axial.ravel(), shear, np.zeros(len(shear)), 2.5 * shear])
    table = ForceTable(np.repeat(matrix.names, 5).tolist(), [s for s in matrix.limit_states for _ in range(5)], values)
    at_the_head = {"forces": table, "member": cage.section.member.edited(at_peak_moment=True)}
    every = check_section(cage.section.model_copy(update=at_the_head), cage.code).governing_records()
    for record in (record for record in every if record.row is not None):
        # The 32 bars are not quite a ring, so the direction of the moment matters a little.
        assert the(cage.governing_records(), record.check.value).cs <= 1.005 * record.cs


@pytest.mark.parametrize(("fixed", "head", "greatest"), [(True, 0.5, 0.5), (False, 0.0, 0.3224)])
def test_alpha_of_a_long_pile(fixed, head, greatest):
    loads = checked(APART | {"fixed_head": fixed}, **loaded(-8000, 400, 6000, kind=WIDE)).foundations[1].loads
    assert loads.moment[0] == pytest.approx(100 * greatest / BETA, rel=0.005)
    assert loads.each.axial.min() == pytest.approx(-2000 - (6000 + 400 * head / BETA) / 24, rel=0.001)


def test_one_pile_is_a_cantilever_in_the_ground():
    """Hetényi's long pile under a shear and a moment, 6 m above the scour."""
    loads = checked(LINEAR | grid(1, 1), base={"scour_depth": 9}, **loaded(-3000, 200, 2000)).foundations[1].loads
    x, at_ground = np.linspace(0, 6, 2000), 2000 + 200 * 6
    moment = np.exp(-x) * (at_ground * (np.cos(x) + np.sin(x)) + 200 / BETA * np.sin(x))
    shear = np.exp(-x) * (200 * (np.cos(x) - np.sin(x)) - 2 * BETA * at_ground * np.sin(x))
    assert moment.max() <= loads.moment[0] <= 1.05 * moment.max()
    assert loads.shear[0] == pytest.approx(np.abs(shear).max(), rel=0.005)
    assert loads.shear[0] > 2 * 200


def test_a_stated_alpha_covers_the_lower_cage_in_soil_that_stiffens_with_depth():
    piles = APART | {"springs": "p-y", "cage": [{"section": "pile", "length": 5}, {"section": "light"}]}
    keys = loaded(-8000, 800, 0, kind=WIDE | {"soil_depth": 0}) | {"base": {"scour_depth": 2}}
    solved = checked(piles, **keys).foundations[1].loads
    stated = checked(piles | {"alpha": float(solved.arms[0])}, None, **keys).foundations[1].loads
    for depth in range(1, 15):
        assert (stated.shares_below(depth) >= solved.shares_below(depth) - 0.01).all(), depth


@pytest.mark.parametrize("fixed", [True, False])
def test_springs_and_period(fixed):
    piles = APART | {"fixed_head": fixed, "flexible": True}
    plan = plan_of(piles, kind=WIDE)
    sway, coupling, rocking = RIGIDITY * (np.array([4 * BETA**3, 2 * BETA**2, 2 * BETA]) if fixed else np.zeros(3))
    sway, rocking = 4 * (sway or 2 * RIGIDITY * BETA**3), 4 * rocking + 4 * 36 * plan.vertical_spring
    assert plan.springs[0] == pytest.approx(np.array([[sway, -4 * coupling], [-4 * coupling, rocking]]), rel=0.002)
    ground = (rocking + 2 * 4 * coupling * 10 + sway * 10**2) / (sway * rocking - 16 * coupling**2)
    project = founded(piles, kind=WIDE)
    swing = forces_of(project).seismic.directions[0].uncracked
    period = 2 * math.pi * math.sqrt(swing.weight / 9.81 * (1 / stiffness(8) + ground))
    assert swing.period == pytest.approx(period, rel=0.002)
    body, euler = pier_of(project).body, math.pi**2 * E * INERTIA_L / 16**2
    assert body.euler_load[0] == pytest.approx(1 / (1 / euler + ground / 8), rel=0.002)
    assert body.slenderness[0] == pytest.approx(math.pi * math.sqrt(E * 6 / body.euler_load[0]), rel=0.002)


def test_an_unsymmetric_group_turns_as_its_pile_forces_say():
    """By virtual work, with the axial forces under a unit moment."""
    plan = plan_of(at((-3, -3), (3, 3), (3, 0)) | LINEAR | {"fixed_head": False})
    axial = distributed(plan.places, np.eye(6)[4:], np.zeros(2)).axial
    assert 1 / plan.springs[:, 1, 1] == pytest.approx((axial**2).sum(axis=1) / plan.vertical_spring)


def test_water_and_scour_add_to_the_tension_only():
    keys, piles = loaded(-4000, 0, 20_000), {"alpha": 2.0}
    dry = checked(piles, **keys).foundation_records(1)
    wet = checked(piles, SAND | {"water_depth": 0.5}, {"scour_depth": 2}, **keys).foundation_records(1)
    assert the(dry, "pile_tension").demand == pytest.approx(1000)
    assert the(wet, "pile_tension").demand == pytest.approx(1000 + (10 * 2.5 * 64 + 18 * (64 - 6)) / 4)
    assert the(wet, "pile_compression").demand == the(dry, "pile_compression").demand == pytest.approx(3000)


def test_a_slender_pier_passes_on_its_second_order_moment():
    found = checked({"alpha": 2.0}, **loaded(-9000, 100, 1000, at={"reactions": "set", "height": 30})).foundations[1]
    critical = 0.3 / 1.2 / 1.5 * math.pi**2 * E * INERTIA_L / 60**2
    at_base = (100 * 30 + 9000 * 30 / 200) / (1 - 9000 / critical)
    assert found.soffit[0, 4] == pytest.approx(at_base + 100 * 2, rel=0.002)


def test_broms_with_the_group_in_sand():
    """The long pile with a fixed head: H = 1.5 Kp γ D f², and 2 My = ⅔ H f."""
    keys = {"base": {"scour_depth": 3}, "soil": {"layer": [sand(angle=30.0)]}} | loaded(-4000, 400, 0)
    record = the(checked(grid(2, 2, 3.6), **keys).foundation_records(1), "pile_lateral")
    steps = working(record)
    limit = (1.5 * 3 * 19 * 1.2 * steps["ηh"]) ** (1 / 3) * (3 * steps["My"]) ** (2 / 3)
    assert steps["ηh"] < 0.9
    assert (record.demand, record.capacity) == pytest.approx((100, limit / 1.3 / 1.7), rel=0.001)


def test_the_shortest_length():
    curve = [{"length": 20, "compression": 2000}, {"length": 40, "compression": 4000}]
    piles = {"alpha": 2.0, "efficiency": 1.0, "resistance": curve}
    assert checked(piles, None, **loaded(-12_100)).foundations[1].axial.shortest_length == 30.5
    assert math.isnan(checked(piles, None, **loaded(-17_000)).foundations[1].axial.shortest_length)
    shortest = checked(**loaded(-12_000)).foundations[1].axial.shortest_length
    for length, passes in ((shortest, True), (shortest - 0.5, False)):
        records = checked({"length": length}, **loaded(-12_000)).foundation_records(1)
        assert (min(the(records, check).cs for check in ("pile_compression", "pile_group")) >= 1) is passes
