"""Biaxial bending with axial force, and the minimum eccentricity."""

from dataclasses import replace

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.records import Check, Series
from pierwright.core.codes.book import Citation, Quantity, Working
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.bending import BENDING, ECCENTRICITY, e_min
from pierwright.core.codes.ch8_existing.jackets import jacket_lines, with_jacket
from pierwright.core.language import N_, message
from pierwright.core.model.settings import Edition
from pierwright.core.progress import Progress
from pierwright.core.section.alignment import own_axes, own_size
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.domain import Domain, SafetyFactors
from pierwright.core.section.integration import extreme_strain
from pierwright.core.units import in_unit, scale_of
from pierwright.core.working import Term

NO_CONVERGENCE = message("The search for equilibrium did not converge.")
_LEAST_ECCENTRICITY_SHOWN = 1e-3  # m; within it a proportional check compares axial forces, and beyond it moments

_RESISTING_N = Quantity("NRd", N_("Resisting axial force"), "kN")
_RESISTING_L = Quantity("ML,Rd", N_("Resisting moment along the bridge"), "kNm")
_RESISTING_T = Quantity("MT,Rd", N_("Resisting moment across the bridge"), "kNm")
_AT_CONSTANT_N = Quantity("MRd", N_("Resisting moment at NEd, in the direction of MEd"), "kNm")
_FACTOR = Quantity("λ", N_("Factor on N, ML and MT that reaches the domain"))
_CONCRETE_STRESS = Quantity("fcd", N_("Design stress of the concrete"), "MPa")
_SHORTENING = Quantity("εc", N_("Least strain of the concrete at failure"), "‰")
_STRETCH = Quantity("εs", N_("Greatest strain of the bars at failure"), "‰")
_NEUTRAL_AXIS = Quantity("x", N_("Depth of the neutral axis"), "m")
_ECCENTRICITIES = (
    Quantity("eL", N_("Minimum eccentricity along L"), "mm"),
    Quantity("eT", N_("Minimum eccentricity along T"), "mm"),
)
_CURVATURE_ANGLE = Quantity("β", N_("Direction of the curvature, from +L"), "°")


def _write_acting(work: Working, forces: Floats) -> Floats:
    """Write down N, ML and MT, and return the resultant moment."""
    for quantity, values in zip((q.N_Ed, q.M_L_Ed, q.M_T_Ed), forces.T, strict=True):
        work.given(quantity, values)
    return np.asarray(work.derive(q.M_Ed, "√(ML,Ed² + MT,Ed²)"))


def _ultimate_state(domain: Domain, planes: Floats) -> list[Term]:
    body = domain.surface.body
    shortening = extreme_strain(planes, body.hull, -1)
    stretch = np.max([extreme_strain(planes, part.hull, 1) for part in body.steel], axis=0)
    curvature = np.hypot(planes[:, 1], planes[:, 2])
    bent = curvature > 1e-9
    depth = np.where(bent & (shortening < 0), -shortening / np.maximum(curvature, 1e-9), np.nan)
    angle = np.where(bent, np.degrees(np.arctan2(planes[:, 2], planes[:, 1])).round(3), np.nan)
    return [
        *(_CONCRETE_STRESS.term(part.curve.strength) for part in body.concrete),
        *(q.f_yd.term(part.steel.fyd) for part in body.steel),
        _SHORTENING.term(in_unit(shortening, "‰")),
        _STRETCH.term(in_unit(stretch, "‰")),
        _NEUTRAL_AXIS.term(depth),
        _CURVATURE_ANGLE.term(angle),
        *jacket_lines(domain.surface.reduction),
    ]


def at_constant_axial(
    built: BuiltSection, domain: Domain, rows: Indices, forces: Floats, found: SafetyFactors
) -> Series:
    """MEd against MRd at the same N, for the rows that have one."""
    kept, work = found.defined, Working(built.edition)
    rows, forces, factors, planes = rows[kept], forces[kept], found.factors[kept], found.planes[kept]
    moment = _write_acting(work, forces)
    work.add(*_ultimate_state(domain, planes))
    work.given(_RESISTING_L, factors * forces[:, 1])
    work.given(_RESISTING_T, factors * forces[:, 2])
    resistance = work.derive(_AT_CONSTANT_N, "√(ML,Rd² + MT,Rd²)")
    remarks = [(np.isnan(factors), NO_CONVERGENCE)]
    cited = with_jacket(BENDING.under(built.edition), built.reduction)
    return Series(Check.BENDING, cited, rows, moment, resistance, "kNm", work.terms, remarks)


