"""Biaxial bending with axial force, and the minimum eccentricity."""

from dataclasses import replace

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.records import Check, Series
from pierwright.core.citation import Citation
from pierwright.core.codes.ch4_concrete.detailing import minimum_eccentricity
from pierwright.core.codes.ch8_existing.jackets import with_jacket
from pierwright.core.codes.clauses import clause
from pierwright.core.language import message
from pierwright.core.model.settings import Edition
from pierwright.core.progress import Progress
from pierwright.core.section.alignment import own_axes, own_size
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.domain import Domain, Factors
from pierwright.core.section.integration import extreme_strain
from pierwright.core.working import Term

NO_CONVERGENCE = message("The search for equilibrium did not converge.")


def reduction_terms(reduction: float) -> list[Term]:
    meaning = message("Factor for the jacket, included in the resistances")
    return [Term("kj", meaning, reduction)] if reduction < 1 else []


def _acting(forces: Floats) -> list[Term]:
    return [
        Term("NEd", message("Axial force"), forces[:, 0], "kN"),
        Term("ML,Ed", message("Moment along the bridge"), forces[:, 1], "kNm"),
        Term("MT,Ed", message("Moment across the bridge"), forces[:, 2], "kNm"),
    ]


def _ultimate_state(domain: Domain, planes: Floats) -> list[Term]:
    body = domain.surface.body
    shortening = extreme_strain(planes, body.hull, -1)
    stretch = np.max([extreme_strain(planes, part.hull, 1) for part in body.steel], axis=0)
    curvature = np.hypot(planes[:, 1], planes[:, 2])
    bent = curvature > 1e-9
    depth = np.where(bent & (shortening < 0), -shortening / np.maximum(curvature, 1e-9), np.nan)
    angle = np.where(bent, np.degrees(np.arctan2(planes[:, 2], planes[:, 1])).round(3), np.nan)
    return [
        *(Term("fcd", message("Design stress of the concrete"), part.curve.strength, "MPa") for part in body.concrete),
        *(Term("fyd", message("Design strength of the steel"), part.steel.fyd, "MPa") for part in body.steel),
        Term("εc", message("Least strain of the concrete at failure"), 1000 * shortening, "‰"),
        Term("εs", message("Greatest strain of the bars at failure"), 1000 * stretch, "‰"),
        Term("x", message("Depth of the neutral axis"), depth, "m"),
        Term("β", message("Direction of the curvature, from +L"), angle, "°"),
        *reduction_terms(domain.surface.reduction),
    ]


def at_constant_axial(built: BuiltSection, domain: Domain, rows: Indices, forces: Floats, found: Factors) -> Series:
    kept = found.defined
    rows, forces, factors, planes = rows[kept], forces[kept], found.factors[kept], found.planes[kept]
    moment = np.hypot(forces[:, 1], forces[:, 2])
    terms = [
        *_acting(forces),
        Term("MEd", message("Acting moment"), moment, "kNm", "√(ML² + MT²)"),
        *_ultimate_state(domain, planes),
        Term("ML,Rd", message("Resisting moment along the bridge"), factors * forces[:, 1], "kNm"),
        Term("MT,Rd", message("Resisting moment across the bridge"), factors * forces[:, 2], "kNm"),
        Term("MRd", message("Resisting moment at NEd, in the direction of MEd"), factors * moment, "kNm"),
    ]
    remarks = [(np.isnan(factors), NO_CONVERGENCE)]
    cited = with_jacket(clause("bending", built.edition), built.reduction)
    return Series(Check.BENDING, cited, rows, moment, factors * moment, "kNm", terms, remarks)


def held_or_scaled(
    built: BuiltSection, cited: Citation, rows: Indices, forces: Floats, held: Factors, *first: Term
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
    check: Check, cited: Citation, domain: Domain, rows: Indices, forces: Floats, found: Factors, *first: Term
) -> Series:
    """For rows with some force. The demand is 1 and the capacity the factor on all three forces."""
    reached = forces * found.factors[:, None]
    terms = [
        *first,
        *_acting(forces),
        *_ultimate_state(domain, found.planes),
        Term("λ", message("Factor on N, ML and MT that reaches the domain"), found.factors),
        Term("NRd", message("Resisting axial force"), reached[:, 0], "kN", "λ NEd"),
        Term("ML,Rd", message("Resisting moment along the bridge"), reached[:, 1], "kNm", "λ ML,Ed"),
        Term("MT,Rd", message("Resisting moment across the bridge"), reached[:, 2], "kNm", "λ MT,Ed"),
    ]
    surface = domain.surface
    cited = with_jacket(cited, surface.reduction)
    beyond = (forces[:, 0] < surface.compression_pole[0]) | (forces[:, 0] > surface.tension_pole[0])
    remarks = [(found.lost, NO_CONVERGENCE), (beyond, message("N is beyond the axial resistance."))]
    return Series(
        check, cited, rows, np.ones(len(rows)), np.where(found.defined, found.factors, np.inf), "", terms, remarks
    )


def with_minimum_eccentricity(
    built: BuiltSection, domain: Domain, rows: Indices, forces: Floats, given: Factors, progress: Progress
) -> Series:
    """Each moment in turn is raised to N e, in both senses, where it is smaller. The worst case is kept."""
    compressed = forces[:, 0] < 0
    rows, forces = rows[compressed], forces[compressed]
    worst, factors, planes = forces.copy(), given.factors[compressed], given.planes[compressed]
    length = built.section.member.effective_length
    axes = own_axes(built.geometry)
    own = forces[:, 1:] @ axes
    least = [
        minimum_eccentricity(1000 * size, 1000 * (length or 0), built.edition) for size in own_size(built.geometry)
    ]
    owners, trials = [], []
    for column, eccentricity in enumerate(least):
        moment = -forces[:, 0] * eccentricity / 1000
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
    formula = {
        Edition.NTC2018: "max(l0/200; 20 mm)" if length else "20 mm",
        Edition.NTC2008: "max(0.05 h; 20 mm)",
        Edition.EC2: "max(h/30; 20 mm)",
    }[built.edition]
    series = proportional(
        Check.ECCENTRICITY,
        clause("eccentricity", built.edition),
        domain,
        rows,
        worst,
        Factors(factors, planes, np.ones(len(rows), bool)),
        Term("eL", message("Minimum eccentricity along L"), least[0], "mm", formula),
        Term("eT", message("Minimum eccentricity along T"), least[1], "mm", formula),
    )
    if built.edition is Edition.NTC2018 and length is None:
        return series.remarked(message("No effective length is given, so l0/200 is left out."))
    return series
