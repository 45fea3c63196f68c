"""Against the figures of the rail viaduct and of the existing viaduct, and by hand."""

import math

import numpy as np
import pytest
from pytest import approx

from pierwright.core.codes.ch3_actions.earthquake import (
    Spectrum,
    eta,
    reference_period,
    return_period,
)
from pierwright.core.codes.ch7_seismic.analysis import mu_d
from pierwright.core.model.site import Hazard, SeismicState, Soil, Topography, UseClass

RAIL = Hazard(ag=0.177, F0=2.556, Tc=0.395)
EXISTING = Spectrum(Hazard(ag=0.331, F0=2.399, Tc=0.363), Soil.C)


def test_return_periods():
    reference = reference_period(75, UseClass.THIRD)
    assert reference == 112.5
    assert [return_period(reference, s) for s in SeismicState] == approx([67.7, 113.2, 1067.8, 2193.3], abs=0.05)
    reference = reference_period(50, UseClass.FOURTH)
    assert [return_period(reference, s) for s in SeismicState][1:3] == approx([100.6, 949.1], abs=0.05)
    assert (reference_period(10, UseClass.SECOND), reference_period(100, UseClass.FIRST)) == (35, 70)


def test_rail_viaduct_on_soil_D():
    site = Spectrum(RAIL, Soil.D)
    assert (site.S, site.CC, *site.corners) == approx((1.721, 1.989, 0.262, 0.786, 2.308), abs=5e-4)
    assert site.ground_displacement == approx(0.1355, abs=5e-5)


def test_rail_viaduct_on_soil_C():
    site = Spectrum(RAIL, Soil.C)
    assert (site.S, site.ground_acceleration, *site.corners[:2]) == approx((1.429, 0.253, 0.188, 0.564), abs=5e-4)
    periods = np.array([2 * math.pi * math.sqrt(19655 / 9.81 / 4167388), 0.195, 0.327, 0.462])
    assert site.elastic(periods) == approx([0.541, 0.646, 0.646, 0.646], abs=5e-4)
    assert site.design(periods, 1.5) == approx([0.383, 0.431, 0.431, 0.431], abs=5e-4)
    assert 19655 * site.elastic(periods)[:2] == approx([10642, 12703], abs=1)
    assert 19655 * site.design(periods, 1.5)[:2] == approx([7536, 8469], abs=1)


def test_existing_viaduct():
    expected = (1.2236, 1.4670, 0.1775, 0.5325, 2.924)
    assert (EXISTING.S, EXISTING.CC, *EXISTING.corners) == approx(expected, abs=5e-5)
    plateaus = [EXISTING.elastic(0.3), EXISTING.design(0.3, 1.5), EXISTING.vertical(0.1)]
    assert plateaus == approx([0.972, 0.648, 0.617], abs=5e-4)
    assert EXISTING.ground_displacement == approx(0.1548, abs=2e-4)


@pytest.mark.parametrize(
    ("soil", "weak", "middling", "strong", "CC"),
    [
        ("A", 1, 1, 1, 1),
        ("B", 1.2, 1.1, 1, 1.4515),
        ("C", 1.5, 1.25, 1, 1.6591),
        ("D", 1.8, 1.275, 0.9, 2.5),
        ("E", 1.6, 1.175, 1, 2.0023),
    ],
)
def test_soils(soil, weak, middling, strong, CC):
    sites = [Spectrum(Hazard(ag=ag, F0=2.5, Tc=0.25), Soil(soil)) for ag in (0.05, 0.3, 0.5)]
    assert [*(site.S for site in sites), sites[0].CC] == approx([weak, middling, strong, CC], abs=1e-4)


def test_every_branch_on_a_ridge():
    site = Spectrum(Hazard(ag=0.25, F0=2.4, Tc=0.3), Soil.A, Topography.T4)
    periods = np.array([0, 0.05, 0.2, 1, 4])
    assert site.elastic(periods) == approx([0.35, 0.595, 0.84, 0.252, 0.04095])
    assert site.elastic(periods, 0.8) == approx([0.35, 0.511, 0.672, 0.2016, 0.03276])
    assert site.design(periods, 3) == approx([0.35, 0.315, 0.28, 0.084, 0.05])
    assert site.vertical(np.array([0, 0.1, 0.5, 2])) == approx([0.23625, 0.567, 0.1701, 0.0212625])
    ground = 0.025 * 0.35 * 9.81 * 0.3 * 2.6
    assert site.displacement(np.array([0, 1, 7.25, 12])) == approx([0, 0.06262, 1.7 * ground, ground], abs=1e-5)


def test_vertical_spectrum_ignores_the_soil():
    assert Spectrum(RAIL, Soil.D).vertical(0.1) == Spectrum(RAIL, Soil.A).vertical(0.1)


def test_damping_and_ductility():
    assert [eta(xi=percent) for percent in (5, 10, 40)] == approx([1, 0.8165, 0.55], abs=1e-4)
    assert [mu_d(q=1.5, T=period, T_C=0.5) for period in (0.6, 0.25, 0.05)] == approx([1.5, 2, 3.5])
