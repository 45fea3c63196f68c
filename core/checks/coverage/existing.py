"""The register for NTC chapter 8 and its Circolare, on existing bridges."""

from collections.abc import Callable

from pierwright.core.checks.coverage.provision import (
    Facts,
    Finding,
    Provision,
    Topic,
    checked,
    left,
    listed,
    not_applicable,
)
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.codes.ch8_existing import assessment, jackets, rotation, shear
from pierwright.core.language import N_, number, tr
from pierwright.core.model.existing import DuctileCheck, Existing, Knowledge, ShearLimit
from pierwright.core.model.site import UseClass

_SHEARS = (Check.BRITTLE_SHEAR_L, Check.BRITTLE_SHEAR_T, Check.BRITTLE_SHEAR)


def _settings(facts: Facts) -> Existing:
    assert facts.viaduct.existing is not None
    return facts.viaduct.existing


def _has_old_sections(facts: Facts) -> bool:
    """Whether a section that is checked, by itself or in a pier, has a jacket or a confidence factor."""
    piers = facts.result.piers.values() if facts.whole.viaduct else ()
    results = [*facts.whole.sections, *(level for pier in piers for level in pier.levels.values())]
    sections = [result.section for result in results]
    return any(s.jacket or max(s.concrete.confidence_factor, s.steel.confidence_factor) > 1 for s in sections)


def _unless_assessed(facts: Facts) -> Finding | None:
    if facts.whole.viaduct and facts.viaduct.existing:
        return None
    if _has_old_sections(facts):
        return left(
            tr("Existing sections are checked under the forces given, with their FC: the bridge is not assessed.")
        )
    return not_applicable(tr("The project does not describe an existing structure."))


def _always_left(what: str) -> Callable[[Facts], Finding]:
    return lambda _: left(tr(what))


def _unassessed(facts: Facts) -> Finding | None:
    """The finding of a paragraph on the earthquake, if a pier has had neither an assessment nor a time history."""
    result = facts.result
    done = {n for n, pier in result.piers.items() if pier.assessments or pier.by_time_history}
    if missing := [n for n in result.layout.piers if n not in done or result.analysis_fault]:
        return left(tr("Not assessed: {names}.", names=listed(facts.viaduct.support[n].name for n in missing)))
    return None if done else left(tr("No pier is described."))


def _by_time_history(facts: Facts) -> bool:
    return any(pier.by_time_history for pier in facts.result.piers.values())


def _risk_index(facts: Facts) -> Finding:
    if _by_time_history(facts):
        return left(tr("A time history checks the required earthquake, and gives no ζE."))
    return _unassessed(facts) or left(tr("ζE is found for the shafts: that of bearings and foundations remains."))


def _use_class(facts: Facts) -> UseClass | None:
    return facts.viaduct.earthquake.use_class if facts.viaduct.earthquake else None


def _service(facts: Facts) -> Finding:
    if _use_class(facts) in (UseClass.FOURTH, None):
        return left(tr("In use class IV the piers are to be checked at SLD and SLO too."))
    return not_applicable(tr("Only use class IV needs it."))


def _interventions(facts: Facts) -> Finding:
    if unassessed := _unassessed(facts):
        return unassessed
    required = _settings(facts).required_risk_index
    index = number(required, 2)
    if required >= 1:
        return checked(
            tr("The checks take ζE = {index}, which is enough for every class of intervention.", index=index)
        )
    if required >= assessment.LEAST_UPGRADED_INDEX:
        return left(tr("ζE = {index} serves for an upgrade only in cases c and e of 8.4.3, or by C8.8.7.", index=index))
    if _use_class(facts) is not UseClass.FOURTH:
        return left(tr("ζE = {index} serves for an improvement only if the works raise it by 0.1.", index=index))
    if required >= assessment.LEAST_IMPROVED_INDEX:
        return left(tr("ζE = {index} serves for an improvement, and not for an upgrade.", index=index))
    return left(tr("ζE = {index} is below the 0.6 that an improvement must reach in use class IV.", index=index))


def _knowledge(facts: Facts) -> Finding:
    settings = _settings(facts)
    factor, level = assessment.confidence_factor(settings), settings.knowledge.value
    if settings.knowledge is Knowledge.LC1 and _by_time_history(facts) and facts.viaduct.antiseismic:
        return left(tr("A non-linear analysis needs LC2 or LC3."))
    if factor < assessment.confidence_factor(Existing(knowledge=settings.knowledge)):
        return left(tr("FC = {factor} is below that of {level}: justify it.", factor=number(factor, 2), level=level))
    return checked(tr("FC = {factor} divides the strengths of piers and foundations.", factor=number(factor, 2)))


def _actions(facts: Facts) -> Finding:
    if facts.viaduct.combinations.in_use:
        return left(tr("Your own combinations are in use: justify any partial factor below that of a new bridge."))
    return checked(tr("The actions and their factors are those of a new bridge."))


def _is_strengthened(facts: Facts) -> bool:
    return bool(facts.viaduct.antiseismic or any(kind.jacket for kind in facts.viaduct.pier_type))


def _repair_materials(facts: Facts) -> Finding:
    if _is_strengthened(facts):
        return left(tr("The choice of the works and of their materials is to be justified."))
    return not_applicable(tr("No jackets or antiseismic devices are described."))


def _linear_analysis(facts: Facts) -> Finding:
    if _by_time_history(facts):
        return not_applicable(tr("The time history checks the piers by strength, with q = 1."))
    return _unassessed(facts) or facts.by_checks(Check.LINEAR_ASSESSMENT, otherwise=left(tr("No pier is described.")))


