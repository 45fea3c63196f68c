"""The rules for where stirrups lie: the least amount, the spacing of their legs, and the bars that they hold."""

import numpy as np
import shapely

from pierwright.core.checks.records import Check, Series, of_whole_section
from pierwright.core.checks.shear_state import ShearState
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_concrete import detailing
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.language import N_, message
from pierwright.core.model.settings import Edition
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.stirrups.restraint import farthest_from_held
from pierwright.core.units import in_unit
from pierwright.core.working import Term

_PLACE = [Quantity(axis, N_("Position of the bar"), "m") for axis in "xy"]


def to_mm(metres: float) -> float:
    """A length in mm, to the tenth to which details are compared."""
    return round(in_unit(float(metres), "mm"), 1)


def place_of_bar(built: BuiltSection, bar: int) -> list[Term]:
    return [axis.term(value) for axis, value in zip(_PLACE, built.bars.centres[bar].tolist(), strict=True)]


def least_stirrups(state: ShearState) -> list[Series]:
    """For the rows that pass only because the concrete carries their shear."""
    built, web = state.built, state.of_all.thinnest
    if built.section.stirrups is None or not (web >= 0).any():
        return []
    work = Working(built.edition, *state.wall_terms(web))
    provided = work.given(q.Asw_s, in_unit((state.webs.steel + state.webs.old_steel)[web], "mm²/m"))
    least = work.apply(
        detailing.Asw_min, b_w=state.webs.width[web], f_ck=state.concrete.fck, f_yk=state.stirrup_steel.fyk
    )
    cited = detailing.LEAST_STIRRUPS.under(built.edition)
    series = Series(Check.LEAST_STIRRUPS, cited, state.rows, least, provided, "mm²/m", work.terms)
    reason = message("The stirrups do not carry this shear, and the concrete may do so only with the least of them.")
    return [series.remarked(reason).only(web >= 0)]


def shear_leg_spacing(state: ShearState) -> list[Series]:
    """Across the webs that need their stirrups in some row. The NTC has no such rule."""
    webs, built = state.webs, state.built
    needed = np.flatnonzero(state.of_all.needs_stirrups & (webs.leg_gap > 0))
    if built.edition is not Edition.EC2 or not len(needed):
        return []
    depths = webs.overall_depth.max(axis=0)
    worst = needed[[int((webs.leg_gap[needed] / detailing.s_t_max(d=depths[needed])).argmax())]]
    work = Working(built.edition, *state.wall_terms(worst))
    gap = work.given(Quantity("st", N_("Spacing of the legs"), "mm"), to_mm(webs.leg_gap[worst[0]]))
    limit = work.apply(detailing.s_t_max, d=float(depths[worst[0]]))
    cited = detailing.LEG_SPACING.under(built.edition)
    return [of_whole_section(Check.SHEAR_LEG_SPACING, cited, gap, limit, "mm", *work.terms)]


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
        detailing.HELD_BARS.under(built.edition),
        to_mm(min(distance, float(np.hypot(*built.geometry.size)))),
        detailing.FARTHEST_FROM_A_HELD_BAR,
        "mm",
        Quantity("n", N_("Bars that a hoop or tie holds")).term(float(bars.bundles[cage.held].sum())),
        *place_of_bar(built, bar),
    )
    hint = message("The bar at ({x}; {y}) is too far from a held one: add ties.", x=x, y=y)
    return [series if series.cs[0] >= 1 else series.remarked(hint)]
