import math

import numpy as np
import pytest
from deck.railway_cases import EI, SPAN, outcome, typed, viaduct_project
from pytest import approx

from pierwright.core.codes.ch5_bridges import real_trains as rules
from pierwright.core.deck.rail_modes import TrainCrossing, bending_modes, with_torsion
from pierwright.core.errors import InputError
from pierwright.core.files.axles import with_axles
from pierwright.core.model.elements.passage import Construction, TrainPassage
from pierwright.core.model.project import Project
from pierwright.core.model.site import Maintenance
from support import records, working

MASS = 220 / 9.81
FIRST = math.pi / (2 * 25**2) * math.sqrt(EI / MASS)
FORCE = np.array([[0.0, 200.0]])
TRAIN = [{"train": "T", "x": 18.0 * n, "load": 200} for n in range(15)]


def girder(**own):
    return typed("rail-service", own, torsion=3.0).spans[0].girder


def test_modes_of_simple_and_continuous_spans():
    assert bending_modes(girder()).frequencies == approx(FIRST * np.array([1, 4, 9]), rel=1e-4)
    of_two = bending_modes(girder(count=2, continuous=True)).frequencies
    assert of_two[:3] == approx(FIRST * np.array([1, (3.9266 / math.pi) ** 2, 4]), rel=1e-4)


def test_the_first_mode_in_torsion():
    modes, polar = with_torsion(girder(), bending_modes(girder()), 2.0), MASS * 49 / 12
    assert modes.frequencies[3] == approx(math.sqrt(35e6 / 2.4 * 3 / polar) / 50)
    assert modes.shapes[10, 3] == approx(2 / math.sqrt(polar * 12.5))


@pytest.mark.parametrize("speed", [150, 400])
def test_one_moving_force_follows_the_closed_form(speed):
    crossing = TrainCrossing(bending_modes(girder()), FORCE, 0.0, (100, 400))
    t = np.arange(int(25 / crossing.step)) * crossing.step / (speed / 3.6)
    moved, accelerated = (crossing.modes.shapes[6] @ each[:, : len(t)] for each in crossing.response(speed))
    sag, shake = np.zeros((2, len(t)))
    for n in (1, 2, 3):
        own, driven = 2 * math.pi * FIRST * n**2, n * math.pi * speed / 3.6 / 25
        size = 2 * 200 / (MASS * 25) / (own**2 - driven**2) * math.sin(n * math.pi * 0.3)
        sag += size * (np.sin(driven * t) - driven / own * np.sin(own * t))
        shake += size * driven * (own * np.sin(own * t) - driven * np.sin(driven * t))
    assert moved == approx(sag, abs=1e-3 * sag.max())
    assert accelerated == approx(shake, abs=0.01 * shake.max())


def test_a_force_leaves_the_first_mode_at_rest_at_a_speed_of_cancellation():
    crossing = TrainCrossing(bending_modes(girder()), FORCE, 0.0, (100, 400))

    def left(parameter):
        return np.abs(crossing.response(parameter * 2 * FIRST * 25 * 3.6)[1][0, int(25 / crossing.step) + 2 :]).max()

    assert left(1 / 5) < 1e-3 * left(1 / 4) and left(1 / 3) < 1e-3 * left(1 / 4)


def test_the_peak_is_found_at_resonance_between_coarse_speeds():
    result = typed("passage", construction="prestressed", axle=TRAIN, speed_step=20, least_speed=144)
    worst, speed = result.worst[1].worst, FIRST * 18 / 2
    assert worst.speed == approx(3.6 * speed, rel=0.01)
    # Each axle leaves a free vibration in step with those before it.
    k = speed / (2 * FIRST * 25)
    each = 2 * 200 / (MASS * 25) * k / (1 - k * k) * 2 * abs(math.cos(math.pi / (2 * k)))
    summed = each * sum(math.exp(-0.01 * 4 * math.pi * n) for n in range(15))
    assert worst.acceleration / worst.defects == approx(summed, rel=0.08)
    assert np.abs(result.history[:, 1]).max() == approx(worst.acceleration)


