"""The register for NTC 4.2 and chapter 5, on steel decks and fatigue."""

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
from pierwright.core.checks.elements.fatigue import FatigueDetailsResult
from pierwright.core.checks.elements.result import ElementResult
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.codes.ch4_steel import (
    effective_widths,
    execution,
    fatigue,
    fatigue_bars,
    fatigue_lambda,
    materials,
    member_buckling,
    resistance,
    section_classes,
    shear_lag,
    slender_webs,
    stiffened_plates,
    stiffeners,
    web_shear,
)
from pierwright.core.codes.ch5_bridges import fatigue_loads, girders
from pierwright.core.language import N_, tr
from pierwright.core.model.deck import DeckKind
from pierwright.core.model.elements.fatigue import FatigueDetails
from pierwright.core.model.elements.fatigue_parts import CurveKind
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.viaduct import Viaduct

_Finder = Callable[[Facts], Finding]


def _girders(facts: Facts) -> list[SteelGirder]:
    return [each for each in facts.project.deck_element if isinstance(each, SteelGirder)]


def _fatigue_sets(facts: Facts) -> list[FatigueDetails]:
    return [each for each in facts.project.deck_element if isinstance(each, FatigueDetails)]


def _results(facts: Facts, kind: type[SteelGirder | FatigueDetails]) -> list[ElementResult]:
    pairs = zip(facts.project.deck_element, facts.whole.elements, strict=True)
    return [result for element, result in pairs if isinstance(element, kind)]


def _deck_kinds(facts: Facts) -> set[DeckKind]:
    return {deck.material for deck in facts.project.viaduct.deck} if facts.project.viaduct else set()


def _has_steelwork(facts: Facts) -> bool:
    return bool(_girders(facts) or _deck_kinds(facts) - {DeckKind.CONCRETE})


def _unproved(results: list[ElementResult], *checks: Check) -> Finding | None:
    """The finding where one of these checks, or the input of an element, is not checked."""
    records = (record for result in results for record in result.governing_records())
    if gaps := [r for r in records if r.verdict is Verdict.NOT_CHECKED and r.check in (Check.INPUT, *checks)]:
        return left(
            tr("Not checked for {names}: {reason}", names=listed(r.element for r in gaps), reason=gaps[0].reason)
        )
    return None


def _on_girders(*checks: Check, remark: str = "") -> _Finder:
    """A paragraph that is applied to every girder, unless one of these checks could not be made."""
    return lambda facts: _unproved(_results(facts, SteelGirder), *checks) or checked(tr(remark) if remark else "")


def _always_left(what: str) -> _Finder:
    return lambda _: left(tr(what))


def _without_girders(facts: Facts) -> Finding | None:
    if _girders(facts):
        return None
    if _deck_kinds(facts) - {DeckKind.CONCRETE}:
        return left(tr("The steelwork of the deck: the project has no steel girder."))
    return not_applicable(tr("The project has no steel deck."))


def _partial_factors(facts: Facts) -> Finding:
    if low := [
        girder.name or girder.id
        for girder in _girders(facts)
        if girder.gamma_M0 * girder.model_factor < materials.LEAST_GAMMA_M0
        or girder.gamma_M1 < materials.LEAST_GAMMA_M1
    ]:
        return left(tr("The factors typed for {names} are below 1.05 and 1.10.", names=listed(low)))
    return _on_girders()(facts)


def _torsion(facts: Facts) -> Finding:
    if any(girder.box for girder in _girders(facts)):
        return left(tr("The warping and distortion of boxes; their uniform torsion is checked."))
    return _unproved(_results(facts, SteelGirder), Check.TORSION) or not_applicable(tr("No girder carries a torque."))


def _compression(facts: Facts) -> Finding:
    if not any(row.N < 0 for girder in _girders(facts) for row in girder.force):
        return not_applicable(tr("No girder carries an axial compression."))
    return _on_girders(Check.BUCKLING, remark=N_("The axial force is under 4 % of the critical load."))(facts)


def _slender_webs(facts: Facts) -> Finding:
    if any(row.sigma_z < 0 for girder in _girders(facts) for row in girder.stress):
        return left(tr("Buckling under the stresses σz across the girder."))
    return _on_girders(Check.STEEL_BENDING_SHEAR, Check.STEEL_PLATE_BUCKLING)(facts)


def _has_flange_flats(girder: SteelGirder) -> bool:
    return any(part and part.flats for part in (girder.deck_plate, girder.box))


def _stiffened_plates(facts: Facts) -> Finding:
    if not any(map(_has_flange_flats, _girders(facts))):
        return not_applicable(tr("No flange has longitudinal stiffeners."))
    return _on_girders()(facts)


