"""The assessment of existing columns, against the printed Vigne Basse viaduct and closed forms."""

import itertools
import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from workings import faults_of

from pierwright.core.actions.hazard import hazard_of
from pierwright.core.checks.existing import ColumnDemand, assess, assessed_section
from pierwright.core.checks.existing.linear_condition import linear_condition
from pierwright.core.checks.existing.materials import ductile_section, hinge_section, upper_section
from pierwright.core.checks.existing.shear_limit import LimitedShear
from pierwright.core.checks.existing.unwritten import Unwritten
from pierwright.core.checks.existing.walls import ShearSection
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.codes.ch4_concrete.materials import concrete_values, steel_values
from pierwright.core.codes.ch8_existing import shear as rules
from pierwright.core.components import MOMENTS, SHEARS
from pierwright.core.figures.pushover_plot import pushover_plot
from pierwright.core.language import Message, message
from pierwright.core.model.existing import Existing
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import GRID_PERIODS, Earthquake, Hazard, SeismicState
from pierwright.core.naming import Named
from pierwright.core.report.assessment_tables import pushover_table, risk_table
from pierwright.core.section.built import build
from pierwright.core.section.curvature import moment_curvature
from support import REFERENCE, csv_rows, reference_section, section, working

EDITION = Edition.NTC2008
BASE = Named("base", message("Base"))
SLV = Hazard(ag=0.331, F0=2.399, Tc=0.363)
SITE = Earthquake(use_class="IV", soil="C", SLV=SLV)
THESIS = Existing(confidence_factor=1.1, shear_limit="resistance", brittle_factor=1.25)
HEIGHTS = {row["pier"]: float(row["height_total_m"]) for row in csv_rows(REFERENCE / "piers.csv")}
DEPTHS = {"d_L": 2.45, "d_T": 5.55}
SQUARE = {
    "region": [{"shape": "rectangle", "size_L": 1.0, "size_T": 1.0}],
    "bars": [{"rule": "face", "diameter": 20, "cover": 40, "pitch": 0.15}],
    "stirrups": {"diameter": 10, "pitch": 0.2},
}


def thesis_section(name):
    drawn = reference_section(f"viaduct-s{name[-1]}")
    return drawn.edited(stirrups={"diameter": 10, "pitch": 0.2}, shear=DEPTHS)


def printed_column(pier):
    """The printed base forces, combined 100/30/30 with every sign."""
    keys = ("P_kN", "V2_kN", "V3_kN", "T_kNm", "M3_kNm", "M2_kNm")
    rows = [row for row in csv_rows(REFERENCE / "base-forces-spectrum.csv") if row["pier"] == pier]
    dead, *cases = np.array([[float(row[key]) for key in keys] for row in rows])
    shares = [np.where(np.arange(3) == lead, 1, 0.3) for lead in range(3)]
    seismic = np.array([share * signs for share in shares for signs in itertools.product((1, -1), repeat=3)]) @ cases
    levels = [(BASE, thesis_section("S-1" if pier in ("P2", "P3") else "S-2"), 0.0)]
    height, names = HEIGHTS[pier], [f"SIS{n + 1}" for n in range(24)]
    at_rest, spectrum = np.tile(dead, (24, 1, 1)), Spectrum(SLV, SITE.soil)
    return ColumnDemand(
        levels,
        height,
        (height, height),
        names,
        at_rest,
        seismic[:, None],
        np.zeros((24, 2)),
        (1.5, 1.5),
        (1, 1),
        spectrum,
    )


def square_column(shear=200.0, drift=0.03, q=1.5, axial=-2000.0, hazard=SLV, period=1.0, **keys):
    """A cantilever 8 m tall, shaken along L."""
    at_rest, seismic = np.array([[[axial, 0, 0, 0, 0, 0.0]]]), np.array([[[0, shear, 0, 0, 8 * shear, 0.0]]])
    levels, moved = [(BASE, section(SQUARE, **keys), 0.0)], np.array([[drift, 0.0]])
    return ColumnDemand(
        levels, 8.0, (8, 8), ["E"], at_rest, seismic, moved, (q, q), (period, period), Spectrum(hazard, SITE.soil)
    )


