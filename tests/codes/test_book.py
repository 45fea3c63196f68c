"""The notation of formulas, their units, and the working that is built from them."""

import math
from dataclasses import replace

import numpy as np
import pytest
from workings import faults_of

from pierwright.core.codes.book import Clause, Formula, Method, Quantity, Unread, Working, ec2, ntc2008, ntc2018
from pierwright.core.codes.book.formula import evaluated
from pierwright.core.language import using_language
from pierwright.core.model.settings import Edition
from pierwright.core.notation import NotationError, parse
from pierwright.core.units import scale_of

TERMS = {
    "z": (1.8, "m"),
    "Asw/s": (1500.0, "mm²/m"),
    "fyd": (400.0, "MPa"),
    "cot θ": (2.0, ""),
    "d": (800.0, "mm"),
    "s": (0.2, "m"),
    "M": (-30.0, "kNm"),
    "VRd": (10.0, "kN"),
    "VRd,c": (4.0, "kN"),
    "α": (30.0, "°"),
}
OLD, OURS = Unread("old", "Old"), Method("Ours")
CLAUSE = Clause("Shear", ntc2018("4.1"), ntc2008("4.0", OLD), ec2("6.2"), notes=(OURS,))
FCK, WIDTH = Quantity("fck", "Strength", "MPa"), Quantity("b", "Width", "mm")
NU = Formula(Quantity("ν", "Efficiency"), "0.5", CLAUSE, {Edition.EC2: "0.6 (1 - fck / 250 MPa)"}, fck=FCK)
FLOW = Formula(Quantity("q", "Flow", "kN/m"), "b ν fck", CLAUSE, equation="4.1.28", b=WIDTH, nu=NU, fck=FCK)


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("z (Asw/s) fyd cot θ", "kN", 2160),
        ("cot θ / (1 + cot² θ)", "", 0.4),
        ("min(1 + √(200 mm / d); 2)", "", 1.5),
        ("2 s + 10 mm", "mm", 410),
        ("|M| / z × 0.9", "kN", 15),
        ("2 |M| |-2|", "kNm", 120),
        ("VRd - VRd,c - 1 kN", "kN", 5),
        ("-cot θ² + ∛27 × 4^-0.5", "", -2.5),
        ("[max(1; 2; 3) + 1] sin(α) π", "", 2 * math.pi),
        ("1 if z < d else 2 if z ≤ 1.8 m else 3", "", 2),
        ("floor(0.6 m / s)", "", 3),
    ],
)
def test_a_formula_is_read_as_an_engineer_reads_it(text, unit, expected):
    assert evaluated(parse(text, TERMS), TERMS, unit) == pytest.approx(expected)


@pytest.mark.parametrize("text", ["M / z d", "z fck", "zd", "(z; d)", "min(z; d", "z if d", "z +"])
def test_an_ambiguous_or_undeclared_formula_is_refused(text):
    with pytest.raises(NotationError):
        parse(text, TERMS)


def test_an_unknown_term_chooses_neither_case():
    terms = {"z": (np.array([1.0, np.nan, 3.0]), "m")}
    assert evaluated(parse("4 if z < 2 m else 5", terms), terms, "") == pytest.approx([4, np.nan, 5], nan_ok=True)


def test_units_have_their_size():
    assert [scale_of(u) for u in ("", "1/m²", "mm²/m", "kNm/m", "kN·s/m")] == pytest.approx([1, 1, 1e-6, 1e-3, 1e-3])
    with pytest.raises(ValueError, match="furlong"):
        scale_of("furlong")


def test_a_limit_in_millimetres_comes_back_exact():
    pitch = Formula(Quantity("s", "Pitch", "mm"), "6 b", CLAUSE, b=WIDTH)
    assert [pitch(b=float(b)) for b in range(8, 41)] == [6.0 * b for b in range(8, 41)]


def test_a_formula_follows_the_edition_and_refuses_to_guess_it():
    assert (NU(Edition.NTC2018, fck=25.0), NU(Edition.EC2, fck=25.0)) == (0.5, 0.54)
    with pytest.raises(TypeError):
        NU(fck=25.0)
    with pytest.raises(TypeError):
        FLOW(b=1.0, nu=1.0, fck=1.0, fcd=1.0)


def test_a_working_prints_each_term_once_with_the_clause_of_its_edition():
    work = Working(Edition.NTC2018)
    work.apply(NU, fck=30.0)
    assert work.apply(FLOW, b=400.0, fck=30.0) == 6000
    assert [(s.symbol, s.formula) for s in work.steps] == [("ν", ""), ("b", ""), ("fck", ""), ("q", "b ν fck")]
    assert work.steps[-1].citation.reference == "NTC 2018 4.1 [4.1.28]"
    assert CLAUSE.under(Edition.NTC2008).notes == (OLD, OURS)
    assert Clause("Cover", ntc2018("C4.1")).under(Edition.EC2).reference == "Circolare 2019 C4.1"


def test_a_working_computes_all_rows_at_once():
    work = Working(Edition.EC2)
    work.apply(NU, fck=np.array([25.0, 50.0]))
    assert work.apply(FLOW, b=100.0) == pytest.approx([1350, 2400])
    assert list(faults_of([term.step(1) for term in work.terms])) == []


def test_the_audit_finds_a_formula_that_was_not_the_one_computed():
    width, flow = WIDTH.step(400.0), FLOW.result.step(7.0)
    assert len(list(faults_of([width, replace(flow, formula="b × 2 MPa")]))) == 1
    assert len(list(faults_of([width, replace(flow, formula="b fck")]))) == 1


def test_a_formula_is_shown_in_italian():
    work = Working(Edition.NTC2018, FCK.step(30.0))
    work.derive(Quantity("k", "Factor"), "0.5 if fck > 50 MPa else 1.5")
    with using_language("it"):
        assert work.steps[-1].formula_text == "0,5 se fck > 50 MPa, altrimenti 1,5"
