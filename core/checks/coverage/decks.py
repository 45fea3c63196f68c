"""The register for concrete decks, and for railway decks in service: NTC 4.1 and chapter 5."""

from collections.abc import Callable, Sequence
from typing import TypeVar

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
    without_a_viaduct,
)
from pierwright.core.checks.elements.passage import TrainPassageResult
from pierwright.core.checks.elements.rail_service import RailServiceResult
from pierwright.core.checks.elements.rail_stretch import deck_level
from pierwright.core.checks.elements.result import ElementResult
from pierwright.core.checks.elements.slab import SlabResult
from pierwright.core.checks.elements.track import TrackResult
from pierwright.core.checks.elements.web import ConcreteWebResult
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.codes.book import Clause, ntc2008, ntc2018
from pierwright.core.codes.ch4_concrete import webs
from pierwright.core.codes.ch4_concrete.editions import concrete_clause
from pierwright.core.codes.ch5_bridges import barriers, local_loads, rail_service, real_trains, track_interaction
from pierwright.core.codes.ch5_bridges.editions import in_both_editions
from pierwright.core.language import N_, tr
from pierwright.core.model.deck import DeckKind
from pierwright.core.model.elements.railway import RailwayElement
from pierwright.core.model.elements.slab import Footway, SlabAction

_Result = TypeVar("_Result", bound=ElementResult)
_KINDS: dict[type[ElementResult], str] = {
    SlabResult: "slab",
    ConcreteWebResult: "web",
    RailServiceResult: "rail-service",
    TrackResult: "track",
    TrainPassageResult: "passage",
}


def _results(facts: Facts, kind: type[_Result]) -> list[_Result]:
    return [result for result in facts.whole.elements if isinstance(result, kind)]


def _has(facts: Facts, *kinds: str) -> bool:
    return any(element.kind in kinds for element in facts.project.deck_element)


def _always_left(clause: Clause, remark: str) -> Provision:
    return Provision(clause, lambda _: left(tr(remark)))


def _by_elements(facts: Facts, kind: type[ElementResult], checks: Sequence[Check], missing: str) -> Finding:
    """Checked if the elements of one kind have a sound input, and a verdict wherever they tried these checks."""
    pairs = zip(facts.project.deck_element, facts.whole.elements, strict=True)
    results = [result for element, result in pairs if element.kind == _KINDS[kind]]
    records = [r for result in results for r in result.governing_records() if r.check in (*checks, Check.INPUT)]
    if unknown := [record for record in records if record.verdict is Verdict.NOT_CHECKED]:
        names = listed(record.element for record in unknown)
        return left(tr("Not checked for {names}: {reason}", names=names, reason=unknown[0].reason))
    return checked(tr("In {names}.", names=listed(r.element for r in records))) if records else left(tr(missing))


def _of_slabs(*checks: Check) -> Callable[[Facts], Finding]:
    return lambda facts: _by_elements(facts, SlabResult, checks, N_("The project has no deck slab."))


def _of_webs(*checks: Check) -> Callable[[Facts], Finding]:
    missing = N_("The project has no concrete web.")
    return lambda facts: _of_concrete_girders(facts, _by_elements(facts, ConcreteWebResult, checks, missing))


def _of_concrete_girders(facts: Facts, finding: Finding) -> Finding:
    """The finding, unless all the girders that the project knows of are of steel."""
    if viaduct := facts.project.viaduct:
        of_steel = all(deck.material is not DeckKind.CONCRETE for deck in viaduct.deck)
    else:
        of_steel = _has(facts, "steel-girder")
    return not_applicable(tr("The girders are of steel.")) if of_steel and not _has(facts, "web") else finding


def _left_for_concrete_girders(clause: Clause, remark: str) -> Provision:
    return Provision(clause, lambda facts: _of_concrete_girders(facts, left(tr(remark))))


def _without_concrete_elements(facts: Facts) -> Finding | None:
    if _has(facts, "slab", "web"):
        return None
    return left(tr("No slab or concrete girder of the deck is checked."))


