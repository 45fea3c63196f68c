"""The register for NTC 2.4, 3.2, 7.2, 7.3 and 7.9, on the earthquake and the piers, and for slender piers."""

from collections.abc import Callable, Iterable

import numpy as np

from pierwright.core.actions.hazard import beyond_the_table, site_spectra
from pierwright.core.analysis.modal import ModalAnalysis
from pierwright.core.analysis.seismic import SeismicAnalysis
from pierwright.core.arrays import Floats
from pierwright.core.checks.coverage.provision import (
    Facts,
    Finding,
    Provision,
    Topic,
    checked,
    left,
    listed,
    not_applicable,
    without_a_viaduct,
)
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check
from pierwright.core.codes.book import Clause, ntc2018
from pierwright.core.codes.ch3_actions import earthquake
from pierwright.core.codes.ch4_concrete import slenderness
from pierwright.core.codes.ch7_seismic import analysis, behaviour, capacity_design, hinges
from pierwright.core.language import N_, tr
from pierwright.core.model.forces import LimitState
from pierwright.core.model.frame import Cracking, Footing
from pierwright.core.model.loading import Category
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Earthquake, SeismicState, UseClass

_Rule = Callable[[Facts], Finding]


def _site(facts: Facts) -> Earthquake:
    assert facts.viaduct.earthquake is not None
    return facts.viaduct.earthquake


def _piers_where(facts: Facts, holds: Callable[[PierResult, SeismicAnalysis], object]) -> str:
    """The names of the piers with an earthquake for which a condition holds; empty if there are none."""
    piers = facts.result.piers.items()
    return _names(facts, (n for n, pier in piers if pier.forces.seismic and holds(pier, pier.forces.seismic)))


def _names(facts: Facts, positions: Iterable[int]) -> str:
    return listed(facts.viaduct.support[n].name for n in positions)


_LONE_SECTIONS = Clause(N_("Sections with forces of their own"), ntc2018("4.1.2.3.9, 7.9.5, 7.9.6"))


def _without_an_earthquake(facts: Facts) -> Finding | None:
    if finding := without_a_viaduct(facts):
        return finding
    return None if facts.viaduct.earthquake else left(tr("No earthquake is defined."))


def _without_piers(facts: Facts) -> Finding | None:
    if finding := _without_an_earthquake(facts):
        return finding
    if not facts.result.piers:
        return left(tr("The viaduct has no pier with results."))
    with_rows = _piers_where(facts, lambda pier, _: len(pier.forces.rows_in(LimitState.SEISMIC)))
    return None if with_rows else left(tr("There are no seismic combinations."))


def _without_new_piers(facts: Facts) -> Finding | None:
    if facts.whole.viaduct and facts.viaduct.existing:
        return not_applicable(tr("The piers exist already, and are assessed by chapter 8."))
    return _without_piers(facts)


def _without_hinges(facts: Facts) -> Finding | None:
    return _without_new_piers(facts) or (None if _hinged(facts) else _no_hinge())


def _hinged(facts: Facts) -> str:
    return _piers_where(facts, lambda pier, _: pier.hinge)


def _no_hinge() -> Finding:
    return not_applicable(tr("No pier dissipates."))


def _where_piers_dissipate(rule: _Rule) -> _Rule:
    return lambda facts: rule(facts) if _hinged(facts) else _no_hinge()


def _in_ntc_2018(rule: _Rule) -> _Rule:
    def finding(facts: Facts) -> Finding:
        if facts.edition is Edition.NTC2008:
            return not_applicable(tr("NTC 2008 is taken to have no such rule."))
        return rule(facts)

    return finding


def _reference_period(facts: Facts) -> Finding:
    if _site(facts).nominal_life < earthquake.ORDINARY_NOMINAL_LIFE and not facts.viaduct.existing:
        return left(tr("A nominal life under 50 years is only for temporary works: confirm that this is one."))
    return checked(tr("The nominal life and the use class are those stated."))


