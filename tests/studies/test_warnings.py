import contextlib
import random
from pathlib import Path

import pytest
from study_cases import ROWS, column, of_columns, one_pier, viaduct

from pierwright.core.checks.project import check_project
from pierwright.core.errors import InputError
from pierwright.core.files.examples import load_example
from pierwright.core.files.project import save_project
from pierwright.core.model.antiseismic import Rubber, Viscous
from pierwright.core.model.deck import Deck
from pierwright.core.model.paths import with_part
from pierwright.core.model.project import Project
from pierwright.core.model.project_variants import applied
from pierwright.core.report.chapters.summary import summary
from pierwright.core.report.document import TableBlock
from pierwright.core.section.starters import starters
from pierwright.core.studies.input_warnings import WarningFinder, WarningKind, warning_lines, warnings_of
from pierwright.core.studies.inputs import input_named, inputs_of
from pierwright.core.studies.quantities import quantities_of


def only(project, result=None):
    [warning] = warnings_of(project, result)
    return warning.kind, str(warning.text)


@pytest.mark.parametrize("example", ["sections", "rail-viaduct", "existing-viaduct", "river-bridge"])
def test_the_examples_raise_no_false_alarm(example):
    whole = load_example(example)
    # The printed matrix of the rail viaduct does have two columns of zeros.
    true = ["In no combination: Q3a_B1_SW2, Q3f_B1_LM71."] * (example == "rail-viaduct")
    for name in whole.variant_names:
        assert [str(warning.text) for warning in warnings_of(applied(whole, name).project)] == true


def test_new_parts_raise_none():
    for project in (
        Project(),
        viaduct(founded=True),
        of_columns(),
        of_columns(*(s.section() for s in starters().values())),
    ):
        assert warning_lines(project) == []


@pytest.mark.parametrize(
    ("key", "value", "kind", "words"),
    [
        ("forces.all", 1000, WarningKind.UNITS, "N / daN"),
        ("forces.all", 100, WarningKind.UNITS, "N / daN"),
        ("forces.all", 0.001, WarningKind.UNITS, "MN"),
        ("forces.ML", 1e6, WarningKind.UNITS, "Nmm"),
        ("forces.N", -1, WarningKind.SIGN, "sign reversed"),
        ("bars.1.cover", 0.05, WarningKind.UNITS, "0.05 mm is outside"),
        ("bars.1.diameter", 21, WarningKind.UNUSUAL, "not sold"),
        ("region.r1.size_T", 200, WarningKind.UNITS, "another unit"),
    ],
)
def test_warnings_of_a_section(key, value, kind, words):
    project = of_columns()
    found, text = only(input_named(project, f"section.s1.{key}").set_in(project, value))
    assert found is kind and words in text


@pytest.mark.parametrize(
    ("change", "kind", "words"),
    [
        ({"N_kN": 300}, WarningKind.SIGN, "tension in U5"),
        ({"N_kN": -5}, WarningKind.UNITS, "under a hundredth"),
        ({"N_kN": -5000, "VL_kN": 30_000}, WarningKind.UNITS, "hundred times"),
        ({"N_kN": -9000, "limit_state": "SLS-frequent"}, WarningKind.COMBINATIONS, "exceed"),
    ],
)
def test_one_odd_row(change, kind, words):
    [warning] = warnings_of(of_columns(column(forces=[*ROWS, {"combination": "U5"} | change])))
    assert (warning.kind, warning.row) == (kind, 5) and words in str(warning.text)


def test_tension_is_usual_in_a_pile_and_a_little_in_an_earthquake():
    assert not warnings_of(of_columns(column(member={"kind": "pile"}, forces=[*ROWS, {"N_kN": 3000}])))
    assert not warnings_of(of_columns(column(forces=[*ROWS, {"N_kN": 300, "limit_state": "seismic"}])))


