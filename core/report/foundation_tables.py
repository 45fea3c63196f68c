"""The result tables of foundations. Their ids and column keys are public: add to them, change none."""

import math
from collections.abc import Callable

import numpy as np

from pierwright.core.checks.foundations.foundation import FoundationResult
from pierwright.core.checks.foundations.resistances import resistance_at
from pierwright.core.language import N_, tr
from pierwright.core.model.forces import LimitState
from pierwright.core.report.table import Column, Table

_FIGURES = (
    ("piles", N_("Piles"), "", 0),
    ("diameter_m", "D", "m", 2),
    ("length_m", "L", "m", 1),
    ("shortest_length_m", N_("Shortest L"), "m", 1),
    ("efficiency", N_("Efficiency"), "", 4),
    ("alpha_m", N_("α, static"), "m", 3),
    ("seismic_alpha_m", N_("α, seismic"), "m", 3),
    ("first_yield_kN", N_("Shear at yield"), "kN", 0),
    ("settlement_mm", N_("Settlement"), "mm", 1),
    ("KZ_kN_m", N_("Vertical spring"), "kN/m", 0),
    ("KH_kN_m", N_("Horizontal spring"), "kN/m", 0),
    ("KHR_kN_rad", N_("Coupling spring"), "kN/rad", 0),
    ("KRL_kNm_rad", N_("Rocking spring, L"), "kNm/rad", 0),
    ("KRT_kNm_rad", N_("Rocking spring, T"), "kNm/rad", 0),
    ("lateral_displacement_mm", N_("Lateral displacement"), "mm", 1),
)


def figures_table(result: FoundationResult) -> Table:
    """One row."""
    values = {key: value if math.isfinite(value) else math.nan for key, value in result.figures.items()}
    foundation = result.plan.foundation
    columns = [
        Column(key, label, np.array([values.get(key, math.nan)]), unit, decimals)
        for key, label, unit, decimals in _FIGURES
    ]
    return Table(
        "foundations",
        tr("Foundations"),
        [Column("foundation", N_("Foundation"), [foundation.name or foundation.id]), *columns],
    )


def figures_listed(result: FoundationResult) -> Table:
    """For people: the figures that exist, one to a row."""
    found = [column for column in figures_table(result).columns[1:] if column.text(0)]
    columns = [
        Column("quantity", N_("Quantity"), [tr(column.label) for column in found]),
        Column("value", N_("Value"), [column.text(0) for column in found]),
        Column("unit", N_("Unit"), [column.unit for column in found]),
    ]
    return Table("figures", tr("Results"), columns)


def pile_forces_table(result: FoundationResult) -> Table:
    """Nmin is the most compressed pile. A footing has no rows."""
    loads, matrix = result.loads, result.forces.matrix
    axial, count = loads.each.axial if loads else np.empty((0, 1)), len(matrix.names) if loads else 0
    shear, moment = (loads.shear, loads.moment) if loads else np.empty((2, 0))
    columns = [
        Column("combination", N_("Combination"), matrix.names[:count]),
        Column("Nmin_kN", "Nmin", axial.min(axis=1), "kN", 0),
        Column("Nmax_kN", "Nmax", axial.max(axis=1), "kN", 0),
        Column("Vmax_kN", "Vmax", shear, "kN", 0),
        Column("Mmax_kNm", "Mmax", moment, "kNm", 0),
        Column("pile_of_Nmin", N_("Pile of Nmin"), axial.argmin(axis=1) + 1, decimals=0),
        Column("pile_of_Nmax", N_("Pile of Nmax"), axial.argmax(axis=1) + 1, decimals=0),
        Column("limit_state", N_("Limit state"), matrix.limit_states[:count]),
    ]
    return Table("pile-forces", tr("Forces in the piles"), columns)


def resistance_table(result: FoundationResult) -> Table:
    lengths = result.axial.lengths if result.axial else np.empty(0)
    static, seismic = (
        [resistance_at(result.plan, length, flag) for length in lengths.tolist()] for flag in (False, True)
    )
    values = np.array(
        [
            (a.compression.value, b.compression.value, a.tension.value, a.shaft.value)
            for a, b in zip(static, seismic, strict=True)
        ]
    )
    names = (
        *(("compression_kN", N_("Compression")), ("seismic_compression_kN", N_("Seismic compression"))),
        *(("tension_kN", N_("Tension")), ("shaft_kN", N_("Limit shaft resistance"))),
    )
    by_name = zip(names, values.reshape(-1, 4).T, strict=True)
    columns = [
        Column("length_m", "L", lengths, "m", 1),
        *(Column(key, label, v, "kN", 0) for (key, label), v in by_name),
    ]
    table = Table("pile-resistance", tr("Resistance against length"), columns)
    return table.with_rows(np.flatnonzero(np.isfinite(columns[1].values)))


def lateral_table(result: FoundationResult) -> Table:
    """The mean pile under the greatest static and seismic shear."""
    found = sorted(result.loads.deflected.items()) if result.loads else []

    def joined(name: str) -> np.ndarray:
        return np.concatenate([np.empty(0), *(getattr(shape, name) for _, shape in found)])

    states = [LimitState.SEISMIC if seismic else LimitState.ULS for seismic, shape in found for _ in shape.depths]
    columns = [
        Column("limit_state", N_("Limit state"), states),
        Column("depth_m", "z", joined("depths"), "m", 2),
        Column("deflection_mm", "y", 1000 * joined("deflection"), "mm", 2),
        Column("M_kNm", "M", joined("moment"), "kNm", 0),
        Column("V_kN", "V", joined("shear"), "kN", 0),
        Column("pressure_kN_m", "p", joined("pressure"), "kN/m", 1),
        Column("spring_kN_m2", "p / y", joined("springs"), "kN/m²", 0),
    ]
    return Table("pile-lateral", tr("The pile under shear"), columns)


BY_FOUNDATION: dict[str, Callable[[FoundationResult], Table]] = {
    "foundations": figures_table,
    "pile-forces": pile_forces_table,
    "pile-resistance": resistance_table,
    "pile-lateral": lateral_table,
}
