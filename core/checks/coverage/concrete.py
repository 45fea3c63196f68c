"""The register for NTC 4.1, 7.4.2, 11.2 and 11.3.2, on the reinforced concrete of piers, piles and sections."""

from collections.abc import Callable

from pierwright.core.checks.coverage.provision import (
    Facts,
    Finding,
    Provision,
    Status,
    Topic,
    checked,
    left,
    listed,
    not_applicable,
)
from pierwright.core.checks.materials import is_B450C, is_existing
from pierwright.core.checks.records import Check
from pierwright.core.codes.book import Clause, ntc2018
from pierwright.core.codes.ch4_concrete import (
    bending,
    classes,
    cover,
    detailing,
    materials,
    service,
    shear,
    stress_strain,
    torsion,
)
from pierwright.core.codes.ch4_concrete.editions import concrete_clause, eurocode
from pierwright.core.language import N_, tr
from pierwright.core.model.elements.slab import Slab
from pierwright.core.model.elements.web import ConcreteWeb
from pierwright.core.model.forces import LimitState
from pierwright.core.model.settings import Edition, MemberKind
from pierwright.core.section.built import BuiltSection, build
from pierwright.core.section.shear.model import shear_model
from pierwright.core.section.shear.webs import Shape

Finder = Callable[[Facts], Finding]
_SHEARS = (Check.SHEAR_L, Check.SHEAR_T, Check.SHEAR_RESULTANT)


def _sections(facts: Facts) -> dict[str, BuiltSection]:
    """The sections of the project that have no fault, by name."""
    built = {section.name or section.id: build(section, facts.edition) for section in facts.project.section}
    return {name: each for name, each in built.items() if not each.problems}


def _without_sections(facts: Facts) -> Finding | None:
    """The one finding where no section was checked, so that a lack of records says nothing."""
    if not facts.project.section:
        return left(tr("The project has no sections of piers or piles."))
    has_piers = facts.whole.viaduct is not None and bool(facts.result.piers)
    if has_piers or any(not result.built.problems for result in facts.whole.sections):
        return None
    return left(tr("No section of a pier or a pile could be checked."))


def _lacking(facts: Facts, *states: LimitState) -> str:
    """The names of the sections with forces of their own that lack a row in one of these limit states."""
    return listed(
        result.element
        for result in facts.whole.sections
        if not all(len(result.section.forces.rows_in(state)) for state in states)
    )


def _under(states: tuple[LimitState, ...], *checks: Check) -> Finder:
    """The finding of a paragraph that needs rows in these limit states."""

    def finding(facts: Facts) -> Finding:
        if names := _lacking(facts, *states):
            return left(tr("Not all the combinations that it needs are given for {names}.", names=names))
        return facts.by_checks(*checks, otherwise=left(tr("No combination for it is given.")))

    return finding


def _where_loaded(why_not: str, *checks: Check) -> Finder:
    """The finding of a paragraph that applies only under some forces. Those of a faulty part are not known."""

    def finding(facts: Facts) -> Finding:
        viaduct = facts.whole.viaduct
        has_faults = any(r.built.problems for r in facts.whole.sections) or bool(viaduct and viaduct.faults)
        unknown = left(tr("It may apply to the parts whose input has a fault."))
        return facts.by_checks(*checks, otherwise=unknown if has_faults else not_applicable(tr(why_not)))

    return finding


def _of_new_work(*checks: Check) -> Finder:
    """The finding of a rule for details, which the assessment of an existing bridge leaves out."""
    return lambda facts: facts.by_checks(*checks, otherwise=not_applicable(tr("The structure is an existing one.")))


def _always_left(what: str) -> Finder:
    return lambda _: left(tr(what))


def _only_under_the_eurocode(clause: Clause, finding: Finder) -> Topic:
    def elsewhere(facts: Facts) -> Finding | None:
        if facts.edition is Edition.EC2:
            return _without_sections(facts)
        return not_applicable(tr("The project is checked to the NTC."))

    return Topic(clause, (Provision(clause, finding),), elsewhere)


def _decks_of_old_materials(facts: Facts) -> str:
    """The names of the slabs and webs whose materials new work may not use. They do not say whether they are new."""
    return listed(
        element.name or element.id
        for element in facts.project.deck_element
        if isinstance(element, Slab | ConcreteWeb)
        and (
            materials.concrete_values(element.concrete, facts.edition).fck < classes.LEAST_SEISMIC_FCK
            or not is_B450C(materials.steel_values(element.steel, facts.edition))
        )
    )


