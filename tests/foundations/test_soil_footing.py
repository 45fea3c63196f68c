"""Spread footings against hand calculations with tabulated factors."""

from types import SimpleNamespace

import numpy as np
import pytest
from foundations.soils import clay, ground, sand
from pytest import approx

from pierwright.core.codes.book import Working
from pierwright.core.errors import InputError
from pierwright.core.foundations.footing import FootingResistance, LoadedBase
from pierwright.core.foundations.settlement import footing_settlement
from pierwright.core.model.settings import Edition

NQ, NGAMMA = 18.40, 20.09  # at 30°


def footing(soil, *rows):
    """The resistances of a base of 4 × 8 m, with the least bearing of its layers."""
    base = LoadedBase(4, 8, np.array(rows, dtype=float), 32 * soil.pore_pressure(soil.head_depth), Edition.NTC2018)
    found = FootingResistance(soil, base)
    bearing = np.min([limit for limit, _ in found.bearing], axis=0)
    return SimpleNamespace(**vars(base), bearing=bearing, sliding=found.sliding[0], horizontal=found.horizontal)


def settlement(soil, size_L, size_T, load):
    """In m."""
    return footing_settlement(Working(Edition.NTC2018), soil, size_L, size_T, load) / 1000


def test_a_central_load_on_dry_sand():
    found = footing(ground(sand(), head=2, water=None), (-5000, 0, 0, 0, 0, 0))
    assert found.bearing == approx(32 * (38 * NQ * 1.25 + 0.5 * 19 * 4 * NGAMMA * 0.85) / 2.3, rel=1e-3)
    assert found.sliding == approx(5000 * 0.57735 / 1.1, rel=1e-5)


def test_an_inclined_eccentric_load_under_water():
    found = footing(ground(sand(), head=2), (-5640, -500, 0, 0, -2500, 5000), (-5640, 0, 500, 0, 2500, 5000))
    assert found.vertical == approx(5000)
    assert found.effective_sizes == approx(np.array([[3, 6], [3, 6]]))
    limits = [18 * NQ * 1.25 * 0.9**m + 0.5 * 9 * 3 * NGAMMA * 0.85 * 0.9 ** (m + 1) for m in (5 / 3, 4 / 3)]
    assert found.bearing == approx(18 * np.array(limits) / 2.3, rel=1e-3)


def test_clay():
    soil = ground(clay(), head=2, water=None)
    found = footing(soil, (-5000, 1200, 0, 0, 0, 0), (-2000, 0, 0, 800, 0, 0), (-5000, 1601, 0, 0, 0, 0))
    assert found.bearing[[0, 2]] == approx([32 * (5.1416 * 50 * 1.1 * 0.75 + 38) / 2.3, 0], rel=1e-4)
    assert found.sliding[:2] == approx([1600 / 1.1, 800 / 1.1])
    assert found.horizontal[1] == approx(400)


def test_a_footing_that_tips_or_floats_does_not_stand():
    rows = np.array(
        [(-1640, 0, 0, 0, 2000, 0), (-640, 0, 0, 0, 0, 0), (100, 5, 0, 0, 0, 0), (-641, 0, 0, 0, 0, 0)], float
    )
    assert LoadedBase(4, 8, rows, 640.0, Edition.NTC2018).standing.tolist() == [False, False, False, True]


def test_the_weakest_layer_within_reach_governs():
    def bearing(*layers):
        return footing(ground(*layers, head=2), (-5000, 0, 0, 0, 0, 0)).bearing

    assert bearing(sand(9), clay(cu=20)) == approx(bearing(clay(cu=20)))
    assert bearing(sand(10), clay(cu=20)) == approx(bearing(sand()))


@pytest.mark.parametrize(
    ("soil", "reason"),
    [
        (ground(sand(), head=2, scour=2.1), "scour"),
        (ground(sand(9), sand(liquefiable=True), head=2, seismic=True), "liquefiable"),
        (ground(sand(9), head=2), "must reach 10"),
    ],
)
def test_what_is_not_covered_is_refused(soil, reason):
    with pytest.raises(InputError, match=reason):
        footing(soil, (-5000, 0, 0, 0, 0, 0))
    with pytest.raises(InputError, match=reason):
        settlement(soil, 4, 8, 5000)


def test_settlement_follows_the_tabulated_influence_factors():
    unit = 0.85 * 100 * 4 / 30e3
    assert settlement(ground(sand(3), sand()), 4, 4, 1600) == approx(unit * 0.91 * 1.122, rel=1e-3)
    assert settlement(ground(sand()), 8, 4, 3200) == approx(unit * 0.91 * 1.532, rel=1e-3)
    on_rock = settlement(ground(sand(4), sand(modulus=50_000)), 4, 4, 1600)
    assert on_rock == approx(unit * 2 * (0.91 * 0.285 + 0.52 * 0.064), rel=5e-3)