def _hazard(facts: Facts) -> Finding:
    if beyond := beyond_the_table(_site(facts)):
        states = listed(state.value for state in beyond)
        return left(tr("The return period of {states} is beyond the hazard table.", states=states))
    return checked() if SeismicState.SLV in site_spectra(_site(facts)) else left(tr("There is no hazard at SLV."))


def _ground(facts: Facts) -> Finding:
    in_use = {support.foundation for support in facts.viaduct.support}
    used = {foundation.soil for foundation in facts.viaduct.foundation if foundation.id in in_use}
    if any(layer.liquefiable for each in facts.viaduct.soil_profile if each.id in used for layer in each.layer):
        return left(tr("A layer is liquefiable: confirm the soil category, or study the response of the site."))
    return checked(tr("The categories are those stated."))


def _vertical(facts: Facts) -> Finding:
    spectrum = site_spectra(_site(facts)).get(SeismicState.SLV)
    if spectrum and spectrum.hazard.ag < earthquake.LEAST_AG_FOR_VERTICAL:
        return not_applicable(tr("ag is under 0.15 g."))
    if _site(facts).vertical:
        return checked()
    return left(tr("The vertical component of the earthquake was turned off, although ag is at least 0.15 g."))


def _spectra(facts: Facts) -> Finding:
    def beyond(_: PierResult, seismic: SeismicAnalysis) -> bool:
        return max(found.cracked.period for found in seismic.directions) > earthquake.LONGEST_PERIOD

    if names := _piers_where(facts, beyond):
        return left(tr("The period of {names} is over 4 s, and needs a spectrum of its own.", names=names))
    return _of_method(facts, earthquake.ELASTIC_SPECTRUM.under(facts.edition).reference)


def _spatial_variability(facts: Facts) -> Finding:
    supports, site = facts.viaduct.support, _site(facts)
    runs = [run for run in facts.result.layout.runs if len(run) > 2]
    if any(len({supports[n].soil or site.soil for n in run}) > 1 for run in runs):
        return left(tr("A continuous deck stands on different soils: add the forces from their relative displacement."))
    if runs:
        return left(tr("The supports of a continuous deck move together: judge whether their differences matter."))
    return checked(tr("Simple spans take no forces from it, and each pier has its own soil or a worse one."))


def _cracking(facts: Facts) -> Finding:
    site, settings = _site(facts), facts.viaduct.frame_settings
    if not (facts.result.frame and settings):
        return checked(tr("Each pier takes the greater force of its cracked and its uncracked state."))
    if settings.cracking is Cracking.CURVATURE:
        return checked(tr("The stiffness comes from moment-curvature."))
    if site.cracking_analysed and site.cracked_stiffness < analysis.LEAST_CRACKED_STIFFNESS:
        return left(tr("The specific analysis behind a stiffness under 50 % is yours to give."))
    return checked()


def _interaction(facts: Facts) -> Finding:
    settings = facts.viaduct.frame_settings
    if facts.result.frame and settings:
        flexible = settings.foundations is not Footing.FIXED and bool(facts.result.foundations)
    else:
        flexible = bool(_piers_where(facts, lambda pier, _: pier.body.ground.any()))
    if _piers_where(facts, lambda pier, _: pier.pier.spectrum_results):
        return left(tr("Imported spectrum results are taken as they are."))
    if not flexible:
        return not_applicable(tr("The piers are analysed with fixed bases."))
    return left(tr("The floor of 70 % is not applied to the time history.")) if facts.result.study else checked()


def _drift(facts: Facts) -> Finding:
    if names := _names(facts, _unproven_under(facts, analysis.DRIFT_SENSITIVITY.under(facts.edition).reference)):
        return left(tr("θ is over 0.2 for {names}, which needs a nonlinear analysis.", names=names))
    return checked()


def _unproven_under(facts: Facts, reference: str) -> list[int]:
    """The piers at which a condition of the analysis with that clause could not be proved."""
    return [
        position
        for position, pier in facts.result.piers.items()
        for record in pier.governing_records()
        if record.check is Check.SEISMIC_METHOD and np.isnan(record.cs) and record.clause.reference == reference
    ]


