"""The pictures, tables and method of a span on rubber bearings. Table ids and column keys are public."""

import math
from collections.abc import Iterator

from pierwright.core.checks.elements.span import RubberSpanResult
from pierwright.core.codes.ch5_bridges import road
from pierwright.core.deck.factored_sum import written
from pierwright.core.deck.impact import vehicle_steps
from pierwright.core.deck.rubber_span import SpanAction, SpanActions
from pierwright.core.figures.span_drawing import movement_plot, span_plan
from pierwright.core.language import N_, message, tr
from pierwright.core.report.elements.unit_columns import figures
from pierwright.core.report.elements.view import Listing, Picture, View
from pierwright.core.report.section_tables import steps_table
from pierwright.core.report.table import Column, Table
from pierwright.core.working import Step


def _traffic(actions: SpanActions) -> Iterator[Step]:
    yield Step("nl", message("Notional lanes"), actions.lanes)
    yield Step("q1", message("Load on lane 1"), road.lane_pressure(0) * actions.lane_width, "kN/m")
    yield Step("qi", message("Load on each other lane"), road.lane_pressure(1) * actions.lane_width, "kN/m")
    yield Step("ΣQ", message("All the tandems"), 2 * sum(map(road.axle_load, range(actions.lanes))), "kN")
    yield Step("q3", message("Braking"), actions.braking, "kN", "0.6 (2 Q1k) + 0.10 q1k w1 L ≤ 900")
    yield Step("q3/L", message("Braking per metre"), actions.braking / actions.span.length, "kN/m")


def _wind(actions: SpanActions) -> Iterator[Step]:
    yield Step("qb", message("Velocity pressure"), actions.velocity_pressure, "kN/m²", "ρ v² / 2")
    yield Step("ce", message("Exposure factor"), actions.exposure)
    meanings = message("Wind, unloaded"), message("Wind, with traffic"), message("Wind, with the screen")
    for mark, meaning, (coefficient, load) in zip("0ts", meanings, actions.wind_loads, strict=False):
        pressure = coefficient * actions.velocity_pressure * actions.exposure
        yield Step(f"cf,{mark}", message("Force coefficient"), coefficient)
        yield Step(f"p,{mark}", message("Wind pressure"), pressure, "kN/m²", "qb ce cf")
        yield Step(f"qw,{mark}", meaning, load, "kN/m", "p h")
    stated = actions.span.wind.force is not None
    yield Step("Fw", message("Force on the span"), actions.wind_force, "kN", "" if stated else "L max qw")


def _bearings(actions: SpanActions) -> Iterator[Step]:
    count, stiffness = actions.span.bearings, actions.stiffness
    thermal = stiffness * float(actions.movements[SpanAction.TEMPERATURE][0])
    yield Step("ΔT+", message("Warming of the deck"), actions.warming, "°C", "Tmax - T0,min")
    yield Step("ΔT-", message("Cooling of the deck"), -actions.cooling, "°C", "Tmin - T0,max")
    yield Step("ΔL", message("Thermal change in length"), actions.expansion, "mm", "α |ΔT| L")
    yield Step("Kb", message("Stiffness of a pad"), stiffness, "kN/mm", "G A / tr")
    yield Step("HT", message("Thermal force on a bearing"), thermal, "kN", "Kb dT")
    yield Step("K", message("Stiffness of all the bearings"), count * stiffness, "kN/mm", "n Kb")
    yield Step("T", message("Period on rigid supports"), actions.period, "s", "2π √(M / K)")
    yield Step("C", message("Damping constant of all"), actions.damping_constant, "kNs/m", "2 ξ √(K M)")
    yield Step("Cb", message("Damping constant of one"), actions.damping_constant / count, "kNs/m", "C / n")


def _actions(result: RubberSpanResult) -> Table:
    actions, vehicle = result.actions, result.element.vehicle
    steps = [*_traffic(actions), *_wind(actions), *_bearings(actions), *(vehicle_steps(vehicle) if vehicle else ())]
    return steps_table("span-actions", tr("Actions and bearings"), steps)


def _movements(result: RubberSpanResult) -> Table:
    rows, rubber = result.movements, result.element.pad.rubber_thickness
    single = [result.actions.movements[row.leading] for row in rows]
    columns = [Column("leading", N_("Action"), [row.leading for row in rows])]
    for key, symbol, pairs in (
        ("characteristic", "dk", single),
        ("factored", "γ dk", [row.alone for row in rows]),
        ("design", "dEd", [row.total for row in rows]),
    ):
        columns += [
            figures(f"{key}_{axis}", f"{symbol},{axis}", (pair[n] for pair in pairs), "mm")
            for n, axis in enumerate("LT")
        ]
    columns += [
        figures("strain_L", "dL / tr", (row.total[0] / rubber for row in rows), decimals=2),
        figures("strain", "d / tr", (math.hypot(*row.total) / rubber for row in rows), decimals=2),
        Column("formula", N_("Formula"), [written(row.terms) for row in rows]),
    ]
    return Table("span-displacements", tr("Displacements of a bearing"), columns)


def _loads(result: RubberSpanResult) -> Table:
    rows = result.loads
    columns = [
        Column("bearing", N_("Bearing"), [row.bearing for row in rows]),
        Column("combination", N_("Combination"), [row.name for row in rows]),
        Column("limit_state", N_("Limit state"), [row.state for row in rows]),
        figures("FZ_max", "FZ max", (row.greatest for row in rows), "kN", 0),
        figures("FZ_min", "FZ min", (row.holding - row.lifting for row in rows), "kN", 0),
        Column("formula", N_("Formula"), [written(row.terms) for row in rows]),
    ]
    return Table("span-bearing-loads", tr("Vertical loads on the bearings"), columns)


VIEW = View(
    pictures=(Picture(N_("Plan"), span_plan), Picture(N_("Displacements"), movement_plot)),
    listings=(
        Listing("span-actions", N_("Actions and bearings"), _actions),
        Listing("span-displacements", N_("Displacements"), _movements),
        Listing("span-bearing-loads", N_("Vertical loads"), _loads),
    ),
    method=(
        N_(
            "The span is rigid and its supports do not move. Braking and wind shear all the bearings alike; a "
            "vehicle's impact shears those of one end. The seismic displacements and the vertical reactions come from "
            "the engineer's analysis. They are combined by NTC Tab. 5.1.V and 5.1.VI, the earthquake with 30 % of the "
            "other direction and half the temperature."
        ),
        N_(
            "Not checked: the strain of the rubber from compression and rotation, its buckling, the steel plates, the "
            "anchors, the ageing of the rubber, shrinkage and creep, and the turning of the span in plan."
        ),
    ),
)
