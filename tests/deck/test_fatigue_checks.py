"""The three methods: the river bridge at its recomputed values, and closed forms."""

import pytest
from pytest import approx

from pierwright.core.checks.elements.result import Context, FaultyElement
from pierwright.core.checks.elements.run import check_element
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.language import using_language
from pierwright.core.model.elements.fatigue import FatigueDetails
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.project import Project

# Sections A to M, top then bottom. The report prints 50, 20, 49 and 46 for E top, E bottom, F top and L bottom.
RIVER_BRIDGE = [
    (-58, 0, 58), (-1, 64, 65), (-8, 56, 64), (-52, 10, 62), (-70, 0, 70), (-3, 71, 74), (-34, 57, 91), (-49, 36, 85),
    (-45, -5, 45), (-14, 5, 19), (-48, -1, 48), (-13, 20, 33), (-61, -7, 61), (-17, 12, 29), (-62, 4, 66),
    (-18, 8, 26), (-13, -3, 13), (-18, 50, 68), (-11, -2, 11), (-42, -4, 42), (-12, -2, 12), (-18, 55, 73),
    (-24, -3, 24), (-44, -2, 44), (-12, -2, 12), (-22, 52, 74),
]  # fmt: skip
# With W = 1000 cm³ a stress in MPa is the moment in kNm.
MIDSPAN = {"name": "m", "category": 80, "x": 15, "modulus": 1e3}
BEAM = {"source": "beam", "span": [{"length": 30}], "detail": [MIDSPAN]}
MODEL_3 = 120 * (6.9 + 7.5 + 4.5 + 3.9)


def checked(*others, **values):
    project = Project.parse({"deck_element": [{"kind": "fatigue", **values}, *others]})
    return check_element(project.deck_element[0], Context(project))


def first(**values):
    return checked(**values).governing_records()[0]


def step(record, symbol):
    return next(each.value for each in record.working if each.symbol == symbol)


def given(most, **values):
    return {"stress_min": 0, "stress_max": most, **values}


def test_the_ranges_of_the_river_bridge():
    details = [{"stress_min": least, "stress_max": most} for least, most, _ in RIVER_BRIDGE]
    records = checked(category=112, detail=details).governing_records()
    assert [record.demand for record in records] == [size for *_, size in RIVER_BRIDGE]
    assert len(records) == 26
    assert (records[-1].demand, records[-1].verdict) == (74, Verdict.FAIL)
    assert first(category=112, detail=details[8:], from_zero=False).demand == 40


def test_the_limits_of_the_river_bridge_hold_both_factors():
    records = checked(detail=[given(74, category=each) for each in (112, 97, 125)]).governing_records()
    assert [record.capacity for record in records] == approx([61.1, 53.0, 68.2], abs=0.06)
    assert {record.verdict for record in records} == {Verdict.FAIL}


def test_the_cross_beams_of_the_river_bridge():
    cuts = [{"normal_range": s, "shear_range": t} for s, t in ((13, 31), (18, 27), (20, 24), (21, 11))]
    records = checked(cut_out=cuts).governing_records()
    assert [record.demand for record in records] == approx([38.2, 37.5, 36.0, 25.7], abs=0.05)
    assert records[0].capacity == approx(30.6, abs=0.05)
    assert [record.verdict for record in records] == [Verdict.FAIL] * 3 + [Verdict.PASS]
    forces = {"moment_range": 65, "modulus": 5000, "force_range": 124, "shear_area": 40}
    assert first(cut_out=[forces]).demand == approx(records[0].demand)


def test_model_1_numbers_the_lanes_for_the_worst():
    tandem, area = 7.5 + 6.9, 30**2 / 8
    one, two = 210 * tandem + 8.1 * area, 140 * tandem + 2.25 * area
    lanes = [{"share": 0.3}, {"share": 0.7}, {"share": 0.1, "width": 1}]
    assert first(**BEAM, road={}, lane=lanes).demand == approx(0.7 * one + 0.3 * two + 0.075 * area, rel=1e-4)
    assert first(**BEAM, road={}, lane=[{}, {"share": -0.2}]).demand == approx(1.2 * one, rel=1e-4)


def test_on_a_short_span_the_single_axle_governs_and_a_joint_amplifies_it():
    short = BEAM | {"span": [{"length": 1}], "detail": [MIDSPAN | {"x": 0.5, "joint_distance": 0}]}
    assert first(**short, road={}).demand == approx(1.3 * 280 / 4, rel=1e-4)
    assert first(**short, road={"lorries": True}).demand == approx(1.3 * 190 / 4, rel=1e-4)


