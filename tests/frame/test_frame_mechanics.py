"""Closed forms, equilibrium and invariance of frames built from the description of a viaduct."""

import math

import numpy as np
import pytest

from pierwright.core.errors import Cancelled, InputError
from pierwright.core.figures.frame_plots import frame_height_plot, modes_on_spectrum
from pierwright.core.figures.frame_view import frame_view
from pierwright.core.files.examples import load_example
from pierwright.core.frame import solver as solving
from pierwright.core.frame.analysis import analyse_frame, frame_inputs
from pierwright.core.frame.assembly import ViaductFrame
from pierwright.core.frame.response import States
from pierwright.core.model.project import Project
from pierwright.core.report.frame_tables import contributions_table, displacements_table, modes_table
from pierwright.core.section.curvature import moment_curvature
from pierwright.core.structure.layout import Layout

E, HEIGHT, SPAN, LOAD = 30e6, 10.0, 30.0, 150.0
G, AREA, INERTIA = E / 2.4, 2.25, 1.5**4 / 12
MATERIALS = {"concrete": {"grade": "C30/37"}, "steel": {"grade": "B450C"}}
BARS = [{"rule": "face", "diameter": 26, "cover": 40, "pitch": 0.15}]
SECTIONS = [
    {"id": "s", "region": [{"shape": "rectangle", "size_L": 1.5, "size_T": 1.5}], "bars": BARS} | MATERIALS,
    {"id": "p", "region": [{"shape": "circle", "diameter": 1.0}], "bars": BARS} | MATERIALS,
]
GRID = {"count_L": 2, "count_T": 2, "spacing_L": 8, "spacing_T": 8}
PILES = {"length": 40, "grid": GRID, "cage": [{"section": "p"}]}
BENT = {"column": [{"x": 0, "y": -3}, {"x": 0, "y": 3}]}


def bearings(back="guided", ahead="fixed", x=0.0, **keys):
    rows = (("back", -x, back), ("ahead", x, ahead))
    return [{"side": side, "x": at, "y": y, "kind": kind} | keys for side, at, kind in rows for y in (-2, 2)]


def project(piers=1, kind=(), frame=(), support=(), first=(), deck=(), foundation=(), **keys):
    pier = {"pier_type": "t", "height": HEIGHT, "span": SPAN, "foundation": "f"} | dict(support)
    curve = {"radius": pier.get("radius")}
    supports = [
        {"name": "A", "span": SPAN} | curve | dict(first),
        *({"name": f"P{n + 1}"} | pier for n in range(piers)),
    ]
    sizes = {"head_height": 0, "head_L": 2, "head_T": 8, "cap_L": 10, "cap_T": 10, "cap_depth": 2}
    shaft = {"id": "t", "segment": [{"section": "s", "modulus": E / 1000}], "bearing": bearings()}
    beam = {
        "width": 10,
        "depth": 2,
        "surface_height": 2,
        "axis_height": 0,
        "area": 6,
        "inertia": 3,
        "modulus": E / 1000,
    }
    sand = {"kind": "sand", "thickness": 80, "unit_weight": 19, "friction_angle": 32, "modulus": 30}
    cap = {"id": "f", "soil": "g", "bottom_bars": {"diameter": 30, "pitch": 0.15}} | MATERIALS
    site = {"soil": "B", "cracked_stiffness": 1, "q_L": 1.5, "q_T": 1.5, "SLV": {"ag": 0.25, "F0": 2.4, "Tc": 0.3}}
    viaduct = {
        "road": {"carriageway": 9},
        "earthquake": site,
        "frame": dict(frame),
        "deck": [beam | dict(deck)],
        "pier_type": [sizes | shaft | dict(kind)],
        "soil_profile": [{"id": "g", "layer": [sand]}],
        "foundation": [cap | dict(foundation)],
        "support": [*supports, {"name": "B"}],
    }
    return Project.parse({"section": SECTIONS, "viaduct": viaduct | keys})


def layout(**keys):
    built = project(**keys)
    return Layout(built, built.viaduct)