_SLAB_CHECKS = (
    *(Check.SLAB_BENDING, Check.SLAB_TIE, Check.SLAB_SHEAR, Check.LEAST_STEEL, Check.STEEL_STRESS),
    *(Check.CONCRETE_CHARACTERISTIC, Check.CONCRETE_QUASI_PERMANENT),
    *(Check.CRACKS_CHARACTERISTIC, Check.CRACKS_FREQUENT, Check.CRACKS_QUASI_PERMANENT),
)
_CONCRETE_DECKS = Topic(
    concrete_clause(N_("Concrete deck"), "4.1.2", "4.1.2", "6, 7"),
    (
        Provision(
            concrete_clause(N_("Slab across the bridge, at its cuts"), "4.1.2", "4.1.2", "6, 7"),
            _of_slabs(*_SLAB_CHECKS),
        ),
        _always_left(
            concrete_clause(N_("Slab along the bridge"), "4.1.2", "4.1.2", "6, 7"),
            N_("Its bending along the bridge, its share in the girders' bending and their unequal deflection."),
        ),
        Provision(
            concrete_clause(N_("Punching of the slab"), "4.1.2.3.5.4", "4.1.2.1.3.4", "6.4"),
            _of_slabs(Check.SLAB_PUNCHING),
        ),
        Provision(webs.WITH_TENDONS, _of_webs(Check.WEB_TIES, Check.WEB_STRUTS)),
        Provision(webs.STIRRUPS_OF_A_WEB, _of_webs(Check.LEAST_STEEL, Check.STIRRUP_PITCH)),
        _left_for_concrete_girders(
            concrete_clause(N_("Concrete girders and cross beams"), "4.1.2, 4.1.8", "4.1.2, 4.1.8", "5.10, 6, 7"),
            N_("Bending, torsion, transverse bending, the tension that shear adds, service stresses and prestress."),
        ),
        _always_left(
            concrete_clause(N_("Details of the deck"), "4.1.6.1", "4.1.6.1", "4.4, 8, 9"),
            N_("The cover, spacing, anchorage and laps of its bars."),
        ),
    ),
    _without_concrete_elements,
)


def _is_railway(facts: Facts) -> bool:
    viaduct = facts.project.viaduct
    return bool(viaduct and viaduct.rail) or any(isinstance(e, RailwayElement) for e in facts.project.deck_element)


def _without_a_road_deck(facts: Facts) -> Finding | None:
    if _has(facts, "slab", "rubber-span") or (facts.project.viaduct and not facts.project.viaduct.rail):
        return None
    return not_applicable(tr("The bridge carries a railway.")) if _is_railway(facts) else without_a_viaduct(facts)


def _local_loads(facts: Facts) -> Finding:
    if given := [result.name for result in _results(facts, SlabResult) if not result.element.generated]:
        return left(
            tr("The wheels on {names} are placed by the engineer, who gives their forces.", names=listed(given))
        )
    return _of_slabs(*_SLAB_CHECKS)(facts)


def _near_joints(facts: Facts) -> Finding:
    slabs = _results(facts, SlabResult)
    if names := listed(each.name for each in slabs if each.element.near_joint and each.element.dynamic_factor > 1):
        return checked(tr("In {names}.", names=names))
    return left(tr("No slab beside a joint is given an added dynamic factor."))


def _carrying(facts: Facts, action: SlabAction) -> str:
    """The names of the slabs that carry an action at some cut."""
    slabs = _results(facts, SlabResult)
    return listed(slab.name for slab in slabs if any(action in effects for effects in slab.effects.values()))


def _parapets(facts: Facts) -> Finding:
    slabs = [result for result in _results(facts, SlabResult) if result.element.is_overhang]
    bare = [each.name for each in slabs if each.element.footway is not Footway.NONE and not each.element.parapet]
    if bare or not facts.records(Check.PARAPET_HEIGHT) or not _carrying(facts, SlabAction.PARAPET):
        return left(tr("Any parapet needs a height of 1.10 m, and takes 1.5 kN/m at the handrail."))
    return checked(tr("Their height, and their load on {names}.", names=_carrying(facts, SlabAction.PARAPET)))