def _of_method(facts: Facts, reference: str) -> Finding:
    if names := _names(facts, _unproven_under(facts, reference)):
        return left(tr("Its conditions are not met for {names}.", names=names))
    return checked()


def _modal(facts: Facts) -> Finding:
    frame, settings = facts.result.frame, facts.viaduct.frame_settings
    if not _piers_where(facts, lambda _, seismic: isinstance(seismic, ModalAnalysis)):
        return not_applicable(tr("The piers are analysed as single oscillators."))
    truncated = frame and settings and not (settings.missing_mass or facts.result.study)
    if frame and truncated and 1 - min(frame.mass_reached[:2]) > analysis.SIGNIFICANT_MODAL_MASS:
        return left(tr("The missing mass is not added, and a mode with over 5 % of the mass may have been left out."))
    return _of_method(facts, analysis.MODAL_ANALYSIS.under(facts.edition).reference)


def _static(facts: Facts) -> Finding:
    if not _piers_where(facts, lambda _, seismic: not isinstance(seismic, ModalAnalysis)):
        return not_applicable(tr("The piers take their forces from a modal analysis."))
    return _of_method(facts, analysis.STATIC_ANALYSIS.under(facts.edition).reference)


def _components(facts: Facts) -> Finding:
    if facts.viaduct.combinations.in_use:
        return left(tr("Your own combinations are in use: see that they hold each component with 30 % of the others."))
    return checked()


def _strength_at_damage(facts: Facts) -> Finding:
    site = _site(facts)
    if site.use_class in (UseClass.FIRST, UseClass.SECOND) or facts.viaduct.existing:
        return not_applicable(tr("It is asked of new bridges in use classes III and IV."))
    if (damage := site_spectra(site).get(SeismicState.SLD)) is None:
        return left(tr("Give the hazard at SLD, to compare its spectrum with the one of the design."))

    def governs(_: PierResult, seismic: SeismicAnalysis) -> bool:
        own = earthquake.Spectrum(damage.hazard, seismic.spectrum.soil, site.topography)
        periods = [(np.linspace(0, found.cracked.period, 50), found.q) for found in seismic.directions]
        return any((own.elastic(each) > seismic.spectrum.design(each, q)).any() for each, q in periods)

    if names := _piers_where(facts, governs):
        return left(tr("The elastic spectrum at SLD exceeds the design spectrum at SLV for {names}.", names=names))
    return checked(tr("The design spectrum at SLV covers the elastic one at SLD."))


def _stiffness_in_service(facts: Facts) -> Finding:
    if facts.viaduct.existing and _site(facts).use_class is not UseClass.FOURTH:
        return not_applicable(tr("An existing bridge needs it only in use class IV."))
    return left(tr("The code sets bridges no limit: judge what the joints, the track and the services can bear."))


def _scope(facts: Facts) -> Finding:
    if names := _piers_where(facts, lambda pier, _: pier.body.framed.all()):
        return left(tr("{names}: columns that frame both ways need criteria of their own.", names=names))
    return checked()


def _elastic_parts(facts: Facts) -> Finding:
    if not _piers_where(facts, lambda pier, seismic: not pier.capacity or any(seismic.free)):
        return not_applicable(tr("Every pier dissipates in both directions."))
    if facts.edition is Edition.NTC2008:
        return checked(tr("Piers that do not dissipate take q = 1."))
    return facts.by_checks(Check.FIRST_YIELD, otherwise=left(tr("There are no seismic combinations.")))


def _behaviour_factor(facts: Facts) -> Finding:
    return facts.by_checks(Check.BEHAVIOUR_FACTOR, Check.REGULARITY, otherwise=left(tr("No earthquake is defined.")))


def _irregular_geometry(facts: Facts) -> Finding:
    if not _piers_where(facts, lambda _, seismic: max(f.q for f in seismic.directions) > behaviour.IRREGULAR_Q):
        return checked(tr("q is at most 1.5."))
    if any(support.radius for support in facts.viaduct.support[:-1]):
        return left(tr("q is limited to 1.5 on a very tight curve, for which the code gives no radius."))
    return left(tr("The bridge is taken as square: q is limited to 1.5 if its skew is over 45°."))


