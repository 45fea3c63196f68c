"""The checks of a pier as a member, against hand formulas."""

import math

import numpy as np
import pytest
from viaduct.bridges import (
    AREA,
    EARTHQUAKE,
    FCD,
    FYD,
    HEAD,
    INERTIA_L,
    ML,
    E,
    N,
    bar,
    bridge,
    forces_of,
    pier_of,
    records_of,
    the,
    with_support,
)

from pierwright.core.checks.piers.capacity import CapacityDesign
from pierwright.core.checks.piers.hinge import Hinge
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.piers.second_order import SecondOrder
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch7_seismic import behaviour
from pierwright.core.codes.ch7_seismic.capacity_design import gamma_Rd
from pierwright.core.model.forces import LimitState
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Ductility
from pierwright.core.section.curvature import moment_curvature
from support import working
from thin_walls import block, drawn

STRONG = {"soil": "A", "SLV": {"ag": 0.45, "F0": 2.5, "Tc": 0.6}, "vertical": False}
# Few combinations, for the checks that do not depend on them.
QUIET = {"generated": dict.fromkeys(("traffic", "wind", "snow", "friction"), False)}
HEAVY = {"area": 32}


def hinge_records(**keys):
    return Hinge(forces_of(bridge(**QUIET, **keys)).seismic).records()


def test_behaviour_factor_and_overstrength():
    def greatest(ductility, alpha, nu_k):
        work = Working(Edition.NTC2018, behaviour.nu_k.result.step(nu_k))
        return behaviour.greatest_behaviour_factor(work, ductility, alpha)

    assert greatest(Ductility.HIGH, 2, 0.1) == pytest.approx(3.5 * math.sqrt(2 / 3))
    assert greatest(Ductility.HIGH, 4, 0.45) == pytest.approx(2.25)
    assert [greatest(each, 0.9, 0.1) for each in Ductility] == [1, 1.5, 1]
    assert (gamma_Rd[0](q=1.5, nu_k=0.1), gamma_Rd[0](q=3.5, nu_k=0.3)) == pytest.approx((1, 1.4 * 1.08))


def test_second_order_moments():
    forces = forces_of(bridge(at={"height": 25}))
    rows, found = forces.rows_in(LimitState.ULS), SecondOrder(forces)
    first = forces.at_stations[rows, forces.body.base]
    critical = math.pi**2 * 0.3 * E / 1.2 / 1.5 * INERTIA_L / 50**2
    expected = (np.abs(first[:, ML]) - first[:, N] * 25 / 200) / (1 + first[:, N] / critical)
    slender = 50 / math.sqrt(INERTIA_L / AREA) > 25 / np.sqrt(-first[:, N] / (1000 * AREA * FCD))
    assert slender.any()
    assert (np.abs(first[:, ML]) + found.added[rows, 0])[slender] == pytest.approx(expected[slender], rel=1e-4)
    row = forces.rows_in(LimitState.SEISMIC)[0]
    axial = -forces.at_stations[row, forces.body.base, N]
    assert found.added[row, 0] == pytest.approx(forces.seismic.directions[0].displacement * axial)


def test_a_heavy_slender_pier_buckles():
    records = records_of(bridge(at={"height": 50}, **QUIET))
    assert the(records, "buckling").verdict.value == "fail"
    assert the(records, "buckling").capacity == pytest.approx(math.pi**2 * E / 6 * INERTIA_L / 100**2, rel=1e-4)


def test_capacity_shear_follows_the_hinge():
    result = PierResult(pier_of(bridge(earthquake=STRONG | {"ductility": "A"}, **QUIET)))
    axial = -(6000 + HEAD + 25 * AREA * 7)
    resistance = result.body.pieces[0].built.domain().at_constant_axial(np.array([[axial, 1.0, 0]])).factors[0]
    record = the(result.levels[result.body.base].governing_records(), "capacity_shear_L")
    assert record.demand == pytest.approx(1.25 * 1.4 * resistance / 8, rel=1e-4)
    assert working(record)["cot θ"] == 1


