"""Sections on which shear, torsion and cracks are easy to get wrong, with values from separate calculations."""

import pytest

from pierwright.core.checks.run import check_section
from pierwright.core.design.run import design
from pierwright.core.files.project import load_project
from support import DATA, printed_rows, record, working

CASES = DATA / "shear"


def result_of(name, **changes):
    project = load_project(CASES / f"{name}.toml")
    return check_section(project.section[0].edited(**changes), project.code)


@pytest.mark.parametrize(
    ("name", "verdicts", "column", "value"),
    [
        ("door", ["fail"], None, None),
        ("wider-door", ["fail"], None, None),
        ("open-without-stirrups", ["not checked"], None, None),
        ("flange-ties-applied", ["fail"], "cs_shear_T", 0.50),
        ("hollow-octagon", ["fail", "fail"], None, None),
        ("crack-end-zones", ["fail"], "wk_mm", 0.47),
        ("crack-inner-face", ["fail"], "wk_mm", 0.45),
        ("skew-box", ["fail"], "cs_shear_T", 0.87),
        ("unequal-webs", ["fail", "fail"], None, None),
        ("stirrups-weaken", ["pass"], "cs_shear_L", 4360 / 1500),
        ("pipe-drops-ties", ["pass"], "cs_shear_L", 2.27),
        ("one-sided-depth", ["pass"], "cs_shear_T", 1.02),
        ("angle-shear-centre", ["pass"], "cs_torsion", 1.12),
        ("crushed-frequent-row", ["fail"], "cs", 0.18),
    ],
)
def test_the_verdict_of_each_case(run, name, verdicts, column, value):
    status, printed, _ = run("check", CASES / f"{name}.toml", "--format", "csv")
    rows = printed_rows(printed)
    assert ([row["verdict"] for row in rows], status) == (verdicts, "fail" in verdicts)
    assert value is None or float(rows[0][column]) == pytest.approx(value, rel=0.015)


@pytest.mark.parametrize(("name", "cause"), [("doubled-corners", "lie in one another"), ("impossible-override", "d_L")])
def test_impossible_input_is_refused(run, name, cause):
    status, _, told = run("check", CASES / f"{name}.toml")
    assert (status, cause in told) == (2, True)


@pytest.mark.parametrize(("name", "offset"), [("door", 2.74), ("angle-shear-centre", 0.848)])
def test_the_shear_twists_about_the_true_shear_centre(name, offset):
    result = result_of(name)
    shear = result.section.forces.column("VL")[0]
    assert working(record(result, "torsion"))["V e"] / shear == pytest.approx(offset, abs=0.002)


def test_one_whole_web_does_not_carry_the_shear_of_a_box_with_a_door():
    assert 0.8 < record(result_of("door"), "shear_L").cs <= 0.89


@pytest.mark.parametrize(("name", "most"), [("hollow-octagon", 0.75), ("unequal-webs", 0.93)])
def test_rows_that_are_the_same_load_agree(name, most):
    first, second = result_of(name).row_factors
    assert first == pytest.approx(second, rel=1e-3) and first < most


def test_a_circle_cracks_alike_in_every_direction():
    first, second = result_of("crack-direction").stresses[:, 3]
    assert first == pytest.approx(second, rel=0.005) and 0.291 < first < 0.346


def test_the_widest_crack_is_placed():
    middle = working(record(result_of("crack-end-zones"), "crack_width_quasi_permanent"))
    inner = working(record(result_of("crack-inner-face"), "crack_width_quasi_permanent"))
    assert (middle["x"], inner["x"]) == pytest.approx((-0.6, -1.6)) and abs(middle["y"]) < 2


def test_one_hoop_round_a_wall_holds_only_its_corner_bars():
    assert working(record(result_of("wall-without-ties"), "held_bars"))["n"] == 4
    assert result_of("wall-without-ties").verdict == "fail"
    assert result_of("wall-without-ties", stirrups={"diameter": 16, "pitch": 0.1, "tie_spacing": 0.3}).verdict == "pass"


def test_the_design_of_an_I_pier_puts_its_legs_in_the_web():
    project = load_project(CASES / "flange-ties.toml")
    stirrups = design(project, ("section", 0)).candidates[0].project.section[0].stirrups
    legs = stirrups.legs_per_wall * 3.1416 * stirrups.diameter**2 / 4 / stirrups.pitch
    assert 0.9 * 3.45 * legs * 0.3913 * 2.5 >= 4600