def _transverse_stiffeners(facts: Facts) -> Finding:
    if not any(_has_flange_flats(girder) or girder.stiffeners for girder in _girders(facts)):
        return not_applicable(tr("No plate rests on transverse stiffeners."))
    return left(tr("The cross-beams and transverse stiffeners, under the deviation forces of the compressed plates."))


def _open_stiffeners(facts: Facts) -> Finding:
    every = _girders(facts)
    if any(girder.web_flats and girder.web_flats.inertia for girder in every):
        return left(tr("The longitudinal web stiffeners whose inertia was typed; the others are checked."))
    if not any(_has_flange_flats(each) or each.web_flats or each.stiffeners or each.posts for each in every):
        return not_applicable(tr("No girder has stiffeners."))
    return _on_girders()(facts)


def _deflection(facts: Facts) -> Finding:
    results = _results(facts, SteelGirder)
    if names := [
        each.name for each in results if all(r.check is not Check.DEFLECTION for r in each.governing_records())
    ]:
        return left(tr("The deflection of {names}, on which no traffic is generated.", names=listed(names)))
    if any(girder.overhang_start or girder.overhang_end for girder in _girders(facts)):
        return left(tr("The deflection of the overhangs; that of the spans is checked."))
    return _on_girders()(facts)


def _stages(facts: Facts) -> Finding:
    if any(girder.stage for girder in _girders(facts)):
        return left(tr("Any stage but this one, wind during it, and twisting of a girder that hangs from slings."))
    return left(tr("Erection, jacking and haulage: give each as a stage, in a variant."))


def _composite_action(facts: Facts) -> Finding:
    if DeckKind.COMPOSITE in _deck_kinds(facts) or any(girder.top_held for girder in _girders(facts)):
        return left(tr("The slab and its connectors; any girder in the project is checked as steel alone."))
    return not_applicable(tr("No slab acts with the girders."))


_STEEL = Topic(
    execution.STEEL_STRUCTURES,
    (
        Provision(materials.GRADES, _on_girders()),
        Provision(section_classes.CLASSES, _on_girders()),
        Provision(
            execution.BRACING, _always_left(N_("Cross-beams, braces, diaphragms and buckling of the whole deck."))
        ),
        Provision(
            girders.ACTIONS_ON_GIRDERS,
            _always_left(
                N_("Wind, temperature and horizontal traffic forces; bending under wheels; uplift in service.")
            ),
        ),
        Provision(materials.DESIGN_STRENGTH, _partial_factors),
        Provision(
            resistance.RESISTANCE, _on_girders(Check.FREQUENCY_BAND, remark=N_("Elastic, on sections without holes."))
        ),
        Provision(resistance.TORSION, _torsion),
        Provision(member_buckling.COLUMN_BUCKLING, _compression),
        Provision(member_buckling.LATERAL_BUCKLING, _on_girders(remark=N_("Each girder, between its braces."))),
        Provision(slender_webs.PANELS, _slender_webs),
        Provision(web_shear.WEB_SHEAR, _on_girders()),
        Provision(effective_widths.EFFECTIVE_WIDTHS, _on_girders()),
        Provision(shear_lag.SHEAR_LAG, _on_girders()),
        Provision(stiffened_plates.STIFFENED_PLATES, _stiffened_plates),
        Provision(stiffeners.TRANSVERSE_STIFFENERS, _transverse_stiffeners),
        Provision(stiffeners.TORSIONAL_BUCKLING, _open_stiffeners),
        Provision(execution.BRITTLE_FRACTURE, _always_left(N_("The toughness of the steel for its thickness."))),
        Provision(execution.VIBRATION, _always_left(N_("Vibration under wind and pedestrians."))),
        Provision(girders.STAGES, _stages),
        Provision(girders.DEFLECTION, _deflection),
        Provision(execution.CONNECTIONS, _always_left(N_("All connections, and the corner of any shallower end."))),
        Provision(
            execution.EXECUTION, _always_left(N_("Tolerances and protection from corrosion; no plate is under 4 mm."))
        ),
    ),
    _without_girders,
)
_COMPOSITE = Topic(execution.COMPOSITE_ACTION, (Provision(execution.COMPOSITE_ACTION, _composite_action),))


def _carries(facts: Facts, is_rail: bool) -> bool:
    """Whether the bridge carries that traffic, or may for all that the project says."""
    viaduct = facts.project.viaduct
    owners: list[SteelGirder | Viaduct] = [*_girders(facts), *([viaduct] if viaduct else [])]
    sets = _fatigue_sets(facts)
    rail = any(each.rail for each in owners) or any(each.rail for each in sets)
    road = any(each.road and each.road.carriageway for each in owners) or any(each.road for each in sets)
    if not (rail or road or any(each.road for each in owners)):
        return True
    return rail if is_rail else road


