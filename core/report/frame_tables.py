"""The result tables of the frame. Their ids and column keys are public: add to them, change none."""

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.frame.results import CASES, SPECTRUM_CASES, FrameResult
from pierwright.core.language import N_, tr
from pierwright.core.model.forces import COMPONENTS, UNITS
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.report.table import Column, Table


def _mode_columns(frame: FrameResult, times: int = 1) -> list[Column]:
    return [
        Column("mode", N_("Mode"), np.tile(np.arange(1, len(frame.periods) + 1), times), decimals=0),
        Column("period_s", "T", np.tile(frame.periods, times), "s", 4),
    ]


def force_columns(forces: Floats) -> list[Column]:
    named = zip(COMPONENTS, UNITS, forces.reshape(-1, 6).T, strict=True)
    return [Column(f"{name}_{unit}", name, values, unit, 1, translated=False) for name, unit, values in named]


def _case_columns(frame: FrameResult, viaduct: Viaduct, cases: tuple[str, ...]) -> list[Column]:
    return [
        Column("pier", N_("Pier"), [viaduct.support[n].name for n in frame.piers for _ in cases]),
        Column("case", N_("Load case"), cases * len(frame.piers)),
    ]


def modes_table(frame: FrameResult) -> Table:
    columns, ratios = _mode_columns(frame), frame.mass_ratios
    for key, label, values in (("mass_ratio", "M", ratios), ("sum", "ΣM", ratios.cumsum(axis=0))):
        columns += [
            Column(f"{key}_{axis}", f"{label}{axis}", values[:, n], decimals=4, translated=False)
            for n, axis in enumerate("XYZ")
        ]
    return Table("modes", tr("Modes"), columns)


def spectrum_forces_table(frame: FrameResult, viaduct: Viaduct) -> Table:
    """At the base of each pier; for a bent, the resultant of its columns."""
    forces = np.array([pier.total[case][pier.base] for pier in frame.piers.values() for case in CASES])
    return Table("spectrum-forces", tr("Base forces"), [*_case_columns(frame, viaduct, CASES), *force_columns(forces)])


def contributions_table(frame: FrameResult, position: int) -> Table:
    """The signed base forces of one pier in each mode."""
    columns = [
        Column("case", N_("Load case"), [case for case in SPECTRUM_CASES for _ in frame.periods]),
        *_mode_columns(frame, len(SPECTRUM_CASES)),
        Column("Sd_g", "Sd", frame.ordinates.T.ravel(), "g", 3, translated=False),
        *force_columns(frame.piers[position].modal_base.transpose(1, 0, 2)),
    ]
    return Table("mode-contributions", tr("Contribution of each mode"), columns)


def displacements_table(frame: FrameResult, viaduct: Viaduct) -> Table:
    """Of the top of each pier under the design spectrum, before the factor μd."""
    moved = 1000 * np.array([pier.displacements for pier in frame.piers.values()]).reshape(-1, 2)
    columns = [Column(f"d{way}_mm", f"dEe,{way}", moved[:, n], "mm", 1, translated=False) for n, way in enumerate("LT")]
    title = tr("Displacements of the tops, before μd")
    return Table("spectrum-displacements", title, [*_case_columns(frame, viaduct, SPECTRUM_CASES), *columns])
