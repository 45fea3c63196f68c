"""The rules for where stirrups lie: the least amount, the spacing of their legs, and the bars that they hold."""

import numpy as np
import shapely

from pierwright.core.checks.records import Check, Series, of_whole_section
from pierwright.core.checks.shear_state import ShearState
from pierwright.core.codes.ch4_concrete import detailing as rules
from pierwright.core.codes.clauses import clause
from pierwright.core.language import message
from pierwright.core.model.settings import Edition
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.stirrups.restraint import farthest_from_held
from pierwright.core.working import Term


def least_stirrups(state: ShearState) -> list[Series]:
    """For the rows that pass only because the concrete carries their shear."""
    built, web = state.built, state.of_all.thinnest
    if built.section.stirrups is None or not (web >= 0).any():
        return []
    width, fyk = state.webs.width[web], built.stirrup_steel().fyk
    least = 1e6 * width * rules.least_stirrup_ratio(state.concrete.fck, fyk, built.edition)
    formula = "0.08 bw √fck / fyk" if built.edition is Edition.EC2 else "1.5 bw"
    terms = [
        *state.wall_terms(web),
        Term("bw", message("Width of the webs"), 1000 * width, "mm"),
        Term("Asw/s,min", message("Least stirrups"), least, "mm²/m", formula),
    ]
    provided = 1e6 * (state.webs.steel + state.webs.old_steel)[web]
    cited = clause("least stirrups", built.edition)
    series = Series(Check.LEAST_STIRRUPS, cited, state.rows, least, provided, "mm²/m", terms)
    reason = message("The stirrups do not carry this shear, and the concrete may do so only with the least of them.")
    return [series.remarked(reason).only(web >= 0)]


def shear_leg_spacing(state: ShearState) -> list[Series]:
    """Across the webs that need their stirrups in some row. The NTC has no such rule."""
    webs, built = state.webs, state.built
    needed = np.flatnonzero(state.of_all.needs_stirrups & (webs.leg_gap > 0))
    if built.edition is not Edition.EC2 or not len(needed):
        return []
    depths = webs.overall_depth.max(axis=0)[needed]
    limits, gaps = rules.largest_leg_spacing(1000 * depths), 1000 * webs.leg_gap[needed]
    worst = int((gaps / limits).argmax())
    terms = [
        *(term.only(np.zeros(1, np.intp)) for term in state.wall_terms(needed[[worst]])),
        Term("d", message("Effective depth"), float(depths[worst]), "m"),
        Term("st,max", message("Largest spacing of the legs"), float(limits[worst]), "mm", "min(0.75 d; 600 mm)"),
    ]
    cited, gap = clause("leg spacing", built.edition), round(float(gaps[worst]), 1)
    return [of_whole_section(Check.SHEAR_LEG_SPACING, cited, gap, float(limits[worst]), "mm", *terms)]


def held_bars(built: BuiltSection) -> list[Series]:
    """Any bar of a pier or a pile may be compressed. The NTC asks for this only in a hinge.

    The bars of a jacket are held by dowels, which the program does not know.
    """
    if built.edition is not Edition.EC2 or built.cage is None or built.jacket:
        return []
    cage, bars, spacing = built.cage, built.bars, built.spacing
    round_a_duct = np.array([shapely.Polygon(ring) in built.geometry.ducts for ring in spacing.rings])
    among = np.flatnonzero(~round_a_duct[spacing.ring_of_bar])
    if not len(among):
        return []
    bar, distance = farthest_from_held(cage, bars, among)
    x, y = bars.centres[bar].round(3).tolist()
    series = of_whole_section(
        Check.HELD_BARS,
        clause("held bars", built.edition),
        round(1000 * min(distance, float(np.hypot(*built.geometry.size))), 1),
        rules.FARTHEST_FROM_A_HELD_BAR,
        "mm",
        Term("n", message("Bars that a hoop or tie holds"), float(bars.bundles[cage.held].sum())),
        Term("x", message("Position of the bar"), x, "m"),
        Term("y", message("Position of the bar"), y, "m"),
    )
    hint = message("The bar at ({x}; {y}) is too far from a held one: add ties.", x=x, y=y)
    return [series if series.cs[0] >= 1 else series.remarked(hint)]