def _impact_on_the_slab(facts: Facts) -> Finding:
    if not (_carrying(facts, SlabAction.IMPACT) and _carrying(facts, SlabAction.IMPACT_WHEEL)):
        return left(tr("No slab is checked for the impact on a barrier, with load scheme 2 beside it."))
    finding = _of_slabs(Check.SLAB_BENDING, Check.SLAB_TIE, Check.SLAB_SHEAR)(facts)
    names = _carrying(facts, SlabAction.IMPACT)
    return checked(tr("In {names}.", names=names)) if finding.status is Status.CHECKED else finding


def _span_on_rubber(facts: Facts) -> Finding:
    if not _has(facts, "rubber-span"):
        return not_applicable(tr("The project has no span on rubber bearings."))
    return left(tr("The compression, rotation, buckling, plates and anchors of the pads, and shrinkage and creep."))


_ROAD_DECKS = Topic(
    in_both_editions(N_("Deck of a road bridge"), "5.1.5.1"),
    (
        Provision(local_loads.LOCAL_LOADS, _local_loads),
        Provision(local_loads.ADDED_DYNAMIC_FACTOR, _near_joints),
        Provision(barriers.PARAPETS, _parapets),
        Provision(barriers.BARRIERS, _impact_on_the_slab),
        _always_left(
            in_both_editions(N_("Barriers, parapets and their fixings"), "5.1.3.10"),
            N_("Their class and strength, the kerb and the bolts. Their forces are not passed to the piers."),
        ),
        _left_for_concrete_girders(
            in_both_editions(N_("Cracks and deformation of concrete girders"), "5.1.4.4, 5.1.4.5"),
            N_("The cracks and the deflection of the girders are not computed."),
        ),
        _always_left(
            in_both_editions(N_("Least thicknesses and precast parts of the deck"), "5.1.5.1"),
            N_("Thicknesses for durability, and the fit, connections and redistribution of precast parts."),
        ),
        Provision(in_both_editions(N_("Span on rubber bearings"), "5.1.6"), _span_on_rubber),
    ),
    _without_a_road_deck,
)


def _without_a_railway(facts: Facts) -> Finding | None:
    if _is_railway(facts):
        return None
    if facts.project.viaduct or _has(facts, "slab", "rubber-span"):
        return not_applicable(tr("The bridge carries a road."))
    return without_a_viaduct(facts)


def _along_the_line(facts: Facts, kind: type[RailServiceResult | TrackResult], *checks: Check) -> Finding:
    """As `_by_elements`, but the elements must also reach every deck of the viaduct."""
    missing = N_("Add an element of railway service limits.")
    if kind is TrackResult:
        missing = N_("Add an element of track-structure interaction.")
    finding = _by_elements(facts, kind, checks, missing)
    if finding.status is not Status.CHECKED or not (facts.project.viaduct and facts.project.viaduct.rail):
        return finding
    results = [each for each in facts.whole.elements if isinstance(each, (RailServiceResult, TrackResult))]
    if not (lines := [each.line for each in results if isinstance(each, kind) and not each.element.own]):
        return left(tr("Only spans that were typed in are checked, and not those of the viaduct."))
    reached = {number for line in lines for number in line.chosen}
    others = listed(deck_level(lines[0], n).label for n in range(len(lines[0].runs)) if n not in reached)
    return left(tr("No element reaches the decks {names}.", names=others)) if others else finding


def _in_service(*checks: Check) -> Callable[[Facts], Finding]:
    return lambda facts: _along_the_line(facts, RailServiceResult, *checks)


def _acceleration(facts: Facts) -> Finding:
    band = _in_service(Check.FREQUENCY_BAND)(facts)
    if band.status is not Status.CHECKED:
        return band
    if not any(span.needs_dynamics for result in _results(facts, RailServiceResult) for span in result.spans):
        return not_applicable(tr("The speed is at most 200 km/h, and every frequency lies within the band."))
    return _by_elements(facts, TrainPassageResult, [Check.DECK_ACCELERATION], N_("Add an element of passing trains."))


