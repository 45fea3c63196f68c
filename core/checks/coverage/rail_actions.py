"""The register for the actions on railway bridges: NTC 5.2.2, 5.2.3.1 and 5.2.3.2.1."""

from pierwright.core.checks.coverage.action_sources import (
    always_left,
    decks_in_use,
    if_generated,
    is_curved,
    without_piers,
)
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
from pierwright.core.codes.ch5_bridges import permanent
from pierwright.core.codes.ch5_bridges import rail as rules
from pierwright.core.codes.ch5_bridges.factors import RAIL
from pierwright.core.language import N_, tr
from pierwright.core.model.deck import DeckKind
from pierwright.core.model.site import RailTraffic

_FOR_NEW_BRIDGES = N_("The rule is for new bridges.")


def _trains(facts: Facts) -> RailTraffic:
    assert facts.viaduct.rail is not None
    return facts.viaduct.rail


def _as_a_whole(facts: Facts) -> Finding | None:
    if facts.whole.viaduct and facts.viaduct.road:
        return not_applicable(tr("The bridge carries no railway."))
    return without_piers(facts)


def _of_trains(facts: Facts, finding: Finding | None = None) -> Finding:
    return if_generated(facts.viaduct.generated.traffic, finding)


def _ballast(facts: Facts) -> Finding:
    depths = [deck.ballast_depth for deck in decks_in_use(facts) if deck.ballast_width]
    if not depths:
        finding = left(tr("The deck has no ballast: its line loads must hold the weight of the track."))
    elif min(depths) < permanent.USUAL_BALLAST_DEPTH:
        finding = left(tr("Ballast less than 0.80 m deep needs a detailed estimate."))
    else:
        finding = checked()
    return if_generated(facts.viaduct.generated.permanent, finding)


def _noise_barriers(facts: Facts) -> Finding:
    if facts.viaduct.existing:
        return not_applicable(tr(_FOR_NEW_BRIDGES))
    generated = facts.viaduct.generated
    remains = left(tr("They take wind and slipstream, planned or not; the line loads must hold their weight."))
    return if_generated(generated.wind and generated.traffic, remains)


def _loads(facts: Facts) -> Finding:
    trains = _trains(facts)
    if trains.alpha < rules.ORDINARY_ALPHA or not trains.heavy:
        return _of_trains(facts, left(tr("An ordinary railway takes α = 1.1 and SW/2: justify the lighter traffic.")))
    return _of_trains(facts)


def _on_curves(facts: Facts) -> Finding:
    return _of_trains(facts) if is_curved(facts) else not_applicable(tr("The bridge is straight."))


def _dynamic_factor(facts: Facts) -> Finding:
    if any(deck.material is DeckKind.STEEL and not deck.ballast_width for deck in decks_in_use(facts)):
        return _of_trains(facts, left(tr("The factor β of a steel deck without ballast is not applied to the piers.")))
    return _of_trains(facts, checked(tr("On the bearings, and on piers with a slenderness over 30.")))


def _braking(facts: Facts) -> Finding:
    seats = (seat for each in facts.result.piers.values() for seat in each.pier.seats)
    if any(seat.share and seat.unit.length > rules.LONGEST_BRAKING for seat in seats):
        return left(tr("Braking on more than 300 m of track needs a study of its own."))
    return _of_trains(facts)


def _gradient(facts: Facts) -> Finding:
    is_less = facts.viaduct.climate.gradient < rules.LEAST_GRADIENT
    finding = left(tr("The stated gradient is below the code's 5 °C.")) if is_less else checked()
    return if_generated(facts.viaduct.generated.imposed, finding)


def _within_the_deck(facts: Facts) -> Finding:
    if all(deck.material is DeckKind.STEEL for deck in decks_in_use(facts)):
        return not_applicable(tr("The deck is of steel."))
    return left(tr("Apply 5 °C through the walls of a concrete box, and between a slab and its steel girders."))


def _within_the_piers(facts: Facts) -> Finding:
    hollow = (n for n, each in facts.result.piers.items() if any(piece.voids for piece in each.body.pieces))
    if names := listed(facts.viaduct.support[n].name for n in hollow):
        return left(tr("Apply 10 °C through the walls of {names}, and 5 °C between shaft and cap.", names=names))
    return left(tr("The difference of temperature between shaft and cap is not applied."))


def _catenary(facts: Facts) -> Finding:
    return _of_trains(facts) if _trains(facts).wire_height else not_applicable(tr("The line has no catenary."))


def _tracks(facts: Facts) -> Finding:
    if facts.viaduct.existing:
        return not_applicable(tr(_FOR_NEW_BRIDGES))
    if _trains(facts).tracks_prescribed:
        return not_applicable(tr("The project prescribes the number of tracks."))
    return _of_trains(facts)


def _combinations(facts: Facts) -> Finding:
    if facts.viaduct.combinations.in_use:
        return left(tr("The designer's own combinations are used, and their factors are not compared with the code's."))
    return _of_trains(facts)


TOPICS = (
    Topic(
        rules.RAIL_ACTIONS,
        (
            Provision(permanent.RAIL_WEIGHTS, lambda facts: if_generated(facts.viaduct.generated.permanent)),
            Provision(permanent.BALLAST, _ballast),
            Provision(permanent.NOISE_BARRIERS, _noise_barriers),
            Provision(rules.LOADS, _loads),
            Provision(rules.CANT, _on_curves),
            Provision(rules.DYNAMIC_FACTOR, _dynamic_factor),
            Provision(rules.CENTRIFUGAL, _on_curves),
            Provision(rules.NOSING, _of_trains),
            Provision(rules.BRAKING, _braking),
            Provision(rules.WIND_ON_TRAINS, lambda facts: if_generated(facts.viaduct.generated.wind)),
            Provision(rules.GRADIENT, _gradient),
            Provision(rules.DECK_WALL_TEMPERATURE, _within_the_deck),
            Provision(rules.PIER_WALL_TEMPERATURE, _within_the_piers),
            Provision(rules.SLIPSTREAM, lambda facts: _of_trains(facts, checked(tr("As it loads the piers.")))),
            Provision(rules.CATENARY, _catenary),
            Provision(rules.DERAILMENT, lambda facts: _of_trains(facts, checked(tr("As it loads the piers.")))),
            Provision(permanent.RAIL_IMPOSED, lambda facts: if_generated(facts.viaduct.generated.imposed)),
            Provision(
                permanent.DIFFERENTIAL_SHRINKAGE,
                always_left(N_("Apply half the final shrinkage between the shaft and its cap and head.")),
            ),
            Provision(permanent.RAIL_FRICTION, lambda facts: if_generated(facts.viaduct.generated.friction)),
            Provision(rules.NUMBER_OF_TRACKS, _tracks),
            Provision(rules.GROUPS, _combinations),
            Provision(rules.MAINTENANCE_TRAFFIC, always_left(N_("Agree its loads with the railway authority."))),
            Provision(RAIL.combinations, _combinations),
        ),
        _as_a_whole,
    ),
)