def _materials(facts: Facts) -> Finding:
    basis, found = facts.project.basis, _of_new_work(Check.CONCRETE_MATERIAL, Check.STEEL_MATERIAL)(facts)
    if not basis.existing and (names := _decks_of_old_materials(facts)):
        return left(tr("{names}: new work needs B450C, and C20/25 in a seismic structure.", names=names))
    old = listed(r.element for r in facts.whole.sections if not r.built.problems and is_existing(r.built, basis))
    if old and not basis.existing and found.status is not Status.LEFT:
        remark = tr("Taken as existing, for an old steel, a confidence factor or a jacket: {names}.", names=old)
        return Finding(found.status, remark)
    return found


def _seismic_materials(facts: Facts) -> Finding:
    has_rows = any(len(result.section.forces.rows_in(LimitState.SEISMIC)) for result in facts.whole.sections)
    if has_rows or (facts.project.viaduct and facts.project.viaduct.earthquake):
        return _materials(facts)
    return not_applicable(tr("No section is checked for an earthquake."))


def _high_strength(facts: Facts) -> Finding:
    limit = classes.FCK_NEEDING_TRIALS + 1  # Rck 55 gives 45.65 MPa, and is the class C45/55
    if names := listed(n for n, built in _sections(facts).items() if any(z.values.fck > limit for z in built.zones)):
        return left(tr("{names}: tests before the work, and above C70/85 an authorisation.", names=names))
    return not_applicable(tr("No concrete is above C45/55."))


def _strengths(facts: Facts) -> Finding:
    if facts.project.basis.existing:
        return checked()
    gamma_c, gamma_s = materials.partial_factors(facts.edition, accidental=False)
    lowered = listed(
        name
        for name, built in _sections(facts).items()
        if not is_existing(built, facts.project.basis)
        and (
            any(z.values.gamma_c < gamma_c or z.values.alpha_cc > materials.ALPHA_CC for z in built.zones)
            or any(steel.gamma_s < gamma_s for steel in (*built.bar_steels, built.stirrup_steel()))
        )
    )
    if lowered:
        return left(tr("Justify the factors of {names}, which are less safe than those of the code.", names=lowered))
    return checked()


def _ductility(facts: Facts) -> Finding:
    otherwise = not_applicable(tr("No ductility is required of a section; hinges follow the rules of 7.9.6."))
    return facts.by_checks(Check.DUCTILITY, otherwise=otherwise)


def _eccentricity(facts: Facts) -> Finding:
    without_length = listed(
        result.element
        for result in facts.whole.sections
        if result.section.member.effective_length is None
        and result.section.member.kind is MemberKind.PIER
        and result.verdict_of(Check.ECCENTRICITY)
    )
    if without_length and facts.edition is Edition.NTC2018:
        return left(tr("No effective length is given for {names}, so l0/200 is left out.", names=without_length))
    return _where_loaded(N_("No section is compressed."), Check.ECCENTRICITY)(facts)


def _flanges(facts: Facts) -> Finding:
    walled = listed(name for name, built in _sections(facts).items() if shear_model(built).shape is Shape.WALLS)
    if walled and facts.records(*_SHEARS):
        text = N_("{names}: flanges are checked as webs. Hold cot θ to 2 if compressed, and to 1.25 if stretched.")
        return left(tr(text, names=walled))
    return not_applicable(tr("No section under shear has flanges."))


def _cover(facts: Facts) -> Finding:
    found, life = _of_new_work(Check.COVER)(facts), facts.project.basis.nominal_life
    if found.status is not Status.CHECKED:
        return found
    has_piles = any(each.piles for each in facts.viaduct.foundation) if facts.whole.viaduct else False
    has_piles |= any(section.member.kind is MemberKind.PILE for section in facts.project.section)
    if facts.edition is Edition.EC2 and has_piles:
        return left(tr("The 75 mm of concrete cast against the soil are not asked of the piles."))
    if cover.USUAL_LIFE < life < cover.LONG_LIFE:
        return checked(tr("The code adds to the cover only from a nominal life of 100 years."))
    return found


_STRESS_STATES = (LimitState.CHARACTERISTIC, LimitState.QUASI_PERMANENT)
_CRACK_STATES = (LimitState.FREQUENT, LimitState.QUASI_PERMANENT)
_NO_SHEAR = N_("No section is under shear.")