def records_of(column, settings=THESIS, site=SITE):
    return {record.check: record for record in assess(column, settings, site, EDITION).records()}


def least_line(column, settings, check, symbol):
    (series,) = (each for each in assess(column, settings, SITE, EDITION).series[-1] if each.check is check)
    return np.nanmin(next(term.values for term in series.terms if term.symbol == symbol))


def wall_factor(printed, forces):
    """The least cs of the truss alone under `forces`, with the printed MRd."""
    along, moments = int(printed["direction"] == "transverse"), np.full((len(forces), 2), float(printed["M_Rd_kNm"]))
    shears = LimitedShear(forces[:, SHEARS], forces[:, MOMENTS], moments, HEIGHTS[printed["pier"]]).values
    walls = ShearSection(build(assessed_section(thesis_section(printed["section"]), THESIS), EDITION))
    resistances = walls.truss(Unwritten(EDITION), walls.every_web, forces[:, :1], THESIS.brittle_factor)
    demands = walls.demands(walls.directions[along], shears, forces[:, 3])[2]
    worst = np.unravel_index((demands / resistances).argmax(), demands.shape)
    assert resistances[worst] == pytest.approx(float(printed["V_Rd_per_wall_kN"]), abs=1)
    return resistances[worst] / demands[worst]


@pytest.mark.parametrize("printed", csv_rows(REFERENCE / "shear-torsion-as-built.csv"))
def test_printed_shear_and_torsion(printed):
    N, V, T, M = (float(printed[key]) for key in ("P_kN", "V_analysis_kN", "T_Ed_kNm", "M_analysis_kNm"))
    row = [N, 0, V, T, 0, M] if printed["direction"] == "transverse" else [N, V, 0, T, M, 0]
    assert wall_factor(printed, np.array([row])) == pytest.approx(float(printed["Cs"]), abs=0.005)
    # The source checks P7 along the bridge under 2292 kN, but its own base forces combine to 2261 kN.
    slip = 2292 / 2261 if (printed["pier"], printed["direction"]) == ("P7", "longitudinal") else 1
    column = printed_column(printed["pier"])
    combined = wall_factor(printed, (column.at_rest + column.seismic)[:, 0])
    assert combined == pytest.approx(float(printed["Cs"]) * slip, abs=0.01)


@pytest.mark.parametrize("printed", csv_rows(REFERENCE / "summary.csv")[:2])
def test_the_short_piers_fail_as_printed(printed):
    found = records_of(printed_column(printed["pier"]))
    assert found[Check.BENDING].cs == pytest.approx(float(printed["Cs_bending"]), rel=0.05)
    earlier = least_line(printed_column(printed["pier"]), THESIS, Check.BRITTLE_SHEAR_L, "cs0")
    assert earlier == pytest.approx(float(printed["Cs_shear_longitudinal"]), rel=0.03)
    assert found[Check.BRITTLE_SHEAR_L].verdict is Verdict.FAIL
    reason = found[Check.BRITTLE_SHEAR_L].reason
    assert all(words in reason for words in ("mean strengths × FC", "divided by 1.25", "FC = 1.1.", "counts once"))


def test_without_the_limit_P3_fails_in_shear():
    found = records_of(printed_column("P3"), THESIS.edited(shear_limit="none"))
    along, across = found[Check.BRITTLE_SHEAR_L], found[Check.BRITTLE_SHEAR_T]
    assert [working(along)["Vt"] / along.demand, across.cs] == pytest.approx([0.58, 0.99], abs=0.01)
    assert along.capacity < working(along)["Vt"]


def test_an_elastic_base_does_not_limit_the_shear():
    limited = LimitedShear(np.array([100.0, -100]), np.array([400.0, 600]), np.full(2, 500.0), np.full(2, 10.0))
    assert limited.values == pytest.approx([100, -50])
    assert limited.is_cut.tolist() == [False, True]


