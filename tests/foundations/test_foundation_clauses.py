"""What NTC 4.1.2.3.7, 6.4, 7.2.5, 7.9.2 and 7.11.5 ask of foundations, and what the register says of it."""

import math

import numpy as np
import pytest
from foundations.founded import BARS, FCD, FYD, LIGHT, PILE, SAND, D, checked, founded, grid, loaded, records_under
from foundations.soils import clay, sand
from viaduct.bridges import the

from pierwright.core.checks.coverage.register import register_of
from pierwright.core.checks.foundations.pile_details import _outermost, ductility_records
from pierwright.core.checks.project import check_project
from pierwright.core.checks.records import Check
from pierwright.core.citation import Stricter, Unread, notes_of_kind
from pierwright.core.model.forces import LimitState
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Edition
from pierwright.core.section.built import build
from pierwright.core.section.curvature import moment_curvature
from support import working

ALPHA = {"alpha": 2.0}
FEW = {"generated": {"traffic": False, "wind": False, "snow": False}}
SITE = {"soil": "A", "SLV": {"ag": 0.1, "F0": 2.5, "Tc": 0.3}}


def verdicts(records, check):
    return [record.verdict.value for record in records if record.check.value == check]


def conventional_yield(built, axial):
    curve = moment_curvature(built, axial, 0.0)
    return np.interp(curve.yield_curvature, curve.curvatures, curve.moments)


@pytest.mark.parametrize(("edition", "expected"), [("NTC2018", ["fail"]), ("NTC2008", [])])
def test_a_pile_between_yield_and_its_resistance_fails_in_an_earthquake(edition, expected):
    built = build(Section.parse(LIGHT), Edition.NTC2018)
    moment = (conventional_yield(built, -500.0) + moment_curvature(built, -500.0, 0.0).resistance) / 2
    keys = loaded(-2000, 2 * moment, -4 * moment, "seismic", edition=edition)
    records = records_under(ALPHA | {"cage": [{"section": "light"}]}, None, **keys)
    assert (verdicts(records, "bending"), verdicts(records, "first_yield")) == (["pass"], expected)


def test_only_a_pile_with_ductile_details_is_held_to_more_than_the_text():
    for section, count in (("pile", 1), ("light", 0)):
        records = records_under(ALPHA | {"cage": [{"section": section}]}, None, **loaded(-2000, 3000, -6000, "seismic"))
        assert len(notes_of_kind(Stricter, the(records, "first_yield").notes)) == count


def test_the_rows_that_can_yield_first_are_those_on_the_hull():
    rows = np.array([(-900, 0, 100), (-500, 300, 400), (-500, 100, 0), (-300, 200, 0), (0, 150, 0), (-700, 301, 0)])
    assert _outermost(rows.astype(float)).tolist() == [0, 1, 4, 5]


@pytest.mark.parametrize("piles", [ALPHA, None])
def test_a_slab_stays_within_yield_in_an_earthquake(piles):
    """Against the curve of a strip with the same bars, traced as that of any section."""
    strip = {
        "id": "strip",
        "concrete": {"grade": "C25/30"},
        "steel": {"grade": "B450C"},
        "region": [{"shape": "rectangle", "size_L": 2.0, "size_T": 0.3}],
        "bars": [{"rule": "points", "diameter": 30, "points": [[-0.9, -0.075], [-0.9, 0.075]]}],
    }
    expected = conventional_yield(build(Section.parse(strip), Edition.NTC2018), 0.0) / 0.3
    static, shaken = (the(records_under(piles, **loaded(-8000, state=s)), "cap_bending") for s in ("ULS", "seismic"))
    assert 0.99 * expected < shaken.capacity <= expected < 0.97 * static.capacity


@pytest.mark.parametrize(
    ("edition", "layers", "expected"), [("NTC2018", 2, ["pass"]), ("NTC2018", 3, ["fail"]), ("EC2", 3, [])]
)
def test_the_tie_of_a_cap_is_weaker_than_its_strut(edition, layers, expected):
    """The steeper truss governs, with piles 1 m from the face."""
    records = records_under(ALPHA, None, {"bottom_bars": BARS | {"layers": layers}}, **loaded(-8000, edition=edition))
    slope, steel = (1 + 0.2 * D) / (0.9 * D), layers * math.pi * 0.015**2 / 0.15
    assert verdicts(records, "cap_hierarchy") == expected
    for record in (r for r in records if r.check is Check.CAP_HIERARCHY):
        assert record.cs == pytest.approx(0.4 * D * FCD / (1 + slope**2) / (steel * FYD / slope))


def test_a_pier_on_piles_rests_on_nothing_unread():
    records = records_under(base={"allowed_settlement": 50}, earthquake=SITE, **FEW)
    assert not [note for record in records for note in notes_of_kind(Unread, record.notes)]
    assert not [record for record in records if "2009" in record.clause.reference]


def test_friction_reaches_the_foundation_raised_by_30_percent():
    found = checked(None, spans=(30, 30, 30), piers=["sliding", "fixed"], earthquake=SITE, **FEW).foundations[1]
    friction = [case.name for case in found.forces.cases].index("FG")
    factors = found.forces.matrix.factors[found.forces.rows_in(LimitState.SEISMIC), friction]
    assert np.abs(factors).max() == pytest.approx(1.3)


