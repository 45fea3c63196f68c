"""The register for what passes under a bridge: NTC 3.6, 5.1.2.2, 5.1.2.3, 5.1.3.8, 5.1.3.13 and 5.2.2.9.3."""

from pierwright.core.actions.accidents import impacts_beside
from pierwright.core.actions.cases import FY, FZ
from pierwright.core.actions.wind import ACROSS_LOADED
from pierwright.core.checks.coverage.action_sources import always_left, names_where, without_piers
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
from pierwright.core.checks.piers.crossings import has_an_end_in_water, is_over_a_river
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check
from pierwright.core.codes.ch3_actions import accidents
from pierwright.core.codes.ch5_bridges import crossings as rules
from pierwright.core.codes.ch5_bridges import rail
from pierwright.core.codes.ch5_bridges.factors import ROAD
from pierwright.core.language import N_, tr
from pierwright.core.model.viaduct import Crossing, Impact, Support
from pierwright.core.structure.layout import Pier

_NO_ROAD = N_("No road is said to pass under the bridge.")
_NO_TRACK = N_("No track is said to pass under the bridge.")
_NO_RIVER = N_("No river is said to pass under the bridge.")
_NO_WATER = N_("No support stands in water.")


def _is_by_a_track(support: Support) -> bool:
    return support.impact in accidents.TRACKS or support.track_distance is not None


def roads_below(facts: Facts) -> str:
    """The names of the supports that have a road beside them or under their next span."""
    return names_where(facts, lambda support: support.crossing is Crossing.ROAD or support.impact in accidents.ROADS)


def tracks_below(facts: Facts) -> str:
    """The names of the supports that have a track beside them."""
    return names_where(facts, _is_by_a_track)


def _spans(facts: Facts) -> range:
    return range(len(facts.viaduct.support) - 1)


def _has_a_river(facts: Facts) -> bool:
    return any(is_over_a_river(facts.viaduct, n) for n in _spans(facts))


def _undescribed_roads(facts: Facts) -> str:
    """The supports that a road can strike, neither of whose spans is said to cross it."""
    supports = facts.viaduct.support
    return listed(
        support.name
        for n, support in enumerate(supports)
        if support.impact in accidents.ROADS
        and all(each.crossing is not Crossing.ROAD for each in supports[max(n - 1, 0) : n + 1])
    )


def _headroom(facts: Facts) -> Finding:
    if names := _undescribed_roads(facts):
        return left(tr("Say which span crosses the road beside {names}, and give its clearance.", names=names))
    if names := names_where(facts, lambda support: support.derogation and support.crossing is Crossing.ROAD):
        return left(tr("The derogation after {names} needs its grounds, approvals and warning signs.", names=names))
    return facts.by_checks(Check.HEADROOM, otherwise=not_applicable(tr(_NO_ROAD)))


def _freeboard(facts: Facts) -> Finding:
    if not _has_a_river(facts):
        return not_applicable(tr(_NO_RIVER))
    return facts.by_checks(Check.FREEBOARD, otherwise=left(tr("Give the clearance under the span.")))


def _is_widened(pier: Pier) -> bool:
    """Whether a jacket makes a pier thicker below the flood level."""
    return any(piece.jacket and piece.bottom < pier.support.water_depth for piece in pier.body.pieces)


