"""The pictures, tables and method of a span on rubber bearings. Table ids and column keys are public."""

import math

from pierwright.core.checks.elements.span import RubberSpanResult
from pierwright.core.deck.factored_sum import written
from pierwright.core.figures.span_drawing import movement_plot, span_plan
from pierwright.core.language import N_, tr
from pierwright.core.report.elements.unit_columns import figures
from pierwright.core.report.elements.view import Listing, Picture, View
from pierwright.core.report.section_tables import steps_table
from pierwright.core.report.table import Column, Table


def _actions(result: RubberSpanResult) -> Table:
    return steps_table("span-actions", tr("Actions and bearings"), result.actions.working.steps)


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
            "Only the shear strain of the rubber is checked. Its compression, rotation, buckling, plates and anchors "
            "are for the maker, and the movements hold no shrinkage, creep or turning of the span in plan."
        ),
    ),
)
