"""The webs of a steel girder under rows of forces: shear, bending with shear, slenderness, and the supports."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.elements.steel_rows import WEBS, GirderCheck, GirderRows, gamma_M0
from pierwright.core.checks.elements.steel_stiffeners import POSTS, SLENDERNESS, strut_resistance
from pierwright.core.checks.elements.steel_stresses import Forces
from pierwright.core.checks.records import Check
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_steel import slender_webs as slender
from pierwright.core.codes.ch4_steel import web_shear as rules
from pierwright.core.codes.ch4_steel.materials import MODULUS
from pierwright.core.codes.ch4_steel.stiffeners import STIFFENER_AS_STRUT
from pierwright.core.deck.girder_effective import Sense
from pierwright.core.deck.girder_stresses import GirderStresses
from pierwright.core.deck.girder_web import WebPanel, web_of
from pierwright.core.language import N_, message

_AT_A_BEARING = 0.05  # m
_REACTION = Quantity("FEd", N_("Reaction on one web"), "kN")


@dataclass(frozen=True)
class WebReaction:
    """The reaction in kN on one web, with the forces in the girder over that support."""

    stresses: GirderStresses
    force: float


def _shear(work: Working, forces: Forces, web: WebPanel) -> tuple[Floats, float]:
    """Write down the shear on one web and its resistance, in kN."""
    web.buckling(work)
    resistance = work.apply(rules.V_bw_Rd, gamma_M1=forces.girder.gamma_M1)
    return work.given(rules.V_W, forces.column(lambda row: row.web_shear)), resistance


def web_checks(forces: Forces) -> Iterator[GirderCheck[GirderStresses]]:
    """The checks of the web. All the rows are on the same section."""
    girder, first, work = forces.girder, forces.rows[0], Working(forces.edition)
    shallow = first.layout.is_shallow(first.x)
    web, level, clause = web_of(girder, shallow), WEBS[shallow], rules.WEB_SHEAR.under(forces.edition)
    shear, resistance = _shear(work, forces, web)
    remark = None
    if girder.posts and girder.posts.twin and (shallow or not girder.end_web) and not web.rigid_end:
        remark = message("The twin posts are too small or too close together to count as a rigid end post.")
    yield forces.compared(Check.STEEL_SHEAR, clause, work, (shear, resistance), "kN", level, remark)
    for sheared in forces.where(shear > slender.INTERACTION_FROM * resistance):
        yield from _bending_with_shear(sheared, resistance, shallow)
    for bent in forces.grouped(lambda row: row.effective.sense):
        yield _flange_induced(bent, web, shallow)
    if flat := girder.posts if shallow else girder.stiffeners:
        work = Working(forces.edition, *work.terms)
        if np.any((axial := work.apply(rules.N_st)) > 0):
            sides = np.maximum(axial, 0.0), strut_resistance(work, girder, web, flat)
            yield forces.compared(Check.STEEL_STIFFENER, clause, work, sides, "kN", level)


def _flange_force(row: GirderStresses) -> float:
    return (row.effective.flange_force(True) + row.effective.flange_force(False)) / 1e3


def _bending_with_shear(forces: Forces, resistance: float, shallow: bool) -> Iterator[GirderCheck[GirderStresses]]:
    check, clause = Check.STEEL_BENDING_SHEAR, slender.BENDING_WITH_SHEAR.under(forces.edition)
    gamma = gamma_M0(Working(forces.edition), forces.girder)
    left = slender.rho_N(N=forces.column(lambda row: row.N), gamma_M0=gamma, Nf=forces.column(_flange_force))
    for beyond in forces.where(left <= 0):
        reason = message("The axial force exceeds what the flanges can carry, so the interaction does not apply.")
        yield beyond.beyond_the_method(check, clause, reason, WEBS[shallow])
    for within in forces.where(left > 0):
        work, column = Working(forces.edition), within.column
        gamma_M0(work, forces.girder)
        work.apply(slender.rho_N, N=column(lambda row: row.N), Nf=column(_flange_force))
        plastic = column(lambda row: row.effective.plastic[1] / 1e6)
        work.apply(slender.eta_1, M=column(lambda row: row.moment / 1e6), M_pl=plastic)
        work.apply(slender.eta_3, V=column(lambda row: row.web_shear), V_Rd=resistance)
        total = work.apply(slender.eta_bending_shear, M_f=column(lambda row: row.effective.flange_moment / 1e6))
        yield within.compared(check, clause, work, (total, 1.0), "", WEBS[shallow])


def _flange_induced(forces: Forces, web: WebPanel, shallow: bool) -> GirderCheck[GirderStresses]:
    section, work = forces.rows[0].section, Working(forces.edition)
    on_top = forces.rows[0].effective.sense is Sense.SAGGING
    area = forces.column(lambda row: row.effective.flange_area(on_top) / len(section.webs) / 1e2)
    fyf = section.flange(on_top)[0].fy
    limit = work.apply(slender.flange_induced_limit, E=MODULUS, fyf=fyf, hw=web.depth, t=web.thickness, Afc=area)
    sides, clause = (work.derive(SLENDERNESS, "hw / t"), limit), slender.FLANGE_INDUCED.under(forces.edition)
    return forces.compared(Check.STEEL_FLANGE_INDUCED, clause, work, sides, "", WEBS[shallow])


def patch_slenderness(work: Working, web: WebPanel, flange: tuple[float, float, float], ss: float, c: float) -> None:
    """Write down λF. `flange` is its width, thickness and strength; the bearing is `ss` long and `c` from the end."""
    (width, thickness, fyf), ss = flange, min(ss, web.depth)
    at_end = slender.k_F_at_end(ss=ss, c=c, hw=web.depth) < 6
    if at_end:
        work.apply(slender.k_F_at_end, ss=ss, c=c, hw=web.depth)
    else:
        work.apply(slender.k_F, hw=web.depth, a=web.panel)
    work.apply(slender.F_cr, E=MODULUS, t=web.thickness)
    work.apply(slender.m_1, fyf=fyf, bf=width, tf=thickness, fy=web.fy)
    if at_end:
        work.apply(slender.l_e)

    def slenderness(onto: Working) -> float:
        onto.apply(slender.l_y_at_end if at_end else slender.l_y, ss=ss, a=web.panel)
        return float(onto.apply(slender.lambda_F))

    trial = Working(work.edition, *work.terms)
    trial.apply(slender.m_2)
    if slenderness(trial) > slender.STOCKY_UNDER_A_LOAD:
        work.apply(slender.m_2)
    else:
        work.given(slender.M2, 0.0)
    slenderness(work)


def support_check(reactions: GirderRows[WebReaction]) -> GirderCheck[WebReaction]:
    """The post or the bare web over one support of one girder. Only the supports of service have posts."""
    girder, first, work = reactions.girder, reactions.rows[0].stresses, Working(reactions.edition)
    layout, shallow = first.layout, first.layout.is_shallow(first.x)
    web, to_end = web_of(girder, shallow), 1e3 * min(first.x, layout.length - first.x)
    force = work.given(_REACTION, reactions.column(lambda each: each.force))
    if girder.posts and abs(layout.bearings - first.x).min() < _AT_A_BEARING:
        sides = force, strut_resistance(work, girder, web, girder.posts, to_end)
        return reactions.compared(
            Check.STEEL_END_POST, STIFFENER_AS_STRUT.under(work.edition), work, sides, "kN", POSTS
        )
    flange, bearing = first.section.flange(False)[0], girder.bearing_length
    sizes = girder.bottom_width / len(first.section.webs), flange.thickness, flange.fy
    patch_slenderness(work, web, sizes, bearing, max(to_end - bearing / 2, 0.0))
    work.apply(slender.F_Rd, gamma_M1=girder.gamma_M1)
    gamma_M0(work, girder)
    work.apply(slender.eta_1_of_flange, sigma_x=reactions.column(lambda each: each.stresses.normal(0.0)))
    sides, clause = (force, work.apply(slender.F_Rd_with_bending)), slender.PATCH_LOAD.under(work.edition)
    return reactions.compared(Check.STEEL_PATCH_LOAD, clause, work, sides, "kN", WEBS[shallow])