def _bending(facts: Facts) -> Finding:
    return _unassessed(facts) or facts.by_checks(Check.BENDING, otherwise=left(tr("No pier is described.")))


def _rotation(facts: Facts) -> Finding:
    if _settings(facts).ductile_check is DuctileCheck.STRENGTH or _by_time_history(facts):
        return not_applicable(tr("Bending is checked by strength."))
    return _unassessed(facts) or facts.by_checks(Check.CHORD_ROTATION, otherwise=left(tr("No pier is described.")))


def _shear(facts: Facts) -> Finding:
    return _unassessed(facts) or facts.by_checks(*_SHEARS, otherwise=left(tr("No pier is described.")))


def _shear_demand(facts: Facts) -> Finding:
    if _settings(facts).shear_limit is ShearLimit.NONE or _by_time_history(facts):
        return not_applicable(tr("The whole shear of the analysis is taken."))
    return _shear(facts)


def _frame_joints(facts: Facts) -> Finding:
    bents = [facts.viaduct.support[n].name for n, pier in facts.result.piers.items() if pier.body.is_bent]
    if bents:
        return left(tr("Diagonal tension and compression in the joints of {names} remain.", names=listed(bents)))
    return not_applicable(tr("No pier is a bent."))


def _seats(facts: Facts) -> Finding:
    found = facts.records(Check.SEAT_LENGTH, Check.JOINT_GAP, Check.BEARING_TRAVEL)
    if short := [record.element for record in found if record.verdict is Verdict.FAIL]:
        return left(
            tr("Seats, gaps or travels fall short at {names}: provide against the effects.", names=listed(short))
        )
    return left(tr("They follow the rules of chapter 7; where those cannot be met, provide against the effects."))


def _foundations(facts: Facts) -> Finding:
    result = facts.result
    if bare := [facts.viaduct.support[n].name for n in result.layout.piers if n not in result.foundations]:
        text = N_("The abutments and the foundations of {names} remain, unless 8.3 lets them be left out.")
        return left(tr(text, names=listed(bare)))
    return left(tr("The foundations of the piers are checked, with FC; the abutments remain."))


def _without_jackets(facts: Facts) -> Finding | None:
    on_piers = facts.whole.viaduct and any(kind.jacket for kind in facts.viaduct.pier_type)
    if on_piers or any(result.section.jacket for result in facts.whole.sections):
        return None
    return not_applicable(tr("No section has a jacket."))


def _jackets(facts: Facts) -> Finding:
    return checked(tr("The section is monolithic, and its resistances and θy are multiplied by 0.9."))


def _permanent_load(facts: Facts) -> Finding:
    without = left(tr("No ultimate row compresses a jacketed section."))
    return facts.by_checks(Check.JACKET_PERMANENT_LOAD, otherwise=without)


TOPICS = (
    Topic(
        assessment.EXISTING_BRIDGES,
        (
            Provision(assessment.RISK_INDEX, _risk_index),
            Provision(
                assessment.VERTICAL_LOADS,
                _always_left(
                    N_("The checks take the whole traffic: where one fails, ζV and the restrictions of use remain.")
                ),
            ),
            Provision(assessment.SERVICE_CHECKS, _service),
            Provision(assessment.INTERVENTIONS, _interventions),
            Provision(
                assessment.SURVEY,
                _always_left(N_("Decay and corrosion count only as far as the sections and strengths allow for them.")),
            ),
            Provision(assessment.KNOWLEDGE, _knowledge),
            Provision(assessment.ACTIONS, _actions),
            Provision(assessment.REPAIR_MATERIALS, _repair_materials),
            Provision(assessment.LINEAR_ANALYSIS, _linear_analysis),
            Provision(assessment.BENDING_STRENGTH, _bending),
            Provision(shear.SHEAR_DEMAND, _shear_demand),
            Provision(
                assessment.LAP_SPLICES,
                _always_left(
                    N_(
                        "The bars are taken as continuous and anchored: short laps, and plain bars without hooks, are "
                        "not allowed for."
                    )
                ),
            ),
            Provision(shear.CYCLIC_LOSS, _shear),
            Provision(assessment.FRAME_JOINTS, _frame_joints),
            Provision(
                jackets.OTHER_JACKETS, lambda _: not_applicable(tr("Only jackets of concrete can be described."))
            ),
            Provision(assessment.SEATS_AND_GAPS, _seats),
            Provision(
                assessment.MODEL,
                _always_left(N_("The moduli and the cracked stiffness are to be the means of the survey.")),
            ),
            Provision(
                assessment.OTHER_MEMBERS,
                _always_left(N_("Heads and decks are not assessed; a deck element takes only the FC that it states.")),
            ),
            Provision(
                assessment.PUSHOVER,
                lambda _: not_applicable(
                    tr("The verdicts do not rest on it: the pushover curves are for information.")
                ),
            ),
            Provision(rotation.CHORD_ROTATION, _rotation),
            Provision(shear.BRITTLE_SHEAR, _shear),
            Provision(assessment.FOUNDATIONS, _foundations),
        ),
        _unless_assessed,
    ),
    Topic(
        jackets.JACKETS,
        (
            Provision(jackets.JACKETS, _jackets),
            Provision(jackets.PERMANENT_LOAD, _permanent_load),
            Provision(
                jackets.JACKET_DETAILS,
                _always_left(
                    N_("The bond of the two concretes, the dowels and the anchorage of the new bars are assumed.")
                ),
            ),
        ),
        _without_jackets,
    ),
)
