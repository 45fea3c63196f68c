"""The materials of new work, the cover for a long life, real quantities in bending, and the register for concrete."""

import math

import pytest
from foundations.founded import loaded, records_under
from workings import faults_of

from pierwright.core.checks.coverage import concrete
from pierwright.core.checks.coverage.provision import Facts
from pierwright.core.checks.project import check_project
from pierwright.core.checks.records import Check, compared, requirement
from pierwright.core.checks.run import check_section
from pierwright.core.citation import Citation, Stricter
from pierwright.core.codes.ch4_concrete import classes, cover, service, shear, torsion
from pierwright.core.files.examples import load_example
from pierwright.core.files.project import load_project, save_section
from pierwright.core.language import message
from pierwright.core.model.project import Project
from pierwright.core.model.settings import Basis, Code
from pierwright.core.structure.layout import Layout
from pierwright.core.studies.margins import Margins
from support import BOX, SQUARE, checked, record, row, section, working

HOOPS = {"diameter": 10, "pitch": 0.1}
CIRCLE = {
    "region": [{"shape": "circle", "diameter": 1.2}],
    "bars": [{"rule": "face", "diameter": 20, "cover": 50, "count": 24}],
}


def verdicts(result):
    return {r.check.value: r.verdict for r in result.section_records() if "material" in r.check}


@pytest.mark.parametrize(
    ("grade", "state", "verdict"),
    [
        ("C12/15", "ULS", "fail"),
        ("C16/20", "ULS", "pass"),
        ("C16/20", "seismic", "fail"),
        ("C20/25", "seismic", "pass"),
    ],
)
def test_new_concrete_has_a_least_class(grade, state, verdict):
    result = checked(SQUARE, row(state, N=-100), concrete={"grade": grade})
    assert verdicts(result) == {"concrete_material": verdict, "steel_material": "pass"}
    assert math.isnan(record(result, "steel_material").cs)


@pytest.mark.parametrize(
    "steel", [{"grade": "FeB44k", "fyk": 450}, {"fyk": 500}, {"grade": "B450C", "surface": "plain"}]
)
def test_a_new_pier_takes_only_b450c(steel):
    own = section(SQUARE, forces=[row(N=-100)], steel=steel)
    assert verdicts(check_section(own, Basis(existing=False)))["steel_material"] == "fail"
    assert verdicts(check_section(own, Basis(existing=True))) == {}


@pytest.mark.parametrize(
    "keys",
    [
        {"steel": {"grade": "FeB38k"}},
        {"steel": {"grade": "FeB44k", "fyk": 480}},
        {"concrete": {"Rck": 15, "confidence_factor": 1.2}},
    ],
)
def test_a_section_on_its_own_with_old_materials_is_an_existing_one(keys):
    assert verdicts(checked(SQUARE, row(N=-100), **keys)) == {}


def test_the_nominal_life_of_the_viaduct_reaches_its_piers_and_the_other_sections():
    project = load_example("rail-viaduct")
    viaduct = project.viaduct.edited(earthquake=project.viaduct.earthquake.edited(nominal_life=100))
    longer, own = project.edited(viaduct=viaduct), section(SQUARE, service={"exposure": "XC4"})
    of_piers = next(iter(Layout(longer, viaduct).piers.values())).setting.code
    assert (of_piers.existing, longer.basis.existing) == (False, None)
    needed = [record(check_section(own, basis), "cover").demand for basis in (project.basis, longer.basis, of_piers)]
    assert needed == [35 + 10, 35 + 10 + 10, 35 + 10 + 10]


def test_the_materials_of_a_footing_are_those_of_new_work():
    old = {"concrete": {"grade": "C12/15"}, "steel": {"grade": "FeB38k"}}
    found = [r for r in records_under(None, base=old, **loaded(-2000)) if "material" in r.check]
    assert [(r.level.value, r.verdict) for r in found] == [("footing", "fail")] * 2
    assert found[0].cs == 12 / 16


def test_an_exported_section_keeps_the_cover_of_a_long_life(tmp_path):
    save_section(section(SQUARE), Basis(nominal_life=100), tmp_path / "s.toml")
    assert load_project(tmp_path / "s.toml").section[0].service.long_life


def test_a_requirement_without_a_factor_hides_no_failure_and_is_not_hidden():
    met, unmet = (requirement(Check.STEEL_MATERIAL, Citation(""), each, message("")) for each in (True, False))
    short, ample = (compared(Check.BENDING, Citation(""), 1.0, capacity, "kNm") for capacity in (0.5, 2.0))
    for records, governing in (([met, short], Check.BENDING), ([ample, unmet], Check.STEEL_MATERIAL)):
        margins = Margins()
        margins.add(("deck_element", "e"), "e", records)
        assert margins.least_safe(margins.of)[1] is governing


