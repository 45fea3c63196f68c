"""The buckling of the compressed flanges of a steel girder: stiffened plates, their flats, and the girder sideways."""

from collections.abc import Callable, Iterator

import numpy as np

from pierwright.core.arrays import Values
from pierwright.core.checks.elements.steel_rows import FLANGES, FLATS, GirderCheck, GirderRows, Row, design_strength
from pierwright.core.checks.records import Check
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_steel import member_buckling as rules
from pierwright.core.codes.ch4_steel import stiffened_plates, stiffeners
from pierwright.core.codes.ch4_steel.materials import MODULUS, SHEAR_MODULUS, yield_strength
from pierwright.core.codes.ch4_steel.resistance import N_ED
from pierwright.core.deck.girder_layout import GirderLayout
from pierwright.core.deck.girder_section import GirderSection, HalfFlange
from pierwright.core.deck.girder_stresses import GirderStresses
from pierwright.core.language import N_, message
from pierwright.core.model.elements.steel import SteelGirder

SIGMA_ED = Quantity("σEd", N_("Compressive stress"), "MPa")


def buckling_reduction(work: Working, imperfection: float) -> Values:
    """Write down χ for the slenderness λ that stands in the working."""
    work.apply(rules.Phi, alpha=imperfection)
    reduction: Values = work.apply(rules.chi)
    return reduction


def torsion_ratios(work: Working, girder: SteelGirder, outstand: float, thickness: float) -> tuple[float, float]:
    """Write down the IT / Ip that a flat needs and that which it has, in ‰, from its sizes in mm."""
    own = work.apply(stiffeners.torsion_ratio, hs=outstand, ts=thickness)
    return work.apply(stiffeners.least_torsion_ratio, fy=yield_strength(girder.grade, thickness), E=MODULUS), own


def stiffened_plate(
    rows: GirderRows[Row], halves: list[HalfFlange], in_plate: Callable[[Row], float], in_flat: Callable[[Row], float]
) -> Iterator[GirderCheck[Row]]:
    """The weakest stiffened half of a flange and its flats, under the compression in MPa that each row gives them."""
    stiffened = [(half.panel.reduction, half) for half in halves if half.panel]
    if not stiffened:
        return
    girder, work, (_, half) = rows.girder, Working(rows.edition), min(stiffened, key=lambda pair: pair[0])
    half.panel_buckling(work)
    design_strength(work, girder, half.fy, buckles=True)
    sides = work.given(SIGMA_ED, np.maximum(rows.column(in_plate), 0.0)), work.apply(stiffened_plates.sigma_Rd)
    clause = stiffened_plates.STIFFENED_PLATES.under(rows.edition)
    if girder.gamma_M1 > girder.gamma_M0 * girder.model_factor:
        clause = clause.noting(stiffened_plates.WITH_GAMMA_M1)
    yield rows.compared(Check.STEEL_PLATE_BUCKLING, clause, work, sides, "MPa", FLANGES[half.on_top])
    yield _flat_buckling(rows, half, np.maximum(rows.column(in_flat), 0.0))


def _flat_buckling(rows: GirderRows[Row], half: HalfFlange, stress: Values) -> GirderCheck[Row]:
    flats, work, level, check = half.flats, Working(rows.edition), FLATS[half.on_top], Check.STEEL_LATERAL_BUCKLING
    assert flats
    needed, own = torsion_ratios(work, rows.girder, flats.height, flats.thickness)
    clause = stiffeners.TORSIONAL_BUCKLING.under(rows.edition)
    if own >= needed:
        return rows.compared(check, clause, work, (needed, own), "‰", level)
    if flats.critical_stress is None:
        remark = message("The flat may twist. Make it stockier, or give its lateral σcr from a finer analysis.")
        return rows.compared(check, clause.noting(stiffeners.FINER_ANALYSIS), work, (needed, own), "‰", level, remark)
    work.apply(stiffeners.lambda_flat, sigma_cr=flats.critical_stress)
    buckling_reduction(work, rules.CURVE_C)
    sides = work.given(SIGMA_ED, stress), work.apply(rules.sigma_b_Rd, gamma_M1=rows.girder.gamma_M1)
    clause = rules.GENERAL_METHOD.under(rows.edition).noting(stiffeners.FINER_ANALYSIS)
    remark = message("The flat is too slender for [C4.2.91]: this check rests on the σcr that was given.")
    return rows.compared(check, clause, work, sides, "MPa", level, remark)