def test_a_base_beyond_its_axial_resistance_does_not_limit_the_shear():
    column = square_column(shear=1500.0)
    pulled = replace(column, seismic=column.seismic + 8000 * np.eye(6)[0])
    found = records_of(pulled)[Check.BRITTLE_SHEAR_L]
    assert (found.demand, found.verdict) == (pytest.approx(1500), Verdict.FAIL)


def test_the_limit_on_shear_always_takes_mean_strengths_times_FC():
    column, settings = square_column(shear=900), Existing(mean_strengths=True, shear_limit="upper-strengths")
    upper = build(upper_section(column.levels[0][1], settings), EDITION).domain()
    moment = upper.at_constant_axial(np.array([[-2000.0, 1, 0]])).factors[0]
    for limit in ("upper-strengths", "resistance"):
        found = records_of(column, settings.edited(shear_limit=limit))[Check.BRITTLE_SHEAR_L]
        assert found.demand == pytest.approx(moment / 8, rel=5e-3)
        assert ("cs0" in working(found)) == (limit == "resistance")


def test_the_truss_gives_way_to_the_cyclic_resistance_between_ductilities_2_and_3():
    hoops = {"stirrups": {"diameter": 12, "pitch": 0.1}}

    def at(ductility, rule="truss"):
        """Under a small force the analysis is softer than the secant to yield, so μΔ follows the drift."""
        settings = Existing(knowledge="LC3", shear_rule=rule)
        unit = working(records_of(square_column(1.0, 0.1, **hoops), settings)[Check.BRITTLE_SHEAR_L])["μΔ"]
        return records_of(square_column(1.0, 0.1 * ductility / unit, **hoops), settings)[Check.BRITTLE_SHEAR_L]

    steps = working(elastic := at(1.9))
    stirrups = 2 * 113.1 / 0.1 * 450 / 1.15 * 0.9 * steps["d"] / 1000
    assert elastic.capacity == pytest.approx(2.5 * stirrups, rel=1e-3) and "Vc" not in steps
    assert at(2.5).capacity == pytest.approx((elastic.capacity + at(3, "bridge").capacity) / 2)
    steps = working(spent := at(5.4))
    concrete, arch = 800 * 0.908**2 * 0.1 * math.sqrt(30 / 1.5), 2000 * (steps["d"] - steps["x"]) / 16
    assert spent.capacity == pytest.approx((concrete + arch + stirrups) / 1.25, rel=2e-3)
    assert list(faults_of(spent.working)) == []


@pytest.mark.parametrize(("diameter", "pitch", "is_stricter"), [(6, 0.4, True), (14, 0.1, False)])
def test_the_truss_says_where_the_rule_for_bridges_gives_more(diameter, pitch, is_stricter):
    column = square_column(1.0, 0.001, stirrups={"diameter": diameter, "pitch": pitch})
    record = records_of(column, Existing(knowledge="LC3"))[Check.BRITTLE_SHEAR_L]
    assert ("Stricter than the code: The truss" in record.remark) is is_stricter


def test_forces_without_displacements_do_not_read_as_an_elastic_pier():
    found = records_of(square_column(shear=900, drift=0.0), Existing())
    ratio = 1.5 * 7200 / found[Check.BENDING].capacity
    assert working(found[Check.BRITTLE_SHEAR_L])["μΔ"] == pytest.approx(ratio, rel=5e-3)


@pytest.mark.parametrize(
    ("ratios", "variation", "verdict"),
    [((0.2, 1.5, 2.5), 0.25, "pass"), ((1.1, 1.1, 4.4), math.sqrt(2) / 2, "fail"), ((0.3, 0.9, 6), None, "pass")],
)
def test_a_linear_assessment_needs_columns_that_yield_evenly(ratios, variation, verdict):
    resistance = records_of(square_column(), Existing())[Check.BENDING].capacity
    columns = [assess(square_column(each * resistance / 8 / 1.5), Existing(), SITE, EDITION) for each in ratios]
    found = linear_condition(columns, EDITION)
    assert found.verdict == verdict
    assert found.demand == pytest.approx(variation or math.nan, nan_ok=True)