@pytest.mark.parametrize(("edition", "brittle", "shaft"), [("NTC2018", 1.0, 1 / 3), ("NTC2008", 1.25, 1 / 2)])
def test_capacity_shear_of_a_pier_that_stays_elastic(edition, brittle, shaft):
    record = the(
        records_of(bridge(edition=edition, generated=QUIET["generated"] | {"friction": True})), "capacity_shear_L"
    )
    friction = 1.3 * 0.03 * 6000
    assert record.demand == pytest.approx(brittle * 0.25 * (6000 + HEAD + shaft * 25 * AREA * 7) + friction)
    assert [abs(working(record)[symbol]) for symbol in ("VL,0", "VL,c")] == pytest.approx([friction, record.demand])


def test_the_rounding_of_a_circle_twists_no_pier():
    shaft = {
        "region": [{"shape": "circle", "diameter": 2.4}],
        "bars": [{"rule": "face", "diameter": 26, "cover": 50, "count": 60}],
    }
    assert "torsion" not in {record.check.value for record in records_of(bridge(shaft=shaft, **QUIET))}


def test_above_the_hinge_the_limit_is_yield():
    steps = {"segment": [{"section": "s"}, {"section": "s", "length": 2}]}
    result = PierResult(pier_of(bridge(earthquake=STRONG, kind=steps, **QUIET)))
    records = result.levels[2].governing_records()
    forces = result.capacity.bending_forces(2)[0]
    ultimate = result.body.pieces[0].built.domain().at_constant_axial(forces).factors.min()
    assert 0.7 * ultimate < the(records, "first_yield").cs < 0.99 * ultimate


def test_an_elastic_pier_is_held_to_the_conventional_yield_in_every_row():
    result = PierResult(pier_of(bridge(earthquake=STRONG | {"ductility": "none", "vertical": True}, **QUIET)))
    rows, built = result.forces.rows_in(LimitState.SEISMIC), result.body.pieces[0].built
    forces = SecondOrder(result.forces).seismic_bending(result.body.base, rows).tolist()
    curves = [(moment_curvature(built, n, math.atan2(t, m)), math.hypot(m, t)) for n, m, t in forces]
    least = min(np.interp(c.yield_curvature, c.curvatures, c.moments) / moment for c, moment in curves)
    assert least > 1.05 * min(curve.first_yield[1] / moment for curve, moment in curves)
    assert the(result.records(), "behaviour_factor").capacity == 1
    assert the(result.governing_records(), "first_yield").cs == pytest.approx(least)


def test_confinement_of_a_rectangle():
    record = the(hinge_records(deck=HEAVY), "confinement")
    # The core ends on the centreline of the stirrups, inside 50 mm of cover.
    nu, core = (850 * 30 + HEAD + 25 * AREA * 7) / (32_000 * AREA), np.array([1.884, 2.884])
    steps = working(record)
    needed = AREA / core.prod() * 0.28 * nu + 0.13 * FYD / FCD * (steps["ρL"] - 0.01)
    assert steps["νk"] == pytest.approx(nu)
    assert record.demand == pytest.approx(max(needed, 0.67 * 0.12), rel=2e-3)
    assert record.capacity == pytest.approx(16 * bar(16) * FYD / (0.1 * core[1] * FCD), rel=2e-3)


def test_confinement_of_a_circle():
    shaft = {"region": [{"shape": "circle", "diameter": 2.0}], "stirrups": {"diameter": 16, "pitch": 0.1}}
    record = the(hinge_records(deck=HEAVY, shaft=shaft), "confinement")
    steps = working(record)
    needed = (2 / 1.884) ** 2 * 0.28 * steps["νk"] + 0.13 * FYD / FCD * (steps["ρL"] - 0.01)
    assert record.demand == pytest.approx(1.4 * needed, rel=2e-3)
    assert record.capacity == pytest.approx(4 * bar(16) * FYD / (1.884 * 0.1 * FCD), rel=2e-3)


