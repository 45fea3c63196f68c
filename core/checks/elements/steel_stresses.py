"""Stresses and buckling of the flanges of a steel girder, under a row of forces."""

import math
from collections.abc import Iterator

from pierwright.core.checks.elements.steel_strength import FLANGES, FLATS, WEBS, design_strength, placed
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.codes.ch4_steel import plates
from pierwright.core.codes.ch4_steel import steel_clauses as clauses
from pierwright.core.codes.ch4_steel.steel_webs import torsional_stress
from pierwright.core.deck.girder_layout import GirderLayout
from pierwright.core.deck.girder_section import Wing
from pierwright.core.deck.girder_stresses import Stressed, von_mises
from pierwright.core.language import message, tr
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.working import Step

_NEGLIGIBLE_THRUST = 0.04


def _forces(row: Stressed) -> list[Step]:
    effective = row.effective
    steps = [
        Step("MEd", message("Design moment"), row.moment / 1e6, "kNm"),
        Step("cl", message("Class of the section"), effective.section_class),
        Step("β", message("Least factor of shear lag"), min(effective.betas)),
        Step("zG", message("Effective centroid, from the underside"), effective.properties.centroid, "mm"),
        Step("Ieff", message("Effective inertia"), effective.properties.inertia / 1e4, "cm⁴"),
    ]
    if row.N:
        steps += [Step("NEd", message("Axial force"), row.N, "kN"), Step("A", message("Area"), row.area / 100, "cm²")]
    return steps


def equivalent_stress(strength: Step, along: float, across: float, shear: float, *before: Step) -> CheckRecord:
    stress = von_mises(along, across, shear)
    working = (
        Step("σx", message("Stress along the girder"), along, "MPa"),
        *([Step("σz", message("Stress across it"), across, "MPa")] if across else []),
        Step("τ", message("Shear stress"), shear, "MPa", "V S / (I t) + T / (2 A0 t)" if before else ""),
        Step("σv", message("Von Mises stress"), stress, "MPa", "√(σx² + σz² - σx σz + 3 τ²)"),
    )
    return compared(
        Check.STEEL_VON_MISES, clauses.VON_MISES, stress, strength.value, "MPa", *before, *working, strength
    )


def stress_checks(girder: SteelGirder, row: Stressed) -> Iterator[CheckRecord]:
    section, forces, slender = row.section, _forces(row), row.effective.section_class == 4
    shear = Step("VEd", message("Design shear"), row.V, "kN"), Step("TEd", message("Design torque"), row.T, "kNm")
    for on_top, level in FLANGES.items():
        z, wings = section.depth if on_top else 0.0, section.flange(on_top)
        stress, fy = row.normal(z), min(wing.fy for wing in wings)
        strength = design_strength(girder, fy, slender and stress < 0)
        working = *forces, Step("σx", message("Stress along the girder"), stress, "MPa", "N / A + M (zG - z) / Ieff")
        normal = Check.STEEL_NORMAL_STRESS, clauses.NORMAL_STRESS
        yield placed(compared(*normal, abs(stress), strength.value, "MPa", *working, strength), level)
        strength = design_strength(girder, fy)
        yield placed(equivalent_stress(strength, stress, 0.0, row.flange_shear(on_top), *forces, *shear), level)
        if stress < 0:
            inner = section.webs[0].top if on_top else section.webs[0].bottom
            yield from stiffened_plate(girder, wings, -row.unbuckled(z), -row.normal(inner))
            yield from _lateral_buckling(girder, row, on_top, -stress, fy)
    z = max(row.web_levels(), key=lambda z: von_mises(row.normal(z), 0.0, row.web_stress(z)))
    height, strength = (
        Step("z", message("Height above the underside"), z, "mm"),
        design_strength(girder, section.web_fy),
    )
    in_web = equivalent_stress(strength, row.normal(z), 0.0, row.web_stress(z), *forces, *shear, height)
    yield placed(in_web, WEBS[row.layout.is_shallow(row.x)])
    yield from _beyond_the_method(girder, row)