def _clear_span(facts: Facts) -> Finding:
    viaduct = facts.viaduct
    wet = [viaduct.support[n] for n in _spans(facts) if has_an_end_in_water(viaduct, n)]
    if not wet:
        return not_applicable(tr(_NO_WATER))
    if viaduct.existing:
        piers = (n for n, each in facts.result.piers.items() if _is_widened(each.pier))
        if names := listed(viaduct.support[n].name for n in piers):
            return left(tr("The jackets of {names} narrow the river: a span under 40 m needs a permit.", names=names))
        return not_applicable(
            tr("An existing bridge may keep its spans, if its piers and foundations keep their size.")
        )
    if names := listed(support.name for support in wet if support.derogation):
        return left(tr("The span after {names} rests on a derogation from the competent authority.", names=names))
    ends = {n + end for n in _spans(facts) if has_an_end_in_water(viaduct, n) for end in (0, 1)}
    inner = {n for n in _spans(facts)[1:] if not viaduct.support[n].pier_type}
    if names := listed(viaduct.support[n].name for n in sorted(ends & {*inner, *facts.result.faults})):
        return left(tr("The width of {names} is not known, and is not taken off the span.", names=names))
    return checked(tr("Along the bridge, which is taken square to the current; to the bearings of an abutment."))


def _hydraulic_study(facts: Facts) -> Finding:
    if not _has_a_river(facts):
        return not_applicable(tr(_NO_RIVER))
    return left(tr("The flood and the scour are inputs; debris, buoyancy and water in an earthquake are not applied."))


def _current(facts: Facts) -> Finding:
    if names := names_where(facts, lambda support: support.water_depth and not support.water_speed):
        return left(tr("Give the speed of the current at {names}.", names=names))
    if names := listed(each.name for each in facts.viaduct.support[1:-1] if each.water_depth and not each.pier_type):
        return left(tr("It is not applied to {names}: only piers are loaded.", names=names))
    return checked() if names_where(facts, lambda support: support.water_depth) else not_applicable(tr(_NO_WATER))


def _vessels(facts: Facts) -> Finding:
    if not _has_a_river(facts):
        return not_applicable(tr(_NO_RIVER))
    return left(tr("If the river is navigable, add the impact of vessels and keep their headroom."))


def _struck(facts: Facts, impacts: tuple[Impact, ...]) -> list[Support]:
    """The supports within reach of these impacts. A road under an end span is not taken to reach the abutment."""
    supports, struck = facts.viaduct.support, []
    over_roads = {n + end for n in _spans(facts) if supports[n].crossing is Crossing.ROAD for end in (0, 1)}
    for n, support in enumerate(supports):
        is_abutment = n in (0, len(supports) - 1) and not support.pier_type
        if impacts_beside(support, n in over_roads and not is_abutment).intersection(impacts):
            struck.append(support)
    return struck


def _impact_on(struck: list[Support]) -> Finding:
    if names := listed(support.name for support in struck if not support.pier_type):
        return left(tr("It is not applied to {names}: only piers are loaded.", names=names))
    return checked(tr("At {names}.", names=listed(support.name for support in struck)))


def _vehicle_on_pier(facts: Facts) -> Finding:
    if struck := _struck(facts, accidents.ROADS):
        return _impact_on(struck)
    return not_applicable(tr("No vehicle can reach a pier.") if roads_below(facts) else tr(_NO_ROAD))


def _pier_protection(facts: Facts) -> Finding:
    if names := listed(support.name for support in _struck(facts, accidents.ROADS)):
        return left(tr("Within 5 m of the road, {names} need barriers of their own.", names=names))
    return _vehicle_on_pier(facts)


def _vehicle_on_deck(facts: Facts) -> Finding:
    if names := _undescribed_roads(facts):
        return left(tr("Say which span crosses the road beside {names}, and give its clearance.", names=names))
    supports, piers = facts.viaduct.support, facts.result.piers
    over_roads = (n for n in _spans(facts) if supports[n].crossing is Crossing.ROAD)
    low = [n for n in over_roads if (supports[n].clearance or 0.0) < accidents.FREE_HEADROOM]
    if names := listed(supports[n].name for n in low if not (n in piers and n + 1 in piers)):
        return left(tr("The impact on the span after {names} is not applied to its abutment.", names=names))
    if low:
        return checked(tr("On the deck as a rigid body, through its bearings to the piers (5.1.3.13)."))
    return not_applicable(tr("The headroom is 6 m or more.") if roads_below(facts) else tr(_NO_ROAD))


