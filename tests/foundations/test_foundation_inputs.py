"""Unusual foundations give results, bad ones give reasons, and an edit recomputes only what it touches."""

import numpy as np
import openpyxl
import pytest
from foundations.founded import BARS, LIGHT, PILE, SAND, at, checked, founded, grid, loaded, records_under
from foundations.soils import clay, sand
from viaduct.bridges import RAIL, open_reasons, the

from pierwright.core.checks.foundations.resistances import resistance_at
from pierwright.core.checks.foundations.soffit import rise_to_elastic
from pierwright.core.checks.piers.viaduct import check_viaduct
from pierwright.core.checks.project import check_project
from pierwright.core.checks.records import Check
from pierwright.core.model.forces import LimitState
from pierwright.core.report.export import export_report
from pierwright.core.report.foundation_tables import BY_FOUNDATION
from pierwright.core.report.tables import project_table

FEW = {"generated": {"traffic": False}}
CAGES = {"cage": [{"section": "pile", "length": 10}, {"section": "light"}]}
LOOSE = {"layer": [sand(5), sand(6, liquefiable=True), sand()], "water_depth": 1}
SQUARE = PILE | {"region": [{"shape": "rectangle", "size_L": 1.2, "size_T": 1.2}]}
UNUSUAL = {
    "one pile": {"piles": grid(1, 1) | {"springs": "linear"}},
    "one row": {"piles": grid(1, 3, 3.0) | CAGES | {"springs": "linear", "flexible": True}},
    "off centre": {"piles": at((-1, -3), (3, -2), (2.5, 3), (-2, 2)) | {"flexible": True}},
    "free heads": {"piles": CAGES | {"fixed_head": False}},
    "free heads without soil": {"piles": CAGES | {"fixed_head": False, "alpha": 1.5}, "soil": None},
    "no alpha to speak of": {"piles": CAGES | {"alpha": 0}, "soil": None},
    "scour and liquefaction": {"piles": CAGES, "soil": LOOSE, "base": {"scour_depth": 4, "allowed_settlement": 20}},
    "short piles": {"piles": {"length": 3}, "soil": {"layer": [clay(cu=300)]}},
    "Eurocode 2": {"edition": "EC2", "at": {"crossing": "road"}},
    "NTC 2008": {"edition": "NTC2008", "rail": RAIL},
    "no earthquake": {"earthquake": None},
    "continuous": {"piles": {"flexible": True}, "spans": (30, 30, 30), "piers": ["fixed", "sliding"]},
    "torn out": loaded(60_000, 100, 1000, "seismic"),
    "crushed": loaded(-90_000, 100, 1000, "accidental"),
    "only service": loaded(-4000, 100, 1000, "SLS-frequent"),
    "footing, only service": {"piles": None} | loaded(-4000, 100, 1000, "SLS-frequent"),
    "footing on loose sand": {"piles": None, "soil": LOOSE},
    "footing under scour": {"piles": None, "base": {"scour_depth": 5}},
}
BAD = {
    "overlap": {"piles": grid(2, 2, 1.0)},
    "not wholly under the cap": {"piles": grid(2, 2, 7.0)},
    "soil profile, or α": {"soil": None},
    "cannot hold the pier upright": {"piles": at((-2, -2), (2, 2)) | {"fixed_head": False, "flexible": True}},
    "does not suit a pile": {"piles": {"cage": [{"section": "pile", "length": 10}]}},
    "not a solid circle": {"sections": [SQUARE], "piles": {"flexible": True}},
    "one diameter": {"piles": CAGES, "sections": [PILE, LIGHT | {"region": [{"shape": "circle", "diameter": 1}]}]},
    "must reach": {"soil": {"layer": [sand(20)]}},
    "no equilibrium": {"base": {"scour_depth": 40}},
    "no soil profile": {"piles": {"alpha": 2, "flexible": True}, "soil": None},
    "above its middle": {"kind": {"cap_depth": 0.15}},
    "below its middle": {"base": {"top_bars": BARS | {"depth": 1}}, "kind": {"cap_depth": 0.9}},
    "wider than its cap": {"piles": None, "kind": {"cap_T": 2.5}},
    "give it a soil profile": {"piles": grid(1, 2) | {"alpha": 2}, "soil": None},
    "not checked for torsion": {"piles": grid(1, 2) | {"springs": "linear"}},
    "needs a second-order analysis": {"base": {"scour_depth": 21}, "piles": {"springs": "linear"}},
    "With α = 0": {"piles": {"alpha": 0}},
}


