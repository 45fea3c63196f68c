"""Axial resistance and settlement against the references, hand calculations and elastic solutions."""

import math

import numpy as np
import pytest
from foundations.soils import clay, ground, sand
from pytest import approx

from pierwright.core.codes.book import Working
from pierwright.core.codes.ch6_geotechnics.axial_piles import AXIAL_RESISTANCE, E, xi_3
from pierwright.core.errors import InputError
from pierwright.core.foundations.axial import axial_resistance
from pierwright.core.foundations.berezantsev import base_factor
from pierwright.core.foundations.settlement import axial_stiffness, group_settlement
from pierwright.core.model.foundation import PileKind
from pierwright.core.model.settings import Edition

AREA = math.pi / 4
ALONE = np.zeros((1, 2))


def pile(soil, length=20.0, diameter=1.0, kind=PileKind.BORED):
    return axial_resistance(soil, kind, diameter, length, Edition.NTC2018)


def test_scour_takes_the_overburden_and_liquefaction_leaves_it():
    layers = sand(5, liquefiable=True), sand()
    assert ground(*layers, water=2).effective_stress(10) == approx(2 * 19 + 8 * 9)
    assert ground(*layers, water=2, seismic=True).effective_stress(10) == approx(2 * 19 + 8 * 9)
    assert ground(*layers, water=2, scour=3).effective_stress(10) == approx(7 * 9)
    assert ground(*layers, water=None).effective_stress(10) == approx(190)
    assert len({ground(*layers), ground(*layers)}) == 1


def test_the_pile_of_the_river_bridge():
    reduced = math.degrees(math.atan(math.tan(math.radians(32)) / 1.25))
    found = pile(ground(sand(60, reduced, Nq=20.1), critical_depth=18, wall_friction=0.9), 50, 1.5)
    assert (found.base, found.shaft, found.weight) == approx((15984, 6936, 15 * 50 * 1.76715), abs=1)
    assert 0.85 * (found.base / 1.70 + found.shaft / 1.45) / 1.70 == approx(7093, abs=1)


def test_the_group_of_the_rail_viaduct():
    assert E(D=1.5, s=4.5, n_L=3, n_T=3) == approx(0.7269, abs=5e-5)
    assert E(D=1.5, s=math.inf, n_L=1, n_T=1) == 1


@pytest.mark.parametrize(
    ("kind", "adhesion", "on_base"),
    [(PileKind.BORED, 0.35, 1.35), (PileKind.AUGER, 0.35, 1.3), (PileKind.DRIVEN, 0.5, 1.15)],
)
def test_design_values_in_clay(kind, adhesion, on_base):
    base, shaft, weight = (900 + 180) * AREA, math.pi * 20 * adhesion * 100, 15 * 20 * AREA
    found, shaken = (pile(ground(clay(cu=100), verticals=6, seismic=seismic), kind=kind) for seismic in (False, True))
    assert found.compression == approx((base / on_base + shaft / 1.15) / 1.5 - 1.35 * weight)
    assert shaken.compression == approx(found.compression + 0.35 * weight)
    assert found.tension == approx(shaft / 1.25 / 1.5 + weight)


def test_the_shaft_counts_only_soil_that_is_there_and_firm():
    layers = sand(8, shaft_friction=40, liquefiable=True), sand(shaft_friction=70)
    assert pile(ground(*layers, head=2)).shaft == approx(math.pi * (6 * 40 + 14 * 70))
    assert pile(ground(*layers, head=2, scour=5)).shaft == approx(math.pi * (3 * 40 + 14 * 70))
    assert pile(ground(*layers, head=2, seismic=True)).shaft == approx(math.pi * 14 * 70)
    scoured = pile(ground(sand(), scour=5, earth_pressure=0.8))
    assert scoured.shaft == approx(math.pi * 0.8 * math.tan(math.pi / 6) * 9 * 15**2 / 2)