def test_a_behaviour_factor_above_3_is_brought_back_to_it():
    found = records_of(square_column(q=3.6), Existing())[Check.BENDING]
    assert found.demand == pytest.approx(1600 * 1.2 + 2000 * 0.03) and "q = 3" in found.reason


@pytest.mark.parametrize(
    ("concrete", "steel"),
    [({}, {}), ({"confidence_factor": 1.2}, {"confidence_factor": 1.1}), ({"gamma_c": 1.8}, {"gamma_s": 1.38})],
)
def test_the_confidence_factor_counts_once(concrete, steel):
    drawn = section(SQUARE, concrete={"fck": 30} | concrete, steel={"fyk": 400} | steel)
    settings = Existing(knowledge="LC2", mean_strengths=True)

    def strengths(found):
        return concrete_values(found.concrete, EDITION).fcd, steel_values(found.steel, EDITION).fyd

    once = assessed_section(drawn, settings)
    assert assessed_section(once, settings) == once
    assert strengths(once) == pytest.approx((0.85 * 30 / 1.5 / 1.2, 400 / 1.15 / 1.2))
    assert strengths(ductile_section(drawn, settings)) == pytest.approx((30 / 1.2, 400 / 1.2))
    assert strengths(upper_section(drawn, settings)) == pytest.approx((30 * 1.2, 400 * 1.2))


def test_chord_rotation_and_pushover_by_hand():
    column, settings = (
        square_column(shear=50, drift=0.05),
        Existing(ductile_check="chord-rotation", mean_strengths=True),
    )
    curve = moment_curvature(build(hinge_section(column.levels[0][1], settings), EDITION), -2000.0, 0.0)
    at_yield = curve.yield_curvature * 8 / 3
    ultimate = at_yield + (curve.ultimate_curvature - curve.yield_curvature) * 0.8 * 0.95
    found = assess(column, settings, SITE, EDITION)
    assert found.records()[0].cs == pytest.approx(ultimate / 2 / (0.05 / 8), rel=0.02)
    pushed = found.pushover(0)
    assert pushed.yield_point == pytest.approx((8 * at_yield, curve.resistance / 8 - 2000 * at_yield))
    assert pushed.ultimate_point == pytest.approx((8 * ultimate, curve.moments[-1] / 8 - 2000 * ultimate))
    assert (pushed.capacity, pushed.demand) == pytest.approx((4 * ultimate, 0.05))
    assert len(pushover_table(found)) == 2 and pushover_plot(found, 1).shapes
    assert len(risk_table(pickle.loads(pickle.dumps(found)))) == 4


def test_the_weaker_section_above_the_base_hinges_first():
    column, light = square_column(), section(SQUARE, bars=[{"rule": "face", "diameter": 12, "cover": 40, "pitch": 0.3}])
    change = Named("change", message("Change"))
    column = replace(
        column, levels=[(change, light, 1.0), *column.levels],
        at_rest=column.at_rest.repeat(2, 1), seismic=column.seismic.repeat(2, 1),
    )  # fmt: skip
    assert assess(column, THESIS, SITE, EDITION).pushover(0).level == change


def test_the_shear_rule_for_bridges_by_hand():
    assert rules.k(mu=np.array([0.5, 2.5, 9])) == pytest.approx([0.29, 0.195, 0.10])
    found = records_of(square_column(shear=50, drift=0.01), Existing(knowledge="LC3", shear_rule="bridge"))
    steps = working(found[Check.BRITTLE_SHEAR_L])
    concrete = 800 * 0.91**2 * 0.29 * math.sqrt(30 / 1.5)
    stirrups = 2 * 78.54 / 0.2 * 450 / 1.15 * 0.9 * steps["d"] / 1000
    expected = (concrete + 2000 * (steps["d"] - steps["x"]) / 16 + stirrups) / 1.25
    assert found[Check.BRITTLE_SHEAR_L].capacity == pytest.approx(expected, rel=1e-3)


