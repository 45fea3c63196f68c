"""The stresses and buckling multipliers that the user takes from a plate model of a steel girder."""

from collections.abc import Iterator

import numpy as np

from pierwright.core.checks.elements.steel_buckling import (
    SIGMA_ED,
    buckling_reduction,
    least_flange_width,
    stiffened_plate,
)
from pierwright.core.checks.elements.steel_rows import FLANGES, WEBS, GirderCheck, GirderRows, design_strength
from pierwright.core.checks.elements.steel_stresses import von_mises
from pierwright.core.checks.records import Check, CheckRecord, compared
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_steel import member_buckling, slender_webs
from pierwright.core.codes.ch4_steel.resistance import SIGMA_X, TAU
from pierwright.core.deck.girder_effective import Sense, effective_flange
from pierwright.core.deck.girder_layout import GirderLayout
from pierwright.core.deck.girder_section import HalfFlange
from pierwright.core.deck.girder_web import web_of
from pierwright.core.language import message
from pierwright.core.model.elements.steel_parts import BucklingCurve, BucklingMode, PlateKind, PlateStress
from pierwright.core.model.settings import Edition

_IMPERFECTIONS = {BucklingCurve.C: member_buckling.CURVE_C, BucklingCurve.D: member_buckling.CURVE_D}


def _imperfection(layout: GirderLayout, mode: BucklingMode) -> float:
    """α of the curve that the mode names, or else of the worst girder."""
    if mode.curve:
        return _IMPERFECTIONS[mode.curve]
    thickness = max(layout.girder.top_thickness, layout.girder.bottom_thickness)
    return max(
        member_buckling.general_imperfection(section.depth, least_flange_width(section), bool(section.cell), thickness)
        for section in map(layout.section, layout.checked)
    )


def mode_check(layout: GirderLayout, edition: Edition, mode: BucklingMode) -> CheckRecord:
    """The general method, on the two multipliers of a mode of lateral buckling."""
    work = Working(edition)
    work.apply(member_buckling.lambda_op, alpha_ult=mode.ultimate, alpha_cr=mode.critical)
    buckling_reduction(work, _imperfection(layout, mode))
    utilisation = work.apply(member_buckling.eta_op, gamma_M1=layout.girder.gamma_M1)
    clause = member_buckling.GENERAL_METHOD.under(edition)
    return compared(Check.STEEL_LATERAL_BUCKLING, clause, utilisation, 1.0, "", *work.steps)


def _local_buckling(rows: GirderRows[PlateStress], halves: list[HalfFlange]) -> Iterator[GirderCheck[PlateStress]]:
    """The buckling of a flange without flats, or with a bay wider than their pitch."""

    def kept(half: HalfFlange) -> float:
        effective, _ = effective_flange(half, rows.girder.web_thickness)
        return sum(piece.area for piece in effective) / sum(piece.area for piece in half.pieces)

    def expected(half: HalfFlange) -> float:
        return half.panel.area_ratio * half.panel.reduction if half.panel else 1.0

    if weaker := [half for half in halves if kept(half) < expected(half) - 1e-9]:
        half, work = min(weaker, key=kept), Working(rows.edition)
        design_strength(work, rows.girder, half.fy, buckles=True)
        stress = work.given(SIGMA_ED, rows.column(lambda row: -row.sigma_x))
        sides = stress, work.apply(slender_webs.sigma_Rd_reduced, beta_A=kept(half))
        clause = slender_webs.REDUCED_STRESS.under(rows.edition)
        yield rows.compared(Check.STEEL_PLATE_BUCKLING, clause, work, sides, "MPa", FLANGES[half.on_top])


def _web_buckling(layout: GirderLayout, rows: GirderRows[PlateStress]) -> Iterator[GirderCheck[PlateStress]]:
    """The buckling of a slender web. A stress at a point does not tell its gradient, so this cannot fail a web."""
    girder, middle, work = layout.girder, layout.length / 2, Working(rows.edition)
    bent = (layout.effective(n, middle, sense) for n in layout.checked for sense in (Sense.SAGGING, Sense.HOGGING))
    rho = min((part.reduction for each in bent for top, part in each.parts if top is None), default=1.0)
    chi = min(1.0, *(web_of(girder, shallow).buckling(Working(rows.edition)).reduction for shallow in WEBS))
    check, clause = Check.STEEL_PLATE_BUCKLING, slender_webs.REDUCED_STRESS.under(rows.edition)
    for slender in rows.where((rho < 1 and row.sigma_x < 0) or (chi < 1 and row.tau != 0) for row in rows.rows):
        design_strength(work, girder, layout.section(0).web_fy, buckles=True)
        along, shear = slender.column(lambda row: row.sigma_x), slender.column(lambda row: row.tau)
        total = work.apply(slender_webs.eta_reduced, sigma_x=along, rho=rho, tau=shear, chi_w=chi)
        for beyond in slender.where((total > 1) & (total == total.max())):
            worst = Working(rows.edition, *(term.step(int(np.argmax(total))) for term in work.terms))
            reason = message("The web may buckle under these stresses: give the forces of that section in their place.")
            yield beyond.beyond_the_method(check, clause, reason, WEBS[False], worst)
        if total.max() <= 1:
            yield slender.compared(check, clause, work, (total, 1.0), "", WEBS[False])


def plate_stress_checks(layout: GirderLayout, rows: GirderRows[PlateStress]) -> Iterator[GirderCheck[PlateStress]]:
    """The checks of rows of stresses that are all in the same plate."""
    on_top, in_web = rows.rows[0].plate is PlateKind.TOP, rows.rows[0].plate is PlateKind.WEB
    halves = [half for index in layout.checked for half in layout.section(index).flange(on_top)]
    fy, level = (layout.section(0).web_fy, WEBS[False]) if in_web else (min(h.fy for h in halves), FLANGES[on_top])
    work = Working(rows.edition)
    along = work.given(SIGMA_X, rows.column(lambda row: row.sigma_x))
    work.given(TAU, rows.column(lambda row: row.tau))
    yield von_mises(work, rows, rows.column(lambda row: row.sigma_z), fy, level)
    if in_web:
        yield from _web_buckling(layout, rows)
        return
    for compressed in rows.where(along < 0):
        yield from stiffened_plate(compressed, halves, lambda row: -row.sigma_x, lambda row: -row.sigma_x)
        yield from _local_buckling(compressed, halves)
