import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierwright.core.codes.ch4_concrete.service import crack_limit
from pierwright.core.model.forces import SERVICE_STATES
from pierwright.core.model.settings import Code, Edition, Exposure
from pierwright.core.section.built import build
from pierwright.core.section.elastic import ElasticSection
from support import BAR_20, BEAM, SQUARE, checked, fibres, record, reference_section, row, summed, working

STEEL = 3 * BAR_20
DEPTH = 15 * STEEL / 0.3 * (math.sqrt(1 + 2 * 0.3 * 0.45 / (15 * STEEL)) - 1)
SIGMA_S = 0.110 / (STEEL * (0.45 - DEPTH / 3))
FCTM, ECM = 0.3 * 30 ** (2 / 3), 22_000 * 3.8**0.3
WALL = build(reference_section("angle-wall"), Edition.NTC2018)
WALL_FIBRES = fibres(WALL.geometry.whole, 720)


def test_cracked_stresses_of_a_beam():
    result = checked(BEAM, row("SLS-characteristic", ML=110))
    concrete, steel = record(result, "concrete_stress_characteristic"), record(result, "steel_stress")
    assert (concrete.demand, concrete.capacity) == pytest.approx((2 * SIGMA_S * STEEL / (0.3 * DEPTH), 18))
    assert (steel.demand, steel.capacity) == pytest.approx((SIGMA_S, 360))


def test_uncracked_stresses_are_those_of_the_homogenised_section():
    area, inertia = 0.16 + 120 * BAR_20, 0.4**4 / 12 + 90 * BAR_20 * 0.15**2
    stresses = checked(SQUARE, row("SLS-frequent", N=-1000, ML=90)).stresses[0]
    assert stresses[4:] == pytest.approx([-1 / area - 0.018 / inertia, -1 / area + 0.018 / inertia])


@given(st.tuples(*[st.integers(-5000, 5000)] * 3))
def test_cracked_planes_sum_back_to_their_forces(forces):
    plane = WALL.elastic.cracked(np.array([forces], dtype=float))[0]
    total = summed(*WALL_FIBRES, WALL.centroid, plane, lambda stress: np.minimum(stress, 0))
    total += summed(WALL.bars.centres, WALL.bars.areas, WALL.centroid, plane, lambda stress: 15 * stress)
    assert total == pytest.approx(forces, abs=1e-3 * max(map(abs, forces)))


@pytest.mark.parametrize(("state", "kt"), [("SLS-quasi-permanent", 0.4), ("SLS-frequent", 0.6)])
def test_crack_width_of_a_beam_by_the_circolare(state, kt):
    rho = STEEL / (0.3 * min(0.125, (0.5 - DEPTH) / 3))
    strain = (SIGMA_S - kt * FCTM / rho * (1 + 210_000 / ECM * rho)) / 210_000
    spacing = (3.4 * 40 + 0.425 * 0.8 * 0.5 * 20 / rho) / 1.7
    assert checked(BEAM, row(state, ML=110)).stresses[0, 3] == pytest.approx(1.7 * strain * spacing)


def test_crack_width_of_a_beam_by_dm_1996():
    result = checked(BEAM, row("SLS-frequent", ML=110), service={"crack_method": "DM1996"})
    found = record(result, "crack_width_frequent")
    spacing = 2 * (40 + 100 / 10) + 0.4 * 0.125 * 20 / (STEEL / (0.3 * 0.19))
    strain = SIGMA_S / 210_000 * (1 - 0.5 * (FCTM / result.stresses[0, 5]) ** 2)
    assert found.demand == pytest.approx(1.7 * strain * spacing)
    assert "DM 1996" in result.notes()[0].text


def test_far_apart_bars_and_plain_bars_crack_wider():
    def width(points, **keys):
        wide = {
            "region": [{"shape": "rectangle", "size_L": 0.5, "size_T": 0.7}],
            "bars": [{"diameter": 32, "points": points}],
        }
        return working(record(checked(wide, row("SLS-frequent", ML=150), **keys), "crack_width_frequent"))

    far = width([[-0.2, -0.3], [-0.2, 0.3]])
    assert far["wk"] == pytest.approx(1.275 * far["h - x"] * far["εsm"] / 1000)
    assert width([[-0.2, -0.1], [-0.2, 0.1]], steel={"grade": "Aq50"})["k1"] == pytest.approx(1.6)


def test_cracks_form_later_under_compression_unless_the_section_is_taken_as_cracked():
    rows = row("SLS-frequent", ML=60), row("SLS-frequent", N=-500, ML=60)
    widths = checked(SQUARE, *rows).stresses[:, 3]
    assert (widths[0] > 0.05, widths[1]) == (True, 0)
    assert 0 < checked(SQUARE, *rows, service={"always_cracked": True}).stresses[1, 3] < widths[0]


def test_a_tie_has_the_factor_of_pure_tension():
    found = working(record(checked(SQUARE, row("SLS-frequent", N=600)), "crack_width_frequent"))
    assert (found["k2"], found["σs"]) == pytest.approx((1, 0.6 / (8 * BAR_20)))


def test_tension_on_a_face_without_bars_does_not_pass():
    assert checked(BEAM, row("SLS-frequent", N=-600, ML=-110)).row_verdicts != ["pass"]


@pytest.mark.parametrize(
    ("exposure", "code", "limits"),
    [
        ("XC2", Code(), [None, 0.4, 0.3]),
        ("XC4", Code(edition="NTC2008"), [None, 0.3, 0.2]),
        ("XS3", Code(rfi_limits=True), [0.2, 0.2, 0.2]),
        ("XC1", Code(rfi_limits=True), [0.3, 0.4, 0.3]),
        ("XC1", Code(edition="EC2"), [None, 0.4, 0.3]),
        ("XD1", Code(edition="EC2"), [None, 0.3, 0.2]),
    ],
)
def test_crack_limits(exposure, code, limits):
    assert [crack_limit(state, Exposure(exposure), code, True) for state in SERVICE_STATES] == limits


def test_railway_stress_limits():
    result = checked(SQUARE, row("SLS-characteristic", N=-100), row("SLS-quasi-permanent", N=-100), rfi=True)
    checks = ("concrete_stress_characteristic", "concrete_stress_quasi_permanent", "steel_stress")
    assert [record(result, check).capacity for check in checks] == pytest.approx([16.5, 12, 337.5])


def test_no_equilibrium_is_never_a_pass(monkeypatch):
    monkeypatch.setattr(ElasticSection, "_solve", lambda self, loads: np.full(loads.shape, np.nan))
    result = checked(SQUARE, *(row(state, ML=10) for state in SERVICE_STATES))
    assert result.row_verdicts == ["not checked"] * 3
    assert "did not converge" in record(result, "steel_stress").reason