@pytest.mark.parametrize(("wall", "exempt"), [(0.35, True), (0.9, False)])
def test_only_thin_walls_spare_the_confinement(wall, exempt):
    box = {"region": [{"shape": "box", "size_L": 2.0, "size_T": 3.0, "wall_L": wall, "wall_T": wall}]}
    record = the(hinge_records(deck={"area": 20}, shaft=box), "confinement")
    assert 0.08 < working(record)["νk"] < 0.2
    assert ("no confinement is needed" in record.reason) == exempt


def test_bar_restraint_follows_the_most_reinforced_face():
    points = [[x, y] for x in (-0.9, 0.9) for y in np.linspace(-1.4, 1.4, 29).tolist()]
    records = hinge_records(
        shaft={"bars": [{"diameter": 30, "points": points}]}, earthquake=EARTHQUAKE | {"ductility": "A"}
    )
    # 14 ties part the 2.846 m between the legs of the hoop, and each holds the bars of one gap, 0.1 m apart.
    spacing = (2.8 + 0.030 + 0.016) / 15
    assert the(records, "leg_spacing").demand == pytest.approx(1000 * spacing, abs=0.5)
    assert the(records, "bar_restraint").demand == pytest.approx(1e6 * bar(30) * spacing / 0.1 / 1.6, rel=0.03)
    assert the(records, "bar_restraint").capacity == pytest.approx(1e6 * bar(16) / spacing, rel=0.01)
    assert the(records, "hinge_pitch").capacity == 180


def test_capacity_design_raises_the_torque_of_the_shear_in_an_open_pier():
    door = drawn(block(3, 3) - block(1.8, 1.8) - block(1.8, 1.5, 0, 1.3))
    shaft = {"region": door["region"], "bars": door["bars"], "stirrups": {"diameter": 16, "pitch": 0.1}}
    records = records_of(bridge(shaft=shaft, earthquake=EARTHQUAKE, at={"height": 12}, **QUIET))
    plain, raised = (
        max(working(r).get("V e", 0) for r in records if r.check.value == check)
        for check in ("torsion", "capacity_shear_resultant")
    )
    assert raised > 1.2 * plain > 0


def test_local_pressure():
    record = the(records_of(bridge(**QUIET)), "local_pressure")
    assert record.demand == pytest.approx((1.35 * 150 + 1.5 * 50) * 30 / 4)
    assert record.capacity == pytest.approx(0.36 * 1000 * FCD * 1.0 / 0.6)


def test_uplift_counts_nine_tenths_of_the_weight():
    deck = {"line_load": [{"load": 45, "y": 9.2}]}
    pull = 15 * (1.5 * 45 * 6.2 / 6 - 0.9 * 75)
    records = records_of(bridge(deck=deck, earthquake=None, **QUIET))
    record = the(records, "uplift")
    assert (record.verdict.value, record.demand - record.capacity) == ("fail", pytest.approx(pull))


def test_clearances():
    project = with_support(bridge((30, 41, 30), **QUIET), 0, crossing="road", clearance=4.9)
    project = with_support(project, 1, crossing="river", clearance=1.6, water_depth=3)
    assert the(records_of(project, 0), "headroom").cs == pytest.approx(4.9 / 5)
    records = records_of(project, 1)
    assert (the(records, "freeboard").cs, the(records, "clear_span").cs) == pytest.approx((1.6 / 1.5, 39 / 40))


def test_uneven_piers_lower_the_behaviour_factor():
    site = EARTHQUAKE | {"ductility": "A", "q_T": 1.0}
    project = with_support(bridge((30,) * 3, ["fixed", "fixed"], earthquake=site, **QUIET), 2, height=16)
    uses = [CapacityDesign(f, f.seismic).use[0] for f in (forces_of(project, n) for n in (1, 2))]
    # With one displacement at their tops, the moments go as 1 / H².
    assert uses[0] / uses[1] == pytest.approx(4, rel=0.08)
    record = the(records_of(project), "regularity")
    assert (record.verdict.value, record.capacity) == ("fail", pytest.approx(3.5 * 2 * uses[1] / uses[0]))