def stiffened_plate(girder: SteelGirder, wings: list[Wing], in_plate: float, in_flat: float) -> Iterator[CheckRecord]:
    stiffened = [(wing, wing.panel) for wing in wings if wing.panel]
    if not stiffened:
        return
    wing, panel = min(stiffened, key=lambda pair: pair[1].reduction)
    strength = design_strength(girder, wing.fy, True)
    working = (
        Step("βA", message("Effective share of the area"), panel.area_ratio),
        Step("σcr,p", message("Critical stress as a plate"), panel.plate_stress, "MPa", "kσ,p σE"),
        Step("ρ", message("Reduction as a plate"), panel.plate_reduction),
        Step("σcr,c", message("Critical stress as a column"), panel.column_stress, "MPa", "π² E Isl / (Asl a²)"),
        Step("αe", message("Imperfection factor"), panel.imperfection, "", "0.49 + 0.09 e / i"),
        Step("λc", message("Slenderness"), panel.column_slenderness, "", "√(βA fy / σcr,c)"),
        Step("χc", message("Reduction as a column"), panel.column_reduction),
        Step("ρc", message("Their interaction"), panel.reduction, "", "(ρ - χc) ξ (2 - ξ) + χc"),
        strength,
        Step(
            "σRd",
            message("Resistance"),
            capacity := panel.area_ratio * panel.reduction * strength.value,
            "MPa",
            "βA ρc fyd",
        ),
    )
    known = (step for step in working if not math.isnan(step.value))
    record = compared(Check.STEEL_PLATE_BUCKLING, clauses.PLATE_BUCKLING, in_plate, capacity, "MPa", *known)
    yield placed(record, FLANGES[wing.on_top])
    yield placed(_flat_buckling(girder, wing, max(in_flat, 0.0)), FLATS[wing.on_top])


def stocky_flat(check: Check, width: float, thickness: float, fy: float) -> CheckRecord:
    limit = torsional_stress(width, thickness)
    working = Step("σT", message("Limit against twisting of the flat"), limit, "MPa", "E IT / (5.3 Ip) ≥ fy")
    return compared(check, clauses.FLAT_TORSION, fy, limit, "MPa", working)


def _flat_buckling(girder: SteelGirder, wing: Wing, stress: float) -> CheckRecord:
    flats = wing.flats
    assert flats
    if (stocky := stocky_flat(Check.STEEL_LATERAL_BUCKLING, flats.height, flats.thickness, wing.fy)).cs >= 1:
        return stocky
    critical = flats.critical_stress or plates.outstand_factor(1.0) * plates.euler_stress(flats.thickness, flats.height)
    chi, working = general_method(wing.fy / critical, "√(fy / σcr)")
    first = Step(
        "σcr", message("Critical stress of the flat"), critical, "MPa", "" if flats.critical_stress else "0.43 σE"
    )
    capacity = Step("σRd", message("Resistance"), chi * wing.fy / girder.gamma_M1, "MPa", "χ fy / γM1")
    lateral = Check.STEEL_LATERAL_BUCKLING, clauses.GENERAL_METHOD
    record = compared(*lateral, stress, capacity.value, "MPa", first, *working, capacity)
    return placed(record, FLATS[wing.on_top], remark=tr("The flat is more slender than EN 1993-1-5 9.2.1(8) allows."))


def general_method(ratio: float, formula: str, curve: float = plates.CURVE_C) -> tuple[float, list[Step]]:
    slenderness = math.sqrt(ratio)
    chi, phi = plates.buckling_reduction(slenderness, curve), plates.buckling_phi(slenderness, curve)
    return chi, [
        Step("λ", message("Slenderness"), slenderness, "", formula),
        Step("Φ", message("Of the buckling curve"), phi, "", f"0.5 (1 + {curve} (λ - 0.2) + λ²)"),
        Step("χ", message("Reduction for buckling"), chi, "", "1 / (Φ + √(Φ² - λ²))"),
    ]


