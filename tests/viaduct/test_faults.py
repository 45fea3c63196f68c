"""What cannot be proved is `not checked` with a reason, and unusual bridges run to the end."""

import pytest
from viaduct.bridges import BEARINGS, EARTHQUAKE, RAIL, bridge, imported, open_reasons, with_support

from pierwright.core.checks.project import check_project
from pierwright.core.model.project import Project
from pierwright.core.report.foundation_tables import BY_FOUNDATION
from pierwright.core.report.tables import MOTION_TABLE_IDS, TITLED_TABLES, VIADUCT_TABLE_IDS, project_table
from pierwright.core.structure.starters import with_new_viaduct

QUICK = {"road": {"carriageway": 3}, "generated": {"friction": False}}
FREE = [bearing | {"kind": "free"} for bearing in BEARINGS["joint"]]


def own(cases, *rows):
    combinations = [{"name": str(n), "limit_state": state, "factors": f} for n, (state, f) in enumerate(rows)]
    return {"combinations": {"in_use": True, "cases": cases, "combination": combinations}}


FAULTS = {
    "does not suit a height of 0": bridge(at={"height": 0}),
    "take 4 m": bridge(kind={"segment": [{"section": "s", "length": 3}]}),
    "needs the length of its next span": with_support(bridge(), 1, span=None),
    "has no bearings for the span back": with_support(bridge(piers=["fixed"]), 1, continuous=False),
    "must be held along T": bridge(kind={"bearing": FREE}),
    "No bearing holds the deck": bridge(kind={"bearing": FREE}, at={"pier_type": "joint"}),
    "No earthquake is defined": bridge(earthquake=None, **QUICK),
    "SLV": bridge(earthquake={"soil": "A"}),
    "No stirrups are defined": bridge(shaft={"stirrups": None}, **QUICK),
    "puts no weight": bridge(deck={"area": 0, "line_load": []}, **QUICK),
    "carries no traffic": bridge(generated={"traffic": False}),
    "No wind acts": bridge(generated={"wind": False, "traffic": False}),
    "too heavy for a single oscillator": bridge((10, 10), **QUICK),
    "overhangs the head": bridge(kind={"head_height": 0}, **QUICK),
    "tie several lengths of deck": bridge((30,) * 4, ["joint", "tied", "joint"], **QUICK),
    "cannot stop the deck twisting": bridge((30,) * 3, ["sliding", "single"], **QUICK),
    "curved continuous deck": bridge(piers=["fixed"], at={"radius": 500}, **QUICK),
    "Give the clearance": bridge(at={"crossing": "road"}, **QUICK),
    "only a part of the traffic": bridge(**imported(("q", "traffic-part", {"FZ": 10})), **QUICK),
    "EL has the name of a generated one": bridge(**imported(("EL", "wind", {"FY": 10}), earthquake=None)),
    "WT has the name of a generated one": bridge(**imported(("WT", "wind", {"FY": 10}))),
    "use bearing 3": bridge(**imported(("q", "traffic", {"bearing": 3}))),
    "but there are none": bridge(**own([])),
    "nothing, which does not exist": bridge(**own(["nothing"], ("ULS", [1]))),
    "no column for: G2": bridge(**own(["G1"], ("ULS", [1]))),
    "with the whole of EL": bridge(**own(["G1", "EL", "ET"], ("seismic", [1, 1, 0.3]))),
    "characteristic, frequent": bridge(**own(["G1"], ("ULS", [1]), ("SLS-quasi-permanent", [1]))),
    "uses WT": bridge(**own(["G1", "WT"], ("ULS", [1, 0]), ("SLS-frequent", [1, 1]))),
}


@pytest.mark.parametrize("reason", FAULTS)
def test_a_gap_is_never_a_pass(reason):
    result = check_project(FAULTS[reason])
    assert reason in open_reasons(result.viaduct.records[1])
    assert result.verdict.value != "pass"


def test_a_fault_stays_with_its_pier():
    viaduct = check_project(with_support(bridge((30,) * 3, **QUICK), 2, height=0.5)).viaduct
    assert (list(viaduct.piers), list(viaduct.faults)) == ([1], [2])
    assert viaduct.verdict_at(1).value == "pass"


@pytest.mark.parametrize("railway", [False, True])
def test_the_starters_pass(railway):
    assert check_project(with_new_viaduct(Project(), railway)).verdict.value == "pass"


UNUSUAL = {
    "piers at both ends": bridge((30,), at={"pier_type": "joint"}, **QUICK),
    "one bearing": bridge(piers=["single"], **QUICK),
    "continuous beside simple": bridge((25, 30, 20), ["fixed", "joint"], rail=RAIL | {"tracks": 1}),
    "footbridge": bridge(road={"carriageway": 0, "footway_plus": 3}),
    "class A under Eurocode 2": bridge(edition="EC2", earthquake=EARTHQUAKE | {"ductility": "A"}, **QUICK),
    "weight as a line load": bridge(piers=["fixed"], deck={"area": 0, "inertia": None}, **QUICK),
}


@pytest.mark.parametrize("name", UNUSUAL)
def test_unusual_bridges_give_every_table(name):
    result = check_project(UNUSUAL[name])
    assert not result.viaduct.faults
    # These bridges are new, with no frame, devices or records.
    absent = (*BY_FOUNDATION, *TITLED_TABLES, *MOTION_TABLE_IDS, "displacements", "risk", "pushover", "pier-jackets")
    assert all(len(project_table(result, table)) for table in VIADUCT_TABLE_IDS if table not in absent)
    assert all(record.reason for record in result.governing_records() if record.verdict.value == "not checked")