def analysed(**keys):
    return analyse_frame(layout(**keys))


def solved(**keys):
    found = layout(**keys)
    frame = ViaductFrame(found, found.viaduct.frame, 1.0, {})
    return frame, solving.Solver(frame.structure)


def flexibility(way=0, **keys):
    """At the top of a pier that the decks do not hold."""
    frame, solver = solved(**keys)
    loads, at = np.zeros((6 * len(frame.structure.points), 1)), 6 * frame.piers[1].top + way
    loads[at] = 1
    return solver.static(loads)[at, 0]


def test_a_pier_is_a_cantilever_with_shear():
    assert flexibility() == pytest.approx(HEIGHT**3 / (3 * E * INERTIA) + HEIGHT / (G * AREA / 1.2), rel=1e-6)


def test_a_span_vibrates_as_a_simple_beam():
    frame = analysed(piers=0)
    period = frame.periods[frame.mass_ratios[:, 2].argmax()]
    assert period == pytest.approx(2 * SPAN**2 / math.pi * math.sqrt(LOAD / 9.81 / (3 * E)), rel=1e-3)
    assert frame.mass_ratios[:, 2].max() == pytest.approx(8 / math.pi**2, rel=0.02)


def test_elastic_bearings_act_in_series_with_the_pier():
    light = {"segment": [{"section": "s", "modulus": E / 1000, "area": 0.5, "shear_area_L": AREA / 1.2}]}
    frame = analysed(kind=light | {"bearing": bearings(stiffness_L=1000)})
    assert frame.periods[0] == pytest.approx(
        2 * math.pi * math.sqrt(LOAD * SPAN / 9.81 * (5e-4 + flexibility())), rel=2e-3
    )
    pier = frame.piers[1]
    assert pier.bearings["SX"][:, 0].sum() == pytest.approx(frame.ordinates[0, 0] * LOAD * SPAN, rel=2e-3)
    assert pier.elastic["SX"][0, 0, 1] == pytest.approx(
        frame.spectrum.elastic(frame.periods[0]) * LOAD * SPAN, rel=2e-3
    )


@pytest.mark.parametrize(
    ("keys", "spans"),
    [
        ({}, 1.0),
        ({"support": {"continuous": True}}, 1.25),
        ({"support": {"continuous": True, "hinge_start": 6.0, "hinge_slides": False}}, 1.2),
    ],
    ids=["simple", "continuous", "Gerber"],
)
def test_the_dead_load_of_a_pier_is_that_of_statics(keys, spans):
    pier = analysed(**keys).piers[1]
    deck = pier.bearings["DEAD"][:, 2].sum()
    assert deck == pytest.approx(spans * LOAD * SPAN, rel=0.01)
    shaft = pier.stations >= 0
    assert pier.total["DEAD"][shaft, 0] == pytest.approx(-deck - 25 * AREA * (HEIGHT - pier.stations[shaft]))
    assert pier.total["DEAD"][~shaft, 0] == pytest.approx(pier.own_weight[0, ~shaft, 0] - deck)


def test_weight_at_plus_T_gives_a_positive_MT():
    pier = analysed(deck={"line_load": [{"load": 10, "y": 4}], "torsion": 1e-3}, frame={"plan_fixity": False}).piers[1]
    assert pier.bearings["DEAD"][:, 2] @ [-2, 2, -2, 2] == pytest.approx(pier.total["DEAD"][0, 5])
    assert pier.total["DEAD"][pier.base, 5] == pytest.approx(10 * 4 * SPAN, rel=2e-3)


def test_the_columns_of_a_bent_balance_the_load_on_it():
    found = layout(kind=BENT | {"tie_beam": [{"height": 5, "width": 1, "depth": 1}]})
    pier, body = analyse_frame(found).piers[1], found.body_at(1)
    N, VL, VT, T, ML, MT = np.moveaxis(pier.unit[:, :, body.base], -1, 0)
    y = np.array([-3, 3])
    resultant = [N.sum(1), VL.sum(1), VT.sum(1), T.sum(1) - VL @ y, ML.sum(1), MT.sum(1) - N @ y]
    assert np.transpose(resultant) == pytest.approx(body.carried(np.eye(6))[:, body.base], abs=1e-6)
    assert pier.own_weight[:, body.base, 0].sum() == pytest.approx(-25 * (2 * AREA * HEIGHT + 4.5))