def _is_braced(girder: SteelGirder) -> bool:
    return girder.stage is None or girder.stage.braced


def _top_is_held(layout: GirderLayout) -> bool:
    girder = layout.girder
    return (girder.top_held and _is_braced(girder)) or (girder.deck_plate is not None and layout.count > 1)


def _unbraced_length(row: GirderStresses) -> float:
    """The length in m between lateral restraints. An overhang counts twice, and weakens the span behind it."""
    layout, girder, span = row.layout, row.layout.girder, row.layout.span_at(row.x)
    ends = layout.overhangs[0] * (span == 0), layout.overhangs[1] * (span == len(layout.spans) - 1)
    free = max(layout.spans[span], 2 * max(ends))
    return min(girder.brace_spacing, free) if girder.brace_spacing and _is_braced(girder) else free


def _critical_moment(work: Working, forces: GirderRows[GirderStresses], on_top: bool) -> None:
    section, length = forces.rows[0].section, forces.column(_unbraced_length)
    lateral, torsion = sum(map(section.lateral_inertia, FLANGES)), section.torsion_constant / 1e4
    if section.cell:
        work.apply(rules.M_cr_box, E=MODULUS, Iz=lateral / 1e4, G=SHEAR_MODULUS, IT=torsion, L=length)
        return
    work.apply(rules.N_cr_z, E=MODULUS, Iz=lateral / 1e4, L=length)
    work.apply(rules.z_j, beta_f=section.lateral_inertia(on_top) / lateral, hf=section.lever)
    height = section.lever * section.lateral_inertia(False) / lateral
    if _top_is_held(forces.rows[0].layout):  # the web bends across, so its torsion does not help
        torsion = height = 0.0
    work.apply(rules.M_cr, G=SHEAR_MODULUS, IT=torsion, zg=height)


def least_flange_width(section: GirderSection) -> float:
    """The width in mm of the narrower flange."""
    return min(sum(half.width for half in section.flange(top)) for top in FLANGES)


def lateral_buckling(
    forces: GirderRows[GirderStresses], on_top: bool, fy: float
) -> Iterator[GirderCheck[GirderStresses]]:
    """The lateral buckling of a flange that all these rows compress, unless it is held."""
    section, work = forces.rows[0].section, Working(forces.edition)
    if _top_is_held(forces.rows[0].layout) and (on_top or section.cell):
        return
    z = section.depth if on_top else 0.0
    _critical_moment(work, forces, on_top)
    moduli = forces.column(lambda row: row.effective.properties.inertia / abs(z - row.effective.properties.centroid))
    work.apply(rules.lambda_LT, Weff=moduli / 1e3, fy=fy)
    buckling_reduction(work, rules.lateral_imperfection(section.depth, least_flange_width(section), bool(section.cell)))
    stress = work.given(SIGMA_ED, forces.column(lambda row: -row.normal(z)))
    sides = stress, work.apply(rules.sigma_b_Rd, gamma_M1=forces.girder.gamma_M1)
    clause = rules.LATERAL_BUCKLING.under(forces.edition)
    yield forces.compared(Check.STEEL_LATERAL_BUCKLING, clause, work, sides, "MPa", FLANGES[on_top])


def column_buckling(forces: GirderRows[GirderStresses]) -> Iterator[GirderCheck[GirderStresses]]:
    """Rows in compression are beyond the checks of a girder, unless their axial force is negligible."""
    section, layout = forces.rows[0].section, forces.rows[0].layout
    ways: list[tuple[float, Callable[[GirderStresses], float]]] = [
        (section.gross.inertia, lambda _: max(*layout.spans, 2 * max(layout.overhangs)))
    ]
    if not _top_is_held(layout):
        ways.append((sum(map(section.lateral_inertia, FLANGES)), _unbraced_length))
    for inertia, length in ways:
        critical = rules.N_cr(E=MODULUS, I=inertia / 1e4, Lcr=forces.column(length))
        for beyond in forces.where(-forces.column(lambda row: row.N) > rules.NEGLIGIBLE_AXIAL_FORCE * critical):
            work = Working(forces.edition, N_ED.step(beyond.rows[0].N))
            work.apply(rules.N_cr, E=MODULUS, I=inertia / 1e4, Lcr=length(beyond.rows[0]))
            reason = message("N is above 4 % of the critical load: the girder must also be checked as a column.")
            yield beyond.beyond_the_method(Check.BUCKLING, rules.COLUMN_BUCKLING.under(work.edition), reason, work=work)
