"""The result tables of sections. Their ids and column keys are public: add to them, change none."""

import math
from collections.abc import Callable, Collection, Sequence

import numpy as np

from pierwright.core.checks.ductility import curve_loading, curve_terms
from pierwright.core.checks.records import Check, CheckRecord
from pierwright.core.checks.results import SectionResult
from pierwright.core.citation import unconfirmed_texts
from pierwright.core.components import SHEARS_AND_TORQUE
from pierwright.core.language import N_, Message, tr
from pierwright.core.model.forces import COLUMN_KEYS, COMPONENTS, ULTIMATE_STATES, UNITS, ForceTable
from pierwright.core.report.jacket_tables import section_jacket_table
from pierwright.core.report.table import Column, Table
from pierwright.core.report.wall_table import walls_table
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.curvature import moment_curvature
from pierwright.core.working import Step

_SHEAR_FACTORS = (
    (Check.SHEAR_L, N_("cs VL")),
    (Check.SHEAR_T, N_("cs VT")),
    (Check.SHEAR_RESULTANT, N_("cs V")),
    (Check.TORSION, N_("cs T+V")),
    (Check.BENDING_WITH_TORSION, N_("cs M+V+T")),
)


def force_columns(forces: ForceTable) -> list[Column]:
    """The name, the limit state, then the six forces."""
    return [
        Column("combination", N_("Combination"), forces.names),
        Column("limit_state", N_("Limit state"), forces.limit_states),
        *(
            Column(key, name, forces.column(name), unit, 0)
            for key, name, unit in zip(COLUMN_KEYS, COMPONENTS, UNITS, strict=True)
        ),
    ]


def rows_table(result: SectionResult, *, every_column: bool = False) -> Table:
    """One row per force row. The columns for shear appear where there are stirrups or shear forces."""
    forces, stresses = result.section.forces, result.stresses.T
    name, state, N, VL, VT, T, ML, MT = force_columns(forces)
    columns = [
        *(name, state, N, ML, MT),
        Column("cs_bending", N_("cs, N fixed"), result.factors(Check.BENDING), is_factor=True),
        Column("cs_proportional", N_("cs, proport."), result.factors(Check.PROPORTIONAL), is_factor=True),
        Column("sigma_c_MPa", "σc", stresses[0], "MPa", 2),
        Column("sigma_s_min_MPa", "σs,min", stresses[1], "MPa", 1),
        Column("sigma_s_max_MPa", "σs,max", stresses[2], "MPa", 1),
        Column("wk_mm", "wk", stresses[3], "mm", 3),
        Column("verdict", N_("Verdict"), result.row_verdicts),
        Column("cs", "cs", result.row_factors, is_factor=True),
        Column("governing_check", N_("Governing check"), result.row_checks),
        Column("cs_minimum_eccentricity", N_("cs, e min"), result.factors(Check.ECCENTRICITY), is_factor=True),
        Column("sigma_c_uncracked_MPa", "σc,I", stresses[4], "MPa", 2),
        Column("sigma_ct_uncracked_MPa", "σct,I", stresses[5], "MPa", 2),
    ]
    if every_column or result.section.stirrups or forces.values[:, SHEARS_AND_TORQUE].any():
        columns += [VL, VT, T]
        columns += [
            Column(f"cs_{check}", label, result.factors(check), is_factor=True) for check, label in _SHEAR_FACTORS
        ]
    return Table("rows", tr("Checks by combination"), columns)


def result_columns(result: SectionResult | None, rows: int) -> list[Column]:
    """The columns of `rows_table` that are not forces, the verdict first. Without a result they are blank."""
    if result is None:
        return [Column("verdict", N_("Verdict"), [None] * rows)]
    columns = [c for c in rows_table(result).columns if c.key not in ("combination", "limit_state", *COLUMN_KEYS)]
    first = ("cs", "verdict", "cs_bending", "cs_proportional")
    return sorted(columns, key=lambda column: first.index(column.key) if column.key in first else len(first))


def records_table(records: Sequence[CheckRecord], confirmed: Collection[str] = ()) -> Table:
    """One row for each record. `confirmed` holds the ids of the unread values that the engineer has confirmed."""

    def numbers(name: str) -> np.ndarray:
        return np.array([getattr(record, name) for record in records], dtype=float)

    columns = [
        Column("element", N_("Element"), [record.element for record in records]),
        Column("check", N_("Check"), [record.check for record in records]),
        Column("clause", N_("Clause"), [record.clause.reference for record in records]),
        Column("combination", N_("Combination"), [record.combination for record in records]),
        Column("demand", N_("Demand"), numbers("demand")),
        Column("capacity", N_("Capacity"), numbers("capacity")),
        Column("unit", N_("Unit"), [record.unit for record in records]),
        Column("cs", "cs", numbers("cs"), is_factor=True),
        Column("verdict", N_("Verdict"), [record.verdict for record in records]),
        Column("remark", N_("Remark"), [record.remark for record in records]),
        Column(
            "unconfirmed", N_("Unconfirmed values"), [" ".join(unconfirmed_texts(r.notes, confirmed)) for r in records]
        ),
        Column("level", N_("Place"), [record.level for record in records]),
    ]
    return Table("checks", tr("Governing checks"), columns)