def _friction(facts: Facts) -> Finding:
    def factors(pier: PierResult) -> Floats:
        forces = pier.forces
        friction = [case.category is Category.FRICTION for case in forces.cases]
        return np.abs(forces.matrix.factors[forces.rows_in(LimitState.SEISMIC)][:, friction])

    def slides(pier: PierResult, _: SeismicAnalysis) -> bool:
        return not all(bearing.kind.holds_L for bearing in pier.pier.kind.bearing)

    def has_pads(pier: PierResult, seismic: SeismicAnalysis) -> bool:
        isolated = isinstance(seismic, ModalAnalysis) and seismic.peaks.isolated
        return not isolated and any(bearing.stiffness_L or bearing.stiffness_T for bearing in pier.pier.kind.bearing)

    if names := _piers_where(facts, has_pads):
        return left(tr("The forces of the elastomeric bearings of {names} are not raised by 1.3.", names=names))
    if names := _piers_where(facts, lambda pier, seismic: slides(pier, seismic) and not factors(pier).size):
        return left(tr("The sliding bearings of {names} have no load case of friction.", names=names))
    if _piers_where(
        facts, lambda pier, _: factors(pier).size and factors(pier).max() < capacity_design.FRICTION_FACTOR
    ):
        return left(tr("Your seismic combinations have less than 1.3 on friction."))
    if _piers_where(facts, lambda pier, _: factors(pier).size):
        return checked()
    return not_applicable(tr("No bearing on a pier slides."))


def _shear(facts: Facts) -> Finding:
    checks = (Check.CAPACITY_SHEAR_L, Check.CAPACITY_SHEAR_T, Check.CAPACITY_SHEAR)
    return facts.by_checks(*checks, otherwise=left(tr("The shear of capacity design was not computed.")))


def _bending(facts: Facts) -> Finding:
    return facts.by_checks(Check.CAPACITY_BENDING, Check.SEISMIC_COMPRESSION, otherwise=_no_hinge())


def _sliding(facts: Facts) -> Finding:
    return facts.by_checks(Check.SLIDING, otherwise=not_applicable(tr("No pier is squat.")))


def _ductility(facts: Facts) -> Finding:
    remark = tr("The details of the hinges stand for an explicit check.")
    return facts.by_checks(Check.CONFINEMENT, otherwise=_no_hinge(), remark=remark)


def _restraint(facts: Facts) -> Finding:
    waived = not_applicable(tr("No hinge needs confinement, so its bars need no restraint."))
    return facts.by_checks(Check.HINGE_PITCH, Check.LEG_SPACING, Check.BAR_RESTRAINT, otherwise=waived)


def _hinge_length(facts: Facts) -> Finding:
    return checked(tr("The stirrups of a segment are taken to run over its whole length."))


def _hooks(facts: Facts) -> Finding:
    if not facts.records(Check.HINGE_PITCH, Check.BAR_RESTRAINT):
        return not_applicable(tr("No hinge needs confinement, so its bars need no restraint."))
    return left(tr("Detail the hoops and ties with hooks of 135° and 10 diameters."))


def _slender(facts: Facts) -> Finding:
    if facts.edition is Edition.EC2 and facts.records(Check.SLENDERNESS):
        return left(tr("The imperfections of 5.2 are added only to slender piers."))
    return facts.by_checks(Check.SLENDERNESS, Check.BUCKLING, otherwise=left(tr("No pier has ULS combinations.")))


def _second_order(facts: Facts) -> Finding:
    if not facts.records(Check.BUCKLING):
        return not_applicable(tr("No pier is beyond the slenderness limit."))
    return facts.by_checks(Check.BUCKLING, Check.SECOND_ORDER, otherwise=checked())


def _without_members(facts: Facts) -> Finding | None:
    if facts.whole.viaduct:
        return None
    if not facts.project.section:
        return not_applicable(tr("The project has no piers."))
    return left(tr("Sections are checked under the forces given, which must include second-order effects."))