def test_brittle_mechanisms_take_no_more_than_q_of_one_and_a_half():
    found = records_of(square_column(q=3.0), Existing())
    assert found[Check.BRITTLE_SHEAR_L].demand == pytest.approx(400)
    assert found[Check.BENDING].demand == pytest.approx(1600 + 2000 * 0.03)


@pytest.mark.parametrize(
    "settings", [THESIS, Existing(ductile_check="chord-rotation", shear_rule="bridge", shear_limit="upper-strengths")]
)
def test_the_earthquake_times_zeta_leaves_no_margin(settings):
    column = replace(printed_column("P2"), displacements=np.tile([0.012, 0.003], (24, 1)))
    for index in assess(column, settings, SITE, EDITION).risk:
        assert math.isnan(index.zeta_years) and index.remark
        scaled = replace(
            column, seismic=column.seismic * index.zeta_ag, displacements=column.displacements * index.zeta_ag
        )
        assert records_of(scaled, settings)[index.mechanism].cs == pytest.approx(1, abs=2e-3)


def test_the_return_period_follows_the_hazard_curve():
    """The shear at SLD is made to equal the resistance, so the capacity is that earthquake."""
    SLD = Hazard(ag=0.13, F0=2.3, Tc=0.30)
    site, settings, weak, strong = SITE.edited(SLD=SLD), Existing(), Spectrum(SLD, SITE.soil), Spectrum(SLV, SITE.soil)
    shear = records_of(square_column(), settings)[Check.BRITTLE_SHEAR_L].capacity
    shear *= float(strong.elastic(1.0) / weak.elastic(1.0))

    def index(shear):
        risk = assess(square_column(shear), settings, site, EDITION).risk
        return next(found for found in risk if found.mechanism is Check.BRITTLE_SHEAR_L)

    found = index(0.999 * shear)
    assert (found.years, found.zeta_years) == pytest.approx((100.6, 100.6 / 949.1), rel=0.01)
    assert found.zeta_ag == pytest.approx(0.13 * 1.5 / (0.331 * 1.2236), rel=0.005)
    assert math.isnan(index(2 * shear).years) and "Below 101" in str(index(2 * shear).remark)


def test_the_grid_gives_return_periods():
    node = {"number": 1, "longitude": 13.0, "latitude": 42.0, "F0": [2.4] * 9, "Tc": [0.3] * 9}
    node["ag"] = [0.01 * years**0.4 for years in GRID_PERIODS]
    site = Earthquake(soil="A", longitude=13.0, latitude=42.0, node=[node])
    column = replace(square_column(400), spectrum=Spectrum(hazard_of(site, SeismicState.SLV), site.soil))
    found = assess(column, Existing(), site, EDITION).governing_risk
    assert found.zeta_ag < 1 and found.zeta_years == pytest.approx(found.zeta_ag**2.5, rel=1e-3)


def test_a_lower_required_index_lowers_the_earthquake():
    found = records_of(square_column(), Existing(required_risk_index=0.8))[Check.BRITTLE_SHEAR_L]
    assert found.demand == pytest.approx(160) and "0.8" in found.reason


def test_what_cannot_be_assessed_never_passes():
    assert records_of(square_column(stirrups=None))[Check.BRITTLE_SHEAR_L].verdict is Verdict.NOT_CHECKED
    bare = assess(square_column(bars=[]), THESIS, SITE, EDITION)
    assert bare.records()[0].verdict is bare.governing_risk.verdict is Verdict.NOT_CHECKED
    assert isinstance(bare.pushover(0), Message)
    for settings in (THESIS, Existing(ductile_check="chord-rotation")):
        crushed = assess(square_column(axial=-50_000.0), settings, SITE, EDITION)
        assert crushed.records()[0].verdict is Verdict.FAIL and crushed.governing_risk.zeta_ag == 0
    assert (crushed.records()[0].demand, crushed.records()[0].unit) == (50_000, "kN")
