"""The integration against the specified model, closed forms, equilibrium and an unreduced solution."""

import csv

import numpy as np
import pytest
from history.shaken import STEEL, isolated, noise, reference_motion, shaken
from viaduct.bridges import bridge, stiffness

from pierwright.core.errors import Cancelled, InputError
from pierwright.core.files.examples import load_example
from pierwright.core.frame.analysis import analyse_frame
from pierwright.core.frame.deck_parts import device_stretching
from pierwright.core.frame.response import correlation
from pierwright.core.history import stepping
from pierwright.core.history.analysis import analyse_history, usual_step
from pierwright.core.history.laws import Laws
from pierwright.core.model.history import HistorySettings
from pierwright.core.model.project_variants import applied
from pierwright.core.motions.groups import AccelerogramGroup
from pierwright.core.structure.layout import Layout
from support import REFERENCE

RAYLEIGH = {"damping": "rayleigh", "long_period": 1.2, "short_period": 0.2}
RUBBER = {"kind": "rubber", "stiffness": 5000, "damping": 15}
MIXES = {
    "steel": [STEEL],
    "wen and damper": [STEEL | {"kind": "bouc-wen"}, {"kind": "viscous", "coefficient": 300, "exponent": 0.15}],
    "rubber and stop": [RUBBER, {"kind": "restrainer", "gap": 5, "contact_stiffness": 1e7}],
    "locked": [RUBBER, {"kind": "lock-up", "stiffness": 1e6}],
}


@pytest.mark.parametrize(("law", "kind", "tolerance"), [("bilinear", "bilinear", 0.002), ("wen", "bouc-wen", 0.02)])
def test_the_retrofit_gives_the_peaks_of_the_specified_model(law, kind, tolerance):
    project = applied(load_example("existing-viaduct"), "retrofit").project
    viaduct = project.viaduct
    devices = [dict(device) | {"kind": kind} for device in viaduct.antiseismic]
    plain = [each.edited(jacket=[]) for each in viaduct.pier_type]
    project = project.edited(viaduct=viaduct.edited(antiseismic=devices, pier_type=plain))
    frame, _, history = shaken(project, [reference_motion()], step=0.01, **RAYLEIGH)
    with (REFERENCE / "model-history.csv").open() as file:
        rows = [row for row in csv.reader(file) if row[0] == law]
    moved, pulled = np.array([row[n : n + 2] for row in rows for n in (3, 5) if row[n]], dtype=float).T
    assert 1000 * history.peaks(history.device_movement)[0] == pytest.approx(moved, rel=tolerance)
    assert history.peaks(history.device_force)[0] == pytest.approx(pulled, rel=tolerance)
    bases = np.array([history.peaks(history.piers[n].forces[pier.body.base])[0] for n, pier in frame.piers.items()])
    expected = np.array([row[7:] for row in rows[1:]], dtype=float)
    assert bases[:, [0, 1, 2, 5, 4]] == pytest.approx(np.delete(expected, 3, axis=1), rel=tolerance)
    assert bases[:, 3] == pytest.approx(expected[:, 3], rel=0.03)
    assert history.energy_errors[0] < 1e-5


def unreduced(frame, solver, group, step, frequencies):
    """Newton on every unknown, with the damping of RAYLEIGH: the movements of the devices."""
    m, rows = solver.matrices, [placed.row for placed in frame.devices]
    spread, masses = m.spread.toarray(), np.outer(m.masses, [1, 1, 1, 0, 0, 0]).ravel()
    M, B = spread.T * masses @ spread, device_stretching(frame, m) @ spread
    K = m.stiffness.toarray() - B.T * [row.stiffness for row in rows] @ B
    C, push = 0.448799 * M + 0.00272837 * K, -9.81 * spread.T * masses @ np.tile(np.eye(6, 3), (len(m.masses), 1))
    laws, counts = Laws([row.device for row in rows], step, frequencies), np.array([row.count for row in rows])
    (u, v, a), found, effective = np.zeros((3, len(M))), [np.zeros(len(B))], 4 / step**2 * M + 2 / step * C + K
    for ground in group.accelerations[1:]:
        load, new = push @ ground + M @ (4 / step**2 * u + 4 / step * v + a) + C @ (2 / step * u + v), u
        for _ in range(30):
            forces, tangents = (counts * np.ravel(values) for values in laws.trial((B @ new)[None]))
            change = np.linalg.solve(effective + B.T * tangents @ B, load - effective @ new - B.T @ forces)
            if np.abs(change).max() < 1e-9:
                break
            new = new + change
        laws.commit()
        u, v, a = new, 2 / step * (new - u) - v, 4 / step**2 * (new - u) - 4 / step * v - a
        found.append(B @ u)
    return np.array(found)


def test_the_reduced_frame_moves_as_the_whole_one():
    group = noise(1, 0.8, 1.0)
    frame, solver, history = shaken(isolated(STEEL, direction="T"), [group], step=0.01, **RAYLEIGH)
    expected = unreduced(frame, solver, group, 0.01, np.ones(1))
    assert np.abs(expected).max() > 1.5 * 150 / 30_000
    assert history.history(history.device_movement, 0) == pytest.approx(expected, abs=2e-3 * np.abs(expected).max())