def _sections_beside_piers(facts: Facts) -> Finding:
    if not facts.whole.sections:
        return not_applicable(tr("No section has forces of its own."))
    names = listed(result.element for result in facts.whole.sections)
    return left(tr("The forces of {names} must include second-order effects and capacity design.", names=names))


def _applied(_: Facts) -> Finding:
    return checked()


TOPICS = (
    Topic(
        earthquake.SEISMIC_ACTION,
        (
            Provision(earthquake.REFERENCE_PERIOD, _reference_period),
            Provision(earthquake.HAZARD, _hazard),
            Provision(earthquake.GROUND_CATEGORIES, _ground),
            Provision(earthquake.VERTICAL_COMPONENT, _vertical),
            Provision(earthquake.ELASTIC_SPECTRUM, _spectra),
            Provision(earthquake.DESIGN_SPECTRUM, _applied),
            Provision(earthquake.SPATIAL_VARIABILITY, _spatial_variability),
        ),
        _without_an_earthquake,
    ),
    Topic(
        slenderness.SLENDER_MEMBERS,
        (
            Provision(slenderness.SLENDERNESS, _slender),
            Provision(slenderness.SECOND_ORDER, _second_order),
            Provision(_LONE_SECTIONS, _sections_beside_piers),
        ),
        _without_members,
    ),
    Topic(
        analysis.MODELLING,
        (
            Provision(
                analysis.NON_STRUCTURAL,
                lambda _: left(tr("Barriers, masts and services are not checked for the earthquake.")),
            ),
            Provision(analysis.CRACKED_STIFFNESS, _cracking),
            Provision(analysis.SOIL_INTERACTION, _in_ntc_2018(_interaction)),
            Provision(analysis.DRIFT_SENSITIVITY, _drift),
            Provision(analysis.MODAL_ANALYSIS, _modal),
            Provision(analysis.DISPLACEMENTS, _applied),
            Provision(analysis.COMPONENTS, _components),
            Provision(analysis.STRENGTH_AT_SLD, _strength_at_damage),
            Provision(analysis.STIFFNESS_IN_SERVICE, _stiffness_in_service),
            Provision(
                analysis.ROTATION_IN_PLAN,
                lambda _: left(tr("The eccentricity of 3 % is not applied, and the bridge is taken as square.")),
            ),
            Provision(analysis.SECOND_ORDER, _applied),
            Provision(analysis.STATIC_ANALYSIS, _static),
            Provision(capacity_design.FRICTION, _friction),
        ),
        _without_piers,
    ),
    Topic(
        behaviour.BRIDGES,
        (
            Provision(behaviour.SCOPE, _scope),
            Provision(behaviour.ELASTIC_PARTS, _elastic_parts),
            Provision(behaviour.BEHAVIOUR_FACTOR, _behaviour_factor),
            Provision(behaviour.IRREGULAR_GEOMETRY, _irregular_geometry),
            Provision(capacity_design.BENDING, _where_piers_dissipate(_bending)),
            Provision(capacity_design.SHEAR, _where_piers_dissipate(_shear)),
            Provision(capacity_design.SLIDING, _where_piers_dissipate(_sliding)),
            Provision(capacity_design.DUCTILITY, _in_ntc_2018(_ductility)),
            Provision(
                capacity_design.DECK,
                lambda _: left(tr("The deck and the pier heads are not checked for the forces of the earthquake.")),
            ),
        ),
        _without_new_piers,
    ),
    Topic(
        hinges.DETAILS,
        (
            Provision(hinges.CONFINEMENT, lambda facts: facts.by_checks(Check.CONFINEMENT, otherwise=_no_hinge())),
            Provision(hinges.BAR_RESTRAINT, _restraint),
            Provision(hinges.HINGE_LENGTH, _hinge_length),
            Provision(hinges.HOOKS, _hooks),
            Provision(
                hinges.THIN_WALLS,
                lambda facts: facts.by_checks(Check.HOLLOW_WALL, otherwise=not_applicable(tr("The hinges are solid."))),
            ),
        ),
        _without_hinges,
    ),
)