def test_a_crawling_train_has_its_static_deflection():
    result = typed("passage", construction="steel", axle=TRAIN[:1], least_speed=20, greatest_speed=20)
    (found,) = result.worst[1].passages
    assert found.deflection / found.defects == approx(200 * 25**3 / (48 * EI), rel=0.02)
    assert result.verdict == "not checked" and "speeds must run" in result.governing_records()[0].reason


def test_a_light_deck_fails_on_ballast_and_passes_without():
    keys = {"own": {"weight": 110.0, "inertia": 2.0}, "construction": "steel", "axle": TRAIN}
    peak = records(typed("passage", **keys), "deck_acceleration")[0].demand
    keys["axle"] = [axle | {"load": 200 * 4.2 / peak} for axle in TRAIN]
    found = [records(typed("passage", **keys, ballasted=each), "deck_acceleration")[0] for each in (True, False)]
    assert [(r.demand, r.verdict) for r in found] == [(approx(4.2), "fail"), (approx(4.2), "pass")]


@pytest.mark.parametrize(
    "calmer",
    [{"damping": 3.0}, {"axle": TRAIN[:3]}, {"greatest_speed": 150}, {"own": {"weight": 400.0, "inertia": 12.0}}],
)
def test_the_passages_of_one_analysis_are_not_taken_for_those_of_another(calmer):
    def peak(**keys):
        usual = {"construction": "prestressed", "axle": TRAIN, "speed_step": 20, "least_speed": 144}
        return typed("passage", **usual | keys).worst[1].worst.acceleration

    assert peak() == peak() > 1.1 * peak(**calmer)


def test_a_fast_double_track_viaduct():
    passage = {"kind": "passage", "construction": "prestressed", "axle": TRAIN, "speed_step": 20}
    result = outcome(viaduct_project(passage, tracks=2, speed=300))
    ((level, sweep),) = result.sweeps.items()
    assert level.value == "A-P1" and sweep.speeds[[0, -1]] == approx([144, 360])
    assert sweep.modes[True].frequencies[0] / sweep.modes[False].frequencies[0] == approx(math.sqrt(189.8 / 186.2))
    (twist,), (factor,) = records(result, "deck_twist"), records(result, "dynamic_factor")
    assert working(twist)["t0"] == approx(1000 * 1.435 * 2 * 200 * 3 * (22 + 4) / 25 / (35e6 / 2.4 * 3))
    assert factor.capacity == approx(2.16 / 4.8 + 0.73)


def test_the_values_of_the_code():
    trains = rules.hslm_a()
    assert [len(trains[f"HSLM-A{n}"]) for n in (1, 10)] == [50, 36]
    assert trains["HSLM-A1"][-1] == approx([397.525, 170])
    assert all((np.diff(train[:, 0]) >= 2 - 1e-9).all() for train in trains.values())
    assert [rules.least_damping(each, 10) for each in Construction] == approx([1.75, 1.7, 2.2])
    gain = (56 / math.e + 50 * 0.25 * math.exp(-0.25)) / 100
    assert [rules.defect_factor(10, 10, 200, each) for each in Maintenance] == approx([1 + gain / 2, 1 + gain])


@pytest.mark.parametrize(
    ("keys", "fault"),
    [
        ({}, "no train"),
        ({"hslm": True, "least_speed": 300}, "least speed"),
        ({"hslm": True, "axle": [{"train": "HSLM-A1", "x": 0, "load": 100}]}, "twice"),
        ({"hslm": True, "least_speed": 20, "own": SPAN | {"span": 2.0}}, "too large"),
    ],
)
def test_faults_name_their_cause(keys, fault):
    element = {"kind": "passage", "construction": "steel", "own": SPAN} | keys
    assert fault in outcome(Project.parse({"deck_element": [element]})).fault


def test_axles_are_read_with_their_units_and_replace_their_namesakes():
    element = TrainPassage.new(axle=[*TRAIN, {"train": "U", "x": 0, "load": 100}])
    read, _ = with_axles(element, "Treno;Distanza [cm];Carico [t]\nT;0;17,5\n;250;17,5\n")
    assert [(a.train, a.x, round(a.load, 1)) for a in read.axle] == [("U", 0, 100), ("T", 0, 171.6), ("T", 2.5, 171.6)]
    for text in ("a;b\n1;2", "x [kN];load\n0;100", "x;load\n0;-100"):
        with pytest.raises(InputError):
            with_axles(element, text)
