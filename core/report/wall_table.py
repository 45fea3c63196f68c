"""The table `walls`: each wall of a section in the row that uses it most in shear and torsion."""

import numpy as np

from pierwright.core.checks.records import Verdict
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.wall_uses import wall_uses
from pierwright.core.language import N_, tr
from pierwright.core.report.table import Column, Table


def walls_table(result: SectionResult | None) -> Table:
    """Empty without a result, and where no row has a shear or a torque."""
    uses = wall_uses(result) if result else []
    combinations = [result.section.forces.names[use.row] for use in uses] if result else []

    def figures(key: str, label: str, name: str, unit: str = "", decimals: int = 2) -> Column:
        return Column(key, label, np.array([getattr(use, name) for use in uses], float), unit, decimals)

    x, y = np.array([use.middle for use in uses]).reshape(-1, 2).T
    columns = [
        Column("wall", N_("Wall"), [use.name for use in uses]),
        Column("combination", N_("Combination"), combinations),
        Column("cs", "cs", np.array([use.cs for use in uses], float), is_factor=True),
        Column("verdict", N_("Verdict"), [Verdict.PASS if use.cs >= 1 else Verdict.FAIL for use in uses]),
        figures("thickness_m", "bw", "thickness", "m"),
        figures("length_m", "l", "length", "m"),
        figures("lever_arm_m", "z", "lever_arm", "m"),
        figures("stirrups_mm2_m", "Asw/s", "steel", "mm²/m", 0),
        figures("shear_flow_kN_m", "qV", "shear_flow", "kN/m", 0),
        figures("torsion_flow_kN_m", "qT", "torsion_flow", "kN/m", 0),
        figures("cot_theta", "cot θ", "cot_theta"),
        Column("x_m", "x", x, "m", 2),
        Column("y_m", "y", y, "m", 2),
    ]
    return Table("walls", tr("Shear and torsion by wall"), columns)
