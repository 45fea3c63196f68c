"""The result tables of a viaduct. Their ids and column keys are public: add to them, change none."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import along_pier
from pierwright.core.actions.hazard import site_spectra, years_of
from pierwright.core.analysis.modal import ModalAnalysis
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.language import N_, tr
from pierwright.core.model.forces import COLUMN_KEYS, COMPONENTS, UNITS, LimitState
from pierwright.core.model.site import Earthquake
from pierwright.core.report.jacket_tables import pier_jackets_table
from pierwright.core.report.section_tables import force_columns, rows_table
from pierwright.core.report.table import Column, Table, stacked
from pierwright.core.report.wall_table import walls_table


def piers_table(result: ViaductResult) -> Table:
    """One row for each support that has checks."""
    positions = list(result.records)
    supports, worst = [result.viaduct.support[n] for n in positions], [result.governing_at(n) for n in positions]
    kinds, least = [result.layout.kind_at(n) for n in positions], [result.least_safe_at(n) for n in positions]
    columns = [
        Column("pier", N_("Support"), [support.name for support in supports]),
        Column("type", N_("Pier type"), [(kind.name or kind.id) if kind else "" for kind in kinds]),
        Column("height_m", "H", np.array([support.height for support in supports]), "m", 2),
        Column("verdict", N_("Verdict"), [result.verdict_at(n) for n in positions]),
        Column("cs", "cs", np.array([record.cs if record else np.nan for record in least]), is_factor=True),
        Column("check", N_("Governing check"), [record and record.check for record in least]),
        Column("combination", N_("Combination"), [record.combination if record else "" for record in least]),
        Column("remark", N_("Remark"), [record.reason for record in worst]),
    ]
    return Table("piers", tr("Outcome of each support"), columns)


def _level_columns(result: PierResult, position: int, count: int) -> list[Column]:
    level = result.body.levels[position]
    return [Column("level", N_("Level"), [level.name] * count), Column("z_m", "z", np.full(count, level.z), "m", 2)]


def forces_table(result: PierResult, positions: Sequence[int] | None = None) -> Table:
    """First-order forces. Those under the cap include the overstrength of the foundation."""
    tables = []
    for position in range(len(result.body.levels)) if positions is None else positions:
        forces = result.forces.table(position)
        level, z = _level_columns(result, position, len(forces))
        tables.append(Table("pier-forces", tr("Forces in the pier"), [level, *force_columns(forces), z]))
    return stacked(tables)


def checked_rows_table(result: PierResult) -> Table:
    tables = []
    for position, checked in result.levels.items():
        table = rows_table(checked, every_column=True)
        tables.append(
            replace(table, id="pier-rows", columns=[_level_columns(result, position, len(table))[0], *table.columns])
        )
    return stacked(tables)


def cases_table(result: PierResult) -> Table:
    """Characteristic values at the base."""
    cases = result.forces.cases
    forces = np.round([along_pier(result.pier, case)[result.body.base] for case in cases], 6).T + 0.0
    columns = [
        Column("case", N_("Load case"), [case.name for case in cases]),
        Column("description", N_("Description"), [str(case.description) for case in cases]),
        *(
            Column(key, label, values, unit, 0)
            for key, label, values, unit in zip(COLUMN_KEYS, COMPONENTS, forces, UNITS, strict=True)
        ),
        Column("kind", N_("Kind"), [case.category for case in cases]),
        Column("clause", N_("Clause"), [case.clause.reference for case in cases]),
    ]
    return Table("load-cases", tr("Load cases at the base"), columns)


def matrix_table(result: PierResult) -> Table:
    """For people: a column for each load case, blank where the factor is zero."""
    matrix = result.forces.matrix
    factors = np.where(matrix.factors == 0, np.nan, matrix.factors).T
    columns = [
        Column("combination", N_("Combination"), matrix.names),
        Column("limit_state", N_("Limit state"), matrix.limit_states),
        Column("traffic_on", N_("Traffic on"), matrix.traffic_on),
        *(
            Column(c.name, c.name, values, translated=False)
            for c, values in zip(result.forces.cases, factors, strict=True)
        ),
    ]
    return Table("matrix", tr("Combinations"), columns)


def factors_table(result: PierResult) -> Table:
    """For programs: the matrix as a list, since piers differ in their load cases."""
    matrix = result.forces.matrix
    rows, places = np.nonzero(matrix.factors)
    columns = [
        Column("combination", N_("Combination"), [matrix.names[row] for row in rows]),
        Column("limit_state", N_("Limit state"), [matrix.limit_states[row] for row in rows]),
        Column("traffic_on", N_("Traffic on"), [matrix.traffic_on[row] for row in rows]),
        Column("case", N_("Load case"), [result.forces.cases[place].name for place in places]),
        Column("factor", N_("Factor"), matrix.factors[rows, places]),
    ]
    return Table("combinations", tr("Combinations"), columns)


def bearings_table(result: PierResult) -> Table:
    """Separate extremes. The seismic ones are those of capacity design."""
    numbers = [number for seat in result.pier.seats for number in seat.numbers]
    kind, states = result.pier.kind, [state for state in LimitState if len(result.forces.rows_in(state))]
    pairs = [(number, state) for number in numbers for state in states]
    forces = [result.on_bearings[result.forces.rows_in(state), number] for number, state in pairs]
    extremes = np.array([[f[:, 2].max(), f[:, 2].min(), *np.abs(f[:, :2]).max(axis=0)] for f in forces]).round(6).T
    bearings = [kind.bearing[number] for number, _ in pairs]
    names = (("FZ_max_kN", "FZ max"), ("FZ_min_kN", "FZ min"), ("FX_kN", "|FX|"), ("FY_kN", "|FY|"))
    columns = [
        Column("bearing", N_("Bearing"), np.array([number + 1 for number, _ in pairs]), decimals=0),
        Column("side", N_("Span"), [bearing.side for bearing in bearings]),
        Column("kind", N_("Kind"), [bearing.kind for bearing in bearings]),
        Column("limit_state", N_("Limit state"), [state for _, state in pairs]),
        *(Column(*name, values, "kN", 0) for name, values in zip(names, extremes, strict=True)),
    ]
    return Table("bearing-forces", tr("Extreme forces on the bearings"), columns)


def oscillators_table(result: PierResult) -> Table:
    directions = result.forces.seismic.directions if result.forces.seismic else ()
    is_modal = isinstance(result.forces.seismic, ModalAnalysis)
    states = (True,) if is_modal else (False, True)
    rows = [(axis, cracked, found) for axis, found in zip("LT", directions, strict=False) for cracked in states]
    responses = [found.cracked if cracked else found.uncracked for _, cracked, found in rows]

    def numbers(name: str, scale: float = 1.0) -> np.ndarray:
        return scale * np.array([getattr(response, name) for response in responses], dtype=float)

    columns = [
        Column("direction", N_("Direction"), [axis for axis, _, _ in rows]),
        Column(
            "stiffness_share", "EI/EI0", numbers("stiffness") / [found.uncracked.stiffness for *_, found in rows], "", 2
        ),
        Column("weight_kN", "W", numbers("weight"), "kN", 0),
        Column("stiffness_kN_m", "K", numbers("stiffness"), "kN/m", 0),
        Column("period_s", "T", numbers("period"), "s", 3),
        Column("q", "q", np.array([found.q for *_, found in rows], dtype=float), "", 2),
        Column("Se_g", "Se", numbers("elastic"), "g", 3),
        Column("Sd_g", "Sd", numbers("design"), "g", 3),
        Column("force_kN", "F", numbers("force"), "kN", 0),
        Column("displacement_mm", "dEd", numbers("displacement", 1000), "mm", 1),
    ]
    if is_modal:  # the pier has no weight or stiffness of its own: the period is that of its main mode
        unknown = ("stiffness_share", "weight_kN", "stiffness_kN_m")
        columns = [replace(c, values=np.full(len(rows), np.nan)) if c.key in unknown else c for c in columns]
    return Table("oscillators", tr("Seismic analysis at SLV"), columns)


def earthquake_table(result: PierResult) -> Table:
    """For people. On the frame, T and Sd are of the main mode, and the force is the base shear of all the modes."""
    table = oscillators_table(result)
    if not isinstance(result.forces.seismic, ModalAnalysis):
        return table
    labels = {"period_s": N_("Period of the main mode"), "force_kN": "V (CQC, 100/30/30)"}
    kept = table.with_columns(("direction", "period_s", "q", "Sd_g", "force_kN", "displacement_mm"))
    return replace(kept, columns=[replace(c, label=labels.get(c.key, c.label)) for c in kept.columns])


def hazard_table(site: Earthquake | None) -> Table:
    """The limit states that have a hazard, on the soil of the site."""
    spectra = site_spectra(site) if site else {}
    values = [
        (years_of(site, state), s.hazard.ag, s.hazard.F0, s.hazard.Tc, s.S, *s.corners, 1000 * s.ground_displacement)
        for state, s in spectra.items()
        if site
    ]
    headings = (
        ("return_period_years", "TR", "a", 0),
        ("ag_g", "ag", "g", 3),
        ("F0", "F0", "", 3),
        ("Tc_star_s", "Tc*", "s", 3),
        ("S", "S", "", 3),
        ("TB_s", "TB", "s", 3),
        ("TC_s", "TC", "s", 3),
        ("TD_s", "TD", "s", 3),
        ("dg_mm", "dg", "mm", 1),
    )
    by_column = np.array(values, dtype=float).reshape(-1, len(headings)).T
    columns = [
        Column(key, label, v, unit, decimals)
        for (key, label, unit, decimals), v in zip(headings, by_column, strict=True)
    ]
    return Table("hazard", tr("Seismic hazard"), [Column("limit_state", N_("Limit state"), list(spectra)), *columns])


def pier_walls_table(result: PierResult) -> Table:
    tables = {n: walls_table(level) for n, level in result.levels.items()}
    parts = [replace(own, columns=[*_level_columns(result, n, len(own)), *own.columns]) for n, own in tables.items()]
    return replace(stacked(parts), id="pier-walls")


BY_PIER: dict[str, Callable[[PierResult], Table]] = {
    "pier-forces": forces_table,
    "pier-rows": checked_rows_table,
    "load-cases": cases_table,
    "combinations": factors_table,
    "bearing-forces": bearings_table,
    "oscillators": oscillators_table,
    "pier-jackets": pier_jackets_table,
    "pier-walls": pier_walls_table,
}