def _is_braced(girder: SteelGirder) -> bool:
    return girder.stage is None or girder.stage.braced


def _top_is_held(layout: GirderLayout) -> bool:
    girder = layout.girder
    return (girder.top_held and _is_braced(girder)) or (girder.deck_plate is not None and layout.count > 1)


def _unbraced_length(row: Stressed) -> float:
    """In mm. An overhang counts twice, and weakens the span behind it."""
    layout, girder, span = row.layout, row.layout.girder, row.layout.span_at(row.x)
    ends = layout.overhangs[0] * (span == 0), layout.overhangs[1] * (span == len(layout.spans) - 1)
    free = max(layout.spans[span], 2 * max(ends))
    return 1000 * (min(girder.brace_spacing, free) if girder.brace_spacing and _is_braced(girder) else free)


def _lateral_buckling(
    girder: SteelGirder, row: Stressed, on_top: bool, stress: float, fy: float
) -> Iterator[CheckRecord]:
    section, held, length = row.section, _top_is_held(row.layout), _unbraced_length(row)
    if held and (on_top or section.cell):
        return
    own, other = section.lateral_inertia(on_top), section.lateral_inertia(not on_top)
    if section.cell:
        critical = (
            math.pi
            / length
            * math.sqrt(plates.MODULUS * (own + other) * plates.SHEAR_MODULUS * section.torsion_constant)
        )
    elif held:  # the web bends across, so its torsion does not help: the flange is a strut
        critical = plates.critical_moment(length, own, other, section.lever, 0.0)
    else:
        above = section.lever * section.lateral_inertia(False) / (own + other)
        critical = plates.critical_moment(length, own, other, section.lever, section.torsion_constant, above)
    bent = row.effective.properties
    modulus = bent.inertia / abs((section.depth if on_top else 0.0) - bent.centroid)
    is_deep = section.depth > 2 * min(sum(wing.width for wing in section.flange(top)) for top in FLANGES)
    chi, working = general_method(
        modulus * fy / critical, "√(Weff fy / Mcr)", plates.CURVE_D if is_deep else plates.CURVE_C
    )
    first = (
        Step("L", message("Length between lateral restraints"), length / 1000, "m"),
        Step("Mcr", message("Critical moment in uniform bending"), critical / 1e6, "kNm"),
        Step("Weff", message("Effective section modulus"), modulus / 1e3, "cm³"),
    )
    capacity = Step("σRd", message("Resistance"), chi * fy / girder.gamma_M1, "MPa", "χ fy / γM1")
    lateral = Check.STEEL_LATERAL_BUCKLING, clauses.LATERAL_BUCKLING
    yield placed(compared(*lateral, stress, capacity.value, "MPa", *first, *working, capacity), FLANGES[on_top])


def _beyond_the_method(girder: SteelGirder, row: Stressed) -> Iterator[CheckRecord]:
    section, layout = row.section, row.layout
    if abs(row.T) > 1e-6 and not section.cell:
        yield open_question(Check.TORSION, clauses.TORSION, message("The torsion of an open girder is not checked."))
    if row.N < 0:
        stiffness = section.gross.inertia / (1000 * max(*layout.spans, 2 * max(layout.overhangs))) ** 2
        if not _top_is_held(layout):
            stiffness = min(stiffness, sum(map(section.lateral_inertia, FLANGES)) / _unbraced_length(row) ** 2)
        if _NEGLIGIBLE_THRUST * math.pi**2 * plates.MODULUS * stiffness < -1e3 * row.N:
            reason = message("N is above 4 % of the critical load: the girder must also be checked as a column.")
            yield open_question(Check.BUCKLING, clauses.MEMBER_BUCKLING, reason)