def test_model_4_on_a_short_span_counts_every_axle():
    short = BEAM | {"span": [{"length": 1}], "detail": [MIDSPAN | {"x": 0.5, "modulus": 100}]}
    record = first(**short, method="damage", road={"lorries": True, "flow": "4", "journeys": "local"})
    axles = [(70, 130), (70, 120, 120), (70, 150, 90, 90, 90), (70, 140, 90, 90), (70, 130, 90, 80, 80)]
    shares = zip((0.8, 0.05, 0.05, 0.05, 0.05), axles, strict=True)
    cubes = sum(share * (2.5 * load * 1.35 / 80) ** 3 for share, lorry in shares for load in lorry)
    assert record.demand == approx(5e6 * cubes / 2e6, rel=1e-4)


def test_model_3_by_damage_and_by_lambda():
    beam = BEAM | {"detail": [MIDSPAN | {"modulus": 6e4}], "lane": [{}, {"share": 0.5, "flow": 0.1}]}
    size, knee = MODEL_3 / 60, 80 * 0.4 ** (1 / 3) / 1.35
    assert first(**beam, method="damage", road={}).demand == approx(2e8 / 5e6 * (size / knee) ** 3, rel=1e-4)
    record = first(**beam, method="lambda", life=50, road={"flow": "3"})
    assert step(record, "λ2") == approx(445.4 / 480 * 0.25**0.2, rel=1e-3)
    factor = (2.55 - 0.7 * 20 / 70) * step(record, "λ2") * 0.5**0.2 * (1 + 0.1 / 32) ** 0.2
    assert (record.demand, record.capacity) == approx((factor * size, 80 / 1.35), rel=1e-4)
    assert step(first(**beam, method="lambda", road={}), "λ") == 2.0


def test_lm71_with_its_factors():
    moment = 250 * (7.5 + 6.7 + 6.7 + 5.9) + 80 * (12.6**2 + 11.0**2) / 4
    phi, rail = 1.44 / (30**0.5 - 0.2) + 0.82, {"determinant_length": 30}
    assert first(**BEAM, rail=rail).demand == approx(1.1 * phi * moment, rel=1e-3)
    record = first(**BEAM, rail=rail, method="lambda", lane=[{"share": 0.5}] * 3)
    assert step(record, "λ4") == approx(0.71, abs=0.005)  # EN 1993-2 Table 9.7
    assert record.demand == approx(0.65 * step(record, "λ4") * phi * moment, rel=1e-3)


@pytest.mark.parametrize("mix", ["standard", "heavy"])
@pytest.mark.parametrize("span", [3, 5, 10, 20, 50])
def test_the_trains_give_back_the_table_of_lambda1(mix, span):
    """Two independent routes, on the slope of 5 that the curve for shear has. They agree only roughly."""
    line = [{"x": x, "stress": y} for x, y in ((0, 0), (span / 2, 1), (span, 0))]
    values = {"source": "influence", "ordinate": line, "detail": [{"curve": "shear", "category": 10}]}
    rail = {"mix": mix, "determinant_length": span}
    by_lambda = first(**values, rail=rail, method="lambda", length=span)
    assert first(**values, rail=rail, method="damage").demand ** 0.2 == approx(1 / by_lambda.cs, rel=0.12)


def test_own_trains_on_two_tracks():
    short = BEAM | {"span": [{"length": 1}], "detail": [MIDSPAN | {"x": 0.5, "modulus": 200}], "method": "damage"}
    trains = {"train": [{"per_day": 10, "speed": 0}], "axle": [{"position": x, "load": 200} for x in (0, 5)]}
    record = first(**short, **trains, lane=[{}, {}], rail={"mix": "own", "determinant_length": 200})
    assert record.demand == approx(2 * 365_000 * (2 * 0.88 + 0.12 * 8) * (250 * 1.35 / 80) ** 3 / 2e6, rel=1e-4)


def test_histories_spectra_and_extremes_agree():
    values = {"method": "damage", "category": 71, "repeats": 500, "detail": [{}]}
    history = first(**values, source="history", reading=[{"stress": 20 * s} for s in (-2, 1, -3, 5, -1, 3, -4, 4)])
    spectrum = first(**values, source="spectrum", block=[{"range": 20 * r, "cycles": 500} for r in (3, 4, 7, 9)])
    single = checked(**values | {"detail": [given(20 * r) for r in (3, 4, 7, 9)]})
    expected = 5e4 / 2e6 * sum((20 * r * 1.35 / 71) ** 3 for r in (3, 4, 7, 9))
    assert [history.demand, spectrum.demand, sum(d.record.demand for d in single.details)] == approx([expected] * 3)


