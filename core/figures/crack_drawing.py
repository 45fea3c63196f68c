"""Where a service row cracks the section most widely."""

import numpy as np

from pierwright.core.checks.records import Check, Verdict
from pierwright.core.checks.results import SectionResult
from pierwright.core.figures.figure import FAILING, WARNING, Marks, Shape
from pierwright.core.language import number, tr

CRACK_CHECKS = (Check.CRACKS_CHARACTERISTIC, Check.CRACKS_FREQUENT, Check.CRACKS_QUASI_PERMANENT)


def crack_shapes(result: SectionResult, row: int) -> list[Shape]:
    """Empty for a row that has no check of cracks, or opens none."""
    for record in result.records_of_row(row):
        steps = {step.symbol: step.value for step in record.working}
        if record.check in CRACK_CHECKS and record.demand > 0 and "x" in steps:
            colour = FAILING if record.verdict is Verdict.FAIL else WARNING
            legend = tr("Widest crack, {width} mm", width=number(record.demand, 3))
            return [Marks(np.array([[steps["x"], steps["y"]]]), colour, "ring", 18, legend=legend)]
    return []
