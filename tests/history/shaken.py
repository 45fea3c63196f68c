"""Small bridges and plain motions for the tests of the time history."""

import numpy as np
from viaduct.bridges import bridge, with_support

from pierwright.core.frame.building import built_frame, on_one_thread
from pierwright.core.history.analysis import analyse_history
from pierwright.core.model.history import HistorySettings
from pierwright.core.motions.groups import AccelerogramGroup
from pierwright.core.progress import no_progress
from pierwright.core.structure.layout import Layout

STEEL = {"kind": "bilinear", "yield_force": 150, "stiffness": 30_000, "hardening": 600, "travel": 200}


def reference_motion():
    t = np.arange(2501) * 0.01
    window = np.minimum(np.minimum(t / 3, 1), (25 - t) / 10)

    def waves(*pairs):
        return window * sum(size * np.sin(2 * np.pi * t / period) for size, period in pairs)

    x, y = waves((0.04, 1.3), (0.08, 0.65), (0.12, 0.29)), waves((0.06, 1.5), (0.1, 0.7), (0.12, 0.31))
    return AccelerogramGroup("G", 0.01, np.column_stack([x, y, 0 * t]))


def noise(seed, size=0.15, seconds=4.0):
    count = round(seconds / 0.01)
    rough = np.random.default_rng(seed).standard_normal((count + 1, 3))
    smooth = np.column_stack([np.convolve(column, np.hanning(15), "same") for column in rough.T])
    return AccelerogramGroup(f"G{seed}", 0.01, size * smooth / np.abs(smooth).max() * np.hanning(count + 1)[:, None])


def stored(groups):
    """The keys of a viaduct that is shaken by those groups."""
    records = [
        {"id": f"{group.name}{axis}", "step": group.step, "samples": values.tolist()}
        for group in groups
        for axis, values in zip("xyz", group.accelerations.T, strict=True)
    ]
    named = [{"name": group.name} | {axis: f"{group.name}{axis}" for axis in "xyz"} for group in groups]
    return {"motions": {"record": records, "group": named}, "history": {}}


def isolated(*devices, direction="L", **keys):
    """Two spans that run on over one pier, with a row of each device on it."""
    listed = [device | {"id": f"d{n}"} for n, device in enumerate(devices)]
    project = bridge(piers=["fixed"], antiseismic=listed, **keys)
    return with_support(project, 1, mounted=[{"device": d["id"], "direction": direction, "count": 2} for d in listed])


def shaken(project, groups, **settings):
    with on_one_thread():
        frame, solver = built_frame(Layout(project, project.viaduct), no_progress)
        return frame, solver, analyse_history(frame, solver, HistorySettings.new(**settings), groups)