@pytest.mark.parametrize("mix", MIXES)
@pytest.mark.parametrize("damping", ["modal", "rayleigh"])
def test_the_energies_balance_and_the_pier_takes_what_the_devices_pass_on(mix, damping):
    _, _, history = shaken(isolated(*MIXES[mix]), [noise(2, 0.5), noise(3, 0.5, 2.0)], damping=damping)
    assert history.energy_errors.max() < 1e-4
    assert (np.diff(history.energies[0, :, 3]) > -1e-3).all()
    at_top, pulls = history.history(history.piers[1].forces[0, 1], 1), history.history(history.device_force, 1)
    assert at_top == pytest.approx(2 * pulls.sum(axis=1), abs=1e-4 * np.abs(at_top).max())
    assert history.lengths == (801, 401)


def test_groups_do_not_disturb_each_other():
    project = isolated(*MIXES["wen and damper"])
    together, alone = shaken(project, [noise(4), noise(5, 0.6)])[2], shaken(project, [noise(4)])[2]
    assert together.history(together.device_force, 0) == pytest.approx(alone.history(alone.device_force, 0), abs=0.05)


@pytest.mark.parametrize(("devices", "ratio"), [([], 0.05), ([RUBBER | {"stiffness": 2000}], 0.15)])
def test_a_steady_push_overshoots_as_a_damped_oscillator_and_leaves_the_static_shear(devices, ratio):
    """Soft rubber brings its own damping and takes none from the structure."""
    project = isolated(*devices) if devices else bridge(piers=["fixed"])
    frame, solver, history = shaken(project, [AccelerogramGroup("G", 0.01, np.tile([0.1, 0, 0], (2001, 1)))])
    shear = -history.history(history.piers[1].forces[frame.piers[1].body.base, 1], 0)
    moved = -history.history(history.device_movement[0] if devices else history.piers[1].top[0], 0)
    assert shear[-1] == pytest.approx(0.1 * 9.81 * solver.mass, rel=0.01)
    assert moved.max() / moved[-1] - 1 == pytest.approx(np.exp(-np.pi * ratio / np.sqrt(1 - ratio**2)), rel=0.03)
    below = -history.history(history.piers[1].forces[frame.piers[1].body.soffit, 1], 0)[-1]
    assert below == pytest.approx(0.1 * 9.81 * np.sum(solver.matrices.masses), rel=0.01)


def test_modal_damping_does_not_brake_a_deck_that_slides():
    sliding = STEEL | {"yield_force": 1, "stiffness": 1e6, "hardening": 0}
    history = shaken(isolated(sliding), [AccelerogramGroup("G", 0.01, np.tile([0.1, 0, 0], (101, 1)))])[2]
    assert history.history(history.device_movement[0], 0)[-1] == pytest.approx(-0.981 / 2, rel=0.01)


def test_the_usual_step_is_fine_enough():
    project, group = isolated(STEEL), noise(6, 0.5)
    (_, _, usual), (_, _, fine) = shaken(project, [group]), shaken(project, [group], step=0.001, shortest_period=0.005)
    assert usual.peaks(usual.device_movement) == pytest.approx(fine.peaks(fine.device_movement), rel=0.005)
    assert usual.peaks(usual.piers[1].forces[2, 4:]) == pytest.approx(fine.peaks(fine.piers[1].forces[2, 4:]), rel=0.03)
    assert [usual_step([group], period) for period in (1.0, 0.1)] == [0.005, 0.0025]


def test_it_stops_at_once_and_refuses_what_is_too_large_or_does_not_converge(monkeypatch):
    frame, solver, _ = shaken(isolated(STEEL), [noise(1, seconds=0.5)])
    calls = []

    def progress(fraction):
        calls.append(fraction)
        if fraction > 0.2:
            raise Cancelled

    with pytest.raises(Cancelled):
        analyse_history(frame, solver, HistorySettings(), [noise(1)], progress=progress)
    assert calls[-1] < 0.23
    with pytest.raises(InputError, match="limits of size"):
        analyse_history(frame, solver, HistorySettings(step=0.0005), [noise(1, seconds=200)] * 30)
    monkeypatch.setattr(stepping, "_MOST_ITERATIONS", 1)
    with pytest.raises(InputError, match="did not converge at"):
        analyse_history(frame, solver, HistorySettings(), [noise(1, 0.5)])


def test_the_spectrum_gives_rubber_its_damping():
    project = isolated(RUBBER | {"stiffness": 10_000})
    frame = analyse_frame(Layout(project, project.viaduct), (1.0, 1.0))
    in_rubber = 1 / (1 + 20_000 / (stiffness(8) / 2))
    whole = float(frame.spectrum.displacement(frame.periods[0], np.sqrt(10 / (10 + 10 * in_rubber))))
    assert frame.device_movements[0, 0] == pytest.approx(in_rubber * whole, rel=0.02)


def test_unequal_damping_correlates_modes_as_white_noise_does():
    periods, ratios, w = np.array([1.0, 0.7]), np.array([0.15, 0.03]), np.linspace(0, 200, 200_001)[:, None]
    H = 1 / ((2 * np.pi / periods) ** 2 - w**2 + 4j * np.pi * ratios * w / periods)
    products = (H.conj().T @ H).real
    assert correlation(periods, 100 * ratios) == pytest.approx(
        products / np.sqrt(np.outer(*[products.diagonal()] * 2)), rel=1e-3
    )