def steps_table(table_id: str, title: str, steps: Sequence[Step]) -> Table:
    columns = [
        Column("symbol", N_("Symbol"), [step.symbol for step in steps]),
        Column("quantity", N_("Quantity"), [str(step.meaning) for step in steps]),
        Column("formula", N_("Formula"), [step.formula_text for step in steps]),
        Column("value", N_("Value"), np.array([step.value for step in steps], dtype=float)),
        Column("unit", N_("Unit"), [step.unit for step in steps]),
    ]
    return Table(table_id, title, columns)


def properties_table(built: BuiltSection) -> Table:
    """Empty for a section whose concrete is not valid."""
    sound = not built.geometry.problems
    area, (x, y), ((xx, xy), (_, yy)) = (math.nan, np.full(2, math.nan), np.full((2, 2), math.nan))
    if sound:
        properties = built.geometry.properties
        area, (x, y), ((xx, xy), (_, yy)) = properties.area, properties.centroid, properties.inertia
    steel = float(built.bars.areas.sum())
    rows = (
        ("area_m2", "Ac", area, "m²", 4),
        ("holes", N_("Voids"), built.geometry.void_count if sound else 0, "", 0),
        ("bars", N_("Bars"), built.bars.count, "", 0),
        ("steel_area_mm2", "As", 1e6 * steel, "mm²", 0),
        ("steel_ratio_percent", "As/Ac", 100 * steel / area, "%", 2),
        ("centroid_x_m", "xG", x, "m", 3),
        ("centroid_y_m", "yG", y, "m", 3),
        ("inertia_L_m4", "IL", xx, "m⁴", None),
        ("inertia_T_m4", "IT", yy, "m⁴", None),
        ("inertia_LT_m4", "ILT", 0.0 if abs(xy) < 1e-9 * (xx + yy) else xy, "m⁴", None),
    )
    columns = [Column(key, label, np.array([value]), unit, decimals) for key, label, value, unit, decimals in rows]
    return Table("properties", tr("Section properties"), columns)


def curve_row(result: SectionResult) -> int | None:
    """The force row whose moment-curvature is shown unless another is picked: the one that governs in bending."""
    rows = result.section.forces.rows_in(*ULTIMATE_STATES)
    factors = np.nan_to_num(result.factors(Check.PROPORTIONAL)[rows], nan=np.inf)
    return int(rows[factors.argmin()]) if len(rows) else None


def ductility_steps(result: SectionResult, row: int | None) -> list[Step]:
    loading = curve_loading(result.section, row)
    curve = result.built.problems[0].text if result.built.problems else moment_curvature(result.built, *loading)
    return [term.step(0) for term in curve_terms([loading], [curve])]


def _ductility_table(result: SectionResult) -> Table:
    keys = (
        *("N_kN", "direction_deg", "first_yield_curvature_per_km", "first_yield_moment_kNm", "resistance_kNm"),
        *("yield_curvature_per_km", "ultimate_curvature_per_km", "ductility"),
    )
    steps = ductility_steps(result, curve_row(result))
    columns = [
        Column(key, step.symbol, np.array([step.value]), step.unit) for key, step in zip(keys, steps, strict=True)
    ]
    return Table("ductility", tr("Curvature ductility"), columns)


def _curve_table(result: SectionResult) -> Table:
    loading = curve_loading(result.section, curve_row(result))
    curve = None if result.built.problems else moment_curvature(result.built, *loading)
    points = np.empty((2, 0)) if curve is None or isinstance(curve, Message) else (curve.curvatures, curve.moments)
    columns = [
        Column("N_kN", "N", np.full(len(points[0]), loading[0]), "kN", 0),
        Column("direction_deg", "α", np.full(len(points[0]), math.degrees(loading[1])), "°", 1),
        Column("curvature_per_km", "φ", 1000 * points[0], "1/km"),
        Column("M_kNm", "M", points[1], "kNm", 0),
    ]
    return Table("moment-curvature", tr("Moment-curvature"), columns)


BY_SECTION: dict[str, Callable[[SectionResult], Table]] = {
    "rows": lambda result: rows_table(result, every_column=True),
    "properties": lambda result: properties_table(result.built),
    "ductility": _ductility_table,
    "moment-curvature": _curve_table,
    "jacket": section_jacket_table,
    "walls": walls_table,
}
