"""The steel span of the river bridge, at the recomputed values of its report."""

import numpy as np
import pytest
from pytest import approx

from pierwright.core.checks.elements.result import Context
from pierwright.core.checks.elements.steel import SteelGirderResult
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_steel import effective_widths, stiffened_plates, web_shear
from pierwright.core.deck.girder_layout import GirderLayout
from pierwright.core.files.project import load_project
from pierwright.core.foundations.group import distributed
from pierwright.core.model.project_variants import applied
from pierwright.core.report.elements import steel_tables as tables
from support import REFERENCE, working

PROJECT = load_project(REFERENCE / "steel-span.toml")
GIRDER = PROJECT.deck_element[0]


@pytest.fixture(scope="module")
def span():
    return SteelGirderResult(GIRDER, Context(PROJECT))


def record(result, check, level):
    return next(r for r in result.governing_records() if r.check == check and r.level.value == level)


@pytest.mark.parametrize(
    ("eccentricity", "shares", "load", "loads"),
    [
        (3.5, (0.600, 0.367, 0.133, -0.100), 159, (95, 58, 21, -16)),
        (0, (0.250, 0.250, 0.250, 0.250), 79, (20, 20, 20, 20)),
        (-3.5, (-0.100, 0.133, 0.367, 0.600), 56, (-6, 7, 20, 33)),
        (4.75, (0.725, 0.408, 0.092, -0.225), 163, (118, 66, 15, -37)),
        (1.75, (0.425, 0.308, 0.192, 0.075), 69, (29, 21, 13, 5)),
        (-1.25, (0.125, 0.208, 0.292, 0.375), 49, (6, 10, 14, 18)),
        (-4.25, (-0.175, 0.108, 0.392, 0.675), 29, (-5, 3, 11, 19)),
    ],
)
def test_courbon(span, eccentricity, shares, load, loads):
    found = np.array([span.layout.share(n, GIRDER.centre + eccentricity) for n in range(4)])
    assert found == approx(shares, abs=4e-4)
    assert load * found == approx(loads, abs=0.61)


def test_the_lanes_fall_where_the_report_has_them(span):
    assert tables.shares_table(span).column("share").values[::4] == approx([0.725, 0.425, 0.125, -0.175])


@pytest.mark.parametrize(
    ("girders", "e", "weight", "share", "load"), [(3, 0.8, 306, 0.467, 142.8), (2, 0.2, 246, 0.567, 139.4)]
)
def test_haulage(girders, e, weight, share, load):
    stage = {"girders": girders, "vehicle": {"weight": weight, "axles": 1, "eccentricity": e}}
    result = SteelGirderResult(GIRDER.edited(stage=stage, overhang_start=0, overhang_end=0), Context(PROJECT))
    assert tables.shares_table(result).column("share").values[0] == approx(share, abs=5e-4)
    assert result.analysis.girders[0].reaction.moving[1] == approx([load, load], abs=0.05)


@pytest.mark.parametrize(
    ("b0", "alpha", "kappa", "beta1", "beta0"),
    [
        (1500, 1.337, 0.0557, 0.9805, 0.9793),
        (1250, 1.356, 0.0471, 0.9860, 0.9860),
        (1750, 1.323, 0.0643, 0.9742, 0.9146),
    ],
)
def test_shear_lag(span, b0, alpha, kappa, beta1, beta0):
    row = next(r for r in tables.shear_lag_table(span).records() if r["b0"] == b0 and r["Le"] == 36)
    assert row["alpha0"] == approx(alpha, abs=5e-4)
    assert (row["kappa"], row["beta1"], row["beta0"]) == approx((kappa, beta1, beta0), abs=5e-5)


def test_span_web(span):
    found = record(span, "steel_shear", "web")
    steps = [working(found)[symbol] for symbol in ("kτ", "σE", "τcr", "λw", "χw")]
    assert steps == approx([10.516, 11.55, 121.4, 1.299, 0.639], rel=5e-4)
    assert (found.capacity, 1 / found.cs) == (approx(3435, abs=0.5), approx(0.745, abs=5e-4))
    assert web_shear.k_tau_l(hw=1924, t=15, a=36_000, Isl=9659.8) == approx(5.165, abs=5e-4)
    assert web_shear.V_bw_Rd(chi_w=web_shear.ETA, fy=355, hw=1924, t=15, gamma_M1=1.1) == approx(6453, abs=0.5)


