import math

import numpy as np
import pytest
from scipy.optimize import brentq

from pierwright.core.model.settings import Edition
from pierwright.core.section.built import build
from pierwright.core.section.curvature import moment_curvature
from support import (
    BAR_20,
    BEAM,
    FCD,
    FYD,
    SQUARE,
    built,
    checked,
    fibres,
    flat_steel,
    parabola,
    record,
    reference_section,
    row,
    summed,
)

HOOPS = {"diameter": 10, "pitch": 0.08, "ties_L": 1, "ties_T": 1}


def test_yield_and_failure_of_a_beam_are_the_closed_forms():
    curve, tension, eps_y = moment_curvature(built(BEAM), 0.0, 0.0), 3 * BAR_20 * FYD, FYD / 210_000

    def excess(depth):
        top = eps_y * depth / (0.45 - depth) / 0.002
        return FCD * 0.3 * depth * (top - top**2 / 3) - tension

    assert curve.first_yield[0] == pytest.approx(eps_y / (0.45 - brentq(excess, 0.01, 0.3)), rel=1e-4)
    assert curve.ultimate_curvature == pytest.approx(0.0035 / (tension / (17 / 21 * 0.3 * FCD)), rel=1e-4)
    assert curve.yield_curvature == pytest.approx(curve.first_yield[0] * curve.resistance / curve.first_yield[1])
    assert "concrete" in str(curve.failure)


@pytest.mark.parametrize("axial", [0.0, -1500.0])
def test_every_point_carries_the_axial_force_and_the_moment(axial):
    section, direction = built(SQUARE), math.radians(30)
    curve, (points, area) = moment_curvature(section, axial, direction), fibres(section.geometry.whole, 300)
    for plane, moment in zip(curve.planes, curve.moments, strict=True):
        total = summed(points, area, (0, 0), plane, parabola(FCD)) + summed(
            section.bars.centres, BAR_20, (0, 0), plane, flat_steel
        )
        assert total == pytest.approx([axial, moment * math.cos(direction), moment * math.sin(direction)], abs=0.1)


@pytest.mark.parametrize(("axial", "direction"), [(-6000, 0.0), (-25000, 2.2), (1000, 4.0)])
def test_an_unsymmetric_curve_runs_from_no_moment_to_the_resistance(axial, direction):
    section = build(reference_section("angle-wall"), Edition.NTC2018)
    curve, forces = (
        moment_curvature(section, axial, direction),
        np.array([[axial, math.cos(direction), math.sin(direction)]]),
    )
    assert (curve.curvatures[0], curve.moments[0]) == pytest.approx((0, 0), abs=0.1)
    assert curve.moments[-1] == pytest.approx(section.domain().at_constant_axial(forces).factors[0], rel=1e-4)


def test_confinement_follows_the_stirrups_and_adds_ductility():
    confined = built(SQUARE, concrete={"fck": 30, "law": "confined"}, stirrups=HOOPS)
    core = 0.33
    lateral = 3 * math.pi * 0.005**2 * 450 / (core * 0.08)
    sigma_2 = (1 - 8 * 0.15**2 / (6 * core**2)) * (1 - 0.04 / core) ** 2 * lateral
    assert confined.confining_stress(confined.section.concrete) == pytest.approx(sigma_2)
    assert moment_curvature(confined, -600, 0).ductility > 2 * moment_curvature(built(SQUARE), -600, 0).ductility


def test_a_spalling_cover_can_end_the_curve_by_loss_of_moment():
    curve = moment_curvature(built(SQUARE, concrete={"fck": 30, "law": "confined"}, stirrups=HOOPS), -2000, 0)
    assert "15 %" in str(curve.failure)
    assert curve.moments[-1] == pytest.approx(0.85 * curve.resistance, rel=2e-3)


def test_beyond_the_axial_resistance_there_is_a_reason_and_no_curve():
    assert "beyond the resistance" in str(moment_curvature(built(SQUARE), -4000, 0))


def test_a_required_ductility_is_checked_on_every_seismic_row():
    rows = row("seismic", N=-100, ML=50), row("seismic", N=-1500, ML=50), row(N=-3000, ML=5)
    found = record(checked(SQUARE, *rows, curvature={"required_ductility": 4}), "ductility")
    assert (found.row, found.verdict) == (1, "fail")
    assert record(checked(SQUARE, rows[2], curvature={"required_ductility": 4}), "ductility").verdict == "not checked"
