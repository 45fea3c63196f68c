"""The result tables of a time history. Their ids and column keys are public: add to them, change none."""

from collections.abc import Callable, Sequence

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.device_service import row_level
from pierwright.core.checks.history.groups import ByGroup
from pierwright.core.checks.history.study import Study
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.codes.ch7_seismic.history import design_value
from pierwright.core.errors import InputError
from pierwright.core.history.results import ENERGIES, Gauge
from pierwright.core.language import N_, message, tr
from pierwright.core.limits import MAX_ROWS
from pierwright.core.model.site import SeismicState
from pierwright.core.naming import Named
from pierwright.core.report.frame_tables import force_columns
from pierwright.core.report.section_tables import records_table
from pierwright.core.report.table import Column, Table


def study_of(result: ViaductResult) -> Study:
    if result.study is None:
        raise InputError(result.analysis_fault or tr("the viaduct has no time history"))
    return result.study


def _supports(result: ViaductResult, positions: Sequence[int]) -> Column:
    return Column("pier", N_("Support"), [result.viaduct.support[n].name for n in positions])


def _numbers(key: str, label: str, values: Sequence[float] | Floats, unit: str = "", decimals: int = 1) -> Column:
    return Column(key, label, np.array(values, dtype=float), unit, decimals)


def history_checks_table(result: ViaductResult) -> Table:
    """By the code's rule, with the worst single group beside it."""
    checks = study_of(result).checks()
    table = records_table([check.record() for _, check in checks])
    columns = [
        _supports(result, [n for n, _ in checks]),
        *table.with_columns(("level", "check", "verdict", "cs")).columns,
        Column(
            "cs_worst", N_("cs, worst group"), np.array([c.factors[c.worst_group] for _, c in checks]), is_factor=True
        ),
        Column("worst_group", N_("Worst group"), [check.names[check.worst_group] for _, check in checks]),
        *table.with_columns(("combination", "demand", "capacity", "unit", "clause", "remark")).columns,
    ]
    return Table("history-checks", tr("Checks of the time history"), columns)


def by_group_table(result: ViaductResult, checks: Sequence[tuple[int, ByGroup]]) -> Table:
    """The worst instant of each check in each group, with the forces that act together then."""
    rows = [
        (n, check, name, worst)
        for n, check in checks
        for name, worst in zip(check.names, check.each, strict=True)
        if worst
    ]
    forces = [np.full(6, np.nan) if worst.forces is None else worst.forces for *_, worst in rows]
    columns = [
        _supports(result, [row[0] for row in rows]),
        Column("level", N_("Level"), [row[1].level for row in rows]),
        Column("check", N_("Check"), [row[1].check for row in rows]),
        Column("group", N_("Group"), [row[2] for row in rows]),
        Column("cs", "cs", np.array([row[3].cs for row in rows]), is_factor=True),
        _numbers("time_s", "t", [row[3].time for row in rows], "s", 3),
        *force_columns(np.array(forces)),
    ]
    return Table("history-forces", tr("Simultaneous forces at the worst instants"), columns)


def peaks_table(result: ViaductResult) -> Table:
    """Of the earthquake alone at SLV, at the base and the top of each pier. They do not act together."""
    study = study_of(result)
    history, found = study.history, []
    for in_time in study.piers.values():
        influence = np.vstack([in_time.influence.forces[in_time.body.base], 1000 * in_time.influence.top])
        peaks = history.peaks(influence)
        found += [*peaks, design_value(peaks)]
    names, values = [*history.names, Named("design", message("design"))], np.array(found).reshape(-1, 8)
    columns = [
        _supports(result, [n for n in study.piers for _ in names]),
        Column("group", N_("Group"), names * len(study.piers)),
        *force_columns(values[:, :6]),
        *(_numbers(f"d{way}_mm", f"d{way}", values[:, 6 + n], "mm") for n, way in enumerate("LT")),
    ]
    return Table("history-peaks", tr("Peaks at the bases, without the weights"), columns)


def devices_table(result: ViaductResult) -> Table:
    history = study_of(result).history
    rows = [(n, state) for n in range(len(history.devices)) for state in SeismicState if state in history.extremes]
    travels, forces = (
        [getattr(history.extremes[state], name)[:, n] for n, state in rows] for name in ("travel", "force")
    )
    placed = [history.devices[n] for n, _ in rows]
    columns = [
        _supports(result, [each.row.position for each in placed]),
        Column("device", N_("Device"), [row_level(each.row, each.joint) for each in placed]),
        Column("limit_state", N_("Limit state"), [state for _, state in rows]),
        _numbers("movement_mm", N_("Movement"), [1000 * float(design_value(each)) for each in travels], "mm"),
        _numbers("movement_worst_mm", N_("In the worst group"), [1000 * each.max() for each in travels], "mm"),
        _numbers("force_kN", N_("Force"), [float(design_value(each)) for each in forces], "kN", 0),
        _numbers("force_worst_kN", N_("In the worst group"), [each.max() for each in forces], "kN", 0),
    ]
    return Table("history-devices", tr("Peaks of one device"), columns)