def _twist_under_real_trains(facts: Facts) -> Finding:
    viaduct = facts.project.viaduct
    speeds = [viaduct.rail.speed] if viaduct and viaduct.rail else []
    speeds += [e.own.speed for e in facts.project.deck_element if isinstance(e, RailwayElement) and e.own]
    if max(speeds, default=0.0) <= rail_service.STATIC_SPEED:
        return not_applicable(tr("The speed is at most 200 km/h."))
    # The acceleration stands in where a single track on the axis gives no twist.
    checks, missing = [Check.DECK_TWIST, Check.DECK_ACCELERATION], N_("Add an element of passing trains.")
    finding, band = _by_elements(facts, TrainPassageResult, checks, missing), _in_service(Check.FREQUENCY_BAND)(facts)
    return band if finding.status is Status.CHECKED and band.status is not Status.CHECKED else finding


def _track_resistance(facts: Facts) -> Finding:
    tracks = [result.element for result in _results(facts, TrackResult)]
    if not tracks:
        return left(tr("Add an element of track-structure interaction."))
    if any(track.unloaded or track.loaded or track.yield_slip for track in tracks):
        return left(tr("The resistance of the track is typed in."))
    return checked()


def _railway_clause(title: str, number: str, in_2008: str) -> Clause:
    return Clause(title, ntc2018(number), ntc2008(in_2008, rail_service.NTC2008_RAILWAY_DECKS))


_RAILS = (Check.RAIL_COMPRESSION, Check.RAIL_TENSION, Check.RAIL_SLIP, Check.DECK_END_MOVEMENT)
_RAILWAY_DECKS = Topic(
    _railway_clause(N_("Deck of a railway bridge"), "5.2.3.2.2", "5.2.3.3.2"),
    (
        _always_left(
            in_both_editions(N_("Local loads of trains"), "5.2.2.2.1.4", "5.2.2.3.1.4"),
            N_("The slab and the cross beams are not checked under the axles."),
        ),
        _always_left(
            in_both_editions(N_("Load on the walkways"), "5.2.2.2.2", "5.2.2.3.2"),
            N_("The 10 kN/m² are applied neither to the deck nor to the piers."),
        ),
        Provision(rail_service.DYNAMIC_EFFECTS, _in_service(Check.FREQUENCY_BAND)),
        Provision(track_interaction.INTERACTION, lambda facts: _along_the_line(facts, TrackResult, *_RAILS)),
        Provision(track_interaction.RESISTANCE, _track_resistance),
        _always_left(
            _railway_clause(N_("Forces of the track on the structure"), "5.2.2.5", "5.2.2.6"),
            N_("They are not passed to piers, abutments or decks, and hold no creep, shrinkage or expansion devices."),
        ),
        Provision(real_trains.ACCELERATION, _acceleration),
        Provision(rail_service.TWIST, _in_service(Check.DECK_TWIST)),
        Provision(real_trains.REAL_TRAIN_TWIST, _twist_under_real_trains),
        Provision(rail_service.BENDING_IN_PLAN, _in_service(Check.HORIZONTAL_RADIUS, Check.HORIZONTAL_ROTATION)),
        Provision(
            _railway_clause(N_("Deflection and end rotation"), "5.2.3.2.2", "5.2.3.3.2"),
            _in_service(Check.DEFLECTION, Check.END_ROTATION),
        ),
        _always_left(
            _railway_clause(N_("Other service limits of a railway deck"), "5.2.3.2.2", "5.2.3.3.2"),
            N_("Comfort, lateral frequency, steps at joints, skew, and the dynamics of an unconventional bridge."),
        ),
        _left_for_concrete_girders(
            _railway_clause(N_("Cracks of a railway deck"), "5.2.3.2.4", "5.2.3.3.4"),
            N_("The cracks of the deck under group 4 are not computed."),
        ),
    ),
    _without_a_railway,
)

TOPICS = (_CONCRETE_DECKS, _ROAD_DECKS, _RAILWAY_DECKS)