def test_normal_and_shear_stresses_that_pass_alone_fail_together():
    details = [given(90, name="s"), given(90, curve="shear", acts_with="s")]
    values = {
        "category": 100,
        "safety": "tolerant-low",
        "detail": details,
        "road": {"per_year": 5e5, "mean_weight": 480},
    }
    by_damage = checked(**values, method="damage", repeats=2e4)
    by_lambda = checked(**values | {"detail": [each | {"lambda1": 1} for each in details]}, method="lambda")
    for result in (by_damage, by_lambda):
        (failed,) = [record for record in result.governing_records() if record.verdict is not Verdict.PASS]
        assert (failed.check, failed.demand) == (Check.FATIGUE_COMBINED, approx(0.9**3 + 0.9**5))


def test_few_cycles_do_not_excuse_a_range_beyond_the_curves():
    result = checked(method="damage", repeats=1, detail=[given(540, category=160)])
    assert [(r.capacity, r.verdict) for r in result.governing_records()] == [(1, Verdict.PASS), (532.5, Verdict.FAIL)]


def test_bars_and_tendons():
    assert first(detail=[given(60, curve="bar")]).capacity == 70
    bent = first(detail=[given(60, curve="bar", mandrel=10)], method="damage", repeats=1e4)
    assert bent.demand == approx((60 * 1.15 / (0.61 * 162.5)) ** 9)
    tendon = given(60, curve="curved-tendon", zone="simple-span", length=25)
    record = first(detail=[tendon], method="lambda", life=50, rail={"determinant_length": 100})
    assert (record.demand, record.capacity) == approx((60 * 0.70 * 0.5 ** (1 / 7), 120 / 1.15))
    bar = given(60, curve="bar", zone="support", lambda1=1.1)
    assert first(detail=[bar], method="lambda", road={}).demand == approx(60 * 1.75 * 1.2 * 1.1)
    assert record.notes


def test_a_steel_girder_acts_as_a_beam_with_its_modulus():
    girder = SteelGirder.new(id="g", girders=1, span=[{"length": 30}])
    values = {"source": "girder", "girder": "g", "road": {}, "lane": [{}], "detail": [MIDSPAN | {"height": 0}]}
    (by_lambda, _), (unlimited,) = (
        checked(girder, **values, method=m).governing_records() for m in ("lambda", "unlimited")
    )
    assert step(by_lambda, "L") == 30
    assert checked(girder, **values | {"lane": [{"share": 0.5}]}).details[0].greatest == unlimited.demand
    assert step(by_lambda, "Δσ") / unlimited.demand == approx(MODEL_3 / first(**BEAM, road={}).demand, rel=1e-3)
    assert 2e4 < 1e3 * MODEL_3 / step(by_lambda, "Δσ") < 2e5  # W in cm³


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        ({"detail": [given(1)]}, "category"),
        ({"detail": [given(-1, category=80)]}, "above"),
        ({"detail": [given(1, curve="tendon")]}, "no fatigue limit"),
        ({"detail": [given(1, category=80)], "method": "damage"}, "times a year"),
        ({"cut_out": [{"normal_range": 1}]}, "Δτ"),
        (BEAM, "road traffic or rail"),
        (BEAM | {"road": {}, "span": [{"length": 10}]}, "beyond the end"),
        (BEAM | {"road": {}, "span": [{"length": 90}], "method": "lambda"}, "from 10 to 80"),
        (BEAM | {"road": {}, "lane": [{"flow": 0}]}, "at least one lane"),
        (BEAM | {"rail": {"mix": "light", "determinant_length": 30}, "method": "lambda"}, "no table"),
        (BEAM | {"rail": {"mix": "own", "determinant_length": 30}, "method": "damage"}, "at least one train"),
        (BEAM | {"source": "girder", "road": {}}, "steel girder"),
        (BEAM | {"source": "history", "reading": [{"detail": "n", "stress": 1}]}, "not among the details"),
        (BEAM | {"source": "spectrum"}, "Give a stress spectrum"),
    ],
)
def test_what_is_missing_is_never_a_pass(values, reason):
    result = checked(**values)
    assert result.governing_records()[0].verdict is Verdict.NOT_CHECKED
    assert reason in result.governing_records()[0].reason
    if not isinstance(result, FaultyElement):
        with using_language("it"):
            assert reason not in result.governing_records()[0].reason or reason == "Δτ"


def test_a_new_element_reaches_a_verdict():
    assert checked(**dict(FatigueDetails.new())).verdict is Verdict.PASS
