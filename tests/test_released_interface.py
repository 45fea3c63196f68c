"""What release 0.1 offered to scripts. Add to these lists at each release; never change or remove an entry."""

import inspect
import json
import tomllib
from functools import cache

import pytest
from viaduct.bridges import bridge

from pierwright.app.cli.arguments import parsed
from pierwright.core import api
from pierwright.core.checks.project import check_project
from pierwright.core.files.examples import load_example
from pierwright.core.report.chapters import CHAPTERS
from pierwright.core.report.tables import project_table
from support import DATA, REFERENCE

# In their order. New columns go after them.
COLUMNS = {
    "checks": "element check clause combination demand capacity unit cs verdict remark unconfirmed level",
    "rows": "element combination limit_state N_kN ML_kNm MT_kNm cs_bending cs_proportional "
    "sigma_c_MPa sigma_s_min_MPa sigma_s_max_MPa wk_mm verdict cs governing_check "
    "cs_minimum_eccentricity sigma_c_uncracked_MPa sigma_ct_uncracked_MPa VL_kN VT_kN T_kNm "
    "cs_shear_L cs_shear_T cs_shear_resultant cs_torsion cs_bending_with_torsion",
    "properties": "element area_m2 holes bars steel_area_mm2 steel_ratio_percent centroid_x_m centroid_y_m "
    "inertia_L_m4 inertia_T_m4 inertia_LT_m4",
    "ductility": "element N_kN direction_deg first_yield_curvature_per_km first_yield_moment_kNm "
    "resistance_kNm yield_curvature_per_km ultimate_curvature_per_km ductility",
    "moment-curvature": "element N_kN direction_deg curvature_per_km M_kNm",
    "walls": "element wall combination cs verdict thickness_m length_m lever_arm_m stirrups_mm2_m shear_flow_kN_m "
    "torsion_flow_kN_m cot_theta x_m y_m",
    "variants": "variant element verdict cs zeta_E period_L_s period_T_s N_kN VL_kN VT_kN ML_kNm MT_kNm check remark",
    "piers": "pier type height_m verdict cs check combination remark",
    "pier-forces": "pier level combination limit_state N_kN VL_kN VT_kN T_kNm ML_kNm MT_kNm z_m",
    "pier-rows": "pier level combination limit_state N_kN ML_kNm MT_kNm cs_bending cs_proportional "
    "sigma_c_MPa sigma_s_min_MPa sigma_s_max_MPa wk_mm verdict cs governing_check "
    "cs_minimum_eccentricity sigma_c_uncracked_MPa sigma_ct_uncracked_MPa VL_kN VT_kN T_kNm "
    "cs_shear_L cs_shear_T cs_shear_resultant cs_torsion cs_bending_with_torsion",
    "load-cases": "pier case description N_kN VL_kN VT_kN T_kNm ML_kNm MT_kNm kind clause",
    "combinations": "pier combination limit_state traffic_on case factor",
    "pier-walls": "pier level z_m wall combination cs verdict thickness_m length_m lever_arm_m stirrups_mm2_m "
    "shear_flow_kN_m torsion_flow_kN_m cot_theta x_m y_m",
    "bearing-forces": "pier bearing side kind limit_state FZ_max_kN FZ_min_kN FX_kN FY_kN",
    "oscillators": "pier direction stiffness_share weight_kN stiffness_kN_m period_s q Se_g Sd_g force_kN "
    "displacement_mm",
    "hazard": "limit_state return_period_years ag_g F0 Tc_star_s S TB_s TC_s TD_s dg_mm",
    "foundations": "pier foundation piles diameter_m length_m shortest_length_m efficiency alpha_m "
    "seismic_alpha_m first_yield_kN settlement_mm KZ_kN_m KH_kN_m KHR_kN_rad KRL_kNm_rad "
    "KRT_kNm_rad",
    "pile-forces": "pier combination Nmin_kN Nmax_kN Vmax_kN Mmax_kNm pile_of_Nmin pile_of_Nmax limit_state",
    "pile-resistance": "pier length_m compression_kN seismic_compression_kN tension_kN shaft_kN",
    "pile-lateral": "pier limit_state depth_m deflection_mm M_kNm V_kN pressure_kN_m spring_kN_m2",
    "bearing-schedule": "pier FZ_max_kN FZ_min_kN FX_static_kN FY_static_kN FX_seismic_kN FY_seismic_kN "
    "bearing_travel_mm joint_travel_mm joint_gap_mm seat_length_mm remark",
    "displacements": "pier case dL_mm dT_mm",
    "risk": "pier column level mechanism zeta_ag zeta_years capacity_g capacity_years verdict governs remark",
    "pushover": "pier column direction level dy_mm Vy_kN du_mm Vu_kN VR_kN shear_failure_mm capacity_mm "
    "demand_mm remark",
    "modes": "variant mode period_s mass_ratio_X mass_ratio_Y mass_ratio_Z sum_X sum_Y sum_Z",
    "spectrum-forces": "variant pier case N_kN VL_kN VT_kN T_kNm ML_kNm MT_kNm",
}
# A flag that takes a value ends in "=", followed by its choices if it has any.
FORCE_FLAGS = (
    "--sheet= --encoding= --decimal-mark= --force-unit= --length-unit= --name-column= "
    "--limit-state-column= --element-column= --station-column= --element= --station= --case= "
    "--map= --limit-state= --expand-envelopes --turn-axes=-90|0|90|180|270 --ignore-column= --blank-labels= "
    "--unstated-limit-states="
)
FLAGS = {
    "check": "--format=table|csv|json -o/--output= --section= --variant= FORCE_FLAGS --strict",
    "inspect": "--format=table|csv|json -o/--output= FORCE_FLAGS --unit= --layer=",
    "example": "-o/--output=",
    "convert": "--section= --unit= --layer= --concrete= --steel= --shape= --turn=-90|0|90|180 --gap= "
    "--loop= --circles= --jacket-concrete= --jacket-steel=",
    "import": "--section= -o/--output= --variant= FORCE_FLAGS --reactions= --pier= --combinations= "
    "--spectrum-results= --hazard= --joints= --signs=kept|reversed --unknown-cases=G1|G2|traffic|traffic-part|wind",
    "run": "--format=table|csv|json -o/--output= --table= --variant= --rows=all|governing --without= --template= "
    "--strict",
    "spectrum": "--format=table|csv|json -o/--output= --periods= --soil=A|B|C|D|E "
    "--topography=T1|T2|T3|T4 --component=horizontal|vertical|displacement --q= --damping= "
    "--ag= --f0= --tc= --grid= --lon= --lat= --return-period=",
    "": "--example=",
}
NEEDED = {
    "check": "s.toml f.csv",
    "inspect": "f.csv",
    "example": "sections -o p.h5",
    "convert": "a.h5 b.toml",
    "import": "p.h5 f.csv -o q.h5",
    "run": "p.h5",
    "spectrum": "--periods 1 --soil A",
    "": "p.h5",
}
CHAPTER_NAMES = (
    "codes materials viaduct sections earthquake loads frame piers assessment foundations bearings actions checks "
    "diagrams variants summary"
)
CALLS = {
    "load": "path",
    "save": "project path",
    "check": "project forces=None section=None variant=None choices=None",
    "run": "project table='checks' variant=None",
    "report": "project path variant=None",
}
OF_FOUNDATIONS = ("foundations", "pile-forces", "pile-resistance", "pile-lateral")
OF_SECTIONS = ("rows", "properties", "ductility", "moment-curvature", "walls")