def held_or_scaled(
    built: BuiltSection, cited: Citation, rows: Indices, forces: Floats, held: SafetyFactors, *first: Term
) -> list[Series]:
    """At constant N, with the `first` terms. A row whose N is too great to have an MRd is checked in proportion."""
    domain, cited = built.domain(), with_jacket(cited, built.reduction)
    series = at_constant_axial(built, domain, rows, forces, held)
    found = [replace(series, clause=cited, terms=[*(term.only(held.defined) for term in first), *series.terms])]
    if (rest := ~held.defined).any():
        scaled = domain.proportional(forces[rest])
        found.append(proportional(Check.BENDING, cited, domain, rows[rest], forces[rest], scaled))
    return found


def proportional(
    check: Check, cited: Citation, domain: Domain, rows: Indices, forces: Floats, found: SafetyFactors, *first: Term
) -> Series:
    """For rows with some force, whose factor on all three is cs. It compares moments or, without one, axial forces."""
    work, surface = Working(Edition(cited.edition or Edition.NTC2018), *first), domain.surface
    moment, axial = _write_acting(work, forces), np.abs(forces[:, 0])
    work.add(*_ultimate_state(domain, found.planes))
    work.given(_FACTOR, found.factors)
    axial_resistance = np.abs(work.derive(_RESISTING_N, "λ NEd"))
    work.derive(_RESISTING_L, "λ ML,Ed")
    work.derive(_RESISTING_T, "λ MT,Ed")
    resistance, is_bent = work.derive(q.M_Rd, "λ MEd"), moment > _LEAST_ECCENTRICITY_SHOWN * axial
    demand = np.where(is_bent, moment, axial)
    capacity = np.where(found.defined, np.where(is_bent, resistance, axial_resistance), np.inf)
    beyond = (forces[:, 0] < surface.compression_pole[0]) | (forces[:, 0] > surface.tension_pole[0])
    remarks = [(found.lost, NO_CONVERGENCE), (beyond, message("N is beyond the axial resistance."))]
    cited, units = with_jacket(cited, surface.reduction), np.where(is_bent, "kNm", "kN")
    return Series(check, cited, rows, demand, capacity, "kNm", work.terms, remarks, units)


def with_minimum_eccentricity(
    built: BuiltSection, domain: Domain, rows: Indices, forces: Floats, given: SafetyFactors, progress: Progress
) -> Series:
    """Each moment in turn is raised to N e, in both senses, where it is smaller. The worst case is kept."""
    compressed = forces[:, 0] < 0
    rows, forces = rows[compressed], forces[compressed]
    worst, factors, planes = forces.copy(), given.factors[compressed], given.planes[compressed]
    length = built.section.member.effective_length
    axes = own_axes(built.geometry)
    own = forces[:, 1:] @ axes
    work, lacks_length = Working(built.edition), built.edition is Edition.NTC2018 and length is None
    least = [
        work.given(quantity, e_min(built.edition, l_0=0.0))
        if lacks_length
        else work.apply(e_min, quantity, l_0=length or 0.0, h=size)
        for quantity, size in zip(_ECCENTRICITIES, own_size(built.geometry).tolist(), strict=True)
    ]
    owners, trials = [], []
    for column, eccentricity in enumerate(least):
        moment = -forces[:, 0] * eccentricity * scale_of("mm")
        small = np.flatnonzero(np.abs(own[:, column]) < moment)
        for sense in (1, -1):
            raised = own[small]
            raised[:, column] = sense * moment[small]
            trials.append(np.column_stack([forces[small, 0], raised @ axes.T]))
            owners.append(small)
    found = domain.proportional(np.concatenate(trials), progress)
    start = 0
    for owner, trial in zip(owners, trials, strict=True):
        part = slice(start, start := start + len(owner))
        worse = np.isnan(found.factors[part]) | (found.factors[part] < factors[owner])
        changed = owner[worse]
        worst[changed], factors[changed], planes[changed] = (
            trial[worse],
            found.factors[part][worse],
            found.planes[part][worse],
        )
    reached, cited = SafetyFactors(factors, planes, np.ones(len(rows), bool)), ECCENTRICITY.under(built.edition)
    series = proportional(Check.ECCENTRICITY, cited, domain, rows, worst, reached, *work.terms)
    if lacks_length:
        return series.remarked(message("No effective length is given, so l0/200 is left out."))
    return series