def _wind_exceeds_a_collision(result: PierResult) -> bool:
    """Whether the ULS wind gives every row of bearings more force and more moment than a vehicle on the barrier."""
    wind = next((case for case in result.forces.cases if case.name == ACROSS_LOADED), None)
    if wind is None:
        return False
    for seat in result.pier.seats:
        forces = ROAD.A1.variable.unfavourable * wind.bearings[list(seat.numbers)]
        moment = forces[:, FZ] @ [bearing.y for bearing in seat.bearings]
        lever = seat.surface_height + accidents.BARRIER_FORCE_HEIGHT
        holds = any(bearing.kind.holds_T for bearing in seat.bearings)
        if (holds and forces[:, FY].sum() < accidents.BARRIER_FORCE) or moment < accidents.BARRIER_FORCE * lever:
            return False
    return True


def _vehicle_on_barrier(facts: Facts) -> Finding:
    viaduct = facts.viaduct
    if not (viaduct.road and viaduct.road.carriageway):
        return not_applicable(tr("The bridge carries no road vehicles."))
    piers = facts.result.piers.values()
    if piers and not viaduct.combinations.in_use and all(map(_wind_exceeds_a_collision, piers)):
        return checked(tr("On every pier the wind at the ULS exceeds its 100 kN, in force and in moment."))
    return left(tr("The 100 kN across the deck are not applied to the bearings of the piers."))


def _train_on_pier(facts: Facts) -> Finding:
    if struck := _struck(facts, accidents.TRACKS):
        return _impact_on(struck)
    return not_applicable(tr("No pier is within 15 m of a track.") if tracks_below(facts) else tr(_NO_TRACK))


def _track_distance(facts: Facts) -> Finding:
    if not tracks_below(facts):
        return not_applicable(tr(_NO_TRACK))
    if facts.viaduct.existing:
        return not_applicable(tr("The rule is for new bridges."))
    if names := names_where(facts, lambda s: s.impact is Impact.NEAR_TRACK and s.track_distance is None):
        return left(tr("Give the distance of {names} from the track.", names=names))
    if names := names_where(facts, lambda s: s.track_distance and s.track_distance <= rules.NO_ISOLATED_COLUMN):
        return left(tr("Within 4.50 m of the track, {names} must be stiffer than an isolated column.", names=names))
    return checked()


def _slipstream_below(facts: Facts) -> Finding:
    if names := tracks_below(facts):
        return left(tr("The slipstream of the trains beside {names} is not applied to pier or soffit.", names=names))
    return not_applicable(tr(_NO_TRACK))


TOPICS = (
    Topic(
        rules.CROSSINGS,
        (
            Provision(rules.HEADROOM, _headroom),
            Provision(rules.FREEBOARD, _freeboard),
            Provision(rules.CLEAR_SPAN, _clear_span),
            Provision(rules.HYDRAULIC_STUDY, _hydraulic_study),
            Provision(rules.CURRENT, _current),
            Provision(rules.TRACK_DISTANCE, _track_distance),
            Provision(rail.SLIPSTREAM_ELSEWHERE, _slipstream_below),
        ),
        without_a_viaduct,
    ),
    Topic(
        accidents.ACCIDENTS,
        (
            Provision(accidents.FIRE_AND_EXPLOSION, always_left(N_("Needed only where the risk or the client asks."))),
            Provision(accidents.VEHICLE_ON_PIER, _vehicle_on_pier),
            Provision(accidents.VEHICLE_ON_DECK, _vehicle_on_deck),
            Provision(accidents.VEHICLE_ON_BARRIER, _vehicle_on_barrier),
            Provision(accidents.TRAIN_ON_PIER, _train_on_pier),
            Provision(accidents.VESSELS, _vessels),
            Provision(rules.PIER_PROTECTION, _pier_protection),
        ),
        without_piers,
    ),
)