def test_support_web(span):
    found = record(span, "steel_shear", "end web")
    steps = [working(found)[symbol] for symbol in ("kτ", "σE", "τcr", "λw", "χw")]
    assert steps == approx([23.85, 46.0, 1097, 0.432, 1.20], rel=8e-4)
    assert (found.capacity, 1 / found.cs) == (approx(3233, abs=0.5), approx(0.792, abs=5e-4))
    post = next(r for r in span.governing_records() if r.unit == "mm²")
    assert (post.demand, post.capacity) == approx((1735, 7840), abs=0.5)


@pytest.mark.parametrize(("psi", "expected"), [(1, (0.43, 1.237, 0.685, 0.853)), (0.467, (0.487, 1.162, 0.721, 0.870))])
def test_flats_with_the_rounded_epsilon_of_the_report(psi, expected):
    factor = effective_widths.k_sigma_outstand(psi=psi)
    slenderness = effective_widths.lambda_p(b=280, t=15, epsilon=0.81, k_sigma=factor)
    rho = effective_widths.rho_outstand(lambda_p=slenderness)
    assert (factor, slenderness, rho, (4800 + 4200 * rho) / 9000) == approx(expected, abs=6e-4)


@pytest.mark.parametrize(
    ("width", "expected"),
    [(3000, (131.65, 5.40, 711.52, 0.65)), (1750, (46.89, 15.88, 744.71, 0.64)), (1250, (26.72, 31.13, 831.7, 0.60))],
)
def test_plate_buckling_with_the_inertia_of_the_flat_alone(width, expected):
    k = stiffened_plates.k_sigma_p(a=3000, b=width, gamma=243.85, delta=0.875)
    euler = stiffened_plates.sigma_E(t=16, b=width)
    assert (k, euler, k * euler, (0.853 * 355 / (k * euler)) ** 0.5) == approx(expected, rel=1e-4, abs=6e-3)


def test_plate_and_column_buckling(span):
    work = Working(span.edition)
    p = GirderLayout(GIRDER).section(1).flange(True)[0].panel_buckling(work)
    values = {step.symbol: step.value for step in work.steps}
    found = [values[symbol] for symbol in ("γ", "σcr,p", "σcr,c", "i", "e", "αe", "λc")]
    assert found == approx((680.8, 1971, 1960, 92.3, 78.9, 0.567, 0.393), rel=1e-3)
    assert (p.column_reduction, p.reduction) == approx((0.887, 0.889), abs=6e-4)
    found = record(span, "steel_plate_buckling", "top")
    assert (found.demand, round(found.capacity), round(working(found)["χc"], 3)) == (158, 223, 0.887)


def test_design_strength(span):
    strengths = np.array([record(span, "steel_von_mises", level).capacity for level in ("top", "bottom")])
    assert strengths == approx([294.0, 277.4], abs=0.05)
    assert 0.853 * strengths == approx([250.8, 236.7], abs=0.06)


def test_lateral_buckling_of_a_flat(span):
    found = record(span, "steel_lateral_buckling", "FE model")
    assert [working(found)[symbol] for symbol in "λΦχ"] == approx([0.621, 0.796, 0.773], abs=6e-4)
    assert found.cs == approx(1.66, abs=5e-3)


def test_the_mean_shear_stress_of_the_support_web_already_yields(span):
    found = record(span, "steel_von_mises", "end web")
    assert found.verdict == "fail"
    assert found.demand == approx(3**0.5 * 2560e3 / (964 * 15), rel=0.04)


def test_corner_column_during_erection():
    columns = np.array([(x, y) for x in (-4.25, 4.25) for y in (-4.2, 0, 4.2)])
    axial = distributed(columns, np.array([[-1500.0, 0, 0, 0, 2900, 810]]), np.zeros(1)).axial
    assert (-axial.min(), -axial.max()) == approx((412, 88), abs=0.5)


@pytest.mark.parametrize(("name", "supports"), [("erection", [7, 31]), ("jacking", [2, 36]), ("haulage", [1, 37])])
def test_stages_are_variants(name, supports):
    project = applied(PROJECT, name).project
    result = SteelGirderResult(project.deck_element[0], Context(project))
    assert (result.layout.supports.tolist(), result.loads.road, result.verdict) == (supports, None, "pass")