@cache
def result_with(kind):
    if kind == "sections":
        return check_project(load_example("sections"))
    if kind == "foundations":
        return check_project(load_example("rail-viaduct").edited(deck_element=()))
    return check_project(bridge(frame={}, existing={}))


@pytest.mark.parametrize("table", COLUMNS)
def test_a_table_keeps_its_columns_in_their_order(table):
    kind = "sections" if table in OF_SECTIONS else "foundations" if table in OF_FOUNDATIONS else "assessed"
    released = COLUMNS[table].split()
    assert [column.key for column in project_table(result_with(kind), table).columns][: len(released)] == released


@pytest.mark.parametrize("command", FLAGS)
def test_a_command_keeps_its_flags_and_their_choices(command):
    start = f"{command} {NEEDED[command]}".split()
    for flag in FLAGS[command].replace("FORCE_FLAGS", FORCE_FLAGS).split():
        names, takes_value, choices = flag.partition("=")
        values = choices.split("|") if choices else ["2"]
        given = [[name, value][: 1 + bool(takes_value)] for name in names.split("/") for value in values]
        read = [parsed([*start, *words]) for words in given]
        assert any(options != parsed(start) for options in read), flag


def test_the_chapters_keep_their_names():
    assert set(CHAPTER_NAMES.split()) <= {chapter.id for chapter in CHAPTERS}


def test_the_python_names_keep_their_arguments():
    assert sorted(api.__all__) == sorted(["InputError", *CALLS])
    for name, released in CALLS.items():
        arguments = inspect.signature(getattr(api, name)).parameters.values()
        found = [each.name if each.default is each.empty else f"{each.name}={each.default!r}" for each in arguments]
        assert found[: len(released.split())] == released.split()


def holds(new, old):
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    return len(new) == len(old) and all(map(holds, new, old)) if isinstance(old, list) else new == old


@pytest.mark.parametrize("suffix", [".h5", ".toml"])
def test_a_released_project_loads_with_every_key_that_it_had(suffix, tmp_path):
    """`format_version` is that of the keys returned, so it rises with the program."""
    released = tomllib.loads((DATA / "projects" / "format-1.toml").read_text(encoding="utf-8"))
    loaded = api.load(DATA / "projects" / f"format-1{suffix}")
    assert holds(loaded | {"format_version": 1}, released)
    api.save(released, tmp_path / "p.toml")
    assert api.load(tmp_path / "p.toml") == loaded


def test_a_script_of_the_release_gets_the_same_answers(run):
    status, printed, _ = run("check", REFERENCE / "rail-pier.toml", REFERENCE / "rail-pier.csv", "--format", "json")
    rows = json.loads(printed)
    assert rows == api.check(REFERENCE / "rail-pier.toml", REFERENCE / "rail-pier.csv")
    assert list(rows[0])[:17] == COLUMNS["rows"].split()[1:18]
    assert status == any(row["verdict"] == "fail" for row in rows)
    assert run("run", "missing.h5")[0] == 2
