import numpy as np
import pytest

from pierwright.core.checks.project import check_project
from pierwright.core.checks.records import factor_text
from pierwright.core.checks.run import check_section
from pierwright.core.codes.ch4_concrete.materials import concrete_values, steel_values
from pierwright.core.codes.ch4_concrete.stress_strain import parabola_strains
from pierwright.core.files.examples import load_example
from pierwright.core.model.materials import Concrete, Steel
from pierwright.core.model.settings import Code, Edition
from pierwright.core.section import rays
from support import BAR_20, FCD, FYD, SQUARE, checked, record, reference_section, row, working

STIRRUPS = {"diameter": 8, "pitch": 0.2}


def test_materials_have_the_values_printed_in_two_reports():
    new = concrete_values(Concrete(grade="C25/30"), Edition.NTC2008)
    assert (new.fctm, new.fcd, new.Ecm) == pytest.approx((2.56, 14.2, 31476), rel=3e-3)
    old = concrete_values(Concrete(Rck=30.0, confidence_factor=1.1), Edition.NTC2008)
    assert (old.fck, old.fcd, old.Ecm) == pytest.approx((24.9, 12.827, 31447.2), rel=1e-4)
    assert steel_values(Steel(grade="FeB44k", confidence_factor=1.1), Edition.NTC2008).fyd == pytest.approx(
        339.92, abs=0.01
    )


@pytest.mark.parametrize(("fck", "values"), [(50, (2.0, 3.5, 2.0)), (60, (2.3, 2.9, 1.6)), (90, (2.6, 2.6, 1.4))])
def test_strains_are_those_of_the_eurocode_table(fck, values):
    assert np.array(parabola_strains(fck)) * [1000, 1000, 1] == pytest.approx(values, abs=0.03)


def test_accidental_rows_drop_the_partial_factors_unless_they_were_stated():
    rows = row(N=-1000), row("accidental", N=-1000)
    factors = checked(SQUARE, *rows).factors(record(checked(SQUARE, *rows), "bending_proportional").check)
    assert factors == pytest.approx([0.16 * FCD + 8 * BAR_20 * FYD, 0.16 * 25.5 + 8 * BAR_20 * 420])
    stated = checked(SQUARE, *rows, concrete={"fck": 30, "gamma_c": 1.65}, steel={"fyk": 450, "gamma_s": 1.265})
    assert stated.row_factors[0] == pytest.approx(stated.row_factors[1])


@pytest.mark.parametrize(
    ("edition", "length", "eccentricity"),
    [("NTC2018", None, 20), ("NTC2018", 9.0, 45), ("NTC2008", None, 60), ("EC2", None, 40)],
)
def test_minimum_eccentricity_is_a_check_of_its_own(edition, length, eccentricity):
    keys = {
        "region": [{"shape": "rectangle", "size_L": 1.2, "size_T": 1.2}],
        "edition": edition,
        "member": {"effective_length": length},
    }
    squash = 1000 * (1.44 * FCD + 8 * BAR_20 * FYD)
    result = checked(
        SQUARE, row(N=-0.99 * squash), row(N=-0.99 * squash, ML=0.99 * squash * eccentricity / 1000), **keys
    )
    given, least = (
        result.factors(record(result, check).check) for check in ("bending_proportional", "minimum_eccentricity")
    )
    assert given[0] == pytest.approx(1 / 0.99)
    assert least[0] == pytest.approx(given[1])
    assert result.row_verdicts[0] == "fail"


def test_a_search_that_fails_gives_no_number(monkeypatch):
    monkeypatch.setattr(rays, "_ACCEPTED_MISS", -1.0)
    result = checked(SQUARE, row(N=-101, ML=20))
    found = record(result, "bending")
    assert (found.verdict, np.isnan(found.capacity), result.verdict) == ("not checked", True, "not checked")
    assert "did not converge" in found.reason


def test_no_forces_and_bare_envelopes_are_not_a_pass():
    keys = {"stirrups": STIRRUPS, "service": {"exposure": "XC1", "cover_tolerance": 5}}
    assert checked(SQUARE, row(N=-10), **keys).verdict == "pass"
    assert checked(SQUARE, **keys).verdict == "not checked"
    assert checked(SQUARE, row(N=-10) | {"envelope": True}, **keys).verdict == "not checked"


def test_a_failing_factor_is_never_shown_as_one():
    assert [factor_text(cs) for cs in (0.9999, 1.0, 1.6667, np.inf, np.nan)] == ["0.99", "1.00", "1.67", "> 999", ""]


def test_detailing_of_a_column():
    result = checked(SQUARE, row(N=-3000), stirrups=STIRRUPS, service={"exposure": "XD1", "long_life": True})
    found = {r.check.value: (r.demand, r.capacity) for r in result.section_records() if "material" not in r.check}
    assert found == {
        "minimum_steel": pytest.approx((300_000 / FYD, 8e6 * BAR_20)),
        "maximum_steel": pytest.approx((8e6 * BAR_20, 6400)),
        "bar_diameter": (12, 20),
        "bar_spacing": (150, 300),
        "clear_spacing": (25, 130),
        "stirrup_diameter": (6, 8),
        "stirrup_pitch": (200, 240),
        "cover": (55, 32),
    }
    assert result.verdict == "fail"


def test_a_pile_has_its_own_stirrup_rules():
    result = checked(SQUARE, stirrups=STIRRUPS, member={"kind": "pile"})
    assert (record(result, "stirrup_pitch").capacity, record(result, "stirrup_diameter").demand) == (160, 8)


def test_bars_placed_twice_are_refused_while_touching_pairs_are_bundles():
    assert "lie in one another" in record(checked(SQUARE, bars=SQUARE["bars"] * 2), "input").reason
    assert record(check_section(reference_section("rail-pile"), Code()), "clear_spacing").verdict == "pass"


@pytest.mark.parametrize("edition", list(Edition))
def test_every_record_of_the_example_has_its_clause_and_its_working(edition):
    project = load_example("sections")
    for result in check_project(project.edited(code=Code(edition=edition, rfi_limits=True))).sections:
        for found in (each for each in result.governing_records() if "material" not in each.check):
            assert found.clause.reference.startswith("EN 1992" if edition == "EC2" else (edition.label, "Circolare"))
            assert working(found)
            assert found.cs == (found.capacity / found.demand if found.demand else np.inf)


def test_only_the_edited_section_is_computed_again():
    project = load_example("sections")
    before = check_project(project)
    first = project.section[0].edited(steel=Steel(grade="FeB38k"))
    after = check_project(project.edited(section=(first, *project.section[1:])), earlier=before).sections
    before = before.sections
    assert [new is old for new, old in zip(after, before, strict=True)] == [False, True, True, True]