def test_nq_follows_the_table_and_has_a_ceiling_unless_stated():
    assert base_factor(Working(Edition.NTC2018), 31, 15, PileKind.DRIVEN, 0.5) == approx(64 * 0.68)
    assert base_factor(Working(Edition.NTC2018), 45, 60, PileKind.BORED, 0.8) == approx(0.75 * 0.22 * 260 * 0.77)
    assert pile(ground(sand(angle=39)), 50).base == approx(4300 * AREA)
    assert pile(ground(sand(Nq=30)), 50).base == approx(30 * 450 * AREA)


def test_a_weak_layer_near_the_toe_lowers_the_base():
    def pressure(boundary):
        return pile(ground(sand(boundary, Nq=20), sand(2, Nq=20, liquefiable=True), sand(Nq=20), seismic=True)).base

    shares = [pressure(boundary) / (3600 * AREA) for boundary in (25, 24, 21, 20.001, 19, 18, 16, 14)]
    assert shares == approx([1, 1, 0.25, 0, 0, 0, 0.5, 1], abs=1e-3)
    assert pile(ground(sand(22, Nq=20), clay(cu=20))).base == approx((3600 + 360) / 2 * AREA)


def test_splitting_a_layer_changes_nothing():
    assert pile(ground(sand(19), sand(2), sand())).compression == approx(pile(ground(sand())).compression)


@pytest.mark.parametrize(
    ("soil", "reason"),
    [
        (ground(sand(23)), "must reach 24 m"),
        (ground(sand(), scour=17), "4 diameters"),
        (ground(sand(), scour=90), "4 diameters"),
        (ground(sand(angle=20)), "at least 23"),
    ],
)
def test_what_the_formulas_do_not_cover_is_refused(soil, reason):
    with pytest.raises(InputError, match=reason):
        pile(soil)


def test_factors_and_clauses():
    assert [xi_3(n) for n in (1, 2, 6, 9, 10, 50)] == [1.7, 1.65, 1.5, 1.45, 1.4, 1.4]
    assert AXIAL_RESISTANCE.under(Edition.EC2) == AXIAL_RESISTANCE.under(Edition.NTC2018)
    assert any("2008" in note.text for note in AXIAL_RESISTANCE.under(Edition.NTC2008).notes)


def test_axial_stiffness_is_that_of_randolph_and_wroth():
    shear_modulus, radius, length, nu = 30e3 / 2.6, 0.5, 25, 0.3
    zeta, ratio = math.log(2.5 * length * (1 - nu) / radius), 30e6 / shear_modulus
    mu_l = math.sqrt(2 / (zeta * ratio)) * length / radius
    active = math.tanh(mu_l) / mu_l * length / radius
    expected = (4 / (1 - nu) + 2 * math.pi / zeta * active) / (1 + 4 / (1 - nu) * active / (math.pi * ratio))
    expected *= shear_modulus * radius
    assert axial_stiffness(ground(sand(7), sand()), 1, 25, 30e3) == approx(expected)
    assert 1 / axial_stiffness(ground(sand(), scour=5), 1, 30, 30e3) == approx(1 / expected + 5 / (30e6 * AREA))
    assert group_settlement(Working(Edition.NTC2018), ground(sand()), 1, 25, 30e3, ALONE, 1000) == approx(
        1e6 / expected
    )


def test_a_group_settles_more_than_its_piles_and_feels_deep_soft_soil():
    places = np.array([(x, y) for x in (-3.0, 0, 3) for y in (-3.0, 0, 3)])
    alone = group_settlement(Working(Edition.NTC2018), ground(sand()), 1, 25, 30e3, ALONE, 1000)
    together = group_settlement(Working(Edition.NTC2018), ground(sand()), 1, 25, 30e3, places, 9000)
    assert 9**0.5 < together / alone < 9**0.7  # Fleming's exponent is about 0.5 to 0.6
    assert (
        group_settlement(Working(Edition.NTC2018), ground(sand(31), clay(modulus=3)), 1, 25, 30e3, places, 9000)
        > 2 * together
    )
