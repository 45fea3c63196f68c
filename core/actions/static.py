"""Every action on one pier but the earthquake."""

from pierwright.core.actions.accidents import catenary_case, deck_impact_cases, derailment_cases, pier_impact_cases
from pierwright.core.actions.cases import Actions
from pierwright.core.actions.imported import add_imported
from pierwright.core.actions.imposed import permanent_friction, settlement_cases, temperature_cases
from pierwright.core.actions.permanent import permanent_cases, permanent_reaction
from pierwright.core.actions.rail import add_rail_traffic
from pierwright.core.actions.road import add_road_traffic
from pierwright.core.actions.surroundings import current_case, snow_case
from pierwright.core.actions.wind import slipstream_case, wind_cases
from pierwright.core.codes.ch5_bridges.rail import GAUGE
from pierwright.core.errors import InputError
from pierwright.core.language import message, tr
from pierwright.core.model.loading import OF_TRAFFIC, Category
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat


def static_actions(pier: Pier) -> Actions:
    setting, generated, actions = pier.setting, pier.setting.generated, Actions()
    actions.add(*permanent_cases(pier))
    add_imported(pier, actions)
    if generated.traffic and setting.road:
        add_road_traffic(pier, setting.road, actions)
    if generated.traffic and setting.rail:
        add_rail_traffic(pier, setting.rail, actions)
        actions.add(slipstream_case(pier, setting.rail), catenary_case(pier, setting.rail))
        actions.add(*derailment_cases(pier, setting.rail))
    if generated.wind:
        actions.add(*wind_cases(pier))
    if generated.snow:
        actions.add(snow_case(pier))
    if generated.imposed:
        actions.add(*temperature_cases(pier))
    if generated.friction:
        actions.add(permanent_friction(pier, actions.cases))
    actions.add(*settlement_cases(pier), current_case(pier), *pier_impact_cases(pier), *deck_impact_cases(pier))
    _note_what_is_missing(pier, actions)
    return actions


def refuse_shared_names(actions: Actions) -> None:
    names = [case.name for case in actions.cases]
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise InputError(tr("The imported load case {name} has the name of a generated one.", name=twice))


def _note_what_is_missing(pier: Pier, actions: Actions) -> None:
    kinds = {case.category for case in actions.cases}
    if any(permanent_reaction(seat, actions.cases) <= 0 for seat in pier.seats):
        actions.doubts.append(message("A span puts no weight on the pier: generate it, or import its reactions."))
    if not kinds & set(OF_TRAFFIC):
        actions.doubts.append(message("The pier carries no traffic: generate it, or import its reactions."))
    if Category.WIND not in kinds:
        actions.doubts.append(message("No wind acts on the pier: generate it, or import its reactions."))
    if any(seat.share and any(restraint.shared for restraint in seat.unit.restraints) for seat in pier.seats):
        text = message("Fixed bearings tie several lengths of deck together here, which needs an analysis of them all.")
        actions.doubts.append(text)
    if any(seat.unit.has_half_joints for seat in pier.seats):
        actions.doubts.append(message("The half joints of the deck, their travel and their seats are not checked."))
    if pier.body.is_bent:
        actions.doubts.append(message("The head and the tie beams of a bent are not checked."))
    if any(_traffic_reach(pier) > span.deck.width / 2 + 1e-6 for seat in pier.seats for span in seat.adjacent):
        actions.doubts.append(message("The traffic reaches beyond the width of the deck."))
    if any(_torque_is_unknown(seat) for seat in pier.seats):
        text = message("A single line of bearings cannot stop the deck twisting, which needs an analysis of the deck.")
        actions.doubts.append(text)


def _traffic_reach(pier: Pier) -> float:
    """How far the traffic reaches from the axis of the deck, in m."""
    if road := pier.setting.road:
        return road.carriageway / 2 + max(road.centre + road.footway_plus, road.footway_minus - road.centre)
    rail = pier.setting.rail
    return abs(rail.centre) + ((rail.tracks - 1) * rail.track_spacing + GAUGE) / 2 if rail else 0.0


def _torque_is_unknown(seat: Seat) -> bool:
    """Every support is given its share of the torque. That is safe only for a central bearing, which gets too much."""
    if seat.unit.restraints[seat.index].rocks:
        return seat.bearings[0].y != 0
    return any(restraint.rocks for restraint in seat.unit.restraints)
