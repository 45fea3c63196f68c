"""Speed of the time history, against OpenSeesPy on the same model: python tests/benchmarks/time_history.py

It fails if a group costs more than a fiftieth of OpenSeesPy's, if the peaks differ by 2 %, or if the whole study of the
example takes 30 s or 1 GB.
"""

import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

sys.path.remove(str(Path(__file__).parent))  # its viaduct.py would hide the package of that name
sys.path.append(str(Path(__file__).parents[1]))
from benchmarks.frame import build_in_opensees, timed
from history.shaken import reference_motion, shaken

from pierwright.core.files.examples import load_example
from pierwright.core.model.project_variants import applied

RAYLEIGH, GROUPS = {"damping": "rayleigh", "long_period": 1.2, "short_period": 0.2}, 7
STUDY = """
import resource
from pierwright.core.checks.project import check_project
from pierwright.core.files.examples import load_example
from pierwright.core.model.project_variants import applied
assert check_project(applied(load_example("existing-viaduct"), "retrofit").project).viaduct.study
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000)
"""


def theirs(frame, group):
    """The peak movement of each row of devices."""
    s, rows = frame.structure, []
    springs = s.springs
    of_devices = {spring for placed in frame.devices for spring in placed.springs}
    s.springs = [spring for n, spring in enumerate(springs) if n not in of_devices]
    add_node = build_in_opensees(s)
    s.springs = springs
    for tag, placed in enumerate(frame.devices, start=100_000):
        (start, end, place, _), device, count = springs[placed.springs[0]], placed.row.device, placed.row.count
        ops.uniaxialMaterial(
            "Steel01", tag, count * device.yield_force, count * device.stiffness, device.hardening / device.stiffness
        )
        nodes = add_node(place.origin, start), add_node(place.origin, end)
        ops.element("zeroLength", tag, *nodes, "-mat", tag, "-dir", placed.axis + 1)
        rows.append(tag)
    ops.rayleigh(0.448799, 0.0, 0.00272837, 0.0)
    for way in (1, 2):
        ops.timeSeries("Path", way, "-dt", group.step, "-values", *(9.81 * group.accelerations[:, way - 1]))
        ops.pattern("UniformExcitation", way, way, "-accel", way)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")  # its fastest here: a band solver takes thirty times as long
    ops.test("NormDispIncr", 1e-8, 50)
    ops.algorithm("Newton")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    moved = []
    for _ in group.accelerations[1:]:
        assert ops.analyze(1, group.step) == 0
        moved.append([ops.eleResponse(tag, "deformation")[0] for tag in rows])
    return np.abs(moved).max(axis=0)


def main():
    project, group = applied(load_example("existing-viaduct"), "retrofit").project, reference_motion()
    our_time, (frame, _, history) = timed(lambda: shaken(project, [group] * GROUPS, step=0.01, **RAYLEIGH), 3)
    their_time, peaks = timed(lambda: theirs(frame, group), 1)
    ratio, apart = their_time / (our_time / GROUPS), np.abs(history.peaks(history.device_movement)[0] / peaks - 1).max()
    print(
        f"{GROUPS} groups: {our_time:.2f} s; OpenSeesPy {their_time:.1f} s each, {ratio:.0f} times; {apart:.0e} apart"
    )

    start = time.perf_counter()
    memory = float(subprocess.run([sys.executable, "-c", STUDY], capture_output=True, text=True, check=True).stdout)
    seconds = time.perf_counter() - start
    print(f"The whole study, in a new process: {seconds:.1f} s, {memory:.0f} MB")
    return int(ratio < 50 or apart > 0.02 or seconds > 30 or memory > 1000)


if __name__ == "__main__":
    sys.exit(main())
