"""Speed of the designer, against trying every layout by weight: python tests/benchmarks/designer.py

It fails if the two find different weights, or if the railway pier takes 5 s from the command to the proposal.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.remove(str(Path(__file__).parent))  # its viaduct.py would hide the package of that name
sys.path.append(str(Path(__file__).parents[1]))
from design.test_design_in_use import FORCES
from design.test_section_design import by_exhaustion, random_column

from pierwright.core.design.run import design
from support import REFERENCE

CASES, LONGEST = 9, 5.0


def by_search(project):
    return next((each.weight for each in design(project, ("section", 0)).candidates), None)


def timed(method):
    start = time.process_time()
    weights = [method(random_column(seed)) for seed in range(CASES)]
    return weights, time.process_time() - start


def railway_pier(at_peak_moment):
    with tempfile.TemporaryDirectory() as folder:
        file, member = Path(folder, "pier.toml"), "\n[member]\nat_peak_moment = true\n" * at_peak_moment
        file.write_text((REFERENCE / "rail-pier.toml").read_text(encoding="utf-8") + member, encoding="utf-8")
        start = time.perf_counter()
        subprocess.run(
            [sys.executable, "-m", "pierwright.app", "design", file, FORCES], check=True, capture_output=True
        )
        return time.perf_counter() - start


if __name__ == "__main__":
    whole = min(railway_pier(True) for _ in range(3))
    print(f"The railway pier at its base, in a new process: {whole:.1f} s; with the shift: {railway_pier(False):.1f} s")
    (found, ours), (lightest, theirs) = timed(by_search), timed(by_exhaustion)
    print(f"{CASES} columns: {ours:.1f} s; every layout by weight: {theirs:.1f} s, {theirs / ours:.1f} times")
    print("The same weights" if found == lightest else "The weights differ")
    sys.exit(found != lightest or whole >= LONGEST)
