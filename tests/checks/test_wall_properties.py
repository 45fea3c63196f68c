"""What must hold for the shear, torsion and cracks of any thin-walled section."""

import math

import numpy as np
import pytest
from declared import seeds

from pierwright.core.checks.records import Check
from support import checked, row
from thin_walls import HOOPS, drawn, random_outline, turned, turning

SEEDS = seeds(9)
SHEARS = (Check.SHEAR_L, Check.SHEAR_T, Check.SHEAR_RESULTANT)


def loads(seed):
    random = np.random.default_rng(seed)
    forces = random.normal(size=(9, 6)) * [3000, 2000, 2000, 600, 9000, 9000] * random.uniform(0.2, 1.5, (9, 1))
    forces[:, 0] -= 4000
    forces[:3, 3] = 0
    return forces


def rows_of(forces, states, angle=0.0):
    pairs = zip(states, forces, forces[:, 1:3] @ turning(angle), forces[:, 4:] @ turning(angle), strict=True)
    return [row(state, N=f[0], VL=V[0], VT=V[1], T=f[3], ML=M[0], MT=M[1]) for state, f, V, M in pairs]


def least_shear(result):
    return np.fmin.reduce([result.factors(check) for check in SHEARS])


@pytest.mark.parametrize("seed", SEEDS)
def test_turning_the_drawing_with_its_loads_moves_no_factor(seed):
    shape, states = drawn(random_outline(seed), service={"always_cracked": True}), ["ULS"] * 6 + ["SLS-frequent"] * 3

    def factors(angle):
        result = checked(turned(shape, angle), *rows_of(loads(seed), states, angle))
        others = (Check.TORSION, Check.BENDING_WITH_TORSION)
        return np.array([least_shear(result), *map(result.factors, others), result.stresses[:, 3]])

    upright = factors(0.0)
    assert np.isfinite(upright[0, :6]).all() and np.isfinite(upright[3, 6:]).all()
    for angle in np.random.default_rng(seed).uniform(0, 2 * math.pi, 2):
        assert factors(angle) == pytest.approx(upright, rel=0.02, nan_ok=True)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_torque_of_one_kilonewton_metre_changes_nothing_visible(seed):
    forces, edition = loads(seed), ("NTC2018", "EC2")[seed % 2]
    shape = drawn(random_outline(seed), stirrups=(HOOPS, {"diameter": 6, "pitch": 0.3}, None)[seed // 6])
    without, twisted = (
        checked(shape, *rows_of(forces * [1, 1, 1, 0, 1, 1] + [0, 0, 0, T, 0, 0], ["ULS"] * 9), edition=edition)
        for T in (0, 1)
    )
    assert twisted.row_verdicts == without.row_verdicts
    assert twisted.row_factors == pytest.approx(without.row_factors, rel=0.01, abs=0.005, nan_ok=True)


@pytest.mark.parametrize("seed", SEEDS)
def test_adding_stirrups_never_lowers_a_shear_factor(seed):
    steps = [
        {"kind": "none"},
        {"diameter": 6, "pitch": 0.3},
        {"diameter": 12, "pitch": 0.3},
        {"diameter": 12, "pitch": 0.3, "tie_spacing": 0.3},
        {"diameter": 12, "pitch": 0.3, "tie_spacing": 0.3, "ties_L": 5, "ties_T": 4},
        {"diameter": 12, "pitch": 0.1, "tie_spacing": 0.3, "ties_L": 5, "ties_T": 4, "legs_per_wall": 4},
    ]
    shape, rows = turned(drawn(random_outline(seed)), 0.0), rows_of(loads(seed), ["ULS"] * 7 + ["seismic"] * 2)
    factors = np.nan_to_num([least_shear(checked(shape, *rows, stirrups=each)) for each in steps])
    assert (np.diff(factors[:, :7], axis=0) >= -1e-6).all() and (np.diff(factors[1:], axis=0) >= -1e-6).all()
    assert (factors[-1] > factors[0]).all()


@pytest.mark.parametrize(
    "shape", [[{"shape": "circle", "diameter": 1.5}], [{"shape": "rectangle", "size_L": 1, "size_T": 2}]]
)
def test_the_crack_width_is_smooth_in_the_direction_of_the_moment(shape):
    angles = np.radians(np.arange(0, 91))
    rows = [row("SLS-frequent", N=-500, ML=1300 * math.cos(a), MT=1300 * math.sin(a)) for a in angles]
    result = checked(drawn(random_outline(0), region=shape, service={"always_cracked": True}), *rows)
    # The width may fall as the bar stress does, and no faster.
    per_stress = result.stresses[:, 3] / result.stresses[:, 2]
    assert np.abs(np.diff(np.log(per_stress))).max() < 0.025
