"""The pictures, tables and method of a deck slab. Table ids and column keys are public."""

from functools import partial

from pierwright.core.checks.elements.slab import SlabResult
from pierwright.core.codes.book import Working
from pierwright.core.deck.impact import post_force, vehicle_forces
from pierwright.core.figures.slab_drawing import load_drawing, moment_plot, section_drawing
from pierwright.core.language import N_, number, tr
from pierwright.core.model.elements.slab import SlabAction
from pierwright.core.report.elements.unit_columns import figures
from pierwright.core.report.elements.view import Listing, Picture, View
from pierwright.core.report.section_tables import steps_table
from pierwright.core.report.table import Column, Table


def _actions(result: SlabResult) -> Table:
    rows = [(cut, action, effect) for cut, effects in result.effects.items() for action, effect in effects.items()]
    effects = [effect for *_, effect in rows]
    places = [effect.places[abs(effect.sagging.m) > abs(effect.hogging.m)] for effect in effects]
    columns = [
        Column("cut", N_("Cut"), [row[0] for row in rows]),
        Column("action", N_("Action"), [row[1] for row in rows]),
        figures("m_max", "m max", (effect.hogging.m for effect in effects), "kNm/m"),
        figures("m_min", "m min", (effect.sagging.m for effect in effects), "kNm/m"),
        figures("v", "v", (max(effect.hogging.v, effect.sagging.v) for effect in effects), "kN/m"),
        figures("n", "n", (max(effect.hogging.n, effect.sagging.n) for effect in effects), "kN/m"),
        Column("wheels", N_("Wheels at x [m]"), ["; ".join(number(x, 2) for x in each) for each in places]),
        Column("source", N_("Source"), [tr("given") if effect.given else tr("generated") for effect in effects]),
    ]
    return Table("slab-actions", tr("Characteristic forces"), columns)


def _combinations(result: SlabResult) -> Table:
    rows = [row for found in result.combinations.values() for row in found]
    columns = [
        Column("cut", N_("Cut"), [cut for cut, found in result.combinations.items() for _ in found]),
        Column("combination", N_("Combination"), [row.name for row in rows]),
        Column("limit_state", N_("Limit state"), [row.state for row in rows]),
        figures("m", "m", (row.m for row in rows), "kNm/m"),
        figures("v", "v", (row.v for row in rows), "kN/m"),
        figures("n", "n", (row.n for row in rows), "kN/m"),
        Column("formula", N_("Formula"), [row.formula for row in rows]),
    ]
    return Table("slab-combinations", tr("Combinations"), columns)


def _impact(result: SlabResult) -> Table:
    slab, work = result.element, Working(result.code.edition)
    if slab.vehicle:
        vehicle_forces(work, slab.vehicle)
    if slab.barrier:
        post_force(slab, slab.barrier, work)
    return steps_table("slab-impact", tr("Impact on the barrier"), work.steps)


VIEW = View(
    pictures=(
        Picture(N_("Section"), section_drawing),
        Picture(N_("Scheme 1"), partial(load_drawing, action=SlabAction.TANDEM)),
        Picture(N_("Scheme 2"), partial(load_drawing, action=SlabAction.AXLE)),
        Picture(N_("Footway"), partial(load_drawing, action=SlabAction.FOOTWAY)),
        Picture(N_("Impact"), partial(load_drawing, action=SlabAction.IMPACT)),
        Picture(N_("Moments"), moment_plot),
    ),
    listings=(
        Listing("slab-actions", N_("Actions"), _actions),
        Listing("slab-combinations", N_("Combinations"), _combinations),
        Listing("slab-impact", N_("Impact"), _impact),
    ),
    method=(
        N_(
            "The slab is a beam across the bridge: a cantilever, or a bay whose ends are taken both as fixed and with "
            "their least fixity. Each wheel spreads at 45° to the mid-plane (NTC 5.1.3.3.6) and then in plan, and is "
            "moved to its worst place. Forces from a plate model replace the generated ones where they are given."
        ),
        N_(
            "The impact is the plastic resistance of the posts times a factor, or a force from tests, and acts with "
            "scheme 2 against the barrier (NTC 5.1.3.10). Each cut is checked for bending with tension, shear without "
            "stirrups, stresses and cracks, and the slab for punching."
        ),
        N_("The slab is checked at its cuts alone, across the bridge, on webs that do not deflect."),
    ),
)