def test_the_columns_of_a_portal_bend_in_double_curvature():
    pier = analysed(kind=BENT | {"segment": [{"section": "s", "area": 2000}]}).piers[1]
    assert pier.unit[2, :, pier.base, 5] == pytest.approx([HEIGHT / 4] * 2, rel=1e-3)


def test_a_curve_of_great_radius_is_straight_and_a_mirrored_one_is_alike():
    def forces(radius):
        frame = analysed(piers=2, support={"continuous": True, "radius": radius}, frame={"modes": 30})
        return np.abs([frame.periods[:6], *(frame.piers[1].total[case][2] for case in ("DEAD", "SX", "SY"))])

    assert forces(1e6) == pytest.approx(forces(None), rel=2e-3, abs=1.0)
    assert forces(80.0) == pytest.approx(forces(-80.0), rel=1e-5, abs=1e-3)
    assert forces(80.0)[2, 2] > 10


def test_turning_a_curved_viaduct_in_plan_changes_neither_periods_nor_forces(monkeypatch):
    keys = {"piers": 2, "support": {"radius": 80.0}, "kind": BENT, "foundation": {"piles": PILES}}
    settings = {"foundations": "springs", "modes": 30}
    before, traced = analysed(frame=settings, **keys), ViaductFrame._traced
    monkeypatch.setattr(ViaductFrame, "_traced", lambda self, angle: traced(self, angle and angle + 0.7))
    after = analysed(frame=settings, **keys)
    assert after.periods == pytest.approx(before.periods, rel=1e-6)
    one, other = before.piers[1].forces, after.piers[1].forces
    assert other["DEAD"] == pytest.approx(one["DEAD"], abs=1e-2)
    assert before.drawing.points[:, 1].max() > 5  # the outside of the curve is at +T
    assert after.mass_ratios[:, :2].sum(axis=1) == pytest.approx(before.mass_ratios[:, :2].sum(axis=1), abs=1e-6)


def test_modes_and_missing_mass_add_up_to_the_whole_mass():
    frame, solver = solved(kind={"bearing": bearings()})
    states = States(solver, solver.modes(0.85, 1), 5.0, True)
    total = states.on_pier(frame.piers[1])[1][frame.piers[1].body.soffit, 1]
    shear = total[:1] @ states.amplitudes(np.ones((1, 3)))[:, 0] + total[1]
    assert shear == pytest.approx(LOAD * SPAN + 25 * AREA * HEIGHT + 25 * 200 + 18 * (100 - AREA))


@pytest.mark.parametrize("fixed", [True, False])
def test_piles_are_long_beams_on_an_elastic_bed(fixed):
    keys = {"foundation": {"piles": PILES | {"fixed_head": fixed}}}
    below = layout(**keys).substructure_at(1)
    bed, pile = 1.2 * 30e3 * below.multipliers[1], below.lateral_pile(True)
    beta = (bed / (4 * pile.rigidity_kNm2)) ** 0.25
    head = np.array([[bed / beta, -bed / (2 * beta**2)], [-bed / (2 * beta**2), bed / (2 * beta**3)]])
    group = 4 * (head if fixed else np.diag([bed / (2 * beta), 0])) + np.diag([0, 64 * below.vertical_spring])
    expected = np.array([1, HEIGHT + 2]) @ np.linalg.solve(group, [1, HEIGHT + 2])
    for way in ("springs", "piles"):
        assert flexibility(frame={"foundations": way}, **keys) - flexibility() == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("way", ["springs", "piles"])
def test_scour_and_a_softer_soil_add_flexibility(way):
    def added(scour=0, factor=1):
        settings = {"foundations": way, "soil_factor": factor}
        return flexibility(frame=settings, foundation={"piles": PILES, "scour_depth": scour})

    assert added(factor=1.5) < added() < added(factor=0.5) < added(scour=9)