def _place(gauge: Gauge) -> Named:
    if gauge.side:
        return Named(f"seat-{gauge.side.value}", message("deck on its seat, {side}", side=gauge.side.label))
    if gauge.joint:
        return Named(f"half-joint-{gauge.joint}", message("half joint {n}", n=gauge.joint))
    return Named("joint", message("expansion joint"))


def movements_table(result: ViaductResult) -> Table:
    """Relative movements of a tenth of a millimetre or more. A joint closes in the negative sense."""
    history = study_of(result).history
    rows = [
        (gauge, state, -1000 * extremes.least[:, n], 1000 * extremes.most[:, n])
        for n, gauge in sorted(enumerate(history.gauges), key=lambda pair: pair[1].position)
        for state, extremes in history.extremes.items()
        if state is not SeismicState.SLD and history.peak_movement(gauge, SeismicState.SLV).max() >= 1e-4
    ]
    columns = [
        _supports(result, [row[0].position for row in rows]),
        Column("place", N_("Place"), [_place(row[0]) for row in rows]),
        Column("direction", N_("Direction"), [row[0].direction.value for row in rows]),
        Column("limit_state", N_("Limit state"), [row[1] for row in rows]),
        _numbers("least_mm", N_("Least, or closing"), [-float(design_value(row[2])) for row in rows], "mm"),
        _numbers("most_mm", N_("Most, or opening"), [float(design_value(row[3])) for row in rows], "mm"),
        _numbers("worst_mm", N_("In the worst group"), [np.max(row[2:]) for row in rows], "mm"),
    ]
    return Table("history-movements", tr("Movements of the seats and joints"), columns)


def energy_table(result: ViaductResult) -> Table:
    """At the end of each group at SLV."""
    history = study_of(result).history
    ends = np.array([history.energies[n, length - 1] for n, length in enumerate(history.lengths)], dtype=float)
    columns = [
        Column("group", N_("Group"), list(history.names)),
        *(_numbers(f"{key}_kJ", label, ends[:, n], "kJ", 0) for n, (key, label) in enumerate(ENERGIES.items())),
        _numbers("error_percent", N_("Greatest imbalance"), 100 * history.energy_errors, "%", 4),
    ]
    return Table("history-energy", tr("Energy balance"), columns)


def _by_step(result: ViaductResult, influences: Sequence[tuple[int, Floats]]) -> tuple[list[Column], Floats]:
    history = study_of(result).history
    if (steps := sum(history.lengths)) * len(influences) > MAX_ROWS:
        raise InputError(tr("a force table may have at most {limit} rows", limit=MAX_ROWS))
    groups = range(len(history.names))
    names = [name for name, length in zip(history.names, history.lengths, strict=True) for _ in range(length)]
    columns = [
        _supports(result, [n for n, _ in influences for _ in range(steps)]),
        Column("group", N_("Group"), names * len(influences)),
        _numbers(
            "time_s", "t", np.tile(np.concatenate([history.times(g) for g in groups]), len(influences)).round(9), "s", 3
        ),
    ]
    return columns, np.concatenate([history.history(influence, g) for _, influence in influences for g in groups])


def steps_table(result: ViaductResult) -> Table:
    """The earthquake alone at the base of each pier, step by step."""
    piers = study_of(result).piers
    if not piers:
        raise InputError(tr("the viaduct has no piers"))
    columns, forces = _by_step(result, [(n, each.influence.forces[each.body.base]) for n, each in piers.items()])
    return Table("history-steps", tr("Base forces at every step"), [*columns, *force_columns(forces)])


def loops_table(result: ViaductResult) -> Table:
    history = study_of(result).history
    if not history.devices:
        raise InputError(tr("the viaduct has no devices"))
    pairs = np.stack([1000 * history.device_movement, history.device_force], axis=1)
    columns, values = _by_step(result, [(each.row.position, pairs[n]) for n, each in enumerate(history.devices)])
    names = [row_level(each.row, each.joint) for each in history.devices]
    columns.insert(1, Column("device", N_("Device"), [name for name in names for _ in range(sum(history.lengths))]))
    columns += [
        _numbers("movement_mm", N_("Movement"), values[:, 0], "mm"),
        _numbers("force_kN", N_("Force"), values[:, 1], "kN"),
    ]
    return Table("history-loops", tr("Devices at every step"), columns)


HISTORY_TABLES: dict[str, tuple[str, Callable[[ViaductResult], Table]]] = {
    "history-checks": (N_("Checks of the time history"), history_checks_table),
    "history-forces": (
        N_("Simultaneous forces at the worst instants"),
        lambda result: by_group_table(result, study_of(result).checks()),
    ),
    "history-peaks": (N_("Peaks at the bases, without the weights"), peaks_table),
    "history-devices": (N_("Peaks of one device"), devices_table),
    "history-movements": (N_("Movements of the seats and joints"), movements_table),
    "history-energy": (N_("Energy balance"), energy_table),
    "history-steps": (N_("Base forces at every step"), steps_table),
    "history-loops": (N_("Devices at every step"), loops_table),
}
