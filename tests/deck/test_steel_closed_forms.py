"""Steel girders against closed forms, equilibrium and invariance."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from pierwright.core.checks.elements.result import Context
from pierwright.core.checks.elements.run import check_element
from pierwright.core.checks.elements.steel import SteelGirderResult
from pierwright.core.checks.elements.steel_webs import patch_slenderness
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_steel import member_buckling, slender_webs
from pierwright.core.deck.girder_beam import GirderBeam
from pierwright.core.deck.girder_effective import Sense
from pierwright.core.deck.girder_influence import stress_influence
from pierwright.core.deck.girder_layout import GirderLayout
from pierwright.core.deck.girder_web import StiffenerSection, WebPanel
from pierwright.core.errors import InputError
from pierwright.core.files.girder_rows import read_girder_rows
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.project import Project
from pierwright.core.model.settings import Edition
from pierwright.core.report.elements.steel import VIEW
from pierwright.core.structure.beam import PARTS, ElasticBeam

# A doubly symmetric girder that loses nothing to buckling or shear lag.
PLAIN = {
    **{"deck_plate": None, "stiffeners": None, "posts": {"width": 150, "thickness": 20}, "girders": 2, "spacing": 6},
    **{"web_depth": 1000, "web_thickness": 20, "top_width": 400, "top_thickness": 40, "bottom_width": 400},
    **{"span": [{"length": 20}], "finishes": 0, "road": {"carriageway": 3}, "brace_spacing": 2},
}
INERTIA = (400 * 1080**3 - 380 * 1000**3) / 12
EI, WEIGHT = 210_000 * INERTIA / 1e9, 78.5 * 0.052


def plain(**changes):
    return SteelGirder.new(**PLAIN | changes)


def checked(girder):
    return SteelGirderResult(girder, Context(Project()))


def record(result, check, level=None):
    found = [r for r in result.governing_records() if r.check == check and level in (None, r.level and r.level.value)]
    return min(found, key=lambda r: r.rank)


def test_a_simple_span_under_one_lane():
    result = checked(plain())
    moment = 1.35 * (WEIGHT * 50 + (27 * 50 + 300 * (5 + 4.4)) / 2)
    assert result.analysis.girders[0].moment.design.max() == approx(moment)
    assert result.analysis.girders[0].reaction.moving.max() == approx((270 + 300 * 1.94) / 2)
    assert record(result, "steel_normal_stress", "bottom").demand == approx(1e6 * moment * 540 / INERTIA)
    own = 5e3 * WEIGHT * 20**4 / (384 * EI)
    traffic = 1e3 * (5 * 13.5 * 20**4 / 384 + 300 * 9.4 * (1200 - 4 * 9.4**2) / 48) / EI
    assert record(result, "deflection").demand == approx(traffic, rel=4e-3)
    assert result.analysis.camber(0).max() == approx(own + traffic / 4, rel=4e-3)


def test_a_train_with_its_dynamic_factor():
    result = checked(plain(rail={"tracks": 1, "speed": 100, "alpha": 1, "heavy": False}, road=None))
    moment = 250 * (4.2 + 5 + 4.2 + 3.4) + 80 * (7.6**2 + 6.0**2) / 4
    expected = moment * (2.16 / (20**0.5 - 0.2) + 0.73) * (0.5 + 1.435 / 18 / 6)
    assert result.analysis.girders[0].moment.moving.max() == approx(expected, rel=2e-3)
    direct = checked(result.element.edited(direct_track=True))
    assert direct.analysis.girders[0].moment.moving.max() == approx(1.1 * expected, rel=2e-3)


def test_two_equal_spans_and_a_jacked_support():
    stage = {"situation": "jacking", "lifted": 2, "lift": 10}
    effects = checked(plain(span=[{"length": 20}] * 2, stage=stage)).analysis.girders[0]
    assert effects.moment.structure.min() == approx(-WEIGHT * 50, rel=3e-3)
    assert effects.reaction.imposed == approx(np.array([-3, 6, -3]) * EI * 0.01 / 20**3)
    assert effects.moment.imposed.min() == approx(-3 * EI * 0.01 / 20**2, rel=1e-4)


def test_the_reactions_are_those_of_the_beam_that_loads_the_piers():
    spans, rigidities = np.array([20.0, 35, 25]), np.array([1e6, 3e6, 2e6])
    supports = np.cumsum([0, *spans])
    ours = GirderBeam(80, supports, lambda x: rigidities[np.searchsorted(supports, x) - 1])
    theirs = ElasticBeam(np.repeat(spans / PARTS, PARTS), rigidities, np.full(4, np.inf))
    for support in range(4):
        assert ours.reactions[support] == approx(theirs.reaction_line(support)[0], abs=1e-6)


def test_erection_with_overhangs_and_the_tipping_of_a_long_one():
    stage = {"girders": 1, "first_support": 4, "last_support": 16, "dynamic_factor": 1.3, "braced": False}
    result = checked(plain(stage=stage))
    assert result.analysis.girders[0].moment.design.min() == approx(-1.35 * 1.3 * WEIGHT * 8, rel=1e-4)
    assert result.verdict == "pass"
    assert record(checked(plain(stage=stage | {"first_support": 0, "last_support": 9})), "uplift").verdict == "fail"


def test_the_critical_moment():
    flange, torsion = 40 * 400**3 / 12, 2e7
    euler = math.pi**2 * 210_000 * 2 * flange / 1e8
    classical = euler * math.sqrt(1040**2 / 4 + 210_000 / 2.6 * torsion / euler)

    def critical(other, torsion):
        work = Working(Edition.NTC2018)
        work.apply(member_buckling.N_cr_z, E=210_000, Iz=(flange + other) / 1e4, L=10)
        work.apply(member_buckling.z_j, beta_f=flange / (flange + other), hf=1040)
        return 1e6 * work.apply(member_buckling.M_cr, G=210_000 / 2.6, IT=torsion / 1e4, zg=0)

    assert critical(flange, torsion) == approx(classical)
    assert critical(500 * flange, 0) == approx(euler / 2 * 1040)


def test_a_free_flange_buckles_and_a_slab_holds_it():
    free = plain(brace_spacing=None)
    assert record(checked(free), "steel_lateral_buckling", "top").verdict == "fail"
    assert not any(r.check == "steel_lateral_buckling" for r in checked(free.edited(top_held=True)).governing_records())


def test_a_slender_web_is_iterated_to_its_own_stress_ratio():
    layout = GirderLayout(plain(web_depth=2000, web_thickness=10))
    sagging, hogging = (layout.effective(0, 10, sense) for sense in (Sense.SAGGING, Sense.HOGGING))
    centroid, web = sagging.properties.centroid, sagging.parts[-1][1]
    psi = (40 - centroid) / (2040 - centroid)
    slenderness = 200 / (28.4 * (235 / 355) ** 0.5 * (7.81 - 6.29 * psi + 9.78 * psi**2) ** 0.5)
    lost = 10 * (2040 - centroid) * (1 - (slenderness - 0.055 * (3 + psi)) / slenderness**2)
    assert (web.psi, web.plate_class, sagging.properties.area) == approx((psi, 4, 52_000 - lost), rel=1e-4)
    assert (2080 - hogging.properties.centroid, hogging.properties.inertia) == approx(
        (centroid, sagging.properties.inertia)
    )


@pytest.mark.parametrize(("thickness", "expected"), [(18, 1), (16, 2), (12, 3), (9, 4)])
def test_the_class_of_a_web_in_bending(thickness, expected):
    assert GirderLayout(plain(web_thickness=thickness)).effective(0, 10, Sense.SAGGING).section_class == expected


def test_shear_lag_over_an_inner_support():
    layout = GirderLayout(SteelGirder.new(span=[{"length": 30}] * 2, deck_plate={"edge_plus": 1.5, "edge_minus": 1.5}))
    assert layout.effective(0, 30, Sense.HOGGING).betas[0] == approx(1 / (1 + 6 * (0.1 - 1 / 250) + 0.016), abs=1e-6)
    assert layout.effective(0, 15, Sense.SAGGING).betas[0] == approx(1 / (1 + 6.4 * (1.5 / 25.5) ** 2), abs=1e-6)


def test_given_forces():
    result = checked(plain(generated=False, force=[{"x": 10, "N": 520, "V": 3000, "M": 3000}]))
    assert record(result, "steel_normal_stress").demand == approx(10 + 3e9 * 540 / INERTIA)
    assert result.rows[0].web_stress(540) == approx(3e6 * (16_000 * 520 + 20 * 500**2 / 2) / (INERTIA * 20))
    flanges, left = 16_000 * 1040 * 355 / 1.05e6, 1 - 520e3 * 1.05 / (32_000 * 355)
    plastic, shear = flanges + 20 * 1000**2 / 4 * 355 / 1.05e6, record(result, "steel_shear").capacity
    expected = 3000 / (left * plastic) + (1 - flanges / plastic) * (6000 / shear - 1) ** 2
    assert record(result, "steel_bending_shear").demand == approx(expected)


def test_a_lone_box_takes_the_torque_and_an_open_girder_does_not():
    lone = {"girders": 1, "road": {"carriageway": 3, "centre": 1}, "top_width": 2200, "bottom_width": 2200}
    result = checked(plain(box={"width": 2000}, **lone))
    effects = result.analysis.girders[0]
    assert effects.torque.moving.max() == approx(9 * 2.5**2 / 2 * 10 + 300 * 1.94, rel=1e-4)
    assert record(result, "steel_shear").demand == approx(effects.shear.largest[0] / 2 + effects.torque.largest[0] / 4)
    assert record(checked(plain(**lone)), "torsion").verdict == "not checked"


def test_the_web_over_a_jack():
    patch_slenderness(work := Working(Edition.NTC2018), WebPanel(1000, 10, 355, 1e7), (400, 40, 355), 200, 5000)
    yielding = 3550 * (200 + 80 * (1 + (40 + 12.5) ** 0.5))
    assert 1e3 * work.apply(slender_webs.F_Rd, gamma_M1=1) == approx(0.5 * (yielding * 0.9 * 6 * 210_000) ** 0.5)


def test_a_post_as_a_cross():
    strut = StiffenerSection.of(150, 20, True, 10, 200)
    assert (strut.area, strut.inertia) == approx((310 * 20 + 2000, 20 * 310**3 / 12 + 200 * 1000 / 12))


def test_the_line_for_fatigue():
    x, stress = stress_influence(plain(), 10, None, 3)
    assert (x[stress.argmax()], stress.max()) == approx((10, 5e6 * 540 / INERTIA), rel=1e-5)
    assert stress_influence(plain(), 10, 1.08, 3)[1] == approx(-stress)


@pytest.mark.parametrize(
    "changes",
    [
        {"road": None},
        {"generated": False, "stress": [{"sigma_x": 10}]},
        {"generated": False, "force": [{"x": 10, "N": -3000}]},
        {"force": [{"x": 21}]},
        {"stage": {"girders": 3}},
        {"stage": {"first_support": 15, "last_support": 5}},
        {"stage": {"lift": 5}},
    ],
)
def test_what_is_not_proved_does_not_pass(changes):
    assert check_element(plain(**changes), Context(Project())).verdict == "not checked"


def test_any_girder_balances_its_weight_and_is_drawn():
    draw = random.Random(8)
    for _ in range(12):
        flats = draw.choice([None, {"height": 200, "thickness": 16, "pitch": draw.uniform(200, 2500), "span": 4}])
        girder = SteelGirder.new(
            girders=draw.randint(1, 5),
            web_thickness=draw.uniform(8, 50),
            top_width=900,
            top_thickness=draw.uniform(8, 60),
            span=[{"length": draw.uniform(5, 60)} for _ in range(draw.randint(1, 2))],
            overhang_end=draw.choice([0, draw.uniform(0, 9)]),
            deck_plate=draw.choice([None, {"edge_plus": draw.uniform(0.1, 3), "edge_minus": 1, "flats": flats}]),
            box=draw.choice([None, {"width": 700, "flats": flats}]),
            end_web=draw.choice([None, {"depth": 900, "length": draw.uniform(0.1, 2), "panel": 600}]),
            web_flats=draw.choice([None, {"count": 3, "width": 100, "thickness": 12}]),
        )
        result = checked(girder)
        effects = result.analysis.girders[0]
        assert effects.reaction.structure.sum() == approx(effects.weight * girder.length)
        assert all(r.verdict == "not checked" or r.cs >= 0 for r in result.governing_records())
        assert all(picture.make(result).shapes for picture in VIEW.pictures)
        assert sum(len(listing.make(result)) for listing in VIEW.listings)


def test_rows_from_a_table():
    field, rows, _ = read_girder_rows("caso;x [mm];V [N];M [kNm];trave\nA;1500;2000;3,5;2")
    assert (field, dict(rows[0])) == ("force", {"name": "A", "x": 1.5, "N": 0, "V": 2, "M": 3.5, "T": 0, "girder": 2})
    field, rows, _ = read_girder_rows("plate\tσx [MPa]\tτ [MPa]\nBottom flange\t-100\t20")
    assert (field, rows[0].plate, rows[0].sigma_x, rows[0].tau) == ("stress", "bottom", -100, 20)
    for text, fault in (("x,V [m],M\n1,2,3", "cannot give"), ("plate,sx,tau\nrib,1,2", "row 2"), ("a,b\n1,2", "needs")):
        with pytest.raises(InputError, match=fault):
            read_girder_rows(text)