@pytest.mark.parametrize("name", UNUSUAL)
def test_unusual_foundations_give_results(name):
    result = check_project(founded(**FEW | UNUSUAL[name]))
    assert not result.viaduct.faults
    assert not result.viaduct.foundation_faults
    assert all(r.reason for r in result.viaduct.foundation_records(1) if r.verdict.value == "not checked")
    for table in ("checks", *BY_FOUNDATION):
        made = project_table(result, table)
        assert len(list(made.records())) == len(made)
    found = result.viaduct.foundations[1]
    found.records_of_row(found.governing_row or 0)


def test_the_report_of_a_footing_that_lifts_off(tmp_path):
    export_report(founded(None, **loaded(500, 100, 1000)), tmp_path / "report.xlsx")
    sheets = openpyxl.load_workbook(tmp_path / "report.xlsx")
    rows = [row for sheet in sheets for row in sheet.values]
    assert any("fail" in row and Check.FOOTING_OVERTURNING.label in row for row in rows)


@pytest.mark.parametrize("words", BAD)
def test_bad_foundations_say_why(words):
    assert words in open_reasons(checked(**loaded(-8000, 200, 2000) | BAD[words] | _kind(BAD[words])).records[1])


def _kind(keys):
    return {"kind": loaded()["kind"] | keys.get("kind", {})}


def test_nothing_passes_for_want_of_combinations():
    records = records_under(base={"allowed_settlement": 20}, **loaded(-8000))
    assert the(records, "settlement").verdict.value == "not checked"
    assert np.isnan(checked(**loaded(-8000, state="SLS-frequent")).foundations[1].axial.shortest_length)


def test_an_empty_seismic_resistance_is_the_static_one_of_its_row():
    rows = [{"length": n, "compression": 3000, "seismic": s} for n, s in ((20, 5000), (30, None), (40, 5000))]
    plan = checked({"alpha": 2, "resistance": rows}, None, **loaded(-8000)).foundations[1].plan
    assert [resistance_at(plan, n, True).compression.value for n in (20, 25, 30)] == [5000, 4000, 3000]


def test_the_elastic_forces_are_those_of_a_pier_that_does_not_dissipate():
    site = {"soil": "A", "SLV": {"ag": 0.1, "F0": 2.5, "Tc": 0.3}}
    design, elastic = (checked(earthquake=site | more, **FEW).foundations[1] for more in ({}, {"q_L": 1, "q_T": 1}))
    forces, rows = design.forces, design.forces.rows_in(LimitState.SEISMIC)
    raised = design.soffit[rows] + rise_to_elastic(forces, forces.seismic, rows)
    assert raised == pytest.approx(elastic.soffit[rows], abs=1e-3)


@pytest.mark.parametrize(("edition", "verdict"), [("NTC2018", ["fail"]), ("NTC2008", [])])
def test_a_spiral_in_a_pile_that_may_hinge(edition, verdict):
    spiral = PILE | {"stirrups": {"kind": "spiral", "diameter": 14, "pitch": 0.1}}
    site = {"soil": "C", "SLV": {"ag": 0.3, "F0": 2.5, "Tc": 0.4}}
    records = records_under({"alpha": 2}, None, sections=[spiral], edition=edition, earthquake=site, **FEW)
    assert [r.verdict.value for r in records if "Single hoops" in r.reason] == verdict


def test_an_edit_to_a_foundation_recomputes_no_pier():
    first = checked(**FEW)
    for keys in ({"piles": {"length": 35}}, {"soil": SAND | {"water_depth": 1}}, {"piles": None}):
        project = founded(**FEW | keys)
        again = check_viaduct(project, project.viaduct, earlier=first)
        assert again.computed == 0
        assert again.foundations[1] is not first.foundations[1]
    project = founded(**FEW)
    assert check_viaduct(project, project.viaduct, earlier=first).foundations[1] is first.foundations[1]
    project = founded({"flexible": True}, **FEW)
    assert check_viaduct(project, project.viaduct, earlier=first).computed == 1