def _fatigue_loads(is_rail: bool) -> _Finder:
    def finding(facts: Facts) -> Finding:
        if not _carries(facts, is_rail):
            return not_applicable(
                tr("The bridge carries no trains.") if is_rail else tr("The bridge carries no lorries.")
            )
        sets = _fatigue_sets(facts)
        if not sets:
            return left(tr("Any details of the deck that are sensitive to fatigue: the project lists none."))
        if not all(each.source.has_lines and not each.cut_out for each in sets):
            return left(tr("That the given stresses are those of the code's fatigue loads."))
        if is_rail:
            return left(tr("That the trains are those of the line, with any resonance and SW/2."))
        return _on_details(facts) or checked(tr("One lorry at a time; lorries that travel together need a study."))

    return finding


def _on_details(facts: Facts) -> Finding | None:
    checks = Check.FATIGUE_UNLIMITED, Check.FATIGUE_LAMBDA, Check.FATIGUE_DAMAGE, Check.FATIGUE_COMBINED
    return _unproved(_results(facts, FatigueDetails), *checks)


def _has_steel_details(facts: Facts) -> bool:
    sets = _fatigue_sets(facts)
    return any(each.cut_out or any(detail.curve.is_structural for detail in each.detail) for each in sets)


def _without_steel_details(facts: Facts) -> Finding | None:
    if _has_steel_details(facts):
        return None
    if _has_steelwork(facts):
        return left(tr("The details of the steel deck: the project lists none."))
    return not_applicable(tr("The project has no steel deck."))


def _combined(facts: Facts) -> Finding:
    shears = [
        each for fatigue_set in _fatigue_sets(facts) for each in fatigue_set.detail if each.curve is CurveKind.SHEAR
    ]
    if not shears:
        return not_applicable(tr("No detail has a range of shear stress."))
    if alone := [detail.name or "τ" for detail in shears if not detail.acts_with]:
        return left(tr("Any normal stress that acts with the shear of {names}.", names=listed(alone)))
    return _on_details(facts) or checked()


def _calibration(facts: Facts) -> Finding:
    results = [each for each in facts.whole.elements if isinstance(each, FatigueDetailsResult)]
    if names := [detail.name for result in results for detail in result.details if detail.needs_calibration]:
        return left(tr("A λ1 calibrated on this bridge, as the Italian annex asks, for {names}.", names=listed(names)))
    return not_applicable(tr("No detail takes a tabulated λ1 beyond a simple road span."))


def _joints(facts: Facts) -> Finding:
    sets = [each for each in _fatigue_sets(facts) if not each.rail]
    distances = [part.joint_distance for each in sets for parts in (each.detail, each.cut_out) for part in parts]
    if not distances and not (_has_steelwork(facts) and _carries(facts, is_rail=False)):
        return not_applicable(tr("No detail under road traffic is listed."))
    if distances and None not in distances:
        return _on_details(facts) or checked()
    return left(tr("The distance from the joint, for any detail within 6 m of one."))


def _reinforced_concrete(facts: Facts) -> Finding:
    project = facts.project
    has_bars = any(not detail.curve.is_structural for each in _fatigue_sets(facts) for detail in each.detail)
    if has_bars:
        return left(tr("The concrete, unlisted bars, their whole stress against fyd, and their bond beside tendons."))
    if not (project.viaduct or project.section or any(each.kind in ("slab", "web") for each in project.deck_element)):
        return not_applicable(tr("The project has no reinforced concrete."))
    if not (_carries(facts, True) or _carries(facts, False)):
        return not_applicable(tr("The bridge carries no lorries or trains."))
    return left(tr("The bars and the concrete of piers and decks, where traffic stresses them appreciably."))


_STEEL_FATIGUE = Topic(
    fatigue.FATIGUE,
    (
        Provision(fatigue.FATIGUE, lambda facts: _on_details(facts) or checked(tr("The details that are listed."))),
        Provision(
            fatigue.CURVES,
            _always_left(N_("The choice of the details and their categories, stress concentrations, bolts and studs.")),
        ),
        Provision(fatigue.COMBINED, _combined),
        Provision(fatigue_lambda.CALIBRATION, _calibration),
    ),
    _without_steel_details,
)
_BRIDGE_FATIGUE = Topic(
    fatigue_loads.ROAD_FATIGUE,
    (
        Provision(fatigue_loads.ROAD_FATIGUE, _fatigue_loads(is_rail=False)),
        Provision(fatigue_loads.NEAR_A_JOINT, _joints),
        Provision(fatigue_loads.RAIL_FATIGUE, _fatigue_loads(is_rail=True)),
        Provision(fatigue_bars.CONCRETE_FATIGUE, _reinforced_concrete),
    ),
)

TOPICS = (_STEEL, _COMPOSITE, _STEEL_FATIGUE, _BRIDGE_FATIGUE)
