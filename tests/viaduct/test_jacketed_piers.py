import numpy as np
import pytest
from viaduct.bridges import HEAD, bridge, pier_of, the

from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.project import check_project
from pierwright.core.checks.records import Check
from pierwright.core.checks.strengthening import of_pier
from pierwright.core.errors import InputError
from pierwright.core.frame.piers import _shaft_rigidity
from pierwright.core.model.project_variants import applied, with_variant
from pierwright.core.report.chapters import report_of
from pierwright.core.report.document import TableBlock
from pierwright.core.report.tables import project_table

SHAFT = {
    "concrete": {"grade": "C30/37"},
    "region": [{"shape": "rectangle", "size_L": 1.5, "size_T": 3.0}],
    "bars": [{"rule": "face", "diameter": 24, "cover": 40, "count": 60}],
}
JACKET = {
    **{"thickness": 0.15, "diameter": 20, "count": 48, "stirrup_diameter": 12, "stirrup_pitch": 0.15},
    **{"concrete": {"grade": "C30/37"}, "steel": {"grade": "B450C"}},
}
ADDED_AREA, ADDED_INERTIA = 1.8 * 3.3 - 4.5, (3.3 * 1.8**3 - 3 * 1.5**3) / 12


def strengthened(*lengths, segments=({},), existing=(), jacket=JACKET, **keys):
    kind = {"segment": [{"section": "s"} | segment for segment in segments], "jacket": list(lengths)}
    return bridge(kind=kind, shaft=SHAFT | {"jacket": jacket}, existing=dict(existing), **keys)


def body_of(*lengths, **keys):
    return pier_of(strengthened(*lengths, **keys)).body


def test_the_section_is_checked_with_and_without_the_jacket_at_both_ends():
    levels = [
        (lv.name.value, lv.z, bool(lv.piece.built.jacket)) for lv in body_of({"bottom": 1, "top": 4}).levels[1:-1]
    ]
    assert levels == [
        ("segment-1-top", 7, False),
        ("jacket-1-above", 4, False),
        ("jacket-1-top", 4, True),
        ("jacket-1-foot", 1, True),
        ("jacket-1-below", 1, False),
        ("base", 0, False),
    ]
    across = body_of({"bottom": 2}, segments=({"length": 3.0}, {}))
    assert [(piece.bottom, piece.top, piece.jacket) for piece in across.pieces] == [(4, 7, 1), (2, 4, 1), (0, 2, 0)]
    assert not any(piece.built.jacket for piece in body_of().pieces)


@pytest.mark.parametrize("stated", [{}, {"area": 5.0, "inertia_L": 1.2, "torsion": 2.0, "shear_area_L": 3.0}])
def test_weight_and_stiffness_grow_by_what_the_jacket_adds(stated):
    before, after = body_of(segments=(stated,)), body_of({"bottom": 0, "top": 3}, segments=(stated,))
    assert after.shaft_weight - before.shaft_weight == pytest.approx(25 * 3 * ADDED_AREA)
    inertia, E = stated.get("inertia_L", 3 * 1.5**3 / 12), 22e6 * 3.8**0.3
    flexibility = (5**3 / inertia + (8**3 - 5**3) / (inertia + ADDED_INERTIA)) / (3 * E)
    assert after.stiffness[0] == pytest.approx(1 / flexibility)
    old, new = (_shaft_rigidity(piece, np.ones(2)) for piece in after.pieces)
    assert new.bending[0] - old.bending[0] == pytest.approx(E * ADDED_INERTIA)
    assert new.shear[0] - old.shear[0] == pytest.approx(E / 2.4 * ADDED_AREA / 1.2)
    assert new.torsion > 1.5 * old.torsion


def test_a_stiffer_concrete_adds_more():
    old, new = body_of({"bottom": 0, "top": 3}, jacket=JACKET | {"concrete": {"grade": "C50/60"}}).pieces
    assert new.inertia[0] - old.inertia[0] == pytest.approx((58 / 38) ** 0.3 * ADDED_INERTIA)


def test_the_frame_carries_the_weight_and_is_stiffer():
    old, new = (check_project(strengthened(*each, frame={})).viaduct for each in ((), ({"bottom": 0, "top": 4},)))
    axial = [result.piers[1].forces.at_stations[:, result.piers[1].body.base, 0].max() for result in (old, new)]
    assert axial[0] - axial[1] == pytest.approx(25 * 4 * ADDED_AREA, rel=0.15)
    periods = [result.piers[1].forces.seismic.directions[0].governing.period for result in (old, new)]
    assert periods[1] < 0.85 * periods[0]