def test_a_square_footing_is_about_as_stiff_as_the_equal_disc():
    shear, sway, rocking = 30e3 / 2.6, math.sqrt(100 / math.pi), (1e4 / (3 * math.pi)) ** 0.25
    expected = 1.7 / (8 * shear * sway) + (HEIGHT + 2) ** 2 * 3 * 0.7 / (8 * shear * rocking**3)
    assert flexibility(frame={"foundations": "springs"}) - flexibility() == pytest.approx(expected, rel=0.05)


def test_the_secant_stiffness_comes_from_moment_curvature():
    built = layout().body_at(1).pieces[0].built
    curve = moment_curvature(built, -LOAD * SPAN - 25 * AREA * HEIGHT, 0.0)
    share = curve.resistance / curve.yield_curvature / (E * INERTIA)
    cracked, whole = analysed(frame={"cracking": "moment-curvature"}), analysed()
    assert cracked.periods[0] == pytest.approx(whole.periods[0] / math.sqrt(share), rel=0.01)


@pytest.mark.parametrize(
    ("keys", "part"),
    [
        ({"piers": 2, "kind": {"bearing": bearings(ahead="guided")}}, "the deck from P1 to P2"),
        ({"support": {"hinge_start": 10.0}}, "the deck from P1 to B"),
        ({"first": {"abutment": {"kind": "free"}}}, "the deck from A to P1"),
    ],
)
def test_a_mechanism_names_the_part_that_moves(keys, part):
    with pytest.raises(InputError, match=f"Mechanism: {part} is free"):
        analysed(**keys)


def test_the_worst_soil_gives_each_ordinate():
    firm, mixed = analysed(), analysed(support={"soil": "D"})
    assert (mixed.ordinates >= firm.ordinates).all()
    assert mixed.ordinates[0, 0] > 1.3 * firm.ordinates[0, 0]


def test_slices_find_every_one_of_many_equal_modes(monkeypatch):
    keys = {"piers": 9, "frame": {"modes": 60}}
    at_once = analysed(**keys)
    monkeypatch.setattr(solving, "_DENSE", 0)
    sliced = analysed(**keys)
    assert sliced.periods == pytest.approx(at_once.periods, rel=1e-6)
    for case, forces in at_once.piers[4].total.items():
        assert sliced.piers[4].total[case] == pytest.approx(forces, rel=1e-3, abs=0.1)


def test_the_analysis_reaches_the_mass_share_reports_progress_and_can_be_cancelled():
    seen = []
    assert (analyse_frame(layout(piers=3, frame={"mass_share": 0.95}), None, seen.append).mass_reached >= 0.95).all()
    assert seen == sorted(seen)

    def cancel(fraction):
        if fraction > 0.5:
            raise Cancelled

    with pytest.raises(Cancelled):
        analyse_frame(layout(), None, cancel)


def test_equal_inputs_give_equal_responses():
    assert frame_inputs(project(name="other")) == frame_inputs(project()) != frame_inputs(project(piers=2))
    assert len({analysed().piers[1], analysed().piers[1], analysed(deck={"area": 7}).piers[1]}) == 2


def test_the_river_bridge_has_its_tables_and_figures():
    river = load_example("river-bridge")
    viaduct = river.viaduct.edited(frame=river.viaduct.frame.edited(modes=10))
    frame = analyse_frame(Layout(river, viaduct))
    assert frame.piers[1].forces["SY"].shape[0] == 6
    count = len(frame.periods)
    tables = modes_table(frame), contributions_table(frame, 1), displacements_table(frame, viaduct)
    assert [len(table) for table in tables] == [count, 3 * count, 3 * 2]
    still, swung = (frame_view(frame, 30, 20, 0, phase).bounds() for phase in (0.0, 2.0))
    assert np.array(still) == pytest.approx(np.array(swung))
    for figure in (frame_view(frame, 0, 0), modes_on_spectrum(frame), frame_height_plot(frame, 1, "MT")):
        assert np.isfinite(figure.bounds()).all()