def test_swapped_moments():
    swapped = [row | {"ML_kNm": row.get("MT_kNm", 0), "MT_kNm": row.get("ML_kNm", 0)} for row in ROWS]
    assert only(of_columns(column(forces=swapped)))[0] is WarningKind.AXES


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        (("earthquake", "SLV", "ag"), 0.98, "m/s²"),
        (("support", 2, "height"), 80.0, "decimal mark"),
        (("deck", 0, "unit_weight"), 2.5, "t/m³"),
        (("deck", 1), Deck.new(), "Nothing uses"),
        (("pier_type", 0, "head_weight"), 90_000.0, "sizes give 900"),
        (("pier_type", 0, "bearing", 0, "stiffness_L"), 2.7, "kN/mm"),
        (("soil_profile", 0, "layer", 0, "modulus"), 30_000.0, "kPa"),
        (("support", 2, "foundation"), None, "under P2"),
    ],
)
def test_warnings_of_a_viaduct(path, value, words):
    assert words in only(with_part(viaduct(founded=True), ("viaduct", *path), value))[1]


def imported(weight, category="G1", **changes):
    project = one_pier()
    rows = [{"side": side, "bearing": 1, "case": "D", "FZ": weight} for side in ("back", "ahead")]
    parts = {
        "case": [{"name": "D", "category": category}],
        "reaction_set": [{"id": "r1", "reaction": rows}],
        "support": [s.edited(reactions="r1") if s.pier_type else s for s in project.viaduct.support],
        "generated": {"permanent": False},
    }
    return project.edited(viaduct=project.viaduct.edited(**parts | changes))


def test_imported_reactions():
    assert not warnings_of(imported(3000))
    assert only(imported(3000, generated={}))[0] is WarningKind.TWICE
    assert only(imported(3e6))[0] is WarningKind.UNITS
    assert only(imported(300, "traffic-part")) == (WarningKind.COMBINATIONS, "In no combination: D.")
    lifted = imported(-3000, earthquake=None, generated=dict.fromkeys(("permanent", "traffic", "wind"), False))
    assert [warning.kind for warning in warnings_of(lifted, check_project(lifted).viaduct)] == [WarningKind.SIGN] * 2


def test_own_combinations():
    own = {"in_use": True, "cases": ["G1", "G2"], "combination": [{"name": "U", "factors": [13.5, 0]}]}
    project = with_part(one_pier(), ("viaduct", "combinations"), own)
    factor, idle = warning_lines(project, check_project(project).viaduct)
    assert "above 3 in U" in factor and "in no combination: G2" in idle


def test_a_damper_does_nothing_beside_rigid_bearings_but_works_beside_rubber():
    project = with_part(viaduct(), ("viaduct", "antiseismic"), (Viscous.new(), Rubber.new()))
    damper, rubber = ({"device": key, "direction": "T"} for key in ("a1", "a2"))
    path = ("viaduct", "support", 1, "mounted")
    assert "does nothing along T at P1" in warning_lines(with_part(project, path, [damper]))[-1]
    assert not warnings_of(with_part(project, path, [damper, rubber]))


def test_following_edits_finds_what_a_fresh_look_finds():
    finder, project = WarningFinder(), of_columns(column(), column("Other"))
    wrong = with_part(project, ("section", 1, "bars", 0, "cover"), 4.0)
    for each in (project, wrong, wrong.edited(section=wrong.section[1:]), project):
        assert finder.warnings(each) == warnings_of(each)


@pytest.mark.parametrize("example", ["sections", "river-bridge"])
def test_any_valid_input_can_be_looked_at_and_measured(example):
    chance, project, finder = random.Random(1), load_example(example), WarningFinder()
    inputs = inputs_of(project)
    for _ in range(40):
        for each in chance.sample(inputs, 5):
            with contextlib.suppress(InputError):
                value = (each.present if each.present > 0 else 1) * chance.choice([0, -1, 1e-3, 0.1, 10, 1e3])
                project = each.set_in(project, value)
        assert finder.warnings(project) == warnings_of(project)
    assert warning_lines(project) and len(quantities_of(project).per_metre) == len(project.section)


def test_warnings_reach_the_table_and_the_summary_and_change_no_verdict(run):
    project = with_part(of_columns(), ("section", 0, "bars", 0, "diameter"), 21.0)
    save_project(project, Path("a.toml"))
    status, out, _ = run("run", "a.toml", "--table", "warnings", "--format", "csv")
    assert status == 0 and "unusual,Column › Bars 1 › Bar diameter," in out
    assert "warnings" in [block.table.id for block in summary(check_project(project)) if isinstance(block, TableBlock)]