@pytest.mark.parametrize(
    ("lengths", "keys", "cause"),
    [
        ([{"bottom": 2, "top": 1}], {}, "above its start"),
        ([{"bottom": 0, "top": 3}, {"bottom": 2}], {}, "overlap"),
        ([{"bottom": 7.5}], {}, "above the shaft"),
        ([{"bottom": 0}], {"jacket": None}, "has no jacket"),
        ([{"bottom": 0}], {"jacket": JACKET | {"thickness": 0.05}}, "too thin"),
    ],
)
def test_bad_heights_are_refused(lengths, keys, cause):
    with pytest.raises(InputError, match=cause):
        body_of(*lengths, **keys)


def test_a_new_pier_takes_no_jacket():
    with pytest.raises(InputError, match="existing structure"):
        bridge(kind={"jacket": [{"bottom": 0}]}, shaft={"jacket": JACKET})


@pytest.mark.fresh_results
def test_yield_is_reduced_but_not_the_ultimate_rotation_nor_the_limit_on_shear(monkeypatch):
    def measured(cover):
        settings = {"ductile_check": "chord-rotation", "shear_limit": "upper-strengths"}
        # Another cover, by a hair, keeps the two runs from sharing their sections.
        site = {"soil": "A", "SLV": {"ag": 0.6, "F0": 2.5, "Tc": 0.3}}
        project = strengthened({"bottom": 0}, existing=settings, jacket=JACKET | {"cover": cover}, earthquake=site)
        (assessment,) = PierResult(pier_of(project)).assessments
        lines = [term for series in assessment.series[-1] for term in series.terms if np.isfinite(term.values).any()]
        terms = {term.symbol: np.nanmean(term.values) for term in reversed(lines)}  # those along L come first
        curve = assessment.pushover(0)
        yielding = [terms["θy,j"], curve.yield_point[0], curve.first_order.max()]
        return np.array(yielding), [terms["θu"], curve.ultimate_point[0], terms["MR"]]

    reduced, kept = measured(40.0)
    monkeypatch.setattr("pierwright.core.section.built.JACKET_REDUCTION", 1 - 1e-9)
    whole, same = measured(40.0001)
    assert reduced == pytest.approx(0.9 * whole, rel=1e-3)
    assert kept == pytest.approx(same, rel=1e-3)


def test_the_old_section_of_a_pier_takes_the_factored_permanent_loads():
    pier = PierResult(pier_of(strengthened({"bottom": 0}, jacket=JACKET | {"permanent_compression": 1.0})))
    shaft = 25 * 7 * 1.8 * 3.3
    found = the(pier.governing_records(), "jacket_permanent_load")
    assert found.demand == pytest.approx(1.35 * (30 * 150 + HEAD + shaft) + 1.5 * 30 * 50)


def test_before_and_after_share_their_forces_and_reach_the_table_and_the_report():
    plain, project = strengthened(jacket=None), strengthened({"bottom": 0, "top": 3})
    assert applied(with_variant(plain, "jacketed", project), "jacketed").project.viaduct == project.viaduct
    whole = check_project(project)
    pier = whole.viaduct.piers[1]
    pair = of_pier(pier)[pier.body.base]
    assert pair.before.section.forces == pair.after.section.forces
    assert pair.before.built.jacket is None
    lines = {(r["level"], r["quantity"]): r for r in project_table(whole, "pier-jackets").records()}
    assert lines["base", "area"]["after"] == pytest.approx(1.8 * 3.3)
    bending = lines["base", "bending"]
    assert bending["cs"] == np.nanmin(pair.after.factors(Check.BENDING)) > 1.2 * bending["cs_before"]
    governing = np.nanargmin(pair.after.factors(Check.BENDING))
    assert bending["before"] == pair.before.values(Check.BENDING, "capacity")[governing]
    tables = [b.table for b in report_of(whole).blocks if isinstance(b, TableBlock) and b.table.id == "jacket"]
    assert len(tables) == 3
    assert len(project_table(check_project(plain), "pier-jackets")) == 0