_PARAGRAPHS = (
    Provision(classes.LEAST_CONCRETE, _materials),
    Provision(Clause(N_("High-strength concrete"), ntc2018("4.1")), _high_strength),
    Provision(materials.STRENGTHS, _strengths),
    Provision(stress_strain.LAWS, lambda _: checked()),
    Provision(
        concrete_clause(
            N_("Deformation and vibration of piers"), "4.1.2.2.2, 4.1.2.2.3", "4.1.2.2.2, 4.1.2.2.3", "7.4"
        ),
        _always_left(N_("The code sets no limit: choose any that the use of the bridge needs.")),
    ),
    Provision(service.CRACK_LIMITS, _under(_CRACK_STATES, Check.CRACKS_FREQUENT, Check.CRACKS_QUASI_PERMANENT)),
    Provision(
        service.CONCRETE_STRESS, _under(_STRESS_STATES, Check.CONCRETE_CHARACTERISTIC, Check.CONCRETE_QUASI_PERMANENT)
    ),
    Provision(service.STEEL_STRESS, _under((LimitState.CHARACTERISTIC,), Check.STEEL_STRESS)),
    Provision(bending.BENDING, _under((LimitState.ULS,), Check.BENDING, Check.PROPORTIONAL)),
    Provision(bending.ECCENTRICITY, _eccentricity),
    Provision(bending.DUCTILITY, _ductility),
    Provision(shear.WITHOUT_STIRRUPS, _where_loaded(_NO_SHEAR, *_SHEARS, Check.LEAST_STIRRUPS)),
    Provision(shear.WITH_STIRRUPS, _where_loaded(_NO_SHEAR, *_SHEARS, Check.BENDING_WITH_TORSION)),
    Provision(
        Clause(N_("Shear in tapered piers and near supports"), ntc2018("4.1.2.3.5.3")),
        lambda _: not_applicable(tr("Each segment is taken as prismatic, and no shear is reduced near a support.")),
    ),
    Provision(torsion.TORSION, _where_loaded(N_("No section is under torque."), Check.TORSION)),
    Provision(
        concrete_clause(N_("Pier heads and other discontinuity regions"), "4.1.2.3.7", "4.1.2.1.5", "6.5"),
        _always_left(N_("Design the head of each pier as a beam or by struts and ties, and the edges of any opening.")),
    ),
    Provision(
        concrete_clause(N_("Fatigue of reinforced concrete"), "4.1.2.3.8", "4.1.2.1.6", "6.8"),
        _always_left(N_("Check the concrete and the bars wherever repeated loads can cause fatigue.")),
    ),
    Provision(
        concrete_clause(N_("Anchorage and laps"), "4.1.2.3.10, 4.1.6.1.4", "4.1.2.1.8, 4.1.6.1.4", "8.4, 8.7"),
        _always_left(N_("Design the anchorage, laps, hooks and curtailment of the bars, with a bar in every corner.")),
    ),
    Provision(
        Clause(N_("Construction stages"), ntc2018("4.1.3")),
        _always_left(N_("Check the transient situations during construction.")),
    ),
    Provision(materials.ACCIDENTAL, lambda _: checked(tr("They apply to every accidental combination."))),
    Provision(detailing.COLUMN_BARS, _of_new_work(Check.MOST_STEEL, Check.BAR_DIAMETER, Check.BAR_SPACING)),
    Provision(detailing.COLUMN_STIRRUPS, _of_new_work(Check.STIRRUP_DIAMETER, Check.STIRRUP_PITCH, Check.HELD_BARS)),
    Provision(detailing.CLEAR_SPACING, _of_new_work(Check.CLEAR_SPACING)),
    Provision(cover.COVER, _cover),
    Provision(
        Clause(N_("Prestressed, precast, plain and lightweight concrete"), ntc2018("4.1.8, 4.1.10-12")),
        lambda _: not_applicable(tr("Piers and piles are taken as ordinary reinforced concrete, cast in place.")),
    ),
    Provision(
        Clause(N_("Fire resistance"), ntc2018("4.1.13")), _always_left(N_("Check it if the client requires it."))
    ),
    Provision(classes.SEISMIC_MATERIALS, _seismic_materials),
    Provision(materials.PROPERTIES, lambda _: checked(tr("The aggregates are taken as natural, not recycled."))),
    Provision(
        Clause(N_("Durability of the concrete"), ntc2018("11.2.11")),
        _always_left(N_("Specify the class and the mix that each exposure class needs.")),
    ),
    Provision(classes.STEEL_GRADE, _materials),
)

TOPICS = (
    Topic(Clause(N_("Reinforced concrete"), ntc2018("4.1")), _PARAGRAPHS, _without_sections),
    _only_under_the_eurocode(shear.FLANGES, _flanges),
    _only_under_the_eurocode(
        Clause(N_("Least steel for crack control"), eurocode("7.3.2")),
        _always_left(N_("Provide it wherever restraint or the loads can crack the concrete.")),
    ),
)