def test_a_thick_bar_needs_its_diameter_as_cover():
    bars = [{"rule": "face", "diameter": 40, "cover": 32, "pitch": 0.2}]
    found = record(checked(SQUARE, bars=bars, stirrups=HOOPS, concrete={"grade": "C35/45"}), "cover")
    assert (found.demand, found.capacity, found.verdict) == (40 - 10 + 10, 32, "fail")


def test_proportional_checks_compare_moments_or_axial_forces():
    result = checked(SQUARE, row(N=-1000, ML=30, MT=40), row(N=-1000))
    bent, straight = ({r.check.value: r for r in result.records_of_row(n)} for n in range(2))
    shown = [bent["bending_proportional"], straight["bending_proportional"], straight["minimum_eccentricity"]]
    assert [(r.demand, r.unit) for r in shown] == [
        (pytest.approx(v), u) for v, u in ((50, "kNm"), (1000, "kN"), (20, "kNm"))
    ]
    assert "l0" not in working(shown[2])
    assert [r.cs for r in shown] == pytest.approx([working(r)["λ"] for r in shown])


def test_the_lever_arm_of_a_pier_is_cited_only_in_its_seismic_rows():
    result = checked(CIRCLE, row(VL=900), row("seismic", VL=900), stirrups=HOOPS)
    found = [next(r for r in result.records_of_row(n) if r.check == "shear_resultant") for n in range(2)]
    assert [working(r)["z"] / working(r)["d"] for r in found] == pytest.approx([0.9, 0.75])
    assert [any(s.citation and "7.9.5" in s.citation.reference for s in r.working) for r in found] == [False, True]


def test_a_torque_beyond_the_concrete_fails_a_section_without_stirrups():
    found = [record(checked(SQUARE, row(T=T), stirrups=HOOPS | {"kind": "none"}), "torsion") for T in (5, 50)]
    assert [r.verdict for r in found] == ["not checked", "fail"]
    assert record(checked(SQUARE, row(T=50)), "torsion").verdict == "not checked"


def test_only_the_rows_that_a_stricter_rule_bears_on_say_so():
    result = checked(SQUARE, row(N=-500, VL=50), row(N=-2200, VL=50), stirrups=HOOPS, edition="EC2")
    found = [next(r for r in result.records_of_row(n) if r.check == "shear_L") for n in range(2)]
    assert [any(isinstance(note, Stricter) for note in r.notes) for r in found] == [False, True]


@pytest.mark.parametrize("edition", ["NTC2018", "NTC2008", "EC2"])
def test_every_working_of_a_box_follows_from_its_lines(edition):
    rows = [row(state, N=-900, VL=700, VT=300, T=400, ML=2500) for state in ("ULS", "seismic", "SLS-quasi-permanent")]
    result = checked(BOX, *rows, stirrups=HOOPS, edition=edition, concrete={"fck": 30, "confidence_factor": 1.2})
    records = [*result.section_records(), *(r for n in range(3) for r in result.records_of_row(n))]
    assert [fault for r in records for fault in faults_of(r.working)] == []
    assert working(record(result, "shear_L"))["VRd"] == record(result, "shear_L").capacity


def status(clause, shape, *rows, edition="NTC2018", **keys):
    project = Project(code=Code(edition=edition), section=(section(shape, forces=list(rows), stirrups=HOOPS, **keys),))
    facts = Facts(check_project(project))
    topic, paragraph = next((t, p) for t in concrete.TOPICS for p in t.paragraphs if p.clause is clause)
    return (topic.as_a_whole(facts) or paragraph.finding(facts)).status


def test_the_register_follows_the_project():
    lasting = [row(state, N=-100) for state in ("SLS-frequent", "SLS-quasi-permanent")]
    assert status(service.CRACK_LIMITS, SQUARE, *lasting) == "checked"
    assert status(service.CRACK_LIMITS, SQUARE, lasting[0]) == "left to the designer"
    assert [status(torsion.TORSION, SQUARE, row(N=-100, T=T)) for T in (5, 0)] == ["checked", "not applicable"]
    assert status(classes.STEEL_GRADE, SQUARE, row(N=-100), steel={"grade": "Aq50"}) == "not applicable"
    outside = [{"rule": "points", "diameter": 20, "points": [[9, 9]]}]
    assert status(cover.COVER, SQUARE, row(N=-100), bars=outside) == "left to the designer"
    flanges = [status(shear.FLANGES, BOX, row(VL=500), edition=edition) for edition in ("EC2", "NTC2018")]
    assert flanges == ["left to the designer", "not applicable"]


def test_torsion_may_apply_to_a_section_with_a_fault():
    outside = [{"rule": "points", "diameter": 20, "points": [[9, 9]]}]
    sound, faulty = section(SQUARE, forces=[row(N=-100)]), section(SQUARE, forces=[row(T=50)], bars=outside)
    facts = Facts(check_project(Project(section=(sound, faulty.edited(id="b", name="B")))))
    paragraph = next(p for p in concrete.TOPICS[0].paragraphs if p.clause is torsion.TORSION)
    assert paragraph.finding(facts).status == "left to the designer"
