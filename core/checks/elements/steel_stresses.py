"""The elastic stresses in the flanges and webs of a steel girder, under rows of forces on one section."""

from collections.abc import Iterator

import numpy as np

from pierwright.core.arrays import Values
from pierwright.core.checks.elements.steel_buckling import column_buckling, lateral_buckling, stiffened_plate
from pierwright.core.checks.elements.steel_rows import FLANGES, WEBS, GirderCheck, GirderRows, Row, design_strength
from pierwright.core.checks.records import Check
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_steel import resistance as rules
from pierwright.core.codes.ch4_steel.effective_widths import EFFECTIVE_WIDTHS
from pierwright.core.codes.ch4_steel.materials import T
from pierwright.core.codes.ch4_steel.member_buckling import AREA, INERTIA
from pierwright.core.codes.ch4_steel.section_classes import CLASSES
from pierwright.core.codes.ch4_steel.shear_lag import SHEAR_LAG
from pierwright.core.deck.girder_stresses import GirderStresses, flange_first_moment, web_first_moment
from pierwright.core.language import N_, message
from pierwright.core.naming import Named

Forces = GirderRows[GirderStresses]
_LEAST_TORQUE = 1e-6  # kNm; less is rounding


def _normal_stress(work: Working, forces: Forces, z: Values) -> Values:
    """Write down σx at a height in mm above the underside."""
    column, edition = forces.column, forces.edition
    work.given(rules.M_ED, column(lambda row: row.moment / 1e6))
    section_class = column(lambda row: row.effective.section_class)
    work.given(Quantity("cl", N_("Class of the section")), section_class, CLASSES.under(edition))
    lag = SHEAR_LAG.under(edition).noting(*forces.rows[0].layout.lengths.notes)
    work.given(Quantity("β", N_("Least factor of shear lag")), column(lambda row: min(row.effective.betas)), lag)
    centroid = column(lambda row: row.effective.properties.centroid)
    work.given(Quantity("zG", N_("Effective centroid, from the underside"), "mm"), centroid)
    inertia = column(lambda row: row.effective.properties.inertia / 1e4)
    work.given(Quantity("Ieff", N_("Effective inertia"), "cm⁴"), inertia, EFFECTIVE_WIDTHS.under(edition))
    work.given(Quantity("z", N_("Height above the underside"), "mm"), z)
    text = "MEd (zG - z) / Ieff"
    if (axial := column(lambda row: row.N)).any():
        work.given(rules.N_ED, axial)
        work.given(AREA, column(lambda row: row.area / 1e2))
        text = f"NEd / A + {text}"
    stress: Values = work.derive(rules.SIGMA_X, text)
    return stress


def _shear_stress(work: Working, forces: Forces, first_moment: Values, thickness: float) -> None:
    """Write down τ in a plate that carries a first moment in mm³."""
    section, text = forces.rows[0].section, "|VEd| S / (I t)"
    work.given(rules.V_ED, forces.column(lambda row: row.V))
    work.given(Quantity("S", N_("First moment of area"), "cm³"), first_moment / 1e3)
    work.given(INERTIA, section.gross.inertia / 1e4)
    work.given(T, thickness)
    if section.cell:
        work.given(Quantity("TEd", N_("Design torque"), "kNm"), forces.column(lambda row: row.T))
        work.given(Quantity("A0", N_("Area within the walls of the box"), "cm²"), section.cell / 1e2)
        text += " + |TEd| / (2 A0 t)"
    work.derive(rules.TAU, text)


def von_mises(work: Working, rows: GirderRows[Row], across: Values, fy: float, level: Named) -> GirderCheck[Row]:
    """The check of the σx and τ that stand in the working, with a stress `across` the girder."""
    sides = work.apply(rules.sigma_v, sigma_z=across), design_strength(work, rows.girder, fy)
    return rows.compared(Check.STEEL_VON_MISES, rules.RESISTANCE.under(rows.edition), work, sides, "MPa", level)


def _flange_checks(forces: Forces, on_top: bool) -> Iterator[GirderCheck[GirderStresses]]:
    section, level, work = forces.rows[0].section, FLANGES[on_top], Working(forces.edition)
    z, halves = section.depth if on_top else 0.0, section.flange(on_top)
    stress, fy = _normal_stress(work, forces, z), min(half.fy for half in halves)
    with_shear = Working(forces.edition, *work.terms)
    sides = np.abs(stress), design_strength(work, forces.girder, fy)
    yield forces.compared(Check.STEEL_NORMAL_STRESS, rules.RESISTANCE.under(forces.edition), work, sides, "MPa", level)
    _shear_stress(with_shear, forces, flange_first_moment(section, on_top), halves[0].thickness)
    yield von_mises(with_shear, forces, 0.0, fy, level)
    inner = section.webs[0].top if on_top else section.webs[0].bottom
    for compressed in forces.where(np.less(stress, 0)):
        yield from stiffened_plate(
            compressed, halves, lambda row: -row.before_buckling(z), lambda row: -row.normal(inner)
        )
        yield from lateral_buckling(compressed, on_top, fy)


def _web_check(forces: Forces) -> GirderCheck[GirderStresses]:
    """Von Mises at the worst height of the web in each row."""
    first, work = forces.rows[0], Working(forces.edition)
    heights = first.web_levels()
    normal = np.array([[row.normal(z) for z in heights] for row in forces.rows])
    shear = np.array([[row.web_stress(z) for z in heights] for row in forces.rows])
    worst = rules.sigma_v(sigma_x=normal, sigma_z=0.0, tau=shear).argmax(axis=1)
    _normal_stress(work, forces, np.array(heights)[worst])
    moments = np.array([web_first_moment(first.section, z) for z in heights])
    _shear_stress(work, forces, moments[worst], first.section.web_thickness)
    return von_mises(work, forces, 0.0, first.section.web_fy, WEBS[first.layout.is_shallow(first.x)])


def stress_checks(forces: Forces) -> Iterator[GirderCheck[GirderStresses]]:
    """The checks of the flanges and of the stresses in the web. All the rows are on the same section."""
    for on_top in FLANGES:
        yield from _flange_checks(forces, on_top)
    yield _web_check(forces)
    for twisted in forces.where(abs(row.T) > _LEAST_TORQUE and not row.section.cell for row in forces.rows):
        reason = message("The torsion of an open girder is not checked.")
        yield twisted.beyond_the_method(Check.TORSION, rules.TORSION.under(forces.edition), reason)
    for compressed in forces.where(row.N < 0 for row in forces.rows):
        yield from column_buckling(compressed)