def test_the_details_of_a_pile_compare_real_quantities():
    site = {"soil": "C", "SLV": {"ag": 0.3, "F0": 2.5, "Tc": 0.4}}
    wide = PILE | {
        "stirrups": {"diameter": 30, "pitch": 0.2},
        "bars": [PILE["bars"][0] | {"diameter": 20, "count": 80}],
    }
    record = the(records_under({"alpha": 0.5}, None, sections=[wide], earthquake=site, **FEW), "pile_ductility")
    assert record.unit
    assert record.capacity == record.working[-1].value


@pytest.mark.parametrize(("piles", "check"), [(ALPHA, "pile_compression"), (None, "footing_bearing")])
def test_SLD_governs_where_its_elastic_forces_exceed_the_design_ones(piles, check):
    """It then gives what an elastic pier has under that hazard at SLV."""
    weaker = SITE["SLV"] | {"ag": 0.07}
    found = checked(piles, earthquake=SITE | {"SLV": weaker, "ductility": "none"}, **FEW).foundations[1]
    raised = checked(piles, earthquake=SITE | {"ductility": "A", "SLD": weaker}, **FEW).foundations[1]
    at_SLD = [s.cs.min() for _, s in raised.series if s.check.value == check and "7.11.5.3" in s.clause.reference]
    seismic = found.forces.rows_in(LimitState.SEISMIC)
    elastic = [s.cs.min() for _, s in found.series if s.check.value == check and s.rows[0] in seismic]
    assert min(at_SLD) == pytest.approx(min(elastic), rel=1e-3)
    assert "Tab. 7.3.I" in the(raised.governing_records(), check).remark


def test_piles_that_may_hinge_need_their_margin_in_shear_below_the_hinge_too():
    cages = [{"section": "light", "length": 25}, {"section": "pile"}]
    strong = SITE | {"SLV": SITE["SLV"] | {"ag": 0.18}}
    found = checked(ALPHA | {"cage": cages}, None, earthquake=strong, **FEW).foundations[1]
    reasons = [record.reason.split()[0] for record in ductility_records(found.forces, found.loads, found.cages)]
    assert (reasons.count("Bars"), reasons.count("Shear")) == (1, 2)


def test_clay_is_checked_in_the_long_term_once_it_has_a_drained_angle():
    def resistance(layer, piles, check):
        return the(records_under(piles, {"layer": [layer]}, **loaded(-4000)), check)

    for piles, check in ((ALPHA, "pile_compression"), (None, "footing_bearing")):
        drained = resistance(clay(cu=600, drained_angle=25), piles, check)
        assert drained.capacity == pytest.approx(resistance(sand(angle=25), piles, check).capacity)
        assert drained.capacity < resistance(clay(cu=600), piles, check).capacity
        assert "long term" in drained.reason


def test_the_lateral_displacement_of_a_long_pile_on_linear_springs():
    """With a fixed head y = H β / k."""
    piles = {"springs": "linear", "allowed_displacement": 1}
    found = checked(piles, **loaded(-4000, 400, state="SLS-characteristic")).foundations[1]
    spring = 1.2 * found.plan.ground(False).moduli[0] * found.plan.multipliers[1]
    record = the(found.governing_records(), "pile_displacement")
    assert record.demand == pytest.approx(1000 * 100 * (spring / 4 / found.plan.rigidity) ** 0.25 / spring, rel=0.005)
    assert (record.capacity, working(record)["H"]) == pytest.approx((1, 100))


def statuses(*args, **keys):
    return {entry.title: entry.status.value for entry in register_of(check_project(founded(*args, **FEW | keys)))}


def test_the_register_follows_the_soil_and_the_project():
    done, idle, left = "checked", "not applicable", "left to the designer"
    site = SITE | {"SLD": SITE["SLV"] | {"ag": 0.04}}
    plain = statuses(grid(2, 2, 3.6) | {"allowed_displacement": 20}, SAND, {"allowed_settlement": 50}, earthquake=site)
    layered = {"layer": [clay(10, modulus=5), sand(angle=32.0)], "water_depth": 1}
    poor = statuses(grid(2, 2, 3.5), layered, earthquake=SITE | {"soil": "C"})
    for title, expected in {
        "Axial resistance of piles": (done, done),
        "Spacing of piles": (done, left),
        "Settlement of piles": (done, left),
        "Lateral displacement of piles": (done, left),
        "Foundations at SLD": (done, left),
        "Piles in clay in the long term": (idle, left),
        "Kinematic bending of piles": (idle, left),
        "Liquefaction": (idle, left),
        "Downdrag": (idle, left),
        "Spread footings": (idle, idle),
        "Abutments as retaining walls": (left, left),
    }.items():
        assert (plain[title], poor[title]) == expected, title


def test_the_register_calls_nothing_checked_for_want_of_a_soil_or_of_seismic_combinations():
    found = statuses(None, None, **loaded(-4000, earthquake=SITE | {"SLV": SITE["SLV"] | {"F0": 2.1}}))
    titles = ("Footings on clay in the long term", "Foundations in an earthquake", "Seismic model and analysis")
    assert {found[title] for title in (*titles, "Elastic spectra")} == {"left to the designer"}


def test_a_pier_without_a_foundation_leaves_every_paragraph_to_the_designer():
    project = founded(None, spans=(30, 30, 30), piers=["fixed", "sliding"], **FEW)
    supports = [s.edited(foundation=None) if n == 2 else s for n, s in enumerate(project.viaduct.support)]
    for own, status in (
        (project, "checked"),
        (project.edited(viaduct=project.viaduct.edited(support=supports)), "left"),
    ):
        found = {entry.title: entry.status.value for entry in register_of(check_project(own))}
        assert found["Bearing and sliding of footings"].startswith(status)
