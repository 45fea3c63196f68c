"""The stiffeners and posts of a steel girder, and the limits on its webs that need no forces."""

from collections.abc import Iterator
from dataclasses import replace

from pierwright.core.checks.elements.steel_buckling import buckling_reduction, torsion_ratios
from pierwright.core.checks.elements.steel_rows import WEBS, design_strength, placed
from pierwright.core.checks.records import Check, CheckRecord, compared
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_steel import member_buckling, slender_webs, stiffeners
from pierwright.core.codes.ch4_steel import web_shear as rules
from pierwright.core.codes.ch4_steel.materials import MODULUS, yield_strength
from pierwright.core.codes.ch4_steel.section_classes import epsilon
from pierwright.core.deck.girder_web import WebPanel, post_area, transverse_section, web_of
from pierwright.core.language import N_, message, tr
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.elements.steel_parts import Posts, Stiffeners, WebFlats
from pierwright.core.model.settings import Edition
from pierwright.core.naming import Named

POSTS, _TWIN = Named("posts", message("Posts")), Named("end post", message("Rigid end post"))
_WEB_FLATS = Named("web flats", message("Longitudinal web stiffeners"))
SLENDERNESS = Quantity("hw/t", N_("Slenderness of the web"))
_AREA = Quantity("A", N_("Area, with its strip of web"), "cm²")
_INERTIA = Quantity("I", N_("Inertia, with its strip of web"), "cm⁴")


def strut_resistance(
    work: Working, girder: SteelGirder, web: WebPanel, flat: Posts | Stiffeners, to_end: float | None = None
) -> float:
    """Write down the resistance in kN of a post or a transverse stiffener to a force in the plane of the web."""
    section, fy = transverse_section(web, flat, to_end), min(web.fy, yield_strength(girder.grade, flat.thickness))
    work.given(_AREA, section.area / 1e2)
    work.given(_INERTIA, section.inertia / 1e4)
    work.apply(stiffeners.L_cr, hw=web.depth)
    work.apply(member_buckling.N_cr, E=MODULUS)
    work.apply(member_buckling.lambda_column, fy=fy)
    buckling_reduction(work, member_buckling.CURVE_C)
    design_strength(work, girder, fy, buckles=True)
    if section.offset:
        return float(work.apply(stiffeners.N_Rd_one_sided, e=section.offset, W=section.modulus / 1e3))
    return float(work.apply(stiffeners.N_Rd))


def _twisting(girder: SteelGirder, edition: Edition, flat: Posts | Stiffeners | WebFlats) -> CheckRecord:
    work = Working(edition)
    sides = torsion_ratios(work, girder, flat.width, flat.thickness)
    return compared(Check.STEEL_STIFFENER, stiffeners.TORSIONAL_BUCKLING.under(edition), *sides, "‰", *work.steps)


def _rigidity(edition: Edition, web: WebPanel, flat: Posts | Stiffeners) -> CheckRecord:
    work = Working(edition)
    needed = work.apply(rules.I_st, hw=web.depth, t=web.thickness, a=web.panel)
    own = work.given(_INERTIA, transverse_section(web, flat).inertia / 1e4)
    return compared(Check.STEEL_STIFFENER, rules.WEB_SHEAR.under(edition), needed, own, "cm⁴", *work.steps)


def _without_posts(edition: Edition, web: WebPanel) -> CheckRecord:
    work = Working(edition)
    web.buckling(work)
    work.apply(epsilon)
    sides = work.derive(SLENDERNESS, "hw / t"), work.apply(rules.stocky_web)
    record = compared(Check.STEEL_END_POST, rules.WEB_SHEAR.under(edition), *sides, "", *work.steps)
    return replace(record, reason=tr("A web that can buckle in shear needs posts at the supports."))


def _breathing(girder: SteelGirder, edition: Edition, web: WebPanel, is_rail: bool) -> CheckRecord:
    work = Working(edition, rules.HW.step(web.depth), rules.TW.step(web.thickness))
    limit = slender_webs.rail_breathing_limit if is_rail else slender_webs.road_breathing_limit
    sides = work.derive(SLENDERNESS, "hw / t"), work.apply(limit, L=min(span.length for span in girder.span))
    return compared(Check.STEEL_WEB_BREATHING, slender_webs.BREATHING.under(edition), *sides, "", *work.steps)


def _rigid_end_post(girder: SteelGirder, edition: Edition, web: WebPanel, distance: float) -> Iterator[CheckRecord]:
    """The two conditions that it meets. One that does not meet them is no failure: it counts as a plain post."""
    check, clause, work = Check.STEEL_END_POST, rules.WEB_SHEAR.under(edition), Working(edition)
    needed = work.apply(rules.A_e, hw=web.depth, t=web.thickness, e=distance)
    area = work.given(Quantity("A", N_("Area of each post"), "mm²"), post_area(girder))
    yield compared(check, clause, needed, area, "mm²", *work.steps)
    work = Working(edition, rules.A_e.terms["e"].step(distance))
    yield compared(check, clause, work.apply(rules.e_min, hw=web.depth), distance, "mm", *work.steps)


def stiffener_checks(girder: SteelGirder, edition: Edition, is_rail: bool) -> Iterator[CheckRecord]:
    """The checks of the webs and their stiffeners that need no forces."""
    posts = girder.posts
    for shallow in (False, True) if girder.end_web else (False,):
        web, level = web_of(girder, shallow), WEBS[shallow]
        if flat := posts if shallow else girder.stiffeners:
            yield placed(_rigidity(edition, web, flat), level)
            yield placed(_twisting(girder, edition, flat), level)
        if posts is None:
            yield placed(_without_posts(edition, web), POSTS)
        elif posts.twin and web.rigid_end:
            yield from (placed(record, _TWIN) for record in _rigid_end_post(girder, edition, web, posts.twin))
        if girder.stage is None:
            yield placed(_breathing(girder, edition, web, is_rail), level)
    if (flats := girder.web_flats) and flats.inertia is None:
        yield placed(_twisting(girder, edition, flats), _WEB_FLATS)
    if posts:
        yield placed(_twisting(girder, edition, posts), POSTS)
