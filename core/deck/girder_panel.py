"""The compressed plates of a girder, in mm and MPa: a plain one, and one with equal flats."""

import math
from dataclasses import dataclass
from functools import lru_cache

from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_steel import effective_widths as widths
from pierwright.core.codes.ch4_steel import stiffened_plates as rules
from pierwright.core.codes.ch4_steel.materials import MODULUS
from pierwright.core.codes.ch4_steel.section_classes import epsilon
from pierwright.core.model.elements.steel_parts import Flats


@lru_cache(maxsize=1024)
def uniform_compression(width: float, thickness: float, fy: float, is_internal: bool) -> tuple[float, float, float]:
    """The values kσ, λp and ρ of a plate that is held on both edges, or else on one."""
    factor = (widths.k_sigma_internal if is_internal else widths.k_sigma_outstand)(psi=1.0)
    slenderness = widths.lambda_p(b=width, t=thickness, epsilon=epsilon(fy=fy), k_sigma=factor)
    rho = (
        widths.rho_internal(lambda_p=slenderness, psi=1.0) if is_internal else widths.rho_outstand(lambda_p=slenderness)
    )
    return factor, slenderness, rho


@dataclass(frozen=True)
class StiffenedPanel:
    """The buckling of a plate with equal flats. The values as a plate are NaN where it acts as a row of columns."""

    area_ratio: float
    column_stress: float
    imperfection: float
    column_slenderness: float
    column_reduction: float
    reduction: float
    plate_stress: float = math.nan
    plate_reduction: float = math.nan


def stiffened_panel(work: Working, width: float | None, thickness: float, flats: Flats, fy: float) -> StiffenedPanel:
    """Write down ρc of a plate between two webs `width` apart, or without `width` of one with a free edge."""
    plate, flat, apart = flats.pitch * thickness, flats.height * flats.thickness, (flats.height + thickness) / 2
    area, length = plate + flat, 1e3 * flats.span
    inertia = (plate * thickness**2 + flat * flats.height**2) / 12 + plate * flat / area * apart**2
    kept = plate * uniform_compression(flats.pitch, thickness, fy, True)[2]
    kept += flat * uniform_compression(flats.height, flats.thickness, fy, False)[2]
    stress = work.apply(rules.sigma_cr_c, E=MODULUS, Isl=inertia / 1e4, Asl=area / 1e2, a=length)
    work.apply(rules.i)
    imperfection = work.apply(rules.alpha_e, e=apart * max(plate, flat) / area)
    slenderness = work.apply(rules.lambda_c, beta_A=kept / area, fy=fy)
    work.apply(rules.Phi_c)
    as_column = kept / area, stress, imperfection, slenderness, work.apply(rules.chi_c)
    if not (width and rules.acts_as_a_plate(width, length, flats.pitch)):
        return StiffenedPanel(*as_column, work.apply(rules.rho_c_of_columns))
    work.apply(rules.gamma, b1=flats.pitch, t=thickness)
    work.apply(rules.k_sigma_p, b=width, delta=flat / plate)
    work.apply(rules.sigma_E)
    plate_stress = work.apply(rules.sigma_cr_p)
    work.apply(rules.lambda_plate)
    rho = work.apply(widths.rho_internal, psi=1.0)
    work.apply(rules.xi)
    return StiffenedPanel(*as_column, work.apply(rules.rho_c), plate_stress, rho)
